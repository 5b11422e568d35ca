//! Membership in a concatenation, an intersection, a complement and a named grammar.

use std::cell::RefCell;

use super::Plan;
use crate::base::{Budget, Limited};
use crate::notation::Membership;
use crate::notation::grammar::Earley;
use crate::notation::setbuilder::values::{Stretch, Values};
use crate::notation::setbuilder::{Operation, Truth};

pub(super) enum OperationPlan<'a> {
    Concatenation([Plan<'a>; 2]),
    Intersection([Plan<'a>; 2]),
    Complement(Plan<'a>),
    Grammar(Box<RefCell<Earley>>),
}

impl<'a> OperationPlan<'a> {
    pub fn new(operation: &'a Operation, symbols: usize) -> Self {
        let plan = |language| Plan::new(language, symbols);
        match operation {
            Operation::Concatenation(parts) => Self::Concatenation(parts.each_ref().map(plan)),
            Operation::Intersection(parts) => Self::Intersection(parts.each_ref().map(plan)),
            Operation::Complement(inner) => Self::Complement(plan(inner)),
            Operation::Grammar(grammar) => Self::Grammar(Box::new(Earley::new(grammar).into())),
        }
    }

    /// Whether `word` is in the language.
    pub fn truth(&self, word: Stretch, values: &mut Values, budget: &Budget) -> Limited<Truth> {
        match self {
            Self::Concatenation([left, right]) => Truth::any(word.start..=word.end, |cut| {
                values.work += 1;
                values.charge(budget)?;
                let begins_well = left.truth(word.start..cut, values, budget)?;
                if begins_well == Truth::False {
                    return Ok(Truth::False);
                }
                Ok(begins_well.min(right.truth(cut..word.end, values, budget)?))
            }),
            Self::Intersection(parts) => {
                Truth::all(parts, |part| part.truth(word.clone(), values, budget))
            }
            Self::Complement(inner) => Ok(!inner.truth(word, values, budget)?),
            Self::Grammar(parser) => {
                if let Ok(is_derived) = parser.borrow_mut().contains(&values.text[word], budget) {
                    return Ok(is_derived.into());
                }
                // The parser fails only at a limit. If that is the one on steps, this says so.
                budget.spend(1)?;
                Ok(Truth::Unknown)
            }
        }
    }
}
