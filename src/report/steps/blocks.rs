//! A partition that is refined before the reader's eyes.

use crate::automata::{Dfa, StateId};

/// Blocks of states, numbered as they arise. The number is the block's colour, so a split changes
/// the colour of one part only.
pub(super) struct Blocks {
    /// Each is sorted, and none is empty.
    all: Vec<Vec<StateId>>,
}

impl Blocks {
    /// One block of all states.
    pub fn of(dfa: &Dfa) -> Self {
        Self {
            all: vec![dfa.states().collect()],
        }
    }

    pub fn all(&self) -> &[Vec<StateId>] {
        &self.all
    }

    pub fn number_of(&self, state: StateId) -> usize {
        let has_it = |block: &Vec<StateId>| block.contains(&state);
        self.all.iter().position(has_it).unwrap_or_default()
    }

    /// Parts the states of `set` from the others. A block's first state keeps its number.
    pub fn separate(&mut self, set: &[StateId]) {
        let mut parted = Vec::new();
        for block in &mut self.all {
            let has_first = set.contains(&block[0]);
            let leaves = |state: &mut StateId| set.contains(state) != has_first;
            parted.push(block.extract_if(.., leaves).collect::<Vec<_>>());
        }
        parted.retain(|block| !block.is_empty());
        self.all.extend(parted);
    }
}
