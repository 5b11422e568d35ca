//! Membership of words over a wider alphabet than the language's own.

use crate::automata::{Alphabet, Symbol, Word};
use crate::base::{Budget, Result};
use crate::notation::{Membership, Predicate};
use crate::operand::{Meaning, Operand};

/// A predicate that is asked about words over a wider alphabet. It rejects those with a symbol that
/// is not its own.
pub(super) struct Widened<'a> {
    language: Box<dyn Membership + 'a>,
    /// For each symbol of the wider alphabet, its position in the predicate's.
    positions: Vec<Option<Symbol>>,
}

impl<'a> Widened<'a> {
    pub fn new(predicate: &'a Predicate, wider: &Alphabet) -> Self {
        Self {
            language: predicate.membership(),
            positions: wider.positions_in(predicate.alphabet()),
        }
    }
}

impl Membership for Widened<'_> {
    fn contains(&mut self, word: &[Symbol], budget: &Budget) -> Result<bool> {
        let own: Option<Word> = word
            .iter()
            .map(|&symbol| self.positions[symbol as usize])
            .collect();
        match own {
            Some(own) => self.language.contains(&own, budget),
            None => Ok(false),
        }
    }
}

/// Whether each word, over the operand's whole alphabet, is in its language.
pub(crate) fn accepts_each(
    operand: &Operand,
    words: &[Word],
    budget: &Budget,
) -> Result<Vec<bool>> {
    match &operand.meaning {
        Meaning::Regular(automaton) => words
            .iter()
            .map(|word| Ok(automaton.run(word, budget)?.accepted))
            .collect(),
        Meaning::Predicate(predicate) => {
            Widened::new(predicate, &operand.alphabet).contains_each(words, budget)
        }
    }
}
