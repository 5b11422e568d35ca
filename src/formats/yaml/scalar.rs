//! Finding a scalar in the source when the parser does not say where it is: when escapes or folded
//! lines make its text differ from what was typed.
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
    if !is_block && let Some(closer) = closing_quote(rest) {
        return start + 1..start + closer;
    }
    start..start + unfolded_length(rest, text)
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

/// If `rest` begins with a quote, where that is closed.
fn closing_quote(rest: &str) -> Option<usize> {
    let bytes = rest.as_bytes();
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
