//! Nondeterministic automata, with ε-moves and any number of start states.

use std::ops::Range;
use std::sync::Arc;

use super::{Dfa, EPSILON, NfaBuilder, Rows, StateId, Symbol};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Move {
    pub symbol: Symbol,
    pub target: StateId,
}

impl Move {
    /// One number that sorts as the move does, and is quicker to compare.
    #[inline]
    pub(super) fn key(&self) -> u64 {
        (u64::from(self.symbol) << 32) | u64::from(self.target)
    }
}

/// Invariants:
/// - each state's moves are sorted and distinct, so its ε-moves come last;
/// - `starts` is sorted and distinct.
///
/// Only the moves that exist are stored, so a sparse automaton over a large alphabet stays small. A
/// clone shares them.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Nfa {
    pub(super) symbols: usize,
    pub(super) starts: Vec<StateId>,
    pub(super) accepting: Vec<bool>,
    /// The row of state q is `moves[offsets[q]..offsets[q + 1]]`.
    pub(super) offsets: Arc<Vec<u32>>,
    pub(super) moves: Arc<Vec<Move>>,
}

impl Nfa {
    /// The number of states.
    pub fn len(&self) -> usize {
        self.accepting.len()
    }

    pub fn states(&self) -> Range<StateId> {
        0..self.len() as StateId
    }

    /// The size of the alphabet.
    pub fn symbols(&self) -> usize {
        self.symbols
    }

    pub fn starts(&self) -> &[StateId] {
        &self.starts
    }

    #[inline]
    pub fn is_accepting(&self, state: StateId) -> bool {
        self.accepting[state as usize]
    }

    pub fn any_accepting(&self, states: &[StateId]) -> bool {
        states.iter().any(|&state| self.is_accepting(state))
    }

    pub fn accepting_states(&self) -> impl Iterator<Item = StateId> {
        self.states().filter(|&state| self.is_accepting(state))
    }

    #[inline]
    pub fn moves(&self, state: StateId) -> &[Move] {
        let start = self.offsets[state as usize] as usize;
        let end = self.offsets[state as usize + 1] as usize;
        &self.moves[start..end]
    }

    /// The moves of each state from `first` on.
    #[inline]
    pub fn rows_from(&self, first: StateId) -> impl Iterator<Item = &[Move]> {
        self.offsets[first as usize..]
            .windows(2)
            .map(|bounds| &self.moves[bounds[0] as usize..bounds[1] as usize])
    }

    /// The moves from `state` on `symbol`, which may be [`EPSILON`].
    pub fn moves_on(&self, state: StateId, symbol: Symbol) -> &[Move] {
        let row = self.moves(state);
        let start = row.partition_point(|step| step.symbol < symbol);
        let rest = &row[start..];
        let count = rest.partition_point(|step| step.symbol == symbol);
        &rest[..count]
    }

    pub fn move_count(&self) -> usize {
        self.moves.len()
    }

    /// Every move with its source, in order.
    pub fn transitions(&self) -> impl Iterator<Item = (StateId, Move)> {
        self.states()
            .flat_map(|state| self.moves(state).iter().map(move |&step| (state, step)))
    }

    pub fn has_epsilon_moves(&self) -> bool {
        self.moves.iter().any(|step| step.symbol == EPSILON)
    }

    /// The first state with an ε-move or with two moves on one symbol, and that label.
    pub fn first_choice(&self) -> Option<(StateId, Symbol)> {
        for (row, state) in self.rows_from(0).zip(0..) {
            // The row is sorted, so moves on one symbol are neighbours and an ε-move is last.
            for pair in row.windows(2) {
                if pair[0].symbol == pair[1].symbol {
                    return Some((state, pair[0].symbol));
                }
            }
            if row.last().is_some_and(|step| step.symbol == EPSILON) {
                return Some((state, EPSILON));
            }
        }
        None
    }

