//! Phrases that the rules read to the letter, though a sheet often means something else by them.

use super::super::state::{Parsed, Parser};
use crate::notation::setbuilder::values::Values;
use crate::notation::setbuilder::{Condition, MOST_VARIABLES, Truth, Var};

const DENIALS: [&str; 8] = [
    "not", "no", "never", "neither", "nor", "without", "isn", "aren",
];

impl Parser<'_> {
    /// Whether a word such as `not` stands anywhere before `start`.
    pub(super) fn follows_denial(&self, start: usize) -> bool {
        let before = self.cursor.text_between(0, start).to_lowercase();
        let mut words = before.split(|c: char| !c.is_alphabetic());
        words.any(|word| DENIALS.contains(&word))
    }

    /// Refuses the `a single` that comes next in `does not have a single 0`.
    pub(super) fn refuse_denied_single(&mut self) -> Parsed<()> {
        let start = self.cursor.at;
        if !self.sees_words("a single") || !self.follows_denial(start) {
            return Ok(());
        }
        self.says("a single");
        let message = "it is ambiguous whether this means exactly one, or any at all";
        self.refuse_from(start, message, "write `exactly one` or `at least one`")
    }

    /// Warns of the letter that was read from `start` if it looks like a number, as in
    /// `more 0s than one`.
    pub(super) fn warn_of_number_as_letter(&mut self, start: usize) {
        let said = self.cursor.text_from(start).to_lowercase();
        let is_digit = said.len() == 1 && said.starts_with(|c: char| c.is_ascii_digit());
        if is_digit || said == "zero" || said == "one" {
            let message = "this is read as a letter, not as a number";
            let help = "put the letter in quotes, as in '1', or write a formula for the number";
            self.warn_from(start, message, help);
        }
    }

    /// Warns of the sentence that was read from `start` if the empty part is `sought`. Every word
    /// has that part, so the sentence is then true of all words or of none.
    pub(super) fn warn_of_empty_part(
        &mut self,
        part: Var,
        sought: &Condition,
        start: usize,
    ) -> Parsed<()> {
        let mut values = Values::default();
        values.open_all(MOST_VARIABLES);
        if let Some(value) = values.words.get_mut(part) {
            *value = Some(0..0);
        }
        let truth = values.truth(sought, self.budget);
        if self.within_budget(truth)? == Truth::True {
            let message = "the empty word counts as a part, and decides this alike for all words";
            let help = "to leave it out, add `nonempty`, as in `every nonempty prefix`";
            self.warn_from(start, message, help);
        }
        Ok(())
    }
}
