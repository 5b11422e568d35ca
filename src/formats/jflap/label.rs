//! The label of a JFLAP transition. JFLAP reads it as a string, which is often not what its author meant.

use itertools::Itertools;

use crate::automata::Word;
use crate::base::limits::RANGE;
use crate::base::text::{is_invisible, quoted, spells_empty_word};
use crate::base::{Advice, Diagnostic, Error, Notes, Result, Span};
use crate::formats::sketch::Sketch;

/// The words that the label stands for.
pub(super) fn read(
    label: &str,
    span: &Span,
    is_strict: bool,
    sketch: &mut Sketch,
    notes: &mut Notes,
) -> Result<Vec<Word>> {
    let mut warn = |reading: &str, advice: &str| {
        let message = format!(
            "the label {} is read as {reading}, though JFLAP takes each of its characters for a symbol",
            quoted(label)
        );
        notes.warn(
            Diagnostic::at(span.clone(), message)
                .help(advice)
                .advise(Advice::ReadJflapStrictly),
        );
    };
    let is_empty_word = |text: &str| spells_empty_word(text) && !sketch.is_stated(text);
    let words =
        if is_strict || label.is_empty() || label.chars().count() == 1 && !is_empty_word(label) {
            range(label).unwrap_or_else(|| vec![label.to_owned()])
        } else {
            let packed: String = label
                .chars()
                .filter(|&c| !c.is_whitespace() && !is_invisible(c))
                .collect();
            let parts = if packed == "," {
                vec![","]
            } else {
                packed
                    .split(',')
                    .filter(|part| !part.is_empty())
                    .collect_vec()
            };
            if let Some(odd) = parts
                .iter()
                .find(|part| range(part).is_none() && looks_like_pattern(part))
            {
                return Err(Error::at(
                    span.clone(),
                    format!(
                        "{} looks like a regex or a range, which JFLAP would read letter by letter",
                        quoted(odd)
                    ),
                )
                .help("draw a transition for each symbol, or write a range as [0-9]")
                .advise(Advice::ReadJflapStrictly));
            }
            if parts.is_empty() && !packed.is_empty() {
                return Err(Error::at(
                    span.clone(),
                    format!("the label {} has only commas", quoted(label)),
                )
                .help("type its symbol")
                .advise(Advice::ReadJflapStrictly));
            }
            match parts[..] {
                [] => warn("an ε-move", "leave the label empty"),
                [part] if is_empty_word(part) => warn("an ε-move", "leave the label empty"),
                [part] if part != label => warn(&quoted(part), "remove the stray space or comma"),
                [_] => {}
                _ => warn("a choice", "draw a transition for each"),
            }
            if parts.iter().any(|part| {
                part.chars().count() > 2
                    && range(part).is_none()
                    && part.contains(['-', ';', '/', '('])
            }) {
                let warning = Diagnostic::at(
                    span.clone(),
                    format!(
                        "the label {} is read letter by letter, as JFLAP reads it",
                        quoted(label)
                    ),
                );
                notes.warn(warning.help(
                    "for a choice, draw a transition for each symbol; a range is written [a-z]",
                ));
            }
            let words = |part: &str| {
                range(part).unwrap_or_else(|| {
                    vec![if is_empty_word(part) {
                        String::new()
                    } else {
                        part.to_owned()
                    }]
                })
            };
            if parts.is_empty() {
                vec![String::new()]
            } else {
                parts.into_iter().flat_map(words).collect()
            }
        };
    if words.len() > RANGE {
        return Err(Error::at(
            span.clone(),
            format!("this range is over the limit of {RANGE} symbols"),
        )
        .help("split it"));
    }
    words
        .iter()
        .map(|word| {
            word.chars()
                .map(|c| sketch.symbol(&c.to_string(), span))
                .collect()
        })
        .collect()
}

/// The symbols of `[x-y]`, up to one more than the limit.
fn range(label: &str) -> Option<Vec<String>> {
    let ('[', first, '-', last, ']') = label.chars().collect_tuple()? else {
        return None;
    };
    (first <= last).then(|| (first..=last).take(RANGE + 1).map_into().collect())
}

fn looks_like_pattern(part: &str) -> bool {
    let has_operand = part.contains(char::is_alphanumeric);
    part.chars().count() > 1
        && has_operand
        && (part.contains(['+', '*', '|', '∪', '…'])
            || part.contains("..")
            || part.starts_with(['[', '{']))
}
