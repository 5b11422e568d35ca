//! Files: bytes → text → the format, told by content → a [`Spec`]; and automata back into text.

mod att;
mod decode;
mod detect;
mod dot;
mod doty;
mod file;
mod jflap;
mod mata;
mod quoting;
mod sketch;
#[cfg(test)]
mod tests;
mod write;
pub(crate) mod yaml;

use std::path::Path;

pub(crate) use att::symbol_table;
pub(crate) use detect::Format;
pub(crate) use file::{folder_of, read_bytes, read_file};
pub(crate) use write::{Target, spec_json, to_text, write};

use crate::automata::Alphabet;
use crate::base::text::span_in;
use crate::base::{Advice, Diagnostic, Error, Limits, Notes, Result, Source};
use crate::notation::regex::{self, Plus, Syntax};
use crate::notation::{Predicate, grammar, setbuilder};
use crate::operand::{Body, Spec};
use file::too_large;

#[derive(Clone, Debug, Default)]
pub(crate) struct Options {
    /// The format, if it is not to be told from the content.
    pub format: Option<Format>,
    /// The alphabet of a file that states none.
    pub alphabet: Option<Alphabet>,
    /// Whether `alphabet` is only for a set-builder, which cannot do without, so that other files may leave it.
    pub is_lenient: bool,
    pub plus: Option<Plus>,
    pub jflap_strict: bool,
    pub limits: Limits,
    /// Whether the user chose these two of `limits`, which then hold for students' answers too.
    pub has_state_limit: bool,
    pub has_size_limit: bool,
}

impl Options {
    fn stated(&self) -> Option<&Alphabet> {
        self.alphabet.as_ref().filter(|_| !self.is_lenient)
    }
}

/// Decodes a file, and says which format it has.
pub(crate) fn open(
    name: &str,
    bytes: Vec<u8>,
    options: &Options,
    notes: &mut Notes,
) -> Result<(Source, Format)> {
    let text = decode::unfenced(decode::decode(bytes, notes).map_err(|error| error.in_file(name))?);
    if text.trim_start().is_empty() {
        return Err(Error::new("the file is empty")
            .help("save it again, with its content")
            .in_file(name));
    }
    let format = options
        .format
        .unwrap_or_else(|| detect::detect(name, &text, notes));
    let is_line_format = matches!(format, Format::Att | Format::Mata);
    if !is_line_format && text.len() > options.limits.tree_bytes() {
        return Err(
            too_large(options.limits.tree_bytes(), "any format but AT&T and Mata").in_file(name),
        );
    }
    let text = match format {
        Format::Yaml | Format::Json => decode::join_surrogates(decode::straighten(text)),
        Format::Dot | Format::Doty | Format::Grammar => decode::straighten(text),
        Format::Jff => decode::straighten_tags(text),
        Format::Att | Format::Mata | Format::Regex | Format::Set => text,
    };
    Ok((
        Source {
            name: name.to_owned(),
            text,
        },
        format,
    ))
}

pub(crate) fn read_path(path: &Path, options: &Options) -> Result<Spec> {
    let name = path.display().to_string();
    match att::read_large(path, options) {
        Some(body) => Ok(Spec {
            name,
            body,
            warnings: Vec::new(),
        }),
        None => read_content(&name, read_file(path, options.limits)?, options),
    }
}

/// Reads a file's content. `name` is for messages, and its extension for what the content leaves open.
pub(crate) fn read_content(name: &str, bytes: Vec<u8>, options: &Options) -> Result<Spec> {
    let mut notes = Notes::default();
    let (source, format) = open(name, bytes, options, &mut notes)?;
    read_with(&source, notes, |notes| {
        read(&source.text, format, options, notes)
    })
}

