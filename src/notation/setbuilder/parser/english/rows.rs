//! One letter several times in a row: `no two consecutive 1s`, `ends with three 0s`.

use super::super::comparisons::Comparator;
use super::super::state::{Failed, Parsed, Parser};
use super::amounts::{Counted, is_present};
use super::lists::{Item, Shape};
use super::vocabulary::Number;
use crate::automata::{Symbol, Word};
use crate::notation::setbuilder::{Condition, Pattern};

pub(super) const CONSECUTIVE: &str = "consecutive/adjacent/successive/contiguous";
/// A row is written out, so it must be shorter than this.
pub(super) const LONGEST_ROW: i64 = 256;

impl Parser<'_> {
    /// ```text
    /// row = ["no"] [[BOUND] count | "a" "pair" "of"] "consecutive" row_letters
    ///     | ["no"] [BOUND] count row_letters "in" "a" "row"
    /// ```
    pub(super) fn row(&mut self, word: &Pattern) -> Parsed<Item> {
        let start = self.cursor.at;
        let is_denied = !self.sees_words("no more/fewer/less") && self.says("no");
        self.says("any");
        let bound = self.spoken_bound();
        let count = match self.attempt(Self::small_number)? {
            Some(count) => Some(count.as_constant().ok_or(Failed)?),
            None if bound.is_none() => self.says("a? pair/pairs of").then_some(2),
            None => return Err(Failed),
        };
        let is_consecutive = self.says(CONSECUTIVE);
        let letters = self.row_letters()?;
        if !is_consecutive && (count.is_none() || !self.says("in a row")) {
            return Err(Failed);
        }
        let count = count.unwrap_or(2);
        if !(1..LONGEST_ROW).contains(&count) {
            return Err(Failed);
        }
        let has_row = |length: i64| {
            let rows = letters
                .iter()
                .map(|&letter| Counted::Word(vec![letter; length as usize]));
            Condition::any_of(rows.map(|row| is_present(&row, word)).collect())
        };
        let is_plain = matches!(bound, None | Some(Comparator::AtLeast));
        if !is_plain {
            self.refuse_row_without_bound(start)?;
        }
        let test = match bound.unwrap_or(Comparator::AtLeast) {
            Comparator::AtLeast => has_row(count),
            Comparator::Greater => has_row(count + 1),
            Comparator::AtMost => has_row(count + 1).negated(),
            Comparator::Less => has_row(count).negated(),
            Comparator::Equal | Comparator::Unequal => {
                let message = "it is ambiguous whether this is about one run, or about every run";
                let help =
                    "write `some run r of 0 in w: |r| = 2` or `every run r of 0 in w: |r| = 2`";
                return self.refuse_from(start, message, help);
            }
        };
        Ok(if is_denied {
            Shape::Negative.of(test.negated())
        } else {
            Shape::Introduced.of(test)
        })
    }

    /// `row_letters = ("equal" | "identical") SYMBOLS | noun ["or" noun]`
    fn row_letters(&mut self) -> Parsed<Vec<Symbol>> {
        if self.says("equal/identical SYMBOLS") {
            return Ok((0..self.letters.len() as Symbol).collect());
        }
        self.says("occurrences of");
        let mut letters = vec![self.one_letter()?];
        let further = |parser: &mut Self| {
            parser.must_say("or")?;
            let noun = parser.noun()?;
            match (&noun.word[..], noun.number) {
                (&[letter], Number::Plural) => Ok(letter),
                _ => Err(Failed),
            }
        };
        letters.extend(self.attempt(further)?);
        Ok(letters)
    }

    /// `repeated_letter = ["at" "least"] count ["consecutive"] noun`, as in `ends with two 0s`.
    pub(super) fn repeated_letter(&mut self) -> Parsed<Word> {
        let start = self.cursor.at;
        let is_least = self.says("at least");
        let is_numeral = self.cursor.sees_digit();
        let count = self.small_number()?.as_constant().ok_or(Failed)?;
        self.says(CONSECUTIVE);
        let noun = self.noun()?;
        // `1 0` is two letters.
        let is_spelling = is_numeral && noun.number == Number::Singular;
        if is_spelling || noun.word.len() > 1 || !(1..LONGEST_ROW).contains(&count) {
            return Err(Failed);
        }
        // One who says `one 0` in place of `0` may mean that no second stands beside it.
        if count == 1 && !is_least {
            let help = "write `at least one` for that, or name the letter beside it too";
            self.warn_from(start, "this is read as at least one, not exactly one", help);
        }
        Ok(noun.word.repeat(count as usize))
    }
}
