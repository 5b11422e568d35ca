//! Reading the result of a construction, whose states are named for sets or pairs of other states.

use super::read::{body, open, read_with};
use super::{Format, Options, jflap, yaml};
use crate::base::{Notes, Result};
use crate::operand::Spec;

pub(crate) struct Constructed {
    pub spec: Spec,
    /// What JFLAP shows under each state, beside its name. It is empty for other formats.
    pub labels: Vec<Option<String>>,
    /// Whether a state is spelled out at each mention, so that `{p,q}` and `{q,p}` may be one.
    pub repeats_names: bool,
}

/// Reads a file's content, which can name no other file.
pub(crate) fn read_constructed(
    name: &str,
    bytes: Vec<u8>,
    options: &Options,
) -> Result<Constructed> {
    let mut notes = Notes::default();
    let (mut source, format) = open(name, bytes, options, &mut notes)?;
    let repeats_names = matches!(format, Format::Yaml | Format::Json);
    if repeats_names {
        source.text = yaml::quote_set_names(&source.text);
    }
    let spec = read_with(&source, notes, |notes| {
        body(&source.text, format, None, options, notes)
    })?;
    let labels = match format {
        Format::Jff => jflap::state_labels(&source.text)?,
        _ => Vec::new(),
    };
    Ok(Constructed {
        spec,
        labels,
        repeats_names,
    })
}
