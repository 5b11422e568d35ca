//! What is amiss with a regex: the one change that mends it, or else the part that matches too
//! much, or the place where it cannot go on.
//!
//! All of it works on the tokens of the regex as it was typed, so that it can point at them.

mod blame;
mod change;
mod mend;
#[cfg(test)]
mod tests;
mod typed;

use super::run::{first_wrong_word, without_states};
use super::{Case, Diagnosis};
use crate::automata::Path;
use typed::Typed;

/// The share of the budget for the search for a change.
const MENDING_STEPS: u64 = 10_000_000;

pub(super) fn one_change(case: &Case<'_>) -> Option<Diagnosis> {
    let typed = Typed::new(case.operand.written.as_ref()?, &case.automaton.alphabet)?;
    let budget = &case.budget.share(case.budget.spare(MENDING_STEPS));
    let word = first_wrong_word(case, budget)?;
    mend::diagnose(&typed, &word, case.reference, budget)
}

/// What the regex does on the shortest word that it gets wrong.
pub(super) fn diagnose(case: &Case<'_>) -> Option<Diagnosis> {
    let typed = Typed::new(case.operand.written.as_ref()?, &case.automaton.alphabet)?;
    let budget = case.budget;
    let word = first_wrong_word(case, budget)?;
    let path = Path::find(&case.automaton.nfa, &word, budget).ok()??;
    let of_the_whole = without_states(case, &word, &path, budget)?;
    let diagnosis = blame::diagnose(case, &typed, &word, budget)
        .unwrap_or_else(|| typed.diagnosis(typed.all(), of_the_whole));
    Some(diagnosis)
}
