//! Minimizing a DFA without cycles in linear time (Revuz, 1992): once its successors are classified, a state's class is
//! given by its row.

use super::Partition;
use crate::automata::{DEAD, Dfa, Interner, StateId};

/// The label of the states that accept nothing.
const REJECTING: u32 = 0;
/// In place of a state, for a class whose parents are all in the table of rows.
const HASHED: StateId = DEAD - 1;

/// Groups the states that accept the same words, unless `dfa` has a cycle.
pub(super) fn partition(dfa: &Dfa) -> Option<Partition> {
    if dfa
        .rows_from(0)
        .zip(0..)
        .all(|(row, source)| row.iter().all(|step| source < step.target))
    {
        Some(classify(dfa, dfa.states().rev()))
    } else {
        Some(classify(dfa, successors_first(dfa)?.into_iter()))
    }
}

fn classify(dfa: &Dfa, successors_first: impl Iterator<Item = StateId>) -> Partition {
    let mut labels = vec![REJECTING; dfa.len()];
    let (mut rows, mut row_labels, mut row) = (Interner::default(), Vec::new(), Vec::new());
    // Equal rows have the same newest class among their targets. So the first state to have a class as its newest is in a
    // class of its own so far, and is hashed only once there is a second. Along a chain nothing is hashed at all.
    let mut first_parents = Vec::with_capacity(dfa.len() + 1);
    first_parents.push(HASHED);
    for state in successors_first {
        let newest = dfa
            .moves(state)
            .iter()
            .map(|step| labels[step.target as usize])
            .max()
            .unwrap_or(REJECTING);
        if newest == REJECTING && !dfa.is_accepting(state) {
            continue;
        }
        let (fresh, earlier) = (first_parents.len() as u32, first_parents[newest as usize]);
        let mut label_of_row = |state: StateId, if_new: u32| {
            let moves = dfa
                .moves(state)
                .iter()
                .map(|step| [step.symbol, labels[step.target as usize]]);
            row.clear();
            row.push(dfa.is_accepting(state).into());
            moves
                .filter(|step| step[1] != REJECTING)
                .for_each(|step| row.extend(step));
            let (id, is_new) = rows.intern(&row);
            row_labels.extend(is_new.then_some(if_new));
            row_labels[id as usize]
        };
        if earlier < HASHED {
            label_of_row(earlier, labels[earlier as usize]);
        }
        let label = if earlier == DEAD {
            fresh
        } else {
            label_of_row(state, fresh)
        };
        (labels[state as usize], first_parents[newest as usize]) =
            (label, if earlier == DEAD { state } else { HASHED });
        if label == fresh {
            first_parents.push(DEAD);
        }
    }
    Partition::from_labels(labels, first_parents.len())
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
