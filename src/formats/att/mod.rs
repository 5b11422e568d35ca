//! AT&T text, as OpenFst and foma use it: `source target label` a line, or a state alone if it
//! accepts.
//!
//! `numeric` quickly reads what programs write, and `general` reads all the rest.

mod general;
mod numeric;
mod write;

use std::io::{Read, Seek, SeekFrom};
use std::path::Path;

use super::file::bytes_ahead;
use super::{Format, Options};
use crate::base::{FileKind, Files, Notes, Result};
use crate::operand::{Body, Form};
pub(super) use general::read_any;
pub(crate) use write::symbol_table;
pub(super) use write::write;

/// A smaller file is as quickly read whole.
const LARGE: usize = 1 << 20;

pub(super) fn read(text: &str, options: &Options, notes: &mut Notes) -> Result<Body> {
    let fetch = |offset: usize, buffer: &mut [u8]| {
        let bytes = text.as_bytes().get(offset..offset + buffer.len())?;
        buffer.copy_from_slice(bytes);
        Some(())
    };
    if options.stated().is_none()
        && let Some(automaton) = numeric::read(text.len(), &fetch)
    {
        return Ok(Body::Automaton(automaton, Form::Automaton));
    }
    read_any(text, options, notes)
}

/// Reads a large file a stretch at a time, if it is one for the quick reader. Lines of numbers
/// alone need no decoding, and are in no other format.
pub(super) fn read_large(files: &dyn Files, path: &Path, options: &Options) -> Option<Body> {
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
    let automaton = numeric::read(size, &fetch)?;
    Some(Body::Automaton(automaton, Form::Automaton))
}
