//! The parser of set-builders: recursive descent that backtracks, and reports the failure that got furthest.
//!
//! This file has languages, sets and variables; its neighbours have words, numbers and conditions.

mod conditions;
mod cursor;
mod numbers;
mod slips;
mod words;

use itertools::Itertools;

use super::{Condition, Expression, Num, Pattern, Piece, Set, SetBuilder, Test, Var, Vars};
use crate::automata::Alphabet;
use crate::base::limits::{NESTING, SET_BUILDER_SIZE};
use crate::base::text::quoted;
use crate::base::{Budget, Diagnostic, Error, Notes, Result, Span};
use crate::notation::regex::Plus;
use crate::notation::too_deep;
use cursor::Cursor;

/// Backtracking could take exponential time on nested brackets; no real set-builder comes near this.
const MOST_ATTEMPTS: usize = 200_000;
/// Each has a bit in a [`Vars`], and the provers need one more.
const MOST_VARIABLES: usize = Vars::BITS as usize - 1;

pub(crate) fn parse(
    text: &str,
    alphabet: &Alphabet,
    plus: Option<Plus>,
    budget: &Budget,
    notes: &mut Notes,
) -> Result<SetBuilder> {
    let mut parser = Parser::new(text, alphabet, budget)?;
    parser.plus = plus;
    let language = parser.whole(Parser::language)?;
    parser
        .warnings
        .into_iter()
        .for_each(|warning| notes.warn(warning));
    Ok(SetBuilder {
        alphabet: alphabet.clone(),
        letters: parser.letters,
        language,
    })
}

/// Reads the words of a family, such as `a^n b` or `{ a^n b | n >= 1 }`: letters, and powers in at most one variable. Also
/// gives the variable's first value.
pub(crate) fn parse_pumped(
    text: &str,
    alphabet: &Alphabet,
    budget: &Budget,
) -> Result<(Pattern, usize)> {
    let mut parser = Parser::new(text, alphabet, budget)?;
    parser.is_binding = true;
    let family = parser.whole(Parser::family)?;
    match &parser.variables[..] {
        variables if let Some(word) = variables.iter().find(|variable| variable.is_word) => Err(
            crate::notation::outside_alphabet(word.span.clone(), &word.name, alphabet),
        ),
        [_, second, ..] => Err(Error::at(
            second.span.clone(),
            "a family has one index, and this is a second",
        )
        .help("use the same variable in each exponent, as in a^n b^(2n)")),
        _ if parser.letters.len() > alphabet.len() => Err(Error::at(
            0..text.len(),
            "a family cannot leave the alphabet",
        )),
        _ => Ok(family),
    }
}

#[derive(Clone)]
struct Variable {
    /// Empty once the variable is out of scope.
    name: String,
    is_word: bool,
    span: Span,
}

/// The parser has failed here; the cause is in [`Parser::failure`].
struct Failed;

type Parsed<T> = std::result::Result<T, Failed>;

struct Parser<'a> {
    cursor: Cursor,
    alphabet: &'a Alphabet,
    letters: Vec<String>,
    plus: Option<Plus>,
    budget: &'a Budget,
    variables: Vec<Variable>,
    /// Whether an unknown letter is a new word variable, as it is in a set's own pattern.
    is_binding: bool,
    warnings: Vec<Diagnostic>,
    /// The failure that got furthest, and how far. A failure that no other reading could mend counts as furthest of all.
    failure: (usize, Error),
    depth: usize,
    attempts: usize,
}

impl<'a> Parser<'a> {
    fn new(text: &str, alphabet: &'a Alphabet, budget: &'a Budget) -> Result<Self> {
        if let Some((offset, _)) = text.char_indices().nth(SET_BUILDER_SIZE) {
            let message =
                format!("this set-builder is over the limit of {SET_BUILDER_SIZE} characters");
            return Err(Error::at(offset..offset, message)
                .help("write the language as a regex, a grammar or a list of words"));
        }
        let cursor = Cursor::new(text, alphabet);
        Ok(Self {
            letters: words::letters(&cursor, alphabet),
            cursor,
            alphabet,
            plus: None,
            budget,
            variables: Vec::new(),
            is_binding: false,
            warnings: Vec::new(),
            failure: (0, Error::at(0..0, "this is empty")),
            depth: 0,
            attempts: 0,
        })
    }

