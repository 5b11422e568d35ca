//! An operand as an automaton where that can be proved, and otherwise with what is known of it.

use std::sync::Arc;

use super::Finding;
use super::regularity::decide;
use super::suspects::{Envelope, Widened};
use crate::automata::{Alphabet, Automaton, Nfa, Word};
use crate::base::{Advice, Budget, Error, Result};
use crate::evidence::Probe;
use crate::minimize::canonical;
use crate::notation::{Membership, Predicate};
use crate::operand::{Meaning, Operand};

/// An operand, once every effort has been made to prove it regular.
#[derive(Clone, Debug)]
pub(crate) enum Settled {
    Regular(Automaton),
    Open(Arc<Open>),
}

#[derive(Debug)]
pub(crate) struct Open {
    pub predicate: Predicate,
    pub finding: Finding,
    bounds: Envelope,
}

impl Open {
    pub fn is_nonregular(&self) -> bool {
        matches!(self.finding, Finding::Nonregular(..))
    }
}

impl Settled {
    pub fn new(operand: &Operand, budget: &Budget) -> Result<Self> {
        let finding = match &operand.meaning {
            Meaning::Regular(_) => Finding::Unknown,
            Meaning::Predicate(predicate) => {
                let mut language = predicate.membership();
                decide(
                    Some(predicate),
                    &mut Probe::new(
                        &mut *language,
                        predicate.alphabet().len(),
                        predicate.constants(),
                        budget,
                    ),
                )?
            }
        };
        Ok(Self::found(operand, finding, budget))
    }

    /// The same, where the effort has been made already.
    pub fn found(operand: &Operand, finding: Finding, budget: &Budget) -> Self {
        match (&operand.meaning, finding) {
            (Meaning::Regular(automaton), _) => Self::Regular(automaton.clone()),
            (Meaning::Predicate(predicate), Finding::Regular(dfa, _)) => Self::Regular(
                Automaton::unnamed(predicate.alphabet().clone(), Nfa::clone(&dfa))
                    .over(&operand.alphabet),
            ),
            (Meaning::Predicate(predicate), finding) => Self::Open(Arc::new(Open {
                predicate: predicate.clone(),
                finding,
                bounds: Envelope::of(predicate, budget),
            })),
        }
    }

    /// The automaton, for a command that cannot do without one.
    pub fn automaton(operand: &Operand, budget: &Budget) -> Result<Automaton> {
        let error = match Self::new(operand, budget)? {
            Self::Regular(automaton) => return Ok(automaton),
            Self::Open(open) if open.is_nonregular() => {
                Error::new("this language is not regular, so it has no automaton")
            }
            Self::Open(_) => Error::undecided(
                "this language is not proved regular, so no automaton is known for it",
            ),
        };
        Err(error.advise(Advice::SeeClasses).in_file(&operand.name))
    }

    pub fn alphabet(&self) -> &Alphabet {
        match self {
            Self::Regular(automaton) => &automaton.alphabet,
            Self::Open(open) => open.predicate.alphabet(),
        }
    }

    pub(super) fn bounds(&self, alphabet: &Alphabet, budget: &Budget) -> Result<Envelope> {
        Ok(match self {
            Self::Regular(automaton) => {
                Envelope::exact(canonical(&automaton.over(alphabet).nfa, budget)?)
            }
            Self::Open(open) => open
                .bounds
                .over(open.predicate.alphabet(), alphabet, budget)?,
        })
    }

    pub fn membership(
        &self,
        alphabet: &Alphabet,
        budget: &Budget,
    ) -> Result<Box<dyn Membership + '_>> {
        Ok(match self {
            Self::Regular(automaton) => Box::new(canonical(&automaton.over(alphabet).nfa, budget)?),
            Self::Open(open) => Box::new(Widened::new(&open.predicate, alphabet)),
        })
    }
}

/// Whether each word, over the operand's whole alphabet, is in its language.
pub(crate) fn accepts_each(
    operand: &Operand,
    words: &[Word],
    budget: &Budget,
) -> Result<Vec<bool>> {
    match &operand.meaning {
        Meaning::Regular(automaton) => words
            .iter()
            .map(|word| Ok(automaton.run(word, budget)?.accepted))
            .collect(),
        Meaning::Predicate(predicate) => {
            Widened::new(predicate, &operand.alphabet).contains_each(words, budget)
        }
    }
}
