//! The commands' questions, asked of operands of any kind. Each answer is proved, or says that it
//! is not.
//!
//! - `regularity`: is the language regular? The answer is a [`Finding`]. `learning` is one of its
//!   tactics.
//! - `classes`: that, and what its classes are.
//! - `compare`: are two languages equal, or is one included in the other?
//! - `distinguish`: which suffix separates two words?
//! - `fooling_set`: are the words of a user's family pairwise distinguishable?
//! - `pumping`: does a user's argument by the pumping lemma hold?
//!
//! The last four are asked of a [`Settled`] operand, for which the first has been tried.

mod apart;
mod beyond;
mod classes;
mod compare;
mod decision;
mod distinguish;
mod envelope;
mod finding;
mod fooling_set;
mod learning;
mod pumping;
mod regularity;
mod sample;
mod settled;
mod suspects;
mod widened;

pub(crate) use apart::{Pairwise, pairwise, words_apart};
pub(crate) use classes::{Analysis, Regular, analyze, analyze_membership};
pub(crate) use compare::{compare, compare_described};
pub(crate) use decision::{Compared, Decision, Question, Unseen};
pub(crate) use distinguish::{Separation, distinguish};
pub(crate) use finding::Finding;
pub use finding::Verdict;
pub(crate) use fooling_set::{FamilyVerdict, Judgement, UserFamily, judge};
pub(crate) use pumping::{
    PumpJudgement, PumpVerdict, judge_pumping, prove_pumping, read_pump_word, read_pumps,
};
pub(crate) use sample::{Place, Sample, sample};
pub(crate) use settled::Settled;
pub(crate) use widened::accepts_each;
