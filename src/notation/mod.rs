//! The ways to write a language as an expression: text → tree → membership or automaton.
//!
//! A parser's spans count from the start of the expression; the caller knows where that is in a
//! file.

pub(crate) mod grammar;
mod latex;
pub(crate) mod pattern;
pub(crate) mod regex;
pub(crate) mod setbuilder;

use std::sync::Arc;

use crate::automata::{Alphabet, Symbol, Word};
use crate::base::limits::NESTING;
use crate::base::text::{quoted, suggest};
use crate::base::{Budget, Error, Result, Span};
use crate::minimize::Minimal;
use grammar::{Earley, Grammar};
pub(crate) use latex::{Command as LatexCommand, find as latex_command};
use setbuilder::{Matcher, SetBuilder};

/// How much is made of a text.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) enum Reading {
    #[default]
    Full,
    /// What could be letters is letters, however much it looks like English, LaTeX or a slip.
    Literal,
}

/// A language that can be asked about one word at a time. An answer is exact; where none can be
/// had, it is an error.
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

    /// The same language in the form that proofs begin from. Proofs are replayed on that form, so
    /// it is itself tried against what was typed.
    pub fn normal_form(&self, budget: &Budget) -> Self {
        const STEPS: u64 = 15_000_000;
        match self {
            Self::SetBuilder(builder) => {
                let normal = builder.normal_form(&budget.share(STEPS));
                if builder.differs_on_a_short_word(&normal, &budget.share(STEPS / 5)) {
                    return self.clone();
                }
                Self::SetBuilder(Arc::new(normal))
            }
            Self::Grammar(_) => self.clone(),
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
    // Any two single characters are one edit apart, so among those only the other case is a slip.
    let alike = alphabet
        .iter()
        .filter(|other| alphabet.is_spaced() || other.eq_ignore_ascii_case(symbol));
    let otherwise = "use a symbol of the alphabet, or add this one to it";
    let message = format!("{} is not in the alphabet {alphabet}", quoted(symbol));
    Error::at(span, message).help(suggest(symbol, alike, otherwise))
}

pub(crate) fn too_deep(span: Span) -> Error {
    let message = format!("this is nested more than {NESTING} deep, which is the limit");
    Error::at(span, message).help("look for brackets that are never closed, or write it flatter")
}

/// The superscripts that are read, and in the same order, what they stand for.
const RAISED: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖ𐞥ʳˢᵗᵘᵛʷˣʸᶻᴿ";
const LOWERED: &str = "0123456789+-()abcdefghijklmnopqrstuvwxyzR";
/// The superscripts that are written.
const RAISED_IN_COMMON_FONTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁱʲᵏᵐⁿ";

/// The plain character behind a superscript.
fn from_superscript(c: char) -> Option<char> {
    let at = RAISED.chars().position(|raised| raised == c)?;
    LOWERED.chars().nth(at)
}

pub(crate) fn is_superscript(c: char) -> bool {
    !c.is_ascii() && RAISED.contains(c)
}

fn to_superscript(c: char) -> Option<char> {
    RAISED_IN_COMMON_FONTS
        .chars()
        .find(|&raised| from_superscript(raised) == Some(c))
}

/// `text` as a superscript, if common fonts have all of it.
pub(crate) fn superscript(text: &str) -> Option<String> {
    text.chars().map(to_superscript).collect()
}
