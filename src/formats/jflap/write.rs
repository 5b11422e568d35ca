//! Writing an automaton for JFLAP 7, with coordinates so that it opens tidily.

use std::fmt::Write;

use crate::automata::{Automaton, EPSILON};
use crate::base::text::{is_unprintable, printable, quoted, spells_empty_word};
use crate::base::{Error, Result};
use crate::draw::{Picture, escape_xml, positions};

pub(in crate::formats) fn write(automaton: &Automaton) -> Result<String> {
    let is_foreign = |symbol: &&str| {
        !symbol
            .parse::<char>()
            .is_ok_and(|c| !is_unprintable(c) && c < '\u{fffe}' || c > '\u{ffff}')
            || spells_empty_word(symbol)
    };
    if let Some(symbol) = automaton.alphabet.iter().find(is_foreign) {
        return Err(Error::new(format!("JFLAP cannot have the symbol {}", quoted(symbol)))
            .help("its symbols are single printable characters other than ε and λ; use another format"));
    }
    let automaton = automaton.with_one_start();
    let nfa = &automaton.nfa;
    let mut out = String::from(
        "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\n<structure>\n\t<type>fa</type>\n\t<automaton>\n",
    );
    for (state, point) in nfa.states().zip(positions(&Picture::of(&automaton))) {
        let name = escape_xml(&printable(&automaton.names.get(state)));
        let initial = if nfa.starts() == [state] {
            "<initial/>"
        } else {
            ""
        };
        let accepting = if nfa.is_accepting(state) {
            "<final/>"
        } else {
            ""
        };
        let _ = writeln!(
            out,
            "\t\t<state id=\"{state}\" name=\"{name}\"><x>{:.1}</x><y>{:.1}</y>{initial}{accepting}</state>",
            point.x, point.y
        );
    }
    for (source, step) in nfa.transitions() {
        let read = if step.symbol == EPSILON {
            "<read/>".to_owned()
        } else {
            format!("<read>{}</read>", escape_xml(automaton.label(step.symbol)))
        };
        let _ = writeln!(
            out,
            "\t\t<transition><from>{source}</from><to>{}</to>{read}</transition>",
            step.target
        );
    }
    Ok(out + "\t</automaton>\n</structure>\n")
}
