//! Inclusion of NFAs. No one method wins on all real automata, so four searches take turns: with
//! and without antichains, *forward* on the automata and *backward* on their reverses. The first to
//! finish decides.

use super::antichains::{InclusionSearch, Pruning, SearchStatus};
use super::bisimulation::{self, MergedNfa};
use crate::automata::{Nfa, NfaBuilder, StateId, Stepper, Word};
use crate::base::{Budget, Exceeded, Limited};

/// The steps of one turn.
const TURN: usize = 200_000;
/// The turns that the forward searches have to themselves. Easy cases end before any reversing.
const HEAD_START: usize = 4;
/// The steps that merging bisimilar states may take, for each state and each move.
const MERGING_STEPS: u64 = 500;

/// Two automata as one, so that a state can belong to both. Each array has the left one first.
struct Joined {
    nfa: Nfa,
    starts: [Vec<StateId>; 2],
    /// The state of `nfa` for each state of each automaton.
    images: [Vec<StateId>; 2],
}

impl Joined {
    fn new(left: &Nfa, right: &Nfa, budget: &Budget) -> Self {
        let mut builder = NfaBuilder::default();
        for side in [left, right] {
            let base = builder.copy(&side.without_dead_ends());
            for state in side.accepting_states() {
                builder.accept(base + state);
            }
        }
        let both = builder.build(left.symbols());

        // Merging is only an aid, and takes a round for each state of a long chain.
        let size = both.len() + both.move_count();
        let attempt = budget.share(budget.spare(MERGING_STEPS * size as u64));
        let merged = match bisimulation::quotient(&both, &attempt) {
            Ok(merged) => merged,
            Err(_) => MergedNfa {
                image: both.states().collect(),
                nfa: both,
            },
        };

        let (left_image, right_image) = merged.image.split_at(left.len());
        let starts = |side: &Nfa, image: &[StateId]| {
            let starts = side.starts().iter();
            starts.map(|&state| image[state as usize]).collect()
        };
        Self {
            nfa: merged.nfa,
            starts: [starts(left, left_image), starts(right, right_image)],
            images: [left_image.to_vec(), right_image.to_vec()],
        }
    }

    fn searches(&self, longest: usize) -> [InclusionSearch<'_>; 2] {
        [Pruning::Antichains, Pruning::Repeats]
            .map(|pruning| InclusionSearch::new(&self.nfa, &self.starts, pruning, longest))
    }

    /// For each state of `nfa`, whether it is the image of a state in `set`.
    fn members(&self, image: &[StateId], set: &[StateId]) -> Vec<bool> {
        let mut is_member = vec![false; self.nfa.len()];
        for &state in set {
            is_member[image[state as usize] as usize] = true;
        }
        is_member
    }
}

/// The shortest word of at most `longest` symbols that `left` accepts and `right` does not.
pub(super) fn counterexample(
    left: &Nfa,
    right: &Nfa,
    longest: usize,
    budget: &Budget,
) -> Limited<Option<Word>> {
    let forward = Joined::new(left, right, budget);
    let mut searches = Vec::from(forward.searches(longest));
    if let Some(winner) = race(&mut searches, HEAD_START, budget)? {
        return Ok(winner.witness);
    }

    let forward_count = searches.len();
    let backward = Joined::new(&left.reversed(), &right.reversed(), budget);
    searches.extend(backward.searches(longest));
    let winner = race(&mut searches, usize::MAX, budget)?.ok_or(Exceeded::Steps)?;
    let Some(witness) = winner.witness else {
        return Ok(None);
    };
    if winner.index < forward_count {
        return Ok(Some(witness));
    }
    let search = &searches[winner.index];
    let first = first_of_length(left, right, &backward, search, witness.len());
    Ok(Some(first))
}

/// The search that finished first, and what it found.
struct RaceWinner {
    index: usize,
    witness: Option<Word>,
}

/// Gives each search up to `turns` turns, and stops when one finishes.
fn race(
    searches: &mut [InclusionSearch<'_>],
    turns: usize,
    budget: &Budget,
) -> Limited<Option<RaceWinner>> {
    for _ in 0..turns {
        for (index, search) in searches.iter_mut().enumerate() {
            let status = search.advance(TURN);
            budget.spend(search.work)?;
            let witness = match status {
                SearchStatus::Unfinished => {
                    budget.hold(search.len(), 0)?;
                    continue;
                }
                SearchStatus::Included => None,
                SearchStatus::Difference(word) => Some(word),
            };
            return Ok(Some(RaceWinner { index, witness }));
        }
        let cells = searches.iter().map(InclusionSearch::cells).sum();
        budget.hold(0, cells)?;
    }
    Ok(None)
}

/// A backward search finds how long the shortest witness is, but not the alphabetically first. That
/// one is spelled here by taking, at each place, the least symbol after which the backward search
/// knows a way to finish in time.
fn first_of_length(
    left: &Nfa,
    right: &Nfa,
    backward: &Joined,
    search: &InclusionSearch<'_>,
    length: usize,
) -> Word {
    let [left_image, right_image] = &backward.images;
    let mut left_stepper = Stepper::new(left);
    let mut right_stepper = Stepper::new(right);
    let mut left_set = left_stepper.start();
    let mut right_set = right_stepper.start();
    let mut word = Vec::new();
    for remaining in (0..length).rev() {
        let symbols = left_stepper.spread(&left_set).to_vec();
        for symbol in symbols {
            let next_left = left_stepper.step(&left_set, symbol);
            let next_right = right_stepper.step(&right_set, symbol);
            let in_left = backward.members(left_image, &next_left);
            let in_right = backward.members(right_image, &next_right);
            if search.knows_suffix(&in_left, &in_right, remaining) {
                word.push(symbol);
                left_set = next_left;
                right_set = next_right;
                break;
            }
        }
    }
    word
}

/// What each search finds when it runs alone.
#[cfg(test)]
pub(super) fn by_each_search(left: &Nfa, right: &Nfa, budget: &Budget) -> Vec<Option<Word>> {
    let run_alone = |search: &mut InclusionSearch<'_>| {
        let winner = race(std::slice::from_mut(search), usize::MAX, budget).unwrap();
        winner.unwrap().witness
    };
    let mut found = Vec::new();
    let forward = Joined::new(left, right, budget);
    for mut search in forward.searches(usize::MAX) {
        found.push(run_alone(&mut search));
    }
    let backward = Joined::new(&left.reversed(), &right.reversed(), budget);
    for mut search in backward.searches(usize::MAX) {
        let length = run_alone(&mut search).map(|reversed| reversed.len());
        found.push(length.map(|length| first_of_length(left, right, &backward, &search, length)));
    }
    found
}
