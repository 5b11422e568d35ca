//! The canonical form: one DFA for each language over an alphabet.

use std::ops::Deref;

use super::Partition;
use crate::automata::{DEAD, Dfa, Rows, StateId, prefetch};
use crate::base::{Budget, Limited};

/// How many queued states are fetched ahead at a time.
const BATCH: usize = 128;

/// The minimal DFA without its dead state, numbered breadth-first in symbol order. The empty
/// language keeps its one state. Two values over one alphabet are equal exactly when their
/// languages are.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Minimal(Dfa);

impl Deref for Minimal {
    type Target = Dfa;

    fn deref(&self) -> &Dfa {
        &self.0
    }
}

impl Minimal {
    /// For a DFA that is known to be in this form.
    pub(super) fn already(dfa: Dfa) -> Self {
        Self(dfa)
    }

    /// Merges each block into one state. `blocks` must group the states that accept the same words.
    pub fn quotient(dfa: &Dfa, blocks: &Partition) -> Self {
        let dead = dead_block(dfa, blocks);
        // The new state of each block that has been reached, and an old state for each new one.
        let mut number = vec![DEAD; blocks.len()];
        let mut queue = Vec::with_capacity(blocks.len());
        number[blocks.block(dfa.start()) as usize] = 0;
        queue.push(dfa.start());
        let most_moves = dfa
            .move_count()
            .min(blocks.len().saturating_mul(dfa.symbols()));
        let mut rows = Rows::with_capacity(blocks.len(), most_moves);
        while let Some(&state) = queue.get(rows.len()) {
            if rows.len().is_multiple_of(BATCH) {
                let end = queue.len().min(rows.len() + BATCH);
                prefetch_batch(dfa, blocks, &number, &queue[rows.len()..end]);
            }
            for step in dfa.row(state) {
                let block = blocks.block(step.target);
                if block == dead {
                    continue;
                }
                let id = &mut number[block as usize];
                if *id == DEAD {
                    *id = queue.len() as StateId;
                    queue.push(step.target);
                }
                rows.push(step.symbol, *id);
            }
            rows.end_row(dfa.is_accepting(state));
        }
        Self(rows.into_dfa(dfa.symbols()))
    }

    pub fn is_empty(&self) -> bool {
        self.move_count() == 0 && !self.is_accepting(0)
    }

    pub fn is_everything(&self) -> bool {
        self.len() == 1 && self.is_accepting(0) && self.is_complete()
    }

    /// The number of states once the dead state counts: the number of Nerode classes.
    pub fn classes(&self) -> usize {
        // The one state of the empty language is the dead state.
        let lacks_dead_state = !self.is_complete() && !self.is_empty();
        self.len() + usize::from(lacks_dead_state)
    }

    /// The minimal complete DFA, with the dead state at its place in the breadth-first order.
    pub fn complete(&self, budget: &Budget) -> Limited<Dfa> {
        if self.is_complete() {
            return Ok(self.0.clone());
        }
        let mut complete = self.completed(budget)?;
        if self.is_empty() {
            // State 0 is dead too, so start at the added one, which is then the only one reached.
            complete = complete.at(1);
        }
        let (order, _) = complete.breadth_first();
        Ok(complete.renumbered(&order))
    }
}

/// The block of the states that accept nothing, or [`DEAD`] if there are none.
///
/// The states of a block are equivalent, so one that rejects and has no move out of its block
/// speaks for them all.
fn dead_block(dfa: &Dfa, blocks: &Partition) -> u32 {
    for (row, state) in dfa.rows_from(0).zip(0..) {
        let block = blocks.block(state);
        if !dfa.is_accepting(state) && row.iter().all(|step| blocks.block(step.target) == block) {
            return block;
        }
    }
    DEAD
}

/// Brings into the cache what the quotient will read for `states`: their rows, the blocks of their
/// targets, and the numbers of those blocks. Each pass finds its addresses in what the last
/// fetched.
#[inline]
fn prefetch_batch(dfa: &Dfa, blocks: &Partition, number: &[StateId], states: &[StateId]) {
    let touch = |&state: &StateId| {
        let first_target = dfa.row(state).first().map_or(0, |step| step.target);
        first_target ^ u32::from(dfa.is_accepting(state))
    };
    let target_blocks = || {
        let moves = states.iter().flat_map(|&state| dfa.row(state));
        moves.map(|step| blocks.block(step.target))
    };
    prefetch(states.iter().map(touch));
    prefetch(target_blocks());
    prefetch(target_blocks().map(|block| number[block as usize]));
}
