//! The forms of `for some` that `trailing` does not read, as they do not end their condition, follow
//! a comma, or have a noun: `n = 2k for some positive integer k and m > 0`.
//!
//! `trailing` declares the variables and then reads the body. Here the test has been read already,
//! so a variable can only be bound around that one test, or be left to the set as a whole.

use super::phrases::NOUNS;
use super::state::{Parsed, Parser};
use crate::notation::setbuilder::{Condition, Num, Test, Var};

/// Under these words, it matters where a variable is bound.
const SCOPING_WORDS: [&str; 14] = [
    "or", "not", "implies", "iff", "if", "every", "some", "forall", "exists", "run", "all", "each",
    "no", "there",
];

impl Parser<'_> {
    /// `test_for_some = test [[","] "for" "some" [NOUN] (test | NAME {"," NAME})]`
    ///
    /// The names that follow `for some` are bound around the test, if it is their first use.
    pub(super) fn test_for_some(&mut self) -> Parsed<Condition> {
        let start = self.cursor.at;
        let declared_before = self.variables.len();
        let test = self.complete_test()?;
        if !self.eat_words_any(&["for some", ", for some"]) {
            return Ok(test);
        }
        let phrase_start = self.cursor.at;
        let is_positive = self.cursor.eat("positive");
        let is_natural = self
            .cursor
            .eat_any(&["natural", "nonnegative", "non-negative"]);
        let is_integer = self.cursor.sees("integer") || self.cursor.sees("integers");
        self.cursor.eat_any(&NOUNS);
        let names_start = self.cursor.at;
        let vars = self.used_variables(declared_before)?;

        let mut parts = vec![test];
        if self.sees_restriction() {
            self.cursor.at = names_start;
            parts.push(self.complete_test()?);
        }
        for &var in &vars {
            // Two `for some k` speak of two numbers, so this one must not join the other.
            if self.variables[var].is_quantified {
                return self.fail_at_second_meaning(var, names_start);
            }
            let variable = &mut self.variables[var];
            variable.is_quantified = true;
            variable.is_called_integer |= is_integer && !is_natural;
            if is_positive && !variable.is_word() {
                parts.push(Test::NonNegative(Num::Var(var).minus(1)).into());
            }
        }
        let mut condition = Condition::all_of(parts);
        for var in vars {
            if var >= declared_before && !self.variables[var].is_word() {
                self.end_scope(&[var]);
                // An earlier variable of this name was not meant, so that needs no warning.
                let first_use = Some(self.variables[var].span.clone());
                self.warnings.retain(|warning| warning.span != first_use);
                condition = self.for_some_value(var, condition)?;
            } else if !self.is_plain_conjunct(start) {
                let message = "it is ambiguous how far back this `for some` reaches";
                return self.refuse_from(phrase_start, message, "write `exists k: …` in front");
            }
        }
        Ok(condition)
    }

    /// `NAME {"," NAME}`, each of a variable that is in use.
    ///
    /// In `n = 2k for some k, m > 0` the comma begins a condition. So a list that starts with a
    /// *new* variable, which is none of the first `declared_before`, has only new ones.
    fn used_variables(&mut self, declared_before: usize) -> Parsed<Vec<Var>> {
        let mut vars = Vec::new();
        loop {
            let before = self.cursor.at;
            let is_listed = vars.is_empty() || self.cursor.eat(",");
            let name = self.cursor.name();
            let runs_on = self
                .cursor
                .rest()
                .first()
                .is_some_and(|c| c.is_alphabetic());
            let wants_new = vars.first().is_some_and(|&first| first >= declared_before);
            let var = name.and_then(|name| self.find(&name));
            match var.filter(|&var| var >= declared_before || !wants_new) {
                Some(var) if is_listed && !runs_on && !vars.contains(&var) => vars.push(var),
                _ => {
                    self.cursor.at = before;
                    break;
                }
            }
        }
        if vars.is_empty() {
            return self.expected("a variable that is in use", "write n = 2k for some k");
        }
        Ok(vars)
    }

    /// Whether the test that began at `start` surely must hold for the whole set to. Then its
    /// variables may as well be the set's own.
    fn is_plain_conjunct(&self, start: usize) -> bool {
        let before = self.cursor.text_between(0, start).replace("for some", "");
        let after: String = self.cursor.rest().iter().collect();
        let has_word = |text: &str, words: &[&str]| {
            let mut typed = text.split(|c: char| !c.is_alphabetic());
            typed.any(|word| words.contains(&word))
        };
        let is_scoped = has_word(&before, &SCOPING_WORDS) || before.contains(['∀', '∄']);
        !is_scoped && !has_word(&after, &["implies", "iff"])
    }
}
