//! The label of an arrow in a drawing, or of a column in a table. It means the same in every format
//! that people draw in: a choice of symbols and spellings of ε.

use super::sketch::Sketch;
use crate::automata::Symbol;
use crate::base::limits::RANGE;
use crate::base::text::{quoted, spells_empty_word};
use crate::base::{Diagnostic, Error, Notes, Result, Span};

/// Reads the labels of one drawing, and remembers what may be a slip.
#[derive(Default)]
pub(super) struct Labels {
    has_single_letter: bool,
    /// The first symbol of several characters that no alphabet states.
    long_symbol: Option<(String, Span)>,
}

impl Labels {
    /// The symbols, and perhaps `EPSILON`, that `text` lists. Its format's escapes are undone.
    pub fn read(&mut self, text: &str, span: &Span, sketch: &mut Sketch) -> Result<Vec<Symbol>> {
        if sketch.is_stated(text) || text.chars().count() == 1 {
            self.note(text, span, sketch);
            return sketch.label(text, span);
        }
        let list = as_list(text);
        if let Some(range) = range(&list) {
            return symbols_of(range, span, sketch);
        }
        for part in list.split(',') {
            self.note(part.trim(), span, sketch);
        }
        sketch.label(&list, span)
    }

    fn note(&mut self, symbol: &str, span: &Span, sketch: &Sketch) {
        if spells_empty_word(symbol) {
            return;
        }
        if symbol.chars().count() == 1 {
            self.has_single_letter = true;
        } else if self.long_symbol.is_none() && !sketch.is_stated(symbol) {
            self.long_symbol = Some((symbol.to_owned(), span.clone()));
        }
    }

    /// Warns of what only all the labels together show.
    pub fn finish(self, notes: &mut Notes) {
        if let Some((symbol, span)) = self.long_symbol
            && self.has_single_letter
        {
            let message = format!("{} is read as one symbol", quoted(&symbol));
            let help = "put commas between alternatives, and write ε for the empty word";
            notes.warn(Diagnostic::at(span, message).help(help));
        }
    }
}

/// The label without braces around it, and with commas for its line breaks.
fn as_list(label: &str) -> String {
    let label = label.trim();
    let inside = label
        .strip_prefix('{')
        .and_then(|rest| rest.strip_suffix('}'));
    let list = inside.unwrap_or(label).trim();
    list.replace(",\n", ",").replace('\n', ",")
}

/// The characters of a label such as `[1-3]`.
fn range(label: &str) -> Option<std::ops::RangeInclusive<char>> {
    let characters: Vec<char> = label.chars().take(6).collect();
    match characters[..] {
        ['[', first, '-', last, ']'] if first <= last => Some(first..=last),
        _ => None,
    }
}

fn symbols_of(
    range: std::ops::RangeInclusive<char>,
    span: &Span,
    sketch: &mut Sketch,
) -> Result<Vec<Symbol>> {
    if range.clone().count() > RANGE {
        let message = format!("this range is over the limit of {RANGE} symbols");
        return Err(Error::at(span.clone(), message).help("split it"));
    }
    range
        .map(|letter| sketch.symbol(&letter.to_string(), span))
        .collect()
}
