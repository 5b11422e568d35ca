//! Minimization. States are *equivalent* if they accept the same words. Each algorithm finds the
//! same [`Partition`] into blocks of equivalent states, and [`Minimal`] is its canonical quotient.
//!
//! `hopcroft`, `moore`, `table` and `brzozowski` are the textbooks' four, and can record their
//! steps. Where no steps are wanted, `acyclic` and `hashed` settle most large automata, and
//! `refinement` finishes the rest. `twins` and `symbol_classes` shrink an NFA first.

mod acyclic;
mod algebra;
mod brzozowski;
mod canonical;
mod explain;
#[cfg(test)]
mod fast_tests;
mod hashed;
mod hopcroft;
mod merges;
mod moore;
mod partition;
mod postorder;
mod refinement;
mod symbol_classes;
mod table;
#[cfg(test)]
mod tests;
mod twins;

pub(crate) use brzozowski::Stage;
pub(crate) use canonical::Minimal;
pub use explain::Algorithm;
pub(crate) use explain::{Explanation, Steps, explain};
pub(crate) use hopcroft::Splitter;
pub(crate) use merges::Merges;
pub(crate) use moore::Round;
pub(crate) use partition::Partition;
pub(crate) use table::Table;

use crate::automata::{Dfa, Nfa, determinize};
use crate::base::width::saturated;
use crate::base::{Budget, Exceeded, Limited};
use hashed::Hashed;
use symbol_classes::SymbolClasses;

/// About the steps that shrinking an NFA takes, for each of its states and moves.
const SHRINKING_STEPS: u64 = 40;
/// A subset construction that takes fewer steps than this is not worth shortening.
const FEW_STEPS: u64 = 1_000_000;

/// Groups the states of `dfa` that accept the same words, in O(m log n) for n states and m
/// transitions.
pub(crate) fn partition(dfa: &Dfa) -> Partition {
    if let Some(blocks) = acyclic::partition(dfa) {
        return blocks;
    }
    match hashed::partition(dfa) {
        Hashed::Exact(blocks) => blocks,
        Hashed::Coarse(groups) => refinement::refine(dfa, &groups.blocks, groups.dead),
    }
}

pub(crate) fn minimize(dfa: &Dfa) -> Minimal {
    if let Some(blocks) = acyclic::partition_if_ordered(dfa) {
        // One pass in this order settles it, so another order would gain nothing.
        return Minimal::quotient(dfa, &blocks);
    }
    // The algorithms go from states to their neighbours, which this order keeps close in memory.
    let ordered = dfa.numbered_breadth_first();
    Minimal::quotient(&ordered, &partition(&ordered))
}

/// The minimal DFA of any automaton.
pub(crate) fn canonical(nfa: &Nfa, budget: &Budget) -> Limited<Minimal> {
    // Shrinking pays only if the subset construction would cost more, so that is tried first.
    let shrinking = SHRINKING_STEPS * (nfa.len() + nfa.move_count()) as u64;
    match determinize(nfa, &budget.share(FEW_STEPS + shrinking)) {
        Ok(dfa) => minimize_subsets(nfa, dfa, budget),
        Err(Exceeded::Steps) => {
            budget.spend(saturated(shrinking))?;
            canonical_after_shrinking(nfa, budget)
        }
        Err(exceeded) => Err(exceeded),
    }
}

fn canonical_after_shrinking(nfa: &Nfa, budget: &Budget) -> Limited<Minimal> {
    let minimal_of = |nfa: &Nfa| minimize_subsets(nfa, determinize(nfa, budget)?, budget);
    let merged = twins::merged(nfa);
    let Some(classes) = SymbolClasses::of(&merged) else {
        return minimal_of(&merged);
    };
    let over_classes = minimal_of(&classes.narrow(&merged))?;
    classes.widen(&over_classes, budget)
}

/// Minimizes `dfa`, which is the subset construction on `nfa`.
fn minimize_subsets(nfa: &Nfa, dfa: Dfa, budget: &Budget) -> Limited<Minimal> {
    // Minimizing cannot blow up, so it is paid for at once.
    budget.spend(200 + 8 * (dfa.len() + dfa.move_count()))?;
    // By Brzozowski's theorem, the subset construction on a codeterministic automaton gives the
    // minimal DFA. The test is worth its cost only where the DFA is much the larger of the two.
    if dfa.len() > 2 * nfa.len() && nfa.is_codeterministic() {
        return Ok(Minimal::already(dfa));
    }
    Ok(minimize(&dfa))
}
