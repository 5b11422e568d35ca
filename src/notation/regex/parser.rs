//! The grammar of regexes, by recursive descent. An empty concatenation is ε, so `()` and `a|` are
//! regexes.
//!
//! ```text
//! union         = intersection { "|" intersection }
//! intersection  = concatenation { "&" concatenation }
//! concatenation = { factor [ "·" ] }
//! factor        = "~" factor | ( operand | "(" union ")" ) { repeat }
//! ```
//!
//! The *depth* of a place is the number of `(` and `~` around it, and bounds the parser's own
//! recursion. The *height* of a tree bounds every later recursion over it.

use std::iter::Peekable;
use std::vec::IntoIter;

use super::token::{PlacedToken, Token};
use super::{Regex, Syntax, lexer, readings};
use crate::base::limits::{NESTING, REGEX_SIZE};
use crate::base::text::quoted;
use crate::base::{Error, Notes, Result, Span};
use crate::notation::latex::{self, Notation};
use crate::notation::too_deep;

/// A pair of brackets can hold a union, an intersection and a concatenation, and be repeated. But
/// postfix operators pile up without brackets, so the height needs a limit of its own.
const TALLEST: usize = 4 * NESTING;

pub(crate) fn parse(text: &str, syntax: Syntax<'_>, notes: &mut Notes) -> Result<Regex> {
    if syntax.jflap {
        return parse_plain(text, syntax, notes);
    }
    latex::read(
        text,
        Notation::Regex,
        syntax.alphabet,
        notes,
        |plain, notes| parse_plain(plain, syntax, notes),
    )
}

fn parse_plain(text: &str, syntax: Syntax<'_>, notes: &mut Notes) -> Result<Regex> {
    let mut tokens = lexer::tokens(text, syntax, notes)?;
    readings::settle_plus(&mut tokens, syntax, notes)?;
    readings::warn_of_dot(text, &tokens, notes);
    let counts = readings::counts_with_comma(text, &tokens);
    let regex = parse_tokens(text, tokens)?;
    readings::warn_of_set(text, &counts, &regex, syntax, notes);
    Ok(regex)
}

/// The regex of `tokens`, whose places are in `text`.
pub(super) fn parse_tokens(text: &str, tokens: Vec<PlacedToken>) -> Result<Regex> {
    let mut parser = Parser {
        text,
        tokens: tokens.into_iter().peekable(),
    };
    let regex = parser.union(0)?.regex;
    // A union ends only at the end of the text, or at a `)`.
    if let Some(stray) = parser.tokens.next() {
        let error = Error::at(stray.span, "this `)` closes nothing");
        return Err(error.help("remove it, or add the `(`"));
    }
    if regex.size() > REGEX_SIZE {
        let message = format!(
            "with its counts multiplied out, this regex is over the limit of {REGEX_SIZE} symbols"
        );
        return Err(Error::at(0..text.len(), message).help("use smaller counts"));
    }
    Ok(regex)
}

struct Parsed {
    regex: Regex,
    height: usize,
}

impl Parsed {
    /// The `node` of `parts`, or the part itself if there is only one.
    fn join(parts: Vec<Self>, node: fn(Vec<Regex>) -> Regex) -> Self {
        let parts = match <[Self; 1]>::try_from(parts) {
            Ok([only]) => return only,
            Err(parts) => parts,
        };
        let tallest = parts.iter().map(|part| part.height).max().unwrap_or(0);
        let regexes = parts.into_iter().map(|part| part.regex).collect();
        Self {
            regex: node(regexes),
            height: tallest + 1,
        }
    }
}

struct Parser<'a> {
    text: &'a str,
    tokens: Peekable<IntoIter<PlacedToken>>,
}

