//! Parsing YAML into [`Node`]s.
//!
//! serde_yaml tells a node's shape only by `deserialize_any`, which turns scalars such as `010` and
//! `no` into numbers and truth values: their text is *lost*. So a first pass records the shape, and
//! if it lost any text, a second pass follows the shape and asks for that. Positions come from the
//! strings that serde_yaml borrows from the source.

use std::cell::Cell;
use std::fmt;

use serde::de::{self, DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};

use super::complaint::{self, LineAndColumn};
use super::nesting;
use super::node::{Kind, Node, UNPLACED};
use crate::base::text::{nfc, span_in};
use crate::base::{Error, Result, Span};

/// What a node counts towards the size of the tree, apart from its text.
const NODE_SIZE: usize = 8;
/// How many times the size of its file a tree may have. Without aliases a node takes at least two
/// bytes of the file, so only they can reach this.
const MOST_EXPANSION: usize = 16;
/// What the tree of any file may have beyond that.
const FREE_SIZE: usize = 1_000_000;

pub(crate) fn parse(text: &str) -> Result<Node> {
    nesting::check(text)?;
    let pass = Pass {
        text,
        room: Cell::new(FREE_SIZE + MOST_EXPANSION * text.len()),
        has_lost_text: Cell::new(false),
    };
    let mut root = Shape { pass: &pass }
        .deserialize(serde_yaml::Deserializer::from_str(text))
        .map_err(|error| explain(text, &error))?;
    if pass.has_lost_text.get() && matches!(root.kind, Kind::List(_) | Kind::Map(_)) {
        Refill::new(&pass, &mut root)
            .deserialize(serde_yaml::Deserializer::from_str(text))
            .map_err(|error| explain(text, &error))?;
    }
    let mut cursor = 0;
    root.settle(text, &mut cursor);
    Ok(root)
}

fn explain(text: &str, error: &serde_yaml::Error) -> Error {
    let place = error.location().map(|at| LineAndColumn {
        line: at.line(),
        column: at.column(),
    });
    complaint::explain(text, &error.to_string(), place)
}

/// What the visitors of both passes share.
struct Pass<'a> {
    text: &'a str,
    /// What aliases may still expand to.
    room: Cell<usize>,
    has_lost_text: Cell<bool>,
}

impl Pass<'_> {
    /// A new node, if there is room for it.
    fn node<E: de::Error>(&self, span: Span, kind: Kind) -> Result<Node, E> {
        let node = Node { span, kind };
        let size = NODE_SIZE + node.as_text().map_or(0, str::len);
        let Some(room) = self.room.get().checked_sub(size) else {
            return Err(E::custom(complaint::TOO_MANY_ALIASES));
        };
        self.room.set(room);
        Ok(node)
    }

    /// An empty node that holds the place of a scalar whose text is lost.
    fn lost<E: de::Error>(&self) -> Result<Node, E> {
        self.has_lost_text.set(true);
        self.node(UNPLACED, Kind::Empty)
    }
}

/// The first pass.
#[derive(Clone, Copy)]
struct Shape<'p> {
    pass: &'p Pass<'p>,
}

impl<'de> DeserializeSeed<'de> for Shape<'_> {
    type Value = Node;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Node, D::Error> {
        deserializer.deserialize_any(self)
    }
}

/// Asks for a scalar as text.
#[derive(Clone, Copy)]
struct AsText<'p> {
    pass: &'p Pass<'p>,
}

impl<'de> DeserializeSeed<'de> for AsText<'_> {
    type Value = Node;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Node, D::Error> {
        deserializer.deserialize_str(Shape { pass: self.pass })
    }
}

/// Defines each of these methods of a [`Visitor`] to note that a scalar's text is lost.
macro_rules! lose {
    ($($visit:ident($($value:ty)?)),*) => {
        $(fn $visit<E: de::Error>(self $(, _: $value)?) -> Result<Node, E> {
            self.pass.lost()
        })*
    };
}

impl<'de> Visitor<'de> for Shape<'_> {
    type Value = Node;

    fn expecting(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(complaint::EXPECTED)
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
        let span = span_in(self.pass.text, text).unwrap_or(UNPLACED);
        // Normalized again, since an escape may spell an accent.
        self.pass.node(span, Kind::Text(nfc(text).into_owned()))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<Node, A::Error> {
        let mut items = Vec::new();
        while let Some(item) = list.next_element_seed(self)? {
            items.push(item);
        }
        self.pass.node(UNPLACED, Kind::List(items))
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Node, A::Error> {
        let key = AsText { pass: self.pass };
        let mut entries = Vec::new();
        while let Some(entry) = map.next_entry_seed(key, self)? {
            entries.push(entry);
        }
        self.pass.node(UNPLACED, Kind::Map(entries))
    }
}

/// The second pass, which puts the lost text into `node` and the nodes below it.
struct Refill<'p, 'n> {
    pass: &'p Pass<'p>,
    node: &'n mut Node,
}

impl<'p, 'n> Refill<'p, 'n> {
    fn new(pass: &'p Pass<'p>, node: &'n mut Node) -> Self {
        Self { pass, node }
    }
}

impl<'de> DeserializeSeed<'de> for Refill<'_, '_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        match self.node.kind {
            Kind::Empty => {
                let scalar = AsText { pass: self.pass }.deserialize(deserializer)?;
                // Where nothing was typed, the node stays empty.
                if scalar.as_text() != Some("") {
                    *self.node = scalar;
                }
            }
            Kind::Text(_) => {
                deserializer.deserialize_ignored_any(de::IgnoredAny)?;
            }
            Kind::List(_) | Kind::Map(_) => deserializer.deserialize_any(self)?,
        }
        Ok(())
    }
}

impl<'de> Visitor<'de> for Refill<'_, '_> {
    type Value = ();

    fn expecting(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("the shape of the first pass")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<(), A::Error> {
        if let Kind::List(items) = &mut self.node.kind {
            for item in items {
                list.next_element_seed(Refill::new(self.pass, item))?;
            }
        }
        Ok(())
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<(), A::Error> {
        if let Kind::Map(entries) = &mut self.node.kind {
            for (key, value) in entries {
                map.next_entry_seed(Refill::new(self.pass, key), Refill::new(self.pass, value))?;
            }
        }
        Ok(())
    }
}
