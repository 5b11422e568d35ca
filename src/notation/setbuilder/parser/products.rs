//! Loose forms of numbers: products without a sign, as in `pq` and `n lg n`, and `F_n`.

use super::numbers::FUNCTIONS;
use super::state::{Parsed, Parser};
use crate::notation::setbuilder::{Num, Unary};

const LOGARITHMS: [&str; 2] = ["lg", "log"];
const COMPARISON_SIGNS: [char; 3] = ['<', '>', '='];
const CONDITION_ENDS: [&str; 5] = [",", ";", ":", " and ", " or "];

impl Parser<'_> {
    /// Whether the variable that was read from `start` to here is multiplied by what comes next.
    pub(super) fn sees_unsigned_product(&self, start: usize) -> bool {
        let next = self.cursor.peek_while(char::is_ascii_alphabetic);
        let before = self.cursor.text_between(0, start);
        // `2^n m` could be either product.
        if !self.is_loose()
            || next.is_empty()
            || self.cursor.sees_keyword()
            || before.ends_with('^')
        {
            return false;
        }
        let is_spaced = self
            .cursor
            .rest()
            .first()
            .is_some_and(|c| c.is_whitespace());
        let is_divisor = before.ends_with(['/', '%']) || before.ends_with("mod");
        if is_spaced && is_divisor {
            return false;
        }
        if LOGARITHMS.contains(&next.as_str()) {
            return true;
        }
        let name = self.cursor.text_from(start) + &next;
        let after = self.cursor.ahead().get(next.len());
        let may_be_function =
            after == Some(&'(') || name == "ln" || FUNCTIONS.contains(&name.as_str());
        let may_be_length = before.ends_with('|') && after == Some(&'|');
        if may_be_function || may_be_length || (is_spaced && self.may_lack_comma(&before)) {
            return false;
        }
        name.chars()
            .all(|letter| self.is_used_as_number(letter, start))
    }

    /// Whether a comparison stands on each side of here, as in `i < j k > 0`.
    fn may_lack_comma(&self, before: &str) -> bool {
        let after: String = self.cursor.rest().iter().collect();
        let mut left = before;
        let mut right = after.as_str();
        for end in CONDITION_ENDS {
            left = left.rsplit(end).next().unwrap_or_default();
            right = right.split(end).next().unwrap_or_default();
        }
        left.contains(COMPARISON_SIGNS) && right.contains(COMPARISON_SIGNS)
    }

    /// Whether `letter` is a number variable outside the product that begins at `start`.
    fn is_used_as_number(&self, letter: char, start: usize) -> bool {
        if self.letter_of_char(letter).is_some() {
            return false;
        }
        if let Some(var) = self.find(&letter.to_string()) {
            let variable = &self.variables[var];
            if variable.is_word() || variable.span.start < self.cursor.span_from(start).start {
                return !variable.is_word();
            }
        }
        let is_in_name = |c: char| c.is_alphabetic() || matches!(c, '_' | '′');
        let mut later = self.cursor.ahead().windows(3);
        later.any(|near| {
            let stands_alone = !is_in_name(near[0]) && !is_in_name(near[2]);
            near[1] == letter && (stands_alone || near[0] == '^')
        })
    }

    /// `fibonacci = "F_" atom`, if one comes next.
    pub(super) fn fibonacci(&mut self) -> Parsed<Option<Num>> {
        let start = self.cursor.at;
        if !self.is_loose() || !self.cursor.eat("F_") {
            return Ok(None);
        }
        let index = self.nested(Self::atom)?;
        let message = "this is read as a Fibonacci number, with F_0 = 0 and F_1 = 1";
        self.warn_from(start, message, "write fib(n)");
        Ok(Some(Num::Unary(Unary::Fibonacci, Box::new(index))))
    }
}
