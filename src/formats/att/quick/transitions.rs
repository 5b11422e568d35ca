//! From transitions in the order of the file to moves that are grouped by their source.

use super::lines::Lines;
use super::numbering::Id;
use crate::automata::{Move, PARALLEL, StateId, Symbol};
use crate::base::parallel;

/// A table of offsets may have this many rows more than twice the moves.
const SPARE_ROWS: usize = 1000;
/// How many transitions are sifted at once.
const BATCH: usize = 1024;

/// All transitions so far, in the order of the file.
pub(super) struct Transitions {
    moves: Vec<Move>,
    sources: Sources,
}

enum Sources {
    /// Where each row begins, up to that of the latest source. This serves while the sources rise,
    /// and skip little.
    Offsets(Vec<u32>),
    /// The source of each move.
    Each(Vec<Id>),
}

/// The moves of state q are `moves[offsets[q]..offsets[q + 1]]`.
pub(super) struct Groups {
    pub offsets: Vec<u32>,
    pub moves: Vec<Move>,
}

impl Transitions {
    pub fn with_capacity(count: usize) -> Self {
        Self {
            moves: Vec::with_capacity(count),
            sources: Sources::Offsets(Vec::with_capacity(count)),
        }
    }

    pub fn moves(&self) -> &[Move] {
        &self.moves
    }

    pub fn append(&mut self, lines: &Lines) {
        let base = self.moves.len();
        if let Sources::Offsets(offsets) = &self.sources
            && !fits_offsets(lines, offsets.len(), base)
        {
            self.list_sources();
        }
        match &mut self.sources {
            Sources::Offsets(offsets) => {
                for run in &lines.runs {
                    // States that were skipped get empty rows. A row that goes on from the lines
                    // before has its offset already.
                    while offsets.len() <= run.source as usize {
                        offsets.push(base as u32 + run.offset);
                    }
                }
            }
            Sources::Each(sources) => {
                let mut source = 0;
                for run in &lines.runs {
                    sources.resize(base + run.offset as usize, source);
                    source = run.source;
                }
                sources.resize(base + lines.moves.len(), source);
            }
        }
        self.moves.extend_from_slice(&lines.moves);
    }

    /// Turns to [`Sources::Each`].
    fn list_sources(&mut self) {
        let Sources::Offsets(offsets) = &self.sources else {
            return;
        };
        let mut sources = Vec::with_capacity(self.moves.capacity());
        let ends = offsets.iter().skip(1).map(|&end| end as usize);
        for (end, source) in ends.chain([self.moves.len()]).zip(0..) {
            sources.resize(end, source);
        }
        self.sources = Sources::Each(sources);
    }

    pub fn renumber(&mut self, state: impl Fn(Id) -> StateId + Sync) {
        self.list_sources();
        let is_large = self.moves.len() >= PARALLEL;
        let of_sources = || {
            if let Sources::Each(sources) = &mut self.sources {
                for source in sources {
                    *source = state(*source);
                }
            }
        };
        let of_targets = || {
            for step in &mut self.moves {
                step.target = state(step.target);
            }
        };
        both(is_large, of_sources, of_targets);
    }

    pub fn is_in_order(&self) -> bool {
        match &self.sources {
            Sources::Offsets(_) => true,
            Sources::Each(sources) => sources.is_sorted(),
        }
    }

    /// All sources are below `states` by now.
    pub fn into_groups(self, states: usize) -> Groups {
        let Self { moves, sources } = self;
        match sources {
            Sources::Offsets(mut offsets) => {
                offsets.resize(states + 1, moves.len() as u32);
                Groups { offsets, moves }
            }
            Sources::Each(sources) => counting_sort(&sources, moves, states),
        }
    }
}

/// Whether `lines` can extend a table of offsets that has `rows` rows and `moves` moves.
fn fits_offsets(lines: &Lines, rows: usize, moves: usize) -> bool {
    let (Some(first), Some(last)) = (lines.runs.first(), lines.runs.last()) else {
        return true;
    };
    let most_rows = 2 * (moves + lines.moves.len()) + SPARE_ROWS;
    first.source as usize >= rows.saturating_sub(1)
        && last.source as usize <= most_rows
        && lines.runs.is_sorted_by_key(|run| run.source)
}

