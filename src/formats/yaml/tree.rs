//! Parsing YAML into [`Node`]s.
//!
//! serde_yaml tells a node's shape only by `deserialize_any`, which turns scalars such as `010` and
//! `no` into numbers and truth values: their text is *lost*. So a first pass records the shape, and
//! if it lost any text, a second pass follows the shape and asks for that. Positions come from the
//! strings that serde_yaml borrows from the source. A large document is parsed in [`pieces`] where
//! that is safe.

use std::cell::{Cell, RefCell};
use std::fmt;

use serde::de::{self, DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};

use super::complaint::{self, LineAndColumn};
use super::node::{Kind, Node, UNPLACED};
use super::scalar::next_numeral;
use super::{nesting, pieces};
use crate::base::text::{nfc, span_in};
use crate::base::{Error, Result, Span};

/// What a node counts towards the size of the tree, apart from its text.
const NODE_SIZE: usize = 8;
/// How many times the size of its file a tree may have. Without aliases a node takes at least two
/// bytes of the file, so only they can reach this.
const MOST_EXPANSION: usize = 16;
/// What the tree of any file may have beyond that.
const FREE_SIZE: usize = 1_000_000;
/// A shorter text is not worth starting threads for.
const SHORTEST_TO_CUT: usize = 64 << 10;
/// The events of a piece of this size stay in the processor's cache.
const PIECE_SIZE: usize = 8 << 10;

pub(crate) fn parse(text: &str) -> Result<Node> {
    nesting::check(text)?;
    let mut root = if text.len() >= SHORTEST_TO_CUT
        && let Some(root) = pieces::parse(text, PIECE_SIZE)
    {
        root
    } else {
        parse_unsettled(text, Numerals::Lost)?
    };
    let mut cursor = 0;
    root.settle(text, &mut cursor);
    Ok(root)
}

/// What the first pass does about the text of a number such as `12`.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Numerals {
    /// It is left to the second pass.
    Lost,
    /// It is looked for after the scalar before it, which mostly saves the second pass. The text
    /// must have no alias, or scalars would not come in its order.
    LookedUp,
}

/// The tree in which only the scalars that stand in `text` letter for letter have a place. The
/// nesting of `text` must have been checked.
pub(super) fn parse_unsettled(text: &str, numerals: Numerals) -> Result<Node> {
    let expanded = MOST_EXPANSION.saturating_mul(text.len());
    let pass = Pass {
        text,
        room: Cell::new(expanded.saturating_add(FREE_SIZE)),
        has_lost_text: Cell::new(false),
        numerals,
        last_end: Cell::new(None),
        items: RefCell::default(),
        entries: RefCell::default(),
    };
    let mut root = Shape { pass: &pass }
        .deserialize(serde_yaml::Deserializer::from_str(text))
        .map_err(|error| explain(text, &error))?;
    if pass.has_lost_text.get() && matches!(root.kind, Kind::List(_) | Kind::Map(_)) {
        Refill::new(&pass, &mut root)
            .deserialize(serde_yaml::Deserializer::from_str(text))
            .map_err(|error| explain(text, &error))?;
    }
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
    numerals: Numerals,
    /// Where the text of the last scalar ends, if that is known.
    last_end: Cell<Option<usize>>,
    /// The items so far of all open lists. They wait here so that each list is allocated once, and
    /// with no room to spare.
    items: RefCell<Vec<Node>>,
    /// The same for maps.
    entries: RefCell<Vec<(Node, Node)>>,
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
        self.last_end.set(None);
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
        visit_i128(i128),
        visit_u128(u128),
        visit_f64(f64),
        visit_unit(),
        visit_none()
    );

    fn visit_u64<E: de::Error>(self, number: u64) -> Result<Node, E> {
        if self.pass.numerals == Numerals::LookedUp
            && let Some(from) = self.pass.last_end.get()
            && let Some(span) = next_numeral(self.pass.text, from, number)
        {
            return self.visit_str(&self.pass.text[span]);
        }
        self.pass.lost()
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Node, E> {
        let span = span_in(self.pass.text, text);
        self.pass.last_end.set(span.as_ref().map(|span| span.end));
        // Normalized again, since an escape may spell an accent.
        let kind = Kind::Text(nfc(text).into());
        self.pass.node(span.unwrap_or(UNPLACED), kind)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<Node, A::Error> {
        let first = self.pass.items.borrow().len();
        while let Some(item) = list.next_element_seed(self)? {
            self.pass.items.borrow_mut().push(item);
        }
        let items = self.pass.items.borrow_mut().split_off(first);
        self.pass.node(UNPLACED, Kind::List(items))
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Node, A::Error> {
        let key = AsText { pass: self.pass };
        let first = self.pass.entries.borrow().len();
        while let Some(entry) = map.next_entry_seed(key, self)? {
            self.pass.entries.borrow_mut().push(entry);
        }
        let entries = self.pass.entries.borrow_mut().split_off(first);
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
