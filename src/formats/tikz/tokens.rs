//! TeX's tokens, and a cursor over them.

use crate::base::{Error, Result, Span};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Kind<'a> {
    /// A name, without its backslash.
    Command(&'a str),
    /// Any run of white space is one `' '`.
    Character(char),
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token<'a> {
    pub kind: Kind<'a>,
    /// Where it was typed, or where the macro that gave it was called.
    pub at: usize,
}

impl Token<'_> {
    pub fn is(&self, character: char) -> bool {
        self.kind == Kind::Character(character)
    }
}

/// The tokens of `text`, without comments.
pub(super) fn tokens(text: &str) -> Vec<Token<'_>> {
    let mut tokens = Vec::new();
    let mut rest = text;
    while let Some(first) = rest.chars().next() {
        let at = text.len() - rest.len();
        rest = &rest[first.len_utf8()..];
        let kind = if first == '%' {
            let next_line = rest.split_once('\n').map_or("", |(_, after)| after);
            rest = next_line.trim_start();
            continue;
        } else if first == '\\' {
            let letters = rest.bytes().take_while(u8::is_ascii_alphabetic).count();
            let one_character = rest.chars().next().map_or(0, char::len_utf8);
            let (name, after) = rest.split_at(letters.max(one_character));
            rest = after;
            Kind::Command(name)
        } else if first.is_whitespace() {
            rest = rest.trim_start();
            Kind::Character(' ')
        } else {
            Kind::Character(first)
        };
        tokens.push(Token { kind, at });
    }
    tokens
}

/// The tokens as LaTeX again, trimmed.
pub(super) fn text_of(tokens: &[Token<'_>]) -> String {
    let mut text = String::new();
    let mut follows_word = false;
    for token in tokens {
        match token.kind {
            Kind::Command(name) => {
                text.push('\\');
                text.push_str(name);
                follows_word = name.starts_with(|c: char| c.is_ascii_alphabetic());
            }
            Kind::Character(character) => {
                if follows_word && character.is_ascii_alphabetic() {
                    text.push_str("{}");
                }
                text.push(character);
                follows_word = false;
            }
        }
    }
    text.trim().to_owned()
}

/// The parts of `tokens` between the separators that no braces or round brackets enclose.
pub(super) fn split<'t, 'a>(tokens: &'t [Token<'a>], separator: char) -> Vec<&'t [Token<'a>]> {
    let mut depth = 0_usize;
    let is_separator = |token: &Token<'_>| {
        match token.kind {
            Kind::Character('{' | '(') => depth += 1,
            Kind::Character('}' | ')') => depth = depth.saturating_sub(1),
            _ => {}
        }
        depth == 0 && token.is(separator)
    };
    tokens.split(is_separator).collect()
}

/// Each step passes over the spaces before what it takes.
#[derive(Clone, Copy)]
pub(super) struct Cursor<'t, 'a> {
    pub rest: &'t [Token<'a>],
    /// Where the last token that was taken stands.
    last: usize,
}

impl<'t, 'a> Cursor<'t, 'a> {
    pub fn new(rest: &'t [Token<'a>]) -> Self {
        Self { rest, last: 0 }
    }

    pub fn skip_spaces(&mut self) {
        while let [first, rest @ ..] = self.rest
            && (first.is(' ') || first.kind == Kind::Command("par"))
        {
            self.rest = rest;
        }
    }

    pub fn peek(&mut self) -> Option<Token<'a>> {
        self.skip_spaces();
        self.rest.first().copied()
    }

    pub fn take(&mut self) -> Option<Token<'a>> {
        let token = self.peek()?;
        self.advance(1);
        Some(token)
    }

    /// Takes the very next token, even if it is a space.
    pub fn take_any(&mut self) -> Option<Token<'a>> {
        let (&token, rest) = self.rest.split_first()?;
        self.rest = rest;
        Some(token)
    }

    /// Takes the name of the command that comes next. Any other token is taken too.
    pub fn take_command(&mut self) -> Option<&'a str> {
        match self.take()?.kind {
            Kind::Command(name) => Some(name),
            Kind::Character(_) => None,
        }
    }

    /// All that has been passed since the cursor was at `earlier`.
    pub fn passed_since(&self, earlier: &'t [Token<'a>]) -> &'t [Token<'a>] {
        &earlier[..earlier.len() - self.rest.len()]
    }

    fn advance(&mut self, count: usize) {
        let (taken, rest) = self.rest.split_at(count);
        self.last = taken.last().map_or(self.last, |token| token.at);
        self.rest = rest;
    }

    /// Where the next token stands.
    pub fn here(&mut self) -> usize {
        self.peek().map_or(self.last, |token| token.at)
    }

    /// From `start` up to the last token taken.
    pub fn span_from(&self, start: usize) -> Span {
        start..self.last.max(start)
    }

    /// Takes these characters if they come next.
    pub fn eat(&mut self, word: &str) -> bool {
        self.skip_spaces();
        let mut tokens = self.rest.iter();
        let is_next = word
            .chars()
            .all(|c| tokens.next().is_some_and(|token| token.is(c)));
        if is_next {
            self.advance(word.chars().count());
        }
        is_next
    }

    /// What is inside the brackets that come next, if they begin with `opening`.
    pub fn group(&mut self, opening: char) -> Result<Option<&'t [Token<'a>]>> {
        let Some(first) = self.peek().filter(|token| token.is(opening)) else {
            return Ok(None);
        };
        let closing = match opening {
            '[' => ']',
            '(' => ')',
            _ => '}',
        };
        let mut depth = 0_usize;
        let mut braces = 0_usize;
        for (index, token) in self.rest.iter().enumerate() {
            if braces == 0 && token.is(opening) {
                depth += 1;
            } else if braces == 0 && token.is(closing) {
                depth -= 1;
            } else if token.is('{') {
                braces += 1;
            } else if token.is('}') {
                braces = braces.saturating_sub(1);
            }
            if depth == 0 {
                let inside = &self.rest[1..index];
                self.advance(index + 1);
                return Ok(Some(inside));
            }
        }
        let message = format!("this `{opening}` is never closed");
        Err(Error::at(first.at..first.at, message).help(format!("add the `{closing}`")))
    }

    pub fn group_text(&mut self, opening: char) -> Result<Option<String>> {
        Ok(self.group(opening)?.map(text_of))
    }

    /// A macro's argument: a group in braces, or one token.
    pub fn argument(&mut self) -> Result<&'t [Token<'a>]> {
        if let Some(group) = self.group('{')? {
            return Ok(group);
        }
        let argument = self.rest.get(..1).unwrap_or_default();
        self.advance(argument.len());
        Ok(argument)
    }
}
