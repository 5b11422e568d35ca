//! Finding a scalar in the source when the parser does not say where it is: when escapes or folded
//! lines make its text differ from what was typed, or when it is read as a number.
//!
//! A *block* scalar is one on lines of its own, after a `|` or a `>`.

use crate::base::Span;

/// The span of the scalar with the value `text` that comes next after `from`.
pub(super) fn next_scalar(source: &str, from: usize, text: &str) -> Span {
    let mut rest = skip_to_scalar(&source[from..]);
    let is_block = rest.starts_with(['|', '>']);
    if is_block {
        rest = below_first_line(rest);
    }
    let start = source.len() - rest.len();
    if !is_block && let Some(closer) = closing_quote(rest.as_bytes()) {
        return start + 1..start + closer;
    }
    start..start + unfolded_length(rest, text)
}

/// The span of the scalar that was read as `number`, if it is typed in digits alone and only signs
/// of structure part it from the scalar before it. The text of that one ends at `from`.
pub(super) fn next_numeral(source: &str, from: usize, number: u64) -> Option<Span> {
    let rest = source.get(from..)?;
    let rest = rest.strip_prefix(['"', '\'']).unwrap_or(rest);
    let rest = rest.trim_start_matches([' ', '\n', ':', ',', '[', ']', '{', '}', '-']);
    // Letters are taken along, so that `0x0` is not cut short.
    let after = rest.trim_start_matches(|c: char| c.is_ascii_alphanumeric());
    let span = source.len() - rest.len()..source.len() - after.len();
    (source[span.clone()].parse() == Ok(number)).then_some(span)
}

/// Skips white space, comments, and the signs that give YAML its structure.
fn skip_to_scalar(mut rest: &str) -> &str {
    loop {
        rest = rest.trim_start_matches(|c: char| c.is_whitespace() || ":,[]{}-?".contains(c));
        if !rest.starts_with('#') {
            return rest;
        }
        rest = below_first_line(rest);
    }
}

fn below_first_line(text: &str) -> &str {
    text.split_once('\n')
        .map_or("", |(_, below)| below.trim_start())
}

/// If `bytes` begin with a quote, where that is closed.
pub(in crate::formats) fn closing_quote(bytes: &[u8]) -> Option<usize> {
    let quote = *bytes
        .first()
        .filter(|first| matches!(first, b'"' | b'\''))?;
    let mut at = 1;
    while let Some(&byte) = bytes.get(at) {
        // Between double quotes a backslash escapes; between single ones a quote is doubled.
        let begins_escape = if quote == b'"' {
            byte == b'\\'
        } else {
            bytes[at..].starts_with(b"''")
        };
        if begins_escape {
            at += 2;
        } else if byte == quote {
            return Some(at);
        } else {
            at += 1;
        }
    }
    None
}

/// How many bytes at the start of `rest` were folded into `text`. Folding changes only white space,
/// so the two have equally many visible characters.
fn unfolded_length(rest: &str, text: &str) -> usize {
    let count = text.chars().filter(|c| !c.is_whitespace()).count();
    let visible = rest.char_indices().filter(|(_, c)| !c.is_whitespace());
    visible
        .take(count)
        .last()
        .map_or(0, |(at, c)| at + c.len_utf8())
}
