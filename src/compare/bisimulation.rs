//! Merging the bisimilar states of an NFA: those that can answer each other's every move.
//!
//! Bisimilar states accept the same words. Among two automata side by side, this finds a renamed copy at once.

use crate::automata::{Interner, Nfa, Rows, StateId};
use crate::base::{Budget, Limited};

/// The quotient by the coarsest bisimulation, and each old state's new number. An ε-move counts as a move like any other.
pub(super) fn quotient(nfa: &Nfa, budget: &Budget) -> Limited<(Nfa, Vec<StateId>)> {
    let mut block: Vec<u32> = nfa
        .states()
        .map(|state| nfa.is_accepting(state).into())
        .collect();
    let (mut count, mut row, mut signature) = (0, Vec::new(), Vec::new());
    loop {
        budget.spend(10 * nfa.len() + 4 * nfa.move_count())?;
        let mut signatures = Interner::default();
        let refined = nfa.states().map(|state| {
            row.clear();
            row.extend(
                nfa.moves(state)
                    .iter()
                    .map(|step| [step.symbol, block[step.target as usize]]),
            );
            row.sort_unstable();
            row.dedup();
            signature.clear();
            signature.push(block[state as usize]);
            signature.extend(row.as_flattened());
            signatures.intern(&signature).0
        });
        block = refined.collect();
        if std::mem::replace(&mut count, signatures.len()) == count {
            break;
        }
    }
    let mut rows = Rows::with_capacity(count, 0);
    for state in nfa.states() {
        if block[state as usize] as usize == rows.len() {
            nfa.moves(state)
                .iter()
                .for_each(|step| rows.push(step.symbol, block[step.target as usize]));
            rows.end_unsorted_row(nfa.is_accepting(state));
        }
    }
    Ok((rows.into_nfa(nfa.symbols(), Vec::new()), block))
}
