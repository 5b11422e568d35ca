//! Strings that JSON, YAML and our own decoding all read back unchanged.

use unicode_normalization::char::is_combining_mark;

use crate::base::text::{is_invisible, is_unprintable};

/// `text` in double quotes, with escapes.
pub(super) fn quote(text: &str) -> String {
    with_codes(&serde_json::Value::from(text).to_string())
}

/// JSON with a `\u` code for every character that decoding would change.
pub(super) fn with_codes(json: &str) -> String {
    let mut out = String::with_capacity(json.len());
    for c in json.chars() {
        if needs_code(c, &out) {
            out += &format!("\\u{:04x}", c as u32);
        } else {
            out.push(c);
        }
    }
    out
}

fn needs_code(c: char, before: &str) -> bool {
    if matches!(c, '\n' | ' '..='~') {
        return false;
    }
    let is_noncharacter = matches!(c, '\u{fffe}' | '\u{ffff}');
    // Normalizing could join an accent to the last letter of an escape such as `\n`.
    let follows_ascii = before.ends_with(|last: char| last.is_ascii());
    let may_join = is_combining_mark(c) && c <= '\u{ffff}' && follows_ascii;
    is_unprintable(c) || is_invisible(c) || is_noncharacter || may_join
}
