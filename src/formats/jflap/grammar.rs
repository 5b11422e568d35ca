//! A grammar in JFLAP's XML. A capital letter is a variable, and any other character a terminal.

use roxmltree::Node;

use super::xml::{child, children, part, text};
use crate::automata::Alphabet;
use crate::base::text::{is_epsilon, quoted};
use crate::base::{Diagnostic, Error, Notes, Result};
use crate::formats::Options;
use crate::notation::grammar::{Draft, Written};
use crate::notation::outside_alphabet;
use crate::operand::Body;

pub(super) fn read(structure: Node<'_, '_>, options: &Options, notes: &mut Notes) -> Result<Body> {
    let list = part(structure, "production_set").unwrap_or(structure);
    let mut productions = Vec::new();
    for production in children(list, "production") {
        let head = read_head(production, notes);
        let body = read_body(production, options.stated(), notes);
        productions.push((head, body));
    }
    if productions.is_empty() {
        let error = Error::at(structure.range(), "this grammar has no productions");
        return Err(error.help("add them in JFLAP, and save it again"));
    }
    // Version 8 names its start variable, and keeps the productions in any order. A draft starts
    // with the head of its first production.
    if let Some(element) = part(structure, "start_var") {
        let typed = text(element);
        let start = typed.trim();
        if !productions.iter().any(|(head, _)| head == start) {
            let error = Error::at(structure.range(), "the start variable has no production");
            return Err(error.help("set it in JFLAP"));
        }
        productions.sort_by_key(|(head, _)| head != start);
    }
    Ok(Draft(productions).finish(options.stated()).into())
}

/// The text of one side of a production, whose element has another name in version 8.
fn side(production: Node<'_, '_>, name: &str, name_in_version_8: &str) -> String {
    let element = child(production, name).or_else(|| child(production, name_in_version_8));
    element.map(text).unwrap_or_default()
}

fn read_head(production: Node<'_, '_>, notes: &mut Notes) -> String {
    let typed = side(production, "left", "lhs");
    let head = typed.trim();
    if !head.parse::<char>().is_ok_and(char::is_uppercase) {
        let message = format!(
            "the left side {} is not one variable, so the grammar is not context-free",
            quoted(&typed)
        );
        let error = Error::at(production.range(), message);
        notes.error(error.help("a variable is one capital letter"));
    }
    head.to_owned()
}

fn read_body(
    production: Node<'_, '_>,
    stated: Option<&Alphabet>,
    notes: &mut Notes,
) -> Vec<Written> {
    let span = production.range();
    let mut letters = side(production, "right", "rhs");
    letters.retain(|c| !c.is_whitespace() && !is_epsilon(c));
    if letters.contains('|') {
        let warning = Diagnostic::at(span.clone(), "`|` is read as a symbol, as JFLAP reads it");
        notes.warn(warning.help("give each alternative a production of its own"));
    }
    if let Some(alphabet) = stated {
        let mut terminals = letters.chars().filter(|c| !c.is_uppercase());
        if let Some(stray) = terminals.find(|&c| alphabet.find_char(c).is_none()) {
            notes.error(outside_alphabet(span, &stray.to_string(), alphabet));
        }
    }
    letters.chars().map(written).collect()
}

fn written(letter: char) -> Written {
    if letter.is_uppercase() {
        Written::Variable(letter.into())
    } else {
        Written::Terminal(letter.into())
    }
}
