//! From a certificate to a proof. The fields of [`Proof`] are private to this file.

use std::sync::Arc;

use super::argument::{Argument, Checked, Established, Refusal, Sentence};
use super::certificate::Certificate;
use super::replay::replay;
use super::{agreement, bounds, closure, gaps, lasso, lengths, pumping_lemma, separation};
use crate::automata::Automaton;
use crate::base::{Budget, Limited};
use crate::minimize::{Minimal, canonical};
use crate::notation::Predicate;
use crate::notation::setbuilder::SetBuilder;
use crate::operand::Form;

/// An argument that was checked, and then replayed on plain words.
#[derive(Clone, Debug)]
pub(crate) struct Proof(Arc<Contents>);

#[derive(Debug)]
struct Contents {
    argument: Argument,
    sentence: Option<Sentence>,
    /// `None` where there was nothing to check.
    certificate: Option<Certificate>,
}

impl Proof {
    /// The proof that an automaton, a regex or the like is regular, with its minimal DFA. It takes
    /// the automaton, so that it cannot be had for a predicate.
    pub fn given(automaton: &Automaton, form: Form, budget: &Budget) -> Limited<(Minimal, Self)> {
        let contents = Contents {
            argument: Argument::Given(form),
            sentence: None,
            certificate: None,
        };
        Ok((canonical(&automaton.nfa, budget)?, Self(Arc::new(contents))))
    }

    pub fn argument(&self) -> &Argument {
        &self.0.argument
    }

    pub fn sentence(&self) -> Option<&Sentence> {
        self.0.sentence.as_ref()
    }

    pub fn certificate(&self) -> Option<&Certificate> {
        self.0.certificate.as_ref()
    }
}

/// Accepts `certificate` only if what it claims is true of `predicate`.
pub(crate) fn check(
    predicate: &Predicate,
    certificate: Certificate,
    budget: &Budget,
) -> Result<Proof, Refusal> {
    let Established { argument, sentence } = establish(predicate, &certificate, budget)?;
    replay(predicate, &argument, budget)?;
    Ok(Proof(Arc::new(Contents {
        argument,
        sentence,
        certificate: Some(certificate),
    })))
}

fn establish(predicate: &Predicate, certificate: &Certificate, budget: &Budget) -> Checked {
    match certificate {
        Certificate::Bounds { dfa, precision } => bounds::check(predicate, dfa, *precision, budget),
        Certificate::Agreement { dfa } => agreement::check(set_builder(predicate)?, dfa, budget),
        Certificate::Closure(claims) => closure::check(set_builder(predicate)?, claims, budget),
        Certificate::Family(family) => separation::check_family(predicate, family, budget),
        Certificate::Separators { prefix, suffixes } => {
            separation::check_separators(set_builder(predicate)?, prefix, suffixes, budget)
        }
        Certificate::Gaps(slice) => gaps::check(set_builder(predicate)?, slice, budget),
        Certificate::Lengths => lengths::check(set_builder(predicate)?, budget),
        Certificate::PumpingLemma(claim) => pumping_lemma::check(predicate, claim, budget),
        Certificate::Lasso { prefix, basis } => {
            lasso::check(prefix, establish(predicate, basis, budget)?)
        }
    }
}

/// For the rules that know only set-builders.
fn set_builder(predicate: &Predicate) -> Checked<&SetBuilder> {
    match predicate {
        Predicate::SetBuilder(builder) => Ok(builder),
        Predicate::Grammar(_) => Err(Refusal::Unproved),
    }
}
