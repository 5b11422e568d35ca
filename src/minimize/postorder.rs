//! Depth-first postorders: each state comes after all of its targets that are not on a cycle with it.

use crate::automata::{Nfa, StateId};

/// The states that the starts lead to.
pub(super) fn of_reachable(nfa: &Nfa) -> Vec<StateId> {
    search(nfa, nfa.starts().iter().copied(), AtCycle::GoOn)
}

/// All states, or `None` at the first cycle, which in most automata is near.
pub(super) fn if_acyclic(nfa: &Nfa) -> Option<Vec<StateId>> {
    let order = search(nfa, nfa.states(), AtCycle::Stop);
    // A search that stops has not finished the states on its path.
    (order.len() == nfa.len()).then_some(order)
}

#[derive(Clone, Copy, PartialEq)]
enum AtCycle {
    GoOn,
    Stop,
}

#[derive(Clone, Copy, PartialEq)]
enum Visit {
    Unseen,
    OnPath,
    Finished,
}

/// The states in the order in which a search from `roots` finishes them.
fn search(nfa: &Nfa, roots: impl Iterator<Item = StateId>, at_cycle: AtCycle) -> Vec<StateId> {
    let mut visits = vec![Visit::Unseen; nfa.len()];
    let mut order = Vec::new();
    // The states of the current path, each with the number of its moves that have been followed.
    let mut path: Vec<(StateId, u32)> = Vec::new();
    for root in roots {
        if visits[root as usize] != Visit::Unseen {
            continue;
        }
        visits[root as usize] = Visit::OnPath;
        path.push((root, 0));
        while let Some((state, followed)) = path.pop() {
            let Some(step) = nfa.moves(state).get(followed as usize) else {
                visits[state as usize] = Visit::Finished;
                order.push(state);
                continue;
            };
            path.push((state, followed + 1));
            match visits[step.target as usize] {
                Visit::Unseen => {
                    visits[step.target as usize] = Visit::OnPath;
                    path.push((step.target, 0));
                }
                Visit::OnPath if at_cycle == AtCycle::Stop => return order,
                Visit::OnPath | Visit::Finished => {}
            }
        }
    }
    order
}
