//! Every way to write a row as xyz with |xy| ≤ p and y ≠ ε.

use super::{END, P, START, Y};
use crate::base::{Budget, Limited};
use crate::presburger::{Formula, Linear, solve};
use crate::proof::row::Row;

/// The splits whose y begins at one phase of one block, and ends at one phase of one block.
pub(super) struct Split {
    /// For which values of the variables this is a split. It also says that `Y` is |y|.
    pub guard: Formula,
    pub x: Row,
    pub y: Row,
    pub z: Row,
}

/// The splits of `word` that are possible where `known` holds.
pub(super) fn splits(word: &Row, known: &Formula, budget: &Budget) -> Limited<Vec<Split>> {
    let is_possible = |guard: &Formula| -> Limited<bool> {
        budget.spend(200 + word.size())?;
        Ok(!guard.is(false) && solve(&(known.clone() & guard.clone()), budget)?.is_some())
    };
    // The cuts of a row hold about this many letters.
    let cutting = word.size().saturating_pow(2).saturating_mul(10);
    budget.spend(cutting)?;

    let mut splits = Vec::new();
    // A cut is before a letter. One of the reversed row is after a letter, so y has no block at its
    // end that is always empty.
    for end in word.clone().reversed().cuts(END) {
        let xy = end.right.reversed();
        let z = end.left.reversed();
        let ends_early = end.guard & Formula::at_least(Linear::var(P), xy.length());
        if !is_possible(&ends_early)? {
            continue;
        }
        budget.spend(cutting)?;
        for start in xy.cuts(START) {
            let guard = ends_early.clone()
                & start.guard
                & Formula::equal(Linear::var(Y), start.right.length())
                & Formula::at_least(Linear::var(Y), 1);
            if is_possible(&guard)? {
                splits.push(Split {
                    guard,
                    x: start.left,
                    y: start.right,
                    z: z.clone(),
                });
            }
        }
    }
    Ok(splits)
}
