//! Telling a text's encoding, and decoding it.
//!
//! The *mark* is the byte order mark. A *legacy* encoding is one from before Unicode, such as
//! Windows-1252.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use itertools::Itertools;

use crate::base::{Diagnostic, Error, Notes, Result};

/// How much of a file is looked at to tell what it is.
pub(super) const HEAD: usize = 1 << 16;
/// How many different characters the warning about a guessed encoding shows.
const SAMPLE_SIZE: usize = 8;

pub(super) fn not_text() -> Error {
    Error::new("this is not a text file").help("save it as plain text, in UTF-8")
}

pub(super) fn to_unicode(bytes: Vec<u8>, notes: &mut Notes) -> Result<String> {
    let head = &bytes[..bytes.len().min(HEAD)];
    if let Some((encoding, mark_length)) = Encoding::for_bom(head) {
        if encoding != UTF_8 {
            return decode_as(encoding, &bytes[mark_length..]);
        }
    } else if let Some(encoding) = utf16_without_mark(head) {
        return decode_as(encoding, &bytes);
    }
    match String::from_utf8(bytes) {
        Ok(text) => Ok(text),
        Err(error) => legacy(error.as_bytes(), error.utf8_error().valid_up_to(), notes),
    }
}

fn decode_as(encoding: &'static Encoding, bytes: &[u8]) -> Result<String> {
    match encoding.decode_without_bom_handling_and_without_replacement(bytes) {
        Some(text) => Ok(text.into_owned()),
        None => Err(not_text()),
    }
}

/// In UTF-16 that is mostly ASCII, every other byte is 0.
fn utf16_without_mark(head: &[u8]) -> Option<&'static Encoding> {
    let zeros_from = |first: usize| {
        let every_other = head.iter().skip(first).step_by(2);
        every_other.filter(|&&byte| byte == 0).count()
    };
    let is_lopsided = |many: usize, few: usize| many > head.len() / 4 && few <= head.len() / 50;
    let even = zeros_from(0);
    let odd = zeros_from(1);
    if is_lopsided(odd, even) {
        Some(UTF_16LE)
    } else if is_lopsided(even, odd) {
        Some(UTF_16BE)
    } else {
        None
    }
}

/// Decodes what is not UTF-8 from byte `fault` on.
fn legacy(bytes: &[u8], fault: usize, notes: &mut Notes) -> Result<String> {
    if bytes.iter().take(HEAD).any(|&byte| is_binary(byte)) {
        return Err(not_text());
    }
    if is_mostly_utf8(bytes) {
        let line = bytes[..fault].iter().filter(|&&byte| byte == b'\n').count() + 1;
        let message = format!("this file is mostly UTF-8, but line {line} is in another encoding");
        let help = "retype that line's special characters, and save the file as UTF-8";
        return Err(Error::new(message).help(help));
    }
    if let Some(encoding) = declared(bytes) {
        return decode_as(encoding, bytes);
    }
    let encoding = guess(bytes, fault);
    notes.warn(guess_warning(encoding, &bytes[fault..]));
    decode_as(encoding, bytes)
}

/// The control characters below Ctrl-Z, other than white space.
fn is_binary(byte: u8) -> bool {
    matches!(byte, 0..9 | 14..26)
}

/// Whether as many characters beyond ASCII are valid UTF-8 as are not. A legacy encoding seldom
/// yields valid UTF-8 by chance.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let mut valid = 0;
    let mut invalid = 0;
    for chunk in bytes.utf8_chunks() {
        valid += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        if !chunk.invalid().is_empty() {
            invalid += 1;
        }
    }
    valid >= invalid
}

/// The encoding in an XML declaration, unless the bytes have already shown it to be false.
fn declared(bytes: &[u8]) -> Option<&'static Encoding> {
    let rest = bytes.strip_prefix(b"<?xml")?;
    let declaration = String::from_utf8_lossy(rest.split(|&byte| byte == b'>').next()?);
    let (_, after_name) = declaration.split_once("encoding")?;
    let label = after_name.split(['"', '\'']).nth(1)?;
    // The output encoding of UTF-16 is UTF-8, so this rules out both.
    Encoding::for_label(label.as_bytes()).filter(|encoding| encoding.output_encoding() != UTF_8)
}

/// The likeliest legacy encoding, by the bytes around `fault`.
fn guess(bytes: &[u8], fault: usize) -> &'static Encoding {
    let around = &bytes[fault.saturating_sub(HEAD)..bytes.len().min(fault + HEAD)];
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(around, true);
    let encoding = detector.guess(None, Utf8Detection::Deny);
    // A few lone letters are too little to tell a rarer code page by.
    let may_be_letter = |byte: &u8| *byte >= 0xa1;
    let has_two_in_a_row = bytes.windows(2).any(|pair| pair.iter().all(may_be_letter));
    if encoding.is_single_byte() && !has_two_in_a_row {
        WINDOWS_1252
    } else {
        encoding
    }
}

/// Shows what the guess makes of the first special characters, so that the user can judge it.
fn guess_warning(encoding: &'static Encoding, from_fault: &[u8]) -> Diagnostic {
    let head = &from_fault[..from_fault.len().min(HEAD)];
    let (text, _) = encoding.decode_without_bom_handling(head);
    let special = text.chars().filter(|c| !c.is_ascii());
    let sample = special.unique().take(SAMPLE_SIZE).join(" ");
    let name = encoding.name();
    let message = format!("this file is not UTF-8, and is read as {name}, which gives {sample}");
    Diagnostic::new(message).help("if that is not what was typed, save the file as UTF-8")
}
