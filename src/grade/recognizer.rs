//! Asking a problem's language about a student's words.

use super::Problem;
use crate::automata::{Alphabet, Symbol};
use crate::base::{Budget, Result};
use crate::minimize::Minimal;
use crate::notation::Membership;
use crate::questions::Settled;

/// It borrows the DFA that was built with the assignment, so that no answer pays for that again.
pub(super) enum Recognizer<'a> {
    Dfa(&'a Minimal),
    Other(Box<dyn Membership + 'a>),
}

impl<'a> Recognizer<'a> {
    /// For words over `alphabet`. `minimal` is the DFA of `language` over it, if there is one.
    pub fn new(
        language: &'a Settled,
        minimal: Option<&'a Minimal>,
        alphabet: &Alphabet,
        budget: &Budget,
    ) -> Result<Self> {
        Ok(match minimal {
            Some(minimal) => Self::Dfa(minimal),
            None => Self::Other(language.membership(alphabet, budget)?),
        })
    }

    pub fn of_reference(problem: &'a Problem, budget: &Budget) -> Result<Self> {
        let minimal = problem.minimal.as_ref();
        Self::new(&problem.reference, minimal, problem.alphabet(), budget)
    }

    pub fn contains(&mut self, word: &[Symbol], budget: &Budget) -> Result<bool> {
        budget.spend(word.len())?;
        match self {
            Self::Dfa(dfa) => Ok(dfa.accepts(word)),
            Self::Other(membership) => membership.contains(word, budget),
        }
    }
}
