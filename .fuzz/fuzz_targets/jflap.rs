//! JFLAP's XML.
#![no_main]

use nerode::Language;

libfuzzer_sys::fuzz_target!(|text: &str| nerode_fuzz::exercise(Language::parse(format!(
    "<structure{text}"
))));
