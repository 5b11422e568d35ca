//! Saying why an answer is wrong, in its own terms and without showing the right one.

mod astray;
mod diagnosis;
mod part;
mod run;
#[cfg(test)]
mod run_tests;

pub(crate) use diagnosis::{Cause, Diagnosis};

use crate::automata::{Automaton, Dfa};
use crate::base::Budget;
use crate::operand::Operand;

/// A wrong answer beside the language that it should have. Both are over one alphabet.
#[derive(Clone, Copy)]
pub(crate) struct Case<'a> {
    pub operand: &'a Operand,
    /// What the operand means.
    pub automaton: &'a Automaton,
    pub reference: &'a Dfa,
    pub budget: &'a Budget,
}
