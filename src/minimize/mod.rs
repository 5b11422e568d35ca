//! Minimization. Each algorithm finds the same [`Partition`] of the states, and [`Minimal`] is its canonical quotient.
//!
//! `hopcroft`, `moore`, `table` and `brzozowski` are the textbooks' four, and can record their steps. `acyclic`, `unary`
//! and `hashed` are shortcuts that settle most large automata before Hopcroft's algorithm is needed.

mod acyclic;
mod algebra;
mod brzozowski;
mod canonical;
mod explain;
mod hashed;
mod hopcroft;
mod moore;
mod partition;
mod table;
#[cfg(test)]
mod tests;
mod unary;

pub(crate) use brzozowski::Stage;
pub(crate) use canonical::Minimal;
pub use explain::Algorithm;
pub(crate) use explain::{Explanation, Merges, Steps, explain};
pub(crate) use hopcroft::Splitter;
pub(crate) use moore::Round;
pub(crate) use partition::Partition;
pub(crate) use table::Table;

use crate::automata::{Dfa, Nfa, determinize};
use crate::base::{Budget, Limited};

/// Groups the states of `dfa` that accept the same words, in O(m log n) for n states and m transitions.
pub(crate) fn partition(dfa: &Dfa) -> Partition {
    if let Some(blocks) = acyclic::partition(dfa).or_else(|| unary::partition(dfa)) {
        return blocks;
    }
    hashed::partition(dfa).unwrap_or_else(|coarse| hopcroft::refine(&dfa.trimmed(), &coarse, None))
}

pub(crate) fn minimize(dfa: &Dfa) -> Minimal {
    Minimal::quotient(dfa, &partition(dfa))
}

/// The minimal DFA of any automaton.
pub(crate) fn canonical(nfa: &Nfa, budget: &Budget) -> Limited<Minimal> {
    let dfa = determinize(nfa, budget)?;
    budget.spend(200 + 8 * (dfa.len() + dfa.move_count()))?;
    // Brzozowski's theorem, where the subset construction was the costly part: its result is then minimal already.
    let is_minimal = dfa.len() > 2 * nfa.len() && nfa.is_codeterministic();
    Ok(if is_minimal {
        Minimal::already(dfa)
    } else {
        minimize(&dfa)
    })
}
