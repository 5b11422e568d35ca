//! The subset construction (Rabin and Scott, 1959), over the reachable sets only.
//!
//! The empty set is the implicit dead state, unless it is the start. Sets are numbered
//! breadth-first in symbol order. [`subset_construction`] is the plain algorithm. [`determinize`]
//! gives the same DFA sooner: it writes sets in whichever way suits the automaton (`one_word`,
//! `encodings`), and steps many of them at once (`batches`).

mod batches;
mod encodings;
mod one_word;
#[cfg(test)]
mod tests;

use super::{Dfa, Interner, Nfa, Rows, StateId, Stepper};
use crate::base::{Budget, Limited};
use encodings::{Bitsets, Lists};

/// The steps charged for looking up the set that a move leads to.
const STEPS_PER_MOVE: usize = 16;

/// A DFA of the language of `nfa`. It costs nothing if `nfa` is one already.
pub(crate) fn determinize(nfa: &Nfa, budget: &Budget) -> Limited<Dfa> {
    if let Some(dfa) = nfa.as_dfa() {
        return Ok(dfa);
    }
    if one_word::suits(nfa) {
        one_word::construct(nfa, budget)
    } else if Bitsets::suit(nfa) {
        let images = encodings::images(nfa, budget)?;
        batches::construct(|| Bitsets::new(&images), nfa.symbols(), budget)
    } else {
        batches::construct(|| Lists::new(nfa), nfa.symbols(), budget)
    }
}

/// The DFA, and the set of NFA states that each of its states stands for.
pub(crate) fn subset_construction(nfa: &Nfa, budget: &Budget) -> Limited<(Dfa, Interner)> {
    let mut stepper = Stepper::new(nfa);
    let mut sets = Interner::default();
    let mut rows = Rows::with_capacity(0, 0);
    let mut symbols = Vec::new();
    let mut next = stepper.start();
    sets.intern(&next);
    // The sets that have no row yet are the queue.
    while rows.len() < sets.len() {
        let set = sets.get(rows.len() as StateId);
        let accepting = nfa.any_accepting(set);
        stepper.spread(set).clone_into(&mut symbols);
        for &symbol in &symbols {
            stepper.successor(symbol, &mut next);
            rows.push(symbol, sets.intern(&next));
            budget.spend(STEPS_PER_MOVE + stepper.take_work())?;
            budget.hold(sets.len(), sets.cells() + rows.cells())?;
        }
        rows.end_row(accepting);
    }
    Ok((rows.into_dfa(nfa.symbols()), sets))
}
