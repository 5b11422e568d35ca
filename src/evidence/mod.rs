//! Guesses about a language, from asking whether words are in it: which infinite families seem
//! to be pairwise distinguishable, and which DFA seems to fit.
//!
//! Nothing here proves anything. A guess is either put to `proof`, or reported as only likely.

mod candidates;
mod family;
mod learn;
mod probe;
mod templates;
mod tree;

pub(crate) use candidates::{Tier, find_family, find_open_family, find_suffix, open_family};
pub(crate) use family::{Claim, Evidence, Family, Index};
pub(crate) use learn::{Learner, challenge};
pub(crate) use probe::Probe;
pub(crate) use tree::Tree;
