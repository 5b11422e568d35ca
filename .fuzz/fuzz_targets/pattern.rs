//! Programmers' regexes, matched whole and searched for.
#![no_main]

use nerode::{Format, Language, Options};

libfuzzer_sys::fuzz_target!(|text: &str| {
    // A pattern's automaton is built as it is read, so the limit has to be set before.
    let options = Options::default().with_max_states(300);
    for options in [options.clone(), options.with_search()] {
        nerode_fuzz::exercise(Language::from_text("fuzz", text, Format::Pattern, &options));
    }
});
