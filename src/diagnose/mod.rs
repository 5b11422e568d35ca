//! Saying why an answer is wrong, in its own terms and without showing the right one.

mod diagnosis;

pub(crate) use diagnosis::{Cause, Diagnosis};
