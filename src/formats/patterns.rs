//! What patterns add to files: automata whose labels are classes of characters.

use super::{Options, Target};
use crate::automata::Automaton;
use crate::base::text::quoted;
use crate::base::{Diagnostic, Error, Notes, Result};
use crate::notation::pattern::{self, Extent};
use crate::operand::{Body, Form, Spec};

/// YAML reads a key of at most 1024 bytes unless `?` marks it, and quoting may double a label.
pub(super) const LONGEST_PLAIN_KEY: usize = 500;

/// What a drawing's list of symbols begins with, if they are classes.
pub(super) const DOT_MARK: &str = "classes ";

pub(super) fn read(text: &str, options: &Options, notes: &mut Notes) -> Result<Body> {
    let compiled = pattern::read(text, options.extent, &options.limits.budget(), notes)?;
    Ok(Body::Pattern(compiled))
}

/// An automaton that was read, with each of its symbols taken for a class such as `[0-9]`.
pub(super) fn with_class_labels(body: Body, options: &Options) -> Result<Body> {
    let Body::Automaton(automaton, form) = body else {
        return Ok(body);
    };
    let budget = options.limits.budget();
    let mut sets = Vec::new();
    for label in automaton.alphabet.iter() {
        let Some(set) = pattern::read_class(label, &budget) else {
            let message = format!("the label {} is not a class of characters", quoted(label));
            return Err(Error::new(message).help("write one character, or a class such as [0-9]"));
        };
        sets.push(set);
    }
    Ok(Body::Automaton(
        automaton.reading_sets(&sets, &budget)?,
        form,
    ))
}

/// Fails if the automaton has classes, and the text would read back with another meaning.
pub(super) fn require_room_for_classes(automaton: &Automaton, target: Target) -> Result<()> {
    if automaton.alphabet.classes().is_none() {
        return Ok(());
    }
    let is_long = |label: &str| label.len() > LONGEST_PLAIN_KEY;
    match target {
        Target::Json if automaton.alphabet.labels().any(is_long) => {
            let error = Error::new("a class of this automaton is too long for a key in JSON");
            Err(error.help("write it as YAML"))
        }
        Target::Yaml | Target::Json | Target::Dot | Target::Svg | Target::Tikz => Ok(()),
        Target::Regex | Target::Jff | Target::Att | Target::Foma | Target::Mata => {
            let error = Error::new("this format cannot hold classes of characters as labels");
            Err(error.help("write it as YAML, JSON or DOT, or as a picture"))
        }
    }
}

/// The bytes of a file that are not ASCII. Decoding and mending leave the others as they are.
pub(super) fn beyond_ascii(bytes: &[u8]) -> Vec<u8> {
    let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
    if bytes.is_ascii() {
        return Vec::new();
    }
    let beyond = bytes.iter().filter(|byte| !byte.is_ascii());
    beyond.copied().collect()
}

/// A pattern means its characters exactly, so it warns if the `saved` ones became others in `text`.
pub(super) fn warn_if_mended(spec: &mut Spec, saved: &[u8], text: &str) {
    if spec.form() == Form::Pattern && saved != beyond_ascii(text.as_bytes()) {
        let message = "characters of this file were decoded, composed or made plain as it was read";
        let help = "if they are in the pattern, write them by number, as in \\x{2013}";
        let mut warning = Diagnostic::new(message).help(help);
        warning.file = Some(spec.name.clone());
        spec.warnings.push(warning);
    }
}

/// Searching changes only patterns, which someone who asks for it may not know.
pub(crate) fn warn_if_not_searched(spec: &mut Spec, options: &Options) {
    if options.extent == Extent::Anywhere && spec.form() != Form::Pattern {
        let message = "only a pattern is searched for, so this still describes whole words";
        let mut warning = Diagnostic::new(message);
        warning.file = Some(spec.name.clone());
        spec.warnings.push(warning);
    }
}
