//! Minimization. States are *equivalent* if they accept the same words. Each algorithm finds the
//! same [`Partition`] into blocks of equivalent states, and [`Minimal`] is its canonical quotient.
//!
//! `hopcroft`, `moore`, `table` and `brzozowski` are the textbooks' four, and can record their
//! steps. `acyclic`, `unary` and `hashed` are shortcuts that settle most large automata before
//! Hopcroft's algorithm is needed.

mod acyclic;
mod algebra;
mod brzozowski;
mod canonical;
mod explain;
mod hashed;
mod hopcroft;
mod merges;
mod moore;
mod partition;
mod table;
#[cfg(test)]
mod tests;
mod unary;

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
use crate::base::{Budget, Limited};
use hashed::Hashed;

/// Groups the states of `dfa` that accept the same words, in O(m log n) for n states and m
/// transitions.
pub(crate) fn partition(dfa: &Dfa) -> Partition {
    if let Some(blocks) = acyclic::partition(dfa) {
        return blocks;
    }
    if let Some(blocks) = unary::partition(dfa) {
        return blocks;
    }
    match hashed::partition(dfa) {
        Hashed::Exact(blocks) => blocks,
        Hashed::Coarse(blocks) => hopcroft::refine(&dfa.trimmed(), &blocks, None),
    }
}

pub(crate) fn minimize(dfa: &Dfa) -> Minimal {
    Minimal::quotient(dfa, &partition(dfa))
}

/// The minimal DFA of any automaton.
pub(crate) fn canonical(nfa: &Nfa, budget: &Budget) -> Limited<Minimal> {
    let dfa = determinize(nfa, budget)?;
    // Minimizing cannot blow up, so it is paid for at once.
    budget.spend(200 + 8 * (dfa.len() + dfa.move_count()))?;
    // By Brzozowski's theorem, the subset construction on a codeterministic automaton gives the
    // minimal DFA. The test is worth its cost only where the DFA is much the larger of the two.
    if dfa.len() > 2 * nfa.len() && nfa.is_codeterministic() {
        return Ok(Minimal::already(dfa));
    }
    Ok(minimize(&dfa))
}
