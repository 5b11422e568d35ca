//! Compare, minimize and grade finite automata, and prove languages regular or not.
//!
//! A [`Language`] is an automaton, a regex, a grammar or a set-builder, from a file or from text.
//!
//! ```
//! use nerode::{Comparison, Language, Side, Verdict};
//!
//! let ends_with_ab = Language::parse(
//!     "start: q0
//! accept: [q2]
//! transitions:
//!   q0: {a: [q0, q1], b: q0}
//!   q1: {b: q2}",
//! )?;
//! assert_eq!(ends_with_ab.minimize()?.state_count(), 3);
//!
//! let Comparison::Fails(Some(witness)) = ends_with_ab.equivalent_to(&Language::regex("(a|b)*b")?)? else {
//!     panic!("they differ");
//! };
//! assert_eq!((witness.word(), witness.accepted_by()), ("b", Side::Right));
//!
//! let classes = Language::set_builder("{ a^n b^n | n >= 0 }", "ab")?.classes(4)?;
//! assert_eq!((classes.verdict(), classes.family()), (Verdict::Nonregular, Some("a^n".to_owned())));
//! # Ok::<(), nerode::Error>(())
//! ```
//!
//! [`Classes::of_predicate`] explores a language that a closure defines, and [`Assignment`] grades homework.
//!
//! Words are text: symbols with nothing between them, or with spaces if any symbol is longer than a character. "The
//! shortest word" always means the first by length and then by code point.

// Each folder uses only those before it in `docs/code.md`.
mod api;
mod automata;
mod base;
mod classes;
mod cli;
mod compare;
mod draw;
mod evidence;
mod formats;
mod grade;
mod minimize;
mod notation;
mod operand;
mod presburger;
mod proof;
mod questions;
mod report;
#[cfg(test)]
mod testing;

pub use api::{Answer, Assignment, Classes, Comparison, Language, MinimalDfa, Submission, Witness};
pub use base::{Advice, Error, Front, Limits};
// For `main.rs` alone; it is not part of the library.
#[doc(hidden)]
pub use cli::run_command;
pub use compare::Side;
pub use grade::Status;
pub use questions::Verdict;
