//! The named languages of [`Options`], as a set-builder takes them.

use super::Options;
use crate::automata::Alphabet;
use crate::base::text::quoted;
use crate::base::{Budget, Error, Result, Span};
use crate::notation::setbuilder::Named;
use crate::operand::Meaning;

/// The symbols of all the named languages, if there is one.
pub(super) fn alphabet_of_names(options: &Options) -> Option<Alphabet> {
    let none = Alphabet::default();
    let alphabets = options.named.iter().map(|spec| spec.alphabet(&none));
    alphabets.reduce(|all, own| all.union(&own))
}

/// Each language with its name, for the set-builder over `alphabet` that stands at `span`.
pub(super) fn named_languages(
    options: &Options,
    alphabet: &Alphabet,
    span: Span,
    budget: &Budget,
) -> Result<Vec<(String, Named)>> {
    let mut languages = Vec::new();
    for spec in &options.named {
        let name = &spec.name;
        if alphabet.contains(name) {
            let message = format!("`{name}` is both a letter and the name of a language");
            return Err(Error::at(span, message).help("rename the language"));
        }
        let operand = spec.among(alphabet, budget)?;
        if operand.alphabet.classes().is_some() {
            let message = format!("`{name}` is a programmer's pattern, over all of Unicode");
            return Err(Error::at(span, message).help("give it as a `regex`"));
        }
        if let Some(stray) = operand.own.iter().find(|&own| !alphabet.contains(own)) {
            let stray = quoted(stray);
            let message = format!("`{name}` has {stray}, which is not in the alphabet {alphabet}");
            return Err(Error::at(span, message).help("add it to the alphabet"));
        }
        let named = match operand.meaning {
            Meaning::Regular(automaton) => Named::Regular(automaton),
            Meaning::Predicate(predicate) => Named::Predicate(predicate),
        };
        languages.push((name.clone(), named));
    }
    Ok(languages)
}
