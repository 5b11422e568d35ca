//! JFLAP's XML: automata, regexes and grammars.
//!
//! Versions 4 to 7.1 name the kind in a `<type>` element; version 8 nests `<structure type="…">`
//! elements. Both refer to states by id, and have names only for show.

mod automaton;
mod grammar;
mod label;
mod positions;
mod regex_label;
mod write;
mod xml;

use roxmltree::Node;

use super::{Options, embedded};
use crate::base::text::quoted;
use crate::base::{Error, Notes, Result};
use crate::notation::regex::{self, Syntax, Written};
use crate::operand::Body;
pub(super) use write::write;
use xml::{child, part, required, text};

pub(super) fn read(source: &str, options: &Options, notes: &mut Notes) -> Result<Body> {
    let document = xml::parse(source)?;
    let root = document.root_element();
    let structure = unwrapped(root).unwrap_or(root);
    let (kind, span) = if let Some(kind) = structure.attribute("type") {
        (kind.to_lowercase(), structure.range())
    } else if let Some(element) = child(root, "type") {
        (text(element).trim().to_lowercase(), element.range())
    } else {
        let error = Error::at(root.range(), "this XML is not a JFLAP file");
        return Err(error.help("in JFLAP, use File > Save As"));
    };
    if let Some(mode) = structure.attribute("mode")
        && !mode.to_lowercase().starts_with("default")
    {
        let message = "this file was made in JFLAP 8's mode for symbols of several characters";
        let help = "make it in the default mode, or write it as a spec";
        return Err(Error::at(span, message).help(help));
    }
    match kind.as_str() {
        "fa" | "dfa" | "nfa" | "fsa" => automaton::read(structure, options, notes),
        "re" | "regex" => read_regex(structure, options, notes),
        "grammar" => grammar::read(structure, options, notes),
        _ => {
            let message = format!("this JFLAP file holds {}", describe(&kind));
            let help = "only a finite automaton, a regex or a grammar can be read";
            Err(Error::at(span, message).help(help))
        }
    }
}

/// The `<label>` of each state of an automaton, in the order of the states' numbers.
pub(super) fn state_labels(source: &str) -> Result<Vec<Option<String>>> {
    let document = xml::parse(source)?;
    let root = document.root_element();
    let states = automaton::states(unwrapped(root).unwrap_or(root));
    Ok(states.map(|state| xml::property(state, "label")).collect())
}

/// Version 8 wraps the structure in others that hold its drawing. This is the first that is no such
/// wrapper.
fn unwrapped<'a, 'x>(root: Node<'a, 'x>) -> Option<Node<'a, 'x>> {
    let mut structure = root;
    while let Some("editor_panel" | "transition_graph") = structure.attribute("type") {
        structure = child(structure, "structure")?;
    }
    Some(structure)
}

/// A kind of structure that cannot be read, in words.
fn describe(kind: &str) -> String {
    let name = match kind {
        "pda" => "a pushdown automaton (pda)",
        "mealy" => "a Mealy machine",
        "moore" => "a Moore machine",
        "lsystem" => "an L-system (lsystem)",
        _ if kind.contains("turing") || kind.ends_with("tm") => "a Turing machine",
        _ if kind.contains("pumping") => "a pumping-lemma game",
        _ => return format!("something of the type {}", quoted(kind)),
    };
    name.to_owned()
}

fn read_regex(structure: Node<'_, '_>, options: &Options, notes: &mut Notes) -> Result<Body> {
    let outer = match part(structure, "exp") {
        Some(element) => element,
        None => required(structure, "expression")?,
    };
    let element = outer.first_element_child().unwrap_or(outer);
    let expression = text(element);
    let typed = match element.first_child() {
        Some(content) if !expression.trim().is_empty() => content.range(),
        _ => {
            let error = Error::at(element.range(), "the regex in this JFLAP file is empty");
            return Err(error.help("type it in JFLAP, with ! for the empty word"));
        }
    };
    let syntax = Syntax {
        alphabet: options.stated(),
        plus: None,
        jflap: true,
    };
    // After an entity such as `&lt;` this is a little early, but it stays within the element.
    let locate = |offset: usize| typed.end.min(typed.start + offset);
    let regex = embedded(notes, locate, |notes| {
        regex::parse(&expression, syntax, notes)
    })?;
    let written = Written::new(&expression, syntax);
    Ok(Body::Regex(
        regex,
        options.stated().cloned(),
        written.into(),
    ))
}
