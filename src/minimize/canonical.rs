//! The canonical form: one DFA for each language over an alphabet.

use std::ops::Deref;

use super::Partition;
use crate::automata::{DEAD, Dfa, Move, Rows, StateId, prefetch};
use crate::base::{Budget, Limited};

/// How many queued states are fetched ahead at a time.
const BATCH: usize = 128;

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
    /// For a DFA that is known to be in this form.
    pub(super) fn already(dfa: Dfa) -> Self {
        Self(dfa)
    }

    /// Merges each block into one state. `blocks` must group the states that accept the same words.
    pub fn quotient(dfa: &Dfa, blocks: &Partition) -> Self {
        let stays = |row: &[Move], state: StateId| {
            row.iter()
                .all(|step| blocks.block(step.target) == blocks.block(state))
        };
        let dead = dfa
            .rows_from(0)
            .zip(0..)
            .find(|&(row, state)| !dfa.is_accepting(state) && stays(row, state));
        let dead = dead.map_or(DEAD, |(_, state)| blocks.block(state));

        let mut number = vec![DEAD; blocks.len()];
        let mut queue = Vec::with_capacity(blocks.len());
        number[blocks.block(dfa.start()) as usize] = 0;
        queue.push(dfa.start());
        let mut rows = Rows::with_capacity(
            blocks.len(),
            dfa.move_count().min(blocks.len() * dfa.symbols()),
        );
        while let Some(&state) = queue.get(rows.len()) {
            if rows.len().is_multiple_of(BATCH) {
                let ahead = &queue[rows.len()..queue.len().min(rows.len() + BATCH)];
                let targets = || {
                    ahead
                        .iter()
                        .flat_map(|&state| dfa.row(state))
                        .map(|step| step.target)
                };
                prefetch(ahead.iter().map(|&state| {
                    dfa.row(state).first().map_or(0, |step| step.target)
                        ^ u32::from(dfa.is_accepting(state))
                }));
                prefetch(targets().map(|target| blocks.block(target)));
                prefetch(targets().map(|target| number[blocks.block(target) as usize]));
            }
            for step in dfa
                .row(state)
                .iter()
                .filter(|step| blocks.block(step.target) != dead)
            {
                let id = &mut number[blocks.block(step.target) as usize];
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
        self.len() + usize::from(!self.is_complete() && !self.is_empty())
    }

    /// The minimal complete DFA, with the dead state at its place in the breadth-first order.
    pub fn complete(&self, budget: &Budget) -> Limited<Dfa> {
        if self.is_complete() {
            return Ok(self.0.clone());
        }
        let complete = self.completed(budget)?;
        let complete = if self.is_empty() {
            complete.at(1)
        } else {
            complete
        };
        Ok(complete.renumbered(&complete.breadth_first().0))
    }
}
