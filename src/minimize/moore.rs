//! Moore's algorithm: split blocks by where their states lead, until nothing splits.
//!
//! After round k, two states share a block exactly when no word of length ≤ k separates them.

use itertools::Itertools;

use super::Partition;
use crate::automata::{Dfa, Interner, StateId, Symbol};
use crate::base::{Budget, Limited};

/// The partition after a round, and each block of the round before that split, with the symbols that split it.
#[derive(Clone, Debug)]
pub(crate) struct Round {
    pub blocks: Vec<Vec<StateId>>,
    pub splits: Vec<(Vec<StateId>, Vec<Symbol>)>,
}

/// Groups the states that accept the same words. O(m·n). `dfa` must be complete or have no dead ends.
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
    let mut signature = Vec::new();
    loop {
        budget.spend(12 * dfa.len() + 2 * dfa.move_count())?;
        let mut signatures = Interner::default();
        let labels = dfa.states().map(|state| {
            signature.clear();
            signature.push(blocks.block(state));
            signature.extend(
                dfa.moves(state)
                    .iter()
                    .flat_map(|step| [step.symbol, blocks.block(step.target)]),
            );
            signatures.intern(&signature).0
        });
        let refined = Partition::from_labels(labels.collect(), dfa.len());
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

/// The blocks of a complete DFA whose states some symbols lead into different blocks.
fn splits(dfa: &Dfa, blocks: &Partition) -> Vec<(Vec<StateId>, Vec<Symbol>)> {
    let splitting = |block: &[StateId]| -> Vec<Symbol> {
        let splits = |&symbol: &Symbol| {
            !block
                .iter()
                .map(|&state| blocks.block(dfa.step(state, symbol)))
                .all_equal()
        };
        (0..dfa.symbols() as Symbol).filter(splits).collect()
    };
    let with_symbols = blocks
        .blocks()
        .into_iter()
        .map(|block| (splitting(&block), block));
    with_symbols
        .filter(|(symbols, _)| !symbols.is_empty())
        .map(|(symbols, block)| (block, symbols))
        .collect()
}
