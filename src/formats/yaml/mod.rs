//! Specs in YAML and JSON. serde_yaml is used in `tree` alone, which yields our own tree of raw text with positions.

mod automaton;
mod family;
mod fields;
mod spec;
mod traps;
mod tree;

pub(crate) use family::read_family;
pub(crate) use fields::{Fields, alphabet};
pub(super) use spec::is_key;
pub(crate) use spec::{plus, read_spec};
pub(crate) use tree::{Kind, Node, parse};
