//! TikZ.
#![no_main]

use nerode::Language;

libfuzzer_sys::fuzz_target!(|text: &str| nerode_fuzz::exercise(Language::parse(format!(
    "\\begin{{tikzpicture}}\n\\node[state, initial] (p) {{}};\n{text}\n\\end{{tikzpicture}}"
))));
