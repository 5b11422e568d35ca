//! Quantifiers that follow their body, as in `n = 2k for some k` and `w[i] = 0 for all i`.
//!
//! The body cannot be read before its variables are known, so the quantifier is looked for first.
//!
//! It reaches back no further than it must. In `|w| > 0 and w[i] = 0 for all i`, the first test does
//! not speak of i and so stays *outside*. Inside, it would hold of ε, which has no position.

use super::conditions::equivalence;
use super::state::{Failed, Parsed, Parser};
use crate::notation::setbuilder::{Condition, Vars};

/// After one of these, `for all` begins a condition and ends none.
const OPENERS: [&str; 6] = [" and", " or", " not", " implies", " that", " with"];

/// Where the body of a trailing quantifier stands.
#[derive(Clone, Copy)]
pub(super) struct EarlierBody {
    start: usize,
    /// The place of the `for`.
    end: usize,
}

/// A condition that stands beside a quantifier, and how the two are joined.
pub(super) enum Outside {
    And(Condition),
    Or(Condition),
    Iff(Condition),
}

impl Outside {
    pub fn joined_to(self, quantified: Condition) -> Condition {
        match self {
            Self::And(other) => Condition::And(vec![other, quantified]),
            Self::Or(other) => Condition::Or(vec![other, quantified]),
            Self::Iff(other) => equivalence(other, quantified),
        }
    }

    fn vars(&self) -> Vars {
        let (Self::And(other) | Self::Or(other) | Self::Iff(other)) = self;
        other.vars()
    }
}

/// What a quantifier reaches over, and what it does not.
pub(super) struct Reach {
    pub body: Condition,
    /// The nearest comes first.
    pub outside: Vec<Outside>,
}

/// The loosest connective that a stretch of text may have.
#[derive(Clone, Copy, PartialEq)]
enum Level {
    Implication,
    Disjunction,
    Conjunction,
}

impl Level {
    fn tighter(self) -> Option<Self> {
        match self {
            Self::Implication => Some(Self::Disjunction),
            Self::Disjunction => Some(Self::Conjunction),
            Self::Conjunction => None,
        }
    }
}

impl Parser<'_> {
    /// `trailing = implication "for" ("some" | "all" | "every" | "each") head`, if the text up to
    /// the next comma is one.
    pub(super) fn trailing_quantifier(&mut self) -> Parsed<Option<Condition>> {
        let start = self.cursor.at;
        if let Some(offset) = place_of_for(self.cursor.rest()) {
            let end = start + offset;
            self.cursor.at = end;
            if let Some(quantifier) = self.quantifier() {
                let body = Some(EarlierBody { start, end });
                let rule = |parser: &mut Self| parser.variables_of_any_kind(quantifier, body);
                // What is not read here may be one of the looser forms of `test_for_some`.
                if let Some(condition) = self.attempt(|parser| parser.nested(rule))? {
                    return Ok(Some(condition));
                }
            }
            self.cursor.at = start;
        }
        Ok(None)
    }

    /// Goes back to read `body` for a quantifier of `vars`, and returns here.
    pub(super) fn earlier_body(&mut self, body: EarlierBody, vars: Vars) -> Parsed<Reach> {
        let here = std::mem::replace(&mut self.cursor.at, body.start);
        // No rule reads past a closing brace.
        let covered = self.cursor.overwrite(body.end, '}');
        let reach = self.shortest_reach(Level::Implication, vars, body.end);
        self.cursor.overwrite(body.end, covered);
        let reach = reach?;
        self.cursor.at = here;
        Ok(reach)
    }

    /// Reads a condition of `level` up to the place `end`. Its body is the shortest last part that
    /// has every use of `vars`, and that could be put in brackets without regrouping anything.
    fn shortest_reach(&mut self, level: Level, vars: Vars, end: usize) -> Parsed<Reach> {
        let after_first = |parser: &mut Self| parser.reach_after_first_operand(level, vars, end);
        if let Some(reach) = self.attempt(|parser| parser.nested(after_first))? {
            return Ok(reach);
        }
        if let Some(tighter) = level.tighter()
            && let Some(reach) = self.attempt(|parser| parser.shortest_reach(tighter, vars, end))?
        {
            return Ok(reach);
        }
        self.warn_of_leading_not();
        let body = match level {
            Level::Implication => self.implication()?,
            Level::Disjunction => self.disjunction()?,
            Level::Conjunction => self.conjunction()?.condition,
        };
        if self.cursor.at <= end && self.cursor.text_between(self.cursor.at, end).is_empty() {
            let outside = Vec::new();
            return Ok(Reach { body, outside });
        }
        if level != Level::Implication {
            // A looser level may still read on.
            return Err(Failed);
        }
        self.expected("`and`, `or` or `for`", "look for a slip just before")
    }

    /// The same, if the first operand of a connective of `level` can stay outside.
    fn reach_after_first_operand(&mut self, level: Level, vars: Vars, end: usize) -> Parsed<Reach> {
        let start = self.cursor.at;
        let first = self.first_operand(level)?;
        if first.vars() & vars != 0 {
            return Err(Failed);
        }
        let level_of_rest = match level {
            Level::Implication | Level::Disjunction => Level::Disjunction,
            Level::Conjunction => Level::Conjunction,
        };
        let mut reach = self.shortest_reach(level_of_rest, vars, end)?;
        if matches!(first, Outside::Iff(_)) {
            self.refuse_second_iff(start)?;
        }
        reach.outside.push(first);
        Ok(reach)
    }

    /// Reads an operand, and the connective of `level` after it.
    fn first_operand(&mut self, level: Level) -> Parsed<Outside> {
        match level {
            Level::Implication => {
                if let Some(premise) = self.premise()? {
                    return Ok(Outside::Or(premise.negated()));
                }
                let left = self.disjunction()?;
                if self.cursor.eat("implies") {
                    return Ok(Outside::Or(left.negated()));
                }
                if self.cursor.eat("iff") {
                    return Ok(Outside::Iff(left));
                }
            }
            Level::Disjunction => {
                self.cursor.eat("either");
                let left = self.conjunction()?.condition;
                if self.cursor.eat("or") {
                    return Ok(Outside::Or(left));
                }
            }
            Level::Conjunction => {
                let left = self.negation()?;
                if self.cursor.eat("and") {
                    return Ok(Outside::And(left));
                }
            }
        }
        Err(Failed)
    }
}

/// The first `for` that follows a condition, outside brackets and before any comma or colon.
fn place_of_for(text: &[char]) -> Option<usize> {
    let mut depth: usize = 0;
    for (at, c) in text.iter().enumerate() {
        match c {
            '(' | '{' | '[' => depth += 1,
            ')' | '}' | ']' => depth = depth.checked_sub(1)?,
            ',' | ';' | ':' if depth == 0 => return None,
            ' ' if depth == 0 && text[at + 1..].starts_with(&['f', 'o', 'r', ' ']) => {
                let before: String = std::iter::once(&' ').chain(&text[..at]).collect();
                let before = before.trim_end();
                let begins = before.is_empty() || OPENERS.iter().any(|word| before.ends_with(word));
                return (!begins).then_some(at + 1);
            }
            _ => {}
        }
    }
    None
}
