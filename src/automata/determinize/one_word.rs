//! The subset construction for an NFA so small that a set is one machine word, with bit q for state
//! q. Such a set needs no arena, and can be its own index.

use hashbrown::HashMap;

use super::STEPS_PER_MOVE;
use crate::automata::{Dfa, EPSILON, Nfa, Rows, StateId, Stepper, Symbol};
use crate::base::{Budget, Limited};

const MOST_STATES: usize = u64::BITS as usize;
/// Every symbol is tried from every set, which does not pay over a large alphabet.
const MOST_SYMBOLS: usize = 16;
/// The most states for which a table with a slot for every bitset is affordable: 64 MiB.
const MOST_DIRECT_STATES: usize = 24;
/// That table is made once one in this many of its slots would be in use.
const SLOTS_PER_SET: usize = 64;

pub(super) fn suits(nfa: &Nfa) -> bool {
    nfa.len() <= MOST_STATES && nfa.symbols() <= MOST_SYMBOLS
}

pub(super) fn construct(nfa: &Nfa, budget: &Budget) -> Limited<Dfa> {
    let symbols = nfa.symbols();
    let mut stepper = Stepper::new(nfa);
    let images = images_by_symbol(nfa, &mut stepper);
    let accepting_states: Vec<StateId> = nfa.accepting_states().collect();
    let accepting = bitset(&accepting_states);
    let start = bitset(&stepper.start());

    let mut sets = vec![start];
    let mut ids = SetIds::Hashed(HashMap::from([(start, 0)]));
    let mut rows = Rows::with_capacity(0, 0);
    while let Some(&set) = sets.get(rows.len()) {
        for (nibbles, symbol) in images.iter().zip(0 as Symbol..) {
            let next = image(nibbles, set);
            if next != 0 {
                let id = ids.get_or_insert(next, sets.len() as StateId);
                if id as usize == sets.len() {
                    sets.push(next);
                }
                rows.push(symbol, id);
            }
        }
        rows.end_row(set & accepting != 0);
        ids.index_directly_if_dense(nfa.len());
        budget.spend(STEPS_PER_MOVE * symbols)?;
        budget.hold(sets.len(), rows.cells() + 8 * sets.len())?;
    }
    Ok(rows.into_dfa(symbols))
}

fn bitset(states: &[StateId]) -> u64 {
    states.iter().fold(0, |bits, &state| bits | (1 << state))
}

/// Where one symbol, and any ε-moves after it, lead from each of the 16 subsets of four consecutive
/// states. With these a bitset is stepped a nibble at a time (the method of the Four Russians).
type NibbleImages = [u64; 16];

/// For each symbol, the images of states 0 to 3, of states 4 to 7, and so on.
fn images_by_symbol(nfa: &Nfa, stepper: &mut Stepper<'_>) -> Vec<Vec<NibbleImages>> {
    let mut closures = Vec::with_capacity(nfa.len());
    for state in nfa.states() {
        let mut set = vec![state];
        stepper.close(&mut set);
        closures.push(bitset(&set));
    }
    let mut images = vec![vec![[0; 16]; nfa.len().div_ceil(4)]; nfa.symbols()];
    for (source, step) in nfa.transitions() {
        if step.symbol == EPSILON {
            continue;
        }
        let nibble = &mut images[step.symbol as usize][source as usize / 4];
        let source_bit = 1 << (source % 4);
        for (subset, image) in nibble.iter_mut().enumerate() {
            if subset & source_bit != 0 {
                *image |= closures[step.target as usize];
            }
        }
    }
    images
}

/// Where the symbol whose images are `nibbles` leads from `set`.
#[inline]
fn image(nibbles: &[NibbleImages], set: u64) -> u64 {
    let mut union = 0;
    for (at, images) in nibbles.iter().enumerate() {
        let subset = (set >> (4 * at)) as usize & 0xf;
        union |= images[subset];
    }
    union
}

/// The number of each bitset seen so far.
enum SetIds {
    Hashed(HashMap<u64, StateId>),
    /// One more than the number, at the set's own bits; 0 for a set not seen.
    Direct(Vec<StateId>),
}

impl SetIds {
    /// The number of `set`, which becomes `fresh` if it had none.
    #[inline]
    fn get_or_insert(&mut self, set: u64, fresh: StateId) -> StateId {
        match self {
            Self::Hashed(ids) => *ids.entry(set).or_insert(fresh),
            Self::Direct(ids) => {
                let slot = &mut ids[set as usize];
                if *slot == 0 {
                    *slot = fresh + 1;
                }
                *slot - 1
            }
        }
    }

    /// Once a fair share of all 2ⁿ sets has appeared, a plain array is quicker than hashing.
    #[inline]
    fn index_directly_if_dense(&mut self, states: usize) {
        if let Self::Hashed(ids) = self
            && states <= MOST_DIRECT_STATES
            && ids.len() >= (1 << states) / SLOTS_PER_SET
        {
            let mut direct = vec![0; 1 << states];
            for (&set, &id) in ids.iter() {
                direct[set as usize] = id + 1;
            }
            *self = Self::Direct(direct);
        }
    }
}
