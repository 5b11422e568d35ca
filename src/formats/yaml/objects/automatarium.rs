//! A label of Automatarium. It is a choice among its characters and ranges, so `ab[3-5]` has five
//! symbols; after `!` it is a choice among all others.

use std::collections::BTreeSet;

use crate::automata::{Alphabet, EPSILON, Symbol};
use crate::base::text::{is_epsilon, quoted};
use crate::base::{Advice, Diagnostic, Error, Notes, Result, Span};
use crate::formats::sketch::Sketch;

pub(super) fn symbols(
    label: &str,
    span: &Span,
    stated: Option<&Alphabet>,
    sketch: &mut Sketch,
    notes: &mut Notes,
) -> Result<Vec<Symbol>> {
    if let Some(excluded) = label.strip_prefix('!').filter(|rest| !rest.is_empty()) {
        let Some(alphabet) = stated else {
            let message = format!(
                "{} is any other symbol, so it needs an alphabet",
                quoted(label)
            );
            return Err(Error::at(span.clone(), message).advise(Advice::GiveAlphabet));
        };
        let excluded = characters(excluded);
        let is_kept = |name: &&str| !name.parse().is_ok_and(|c| excluded.contains(&c));
        return alphabet
            .iter()
            .filter(is_kept)
            .map(|name| sketch.symbol(name, span))
            .collect();
    }
    let listed = characters(label);
    if label.trim().is_empty() {
        return Ok(vec![EPSILON]);
    }
    let mut symbols = Vec::new();
    for &c in &listed {
        let name = c.to_string();
        let is_separator = c == ',' && listed.len() > 1;
        if sketch.is_stated(&name) || !(is_separator || is_epsilon(c)) {
            symbols.push(sketch.symbol(&name, span)?);
            continue;
        }
        let reading = if is_separator {
            "a separator"
        } else {
            "the empty word"
        };
        let message =
            format!("`{c}` is read as {reading}, though Automatarium takes it for a symbol");
        notes.warn(Diagnostic::at(span.clone(), message).help("leave it out"));
        if !is_separator {
            symbols.push(EPSILON);
        }
    }
    Ok(symbols)
}

fn characters(label: &str) -> BTreeSet<char> {
    let typed: Vec<char> = label.chars().filter(|c| !c.is_whitespace()).collect();
    let mut characters = BTreeSet::new();
    let mut rest = &typed[..];
    loop {
        rest = match rest {
            ['[', first, '-', last, ']', rest @ ..]
                if first.is_ascii_alphanumeric() && last.is_ascii_alphanumeric() =>
            {
                characters.extend(range(*first, *last));
                rest
            }
            [c, rest @ ..] => {
                characters.insert(*c);
                rest
            }
            [] => return characters,
        };
    }
}

/// Automatarium's order is digits, small letters, capitals.
fn range(first: char, last: char) -> Vec<char> {
    let order: Vec<char> = ('0'..='9').chain('a'..='z').chain('A'..='Z').collect();
    let place = |c: char| order.iter().position(|&other| other == c).unwrap_or(0);
    order
        .get(place(first)..=place(last))
        .unwrap_or_default()
        .to_vec()
}
