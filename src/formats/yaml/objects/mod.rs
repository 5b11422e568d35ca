//! Automata whose states are objects with flags, as editors save them: Automatarium, FLACI, and
//! many home-made ones.
//!
//! Such files also hold positions, colours and tests. Keys that are known to be for show are
//! passed over; any other unknown key gets a warning, unless the file is of a known editor.

mod automatarium;
mod object;
mod parts;

use hashbrown::HashMap;

use super::fields::{Key, alphabet_of, normal};
use super::node::{Kind, Node};
use super::spec::{ACCEPT, ALPHABET, START, TRANSITIONS};
use crate::automata::{Alphabet, StateId};
use crate::base::text::quoted;
use crate::base::{Budget, Diagnostic, Error, Notes, Result};
use crate::formats::Options;
use crate::formats::label::Labels;
use crate::formats::sketch::Sketch;
use crate::operand::{Body, Form};
use object::{Object, UnknownKeys, value_under};
use parts::{Edge, State};

const STATES: Key = &["states", "nodes", "Q"];
const EDGES: Key = &["edges", "links"];
const KIND: Key = &["projectType", "type", "automatonType"];
const WRAPPER: Key = &["automaton"];

#[derive(Clone, Copy, PartialEq)]
enum Editor {
    Automatarium,
    Flaci,
    Unknown,
}

/// The map in `root` that has states as objects, if there is one. FLACI wraps it in another.
pub(super) fn machine(root: &Node) -> Option<&Node> {
    let machine = value_under(root, WRAPPER).unwrap_or(root);
    let has_keys = |node: &Node| match &node.kind {
        Kind::Map(entries) => entries.iter().any(|(_, value)| !value.is_empty()),
        _ => false,
    };
    // Beside `states`, a key `nodes` is only a drawing of them.
    let states = value_under(machine, &["states"]).or_else(|| value_under(machine, STATES))?;
    let has_objects = match &states.kind {
        Kind::List(items) => items.iter().any(has_keys),
        Kind::Map(entries) => entries.iter().any(|(_, value)| has_keys(value)),
        Kind::Empty | Kind::Text(_) => false,
    };
    has_objects.then_some(machine)
}

pub(super) fn read(
    root: &Node,
    machine: &Node,
    options: &Options,
    notes: &mut Notes,
) -> Result<Body> {
    let editor = editor(root)?;
    let mut unknown = UnknownKeys::default();
    let mut top = Object::of(machine, "an automaton")?;
    top.take(KIND);
    let stated = own_alphabet(&mut top, notes)?;
    let stated = stated.as_ref().or(options.stated());

    let mut edges = Vec::new();
    let listed = top.take(STATES).unwrap_or(machine);
    let states = parts::states(listed, &mut edges, &mut unknown)?;
    let transitions = top.take(TRANSITIONS).or_else(|| top.take(EDGES));
    if let Some(transitions) = transitions {
        parts::edges(transitions, None, &mut edges, &mut unknown)?;
    }
    let starts = top.take(START).map(Node::items);
    let accepting = top.take(ACCEPT).map(Node::items);
    top.finish(&mut unknown);

    if editor == Editor::Unknown {
        if transitions.is_none() && edges.is_empty() {
            return Err(unknown.missing(
                machine,
                "this automaton has no transitions",
                "transitions",
            ));
        }
        if accepting.is_none() && states.iter().all(|state| state.is_accepting.is_none()) {
            return Err(unknown.missing(listed, "nothing says which states accept", "accepting"));
        }
    }
    let mut starts = starts.unwrap_or_default();
    starts.retain(|start| !parts::is_null(start));
    let accepting = accepting.unwrap_or_default();
    if starts.is_empty() && !states.iter().any(|state| state.is_start) {
        return Err(unknown.missing(listed, "there is no start state", "start"));
    }

    let mut sketch = Sketch::new(stated);
    add_states(&states, &mut sketch);
    let ends = edges
        .iter()
        .flat_map(|edge| edge.targets.iter().chain([&edge.source]));
    let keys = StateKeys::of(&states, ends.chain(&starts).chain(&accepting).copied())?;
    for start in starts {
        sketch.builder.start(keys.find(start)?);
    }
    for state in accepting {
        sketch.builder.accept(keys.find(state)?);
    }
    let mut reader = EdgeReader {
        editor,
        stated,
        keys,
        labels: Labels::new(options),
        sketch,
        budget: options.limits.budget(),
    };
    for edge in &edges {
        reader.add(edge, notes)?;
    }
    reader.labels.finish(notes);
    if editor == Editor::Unknown {
        unknown.warn(notes);
    }
    let automaton = reader.sketch.into_automaton();
    if automaton.nfa.starts().len() > 1 {
        let message = "several states are initial, so the automaton may start in any of them";
        notes.warn(Diagnostic::at(listed.span.clone(), message));
    }
    Ok(Body::Automaton(automaton, Form::Automaton))
}

