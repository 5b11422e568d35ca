//! HTML in the text of a node or an edge: tags and entities.

use crate::base::text::nfc;

const ENTITIES: [(&str, char); 22] = [
    ("amp", '&'),
    ("lt", '<'),
    ("gt", '>'),
    ("quot", '"'),
    ("apos", '\''),
    ("nbsp", '\u{a0}'),
    ("epsilon", 'ε'),
    ("epsiv", 'ε'),
    ("epsi", 'ε'),
    ("lambda", 'λ'),
    ("Lambda", 'Λ'),
    ("Sigma", 'Σ'),
    ("sigma", 'σ'),
    ("alpha", 'α'),
    ("beta", 'β'),
    ("gamma", 'γ'),
    ("delta", 'δ'),
    ("empty", '∅'),
    ("isin", '∈'),
    ("cup", '∪'),
    ("rarr", '→'),
    ("hellip", '…'),
];
/// In bytes, with its `&` and `;`. Looking no further keeps a run of `&` from taking quadratic
/// time.
const LONGEST_ENTITY: usize = 12;
/// Tags that only change how text looks.
const STYLE_TAGS: [&str; 12] = [
    "b", "i", "u", "em", "strong", "font", "span", "code", "sub", "sup", "table", "tr",
];
/// Tags that part one text from the next.
const BREAK_TAGS: [&str; 5] = ["br", "td", "hr", "p", "div"];

/// The text that `html` shows. What is no known tag, as in `<eps>`, is text.
pub(in crate::formats) fn shown(html: &str) -> String {
    let mut out = String::new();
    let mut rest = html;
    while let Some(c) = rest.chars().next() {
        rest = &rest[c.len_utf8()..];
        if c == '<'
            && let Some((text, after)) = tag(rest)
        {
            out += text;
            rest = after;
        } else if c == '&'
            && let Some((character, after)) = entity(rest)
        {
            out.push(character);
            rest = after;
        } else {
            out.push(c);
        }
    }
    nfc(out.trim()).into_owned()
}

/// What a `<` before `text` shows, and the text after that tag.
fn tag(text: &str) -> Option<(&'static str, &str)> {
    let (inside, rest) = text.split_at(text.find(['<', '>'])?);
    let after = rest.strip_prefix('>')?;
    let name = inside.trim_matches('/').split_whitespace().next()?;
    let is_it = |known: &&str| known.eq_ignore_ascii_case(name);
    if BREAK_TAGS.iter().any(is_it) {
        Some(("\n", after))
    } else if STYLE_TAGS.iter().any(is_it) || name.starts_with("!--") {
        Some(("", after))
    } else {
        None
    }
}

/// What an `&` before `text` stands for, and the text after that entity.
pub(in crate::formats) fn entity(text: &str) -> Option<(char, &str)> {
    let near = &text[..text.floor_char_boundary(LONGEST_ENTITY - 1)];
    let (name, _) = near.split_once(';')?;
    let shown = if let Some(hex) = name.strip_prefix("#x").or(name.strip_prefix("#X")) {
        char::from_u32(u32::from_str_radix(hex, 16).ok()?)?
    } else if let Some(decimal) = name.strip_prefix('#') {
        char::from_u32(decimal.parse().ok()?)?
    } else {
        let (_, shown) = ENTITIES.into_iter().find(|(known, _)| *known == name)?;
        shown
    };
    Some((shown, &text[name.len() + 1..]))
}
