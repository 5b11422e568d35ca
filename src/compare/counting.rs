//! Counting the words of a language.

use num_bigint::BigUint;
use num_traits::Zero;

use crate::automata::Dfa;
use crate::base::{Budget, Limited};

/// How many words of each length up to `longest` the DFA accepts, exactly.
pub(crate) fn words_by_length(dfa: &Dfa, longest: usize, budget: &Budget) -> Limited<Vec<BigUint>> {
    let mut paths = vec![BigUint::ZERO; dfa.len()];
    let mut next = paths.clone();
    paths[dfa.start() as usize] += 1u32;
    let mut counts = Vec::new();
    for length in 0..=longest {
        budget.spend((dfa.len() + dfa.move_count()) * (2 + length / 64))?;
        counts.push(
            dfa.accepting_states()
                .map(|state| &paths[state as usize])
                .sum(),
        );
        next.iter_mut().for_each(BigUint::set_zero);
        dfa.transitions()
            .for_each(|(source, step)| next[step.target as usize] += &paths[source as usize]);
        std::mem::swap(&mut paths, &mut next);
    }
    Ok(counts)
}
