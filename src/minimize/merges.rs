//! What minimizing does to the states of a user's DFA.

use super::partition;
use crate::automata::{Dfa, StateId};

#[derive(Debug)]
pub(crate) struct Merges {
    /// Each group of two or more equivalent states, in the order of their first states.
    pub merged: Vec<Vec<StateId>>,
    pub unreachable: Vec<StateId>,
}

impl Merges {
    /// Unreachable states are members of the groups only if they are kept.
    pub fn of(dfa: &Dfa, keep_unreachable: bool) -> Self {
        let reachable = dfa.reachable();
        let mut merged = partition(dfa).blocks();
        if !keep_unreachable {
            for block in &mut merged {
                block.retain(|&state| reachable[state as usize]);
            }
        }
        merged.retain(|block| block.len() > 1);
        merged.sort_unstable();
        let unreachable = dfa
            .states()
            .filter(|&state| !reachable[state as usize])
            .collect();
        Self {
            merged,
            unreachable,
        }
    }
}
