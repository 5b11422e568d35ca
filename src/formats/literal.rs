//! A second try for a spec's set-builder or grammar that is refused.
//!
//! The first format knew no English and little LaTeX, so it read `{ is }` as two word variables and
//! `S -> \ab` as three symbols. A spec that has opened once must always open. So under a spec's key
//! that reading is the last resort, and a warning names it.

use super::{Format, Options};
use crate::base::{Diagnostic, Notes, Result};
use crate::notation::Reading;

/// The full reading of a text in `format`, or where that is refused and the text is under a spec's
/// key, the literal one. If both fail, the error is the full reading's.
pub(super) fn as_last_resort<T>(
    format: Format,
    options: &Options,
    notes: &mut Notes,
    read: impl Fn(Reading, &mut Notes) -> Result<T>,
) -> Result<T> {
    let attempt = |reading| {
        let mut said = Notes::default();
        let result = read(reading, &mut said);
        (said.finish(result), said.warnings)
    };
    let (mut result, mut warnings) = attempt(Reading::Full);
    if let Err(refusal) = &result
        && options.is_under_key
        && !refusal.is_undecided()
        && let (Ok(literal), further) = attempt(Reading::Literal)
    {
        warnings = vec![doubt(format, refusal.first())];
        warnings.extend(further);
        result = Ok(literal);
    }
    for warning in warnings {
        notes.warn(warning);
    }
    result
}

/// The warning that takes the place of `refusal`.
fn doubt(format: Format, refusal: &Diagnostic) -> Diagnostic {
    let span = refusal.span.clone().unwrap_or_default();
    if format == Format::Grammar {
        let message = "this grammar is read character by character, and not as LaTeX";
        return Diagnostic::at(span, message)
            .help("if that is meant, quote each \\; if not, write this part without LaTeX");
    }
    let message = "this set is read letter by letter: \
        each that is not in the alphabet stands for a word, and is no exponent and no English";
    Diagnostic::at(span, message)
        .help("if that is not meant, type each exponent's ^, and a | before the condition")
}
