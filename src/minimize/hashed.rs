//! Moore's rounds on hashes, which settle most DFAs in a few passes over the transitions.
//!
//! After k rounds a state's hash depends only on the words of length ≤ k that it accepts, and is 0 if there are none. So
//! equivalent states always share a hash. If the groups of equal hashes also pass an exact test of stability, they are the
//! Nerode classes: a collision can cost time, but never the answer.

use super::Partition;
use crate::automata::{DEAD, Dfa, Move, PARALLEL, StateId};
use crate::base::parallel;
use hashbrown::HashMap;

/// Beyond this many rounds Hopcroft's algorithm is the cheaper one.
const MOST_ROUNDS: usize = 64;
/// How often the groups are tested before Hopcroft's algorithm takes over.
const TESTS: usize = 3;

/// The groups of states that accept the same words, or else a coarser partition to go on from.
pub(super) fn partition(dfa: &Dfa) -> Result<Partition, Partition> {
    let mut hashes: Vec<u64> = dfa
        .states()
        .map(|state| dfa.is_accepting(state).into())
        .collect();
    let mut next = vec![0; dfa.len()];
    let weights: Vec<u64> = (1..=dfa.symbols() as u64)
        .map(|symbol| mix(mix(symbol)) | 1)
        .collect();
    let (mut estimate, mut rounds, mut tests) = (0, 0, 0);
    loop {
        round(dfa, &weights, &hashes, &mut next);
        std::mem::swap(&mut hashes, &mut next);
        rounds += 1;
        let before = std::mem::replace(&mut estimate, estimate_distinct(&hashes));
        let is_growing = estimate > before + before / 8 || (estimate == 0 && rounds < 12);
        if is_growing && rounds < MOST_ROUNDS {
            continue;
        }
        let (blocks, dead) = group(dfa, &hashes);
        tests += 1;
        if is_stable(dfa, &blocks, dead) {
            return Ok(blocks);
        } else if tests == TESTS || rounds >= MOST_ROUNDS {
            return Err(blocks);
        }
    }
}

/// Scrambles `x`, keeping 0 as it is.
#[inline]
fn mix(x: u64) -> u64 {
    let x = (x ^ x >> 32).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    x ^ x >> 29
}

fn round(dfa: &Dfa, weights: &[u64], hashes: &[u64], next: &mut [u64]) {
    let fill = |(chunk, slots): (usize, &mut [u64])| {
        let first = (chunk * PARALLEL) as StateId;
        for ((slot, row), state) in slots.iter_mut().zip(dfa.rows_from(first)).zip(first..) {
            let term = |step: &Move| {
                hashes[step.target as usize].wrapping_mul(weights[step.symbol as usize])
            };
            *slot = mix(row
                .iter()
                .map(term)
                .fold(dfa.is_accepting(state).into(), u64::wrapping_add));
        }
    };
    if next.len() > PARALLEL {
        let chunks = next.chunks_mut(PARALLEL).enumerate().collect();
        parallel::map(chunks, fill);
    } else {
        fill((0, next));
    }
}

/// Counts the distinct hashes within a fixed share of all values, which tells how the number of groups grows.
fn estimate_distinct(hashes: &[u64]) -> usize {
    let largest = u64::MAX / (hashes.len() as u64 / 4096).max(1);
    let mut sample: Vec<u64> = hashes
        .iter()
        .copied()
        .filter(|hash| (1..=largest).contains(hash))
        .collect();
    sample.sort_unstable();
    sample.dedup();
    sample.len()
}

/// The groups of equal hash and acceptance, and the one among them that has accepted nothing so far, or [`DEAD`].
fn group(dfa: &Dfa, hashes: &[u64]) -> (Partition, u32) {
    let key = |state: StateId| hashes[state as usize] << 1 | u64::from(dfa.is_accepting(state));
    // Most hashes stand alone. A few bits for each state, which fit in the cache, spare those a look into a table.
    let bits = (8 * dfa.len()).next_power_of_two().max(64).ilog2();
    let place = |state: StateId| {
        (
            (key(state) >> 32) as usize & ((1 << (bits - 6)) - 1),
            1u64 << (key(state) >> 1 & 63),
        )
    };
    let mut met = vec![[0u64; 2]; 1 << (bits - 6)];
    for (word, bit) in dfa.states().map(place) {
        let [once, twice] = met[word];
        met[word] = [once | bit, twice | once & bit];
    }
    let mut firsts = HashMap::new();
    let first = |state: StateId| {
        if met[place(state).0][1] & place(state).1 == 0 {
            state
        } else {
            *firsts.entry(key(state)).or_insert(state)
        }
    };
    let blocks = Partition::from_labels(dfa.states().map(first).collect(), dfa.len());
    let dead = dfa
        .states()
        .find(|&state| key(state) == 0)
        .map_or(DEAD, |state| blocks.block(state));
    (blocks, dead)
}

/// Whether the states of each block lead to the same blocks, a move into `dead` counting as none.
fn is_stable(dfa: &Dfa, blocks: &Partition, dead: u32) -> bool {
    let representatives = blocks.representatives();
    let row = |state: StateId| {
        dfa.moves(state)
            .iter()
            .map(|step| (step.symbol, blocks.block(step.target)))
            .filter(|&(_, block)| block != dead)
    };
    dfa.states().all(|state| match blocks.block(state) {
        block if block == dead => row(state).next().is_none(),
        block => {
            representatives[block as usize] == state
                || row(state).eq(row(representatives[block as usize]))
        }
    })
}
