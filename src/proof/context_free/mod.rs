//! What can be decided exactly about any context-free grammar. Nothing here approximates: each
//! function gives the true answer, or runs out of budget.
//!
//! | Question | File | Method |
//! |---|---|---|
//! | Is it within a regular language? | `shortest` | the `product` with the automaton |
//! | Are its rules those of another? | `renaming` | backtracking |
//! | Is it within rows u₁* … uₖ*? | `bounded` | Ginsburg and Spanier's theorem |
//! | Which counts have its words, or those of a row? | `parikh` | `newton`, on `semilinear` sets |

mod bounded;
mod newton;
mod parikh;
mod product;
mod renaming;
mod rule_set;
mod semilinear;
mod shortest;
#[cfg(test)]
mod tests;

pub(in crate::proof) use bounded::shapes;
pub(in crate::proof) use parikh::{counts, derives_row};
pub(in crate::proof) use renaming::{are_alike, is_within};
pub(in crate::proof) use shortest::shortest_outside;
