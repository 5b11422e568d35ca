//! Hopcroft's algorithm as it runs on large automata. `hopcroft.rs` has the textbook's version,
//! which can record its steps; this one gives the same partition, and waits less on memory.
//!
//! - A state that is alone in its block can never be split off again, so it is no longer looked at.
//! - A splitter is a span of [`Blocks::states`]. States move only within their blocks, so a span
//!   holds the same states for good, however it is split later.
//! - Missing moves lead to one more state, the *sink*. The sink's block is never a splitter, so those
//!   moves need not be stored, and dead ends need not be removed first: they stay in that block.

use std::collections::VecDeque;
use std::ops::Range;

use super::Partition;
use crate::automata::{Dfa, StateId, Symbol};

/// The block of the sink.
const SINK_BLOCK: u32 = 0;
/// In place of the block of a state that is the only one in it.
const ALONE: u32 = u32::MAX;

/// Refines `initial` until states of one block accept the same words. O(m log n).
///
/// `initial` keeps accepting states apart from the others, and equivalent states together. If any
/// state accepts nothing, its block is `dead`, in which no state accepts.
pub(super) fn refine(dfa: &Dfa, initial: &Partition, dead: Option<u32>) -> Partition {
    let mut blocks = Blocks::new(dfa, initial, dead);
    let incoming = Incoming::new(dfa, |state| !blocks.is_alone(state));
    // The states that each symbol leads into the splitter, and the symbols that have any.
    let mut sources = vec![Vec::new(); dfa.symbols()];
    let mut symbols = Vec::new();
    while blocks.alone < dfa.len()
        && let Some(splitter) = blocks.waiting.pop_front()
    {
        // All sources are gathered first, because splitting reorders the splitter's own states.
        for &state in &blocks.states[splitter.range()] {
            for &Arrival { symbol, source } in incoming.of(state) {
                if blocks.is_alone(source) {
                    continue;
                }
                let bucket = &mut sources[symbol as usize];
                if bucket.is_empty() {
                    symbols.push(symbol);
                }
                bucket.push(source);
            }
        }
        for symbol in symbols.drain(..) {
            let bucket = &mut sources[symbol as usize];
            blocks.split_off(bucket);
            bucket.clear();
        }
    }
    blocks.into_partition()
}

/// A transition, as its target sees it.
#[derive(Clone, Copy, Default)]
struct Arrival {
    symbol: Symbol,
    source: StateId,
}

/// The transitions, grouped by their targets.
struct Incoming {
    /// Those into state q are `arrivals[offsets[q]..offsets[q + 1]]`.
    offsets: Vec<u32>,
    arrivals: Vec<Arrival>,
}

impl Incoming {
    /// A counting sort of the transitions whose sources `matter`.
    fn new(dfa: &Dfa, matters: impl Fn(StateId) -> bool) -> Self {
        let rows = || {
            dfa.rows_from(0)
                .zip(0..)
                .filter(|&(_, state)| matters(state))
        };
        // Counting at q + 2 leaves in `offsets[q + 1]` where the group of q begins, and filling the
        // group advances that to where it ends.
        let mut offsets = vec![0u32; dfa.len() + 2];
        for (row, _) in rows() {
            for step in row {
                offsets[step.target as usize + 2] += 1;
            }
        }
        let mut total = 0;
        for offset in &mut offsets {
            total += *offset;
            *offset = total;
        }
        let mut arrivals = vec![Arrival::default(); total as usize];
        for (row, source) in rows() {
            for step in row {
                let next = &mut offsets[step.target as usize + 1];
                let symbol = step.symbol;
                arrivals[*next as usize] = Arrival { symbol, source };
                *next += 1;
            }
        }
        Self { offsets, arrivals }
    }

    #[inline]
    fn of(&self, state: StateId) -> &[Arrival] {
        let start = self.offsets[state as usize] as usize;
        let end = self.offsets[state as usize + 1] as usize;
        &self.arrivals[start..end]
    }
}

/// A stretch of [`Blocks::states`].
#[derive(Clone, Copy, Default)]
struct Span {
    start: u32,
    end: u32,
}

impl Span {
    #[inline]
    fn len(self) -> u32 {
        self.end - self.start
    }

