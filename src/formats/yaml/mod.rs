//! Specs in YAML and JSON. serde_yaml is used in `tree` alone, which yields our own tree of raw
//! text with positions.

mod automaton;
mod bare_sets;
mod complaint;
mod expression_value;
mod fields;
mod fooling_answer;
mod later_keys;
mod named;
mod nesting;
mod node;
mod objects;
mod pairs;
mod pattern;
mod pieces;
mod prefixed;
mod rows;
mod rule_list;
mod scalar;
mod set_names;
mod spec;
mod traps;
mod tree;
mod words;

pub(crate) use bare_sets::quote_bare_sets;
pub(crate) use expression_value::read_set_or_regex;
pub(crate) use fields::{Fields, Key, alphabet};
pub(super) use fooling_answer::is_family_key;
pub(crate) use fooling_answer::{FamilyPart, FamilyParts, read_family};
pub(crate) use later_keys::{is_remark, remark_ignored};
pub(crate) use named::bind;
pub(crate) use node::{Kind, Node};
pub(crate) use prefixed::Prefixed;
pub(super) use rule_list::is_rule_list;
pub(super) use scalar::closing_quote;
pub(super) use set_names::quote_set_names;
pub(crate) use spec::is_key;
pub(crate) use spec::{plus, read_spec};
pub(crate) use tree::parse;
