//! Set-builders.
#![no_main]

use nerode::Language;

libfuzzer_sys::fuzz_target!(|text: &str| nerode_fuzz::exercise(Language::set_builder(
    text, "ab01"
)));
