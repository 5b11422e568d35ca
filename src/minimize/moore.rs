//! Moore's algorithm (1956): split blocks by where their states lead, until nothing splits.
//!
//! After round k, two states share a block exactly when no word of length ≤ k separates them.

use itertools::Itertools;

use super::Partition;
use crate::automata::{Dfa, Interner, StateId, Symbol};
use crate::base::{Budget, Limited};

/// What one round did. Round 0 only separates the accepting states from the others.
#[derive(Clone, Debug)]
pub(crate) struct Round {
    /// The partition after the round.
    pub blocks: Vec<Vec<StateId>>,
    /// Each block of the round before that split, with the symbols that split it.
    pub splits: Vec<(Vec<StateId>, Vec<Symbol>)>,
}

/// Groups the states that accept the same words. O(m·n).
///
/// A missing move differs from every move, so `dfa` must be complete or have no dead ends.
pub(super) fn partition(
    dfa: &Dfa,
    mut record: Option<&mut Vec<Round>>,
    budget: &Budget,
) -> Limited<Partition> {
    let mut blocks = Partition::by_acceptance(dfa);
    if let Some(record) = &mut record {
        record.push(Round {
            blocks: blocks.blocks(),
            splits: Vec::new(),
        });
    }
    loop {
        budget.spend(12 * dfa.len() + 2 * dfa.move_count())?;
        let refined = refine_once(dfa, &blocks);
        // Blocks only ever split, so as many blocks are the same blocks.
        if refined.len() == blocks.len() {
            return Ok(blocks);
        }
        if let Some(record) = &mut record {
            record.push(Round {
                blocks: refined.blocks(),
                splits: splits(dfa, &blocks),
            });
        }
        blocks = refined;
    }
}

/// Keeps two states together if they have one *signature*: the same block, and the same block after
/// each symbol.
fn refine_once(dfa: &Dfa, blocks: &Partition) -> Partition {
    let mut signatures = Interner::default();
    let mut signature = Vec::new();
    let mut labels = Vec::with_capacity(dfa.len());
    for state in dfa.states() {
        signature.clear();
        signature.push(blocks.block(state));
        for step in dfa.moves(state) {
            signature.extend([step.symbol, blocks.block(step.target)]);
        }
        labels.push(signatures.intern(&signature));
    }
    Partition::from_labels(labels, dfa.len())
}

/// The blocks of a complete DFA whose states some symbols lead into different blocks, each with
/// those symbols.
fn splits(dfa: &Dfa, blocks: &Partition) -> Vec<(Vec<StateId>, Vec<Symbol>)> {
    let mut splits = Vec::new();
    for block in blocks.blocks() {
        let mut symbols = Vec::new();
        for symbol in 0..dfa.symbols() as Symbol {
            let block_after = |&state: &StateId| blocks.block(dfa.step(state, symbol));
            if !block.iter().map(block_after).all_equal() {
                symbols.push(symbol);
            }
        }
        if !symbols.is_empty() {
            splits.push((block, symbols));
        }
    }
    splits
}
