//! A text that is a language as the command line has it: `re:…`, `rx:…` or `set:…`. A set-builder
//! may go without its prefix.

use super::node::Node;
use super::traps;
use crate::base::{Notes, Result};
use crate::formats::prefix::without_prefix;
use crate::formats::{Format, Options, embedded, expression};
use crate::operand::Body;

pub(crate) struct Prefixed<'a> {
    node: &'a Node,
    format: Format,
    /// The end of the node's text: all after the prefix.
    pub text: &'a str,
}

impl<'a> Prefixed<'a> {
    pub fn of(node: &'a Node) -> Option<Self> {
        let whole = node.as_text()?;
        let (format, text) = if whole.starts_with('{') {
            (Format::Set, whole)
        } else {
            without_prefix(whole)?
        };
        Some(Self { node, format, text })
    }

    /// `source` is the file that it stands in.
    pub fn read(&self, source: &str, options: &Options, notes: &mut Notes) -> Result<Body> {
        traps::check_item(self.node, source, options.alphabet.as_ref(), notes)?;
        let prefix = self.node.as_text().map_or(0, str::len) - self.text.len();
        let locate = |offset| self.node.locate(source, prefix + offset);
        embedded(notes, locate, |notes| {
            expression(self.text, self.format, options, notes)
        })
    }
}
