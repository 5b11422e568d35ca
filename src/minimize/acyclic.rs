//! Minimizing a DFA without cycles in linear time (Revuz, 1992): once its successors are classified, a state's class is
//! given by its row.

use super::Partition;
use crate::automata::{Dfa, Interner, StateId};

/// The block of the states that accept nothing: the first signature to be interned.
const REJECTING: u32 = 0;

/// Groups the states that accept the same words, unless `dfa` has a cycle.
pub(super) fn partition(dfa: &Dfa) -> Option<Partition> {
    if dfa.transitions().all(|(source, step)| source < step.target) {
        Some(classify(dfa, dfa.states().rev()))
    } else {
        Some(classify(dfa, successors_first(dfa)?.into_iter()))
    }
}

fn classify(dfa: &Dfa, successors_first: impl Iterator<Item = StateId>) -> Partition {
    let mut signatures = Interner::default();
    signatures.intern(&[false.into()]);
    let (mut labels, mut signature) = (vec![REJECTING; dfa.len()], Vec::new());
    for state in successors_first {
        signature.clear();
        signature.push(dfa.is_accepting(state).into());
        for step in dfa.moves(state) {
            if labels[step.target as usize] != REJECTING {
                signature.extend([step.symbol, labels[step.target as usize]]);
            }
        }
        labels[state as usize] = signatures.intern(&signature).0;
    }
    Partition::from_labels(labels, signatures.len())
}

/// A depth-first postorder. It stops at the first cycle, which in most automata is near.
fn successors_first(dfa: &Dfa) -> Option<Vec<StateId>> {
    let (mut entered, mut finished) = (vec![false; dfa.len()], vec![false; dfa.len()]);
    let (mut order, mut stack) = (Vec::new(), Vec::new());
    for root in dfa.states() {
        if !std::mem::replace(&mut entered[root as usize], true) {
            stack.push((root, 0u32));
        }
        while let Some((state, next)) = stack.pop() {
            let Some(step) = dfa.moves(state).get(next as usize) else {
                finished[state as usize] = true;
                order.push(state);
                continue;
            };
            stack.push((state, next + 1));
            if !std::mem::replace(&mut entered[step.target as usize], true) {
                stack.push((step.target, 0));
            } else if !finished[step.target as usize] {
                return None;
            }
        }
    }
    Some(order)
}
