//! Guessing a DFA from membership alone, with the checker as the learner's teacher.

use super::regularity::ATTEMPT;
use crate::base::{Budget, Result};
use crate::evidence::{Horizon, Learner, Probe, Testing, Trial};
use crate::minimize::{Minimal, minimize};
use crate::notation::Predicate;
use crate::proof::{Certificate, Proof, Refusal, check};

pub(super) enum Learned {
    Proved(Minimal, Proof),
    /// It passed every test, and the prover did not refute it.
    Likely(Minimal),
}

/// Learns a DFA and puts it to the prover, whose counterexamples it learns from in turn.
pub(super) fn learn_and_check(
    predicate: Option<&Predicate>,
    probe: &mut Probe<'_>,
    proving: &Budget,
) -> Result<Option<Learned>> {
    let horizon = Horizon::of(predicate, &probe.budget.share(ATTEMPT));
    let mut learner = Learner::new();
    while let Some(hypothesis) = learner.learn(probe)? {
        let dfa = minimize(&hypothesis.dfa);
        let checked = match predicate {
            Some(predicate) => check(
                predicate,
                Certificate::Agreement { dfa: dfa.clone() },
                proving,
            ),
            None => Err(Refusal::Unproved),
        };
        let trial = match (checked, horizon) {
            (Ok(proof), _) => return Ok(Some(Learned::Proved(dfa, proof))),
            (Err(Refusal::WrongOn(word)), _) => Trial::WrongOn(word),
            (Err(_), Some(horizon)) if hypothesis.testing == Testing::Passed => {
                horizon.try_dfa(&dfa, predicate, probe)?
            }
            (Err(_), _) => break,
        };
        match trial {
            Trial::Passed => return Ok(Some(Learned::Likely(dfa))),
            Trial::WrongOn(word) => learner.note(word),
            Trial::NoLongMembers => break,
        }
    }
    Ok(None)
}
