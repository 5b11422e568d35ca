//! The tokens of the DOT language. An *id* is DOT's word for any name or value.

use std::borrow::Cow;

use crate::base::text::quoted;
use crate::base::{Error, Result};

/// How each kind of comment begins and ends.
const COMMENTS: [(&str, &str); 3] = [("//", "\n"), ("#", "\n"), ("/*", "*/")];

pub(super) struct Id<'a> {
    /// Without its quotes or angle brackets.
    pub text: Cow<'a, str>,
    /// Whether it stood between angle brackets.
    pub is_html: bool,
}

/// A place in a text. Each method that looks for a token first skips white space and comments.
#[derive(Clone)]
pub(super) struct DotScanner<'a> {
    text: &'a str,
    rest: &'a str,
}

impl<'a> DotScanner<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, rest: text }
    }

    pub fn offset(&self) -> usize {
        self.text.len() - self.rest.len()
    }

    /// Skips white space and comments, and returns what is left.
    pub fn skip(&mut self) -> &'a str {
        loop {
            self.rest = self.rest.trim_start();
            let comment = COMMENTS
                .iter()
                .find(|(start, _)| self.rest.starts_with(start));
            let Some((_, end)) = comment else {
                return self.rest;
            };
            self.rest = self.rest.split_once(end).map_or("", |(_, after)| after);
        }
    }

    /// The error that the next token is not `what`.
    pub fn expected(&mut self, what: &str) -> Error {
        let found = match self.skip().chars().next() {
            Some(c) => quoted(&c.to_string()),
            None => "the end".to_owned(),
        };
        let at = self.offset();
        Error::at(at..at + 1, format!("expected {what}, found {found}"))
            .help("a transition is written p -> q [label=\"a, b\"]")
    }

    /// Reads `sign`, if that comes next.
    pub fn eat(&mut self, sign: &str) -> bool {
        let Some(after) = self.skip().strip_prefix(sign) else {
            return false;
        };
        self.rest = after;
        true
    }

    /// Reads `word`, in either case, if that comes next as a whole word.
    pub fn keyword(&mut self, word: &str) -> bool {
        let Some((start, after)) = self.skip().split_at_checked(word.len()) else {
            return false;
        };
        if !start.eq_ignore_ascii_case(word) || after.starts_with(is_id_char) {
            return false;
        }
        self.rest = after;
        true
    }

    /// Reads an id, if one comes next. `+` joins strings in quotes into one.
    pub fn id(&mut self) -> Result<Option<Id<'a>>> {
        let is_html = self.skip().starts_with('<');
        let is_quoted = self.rest.starts_with('"');
        let Some(first) = self.token()? else {
            return Ok(None);
        };
        let mut text = join_lines(first);
        while is_quoted && self.eat("+") {
            if !self.skip().starts_with('"') {
                return Err(self.expected("a string in quotes"));
            }
            let next = self.token()?.unwrap_or_default();
            text.to_mut().push_str(&join_lines(next));
        }
        Ok(Some(Id { text, is_html }))
    }

    /// Reads a name, a numeral, or what stands between quotes or angle brackets, if one comes next.
    fn token(&mut self) -> Result<Option<&'a str>> {
        let rest = self.skip();
        let length = if let Some(inside) = rest.strip_prefix('"') {
            closing_quote(inside)
        } else if let Some(inside) = rest.strip_prefix('<') {
            closing_angle_bracket(inside)
        } else {
            return Ok(self.bare_id());
        };
        let Some(length) = length else {
            let at = self.offset();
            return Err(Error::at(at..at + 1, "this is never closed").help("close it"));
        };
        self.rest = &rest[length + 2..];
        Ok(Some(&rest[1..=length]))
    }

    pub fn required_id(&mut self, what: &str) -> Result<Id<'a>> {
        self.id()?.ok_or_else(|| self.expected(what))
    }

    fn bare_id(&mut self) -> Option<&'a str> {
        // A minus sign belongs to a numeral, but not to an arrow.
        let unsigned = match self.rest.strip_prefix('-') {
            Some(digits) if digits.starts_with(|c: char| c.is_ascii_digit() || c == '.') => digits,
            _ => self.rest,
        };
        let after = unsigned.trim_start_matches(is_id_char);
        let id = &self.rest[..self.rest.len() - after.len()];
        self.rest = after;
        if id.is_empty() { None } else { Some(id) }
    }
}

/// The string without each line break that a backslash escapes.
fn join_lines(string: &str) -> Cow<'_, str> {
    if !string.contains("\\\n") {
        return string.into();
    }
    let mut joined = String::new();
    let mut is_escaped = false;
    for c in string.chars() {
        if is_escaped && c == '\n' {
            joined.pop();
        } else {
            joined.push(c);
        }
        is_escaped = c == '\\' && !is_escaped;
    }
    joined.into()
}

fn is_id_char(c: char) -> bool {
    c.is_alphanumeric() || c == '_' || c == '.' || !c.is_ascii()
}

/// Where the first quote is that no backslash escapes.
fn closing_quote(inside: &str) -> Option<usize> {
    let mut is_escaped = false;
    for (at, byte) in inside.bytes().enumerate() {
        match byte {
            _ if is_escaped => is_escaped = false,
            b'\\' => is_escaped = true,
            b'"' => return Some(at),
            _ => {}
        }
    }
    None
}

/// Where the first `>` is that closes no `<` of `inside`.
fn closing_angle_bracket(inside: &str) -> Option<usize> {
    let mut depth = 0usize;
    for (at, byte) in inside.bytes().enumerate() {
        match byte {
            b'<' => depth += 1,
            b'>' if depth == 0 => return Some(at),
            b'>' => depth -= 1,
            _ => {}
        }
    }
    None
}
