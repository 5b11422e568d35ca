//! Proofs that a set-builder or a grammar is regular, or is not. `docs/proofs.md` explains them for
//! users.
//!
//! Every proof here covers all word lengths, and running out of budget is just a failed attempt.
//! Where a construct cannot be translated exactly, it is approximated from the side that keeps the
//! proof sound.
//!
//! | To prove | For a set-builder | For a grammar |
//! |---|---|---|
//! | regular, by bounds that meet | `squeeze` | `grammar` |
//! | regular, by checking a guessed DFA | `bounded` | |
//! | not regular, by a family of words | `separation` | `grammar` |
//! | not regular, by gaps in a sparse set | `gaps` | |
//! | that two words are in one class | `same_class` | |
//!
//! For a set-builder, all but the first ask whether a `row` such as aⁱ b aʲ is in the language,
//! which `translate` turns into arithmetic.

mod bounded;
mod gaps;
mod grammar;
mod growth;
mod row;
mod same_class;
mod separation;
mod shapes;
mod sparse;
mod squeeze;
mod tally;
#[cfg(test)]
mod tests;
mod translate;

pub(crate) use bounded::{Check, check_dfa};
pub(crate) use gaps::by_gaps;
pub(crate) use growth::is_unbounded;
pub(crate) use same_class::same_class;
pub(crate) use separation::{Attempt, prove_family, prove_separated};

use crate::automata::Nfa;
use crate::base::{Budget, Limited};
use crate::compare::inclusion;
use crate::minimize::Minimal;
use crate::notation::Predicate;

#[derive(Clone, Debug)]
pub(crate) struct Proof {
    /// A name for scripts: `automaton`, `construction`, `squeeze`, `learning`, `family` or `gaps`.
    pub method: &'static str,
    /// A paragraph that a student could hand in.
    pub text: String,
    /// SMT-LIB that is `unsat` if the proof's arithmetic is right.
    pub certificate: Option<String>,
}

/// The last sentence of every proof of nonregularity.
const NOT_REGULAR: &str = "So the language has infinitely many Myhill-Nerode classes, and no \
    finite automaton accepts it.";

/// A regular subset and a regular superset of a language.
pub(crate) struct Squeeze {
    pub lower: Minimal,
    pub upper: Nfa,
    /// Why the language is regular, should the two be equal.
    proof: Proof,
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

    /// The language's minimal DFA, if the bounds meet.
    pub fn meet(self, budget: &Budget) -> Option<(Minimal, Proof)> {
        match inclusion(&self.upper, &self.lower, budget) {
            Ok(None) => Some((self.lower, self.proof)),
            // A word lies between the bounds, or the budget ran out.
            Ok(Some(_)) | Err(_) => None,
        }
    }
}

impl Proof {
    fn new(method: &'static str, text: impl Into<String>) -> Self {
        Self {
            method,
            text: text.into(),
            certificate: None,
        }
    }

    /// The proof for a language that was given as an automaton, a regex or the like.
    pub fn given(form: &str) -> Self {
        let text = format!(
            "The language is given by {form}, so it is regular; its classes are the states of its \
             minimal DFA."
        );
        Self::new("automaton", text)
    }
}
