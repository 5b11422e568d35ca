//! JFLAP's XML: automata, regexes and grammars.
//!
//! Versions 4 to 7.1 name the kind in a `<type>` element; version 8 nests `<structure type="…">` elements. Both refer to
//! states by id, and have names only for show.

mod label;
mod write;
mod xml;

use roxmltree::Node;

use super::sketch::Sketch;
use super::{Options, embedded};
use crate::automata::StateId;
use crate::base::text::{is_epsilon, quoted};
use crate::base::{Diagnostic, Error, Notes, Result};
use crate::notation::grammar::{Draft, Written};
use crate::notation::outside_alphabet;
use crate::notation::regex::{self, Syntax};
use crate::operand::Body;
pub(super) use write::write;
use xml::{child, children, required, text};

pub(super) fn read(source: &str, options: &Options, notes: &mut Notes) -> Result<Body> {
    let document = xml::parse(source)?;
    let root = document.root_element();
    // Version 8 wraps the structure in others that hold its drawing.
    let is_wrapper = |node: &Node<'_, '_>| {
        matches!(
            node.attribute("type"),
            Some("editor_panel" | "transition_graph")
        )
    };
    let inner = std::iter::successors(Some(root), |node| child(*node, "structure"))
        .find(|node| !is_wrapper(node))
        .unwrap_or(root);
    let (kind, span) = match (inner.attribute("type"), child(root, "type")) {
        (Some(kind), _) => (kind.to_lowercase(), inner.range()),
        (_, Some(element)) => (text(element).trim().to_lowercase(), element.range()),
        _ => {
            return Err(Error::at(root.range(), "this XML is not a JFLAP file")
                .help("in JFLAP, use File > Save As"));
        }
    };
    if inner
        .attribute("mode")
        .is_some_and(|mode| !mode.to_lowercase().starts_with("default"))
    {
        let error = Error::at(
            span,
            "this file was made in JFLAP 8's mode for symbols of several characters",
        );
        return Err(error.help("make it in the default mode, or write it as a spec"));
    }
    let name = match kind.as_str() {
        "fa" | "dfa" | "nfa" | "fsa" => return automaton(inner, options, notes),
        "re" | "regex" => return regex(inner, options, notes),
        "grammar" => return grammar(inner, options, notes),
        "pda" => "a pushdown automaton (pda)".to_owned(),
        "mealy" => "a Mealy machine".to_owned(),
        "moore" => "a Moore machine".to_owned(),
        "lsystem" => "an L-system (lsystem)".to_owned(),
        _ if kind.contains("turing") || kind.ends_with("tm") => "a Turing machine".to_owned(),
        _ if kind.contains("pumping") => "a pumping-lemma game".to_owned(),
        _ => format!("something of the type {}", quoted(&kind)),
    };
    Err(Error::at(span, format!("this JFLAP file holds {name}"))
        .help("only a finite automaton, a regex or a grammar can be read"))
}

/// The child `<structure type="kind">` of a version 8 file.
fn part<'a, 'x>(structure: Node<'a, 'x>, kind: &str) -> Option<Node<'a, 'x>> {
    children(structure, "structure").find(|node| node.attribute("type") == Some(kind))
}

/// A property that one version writes as an attribute and another as an element.
fn property(node: Node<'_, '_>, name: &str) -> Option<String> {
    node.attribute(name)
        .map(|value| crate::base::text::nfc(value).into())
        .or_else(|| child(node, name).map(text))
}

/// The state that `node` refers to, by its text or by its `<id>`.
fn state(node: Node<'_, '_>, sketch: &Sketch) -> Result<StateId> {
    let id = property(node, "id").unwrap_or_else(|| text(node));
    sketch.find(id.trim()).ok_or_else(|| {
        Error::at(
            node.range(),
            format!("there is no state with the id {}", quoted(id.trim())),
        )
        .help("delete this transition or mark in JFLAP, and draw it again")
    })
}

fn automaton(structure: Node<'_, '_>, options: &Options, notes: &mut Notes) -> Result<Body> {
    let body = child(structure, "automaton").unwrap_or(structure);
    let listed = |kind: &str, tag: &'static str| {
        part(structure, kind)
            .into_iter()
            .flat_map(move |set| children(set, tag))
    };
    let mut sketch = Sketch::new(
        options
            .stated()
            .filter(|_| part(structure, "input_alph").is_none()),
    );
    for symbol in listed("input_alph", "symbol") {
        label::read(
            &text(symbol),
            &symbol.range(),
            options.jflap_strict,
            &mut sketch,
            &mut Notes::default(),
        )
        .ok();
    }
    let mut starts = Vec::new();
    for node in children(body, "state").chain(listed("state_set", "state")) {
        let id = property(node, "id").unwrap_or_default();
        if id.trim().is_empty() || sketch.find(id.trim()).is_some() {
            let message = if id.trim().is_empty() {
                "this state has no id".to_owned()
            } else {
                format!("the id {} is used twice", quoted(&id))
            };
            notes.error(Error::at(node.range(), message).help("give each state an id of its own"));
            continue;
        }
        let name = property(node, "name")
            .filter(|name| !name.trim().is_empty())
            .unwrap_or_else(|| format!("q{}", id.trim()));
        let state = sketch.add_state(id.trim(), &name);
        starts.extend(child(node, "initial").map(|mark| (state, mark.range())));
        child(node, "final").inspect(|_| sketch.builder.accept(state));
    }
    starts.extend(
        listed("start_state", "state")
            .filter_map(|node| Some((notes.keep(state(node, &sketch))?, node.range()))),
    );
    for node in listed("final_states", "state") {
        notes
            .keep(state(node, &sketch))
            .inspect(|&state| sketch.builder.accept(state));
    }
    match &starts[..] {
        [] => notes.error(
            Error::at(body.range(), "this automaton has no initial state")
                .help("in JFLAP, right-click the start state and tick Initial"),
        ),
        [_, (_, span), ..] => notes.warn(Diagnostic::at(
            span.clone(),
            "several states are initial, so the automaton may start in any of them",
        )),
        _ => {}
    }
    starts
        .iter()
        .for_each(|&(state, _)| sketch.builder.start(state));
    for node in children(body, "transition").chain(listed("transition_set", "fsa_trans")) {
        let added = transition(node, options, &mut sketch, notes);
        notes.keep(added);
    }
    Ok(sketch.finish())
}

