//! Writing an automaton in a chosen format, and the writers of our own two.

use std::borrow::Cow;
use std::io::{self, Write};

use itertools::Itertools;
use serde_json::{Map, Value, json};

use super::quoting::{quote, with_codes};
use super::{att, jflap, mata};
use crate::automata::{Automaton, StateId};
use crate::base::text::{is_unprintable, quoted};
use crate::base::{Budget, Error, Result};
use crate::draw::{self, Picture};
use crate::notation::regex::to_regex;

/// Symbols and operators in a written regex.
const LONGEST_REGEX: usize = 1_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Target {
    /// A spec
    #[value(alias = "yml")]
    Yaml,
    /// A spec as JSON
    Json,
    /// A regex, by state elimination
    #[value(alias = "re")]
    Regex,
    /// JFLAP 7
    Jff,
    /// Graphviz
    #[value(alias = "gv")]
    Dot,
    /// A picture, by Graphviz if it is installed
    Svg,
    /// A LaTeX document with a TikZ picture
    #[value(alias = "tex")]
    Tikz,
    /// AT&T text, for OpenFst and foma
    Att,
    /// Mata's explicit format
    Mata,
}

/// The outer result says whether the format can hold the automaton; if not, nothing was written.
pub(crate) fn write(
    automaton: &Automaton,
    target: Target,
    out: &mut dyn Write,
    budget: &Budget,
) -> Result<io::Result<()>> {
    let automaton = &*startable(automaton);
    let text = match target {
        Target::Yaml => return Ok(yaml(automaton, out)),
        Target::Att => return Ok(att::write(automaton, out)),
        Target::Json => with_codes(&format!("{:#}\n", spec_json(automaton))),
        Target::Regex
            if let Some(symbol) = automaton
                .alphabet
                .iter()
                .find(|symbol| symbol.contains(is_unprintable)) =>
        {
            return Err(
                Error::new(format!("a regex cannot have the symbol {}", quoted(symbol)))
                    .help("use another format"),
            );
        }
        Target::Regex => {
            let regex = to_regex(&automaton.nfa, &automaton.alphabet, LONGEST_REGEX, budget)
                .ok_or_else(|| {
                    Error::undecided(format!(
                        "found no regex within the limit of {LONGEST_REGEX} symbols"
                    ))
                    .help("write it as an automaton")
                })?;
            regex + "\n"
        }
        Target::Jff => jflap::write(automaton)?,
        Target::Mata => mata::write(automaton, budget)?,
        Target::Dot => draw::dot(
            &Picture::unmerged_if_unclear(automaton),
            Some(&quote_all(automaton)),
        ),
        Target::Svg => draw::svg(&Picture::checked(automaton)?),
        Target::Tikz => draw::tikz(&Picture::checked(automaton)?),
    };
    Ok(out.write_all(text.as_bytes()))
}

pub(crate) fn to_text(automaton: &Automaton, target: Target, budget: &Budget) -> Result<String> {
    let mut bytes = Vec::new();
    // Writing to memory cannot fail.
    let _ = write(automaton, target, &mut bytes, budget)?;
    Ok(String::from_utf8_lossy(&bytes).into_owned())
}

/// The alphabet as a JSON list.
fn quote_all(automaton: &Automaton) -> String {
    format!("[{}]", automaton.alphabet.iter().map(quote).join(", "))
}

fn scalar(text: Cow<'_, str>) -> Cow<'_, str> {
    let is_plain = |c: char| c.is_ascii_alphanumeric() || c == '_' || c == 'ε';
    if !text.is_empty() && text.chars().all(is_plain) {
        text
    } else {
        quote(&text).into()
    }
}

/// Every format names at least one start state.
fn startable(automaton: &Automaton) -> Cow<'_, Automaton> {
    if automaton.nfa.starts().is_empty() {
        Cow::Owned(automaton.with_one_start())
    } else {
        Cow::Borrowed(automaton)
    }
}

fn yaml(automaton: &Automaton, out: &mut dyn Write) -> io::Result<()> {
    let nfa = &automaton.nfa;
    let name = |state: StateId| scalar(automaton.names.get(state));
    let list = |states: &mut dyn ExactSizeIterator<Item = StateId>| match states.len() {
        1 => states.map(name).join(""),
        _ => format!("[{}]", states.map(name).join(", ")),
    };
    writeln!(
        out,
        "alphabet: [{}]",
        automaton
            .alphabet
            .iter()
            .map(|symbol| scalar(symbol.into()))
            .format(", ")
    )?;
    writeln!(out, "start: {}", list(&mut nfa.starts().iter().copied()))?;
    writeln!(
        out,
        "accept: [{}]\ntransitions:",
        nfa.accepting_states().map(name).format(", ")
    )?;
    for state in nfa.states() {
        let cells = nfa
            .moves(state)
            .chunk_by(|a, b| a.symbol == b.symbol)
            .format_with(", ", |steps, write| {
                let label = scalar(automaton.written_label(steps[0].symbol).into());
                write(&format_args!(
                    "{label}: {}",
                    list(&mut steps.iter().map(|step| step.target))
                ))
            });
        writeln!(out, "  {}: {{{cells}}}", name(state))?;
    }
    Ok(())
}

/// The automaton as a spec in JSON.
pub(crate) fn spec_json(automaton: &Automaton) -> Value {
    let automaton = &*startable(automaton);
    let nfa = &automaton.nfa;
    let name = |state: StateId| automaton.names.get(state).into_owned();
    let one_or_list = |names: Vec<String>| {
        if let [only] = &names[..] {
            json!(only)
        } else {
            json!(names)
        }
    };
    let row = |state: StateId| -> Map<String, Value> {
        let cells = nfa.moves(state).chunk_by(|a, b| a.symbol == b.symbol);
        cells
            .map(|steps| {
                (
                    automaton.written_label(steps[0].symbol).into(),
                    one_or_list(steps.iter().map(|step| name(step.target)).collect()),
                )
            })
            .collect()
    };
    let mut spec = json!({
        "alphabet": automaton.alphabet.iter().collect_vec(),
        "start": one_or_list(nfa.starts().iter().map(|&state| name(state)).collect()),
        "accept": nfa.accepting_states().map(name).collect_vec(),
    });
    spec["transitions"] = Value::Object(
        nfa.states()
            .map(|state| (name(state), row(state).into()))
            .collect(),
    );
    spec
}
