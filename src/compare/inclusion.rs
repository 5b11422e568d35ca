//! Inclusion of NFAs. No one method wins on all real automata, so four searches take turns: with and without antichains,
//! on the automata and on their reverses. The first to finish decides.

use super::antichains::{Progress, Pruning, Search};
use super::bisimulation;
use crate::automata::{Nfa, NfaBuilder, StateId, Stepper, Word};
use crate::base::{Budget, Exceeded, Limited};

/// The steps of one turn.
const TURN: usize = 200_000;

/// Two automata as one, so that a state can belong to both.
struct Joined {
    nfa: Nfa,
    starts: [Vec<StateId>; 2],
    /// The state of `nfa` for each state of each automaton.
    images: [Vec<StateId>; 2],
}

impl Joined {
    fn new(sides: [&Nfa; 2], budget: &Budget) -> Self {
        let mut builder = NfaBuilder::default();
        let bases = sides.map(|side| {
            let base = builder.copy(&side.without_dead_ends());
            side.accepting_states()
                .for_each(|state| builder.accept(base + state));
            base
        });
        let both = builder.build(sides[0].symbols());
        // Merging is only an aid, and takes a round for each state of a long chain.
        let attempt = budget.share(500 * (both.len() + both.move_count()) as u64);
        let (nfa, image) = bisimulation::quotient(&both, &attempt)
            .unwrap_or_else(|_| (both.clone(), both.states().collect()));
        let images = [0, 1].map(|side| image[bases[side] as usize..][..sides[side].len()].to_vec());
        let starts = [0, 1].map(|side| {
            sides[side]
                .starts()
                .iter()
                .map(|&state| images[side][state as usize])
                .collect()
        });
        Self {
            nfa,
            starts,
            images,
        }
    }

    fn searches(&self, longest: usize) -> [Search<'_>; 2] {
        [Pruning::Antichains, Pruning::Repeats]
            .map(|pruning| Search::new(&self.nfa, &self.starts, pruning, longest))
    }
}

/// The shortest word of at most `longest` symbols that `left` accepts and `right` does not.
pub(super) fn counterexample(
    left: &Nfa,
    right: &Nfa,
    longest: usize,
    budget: &Budget,
) -> Limited<Option<Word>> {
    let forward = Joined::new([left, right], budget);
    let mut searches = Vec::from(forward.searches(longest));
    match race(&mut searches, 4, budget)? {
        Some((_, found)) => Ok(found),
        None => {
            let backward = Joined::new([&left.reversed(), &right.reversed()], budget);
            searches.extend(backward.searches(longest));
            match race(&mut searches, usize::MAX, budget)?.ok_or(Exceeded::Steps)? {
                (winner @ 2.., Some(reversed)) => Ok(Some(first_of_length(
                    [left, right],
                    &backward,
                    &searches[winner],
                    reversed.len(),
                ))),
                (_, found) => Ok(found),
            }
        }
    }
}

/// What each search finds when it runs alone.
#[cfg(test)]
pub(super) fn by_each_search(left: &Nfa, right: &Nfa, budget: &Budget) -> Vec<Option<Word>> {
    let (forward, backward) = (
        Joined::new([left, right], budget),
        Joined::new([&left.reversed(), &right.reversed()], budget),
    );
    let alone = |search: &mut Search<'_>| {
        race(std::slice::from_mut(search), usize::MAX, budget)
            .unwrap()
            .unwrap()
            .1
    };
    let turned = |mut search: Search<'_>| {
        alone(&mut search)
            .map(|word| first_of_length([left, right], &backward, &search, word.len()))
    };
    forward
        .searches(usize::MAX)
        .iter_mut()
        .map(alone)
        .chain(backward.searches(usize::MAX).map(turned))
        .collect()
}

/// Gives each search up to `turns` turns. Returns the first to finish, and its witness.
fn race(
    searches: &mut [Search<'_>],
    turns: usize,
    budget: &Budget,
) -> Limited<Option<(usize, Option<Word>)>> {
    for _ in 0..turns {
        for (index, search) in searches.iter_mut().enumerate() {
            let before = search.work;
            let progress = search.advance(TURN);
            budget.spend(search.work - before)?;
            match progress {
                Progress::Unfinished => budget.hold(search.len(), 0)?,
                Progress::Included => return Ok(Some((index, None))),
                Progress::Difference(word) => return Ok(Some((index, Some(word)))),
            }
        }
        budget.hold(0, searches.iter().map(Search::cells).sum())?;
    }
    Ok(None)
}

/// A backward search finds how long the shortest witness is, but not the alphabetically first. That one is spelled here
/// by taking, at each place, the least symbol after which the backward search knows a way to finish in time.
fn first_of_length(
    sides: [&Nfa; 2],
    backward: &Joined,
    search: &Search<'_>,
    length: usize,
) -> Word {
    let mut steppers = sides.map(Stepper::new);
    let mut sets = [0, 1].map(|side| steppers[side].start());
    let mut word = Vec::new();
    for left_to_go in (0..length).rev() {
        let symbols = steppers[0].spread(&sets[0]).to_vec();
        let next = symbols.into_iter().find_map(|symbol| {
            let next = [0, 1].map(|side| steppers[side].step(&sets[side], symbol));
            let [left, right] = [0, 1].map(|side| {
                let mut is_member = vec![false; backward.nfa.len()];
                next[side].iter().for_each(|&state| {
                    is_member[backward.images[side][state as usize] as usize] = true
                });
                is_member
            });
            search
                .meets([&left, &right], left_to_go)
                .then_some((symbol, next))
        });
        if let Some((symbol, next)) = next {
            word.push(symbol);
            sets = next;
        }
    }
    word
}
