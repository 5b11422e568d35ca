//! The arrangement that someone has given an automaton's states, if it makes a picture.

use hashbrown::HashSet;

use super::geometry::Point;
use super::layout::TOP_LEFT;
use crate::automata::Automaton;

/// Two states whose centres share a square of this size hide each other.
const PILE: f64 = 16.0;
/// How far to the left of all others a new start state goes.
const START_GAP: f64 = 120.0;

/// The centre of each state. Programs that write JFLAP files often put all states on one spot, so a
/// pile is no arrangement.
pub(crate) fn arrangement(automaton: &Automaton) -> Option<Vec<Point>> {
    let mut centres = Vec::new();
    let mut squares = HashSet::new();
    for state in automaton.nfa.states() {
        let position = automaton.positions.get(state)?;
        let square = [position.x, position.y].map(|along| (along / PILE).floor() as i32);
        if !squares.insert(square) {
            return None;
        }
        centres.push(Point::new(position.x, position.y));
    }
    Some(centres)
}

/// The arrangement of [`Automaton::with_one_start`], on a page that has no negative coordinates.
pub(crate) fn arrangement_with_one_start(automaton: &Automaton) -> Option<Vec<Point>> {
    let mut centres = arrangement(automaton)?;
    let mut least = centres.iter().copied().reduce(Point::min)?;
    if let [first, .., last] = *automaton.nfa.starts() {
        least.x -= START_GAP;
        let between = (centres[first as usize] + centres[last as usize]) * 0.5;
        centres.push(Point::new(least.x, between.y));
    }
    let shift = |least: f64, margin: f64| if least < 0.0 { margin - least } else { 0.0 };
    let onto_page = Point::new(shift(least.x, TOP_LEFT.x), shift(least.y, TOP_LEFT.y));
    Some(centres.iter().map(|&centre| centre + onto_page).collect())
}
