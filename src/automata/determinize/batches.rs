//! The subset construction on many sets at once.
//!
//! While the queue is long, its front is cut into *batches*. Each is stepped, and its successors are
//! looked up, without a change to the table of sets, so all can run in parallel. Only the sets that
//! were not found are then numbered, in order. The result does not depend on the number of cores.

use std::ops::Range;

use super::STEPS_PER_MOVE;
use super::encodings::Encoding;
use crate::automata::{DEAD, Dfa, Interner, Move, Rows, StateId, Symbol};
use crate::base::{Budget, Limited, parallel};

/// How many batches are stepped together.
const BATCHES: usize = 8;
/// A shorter queue is stepped a set at a time.
const SHORTEST_QUEUE: usize = if cfg!(test) { BATCHES } else { 256 };
/// The steps that a batch is cut to take.
const USUAL_STEPS: usize = if cfg!(test) { 100 } else { 100_000 };
/// A batch that has taken this many ends early, which bounds the work that no budget watches.
const MOST_STEPS: usize = 10 * USUAL_STEPS;
/// How many look-ups are fetched ahead at a time.
const AHEAD: usize = 64;

/// The DFA of the sets that the start leads to. `encoding` makes scratch space for one thread.
pub(super) fn construct<E: Encoding>(
    encoding: impl Fn() -> E,
    symbols: usize,
    budget: &Budget,
) -> Limited<Dfa> {
    let mut built = Built {
        sets: Interner::default(),
        rows: Rows::with_capacity(0, 0),
        steps_per_set: 1,
        budget,
    };
    let mut alone = Batch::new(encoding());
    let mut batches = Vec::new();
    built.sets.intern(&alone.encoding.start());
    loop {
        // The sets that have no row yet are the queue.
        let queue = built.rows.len()..built.sets.len();
        if queue.is_empty() {
            return Ok(built.rows.into_dfa(symbols));
        }
        if queue.len() < SHORTEST_QUEUE || built.steps_per_set > USUAL_STEPS {
            built.step_one(&mut alone)?;
        } else {
            batches.resize_with(BATCHES, || Batch::new(encoding()));
            built.step_many(queue, &mut batches)?;
        }
    }
}

/// The DFA so far.
struct Built<'a> {
    sets: Interner,
    rows: Rows,
    /// What the latest sets took, as a guess at what the next will.
    steps_per_set: usize,
    budget: &'a Budget,
}

impl Built<'_> {
    /// Gives the first set of the queue its row. The budget is asked after each move, since one row
    /// may be too large for it.
    fn step_one<E: Encoding>(&mut self, scratch: &mut Batch<E>) -> Limited<()> {
        let Batch {
            encoding, symbols, ..
        } = scratch;
        let set = self.sets.get(self.rows.len() as StateId);
        let is_accepting = encoding.accepts(set);
        encoding.spread(set, symbols);
        self.steps_per_set = 1;
        for &symbol in symbols.iter() {
            let target = self.sets.intern(encoding.successor(symbol));
            self.rows.push(symbol, target);
            let steps = STEPS_PER_MOVE + encoding.take_work();
            self.steps_per_set = self.steps_per_set.saturating_add(steps);
            self.budget.spend(steps)?;
            self.hold()?;
        }
        self.rows.end_row(is_accepting);
        Ok(())
    }

    /// Gives rows to the front of `queue`.
    fn step_many<E: Encoding>(
        &mut self,
        queue: Range<usize>,
        batches: &mut [Batch<E>],
    ) -> Limited<()> {
        // The queue is long and a set is cheap, so no batch is empty.
        let size = (USUAL_STEPS / self.steps_per_set).min(queue.len() / BATCHES);
        let firsts = queue.step_by(size);
        let sets = &self.sets;
        let jobs = batches.iter_mut().zip(firsts).collect();
        parallel::map(jobs, |(batch, first)| batch.step(first..first + size, sets));
        for batch in batches {
            self.budget.spend(batch.steps)?;
            self.append(batch)?;
            self.steps_per_set = 1 + batch.steps / batch.rows.len().max(1);
            if batch.rows.len() < size {
                // It ended early, so the later batches do not follow on from it.
                break;
            }
        }
        Ok(())
    }

    /// Numbers the batch's new sets, and takes its rows.
    fn append<E>(&mut self, batch: &mut Batch<E>) -> Limited<()> {
        for group in batch.unknown.chunks(AHEAD) {
            self.sets.prefetch_slots(group.iter().map(|set| set.hash));
            for set in group {
                let id = self.sets.intern_hashed(&batch.cells[set.range()], set.hash);
                batch.moves[set.target_of as usize].target = id;
                self.hold()?;
            }
        }
        let mut start = 0;
        for row in &batch.rows {
            for step in &batch.moves[start..row.end] {
                self.rows.push(step.symbol, step.target);
            }
            self.rows.end_row(row.is_accepting);
            start = row.end;
        }
        self.hold()
    }

    #[inline]
    fn hold(&self) -> Limited<()> {
        let cells = self.sets.cells() + self.rows.cells();
        self.budget.hold(self.sets.len(), cells)
    }
}

