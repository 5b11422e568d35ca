//! A regex, a set-builder or a grammar: alone, or inside a file of another format.

use super::named::{alphabet_of_names, named_languages};
use super::{Format, Options, literal, patterns};
use crate::automata::Alphabet;
use crate::base::text::span_in;
use crate::base::{Advice, Diagnostic, Error, Notes, Result};
use crate::notation::regex::{self, Syntax, Written, english};
use crate::notation::setbuilder::Surroundings;
use crate::notation::{Predicate, Reading, grammar, pattern, setbuilder};
use crate::operand::Body;
use crate::search::proved_dfa;

/// Reads a set-builder, a grammar or a pattern if `format` says so, and otherwise a regex.
pub(super) fn expression(
    text: &str,
    format: Format,
    options: &Options,
    notes: &mut Notes,
) -> Result<Body> {
    if let Some(body) = super::lone_e::read(text, format, options, notes) {
        return Ok(body);
    }
    // Only an alphabet can show that the dollars around a formula are no symbols.
    let stated = options
        .stated()
        .or_else(|| alphabet_if_wrapped(text, '$', options));
    match format {
        Format::Set => set_builder(text, options, notes),
        Format::Grammar => literal::as_last_resort(format, options, notes, |reading, notes| {
            let rules = match reading {
                Reading::Full => grammar::parse_rules(text, stated, notes)?,
                Reading::Literal => grammar::parse_plain(text, stated, notes)?,
            };
            Ok(rules.into())
        }),
        Format::Pattern => patterns::read(text, options, notes),
        _ => {
            let syntax = Syntax {
                alphabet: stated,
                plus: options.plus,
                jflap: false,
            };
            let read = pattern::hinting(text, regex::parse(text, syntax, notes), notes);
            let regex = english::refusing(text, stated, options.is_under_key, read, notes)?;
            if stated.is_none() && !english::is_english(text, stated) {
                pattern::warn_of_words(text, notes);
            }
            let written = Written::new(text, syntax);
            Ok(Body::Regex(regex, stated.cloned(), written.into()))
        }
    }
}

/// The known alphabet, if `text` stands between two of `mark`, which is not in it.
fn alphabet_if_wrapped<'a>(text: &str, mark: char, options: &'a Options) -> Option<&'a Alphabet> {
    text.trim().strip_prefix(mark)?.strip_suffix(mark)?;
    let lacks_mark = |alphabet: &&Alphabet| !alphabet.iter().any(|symbol| symbol.contains(mark));
    options.alphabet.as_ref().filter(lacks_mark)
}

fn set_builder(text: &str, options: &Options, notes: &mut Notes) -> Result<Body> {
    let alphabet = &match options
        .alphabet
        .clone()
        .or_else(|| alphabet_of_names(options))
    {
        Some(known) => known,
        None => shown_alphabet(text, notes)?,
    };
    let budget = options.limits.budget();
    let languages = &named_languages(options, alphabet, 0..text.len(), &budget)?;
    let builder = literal::as_last_resort(Format::Set, options, notes, |reading, notes| {
        let surroundings = Surroundings {
            languages,
            prover: Some(proved_dfa),
            reading,
        };
        setbuilder::parse_among(surroundings, text, alphabet, options.plus, &budget, notes)
    })?;
    Ok(Body::Predicate(Predicate::SetBuilder(builder.into())))
}

/// The alphabet of a set-builder that states none.
fn shown_alphabet(text: &str, notes: &mut Notes) -> Result<Alphabet> {
    let Some(alphabet) = setbuilder::guess_alphabet(text)? else {
        let message = "this set-builder needs its alphabet, to tell letters from variables";
        return Err(Error::at(0..text.len(), message).advise(Advice::GiveAlphabet));
    };
    if setbuilder::states_alphabet(text) {
        return Ok(alphabet);
    }
    let message = format!("no alphabet is stated, so it is taken to be {alphabet}");
    notes.warn(Diagnostic::at(0..text.len(), message).advise(Advice::GiveAlphabet));
    Ok(alphabet)
}

/// A file with a regex alone.
pub(super) fn regex_file(text: &str, options: &Options, notes: &mut Notes) -> Result<Body> {
    if let Some((_, rest)) = text.trim().split_once('\n') {
        let span = span_in(text, rest.trim_start()).unwrap_or_default();
        return Err(Error::at(span, "this line follows the regex").help(
            "a regex must stand alone on one line, with no title; \
             a spec has keys such as `regex:` or `transitions:`",
        ));
    }
    if let Some(before) = text.trim_end().strip_suffix('.')
        && !before.is_empty()
        && !before.ends_with(['\\', '.'])
    {
        let full_stop = before.len()..before.len() + 1;
        let warning = Diagnostic::at(full_stop, "the `.` at the end is read as any one symbol");
        notes.warn(warning.help("if it ends a sentence, remove it; any symbol is also written Σ"));
    }
    // Markdown's code: `a*b`.
    if alphabet_if_wrapped(text, '`', options).is_some() && text.matches('`').count() == 2 {
        let code = text.split('`').nth(1).unwrap_or_default();
        let start = span_in(text, code).unwrap_or_default().start;
        let parse = |notes: &mut Notes| expression(code, Format::Regex, options, notes);
        return embedded(notes, |offset| start + offset, parse);
    }
    expression(text, Format::Regex, options, notes)
}

/// Runs a parser on a part of a file, and moves the spans of all that it says by `locate`.
pub(super) fn embedded<T>(
    notes: &mut Notes,
    locate: impl Fn(usize) -> usize,
    parse: impl FnOnce(&mut Notes) -> Result<T>,
) -> Result<T> {
    let shift = |note: &mut Diagnostic| {
        if let Some(span) = &mut note.span {
            *span = locate(span.start)..locate(span.end);
        }
    };
    let mut inner = Notes::default();
    let parsed = parse(&mut inner);
    let parsed = inner.finish(parsed).map_err(|error| error.map(shift));
    for mut warning in inner.warnings {
        shift(&mut warning);
        notes.warn(warning);
    }
    parsed
}
