//! A problem's `given`, in the form that the teacher gave it. Another form could be the answer: a
//! regular grammar is held as an NFA, and the problem may ask for just that.

use itertools::Itertools;

use super::references::References;
use crate::automata::Automaton;
use crate::base::Notes;
use crate::formats::yaml::{self, Kind, Node, Prefixed};
use crate::formats::{self, Options};
use crate::operand::{Form, Operand};

/// The keys of a spec that the sheet does not repeat.
const LEFT_OUT: [&str; 3] = ["name", "description", "alphabet"];

/// A language that a problem shows to students.
#[derive(Clone, Debug)]
pub(crate) enum Given {
    /// An automaton, with the teacher's names for its states.
    Automaton(Automaton),
    /// A regex, a grammar, a set-builder or the like, as it was written.
    Text(String),
}

impl Given {
    /// `operand` has been read from `node`: a spec in place, or a path.
    pub(super) fn new(
        operand: &Operand,
        node: &Node,
        references: &References<'_>,
        options: &Options,
    ) -> Self {
        if let Some(automaton) = operand.drawn().filter(|_| operand.form == Form::Automaton) {
            return Self::Automaton(automaton.clone());
        }
        Self::Text(match (&operand.written, &node.kind) {
            (Some(regex), _) => regex.text.clone(),
            (None, Kind::Text(text)) => {
                let typed = Prefixed::of(node).map_or(text.as_str(), |prefixed| prefixed.text);
                text_of_file(text, references, options).unwrap_or_else(|| typed.to_owned())
            }
            (None, _) => text_of_spec(node),
        })
    }
}

/// `None` if the path names only a part of a file, whose other parts may not be for students.
fn text_of_file(relative: &str, references: &References<'_>, options: &Options) -> Option<String> {
    let path = references.path_of(relative);
    let bytes = formats::read_file(references.files, &path, options.limits).ok()?;
    let (source, format) = formats::open(relative, bytes, options, &mut Notes::default()).ok()?;
    if format == formats::Format::Yaml {
        return Some(text_of_spec(&yaml::parse(&source.text).ok()?));
    }
    Some(source.text.trim().to_owned())
}

/// A spec without its comments. If one text is all that it has, that text.
fn text_of_spec(spec: &Node) -> String {
    let Kind::Map(entries) = &spec.kind else {
        return in_one_line(spec);
    };
    let is_shown = |(key, _): &&(Node, Node)| !LEFT_OUT.contains(&in_one_line(key).as_str());
    let shown = entries.iter().filter(is_shown).collect_vec();
    match shown[..] {
        [(_, value)] if matches!(value.kind, Kind::Text(_)) => in_one_line(value),
        _ => shown.into_iter().map(entry).join("\n"),
    }
}

fn entry((key, value): &(Node, Node)) -> String {
    format!("{}: {}", in_one_line(key), in_one_line(value))
}

fn in_one_line(node: &Node) -> String {
    match &node.kind {
        Kind::Empty => String::new(),
        Kind::Text(text) if text.is_empty() => "ε".to_owned(),
        Kind::Text(text) => text.trim_end().to_owned(),
        Kind::List(items) => format!("[{}]", items.iter().map(in_one_line).join(", ")),
        Kind::Map(entries) => format!("{{{}}}", entries.iter().map(entry).join(", ")),
    }
}
