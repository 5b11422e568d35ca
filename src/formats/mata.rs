//! Mata's explicit format: `@NFA-explicit`, `%Initial …`, `%Final …`, and a transition a line as `source symbol target`.

use std::borrow::Cow;
use std::fmt::Write;

use itertools::Itertools;

use super::Options;
use super::sketch::Sketch;
use crate::automata::{Alphabet, Automaton, EPSILON, Stepper};
use crate::base::text::{is_invisible, is_unprintable, quoted, span_in};
use crate::base::{Budget, Error, Notes, Result};
use crate::operand::Body;

/// The words of a line. One in double quotes may have spaces and escapes.
fn tokens(mut line: &str) -> impl Iterator<Item = Cow<'_, str>> {
    std::iter::from_fn(move || {
        line = line.trim_start();
        if line.starts_with('"') {
            let mut strings = serde_json::Deserializer::from_str(line).into_iter::<String>();
            if let Some(Ok(text)) = strings.next() {
                line = &line[strings.byte_offset()..];
                return Some(text.into());
            }
        }
        let token;
        (token, line) = line.split_once(char::is_whitespace).unwrap_or((line, ""));
        (!token.is_empty()).then_some(token.into())
    })
}

/// The words of a `%` line after its key, up to any comment. A `#` in quotes begins none.
fn values(line: &str) -> impl Iterator<Item = Cow<'_, str>> {
    tokens(line)
        .skip(1)
        .take_while(|token| !matches!(token, Cow::Borrowed(text) if text.starts_with('#')))
}

pub(super) fn read(text: &str, options: &Options, notes: &mut Notes) -> Result<Body> {
    let span = |part: &str| span_in(text, part).unwrap_or_default();
    let lines = text
        .lines()
        .map(str::trim)
        .filter(|line| !line.is_empty() && !line.starts_with('#'));
    let listed_by = |key: &'static str| {
        let keyed = lines.clone().filter(move |line| {
            line.starts_with('%')
                && tokens(line)
                    .next()
                    .is_some_and(|first| first.eq_ignore_ascii_case(key))
        });
        keyed.flat_map(values)
    };
    let epsilons = listed_by("%Epsilon").collect_vec();
    let listed: Alphabet = listed_by("%Alphabet-enum")
        .filter(|symbol| !epsilons.contains(symbol))
        .collect();
    let mut sketch = Sketch::new(
        Some(&listed)
            .filter(|listed| listed.len() > 0)
            .or(options.stated()),
    );
    let (mut has_header, mut keys) = (false, Vec::new());
    for line in lines.clone() {
        let mut words = tokens(line);
        let [first, symbol, target, extra] = std::array::from_fn(|_| words.next());
        let first = first.unwrap_or_default();
        if line.starts_with('@') {
            if std::mem::replace(&mut has_header, true)
                || !["@nfa-explicit", "@dfa-explicit"].contains(&first.to_lowercase().as_str())
            {
                return Err(Error::at(
                    span(line),
                    format!("the section {} cannot be read", quoted(&first)),
                )
                .help("a file must hold one @NFA-explicit section"));
            }
        } else if !has_header {
            return Err(
                Error::at(span(line), "a Mata file begins with @NFA-explicit")
                    .help("add that line; put # before a title"),
            );
        } else if line.starts_with('%') {
            keys.push((first.to_lowercase(), line));
        } else if let (Some(symbol), Some(target), true) = (
            symbol,
            target,
            extra.is_none_or(|extra| extra.starts_with('#')),
        ) {
            let symbol = if epsilons.contains(&symbol) {
                Some(EPSILON)
            } else {
                notes.keep(sketch.symbol(&symbol, &span(line)))
            };
            let (source, target) = (sketch.state(&first), sketch.state(&target));
            symbol.inspect(|&symbol| sketch.builder.add_move(source, symbol, target));
        } else {
            notes.error(
                Error::at(span(line), "this line is not a transition")
                    .help("write it as `source symbol target`"),
            );
        }
    }
    for (key, line) in &keys {
        let names = || values(line).filter(|name| name != "|");
        match key.as_str() {
            "%initial" | "%final"
                if names()
                    .any(|name| name.starts_with(['!', '&', '(', '\\']) || name.contains(',')) =>
            {
                notes.error(
                    Error::at(
                        span(line),
                        "states must be listed here, and not given by a formula",
                    )
                    .help("put spaces between them, on one line"),
                );
            }
            "%initial" | "%final" => {
                for state in names().map(|name| sketch.state(&name)).collect_vec() {
                    if key == "%initial" {
                        sketch.builder.start(state)
                    } else {
                        sketch.builder.accept(state)
                    }
                }
            }
            _ if key.starts_with("%alphabet")
                || key.starts_with("%states")
                || ["%epsilon", "%name"].contains(&key.as_str()) => {}
            _ => notes.error(
                Error::at(span(line), format!("there is no key {}", quoted(key)))
                    .help("the keys are %Alphabet-auto, %Initial and %Final"),
            ),
        }
    }
    for key in ["%Initial", "%Final"].into_iter().filter(|key| {
        !keys
            .iter()
            .any(|(given, _)| given.eq_ignore_ascii_case(key))
    }) {
        notes.error(
            Error::at(0..0, format!("{key} is missing"))
                .help(format!("add a line such as `{key} q0`")),
        );
    }
    Ok(sketch.finish())
}

fn token(text: &str) -> Cow<'_, str> {
    let is_odd =
        |c: char| c.is_whitespace() || is_unprintable(c) || is_invisible(c) || "\"#\\".contains(c);
    if text.contains(is_odd) {
        super::quoting::quote(text).into()
    } else {
        text.into()
    }
}

/// Writes the automaton without its ε-moves, which Mata's algorithms would take for a symbol.
pub(super) fn write(automaton: &Automaton, budget: &Budget) -> Result<String> {
    let (nfa, mut stepper) = (&automaton.nfa, Stepper::new(&automaton.nfa));
    let (mut accepting, mut body, mut closure) = (String::new(), String::new(), Vec::new());
    for state in nfa.states() {
        closure.splice(.., [state]);
        stepper.close(&mut closure);
        if nfa.any_accepting(&closure) {
            let _ = write!(accepting, " q{state}");
        }
        let moves = closure
            .iter()
            .flat_map(|&member| nfa.moves(member))
            .filter(|step| step.symbol != EPSILON);
        for step in moves.sorted_unstable().dedup() {
            let _ = writeln!(
                body,
                "q{state} {} q{}",
                token(automaton.label(step.symbol)),
                step.target
            );
        }
        budget.spend(stepper.take_work())?;
        budget.hold(0, body.len() / 4)?;
    }
    let starts = nfa
        .starts()
        .iter()
        .map(|state| format!(" q{state}"))
        .join("");
    Ok(format!(
        "@NFA-explicit\n%Alphabet-auto\n%Initial{starts}\n%Final{accepting}\n{body}"
    ))
}
