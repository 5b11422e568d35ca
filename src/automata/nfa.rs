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
    /// One number that orders moves as they are ordered, and compares faster.
    #[inline]
    pub(super) fn key(&self) -> u64 {
        u64::from(self.symbol) << 32 | u64::from(self.target)
    }
}

/// Invariants:
/// - each state's moves are sorted and distinct, so its ε-moves come last;
/// - `starts` is sorted and distinct.
///
/// Only the moves that exist are stored, so a sparse automaton over a large alphabet stays small. A clone shares them.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Nfa {
    pub(super) symbols: usize,
    pub(super) starts: Vec<StateId>,
    pub(super) accepting: Vec<bool>,
    pub(super) offsets: Arc<Vec<u32>>,
    pub(super) moves: Arc<Vec<Move>>,
}

impl Nfa {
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
        &self.moves
            [self.offsets[state as usize] as usize..self.offsets[state as usize + 1] as usize]
    }

    /// The moves of each state from `first` on.
    #[inline]
    pub fn rows_from(&self, first: StateId) -> impl Iterator<Item = &[Move]> {
        self.offsets[first as usize..]
            .windows(2)
            .map(|row| &self.moves[row[0] as usize..row[1] as usize])
    }

    /// The moves from `state` on `symbol`, which may be [`EPSILON`].
    pub fn moves_on(&self, state: StateId, symbol: Symbol) -> &[Move] {
        let row = self.moves(state);
        let row = &row[row.partition_point(|step| step.symbol < symbol)..];
        &row[..row.partition_point(|step| step.symbol == symbol)]
    }

    pub fn move_count(&self) -> usize {
        self.moves.len()
    }

    pub fn transitions(&self) -> impl Iterator<Item = (StateId, Move)> {
        self.states()
            .flat_map(|state| self.moves(state).iter().map(move |&step| (state, step)))
    }

    pub fn has_epsilon_moves(&self) -> bool {
        self.moves.iter().any(|step| step.symbol == EPSILON)
    }

    /// The first state with an ε-move or with two moves on one symbol, and that label.
    pub fn first_choice(&self) -> Option<(StateId, Symbol)> {
        self.rows_from(0).zip(0..).find_map(|(row, state)| {
            let twice = row
                .windows(2)
                .find(|pair| pair[0].symbol == pair[1].symbol)
                .map(|pair| &pair[0]);
            twice
                .or(row.last().filter(|step| step.symbol == EPSILON))
                .map(|step| (state, step.symbol))
        })
    }

    /// This automaton, if it is deterministic as it stands.
    pub fn as_dfa(&self) -> Option<Dfa> {
        (self.starts.len() == 1 && self.first_choice().is_none()).then(|| Dfa(self.clone()))
    }

    /// Whether the reversed automaton is a DFA whose states are all reachable.
    pub fn is_codeterministic(&self) -> bool {
        self.accepting_states().take(2).count() == 1
            && self
                .reversed()
                .as_dfa()
                .is_some_and(|dfa| !dfa.reachable().contains(&false))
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
        self.transitions()
            .for_each(|(source, step)| builder.add_move(step.target, step.symbol, source));
        self.accepting_states()
            .for_each(|state| builder.start(state));
        self.starts.iter().for_each(|&state| builder.accept(state));
        builder.build(self.symbols)
    }

    /// The automaton over `symbols` symbols in which each label `a` is `relabel(a)`, possibly [`EPSILON`].
    pub fn relabelled(&self, symbols: usize, relabel: impl Fn(Symbol) -> Symbol) -> Self {
        let mut rows = Rows::with_capacity(self.len(), self.move_count());
        for state in self.states() {
            for step in self.moves(state) {
                rows.push(
                    if step.symbol == EPSILON {
                        EPSILON
                    } else {
                        relabel(step.symbol)
                    },
                    step.target,
                );
            }
            rows.end_unsorted_row(self.is_accepting(state));
        }
        rows.into_nfa(symbols, self.starts.clone())
    }

    /// For each state, whether some word leads to it.
    pub fn reachable(&self) -> Vec<bool> {
        let mut seen = vec![false; self.len()];
        let mut queue = self.starts.clone();
        queue.iter().for_each(|&state| seen[state as usize] = true);
        while let Some(state) = queue.pop() {
            for step in self.moves(state) {
                if !std::mem::replace(&mut seen[step.target as usize], true) {
                    queue.push(step.target);
                }
            }
        }
        seen
    }

    /// The automaton without any move from or to a state outside `kept`. States keep their numbers.
    pub fn restricted(&self, kept: &[bool]) -> Self {
        let mut rows = Rows::with_capacity(self.len(), self.move_count());
        for state in self.states() {
            let row = if kept[state as usize] {
                self.moves(state)
            } else {
                &[]
            };
            row.iter()
                .filter(|step| kept[step.target as usize])
                .for_each(|step| rows.push(step.symbol, step.target));
            rows.end_row(self.is_accepting(state));
        }
        rows.into_nfa(self.symbols, self.starts.clone())
    }

    /// The automaton without the moves that lead where nothing is accepted any more.
    pub fn without_dead_ends(&self) -> Self {
        let live = self.reversed().reachable();
        if live.contains(&false) {
            self.restricted(&live)
        } else {
            self.clone()
        }
    }

    /// An automaton of the same language with exactly one start state, which is new and last if there was not one.
    pub fn with_one_start(&self) -> Self {
        if self.starts.len() == 1 {
            return self.clone();
        }
        let mut builder = NfaBuilder::default();
        builder.copy(self);
        self.accepting_states()
            .for_each(|state| builder.accept(state));
        let start = builder.add_state();
        builder.start(start);
        self.starts
            .iter()
            .for_each(|&state| builder.add_move(start, EPSILON, state));
        builder.build(self.symbols)
    }
}
