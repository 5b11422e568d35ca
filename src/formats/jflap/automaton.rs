//! A finite automaton in JFLAP's XML.
//!
//! Up to version 7, states and transitions are children of one element, and a state holds its own
//! marks `<initial/>` and `<final/>`. Version 8 has a part for each set of the 5-tuple. Both
//! layouts are looked for in every file.

use roxmltree::Node;

use super::label::{self, Label};
use super::positions;
use super::regex_label::{self, RegexEdge};
use super::xml::{child, children, part, property, required, text};
use crate::automata::{Alphabet, StateId};
use crate::base::text::{printable, quoted};
use crate::base::{Diagnostic, Error, Notes, Result, Span};
use crate::formats::Options;
use crate::formats::sketch::Sketch;
use crate::operand::{Body, Form};

/// A start state, and the element that makes it one.
struct StartMark {
    state: StateId,
    span: Span,
}

pub(super) fn read(structure: Node<'_, '_>, options: &Options, notes: &mut Notes) -> Result<Body> {
    let body = child(structure, "automaton").unwrap_or(structure);
    let mut sketch = sketch_with_symbols(structure, options);

    let mut starts = Vec::new();
    let mut accepting = Vec::new();
    for node in states(structure) {
        let Some(state) = notes.keep(add_state(node, &mut sketch)) else {
            continue;
        };
        if let Some(mark) = child(node, "initial") {
            let span = mark.range();
            starts.push(StartMark { state, span });
        }
        if child(node, "final").is_some() {
            accepting.push(state);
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
            accepting.push(state);
        }
    }
    if options.jflap_strict {
        // JFLAP has one initial state, and each mark takes the place of the one before.
        starts.drain(..starts.len().saturating_sub(1));
    }
    check_starts(&starts, body, notes);
    for start in &starts {
        sketch.builder.start(start.state);
    }
    for &state in &accepting {
        sketch.builder.accept(state);
    }

    let listed_transitions = listed(structure, "transition_set", "fsa_trans");
    let transitions: Vec<_> = children(body, "transition")
        .chain(listed_transitions)
        .collect();
    let mut regex_edges = Vec::new();
    for &node in &transitions {
        let added = add_transition(node, options, &mut sketch, notes);
        regex_edges.extend(notes.keep(added).flatten());
    }

    // Two states and one edge are only a frame around the regex.
    if let ([edge], [_], [start]) = (&regex_edges[..], &transitions[..], &starts[..])
        && sketch.builder.len() == 2
        && edge.source != edge.target
        && start.state == edge.source
        && accepting == [edge.target]
    {
        for symbol in edge.regex.symbols(&Alphabet::default()).iter() {
            sketch.symbol(symbol, &edge.span)?;
        }
        let stated = options.stated().cloned();
        return Ok(Body::Regex(
            edge.regex.clone(),
            stated,
            edge.written().into(),
        ));
    }
    sketch.positions = positions::read(structure, &sketch);
    with_regexes(sketch, &regex_edges, options)
}

/// The elements that are states, in either layout.
pub(super) fn states<'a, 'x>(structure: Node<'a, 'x>) -> impl Iterator<Item = Node<'a, 'x>> {
    let body = child(structure, "automaton").unwrap_or(structure);
    children(body, "state").chain(listed(structure, "state_set", "state"))
}

/// The automaton, once the transitions with regexes are added.
fn with_regexes(mut sketch: Sketch, edges: &[RegexEdge], options: &Options) -> Result<Body> {
    let budget = options.limits.budget();
    let mut form = Form::Automaton;
    for edge in edges {
        if let Some(words) = regex_label::as_choice(&edge.regex, &edge.span, &mut sketch)? {
            for word in &words {
                sketch.add_path(edge.source, word, edge.target);
            }
        } else {
            edge.add_to(&mut sketch, &budget)?;
            form = Form::Generalized;
        }
    }
    Ok(Body::Automaton(sketch.into_automaton(), form))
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
            let warning = Diagnostic::at(second.span.clone(), message);
            notes.warn(warning.help("JFLAP keeps only the last of them"));
        }
    }
}

/// Adds a transition, or gives it back if its label is a regex.
fn add_transition(
    node: Node<'_, '_>,
    options: &Options,
    sketch: &mut Sketch,
    notes: &mut Notes,
) -> Result<Option<RegexEdge>> {
    let source = find_state(required(node, "from")?, sketch)?;
    let target = find_state(required(node, "to")?, sketch)?;
    let label = match child(node, "input") {
        Some(element) => element,
        None => required(node, "read")?,
    };
    let span = label.range();
    let reading = label::read(&text(label), &span, options, sketch, notes)
        .map_err(|error| on_transition(error, sketch.name(source), sketch.name(target)))?;
    match reading {
        Label::Regex(regex) => Ok(Some(RegexEdge {
            source,
            target,
            regex,
            label: text(label),
            span,
        })),
        Label::Words(words) => {
            for word in &words {
                sketch.add_path(source, word, target);
            }
            Ok(None)
        }
    }
}

/// Names the transition in an error, since a line of the XML does not help to find it in JFLAP.
fn on_transition(error: Error, source: &str, target: &str) -> Error {
    let source = quoted(source);
    let target = quoted(target);
    let ending = printable(&format!(", on the transition from {source} to {target}"));
    error.map(|note| note.message += &ending)
}
