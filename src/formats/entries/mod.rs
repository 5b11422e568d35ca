//! A map in YAML or JSON whose values are files of their own, as in `answers.yaml`.
//!
//! The map is cut at its keys as text, and is never parsed as a whole, so a syntax error costs only
//! the entry that it is in. `block` cuts by indentation and `flow` by commas; `value` makes a file
//! of an entry.

mod block;
mod flow;
mod value;

use super::{decode, yaml};
use crate::base::{Notes, Result};
pub(crate) use value::unindented;

/// What stands in a blank form for all that is to be filled in.
pub(crate) const PLACEHOLDER: char = '…';

/// Says whether a key is one that the map should have. After a syntax error, cutting goes on at
/// the next such key.
pub(crate) type IsExpected<'a> = &'a dyn Fn(&str) -> bool;

#[derive(Debug)]
pub(crate) struct Entry {
    pub key: String,
    /// The line on which the value's text begins, counted from 1.
    pub line: usize,
    /// How many characters of that line come before it.
    column: usize,
    /// All from the colon to the next key.
    typed: String,
}

impl Entry {
    /// Whether its key is one of a spec's or a fooling set's.
    pub fn has_key_of_spec(&self) -> bool {
        yaml::is_key(&self.key) || yaml::is_family_key(&self.key)
    }
}

/// The entries of a file, in its order and with repeats. It fails only if the file is not text.
pub(crate) fn cut(bytes: Vec<u8>, is_expected: IsExpected<'_>) -> Result<Vec<Entry>> {
    let text = decode::unfenced(decode::decode(bytes, &mut Notes::default())?);
    let first = text.lines().find(|line| has_content(line));
    if first.is_some_and(|line| line.trim_start().starts_with('{')) {
        return Ok(flow::cut(&decode::straighten(text), is_expected));
    }
    Ok(block::cut(&text, is_expected))
}

fn is_comment(line: &str) -> bool {
    line.trim_start().starts_with('#')
}

/// Whether the line begins or ends a YAML document.
fn is_marker(line: &str) -> bool {
    matches!(before_comment(line).trim_end(), "---" | "...") || line.starts_with("%YAML")
}

fn has_content(line: &str) -> bool {
    !line.trim().is_empty() && !is_comment(line) && !is_marker(line)
}

/// The line up to a `#` that begins a word. Quotes are not heeded.
fn before_comment(line: &str) -> &str {
    let mut signs = line.match_indices('#').map(|(at, _)| at);
    let start = signs.find(|&at| at == 0 || line[..at].ends_with(char::is_whitespace));
    &line[..start.unwrap_or(line.len())]
}

fn indentation(line: &str) -> usize {
    line.chars().take_while(|c| c.is_whitespace()).count()
}

/// The key that `text` begins with, without its quotes, and all that follows its colon.
fn split_key<'a>(text: &'a str, is_expected: IsExpected<'_>) -> Option<(String, &'a str)> {
    let text = text.trim_start();
    let line = text.lines().next()?;
    if line.starts_with(['"', '\'']) {
        let end = quoted_length(line)?;
        let rest = text[end..].trim_start().strip_prefix(':')?;
        let key = yaml::parse(&line[..end]).ok()?;
        return Some((key.text("the id").ok()?.to_owned(), rest));
    }
    if line.starts_with(['{', '[', '}', ']', ',']) || line.starts_with("- ") {
        return None;
    }
    let line = before_comment(line);
    let colon = colon_after_key(line, is_expected)?;
    Some((line[..colon].trim_end().to_owned(), &text[colon + 1..]))
}

/// YAML wants a space after the colon, which people forget. So the first colon counts too, where
/// only that ends an expected key.
fn colon_after_key(line: &str, is_expected: IsExpected<'_>) -> Option<usize> {
    let is_spaced = |&at: &usize| {
        let after = &line[at + 1..];
        after.is_empty() || after.starts_with(char::is_whitespace)
    };
    let spaced = line.match_indices(':').map(|(at, _)| at).find(is_spaced);
    let first = line.find(':');
    for colon in [spaced, first].into_iter().flatten() {
        if is_expected(&line[..colon]) {
            return Some(colon);
        }
    }
    spaced
}

/// The length in bytes of the quoted text that `text` begins with, if it is closed.
fn quoted_length(text: &str) -> Option<usize> {
    let closer = yaml::closing_quote(text.as_bytes())?;
    Some(closer + 1)
}
