//! Minimizing a DFA over one symbol in linear time. Such a DFA is a tail that runs into a cycle: shrink the cycle to its
//! shortest period, then wind onto it as much of the tail as fits.

use super::Partition;
use crate::automata::{DEAD, Dfa};

/// Groups the states that accept the same words, if `dfa` is complete over one symbol and all its states are reachable.
pub(super) fn partition(dfa: &Dfa) -> Option<Partition> {
    if dfa.symbols() != 1 || !dfa.is_complete() {
        return None;
    }
    let (mut depth, mut accepts) = (vec![DEAD; dfa.len()], Vec::with_capacity(dfa.len()));
    let mut state = dfa.start();
    while depth[state as usize] == DEAD {
        depth[state as usize] = accepts.len() as u32;
        accepts.push(dfa.is_accepting(state));
        state = dfa.step(state, 0);
    }
    if accepts.len() < dfa.len() {
        return None;
    }
    let mut tail = depth[state as usize] as usize;
    let cycle = &accepts[tail..];
    let divisors = (1..=cycle.len()).filter(|&period| cycle.len().is_multiple_of(period));
    let period = divisors
        .into_iter()
        .find(|&period| cycle[period..] == cycle[..cycle.len() - period])?;
    while tail > 0 && accepts[tail - 1] == accepts[tail - 1 + period] {
        tail -= 1;
    }
    let (tail, period) = (tail as u32, period as u32);
    depth
        .iter_mut()
        .filter(|depth| **depth >= tail + period)
        .for_each(|depth| *depth = tail + (*depth - tail) % period);
    Some(Partition::from_labels(depth, dfa.len()))
}
