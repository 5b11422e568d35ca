//! Regular bounds on a language that may not be regular.

use super::regularity::{ATTEMPT, COARSE_PRECISION};
use crate::automata::{Alphabet, Automaton, Nfa, Symbol};
use crate::base::{Budget, Limited};
use crate::minimize::{Minimal, canonical};
use crate::notation::Predicate;
use crate::proof::Squeeze;

/// Larger bounds are not worth building.
const MOST_STATES: usize = 2000;

/// A regular subset and a regular superset of a language: `lower` ⊆ L ⊆ `upper`.
#[derive(Clone, Debug)]
pub(super) struct Envelope {
    lower: Minimal,
    upper: Minimal,
}

impl Envelope {
    pub fn exact(minimal: Minimal) -> Self {
        Self {
            lower: minimal.clone(),
            upper: minimal,
        }
    }

    /// The best bounds that come cheaply, over the predicate's own alphabet. Where one costs too
    /// much, ∅ or Σ* takes its place, as those bound every language.
    pub fn of(predicate: &Predicate, budget: &Budget) -> Self {
        let attempt = budget.attempt(MOST_STATES, ATTEMPT);
        let symbols = predicate.alphabet().len();
        let Ok(squeeze) = Squeeze::new(predicate, COARSE_PRECISION, &attempt) else {
            return Self {
                lower: Minimal::nothing(symbols),
                upper: Minimal::everything(symbols),
            };
        };
        let upper = canonical(&squeeze.upper, &attempt);
        Self {
            lower: squeeze.lower,
            upper: upper.unwrap_or_else(|_| Minimal::everything(symbols)),
        }
    }

    /// `change` must preserve inclusion, so that the results are bounds again.
    fn map(&self, change: &dyn Fn(&Minimal) -> Nfa, budget: &Budget) -> Limited<Self> {
        Ok(Self {
            lower: canonical(&change(&self.lower), budget)?,
            upper: canonical(&change(&self.upper), budget)?,
        })
    }

    /// The same bounds, with their symbols numbered as in `wider`.
    pub fn over(&self, own: &Alphabet, wider: &Alphabet, budget: &Budget) -> Limited<Self> {
        let widen = |dfa: &Minimal| {
            let automaton = Automaton::unnamed(own.clone(), Nfa::clone(dfa));
            automaton.over(wider).nfa
        };
        self.map(&widen, budget)
    }

    /// The bounds of what may follow `word`.
    pub fn after(&self, word: &[Symbol], budget: &Budget) -> Limited<Self> {
        let quotient = |dfa: &Minimal| {
            let reached = dfa.walk(0, word);
            Nfa::clone(&dfa.at(reached))
        };
        self.map(&quotient, budget)
    }

    /// A superset of the words that are in this language and outside the other.
    pub fn may_exceed(&self, other: &Self, budget: &Budget) -> Limited<Minimal> {
        self.upper.minus(&other.lower, budget)
    }

    /// A superset of the words that are in exactly one of the two languages.
    pub fn may_differ_from(&self, other: &Self, budget: &Budget) -> Limited<Minimal> {
        let only_here = self.may_exceed(other, budget)?;
        let only_there = other.may_exceed(self, budget)?;
        only_here.or(&only_there, budget)
    }
}
