//! From bytes to text, once for all formats: encodings, line ends, Unicode normal form, and
//! typographers' punctuation.

mod encoding;
mod foreign;
mod mend;

use std::borrow::Cow;

use crate::base::text::nfc;
use crate::base::{Error, Notes, Result};
use encoding::{HEAD, not_text};
pub(crate) use foreign::is_for_viewing;
pub(super) use mend::{join_surrogates, straighten, straighten_tags, unfenced};

/// An old editor may end a file with this.
const CTRL_Z: u8 = 0x1a;
/// What ends a line, other than `\n`.
const LINE_ENDS: [char; 4] = ['\r', '\u{85}', '\u{2028}', '\u{2029}'];
/// The byte order mark.
const MARK: char = '\u{feff}';

/// The text of a file, in normal form C, with `\n` for each line end.
pub(super) fn decode(bytes: Vec<u8>, notes: &mut Notes) -> Result<String> {
    let head = &bytes[..bytes.len().min(HEAD)];
    if let Some(kind) = foreign::kind(head) {
        let help = "give the file that the automaton was made in, \
                    such as JFLAP's .jff, or plain text";
        return Err(Error::new(format!("this is {kind}, not a language")).help(help));
    }
    // Most large files need nothing done, and one pass shows it.
    let is_plain = bytes.chunks(HEAD).all(is_plain_ascii);
    let text = encoding::to_unicode(bytes, notes)?;
    if is_plain { Ok(text) } else { normalize(text) }
}

/// Whether `chunk` is ASCII that [`normalize`] would leave as it is.
fn is_plain_ascii(chunk: &[u8]) -> bool {
    // Without branches or an early exit, the loop compiles to vector instructions.
    let mut is_plain = true;
    for &byte in chunk {
        is_plain &= (byte != b'\r') & (byte != CTRL_Z) & (1..128).contains(&byte);
    }
    is_plain
}

/// Whether decoding leaves a line of a UTF-8 file as it is, wherever the line stands.
pub(super) fn is_normal_line(line: &str) -> bool {
    let is_changed =
        |c: char| ['\0', char::from(CTRL_Z), MARK].contains(&c) || LINE_ENDS.contains(&c);
    is_plain_ascii(line.as_bytes()) || (!line.contains(is_changed) && nfc(line) == line)
}

fn normalize(mut text: String) -> Result<String> {
    let unpadded = text.trim_end_matches(['\0', char::from(CTRL_Z)]);
    text.truncate(unpadded.len());
    if text.contains('\0') {
        return Err(not_text());
    }
    let text = text
        .replace("\r\n", "\n")
        .replace(LINE_ENDS, "\n")
        .replace(MARK, "");
    match nfc(&text) {
        Cow::Owned(normal) => Ok(normal),
        Cow::Borrowed(_) => Ok(text),
    }
}