/// The rows of some consecutive sets. Its buffers are used again for later sets.
struct Batch<E> {
    encoding: E,
    symbols: Vec<Symbol>,
    rows: Vec<RowEnd>,
    /// The target is [`DEAD`] until it is known.
    moves: Vec<Move>,
    /// The successors that have no number yet, in the order of their moves.
    unknown: Vec<Successor>,
    /// Their encodings.
    cells: Vec<u32>,
    steps: usize,
}

struct RowEnd {
    /// How many of the batch's moves are in this row and those before it.
    end: usize,
    is_accepting: bool,
}

#[derive(Clone, Copy)]
struct Successor {
    /// Where its encoding is among the batch's cells.
    start: u32,
    end: u32,
    hash: u32,
    /// Its move's place among the batch's.
    target_of: u32,
}

impl Successor {
    #[inline]
    fn range(&self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

impl<E: Encoding> Batch<E> {
    fn new(encoding: E) -> Self {
        Self {
            encoding,
            symbols: Vec::new(),
            rows: Vec::new(),
            moves: Vec::new(),
            unknown: Vec::new(),
            cells: Vec::new(),
            steps: 0,
        }
    }

    /// Makes the rows of the sets `ids`, or of as many as it can afford.
    fn step(&mut self, ids: Range<usize>, sets: &Interner) {
        self.rows.clear();
        self.moves.clear();
        self.unknown.clear();
        self.cells.clear();
        self.steps = 0;
        for id in ids {
            let moves_before = self.moves.len();
            if !self.try_row(sets.get(id as StateId), sets) {
                // Until the look-up, each move has one entry in `unknown`.
                self.moves.truncate(moves_before);
                self.unknown.truncate(moves_before);
                break;
            }
        }
        self.look_up(sets);
    }

    /// Adds the row of `set`, and tells whether that was finished.
    #[inline]
    fn try_row(&mut self, set: &[u32], sets: &Interner) -> bool {
        self.encoding.spread(set, &mut self.symbols);
        for &symbol in &self.symbols {
            let successor = self.encoding.successor(symbol);
            let start = self.cells.len() as u32;
            self.cells.extend_from_slice(successor);
            self.unknown.push(Successor {
                start,
                end: self.cells.len() as u32,
                hash: sets.hash(successor),
                target_of: self.moves.len() as u32,
            });
            let target = DEAD;
            self.moves.push(Move { symbol, target });
            self.steps += STEPS_PER_MOVE + self.encoding.take_work();
            if self.steps > MOST_STEPS {
                return false;
            }
        }
        self.rows.push(RowEnd {
            end: self.moves.len(),
            is_accepting: self.encoding.accepts(set),
        });
        true
    }

    /// Fills in the targets that `sets` has, and keeps only the others in `unknown`.
    fn look_up(&mut self, sets: &Interner) {
        for group in self.unknown.chunks(AHEAD) {
            let hashes = group.iter().map(|set| set.hash);
            sets.prefetch_slots(hashes.clone());
            sets.prefetch_lists(hashes);
            for set in group {
                let found = sets.find(&self.cells[set.range()], set.hash);
                self.moves[set.target_of as usize].target = found.unwrap_or(DEAD);
            }
        }
        let is_unknown = |set: &Successor| self.moves[set.target_of as usize].target == DEAD;
        self.unknown.retain(is_unknown);
    }
}
