//! The transitions and the states that the lines of one stretch name.

use super::labels::Code;
use super::numbering::Id;
use crate::automata::Move;

/// Here the id of a large number tells its place in `large`, until the whole file's ids replace it.
#[derive(Default)]
pub(super) struct Lines {
    /// They have codes for symbols, and ids for targets.
    pub moves: Vec<Move>,
    pub runs: Vec<Run>,
    pub states: Vec<StateLine>,
    /// The large numbers as they stand, with repeats.
    pub large: Vec<u64>,
    pub highest_small: Id,
    first_large: Id,
    /// The number that the last run has for its source.
    last_source: Option<u64>,
    begins_with_state: bool,
}

/// Transitions in a row that have one source.
pub(super) struct Run {
    pub source: Id,
    /// How many of the stretch's moves come before.
    pub offset: u32,
}

pub(super) struct StateLine {
    pub state: Id,
    pub accepts: bool,
}

impl Lines {
    pub fn clear(&mut self, first_large: Id) {
        self.moves.clear();
        self.runs.clear();
        self.states.clear();
        self.large.clear();
        self.highest_small = 0;
        self.first_large = first_large;
        self.last_source = None;
        self.begins_with_state = false;
    }

    #[inline(always)]
    fn id(&mut self, number: u64) -> Id {
        if number < u64::from(self.first_large) {
            self.highest_small = self.highest_small.max(number as Id);
            return number as Id;
        }
        self.large.push(number);
        self.first_large + (self.large.len() - 1) as Id
    }

    #[inline(always)]
    pub fn add_transition(&mut self, source: u64, target: u64, code: Code) {
        if self.last_source != Some(source) {
            self.last_source = Some(source);
            let run = Run {
                source: self.id(source),
                offset: self.moves.len() as u32,
            };
            self.runs.push(run);
        }
        let step = Move {
            symbol: code,
            target: self.id(target),
        };
        self.moves.push(step);
    }

    #[inline(always)]
    pub fn add_state(&mut self, number: u64, accepts: bool) {
        self.begins_with_state |= self.moves.is_empty();
        let state = self.id(number);
        self.states.push(StateLine { state, accepts });
    }

    /// The state that the first line begins with.
    pub fn first_state(&self) -> Option<Id> {
        if self.begins_with_state {
            self.states.first().map(|line| line.state)
        } else {
            self.runs.first().map(|run| run.source)
        }
    }

    pub fn replace_ids(&mut self, replace: impl Fn(Id) -> Id) {
        for step in &mut self.moves {
            step.target = replace(step.target);
        }
        for run in &mut self.runs {
            run.source = replace(run.source);
        }
        for line in &mut self.states {
            line.state = replace(line.state);
        }
    }
}
