//! How students speak of a given automaton's states. They do so in two ways.
//!
//! - In a trace, a round or a table, they type *sets* of states. Each has one reading, or the problem
//!   is refused. `tokens` cuts the text, `names` finds the states in it, and `sets` groups them.
//! - In a construction, they give their own states *compound* names such as `q1q12`. One may have
//!   several readings, and the student's transitions settle which is meant. `compound` finds them.

mod compound;
mod names;
mod nothing;
mod sets;
mod tokens;

pub(super) use compound::{Spellings, plain};
pub(super) use names::StateNames;
pub(super) use nothing::is_nothing;
pub(super) use sets::{Item, SetReader};
