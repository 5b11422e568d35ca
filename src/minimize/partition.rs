//! A partition of the states into numbered blocks.

use crate::automata::{DEAD, Dfa, StateId};

/// Invariant: the blocks are `0..count`, numbered in the order of their first states, and none is
/// empty.
#[derive(Clone, Debug)]
pub(crate) struct Partition {
    block_of: Vec<u32>,
    count: usize,
}

impl Partition {
    /// From a label below `labels` for each state. States with the same label share a block.
    pub fn from_labels(mut block_of: Vec<u32>, labels: usize) -> Self {
        let mut number = vec![DEAD; labels];
        let mut count = 0;
        for label in &mut block_of {
            let block = &mut number[*label as usize];
            if *block == DEAD {
                *block = count;
                count += 1;
            }
            *label = *block;
        }
        Self {
            block_of,
            count: count as usize,
        }
    }

    /// The accepting states and the others: what the empty word tells apart.
    pub fn by_acceptance(dfa: &Dfa) -> Self {
        let labels = dfa.states().map(|state| dfa.is_accepting(state).into());
        Self::from_labels(labels.collect(), 2)
    }

    /// The number of blocks.
    pub fn len(&self) -> usize {
        self.count
    }

    #[inline]
    pub fn block(&self, state: StateId) -> u32 {
        self.block_of[state as usize]
    }

    /// The first state of each block.
    pub fn representatives(&self) -> Vec<StateId> {
        let mut firsts = Vec::with_capacity(self.count);
        for (&block, state) in self.block_of.iter().zip(0..) {
            if block as usize == firsts.len() {
                firsts.push(state);
            }
        }
        firsts
    }

    /// The states of each block, in order.
    pub fn blocks(&self) -> Vec<Vec<StateId>> {
        let mut blocks = vec![Vec::new(); self.count];
        for (&block, state) in self.block_of.iter().zip(0..) {
            blocks[block as usize].push(state);
        }
        blocks
    }
}
