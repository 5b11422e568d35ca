//! A finite automaton in JFLAP's XML.
//!
//! Up to version 7, states and transitions are children of one element, and a state holds its own
//! marks `<initial/>` and `<final/>`. Version 8 has a part for each set of the 5-tuple. Both
//! layouts are looked for in every file.

use roxmltree::Node;

use super::label;
use super::xml::{child, children, part, property, required, text};
use crate::automata::StateId;
use crate::base::text::{printable, quoted};
use crate::base::{Diagnostic, Error, Notes, Result, Span};
use crate::formats::Options;
use crate::formats::sketch::Sketch;
use crate::operand::Body;

/// A start state, and the element that makes it one.
struct StartMark {
    state: StateId,
    span: Span,
}

pub(super) fn read(structure: Node<'_, '_>, options: &Options, notes: &mut Notes) -> Body {
    let body = child(structure, "automaton").unwrap_or(structure);
    let mut sketch = sketch_with_symbols(structure, options);

    let mut starts = Vec::new();
    for node in children(body, "state").chain(listed(structure, "state_set", "state")) {
        let Some(state) = notes.keep(add_state(node, &mut sketch)) else {
            continue;
        };
        if let Some(mark) = child(node, "initial") {
            let span = mark.range();
            starts.push(StartMark { state, span });
        }
        if child(node, "final").is_some() {
            sketch.builder.accept(state);
        }
    }
    for node in listed(structure, "start_state", "state") {
        if let Some(state) = notes.keep(find_state(node, &sketch)) {
            let span = node.range();
            starts.push(StartMark { state, span });
        }
    }
    for node in listed(structure, "final_states", "state") {
        if let Some(state) = notes.keep(find_state(node, &sketch)) {
            sketch.builder.accept(state);
        }
    }
    check_starts(&starts, body, notes);
    for start in starts {
        sketch.builder.start(start.state);
    }

    let listed_transitions = listed(structure, "transition_set", "fsa_trans");
    for node in children(body, "transition").chain(listed_transitions) {
        if let Err(error) = add_transition(node, options, &mut sketch, notes) {
            notes.error(error);
        }
    }
    sketch.finish()
}

/// The `<tag>` elements in the part `kind` of a version 8 file.
fn listed<'a, 'x>(structure: Node<'a, 'x>, kind: &str, tag: &'static str) -> Vec<Node<'a, 'x>> {
    match part(structure, kind) {
        Some(set) => children(set, tag).collect(),
        None => Vec::new(),
    }
}

/// A sketch with no states yet. The alphabet of a version 8 file overrules a stated one.
fn sketch_with_symbols(structure: Node<'_, '_>, options: &Options) -> Sketch {
    if part(structure, "input_alph").is_none() {
        return Sketch::new(options.stated());
    }
    let mut sketch = Sketch::new(None);
    for symbol in listed(structure, "input_alph", "symbol") {
        // Reading it as a label adds its symbols. A fault matters only on a transition, and is
        // reported there.
        let mut unheard = Notes::default();
        let _ = label::read(
            &text(symbol),
            &symbol.range(),
            options,
            &mut sketch,
            &mut unheard,
        );
    }
    sketch
}

fn add_state(node: Node<'_, '_>, sketch: &mut Sketch) -> Result<StateId> {
    let bad_id =
        |message: &str| Error::at(node.range(), message).help("give each state an id of its own");
    let typed_id = property(node, "id").unwrap_or_default();
    let id = typed_id.trim();
    if id.is_empty() {
        return Err(bad_id("this state has no id"));
    }
    if sketch.find(id).is_some() {
        return Err(bad_id(&format!(
            "the id {} is used twice",
            quoted(&typed_id)
        )));
    }
    let name = match property(node, "name") {
        Some(name) if !name.trim().is_empty() => name,
        _ => format!("q{id}"),
    };
    Ok(sketch.add_state(id, &name))
}

/// The state that `node` refers to, by its text or by its `<id>`.
fn find_state(node: Node<'_, '_>, sketch: &Sketch) -> Result<StateId> {
    let typed_id = property(node, "id").unwrap_or_else(|| text(node));
    let id = typed_id.trim();
    sketch.find(id).ok_or_else(|| {
        let message = format!("there is no state with the id {}", quoted(id));
        Error::at(node.range(), message)
            .help("delete this transition or mark in JFLAP, and draw it again")
    })
}

fn check_starts(starts: &[StartMark], body: Node<'_, '_>, notes: &mut Notes) {
    match starts {
        [] => {
            let error = Error::at(body.range(), "this automaton has no initial state");
            notes.error(error.help("in JFLAP, right-click the start state and tick Initial"));
        }
        [_] => {}
        [_, second, ..] => {
            let message = "several states are initial, so the automaton may start in any of them";
            notes.warn(Diagnostic::at(second.span.clone(), message));
        }
    }
}

fn add_transition(
    node: Node<'_, '_>,
    options: &Options,
    sketch: &mut Sketch,
    notes: &mut Notes,
) -> Result<()> {
    let source = find_state(required(node, "from")?, sketch)?;
    let target = find_state(required(node, "to")?, sketch)?;
    let label = match child(node, "input") {
        Some(element) => element,
        None => required(node, "read")?,
    };
    let words = label::read(&text(label), &label.range(), options, sketch, notes)
        .map_err(|error| on_transition(error, sketch.name(source), sketch.name(target)))?;
    for word in &words {
        sketch.add_path(source, word, target);
    }
    Ok(())
}

/// Names the transition in an error, since a line of the XML does not help to find it in JFLAP.
fn on_transition(error: Error, source: &str, target: &str) -> Error {
    let source = quoted(source);
    let target = quoted(target);
    let ending = printable(&format!(", on the transition from {source} to {target}"));
    error.map(|note| note.message += &ending)
}
