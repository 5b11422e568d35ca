//! The grammar of regexes. Tightest first: postfix operators, `~`, concatenation, `&`, union.

use std::iter::Peekable;
use std::vec::IntoIter;

use super::lexer::{Token, tokens};
use super::{Plus, Regex, Syntax};
use crate::automata::Alphabet;
use crate::base::limits::{NESTING, REGEX_SIZE};
use crate::base::text::quoted;
use crate::base::{Advice, Diagnostic, Error, Notes, Result, Span};
use crate::notation::too_deep;

pub(crate) fn parse(text: &str, syntax: Syntax<'_>, notes: &mut Notes) -> Result<Regex> {
    let mut tokens = tokens(text, syntax, notes)?;
    settle_plus(&mut tokens, syntax, notes)?;
    warn_of_other_readings(text, &tokens, notes);
    let counts = tokens.iter().filter(|(token, span)| {
        matches!(token, Token::Repeat(..)) && text[span.clone()].contains(',')
    });
    let counts: Vec<Span> = counts.map(|(_, span)| span.clone()).collect();

    let mut parser = Parser {
        text,
        tokens: tokens.into_iter().peekable(),
    };
    let (regex, _) = parser.union(0)?;
    if let Some((_, span)) = parser.tokens.next() {
        return Err(Error::at(span, "this `)` closes nothing").help("remove it, or add the `(`"));
    }
    if regex.size() > REGEX_SIZE {
        let message = format!(
            "with its counts multiplied out, this regex is over the limit of {REGEX_SIZE} symbols"
        );
        return Err(Error::at(0..text.len(), message).help("use smaller counts"));
    }
    if !counts.is_empty() {
        let alphabet = syntax
            .alphabet
            .cloned()
            .unwrap_or_else(|| regex.symbols(&Alphabet::default()));
        // Without a stated alphabet, the other digit may well be another operand's.
        let is_set = |span: &Span| {
            let known = text[span.clone()]
                .split(',')
                .filter(|side| alphabet.contains(side.trim_matches(['{', '}', ' '])))
                .count();
            known == 2
                || known == 1
                    && syntax.alphabet.is_none()
                    && text[span.clone()].replace(' ', "") == "{0,1}"
        };
        if let Some(span) = counts.into_iter().find(is_set) {
            let message = format!(
                "{} is read as a count of repetitions, not as a set",
                quoted(&text[span.clone()])
            );
            notes.warn(Diagnostic::at(span, message).help("a set of symbols is written (0|1)"));
        }
    }
    Ok(regex)
}

/// Replaces each `+` by what it means.
fn settle_plus(tokens: &mut [(Token, Span)], syntax: Syntax<'_>, notes: &mut Notes) -> Result<()> {
    let pluses: Vec<usize> = (0..tokens.len())
        .filter(|&at| tokens[at].0 == Token::Plus)
        .collect();
    let is_infix = |&at: &usize| {
        tokens
            .get(at + 1)
            .is_some_and(|next| next.0.starts_operand())
    };
    let stated = if syntax.jflap {
        Some(Plus::Union)
    } else {
        syntax.plus
    };
    let is_union =
        pluses.iter().all(is_infix) && !tokens.iter().any(|token| token.0 == Token::Union);
    let plus = stated.unwrap_or(if is_union { Plus::Union } else { Plus::Repeat });

    let is_lone = |&at: &usize| !is_infix(&at) || at == 0 || !tokens[at - 1].0.ends_operand();
    if let Some(at) = pluses
        .iter()
        .copied()
        .find(is_lone)
        .filter(|_| plus == Plus::Union)
    {
        let help = "for the empty word write ε; one or more of a is aa*";
        return Err(Error::at(
            tokens[at].1.clone(),
            "`+` is union here, and needs an operand on each side",
        )
        .help(help));
    }
    if let Some(at) = pluses
        .iter()
        .copied()
        .find(is_infix)
        .filter(|_| stated.is_none())
    {
        let (reading, advice) = if is_union {
            ("union", Advice::ReadPlusAsUnion)
        } else {
            ("repetition, one or more", Advice::ReadPlusAsRepeat)
        };
        notes.warn(
            Diagnostic::at(tokens[at].1.clone(), format!("`+` is read as {reading}"))
                .advise(advice),
        );
    }
    pluses.into_iter().for_each(|at| {
        tokens[at].0 = if plus == Plus::Union {
            Token::Union
        } else {
            Token::Repeat(1, None)
        }
    });
    Ok(())
}

fn warn_of_other_readings(text: &str, tokens: &[(Token, Span)], notes: &mut Notes) {
    let is_dot = |token: &(Token, Span)| {
        &text[token.1.clone()] == "." && matches!(token.0, Token::Operand(Regex::Class { .. }))
    };
    let between = |three: &&[(Token, Span)]| {
        three[0].0.ends_operand() && is_dot(&three[1]) && three[2].0.starts_operand()
    };
    if let Some(three) = tokens.windows(3).find(between) {
        let warning = Diagnostic::at(
            three[1].1.clone(),
            "`.` is read as any one symbol, not as concatenation",
        );
        notes.warn(warning.help("write Σ for any symbol, and nothing or · for concatenation"));
    }
}

