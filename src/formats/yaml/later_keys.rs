//! Keys that meant nothing in the first format.
//!
//! An unknown key gets only a warning, so a file may have used one of these names for a remark, as
//! in `given: the drawing on page 2`. Such a file must still open. So a remark under one of these
//! keys, and a near miss of one, get a warning where they would otherwise be errors.

use super::node::{Kind, Node};
use crate::base::{Diagnostic, Span};

pub(super) const LATER_KEYS: [&str; 8] = [
    "let",
    "labels_are",
    "every_problem",
    "ask",
    "given",
    "mistakes",
    "operators",
    "accept_up_to",
];

/// Whether `value` is in words, or has a shape that the key `name` never takes.
pub(crate) fn is_remark(name: &str, value: &Node) -> bool {
    is_in_words(value) || !has_shape_for(name, value)
}

fn has_shape_for(name: &str, value: &Node) -> bool {
    let is_map = |node: &Node| matches!(node.kind, Kind::Map(_));
    match (name, &value.kind) {
        ("given", _) => true,
        ("let" | "every_problem", _) => is_map(value),
        ("mistakes", Kind::List(items)) => items.is_empty() || items.iter().any(is_map),
        // One mistake without its list is a slip, and no remark.
        ("mistakes", _) => is_map(value),
        (_, kind) => matches!(kind, Kind::Text(_)),
    }
}

/// Whether `value` is a phrase or a list of phrases, and so no name, path or expression.
fn is_in_words(value: &Node) -> bool {
    match &value.kind {
        Kind::Text(text) => is_phrase(text),
        Kind::List(items) => {
            let is_text_phrase = |item: &Node| item.as_text().is_some_and(is_phrase);
            !items.is_empty() && items.iter().all(is_text_phrase)
        }
        Kind::Empty | Kind::Map(_) => false,
    }
}

fn is_phrase(text: &str) -> bool {
    let mut words = text.split_whitespace();
    let (Some(first), Some(last)) = (words.next(), words.next_back()) else {
        return false;
    };
    let is_expression = !first.chars().all(char::is_alphabetic);
    let is_path = last.trim_end_matches('.').contains(['.', '/', '\\']);
    !is_expression && !is_path
}

/// The warning for the key `name` at `span`, whose value is a remark.
pub(crate) fn remark_ignored(name: &str, span: Span) -> Diagnostic {
    let message = format!("`{name}` holds a remark, and is ignored");
    Diagnostic::at(span, message).help("put a remark under `description`, or after a #")
}
