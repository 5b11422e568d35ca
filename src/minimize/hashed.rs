//! Moore's rounds on hashes, which settle most DFAs in a few passes over the transitions.
//!
//! After k rounds a state's hash depends only on the words of length ≤ k that it accepts, and is 0
//! if there are none. So equivalent states always share a hash. A partition is *stable* if each
//! symbol leads all the states of a block into one block. If the groups of equal hashes pass an
//! exact test of that, they are the Nerode classes: a collision can cost time, but never the
//! answer.

use hashbrown::HashMap;

use super::Partition;
use crate::automata::{DEAD, Dfa, PARALLEL, StateId};
use crate::base::parallel;

/// Beyond this many rounds Hopcroft's algorithm is the cheaper one.
const MOST_ROUNDS: usize = 64;
/// How often the groups are tested before Hopcroft's algorithm takes over.
const MOST_TESTS: usize = 3;
/// Before this round, an empty sample is taken to mean that the groups are still too few to show.
const EARLY_ROUNDS: usize = 12;
/// About how many states are sampled to see whether the number of groups still grows.
const SAMPLE: u64 = 4096;
/// The least number of slots that a [`RepeatFilter`] has for each key.
const SLOTS_PER_KEY: usize = 8;

/// How far the rounds got.
pub(super) enum Hashed {
    /// The groups of states that accept the same words.
    Exact(Partition),
    /// A partition to go on from. It keeps equivalent states together, and accepting states apart
    /// from the others.
    Coarse(Partition),
}

pub(super) fn partition(dfa: &Dfa) -> Hashed {
    let mut hashes: Vec<u64> = dfa
        .states()
        .map(|state| dfa.is_accepting(state).into())
        .collect();
    let mut next = vec![0; dfa.len()];
    // The weights are odd, so that multiplying by one loses no bit of a hash.
    let weights: Vec<u64> = (1..=dfa.symbols() as u64)
        .map(|symbol| mix(mix(symbol)) | 1)
        .collect();
    let mut estimate = 0;
    let mut rounds = 0;
    let mut tests = 0;
    loop {
        round(dfa, &weights, &hashes, &mut next);
        std::mem::swap(&mut hashes, &mut next);
        rounds += 1;

        // A test costs more than a round, so it waits while the groups grow by over an eighth.
        let before = estimate;
        estimate = estimate_distinct(&hashes);
        let is_growing = estimate > before + before / 8;
        let is_too_early = estimate == 0 && rounds < EARLY_ROUNDS;
        if (is_growing || is_too_early) && rounds < MOST_ROUNDS {
            continue;
        }

        let groups = HashGroups::new(dfa, &hashes);
        tests += 1;
        if groups.is_stable(dfa) {
            return Hashed::Exact(groups.blocks);
        }
        if tests == MOST_TESTS || rounds >= MOST_ROUNDS {
            return Hashed::Coarse(groups.blocks);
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
fn round(dfa: &Dfa, weights: &[u64], hashes: &[u64], next: &mut [u64]) {
    if next.len() <= PARALLEL {
        rehash(dfa, weights, hashes, 0, next);
        return;
    }
    let chunks = next.chunks_mut(PARALLEL).enumerate().collect();
    parallel::map(chunks, |(chunk, slots)| {
        let first = (chunk * PARALLEL) as StateId;
        rehash(dfa, weights, hashes, first, slots);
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

/// Counts the distinct hashes within a fixed share of all values, which tells how the number of
/// groups grows.
fn estimate_distinct(hashes: &[u64]) -> usize {
    let one_in = (hashes.len() as u64 / SAMPLE).max(1);
    let sampled = 1..=u64::MAX / one_in;
    let mut sample: Vec<u64> = hashes
        .iter()
        .copied()
        .filter(|hash| sampled.contains(hash))
        .collect();
    sample.sort_unstable();
    sample.dedup();
    sample.len()
}

/// The states grouped by their hashes and by whether they accept.
struct HashGroups {
    blocks: Partition,
    /// The block that has accepted nothing so far, or [`DEAD`] if there is none.
    dead: u32,
}

impl HashGroups {
    fn new(dfa: &Dfa, hashes: &[u64]) -> Self {
        // Acceptance has a bit to itself, so that no collision can hide it.
        let key_of =
            |state: StateId| (hashes[state as usize] << 1) | u64::from(dfa.is_accepting(state));
        let mut filter = RepeatFilter::new(dfa.len());
        for state in dfa.states() {
            filter.add(key_of(state));
        }
        // Each state is labelled with the first state that has its key.
        let mut firsts = HashMap::new();
        let first_alike = |state: StateId| {
            let key = key_of(state);
            if filter.may_repeat(key) {
                *firsts.entry(key).or_insert(state)
            } else {
                state
            }
        };
        let labels = dfa.states().map(first_alike).collect();
        let blocks = Partition::from_labels(labels, dfa.len());
        let dead_state = dfa.states().find(|&state| key_of(state) == 0);
        let dead = dead_state.map_or(DEAD, |state| blocks.block(state));
        Self { blocks, dead }
    }

    /// Whether the states of each block lead to the same blocks. A move into the dead block counts
    /// as none, which is sound because no move may leave that block.
    fn is_stable(&self, dfa: &Dfa) -> bool {
        let representatives = self.blocks.representatives();
        let live_moves = |state: StateId| {
            dfa.moves(state)
                .iter()
                .map(|step| (step.symbol, self.blocks.block(step.target)))
                .filter(|&(_, block)| block != self.dead)
        };
        dfa.states().all(|state| {
            let block = self.blocks.block(state);
            if block == self.dead {
                return live_moves(state).next().is_none();
            }
            let representative = representatives[block as usize];
            state == representative || live_moves(state).eq(live_moves(representative))
        })
    }
}

/// Tells of most keys that occur once that they do, which spares them a look into a hash table. It
/// takes only a few bits for each key, and so fits in the cache.
///
/// A key falls into one *slot*, which is the same bit in each of a pair of words. The first word
/// says that some key fell there, and the second that another did too.
struct RepeatFilter {
    /// Their number is a power of two.
    words: Vec<[u64; 2]>,
}

impl RepeatFilter {
    fn new(keys: usize) -> Self {
        let slots = (SLOTS_PER_KEY * keys).next_power_of_two().max(64);
        Self {
            words: vec![[0; 2]; slots / 64],
        }
    }

    /// The key's upper half chooses the pair of words.
    #[inline]
    fn index(&self, key: u64) -> usize {
        (key >> 32) as usize & (self.words.len() - 1)
    }

    /// The six bits above the one for acceptance choose the bit.
    #[inline]
    fn bit(key: u64) -> u64 {
        1 << ((key >> 1) & 63)
    }

    #[inline]
    fn add(&mut self, key: u64) {
        let index = self.index(key);
        let bit = Self::bit(key);
        let [once, twice] = self.words[index];
        self.words[index] = [once | bit, twice | (once & bit)];
    }

    /// True of every key that was added twice, and of a few others.
    #[inline]
    fn may_repeat(&self, key: u64) -> bool {
        let [_, twice] = self.words[self.index(key)];
        twice & Self::bit(key) != 0
    }
}
