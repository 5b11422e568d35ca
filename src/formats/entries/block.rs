//! Cutting a map whose entries begin at the margin, and whose values are indented.

use super::{Entry, IsExpected, before_comment, has_content, indentation, is_marker, split_key};

/// The entry whose lines are being gathered.
struct Open {
    entry: Entry,
    /// The indentation of its key.
    margin: usize,
    /// The indentation of its value, if that begins on a line of its own and has begun.
    body: Option<usize>,
    has_begun: bool,
}

pub(super) fn cut(text: &str, is_expected: IsExpected<'_>) -> Vec<Entry> {
    let mut entries = Vec::new();
    let mut open: Option<Open> = None;
    for (at, line) in text.lines().enumerate() {
        if let Some((key, rest)) = opening(line, open.as_ref(), is_expected) {
            let next = Open {
                entry: Entry {
                    key,
                    line: at + 1,
                    column: line.chars().count() - rest.chars().count(),
                    typed: rest.to_owned(),
                },
                margin: indentation(line),
                body: None,
                has_begun: has_content(rest),
            };
            entries.extend(open.replace(next).map(|done| done.entry));
        } else if let Some(open) = &mut open {
            open.add(line);
        }
    }
    entries.extend(open.map(|done| done.entry));
    entries
}

/// The key and the rest of `line`, if it begins an entry.
fn opening<'a>(
    line: &'a str,
    open: Option<&Open>,
    is_expected: IsExpected<'_>,
) -> Option<(String, &'a str)> {
    if !has_content(line) {
        return None;
    }
    let indent = indentation(line);
    match open {
        Some(open) if indent > open.margin => {
            // An id after a stray space still stands out from the value above it.
            if open.body.is_none_or(|body| indent >= body) {
                return None;
            }
            split_key(line, is_expected).filter(|(key, _)| is_expected(key))
        }
        _ => split_key(line, is_expected).or_else(|| key_without_colon(line, is_expected)),
    }
}

/// An expected key that is alone on its line.
fn key_without_colon<'a>(line: &'a str, is_expected: IsExpected<'_>) -> Option<(String, &'a str)> {
    let key = before_comment(line).trim();
    let is_key = key.starts_with(char::is_alphanumeric) && is_expected(key);
    is_key.then(|| (key.to_owned(), ""))
}

impl Open {
    fn add(&mut self, line: &str) {
        self.entry.typed.push('\n');
        let indent = indentation(line);
        // A comment at the margin is about the next entry, and no part of this one's text.
        if is_marker(line) || (indent <= self.margin && !has_content(line)) {
            return;
        }
        if !self.has_begun && has_content(line) {
            self.has_begun = true;
            self.body = Some(indent);
        }
        self.entry.typed.push_str(line);
    }
}
