//! Small helpers for users' text.

use std::borrow::Cow;

use unicode_normalization::{UnicodeNormalization, is_nfc};

use super::Span;

/// How the empty word is typed.
const EMPTY_WORD: [&str; 11] = [
    "",
    "ε",
    "ϵ",
    "ɛ",
    "λ",
    "eps",
    "epsilon",
    "lambda",
    "\\epsilon",
    "\\varepsilon",
    "\\lambda",
];

pub(crate) fn spells_empty_word(text: &str) -> bool {
    EMPTY_WORD.contains(&text)
}

pub(crate) fn is_epsilon(c: char) -> bool {
    matches!(c, 'ε' | 'ϵ' | 'ɛ' | 'λ')
}

pub(crate) fn nfc(text: &str) -> Cow<'_, str> {
    if text.is_ascii() || is_nfc(text) {
        text.into()
    } else {
        text.nfc().collect::<String>().into()
    }
}

/// Characters of no width that come along when text is copied from a PDF or a web page.
pub(crate) fn is_invisible(c: char) -> bool {
    matches!(
        c,
        '\u{ad}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{2060}'..='\u{2063}' | '\u{feff}'
    )
}

/// The character that was typed, where a word processor or a typesetter put in `c`.
pub(crate) fn straight(c: char) -> char {
    match c {
        '“' | '”' | '„' | '‟' => '"',
        '‘' | '’' | '‚' | '‛' => '\'',
        '‐' | '‑' | '‒' | '–' | '—' | '−' => '-',
        '∗' | '⁎' | '＊' | '⋆' | '✱' => '*',
        '∣' | '｜' => '|',
        '∼' | '˜' => '~',
        'ˆ' => '^',
        '⋅' => '·',
        '◦' => '∘',
        '∑' => 'Σ',
        // Typeset formulas use italic letters of their own, such as 𝑎 and 𝜀.
        '\u{1d400}'..='\u{1d7ff}' | 'ℎ' => std::iter::once(c).nfkc().next().unwrap_or(c),
        _ if is_invisible(c) => ' ',
        _ => c,
    }
}

/// Control characters, and the marks that reorder a line on screen.
pub(crate) fn is_unprintable(c: char) -> bool {
    c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// `text` on one line, with nothing in it that a terminal would obey.
pub(crate) fn printable(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    text.chars().for_each(|c| {
        if is_unprintable(c) {
            out.extend(c.escape_default())
        } else {
            out.push(c)
        }
    });
    out
}

/// `text` with nothing in it that a CI runner would obey: `##[` anywhere, or `::` at the start of a line.
pub(crate) fn defuse(text: &str) -> String {
    let line = |line: &str| {
        if line.trim_start().starts_with("::") {
            line.replacen("::", ": :", 1)
        } else {
            line.to_owned()
        }
    };
    text.split_inclusive('\n')
        .map(line)
        .collect::<String>()
        .replace("##[", "## [")
        .replace("##vso[", "## vso[")
}

/// At most `most` characters of `text`, and `…` if there were more.
pub(crate) fn clip(text: &str, most: usize) -> Cow<'_, str> {
    text.char_indices()
        .nth(most)
        .map_or(text.into(), |(end, _)| format!("{}…", &text[..end]).into())
}

/// A user's name or symbol inside a message.
pub(crate) fn quoted(text: &str) -> String {
    format!("`{}`", clip(text, 40))
}

/// "1 state", "2 states", "2 classes".
pub(crate) fn counted(count: usize, noun: &str) -> String {
    let ending = if noun.ends_with(['s', 'x']) {
        "es"
    } else {
        "s"
    };
    format!("{count} {noun}{}", if count == 1 { "" } else { ending })
}

/// The candidate that `typed` is most likely a slip for.
pub(crate) fn nearest<'a>(
    typed: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    let typed = clip(typed, 64).to_lowercase();
    let allowed = (typed.chars().count() / 3).clamp(1, 3);
    candidates
        .into_iter()
        .filter(|candidate| candidate.len().abs_diff(typed.len()) <= 2 * allowed)
        .map(|candidate| {
            (
                strsim::osa_distance(&typed, &candidate.to_lowercase()),
                candidate,
            )
        })
        .filter(|&(distance, _)| distance <= allowed)
        .min_by_key(|&(distance, _)| distance)
        .map(|(_, candidate)| candidate)
}

/// "did you mean `even`?", or `otherwise` where nothing is near.
pub(crate) fn suggest<'a>(
    typed: &str,
    candidates: impl IntoIterator<Item = &'a str>,
    otherwise: &str,
) -> String {
    nearest(typed, candidates).map_or(otherwise.to_owned(), |near| {
        format!("did you mean {}?", quoted(near))
    })
}

/// Where `part` lies in `whole`, if it is a slice of it.
pub(crate) fn span_in(whole: &str, part: &str) -> Option<Span> {
    let start = part.as_ptr().addr().checked_sub(whole.as_ptr().addr())?;
    (start + part.len() <= whole.len()).then(|| start..start + part.len())
}
