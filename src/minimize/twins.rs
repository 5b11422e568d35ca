//! Shrinking an NFA before the subset construction, by merging *twins*: states that plainly have the
//! same future, or the same past.
//!
//! States with the same past are in all the same sets, so merging them makes the sets smaller. It
//! turns an NFA with a path for each keyword into their prefix tree. Merging states with the same
//! future makes fewer sets. Twins are found in one pass, so some equivalent states on cycles are
//! missed; that costs only time.

use super::postorder;
use crate::automata::{DEAD, EPSILON, Interner, Nfa, Rows, StateId};

/// In a signature, in place of the state itself.
const ITSELF: StateId = DEAD;

/// An automaton of the same language, without twins and without useless states. O(m log m).
pub(super) fn merged(nfa: &Nfa) -> Nfa {
    // A state's past is its future in the reversed automaton.
    let by_past = merged_by_future(&nfa.reversed()).reversed();
    merged_by_future(&by_past)
}

/// A state's *signature* is whether it accepts, and its moves to the states that stand for their
/// targets. By Arden's lemma, it determines the state's future.
fn merged_by_future(nfa: &Nfa) -> Nfa {
    let order = postorder::of_reachable(nfa);
    let mut stand_ins = StandIns(nfa.states().collect());
    let mut signatures = Interner::default();
    let mut first_with_signature = Vec::new();
    let mut row = Vec::new();
    let mut signature = Vec::new();
    for &state in &order {
        row.clear();
        for step in nfa.moves(state) {
            let target = stand_ins.standing_for(step.target);
            if target != state {
                row.push([step.symbol, target]);
            } else if step.symbol != EPSILON {
                row.push([step.symbol, ITSELF]);
            }
        }
        row.sort_unstable();
        row.dedup();
        if let [[EPSILON, target]] = row[..]
            && !nfa.is_accepting(state)
        {
            // It only passes on to another state, as most in a regex's automaton do.
            stand_ins.merge(state, target);
            continue;
        }
        signature.clear();
        signature.push(nfa.is_accepting(state).into());
        signature.extend(row.as_flattened());
        // A new signature gets the next number, which has no state yet.
        let id = signatures.intern(&signature);
        match first_with_signature.get(id as usize) {
            Some(&twin) => stand_ins.merge(state, twin),
            None => first_with_signature.push(state),
        }
    }
    // Reversed, a postorder keeps the states of a path side by side and in their order.
    first_with_signature.reverse();
    quotient(nfa, &first_with_signature, &mut stand_ins)
}

/// The automaton on the states `kept`, which stand for all that are reachable.
fn quotient(nfa: &Nfa, kept: &[StateId], stand_ins: &mut StandIns) -> Nfa {
    let mut number = vec![DEAD; nfa.len()];
    for (&state, new) in kept.iter().zip(0..) {
        number[state as usize] = new;
    }
    let mut image = |state| number[stand_ins.standing_for(state) as usize];
    let mut rows = Rows::with_capacity(kept.len(), 0);
    for (&state, new) in kept.iter().zip(0..) {
        for step in nfa.moves(state) {
            let target = image(step.target);
            if step.symbol != EPSILON || target != new {
                rows.push(step.symbol, target);
            }
        }
        rows.end_unsorted_row(nfa.is_accepting(state));
    }
    let starts = nfa.starts().iter().map(|&state| image(state)).collect();
    rows.into_nfa(nfa.symbols(), starts)
}

/// For each state, one that it was merged into, or else itself.
struct StandIns(Vec<StateId>);

impl StandIns {
    fn merge(&mut self, state: StateId, into: StateId) {
        self.0[state as usize] = into;
    }

    /// The end of the chain of merges from `state`, which is halved on the way.
    fn standing_for(&mut self, mut state: StateId) -> StateId {
        while self.0[state as usize] != state {
            let next = self.0[self.0[state as usize] as usize];
            self.0[state as usize] = next;
            state = next;
        }
        state
    }
}
