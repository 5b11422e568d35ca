//! From a file's bytes to a [`Spec`], by the reader of its format.

use std::cell::RefCell;
use std::path::Path;

use super::document::{self, Choice};
use super::expression::{embedded, expression, regex_file};
use super::file::{read_file, too_large};
use super::prefix::Prefixed;
use super::{
    Format, Options, Origin, att, decode, detect, dot, doty, jflap, mata, mermaid, patterns, table,
    tikz, yaml,
};
use crate::base::text::nfc;
use crate::base::{Error, FileKind, Files, Notes, Result, Source};
use crate::notation::regex::english;
use crate::operand::{Body, Spec};

/// Decodes a file, and says which format it has.
pub(crate) fn open(
    name: &str,
    bytes: Vec<u8>,
    options: &Options,
    notes: &mut Notes,
) -> Result<(Source, Format)> {
    open_part(name, bytes, Choice::Impossible, options, notes)
}

/// The same. Of a document, only the chosen part is left.
fn open_part(
    name: &str,
    bytes: Vec<u8>,
    choice: Choice,
    options: &Options,
    notes: &mut Notes,
) -> Result<(Source, Format)> {
    let decoded = decode::decode(bytes, notes).map_err(|error| error.in_file(name))?;
    let document::Part { text, format } = match options.format {
        // A pattern for Markdown or LaTeX is no document.
        Some(Format::Pattern) => document::Part {
            text: decoded,
            format: None,
        },
        _ => document::part(name, decoded, choice, options, notes)?,
    };
    if text.trim_start().is_empty() {
        let error = Error::new("the file is empty").help("save it again, with its content");
        return Err(error.in_file(name));
    }
    let by_prefix = Prefixed::of(&text, options).map(|prefixed| prefixed.format);
    let format = match options.format.or(format).or(by_prefix) {
        Some(format) => format,
        None => detect::detect(name, &text, notes)
            .map_err(|error| with_help_for_sentence(error, &text).in_file(name))?,
    };
    let is_line_format = matches!(format, Format::Att | Format::Mata);
    let most = options.limits.tree_bytes();
    if !is_line_format && text.len() > most {
        return Err(too_large(most, "any format but AT&T and Mata").in_file(name));
    }
    // A word processor's quotes and dashes are undone wherever they could only be slips.
    let text = match format {
        Format::Yaml | Format::Json => decode::join_surrogates(decode::straighten(text)),
        Format::Dot
        | Format::Doty
        | Format::Grammar
        | Format::Mermaid
        | Format::Tikz
        | Format::Table => decode::straighten(text),
        Format::Jff => decode::straighten_tags(text),
        Format::Att | Format::Mata | Format::Regex | Format::Set | Format::Pattern => text,
    };
    let name = name.to_owned();
    Ok((Source { name, text }, format))
}

/// One line of prose is most likely the sheet's own sentence, for which no list of formats helps.
fn with_help_for_sentence(error: Error, text: &str) -> Error {
    if text.trim().contains('\n') || !english::is_english(text, None) {
        return error;
    }
    error.map(|fault| *fault = english::with_help(fault.clone(), text))
}

pub(crate) fn read_path(files: &dyn Files, path: &Path, options: &Options) -> Result<Spec> {
    read_at(&Origin::new(files, path, &RefCell::default()), options)
}

/// Reads the file at `origin`.
pub(crate) fn read_at(origin: &Origin<'_>, options: &Options) -> Result<Spec> {
    let Origin { files, path, .. } = *origin;
    let name = path.display().to_string();
    // A pipe can be opened only once, so it is read whole first.
    let is_plain_file = files.kind(path) == Some(FileKind::File);
    if is_plain_file && let Some(read) = att::read_large_file(files, path, options) {
        return read;
    }
    let (file, choice) = document::split_path(files, path);
    let bytes = read_file(files, &file, options.limits)?;
    if !is_plain_file
        && choice == Choice::NotMade
        && let Some(read) = att::read_large_bytes(&name, &bytes, options)
    {
        return read;
    }
    let file_name = file.display().to_string();
    let spec = read_from(Some(origin), &file_name, bytes, choice, options)?;
    Ok(Spec { name, ..spec })
}

/// Reads a file's content. `name` is for messages, and its extension settles what the content
/// leaves open. It can name no other file.
pub(crate) fn read_content(name: &str, bytes: Vec<u8>, options: &Options) -> Result<Spec> {
    if let Some(read) = att::read_large_bytes(name, &bytes, options) {
        return read;
    }
    read_from(None, name, bytes, Choice::Impossible, options)
}

fn read_from(
    origin: Option<&Origin<'_>>,
    name: &str,
    bytes: Vec<u8>,
    choice: Choice,
    options: &Options,
) -> Result<Spec> {
    let mut notes = Notes::default();
    let saved = patterns::beyond_ascii(&bytes);
    let (source, format) = open_part(name, bytes, choice, options, &mut notes)?;
    let mut spec = read_with(&source, notes, |notes| {
        let text = &source.text;
        match Prefixed::of(text, options) {
            Some(prefixed) if options.format.is_none() && prefixed.format == format => {
                let locate = |offset| prefixed.prefix.end + offset;
                return embedded(notes, locate, |notes| {
                    body(prefixed.expression, format, origin, options, notes)
                });
            }
            Some(prefixed) if matches!(format, Format::Regex | Format::Pattern) => {
                notes.warn(prefixed.read_as_characters(text));
            }
            _ => {}
        }
        body(text, format, origin, options, notes)
    })?;
    patterns::warn_if_mended(&mut spec, &saved, &source.text);
    Ok(spec)
}

/// Reads a regex, a pattern or a set-builder that was typed, and so needs no decoding.
pub(crate) fn read_expression(
    name: &str,
    text: &str,
    format: Format,
    options: &Options,
) -> Result<Spec> {
    let source = Source {
        name: name.to_owned(),
        text: match format {
            // To a pattern, a letter and its accent are two characters.
            Format::Pattern => text.to_owned(),
            _ => nfc(text).into_owned(),
        },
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
    for warning in &mut notes.warnings {
        source.locate(warning);
    }
    Ok(Spec {
        name: source.name.clone(),
        body,
        warnings: notes.warnings,
    })
}

pub(super) fn body(
    text: &str,
    format: Format,
    origin: Option<&Origin<'_>>,
    options: &Options,
    notes: &mut Notes,
) -> Result<Body> {
    match format {
        Format::Yaml | Format::Json => {
            yaml::read_spec(&yaml::parse(text)?, text, origin, options, notes)
        }
        Format::Jff => jflap::read(text, options, notes),
        Format::Dot => dot::read(text, options, notes),
        Format::Mermaid => mermaid::read(text, options, notes),
        Format::Tikz => tikz::read(text, options, notes),
        Format::Att => att::read(text, options, notes),
        Format::Mata => mata::read(text, options, notes),
        Format::Doty => doty::read(text, options, notes),
        Format::Table => table::read(text, options, notes),
        Format::Regex => regex_file(text, options, notes),
        Format::Pattern => patterns::read(text.strip_suffix('\n').unwrap_or(text), options, notes),
        Format::Set | Format::Grammar => expression(text, format, options, notes),
    }
}
