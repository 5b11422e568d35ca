//! Compare, minimize and grade finite automata, and prove languages regular or not.
//!
//! A [`Language`] is an automaton, a regex, a grammar or a set-builder, from a file, from text or
//! from an [`AutomatonBuilder`]. Its methods ask the questions.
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
//! let ends_with_b = Language::regex("(a|b)*b")?;
//! let Comparison::Fails(Some(witness)) = ends_with_ab.equivalent_to(&ends_with_b)? else {
//!     panic!("they differ");
//! };
//! assert_eq!((witness.word(), witness.accepted_by()), ("b", Side::Right));
//!
//! let classes = Language::set_builder("{ a^n b^n | n >= 0 }", "ab")?.classes(4)?;
//! assert_eq!(classes.verdict(), Verdict::Nonregular);
//! assert_eq!(classes.family().as_deref(), Some("a^n"));
//! # Ok::<(), nerode::Error>(())
//! ```
//!
//! Words are text: symbols with nothing between them, or with spaces if any symbol is longer than a
//! character. "The shortest word" always means the first by length and then by code point.
//!
//! The `nerode` command uses nothing but this library, so all that it answers can be had here.
//! Each result is a [`Report`], which renders as text, HTML or Markdown and serializes as the
//! command's JSON.
//!
//! | Command | Method | Result |
//! |---|---|---|
//! | `equiv`, `subset` | [`Language::equivalence`], [`Language::inclusion`] | [`ComparisonReport`] |
//! | `minimize`, `convert` | [`Language::minimize_with`], [`Language::convert`] | [`Construction`] |
//! | `classes` | [`Language::explore`], [`Classes::of_oracle`] | [`Classes`] |
//! | `distinguish` | [`Language::distinguish`] | [`Distinction`] |
//! | `run` | [`Language::run`], [`Language::trace`] | [`Runs`] |
//! | `grade` | [`Assignment::gradebook`] | [`Gradebook`] |
//!
//! # Checking a state machine against a rule
//!
//! A program keeps its connection's state machine in a table. A test builds an automaton from that
//! table, and gets the shortest sequence of events that breaks a rule.
//!
//! ```
//! use nerode::{AutomatonBuilder, Comparison, Format, Language, Options};
//!
//! const TABLE: [(&str, &str, &str); 5] = [
//!     ("idle", "connect", "open"),
//!     ("open", "send", "open"),
//!     ("open", "close", "closing"),
//!     ("closing", "send", "closing"),
//!     ("closing", "ack", "idle"),
//! ];
//!
//! let mut machine = AutomatonBuilder::new();
//! machine.start("idle").accept("idle");
//! for (state, event, next) in TABLE {
//!     machine.transition(state, event, next);
//! }
//! let histories = Language::from(machine.build()?);
//!
//! // Nothing is sent between `close` and its `ack`.
//! let options = Options::default().with_alphabet("connect, send, close, ack");
//! let rule = "('connect' 'send'* 'close' 'ack')*";
//! let allowed = Language::from_text("the rule", rule, Format::Regex, &options)?;
//!
//! let Comparison::Fails(Some(breach)) = histories.included_in(&allowed)? else {
//!     panic!("the table lets a closing connection send");
//! };
//! assert_eq!(breach.word(), "connect close send ack");
//! # Ok::<(), nerode::Error>(())
//! ```
//!
//! # Grading an upload
//!
//! A course's web server grades what a student has just uploaded, without writing it to disk. It
//! keeps the score, and answers with a page.
//!
//! ```
//! use nerode::{Assignment, Detail, Error, MemoryFiles, Options, Report, Scope};
//!
//! fn grade(assignment: &Assignment, name: &str, upload: &[u8]) -> Result<(f64, String), Error> {
//!     let mut files = MemoryFiles::new();
//!     files.insert(name, upload);
//!     let book = assignment.gradebook(&files, name, Scope::Student)?;
//!     let page = book.page(Detail::Whole).html(assignment.name());
//!     Ok((book.submissions()[0].score(), page))
//! }
//!
//! let mut course = MemoryFiles::new();
//! let sheet = "problems: [{id: q1, points: 5, reference: {regex: '(0|1)*01'}}]";
//! course.insert("week1.yaml", sheet);
//! let assignment = Assignment::open(&course, "week1.yaml", &Options::default())?;
//!
//! let (score, page) = grade(&assignment, "q1.txt", b"(0|1)*1")?;
//! assert_eq!(score, 0.0);
//! assert!(page.contains("It accepts 1, which it should reject"));
//! assert_eq!(grade(&assignment, "q1.txt", b"(0*1*)*01")?.0, 5.0);
//! # Ok::<(), Error>(())
//! ```
//!
//! # Features
//!
//! | Feature | Default | What it adds |
//! |---|---|---|
//! | `cli` | yes | the `nerode` command, and `parallel` |
//! | `parallel` | yes | all cores for large automata and whole classes, through rayon |
//!
//! The library starts no process, and reads files only through [`Files`]. A [`Front`] lets it use
//! Graphviz, report progress, and name your own controls in its advice.

#![cfg_attr(not(test), warn(clippy::disallowed_methods))]

// Each folder uses only those before it in `docs/code.md`.
mod api;
mod automata;
mod base;
mod classes;
mod compare;
mod diagnose;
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
mod search;
#[cfg(test)]
mod testing;

/// The manual's program is compiled and run with the examples here.
#[cfg(doctest)]
#[doc = include_str!("../docs/library.md")]
struct Manual;

pub use api::{
    AutomatonBuilder, Comparison, Disk, Exploration, Language, MemoryFiles, MinimalDfa,
    Minimization, Operation, Oracle, Ruling, Transition, Witness,
};
pub use automata::Automaton;
pub use base::{Advice, Error, FileContent, FileKind, Files, Front, Limits, Warning};
pub use compare::{Method, Side};
pub use formats::{Format, Options, Target, Written};
pub use grade::{Answer, Assignment, Gradebook, Scope, Solution, Status, Submission};
pub use minimize::Algorithm;
pub use notation::regex::Plus;
pub use questions::Verdict;
pub use report::{
    Classes, Colour, ComparisonReport, Construction, Detail, Distinction, Document, Export,
    Exported, Report, Runs, to_json,
};
