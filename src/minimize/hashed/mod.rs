//! Moore's rounds on hashes, which settle most DFAs in a few passes over the transitions.
//!
//! A state's hash depends only on the words that it accepts, and is 0 if it has not been seen to
//! accept any. So equivalent states always share a hash. A partition is *stable* if each symbol leads
//! all the states of a block into one block. If the groups of equal hashes pass an exact test of
//! that, they are the Nerode classes: a collision can cost time, but never the answer.

mod groups;
mod paths;

use super::Partition;
use crate::automata::{Dfa, PARALLEL, StateId};
use crate::base::parallel;
use groups::HashGroups;

/// Refinement costs about as much as this many rounds, so no more than that is risked on rounds in
/// which the groups grow slowly.
const MOST_SLOW_ROUNDS: usize = if cfg!(test) { 6 } else { 16 };
/// What testing the groups costs, in rounds.
const ROUNDS_PER_TEST: usize = 4;
/// Rounds have *stalled* if they are slow while there are this many states to a group.
const STALLED_GROUP: usize = if cfg!(test) { 2 } else { 16 };

/// How far the rounds got.
pub(super) enum Hashed {
    /// The groups of states that accept the same words.
    Exact(Partition),
    /// Groups to go on from.
    Coarse(HashGroups),
}

pub(super) fn partition(dfa: &Dfa) -> Hashed {
    let mut hashes = Hashes::new(dfa);
    let mut slow_rounds = 0;
    loop {
        let mut growth = hashes.advance(round);
        let has_stalled = growth == Growth::Slow && hashes.distinct < dfa.len() / STALLED_GROUP;
        if has_stalled {
            growth = hashes.advance(paths::look_ahead);
        }
        if growth == Growth::Fast {
            continue;
        }
        slow_rounds += 1;
        let is_last = has_stalled || slow_rounds >= MOST_SLOW_ROUNDS;
        // A test costs more than a round, so it waits until the groups hardly grow.
        if growth == Growth::Slow && !is_last {
            continue;
        }
        let groups = HashGroups::new(dfa, &hashes.current);
        if groups.is_stable(dfa) {
            return Hashed::Exact(groups.blocks);
        }
        if is_last {
            return Hashed::Coarse(groups);
        }
        slow_rounds += ROUNDS_PER_TEST;
    }
}

/// How much the number of groups has grown.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Growth {
    /// By more than a quarter, which can happen only O(log n) times.
    Fast,
    Slow,
    /// By a thirty-second at most.
    Hardly,
}

struct Hashes<'a> {
    dfa: &'a Dfa,
    current: Vec<u64>,
    /// Room for the next ones.
    spare: Vec<u64>,
    /// The most distinct hashes that there have been, roughly.
    distinct: usize,
}

impl<'a> Hashes<'a> {
    fn new(dfa: &'a Dfa) -> Self {
        let by_acceptance = dfa.states().map(|state| dfa.is_accepting(state).into());
        Self {
            dfa,
            current: by_acceptance.collect(),
            spare: vec![0; dfa.len()],
            distinct: 1,
        }
    }

    /// `step` writes new hashes from the old.
    fn advance(&mut self, step: fn(&Dfa, &[u64], &mut [u64])) -> Growth {
        step(self.dfa, &self.current, &mut self.spare);
        std::mem::swap(&mut self.current, &mut self.spare);
        let before = self.distinct;
        self.distinct = before.max(estimate_distinct(&self.current));
        let gain = self.distinct - before;
        if gain > before / 4 {
            Growth::Fast
        } else if gain > before / 32 {
            Growth::Slow
        } else {
            Growth::Hardly
        }
    }
}

/// Scrambles `x`, one to one, keeping 0 as it is. The product carries low bits upwards, and the
/// shifts carry high bits down.
#[inline]
fn mix(x: u64) -> u64 {
    /// 2⁶⁴ divided by the golden ratio, as in Fibonacci hashing.
    const MULTIPLIER: u64 = 0x9e37_79b9_7f4a_7c15;
    let product = (x ^ (x >> 32)).wrapping_mul(MULTIPLIER);
    product ^ (product >> 29)
}

/// Writes to `next` the hashes after one more round.
fn round(dfa: &Dfa, hashes: &[u64], next: &mut [u64]) {
    // The weights are odd, so that multiplying by one loses no bit of a hash.
    let weights: Vec<u64> = (1..=dfa.symbols() as u64)
        .map(|symbol| mix(mix(symbol)) | 1)
        .collect();
    if next.len() <= PARALLEL {
        rehash(dfa, &weights, hashes, 0, next);
        return;
    }
    let chunks = next.chunks_mut(PARALLEL).enumerate().collect();
    parallel::map(chunks, |(chunk, slots)| {
        let first = (chunk * PARALLEL) as StateId;
        rehash(dfa, &weights, hashes, first, slots);
    });
}

/// Fills `slots` with the next hashes of the states from `first` on.
///
/// The targets' hashes are summed with a weight for each symbol. So a move to a state that has
/// accepted nothing adds 0, just as a missing move does.
fn rehash(dfa: &Dfa, weights: &[u64], hashes: &[u64], first: StateId, slots: &mut [u64]) {
    for ((slot, row), state) in slots.iter_mut().zip(dfa.rows_from(first)).zip(first..) {
        let mut sum = u64::from(dfa.is_accepting(state));
        for step in row {
            let term = hashes[step.target as usize].wrapping_mul(weights[step.symbol as usize]);
            sum = sum.wrapping_add(term);
        }
        *slot = mix(sum);
    }
}

/// A little less than the number of distinct hashes: the bits that they set in a table with about
/// two for each.
fn estimate_distinct(hashes: &[u64]) -> usize {
    let mut words = vec![0u64; (hashes.len() / 32).next_power_of_two().max(8)];
    let mask = words.len() - 1;
    for hash in hashes {
        words[(hash >> 32) as usize & mask] |= 1 << (hash % 64);
    }
    words.iter().map(|word| word.count_ones() as usize).sum()
}
