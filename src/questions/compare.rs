//! `equiv` and `subset`, for operands of any kind.
//!
//! A *witness* is a word that shows the answer to be no. Two automata are compared exactly. With an
//! open operand the question goes to `beyond`, and may end undecided.

use super::beyond::compare_open;
use super::decision::{Compared, Decision, Question};
use super::settled::Settled;
use crate::automata::{Alphabet, Automaton};
use crate::base::{Budget, Result};
use crate::compare::{Difference, Side, equivalence, inclusion};
use crate::notation::Predicate;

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
        return compare_automata([left, right], alphabet, question, budget);
    }
    compare_open([left, right], descriptions, alphabet, question, budget)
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
