//! `equiv` and `subset`, for operands of any kind.
//!
//! A *witness* is a word that shows the answer to be no. Two automata are compared exactly. With an
//! open operand there is only a search for a witness, which may end undecided.

use super::settled::Settled;
use super::suspects::{SEARCH, SearchEnd, accepting_side, first_witness};
use crate::automata::{Alphabet, Automaton, Symbol};
use crate::base::{Budget, Result};
use crate::compare::{Difference, Method, Side, equivalence, inclusion};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Question {
    Equivalent(Option<Method>),
    /// Whether every word of the left language is in the right one.
    Included,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Decision {
    Holds,
    Fails(Difference),
    /// One is regular and the other, on this side, is not; but they agree on all words shorter than
    /// this.
    FailsUnseen(Side, usize),
    /// No word shorter than this is a witness.
    Undecided(usize),
}

#[derive(Clone, Debug)]
pub(crate) struct Compared {
    /// The union of the two alphabets, over which a witness is written.
    pub alphabet: Alphabet,
    pub outcome: Decision,
    /// The sizes of the two minimal DFAs, if the method built them.
    pub minimal_states: Option<[usize; 2]>,
}

pub(crate) fn compare(
    [left, right]: [&Settled; 2],
    question: Question,
    budget: &Budget,
) -> Result<Compared> {
    let alphabet = left.alphabet().union(right.alphabet());
    if let (Settled::Regular(left), Settled::Regular(right)) = (left, right) {
        return compare_automata([left, right], alphabet, question, budget);
    }
    let outcome = match search([left, right], &alphabet, question, budget)? {
        SearchEnd::Witness(witness) => Decision::Fails(witness),
        SearchEnd::Nothing => Decision::Holds,
        SearchEnd::NotBelow(length) => without_witness([left, right], question, length),
    };
    Ok(Compared {
        alphabet,
        outcome,
        minimal_states: None,
    })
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
    })
}

fn search(
    [left, right]: [&Settled; 2],
    alphabet: &Alphabet,
    question: Question,
    budget: &Budget,
) -> Result<SearchEnd> {
    let left_bounds = left.bounds(alphabet, budget)?;
    let right_bounds = right.bounds(alphabet, budget)?;
    let suspects = match question {
        Question::Equivalent(_) => left_bounds.may_differ_from(&right_bounds, budget)?,
        Question::Included => left_bounds.may_exceed(&right_bounds, budget)?,
    };
    let mut left = left.membership(alphabet, budget)?;
    let mut right = right.membership(alphabet, budget)?;
    let steps = budget.share(SEARCH);
    let mut test = |word: &[Symbol]| {
        let is_in_left = left.contains(word, &steps)?;
        if question == Question::Included && !is_in_left {
            return Ok(None);
        }
        let is_in_right = right.contains(word, &steps)?;
        Ok(accepting_side(is_in_left, is_in_right))
    };
    first_witness(&suspects, &mut test, &steps)
}

/// What can be said when the search gave up among the words of this `length`. A regular language
/// cannot equal a nonregular one, though either may include the other.
fn without_witness(operands: [&Settled; 2], question: Question, length: usize) -> Decision {
    if question == Question::Included {
        return Decision::Undecided(length);
    }
    match operands {
        [Settled::Open(open), Settled::Regular(_)] if open.is_nonregular() => {
            Decision::FailsUnseen(Side::Left, length)
        }
        [Settled::Regular(_), Settled::Open(open)] if open.is_nonregular() => {
            Decision::FailsUnseen(Side::Right, length)
        }
        _ => Decision::Undecided(length),
    }
}