/// Reads a regex or a set-builder that was typed on the command line as `name`.
pub(crate) fn read_expression(
    name: &str,
    text: &str,
    format: Format,
    options: &Options,
) -> Result<Spec> {
    let source = Source {
        name: name.to_owned(),
        text: crate::base::text::nfc(text).into_owned(),
    };
    read_with(&source, Notes::default(), |notes| {
        expression(&source.text, format, options, notes)
    })
}

/// Runs a reader, and places all that it has to say in `source`.
pub(crate) fn read_with(
    source: &Source,
    mut notes: Notes,
    reader: impl FnOnce(&mut Notes) -> Result<Body>,
) -> Result<Spec> {
    let body = reader(&mut notes);
    let body = notes.finish(body).map_err(|error| source.blame(error))?;
    notes
        .warnings
        .iter_mut()
        .for_each(|warning| source.locate(warning));
    Ok(Spec {
        name: source.name.clone(),
        body,
        warnings: notes.warnings,
    })
}

fn read(text: &str, format: Format, options: &Options, notes: &mut Notes) -> Result<Body> {
    match format {
        Format::Yaml | Format::Json => yaml::read_spec(&yaml::parse(text)?, text, options, notes),
        Format::Jff => jflap::read(text, options, notes),
        Format::Dot => dot::read(text, options, notes),
        Format::Att => att::read(text, options, notes),
        Format::Mata => mata::read(text, options, notes),
        Format::Doty => doty::read(text, options, notes),
        Format::Regex => match text.trim().split_once('\n') {
            Some((_, rest)) => Err(Error::at(span_in(text, rest.trim_start()).unwrap_or_default(), "this file is in no known format")
                .help("a regex must stand alone on one line, with no title; a spec has keys such as `regex:` or `transitions:`")),
            None => {
                if let Some(before) = text.trim_end().strip_suffix('.').filter(|before| !before.ends_with(['\\', '.']) && !before.is_empty()) {
                    let warning = Diagnostic::at(before.len()..before.len() + 1, "the `.` at the end is read as any one symbol");
                    notes.warn(warning.help("if it ends a sentence, remove it; any symbol is also written Σ"));
                }
                expression(text, format, options, notes)
            }
        },
        Format::Set | Format::Grammar => expression(text, format, options, notes),
    }
}

/// Reads a regex, a set-builder or a grammar.
fn expression(text: &str, format: Format, options: &Options, notes: &mut Notes) -> Result<Body> {
    let stated = options.stated();
    match format {
        Format::Set => {
            let alphabet = options.alphabet.as_ref().ok_or_else(|| {
                Error::at(
                    0..text.len(),
                    "a set-builder needs its alphabet, to tell letters from variables",
                )
                .advise(Advice::GiveAlphabet)
            })?;
            let builder = setbuilder::parse(
                text,
                alphabet,
                options.plus,
                &options.limits.budget(),
                notes,
            )?;
            Ok(Body::Predicate(Predicate::SetBuilder(builder.into())))
        }
        Format::Grammar => grammar::parse_rules(text, stated, notes).map(Body::from),
        _ => {
            let regex = regex::parse(
                text,
                Syntax {
                    alphabet: stated,
                    plus: options.plus,
                    jflap: false,
                },
                notes,
            )?;
            Ok(Body::Regex(regex, stated.cloned()))
        }
    }
}

/// Runs a parser on a part of a file, and moves the spans of all that it says by `locate`.
fn embedded<T>(
    notes: &mut Notes,
    locate: impl Fn(usize) -> usize,
    parse: impl FnOnce(&mut Notes) -> Result<T>,
) -> Result<T> {
    let shift = |note: &mut Diagnostic| {
        note.span = note
            .span
            .take()
            .map(|span| locate(span.start)..locate(span.end))
    };
    let mut inner = Notes::default();
    let parsed = parse(&mut inner);
    let parsed = inner.finish(parsed).map_err(|error| error.map(shift));
    inner.warnings.iter_mut().for_each(shift);
    inner
        .warnings
        .into_iter()
        .for_each(|warning| notes.warn(warning));
    parsed
}
