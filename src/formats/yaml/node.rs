//! YAML as a tree in which every scalar is the text that was typed, so `010`, `no` and `1e3` stay
//! what they are, and every node knows its place in the file.

use smol_str::SmolStr;

use super::scalar::next_scalar;
use crate::base::{Error, Result, Span};

/// The span of a node whose place is not known yet.
pub(super) const UNPLACED: Span = 0..0;

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Node {
    /// A scalar's text without its quotes, or where a list or a map begins.
    pub span: Span,
    pub kind: Kind,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) enum Kind {
    /// Nothing was typed, as after `accept:`.
    #[default]
    Empty,
    /// A short text, as most are, needs no allocation.
    Text(SmolStr),
    List(Vec<Node>),
    /// Keys and their values in the order of the file, repeats too.
    Map(Vec<(Node, Node)>),
}

impl Node {
    /// The text of a scalar; `what` names it for the error.
    pub fn text(&self, what: &str) -> Result<&str> {
        match &self.kind {
            Kind::Text(text) => Ok(text),
            Kind::Empty => {
                let help = "write it after the colon; a # begins a comment unless it is quoted";
                Err(self.error(&format!("{what} is missing here")).help(help))
            }
            Kind::List(_) | Kind::Map(_) => {
                let message = format!("{what} must be one value, not a list or a map");
                Err(self.error(&message).help("if it has brackets, quote it"))
            }
        }
    }

    /// The text, if this is a scalar.
    pub(super) fn as_text(&self) -> Option<&str> {
        match &self.kind {
            Kind::Text(text) => Some(text),
            _ => None,
        }
    }

    pub(super) fn is_empty(&self) -> bool {
        matches!(self.kind, Kind::Empty)
    }

    /// An error that points at this node.
    pub(super) fn error(&self, message: &str) -> Error {
        Error::at(self.span.clone(), message)
    }

    /// The members of `[a, b]` or of the set `{a, b}`, or a value alone.
    pub fn items(&self) -> Vec<&Self> {
        match &self.kind {
            Kind::List(items) => items.iter().collect(),
            // To YAML, a set is a map without values.
            Kind::Map(entries) if entries.iter().all(|(_, value)| value.is_empty()) => {
                entries.iter().map(|(key, _)| key).collect()
            }
            _ => vec![self],
        }
    }

    /// Where in `source` the byte `offset` of this scalar's text was typed. Escapes and folded
    /// lines make the two differ.
    pub fn locate(&self, source: &str, offset: usize) -> usize {
        let Some(text) = self.as_text() else {
            return self.span.start;
        };
        if source.get(self.span.clone()) == Some(text) {
            return self.span.start + offset;
        }
        // Each visible character of the text is matched with the next one like it in the source.
        let mut matched_up_to = self.span.start;
        for (place, c) in text.char_indices().filter(|(_, c)| !c.is_whitespace()) {
            if place > offset {
                break;
            }
            let Some(skipped) = source[matched_up_to..self.span.end].find(c) else {
                break;
            };
            if place == offset {
                return matched_up_to + skipped;
            }
            matched_up_to += skipped + c.len_utf8();
        }
        matched_up_to
    }

    /// Gives a place to each node that has none, by looking on from `cursor`, the end of the node
    /// before it. Moves `cursor` past this node.
    pub(super) fn settle(&mut self, source: &str, cursor: &mut usize) {
        let here = *cursor..*cursor;
        match &mut self.kind {
            Kind::Empty => self.span = here,
            Kind::Text(text) => {
                if self.span == UNPLACED {
                    self.span = next_scalar(source, *cursor, text);
                }
            }
            Kind::List(items) => {
                for item in items.iter_mut() {
                    item.settle(source, cursor);
                }
                self.span = items.first().map_or(here, |first| first.span.clone());
            }
            Kind::Map(entries) => {
                for (key, value) in entries.iter_mut() {
                    key.settle(source, cursor);
                    value.settle(source, cursor);
                }
                self.span = entries.first().map_or(here, |(key, _)| key.span.clone());
            }
        }
        let mut end = self.span.end;
        if self.as_text().is_some() && source[end..].starts_with(['"', '\'']) {
            end += 1;
        }
        // An alias has the place of its anchor, which lies behind the cursor.
        *cursor = end.max(*cursor);
    }
}
