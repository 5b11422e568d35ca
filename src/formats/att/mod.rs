//! AT&T text, as OpenFst and foma use it: `source target label` a line, or a state alone if it
//! accepts.
//!
//! `quick` reads what programs write, and `general` reads all the rest. `large` spares a large file
//! the decoding.

pub(super) mod foma;
mod general;
mod label;
mod large;
mod line;
mod meaning;
mod quick;
#[cfg(test)]
mod tests;
mod write;

use super::Options;
use crate::automata::Automaton;
use crate::base::{Notes, Result};
use crate::operand::{Body, Dependence, Dependent, Form};
pub(super) use large::{read_large_bytes, read_large_file};
use line::Columns;
pub(crate) use write::symbol_table;
pub(super) use write::write;

/// The kinds of line that have the label 0.
#[derive(Clone, Copy, Default)]
struct Zeros {
    in_three: bool,
    in_four: bool,
}

impl Zeros {
    fn note(&mut self, columns: Columns) {
        match columns {
            Columns::Three => self.in_three = true,
            Columns::Four => self.in_four = true,
        }
    }

    fn add(&mut self, other: Self) {
        self.in_three |= other.in_three;
        self.in_four |= other.in_four;
    }

    /// How they are read, if nothing else in the file tells.
    fn dependence(self) -> Option<Dependence> {
        if self.in_three {
            Some(Dependence::ZeroIsEpsilon)
        } else {
            self.in_four.then_some(Dependence::ZeroMayBeDigit)
        }
    }
}

/// Settles what depends on the alphabet if that is known, and else leaves it to the other operands.
fn in_context(
    mut automaton: Automaton,
    dependence: Option<Dependence>,
    options: &Options,
    notes: &mut Notes,
) -> Result<Body> {
    let budget = options.limits.budget();
    if let Some(on) = dependence {
        if let Some(warning) = on.warning(&options.alphabet.clone().unwrap_or_default()) {
            notes.warn(warning);
        }
        let dependent = Dependent {
            alone: automaton,
            on,
        };
        let Some(alphabet) = &options.alphabet else {
            return Ok(Body::Dependent(dependent));
        };
        automaton = dependent.among(alphabet, &budget)?;
    }
    if let Some(stated) = options.stated() {
        automaton = automaton.over(stated);
    }
    Ok(Body::Automaton(automaton, Form::Automaton))
}

pub(super) fn read(text: &str, options: &Options, notes: &mut Notes) -> Result<Body> {
    let scan = quick::scan(
        text.len(),
        &quick::fetch_from(text.as_bytes()),
        quick::STRETCH,
    );
    match scan.and_then(|scan| scan.finish(text, options)) {
        Some(reading) => reading.into_body(options, notes),
        None => general::read(text, options, notes),
    }
}
