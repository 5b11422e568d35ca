//! The canonical form: one DFA for each language over an alphabet.

use std::ops::Deref;

use super::Partition;
use crate::automata::{DEAD, Dfa, Rows};
use crate::base::{Budget, Limited};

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
        // Blocks are numbered in the order of their first states. So if `dfa` is numbered
        // breadth-first, the merged DFA is too, and this last step costs nothing.
        Self(merged(dfa, blocks).numbered_breadth_first())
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
        Ok(complete.numbered_breadth_first())
    }
}

/// A state for each block, in their order, but none for the dead one unless it has the start.
fn merged(dfa: &Dfa, blocks: &Partition) -> Dfa {
    let dead = dead_block(dfa, blocks);
    if dead == DEAD && blocks.len() == dfa.len() {
        return dfa.clone();
    }
    let start = blocks.block(dfa.start());
    if start == dead {
        return dfa.at(DEAD);
    }
    // The blocks after the dead one move up into its place.
    let state_of = |block: u32| block - u32::from(block > dead);
    let most_moves = blocks.len().saturating_mul(dfa.symbols());
    let mut rows = Rows::with_capacity(blocks.len(), most_moves.min(dfa.move_count()));
    for (first, block) in blocks.representatives().into_iter().zip(0..) {
        if block == dead {
            continue;
        }
        for step in dfa.row(first) {
            let target = blocks.block(step.target);
            if target != dead {
                rows.push(step.symbol, state_of(target));
            }
        }
        rows.end_row(dfa.is_accepting(first));
    }
    rows.into_dfa(dfa.symbols()).at(state_of(start))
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
