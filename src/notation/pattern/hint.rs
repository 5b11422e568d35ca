//! Pointing to patterns, where a textbook regex looks like one. How it is read does not change.

use itertools::Itertools;

use crate::base::text::{quoted, span_in};
use crate::base::{Advice, Diagnostic, Notes, Result, Span};

/// Words are at least this long, and two of them have more than this many different letters. A
/// textbook's `aab bba` has not.
const WORD_LETTERS: usize = 3;

/// Adds the advice to what came of reading `text` as a textbook regex, if it has a pattern's signs.
pub(crate) fn hinting<T>(text: &str, read: Result<T>, notes: &mut Notes) -> Result<T> {
    let sign = first_sign(text);
    let has_anchor = text.trim_start().starts_with('^');
    let value = read.map_err(|error| match error.first().advice {
        None if sign.is_some() || has_anchor => error.advise(Advice::ReadAsPattern),
        _ => error,
    })?;
    let Some(span) = sign.or_else(|| range_before_union(text, notes)) else {
        return Ok(value);
    };
    let is_here = |old: &&mut Diagnostic| old.span.as_ref() == Some(&span) && old.advice.is_none();
    if let Some(warning) = notes.warnings.iter_mut().find(is_here) {
        warning.advice = Some(Advice::ReadAsPattern);
    } else {
        let sign = quoted(&text[span.clone()]);
        let message = format!("{sign} does not mean here what it does in a programmer's regex");
        notes.warn(Diagnostic::at(span, message).advise(Advice::ReadAsPattern));
    }
    Ok(value)
}

/// Warns of the first space between two words, as in `foo bar`. It is for a regex that states no
/// alphabet, where nothing else would show that they are run together.
pub(crate) fn warn_of_words(text: &str, notes: &mut Notes) {
    let is_letter = |c: char| c.is_ascii_alphabetic();
    // LaTeX has spaces after its commands, and quotes keep theirs.
    if text.contains(['\\', '\'']) {
        return;
    }
    for (before, after) in text.split(' ').tuple_windows() {
        let left = before.rsplit(|c| !is_letter(c)).next().unwrap_or_default();
        let right = after.split(|c| !is_letter(c)).next().unwrap_or_default();
        let are_words = left.len().min(right.len()) >= WORD_LETTERS
            && left.chars().chain(right.chars()).unique().count() > WORD_LETTERS;
        if are_words && let Some(Span { end, .. }) = span_in(text, left) {
            let (left, right) = (quoted(left), quoted(right));
            let message = format!("{left} and {right} are read as letters, with no space between");
            let warning =
                Diagnostic::at(end..end + 1, message).help("put quotes around a long symbol");
            notes.warn(warning.advise(Advice::ReadAsPattern));
            return;
        }
    }
}

/// The `]+` of `[a-z]+`, if `+` was guessed to be union.
fn range_before_union(text: &str, notes: &Notes) -> Option<Span> {
    let is_guess = |warning: &Diagnostic| warning.advice == Some(Advice::ReadPlusAsUnion);
    let (before, _) = text.split_once("]+")?;
    let (_, class) = before.rsplit_once('[')?;
    let is_sign = class.contains('-') && notes.warnings.iter().any(is_guess);
    is_sign.then_some(before.len()..before.len() + 2)
}

/// The first shorthand such as `\d`, back-reference, lazy count or `(?`.
fn first_sign(text: &str) -> Option<Span> {
    let bytes = text.as_bytes();
    // What ends the quotes or the class that we are in, where operators are symbols.
    let mut closer = None;
    let mut at = 0;
    while let Some(&[first, second]) = bytes.get(at..at + 2) {
        // A longer name is LaTeX, as in `\Sigma`.
        let name_goes_on = bytes.get(at + 2).is_some_and(u8::is_ascii_alphabetic);
        let is_sign = match (first, second) {
            _ if closer == Some(b'\'') => false,
            (b'\\', b'1'..=b'9') => true,
            (b'\\', _) => b"dDwWsSbB".contains(&second) && !name_goes_on,
            (b'+' | b'*' | b'(', b'?') => closer.is_none(),
            _ => false,
        };
        if is_sign {
            return Some(at..at + 2);
        }
        match first {
            b'\\' => at += 1,
            b'[' if closer.is_none() => closer = Some(b']'),
            b'\'' if closer.is_none() => closer = Some(b'\''),
            _ if closer == Some(first) => closer = None,
            _ => {}
        }
        at += 1;
    }
    None
}
