//! YAML as a tree in which every scalar is the text that was typed, so `010`, `no` and `1e3` stay what they are.
//!
//! serde_yaml tells a node's shape only by `deserialize_any`, which turns such scalars into numbers. So a first pass
//! records the shape, and if it met any, a second pass follows the shape and asks for their text. Positions come from the
//! strings that serde_yaml borrows from the source.

use std::cell::Cell;
use std::fmt;

use serde::de::{self, DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};

use super::traps;
use crate::base::text::{nfc, span_in};
use crate::base::{Error, Result, Span};

#[derive(Debug, Default)]
pub(crate) struct Node {
    /// A scalar's text without its quotes, or where a list or a map begins.
    pub span: Span,
    pub kind: Kind,
}

#[derive(Debug, Default)]
pub(crate) enum Kind {
    /// Nothing was typed, as after `accept:`.
    #[default]
    Empty,
    Text(String),
    List(Vec<Node>),
    /// Keys in the order of the file, repeats too.
    Map(Vec<(Node, Node)>),
}

pub(crate) fn parse(text: &str) -> Result<Node> {
    traps::check_nesting(text)?;
    // Without aliases a node takes at least two bytes of the file.
    let pass = Pass {
        text,
        room: Cell::new(1_000_000 + 16 * text.len()),
        has_lost_text: Cell::new(false),
    };
    let explain = |error: serde_yaml::Error| {
        traps::explain(
            text,
            &error.to_string(),
            error.location().map(|at| (at.line(), at.column())),
        )
    };
    let mut root = Shape(&pass)
        .deserialize(serde_yaml::Deserializer::from_str(text))
        .map_err(explain)?;
    if pass.has_lost_text.get() && matches!(root.kind, Kind::List(_) | Kind::Map(_)) {
        Refill(&pass, &mut root)
            .deserialize(serde_yaml::Deserializer::from_str(text))
            .map_err(explain)?;
    }
    root.settle(text, &mut 0);
    Ok(root)
}

impl Node {
    /// The text of a scalar; `what` names it for the error.
    pub fn text(&self, what: &str) -> Result<&str> {
        match &self.kind {
            Kind::Text(text) => Ok(text),
            Kind::Empty => Err(
                Error::at(self.span.clone(), format!("{what} is missing here"))
                    .help("write it after the colon; a # begins a comment unless it is quoted"),
            ),
            _ => Err(Error::at(
                self.span.clone(),
                format!("{what} must be one value, not a list or a map"),
            )
            .help("if it has brackets, quote it")),
        }
    }

    /// The members of `[a, b]` or of the set `{a, b}`, or a value alone.
    pub fn items(&self) -> Vec<&Self> {
        match &self.kind {
            Kind::List(items) => items.iter().collect(),
            Kind::Map(entries)
                if entries
                    .iter()
                    .all(|(_, value)| matches!(value.kind, Kind::Empty)) =>
            {
                entries.iter().map(|(key, _)| key).collect()
            }
            _ => vec![self],
        }
    }

    /// Where in `source` the byte `offset` of this scalar's text was typed. Escapes and folded lines make the two differ.
    pub fn locate(&self, source: &str, offset: usize) -> usize {
        let Kind::Text(text) = &self.kind else {
            return self.span.start;
        };
        if source.get(self.span.clone()) == Some(text) {
            return self.span.start + offset;
        }
        let mut at = self.span.start;
        for (place, c) in text.char_indices().filter(|(_, c)| !c.is_whitespace()) {
            let Some(skip) = source[at..self.span.end].find(c) else {
                break;
            };
            if place >= offset {
                return if place > offset { at } else { at + skip };
            }
            at += skip + c.len_utf8();
        }
        at
    }

    /// Gives a place to each node that borrowed no text, by looking on from `cursor`, the end of the node before it.
    fn settle(&mut self, source: &str, cursor: &mut usize) {
        let before = *cursor;
        match &mut self.kind {
            Kind::Text(text) if self.span.end == 0 => {
                self.span = traps::next_scalar(source, before, text)
            }
            Kind::Text(_) => {}
            Kind::Empty => self.span = before..before,
            Kind::List(items) => {
                items
                    .iter_mut()
                    .for_each(|item| item.settle(source, cursor));
                self.span = items
                    .first()
                    .map_or(before..before, |first| first.span.clone());
            }
            Kind::Map(entries) => {
                entries
                    .iter_mut()
                    .flat_map(|(key, value)| [key, value])
                    .for_each(|node| node.settle(source, cursor));
                self.span = entries
                    .first()
                    .map_or(before..before, |(key, _)| key.span.clone());
            }
        }
        let closing_quote =
            matches!(self.kind, Kind::Text(_)) && source[self.span.end..].starts_with(['"', '\'']);
        *cursor = (self.span.end + usize::from(closing_quote)).max(*cursor);
    }
}

