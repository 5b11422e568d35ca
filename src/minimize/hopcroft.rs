//! Hopcroft's algorithm: split every block by whether a symbol leads into a splitter, and keep the smaller half as the
//! next splitter. It touches only the transitions that exist, as Valmari and Lehtinen (2008) showed it can.

use super::Partition;
use crate::automata::{Dfa, StateId, Symbol};

/// One use of a splitter, with each block that it split: the states that `symbol` leads into it, and the rest.
#[derive(Clone, Debug)]
pub(crate) struct Splitter {
    pub states: Vec<StateId>,
    pub symbol: Symbol,
    pub splits: Vec<[Vec<StateId>; 2]>,
}

/// Refines `initial` until states of one block accept the same words. O(m log n).
///
/// `initial` keeps accepting states apart from the others. A missing move differs from every move, so `dfa` must be
/// complete or have no dead ends.
pub(super) fn refine(
    dfa: &Dfa,
    initial: &Partition,
    mut record: Option<&mut Vec<Splitter>>,
) -> Partition {
    let incoming = dfa.reversed();
    let mut blocks = Refinable::new(dfa, initial);
    let mut waiting: Vec<u32> = (0..initial.len() as u32).collect();
    if dfa.is_complete() {
        // Every symbol leads somewhere, so the other blocks tell what leads into the largest.
        let largest = (0..waiting.len()).max_by_key(|&block| blocks.members(block as u32).len());
        waiting.retain(|&block| Some(block as usize) != largest);
    }
    let mut sources = vec![Vec::new(); dfa.symbols()];
    let mut symbols = Vec::new();
    while let Some(splitter) = waiting.pop() {
        for step in blocks
            .members(splitter)
            .iter()
            .flat_map(|&state| incoming.moves(state))
        {
            let bucket = &mut sources[step.symbol as usize];
            if bucket.is_empty() {
                symbols.push(step.symbol);
            }
            bucket.push(step.target);
        }
        symbols.sort_unstable();
        let states = if record.is_some() {
            sorted(blocks.members(splitter))
        } else {
            Vec::new()
        };
        for symbol in symbols.drain(..) {
            sources[symbol as usize]
                .drain(..)
                .for_each(|state| blocks.mark(state));
            let mut splits = Vec::new();
            blocks.split(&mut waiting, |marked, rest| {
                splits.extend(record.is_some().then(|| [sorted(marked), sorted(rest)]));
            });
            if let Some(record) = &mut record {
                record.push(Splitter {
                    states: states.clone(),
                    symbol,
                    splits,
                });
            }
        }
    }
    Partition::from_labels(blocks.block_of, blocks.ranges.len())
}

fn sorted(states: &[StateId]) -> Vec<StateId> {
    itertools::sorted(states.iter().copied()).collect()
}

/// A block is `states[start..end]`, and its marked states are those before `marked`.
#[derive(Clone, Copy, Default)]
struct Range {
    start: u32,
    marked: u32,
    end: u32,
}

/// A partition that splits in time proportional to the number of marked states.
struct Refinable {
    states: Vec<StateId>,
    position: Vec<u32>,
    block_of: Vec<u32>,
    ranges: Vec<Range>,
    touched: Vec<u32>,
}

impl Refinable {
    fn new(dfa: &Dfa, initial: &Partition) -> Self {
        let block_of: Vec<u32> = dfa.states().map(|state| initial.block(state)).collect();
        let mut ranges = vec![Range::default(); initial.len()];
        block_of
            .iter()
            .for_each(|&block| ranges[block as usize].end += 1);
        let mut start = 0;
        for range in &mut ranges {
            (*range, start) = (
                Range {
                    start,
                    marked: start,
                    end: start,
                },
                start + range.end,
            );
        }
        let (mut states, mut position) = (vec![0; dfa.len()], vec![0; dfa.len()]);
        for state in dfa.states() {
            let end = &mut ranges[block_of[state as usize] as usize].end;
            (states[*end as usize], position[state as usize]) = (state, *end);
            *end += 1;
        }
        Self {
            states,
            position,
            block_of,
            ranges,
            touched: Vec::new(),
        }
    }

    fn members(&self, block: u32) -> &[StateId] {
        let range = self.ranges[block as usize];
        &self.states[range.start as usize..range.end as usize]
    }

    /// Marks a state that is not marked yet.
    fn mark(&mut self, state: StateId) {
        let block = self.block_of[state as usize];
        let range = &mut self.ranges[block as usize];
        if range.marked == range.start {
            self.touched.push(block);
        }
        let (from, to) = (self.position[state as usize], range.marked);
        self.states.swap(from as usize, to as usize);
        self.position[self.states[from as usize] as usize] = from;
        self.position[state as usize] = to;
        range.marked += 1;
    }

    /// Splits each block that is partly marked. The smaller half is the new block, and waits to be a splitter; if the
    /// old block was waiting, so is the larger half, which keeps its number.
    fn split(&mut self, waiting: &mut Vec<u32>, mut on_split: impl FnMut(&[StateId], &[StateId])) {
        for block in self.touched.drain(..) {
            let Range { start, marked, end } = self.ranges[block as usize];
            self.ranges[block as usize].marked = start;
            if marked == end {
                continue;
            }
            on_split(
                &self.states[start as usize..marked as usize],
                &self.states[marked as usize..end as usize],
            );
            let (front, back) = (
                Range {
                    start,
                    marked: start,
                    end: marked,
                },
                Range {
                    start: marked,
                    marked,
                    end,
                },
            );
            let (smaller, larger) = if marked - start <= end - marked {
                (front, back)
            } else {
                (back, front)
            };
            let new = self.ranges.len() as u32;
            self.ranges[block as usize] = larger;
            self.ranges.push(smaller);
            let moved = &self.states[smaller.start as usize..smaller.end as usize];
            moved
                .iter()
                .for_each(|&state| self.block_of[state as usize] = new);
            waiting.push(new);
        }
    }
}
