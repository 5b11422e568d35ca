//! Expands a document's own macros, and `\foreach`.

use std::rc::Rc;

use super::definition::{Definer, Definition, Macro};
use super::foreach::unroll;
use super::scoped::{Allowance, Scoped, endless};
use super::tokens::{Cursor, Kind, Token};
use crate::base::Result;
use crate::base::limits::NESTING;

/// How many tokens macros may give for each byte of the file.
const GROWTH: usize = 4;

pub(super) struct Macros<'a> {
    /// `None` stands for a macro with delimited parameters. It stays as it is, and so is unknown.
    defined: Scoped<Option<Rc<Macro<'a>>>>,
    allowance: Allowance,
}

impl<'a> Macros<'a> {
    pub fn new(file_bytes: usize) -> Self {
        Self {
            defined: Scoped::new(),
            allowance: Allowance::new(file_bytes, GROWTH),
        }
    }

    /// Learns the macros of the text before a picture. Returns its `\tikzset` and `\tikzstyle`
    /// commands that still hold at its end.
    pub fn read_preamble(&mut self, tokens: &[Token<'a>]) -> Result<Vec<Token<'a>>> {
        let mut settings = Vec::new();
        // For each open group, the length of `settings` at its start.
        let mut groups = Vec::new();
        let mut cursor = Cursor::new(tokens);
        loop {
            cursor.skip_spaces();
            let before = cursor.rest;
            let Some(token) = cursor.take() else {
                return Ok(settings);
            };
            match token.kind {
                Kind::Character('{') | Kind::Command("begin" | "begingroup") => {
                    groups.push(settings.len());
                    self.defined.open();
                }
                Kind::Character('}') | Kind::Command("end" | "endgroup") => {
                    if let Some(length) = groups.pop() {
                        settings.truncate(length);
                    }
                    self.defined.close();
                }
                Kind::Command(name @ ("tikzset" | "tikzstyle")) => {
                    cursor.argument()?;
                    if name == "tikzstyle" {
                        cursor.eat("+");
                        cursor.eat("=");
                        cursor.group('[')?;
                    }
                    settings.extend(cursor.passed_since(before));
                }
                Kind::Command(name) if self.sets_styles(name) => {
                    let called = self.call(name, token.at, &mut cursor)?;
                    settings.extend(called.unwrap_or_default());
                }
                Kind::Command(name) => {
                    // A definition that is still open has the picture in its body.
                    if let Some(definer) = Definer::of(name)
                        && self.define(definer, &mut cursor).is_err()
                    {
                        return Ok(settings);
                    }
                }
                Kind::Character(_) => {}
            }
        }
    }

    /// Whether `name` is a macro whose body begins by setting styles.
    fn sets_styles(&self, name: &str) -> bool {
        let Some(Some(definition)) = self.defined.get(name) else {
            return false;
        };
        let first = Cursor::new(&definition.body).take_command();
        matches!(first, Some("tikzset" | "tikzstyle"))
    }

    /// Adds the expansion of `tokens` to `out`.
    pub fn expand(
        &mut self,
        tokens: &[Token<'a>],
        depth: usize,
        out: &mut Vec<Token<'a>>,
    ) -> Result<()> {
        let mut cursor = Cursor::new(tokens);
        while let Some(token) = cursor.take_any() {
            if depth > NESTING {
                return Err(endless(token.at));
            }
            if let Kind::Command(name) = token.kind
                && let Some(definer) = Definer::of(name)
            {
                self.define(definer, &mut cursor)?;
                continue;
            }
            let replacement = match token.kind {
                Kind::Command("foreach") => Some(unroll(token.at, &mut cursor, self)?),
                Kind::Command(name) => self.call(name, token.at, &mut cursor)?,
                Kind::Character(_) => None,
            };
            if let Some(replacement) = replacement {
                self.expand(&replacement, depth + 1, out)?;
                continue;
            }
            match token.kind {
                Kind::Character('{') | Kind::Command("begin") => self.defined.open(),
                Kind::Character('}') | Kind::Command("end") => self.defined.close(),
                _ => {}
            }
            out.push(token);
        }
        Ok(())
    }

    pub fn spend(&mut self, tokens: usize, at: usize) -> Result<()> {
        self.allowance.spend(tokens, at)
    }

    /// Reads the definition that comes next, and learns it.
    fn define(&mut self, definer: Definer, cursor: &mut Cursor<'_, 'a>) -> Result<()> {
        let Some(Definition { name, meaning }) = definer.read(cursor)? else {
            return Ok(());
        };
        if definer == Definer::ProvideCommand && self.defined.get(name).is_some() {
            return Ok(());
        }
        // `\let` takes the meaning that a macro has now.
        if definer == Definer::Let
            && let Some(Macro { body, .. }) = &meaning
            && let Some(Kind::Command(other)) = body.first().map(|token| token.kind)
            && let Some(present) = self.defined.get(other).cloned()
        {
            self.defined.define(name, present);
            return Ok(());
        }
        self.defined.define(name, meaning.map(Rc::new));
        Ok(())
    }

    /// The body of the macro `name`, if there is one, with the arguments that come next.
    pub fn call(
        &mut self,
        name: &str,
        at: usize,
        cursor: &mut Cursor<'_, 'a>,
    ) -> Result<Option<Vec<Token<'a>>>> {
        let Some(Some(definition)) = self.defined.get(name).cloned() else {
            return Ok(None);
        };
        let mut arguments: Vec<&[Token<'a>]> = Vec::new();
        if let Some(default) = &definition.default {
            arguments.push(cursor.group('[')?.unwrap_or(default));
        }
        while arguments.len() < definition.parameters {
            arguments.push(cursor.argument()?);
        }
        self.substitute(&definition.body, &arguments, at).map(Some)
    }

    /// `body` with the `arguments` for its parameters. Its own tokens are placed `at` the call.
    fn substitute(
        &mut self,
        body: &[Token<'a>],
        arguments: &[&[Token<'a>]],
        at: usize,
    ) -> Result<Vec<Token<'a>>> {
        self.spend(body.len(), at)?;
        let mut replacement = Vec::new();
        let mut tokens = body.iter();
        while let Some(token) = tokens.next() {
            let mut kind = token.kind;
            if token.is('#')
                && let Some(next) = tokens.next()
            {
                if let Some(argument) = argument_named(next.kind, arguments) {
                    self.spend(argument.len(), at)?;
                    replacement.extend_from_slice(argument);
                    continue;
                }
                // So `##` becomes `#`, for a definition inside this one.
                kind = next.kind;
            }
            replacement.push(Token { kind, at });
        }
        Ok(replacement)
    }
}

/// The argument that the token after a `#` stands for, if it is the number of one.
fn argument_named<'t, 'a>(
    kind: Kind<'_>,
    arguments: &[&'t [Token<'a>]],
) -> Option<&'t [Token<'a>]> {
    let Kind::Character(digit) = kind else {
        return None;
    };
    let index = digit.to_digit(10)?.checked_sub(1)?;
    arguments.get(index as usize).copied()
}
