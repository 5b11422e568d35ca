//! The rules for the numbers that come from a word: its length, a count in it, and its value.

use std::collections::BTreeSet;

use super::state::{Failed, Parsed, Parser};
use crate::automata::{Symbol, Word};
use crate::base::text::quoted;
use crate::notation::setbuilder::{Num, Pattern, Piece};

const DEFAULT_BASE: u32 = 2;
/// The digits are 0 to 9 and a to z.
const LARGEST_BASE: i64 = 36;

impl Parser<'_> {
    /// `length = pattern "|" ["_" needle]`, after the opening bar. With a needle it is a count.
    pub(super) fn length(&mut self) -> Parsed<Num> {
        let start = self.cursor.at;
        let word = self.bracketed("|", Self::pattern)?;
        // A pattern has no minus sign, so as a number it would not need the bars, unless it is just
        // a number's name.
        let inside = self.cursor.text_from(start);
        if let Some(var) = self.find(inside.trim_matches(['|', ' ']))
            && !self.variables[var].is_word()
        {
            return Err(Failed);
        }
        // After a space, `_` is no subscript.
        if self.cursor.rest().starts_with(&['_']) {
            self.cursor.take(1);
            return Ok(Num::Count(self.needle()?, word));
        }
        Ok(Num::Length(word))
    }

    /// `count = needle "(" pattern ")" | "(" needle "," pattern ")"`
    pub(super) fn count(&mut self) -> Parsed<Num> {
        if let Some(runs) = self.run_count()? {
            return Ok(runs);
        }
        let is_pair = self.cursor.eat("(");
        let needle = self.needle()?;
        self.need(if is_pair { "," } else { "(" })?;
        let word = self.bracketed(")", Self::pattern)?;
        Ok(Num::Count(needle, word))
    }

    /// `needle = quoted_text | "{" TEXT "}" | LETTERS`: the word to count, which is not empty.
    fn needle(&mut self) -> Parsed<Word> {
        let start = self.cursor.at;
        let text = if self.cursor.sees("'") {
            self.quoted_text()?
        } else if self.cursor.eat("{") {
            self.cursor.take_until('}').unwrap_or_default()
        } else {
            self.cursor.take_while(|c| c.is_alphanumeric())
        };
        if text.is_empty() {
            let help = "write #a(w) or #ab(w), and quote other symbols: #'('(w)";
            return self.expected("the letters to count", help);
        }
        self.literal(&text, start)
    }

    /// `value = pattern radix`
    pub(super) fn value(&mut self) -> Parsed<Num> {
        let start = self.cursor.at;
        let of = self.pattern()?;
        let base = self.radix(start)?;
        Ok(self.value_in_base(of, base, start))
    }

    /// The number that `of` spells in `base`, which the text from `start` to here speaks of.
    pub(super) fn value_in_base(&mut self, of: Pattern, base: u32, start: usize) -> Num {
        let digit = |letter: &String| letter.parse::<char>().ok()?.to_digit(base);
        let digits: Vec<Option<u32>> = self.letters.iter().map(digit).collect();
        if let Some(stray) = self.suspect_non_digit(&of, &digits) {
            let message = format!(
                "{} is not a digit in base {base}, so a word with it has no value",
                quoted(stray)
            );
            let help =
                "give the base, as in val(w, 10), or map the letters: val(map(w, 'ab', '01'))";
            self.warn_from(start, &message, help);
        }
        Num::Value { digits, base, of }
    }

    /// `radix = ["," sum]`, for the value that began at `start`.
    fn radix(&mut self, start: usize) -> Parsed<u32> {
        if !self.cursor.eat(",") {
            return Ok(DEFAULT_BASE);
        }
        let Some(base @ 2..=LARGEST_BASE) = self.sum()?.as_constant() else {
            let message = "the base must be a constant from 2 to 36";
            return self.refuse_from(start, message, "write val(w) for binary, or val(w, 10)");
        };
        Ok(base as u32)
    }

    /// The first letter that `word` may have and that is no digit, of those that look like a slip:
    /// it is a numeral, or no letter is a digit. A separator such as `#` among digits is no slip.
    fn suspect_non_digit(&self, word: &Pattern, digits: &[Option<u32>]) -> Option<&str> {
        let letters = self.possible_letters(word);
        let is_digit = |letter: Symbol| digits[letter as usize].is_some();
        let has_no_digits = !letters.iter().any(|&letter| is_digit(letter));
        let strays = letters.into_iter().filter(|&letter| !is_digit(letter));
        let mut names = strays.map(|stray| self.letters[stray as usize].as_str());
        names.find(|name| has_no_digits || name.chars().all(|c| c.is_ascii_digit()))
    }

    /// The letters that a word of `pattern` may have, once it is mapped.
    fn possible_letters(&self, pattern: &Pattern) -> BTreeSet<Symbol> {
        let mut letters = BTreeSet::new();
        for piece in &pattern.0 {
            match piece {
                Piece::Letters(word) => letters.extend(word),
                Piece::Variable(used) => {
                    let symbols = 0..self.alphabet.len() as Symbol;
                    letters.extend(symbols.map(|symbol| used.image(symbol)));
                }
                Piece::Power(body, _) => letters.extend(self.possible_letters(body)),
            }
        }
        letters
    }
}
