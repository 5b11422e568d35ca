//! Small helpers for users' text.

use std::borrow::Cow;

use unicode_normalization::{UnicodeNormalization, is_nfc};

use super::Span;

/// The most characters of a name that a message quotes.
const LONGEST_QUOTED: usize = 40;
/// The most characters of a name that are compared with others, which takes quadratic time.
const LONGEST_COMPARED: usize = 64;
/// A slip is one edit in this many characters, and never more than that many edits.
const CHARACTERS_PER_EDIT: usize = 3;
const MOST_EDITS: usize = 3;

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

/// `text` in Unicode's composed form, so that an accented letter is one symbol however it is typed.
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
    for c in text.chars() {
        if is_unprintable(c) {
            out.extend(c.escape_default());
        } else {
            out.push(c);
        }
    }
    out
}

/// `text` with nothing in it that a CI runner would obey: `##[` or `##vso[` anywhere, or `::` at
/// the start of a line.
pub(crate) fn defuse(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    for line in text.split_inclusive('\n') {
        if line.trim_start().starts_with("::") {
            out.push_str(&line.replacen("::", ": :", 1));
        } else {
            out.push_str(line);
        }
    }
    out.replace("##[", "## [").replace("##vso[", "## vso[")
}

/// At most `most` characters of `text`, and `…` if there were more.
pub(crate) fn clip(text: &str, most: usize) -> Cow<'_, str> {
    match text.char_indices().nth(most) {
        Some((end, _)) => Cow::Owned(format!("{}…", &text[..end])),
        None => Cow::Borrowed(text),
    }
}

/// The last `most` characters of a path, after `…` if there were more. Paths differ at their ends.
pub(crate) fn clip_front(path: &str, most: usize) -> Cow<'_, str> {
    match path.char_indices().nth_back(most) {
        Some((at, last_cut)) => Cow::Owned(format!("…{}", &path[at + last_cut.len_utf8()..])),
        None => Cow::Borrowed(path),
    }
}

/// The name of what was read. A path keeps its end, and an expression that is its own name keeps
/// its start.
pub(crate) fn clip_source(name: &str, most: usize) -> Cow<'_, str> {
    match name.split_once(':') {
        Some(("re" | "rx" | "set", _)) => clip(name, most),
        _ => clip_front(name, most),
    }
}

/// A file's name inside a message.
pub(crate) fn quoted_file(name: &str) -> String {
    format!("`{}`", clip_front(name, LONGEST_QUOTED))
}

/// A user's name or symbol inside a message.
pub(crate) fn quoted(text: &str) -> String {
    format!("`{}`", clip(text, LONGEST_QUOTED))
}

/// "1 state", "2 states", "2 classes".
pub(crate) fn counted(count: usize, noun: &str) -> String {
    let ending = match count {
        1 => "",
        _ if noun.ends_with(['s', 'x']) => "es",
        _ => "s",
    };
    format!("{count} {noun}{ending}")
}

/// The candidate that `typed` is most likely a slip for: the first of those that are the fewest
/// edits away. An edit adds, drops or changes a character, or swaps two neighbours.
pub(crate) fn nearest<'a>(
    typed: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    let typed = clip(typed, LONGEST_COMPARED).to_lowercase();
    let allowed = (typed.chars().count() / CHARACTERS_PER_EDIT).clamp(1, MOST_EDITS);
    let mut nearest = None;
    let mut fewest_edits = allowed + 1;
    for candidate in candidates {
        // A cheap test first. Lengths are in bytes, so it leaves two for each edit.
        if candidate.len().abs_diff(typed.len()) > 2 * allowed {
            continue;
        }
        let edits = strsim::osa_distance(&typed, &candidate.to_lowercase());
        if edits < fewest_edits {
            fewest_edits = edits;
            nearest = Some(candidate);
        }
    }
    nearest
}

/// "did you mean `even`?", or `otherwise` where nothing is near.
pub(crate) fn suggest<'a>(
    typed: &str,
    candidates: impl IntoIterator<Item = &'a str>,
    otherwise: &str,
) -> String {
    match nearest(typed, candidates) {
        Some(near) => format!("did you mean {}?", quoted(near)),
        None => otherwise.to_owned(),
    }
}

/// Whether `text` is one or more digits, and nothing else.
pub(crate) fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Where `part` lies in `whole`, if it is a slice of it.
pub(crate) fn span_in(whole: &str, part: &str) -> Option<Span> {
    let start = part.as_ptr().addr().checked_sub(whole.as_ptr().addr())?;
    let end = start + part.len();
    (end <= whole.len()).then_some(start..end)
}
