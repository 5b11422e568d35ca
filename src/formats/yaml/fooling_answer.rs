//! A fooling set as a student hands it in: `fooling_set: "a^n"`, and perhaps `suffix: "b^i"`.

use super::{Fields, Kind, parse, spec};
use crate::base::{Notes, Result};
use crate::formats::{Format, Options, embedded, open};

/// Reads both patterns with `pattern`, which is told whether it has the first. `None` if the file holds something else.
pub(crate) fn read_family<T>(
    name: &str,
    bytes: Vec<u8>,
    options: &Options,
    notes: &mut Notes,
    pattern: impl Fn(&str, bool) -> Result<T>,
) -> Result<Option<(T, Option<T>)>> {
    let (source, format) = open(name, bytes, options, notes)?;
    let mut read = || {
        let root = parse(&source.text)?;
        let is_language = matches!(&root.kind, Kind::Map(entries) if entries.iter().any(|(key, _)| key.text("").is_ok_and(spec::is_kind)));
        if is_language {
            return Ok(None);
        }
        let keys: [&[&str]; 5] = [
            &["fooling_set"],
            &["suffix"],
            &["name"],
            &["description"],
            &["alphabet"],
        ];
        let fields = Fields::read(&root, &keys, "a fooling set", "fooling_set: \"a^n\"", notes)?;
        fields.require("fooling_set", "\"a^n\"")?;
        let mut read = |key: &str| {
            let (Some(node), Some(place)) = (fields.get(key), fields.key(key)) else {
                return Ok(None);
            };
            let text = spec::intact(
                node,
                place.start,
                &source.text,
                options.alphabet.as_ref(),
                notes,
            )?;
            embedded(
                notes,
                |offset| node.locate(&source.text, offset),
                |_| pattern(text, key != "suffix"),
            )
            .map(Some)
        };
        Ok(read("fooling_set")?.zip(Some(read("suffix")?)))
    };
    let family = if matches!(format, Format::Yaml | Format::Json) {
        read()
    } else {
        Ok(None)
    };
    notes
        .warnings
        .iter_mut()
        .for_each(|warning| source.locate(warning));
    family.map_err(|error| source.blame(error))
}
