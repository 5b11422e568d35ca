//! English that names a number: `three`, `the length of w`, `twice the number of a's`.

use super::super::counting::NUMBER_WORDS;
use super::super::reals;
use super::super::state::{Failed, Parsed, Parser};
use crate::automata::Symbol;
use crate::notation::setbuilder::{Binary, Num, Pattern};

impl Parser<'_> {
    /// Reads `[named_number]`, in prose.
    ///
    /// `named_number = [multiplier] measure | NUMBER_WORD`
    pub fn attempt_named_number(&mut self) -> Parsed<Option<Num>> {
        if !self.is_prose() || self.is_binding {
            return Ok(None);
        }
        let multiple = |parser: &mut Self| {
            let factor = parser.multiplier()?;
            let name = parser.cursor.peek_while(char::is_ascii_alphabetic);
            let is_variable = parser.find(&name).is_some() && !name.is_empty();
            let measure = if is_variable || parser.cursor.sees("|") || parser.cursor.sees("#") {
                parser.atom()?
            } else {
                parser.measure()?
            };
            parser.combine(factor, Binary::Multiply, measure)
        };
        let word = |parser: &mut Self| parser.number_in_words().ok_or(Failed);
        let named = |parser: &mut Self| parser.first_of(&[&multiple, &Self::measure, &word]);
        self.attempt_quietly(|parser| parser.nested(named))
    }

    /// Takes `plus` or `minus` if `left` measures a word. In `a multiple of 3 plus 1`, it adds
    /// nothing to the 3.
    pub fn plus_or_minus(&mut self, left: &Num) -> Option<Binary> {
        let operators = [("plus", Binary::Add), ("minus", Binary::Subtract)];
        if !self.is_prose() || left.vars() & self.word_variables() == 0 {
            return None;
        }
        self.says_from(&operators)
    }

    fn number_in_words(&mut self) -> Option<Num> {
        let value = NUMBER_WORDS.iter().position(|word| self.says(word))?;
        Some(Num::from(value as i64))
    }

    /// `multiplier = "twice" | count "times"`
    pub(super) fn multiplier(&mut self) -> Parsed<Num> {
        if let Some(factor) = self.says_from(&[("twice/double", 2), ("thrice", 3)]) {
            return Ok(factor.into());
        }
        let factor = self.small_number()?;
        self.must_say("times")?;
        Ok(factor)
    }

    /// `count = NUMBER_WORD | NUMERAL | NAME`, of a number in use. A space must follow.
    pub(super) fn small_number(&mut self) -> Parsed<Num> {
        let count = if let Some(count) = self.number_in_words() {
            count
        } else if self.cursor.sees_digit() {
            let digits = self.cursor.take_while(char::is_ascii_digit);
            // `01` is a word.
            if digits.len() > 1 && digits.starts_with('0') {
                return Err(Failed);
            }
            digits.parse::<i64>().map_err(|_| Failed)?.into()
        } else {
            self.number_in_use()?
        };
        self.before_space(count)
    }

    /// Reads the name of a variable that is already known to be a number.
    pub(super) fn number_in_use(&mut self) -> Parsed<Num> {
        let name = self.cursor.name().ok_or(Failed)?;
        let var = self.find(&name).ok_or(Failed)?;
        if self.variables[var].is_word() {
            return Err(Failed);
        }
        Ok(Num::Var(var))
    }

    pub(super) fn before_space(&self, num: Num) -> Parsed<Num> {
        let is_spaced = self
            .cursor
            .rest()
            .first()
            .is_some_and(|c| c.is_whitespace());
        if is_spaced { Ok(num) } else { Err(Failed) }
    }

    /// ```text
    /// measure = ["the" | "its"] "length" [owner]
    ///         | ["the" | "its"] "number" "of" counted [owner]
    ///         | ["the"] "total" "number" "of" counted [more_counted] [owner]
    ///         | ["the"] "sum" "of" ("the" | "its") "digits" [owner]
    ///         | ["the"] "difference" "between" atom "and" atom
    /// ```
    fn measure(&mut self) -> Parsed<Num> {
        if self.says("the? sum of the/its? digits/bits") {
            let word = self.owner_or_topic()?;
            return self.digit_sum(&word);
        }
        let start = self.cursor.at;
        if self.says("the? absolute? difference between") {
            let first = self.atom()?;
            self.must_say("and")?;
            let second = self.atom()?;
            let help = "write |m - n| for that, or m - n for a difference that may be negative";
            self.warn_from(start, "this difference is read as never negative", help);
            return self.real(reals::absolute(first.minus(second)));
        }
        if self.says("the/its? length") {
            return Ok(Num::Length(self.owner_or_topic()?));
        }
        let is_total = self.says("the/its? total/combined number of");
        if !is_total {
            self.must_say("the/its? number/count of")?;
        }
        let first = self.what_is_counted()?;
        let mut others = Vec::new();
        if is_total {
            others = self.attempt(Self::more_counted)?.unwrap_or_default();
        }
        let word = self.owner_or_topic()?;
        let mut total = first.in_word(&word);
        for other in others {
            total = self.combine(total, Binary::Add, other.in_word(&word))?;
        }
        Ok(total)
    }

    fn digit_sum(&mut self, word: &Pattern) -> Parsed<Num> {
        let mut sum = Num::from(0);
        for symbol in 0..self.letters.len() {
            let digit = self.letters[symbol]
                .parse::<char>()
                .ok()
                .and_then(|c| c.to_digit(10));
            let digit = i64::from(digit.ok_or(Failed)?);
            if digit > 0 {
                let count = Num::Count(vec![symbol as Symbol], word.clone());
                let share = self.combine(digit.into(), Binary::Multiply, count)?;
                sum = self.combine(sum, Binary::Add, share)?;
            }
        }
        Ok(sum)
    }
}
