//! Grading: an assignment and students' files in, a [`Gradebook`] out. `docs/problems.md` and
//! `docs/grading.md` have the rules.
//!
//! `loader` reads the assignment, and `references` the languages in it. `listing` finds the files,
//! `roster` says whose they are by the names that `downloads` reads, and `matching` which problem
//! each answers; `guessing` fills the gaps. `desk` then has each judged by its file in `kinds`, and
//! `remarks` says what became of the rest. `sheet` reads a student's `answers.yaml`, and `handout`
//! writes one. `exercise` has the problems as students see them.
//!
//! Submissions are not trusted. Each answer has its own limits, and whatever goes wrong with it is
//! its own status.

mod answer;
mod archive;
mod assignment;
mod blanks;
mod claim;
mod code_page;
mod credit;
mod defaults;
mod desk;
mod doubts;
mod downloads;
mod exercise;
#[cfg(test)]
mod exercise_tests;
mod file;
mod file_pattern;
mod foreseen;
#[cfg(test)]
mod foreseen_tests;
mod form;
mod given;
mod gradebook;
mod grading;
mod guessing;
mod handed;
mod handout;
mod keys;
mod kinds;
mod listing;
mod loader;
mod matching;
mod name_key;
mod recognizer;
mod references;
mod remarks;
mod restating;
mod roster;
mod shared_names;
mod sheet;
mod short;
mod states;
#[cfg(test)]
mod tests;
mod typed;
mod unfinished;
mod unpacking;

pub(crate) use answer::Mistake;
pub use answer::{Answer, Status};
pub use assignment::Assignment;
pub(crate) use assignment::Problem;
use blanks::{AnswerForm, Blank, Input};
use given::Given;
pub use gradebook::{Gradebook, Scope, Submission};
pub(crate) use gradebook::{Group, Platform};
pub(crate) use grading::grade;
pub use handout::Solution;
pub(crate) use loader::load;
