//! Reading a large AT&T file from its bytes, with no decoded copy of the whole.
//!
//! The quick reader takes only lines that decoding would leave as they are. That the file would be
//! taken for AT&T text at all is told from an *excerpt*: its head, and a sample of each kind of line
//! after that. `None` means that the file is to be read in the usual way.

use std::io::{Read, Seek, SeekFrom};
use std::path::Path;

use super::quick::{self, Fetch, Scan};
use crate::base::{Files, Notes, Result, Source};
use crate::formats::file::bytes_ahead;
use crate::formats::read::{open, read_with};
use crate::formats::{Format, Options};
use crate::operand::Spec;

/// A smaller file is as quickly read whole.
pub(super) const LARGE: usize = 1 << 20;
/// More bytes than are looked at to tell a format.
const HEAD: usize = 1 << 17;

/// The file is opened many times, so it must not be a pipe.
pub(in crate::formats) fn read_large_file(
    files: &dyn Files,
    path: &Path,
    options: &Options,
) -> Option<Result<Spec>> {
    let size = bytes_ahead(&mut *files.open(path).ok()?).ok()?;
    let fetch = |offset: usize, buffer: &mut [u8]| {
        let mut file = files.open(path).ok()?;
        file.seek(SeekFrom::Start(offset as u64)).ok()?;
        file.read_exact(buffer).ok()
    };
    let name = path.display().to_string();
    read(&name, usize::try_from(size).ok()?, &fetch, options)
}

pub(in crate::formats) fn read_large_bytes(
    name: &str,
    bytes: &[u8],
    options: &Options,
) -> Option<Result<Spec>> {
    read(name, bytes.len(), &quick::fetch_from(bytes), options)
}

fn read(name: &str, size: usize, fetch: Fetch<'_>, options: &Options) -> Option<Result<Spec>> {
    let may_be_att = options.format.is_none_or(|format| format == Format::Att);
    if !may_be_att || !(LARGE..=options.limits.file_bytes).contains(&size) {
        return None;
    }
    let scan = quick::scan(size, fetch, quick::STRETCH)?;
    let mut text = String::new();
    // Lines of numbers alone get no warning that points at them, so they need no text.
    if !scan.is_plainly_att() {
        text = head(fetch)?;
        if !is_taken_for_att(name, &text, &scan, options) {
            return None;
        }
        // Places are counted in the decoded text, where a line's end is one byte.
        if text.contains('\r') {
            text.clear();
        }
    }
    let reading = scan.finish(&text, options)?;
    let name = name.to_owned();
    Some(read_with(
        &Source { name, text },
        Notes::default(),
        |notes| reading.into_body(options, notes),
    ))
}

/// The whole lines among the first bytes.
fn head(fetch: Fetch<'_>) -> Option<String> {
    let mut bytes = vec![0; HEAD];
    fetch(0, &mut bytes)?;
    bytes.truncate(bytes.iter().rposition(|&byte| byte == b'\n')? + 1);
    String::from_utf8(bytes).ok()
}

fn is_taken_for_att(name: &str, head: &str, scan: &Scan, options: &Options) -> bool {
    let mut excerpt = head.replace("\r\n", "\n");
    for line in scan.samples_from(head.len()) {
        excerpt.push_str(line);
        excerpt.push('\n');
    }
    let mut notes = Notes::default();
    let opened = open(name, excerpt.clone().into_bytes(), options, &mut notes);
    let is_att =
        opened.is_ok_and(|(source, format)| format == Format::Att && source.text == excerpt);
    is_att && notes.warnings.is_empty()
}
