//! From hashes to a partition, and the exact test of whether it is the final one.

use hashbrown::HashMap;

use crate::automata::{DEAD, Dfa, StateId};
use crate::minimize::Partition;

/// The least number of slots that a [`RepeatFilter`] has for each key.
const SLOTS_PER_KEY: usize = 8;

/// The states grouped by their hashes and by whether they accept. Equivalent states are together.
pub(in crate::minimize) struct HashGroups {
    pub blocks: Partition,
    /// The block that has accepted nothing so far, if there is one.
    pub dead: Option<u32>,
}

impl HashGroups {
    pub(super) fn new(dfa: &Dfa, hashes: &[u64]) -> Self {
        // Acceptance has a bit to itself, so that no collision can hide it.
        let key_of =
            |state: StateId| (hashes[state as usize] << 1) | u64::from(dfa.is_accepting(state));
        let mut filter = RepeatFilter::new(dfa.len());
        for state in dfa.states() {
            filter.add(key_of(state));
        }
        // Each state is labelled with the first state that has its key.
        let mut firsts = HashMap::new();
        let first_alike = |state: StateId| {
            let key = key_of(state);
            if filter.may_repeat(key) {
                *firsts.entry(key).or_insert(state)
            } else {
                state
            }
        };
        let labels = dfa.states().map(first_alike).collect();
        let blocks = Partition::from_labels(labels, dfa.len());
        // The key 0 is that of a rejecting state with the hash 0.
        let dead_state = dfa.states().find(|&state| key_of(state) == 0);
        let dead = dead_state.map(|state| blocks.block(state));
        Self { blocks, dead }
    }

    /// Whether the states of each block lead to the same blocks. A move into the dead block counts
    /// as none, which is sound because no move may leave that block.
    pub(super) fn is_stable(&self, dfa: &Dfa) -> bool {
        let dead = self.dead.unwrap_or(DEAD);
        let representatives = self.blocks.representatives();
        let live_moves = |state: StateId| {
            dfa.moves(state)
                .iter()
                .map(|step| (step.symbol, self.blocks.block(step.target)))
                .filter(|&(_, block)| block != dead)
        };
        dfa.states().all(|state| {
            let block = self.blocks.block(state);
            if block == dead {
                return live_moves(state).next().is_none();
            }
            let representative = representatives[block as usize];
            state == representative || live_moves(state).eq(live_moves(representative))
        })
    }
}

/// Tells of most keys that occur once that they do, which spares them a look into a hash table. It
/// takes only a few bits for each key, and so fits in the cache.
///
/// A key falls into one *slot*, which is the same bit in each of a pair of words. The first word
/// says that some key fell there, and the second that another did too.
struct RepeatFilter {
    /// Their number is a power of two.
    words: Vec<[u64; 2]>,
}

impl RepeatFilter {
    fn new(keys: usize) -> Self {
        let slots = (SLOTS_PER_KEY * keys).next_power_of_two().max(64);
        Self {
            words: vec![[0; 2]; slots / 64],
        }
    }

    /// The key's upper half chooses the pair of words.
    #[inline]
    fn index(&self, key: u64) -> usize {
        (key >> 32) as usize & (self.words.len() - 1)
    }

    /// The six bits above the one for acceptance choose the bit.
    #[inline]
    fn bit(key: u64) -> u64 {
        1 << ((key >> 1) & 63)
    }

    #[inline]
    fn add(&mut self, key: u64) {
        let index = self.index(key);
        let bit = Self::bit(key);
        let [once, twice] = self.words[index];
        self.words[index] = [once | bit, twice | (once & bit)];
    }

    /// True of every key that was added twice, and of a few others.
    #[inline]
    fn may_repeat(&self, key: u64) -> bool {
        let [_, twice] = self.words[self.index(key)];
        twice & Self::bit(key) != 0
    }
}
