//! The older text format of David Doty's simulator: `states = {p,q}`, …, `delta =`, and then rules
//! such as `p,0 -> q;`. A key's value runs on to the next key, and `//` begins a comment.

use hashbrown::HashMap;

use super::Options;
use super::sketch::Sketch;
use crate::automata::{Alphabet, StateId};
use crate::base::text::{quoted, span_in, suggest};
use crate::base::{Budget, Error, Notes, Result, Span};
use crate::operand::Body;

const KEYS: [&str; 5] = [
    "states",
    "input_alphabet",
    "start_state",
    "accept_states",
    "delta",
];

/// The lines of the value of each of the [`KEYS`] that a file has.
type LinesByKey<'a> = HashMap<&'static str, Vec<&'a str>>;

pub(super) fn is_key(text: &str) -> bool {
    find_key(text).is_some()
}

fn find_key(typed: &str) -> Option<&'static str> {
    KEYS.into_iter()
        .find(|key| key.eq_ignore_ascii_case(typed.trim()))
}

pub(super) fn read(text: &str, options: &Options, notes: &mut Notes) -> Result<Body> {
    let values = lines_by_key(text, notes)?;
    let required = |key: &str| {
        let missing = || Error::at(0..0, format!("`{key}` is missing")).help("add it");
        values.get(key).ok_or_else(missing)
    };
    let listed: Option<Alphabet> = values
        .get("input_alphabet")
        .map(|lines| names(lines).into_iter().collect());
    let mut reader = DotyReader {
        text,
        sketch: Sketch::new(listed.as_ref().or(options.stated())),
        notes,
    };
    for name in names(required("states")?) {
        reader.sketch.state(name);
    }

    let starts = names(required("start_state")?);
    if starts.is_empty() {
        let error = Error::at(0..0, "there is no start state");
        reader
            .notes
            .error(error.help("name one after `start_state =`"));
    }
    for state in reader.states(&starts) {
        reader.sketch.builder.start(state);
    }
    let accepting = names(required("accept_states")?);
    for state in reader.states(&accepting) {
        reader.sketch.builder.accept(state);
    }

    let rules = required("delta")?.iter().flat_map(|line| line.split(';'));
    let budget = options.limits.budget();
    for rule in rules.map(str::trim).filter(|rule| !rule.is_empty()) {
        reader.add_rule(rule, &budget)?;
    }
    Ok(reader.sketch.finish())
}

fn lines_by_key<'a>(text: &'a str, notes: &mut Notes) -> Result<LinesByKey<'a>> {
    let mut values = LinesByKey::new();
    let mut current_key = None;
    for line in text.lines() {
        let line = line.split_once("//").map_or(line, |(code, _)| code).trim();
        if line.is_empty() {
            continue;
        }
        if let Some((typed, value)) = key_and_value(line) {
            let Some(key) = find_key(typed) else {
                let message = format!("there is no key {}", quoted(typed.trim()));
                let help = suggest(typed.trim(), KEYS, "only a DFA or an NFA can be read");
                return Err(Error::at(span_of(text, typed), message).help(help));
            };
            if values.insert(key, vec![value]).is_some() {
                let error = Error::at(span_of(text, typed), format!("`{key}` is given twice"));
                notes.error(error.help("keep one"));
            }
            current_key = Some(key);
        } else if let Some(key) = current_key {
            values.entry(key).or_default().push(line);
        } else {
            let error = Error::at(span_of(text, line), "this line is not `key = value`");
            notes.error(error.help("if it is a title, put // before it"));
        }
    }
    Ok(values)
}

/// A key is a word, so that a rule on the symbol `=` is not taken for one.
fn key_and_value(line: &str) -> Option<(&str, &str)> {
    let is_word = |key: &str| key.chars().all(|c| c.is_alphabetic() || c == '_');
    line.split_once('=').filter(|(key, _)| is_word(key.trim()))
}

/// The names in `{p, q}`, or a name alone.
fn names<'a>(lines: &[&'a str]) -> Vec<&'a str> {
    let is_separator = |c: char| "{},;".contains(c) || c.is_whitespace();
    lines
        .iter()
        .flat_map(|line| line.split(is_separator))
        .filter(|name| !name.is_empty())
        .collect()
}

fn span_of(text: &str, part: &str) -> Span {
    span_in(text, part).unwrap_or_default()
}

/// The parts of `source,label -> targets`, as they were typed.
struct DotyRule<'a> {
    source: &'a str,
    label: &'a str,
    targets: &'a str,
}

impl<'a> DotyRule<'a> {
    fn parse(rule: &'a str) -> Option<Self> {
        let (left, targets) = rule.split_once("->").or_else(|| rule.split_once('→'))?;
        let (source, label) = left.split_once(',')?;
        if targets.trim().is_empty() {
            return None;
        }
        Some(Self {
            source,
            label,
            targets,
        })
    }
}

struct DotyReader<'a> {
    text: &'a str,
    sketch: Sketch,
    notes: &'a mut Notes,
}

impl DotyReader<'_> {
    fn add_rule(&mut self, typed: &str, budget: &Budget) -> Result<()> {
        let Some(rule) = DotyRule::parse(typed) else {
            let error = Error::at(span_of(self.text, typed), "this is not a transition");
            self.notes
                .error(error.help("write it as p,0 -> q; or p,1 -> {p,q};"));
            return Ok(());
        };
        let label_span = span_of(self.text, rule.label);
        let symbols = self.sketch.label(rule.label.trim(), &label_span);
        let symbols = self.notes.keep(symbols).unwrap_or_default();
        let source = self.state(rule.source.trim());
        let targets = self.states(&names(&[rule.targets]));
        let Some(source) = source else {
            return Ok(());
        };
        self.sketch.add_moves(source, &symbols, &targets, budget)
    }

    fn states(&mut self, names: &[&str]) -> Vec<StateId> {
        names.iter().filter_map(|name| self.state(name)).collect()
    }

    /// The state of this name, or `None` with an error noted.
    fn state(&mut self, name: &str) -> Option<StateId> {
        let state = self.sketch.find(name);
        // A suggestion looks at every state, so none is made for an error that will not be shown.
        if state.is_none() && !self.notes.is_full() {
            let message = format!("there is no state {}", quoted(name));
            let help = suggest(name, self.sketch.names(), "add it to `states`");
            self.notes
                .error(Error::at(span_of(self.text, name), message).help(help));
        }
        state
    }
}
