//! The older text format of David Doty's simulator: `states = {p,q}`, …, `delta =`, and then `p,0 -> q;`.

use super::Options;
use super::sketch::Sketch;
use crate::automata::{Alphabet, StateId};
use crate::base::text::{quoted, span_in, suggest};
use crate::base::{Error, Notes, Result, Span};
use crate::operand::Body;

const KEYS: [&str; 5] = [
    "states",
    "input_alphabet",
    "start_state",
    "accept_states",
    "delta",
];

pub(super) fn is_key(text: &str) -> bool {
    KEYS.iter().any(|key| key.eq_ignore_ascii_case(text.trim()))
}

/// The names in `{p, q}`, or a name alone.
fn names(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| "{},;".contains(c) || c.is_whitespace())
        .filter(|name| !name.is_empty())
}

pub(super) fn read(text: &str, options: &Options, notes: &mut Notes) -> Result<Body> {
    let span = |part: &str| span_in(text, part).unwrap_or_default();
    // The lines of each key's value.
    let (mut values, mut current): ([Option<Vec<&str>>; 5], _) = (Default::default(), None);
    for line in text
        .lines()
        .map(|line| line.split("//").next().unwrap_or_default().trim())
        .filter(|line| !line.is_empty())
    {
        match (
            line.split_once('=')
                .filter(|(key, _)| key.trim().chars().all(|c| c.is_alphabetic() || c == '_')),
            current,
        ) {
            (Some((key, value)), _) => {
                current = KEYS
                    .iter()
                    .position(|known| known.eq_ignore_ascii_case(key.trim()));
                let Some(at) = current else {
                    let help = suggest(key.trim(), KEYS, "only a DFA or an NFA can be read");
                    return Err(Error::at(
                        span(key),
                        format!("there is no key {}", quoted(key.trim())),
                    )
                    .help(help));
                };
                if values[at].replace(vec![value]).is_some() {
                    notes.error(
                        Error::at(span(key), format!("`{}` is given twice", KEYS[at]))
                            .help("keep one"),
                    );
                }
            }
            (None, Some(at)) => values[at].get_or_insert_default().push(line),
            (None, None) => notes.error(
                Error::at(span(line), "this line is not `key = value`")
                    .help("if it is a title, put // before it"),
            ),
        }
    }
    let listed = |at: usize| {
        values[at]
            .as_ref()
            .map(|lines| lines.iter().flat_map(|line| names(line)))
    };
    let required = |at: usize| {
        listed(at)
            .ok_or_else(|| Error::at(0..0, format!("`{}` is missing", KEYS[at])).help("add it"))
    };
    let stated = listed(1).map(Iterator::collect::<Alphabet>);
    let mut sketch = Sketch::new(stated.as_ref().or(options.stated()));
    required(0)?.for_each(|name| _ = sketch.state(name));

    let starts = states(required(2)?, &span, &sketch, notes);
    if required(2)?.next().is_none() {
        notes.error(
            Error::at(0..0, "there is no start state").help("name one after `start_state =`"),
        );
    }
    starts
        .into_iter()
        .for_each(|state| sketch.builder.start(state));
    states(required(3)?, &span, &sketch, notes)
        .into_iter()
        .for_each(|state| sketch.builder.accept(state));
    required(4).map(drop)?;
    for rule in values[4]
        .iter()
        .flatten()
        .flat_map(|line| line.split(';'))
        .map(str::trim)
        .filter(|rule| !rule.is_empty())
    {
        let parts = rule
            .split_once("->")
            .or(rule.split_once('→'))
            .and_then(|(left, targets)| Some((left.split_once(',')?, targets)));
        let Some(((source, label), targets)) =
            parts.filter(|(_, targets)| !targets.trim().is_empty())
        else {
            notes.error(
                Error::at(span(rule), "this is not a transition")
                    .help("write it as p,0 -> q; or p,1 -> {p,q};"),
            );
            continue;
        };
        let symbols = notes
            .keep(sketch.label(label.trim(), &span(label)))
            .unwrap_or_default();
        let (sources, targets) = (
            states([source.trim()], &span, &sketch, notes),
            states(names(targets), &span, &sketch, notes),
        );
        itertools::iproduct!(sources, symbols, targets)
            .for_each(|(source, symbol, target)| sketch.builder.add_move(source, symbol, target));
    }
    Ok(sketch.finish())
}

fn states<'a>(
    names: impl IntoIterator<Item = &'a str>,
    span: &dyn Fn(&str) -> Span,
    sketch: &Sketch,
    notes: &mut Notes,
) -> Vec<StateId> {
    let find =
        |name: &str| {
            if sketch.find(name).is_none() && !notes.is_full() {
                notes.error(
                    Error::at(span(name), format!("there is no state {}", quoted(name)))
                        .help(suggest(name, sketch.names(), "add it to `states`")),
                );
            }
            sketch.find(name)
        };
    names.into_iter().filter_map(find).collect()
}
