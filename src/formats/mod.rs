//! File formats: bytes → text → the format, told by content → a spec; and automata back into text.
//!
//! `read` chooses among the readers and `write` among the writers. Each format has a file or a
//! folder of its own.

mod att;
mod constructed;
mod decode;
mod detect;
mod document;
mod dot;
mod doty;
mod drawing;
pub(crate) mod entries;
mod expression;
mod file;
mod jflap;
mod label;
mod literal;
mod lone_e;
mod mata;
mod mermaid;
mod named;
mod options;
mod origin;
mod patterns;
mod prefix;
mod quoting;
mod read;
mod signs;
mod sketch;
mod spec_writer;
mod table;
#[cfg(test)]
mod tests;
mod tex;
mod tikz;
mod write;
pub(crate) mod yaml;

pub(crate) use att::symbol_table;
pub(crate) use constructed::{Constructed, read_constructed};
pub(crate) use decode::is_for_viewing;
pub use detect::Format;
pub(crate) use document::file_of;
use expression::{embedded, expression};
pub(crate) use file::{read_bytes, read_file};
pub use options::Options;
pub(crate) use origin::Origin;
pub(crate) use patterns::warn_if_not_searched;
pub(crate) use read::{open, read_at, read_content, read_expression, read_path, read_with};
pub(crate) use spec_writer::{SpecJson, yaml_text};
pub(crate) use write::write;
pub use write::{Target, Written};
