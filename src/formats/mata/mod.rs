//! Mata's explicit format: the header `@NFA-explicit`, *key lines* such as `%Initial …` and
//! `%Final …`, and a transition a line as `source symbol target`.

mod formula;
mod tokens;
mod write;

use std::borrow::Cow;

use hashbrown::HashSet;
use itertools::Itertools;

use super::Options;
use super::sketch::Sketch;
use crate::automata::{Alphabet, EPSILON, StateId, Symbol};
use crate::base::text::{quoted, span_in, spells_empty_word};
use crate::base::{Diagnostic, Error, Notes, Result, Span};
use crate::operand::Body;
use formula::Listed;
use tokens::{Token, content_lines, tokens};
pub(super) use write::write;

/// Mata's ε is its highest symbol, and it prints that as a number.
const MATAS_EPSILON: &str = "4294967295";

pub(super) fn read(text: &str, options: &Options, notes: &mut Notes) -> Result<Body> {
    // These two keys may stand below the transitions that they bear on.
    let key_lines: Vec<&str> = content_lines(text)
        .filter(|line| line.starts_with('%'))
        .collect();
    let epsilons: HashSet<_> = match formula_of(text, &key_lines, "%Epsilon")? {
        Some(Listed::These(symbols)) => symbols.into_iter().collect(),
        Some(Listed::AllBut(_)) => return Err(not_a_list(text, &key_lines, "%Epsilon")),
        None => HashSet::new(),
    };
    let listed: Alphabet = with_key(&key_lines, "%Alphabet-enum")
        .flat_map(|line| tokens(line).skip(1))
        .map(|token| token.text)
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
        doubted: HashSet::new(),
        sketch: Sketch::new(stated),
        notes,
    };

    let mut lines = content_lines(text);
    if let Some(first) = lines.next() {
        reader.check_header(first)?;
    }
    for line in lines {
        if line.starts_with('@') {
            return Err(reader.unreadable_section(line));
        } else if line.starts_with('%') {
            reader.check_key(line);
        } else {
            reader.transition(line);
        }
    }
    // These come last, so that states are numbered in the order of the transitions.
    let outcomes = [
        reader.initial_states(&key_lines),
        reader.final_states(&key_lines),
    ];
    for outcome in outcomes {
        reader.notes.keep(outcome);
    }
    Ok(reader.sketch.finish())
}

fn first_word(line: &str) -> Cow<'_, str> {
    tokens(line)
        .next()
        .map(|token| token.text)
        .unwrap_or_default()
}

/// The key of a key line or of a header, in lower case.
fn lower_key(line: &str) -> String {
    first_word(line).to_lowercase()
}

fn with_key<'a>(key_lines: &[&'a str], key: &str) -> impl Iterator<Item = &'a str> {
    let lines = key_lines.iter().copied();
    lines.filter(move |line| first_word(line).eq_ignore_ascii_case(key))
}

/// What all lines with this key list together, if there is one.
fn formula_of<'a>(text: &str, key_lines: &[&'a str], key: &str) -> Result<Option<Listed<'a>>> {
    if with_key(key_lines, key).next().is_none() {
        return Ok(None);
    }
    let words: Vec<_> = with_key(key_lines, key).flat_map(tokens::formula).collect();
    match formula::listed(&words) {
        Some(listed) => Ok(Some(listed)),
        None => Err(not_a_list(text, key_lines, key)),
    }
}

fn not_a_list(text: &str, key_lines: &[&str], key: &str) -> Error {
    let line = with_key(key_lines, key).next().unwrap_or_default();
    let message = format!("{key} must have a list here, and not a formula");
    Error::at(span_in(text, line).unwrap_or_default(), message)
        .help("put spaces between the names, and quotes around one that has a sign in it")
}

struct MataReader<'a> {
    text: &'a str,
    /// The symbols that stand for ε.
    epsilons: HashSet<Cow<'a, str>>,
    /// The symbols that have had a warning.
    doubted: HashSet<Cow<'a, str>>,
    sketch: Sketch,
    notes: &'a mut Notes,
}

impl<'a> MataReader<'a> {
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

    fn transition(&mut self, line: &'a str) {
        let span = self.span(line);
        let Some([source, symbol, target]) = three_words(line) else {
            let error = Error::at(span, "this line is not a transition");
            self.notes
                .error(error.help("write it as `source symbol target`"));
            return;
        };
        if is_formula(&source) || is_formula(&target) {
            let error = Error::at(
                span,
                "a transition has one source and one target, not a formula",
            );
            self.notes
                .error(error.help("write a line for each, or put the name in quotes"));
            return;
        }
        let symbol = self.symbol(symbol, &span);
        let source = self.sketch.state(&source.text);
        let target = self.sketch.state(&target.text);
        if let Some(symbol) = symbol {
            self.sketch.builder.add_move(source, symbol, target);
        }
    }