    fn whole<T>(&mut self, parse: fn(&mut Self) -> Parsed<T>) -> Result<T> {
        let parsed = parse(self).and_then(|value| match self.cursor.peek() {
            None if self.failure.0 < usize::MAX => Ok(value),
            _ => self.expected(
                "the end",
                "sets are joined by ∪ or `union`, and may be starred; there is no other operation",
            ),
        });
        parsed.map_err(|Failed| self.failure.1.clone())
    }

    /// Fails at the text from `start` to here. Another reading may still succeed.
    fn fail<T>(
        &mut self,
        start: usize,
        message: impl AsRef<str>,
        help: impl AsRef<str>,
    ) -> Parsed<T> {
        let reach = self.cursor.span_from(start).end;
        if reach > self.failure.0 {
            self.failure = (
                reach,
                Error::at(self.cursor.span_from(start), message).help(help),
            );
        }
        Err(Failed)
    }

    /// Fails for good.
    fn refuse<T>(&mut self, error: Error) -> Parsed<T> {
        if self.failure.0 < usize::MAX {
            self.failure = (usize::MAX, error);
        }
        Err(Failed)
    }

    fn refuse_from<T>(
        &mut self,
        start: usize,
        message: impl AsRef<str>,
        help: impl AsRef<str>,
    ) -> Parsed<T> {
        self.refuse(Error::at(self.cursor.span_from(start), message).help(help))
    }

    fn expected<T>(&mut self, what: &str, help: &str) -> Parsed<T> {
        let word: String = self
            .cursor
            .ahead()
            .iter()
            .take_while(|c| c.is_alphanumeric())
            .collect();
        let found = self
            .cursor
            .peek()
            .map(|c| quoted(&if word.is_empty() { c.to_string() } else { word }));
        let message = format!(
            "expected {what}, found {}",
            found.as_deref().unwrap_or("the end")
        );
        // At the end of the text a span is empty, and would lose to the failures just before it.
        self.failure.0 -= usize::from(
            found.is_none()
                && self.failure.0 == self.cursor.span_from(self.cursor.at).end
                && self.failure.0 > 0,
        );
        self.fail(self.cursor.at, message, help)
    }

    fn need(&mut self, text: &str) -> Parsed<()> {
        if self.cursor.eat(text) {
            Ok(())
        } else {
            self.expected(
                &format!("`{text}`"),
                "add it here, or look for a slip just before",
            )
        }
    }

    /// Tries one reading, and goes back if it fails.
    fn attempt<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<Option<T>> {
        let (at, variables, warnings) =
            (self.cursor.at, self.variables.clone(), self.warnings.len());
        self.attempts += 1;
        if self.attempts > MOST_ATTEMPTS {
            return self.refuse(too_deep(self.cursor.span_from(at)));
        }
        let parsed = parse(self).ok();
        if parsed.is_none() {
            (self.cursor.at, self.variables) = (at, variables);
            self.warnings.truncate(warnings);
        }
        if self.failure.0 == usize::MAX {
            Err(Failed)
        } else {
            Ok(parsed)
        }
    }

