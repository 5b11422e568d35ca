//! Undoing LaTeX and other markup, so that an exercise can be pasted as its sheet has it.
//!
//! The text as it was *typed* is rewritten to *plain* text, which is all that the parsers see. What
//! they say about it is then moved back to the typed text.
//!
//! - `plain` is a rewritten text, with the origin of each part, and `layers` has one for each step.
//! - `markup` undoes HTML and Markdown first, and with `typography` the characters of a PDF.
//! - `commands` and `macros` list what is read of LaTeX.
//! - `rewriter` undoes that, and does what all notations share. `fonts` tells prose from formulas.
//! - `regex`, `setbuilder` and `grammar` have what is special to each: above all, which signs are
//!   the notation's own and so are not LaTeX.
//! - `wording` then drops a set-builder's articles, and `lost` explains what copying has lost.

mod commands;
mod fonts;
mod grammar;
mod layers;
mod lost;
mod macros;
mod markup;
mod plain;
mod regex;
mod rewriter;
mod setbuilder;
#[cfg(test)]
mod tests;
mod typography;
mod wording;

use crate::automata::Alphabet;
use crate::base::{Notes, Result, Span};
pub(crate) use commands::{Command, find};
use layers::Layers;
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
    let layers = undo(typed, notation, stated, notes)?;
    let mut tokens = lex(layers.text(), notes)?;
    for span in tokens.iter_mut().map(span_of) {
        *span = layers.typed_span(span);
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
    let layers = undo(typed, notation, stated, notes)?;
    layers.read(notes, |plain, notes| match (notation, stated) {
        (Notation::SetBuilder, Some(alphabet)) => {
            let parsed = parse(plain, notes);
            lost::check(plain, alphabet, parsed, notes)
        }
        _ => parse(plain, notes),
    })
}

/// As [`read`] for a set-builder, but nothing is taken to have been lost in copying.
pub(super) fn read_as_whole<T>(
    typed: &str,
    alphabet: &Alphabet,
    notes: &mut Notes,
    parse: impl FnOnce(&str, &mut Notes) -> Result<T>,
) -> Result<T> {
    undo(typed, Notation::SetBuilder, Some(alphabet), notes)?.read(notes, parse)
}

/// Rewrites `typed` until it is plain.
fn undo<'a>(
    typed: &'a str,
    notation: Notation,
    stated: Option<&Alphabet>,
    notes: &mut Notes,
) -> Result<Layers<'a>> {
    let mut layers = Layers::new(typed);
    let may_have_markup = match notation {
        Notation::SetBuilder => true,
        // Only an alphabet can show that a tag is no symbols.
        Notation::Regex => stated.is_some() && typed.contains(['<', ';']),
        // There `<b>` is a variable.
        Notation::Grammar => false,
    };
    if may_have_markup {
        layers.push(markup::undo(typed, notation, stated));
    }
    let without_latex = layers.read(notes, |text, notes| {
        Rewriter::new(text, notation, stated, notes).rewrite()
    })?;
    layers.push(without_latex);
    if notation == Notation::SetBuilder {
        let settled = layers.read(notes, |_, notes| {
            Ok(wording::settle(&layers, stated, notes))
        })?;
        layers.push(settled);
    }
    Ok(layers)
}
