//! Merging the bisimilar states of an NFA: those that can answer each other's every move.
//!
//! Bisimilar states accept the same words. Among two automata side by side, this finds a renamed
//! copy at once.

use crate::automata::{Interner, Nfa, Rows, StateId};
use crate::base::{Budget, Limited};

/// An automaton in which some states of another are merged.
pub(super) struct MergedNfa {
    pub nfa: Nfa,
    /// The state of `nfa` for each state of the other.
    pub image: Vec<StateId>,
}

/// The quotient by the coarsest bisimulation, without start states. An ε-move counts as a move like
/// any other.
pub(super) fn quotient(nfa: &Nfa, budget: &Budget) -> Limited<MergedNfa> {
    let mut block_of: Vec<u32> = nfa
        .states()
        .map(|state| nfa.is_accepting(state).into())
        .collect();
    let mut count = 0;
    loop {
        budget.spend(10 * nfa.len() + 4 * nfa.move_count())?;
        let before = count;
        count = refine_once(nfa, &mut block_of);
        // Blocks only ever split, so as many blocks are the same blocks.
        if count == before {
            break;
        }
    }
    let mut rows = Rows::with_capacity(count, 0);
    for state in nfa.states() {
        let is_first_of_block = block_of[state as usize] as usize == rows.len();
        if is_first_of_block {
            for step in nfa.moves(state) {
                rows.push(step.symbol, block_of[step.target as usize]);
            }
            rows.end_unsorted_row(nfa.is_accepting(state));
        }
    }
    Ok(MergedNfa {
        nfa: rows.into_nfa(nfa.symbols(), Vec::new()),
        image: block_of,
    })
}

/// A round as in Moore's algorithm: two states stay together if each symbol leads them to the same
/// set of blocks. Numbers the new blocks in the order of their first states, and counts them.
fn refine_once(nfa: &Nfa, block_of: &mut Vec<u32>) -> usize {
    let mut signatures = Interner::default();
    let mut refined = Vec::with_capacity(nfa.len());
    let mut row = Vec::new();
    let mut signature = Vec::new();
    for state in nfa.states() {
        let moves = nfa.moves(state).iter();
        row.clear();
        row.extend(moves.map(|step| [step.symbol, block_of[step.target as usize]]));
        row.sort_unstable();
        row.dedup();
        signature.clear();
        signature.push(block_of[state as usize]);
        signature.extend(row.as_flattened());
        refined.push(signatures.intern(&signature));
    }
    *block_of = refined;
    signatures.len()
}