    /// This automaton, if it is deterministic as it stands.
    pub fn as_dfa(&self) -> Option<Dfa> {
        let is_deterministic = self.starts.len() == 1 && self.first_choice().is_none();
        is_deterministic.then(|| Dfa(self.clone()))
    }

    /// Whether the reversed automaton is a DFA whose states are all reachable.
    pub fn is_codeterministic(&self) -> bool {
        // This rules out most automata without the cost of reversing them.
        if self.accepting_states().take(2).count() != 1 {
            return false;
        }
        let Some(reverse) = self.reversed().as_dfa() else {
            return false;
        };
        !reverse.reachable().contains(&false)
    }

    /// The same moves, from other start states.
    pub fn starting_at(&self, mut starts: Vec<StateId>) -> Self {
        starts.sort_unstable();
        starts.dedup();
        Self {
            starts,
            ..self.clone()
        }
    }

    /// The same moves, with one accepting state.
    pub fn accepting_only(self, accepting: StateId) -> Self {
        Self {
            accepting: self.states().map(|state| state == accepting).collect(),
            ..self
        }
    }

    /// The automaton of the words read backwards. States keep their numbers.
    pub fn reversed(&self) -> Self {
        let mut builder = NfaBuilder::with_states(self.len());
        for source in self.states() {
            for step in self.moves(source) {
                builder.add_move(step.target, step.symbol, source);
            }
        }
        for state in self.accepting_states() {
            builder.start(state);
        }
        for &state in &self.starts {
            builder.accept(state);
        }
        builder.build(self.symbols)
    }

    /// The automaton over `symbols` symbols in which each symbol `a` is `relabel(a)`, possibly
    /// [`EPSILON`].
    pub fn relabelled(&self, symbols: usize, relabel: impl Fn(Symbol) -> Symbol) -> Self {
        let mut rows = Rows::with_capacity(self.len(), self.move_count());
        for state in self.states() {
            for step in self.moves(state) {
                let label = match step.symbol {
                    EPSILON => EPSILON,
                    symbol => relabel(symbol),
                };
                rows.push(label, step.target);
            }
            rows.end_unsorted_row(self.is_accepting(state));
        }
        rows.into_nfa(symbols, self.starts.clone())
    }

    /// For each state, whether some word leads to it.
    pub fn reachable(&self) -> Vec<bool> {
        let mut seen = vec![false; self.len()];
        let mut stack = self.starts.clone();
        for &state in &stack {
            seen[state as usize] = true;
        }
        while let Some(state) = stack.pop() {
            for step in self.moves(state) {
                if !seen[step.target as usize] {
                    seen[step.target as usize] = true;
                    stack.push(step.target);
                }
            }
        }
        seen
    }

    /// The automaton without any move from or to a state outside `kept`. States keep their numbers.
    pub fn restricted(&self, kept: &[bool]) -> Self {
        let mut rows = Rows::with_capacity(self.len(), self.move_count());
        for state in self.states() {
            if kept[state as usize] {
                for step in self.moves(state) {
                    if kept[step.target as usize] {
                        rows.push(step.symbol, step.target);
                    }
                }
            }
            rows.end_row(self.is_accepting(state));
        }
        rows.into_nfa(self.symbols, self.starts.clone())
    }

    /// The automaton without the moves into *dead ends*, the states from which nothing is accepted.
    /// States keep their numbers.
    pub fn without_dead_ends(&self) -> Self {
        let live = self.reversed().reachable();
        if live.contains(&false) {
            self.restricted(&live)
        } else {
            self.clone()
        }
    }

    /// An automaton of the same language with exactly one start state. If there was not exactly
    /// one, it is a new last state.
    pub fn with_one_start(&self) -> Self {
        if self.starts.len() == 1 {
            return self.clone();
        }
        let mut builder = NfaBuilder::default();
        builder.copy(self);
        for state in self.accepting_states() {
            builder.accept(state);
        }
        let start = builder.add_state();
        builder.start(start);
        for &state in &self.starts {
            builder.add_move(start, EPSILON, state);
        }
        builder.build(self.symbols)
    }
}
