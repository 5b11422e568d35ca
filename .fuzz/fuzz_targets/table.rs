//! Transition tables, as text and as LaTeX.
#![no_main]

use nerode::{Format, Language, Options};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let options = Options::default().with_format(Format::Table);
    let latex = format!("\\begin{{array}}{{c}}{text}\\end{{array}}");
    for table in [text, &latex] {
        nerode_fuzz::exercise(Language::read("table", table.as_bytes(), &options));
    }
});
