//! Listing the Myhill-Nerode classes of a language. Two words are in one class when no suffix
//! puts just one of them in it.
//!
//! For a DFA the list is exact. For anything else it holds words that are surely in different
//! classes, and may miss some.

mod describe;
mod exact;
mod explore;
mod listing;

pub(crate) use describe::{Description, describe};
pub(crate) use exact::{exact, separators};
pub(crate) use explore::explore;
pub(crate) use listing::{Extent, Listing};
