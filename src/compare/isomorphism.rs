//! Whether two automata differ only in the names of their states.
//!
//! A state is *useful* if it lies on a path from a start state to an accepting one. The others are
//! left out of the comparison. The useful states of one automaton are paired with those of the other
//! in breadth-first order, with backtracking. A DFA leaves no choice; for an NFA, most choices are
//! ruled out by *colours*, which sum up a state's surroundings.

use std::hash::{DefaultHasher, Hash, Hasher};

use itertools::Itertools;

use crate::automata::{Nfa, StateId, Symbol};
use crate::base::{Budget, Limited};

/// How many moves away from a state its colour looks.
const COLOUR_ROUNDS: usize = 8;

/// Both automata are over one alphabet.
pub(crate) fn is_isomorphic(left: &Nfa, right: &Nfa, budget: &Budget) -> Limited<bool> {
    let left = Useful::of(left);
    let right = Useful::of(right);
    if left.order.len() != right.order.len()
        || left.forward.move_count() != right.forward.move_count()
    {
        return Ok(false);
    }
    let mut pairing = Pairing {
        left_colours: left.colours(budget)?,
        right_colours: right.colours(budget)?,
        partners: vec![None; left.forward.len()],
        is_taken: vec![false; right.forward.len()],
        left,
        right,
    };
    Ok(pairing.has_same_colours() && pairing.search(budget)?)
}

/// The useful part of an automaton. States keep their numbers.
struct Useful {
    forward: Nfa,
    backward: Nfa,
    /// The useful states, breadth first.
    order: Vec<Visit>,
}

#[derive(Clone, Copy)]
struct Visit {
    state: StateId,
    /// The source and the label of the move that first reached it. `None` for a start state.
    reached_by: Option<(StateId, Symbol)>,
}

impl Useful {
    fn of(nfa: &Nfa) -> Self {
        let is_live = nfa.reversed().reachable();
        let both = nfa.reachable().into_iter().zip(is_live);
        let is_useful = both.map(|(reached, live)| reached && live).collect_vec();
        let forward = nfa.restricted(&is_useful);

        let mut is_seen = vec![false; nfa.len()];
        let mut order = Vec::new();
        for &state in nfa.starts() {
            if is_useful[state as usize] {
                is_seen[state as usize] = true;
                let reached_by = None;
                order.push(Visit { state, reached_by });
            }
        }
        let mut next = 0;
        while let Some(&Visit { state, .. }) = order.get(next) {
            for step in forward.moves(state) {
                if !is_seen[step.target as usize] {
                    is_seen[step.target as usize] = true;
                    order.push(Visit {
                        state: step.target,
                        reached_by: Some((state, step.symbol)),
                    });
                }
            }
            next += 1;
        }
        Self {
            backward: forward.reversed(),
            forward,
            order,
        }
    }

    /// Whether the state starts, and whether it accepts.
    fn marks(&self, state: StateId) -> [bool; 2] {
        [&self.backward, &self.forward].map(|nfa| nfa.is_accepting(state))
    }

    /// For each state, a number that renaming does not change.
    fn colours(&self, budget: &Budget) -> Limited<Vec<u64>> {
        let mut colours = vec![0; self.forward.len()];
        for _ in 0..COLOUR_ROUNDS {
            budget.spend(colours.len() + 2 * self.forward.move_count())?;
            let mut refined = colours.clone();
            for &Visit { state, .. } in &self.order {
                let mut hasher = DefaultHasher::new();
                self.marks(state).hash(&mut hasher);
                for nfa in [&self.forward, &self.backward] {
                    let moves = nfa.moves(state).iter();
                    let around = moves.map(|step| (step.symbol, colours[step.target as usize]));
                    around.sorted_unstable().as_slice().hash(&mut hasher);
                }
                refined[state as usize] = hasher.finish();
            }
            colours = refined;
        }
        Ok(colours)
    }
}

struct Pairing {
    left: Useful,
    right: Useful,
    left_colours: Vec<u64>,
    right_colours: Vec<u64>,
    /// For each state on the left.
    partners: Vec<Option<StateId>>,
    /// For each state on the right.
    is_taken: Vec<bool>,
}

impl Pairing {
    fn has_same_colours(&self) -> bool {
        let sorted = |useful: &Useful, colours: &[u64]| {
            let visits = useful.order.iter();
            let used = visits.map(|visit| colours[visit.state as usize]);
            used.sorted_unstable()
        };
        sorted(&self.left, &self.left_colours).eq(sorted(&self.right, &self.right_colours))
    }

    fn search(&mut self, budget: &Budget) -> Limited<bool> {
        // For each place in the order, how many of its candidates have been tried.
        let mut tried = vec![0; self.left.order.len()];
        let mut at = 0;
        while let Some(&visit) = self.left.order.get(at) {
            let state = visit.state;
            if let Some(earlier) = self.partners[state as usize].take() {
                self.is_taken[earlier as usize] = false;
            }
            let Some(candidate) = self.candidate(visit, tried[at]) else {
                if at == 0 {
                    return Ok(false);
                }
                tried[at] = 0;
                at -= 1;
                continue;
            };
            tried[at] += 1;
            if self.fits(state, candidate, budget)? {
                self.partners[state as usize] = Some(candidate);
                self.is_taken[candidate as usize] = true;
                at += 1;
            }
        }
        Ok(true)
    }

    /// Of the states on the right that are reached as `visit` is on the left, the one at `index`.
    fn candidate(&self, visit: Visit, index: usize) -> Option<StateId> {
        let right = &self.right.forward;
        let Some((source, symbol)) = visit.reached_by else {
            return right.starts().get(index).copied();
        };
        let moves = right.moves_on(self.partners[source as usize]?, symbol);
        Some(moves.get(index)?.target)
    }

    /// Whether `candidate` has each move that `state` has to or from a paired state. Both sides have
    /// equally many moves, so at the end none is left over.
    fn fits(&self, state: StateId, candidate: StateId, budget: &Budget) -> Limited<bool> {
        budget.spend(1)?;
        if self.is_taken[candidate as usize]
            || self.left_colours[state as usize] != self.right_colours[candidate as usize]
            || self.left.marks(state) != self.right.marks(candidate)
        {
            return Ok(false);
        }
        let directions = [
            (&self.left.forward, &self.right.forward),
            (&self.left.backward, &self.right.backward),
        ];
        for (left, right) in directions {
            budget.spend(left.moves(state).len())?;
            for step in left.moves(state) {
                let partner = if step.target == state {
                    Some(candidate)
                } else {
                    self.partners[step.target as usize]
                };
                let moves = right.moves_on(candidate, step.symbol);
                if let Some(partner) = partner
                    && moves
                        .binary_search_by_key(&partner, |it| it.target)
                        .is_err()
                {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }
}
