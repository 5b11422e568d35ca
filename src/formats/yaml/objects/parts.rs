//! The states and the edges of a file, in the many shapes that editors give them.

use super::object::{Object, UnknownKeys};
use crate::base::Result;
use crate::base::text::quoted;
use crate::formats::yaml::fields::{Key, normal};
use crate::formats::yaml::node::{Kind, Node};
use crate::formats::yaml::rows::{LABEL, SOURCE, TARGET};

const ID: Key = &["id", "key"];
const NAME: Key = &["name", "state", "label"];
const IS_START: Key = &[
    "start",
    "starting",
    "initial",
    "is_start",
    "is_starting",
    "is_initial",
    "is_start_state",
    "is_initial_state",
    "start_state",
    "initial_state",
];
const IS_ACCEPTING: Key = &[
    "accepting",
    "accept",
    "final",
    "is_accepting",
    "is_accept",
    "is_final",
    "is_accept_state",
    "is_accepting_state",
    "is_final_state",
    "accept_state",
    "final_state",
    "is_end",
    "is_terminal",
    "terminal",
];
const OWN_EDGES: Key = &["transitions", "edges", "on", "next"];
/// What the transitions of pushdown automata, Turing machines and Mealy machines have.
const BEYOND: Key = &["pop", "push", "write", "direction", "move", "output"];

pub(super) struct State<'a> {
    /// Its name, if it has no id.
    pub id: &'a Node,
    pub name: Option<&'a str>,
    pub is_start: bool,
    /// `None` if the state does not say.
    pub is_accepting: Option<bool>,
}

pub(super) struct Edge<'a> {
    pub source: &'a Node,
    pub labels: Vec<&'a Node>,
    pub targets: Vec<&'a Node>,
}

pub(super) fn is_null(node: &Node) -> bool {
    node.as_text() == Some("null")
}

/// The states of a list, or of a map from their ids. The edges inside them are added to `edges`.
pub(super) fn states<'a>(
    listed: &'a Node,
    edges: &mut Vec<Edge<'a>>,
    unknown: &mut UnknownKeys<'a>,
) -> Result<Vec<State<'a>>> {
    match &listed.kind {
        Kind::Map(entries) => entries
            .iter()
            .map(|(id, node)| state(node, Some(id), edges, unknown))
            .collect(),
        _ => listed
            .items()
            .into_iter()
            .map(|node| state(node, None, edges, unknown))
            .collect(),
    }
}

fn state<'a>(
    node: &'a Node,
    key: Option<&'a Node>,
    all_edges: &mut Vec<Edge<'a>>,
    unknown: &mut UnknownKeys<'a>,
) -> Result<State<'a>> {
    let mut object = Object::of(node, "a state")?;
    let own_id = key.or(object.take(ID));
    let name = match own_id {
        Some(_) => object.take(NAME),
        None => Some(object.require(NAME)?),
    };
    let mut state = State {
        id: own_id.or(name).unwrap_or(node),
        name: name
            .filter(|name| !is_null(name))
            .and_then(Node::as_text)
            .filter(|name| !name.trim().is_empty()),
        is_start: flag(&mut object, IS_START)? == Some(true),
        is_accepting: flag(&mut object, IS_ACCEPTING)?,
    };
    if let Some(role) = object.take(&["type", "role"]) {
        read_role(role, &mut state)?;
    }
    if let Some(own) = object.take(OWN_EDGES) {
        edges(own, Some(state.id), all_edges, unknown)?;
    }
    object.finish(unknown);
    Ok(state)
}

fn flag(object: &mut Object<'_>, key: Key) -> Result<Option<bool>> {
    let Some(node) = object.take(key) else {
        return Ok(None);
    };
    match node.text("a flag")?.to_lowercase().as_str() {
        "true" | "yes" | "1" => Ok(Some(true)),
        "false" | "no" | "0" | "null" => Ok(Some(false)),
        _ => Err(node
            .error("this flag is neither true nor false")
            .help("write one of them")),
    }
}

/// A word such as `final` or `start-accept`, which some files have in place of flags.
fn read_role(role: &Node, state: &mut State<'_>) -> Result<()> {
    let typed = role.text("a state's type")?;
    let words = typed.split(|c: char| !c.is_alphanumeric());
    if matches!(normal(typed).as_str(), "nonfinal" | "nonaccepting") {
        return Ok(());
    }
    for word in words.filter(|word| !word.is_empty()) {
        match word.to_lowercase().as_str() {
            "start" | "initial" => state.is_start = true,
            "accept" | "accepting" | "final" => state.is_accepting = Some(true),
            "normal" | "regular" | "default" | "state" | "intermediate" | "trap" | "dead" => {}
            _ => {
                let error = role.error(&format!("a state's type cannot be {}", quoted(typed)));
                return Err(
                    error.help("write the flags `start` and `accepting`, each true or false")
                );
            }
        }
    }
    Ok(())
}

/// Adds the edges of a list or a table. They are those of one state if `source` is given.
pub(super) fn edges<'a>(
    node: &'a Node,
    source: Option<&'a Node>,
    all: &mut Vec<Edge<'a>>,
    unknown: &mut UnknownKeys<'a>,
) -> Result<()> {
    match (&node.kind, source) {
        (Kind::Empty, _) => {}
        (Kind::List(items), _) => {
            for item in items {
                all.push(edge(item, source, unknown)?);
            }
        }
        (Kind::Map(cells), Some(source)) => {
            for (label, targets) in cells {
                let mut targets = targets.items();
                targets.retain(|target| !is_null(target));
                let labels = vec![label];
                all.push(Edge {
                    source,
                    labels,
                    targets,
                });
            }
        }
        (Kind::Map(rows), None) => {
            for (source, row) in rows {
                edges(row, Some(source), all, unknown)?;
            }
        }
        (Kind::Text(_), _) => {
            let error = node.error("transitions must be a table or a list");
            return Err(error.help("write each as {from: q0, on: a, to: q1}"));
        }
    }
    Ok(())
}

fn edge<'a>(
    node: &'a Node,
    owner: Option<&'a Node>,
    unknown: &mut UnknownKeys<'a>,
) -> Result<Edge<'a>> {
    if let Kind::List(parts) = &node.kind
        && let [source, labels, targets] = &parts[..]
    {
        return Ok(Edge {
            source,
            labels: labels.items(),
            targets: targets.items(),
        });
    }
    let mut object = Object::of(node, "a transition")?;
    for key in BEYOND.chunks(1) {
        if let Some(value) = object.take(key)
            && value.as_text() != Some("")
            && !is_null(value)
        {
            let error = value.error("this transition has an output, a stack or a tape");
            return Err(error.help("only a finite automaton can be read"));
        }
    }
    let source = match owner {
        // A state may list the edges that enter it too.
        Some(owner) => object.take(SOURCE).unwrap_or(owner),
        None => object.require(SOURCE)?,
    };
    let targets = object.require(TARGET)?.items();
    let labels = object.require(LABEL)?.items();
    object.finish(unknown);
    Ok(Edge {
        source,
        labels,
        targets,
    })
}