fn transition(
    node: Node<'_, '_>,
    options: &Options,
    sketch: &mut Sketch,
    notes: &mut Notes,
) -> Result<()> {
    let (source, target) = (
        state(required(node, "from")?, sketch)?,
        state(required(node, "to")?, sketch)?,
    );
    let label = child(node, "input").map_or_else(|| required(node, "read"), Ok)?;
    let words = label::read(
        &text(label),
        &label.range(),
        options.jflap_strict,
        sketch,
        notes,
    )
    .map_err(|error| {
        let name = |state: StateId| quoted(sketch.names().nth(state as usize).unwrap_or_default());
        error.map(|note| {
            note.message += &crate::base::text::printable(&format!(
                ", on the transition from {} to {}",
                name(source),
                name(target)
            ))
        })
    })?;
    words
        .iter()
        .for_each(|word| sketch.add_path(source, word, target));
    Ok(())
}

fn regex(structure: Node<'_, '_>, options: &Options, notes: &mut Notes) -> Result<Body> {
    let element = part(structure, "exp").map_or_else(|| required(structure, "expression"), Ok)?;
    let element = element.first_element_child().unwrap_or(element);
    let expression = text(element);
    let Some(typed) = element
        .first_child()
        .map(|node| node.range())
        .filter(|_| !expression.trim().is_empty())
    else {
        return Err(
            Error::at(element.range(), "the regex in this JFLAP file is empty")
                .help("type it in JFLAP, with ! for the empty word"),
        );
    };
    let syntax = Syntax {
        alphabet: options.stated(),
        plus: None,
        jflap: true,
    };
    let regex = embedded(
        notes,
        |offset| typed.end.min(typed.start + offset),
        |notes| regex::parse(&expression, syntax, notes),
    )?;
    Ok(Body::Regex(regex, options.stated().cloned()))
}

fn grammar(structure: Node<'_, '_>, options: &Options, notes: &mut Notes) -> Result<Body> {
    let mut draft = Draft::default();
    for production in children(
        part(structure, "production_set").unwrap_or(structure),
        "production",
    ) {
        let side = |names: [&str; 2]| {
            names
                .into_iter()
                .find_map(|name| child(production, name))
                .map(text)
                .unwrap_or_default()
        };
        let (head, body) = (side(["left", "lhs"]), side(["right", "rhs"]));
        if !head.trim().parse::<char>().is_ok_and(char::is_uppercase) {
            let message = format!(
                "the left side {} is not one variable, so the grammar is not context-free",
                quoted(&head)
            );
            notes.error(
                Error::at(production.range(), message).help("a variable is one capital letter"),
            );
        }
        if body.contains('|') {
            let warning = Diagnostic::at(
                production.range(),
                "`|` is read as a symbol, as JFLAP reads it",
            );
            notes.warn(warning.help("give each alternative a production of its own"));
        }
        let letters = body
            .chars()
            .filter(|&c| !c.is_whitespace() && !is_epsilon(c));
        if let Some(alphabet) = options.stated()
            && let Some(stray) = letters
                .clone()
                .find(|&c| !c.is_uppercase() && alphabet.find_char(c).is_none())
        {
            notes.error(outside_alphabet(
                production.range(),
                &stray.to_string(),
                alphabet,
            ));
        }
        let written = letters.map(|c| {
            if c.is_uppercase() {
                Written::Variable(c.into())
            } else {
                Written::Terminal(c.into())
            }
        });
        draft.0.push((head.trim().to_owned(), written.collect()));
    }
    if draft.0.is_empty() {
        return Err(
            Error::at(structure.range(), "this grammar has no productions")
                .help("add them in JFLAP, and save it again"),
        );
    }
    // Version 8 names its start variable, and keeps the productions in any order.
    if let Some(start) = part(structure, "start_var").map(|node| text(node).trim().to_owned()) {
        draft.0.sort_by_key(|(head, _)| *head != start);
        if draft.0[0].0 != start {
            return Err(
                Error::at(structure.range(), "the start variable has no production")
                    .help("set it in JFLAP"),
            );
        }
    }
    Ok(draft.finish(options.stated()).into())
}
