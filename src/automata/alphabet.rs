//! Alphabets, and words as people write them.

use std::sync::Arc;

use itertools::Itertools;

use super::{Symbol, Word};
use crate::base::text::{clip, nfc, printable, spells_empty_word};

/// Distinct symbols, ordered by code point.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Alphabet {
    symbols: Arc<[String]>,
    spaced: bool,
}

impl<S: Into<String>> FromIterator<S> for Alphabet {
    fn from_iter<I: IntoIterator<Item = S>>(symbols: I) -> Self {
        let symbols: Arc<[String]> = symbols
            .into_iter()
            .map_into()
            .sorted_unstable()
            .dedup()
            .collect();
        Self {
            spaced: symbols.iter().any(|symbol| symbol.chars().nth(1).is_some()),
            symbols,
        }
    }
}

impl Alphabet {
    /// Reads `ab`, `0, 1`, `open close` or `{a, b}`.
    pub fn parse(text: &str) -> Self {
        let text = nfc(text.trim());
        let inner = text
            .strip_prefix('{')
            .and_then(|rest| rest.strip_suffix('}'));
        // `{}` alone is the alphabet of the two braces.
        let list = inner
            .filter(|inner| !inner.is_empty())
            .unwrap_or(&text)
            .trim();
        let is_gap = |c: char| c == ',' || c.is_whitespace();
        if list.trim_matches(',').contains(is_gap) {
            list.split(is_gap)
                .filter(|symbol| !symbol.is_empty())
                .collect()
        } else {
            list.chars().collect()
        }
    }

    pub fn len(&self) -> usize {
        self.symbols.len()
    }

    pub fn iter(&self) -> impl Iterator<Item = &str> + Clone {
        self.symbols.iter().map(String::as_str)
    }

    pub fn name(&self, symbol: Symbol) -> &str {
        &self.symbols[symbol as usize]
    }

    pub fn find(&self, name: &str) -> Option<Symbol> {
        self.symbols
            .binary_search_by(|symbol| symbol.as_str().cmp(name))
            .ok()
            .map(|at| at as Symbol)
    }

    pub fn find_char(&self, c: char) -> Option<Symbol> {
        self.find(c.encode_utf8(&mut [0; 4]))
    }

    pub fn contains(&self, name: &str) -> bool {
        self.find(name).is_some()
    }

    pub fn union(&self, other: &Self) -> Self {
        if self == other {
            self.clone()
        } else {
            self.iter().chain(other.iter()).collect()
        }
    }

    /// For each symbol of this alphabet, the same symbol in `other`.
    pub fn positions_in(&self, other: &Self) -> Vec<Option<Symbol>> {
        self.iter().map(|name| other.find(name)).collect()
    }

    /// Whether words are written with spaces, because some symbol is longer than a character.
    pub fn is_spaced(&self) -> bool {
        self.spaced
    }

    /// A word as JSON has it: the empty word is the empty string.
    pub fn spell(&self, word: &[Symbol]) -> String {
        word.iter()
            .map(|&symbol| self.name(symbol))
            .join(if self.spaced { " " } else { "" })
    }

    /// A word for a person to read.
    pub fn show(&self, word: &[Symbol]) -> String {
        match word {
            [] if self.contains("ε") => "\"\"".to_owned(),
            [] => "ε".to_owned(),
            _ => printable(&self.spell(word)),
        }
    }

    /// The symbols that a typed word names, whether or not this alphabet has them.
    pub fn split(&self, text: &str) -> Vec<String> {
        let text = nfc(text);
        let is_letters =
            !self.spaced && !text.is_empty() && text.chars().all(|c| self.find_char(c).is_some());
        if self.contains(&text) {
            vec![text.into_owned()]
        } else if spells_empty_word(text.trim()) && !is_letters {
            Vec::new()
        } else if self.spaced {
            text.split_whitespace().map_into().collect()
        } else {
            text.chars()
                .filter(|&c| !c.is_whitespace() || self.find_char(c).is_some())
                .map_into()
                .collect()
        }
    }

    /// A typed word, or the first of its symbols that this alphabet lacks.
    pub fn read(&self, text: &str) -> Result<Word, String> {
        self.split(text)
            .into_iter()
            .map(|name| self.find(&name).ok_or(name))
            .collect()
    }
}

impl std::fmt::Display for Alphabet {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(
            out,
            "{{{}}}",
            printable(&clip(&self.iter().take(100).join(", "), 80))
        )
    }
}
