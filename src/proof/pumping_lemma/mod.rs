//! Arguments by the pumping lemma, for every p.
//!
//! A *claim* has a word in p and some *pumps*, each a number k in p and |y|. It says that from some
//! p on, the word is in the language and has at least p letters, and that for every *split* xyz
//! with |xy| ≤ p and y ≠ ε, one of the pumps puts xyᵏz outside.
//!
//! `splits` cuts the word's row in every way, `terms` gives variables to what is not linear, and
//! `sentences` has the formulas, with `near_values` for sets such as the squares. `decide` proves
//! a claim, or that it fails for arbitrarily large p. `claim` tries one p on plain words.

mod claim;
mod decide;
mod near_values;
mod sentences;
mod splits;
mod terms;

pub(crate) use claim::{Flaw, PumpClaim, PumpFailure, PumpingArgument};
pub(super) use decide::check;
pub(crate) use decide::lasting_failure;
pub(crate) use sentences::Pumped;

use crate::presburger::Var;

/// The pumping length, in a claim and in the formulas.
const P: Var = 0;
/// |y|, in a pump and in the formulas.
const Y: Var = 1;
/// The formulas' variables for where y ends and where it begins, within their blocks.
const END: Var = 2;
const START: Var = 3;
/// Their variable for a point from which something holds.
const THRESHOLD: Var = 4;
/// The variables from here to [`FIRST_BOUND`] stand for terms that are not linear.
const FIRST_TERM: Var = 5;
const FIRST_BOUND: Var = 32;
