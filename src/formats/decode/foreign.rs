//! Files that are no text at all, told by their first bytes so that the error can name them.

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

/// What a file that begins with `head` is, if it is of a known kind that is not plain text.
pub(super) fn kind(head: &[u8]) -> Option<&'static str> {
    let has_at = |at: usize, part: &[u8]| head.get(at..at + part.len()) == Some(part);
    if has_at(0, b"PK\x03\x04") {
        return Some(kind_of_zip(head));
    }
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
    SIGNATURES
        .iter()
        .find(|(start, _)| head.starts_with(start))
        .map(|(_, kind)| *kind)
}

/// An office document is a zip archive whose members have telling names.
fn kind_of_zip(head: &[u8]) -> &'static str {
    let has = |part: &[u8]| head.windows(part.len()).any(|window| window == part);
    if has(b"word/") || has(b"[Content_Types]") || has(b"opendocument") {
        "a Word or other office document"
    } else {
        "a zip archive"
    }
}
