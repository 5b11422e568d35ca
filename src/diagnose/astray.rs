//! Where an accepting path of a word that should be rejected goes astray.
//!
//! Every state on such a path accepts something that the language does not allow there, namely the
//! rest of the word. So the step to blame is the first of which more can be said.

use std::collections::VecDeque;

use hashbrown::HashSet;

use crate::automata::{DEAD, Dfa, EPSILON, Nfa, Path, StateId, Symbol, Word};
use crate::base::{Budget, Limited};

const STEPS_PER_MOVE: usize = 8;

pub(super) struct Astray {
    /// How many moves the path has made, the one to blame included. At least 1.
    pub moves: usize,
    /// How many symbols those have read.
    pub read: usize,
    pub why: Why,
}

pub(super) enum Why {
    /// No word of the language begins with what has been read.
    NoSuchPrefix,
    /// Whatever is accepted from here on is outside the language.
    NoWayBack,
    /// This word leads to the same state, and after it the rest of the word would be right.
    RightAfter(Word),
}

/// `None` if nothing is amiss but that the path accepts where it ends.
pub(super) fn find(
    nfa: &Nfa,
    path: &Path,
    word: &[Symbol],
    reference: &Dfa,
    budget: &Budget,
) -> Limited<Option<Astray>> {
    let reference = reference.trimmed();
    let first_words = first_words(nfa, budget)?;
    let mut expected = reference.start();
    let mut read = 0;
    for (at, step) in path.moves.iter().enumerate() {
        if step.symbol != EPSILON {
            expected = reference.step(expected, step.symbol);
            read += 1;
        }
        let usual = first_words[step.target as usize].as_deref().unwrap_or(&[]);
        budget.spend(usual.len() + word.len())?;
        let after_usual = reference.walk(reference.start(), usual);
        let why = if expected == DEAD {
            Why::NoSuchPrefix
        } else if reference.accepts_at(reference.walk(after_usual, &word[read..])) {
            Why::RightAfter(usual.to_vec())
        } else if !share_a_word(nfa, step.target, &reference, expected, budget)? {
            Why::NoWayBack
        } else {
            continue;
        };
        let moves = at + 1;
        return Ok(Some(Astray { moves, read, why }));
    }
    Ok(None)
}

/// The shortest prefix of `word`, other than ε, that no word of the language begins with.
pub(super) fn hopeless_prefix<'a>(word: &'a [Symbol], reference: &Dfa) -> Option<&'a [Symbol]> {
    let reference = reference.trimmed();
    let mut state = reference.start();
    for (at, &symbol) in word.iter().enumerate() {
        state = reference.step(state, symbol);
        if state == DEAD {
            return Some(&word[..=at]);
        }
    }
    None
}

/// For each state, the word of a shortest path to it: most likely what its author made it for.
fn first_words(nfa: &Nfa, budget: &Budget) -> Limited<Vec<Option<Word>>> {
    let mut words = vec![None; nfa.len()];
    let starts = nfa.starts().iter();
    let mut queue: VecDeque<_> = starts.map(|&start| (start, Word::new())).collect();
    while let Some((state, word)) = queue.pop_front() {
        if words[state as usize].is_some() {
            continue;
        }
        for step in nfa.moves(state) {
            budget.spend(STEPS_PER_MOVE + word.len())?;
            if step.symbol == EPSILON {
                queue.push_front((step.target, word.clone()));
            } else {
                queue.push_back((step.target, [&word[..], &[step.symbol]].concat()));
            }
        }
        words[state as usize] = Some(word);
    }
    Ok(words)
}

/// Whether some word is accepted both from `state` and from the reference's state `expected`.
fn share_a_word(
    nfa: &Nfa,
    state: StateId,
    reference: &Dfa,
    expected: StateId,
    budget: &Budget,
) -> Limited<bool> {
    let mut pending = vec![(state, expected)];
    let mut seen: HashSet<_> = pending.iter().copied().collect();
    while let Some((state, expected)) = pending.pop() {
        if nfa.is_accepting(state) && reference.accepts_at(expected) {
            return Ok(true);
        }
        for step in nfa.moves(state) {
            budget.spend(STEPS_PER_MOVE)?;
            let next = match step.symbol {
                EPSILON => expected,
                symbol => reference.step(expected, symbol),
            };
            if next != DEAD && seen.insert((step.target, next)) {
                pending.push((step.target, next));
            }
        }
    }
    Ok(false)
}
