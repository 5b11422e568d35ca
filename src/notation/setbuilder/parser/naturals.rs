//! The rules for ℕ and its variants, which all come down to a least number.

use super::state::{Failed, Parsed, Parser};

impl Parser<'_> {
    /// `naturals = ("ℕ" | "N" | "ℤ" | "Z") [marker] [("-" | "∖" | "union") "{" "0" "}"]`
    ///
    /// Gives the least number of the set. Where the set is none of these, it reports nothing.
    pub(super) fn naturals(&mut self) -> Parsed<i64> {
        let start = self.cursor.at;
        let is_integers = self.cursor.eat_any(&["ℤ", "Z"]);
        if !is_integers && !self.cursor.eat_any(&["ℕ", "N"]) {
            return Err(Failed);
        }
        let least = match self.marker()? {
            Some(least) => least,
            None if is_integers => {
                let help = "a variable is one of 0, 1, 2, …; write ℕ, and i - j for any integer";
                return self.refuse_from(start, "a number cannot range over all of ℤ", help);
            }
            None => 0,
        };
        if self.eat_zero_after(&["-", "∖"]) {
            return Ok(least.max(1));
        }
        if least <= 1 && self.eat_zero_after(&["union"]) {
            return Ok(0);
        }
        Ok(least)
    }

    /// `marker = ("_" | "^") ("+" | "*" | bound | "{" ("+" | bound) "}")`, if one comes next.
    fn marker(&mut self) -> Parsed<Option<i64>> {
        if self.cursor.eat_any(&["^+", "^*", "_+", "_{+}", "+", "*"]) {
            // ℤ⁺₀ has 0 again.
            return Ok(Some(if self.cursor.eat("_0") { 0 } else { 1 }));
        }
        if self.cursor.eat_any(&["_{", "^{"]) {
            return self.bracketed("}", Self::bound).map(Some);
        }
        if !self.cursor.eat("_") {
            return Ok(None);
        }
        let least = self.bound()?;
        self.cursor.eat("^+");
        Ok(Some(least))
    }

    /// `bound = [">=" | ">"] NUMERAL`. Gives the least number that meets it.
    fn bound(&mut self) -> Parsed<i64> {
        let start = self.cursor.at;
        let step = self.cursor.eat_from(&[(">=", 0), (">", 1)]);
        let digits = self.cursor.take_while(char::is_ascii_digit);
        match (step, digits.parse::<u32>()) {
            (Some(step), Ok(bound)) => Ok(i64::from(bound) + step),
            // ℕ₀ and ℕ₁ are common, but ℤ₂ is something else.
            (None, Ok(least @ (0 | 1))) => Ok(least.into()),
            _ => self.fail(start, "this is no lower bound", "write ℕ_{>0}, or n >= 2"),
        }
    }

    /// Takes one of `operators` and `{0}`, if both come next.
    fn eat_zero_after(&mut self, operators: &[&str]) -> bool {
        let start = self.cursor.at;
        let is_read = self.cursor.eat_any(operators)
            && ["{", "0", "}"].iter().all(|text| self.cursor.eat(text));
        if !is_read {
            self.cursor.at = start;
        }
        is_read
    }
}
