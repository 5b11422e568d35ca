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

/// The shares of the budget for the search for a change, and for all else.
const MENDING_STEPS: u64 = 10_000_000;
const BLAMING_STEPS: u64 = 5_000_000;

pub(super) fn diagnose(case: &Case<'_>) -> Option<Diagnosis> {
    let typed = Typed::new(case.operand.written.as_ref()?, &case.automaton.alphabet)?;
    let budget = &case.budget.share(BLAMING_STEPS);
    let word = first_wrong_word(case, budget)?;
    let path = Path::find(&case.automaton.nfa, &word, budget).ok()??;
    let of_the_whole = without_states(case, &word, &path, budget)?;

    let mending = case.budget.share(case.budget.spare(MENDING_STEPS));
    let diagnosis = mend::diagnose(&typed, &word, case.reference, &mending)
        .or_else(|| blame::diagnose(case, &typed, &word, budget))
        .unwrap_or_else(|| typed.diagnosis(typed.all(), of_the_whole));
    Some(diagnosis)
}
