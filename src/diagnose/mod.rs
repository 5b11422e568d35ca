//! Saying why an answer is wrong, in its own terms and without showing the right one.
//!
//! Each file finds one kind of cause, or none. [`diagnose`] asks them all, the most useful first.

mod astray;
mod blame;
mod diagnosis;
mod part;
mod repair;
mod run;
#[cfg(test)]
mod run_tests;
mod slips;
#[cfg(test)]
mod tests;
mod wrong_words;

pub(crate) use diagnosis::{Cause, Diagnosis};
pub(crate) use repair::{Repair, Shape, repair};

use crate::automata::{Alphabet, Automaton, Dfa, Symbol};
use crate::base::Budget;
use crate::base::text::clip;
use crate::operand::{Form, Operand};
use crate::questions::Settled;

/// The steps that the search for one kind of cause may take.
const STEPS_PER_DIAGNOSER: u64 = 3_000_000;
/// A sentence shows at most this many characters of a word.
const SHOWN_WORD_WIDTH: usize = 80;

type Diagnoser = fn(&Case<'_>) -> Option<Diagnosis>;

/// The most useful first. Only changes that mend the answer come before them.
const DIAGNOSERS: &[Diagnoser] = &[
    // That all else is right is worth more than why these words are not.
    wrong_words::only,
    blame::diagnose,
    run::diagnose,
    part::diagnose,
];

/// A wrong answer beside the language that it should have. Both are over one alphabet.
#[derive(Clone, Copy)]
pub(crate) struct Case<'a> {
    pub operand: &'a Operand,
    /// What the operand means.
    pub automaton: &'a Automaton,
    pub reference: &'a Dfa,
    pub budget: &'a Budget,
}

/// All that is found to be amiss, the most useful first. `repair` is what [`repair()`] gave.
pub(crate) fn diagnose(case: &Case<'_>, repair: Option<&Repair>) -> Vec<Diagnosis> {
    let ask = |diagnoser: Diagnoser| {
        let budget = &case.budget.share(case.budget.spare(STEPS_PER_DIAGNOSER));
        diagnoser(&Case { budget, ..*case })
    };
    let mut found = Vec::new();
    found.extend(repair.map(|repair| slips::diagnose(case.automaton, repair)));
    found.extend(part::one_change(case));
    found.extend(DIAGNOSERS.iter().copied().filter_map(ask));
    if found.is_empty() {
        found.extend(ask(wrong_words::examples));
    }
    found
}

/// What can be found just by asking whether words are in the `reference`, for when a DFA is lacking
/// on either side. The answer gets `witness` wrong, which is over the operand's alphabet.
pub(crate) fn diagnose_by_trial(
    operand: &Operand,
    reference: &Settled,
    witness: &[Symbol],
    budget: &Budget,
) -> Option<Diagnosis> {
    let budget = &budget.share(budget.spare(STEPS_PER_DIAGNOSER));
    let mut language = reference.membership(&operand.alphabet, budget).ok()?;
    if operand.form == Form::Automaton
        && let Some(automaton) = operand.drawn()
        && let Some(found) = blame::by_trial(automaton, witness, &mut *language, budget)
    {
        return Some(found);
    }
    wrong_words::by_trial(operand, witness, &mut *language, budget)
}

fn shown(alphabet: &Alphabet, word: &[Symbol]) -> String {
    clip(&alphabet.show(word), SHOWN_WORD_WIDTH).into_owned()
}

/// "a", "a and b", "a, b and c".
fn listed(items: &[String]) -> String {
    match items {
        [] => String::new(),
        [only] => only.clone(),
        [others @ .., last] => format!("{} and {last}", others.join(", ")),
    }
}
