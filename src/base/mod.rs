//! What every other folder needs: errors that point at a place, limits, and text helpers.

mod advice;
mod budget;
mod error;
mod front;
pub(crate) mod limits;
pub(crate) mod parallel;
mod source;
pub(crate) mod text;

pub use advice::Advice;
pub(crate) use budget::{Budget, Exceeded, Limited};
pub use error::Error;
pub(crate) use error::{Diagnostic, Notes, Result, Span};
pub use front::Front;
pub(crate) use front::Outside;
pub use limits::Limits;
pub(crate) use source::{Place, Source};
pub(crate) type Watcher = std::sync::Arc<dyn Fn(&'static str, usize, usize) + Send + Sync>;