/// The editor that saved the file. It fails if the file holds another kind of machine.
fn editor(root: &Node) -> Result<Editor> {
    let in_config = value_under(root, &["config"]).and_then(|config| value_under(config, KIND));
    let Some(node) = value_under(root, KIND).or(in_config) else {
        return Ok(Editor::Unknown);
    };
    let is_automatarium = in_config.is_some() || value_under(root, &["projectType"]).is_some();
    let kind = normal(node.as_text().unwrap_or_default());
    let other = match kind.as_str() {
        "fsa" if is_automatarium => return Ok(Editor::Automatarium),
        "dea" | "nea" if value_under(root, WRAPPER).is_some() => return Ok(Editor::Flaci),
        "pda" | "dpda" | "npda" | "dka" | "nka" | "pushdown" => "a pushdown automaton",
        "tm" | "turing" | "turingmachine" => "a Turing machine",
        "mealy" => "a Mealy machine",
        "moore" => "a Moore machine",
        _ if kind.contains("buchi") || kind.contains("büchi") => "a Büchi automaton",
        _ => return Ok(Editor::Unknown),
    };
    let error = node.error(&format!("this file holds {other}"));
    Err(error.help("only a finite automaton can be read"))
}

/// The file's alphabet. Editors save an empty one where the user has given none.
fn own_alphabet(top: &mut Object<'_>, notes: &mut Notes) -> Result<Option<Alphabet>> {
    let Some(node) = top.take(ALPHABET).filter(|node| !node.items().is_empty()) else {
        return Ok(None);
    };
    alphabet_of(node, notes).map(Some)
}

/// A state's number is its place in the file.
fn add_states(states: &[State<'_>], sketch: &mut Sketch) {
    for state in states {
        let id = state.id.as_text().unwrap_or_default();
        let name = match state.name {
            Some(name) => name.to_owned(),
            None if id.parse::<u64>().is_ok() => format!("q{id}"),
            None => id.to_owned(),
        };
        let added = sketch.add_state(id, &name);
        if state.is_start {
            sketch.builder.start(added);
        }
        if state.is_accepting == Some(true) {
            sketch.builder.accept(added);
        }
    }
}

/// What the file refers to its states by: all by their ids, or else all by their names.
struct StateKeys<'a>(HashMap<&'a str, StateId>);

impl<'a> StateKeys<'a> {
    fn of(
        states: &[State<'a>],
        mut references: impl Iterator<Item = &'a Node> + Clone,
    ) -> Result<Self> {
        let mut ids = HashMap::new();
        let mut names = HashMap::new();
        for (state, number) in states.iter().zip(0..) {
            let id = state.id.text("a state's id")?;
            if ids.insert(id, number).is_some() {
                let error = state
                    .id
                    .error(&format!("the state {} is given twice", quoted(id)));
                return Err(error.help("give each state an id of its own"));
            }
            names.insert(state.name.unwrap_or(id), number);
        }
        let is_in = |keys: &HashMap<&str, StateId>, node: &Node| {
            node.as_text().is_some_and(|key| keys.contains_key(key))
        };
        let are_ids = references.clone().all(|node| is_in(&ids, node));
        let are_names = names.len() == states.len() && references.all(|node| is_in(&names, node));
        Ok(Self(if are_names && !are_ids { names } else { ids }))
    }

    fn find(&self, node: &Node) -> Result<StateId> {
        let key = node.text("a state")?;
        self.0.get(key).copied().ok_or_else(|| {
            Error::at(
                node.span.clone(),
                format!("there is no state {}", quoted(key)),
            )
            .help("refer to all states by their ids, or to all by their names")
        })
    }
}

struct EdgeReader<'a> {
    editor: Editor,
    stated: Option<&'a Alphabet>,
    keys: StateKeys<'a>,
    labels: Labels,
    sketch: Sketch,
    budget: Budget,
}

impl EdgeReader<'_> {
    fn add(&mut self, edge: &Edge<'_>, notes: &mut Notes) -> Result<()> {
        let source = self.keys.find(edge.source)?;
        if edge.labels.is_empty() {
            let message = "this transition has no symbol, and is ignored";
            notes.warn(
                Diagnostic::at(edge.source.span.clone(), message)
                    .help("for an ε-move, write \"ε\""),
            );
        }
        let mut symbols = Vec::new();
        for label in &edge.labels {
            let text = if parts::is_null(label) {
                ""
            } else {
                label.text("the symbol")?
            };
            symbols.extend(match self.editor {
                Editor::Automatarium => {
                    automatarium::symbols(text, &label.span, self.stated, &mut self.sketch, notes)?
                }
                Editor::Flaci | Editor::Unknown => {
                    self.labels.read(text, &label.span, &mut self.sketch)?
                }
            });
        }
        let targets = edge.targets.iter().map(|target| self.keys.find(target));
        let mut targets = targets.collect::<Result<Vec<StateId>>>()?;
        // Without repeats, an edge has no more moves than the automaton has states times symbols.
        targets.sort_unstable();
        targets.dedup();
        symbols.sort_unstable();
        symbols.dedup();
        for target in targets {
            for &symbol in &symbols {
                self.sketch.builder.add_move(source, symbol, target);
            }
            self.budget
                .hold(self.sketch.builder.len(), self.sketch.builder.cells())?;
        }
        Ok(())
    }
}
