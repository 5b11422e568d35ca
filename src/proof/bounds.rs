//! A regular subset and a regular superset of a language. Where they meet, it is regular.

use super::argument::{Argument, BoundsBy, Checked, Refusal};
use super::{grammar, squeeze};
use crate::automata::Nfa;
use crate::base::{Budget, Limited};
use crate::compare::inclusion;
use crate::minimize::Minimal;
use crate::notation::Predicate;

/// `lower` ⊆ L ⊆ `upper`.
pub(crate) struct Squeeze {
    pub lower: Minimal,
    pub upper: Nfa,
    pub(super) by: BoundsBy,
}

impl Squeeze {
    /// The bounds at a precision: how far counters are followed, or how many rounds a grammar's
    /// rules are applied.
    pub fn new(predicate: &Predicate, precision: usize, budget: &Budget) -> Limited<Self> {
        match predicate {
            Predicate::SetBuilder(builder) => squeeze::squeeze(builder, precision, budget),
            Predicate::Grammar(grammar) => grammar::squeeze(grammar, precision, budget),
        }
    }

    /// Whether no word lies between the bounds.
    pub fn is_tight(&self, budget: &Budget) -> Limited<bool> {
        Ok(inclusion(&self.upper, &self.lower, budget)?.is_none())
    }
}

pub(super) fn check(
    predicate: &Predicate,
    dfa: &Minimal,
    precision: usize,
    budget: &Budget,
) -> Checked {
    let squeeze = Squeeze::new(predicate, precision, budget)?;
    if squeeze.lower != *dfa || !squeeze.is_tight(budget)? {
        return Err(Refusal::Unproved);
    }
    let argument = Argument::Bounds {
        dfa: squeeze.lower,
        by: squeeze.by,
    };
    Ok(argument.into())
}
