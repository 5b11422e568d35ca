//! Writing an automaton in a chosen format.

use std::fmt;
use std::io::{self, Write};

use itertools::Itertools;

use super::quoting::{quote, with_codes};
use super::spec_writer::{SpecJson, startable, write_yaml};
use super::{Options, att, jflap, mata, patterns};
use crate::automata::Automaton;
use crate::base::text::{is_unprintable, quoted};
use crate::base::{Advice, Budget, Diagnostic, Error, Result, Warning};
use crate::draw::{self, Picture};
use crate::notation::regex::to_regex;

/// Symbols and operators in a written regex.
const LONGEST_REGEX: usize = 1_000_000;

/// A format that an automaton can be written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Target {
    /// A spec.
    Yaml,
    /// A spec as JSON.
    Json,
    /// A regex, by state elimination.
    Regex,
    /// JFLAP 7.
    Jff,
    /// Graphviz.
    Dot,
    /// A picture.
    Svg,
    /// A LaTeX document with a TikZ picture.
    Tikz,
    /// AT&T text, in three columns of numbers, for OpenFst.
    Att,
    /// Mata's explicit format.
    Mata,
    /// AT&T text in four columns, with symbols as typed, for foma.
    Foma,
}

/// An automaton in a format that can hold it. It displays as the file's text.
#[derive(Clone, Debug)]
pub struct Written {
    text: Pending,
    warnings: Vec<Warning>,
}

/// The formats for large automata can hold any, so their text is made only as it is written.
#[derive(Clone, Debug)]
enum Pending {
    Yaml(Automaton),
    Att(Automaton),
    Foma(Automaton),
    Ready(String),
}

impl Written {
    /// Writes the text. In YAML and AT&T it is never held whole, so give a buffered writer.
    pub fn write_to(&self, out: &mut dyn Write) -> io::Result<()> {
        match &self.text {
            Pending::Yaml(automaton) => write_yaml(automaton, out),
            Pending::Att(automaton) => att::write(automaton, out),
            Pending::Foma(automaton) => att::foma::write(automaton, out),
            Pending::Ready(text) => out.write_all(text.as_bytes()),
        }
    }

    /// What it takes to read the text back as the same automaton, if that is more than the text.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }
}

impl fmt::Display for Written {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut bytes = Vec::new();
        // Writing to memory cannot fail.
        let _ = self.write_to(&mut bytes);
        out.write_str(&String::from_utf8_lossy(&bytes))
    }
}

pub(crate) fn write(automaton: &Automaton, target: Target, options: &Options) -> Result<Written> {
    patterns::require_room_for_classes(automaton, target)?;
    let automaton = &*startable(automaton);
    let budget = options.budget();
    let text = match target {
        Target::Yaml => Pending::Yaml(automaton.clone()),
        Target::Att => Pending::Att(automaton.clone()),
        Target::Foma => {
            att::foma::require_symbols(automaton)?;
            Pending::Foma(automaton.clone())
        }
        Target::Json => Pending::Ready(json(automaton)?),
        Target::Regex => Pending::Ready(regex(automaton, &budget)?),
        Target::Jff => Pending::Ready(jflap::write(automaton)?),
        Target::Mata => Pending::Ready(mata::write(automaton, &budget)?),
        Target::Dot => Pending::Ready(dot(automaton)),
        Target::Svg => Pending::Ready(draw::svg(&Picture::checked(automaton)?, &options.outside)),
        Target::Tikz => {
            let picture = Picture::checked(automaton)?;
            let document = draw::tikz(&picture, draw::arrangement(automaton).as_deref());
            Pending::Ready(super::tikz::with_alphabet(document, automaton))
        }
    };
    let warnings = options.present_warnings(loss(automaton, target).as_slice());
    Ok(Written { text, warnings })
}

/// What the format leaves out of the automaton.
fn loss(automaton: &Automaton, target: Target) -> Option<Diagnostic> {
    match target {
        Target::Att if att::symbol_table(&automaton.alphabet).1 => {
            let message = "the symbols are numbered from 1, in their order";
            Some(Diagnostic::new(message).advise(Advice::SaveSymbols))
        }
        Target::Foma if att::foma::has_doubtful_zero(automaton) => {
            let message =
                "foma reads the label 0 as the digit, but nerode only where the alphabet has it";
            Some(Diagnostic::new(message).advise(Advice::ReadBackWithAlphabet))
        }
        Target::Regex if automaton.alphabet.is_spaced() => {
            let message =
                "a quoted name in this regex is one symbol only where the alphabet has it";
            Some(Diagnostic::new(message).advise(Advice::ReadBackWithAlphabet))
        }
        _ => None,
    }
}

fn json(automaton: &Automaton) -> Result<String> {
    let text = serde_json::to_string_pretty(&SpecJson(automaton));
    let text = text.map_err(|error| Error::new(format!("cannot make the JSON: {error}")))?;
    Ok(with_codes(&text) + "\n")
}

fn regex(automaton: &Automaton, budget: &Budget) -> Result<String> {
    let Automaton { alphabet, nfa, .. } = automaton;
    if let Some(symbol) = alphabet.iter().find(|name| name.contains(is_unprintable)) {
        let message = format!("a regex cannot have the symbol {}", quoted(symbol));
        return Err(Error::new(message).help("use another format"));
    }
    let Some(regex) = to_regex(nfa, alphabet, LONGEST_REGEX, budget) else {
        let message = format!("found no regex within the limit of {LONGEST_REGEX} symbols");
        return Err(Error::undecided(message).help("write it as an automaton"));
    };
    Ok(regex + "\n")
}

fn dot(automaton: &Automaton) -> String {
    let mut alphabet = format!("[{}]", automaton.alphabet.labels().map(quote).join(", "));
    if automaton.alphabet.classes().is_some() {
        alphabet.insert_str(0, patterns::DOT_MARK);
    }
    draw::dot(&Picture::unmerged_if_unclear(automaton), Some(&alphabet))
}
