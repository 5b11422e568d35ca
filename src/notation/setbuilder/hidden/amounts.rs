//! The lengths, or the counts of one letter, that the words of a regular language have.
//!
//! With each counted letter made one symbol and the others left out, the language is one over a
//! single letter. Its minimal DFA is a path that may end in a cycle.

use crate::automata::{DEAD, EPSILON, NfaBuilder};
use crate::base::{Budget, Limited};
use crate::minimize::{Minimal, canonical};
use crate::notation::setbuilder::regular::Measure;
use crate::notation::setbuilder::{Condition, Num, Test};

/// That `number`, which is not negative, is the `measure` of some word of `language`.
pub(super) fn is_amount(
    number: &Num,
    measure: Measure,
    language: &Minimal,
    budget: &Budget,
) -> Limited<Condition> {
    let amounts = canonical_amounts(measure, language, budget)?;
    // States are numbered as they are first reached, so state k is the one after k letters.
    let last = amounts.len() - 1;
    let cycle_start = amounts.step(last as u32, 0);
    let mut alternatives = Vec::new();
    for state in amounts.accepting_states() {
        let excess = number.clone().minus(i64::from(state));
        if cycle_start == DEAD || state < cycle_start {
            alternatives.push(Test::Zero(excess).into());
            continue;
        }
        let period = amounts.len() as i64 - i64::from(cycle_start);
        let mut tests = Vec::new();
        if i64::from(state) >= period {
            tests.push(Test::NonNegative(excess.clone()).into());
        }
        if period > 1 {
            tests.push(Test::Divides(period.into(), excess).into());
        }
        alternatives.push(Condition::all_of(tests));
    }
    Ok(Condition::any_of(alternatives))
}

fn canonical_amounts(measure: Measure, language: &Minimal, budget: &Budget) -> Limited<Minimal> {
    let mut nfa = NfaBuilder::with_states(language.len());
    nfa.start(language.start());
    for state in language.accepting_states() {
        nfa.accept(state);
    }
    for (source, step) in language.transitions() {
        let label = if measure.counts(step.symbol) {
            0
        } else {
            EPSILON
        };
        nfa.add_move(source, label, step.target);
    }
    canonical(&nfa.build(1), budget)
}
