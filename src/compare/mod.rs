//! Comparing regular languages. Every witness is the shortlex-first one, whichever algorithm finds it.

mod antichains;
mod bisimulation;
mod counting;
mod deterministic;
mod inclusion;
#[cfg(test)]
mod tests;

pub(crate) use counting::words_by_length;
pub(crate) use deterministic::{first_difference, first_outside, separator};

use crate::automata::{Nfa, Word, determinize, shortlex};
use crate::base::{Budget, Limited};
use crate::minimize::{Minimal, canonical, minimize};

/// Up to this many states, canonical forms are cheap enough to be worth reporting.
const CANONICAL_STATES: usize = 10_000;

/// One of the two languages that are compared.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    /// The first.
    Left,
    /// The second.
    Right,
}

/// A word that exactly one side accepts.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Difference {
    pub word: Word,
    pub accepted_by: Side,
}

/// How to decide whether two automata are equivalent. Both give the same witness.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// Minimize both, and compare the results.
    Canonical,
    /// Explore both together, only as far as needed.
    OnTheFly,
}

#[derive(Debug)]
pub(crate) struct Equivalence {
    pub witness: Option<Difference>,
    /// The sizes of the two minimal complete DFAs, if they were built.
    pub minimal_states: Option<[usize; 2]>,
}

/// Decides whether two automata over one alphabet accept the same words.
pub(crate) fn equivalence(
    left: &Nfa,
    right: &Nfa,
    method: Option<Method>,
    budget: &Budget,
) -> Limited<Equivalence> {
    let small = |nfa: &Nfa| -> Option<Minimal> {
        let attempt = budget.attempt(CANONICAL_STATES, 20_000_000);
        attempt.hold(nfa.len(), 0).ok()?;
        determinize(nfa, &attempt).ok().as_ref().map(minimize)
    };
    let forms = match method {
        Some(Method::Canonical) => Some([canonical(left, budget)?, canonical(right, budget)?]),
        Some(Method::OnTheFly) => None,
        None => small(left).and_then(|left| Some([left, small(right)?])),
    };
    if let Some([left, right]) = forms {
        let witness = if left == right {
            None
        } else {
            first_difference(&left, &right)
        };
        return Ok(Equivalence {
            witness,
            minimal_states: Some([left.classes(), right.classes()]),
        });
    }
    let witness = match (left.as_dfa(), right.as_dfa()) {
        (Some(left), Some(right)) => first_difference(&left, &right),
        _ => by_two_inclusions(left, right, budget)?,
    };
    Ok(Equivalence {
        witness,
        minimal_states: None,
    })
}

/// A witness on one side bounds the search on the other, so one search that blows up need not spoil the answer.
fn by_two_inclusions(left: &Nfa, right: &Nfa, budget: &Budget) -> Limited<Option<Difference>> {
    let search = |accepted_by: Side, other: Option<&Difference>| {
        let (inside, outside) = if accepted_by == Side::Left {
            (left, right)
        } else {
            (right, left)
        };
        let longest = other.map_or(usize::MAX, |other| other.word.len());
        let word = inclusion::counterexample(
            inside,
            outside,
            longest,
            &budget.share(budget.steps_left() / 2),
        )?;
        Ok(word.map(|word| Difference { word, accepted_by }))
    };
    let (first, side) = match search(Side::Left, None) {
        Ok(first) => (first, Side::Right),
        Err(exceeded) => (
            Some(search(Side::Right, None)?.ok_or(exceeded)?),
            Side::Left,
        ),
    };
    let second = search(side, first.as_ref())?;
    Ok(first
        .into_iter()
        .chain(second)
        .min_by(|a, b| shortlex(&a.word, &b.word)))
}

/// The shortest word that `left` accepts and `right` does not.
pub(crate) fn inclusion(left: &Nfa, right: &Nfa, budget: &Budget) -> Limited<Option<Word>> {
    match (left.as_dfa(), right.as_dfa()) {
        (Some(left), Some(right)) => first_outside(&left, &right, budget),
        _ => inclusion::counterexample(left, right, usize::MAX, budget),
    }
}
