//! A value that is a set-builder or a regex, under a key that does not say which.

use super::node::Node;
use super::traps;
use crate::base::{Notes, Result};
use crate::formats::{Format, Options, embedded, expression};
use crate::operand::Body;

/// Reads the `value` of `key` in the file `source`. It can name no other language.
pub(crate) fn read_set_or_regex(
    key: &Node,
    value: &Node,
    source: &str,
    options: &Options,
    notes: &mut Notes,
) -> Result<Body> {
    let options = Options {
        named: Vec::new(),
        ..options.clone()
    };
    let alphabet = options.alphabet.as_ref();
    let text = traps::intact(value, key.span.start, source, alphabet, notes)?;
    let mut read_as = |format| {
        let locate = |offset| value.locate(source, offset);
        embedded(notes, locate, |notes| {
            expression(text, format, &options, notes)
        })
    };
    let start = text.trim_start_matches([' ', '$', '\\', '(', '~']);
    if !start.starts_with('{') {
        return read_as(Format::Regex);
    }
    // A set-builder with a slip must not pass for a regex, which it would by its bar.
    let has_condition = text.contains(['|', ':', '∣']) || text.contains("\\mid");
    match read_as(Format::Set) {
        Err(error) if !has_condition && !error.is_undecided() => {
            read_as(Format::Regex).map_err(|_| error)
        }
        read => read,
    }
}
