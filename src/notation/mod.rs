//! The ways to write a language as an expression: text → tree → membership or automaton.
//!
//! A parser's spans count from the start of the expression; the caller knows where that is in a file.

pub(crate) mod grammar;
pub(crate) mod regex;
pub(crate) mod setbuilder;

use std::sync::Arc;

use crate::automata::{Alphabet, Symbol, Word};
use crate::base::text::{quoted, suggest};
use crate::base::{Budget, Error, Result, Span};
use crate::minimize::Minimal;
use grammar::{Earley, Grammar};
use setbuilder::{Matcher, SetBuilder};

/// A language that can be asked about one word at a time. An answer is exact; where none can be had, it is an error.
pub(crate) trait Membership {
    fn contains(&mut self, word: &[Symbol], budget: &Budget) -> Result<bool>;

    /// The answers for several words, for a source that is quicker when asked in bulk.
    fn contains_each(&mut self, words: &[Word], budget: &Budget) -> Result<Vec<bool>> {
        words
            .iter()
            .map(|word| self.contains(word, budget))
            .collect()
    }
}

impl Membership for Minimal {
    fn contains(&mut self, word: &[Symbol], budget: &Budget) -> Result<bool> {
        budget.spend(word.len())?;
        Ok(self.accepts(word))
    }
}

/// A language that need not be regular.
#[derive(Clone, Debug)]
pub(crate) enum Predicate {
    SetBuilder(Arc<SetBuilder>),
    Grammar(Arc<Grammar>),
}

impl Predicate {
    pub fn alphabet(&self) -> &Alphabet {
        match self {
            Self::SetBuilder(builder) => &builder.alphabet,
            Self::Grammar(grammar) => &grammar.alphabet,
        }
    }

    pub fn membership(&self) -> Box<dyn Membership + '_> {
        match self {
            Self::SetBuilder(builder) => Box::new(Matcher::new(builder)),
            Self::Grammar(grammar) => Box::new(Earley::new(grammar)),
        }
    }

    /// The numbers written in the predicate, in order: the places where its behaviour may change.
    pub fn constants(&self) -> Vec<usize> {
        match self {
            Self::SetBuilder(builder) => builder.constants(),
            Self::Grammar(_) => Vec::new(),
        }
    }
}

/// The error for a symbol that a stated alphabet lacks.
pub(crate) fn outside_alphabet(span: Span, symbol: &str, alphabet: &Alphabet) -> Error {
    let alike = alphabet
        .iter()
        .filter(|other| alphabet.is_spaced() || other.eq_ignore_ascii_case(symbol));
    Error::at(
        span,
        format!("{} is not in the alphabet {alphabet}", quoted(symbol)),
    )
    .help(suggest(
        symbol,
        alike,
        "use a symbol of the alphabet, or add this one to it",
    ))
}

pub(crate) fn too_deep(span: Span) -> Error {
    Error::at(
        span,
        format!(
            "this is nested more than {} deep, which is the limit",
            crate::base::limits::NESTING
        ),
    )
    .help("look for brackets that are never closed, or write it flatter")
}

/// The plain character behind a superscript.
fn from_superscript(c: char) -> Option<char> {
    let raised = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖ𐞥ʳˢᵗᵘᵛʷˣʸᶻᴿ";
    raised
        .chars()
        .zip("0123456789+-()abcdefghijklmnopqrstuvwxyzR".chars())
        .find(|pair| pair.0 == c)
        .map(|pair| pair.1)
}

/// `text` as a superscript, if common fonts have all of it.
pub(crate) fn superscript(text: &str) -> Option<String> {
    let raise = |c: char| {
        "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁱʲᵏᵐⁿ"
            .chars()
            .find(|&raised| from_superscript(raised) == Some(c))
    };
    text.chars().map(raise).collect()
}
