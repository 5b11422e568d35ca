//! The kinds of problem. Each has a `judge` that reads a student's file, fills in the answer's
//! feedback, and gives its status.

pub(super) mod fooling_set;
pub(super) mod language;
