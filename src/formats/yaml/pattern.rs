//! A spec whose language is a pattern. It has keys of its own, which mean nothing in other specs.

use super::fields::{Fields, Key};
use super::node::Node;
use super::traps;
use crate::base::{Error, Notes, Result};
use crate::formats::{Options, embedded, patterns};
use crate::notation::pattern::Extent;
use crate::operand::Body;

const KEYS: [Key; 5] = [
    &["pattern"],
    &["search"],
    &["alphabet"],
    &["name"],
    &["description"],
];

pub(super) fn read(
    node: &Node,
    source: &str,
    options: &Options,
    notes: &mut Notes,
) -> Result<Body> {
    let example = r"'\d+'";
    let fields = Fields::read(node, &KEYS, "a spec", "pattern: 'a+'", notes)?;
    if let Some(span) = fields.key("alphabet") {
        let error = Error::at(span, "the alphabet of a pattern is all of Unicode");
        return Err(error.help("remove this key, or use `regex` for a textbook's regex"));
    }
    let mut options = options.clone();
    let extents = [("true", Extent::Anywhere), ("false", Extent::Whole)];
    options.extent = fields.choice("search", &extents)?.unwrap_or(options.extent);

    let value = fields.require("pattern", example)?;
    let key_start = fields.key("pattern").unwrap_or_default().start;
    if value.is_empty() {
        let error = Error::at(key_start..value.span.end, "nothing follows this key");
        return Err(error.help("put the pattern in single quotes; the empty one is ''"));
    }
    let mut text = traps::intact(value, key_start, source, None, notes)?;
    if traps::is_block(source, key_start) {
        // The line break that ends the block is YAML's, and not the pattern's.
        text = text.strip_suffix('\n').unwrap_or(text);
    }
    let locate = |offset| value.locate(source, offset);
    embedded(notes, locate, |notes| patterns::read(text, &options, notes))
}