struct Pass<'a> {
    text: &'a str,
    /// What aliases may still expand to.
    room: Cell<usize>,
    has_lost_text: Cell<bool>,
}

impl Pass<'_> {
    fn node<E: de::Error>(&self, span: Span, kind: Kind) -> Result<Node, E> {
        let size = 8 + if let Kind::Text(text) = &kind {
            text.len()
        } else {
            0
        };
        self.room.set(
            self.room
                .get()
                .checked_sub(size)
                .ok_or_else(|| E::custom(traps::TOO_MANY_ALIASES))?,
        );
        Ok(Node { span, kind })
    }

    fn lost<E: de::Error>(&self) -> Result<Node, E> {
        self.has_lost_text.set(true);
        self.node(0..0, Kind::Empty)
    }
}

/// The first pass.
#[derive(Clone, Copy)]
struct Shape<'p>(&'p Pass<'p>);

impl<'de> DeserializeSeed<'de> for Shape<'_> {
    type Value = Node;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Node, D::Error> {
        deserializer.deserialize_any(self)
    }
}

/// Asks for a scalar as text.
struct AsText<'p>(&'p Pass<'p>);

impl<'de> DeserializeSeed<'de> for AsText<'_> {
    type Value = Node;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Node, D::Error> {
        deserializer.deserialize_str(Shape(self.0))
    }
}

macro_rules! lose {
    ($($visit:ident($($value:ty)?)),*) => {
        $(fn $visit<E: de::Error>(self $(, _: $value)?) -> Result<Node, E> {
            self.0.lost()
        })*
    };
}

impl<'de> Visitor<'de> for Shape<'_> {
    type Value = Node;

    fn expecting(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(traps::EXPECTED)
    }

    lose!(
        visit_bool(bool),
        visit_i64(i64),
        visit_u64(u64),
        visit_i128(i128),
        visit_u128(u128),
        visit_f64(f64),
        visit_unit(),
        visit_none()
    );

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Node, E> {
        self.0.node(
            span_in(self.0.text, text).unwrap_or_default(),
            Kind::Text(nfc(text).into_owned()),
        )
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<Node, A::Error> {
        let mut items = Vec::new();
        while let Some(item) = list.next_element_seed(self)? {
            items.push(item);
        }
        self.0.node(0..0, Kind::List(items))
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Node, A::Error> {
        let mut entries = Vec::new();
        while let Some(entry) = map.next_entry_seed(AsText(self.0), self)? {
            entries.push(entry);
        }
        self.0.node(0..0, Kind::Map(entries))
    }
}

/// The second pass.
struct Refill<'p, 'n>(&'p Pass<'p>, &'n mut Node);

impl<'de> DeserializeSeed<'de> for Refill<'_, '_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        match self.1.kind {
            Kind::Empty => {
                let node = AsText(self.0).deserialize(deserializer)?;
                if !matches!(&node.kind, Kind::Text(text) if text.is_empty()) {
                    *self.1 = node;
                }
                Ok(())
            }
            Kind::Text(_) => deserializer
                .deserialize_ignored_any(de::IgnoredAny)
                .map(drop),
            _ => deserializer.deserialize_any(self),
        }
    }
}

impl<'de> Visitor<'de> for Refill<'_, '_> {
    type Value = ();

    fn expecting(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("the shape of the first pass")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<(), A::Error> {
        let Kind::List(items) = &mut self.1.kind else {
            return Ok(());
        };
        items
            .iter_mut()
            .try_for_each(|item| list.next_element_seed(Refill(self.0, item)).map(drop))
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<(), A::Error> {
        let Kind::Map(entries) = &mut self.1.kind else {
            return Ok(());
        };
        entries.iter_mut().try_for_each(|(key, value)| {
            map.next_entry_seed(Refill(self.0, key), Refill(self.0, value))
                .map(drop)
        })
    }
}
