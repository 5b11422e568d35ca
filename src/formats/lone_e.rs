//! The `e` that some books write for the empty word, in a student's regex or grammar.
//!
//! Only a stated alphabet can show that it is no symbol. A student's answer is not held to the
//! problem's alphabet, but for this one rule that alphabet counts as stated.

use super::expression::expression;
use super::{Format, Options};
use crate::base::Notes;
use crate::operand::Body;

/// The regex or the grammar `text` as it is read with the alphabet stated, if it has a lone `e`
/// and that leaves it with no symbol from outside the alphabet.
pub(super) fn read(
    text: &str,
    format: Format,
    options: &Options,
    notes: &mut Notes,
) -> Option<Body> {
    if !options.is_lenient || !matches!(format, Format::Regex | Format::Grammar) {
        return None;
    }
    let mut words = text.split(|c: char| !c.is_alphanumeric());
    if options.alphabet.as_ref()?.contains("e") || !words.any(|word| word == "e") {
        return None;
    }
    let strict = Options {
        is_lenient: false,
        ..options.clone()
    };
    let mut trial = Notes::default();
    let body = expression(text, format, &strict, &mut trial);
    let body = trial.finish(body).ok()?;
    for warning in trial.warnings {
        notes.warn(warning);
    }
    Some(body)
}