    /// Parses one level deeper.
    fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.depth >= NESTING {
            return self.refuse(too_deep(self.cursor.span_from(self.cursor.at)));
        }
        self.depth += 1;
        let parsed = parse(self);
        self.depth -= 1;
        parsed
    }

    fn bracketed<T>(
        &mut self,
        close: &str,
        parse: impl FnOnce(&mut Self) -> Parsed<T>,
    ) -> Parsed<T> {
        let inner = self.nested(parse)?;
        self.need(close).map(|()| inner)
    }

    fn separated<T>(
        &mut self,
        separator: &str,
        parse: fn(&mut Self) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        let mut items = vec![parse(self)?];
        while self.cursor.eat(separator) {
            items.push(parse(self)?);
        }
        Ok(items)
    }

    fn find(&self, name: &str) -> Option<Var> {
        self.variables
            .iter()
            .rposition(|variable| variable.name == name)
    }

    /// A new variable, whose name was read from `start` to here.
    fn declare(&mut self, name: String, is_word: bool, start: usize) -> Parsed<Var> {
        if self.variables.len() == MOST_VARIABLES {
            return self.refuse_from(
                start,
                format!("a set is limited to {MOST_VARIABLES} variables"),
                "split it into a union",
            );
        }
        self.variables.push(Variable {
            name,
            is_word,
            span: self.cursor.span_from(start),
        });
        Ok(self.variables.len() - 1)
    }

    fn family(&mut self) -> Parsed<(Pattern, usize)> {
        let has_braces = self.cursor.eat("{");
        let (pattern, mut first) = (self.pattern()?, 0);
        if has_braces && self.cursor.eat_any(&["|", ":"]).is_some() {
            let start = self.cursor.at;
            let bound = if let Condition::Test(Test::NonNegative(num)) = self.condition()? {
                num.in_lengths()
            } else {
                None
            };
            let Some(bound) = bound.filter(|bound| bound.terms() == [(0, 1)]) else {
                return self.refuse_from(
                    start,
                    "a family's index can only have a lower bound",
                    "write the words alone, as in a^(2n+1)",
                );
            };
            first = (-bound.constant()).max(0) as usize;
        }
        if has_braces { self.need("}") } else { Ok(()) }.map(|()| (pattern, first))
    }

    fn language(&mut self) -> Parsed<Expression> {
        let mut parts = self.separated("union", Self::starred)?;
        Ok(if parts.len() == 1 {
            parts.remove(0)
        } else {
            Expression::Union(parts)
        })
    }

    fn starred(&mut self) -> Parsed<Expression> {
        let inner = if self.cursor.eat("(") {
            self.bracketed(")", Self::language)?
        } else if self.cursor.eat("{") {
            Expression::Set(Box::new(self.set()?))
        } else {
            return self.expected(
                "`{`",
                "a set-builder needs its braces: { a^n b^n | n >= 0 }",
            );
        };
        Ok(if self.cursor.eat_any(&["*", "^*"]).is_some() {
            Expression::Star(Box::new(inner))
        } else {
            inner
        })
    }

    fn set(&mut self) -> Parsed<Set> {
        self.variables.clear();
        let start = self.cursor.at;
        self.is_binding = true;
        let written = self.pattern()?;
        self.is_binding = false;
        self.refuse_letter_as_variable(start)?;
        let mut conditions = Vec::new();
        if self.cursor.eat("in") {
            conditions.push(Condition::In(written.clone(), self.domain()?));
        }
        if self.cursor.eat_any(&["|", ":"]).is_some() {
            conditions.extend(self.condition()?.conjuncts().into_iter().cloned());
            if !self.cursor.eat("}") {
                return self.expected(
                    "`,`, `and`, `or` or `}`",
                    "join conditions with a comma, and close the set with `}`",
                );
            }
        } else if !self.cursor.eat("}") {
            return self.expected(
                "`|` or `}`",
                "a set is { pattern | condition }; quote a symbol such as '(' or ','",
            );
        }
        self.warn_of_slips(&written, &conditions);
        let pattern = self.with_plain_exponents(&written, &mut conditions)?;
        let words = self
            .variables
            .iter()
            .positions(|variable| variable.is_word)
            .fold(0, |words, var| words | 1 << var);
        Ok(Set {
            pattern,
            conditions,
            written,
            variables: self.variables.len(),
            words,
        })
    }

    /// Gives each exponent that is not a constant or a variable a variable of its own.
    fn with_plain_exponents(
        &mut self,
        pattern: &Pattern,
        conditions: &mut Vec<Condition>,
    ) -> Parsed<Pattern> {
        let mut pieces = pattern.0.clone();
        for piece in &mut pieces {
            if let Piece::Power(body, exponent) = piece {
                *body = self.with_plain_exponents(body, conditions)?;
                if !matches!(exponent, Num::Var(_))
                    && exponent.as_constant().is_none_or(|count| count < 0)
                {
                    let count = Num::Var(self.declare(String::new(), false, self.cursor.at - 1)?);
                    conditions.push(
                        Test::Zero(count.clone().minus(std::mem::replace(exponent, count))).into(),
                    );
                }
            }
        }
        Ok(Pattern(pieces))
    }
}
