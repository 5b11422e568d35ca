//! Where JFLAP shows each state. This is no part of the language, so a fault here is passed over.

use roxmltree::Node;

use super::automaton::states;
use super::xml::{child, children, property};
use crate::automata::{Position, Positions};
use crate::formats::sketch::Sketch;

pub(super) fn read(structure: Node<'_, '_>, sketch: &Sketch) -> Positions {
    let mut positions = Positions::default();
    let mut place = |id: Option<String>, point: Option<Node<'_, '_>>| {
        if let Some(state) = id.and_then(|id| sketch.find(id.trim()))
            && let Some(position) = point.and_then(position)
        {
            positions.set(state, position);
        }
    };
    for state in states(structure) {
        place(property(state, "id"), Some(state));
    }
    // Version 8 lists them in a structure around the automaton.
    let wrappers = structure.ancestors();
    for map in wrappers.filter_map(|wrapper| child(wrapper, "state_point_map")) {
        for entry in children(map, "state_point") {
            place(property(entry, "state"), child(entry, "point"));
        }
    }
    positions
}

fn position(point: Node<'_, '_>) -> Option<Position> {
    let coordinate = |name| property(point, name)?.trim().parse().ok();
    Position::new(coordinate("x")?, coordinate("y")?)
}
