//! What every other folder needs: errors that point at a place, limits, text helpers, and the two
//! traits through which the library reaches the world, [`Files`] and [`Front`].

mod advice;
mod budget;
mod diagnostic;
mod error;
mod files;
mod front;
pub(crate) mod limits;
pub(crate) mod lists;
mod notes;
pub(crate) mod parallel;
mod source;
pub(crate) mod text;
pub(crate) mod width;

pub use advice::Advice;
pub(crate) use budget::{Budget, Exceeded, Limited};
pub(crate) use diagnostic::{Diagnostic, Span};
pub(crate) use error::Result;
pub use error::{Error, Warning};
pub use files::{FileContent, FileKind, Files};
pub use front::Front;
pub(crate) use front::Outside;
pub use limits::Limits;
pub(crate) use notes::Notes;
pub(crate) use source::{Place, Source};
