//! Putting an automaton together from moves in any order. Where they come state by state, [`Rows`]
//! needs less time and memory.

use super::{EPSILON, Move, Nfa, Rows, StateId, Symbol};

#[derive(Clone, Debug, Default)]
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

    /// The memory that building takes, for [`Budget::hold`](crate::base::Budget::hold).
    pub fn cells(&self) -> usize {
        self.cells_with(0)
    }

    /// As [`Self::cells`], once `moves` more are added.
    pub fn cells_with(&self, moves: usize) -> usize {
        let all_moves = self.transitions.len().saturating_add(moves);
        all_moves.saturating_mul(5).saturating_add(self.len())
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
        let Some((&last, others)) = word.split_last() else {
            self.add_move(source, EPSILON, target);
            return;
        };
        for &symbol in others {
            let next = self.add_state();
            self.add_move(source, symbol, next);
            source = next;
        }
        self.add_move(source, last, target);
    }

    /// Adds the states and moves of `nfa`, none of them starting or accepting. Returns what was
    /// added to the number of each state.
    pub fn copy(&mut self, nfa: &Nfa) -> StateId {
        let base = self.len() as StateId;
        self.accepting.resize(self.len() + nfa.len(), false);
        for source in nfa.states() {
            for step in nfa.moves(source) {
                self.add_move(base + source, step.symbol, base + step.target);
            }
        }
        base
    }

    /// Leads from `source` to `target` on the words of `nfa`.
    pub fn splice(&mut self, source: StateId, nfa: &Nfa, target: StateId) {
        let base = self.copy(nfa);
        for &start in nfa.starts() {
            self.add_move(source, EPSILON, base + start);
        }
        for end in nfa.accepting_states() {
            self.add_move(base + end, EPSILON, target);
        }
    }

    /// Renames each symbol `a` to `names[a]`.
    pub fn rename_symbols(&mut self, names: &[Symbol]) {
        for (_, step) in &mut self.transitions {
            if step.symbol != EPSILON {
                step.symbol = names[step.symbol as usize];
            }
        }
    }

    /// Groups the moves by a counting sort, in O(n + m).
    pub fn build(self, symbols: usize) -> Nfa {
        // The moves of state q are counted at q + 2, so that after summing, `offsets[q + 1]` is
        // where its row begins.
        let mut offsets = vec![0u32; self.len() + 2];
        for &(source, _) in &self.transitions {
            offsets[source as usize + 2] += 1;
        }
        for at in 1..offsets.len() {
            offsets[at] += offsets[at - 1];
        }
        // Filling the row advances `offsets[q + 1]` to where it ends, as an `Nfa` has it.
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
