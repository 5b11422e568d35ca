//! Proofs about context-free grammars. Whether one is regular is undecidable, so these are
//! sufficient conditions only.
//!
//! `bounds` proves regularity. `claim` proves a family's claim about the words of a `shape`:
//! `pumping` shows that the one word is derived, and `surplus` that the other is not.

mod bounds;
mod claim;
mod pumping;
mod shape;
mod surplus;

pub(super) use bounds::squeeze;
pub(crate) use claim::Pumping;
pub(super) use claim::prove_claim;
pub(crate) use surplus::Ahead;