    #[inline]
    fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

#[derive(Clone, Copy, Default)]
struct Block {
    span: Span,
    /// How many of its states are marked. They are the first.
    marked: u32,
}

/// The two things that marking reads of a state, in one cache line.
#[derive(Clone, Copy, Default)]
struct Place {
    block: u32,
    /// Where it is in [`Blocks::states`].
    position: u32,
}

/// A partition that splits in time proportional to the number of marked states.
struct Blocks {
    /// All the states, with those of each block side by side. The sink is not stored.
    states: Vec<StateId>,
    places: Vec<Place>,
    /// The sink's block, and those that have or had several states.
    blocks: Vec<Block>,
    /// The blocks that have a marked state.
    touched: Vec<u32>,
    /// The splitters. Taken first in, first out, they follow the states' breadth-first order.
    waiting: VecDeque<Span>,
    /// How many states are [`ALONE`].
    alone: usize,
}

impl Blocks {
    fn new(dfa: &Dfa, initial: &Partition, dead: Option<u32>) -> Self {
        // A counting sort. Each span is first empty at its place, and grows as its states are put in.
        let mut spans = vec![Span::default(); initial.len()];
        for state in dfa.states() {
            spans[initial.block(state) as usize].end += 1;
        }
        let mut start = 0;
        for span in &mut spans {
            let size = span.end;
            *span = Span { start, end: start };
            start += size;
        }
        let mut states = vec![0; dfa.len()];
        let mut places = Vec::with_capacity(dfa.len());
        for state in dfa.states() {
            let span = &mut spans[initial.block(state) as usize];
            states[span.end as usize] = state;
            places.push(Place {
                block: SINK_BLOCK,
                position: span.end,
            });
            span.end += 1;
        }

        let mut blocks = Self {
            states,
            places,
            blocks: vec![Block::default()],
            touched: Vec::new(),
            waiting: VecDeque::new(),
            alone: 0,
        };
        for (span, label) in spans.into_iter().zip(0..) {
            if Some(label) == dead {
                blocks.blocks[SINK_BLOCK as usize].span = span;
            } else {
                blocks.add(span);
            }
        }
        blocks
    }

    #[inline]
    fn is_alone(&self, state: StateId) -> bool {
        self.places[state as usize].block == ALONE
    }

    /// Makes a new block of the states in `span`, which waits to be a splitter.
    #[inline]
    fn add(&mut self, span: Span) {
        self.waiting.push_back(span);
        if span.len() == 1 {
            return self.leave_alone(span);
        }
        let block = self.blocks.len() as u32;
        self.blocks.push(Block { span, marked: 0 });
        for &state in &self.states[span.range()] {
            self.places[state as usize].block = block;
        }
    }

    #[inline]
    fn leave_alone(&mut self, span: Span) {
        let state = self.states[span.start as usize];
        self.places[state as usize].block = ALONE;
        self.alone += 1;
    }

    /// Parts `marked`, which has no state twice, from the rest of each block.
    #[inline]
    fn split_off(&mut self, marked: &[StateId]) {
        for &state in marked {
            self.mark(state);
        }
        while let Some(block) = self.touched.pop() {
            self.split(block);
        }
    }

    /// Swaps the state with the first unmarked one of its block.
    #[inline]
    fn mark(&mut self, state: StateId) {
        let place = self.places[state as usize];
        if place.block == ALONE {
            return;
        }
        let block = &mut self.blocks[place.block as usize];
        if block.marked == 0 {
            self.touched.push(place.block);
        }
        let front = block.span.start + block.marked;
        block.marked += 1;
        let displaced = std::mem::replace(&mut self.states[front as usize], state);
        self.states[place.position as usize] = displaced;
        self.places[displaced as usize].position = place.position;
        self.places[state as usize].position = front;
    }

    /// The smaller half becomes a new block, so each state does so at most log n times. Of the
    /// sink's block it is the marked half, whatever its size: a state leaves that block only once.
    #[inline]
    fn split(&mut self, id: u32) {
        let block = &mut self.blocks[id as usize];
        let Span { start, end } = block.span;
        let middle = start + std::mem::take(&mut block.marked);
        let marked = Span { start, end: middle };
        let rest = Span { start: middle, end };
        if id == SINK_BLOCK {
            block.span = rest;
            return self.add(marked);
        }
        if rest.len() == 0 {
            return;
        }
        let (smaller, larger) = if marked.len() <= rest.len() {
            (marked, rest)
        } else {
            (rest, marked)
        };
        block.span = larger;
        if larger.len() == 1 {
            self.leave_alone(larger);
        }
        self.add(smaller);
    }

    fn into_partition(self) -> Partition {
        // Where a block begins is a label that no other has.
        let label = |place: &Place| match place.block {
            ALONE => place.position,
            block => self.blocks[block as usize].span.start,
        };
        Partition::from_labels(self.places.iter().map(label).collect(), self.states.len())
    }
}
