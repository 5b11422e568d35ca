//! Files that are no text at all, told by their first bytes so that the error can name them.

const ZIP: &[u8] = b"PK\x03\x04";
/// How pictures and documents begin.
const FOR_VIEWING: [(&[u8], &str); 9] = [
    (b"%PDF-", "a PDF"),
    (b"\x89PNG", "a PNG picture"),
    (b"\xff\xd8\xff", "a JPEG picture"),
    (b"GIF87a", "a GIF picture"),
    (b"GIF89a", "a GIF picture"),
    (b"II*\0", "a TIFF picture"),
    (b"MM\0*", "a TIFF picture"),
    (b"{\\rtf", "an RTF document, as Word and TextEdit save"),
    (b"\xd0\xcf\x11\xe0", "a Word or other Office document"),
];
/// How other files that get handed in by mistake begin.
const OTHERS: [(&[u8], &str); 4] = [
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

/// What a file that begins with `head` is, if it is of a known kind that is not plain text.
pub(super) fn kind(head: &[u8]) -> Option<&'static str> {
    if head.starts_with(ZIP) {
        return Some(if is_office_zip(head) {
            "a Word or other office document"
        } else {
            "a zip archive"
        });
    }
    kind_for_viewing(head).or_else(|| kind_among(&OTHERS, head))
}

/// Whether a file that begins with `head` is a picture, or a document that is only to be looked at.
pub(crate) fn is_for_viewing(head: &[u8]) -> bool {
    kind_for_viewing(head).is_some()
        || (head.starts_with(ZIP) && is_office_zip(head))
        || head.starts_with(b"%!PS")
        || is_svg(head)
}

/// Whether the first element is `svg`.
fn is_svg(head: &[u8]) -> bool {
    let text = String::from_utf8_lossy(head);
    let Some(tags) = text
        .trim_start_matches('\u{feff}')
        .trim_start()
        .strip_prefix('<')
    else {
        return false;
    };
    let first = tags.split('<').find(|tag| !tag.starts_with(['?', '!']));
    first.is_some_and(|tag| tag.starts_with("svg"))
}

fn kind_for_viewing(head: &[u8]) -> Option<&'static str> {
    let has_at = |at: usize, part: &[u8]| head.get(at..at + part.len()) == Some(part);
    // In these three, four bytes of a size come before the end of the signature.
    if has_at(0, b"\0") && has_at(4, b"ftyp") {
        return Some("a photo or a video");
    }
    if has_at(0, b"RIFF") && has_at(8, b"WEBP") {
        return Some("a WebP picture");
    }
    if has_at(0, b"BM") && has_at(6, b"\0\0\0\0") {
        return Some("a BMP picture");
    }
    kind_among(&FOR_VIEWING, head)
}

fn kind_among(signatures: &[(&[u8], &'static str)], head: &[u8]) -> Option<&'static str> {
    signatures
        .iter()
        .find(|(start, _)| head.starts_with(start))
        .map(|(_, kind)| *kind)
}

/// An office document is a zip archive whose members have telling names.
fn is_office_zip(head: &[u8]) -> bool {
    let has = |part: &[u8]| head.windows(part.len()).any(|window| window == part);
    has(b"word/") || has(b"[Content_Types]") || has(b"opendocument")
}
