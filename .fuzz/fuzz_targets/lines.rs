//! AT&T, Mata and Doty's older text.
#![no_main]

use nerode::Language;

libfuzzer_sys::fuzz_target!(|text: &str| {
    for head in ["0 1 1\n", "@NFA-explicit\n", "states = {p,q}\n"] {
        nerode_fuzz::exercise(Language::parse(format!("{head}{text}")));
    }
});
