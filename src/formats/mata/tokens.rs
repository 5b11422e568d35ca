//! The lines of Mata's format, and their words. A word in double quotes may have spaces, and JSON's
//! escapes. `#` begins a comment, and `\` at the end of a line continues it.

use std::borrow::Cow;

use super::MATAS_EPSILON;
use crate::base::text::{is_invisible, is_unprintable, span_in, spells_empty_word};
use crate::formats::quoting::quote;

/// The lines that are neither blank nor comments, trimmed, each with those that continue it.
pub(super) fn content_lines(text: &str) -> impl Iterator<Item = &str> {
    let mut lines = text
        .lines()
        .map(str::trim)
        .filter(|line| !line.is_empty() && !line.starts_with('#'));
    std::iter::from_fn(move || {
        let first = lines.next()?;
        let mut last = first;
        while last.ends_with('\\')
            && let Some(next) = lines.next()
        {
            last = next;
        }
        text.get(span_in(text, first)?.start..span_in(text, last)?.end)
    })
}

pub(super) struct Token<'a> {
    pub text: Cow<'a, str>,
    /// In quotes, no character has a meaning of its own.
    pub is_quoted: bool,
}

/// The words of what is left of a line.
pub(super) struct MataTokens<'a> {
    rest: &'a str,
    /// The characters that are words by themselves.
    operators: &'static [char],
}

pub(super) fn tokens(line: &str) -> MataTokens<'_> {
    MataTokens {
        rest: line,
        operators: &[],
    }
}

/// The words of a `%` line after its key. They are a formula, which needs no spaces.
pub(super) fn formula(line: &str) -> MataTokens<'_> {
    let mut words = tokens(line);
    let _key = words.next();
    words.operators = &['|', '&', '!', '(', ')'];
    words
}

impl<'a> Iterator for MataTokens<'a> {
    type Item = Token<'a>;

    fn next(&mut self) -> Option<Self::Item> {
        self.skip_blanks();
        let line = self.rest;
        if let Some((text, length)) = in_quotes(line) {
            self.rest = &line[length..];
            return Some(Token {
                text: text.into(),
                is_quoted: true,
            });
        }
        let length = if line.starts_with(self.operators) {
            1
        } else {
            self.length_of_word()
        };
        let (word, rest) = line.split_at(length);
        self.rest = rest;
        (!word.is_empty()).then_some(Token {
            text: word.into(),
            is_quoted: false,
        })
    }
}

impl MataTokens<'_> {
    fn skip_blanks(&mut self) {
        self.rest = self.rest.trim_start();
        while self.rest.starts_with('#') || is_continuation(self.rest) {
            let (_, below) = self.rest.split_once('\n').unwrap_or_default();
            self.rest = below.trim_start();
        }
    }

    fn length_of_word(&self) -> usize {
        // The brackets of a name such as `q(1)` are part of it.
        let mut open_brackets = 0_usize;
        for (at, c) in self.rest.char_indices() {
            match c {
                '(' => open_brackets += 1,
                ')' if open_brackets > 0 => open_brackets -= 1,
                '\\' if is_continuation(&self.rest[at..]) => return at,
                _ if c == '#' || c.is_whitespace() || self.operators.contains(&c) => return at,
                _ => {}
            }
        }
        self.rest.len()
    }
}

/// Whether `text` begins with a `\` that ends its line.
fn is_continuation(text: &str) -> bool {
    text.strip_prefix('\\').is_some_and(|after| {
        let after = after.trim_start_matches([' ', '\t']);
        after.is_empty() || after.starts_with('\n')
    })
}

/// The string that `line` begins with, and its length with the quotes.
fn in_quotes(line: &str) -> Option<(String, usize)> {
    let inside = line.strip_prefix('"')?;
    let mut strings = serde_json::Deserializer::from_str(line).into_iter::<String>();
    if let Some(Ok(text)) = strings.next() {
        return Some((text, strings.byte_offset()));
    }
    // To Mata, a backslash before anything but a quote is itself.
    let mut is_escaped = false;
    for (at, c) in inside.char_indices().take_while(|&(_, c)| c != '\n') {
        if c == '"' && !is_escaped {
            return Some((inside[..at].replace("\\\"", "\""), at + 2));
        }
        is_escaped = c == '\\' && !is_escaped;
    }
    None
}

/// `text` as one word, in quotes if it needs them.
pub(super) fn as_token(text: &str) -> Cow<'_, str> {
    let is_odd = |c: char| {
        c.is_whitespace() || is_unprintable(c) || is_invisible(c) || "\"#\\@%&|!()[,".contains(c)
    };
    if text.contains(is_odd) || text == MATAS_EPSILON || spells_empty_word(text) {
        quote(text).into()
    } else {
        text.into()
    }
}