/// Does two jobs, at once if they are large.
fn both(is_large: bool, first: impl FnOnce() + Send, second: impl FnOnce() + Send) {
    if is_large {
        parallel::join(first, second);
    } else {
        first();
        second();
    }
}

fn counting_sort(sources: &[StateId], moves: Vec<Move>, states: usize) -> Groups {
    let is_large = moves.len() >= PARALLEL;
    if sources.is_sorted() {
        let mut offsets = row_ends(sources, states);
        // Each row begins where the one before it ends.
        offsets.copy_within(..states, 1);
        offsets[0] = 0;
        return Groups { offsets, moves };
    }
    let mut offsets = Vec::new();
    let mut grouped = Vec::new();
    both(
        is_large,
        || offsets = row_ends(sources, states),
        || grouped = vec![Move::default(); moves.len()],
    );

    // Each thread fills the rows of some states, which have about half of the moves.
    let middle = offsets.partition_point(|&end| end as usize <= moves.len() / 2);
    let (front_ends, back_ends) = offsets.split_at_mut(middle);
    let front_length = front_ends.last().copied().unwrap_or(0);
    let (front_moves, back_moves) = grouped.split_at_mut(front_length as usize);
    let front = Part {
        first_state: 0,
        first_offset: 0,
        ends: front_ends,
        moves: front_moves,
    };
    let back = Part {
        first_state: middle as StateId,
        first_offset: front_length,
        ends: back_ends,
        moves: back_moves,
    };
    both(
        is_large,
        || front.fill(sources, &moves),
        || back.fill(sources, &moves),
    );
    Groups {
        offsets,
        moves: grouped,
    }
}

/// Where the row of each state ends, and then an empty one.
fn row_ends(sources: &[StateId], states: usize) -> Vec<u32> {
    // A page that is read before it is written is mapped twice, so the zeros are written.
    let mut ends: Vec<u32> = Vec::with_capacity(states + 1);
    ends.resize(states + 1, std::hint::black_box(0));
    for &source in sources {
        ends[source as usize] += 1;
    }
    let mut total = 0;
    for end in &mut ends {
        total += *end;
        *end = total;
    }
    ends
}

/// The rows of a range of states.
struct Part<'a> {
    first_state: StateId,
    first_offset: u32,
    /// Where the free room in each row ends. Once the row is full, that is where it begins.
    ends: &'a mut [u32],
    moves: &'a mut [Move],
}

impl Part<'_> {
    /// Puts in those of all transitions that belong here, from the last to the first. So a row keeps
    /// the order of the file, which is often the right one.
    ///
    /// Nearly every one misses the cache twice. Each step has a loop of its own, without a branch
    /// that depends on the data, so that many misses are under way at once.
    fn fill(self, sources: &[StateId], moves: &[Move]) {
        let mut own = [0; BATCH];
        let mut places = [0; BATCH];
        for (sources, moves) in sources.rchunks(BATCH).zip(moves.rchunks(BATCH)) {
            let mut count = 0;
            for (at, &source) in sources.iter().enumerate().rev() {
                let row = source.wrapping_sub(self.first_state) as usize;
                own[count] = at;
                count += usize::from(row < self.ends.len());
            }
            for (&at, place) in own[..count].iter().zip(&mut places) {
                let end = &mut self.ends[(sources[at] - self.first_state) as usize];
                *end -= 1;
                *place = *end - self.first_offset;
            }
            for (&at, &place) in own[..count].iter().zip(&places) {
                self.moves[place as usize] = moves[at];
            }
        }
    }
}

impl Groups {
    /// Takes out the moves on some symbols, and gives them with their sources.
    pub fn extract(&mut self, is_taken: impl Fn(Symbol) -> bool) -> Vec<(StateId, Move)> {
        let mut taken = Vec::new();
        let mut start = 0;
        let mut kept = 0;
        for (end, source) in self.offsets[1..].iter_mut().zip(0..) {
            for at in start..*end as usize {
                let step = self.moves[at];
                if is_taken(step.symbol) {
                    taken.push((source, step));
                } else {
                    self.moves[kept] = step;
                    kept += 1;
                }
            }
            start = *end as usize;
            *end = kept as u32;
        }
        self.moves.truncate(kept);
        taken
    }
}
