//! Regular expressions: reading them, turning them into automata, and writing them for automata.
//!
//! In: `lexer` → `readings` → `parser` → [`Regex`] → `compile`. Out: `eliminate` → `term` → text.

mod beside;
mod compile;
mod eliminate;
pub(crate) mod english;
mod lexer;
mod parser;
mod readings;
mod respelling;
mod term;
#[cfg(test)]
mod tests;
mod token;
mod written;

pub(crate) use eliminate::{LONGEST_SHOWN, to_regex};
pub(crate) use parser::parse;
pub(crate) use token::Token;
pub(crate) use written::Written;

use std::collections::BTreeSet;

use crate::automata::Alphabet;

/// What `+` means in a regex.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Plus {
    /// Either side, as in textbooks and JFLAP.
    Union,
    /// One or more, as in programming languages.
    Repeat,
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Syntax<'a> {
    /// The stated alphabet, if there is one.
    pub alphabet: Option<&'a Alphabet>,
    /// The stated meaning of `+`. Without one, it is guessed from the text.
    pub plus: Option<Plus>,
    /// JFLAP has no operators but `+`, `*` and brackets, and writes ε as `!`.
    pub jflap: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Regex {
    Letter(char),
    /// One symbol if the alphabet has it, else its letters in a row.
    Quoted(String),
    /// Any of these symbols or, if negated, any other.
    Class {
        negated: bool,
        letters: Vec<char>,
    },
    /// With no parts, ε.
    Concat(Vec<Regex>),
    /// With no parts, ∅.
    Union(Vec<Regex>),
    /// The intersection of a first part and the others.
    And(Box<Regex>, Vec<Regex>),
    Not(Box<Regex>),
    Repeat {
        inner: Box<Regex>,
        least: u64,
        /// `None` for no bound.
        most: Option<u64>,
    },
}

impl Regex {
    const EMPTY_WORD: Self = Self::Concat(Vec::new());
    const EMPTY_SET: Self = Self::Union(Vec::new());
    const ANY_SYMBOL: Self = Self::Class {
        negated: true,
        letters: Vec::new(),
    };

    fn is_star(&self) -> bool {
        matches!(
            self,
            Self::Repeat {
                least: 0,
                most: None,
                ..
            }
        )
    }

    /// This regex and all its parts.
    fn parts(&self) -> impl Iterator<Item = &Self> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let regex = pending.pop()?;
            match regex {
                Self::Letter(_) | Self::Quoted(_) | Self::Class { .. } => {}
                Self::Concat(parts) | Self::Union(parts) => pending.extend(parts),
                Self::And(first, others) => {
                    pending.extend(others);
                    pending.push(first);
                }
                Self::Not(inner) | Self::Repeat { inner, .. } => pending.push(inner),
            }
            Some(regex)
        })
    }

    /// The symbols that occur, where quoted text is one symbol if `known` has it.
    pub fn symbols(&self, known: &Alphabet) -> Alphabet {
        let mut letters = BTreeSet::new();
        let mut whole = Vec::new();
        for part in self.parts() {
            match part {
                Self::Letter(letter) => {
                    letters.insert(*letter);
                }
                Self::Quoted(text) if known.contains(text) => whole.push(text.clone()),
                Self::Quoted(text) => letters.extend(text.chars()),
                Self::Class {
                    letters: listed, ..
                } => letters.extend(listed),
                _ => {}
            }
        }
        letters.into_iter().map(String::from).chain(whole).collect()
    }

    /// Whether its language depends on the alphabet, through `.`, `[^…]` or `~`.
    pub fn is_open_ended(&self) -> bool {
        self.parts()
            .any(|part| matches!(part, Self::Not(_) | Self::Class { negated: true, .. }))
    }

    pub fn has_complement(&self) -> bool {
        self.parts().any(|part| matches!(part, Self::Not(_)))
    }

    pub fn has_intersection(&self) -> bool {
        self.parts().any(|part| matches!(part, Self::And(..)))
    }

    /// The number of symbols once counts are multiplied out. Every part counts as at least one,
    /// because even a part without symbols takes work to compile.
    fn size(&self) -> u64 {
        match self {
            Self::Letter(_) => 1,
            Self::Quoted(text) => text.len().max(1) as u64,
            Self::Class { letters, .. } => letters.len().max(1) as u64,
            Self::Concat(parts) | Self::Union(parts) => Self::total_size(parts),
            Self::And(first, others) => first.size().saturating_add(Self::total_size(others)),
            Self::Not(inner) => inner.size(),
            Self::Repeat { inner, least, most } => {
                let copies = most.unwrap_or(*least).max(1);
                inner.size().saturating_mul(copies)
            }
        }
    }

    fn total_size(parts: &[Self]) -> u64 {
        let total = parts.iter().map(Self::size).fold(0, u64::saturating_add);
        total.max(1)
    }
}
