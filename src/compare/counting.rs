//! Counting the words of a language.

use num_bigint::BigUint;
use num_traits::Zero;

use crate::automata::Dfa;
use crate::base::{Budget, Limited};

/// How many words of each length up to `longest` the DFA accepts, exactly.
pub(crate) fn words_by_length(dfa: &Dfa, longest: usize, budget: &Budget) -> Limited<Vec<BigUint>> {
    // How many words of the current length lead to each state.
    let mut paths = vec![BigUint::ZERO; dfa.len()];
    let mut next = paths.clone();
    paths[dfa.start() as usize] += 1u32;
    let mut counts = Vec::new();
    for length in 0..=longest {
        // The numbers grow with the length, and so does the cost of adding them.
        let steps_per_sum = 2 + length / 64;
        budget.spend_product([dfa.len() + dfa.move_count(), steps_per_sum])?;
        let accepted = dfa.accepting_states().map(|state| &paths[state as usize]);
        counts.push(accepted.sum());
        for count in &mut next {
            count.set_zero();
        }
        for source in dfa.states() {
            for step in dfa.moves(source) {
                next[step.target as usize] += &paths[source as usize];
            }
        }
        std::mem::swap(&mut paths, &mut next);
    }
    Ok(counts)
}
