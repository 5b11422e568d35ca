//! Mata's explicit format: the header `@NFA-explicit`, *key lines* such as `%Initial …` and
//! `%Final …`, and a transition a line as `source symbol target`.

mod tokens;
mod write;

use std::borrow::Cow;

use hashbrown::HashSet;

use super::Options;
use super::sketch::Sketch;
use crate::automata::{Alphabet, EPSILON, StateId};
use crate::base::text::{quoted, span_in};
use crate::base::{Error, Notes, Result, Span};
use crate::operand::Body;
use tokens::{tokens, values};
pub(super) use write::write;

pub(super) fn read(text: &str, options: &Options, notes: &mut Notes) -> Result<Body> {
    // These two keys may stand below the transitions that they bear on.
    let epsilons: HashSet<_> = values_of(text, "%Epsilon").into_iter().collect();
    let listed: Alphabet = values_of(text, "%Alphabet-enum")
        .into_iter()
        .filter(|symbol| !epsilons.contains(symbol))
        .collect();
    let stated = if listed.len() > 0 {
        Some(&listed)
    } else {
        options.stated()
    };
    let mut reader = MataReader {
        text,
        epsilons,
        sketch: Sketch::new(stated),
        notes,
    };

    let mut lines = content_lines(text);
    if let Some(first) = lines.next() {
        reader.check_header(first)?;
    }
    // Key lines wait, so that states are numbered in the order of the transitions.
    let mut key_lines = Vec::new();
    for line in lines {
        if line.starts_with('@') {
            return Err(reader.unreadable_section(line));
        } else if line.starts_with('%') {
            key_lines.push(line);
        } else {
            reader.transition(line);
        }
    }
    for line in &key_lines {
        reader.key_line(line);
    }
    for required in ["%Initial", "%Final"] {
        let is_given = |line: &&str| lower_key(line).eq_ignore_ascii_case(required);
        if !key_lines.iter().any(is_given) {
            let error = Error::at(0..0, format!("{required} is missing"));
            reader
                .notes
                .error(error.help(format!("add a line such as `{required} q0`")));
        }
    }
    Ok(reader.sketch.finish())
}

/// The lines that are neither blank nor comments, trimmed.
fn content_lines(text: &str) -> impl Iterator<Item = &str> {
    text.lines()
        .map(str::trim)
        .filter(|line| !line.is_empty() && !line.starts_with('#'))
}

fn first_word(line: &str) -> Cow<'_, str> {
    tokens(line).next().unwrap_or_default()
}

/// The key of a key line or of a header, in lower case.
fn lower_key(line: &str) -> String {
    first_word(line).to_lowercase()
}

/// The values of all lines with this key.
fn values_of<'a>(text: &'a str, key: &str) -> Vec<Cow<'a, str>> {
    content_lines(text)
        .filter(|line| line.starts_with('%') && first_word(line).eq_ignore_ascii_case(key))
        .flat_map(values)
        .collect()
}

struct MataReader<'a> {
    text: &'a str,
    /// The symbols that stand for ε.
    epsilons: HashSet<Cow<'a, str>>,
    sketch: Sketch,
    notes: &'a mut Notes,
}

impl MataReader<'_> {
    fn span(&self, line: &str) -> Span {
        span_in(self.text, line).unwrap_or_default()
    }

    fn check_header(&self, line: &str) -> Result<()> {
        if !line.starts_with('@') {
            let error = Error::at(self.span(line), "a Mata file begins with @NFA-explicit");
            return Err(error.help("add that line; put # before a title"));
        }
        match lower_key(line).as_str() {
            "@nfa-explicit" | "@dfa-explicit" => Ok(()),
            _ => Err(self.unreadable_section(line)),
        }
    }

    fn unreadable_section(&self, header: &str) -> Error {
        let message = format!("the section {} cannot be read", quoted(&first_word(header)));
        Error::at(self.span(header), message).help("a file must hold one @NFA-explicit section")
    }

    fn transition(&mut self, line: &str) {
        let span = self.span(line);
        let Some([source, symbol, target]) = three_words(line) else {
            let error = Error::at(span, "this line is not a transition");
            self.notes
                .error(error.help("write it as `source symbol target`"));
            return;
        };
        let symbol = if self.epsilons.contains(&symbol) {
            Some(EPSILON)
        } else {
            self.notes.keep(self.sketch.symbol(&symbol, &span))
        };
        let source = self.sketch.state(&source);
        let target = self.sketch.state(&target);
        if let Some(symbol) = symbol {
            self.sketch.builder.add_move(source, symbol, target);
        }
    }

    fn key_line(&mut self, line: &str) {
        match lower_key(line).as_str() {
            "%initial" => {
                for state in self.listed_states(line) {
                    self.sketch.builder.start(state);
                }
            }
            "%final" => {
                for state in self.listed_states(line) {
                    self.sketch.builder.accept(state);
                }
            }
            // These have been read already, or do not change the language.
            "%epsilon" | "%name" => {}
            key if key.starts_with("%alphabet") || key.starts_with("%states") => {}
            key => {
                let error = Error::at(self.span(line), format!("there is no key {}", quoted(key)));
                self.notes
                    .error(error.help("the keys are %Alphabet-auto, %Initial and %Final"));
            }
        }
    }

    /// The states of a key line. Mata allows a Boolean formula there; only a disjunction, `p | q`,
    /// is as good as a list.
    fn listed_states(&mut self, line: &str) -> Vec<StateId> {
        let mut names = values(line);
        names.retain(|name| name != "|");
        let is_formula = |name: &str| name.starts_with(['!', '&', '(', '\\']) || name.contains(',');
        if names.iter().any(|name| is_formula(name)) {
            let message = "states must be listed here, and not given by a formula";
            let help = "put spaces between them, on one line";
            self.notes
                .error(Error::at(self.span(line), message).help(help));
            return Vec::new();
        }
        names.iter().map(|name| self.sketch.state(name)).collect()
    }
}

/// The words of a line that has three before any comment.
fn three_words(line: &str) -> Option<[Cow<'_, str>; 3]> {
    let mut words = tokens(line);
    let three = [words.next()?, words.next()?, words.next()?];
    match words.next() {
        Some(extra) if !extra.starts_with('#') => None,
        _ => Some(three),
    }
}
