//! The library's public face: a method for each question, and accessors for each result. All of it
//! is promised for good, so it is small, and shows nothing of the types behind it.
//!
//! Only `disk` touches the file system.

mod automaton;
mod classes;
mod compare;
mod construct;
mod disk;
mod doubts;
mod exploration;
mod grade;
mod language;
mod memory;
mod minimal;
mod not_words;
mod oracle;
mod task;
mod words;

pub use automaton::{AutomatonBuilder, Transition};
pub use classes::Ruling;
pub use compare::{Comparison, Witness};
pub use construct::{Minimization, Operation};
pub use disk::Disk;
pub use exploration::Exploration;
pub use language::Language;
pub use memory::MemoryFiles;
pub use minimal::MinimalDfa;
pub use oracle::Oracle;
