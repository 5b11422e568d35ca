//! Hopcroft's algorithm (1971). A *splitter* is a block that waits to be used: every block is split
//! by whether a symbol leads into it, and the smaller half of each becomes a splitter in turn.
//!
//! It touches only the transitions that exist, as Valmari and Lehtinen (2008) showed it can.

use super::Partition;
use crate::automata::{Dfa, StateId, Symbol};

/// One use of a splitter, with one symbol.
#[derive(Clone, Debug)]
pub(crate) struct Splitter {
    pub states: Vec<StateId>,
    pub symbol: Symbol,
    /// Each block that it split: the states that `symbol` leads into the splitter, and the rest.
    pub splits: Vec<[Vec<StateId>; 2]>,
}

/// Parts the accepting states from the others, and refines that until states of one block accept
/// the same words. O(m log n).
///
/// A missing move differs from every move, so `dfa` must be complete or have no dead ends.
pub(super) fn partition(dfa: &Dfa, mut record: Option<&mut Vec<Splitter>>) -> Partition {
    let incoming = dfa.reversed();
    let mut blocks = Refinable::new(dfa, &Partition::by_acceptance(dfa));
    let mut waiting = first_splitters(dfa, &blocks);
    // The states that each symbol leads into the splitter, and the symbols that have any.
    let mut sources = vec![Vec::new(); dfa.symbols()];
    let mut symbols = Vec::new();
    while let Some(splitter) = waiting.pop() {
        // All sources are gathered first, because the splitter may itself be split below.
        for &state in blocks.members(splitter) {
            for step in incoming.moves(state) {
                let bucket = &mut sources[step.symbol as usize];
                if bucket.is_empty() {
                    symbols.push(step.symbol);
                }
                bucket.push(step.target);
            }
        }
        symbols.sort_unstable();
        let states = if record.is_some() {
            sorted(blocks.members(splitter))
        } else {
            Vec::new()
        };
        for symbol in symbols.drain(..) {
            // A state has at most one move on the symbol, so none is marked twice.
            for state in sources[symbol as usize].drain(..) {
                blocks.mark(state);
            }
            let mut splits = Vec::new();
            blocks.split(&mut waiting, |marked, rest| {
                if record.is_some() {
                    splits.push([sorted(marked), sorted(rest)]);
                }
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

/// The blocks that wait at the start.
fn first_splitters(dfa: &Dfa, blocks: &Refinable) -> Vec<u32> {
    let all = 0..blocks.ranges.len() as u32;
    if !dfa.is_complete() {
        return all.collect();
    }
    // Every symbol leads somewhere, so the other blocks tell what leads into the largest.
    let largest = all.clone().max_by_key(|&block| blocks.members(block).len());
    all.filter(|&block| Some(block) != largest).collect()
}

fn sorted(states: &[StateId]) -> Vec<StateId> {
    let mut states = states.to_vec();
    states.sort_unstable();
    states
}

/// A block is `states[start..end]`, and its marked states are those before `marked`.
#[derive(Clone, Copy, Default)]
struct BlockRange {
    start: u32,
    marked: u32,
    end: u32,
}

impl BlockRange {
    #[inline]
    fn unmarked(start: u32, end: u32) -> Self {
        Self {
            start,
            marked: start,
            end,
        }
    }
}

/// A partition that splits in time proportional to the number of marked states.
struct Refinable {
    /// All the states, with those of each block side by side.
    states: Vec<StateId>,
    /// Where each state is in `states`.
    position: Vec<u32>,
    block_of: Vec<u32>,
    ranges: Vec<BlockRange>,
    /// The blocks that have a marked state.
    touched: Vec<u32>,
}

impl Refinable {
    /// Arranges the states by a counting sort.
    fn new(dfa: &Dfa, initial: &Partition) -> Self {
        let block_of: Vec<u32> = dfa.states().map(|state| initial.block(state)).collect();
        // At first `end` counts the block's states.
        let mut ranges = vec![BlockRange::default(); initial.len()];
        for &block in &block_of {
            ranges[block as usize].end += 1;
        }
        // Then each range is empty at its place, and grows as its states are put in.
        let mut start = 0;
        for range in &mut ranges {
            let size = range.end;
            *range = BlockRange::unmarked(start, start);
            start += size;
        }
        let mut states = vec![0; dfa.len()];
        let mut position = vec![0; dfa.len()];
        for state in dfa.states() {
            let range = &mut ranges[block_of[state as usize] as usize];
            states[range.end as usize] = state;
            position[state as usize] = range.end;
            range.end += 1;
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

    /// Marks a state that is not marked yet, by swapping it with its block's first unmarked one.
    fn mark(&mut self, state: StateId) {
        let block = self.block_of[state as usize];
        let range = &mut self.ranges[block as usize];
        if range.marked == range.start {
            self.touched.push(block);
        }
        let from = self.position[state as usize];
        let to = range.marked;
        self.states.swap(from as usize, to as usize);
        let displaced = self.states[from as usize];
        self.position[displaced as usize] = from;
        self.position[state as usize] = to;
        range.marked += 1;
    }

    /// Splits each block that is partly marked, shows `on_split` its marked states and the rest,
    /// and clears all marks.
    ///
    /// The smaller half is the new block, and waits to be a splitter. If the old block was waiting,
    /// so is the larger half, which keeps its number.
    fn split(&mut self, waiting: &mut Vec<u32>, mut on_split: impl FnMut(&[StateId], &[StateId])) {
        for block in self.touched.drain(..) {
            let BlockRange { start, marked, end } = self.ranges[block as usize];
            self.ranges[block as usize].marked = start;
            if marked == end {
                continue;
            }
            on_split(
                &self.states[start as usize..marked as usize],
                &self.states[marked as usize..end as usize],
            );
            let front = BlockRange::unmarked(start, marked);
            let back = BlockRange::unmarked(marked, end);
            let (smaller, larger) = if marked - start <= end - marked {
                (front, back)
            } else {
                (back, front)
            };
            let new = self.ranges.len() as u32;
            self.ranges[block as usize] = larger;
            self.ranges.push(smaller);
            for &state in &self.states[smaller.start as usize..smaller.end as usize] {
                self.block_of[state as usize] = new;
            }
            waiting.push(new);
        }
    }
}
