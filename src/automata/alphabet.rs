//! Alphabets, and words as people write them.

use std::sync::Arc;

use itertools::Itertools;

use super::{CharClasses, CharSet, Symbol, Word};
use crate::base::text::{clip, nfc, printable, spells_empty_word};

/// A message shows at most this many characters of an alphabet.
const SHOWN_WIDTH: usize = 80;
/// More than enough symbols to fill that width.
const SHOWN_SYMBOLS: usize = 100;

/// Distinct symbols, ordered by code point.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Alphabet {
    symbols: Arc<[String]>,
    spaced: bool,
    /// If the alphabet is all of Unicode, the characters that each symbol stands for.
    classes: Option<Arc<CharClasses>>,
}

impl From<CharClasses> for Alphabet {
    fn from(classes: CharClasses) -> Self {
        Self {
            symbols: classes.examples().map_into().collect(),
            spaced: false,
            classes: Some(classes.into()),
        }
    }
}

impl<S: Into<String>> FromIterator<S> for Alphabet {
    fn from_iter<I: IntoIterator<Item = S>>(symbols: I) -> Self {
        let symbols: Arc<[String]> = symbols
            .into_iter()
            .map_into()
            .sorted_unstable()
            .dedup()
            .collect();
        let spaced = symbols.iter().any(|symbol| symbol.chars().nth(1).is_some());
        Self {
            symbols,
            spaced,
            classes: None,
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
        let list = match inner {
            // `{}` alone is the alphabet of the two braces.
            None | Some("") => text.trim(),
            Some(inner) => inner.trim(),
        };
        let is_gap = |c: char| c == ',' || c.is_whitespace();
        // A comma at either end separates nothing, so `ab,` is three symbols.
        let is_separated = list.trim_matches(',').contains(is_gap);
        if is_separated {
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

    pub fn classes(&self) -> Option<&CharClasses> {
        self.classes.as_deref()
    }

    /// What a transition on `symbol` is labelled with: its name, or its whole class.
    pub fn label(&self, symbol: Symbol) -> &str {
        match self.classes() {
            Some(classes) => classes.label(symbol),
            None => self.name(symbol),
        }
    }

    pub fn labels(&self) -> impl Iterator<Item = &str> + Clone {
        (0..self.len() as Symbol).map(|symbol| self.label(symbol))
    }

    /// The symbol with this label, or the class that has this character.
    pub fn find_label(&self, label: &str) -> Option<Symbol> {
        let Some(classes) = self.classes() else {
            return self.find(label);
        };
        match label.chars().exactly_one() {
            Ok(c) => Some(classes.class_of(c)),
            Err(_) => (0..self.len() as Symbol).find(|&symbol| classes.label(symbol) == label),
        }
    }

    pub fn find(&self, name: &str) -> Option<Symbol> {
        let found = self
            .symbols
            .binary_search_by(|symbol| symbol.as_str().cmp(name));
        found.ok().map(|at| at as Symbol)
    }

    pub fn find_char(&self, c: char) -> Option<Symbol> {
        self.find(c.encode_utf8(&mut [0; 4]))
    }

    pub fn contains(&self, name: &str) -> bool {
        self.find(name).is_some()
    }

    /// Where either has classes, they are split until each symbol of both is made of some. The
    /// other must then not be [spaced](Self::is_spaced), since a class holds only characters.
    pub fn union(&self, other: &Self) -> Self {
        if self == other {
            self.clone()
        } else if self.classes.is_some() || other.classes.is_some() {
            CharClasses::telling_apart(&[self.char_sets(), other.char_sets()].concat()).into()
        } else {
            self.iter().chain(other.iter()).collect()
        }
    }

    fn char_sets(&self) -> Vec<CharSet> {
        match self.classes() {
            Some(classes) => classes.sets().cloned().collect(),
            None => self.iter().flat_map(str::chars).map_into().collect(),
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
        let separator = if self.spaced { " " } else { "" };
        word.iter().map(|&symbol| self.name(symbol)).join(separator)
    }

    /// A word for a person to read.
    pub fn show(&self, word: &[Symbol]) -> String {
        match word {
            // Any character may be in it, so quotes show where it ends.
            _ if self.classes.is_some() => format!("{:?}", self.spell(word)),
            [] if self.contains("ε") => "\"\"".to_owned(),
            [] => "ε".to_owned(),
            _ => printable(&self.spell(word)),
        }
    }

    /// The symbols that a typed word names, whether or not this alphabet has them.
    pub fn split(&self, text: &str) -> Vec<String> {
        if self.classes.is_some() {
            return text.chars().map_into().collect();
        }
        let text = nfc(text);
        if self.contains(&text) {
            return vec![text.into_owned()];
        }
        // A name for the empty word is an ordinary word where the alphabet has all its letters.
        let has_char = |c: char| self.find_char(c).is_some();
        let is_letters = !self.spaced && !text.is_empty() && text.chars().all(has_char);
        if spells_empty_word(text.trim()) && !is_letters {
            return Vec::new();
        }
        if self.spaced {
            return text.split_whitespace().map_into().collect();
        }
        text.chars()
            .filter(|&c| !c.is_whitespace() || has_char(c))
            .map_into()
            .collect()
    }

    /// A typed word, or the first of its symbols that this alphabet lacks.
    pub fn read(&self, text: &str) -> Result<Word, String> {
        self.split(text)
            .into_iter()
            .map(|name| self.find_label(&name).ok_or(name))
            .collect()
    }
}

impl std::fmt::Display for Alphabet {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let list = self.labels().take(SHOWN_SYMBOLS).join(", ");
        write!(out, "{{{}}}", printable(&clip(&list, SHOWN_WIDTH)))
    }
}
