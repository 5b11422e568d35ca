//! The library's public face. All of it is promised for good, so it is small, and shows nothing of the types behind it.

mod classes;
mod grade;
mod language;

pub use classes::Classes;
pub use grade::{Answer, Assignment, Submission};
pub use language::{Comparison, Language, MinimalDfa, Witness};
