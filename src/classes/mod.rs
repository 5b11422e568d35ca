//! The Myhill-Nerode classes of a language. Two words are in one class when no suffix puts just one of them in it.
//!
//! For a DFA the classes are exact. For anything else, this folder gathers evidence from membership alone: which words
//! are surely in different classes, which infinite families seem to be, and which DFA seems to fit.

mod exact;
mod explore;
mod family;
mod learn;
mod probe;
mod search;
mod templates;
mod tree;

pub(crate) use exact::{Description, describe, exact, separators};
pub(crate) use explore::{Class, Classes, Extent, explore};
pub(crate) use family::{Claim, Evidence, Family, Index};
pub(crate) use learn::{Learner, challenge};
pub(crate) use probe::Probe;
pub(crate) use search::{Stage, find_family, find_open_family, find_suffix, open_family};
