//! Whether one language is within another, where they need not be regular.
//!
//! The *excess* is the set of words that the left language has and the right one lacks. A rule
//! either shows that it is empty, or gives a [`Lead`] on its shortlex-first word. Where a rule
//! approximates, it only ever enlarges the excess, so both answers stay true.
//!
//! | Rule | Applies where | File |
//! |---|---|---|
//! | likeness | the descriptions differ only in names and order | `alike` |
//! | product | a grammar is compared with a regular language | `rules` |
//! | rows | one side, or all that could be excess, lies in rows u₁* … uₖ* | `rules`, `least` |
//! | counts | one side asks only how often each letter occurs | `by_counts`, `spelled_counts` |

mod alike;
mod by_counts;
mod cycles;
mod excess;
mod least;
mod rules;
mod spelled_counts;
mod subject;
#[cfg(test)]
mod tests;

pub(crate) use excess::{Excess, Grounds, Lead};
pub(crate) use rules::Inclusion;
pub(crate) use subject::Subject;
