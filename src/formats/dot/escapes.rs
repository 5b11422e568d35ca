//! Backslash escapes and HTML entities in the value of an attribute.

use crate::base::text::nfc;
use crate::formats::drawing::markup::entity;

/// The text that Graphviz shows for a value.
pub(super) fn unescape(value: &str) -> String {
    let mut out = String::new();
    let mut rest = value;
    while let Some(c) = rest.chars().next() {
        let after = &rest[c.len_utf8()..];
        let special = match c {
            '\\' => escape(after),
            '&' => entity(after),
            _ => None,
        };
        let (shown, remaining) = special.unwrap_or((c, after));
        out.push(shown);
        rest = remaining;
    }
    nfc(&out).into_owned()
}

/// What a backslash before `text` stands for, and the text after that escape.
fn escape(text: &str) -> Option<(char, &str)> {
    // `\lambda` is meant as the empty word, and not as the line break `\l`.
    if text.starts_with("lambda") {
        return None;
    }
    let mut chars = text.chars();
    let shown = match chars.next()? {
        'n' | 'l' | 'r' => '\n',
        c @ ('\\' | '"') => c,
        _ => return None,
    };
    Some((shown, chars.as_str()))
}
