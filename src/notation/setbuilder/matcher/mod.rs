//! Exact membership: a backtracking search for values of the variables that spell the word and meet
//! the conditions.
//!
//! This file has unions and stars, and `backtrack` has the search within one set. There a length or
//! an exponent is narrowed by `lengths`, often to one value, and a condition is tested as soon as
//! its variables have values.

mod backtrack;
mod lengths;
mod operations;

use super::values::{Stretch, Values};
use super::{Expression, SetBuilder, Truth};
use crate::automata::Symbol;
use crate::base::{Budget, Error, Limited, Result};
use crate::notation::Membership;
use backtrack::SetPlan;
use operations::OperationPlan;

/// The steps to begin on a word, besides those to copy it.
const START_STEPS: usize = 30;
const SYMBOLS_COPIED_PER_STEP: usize = 4;

pub(crate) struct Matcher<'a> {
    plan: Plan<'a>,
    /// Kept from word to word, so that its memory is reused.
    values: Values,
}

impl<'a> Matcher<'a> {
    pub fn new(builder: &'a SetBuilder) -> Self {
        Self {
            plan: Plan::new(&builder.language, builder.alphabet.len()),
            values: Values::default(),
        }
    }
}

impl Membership for Matcher<'_> {
    fn contains(&mut self, word: &[Symbol], budget: &Budget) -> Result<bool> {
        self.values.load(word);
        self.values.work.0 = START_STEPS + word.len() / SYMBOLS_COPIED_PER_STEP;
        let truth = self.plan.truth(0..word.len(), &mut self.values, budget)?;
        self.values.charge(budget)?;
        match truth {
            Truth::True => Ok(true),
            Truth::False => Ok(false),
            Truth::Unknown => Err(cannot_decide(word.len())),
        }
    }
}

fn cannot_decide(length: usize) -> Error {
    let cause = "it depends on a number too large to compute, or on a variable that nothing bounds";
    let message = format!("cannot decide a word of length {length}: {cause}");
    let help = "bound each variable that is not in the pattern, as in `exists k: k <= n and …`";
    Error::undecided(message).help(help)
}

/// An [`Expression`], with what can be worked out before any word is seen.
enum Plan<'a> {
    Set(SetPlan<'a>),
    Union(Vec<Plan<'a>>),
    Star(Box<Plan<'a>>),
    Operation(Box<OperationPlan<'a>>),
}

impl<'a> Plan<'a> {
    fn new(language: &'a Expression, symbols: usize) -> Self {
        match language {
            Expression::Set(set) => Self::Set(SetPlan::new(set, symbols)),
            Expression::Union(parts) => {
                Self::Union(parts.iter().map(|part| Self::new(part, symbols)).collect())
            }
            Expression::Star(inner) => Self::Star(Box::new(Self::new(inner, symbols))),
            Expression::Operation(operation) => {
                Self::Operation(Box::new(OperationPlan::new(operation, symbols)))
            }
        }
    }

    /// Whether `word` is in the language.
    fn truth(&self, word: Stretch, values: &mut Values, budget: &Budget) -> Limited<Truth> {
        match self {
            Self::Set(plan) => plan.truth(word, values, budget),
            Self::Union(parts) => {
                Truth::any(parts, |part| part.truth(word.clone(), values, budget))
            }
            Self::Star(inner) => inner.truth_of_star(word, values, budget),
            Self::Operation(plan) => plan.truth(word, values, budget),
        }
    }

    /// Whether `word` is a row of words of the language, by dynamic programming.
    fn truth_of_star(&self, word: Stretch, values: &mut Values, budget: &Budget) -> Limited<Truth> {
        // `is_row[k]` is the answer for the first k symbols.
        let mut is_row = vec![Truth::True];
        for end in word.start + 1..=word.end {
            values.work += end - word.start;
            values.charge(budget)?;
            let last_word_starts = (word.start..end).rev();
            let truth = Truth::any(last_word_starts, |start| {
                let before = is_row[start - word.start];
                if before == Truth::False {
                    return Ok(Truth::False);
                }
                let last = self.truth(start..end, values, budget)?;
                Ok(before.min(last))
            })?;
            is_row.push(truth);
        }
        Ok(is_row[word.len()])
    }
}
