//! The label of a JFLAP transition. JFLAP reads it as a string, which is often not what its author
//! meant.
//!
//! The *strict* reading is JFLAP's: a label is one word, or a range such as `[0-9]`. The *lenient*
//! reading takes it for a choice among its *parts*, which have commas between them, and warns
//! wherever that differs from the strict one. It also reads a regex.

use std::ops::RangeInclusive;

use itertools::Itertools;

use super::regex_label;
use crate::automata::Word;
use crate::base::limits::RANGE;
use crate::base::text::{is_invisible, quoted, spells_empty_word};
use crate::base::{Advice, Diagnostic, Error, Notes, Result, Span};
use crate::formats::Options;
use crate::formats::sketch::Sketch;
use crate::notation::regex::Regex;

pub(super) enum Label {
    /// A choice among these.
    Words(Vec<Word>),
    Regex(Regex),
}

pub(super) fn read(
    label: &str,
    span: &Span,
    options: &Options,
    sketch: &mut Sketch,
    notes: &mut Notes,
) -> Result<Label> {
    if options.jflap_strict {
        return strict_words(label, span, sketch).map(Label::Words);
    }
    let is_lone_symbol = label.chars().count() == 1 && !is_empty_word(label, sketch);
    if label.is_empty() || is_lone_symbol {
        return words_of_part(label, span, sketch).map(Label::Words);
    }
    let packed = label.replace(|c: char| c.is_whitespace() || is_invisible(c), "");
    if parts(&packed).into_iter().any(looks_like_pattern)
        && let Some(regex) = regex_label::parse(&packed, sketch)
    {
        warn_of_departure(
            label,
            "a regex",
            "to run it in JFLAP, draw a transition for each symbol",
            span,
            notes,
        );
        return Ok(Label::Regex(regex));
    }
    lenient_words(label, &packed, span, sketch, notes).map(Label::Words)
}

/// JFLAP takes any label with a `[` for a range, from the first to the third character after that,
/// and ignores the rest of the label.
fn strict_words(label: &str, span: &Span, sketch: &mut Sketch) -> Result<Vec<Word>> {
    if let Some((_, after)) = label.split_once('[')
        && let [first, _, last] = after.chars().take(3).collect::<Vec<_>>()[..]
    {
        return words_of_range(first..=last, span, sketch);
    }
    words_of_part(label, span, sketch)
}

/// The symbols of a range, or else one word.
fn words_of_part(part: &str, span: &Span, sketch: &mut Sketch) -> Result<Vec<Word>> {
    if let Some(range) = range(part) {
        return words_of_range(range, span, sketch);
    }
    let word = part.chars().map(|c| sketch.symbol(&c.to_string(), span));
    Ok(vec![word.collect::<Result<Word>>()?])
}

fn words_of_range(
    range: RangeInclusive<char>,
    span: &Span,
    sketch: &mut Sketch,
) -> Result<Vec<Word>> {
    check_size(range.clone().count(), span)?;
    range
        .map(|c| Ok(vec![sketch.symbol(&c.to_string(), span)?]))
        .collect()
}

fn check_size(words: usize, span: &Span) -> Result<()> {
    if words > RANGE {
        let message = format!("this range is over the limit of {RANGE} symbols");
        return Err(Error::at(span.clone(), message).help("split it"));
    }
    Ok(())
}

/// The characters of `[x-y]`. Unlike other drawings, JFLAP has just one range in a label, and any
/// characters at its ends.
fn range(label: &str) -> Option<RangeInclusive<char>> {
    let ('[', first, '-', last, ']') = label.chars().collect_tuple()? else {
        return None;
    };
    (first <= last).then_some(first..=last)
}

fn is_empty_word(text: &str, sketch: &Sketch) -> bool {
    spells_empty_word(text) && !sketch.is_stated(text)
}

fn lenient_words(
    label: &str,
    packed: &str,
    span: &Span,
    sketch: &mut Sketch,
    notes: &mut Notes,
) -> Result<Vec<Word>> {
    let parts = parts(packed);
    if let Some(pattern) = parts.iter().find(|part| looks_like_pattern(part)) {
        let message = format!(
            "{} looks like a regex or a range, which JFLAP would read letter by letter",
            quoted(pattern)
        );
        let help = "draw a transition for each symbol, or write a range as [0-9]";
        return Err(Error::at(span.clone(), message)
            .help(help)
            .advise(Advice::ReadJflapStrictly));
    }
    if parts.is_empty() && !packed.is_empty() {
        let message = format!("the label {} has only commas", quoted(label));
        let error = Error::at(span.clone(), message).help("type its symbol");
        return Err(error.advise(Advice::ReadJflapStrictly));
    }
    warn_of_reading(label, &parts, span, sketch, notes);

    if parts.is_empty() {
        return Ok(vec![Word::new()]);
    }
    let mut words = Vec::new();
    for part in parts {
        if is_empty_word(part, sketch) {
            words.push(Word::new());
        } else {
            words.extend(words_of_part(part, span, sketch)?);
        }
        check_size(words.len(), span)?;
    }
    Ok(words)
}

/// The parts of a label without its spaces. A comma alone is a symbol.
fn parts(packed: &str) -> Vec<&str> {
    if packed == "," {
        return vec![","];
    }
    packed.split(',').filter(|part| !part.is_empty()).collect()
}

fn warn_of_departure(label: &str, reading: &str, help: &str, span: &Span, notes: &mut Notes) {
    let message = format!(
        "the label {} is read as {reading}, \
         though JFLAP takes each of its characters for a symbol",
        quoted(label)
    );
    let warning = Diagnostic::at(span.clone(), message).help(help);
    notes.warn(warning.advise(Advice::ReadJflapStrictly));
}

/// Warns where the reading of a label is not JFLAP's, and where it may not be the author's.
fn warn_of_reading(label: &str, parts: &[&str], span: &Span, sketch: &Sketch, notes: &mut Notes) {
    let mut warn = |reading: &str, help: &str| warn_of_departure(label, reading, help, span, notes);
    match *parts {
        [] => warn("an ε-move", "leave the label empty"),
        [part] if is_empty_word(part, sketch) => warn("an ε-move", "leave the label empty"),
        [part] if part != label => warn(&quoted(part), "remove the stray space or comma"),
        [_] => {}
        _ => warn("a choice", "draw a transition for each"),
    }
    if parts.iter().any(|part| may_be_meant_as_choice(part)) {
        let label = quoted(label);
        let message = format!("the label {label} is read letter by letter, as JFLAP reads it");
        let help = "for a choice, draw a transition for each symbol; a range is written [a-z]";
        notes.warn(Diagnostic::at(span.clone(), message).help(help));
    }
}

/// Such as `a+b`, `0..9` and `[ab]`, which are hardly ever meant letter by letter.
fn looks_like_pattern(part: &str) -> bool {
    let has_operand = part.contains(char::is_alphanumeric);
    let has_operator = part.contains(['+', '*', '∗', '|', '∪', '…', '['])
        || part.contains("..")
        || part.starts_with('{');
    part.chars().count() > 1 && has_operand && has_operator && range(part).is_none()
}

/// Such as `a-z` and `0/1`, which may be words all the same.
fn may_be_meant_as_choice(part: &str) -> bool {
    part.chars().count() > 2 && part.contains(['-', ';', '/', '(']) && range(part).is_none()
}
