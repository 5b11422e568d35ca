//! The words of a line in Mata's format. One in double quotes may have spaces, and JSON's escapes.

use std::borrow::Cow;

use crate::base::text::{is_invisible, is_unprintable};
use crate::formats::quoting::quote;

/// The words of what is left of a line.
pub(super) struct MataTokens<'a> {
    rest: &'a str,
}

pub(super) fn tokens(line: &str) -> MataTokens<'_> {
    MataTokens { rest: line }
}

impl<'a> Iterator for MataTokens<'a> {
    type Item = Cow<'a, str>;

    fn next(&mut self) -> Option<Self::Item> {
        let line = self.rest.trim_start();
        if line.starts_with('"') {
            let mut strings = serde_json::Deserializer::from_str(line).into_iter::<String>();
            if let Some(Ok(text)) = strings.next() {
                self.rest = &line[strings.byte_offset()..];
                return Some(Cow::Owned(text));
            }
        }
        let (token, rest) = line.split_once(char::is_whitespace).unwrap_or((line, ""));
        self.rest = rest;
        if token.is_empty() {
            None
        } else {
            Some(Cow::Borrowed(token))
        }
    }
}

/// The words of a `%` line after its key, up to any comment. A `#` in quotes begins none.
pub(super) fn values(line: &str) -> Vec<Cow<'_, str>> {
    let mut words = tokens(line);
    let _key = words.next();
    let mut values = Vec::new();
    while !words.rest.trim_start().starts_with('#')
        && let Some(value) = words.next()
    {
        values.push(value);
    }
    values
}

/// `text` as one word, in quotes if it needs them.
pub(super) fn as_token(text: &str) -> Cow<'_, str> {
    let is_odd =
        |c: char| c.is_whitespace() || is_unprintable(c) || is_invisible(c) || "\"#\\".contains(c);
    if text.contains(is_odd) {
        quote(text).into()
    } else {
        text.into()
    }
}
