//! Results for people and for programs.
//!
//! Each question's result is a type that implements [`Report`]. For people it becomes a
//! [`Document`], which `text`, `html` and `markdown` render. For programs it serializes as the
//! JSON in `json/`, which is the contract with scripts. Escaping happens in the renderers alone, so
//! users' text stays text in every output.

mod cards;
mod classes;
mod compare;
mod construction;
mod diagnosis;
mod diagnostics;
mod document;
mod grade;
mod html;
mod json;
mod markdown;
mod platforms;
pub(crate) mod proof;
mod prose;
mod steps;
mod text;
mod words;

use serde::Serialize;

use crate::base::Warning;
pub use classes::Classes;
pub use compare::ComparisonReport;
pub use construction::Construction;
pub(crate) use construction::Minimized;
pub use document::{Colour, Detail, Document};
pub use json::to_json;
pub use platforms::{Export, Exported};
pub use words::{Distinction, Runs};

/// The result of a question, which renders itself.
///
/// It serializes as the keys that the manual lists for its command; [`to_json`] adds `schema` and
/// `warnings`. Only the library's own results implement it.
pub trait Report: Serialize + sealed::Sealed {
    /// What the command prints.
    fn summary(&self, detail: Detail) -> Document;

    /// What a page shows: the summary or more, and drawings.
    fn page(&self, detail: Detail) -> Document {
        self.summary(detail)
    }

    /// What was doubtful in the input or in the question.
    fn warnings(&self) -> &[Warning];
}

/// Keeps [`Report`] free to gain methods.
mod sealed {
    pub trait Sealed {}

    impl Sealed for super::Classes {}
    impl Sealed for super::ComparisonReport {}
    impl Sealed for super::Construction {}
    impl Sealed for super::Distinction {}
    impl Sealed for super::Runs {}
    impl Sealed for crate::grade::Gradebook<'_> {}
}
