//! Specs, and with them decoding and telling formats apart. `specs/` makes a good corpus.
#![no_main]

use nerode::Language;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| nerode_fuzz::exercise(Language::parse(bytes)));
