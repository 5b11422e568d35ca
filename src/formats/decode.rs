//! From bytes to text, once for all formats: encodings, line ends, Unicode normal form, and typographers' punctuation.

use std::borrow::Cow;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use itertools::Itertools;

use crate::base::text::{is_invisible, nfc, straight};
use crate::base::{Diagnostic, Error, Notes, Result};

/// How files that get handed in by mistake begin.
const SIGNATURES: [(&[u8], &str); 12] = [
    (b"%PDF-", "a PDF"),
    (b"\x89PNG", "a PNG picture"),
    (b"\xff\xd8\xff", "a JPEG picture"),
    (b"GIF87a", "a GIF picture"),
    (b"GIF89a", "a GIF picture"),
    (b"II*\0", "a TIFF picture"),
    (b"{\\rtf", "an RTF document, as Word and TextEdit save"),
    (b"\xd0\xcf\x11\xe0", "a Word or other Office document"),
    (
        b"\xac\xed\0\x05",
        "a binary file of JFLAP 3 or another Java program",
    ),
    (
        b"\xd6\xfd\xb2\x7e",
        "a binary OpenFst file (`fstprint` gives its text)",
    ),
    (b"\x1f\x8b", "a gzip archive"),
    (b"\xfd7zXZ", "an xz archive"),
];
/// How much of a file is looked at to tell what it is.
const HEAD: usize = 1 << 16;

pub(super) fn decode(bytes: Vec<u8>, notes: &mut Notes) -> Result<String> {
    let head = &bytes[..bytes.len().min(HEAD)];
    if let Some(kind) = foreign_kind(head) {
        return Err(Error::new(format!("this is {kind}, not a language")).help(
            "give the file that the automaton was made in, such as JFLAP's .jff, or plain text",
        ));
    }
    // Most large files need nothing done, and one pass shows it.
    let is_plain = bytes.chunks(HEAD).all(|chunk| {
        chunk.iter().fold(true, |plain, &byte| {
            plain & (byte != b'\r') & (byte != 0x1a) & (1..128).contains(&byte)
        })
    });
    let mut text = match Encoding::for_bom(head).or_else(|| utf16_without_mark(head)) {
        Some((encoding, mark)) if encoding != UTF_8 => {
            let text = encoding.decode_without_bom_handling_and_without_replacement(&bytes[mark..]);
            text.ok_or_else(not_text)?.into_owned()
        }
        _ => String::from_utf8(bytes)
            .or_else(|error| legacy(error.as_bytes(), error.utf8_error().valid_up_to(), notes))?,
    };
    if is_plain {
        return Ok(text);
    }
    // An old editor may end a file with Ctrl-Z.
    text.truncate(text.trim_end_matches(['\0', '\x1a']).len());
    if text.contains('\0') {
        return Err(not_text());
    }
    let text = text
        .replace("\r\n", "\n")
        .replace(['\r', '\u{85}', '\u{2028}', '\u{2029}'], "\n")
        .replace('\u{feff}', "");
    Ok(match nfc(&text) {
        Cow::Owned(normal) => normal,
        Cow::Borrowed(_) => text,
    })
}

/// The text without the Markdown fence that it was copied with. Its lines keep their numbers.
pub(super) fn unfenced(text: String) -> String {
    let is_fenced = text.trim_start().starts_with("```") && text.trim_end().ends_with("\n```");
    if is_fenced {
        text.lines()
            .map(|line| if line.starts_with("```") { "" } else { line })
            .join("\n")
    } else {
        text
    }
}

fn not_text() -> Error {
    Error::new("this is not a text file").help("save it as plain text, in UTF-8")
}

fn foreign_kind(head: &[u8]) -> Option<&'static str> {
    let has = |part: &[u8]| head.windows(part.len()).any(|window| window == part);
    match head {
        [b'P', b'K', 3, 4, ..]
            if has(b"word/") || has(b"[Content_Types]") || has(b"opendocument") =>
        {
            Some("a Word or other office document")
        }
        [b'P', b'K', 3, 4, ..] => Some("a zip archive"),
        [_, _, _, _, b'f', b't', b'y', b'p', ..] if head[0] == 0 => Some("a photo or a video"),
        [
            b'R',
            b'I',
            b'F',
            b'F',
            _,
            _,
            _,
            _,
            b'W',
            b'E',
            b'B',
            b'P',
            ..,
        ] => Some("a WebP picture"),
        [b'B', b'M', _, _, _, _, 0, 0, 0, 0, ..] => Some("a BMP picture"),
        _ => SIGNATURES
            .iter()
            .find(|(start, _)| head.starts_with(start))
            .map(|(_, kind)| *kind),
    }
}

/// In UTF-16 that is mostly ASCII, every other byte is 0.
fn utf16_without_mark(head: &[u8]) -> Option<(&'static Encoding, usize)> {
    let zeros = |parity: usize| {
        head.iter()
            .skip(parity)
            .step_by(2)
            .filter(|&&byte| byte == 0)
            .count()
    };
    let is_lopsided = |many: usize, few: usize| many > head.len() / 4 && few <= head.len() / 50;
    let (even, odd) = (zeros(0), zeros(1));
    is_lopsided(odd, even)
        .then_some((UTF_16LE, 0))
        .or(is_lopsided(even, odd).then_some((UTF_16BE, 0)))
}

