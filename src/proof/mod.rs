//! The checker: the only code that can make a [`Proof`]. `docs/proofs.md` explains its rules for
//! users.
//!
//! The search, wherever it is, only ever hands in a [`Certificate`], and [`check`] takes nothing in
//! it on trust. So a proved verdict rests on this folder and on those that it uses, and a fault in
//! the search can lose a proof but not fake one.
//!
//! Every proof covers all word lengths, and running out of budget is just a failed attempt. Where a
//! construct cannot be translated exactly, it is approximated from the side that keeps the proof
//! sound.
//!
//! | Certificate | Shows | Checked by |
//! |---|---|---|
//! | `Bounds` | regular | `bounds`, through `squeeze` or `grammar` |
//! | `Agreement` | regular | `agreement` |
//! | `Closure` | regular, without a DFA | `closure` |
//! | `Family`, `Separators` | not regular | `separation`, or `grammar` |
//! | `Gaps` | not regular | `gaps` |
//! | `Lengths` | not regular | `lengths` |
//! | `PumpingLemma` | not regular | `pumping_lemma` |
//! | `Lasso` | a user's family is a fooling set | `lasso` |
//!
//! Most of these ask whether a `row` such as aⁱ b aʲ is in the language, which `translate` turns
//! into arithmetic. What the checker accepts, `replay` then tries on plain words.
//!
//! Three things here are decided outright, and so need no certificate: `inclusion` between two
//! languages, that two words are in the `same_class`, and the questions in `context_free`.

mod agreement;
mod argument;
#[cfg(test)]
mod arithmetic_tests;
mod bounds;
mod certificate;
mod checker;
mod closure;
mod context_free;
mod gaps;
mod grammar;
mod growth;
mod inclusion;
mod lasso;
mod leading_term;
mod lengths;
mod piecewise;
mod pumping_lemma;
mod ratio;
mod replay;
mod row;
mod row_formula;
#[cfg(test)]
mod rule_tests;
mod same_class;
mod separation;
mod shapes;
mod sparse;
#[cfg(test)]
mod spoiling_tests;
mod squeeze;
mod suspect_pair;
mod tally;
#[cfg(test)]
mod tests;
mod translate;

pub(crate) use argument::{
    Argument, BoundsBy, Coverage, DerivedSets, GapsArgument, Looseness, Refusal, WordLies,
};
pub(crate) use bounds::Squeeze;
pub(crate) use certificate::{Certificate, PumpedSlice, SetClaim};
pub(crate) use checker::{Proof, check};
pub(crate) use closure::{ClosureArgument, why_regular};
pub(crate) use grammar::{Ahead, Pumping};
pub(crate) use growth::{has_growing_gaps, is_unbounded};
pub(crate) use inclusion::{Excess, Grounds, Inclusion, Lead, Subject};
pub(crate) use lasso::Lasso;
pub(crate) use pumping_lemma::{
    Flaw, PumpClaim, PumpFailure, Pumped, PumpingArgument, lasting_failure,
};
pub(crate) use row_formula::{Side, row_formula};
pub(crate) use same_class::same_class;
pub(crate) use sparse::Sparse;
pub(crate) use suspect_pair::{SuspectPair, is_sure_pair, suspect_pair};
