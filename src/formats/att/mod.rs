//! AT&T text, as OpenFst and foma use it: `source target label` a line, or a state alone if it
//! accepts.
//!
//! `numeric` quickly reads what programs write, and `general` reads all the rest.

pub(super) mod foma;
mod general;
mod label;
mod line;
mod numeric;
mod write;

use std::io::{Read, Seek, SeekFrom};
use std::path::Path;

use super::file::bytes_ahead;
use super::{Format, Options};
use crate::automata::Automaton;
use crate::base::{FileKind, Files, Notes, Result};
use crate::operand::{Body, Dependence, Dependent, Form};
pub(super) use general::read_any;
use line::Columns;
pub(crate) use write::symbol_table;
pub(super) use write::write;

/// A smaller file is as quickly read whole.
const LARGE: usize = 1 << 20;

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

    /// How they are read, if nothing else in the file tells.
    fn dependence(self) -> Option<Dependence> {
        if self.in_three {
            Some(Dependence::ZeroIsEpsilon)
        } else {
            self.in_four.then_some(Dependence::ZeroMayBeDigit)
        }
    }
}

/// What the quick reader gives. The label 0 is ε in it.
pub(super) struct Numeric {
    automaton: Automaton,
    zeros: Zeros,
}

impl Numeric {
    pub fn into_body(self, options: &Options, notes: &mut Notes) -> Result<Body> {
        in_context(self.automaton, self.zeros.dependence(), options, notes)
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
    let fetch = |offset: usize, buffer: &mut [u8]| {
        let bytes = text.as_bytes().get(offset..offset + buffer.len())?;
        buffer.copy_from_slice(bytes);
        Some(())
    };
    if options.stated().is_none()
        && let Some(numeric) = numeric::read(text.len(), &fetch)
    {
        return numeric.into_body(options, notes);
    }
    read_any(text, options, notes)
}

/// Reads a large file a stretch at a time, if it is one for the quick reader. Lines of numbers
/// alone need no decoding, and are in no other format.
pub(super) fn read_large(files: &dyn Files, path: &Path, options: &Options) -> Option<Numeric> {
    let may_be_att = options.format.is_none_or(|format| format == Format::Att);
    // A pipe can be opened only once.
    let is_plain_file = files.kind(path) == Some(FileKind::File);
    if !may_be_att || !is_plain_file || options.stated().is_some() {
        return None;
    }
    let size = bytes_ahead(&mut *files.open(path).ok()?).ok()?;
    let size = usize::try_from(size).ok()?;
    if !(LARGE..=options.limits.file_bytes).contains(&size) {
        return None;
    }
    let fetch = |offset: usize, buffer: &mut [u8]| {
        let mut file = files.open(path).ok()?;
        file.seek(SeekFrom::Start(offset as u64)).ok()?;
        file.read_exact(buffer).ok()
    };
    numeric::read(size, &fetch)
}