/// Decodes what is not UTF-8 from byte `fault` on.
fn legacy(bytes: &[u8], fault: usize, notes: &mut Notes) -> Result<String> {
    if bytes
        .iter()
        .take(HEAD)
        .any(|&byte| byte < 9 || (14..26).contains(&byte))
    {
        return Err(not_text());
    }
    // A legacy code page seldom yields valid UTF-8 by chance.
    let valid: usize = bytes
        .utf8_chunks()
        .map(|chunk| chunk.valid().chars().filter(|c| !c.is_ascii()).count())
        .sum();
    if valid
        >= bytes
            .utf8_chunks()
            .filter(|chunk| !chunk.invalid().is_empty())
            .count()
    {
        let line = bytes[..fault].iter().filter(|&&byte| byte == b'\n').count() + 1;
        return Err(Error::new(format!(
            "this file is mostly UTF-8, but line {line} is in another encoding"
        ))
        .help("retype that line's special characters, and save the file as UTF-8"));
    }
    let encoding = declared(bytes).unwrap_or_else(|| {
        let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
        detector.feed(
            &bytes[fault.saturating_sub(HEAD)..bytes.len().min(fault + HEAD)],
            true,
        );
        let guess = detector.guess(None, Utf8Detection::Deny);
        // A few lone letters are too little to tell a rarer code page by.
        let is_sparse = !bytes
            .windows(2)
            .any(|pair| pair[0] >= 0xa1 && pair[1] >= 0xa1);
        let guess = if is_sparse && guess.is_single_byte() {
            WINDOWS_1252
        } else {
            guess
        };
        let sample = guess
            .decode_without_bom_handling(&bytes[fault..bytes.len().min(fault + HEAD)])
            .0;
        let sample = sample
            .chars()
            .filter(|c| !c.is_ascii())
            .unique()
            .take(8)
            .join(" ");
        let warning = Diagnostic::new(format!(
            "this file is not UTF-8, and is read as {}, which gives {sample}",
            guess.name()
        ));
        notes.warn(warning.help("if that is not what was typed, save the file as UTF-8"));
        guess
    });
    Ok(encoding
        .decode_without_bom_handling_and_without_replacement(bytes)
        .ok_or_else(not_text)?
        .into_owned())
}

/// The encoding in an XML declaration, unless the bytes have already shown it to be false.
fn declared(bytes: &[u8]) -> Option<&'static Encoding> {
    let declaration = String::from_utf8_lossy(
        bytes
            .strip_prefix(b"<?xml")?
            .split(|&byte| byte == b'>')
            .next()?,
    );
    let label = declaration
        .split_once("encoding")?
        .1
        .split(['"', '\''])
        .nth(1)?;
    Encoding::for_label(label.as_bytes()).filter(|encoding| encoding.output_encoding() != UTF_8)
}

/// Undoes what a word processor or a PDF does to quotes, spaces, dashes and asterisks. What stands between straight quotes
/// is left as it is, which is the way to keep such a character.
pub(super) fn straighten(text: String) -> String {
    if text.is_ascii() {
        return text;
    }
    let mut out = String::with_capacity(text.len());
    for line in text.split_inclusive('\n') {
        // Made straight, the quotes of `name: “Even” words` would end the value early.
        let value = line.split_once(": ").map_or("", |(_, value)| {
            value.split(" #").next().unwrap_or_default().trim()
        });
        let is_prose = value.starts_with(['“', '‘'])
            && value.ends_with(|c: char| c.is_alphanumeric() || c == '.');
        let (mut quote, mut before) = (None, ' ');
        for c in line.chars() {
            match quote {
                Some(open) if c == open && before != '\\' => quote = None,
                Some(_) => {}
                None if "\"'".contains(c)
                    && (before.is_whitespace() || "[{,:=".contains(before)) =>
                {
                    quote = Some(c)
                }
                None if is_prose && "“”‘’".contains(c) || c.is_ascii() => {}
                None => {
                    out.extend(plain(c));
                    before = c;
                    continue;
                }
            }
            out.push(c);
            before = if before == '\\' { '_' } else { c };
        }
    }
    out
}

/// JSON writes a character beyond U+FFFF as two escapes, which YAML does not read. This puts in the character itself.
pub(super) fn join_surrogates(text: String) -> String {
    if !text.trim_start().starts_with('{') || !text.contains("\\u") {
        return text;
    }
    let (mut out, mut rest) = (String::with_capacity(text.len()), text.as_str());
    while let Some(at) = rest.find('\\') {
        let pair = rest
            .get(at..at + 12)
            .and_then(|escapes| serde_json::from_str::<char>(&format!("\"{escapes}\"")).ok());
        let end = rest.ceil_char_boundary(at + if pair.is_some() { 12 } else { 2 });
        out += &rest[..if pair.is_some() { at } else { end }];
        out.extend(pair);
        rest = &rest[end..];
    }
    out + rest
}

/// [`straighten`] for XML, where the users' own text lies between the tags.
pub(super) fn straighten_tags(mut text: String) -> String {
    // XML allows nothing before its declaration, not even the blank line that pasting adds. Swapped, every line stays in place.
    let blanks = text.len() - text.trim_start().len();
    if let Some(end) = text
        .find("?>")
        .filter(|_| blanks > 0 && text[blanks..].starts_with("<?xml"))
    {
        text.replace_range(
            ..end + 2,
            &format!(
                "{}{}",
                &text[blanks..end + 2],
                "\n".repeat(text[..blanks].matches('\n').count())
            ),
        );
    }
    if text.is_ascii() {
        return text;
    }
    let mut out = String::with_capacity(text.len());
    let (mut is_in_tag, mut is_quoted) = (false, false);
    for c in text.chars() {
        is_in_tag = c == '<' || is_in_tag && (c != '>' || is_quoted);
        is_quoted = is_in_tag && c != '<' && is_quoted != (c == '"');
        out.extend(if is_in_tag && !is_quoted && !c.is_ascii() {
            plain(c)
        } else {
            Some(c)
        });
    }
    out
}

fn plain(c: char) -> Option<char> {
    (!is_invisible(c)).then(|| if c.is_whitespace() { ' ' } else { straight(c) })
}
