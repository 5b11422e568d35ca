//! From characters to the symbols that they spell.

use super::state::{Parsed, Parser};
use crate::automata::{Symbol, Word};
use crate::notation::outside_alphabet;

impl Parser<'_> {
    /// The symbol of this name, in the alphabet or among the images of maps.
    pub(super) fn letter(&self, name: &str) -> Option<Symbol> {
        let position = self.letters.iter().position(|letter| letter == name)?;
        Some(position as Symbol)
    }

    pub(super) fn letter_of_char(&self, c: char) -> Option<Symbol> {
        self.letter(&c.to_string())
    }

    /// The symbols of `text`, which was read from `start` to here: one if it is the name of a
    /// letter, else one for each character.
    pub(super) fn literal(&mut self, text: &str, start: usize) -> Parsed<Word> {
        if let Some(symbol) = self.letter(text) {
            return Ok(vec![symbol]);
        }
        let mut word = Word::new();
        for c in text.chars() {
            let Some(symbol) = self.letter_of_char(c) else {
                // Where symbols have long names, the text was likely meant as one.
                let unknown = if self.alphabet.is_spaced() {
                    text.to_owned()
                } else {
                    c.to_string()
                };
                return self.refuse_stray_letter(&unknown, start);
            };
            word.push(symbol);
        }
        Ok(word)
    }

    /// Refuses the text from `start` to here, as the alphabet lacks the symbol `name`.
    pub(super) fn refuse_stray_letter<T>(&mut self, name: &str, start: usize) -> Parsed<T> {
        let span = self.cursor.span_from(start);
        self.refuse(outside_alphabet(span, name, self.alphabet))
    }

    /// `quoted_text = "'" TEXT "'"`
    pub(super) fn quoted_text(&mut self) -> Parsed<String> {
        let start = self.cursor.at;
        self.need("'")?;
        match self.cursor.take_until('\'') {
            Some(text) => Ok(text),
            None => self.refuse_from(start, "this quote is never closed", "add the `'`"),
        }
    }

    /// `quoted_word = quoted_text`, which must spell letters.
    pub(super) fn quoted_word(&mut self) -> Parsed<Word> {
        let start = self.cursor.at;
        let text = self.quoted_text()?;
        self.literal(&text, start)
    }
}