/// A regex and the height of its tree, which every later recursion relies on being small.
type Parsed = (Regex, usize);

struct Parser<'a> {
    text: &'a str,
    tokens: Peekable<IntoIter<(Token, Span)>>,
}

impl Parser<'_> {
    fn eat(&mut self, token: &Token) -> Option<Span> {
        self.tokens
            .next_if(|next| next.0 == *token)
            .map(|next| next.1)
    }

    fn is_at_operand(&mut self) -> bool {
        self.tokens
            .peek()
            .is_some_and(|next| next.0.starts_operand())
    }

    fn lacks_operand(&self, span: Span, side: &str) -> Error {
        let operator = &self.text[span.clone()];
        let help = if operator.starts_with('{') {
            "a count follows what it repeats; a set of symbols is written (0|1)".to_owned()
        } else {
            format!("add one, or write the symbol as '{operator}'")
        };
        Error::at(
            span,
            format!("{} needs an operand to its {side}", quoted(operator)),
        )
        .help(help)
    }

    fn require_operand(&mut self, operator: Span) -> Result<()> {
        if self.is_at_operand() {
            Ok(())
        } else {
            Err(self.lacks_operand(operator, "right"))
        }
    }

    fn union(&mut self, depth: usize) -> Result<Parsed> {
        let mut parts = vec![self.intersection(depth)?];
        while self.eat(&Token::Union).is_some() {
            parts.push(self.intersection(depth)?);
        }
        Ok(join(parts, Regex::Union))
    }

    fn intersection(&mut self, depth: usize) -> Result<Parsed> {
        if let Some((_, span)) = self
            .tokens
            .next_if(|next| matches!(next.0, Token::Repeat(..) | Token::And | Token::Concat))
        {
            return Err(self.lacks_operand(span, "left"));
        }
        let mut parts = vec![self.concatenation(depth)?];
        while let Some(span) = self.eat(&Token::And) {
            self.require_operand(span)?;
            parts.push(self.concatenation(depth)?);
        }
        Ok(join(parts, |mut parts| {
            Regex::And(Box::new(parts.remove(0)), parts)
        }))
    }

    fn concatenation(&mut self, depth: usize) -> Result<Parsed> {
        let mut parts = Vec::new();
        while let Some((token, span)) = self.tokens.next_if(|next| next.0.starts_operand()) {
            parts.push(self.factor(token, span, depth)?);
            if let Some(span) = self.eat(&Token::Concat) {
                self.require_operand(span)?;
            }
        }
        Ok(join(parts, Regex::Concat))
    }

    /// The operand that starts with `token`, and its postfix operators.
    fn factor(&mut self, token: Token, span: Span, depth: usize) -> Result<Parsed> {
        if depth > NESTING {
            return Err(too_deep(span));
        }
        let (mut regex, mut height) = match token {
            Token::Operand(regex) => (regex, 0),
            Token::Not => {
                let next = self.tokens.next_if(|next| next.0.starts_operand());
                let (token, span) = next.ok_or_else(|| self.lacks_operand(span, "right"))?;
                let (inner, height) = self.factor(token, span, depth + 1)?;
                return Ok((Regex::Not(Box::new(inner)), height + 1));
            }
            _ => {
                let inner = self.union(depth + 1)?;
                let unclosed = || {
                    Error::at(span, "this `(` is never closed")
                        .help("add the `)`, or write the symbol as \\(")
                };
                self.eat(&Token::Close).ok_or_else(unclosed)?;
                inner
            }
        };
        while let Some((Token::Repeat(least, most), span)) = self
            .tokens
            .next_if(|next| matches!(next.0, Token::Repeat(..)))
        {
            if matches!(
                regex,
                Regex::Repeat {
                    least: 0,
                    most: None,
                    ..
                }
            ) && most != Some(0)
            {
                continue;
            }
            (regex, height) = (
                Regex::Repeat {
                    inner: Box::new(regex),
                    least,
                    most,
                },
                height + 1,
            );
            if height > 4 * NESTING {
                return Err(too_deep(span));
            }
        }
        Ok((regex, height))
    }
}

fn join(parts: Vec<Parsed>, node: impl FnOnce(Vec<Regex>) -> Regex) -> Parsed {
    match <[Parsed; 1]>::try_from(parts) {
        Ok([only]) => only,
        Err(parts) => {
            let height = parts.iter().map(|part| part.1).max().unwrap_or(0);
            (
                node(parts.into_iter().map(|part| part.0).collect()),
                height + 1,
            )
        }
    }
}
