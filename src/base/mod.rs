//! What every other folder needs: errors that point at a place, limits, and text helpers.

mod error;
pub(crate) mod limits;
mod source;
pub(crate) mod text;

pub use error::Error;
pub(crate) use error::{Diagnostic, Notes, Result, Span};
pub use limits::Limits;
pub(crate) use limits::{Budget, Exceeded, Limited, Watcher};
pub(crate) use source::{Place, Source};
