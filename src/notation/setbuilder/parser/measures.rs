//! The rules for the numbers that come from a word: its length, a count in it, and its value.

use super::state::{Failed, Parsed, Parser};
use crate::automata::{Symbol, Word};
use crate::base::text::quoted;
use crate::notation::setbuilder::{Num, Pattern};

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

    /// `count = needle "(" pattern ")"`
    pub(super) fn count(&mut self) -> Parsed<Num> {
        let needle = self.needle()?;
        self.need("(")?;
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
        Ok(Num::Value { digits, base, of })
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

    /// The first letter of the alphabet that is no digit in `word`, if that looks like a slip: it
    /// is a numeral, or no letter is a digit. A separator such as `#` among digits is no slip.
    fn suspect_non_digit(&self, word: &Pattern, digits: &[Option<u32>]) -> Option<&str> {
        let image = |symbol: Symbol| word.as_use().map_or(symbol, |used| used.image(symbol));
        let mut symbols = 0..self.alphabet.len() as Symbol;
        let stray = symbols.find(|&symbol| digits[image(symbol) as usize].is_none())?;
        let name = self.letters[stray as usize].as_str();
        let is_numeral = name.chars().all(|c| c.is_ascii_digit());
        let has_no_digits = digits.iter().all(Option::is_none);
        (is_numeral || has_no_digits).then_some(name)
    }
}
