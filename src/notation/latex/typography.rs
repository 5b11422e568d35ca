//! The characters that come along when a formula is copied from a PDF or a word processor.

use unicode_normalization::UnicodeNormalization;

use crate::base::text::straight;

/// Other shapes of signs, and the usual one for each. A PDF draws a struck-out sign as two, in
/// either order.
const SIGNS: [(&[&str], &str); 14] = [
    (&["\u{338}=", "\u{338} =", "=\u{338}"], "≠"),
    (&["\u{338}≡", "\u{338} ≡", "≡\u{338}"], "≢"),
    (&["\u{338}∈", "\u{338} ∈", "∈\u{338}", "/∈"], "∉"),
    (&["∊"], "∈"),
    (&["≧"], "≥"),
    (&["≦"], "≤"),
    (&["⋃"], "∪"),
    (&["⋂"], "∩"),
    (&["⧵"], "∖"),
    (&["∶"], ":"),
    (&["≔"], "="),
    (&["│", "ǀ"], "|"),
    (&["⟶"], "→"),
    (&["ʼ"], "'"),
];
/// The letters that Unicode has as subscripts.
const LOWERED_LETTERS: &str = "ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ";

/// What the start of a text stands for.
pub(super) struct PlainForm {
    /// How many bytes it replaces.
    pub length: usize,
    pub text: String,
    /// Whether it is in the type of formulas, as `𝑎` is.
    pub is_set_off: bool,
}

/// The plain form of what `rest` starts with, unless that is plain already.
pub(super) fn plain_form(rest: &str) -> Option<PlainForm> {
    for (shapes, usual) in SIGNS {
        if let Some(shape) = shapes.iter().find(|shape| rest.starts_with(**shape)) {
            return Some(PlainForm {
                length: shape.len(),
                text: usual.to_owned(),
                is_set_off: false,
            });
        }
    }
    let first = rest.chars().next().filter(|c| !c.is_ascii())?;
    let compatible: String = std::iter::once(first).nfkc().collect();
    let is_set_off = matches!(first, '\u{1d400}'..='\u{1d7ff}' | 'ℎ');
    let is_ligature = matches!(first, 'ﬀ'..='ﬆ');
    let is_full_width = matches!(first, '！'..='｝');
    let text = if is_set_off || matches!(straight(first), '*' | '|') {
        straight(first).to_string()
    } else if is_ligature || is_full_width {
        compatible
    } else if first.is_whitespace() {
        " ".to_owned()
    } else if LOWERED_LETTERS.contains(first) {
        format!("_{{{compatible}}}")
    } else {
        return None;
    };
    Some(PlainForm {
        length: first.len_utf8(),
        text,
        is_set_off,
    })
}
