//! Looking for certificates in a language's definition. `evidence` looks for them in its answers.
//!
//! Nothing here is trusted: what is found goes to `proof::check`.

mod bounds;
mod congruences;
mod gaps;
mod residues;
mod unscreened;

pub(crate) use bounds::{closure_of, meeting_bounds, proved_dfa};
pub(crate) use gaps::slices_for_gaps;
pub(crate) use residues::periodic_family;
pub(crate) use unscreened::unscreened_family;
