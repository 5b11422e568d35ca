//! The commands' questions, asked of operands of any kind. Each answer is proved, or says that it is not.

mod classes;
mod compare;
mod family;
mod regularity;
mod search;
mod settled;

pub(crate) use classes::{Analysis, Regular, analyze, analyze_membership};
pub(crate) use compare::{Comparison, Outcome, Question, Separation, compare, distinguish};
pub(crate) use family::{FamilyVerdict, Judgement, UserFamily, judge};
pub(crate) use regularity::Finding;
pub use regularity::Verdict;
pub(crate) use settled::{Settled, accepts_each};
