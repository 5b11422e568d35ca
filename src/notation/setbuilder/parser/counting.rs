//! The rules for counting in English, as in `w has even length` and `w contains at least three 1s`.

use super::comparisons::Comparator;
use super::state::{Failed, Parsed, Parser};
use crate::notation::setbuilder::{Condition, Num, Pattern, Test};

pub(super) const NUMBER_WORDS: [&str; 11] = [
    "zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten",
];
/// Each word with the remainder that it leaves.
const PARITIES: [(&str, i64); 2] = [("even", 0), ("odd", 1)];
const BOUNDS: [(&str, Comparator); 7] = [
    ("at least", Comparator::AtLeast),
    ("at most", Comparator::AtMost),
    ("exactly", Comparator::Equal),
    ("more than", Comparator::Greater),
    ("greater than", Comparator::Greater),
    ("fewer than", Comparator::Less),
    ("less than", Comparator::Less),
];
const SURPLUSES: [(&str, Comparator); 2] =
    [("more", Comparator::Greater), ("fewer", Comparator::Less)];

impl Parser<'_> {
    /// ```text
    /// amount = "length" [BOUND] sum
    ///        | ["an"] ("even" | "odd") ("length" | "number" "of" counted)
    ///        | ("an" "equal" | "the" "same") "number" "of" counted ("and" | "as") counted
    ///        | BOUND quantity counted
    ///        | ("more" | "fewer") counted "than" counted
    ///        | "no" counted
    /// ```
    ///
    /// It follows `has` or `contains`, and is about `word`.
    pub(super) fn amount(&mut self, word: &Pattern) -> Parsed<Condition> {
        let test = self.amount_test(word)?;
        self.amount_ends_at = self.cursor.at;
        Ok(test)
    }

    fn amount_test(&mut self, word: &Pattern) -> Parsed<Condition> {
        let length = Num::Length(word.clone());
        if self.cursor.eat("length") {
            let bound = self.english_bound().unwrap_or(Comparator::Equal);
            let limit = match self.number_word() {
                Some(limit) => limit,
                None => self.sum()?,
            };
            return self.compare_reals(length, bound, limit);
        }
        if let Some(bound) = self.english_bound() {
            let limit = self.quantity()?;
            let count = self.counted(word)?;
            return self.compare_reals(count, bound, limit);
        }
        if let Some(bound) = self.cursor.eat_from(&SURPLUSES) {
            let first = self.counted(word)?;
            self.need("than")?;
            let second = self.counted(word)?;
            return self.compare_reals(first, bound, second);
        }
        if self.cursor.eat("no") {
            return Ok(Test::Zero(self.counted(word)?).into());
        }
        if self.eat_words_any(&["an equal number of", "the same number of"]) {
            let first = self.counted(word)?;
            if !self.cursor.eat("as") {
                self.need("and")?;
            }
            let second = self.counted(word)?;
            return self.compare_reals(first, Comparator::Equal, second);
        }
        self.cursor.eat("an");
        let Some(remainder) = self.cursor.eat_from(&PARITIES) else {
            return Err(Failed);
        };
        let num = if self.cursor.eat("length") {
            length
        } else {
            self.need("number")?;
            self.need("of")?;
            self.counted(word)?
        };
        Ok(Test::Divides(2.into(), num.minus(remainder)).into())
    }

    fn english_bound(&mut self) -> Option<Comparator> {
        let mut bounds = BOUNDS.into_iter();
        let (_, bound) = bounds.find(|(words, _)| self.eat_words_any(&[words]))?;
        Some(bound)
    }

    fn number_word(&mut self) -> Option<Num> {
        let value = NUMBER_WORDS.iter().position(|word| self.cursor.eat(word))?;
        Some(Num::from(value as i64))
    }

    /// `quantity = "zero" | … | "ten" | atom`, and then a space.
    fn quantity(&mut self) -> Parsed<Num> {
        self.refuse_article_as_count()?;
        let quantity = match self.number_word() {
            Some(quantity) => quantity,
            None => self.atom()?,
        };
        if !self
            .cursor
            .rest()
            .first()
            .is_some_and(|c| c.is_whitespace())
        {
            return self.expected("a space and a letter", "write at least three 1s");
        }
        Ok(quantity)
    }

    /// Refuses the `a` of `at least a 1`, which would become a variable for any number.
    pub(super) fn refuse_article_as_count(&mut self) -> Parsed<()> {
        let start = self.cursor.at;
        let name = self.cursor.peek_while(char::is_ascii_alphabetic);
        let is_spaced = self.cursor.ahead().get(name.len()) == Some(&' ');
        if !matches!(name.as_str(), "a" | "an") || !is_spaced || self.find("a").is_some() {
            return Ok(());
        }
        self.cursor.take(name.len());
        let message = "an article is not read as a number";
        self.refuse_from(start, message, "write `one`, as in at least one 1")
    }

    /// `counted = LETTER ["s"]`. Gives how often the letter is in `word`.
    fn counted(&mut self, word: &Pattern) -> Parsed<Num> {
        let Some(symbol) = self.cursor.peek().and_then(|c| self.letter_of_char(c)) else {
            return self.expected("a letter to count", "write 1s or a's, or a formula: #ab(w)");
        };
        self.cursor.take(1);
        self.cursor.eat("s");
        if self
            .cursor
            .rest()
            .first()
            .is_some_and(|c| c.is_alphanumeric())
        {
            return self.expected("one letter to count", "count a longer word with #ab(w)");
        }
        Ok(Num::Count(vec![symbol], word.clone()))
    }
}
