//! What is amiss with the first operand of `equiv`, if the second is taken to be right.

use super::ComparisonReport;
use crate::diagnose::{Case, Cause, Diagnosis, Shape, diagnose, diagnose_by_trial, repair};
use crate::minimize::canonical;
use crate::questions::{Decision, Settled};

/// No one mends a larger automaton by hand, so its comparison is not held up for a hint.
const MOST_STATES: usize = 500;
/// The steps for building the second operand's DFA.
const REFERENCE_STEPS: u64 = 3_000_000;

fn adds_to_witness(diagnosis: &Diagnosis) -> bool {
    match &diagnosis.cause {
        Cause::Examples { accepted, rejected } => accepted.len() + rejected.len() > 1,
        _ => true,
    }
}

impl ComparisonReport {
    /// The most useful first. It is found only when a report is first shown, as a verdict needs
    /// none.
    pub(super) fn diagnosis(&self) -> &[Diagnosis] {
        self.diagnosis.get_or_init(|| self.find_diagnosis())
    }

    fn find_diagnosis(&self) -> Vec<Diagnosis> {
        let Decision::Fails(difference) = &self.compared.outcome else {
            return Vec::new();
        };
        if !self.is_worth_diagnosing() {
            return Vec::new();
        }
        let operand = &self.operands[0];
        let budget = &self.options.budget();
        let [Settled::Regular(automaton), Settled::Regular(right)] = &self.settled else {
            let found = diagnose_by_trial(operand, &self.settled[1], &difference.word, budget);
            return Vec::from_iter(found.filter(adds_to_witness));
        };
        let attempt = budget.attempt(MOST_STATES, REFERENCE_STEPS);
        let Ok(reference) = &canonical(&right.nfa, &attempt) else {
            return Vec::new();
        };
        let case = Case {
            operand,
            automaton,
            reference,
            budget,
        };
        diagnose(&case, repair(&case, Shape::Deterministic).as_ref())
    }

    fn is_worth_diagnosing(&self) -> bool {
        let alphabet = &self.compared.alphabet;
        let is_small = |settled: &Settled| match settled {
            Settled::Regular(automaton) => automaton.nfa.len() <= MOST_STATES,
            Settled::Open(_) => true,
        };
        // A sentence about one symbol would not be true of a whole class of characters.
        !self.is_inclusion()
            && alphabet.classes().is_none()
            && self.operands.iter().all(|each| each.alphabet == *alphabet)
            && self.settled.iter().all(is_small)
    }
}
