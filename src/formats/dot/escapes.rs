//! Backslash escapes and HTML entities in the value of an attribute.

use crate::base::text::nfc;

const ENTITIES: [(&str, char); 7] = [
    ("amp", '&'),
    ("lt", '<'),
    ("gt", '>'),
    ("quot", '"'),
    ("epsilon", 'ε'),
    ("epsiv", 'ε'),
    ("lambda", 'λ'),
];
/// In bytes, with its `&` and `;`. Looking no further keeps a run of `&` from taking quadratic
/// time.
const LONGEST_ENTITY: usize = 12;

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

/// What an `&` before `text` stands for, and the text after that entity.
fn entity(text: &str) -> Option<(char, &str)> {
    let near = &text[..text.floor_char_boundary(LONGEST_ENTITY - 1)];
    let (name, _) = near.split_once(';')?;
    let shown = if let Some(hex) = name.strip_prefix("#x") {
        char::from_u32(u32::from_str_radix(hex, 16).ok()?)?
    } else if let Some(decimal) = name.strip_prefix('#') {
        char::from_u32(decimal.parse().ok()?)?
    } else {
        let (_, shown) = ENTITIES.into_iter().find(|(known, _)| *known == name)?;
        shown
    };
    Some((shown, &text[name.len() + 1..]))
}
