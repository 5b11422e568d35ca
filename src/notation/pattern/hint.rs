//! Pointing to patterns, where a textbook regex looks like one. How it is read does not change.

use crate::base::text::quoted;
use crate::base::{Advice, Diagnostic, Notes, Result, Span};

/// Adds the advice to what came of reading `text` as a textbook regex, if it has a pattern's signs.
pub(crate) fn hinting<T>(text: &str, read: Result<T>, notes: &mut Notes) -> Result<T> {
    let Some(span) = first_sign(text) else {
        return read;
    };
    let value = read.map_err(|error| match error.first().advice {
        Some(_) => error,
        None => error.advise(Advice::ReadAsPattern),
    })?;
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
