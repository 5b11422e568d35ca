//! Minimizing a DFA over one symbol in linear time. Such a DFA is a tail that runs into a cycle:
//! shrink the cycle to its shortest period, then wind onto it as much of the tail as fits.

use super::Partition;
use crate::automata::Dfa;

/// In place of the depth of a state that has not been reached.
const UNSEEN: u32 = u32::MAX;

/// Groups the states that accept the same words, if `dfa` is complete over one symbol and all its
/// states are reachable.
pub(super) fn partition(dfa: &Dfa) -> Option<Partition> {
    if dfa.symbols() != 1 || !dfa.is_complete() {
        return None;
    }
    // A state's depth is its distance from the start, and `accepts` is indexed by depth.
    let mut depths = vec![UNSEEN; dfa.len()];
    let mut accepts = Vec::with_capacity(dfa.len());
    let mut state = dfa.start();
    while depths[state as usize] == UNSEEN {
        depths[state as usize] = accepts.len() as u32;
        accepts.push(dfa.is_accepting(state));
        state = dfa.step(state, 0);
    }
    if accepts.len() < dfa.len() {
        return None;
    }

    // The first state to be met twice is where the cycle begins.
    let mut tail = depths[state as usize] as usize;
    let period = shortest_period(&accepts[tail..])?;
    while tail > 0 && accepts[tail - 1] == accepts[tail - 1 + period] {
        tail -= 1;
    }

    // Each state is labelled with the least depth of a state that is equivalent to it.
    let tail = tail as u32;
    let period = period as u32;
    for depth in &mut depths {
        if *depth >= tail + period {
            *depth = tail + (*depth - tail) % period;
        }
    }
    Some(Partition::from_labels(depths, dfa.len()))
}

/// The length of the shortest piece that `cycle` is a repetition of, unless it is empty.
fn shortest_period(cycle: &[bool]) -> Option<usize> {
    let length = cycle.len();
    (1..=length)
        .filter(|&period| length.is_multiple_of(period))
        .find(|&period| cycle[period..] == cycle[..length - period])
}
