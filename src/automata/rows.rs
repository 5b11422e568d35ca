//! Writing an automaton state by state, straight into the arrays that an [`Nfa`] keeps.

use std::sync::Arc;

use super::{Dfa, Move, Nfa, PARALLEL, StateId, Symbol};
use crate::base::parallel;

/// More moves than this are sorted in two halves at once.
const MOST_SORTED_ALONE: usize = 4 * PARALLEL;

/// An automaton written one state after another: push a state's moves, then end its row.
///
/// The fields are those of [`Nfa`]. Moves past the last offset belong to the unfinished row.
#[derive(Debug)]
pub(crate) struct Rows {
    accepting: Vec<bool>,
    offsets: Vec<u32>,
    moves: Vec<Move>,
}

impl Rows {
    pub fn with_capacity(states: usize, moves: usize) -> Self {
        let mut offsets = Vec::with_capacity(states + 1);
        offsets.push(0);
        Self {
            accepting: Vec::with_capacity(states),
            offsets,
            moves: Vec::with_capacity(moves),
        }
    }

    /// Takes over moves that are grouped by state, as `offsets` says, but may be out of order or
    /// repeated within a state.
    pub fn from_groups(accepting: Vec<bool>, mut offsets: Vec<u32>, mut moves: Vec<Move>) -> Self {
        let all_distinct = sort_rows(&offsets, &mut moves);
        if !all_distinct {
            remove_repeats(&mut offsets, &mut moves);
        }
        Self {
            accepting,
            offsets,
            moves,
        }
    }

    /// How many states are finished, which is also the number of the state being written.
    pub fn len(&self) -> usize {
        self.accepting.len()
    }

    /// The memory in use, for [`Budget::hold`](crate::base::Budget::hold).
    pub fn cells(&self) -> usize {
        self.offsets.len() + 2 * self.moves.len()
    }

    #[inline]
    pub fn push(&mut self, symbol: Symbol, target: StateId) {
        self.moves.push(Move { symbol, target });
    }

    /// Finishes a state whose moves were pushed in order, each once.
    #[inline]
    pub fn end_row(&mut self, accepting: bool) {
        self.accepting.push(accepting);
        self.offsets.push(self.moves.len() as u32);
    }

    /// Finishes a state whose moves were pushed in any order, some perhaps twice.
    pub fn end_unsorted_row(&mut self, accepting: bool) {
        let start = self.offsets[self.len()] as usize;
        let count = sort_distinct(&mut self.moves[start..]);
        self.moves.truncate(start + count);
        self.end_row(accepting);
    }

    pub fn into_nfa(self, symbols: usize, mut starts: Vec<StateId>) -> Nfa {
        starts.sort_unstable();
        starts.dedup();
        Nfa {
            symbols,
            starts,
            accepting: self.accepting,
            offsets: Arc::new(self.offsets),
            moves: Arc::new(self.moves),
        }
    }

    /// For rows with no ε-move and at most one move on each symbol. State 0 starts.
    pub fn into_dfa(self, symbols: usize) -> Dfa {
        let nfa = self.into_nfa(symbols, vec![0]);
        debug_assert_eq!(nfa.first_choice(), None);
        Dfa(nfa)
    }
}

/// Sorts each row, and tells whether none of them has a move twice.
///
/// `moves` may be a part of the whole array: the part that begins at `offsets[0]`.
fn sort_rows(offsets: &[u32], moves: &mut [Move]) -> bool {
    let base = offsets[0];
    let has_several_rows = offsets.len() > 2;
    if moves.len() > MOST_SORTED_ALONE && has_several_rows {
        let middle = offsets.len() / 2;
        let (front, back) = moves.split_at_mut((offsets[middle] - base) as usize);
        let (front_distinct, back_distinct) = parallel::join(
            || sort_rows(&offsets[..=middle], front),
            || sort_rows(&offsets[middle..], back),
        );
        return front_distinct && back_distinct;
    }
    let mut all_distinct = true;
    for bounds in offsets.windows(2) {
        let start = (bounds[0] - base) as usize;
        let end = (bounds[1] - base) as usize;
        let row = &mut moves[start..end];
        if !is_sorted_and_distinct(row) {
            row.sort_unstable_by_key(Move::key);
            all_distinct &= row.windows(2).all(|pair| pair[0] != pair[1]);
        }
    }
    all_distinct
}

/// Keeps one of each move in each row, and closes the gaps that this leaves.
fn remove_repeats(offsets: &mut [u32], moves: &mut Vec<Move>) {
    let mut start = 0;
    let mut kept = 0;
    for offset in &mut offsets[1..] {
        let end = *offset as usize;
        let count = sort_distinct(&mut moves[start..end]);
        if kept != start {
            moves.copy_within(start..start + count, kept);
        }
        kept += count;
        *offset = kept as u32;
        start = end;
    }
    moves.truncate(kept);
}

/// Sorts `row`, moves its distinct entries to the front, and counts them.
#[inline]
fn sort_distinct(row: &mut [Move]) -> usize {
    if is_sorted_and_distinct(row) {
        return row.len();
    }
    row.sort_unstable_by_key(Move::key);
    let mut count = 1;
    for at in 1..row.len() {
        if row[at] != row[count - 1] {
            row[count] = row[at];
            count += 1;
        }
    }
    count
}

#[inline]
fn is_sorted_and_distinct(row: &[Move]) -> bool {
    row.is_sorted_by(|a, b| a.key() < b.key())
}
