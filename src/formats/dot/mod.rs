//! An automaton from a Graphviz drawing, by the conventions that people draw with.

mod graph;

use super::Options;
use super::sketch::Sketch;
use crate::automata::{Alphabet, StateId};
use crate::base::text::{nfc, quoted};
use crate::base::{Diagnostic, Error, Notes, Result};
use crate::operand::Body;
use graph::{Attributes, Edge, Graph};

const ENTITIES: [(&str, char); 7] = [
    ("amp", '&'),
    ("lt", '<'),
    ("gt", '>'),
    ("quot", '"'),
    ("epsilon", 'ε'),
    ("epsiv", 'ε'),
    ("lambda", 'λ'),
];

pub(super) fn read(text: &str, options: &Options, notes: &mut Notes) -> Result<Body> {
    let mut graph = graph::parse(text)?;
    graph
        .edges
        .iter_mut()
        .filter(|edge| edge.attributes.has("dir", "back"))
        .for_each(|edge| edge.ends.reverse());
    // Our own drawings list their alphabet, so that unused and awkward symbols survive.
    let listed = graph
        .attributes
        .get("alphabet")
        .and_then(|list| serde_json::from_str::<Vec<String>>(&unescape(list)).ok());
    let listed = listed.map(|symbols| {
        symbols
            .into_iter()
            .filter(|symbol| !symbol.is_empty())
            .collect::<Alphabet>()
    });
    let mut sketch = Sketch::new(listed.as_ref().or(options.stated()));

    let mut states: Vec<Option<StateId>> = Vec::new();
    for ((id, attributes), is_marker) in graph.nodes.iter().zip(markers(&graph)) {
        let name = attributes
            .get("label")
            .filter(|label| !["", "\\N"].contains(label))
            .unwrap_or(id);
        states.push((!is_marker).then(|| sketch.add_state(id, &unescape(name))));
        states
            .last()
            .into_iter()
            .flatten()
            .filter(|_| is_accepting(attributes))
            .for_each(|&state| sketch.builder.accept(state));
    }
    let mut has_start = false;
    for edge in &graph.edges {
        match (edge.ends.map(|node| states[node]), label(edge)) {
            ([None, Some(start)], _) => {
                sketch.builder.start(start);
                has_start = true;
            }
            _ if edge.attributes.has("style", "invis") => {}
            ([Some(source), Some(target)], Some(label)) => {
                let label = if sketch.is_stated(&label) { label } else { label.trim_matches('\n').replace(",\n", ",").replace('\n', ",") };
                for symbol in notes.keep(sketch.label(&label, &edge.span)).into_iter().flatten() {
                    sketch.builder.add_move(source, symbol, target);
                    if edge.attributes.has("dir", "both") {
                        sketch.builder.add_move(target, symbol, source);
                    }
                }
            }
            _ => notes.error(Error::at(edge.span.clone(), "this edge has no label").help(
                "give its symbol, as in [label=a] or [label=ε]; an arrow to the start comes from a node with shape=point",
            )),
        }
    }
    if !has_start {
        let named = graph
            .nodes
            .iter()
            .zip(&states)
            .find_map(|((id, _), state)| state.filter(|_| is_start_name(id)).zip(Some(id)));
        let (start, id) = named.ok_or_else(|| {
            Error::at(0..0, "no arrow marks the start state")
                .help("add the two lines `start [shape=point]` and `start -> q0`")
        })?;
        notes.warn(Diagnostic::new(format!(
            "no arrow marks the start state, so it is taken to be {}",
            quoted(id)
        )));
        sketch.builder.start(start);
    }
    if !graph
        .nodes
        .iter()
        .any(|(_, attributes)| is_accepting(attributes))
        && listed.is_none()
    {
        notes.warn(
            Diagnostic::new("no state is drawn as accepting")
                .help("give those that are shape=doublecircle, before any edge mentions them"),
        );
    }
    Ok(sketch.finish())
}

fn is_accepting(attributes: &Attributes<'_>) -> bool {
    attributes
        .get("peripheries")
        .map_or(attributes.has("shape", "double"), |count| {
            count.parse().is_ok_and(|count: u32| count >= 2)
        })
}

fn is_start_name(id: &str) -> bool {
    ["", "start", "initial", "init"].contains(
        &id.to_lowercase()
            .trim_matches(|c: char| c == '_' || c == ' '),
    ) || id.starts_with("__start")
}

fn label(edge: &Edge<'_>) -> Option<String> {
    edge.attributes
        .get("label")
        .or(edge.attributes.get("xlabel"))
        .map(unescape)
}

/// For each node, whether it is only the tail of a start arrow. A real state may be called `start` too, but then it has an
/// edge into it, or one out of it with a symbol.
fn markers(graph: &Graph<'_>) -> Vec<bool> {
    let looks_like_one = |(id, attributes): &(&str, Attributes<'_>)| {
        let is_unseen = ["point", "none", "plain"]
            .iter()
            .any(|shape| attributes.has("shape", shape))
            || attributes.has("style", "invis");
        is_unseen || is_start_name(id)
    };
    let mut is_marker: Vec<bool> = graph.nodes.iter().map(looks_like_one).collect();
    for edge in &graph.edges {
        is_marker[edge.ends[0]] &= label(edge).is_none_or(|label| is_start_name(&label));
        is_marker[edge.ends[1]] &= edge.attributes.has("style", "invis");
    }
    is_marker
}

/// The text that Graphviz shows for a value.
fn unescape(value: &str) -> String {
    let (mut out, mut rest) = (String::new(), value);
    while let Some(c) = rest.chars().next() {
        let entity = || {
            let (name, _) = rest[1..rest.floor_char_boundary(12)].split_once(';')?;
            let code = name.strip_prefix("#x").map_or_else(
                || name.strip_prefix('#')?.parse().ok(),
                |hex| u32::from_str_radix(hex, 16).ok(),
            );
            let named = ENTITIES
                .iter()
                .find(|entity| entity.0 == name)
                .map(|entity| entity.1);
            Some((named.or(code.and_then(char::from_u32))?, name.len() + 2))
        };
        let (shown, length) = match (c, rest[c.len_utf8()..].chars().next()) {
            ('\\', _) if rest.starts_with("\\lambda") => (c, 1),
            ('\\', Some('n' | 'l' | 'r')) => ('\n', 2),
            ('\\', Some(next @ ('\\' | '"'))) => (next, 2),
            ('&', _) => entity().unwrap_or((c, 1)),
            _ => (c, c.len_utf8()),
        };
        out.push(shown);
        rest = &rest[length..];
    }
    nfc(&out).into_owned()
}