impl Parser<'_> {
    /// Reads the next token, if it passes `test`.
    fn next_if(&mut self, test: fn(&Token) -> bool) -> Option<PlacedToken> {
        self.tokens.next_if(|next| test(&next.token))
    }

    /// Reads `token` if it comes next, and says where it was.
    fn eat(&mut self, token: &Token) -> Option<Span> {
        let eaten = self.tokens.next_if(|next| next.token == *token)?;
        Some(eaten.span)
    }

    fn lacks_operand(&self, span: Span, side: &str) -> Error {
        let operator = &self.text[span.clone()];
        let message = format!("{} needs an operand to its {side}", quoted(operator));
        let help = if operator.starts_with('{') {
            "a count follows what it repeats; a set of symbols is written (0|1)".to_owned()
        } else {
            format!("add one, or write the symbol as '{operator}'")
        };
        Error::at(span, message).help(help)
    }

    fn require_operand_after(&mut self, operator: Span) -> Result<()> {
        match self.tokens.peek() {
            Some(next) if next.token.starts_operand() => Ok(()),
            _ => Err(self.lacks_operand(operator, "right")),
        }
    }

    fn union(&mut self, depth: usize) -> Result<Parsed> {
        let mut parts = vec![self.intersection(depth)?];
        while self.eat(&Token::Union).is_some() {
            parts.push(self.intersection(depth)?);
        }
        Ok(Parsed::join(parts, Regex::Union))
    }

    fn intersection(&mut self, depth: usize) -> Result<Parsed> {
        if let Some(operator) = self.next_if(needs_left_operand) {
            return Err(self.lacks_operand(operator.span, "left"));
        }
        let mut parts = vec![self.concatenation(depth)?];
        while let Some(operator) = self.eat(&Token::And) {
            self.require_operand_after(operator)?;
            parts.push(self.concatenation(depth)?);
        }
        Ok(Parsed::join(parts, |mut others| {
            let first = others.remove(0);
            Regex::And(Box::new(first), others)
        }))
    }

    fn concatenation(&mut self, depth: usize) -> Result<Parsed> {
        let mut parts = Vec::new();
        while let Some(first) = self.next_if(Token::starts_operand) {
            parts.push(self.factor(first, depth)?);
            if let Some(operator) = self.eat(&Token::Concat) {
                self.require_operand_after(operator)?;
            }
        }
        Ok(Parsed::join(parts, Regex::Concat))
    }

    /// The factor whose `first` token has been read, and starts an operand.
    fn factor(&mut self, first: PlacedToken, depth: usize) -> Result<Parsed> {
        if depth > NESTING {
            return Err(too_deep(first.span));
        }
        let operand = match first.token {
            Token::Not => return self.complement(first.span, depth),
            Token::Operand(regex) => Parsed { regex, height: 0 },
            _ => self.bracketed(first.span, depth)?,
        };
        self.repeated(operand)
    }

    /// What follows the `~` at `operator`.
    fn complement(&mut self, operator: Span, depth: usize) -> Result<Parsed> {
        let Some(first) = self.next_if(Token::starts_operand) else {
            return Err(self.lacks_operand(operator, "right"));
        };
        let inner = self.factor(first, depth + 1)?;
        Ok(Parsed {
            regex: Regex::Not(Box::new(inner.regex)),
            height: inner.height + 1,
        })
    }

    /// What follows the `(` at `open`.
    fn bracketed(&mut self, open: Span, depth: usize) -> Result<Parsed> {
        let inner = self.union(depth + 1)?;
        if self.eat(&Token::Close).is_none() {
            let error = Error::at(open, "this `(` is never closed");
            return Err(error.help("add the `)`, or write the symbol as \\("));
        }
        Ok(inner)
    }

    /// `operand` under the postfix operators that follow it.
    fn repeated(&mut self, mut operand: Parsed) -> Result<Parsed> {
        while let Some(operator) = self.next_if(Token::is_repeat)
            && let Token::Repeat { least, most } = operator.token
        {
            // Repeating a star changes nothing, unless it is repeated no times.
            if operand.regex.is_star() && most != Some(0) {
                continue;
            }
            let inner = Box::new(operand.regex);
            operand.regex = Regex::Repeat { inner, least, most };
            operand.height += 1;
            if operand.height > TALLEST {
                return Err(too_deep(operator.span));
            }
        }
        Ok(operand)
    }
}

fn needs_left_operand(token: &Token) -> bool {
    matches!(token, Token::Repeat { .. } | Token::And | Token::Concat)
}
