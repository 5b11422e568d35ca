//! Guesses about a language, from asking whether words are in it: which infinite families seem
//! to be pairwise distinguishable, and which DFA seems to fit.
//!
//! Nothing here proves anything. A guess is either put to `proof`, or reported as only likely.
//!
//! - Every question goes through a [`Probe`].
//! - For families, `blind` and `guided` make `templates`, `screen` tests one, and `candidates`
//!   searches them in order. `spelled_out` writes down the first members for a reader.
//! - For a DFA, `learn` builds hypotheses in a `tree`, and `challenge` tries to refute each.
//! - A guess that is not proved must pass the tests in `far` to be called likely.

mod blind;
mod candidates;
mod challenge;
mod family;
mod far;
mod guided;
mod learn;
mod probe;
mod screen;
mod spelled_out;
mod templates;
mod tree;
mod unscreened;

pub(crate) use candidates::{
    FamilyChoice, Tier, find_family, find_open_family, find_suffix, open_family,
};
pub(crate) use family::{Claim, Family, Index};
pub(crate) use far::{Horizon, Trial};
pub(crate) use learn::{Learner, Testing};
pub(crate) use probe::Probe;
pub(crate) use spelled_out::Evidence;
pub(crate) use tree::Tree;
pub(crate) use unscreened::{Obstacle, Unscreened};
