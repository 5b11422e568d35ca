//! A fooling set as a student hands it in: `fooling_set: "a^n"`, and perhaps `suffix: "b^i"`.

use super::fields::{Fields, Key, name_of};
use super::node::{Kind, Node};
use super::{spec, traps, tree};
use crate::base::{Notes, Result};
use crate::formats::{Format, Options, embedded, open};

const KEYS: [Key; 5] = [
    &["fooling_set"],
    &["suffix"],
    &["name"],
    &["description"],
    &["alphabet"],
];

/// Which of a fooling set's two patterns.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum FamilyPart {
    Members,
    Suffix,
}

/// A fooling set's patterns, in whatever form they were read.
pub(crate) struct FamilyParts<T> {
    pub members: T,
    pub suffix: Option<T>,
}

/// Whether `text`, which stands before a colon, is a key of a fooling set.
pub(in crate::formats) fn is_family_key(text: &str) -> bool {
    let key = text.trim_matches(|c: char| "{\"'“”".contains(c) || c.is_whitespace());
    name_of(key, &KEYS).is_some()
}

/// Reads both patterns with `pattern`. `None` if the file holds something else.
pub(crate) fn read_family<T>(
    name: &str,
    bytes: Vec<u8>,
    options: &Options,
    notes: &mut Notes,
    pattern: impl Fn(&str, FamilyPart) -> Result<T>,
) -> Result<Option<FamilyParts<T>>> {
    let (source, format) = open(name, bytes, options, notes)?;
    let family = match format {
        Format::Yaml | Format::Json => read_patterns(&source.text, options, notes, &pattern),
        _ => Ok(None),
    };
    for warning in &mut notes.warnings {
        source.locate(warning);
    }
    family.map_err(|error| source.blame(error))
}

fn read_patterns<T>(
    source: &str,
    options: &Options,
    notes: &mut Notes,
    pattern: &dyn Fn(&str, FamilyPart) -> Result<T>,
) -> Result<Option<FamilyParts<T>>> {
    let root = tree::parse(source)?;
    if describes_language(&root) {
        return Ok(None);
    }
    let fields = Fields::read(&root, &KEYS, "a fooling set", "fooling_set: \"a^n\"", notes)?;
    let mut read = |part: FamilyPart, key: &str, value: &Node| {
        let key_start = fields.key(key).unwrap_or_default().start;
        let text = traps::intact(value, key_start, source, options.alphabet.as_ref(), notes)?;
        let locate = |offset| value.locate(source, offset);
        embedded(notes, locate, |_| pattern(text, part))
    };
    let members = fields.require("fooling_set", "\"a^n\"")?;
    let members = read(FamilyPart::Members, "fooling_set", members)?;
    let suffix = match fields.get("suffix") {
        Some(value) => Some(read(FamilyPart::Suffix, "suffix", value)?),
        None => None,
    };
    Ok(Some(FamilyParts { members, suffix }))
}

fn describes_language(root: &Node) -> bool {
    let Kind::Map(entries) = &root.kind else {
        return false;
    };
    entries
        .iter()
        .any(|(key, _)| key.as_text().is_some_and(spec::is_kind))
}
