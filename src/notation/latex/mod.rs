//! Undoing LaTeX, so that an exercise can be pasted as its sheet has it.
//!
//! The text as it was *typed* is rewritten to *plain* text, which is all that the parsers see. What
//! they say about it is then moved back to the typed text.
//!
//! - `plain` is the rewritten text, with the origin of each part.
//! - `commands` lists the commands.
//! - `rewriter` goes through the text, and does what all notations share.
//! - `regex`, `setbuilder` and `grammar` have what is special to each: above all, which signs are
//!   the notation's own and so are not LaTeX.

mod commands;
mod grammar;
mod plain;
mod regex;
mod rewriter;
mod setbuilder;
#[cfg(test)]
mod tests;

use crate::automata::Alphabet;
use crate::base::{Diagnostic, Notes, Result, Span};
pub(crate) use commands::{Command, find};
use rewriter::Rewriter;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Notation {
    Regex,
    SetBuilder,
    Grammar,
}

/// Runs `lex` on the plain form of `typed`, and moves the span of each token into `typed`.
pub(super) fn read_tokens<T>(
    typed: &str,
    notation: Notation,
    stated: Option<&Alphabet>,
    lex: impl FnOnce(&str, &mut Notes) -> Result<Vec<T>>,
    span_of: fn(&mut T) -> &mut Span,
) -> Result<Vec<T>> {
    let notes = &mut Notes::default();
    let plain = Rewriter::new(typed, notation, stated, notes).rewrite()?;
    let mut tokens = lex(plain.text(), notes)?;
    for span in tokens.iter_mut().map(span_of) {
        *span = plain.typed_span(span, typed.len());
    }
    Ok(tokens)
}

/// Runs `parse` on the plain form of `typed`. The spans of all errors and warnings are in `typed`.
pub(super) fn read<T>(
    typed: &str,
    notation: Notation,
    stated: Option<&Alphabet>,
    notes: &mut Notes,
    parse: impl FnOnce(&str, &mut Notes) -> Result<T>,
) -> Result<T> {
    let plain = Rewriter::new(typed, notation, stated, notes).rewrite()?;
    let move_back = |note: &mut Diagnostic| {
        if let Some(span) = &mut note.span {
            *span = plain.typed_span(span, typed.len());
        }
    };
    let mut inner = Notes::default();
    let parsed = parse(plain.text(), &mut inner);
    let parsed = inner.finish(parsed).map_err(|error| error.map(move_back));
    for mut warning in inner.warnings {
        move_back(&mut warning);
        notes.warn(warning);
    }
    parsed
}
