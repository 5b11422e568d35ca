//! `equiv` and `subset`, for operands of any kind.
//!
//! A *witness* is a word that shows the answer to be no. Two automata are compared exactly. With an
//! open operand the question goes to `beyond`, and may end undecided.

use super::beyond::compare_open;
use super::decision::{Compared, Decision, Question};
use super::settled::Settled;
use crate::automata::{Alphabet, Automaton};
use crate::base::text::is_unprintable;
use crate::base::{Budget, Result};
use crate::compare::{Difference, Side, equivalence, inclusion};
use crate::notation::Predicate;

/// The steps that are risked on finding a witness that is easier to read.
const PRINTABLE_STEPS: u64 = 10_000_000;

pub(crate) fn compare(
    operands: [&Settled; 2],
    question: Question,
    budget: &Budget,
) -> Result<Compared> {
    compare_described(operands, [None, None], question, budget)
}

/// [`compare`], given also the set-builder or grammar that each operand was settled from.
pub(crate) fn compare_described(
    [left, right]: [&Settled; 2],
    descriptions: [Option<&Predicate>; 2],
    question: Question,
    budget: &Budget,
) -> Result<Compared> {
    let alphabet = left.alphabet().union(right.alphabet());
    if let (Settled::Regular(left), Settled::Regular(right)) = (left, right) {
        let mut compared = compare_automata([left, right], alphabet, question, budget)?;
        prefer_printable([left, right], &mut compared, question, budget);
        return Ok(compared);
    }
    compare_open([left, right], descriptions, alphabet, question, budget)
}

/// Over all of Unicode the first witness often has a line feed, which sorts early. One that is as
/// short and can be typed takes its place, if it is found at little cost.
fn prefer_printable(
    automata: [&Automaton; 2],
    compared: &mut Compared,
    question: Question,
    budget: &Budget,
) {
    let alphabet = &compared.alphabet;
    let Decision::Fails(first) = &mut compared.outcome else {
        return;
    };
    if alphabet.classes().is_none() || !alphabet.spell(&first.word).contains(is_unprintable) {
        return;
    }
    let names = alphabet.iter();
    let printable: Alphabet = names
        .filter(|name| !name.contains(is_unprintable))
        .collect();
    let [left, right] = automata.map(|automaton| automaton.over(alphabet).over(&printable));
    let share = budget.share(budget.spare(PRINTABLE_STEPS));
    if let Ok(again) = compare_automata([&left, &right], alphabet.clone(), question, &share)
        && let Decision::Fails(other) = again.outcome
        && other.word.len() == first.word.len()
    {
        *first = other;
    }
}

fn compare_automata(
    [left, right]: [&Automaton; 2],
    alphabet: Alphabet,
    question: Question,
    budget: &Budget,
) -> Result<Compared> {
    let left = left.over(&alphabet).nfa;
    let right = right.over(&alphabet).nfa;
    let mut minimal_states = None;
    let witness = match question {
        Question::Equivalent(method) => {
            let found = equivalence(&left, &right, method, budget)?;
            minimal_states = found.minimal_states;
            found.witness
        }
        Question::Included => inclusion(&left, &right, budget)?.map(|word| Difference {
            word,
            accepted_by: Side::Left,
        }),
    };
    Ok(Compared {
        alphabet,
        outcome: witness.map_or(Decision::Holds, Decision::Fails),
        minimal_states,
        grounds: Vec::new(),
    })
}
