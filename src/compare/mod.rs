//! Comparing regular languages.
//!
//! A *witness* is a word that shows two languages to differ, or one not to be included in the
//! other. It is always the shortlex-first such word, whichever algorithm finds it.

mod antichains;
mod bisimulation;
mod counting;
mod deterministic;
mod inclusion;
mod isomorphism;
#[cfg(test)]
mod tests;

pub(crate) use counting::words_by_length;
pub(crate) use deterministic::{first_difference, first_outside, separator};
pub(crate) use isomorphism::is_isomorphic;

use crate::automata::{Nfa, Word, determinize, shortlex};
use crate::base::{Budget, Limited};
use crate::minimize::{Minimal, canonical, minimize};

/// Up to this many states, canonical forms are cheap enough to be worth reporting.
const CANONICAL_STATES: usize = 10_000;
/// The steps that are risked on finding out whether an automaton has so few.
const CANONICAL_STEPS: u64 = 20_000_000;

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

/// Decides whether two automata over one alphabet accept the same words. Without a `method`, it
/// compares canonical forms if both are cheap.
pub(crate) fn equivalence(
    left: &Nfa,
    right: &Nfa,
    method: Option<Method>,
    budget: &Budget,
) -> Limited<Equivalence> {
    let forms = match method {
        Some(Method::Canonical) => Some([canonical(left, budget)?, canonical(right, budget)?]),
        Some(Method::OnTheFly) => None,
        None => cheap_forms(left, right, budget),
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

/// The canonical forms of both automata, if both are cheap.
fn cheap_forms(left: &Nfa, right: &Nfa, budget: &Budget) -> Option<[Minimal; 2]> {
    let cheap_form = |nfa: &Nfa| {
        let attempt = budget.attempt(CANONICAL_STATES, budget.spare(CANONICAL_STEPS));
        // A DFA passes through `determinize` without being measured.
        attempt.hold(nfa.len(), 0).ok()?;
        let dfa = determinize(nfa, &attempt).ok()?;
        Some(minimize(&dfa))
    };
    Some([cheap_form(left)?, cheap_form(right)?])
}

/// The earlier of the first word that only `left` accepts and the first that only `right` does.
///
/// A witness on one side bounds the search on the other, so one search that blows up need not spoil
/// the answer. That is why the first search gets only half of the steps: if it fails, the other
/// side may still find a bound under which to try it again.
fn by_two_inclusions(left: &Nfa, right: &Nfa, budget: &Budget) -> Limited<Option<Difference>> {
    let search = |accepted_by: Side, bound: Option<&Difference>, budget: &Budget| {
        let longest = bound.map_or(usize::MAX, |bound| bound.word.len());
        let word = match accepted_by {
            Side::Left => inclusion::counterexample(left, right, longest, budget)?,
            Side::Right => inclusion::counterexample(right, left, longest, budget)?,
        };
        Ok(word.map(|word| Difference { word, accepted_by }))
    };
    let half = budget.share(budget.steps_left() / 2);
    let witnesses = match search(Side::Left, None, &half) {
        Ok(only_left) => {
            let only_right = search(Side::Right, only_left.as_ref(), budget)?;
            [only_left, only_right]
        }
        Err(exceeded) => {
            let Some(only_right) = search(Side::Right, None, budget)? else {
                return Err(exceeded);
            };
            let only_left = search(Side::Left, Some(&only_right), budget)?;
            [only_left, Some(only_right)]
        }
    };
    let found = witnesses.into_iter().flatten();
    Ok(found.min_by(|a, b| shortlex(&a.word, &b.word)))
}

/// The shortest word that `left` accepts and `right` does not.
pub(crate) fn inclusion(left: &Nfa, right: &Nfa, budget: &Budget) -> Limited<Option<Word>> {
    match (left.as_dfa(), right.as_dfa()) {
        (Some(left), Some(right)) => first_outside(&left, &right, budget),
        _ => inclusion::counterexample(left, right, usize::MAX, budget),
    }
}
