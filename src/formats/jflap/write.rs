//! Writing an automaton for JFLAP 7, with its states where they were put, or else laid out tidily.

use std::fmt::Write;

use crate::automata::{Automaton, EPSILON};
use crate::base::text::{is_unprintable, printable, quoted, spells_empty_word};
use crate::base::{Error, Result};
use crate::draw::{Picture, Point, arrangement_with_one_start, escape_xml, positions};

pub(in crate::formats) fn write(automaton: &Automaton) -> Result<String> {
    if let Some(symbol) = automaton.alphabet.iter().find(|symbol| !can_write(symbol)) {
        let message = format!("JFLAP cannot have the symbol {}", quoted(symbol));
        let help = "its symbols are single printable characters other than ε, λ and [; \
                    use another format";
        return Err(Error::new(message).help(help));
    }
    let arranged = arrangement_with_one_start(automaton);
    let automaton = automaton.with_one_start();
    let centres = arranged.unwrap_or_else(|| positions(&Picture::of(&automaton)));
    let mut out = String::new();
    out += "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\n";
    out += "<structure>\n\t<type>fa</type>\n\t<automaton>\n";
    write_states(&automaton, &centres, &mut out);
    write_transitions(&automaton, &mut out);
    out += "\t</automaton>\n</structure>\n";
    Ok(out)
}

/// Whether `symbol` would be read back as itself.
fn can_write(symbol: &str) -> bool {
    let Ok(c) = symbol.parse::<char>() else {
        return false;
    };
    let is_forbidden_in_xml = matches!(c, '\u{fffe}' | '\u{ffff}');
    // JFLAP takes any label with this for a range, and fails when it runs it.
    let opens_range = c == '[';
    !opens_range && !is_unprintable(c) && !is_forbidden_in_xml && !spells_empty_word(symbol)
}

fn write_states(automaton: &Automaton, centres: &[Point], out: &mut String) {
    let nfa = &automaton.nfa;
    for (state, point) in nfa.states().zip(centres) {
        let name = escape_xml(&printable(&automaton.names.get(state)));
        let _ = write!(out, "\t\t<state id=\"{state}\" name=\"{name}\">");
        let _ = write!(out, "<x>{:.1}</x><y>{:.1}</y>", point.x, point.y);
        if nfa.starts() == [state] {
            out.push_str("<initial/>");
        }
        if nfa.is_accepting(state) {
            out.push_str("<final/>");
        }
        out.push_str("</state>\n");
    }
}

fn write_transitions(automaton: &Automaton, out: &mut String) {
    for (source, step) in automaton.nfa.transitions() {
        let target = step.target;
        let read = if step.symbol == EPSILON {
            "<read/>".to_owned()
        } else {
            format!("<read>{}</read>", escape_xml(automaton.label(step.symbol)))
        };
        let _ = writeln!(
            out,
            "\t\t<transition><from>{source}</from><to>{target}</to>{read}</transition>"
        );
    }
}
