//! Expands a document's own macros, and `\foreach`.

use std::rc::Rc;

use super::foreach::unroll;
use super::scoped::{Allowance, Scoped, endless};
use super::tokens::{Cursor, Kind, Token, text_of};
use crate::base::Result;
use crate::base::limits::NESTING;

/// How many tokens macros may give for each byte of the file.
const GROWTH: usize = 4;

struct Macro<'a> {
    parameters: usize,
    /// The value of the first parameter, if that is optional.
    default: Option<Vec<Token<'a>>>,
    body: Vec<Token<'a>>,
}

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
        let mut groups = Vec::new();
        let mut cursor = Cursor::new(tokens);
        loop {
            cursor.peek();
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
                    settings.truncate(groups.pop().unwrap_or(settings.len()));
                    self.defined.close();
                }
                Kind::Command(name @ ("tikzset" | "tikzstyle")) => {
                    cursor.argument()?;
                    if name == "tikzstyle" {
                        cursor.eat("+");
                        cursor.eat("=");
                        cursor.group('[')?;
                    }
                    settings.extend(&before[..before.len() - cursor.rest.len()]);
                }
                Kind::Command(name) if self.sets_styles(name) => {
                    let called = self.call(name, token.at, &mut cursor)?;
                    settings.extend(called.unwrap_or_default());
                }
                Kind::Command(name) => {
                    // A definition that is still open has the picture in its body.
                    if self.define(name, &mut cursor).is_err() {
                        return Ok(settings);
                    }
                }
                Kind::Character(_) => {}
            }
        }
    }

    fn sets_styles(&self, name: &str) -> bool {
        let Some(Some(definition)) = self.defined.get(name) else {
            return false;
        };
        let first = Cursor::new(&definition.body).peek();
        first.is_some_and(|token| matches!(token.kind, Kind::Command("tikzset" | "tikzstyle")))
    }

    /// Adds the expansion of `tokens` to `out`.
    pub fn expand(
        &mut self,
        tokens: &[Token<'a>],
        depth: usize,
        out: &mut Vec<Token<'a>>,
    ) -> Result<()> {
        let mut cursor = Cursor::new(tokens);
        while let Some((&token, rest)) = cursor.rest.split_first() {
            cursor.rest = rest;
            if depth > NESTING {
                return Err(endless(token.at));
            }
            let replacement = match token.kind {
                Kind::Command("foreach") => Some(unroll(token.at, &mut cursor, self)?),
                Kind::Command(name) if self.define(name, &mut cursor)? => continue,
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

    /// Reads a definition, if `command` begins one.
    fn define(&mut self, command: &str, cursor: &mut Cursor<'_, 'a>) -> Result<bool> {
        let is_latex = matches!(
            command,
            "newcommand" | "renewcommand" | "providecommand" | "DeclareRobustCommand"
        );
        if !is_latex && !matches!(command, "def" | "gdef" | "let") {
            return Ok(false);
        }
        cursor.eat("*");
        let name = Cursor::new(cursor.argument()?).peek();
        let Some(Kind::Command(name)) = name.map(|token| token.kind) else {
            return Ok(true);
        };
        let mut parameters = Some(0);
        let mut default = None;
        if is_latex {
            if let Some(count) = cursor.group_text('[')? {
                parameters = count.parse::<usize>().ok().filter(|&count| count <= 9);
            }
            default = cursor.group('[')?.map(<[_]>::to_vec);
        } else if command == "let" {
            cursor.eat("=");
        } else {
            let length = cursor
                .rest
                .iter()
                .take_while(|token| !token.is('{'))
                .count();
            let (pattern, rest) = cursor.rest.split_at(length);
            cursor.rest = rest;
            let pattern = text_of(pattern);
            parameters = "#1#2#3#4#5#6#7#8#9"
                .starts_with(&pattern)
                .then_some(pattern.len() / 2);
        }
        let body = cursor.argument()?.to_vec();
        if command == "providecommand" && self.defined.get(name).is_some() {
            return Ok(true);
        }
        // `\let` takes the meaning that a macro has now.
        if command == "let"
            && let Some(Kind::Command(other)) = body.first().map(|token| token.kind)
            && let Some(meaning) = self.defined.get(other).cloned()
        {
            self.defined.define(name, meaning);
            return Ok(true);
        }
        let definition = parameters.map(|parameters| {
            Rc::new(Macro {
                parameters,
                default,
                body,
            })
        });
        self.defined.define(name, definition);
        Ok(true)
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
        self.spend(definition.body.len(), at)?;
        let mut replacement = Vec::new();
        let mut body = definition.body.iter();
        while let Some(token) = body.next() {
            let mut kind = token.kind;
            if token.is('#')
                && let Some(next) = body.next()
            {
                kind = next.kind;
                if let Kind::Character(digit @ '1'..='9') = kind
                    && let Some(argument) = arguments.get(digit as usize - '1' as usize)
                {
                    self.spend(argument.len(), at)?;
                    replacement.extend_from_slice(argument);
                    continue;
                }
            }
            replacement.push(Token { kind, at });
        }
        Ok(Some(replacement))
    }
}
