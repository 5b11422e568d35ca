//! The commands' questions, asked of operands of any kind. Each answer is proved, or says that it is not.

mod classes;
mod compare;
mod fooling_set;
mod regularity;
mod settled;
mod suspects;

pub(crate) use classes::{Analysis, Regular, analyze, analyze_membership};
pub(crate) use compare::{Compared, Decision, Question, Separation, compare, distinguish};
pub(crate) use fooling_set::{FamilyVerdict, Judgement, UserFamily, judge};
pub(crate) use regularity::Finding;
pub use regularity::Verdict;
pub(crate) use settled::{Settled, accepts_each};
