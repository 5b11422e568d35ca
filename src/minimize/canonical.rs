//! The canonical form: one DFA for each language over an alphabet.

use std::ops::Deref;

use super::Partition;
use crate::automata::{DEAD, Dfa, Rows, StateId};
use crate::base::{Budget, Limited};

/// The minimal DFA without its dead state, numbered breadth-first in symbol order. The empty language keeps its one
/// state. Two values over one alphabet are equal exactly when their languages are.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Minimal(Dfa);

impl Deref for Minimal {
    type Target = Dfa;

    fn deref(&self) -> &Dfa {
        &self.0
    }
}

impl Minimal {
    /// Merges each block into one state. `blocks` must group the states that accept the same words.
    pub fn quotient(dfa: &Dfa, blocks: &Partition) -> Self {
        let representatives = blocks.representatives();
        let is_dead = |&state: &StateId| {
            !dfa.is_accepting(state)
                && dfa.moves(state).iter().all(|step| blocks.block(step.target) == blocks.block(state))
        };
        let dead = representatives.iter().position(is_dead).map_or(DEAD, |block| block as u32);

        let mut number = vec![DEAD; blocks.len()];
        let mut queue = Vec::with_capacity(blocks.len());
        number[blocks.block(dfa.start()) as usize] = 0;
        queue.push(dfa.start());
        let moves = representatives.iter().map(|&state| dfa.moves(state).len()).sum();
        let mut rows = Rows::with_capacity(blocks.len(), moves);
        let (mut ahead, mut targets) = (Vec::new(), Vec::new());
        while rows.len() < queue.len() {
            // Each loop over a batch reads places that do not depend on one another, so its cache misses overlap.
            ahead.clear();
            ahead
                .extend(queue[rows.len()..].iter().take(256).map(|&state| (dfa.moves(state), dfa.is_accepting(state))));
            targets.clear();
            ahead.iter().for_each(|(row, _)| targets.extend(row.iter().map(|step| step.target)));
            targets.iter_mut().for_each(|target| *target = blocks.block(*target));
            let mut target_blocks = targets.iter();
            for &(row, accepting) in &ahead {
                for (step, &block) in row.iter().zip(&mut target_blocks).filter(|&(_, &block)| block != dead) {
                    let id = &mut number[block as usize];
                    if *id == DEAD {
                        *id = queue.len() as StateId;
                        queue.push(step.target);
                    }
                    rows.push(step.symbol, *id);
                }
                rows.end_row(accepting);
            }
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
        self.len() + usize::from(!self.is_complete() && !self.is_empty())
    }

    /// The minimal complete DFA, with the dead state at its place in the breadth-first order.
    pub fn complete(&self, budget: &Budget) -> Limited<Dfa> {
        if self.is_complete() {
            return Ok(self.0.clone());
        }
        let complete = self.completed(budget)?;
        let complete = if self.is_empty() { complete.at(1) } else { complete };
        Ok(complete.renumbered(&complete.breadth_first().0))
    }
}
