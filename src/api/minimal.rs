//! The canonical form of a regular language.

use std::fmt;

use super::Language;
use crate::automata::{Alphabet, Automaton, Dfa, Nfa, StateId};
use crate::base::{Budget, Error};
use crate::formats::yaml_text;
use crate::minimize::canonical;
use crate::questions::Settled;

impl Language {
    /// The canonical minimal DFA. It is an error if the language is proved not to be regular, and
    /// an [undecided](Error::is_undecided) one if there is no proof either way.
    ///
    /// ```
    /// let dfa = nerode::Language::regex("(aa)*")?.minimize()?;
    /// let spec = "alphabet: [a]
    /// start: q0
    /// accept: [q0]
    /// transitions:
    ///   q0: {a: q1}
    ///   q1: {a: q0}
    /// ";
    /// assert_eq!(dfa.to_string(), spec);
    /// # Ok::<(), nerode::Error>(())
    /// ```
    pub fn minimize(&self) -> Result<MinimalDfa, Error> {
        self.ask(|task| {
            let budget = &task.budget;
            let automaton = Settled::automaton(&self.spec.alone(budget)?, budget)?;
            let automaton = with_fewest_classes(automaton, budget)?;
            Ok(MinimalDfa {
                dfa: canonical(&automaton.nfa, budget)?.complete(budget)?,
                alphabet: automaton.alphabet,
            })
        })
    }
}

/// The automaton with classes of characters that depend on its language alone, and not on how a
/// pattern was spelled. Any other automaton stays as it is.
pub(super) fn with_fewest_classes(
    automaton: Automaton,
    budget: &Budget,
) -> Result<Automaton, Error> {
    if automaton.alphabet.classes().is_none() {
        return Ok(automaton);
    }
    let minimal = canonical(&automaton.nfa, budget)?;
    Ok(automaton.with_classes_joined(&minimal))
}

/// The minimal complete DFA of a language, with its states numbered breadth-first from the start,
/// which is state 0.
///
/// Two are equal exactly when their languages and alphabets are. It displays as a spec in YAML, and
/// for other formats converts into an [`Automaton`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MinimalDfa {
    alphabet: Alphabet,
    dfa: Dfa,
}

impl MinimalDfa {
    /// The number of states, the dead one included.
    pub fn state_count(&self) -> usize {
        self.dfa.len()
    }

    /// The symbols, in order. For a pattern they are classes, such as `[0-9]`.
    pub fn alphabet(&self) -> impl Iterator<Item = &str> {
        self.alphabet.labels()
    }

    /// Where `symbol` leads from `state`; `None` if there is no such state or symbol. For a
    /// pattern, give a class or any one character.
    pub fn next(&self, state: usize, symbol: &str) -> Option<usize> {
        if state >= self.state_count() {
            return None;
        }
        let symbol = self.alphabet.find_label(symbol)?;
        Some(self.dfa.step(state as StateId, symbol) as usize)
    }

    /// Whether `state` exists and accepts.
    pub fn is_accepting(&self, state: usize) -> bool {
        state < self.state_count() && self.dfa.is_accepting(state as StateId)
    }

    /// Whether `word` is accepted.
    pub fn accepts(&self, word: &str) -> bool {
        let word = self.alphabet.read(word);
        word.is_ok_and(|word| self.dfa.accepts(&word))
    }
}

impl From<MinimalDfa> for Automaton {
    fn from(minimal: MinimalDfa) -> Self {
        Self::unnamed(minimal.alphabet, Nfa::clone(&minimal.dfa))
    }
}

impl From<MinimalDfa> for Language {
    fn from(minimal: MinimalDfa) -> Self {
        Automaton::from(minimal).into()
    }
}

impl fmt::Display for MinimalDfa {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&yaml_text(&self.clone().into()))
    }
}
