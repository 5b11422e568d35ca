//! Brzozowski's algorithm (1962): reverse, determinize, reverse, determinize.
//!
//! Determinizing the reverse of a DFA whose states are all reachable gives a minimal DFA. The first
//! pass can take exponential time even when the result is small.

use super::{Minimal, Partition};
use crate::automata::{Dfa, Nfa, StateId, subset_construction};
use crate::base::{Budget, Limited};

/// One reversal, and the subset construction on it.
#[derive(Clone, Debug)]
pub(crate) struct Stage {
    pub reversed: Nfa,
    pub dfa: Dfa,
    /// The states of `reversed` that each state of `dfa` stands for.
    pub subsets: Vec<Vec<StateId>>,
}

pub(super) fn minimize(
    dfa: &Dfa,
    mut record: Option<&mut Vec<Stage>>,
    budget: &Budget,
) -> Limited<Minimal> {
    let mut current = dfa.clone();
    for _ in 0..2 {
        let reversed = current.reversed();
        let (next, sets) = subset_construction(&reversed, budget)?;
        if let Some(record) = &mut record {
            let subsets = next
                .states()
                .map(|state| sets.get(state).to_vec())
                .collect();
            record.push(Stage {
                reversed,
                dfa: next.clone(),
                subsets,
            });
        }
        current = next;
    }
    // No states are left to merge, so the quotient only puts the DFA into canonical form.
    let singletons = Partition::from_labels(current.states().collect(), current.len());
    Ok(Minimal::quotient(&current, &singletons))
}
