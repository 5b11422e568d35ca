//! Choosing the pairs on which a user's suffix is tried.
//!
//! A suffix that is right at first mostly goes wrong at a *turn*: an index at which an exponent, or
//! a part of one, reaches a constant of the language or of the two patterns.

use itertools::Itertools;

use super::trial::{PairTrial, SuffixClaim};
use super::user_family::FirstMembers;
use crate::base::limits::WORD_LENGTH;
use crate::base::{Budget, Limited};
use crate::notation::setbuilder::Num;
use crate::proof::is_unbounded;

/// How many constants, how many growing terms and how many turns are looked at.
const MOST_KEPT: usize = 24;
/// No turn is sought beyond this constant, or this index.
const FARTHEST: usize = 1 << 30;
/// The steps to compute a term at one index.
const TERM_STEPS: usize = 200;
/// A word is short if it has at most this many symbols more than its family and constant call for.
const SHORT: usize = 200;
/// The words around a larger constant are not short.
const LARGEST_SHORT_CONSTANT: usize = 12_000;
/// Neighbours are tried up to the first index, and all pairs up to the second.
const NEIGHBOURS: usize = 64;
const ALL_PAIRS: usize = 32;

pub(super) struct TrialPlan {
    /// Short words among the first members, and then around the turns. A suffix that is not proved
    /// must get through all of these.
    pub required: Vec<PairTrial>,
    /// Longer words and more pairs, for as long as there are steps to spare.
    pub further: Vec<PairTrial>,
    /// The pairs around the turns, the latest first. Arithmetic can try those that are too long.
    pub around_turns: Vec<[usize; 2]>,
}

struct Turn {
    index: usize,
    constant: usize,
}

/// The pairs of the first members, with all among the earlier ones before any that has a later one.
fn first_trials(first: &FirstMembers) -> Vec<PairTrial> {
    let indices = first.members.iter().map(|member| member.index);
    trials(pairs_of(indices), longest_short(first, 0))
}

impl TrialPlan {
    /// `constants` are those of the language.
    pub fn new(
        claim: SuffixClaim<'_>,
        first: &FirstMembers,
        constants: &[usize],
        budget: &Budget,
    ) -> Limited<Self> {
        let mut required = first_trials(first);
        let turns = turns(claim, constants, budget)?;
        for (at, turn) in turns.iter().enumerate() {
            let around = turn.index.saturating_sub(1)..=turn.index + 2;
            let mut pairs = pairs_of(around);
            // A remainder repeats the first suffixes, and two exceptions may be far apart.
            pairs.extend([[0, turn.index], [1, turn.index + 1]]);
            pairs.extend(turns[..at].iter().map(|other| [other.index, turn.index]));
            required.extend(trials(pairs, longest_short(first, turn.constant)));
        }

        let neighbours = (0..NEIGHBOURS).map(|index| [index, index + 1]).collect();
        let mut further = trials(neighbours, longest_short(first, NEIGHBOURS));
        let (among_first, at_turns) = required.split_at(first_trials(first).len());
        let around_turns = at_turns.iter().rev().map(|trial| trial.indices).collect();
        // The first members come last, since they may grow fast enough to use up all the steps.
        let again = at_turns.iter().chain(among_first);
        let again = again.map(|trial| trial.indices).unique().collect();
        further.extend(trials(again, WORD_LENGTH));
        let all = pairs_of(0..ALL_PAIRS);
        further.extend(trials(all, longest_short(first, ALL_PAIRS)));
        Ok(Self {
            required,
            further,
            around_turns,
        })
    }
}

fn longest_short(first: &FirstMembers, constant: usize) -> usize {
    SHORT + 4 * (first.scale + constant.min(LARGEST_SHORT_CONSTANT))
}

fn trials(pairs: Vec<[usize; 2]>, longest: usize) -> Vec<PairTrial> {
    let trial = |indices| PairTrial { indices, longest };
    pairs.into_iter().map(trial).collect()
}

fn pairs_of(indices: impl Iterator<Item = usize>) -> Vec<[usize; 2]> {
    let mut pairs: Vec<[usize; 2]> = indices
        .collect_vec()
        .into_iter()
        .array_combinations()
        .collect();
    pairs.sort_by_key(|&[_, later]| later);
    pairs
}

/// The first turns, in the order of their indices.
fn turns(claim: SuffixClaim<'_>, of_language: &[usize], budget: &Budget) -> Limited<Vec<Turn>> {
    let mut terms: Vec<&Num> = Vec::new();
    claim.suffix.visit(&mut |term| terms.push(term));
    claim.prefix.visit(&mut |term| terms.push(term));
    budget.spend(TERM_STEPS * terms.len())?;

    let closed = terms.iter().filter(|term| term.vars() == 0);
    let of_patterns = closed.filter_map(|term| usize::try_from(term.at(0)?.unsigned_abs()).ok());
    let constants = of_patterns.chain(of_language.iter().copied()).unique();
    let growing = terms.iter().filter(|term| is_unbounded(term));
    let growing = growing.take(MOST_KEPT).collect_vec();

    let mut turns = Vec::new();
    for constant in constants.filter(|&c| c <= FARTHEST).take(MOST_KEPT) {
        for term in &growing {
            let index = first_to_reach(term, constant, budget)?;
            turns.push(Turn { index, constant });
        }
    }
    turns.sort_by_key(|turn| turn.index);
    turns.dedup_by_key(|turn| turn.index);
    turns.truncate(MOST_KEPT);
    Ok(turns)
}

/// The first index at which `term` is at least `constant`, if it never falls. Doubling comes before
/// bisection, so that no huge value is computed.
fn first_to_reach(term: &Num, constant: usize, budget: &Budget) -> Limited<usize> {
    let is_short_of = |index: usize| -> Limited<bool> {
        budget.spend(TERM_STEPS)?;
        let value = term.at(index as i64);
        Ok(value.is_some_and(|value| value < constant as i64))
    };
    let mut low = 0;
    let mut high = 1;
    while high < FARTHEST && is_short_of(high)? {
        low = high;
        high *= 2;
    }
    while low < high {
        let middle = low.midpoint(high);
        if is_short_of(middle)? {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    Ok(low)
}
