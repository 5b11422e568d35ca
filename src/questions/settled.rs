//! An operand as an automaton where that can be proved, and otherwise with what is known of it.

use std::sync::Arc;

use super::envelope::Envelope;
use super::finding::Finding;
use super::regularity::decide;
use super::widened::Widened;
use crate::automata::{Alphabet, Automaton, Nfa};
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

/// A language for which no automaton is known. It may still be proved regular, or nonregular.
#[derive(Debug)]
pub(crate) struct Open {
    pub predicate: Predicate,
    pub finding: Finding,
    /// Over the predicate's own alphabet.
    bounds: Envelope,
}

impl Open {
    /// Whether that is proved.
    pub fn is_nonregular(&self) -> bool {
        matches!(self.finding, Finding::Nonregular(..))
    }

    /// Whether that is proved.
    pub fn is_regular(&self) -> bool {
        matches!(self.finding, Finding::RegularUnbuilt(_))
    }
}

impl Settled {
    pub fn new(operand: &Operand, budget: &Budget) -> Result<Self> {
        let predicate = match &operand.meaning {
            Meaning::Regular(automaton) => return Ok(Self::Regular(automaton.clone())),
            Meaning::Predicate(predicate) => &predicate.normal_form(budget),
        };
        let mut language = predicate.membership();
        let symbols = predicate.alphabet().len();
        let mut probe = Probe::new(&mut *language, symbols, predicate.constants(), budget);
        let finding = decide(Some(predicate), &mut probe)?;
        Ok(Self::found(operand, finding, budget))
    }

    /// The same, where the effort has been made already.
    pub fn found(operand: &Operand, finding: Finding, budget: &Budget) -> Self {
        let predicate = match &operand.meaning {
            Meaning::Regular(automaton) => return Self::Regular(automaton.clone()),
            Meaning::Predicate(predicate) => predicate,
        };
        if let Finding::Regular(dfa, _) = &finding {
            let automaton = Automaton::unnamed(predicate.alphabet().clone(), Nfa::clone(dfa));
            return Self::Regular(automaton.over(&operand.alphabet));
        }
        Self::Open(Arc::new(Open {
            predicate: predicate.clone(),
            finding,
            bounds: Envelope::of(predicate, budget),
        }))
    }

    /// The automaton, for a command that cannot do without one.
    pub fn automaton(operand: &Operand, budget: &Budget) -> Result<Automaton> {
        let error = match Self::new(operand, budget)? {
            Self::Regular(automaton) => return Ok(automaton),
            Self::Open(open) if open.is_nonregular() => {
                Error::new("this language is not regular, so it has no automaton")
            }
            Self::Open(open) if open.is_regular() => {
                Error::undecided("this language is regular, but no automaton could be built for it")
            }
            Self::Open(_) => Error::undecided(
                "this language is not proved regular, so no automaton is known for it",
            ),
        };
        Err(error.advise(Advice::SeeClasses).in_file(&operand.name))
    }

    /// Whether that is proved, with an automaton or without.
    pub fn is_regular(&self) -> bool {
        match self {
            Self::Regular(_) => true,
            Self::Open(open) => open.is_regular(),
        }
    }

    pub fn alphabet(&self) -> &Alphabet {
        match self {
            Self::Regular(automaton) => &automaton.alphabet,
            Self::Open(open) => open.predicate.alphabet(),
        }
    }

    /// Regular bounds over `alphabet`, which includes the language's own.
    pub(super) fn bounds(&self, alphabet: &Alphabet, budget: &Budget) -> Result<Envelope> {
        match self {
            Self::Regular(automaton) => {
                let minimal = canonical(&automaton.over(alphabet).nfa, budget)?;
                Ok(Envelope::exact(minimal))
            }
            Self::Open(open) => {
                let own = open.predicate.alphabet();
                Ok(open.bounds.over(own, alphabet, budget)?)
            }
        }
    }

    /// A recognizer for words over `alphabet`, which includes the language's own.
    pub fn membership(
        &self,
        alphabet: &Alphabet,
        budget: &Budget,
    ) -> Result<Box<dyn Membership + '_>> {
        match self {
            Self::Regular(automaton) => {
                let minimal = canonical(&automaton.over(alphabet).nfa, budget)?;
                Ok(Box::new(minimal))
            }
            Self::Open(open) => Ok(Box::new(Widened::new(&open.predicate, alphabet))),
        }
    }
}
