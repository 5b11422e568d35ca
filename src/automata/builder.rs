//! Two ways to put an automaton together: state by state ([`Rows`]), or from moves in any order ([`NfaBuilder`]).

use std::sync::Arc;

use super::{Dfa, EPSILON, Move, Nfa, PARALLEL, StateId, Symbol};
use crate::base::parallel;

/// An automaton written one state after another.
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

    /// Takes over moves that are grouped by state, as `offsets` says, but in any order within a state.
    pub fn from_groups(accepting: Vec<bool>, mut offsets: Vec<u32>, mut moves: Vec<Move>) -> Self {
        if sort_rows(&offsets, &mut moves) {
            return Self {
                accepting,
                offsets,
                moves,
            };
        }
        let (mut start, mut kept) = (0, 0);
        for end in &mut offsets[1..] {
            let row = start..*end as usize;
            let count = sort_distinct(&mut moves[row.clone()]);
            if kept != start {
                moves.copy_within(start..start + count, kept);
            }
            (start, kept) = (row.end, kept + count);
            *end = kept as u32;
        }
        moves.truncate(kept);
        Self {
            accepting,
            offsets,
            moves,
        }
    }

    /// How many states are finished.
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

    /// Finishes a state whose moves were pushed in order.
    #[inline]
    pub fn end_row(&mut self, accepting: bool) {
        self.accepting.push(accepting);
        self.offsets.push(self.moves.len() as u32);
    }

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

/// Sorts each row of `moves`, which begin at `offsets[0]`. False if a row has a move twice.
fn sort_rows(offsets: &[u32], moves: &mut [Move]) -> bool {
    if moves.len() > 4 * PARALLEL && offsets.len() > 2 {
        let middle = offsets.len() / 2;
        let (front, back) = moves.split_at_mut((offsets[middle] - offsets[0]) as usize);
        return parallel::join(
            || sort_rows(&offsets[..=middle], front),
            || sort_rows(&offsets[middle..], back),
        ) == (true, true);
    }
    let sort = |row: &mut [Move]| {
        row.is_sorted_by(|a, b| a.key() < b.key()) || {
            row.sort_unstable_by_key(Move::key);
            row.is_sorted_by(|a, b| a != b)
        }
    };
    offsets
        .windows(2)
        .filter(|row| {
            !sort(&mut moves[(row[0] - offsets[0]) as usize..(row[1] - offsets[0]) as usize])
        })
        .count()
        == 0
}

/// Sorts `row`, moves its distinct entries to the front, and counts them.
#[inline]
fn sort_distinct(row: &mut [Move]) -> usize {
    if row.is_sorted_by(|a, b| a.key() < b.key()) {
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

#[derive(Debug, Default)]
pub(crate) struct NfaBuilder {
    accepting: Vec<bool>,
    starts: Vec<StateId>,
    transitions: Vec<(StateId, Move)>,
}

impl NfaBuilder {
    pub fn with_states(count: usize) -> Self {
        Self {
            accepting: vec![false; count],
            ..Self::default()
        }
    }

    pub fn len(&self) -> usize {
        self.accepting.len()
    }

    pub fn cells(&self) -> usize {
        self.len() + 5 * self.transitions.len()
    }

    pub fn add_state(&mut self) -> StateId {
        self.accepting.push(false);
        self.len() as StateId - 1
    }

    pub fn start(&mut self, state: StateId) {
        self.starts.push(state);
    }

    pub fn accept(&mut self, state: StateId) {
        self.accepting[state as usize] = true;
    }

    pub fn add_move(&mut self, source: StateId, symbol: Symbol, target: StateId) {
        self.transitions.push((source, Move { symbol, target }));
    }

    /// Leads from `source` to `target` on `word`, through new states.
    pub fn add_path(&mut self, mut source: StateId, word: &[Symbol], target: StateId) {
        let (&last, others) = word.split_last().unwrap_or((&EPSILON, &[]));
        for &symbol in others {
            let next = self.add_state();
            self.add_move(source, symbol, next);
            source = next;
        }
        self.add_move(source, last, target);
    }

    /// Adds the states and moves of `nfa`, none of them starting or accepting, and returns its state 0.
    pub fn copy(&mut self, nfa: &Nfa) -> StateId {
        let base = self.len() as StateId;
        self.accepting.resize(self.len() + nfa.len(), false);
        nfa.transitions().for_each(|(source, step)| {
            self.add_move(base + source, step.symbol, base + step.target)
        });
        base
    }

    /// Leads from `source` to `target` on the words of `nfa`.
    pub fn splice(&mut self, source: StateId, nfa: &Nfa, target: StateId) {
        let base = self.copy(nfa);
        nfa.starts()
            .iter()
            .for_each(|&start| self.add_move(source, EPSILON, base + start));
        nfa.accepting_states()
            .for_each(|end| self.add_move(base + end, EPSILON, target));
    }

    /// Renames each symbol `a` to `names[a]`.
    pub fn rename_symbols(&mut self, names: &[Symbol]) {
        let steps = self
            .transitions
            .iter_mut()
            .map(|(_, step)| step)
            .filter(|step| step.symbol != EPSILON);
        steps.for_each(|step| step.symbol = names[step.symbol as usize]);
    }

    /// Groups the moves by a counting sort, in O(n + m).
    pub fn build(self, symbols: usize) -> Nfa {
        let mut offsets = vec![0u32; self.len() + 2];
        self.transitions
            .iter()
            .for_each(|&(source, _)| offsets[source as usize + 2] += 1);
        (1..offsets.len()).for_each(|at| offsets[at] += offsets[at - 1]);
        let mut moves = vec![Move::default(); self.transitions.len()];
        for (source, step) in self.transitions {
            let next = &mut offsets[source as usize + 1];
            moves[*next as usize] = step;
            *next += 1;
        }
        offsets.pop();
        Rows::from_groups(self.accepting, offsets, moves).into_nfa(symbols, self.starts)
    }
}