    fn symbol(&mut self, token: Token<'a>, span: &Span) -> Option<Symbol> {
        let name = token.text;
        if self.epsilons.contains(&name) {
            return Some(EPSILON);
        }
        if token.is_quoted || self.sketch.is_stated(&name) {
            return self.notes.keep(self.sketch.symbol(&name, span));
        }
        let is_epsilon = name == MATAS_EPSILON;
        let has_sign = name.len() > 1 && name.contains(['|', '&', '!', '(', '[', ',', '\\']);
        let doubt = if is_epsilon {
            Some(("ε, as Mata prints it", "put it in quotes if it is a symbol"))
        } else if spells_empty_word(&name) {
            Some((
                "a symbol",
                "for ε-moves, name it in a line that begins with %Epsilon",
            ))
        } else if has_sign {
            Some((
                "one symbol",
                "write a line for each symbol, or put this one in quotes",
            ))
        } else {
            None
        };
        if let Some((reading, help)) = doubt
            && self.doubted.insert(name.clone())
        {
            let message = format!("{} is read as {reading}", quoted(&name));
            self.notes
                .warn(Diagnostic::at(span.clone(), message).help(help));
        }
        if is_epsilon {
            return Some(EPSILON);
        }
        self.notes.keep(self.sketch.symbol(&name, span))
    }

    fn check_key(&mut self, line: &str) {
        match lower_key(line).as_str() {
            "%initial" | "%final" | "%epsilon" | "%name" => {}
            key if key.starts_with("%alphabet") || key.starts_with("%states") => {}
            key => {
                let error = Error::at(self.span(line), format!("there is no key {}", quoted(key)));
                self.notes
                    .error(error.help("the keys are %Alphabet-auto, %Initial and %Final"));
            }
        }
    }

    fn initial_states(&mut self, key_lines: &[&str]) -> Result<()> {
        let names = match formula_of(self.text, key_lines, "%Initial")? {
            Some(Listed::These(names)) => names,
            Some(Listed::AllBut(_)) => return Err(not_a_list(self.text, key_lines, "%Initial")),
            // This is how Mata writes an automaton without states.
            None if self.sketch.names().next().is_none()
                && with_key(key_lines, "%Final").next().is_none() =>
            {
                Vec::new()
            }
            None => {
                let error = Error::at(0..0, "%Initial is missing");
                return Err(error.help("add a line such as `%Initial q0`"));
            }
        };
        for name in names {
            let state = self.sketch.state(&name);
            self.sketch.builder.start(state);
        }
        Ok(())
    }

    fn final_states(&mut self, key_lines: &[&str]) -> Result<()> {
        let states: Vec<StateId> = match formula_of(self.text, key_lines, "%Final")? {
            Some(Listed::These(names)) => {
                // Older files have the constants without their backslash.
                if let [name] = &names[..]
                    && name == "true"
                    && self.sketch.find(name).is_none()
                {
                    self.all_states_but(&[])
                } else {
                    names.iter().map(|name| self.sketch.state(name)).collect()
                }
            }
            Some(Listed::AllBut(names)) => self.all_states_but(&names),
            None => {
                let warning = Diagnostic::new("there is no %Final, so no state accepts");
                self.notes
                    .warn(warning.help("if one should, add a line such as `%Final q1`"));
                Vec::new()
            }
        };
        for state in states {
            self.sketch.builder.accept(state);
        }
        Ok(())
    }

    fn all_states_but(&self, names: &[Cow<'_, str>]) -> Vec<StateId> {
        let excluded: HashSet<&str> = names.iter().map(AsRef::as_ref).collect();
        let states = (0..).zip(self.sketch.names());
        states
            .filter(|(_, name)| !excluded.contains(name))
            .map(|(state, _)| state)
            .collect()
    }
}

fn is_formula(state: &Token<'_>) -> bool {
    !state.is_quoted && (state.text.contains(['|', '&']) || state.text.starts_with(['!', '\\']))
}

/// The words of a line that has three before any comment.
fn three_words(line: &str) -> Option<[Token<'_>; 3]> {
    if let Some(three) = tokens(line).collect_array() {
        return Some(three);
    }
    // A `#` in the symbol can begin no comment, as the target is still to come.
    let [source, symbol, target] = line.split_whitespace().collect_array()?;
    if !symbol.contains('#') || source.contains('#') || line.contains(['"', '\n']) {
        return None;
    }
    let symbol = Token {
        text: symbol.into(),
        is_quoted: false,
    };
    Some([tokens(source).next()?, symbol, tokens(target).next()?])
}
