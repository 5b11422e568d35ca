//! Alphabets, words and finite automata in flat arrays.
//!
//! States and symbols are 32-bit numbers, and an automaton knows only how many symbols there are.
//! [`Alphabet`] and [`Names`] say what the numbers stand for, so the same algorithms serve users'
//! files and the bit vectors of a proof.
//!
//! A *move* is a symbol and a target, a state's *row* is its moves in order, and a *transition* is
//! a move together with its source.

mod alphabet;
mod builder;
mod char_classes;
mod char_set;
mod determinize;
mod dfa;
mod interner;
mod named;
mod nfa;
mod path;
mod positions;
mod rows;
mod subsets;
mod words;

pub(crate) use alphabet::Alphabet;
pub(crate) use builder::NfaBuilder;
pub(crate) use char_classes::CharClasses;
pub(crate) use char_set::CharSet;
pub(crate) use determinize::{determinize, subset_construction};
pub(crate) use dfa::{Dfa, paired};
pub(crate) use interner::Interner;
pub use named::Automaton;
pub(crate) use named::{Names, Run};
pub(crate) use nfa::{Move, Nfa};
pub(crate) use path::{Path, PathEnd};
pub(crate) use positions::{Position, Positions};
pub(crate) use rows::Rows;
pub(crate) use subsets::Stepper;
pub(crate) use words::{WordTree, shortlex, words, words_of_length};

pub(crate) type StateId = u32;
/// A position in an [`Alphabet`], so that symbols compare in alphabetical order.
pub(crate) type Symbol = u32;
pub(crate) type Word = Vec<Symbol>;

/// The label of an ε-move. It sorts after every symbol.
pub(crate) const EPSILON: Symbol = Symbol::MAX;
/// The dead state that a missing transition leads to; also "none yet" in tables of states.
pub(crate) const DEAD: StateId = StateId::MAX;

/// Reads `values` for no other reason than to have them in the cache. A loop that does nothing else
/// has many misses under way at once, while one that branches on each value waits for each in turn.
#[inline]
pub(crate) fn prefetch(values: impl Iterator<Item = u32>) {
    // The result depends on every value and seems to be used, so no read is optimized away.
    let combined = values.fold(0, |all, value| all ^ value);
    std::hint::black_box(combined);
}

/// Below this many items, a second thread costs more than it saves.
pub(crate) const PARALLEL: usize = 50_000;
