//! Writing an automaton as a spec, in YAML or in JSON.

use std::borrow::Cow;
use std::io::{self, Write};

use itertools::Itertools;
use serde::{Serialize, Serializer};

use super::patterns::LONGEST_PLAIN_KEY;
use super::quoting::quote;
use crate::automata::{Automaton, Move, StateId};

/// Every format names at least one start state, though a quotient may have none.
pub(super) fn startable(automaton: &Automaton) -> Cow<'_, Automaton> {
    if automaton.nfa.starts().is_empty() {
        Cow::Owned(automaton.with_one_start())
    } else {
        Cow::Borrowed(automaton)
    }
}

/// A state's moves, grouped by symbol.
fn cells(automaton: &Automaton, state: StateId) -> impl Iterator<Item = &[Move]> {
    let moves = automaton.nfa.moves(state);
    moves.chunk_by(|a, b| a.symbol == b.symbol)
}

pub(super) fn write_yaml(automaton: &Automaton, out: &mut dyn Write) -> io::Result<()> {
    let nfa = &automaton.nfa;
    let symbols = automaton.alphabet.labels().map(|name| scalar(name.into()));
    writeln!(out, "alphabet: [{}]", symbols.format(", "))?;
    let has_classes = automaton.alphabet.classes().is_some();
    if has_classes {
        writeln!(out, "labels_are: classes")?;
    }

    write!(out, "start: ")?;
    write_states(automaton, nfa.starts().iter().copied(), out)?;
    let name = |state| scalar(automaton.names.get(state));
    let accepting = nfa.accepting_states().map(name);
    writeln!(out, "\naccept: [{}]", accepting.format(", "))?;

    writeln!(out, "transitions:")?;
    for state in nfa.states() {
        write!(out, "  {}: {{", name(state))?;
        for (at, cell) in cells(automaton, state).enumerate() {
            let comma = if at == 0 { "" } else { ", " };
            let label = scalar(automaton.written_label(cell[0].symbol).into());
            let is_long = has_classes && label.len() > LONGEST_PLAIN_KEY;
            let key_mark = if is_long { "? " } else { "" };
            write!(out, "{comma}{key_mark}{label}: ")?;
            write_states(automaton, cell.iter().map(|step| step.target), out)?;
        }
        writeln!(out, "}}")?;
    }
    Ok(())
}

pub(crate) fn yaml_text(automaton: &Automaton) -> String {
    let mut bytes = Vec::new();
    // Writing to memory cannot fail.
    let _ = write_yaml(&startable(automaton), &mut bytes);
    String::from_utf8_lossy(&bytes).into_owned()
}

/// One state alone, and any other number as a list.
fn write_states(
    automaton: &Automaton,
    states: impl ExactSizeIterator<Item = StateId>,
    out: &mut dyn Write,
) -> io::Result<()> {
    let is_one = states.len() == 1;
    let names = states.map(|state| scalar(automaton.names.get(state)));
    if is_one {
        write!(out, "{}", names.format(""))
    } else {
        write!(out, "[{}]", names.format(", "))
    }
}

fn scalar(text: Cow<'_, str>) -> Cow<'_, str> {
    let is_plain = |c: char| c.is_ascii_alphanumeric() || c == '_' || c == 'ε';
    if !text.is_empty() && text.chars().all(is_plain) {
        text
    } else {
        quote(&text).into()
    }
}

/// An automaton that serializes as a spec.
pub(crate) struct SpecJson<'a>(pub &'a Automaton);

impl Serialize for SpecJson<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        #[derive(Serialize)]
        struct Keys<'a> {
            alphabet: Vec<&'a str>,
            #[serde(skip_serializing_if = "Option::is_none")]
            labels_are: Option<&'static str>,
            start: OneOrList<'a>,
            accept: Vec<Cow<'a, str>>,
            transitions: TransitionsJson<'a>,
        }
        let automaton = &*startable(self.0);
        let Automaton { nfa, names, .. } = automaton;
        let keys = Keys {
            alphabet: automaton.alphabet.labels().collect(),
            labels_are: automaton.alphabet.classes().map(|_| "classes"),
            start: OneOrList(nfa.starts().iter().map(|&state| names.get(state)).collect()),
            accept: nfa
                .accepting_states()
                .map(|state| names.get(state))
                .collect(),
            transitions: TransitionsJson(automaton),
        };
        keys.serialize(serializer)
    }
}

/// Names of states: one alone, and any other number as a list.
struct OneOrList<'a>(Vec<Cow<'a, str>>);

impl Serialize for OneOrList<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match &self.0[..] {
            [only] => only.serialize(serializer),
            several => several.serialize(serializer),
        }
    }
}

struct TransitionsJson<'a>(&'a Automaton);

impl Serialize for TransitionsJson<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let automaton = self.0;
        let row = |state| (automaton.names.get(state), RowJson { automaton, state });
        serializer.collect_map(automaton.nfa.states().map(row))
    }
}

struct RowJson<'a> {
    automaton: &'a Automaton,
    state: StateId,
}

impl Serialize for RowJson<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let automaton = self.automaton;
        let entry = |cell: &[Move]| {
            let targets = cell.iter().map(|step| automaton.names.get(step.target));
            let label = automaton.written_label(cell[0].symbol);
            (label, OneOrList(targets.collect()))
        };
        serializer.collect_map(cells(automaton, self.state).map(entry))
    }
}
