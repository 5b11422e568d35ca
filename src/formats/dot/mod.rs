//! An automaton from a Graphviz drawing, by the conventions that people draw with.
//!
//! A *marker* is a node that is no state, but only the tail of the arrow to a start state.

mod escapes;
mod graph;
mod parser;
mod scanner;

use super::Options;
use super::label::Labels;
use super::patterns::{DOT_MARK, with_class_labels};
use super::sketch::Sketch;
use crate::automata::{Alphabet, StateId};
use crate::base::text::quoted;
use crate::base::{Diagnostic, Error, Notes, Result};
use crate::operand::Body;
use escapes::unescape;
use graph::{Edge, Graph, GraphNode};

pub(super) fn read(text: &str, options: &Options, notes: &mut Notes) -> Result<Body> {
    let mut graph = parser::parse(text)?;
    for edge in &mut graph.edges {
        if edge.attributes.dir_has("back") {
            std::mem::swap(&mut edge.tail, &mut edge.head);
        }
    }
    let listed = listed_alphabet(&graph);
    let mut sketch = Sketch::new(listed.as_ref().or(options.stated()));
    let states = add_states(&graph, &mut sketch);

    let mut labels = Labels::default();
    let mut has_start = false;
    for edge in &graph.edges {
        match (states[edge.tail], states[edge.head]) {
            (None, Some(start)) => {
                sketch.builder.start(start);
                has_start = true;
            }
            // Such an edge only steers the layout.
            _ if edge.attributes.is_invisible() => {}
            (Some(source), Some(target)) => {
                let added = add_moves(edge, source, target, &mut labels, &mut sketch);
                notes.keep(added);
            }
            (_, None) => notes.error(no_label(edge)),
        }
    }
    labels.finish(notes);
    if !has_start {
        sketch.builder.start(start_by_name(&graph, &states, notes)?);
    }
    // A drawing that lists its alphabet is our own, and has forgotten nothing.
    if listed.is_none() && !graph.nodes.iter().any(is_accepting) {
        let help = "give those that are shape=doublecircle, before any edge mentions them";
        notes.warn(Diagnostic::new("no state is drawn as accepting").help(help));
    }
    let list = graph.attributes.alphabet.unwrap_or_default();
    if list.starts_with(DOT_MARK) {
        return with_class_labels(sketch.finish(), options);
    }
    Ok(sketch.finish())
}

/// Our own drawings list their alphabet, so that unused and awkward symbols survive.
fn listed_alphabet(graph: &Graph<'_>) -> Option<Alphabet> {
    let list = unescape(graph.attributes.alphabet?);
    let list = list.strip_prefix(DOT_MARK).unwrap_or(&list);
    let mut symbols: Vec<String> = serde_json::from_str(list).ok()?;
    symbols.retain(|symbol| !symbol.is_empty());
    Some(symbols.into_iter().collect())
}

/// Returns the state of each node, or `None` for a marker.
fn add_states(graph: &Graph<'_>, sketch: &mut Sketch) -> Vec<Option<StateId>> {
    let mut states = Vec::new();
    for (node, is_marker) in graph.nodes.iter().zip(markers(graph)) {
        if is_marker {
            states.push(None);
            continue;
        }
        let name = match node.attributes.label {
            // To Graphviz, `\N` is the node's id.
            None | Some("" | "\\N") => node.id,
            Some(label) => label,
        };
        let state = sketch.add_state(node.id, &unescape(name));
        if is_accepting(node) {
            sketch.builder.accept(state);
        }
        states.push(Some(state));
    }
    states
}

/// For each node, whether it is a marker. A real state may be called `start` too, but then it has
/// an edge into it, or one out of it with a symbol.
fn markers(graph: &Graph<'_>) -> Vec<bool> {
    let mut is_marker: Vec<bool> = graph.nodes.iter().map(looks_like_marker).collect();
    for edge in &graph.edges {
        if label(edge).is_some_and(|label| !is_start_name(&label)) {
            is_marker[edge.tail] = false;
        }
        if !edge.attributes.is_invisible() {
            is_marker[edge.head] = false;
        }
    }
    is_marker
}

fn looks_like_marker(node: &GraphNode<'_>) -> bool {
    let has_no_outline = ["point", "none", "plain"]
        .iter()
        .any(|shape| node.attributes.shape_has(shape));
    has_no_outline || node.attributes.is_invisible() || is_start_name(node.id)
}

fn is_start_name(id: &str) -> bool {
    let lower = id.to_lowercase();
    let bare = lower.trim_matches(['_', ' ']);
    matches!(bare, "" | "start" | "initial" | "init") || id.starts_with("__start")
}

/// Whether the node has two outlines. A count of them overrules the shape.
fn is_accepting(node: &GraphNode<'_>) -> bool {
    match node.attributes.peripheries {
        Some(count) => count.parse().is_ok_and(|count: u32| count >= 2),
        None => node.attributes.shape_has("double"),
    }
}

fn label(edge: &Edge<'_>) -> Option<String> {
    let typed = edge.attributes.label.or(edge.attributes.xlabel)?;
    Some(unescape(typed))
}

fn add_moves(
    edge: &Edge<'_>,
    source: StateId,
    target: StateId,
    labels: &mut Labels,
    sketch: &mut Sketch,
) -> Result<()> {
    let Some(label) = label(edge) else {
        return Err(no_label(edge));
    };
    let goes_both_ways = edge.attributes.dir_has("both");
    for symbol in labels.read(&label, &edge.span, sketch)? {
        sketch.builder.add_move(source, symbol, target);
        if goes_both_ways {
            sketch.builder.add_move(target, symbol, source);
        }
    }
    Ok(())
}

fn no_label(edge: &Edge<'_>) -> Error {
    let help = "give its symbol, as in [label=a] or [label=ε]; \
                an arrow to the start comes from a node with shape=point";
    Error::at(edge.span.clone(), "this edge has no label").help(help)
}

/// The first state with an id such as `start`, for a drawing in which no arrow marks one.
fn start_by_name(
    graph: &Graph<'_>,
    states: &[Option<StateId>],
    notes: &mut Notes,
) -> Result<StateId> {
    for (node, &state) in graph.nodes.iter().zip(states) {
        if let Some(state) = state
            && is_start_name(node.id)
        {
            let id = quoted(node.id);
            let message = format!("no arrow marks the start state, so it is taken to be {id}");
            notes.warn(Diagnostic::new(message));
            return Ok(state);
        }
    }
    Err(Error::at(0..0, "no arrow marks the start state")
        .help("add the two lines `start [shape=point]` and `start -> q0`"))
}
