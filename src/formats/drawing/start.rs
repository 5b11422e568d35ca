//! Where a drawing starts: at each arrow from a marker, or else at a state that is guessed.

use itertools::Itertools;

use super::{Drawing, Line, Node, Remedies};
use crate::automata::StateId;
use crate::base::text::quoted;
use crate::base::{Diagnostic, Error, Notes, Result};

/// What a first state is called, in the order of preference.
const FIRST_NAMES: [&str; 6] = ["0", "q0", "q_0", "q₀", "s0", "s_0"];

pub(in crate::formats) fn is_start_name(id: &str) -> bool {
    let bare = id.trim_matches(['_', ' ']);
    let names = ["", "start", "initial", "init"];
    names.iter().any(|name| name.eq_ignore_ascii_case(bare)) || id.starts_with("__start")
}

/// For each node, whether it is a marker. A real state may be called `start` too, but then it has
/// an arrow into it, or an edge with a symbol.
pub(super) fn markers(drawing: &Drawing) -> Vec<bool> {
    let has_symbol: Vec<bool> = drawing
        .labels
        .iter()
        .map(|label| !is_start_name(label))
        .collect();
    let mut is_marker: Vec<bool> = drawing.nodes.iter().map(looks_like_marker).collect();
    for edge in &drawing.edges {
        if edge.line == Line::Invisible {
            continue;
        }
        let is_move = edge.label.is_some_and(|label| has_symbol[label]);
        if is_move {
            is_marker[edge.tail] = false;
        }
        if is_move || edge.line != Line::Headless {
            is_marker[edge.head] = false;
        }
    }
    is_marker
}

fn looks_like_marker(node: &Node) -> bool {
    let shows_start = !node.is_accepting && node.text.as_deref().is_some_and(is_start_name);
    node.is_bare || shows_start || is_start_name(&node.id)
}

/// The nodes that start. `states` has `None` for each marker.
pub(super) fn find(
    drawing: &Drawing,
    states: &[Option<StateId>],
    remedies: &Remedies,
    notes: &mut Notes,
) -> Result<Vec<usize>> {
    let arrows: Vec<_> = drawing
        .edges
        .iter()
        .filter(|edge| matches!(edge.line, Line::Arrow | Line::TwoHeaded))
        .filter(|edge| states[edge.tail].is_none())
        .collect();
    let starts: Vec<usize> = arrows.iter().map(|edge| edge.head).unique().collect();
    if starts.len() > 1 {
        let mut from_each_marker = arrows.iter().unique_by(|edge| edge.tail);
        if let Some(edge) = from_each_marker.find(|edge| may_be_note(&drawing.nodes[edge.tail])) {
            let id = quoted(&drawing.nodes[edge.head].id);
            let message = format!("this arrow makes {id} one of several start states");
            let help = "if it comes from a note, take its arrowhead away";
            notes.warn(Diagnostic::at(edge.span.clone(), message).help(help));
        }
    }
    if !starts.is_empty() {
        return Ok(starts);
    }
    let Some(start) = guess(drawing, states) else {
        return Err(Error::at(0..0, "there is no start state").help(remedies.no_start));
    };
    let id = quoted(&drawing.nodes[start].id);
    let message = format!("no arrow marks the start state, so it is taken to be {id}");
    notes.warn(Diagnostic::new(message).help(remedies.no_start));
    Ok(vec![start])
}

fn may_be_note(marker: &Node) -> bool {
    !is_start_name(marker.text.as_deref().unwrap_or(&marker.id))
}

fn guess(drawing: &Drawing, states: &[Option<StateId>]) -> Option<usize> {
    let nodes = &drawing.nodes;
    let candidates = || (0..nodes.len()).filter(|&node| states[node].is_some());
    if let Some(named) = candidates().find(|&node| is_start_name(&nodes[node].id)) {
        return Some(named);
    }
    if let Ok(bold) = candidates()
        .filter(|&node| nodes[node].is_bold)
        .exactly_one()
    {
        return Some(bold);
    }
    for first_name in FIRST_NAMES {
        let shows_it = |node: &usize| nodes[*node].name().eq_ignore_ascii_case(first_name);
        let has_it = |node: &usize| nodes[*node].id.eq_ignore_ascii_case(first_name);
        if let Some(node) = candidates().find(shows_it).or(candidates().find(has_it)) {
            return Some(node);
        }
    }
    let tied_to_marker = drawing
        .edges
        .iter()
        .find(|edge| is_start_name(&nodes[edge.tail].id) && states[edge.head].is_some());
    if let Some(edge) = tied_to_marker {
        return Some(edge.head);
    }
    // Accepting states are often listed first only to give them their shape.
    let first = candidates().next()?;
    match drawing.transitions(states).next() {
        Some(edge) if nodes[first].is_accepting => Some(edge.tail),
        _ => Some(first),
    }
}
