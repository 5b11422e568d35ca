//! Minimizing a DFA without cycles in linear time (Revuz, 1992).
//!
//! States get *labels*, equal for equivalent states and numbered as they first appear. Once its
//! targets have labels, a state's label follows from its *signature*: whether it accepts, and the
//! label that each symbol leads to.
//!
//! Most signatures need not be looked up. Call a state a *parent* of the newest label among its
//! targets. Equal signatures are parents of the same label, so the first parent of a label is like
//! no state before it, and is hashed only once there is a second. Along a chain nothing is hashed.

use super::{Partition, postorder};
use crate::automata::{DEAD, Dfa, Interner, StateId};

/// The label of the states that accept nothing.
const REJECTING: u32 = 0;
/// In place of a first parent, for a label that has none yet.
const NO_PARENT: StateId = DEAD;
/// In place of a first parent, for a label whose parents are all among the [`Signatures`].
const HASHED: StateId = DEAD - 1;

/// Groups the states that accept the same words, unless `dfa` has a cycle.
pub(super) fn partition(dfa: &Dfa) -> Option<Partition> {
    if let Some(blocks) = partition_if_ordered(dfa) {
        return Some(blocks);
    }
    let order = postorder::if_acyclic(dfa)?;
    Some(classify(dfa, order.into_iter()))
}

/// The same without a search, if the states are numbered in a topological order.
pub(super) fn partition_if_ordered(dfa: &Dfa) -> Option<Partition> {
    if !is_in_topological_order(dfa) {
        return None;
    }
    Some(classify(dfa, dfa.states().rev()))
}

/// Whether every move leads to a higher state.
fn is_in_topological_order(dfa: &Dfa) -> bool {
    let mut rows = dfa.rows_from(0).zip(0..);
    rows.all(|(row, source)| row.iter().all(|step| source < step.target))
}

/// `order` has each state after all of its targets.
fn classify(dfa: &Dfa, order: impl Iterator<Item = StateId>) -> Partition {
    let mut labels = vec![REJECTING; dfa.len()];
    let mut signatures = Signatures::default();
    // One entry for each label so far, beginning with `REJECTING`.
    let mut first_parents = Vec::with_capacity(dfa.len() + 1);
    first_parents.push(HASHED);
    for state in order {
        let targets = dfa.moves(state).iter().map(|step| step.target);
        let target_labels = targets.map(|target| labels[target as usize]);
        let newest = target_labels.max().unwrap_or(REJECTING);
        if newest == REJECTING && !dfa.is_accepting(state) {
            continue;
        }
        let fresh = first_parents.len() as u32;
        let first_parent = first_parents[newest as usize];
        let label = if first_parent == NO_PARENT {
            first_parents[newest as usize] = state;
            fresh
        } else {
            if first_parent != HASHED {
                let its_label = labels[first_parent as usize];
                signatures.get_or_insert(dfa, &labels, first_parent, its_label);
                first_parents[newest as usize] = HASHED;
            }
            signatures.get_or_insert(dfa, &labels, state, fresh)
        };
        labels[state as usize] = label;
        if label == fresh {
            first_parents.push(NO_PARENT);
        }
    }
    Partition::from_labels(labels, first_parents.len())
}

/// The signatures that have been hashed, and the label of each.
#[derive(Default)]
struct Signatures {
    ids: Interner,
    label_by_id: Vec<u32>,
    scratch: Vec<u32>,
}

impl Signatures {
    /// The label for the signature of `state`, which becomes `if_new` if it had none.
    #[inline]
    fn get_or_insert(&mut self, dfa: &Dfa, labels: &[u32], state: StateId, if_new: u32) -> u32 {
        self.scratch.clear();
        self.scratch.push(dfa.is_accepting(state).into());
        for step in dfa.moves(state) {
            let label = labels[step.target as usize];
            // A move to a state that accepts nothing is as good as none.
            if label != REJECTING {
                self.scratch.extend([step.symbol, label]);
            }
        }
        let id = self.ids.intern(&self.scratch) as usize;
        if id == self.label_by_id.len() {
            self.label_by_id.push(if_new);
        }
        self.label_by_id[id]
    }
}
