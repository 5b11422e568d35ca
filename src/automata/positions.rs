//! Where someone has put the states of an automaton on a page.

use std::sync::Arc;

use super::StateId;

/// No screen reaches this far, so a coordinate beyond it was not put there by hand.
const FARTHEST: f64 = 100_000.0;

/// The centre of a state, in pixels with y pointing down.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Position {
    pub x: f64,
    pub y: f64,
}

impl Position {
    /// `None` if a coordinate is not a number, or is too far out.
    pub fn new(x: f64, y: f64) -> Option<Self> {
        (x.abs() <= FARTHEST && y.abs() <= FARTHEST).then_some(Self { x, y })
    }
}

/// The positions of those states that have one. They take no memory if none has.
#[derive(Clone, Debug, Default)]
pub(crate) struct Positions(Option<Arc<Vec<Option<Position>>>>);

impl Positions {
    pub fn get(&self, state: StateId) -> Option<Position> {
        *self.0.as_ref()?.get(state as usize)?
    }

    pub fn set(&mut self, state: StateId, position: Position) {
        let positions = Arc::make_mut(self.0.get_or_insert_default());
        let at = state as usize;
        if positions.len() <= at {
            positions.resize(at + 1, None);
        }
        positions[at] = Some(position);
    }
}
