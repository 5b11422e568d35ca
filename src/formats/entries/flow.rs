//! Cutting a map in braces, such as a JSON object.

use super::{Entry, IsExpected, has_content, quoted_length, split_key};
use crate::base::Span;
use crate::formats::{decode, yaml};

/// A key is looked for only so many bytes into a line.
const LONGEST_KEY: usize = 1000;

pub(super) fn cut(text: &str, is_expected: IsExpected<'_>) -> Vec<Entry> {
    let mut entries = Vec::new();
    let mut place = Place::default();
    for stretch in stretches(text, is_expected) {
        for part in parts(text, stretch) {
            let start = part.start + leading_comments(&text[part.clone()]);
            let Some((key, typed)) = split_key(&text[start..part.end], is_expected) else {
                continue;
            };
            place.advance(text, part.end - typed.len());
            entries.push(Entry {
                key,
                line: place.lines_before + 1,
                column: place.column,
                typed: typed.to_owned(),
            });
        }
    }
    entries
}

/// A place in a text, which only moves on.
#[derive(Default)]
struct Place {
    offset: usize,
    lines_before: usize,
    column: usize,
}

impl Place {
    fn advance(&mut self, text: &str, to: usize) {
        for c in text[self.offset..to].chars() {
            if c == '\n' {
                self.lines_before += 1;
                self.column = 0;
            } else {
                self.column += 1;
            }
        }
        self.offset = to;
    }
}

/// The length of the lines without content that `text` begins with.
fn leading_comments(text: &str) -> usize {
    let lines = text.split_inclusive('\n');
    lines
        .take_while(|line| !has_content(line))
        .map(str::len)
        .sum()
}

/// All after the opening brace. If it has a syntax error, then brackets and quotes may be left
/// open, so it is divided at each line that begins with an expected key below the first key.
fn stretches(text: &str, is_expected: IsExpected<'_>) -> Vec<Span> {
    let top = leading_comments(text);
    let Some(brace) = text[top..].find('{') else {
        return Vec::new();
    };
    let mut start = top + brace + 1;
    let mut stretches = Vec::new();
    if yaml::parse(&decode::join_surrogates(text.to_owned())).is_err() {
        let after_comments = start + leading_comments(&text[start..]);
        let first_key = text.len() - text[after_comments..].trim_start().len();
        let margin = text[..first_key].rsplit('\n').next().map_or(0, str::len);
        for (end, _) in text.match_indices('\n').filter(|&(at, _)| at > first_key) {
            let line = text[end + 1..].lines().next().unwrap_or_default();
            let head = &line[..line.floor_char_boundary(LONGEST_KEY)];
            if line.len() - line.trim_start().len() <= margin
                && split_key(head, is_expected).is_some_and(|(key, _)| is_expected(&key))
            {
                stretches.push(start..end);
                start = end;
            }
        }
    }
    stretches.push(start..text.len());
    stretches
}

/// What lies between the outermost commas of `stretch`, up to the brace that closes the map.
fn parts(text: &str, stretch: Span) -> Vec<Span> {
    let bytes = text.as_bytes();
    let mut parts = Vec::new();
    let mut start = stretch.start;
    let mut at = start;
    let mut depth = 0_usize;
    let mut last_sign = b',';
    while at < stretch.end {
        let byte = bytes[at];
        let mut length = 1;
        match byte {
            // A quote opens only where a value can begin, so that the one in `q'` does not.
            b'"' | b'\'' if b"[{,:".contains(&last_sign) => {
                let rest = &text[at..stretch.end];
                length = quoted_length(rest).unwrap_or(rest.len());
            }
            b'#' if text[..at].ends_with(char::is_whitespace) => {
                let rest = &text[at..stretch.end];
                at += rest.find('\n').unwrap_or(rest.len());
                continue;
            }
            b'[' | b'{' => depth += 1,
            b',' | b'}' if depth == 0 => {
                parts.push(start..at);
                start = at + 1;
            }
            b']' | b'}' => depth = depth.saturating_sub(1),
            _ => {}
        }
        if !byte.is_ascii_whitespace() {
            last_sign = byte;
        }
        at += length;
    }
    parts.push(start..stretch.end);
    parts
}
