//! Any unknown letter is a variable, so a slip would silently give another language. These are the likely ones.

use super::{Parsed, Parser, Variable};
use crate::base::Diagnostic;
use crate::notation::setbuilder::{Condition, Num, Pattern, Piece, Test, Var, members};

impl Parser<'_> {
    /// In `{ w | … w … }`, a `w` that is a letter of the alphabet would silently make the set at most one word.
    pub(super) fn refuse_letter_as_variable(&mut self, start: usize) -> Parsed<()> {
        let pattern = self.cursor.text_from(start);
        let rest: String = self
            .cursor
            .rest()
            .iter()
            .take_while(|&&c| c != '}')
            .collect();
        let is_letter = pattern.len() == 1
            && pattern.chars().all(char::is_alphabetic)
            && self.alphabet.contains(&pattern);
        if is_letter
            && (self.cursor.sees("in")
                || rest
                    .split(|c: char| !c.is_alphabetic())
                    .any(|word| word == pattern))
        {
            let message =
                format!("`{pattern}` is a letter of the alphabet, so it cannot stand for a word");
            return self.refuse_from(
                start,
                message,
                "name the word by a letter that is not in the alphabet",
            );
        }
        Ok(())
    }

    fn warn(&mut self, var: Var, reading: &str, help: &str) {
        let Variable { name, span, .. } = &self.variables[var];
        self.warnings
            .push(Diagnostic::at(span.clone(), format!("`{name}` {reading}")).help(help));
    }

    pub(super) fn warn_of_slips(&mut self, pattern: &Pattern, conditions: &[Condition]) {
        let constrained = conditions
            .iter()
            .fold(0, |vars, condition| vars | condition.vars());
        let mut raised = 0;
        for piece in &pattern.0 {
            match piece {
                Piece::Power(body, Num::Var(var))
                    if body.vars() != 0
                        && ["r", "T"].contains(&self.variables[*var].name.as_str()) =>
                {
                    self.warn(
                        *var,
                        "is read as a number of repetitions",
                        "reversal is written ^R",
                    );
                }
                Piece::Power(body, exponent) if exponent.vars() != 0 => {
                    raised |= body.as_use().map_or(0, |used| 1 << used.var)
                }
                _ => {}
            }
        }
        for var in members(pattern.vars() & !constrained) {
            let Variable { name, is_word, .. } = &self.variables[var];
            // Books name words by the last letters of the alphabet, or by Greek ones.
            if *is_word && (raised >> var & 1 == 1 || name.as_str() < "s") {
                let help = match name.as_str() {
                    "R" => "reversal is written ^R",
                    "i" | "j" | "k" | "l" | "m" | "n" => {
                        "an exponent needs its ^, as in a^n; a letter must be in the alphabet"
                    }
                    _ => "if it is a letter, add it to the alphabet",
                };
                self.warn(
                    var,
                    &format!(
                        "is not in the alphabet {}, so it stands for any word",
                        self.alphabet
                    ),
                    help,
                );
            }
        }
        for var in members(constrained & !pattern.vars()) {
            let name = &self.variables[var].name;
            // In `|w| = 2k`, k means something. With nothing else, or in one inequality, it hardly can.
            let is_idle = match conditions
                .iter()
                .filter(|condition| condition.vars() >> var & 1 == 1)
                .collect::<Vec<_>>()[..]
            {
                [Condition::Test(Test::NonNegative(_)) | Condition::Not(_)] => true,
                ref uses => uses.iter().all(|condition| condition.vars() == 1 << var),
            };
            if is_idle || self.alphabet.contains(name) {
                let help = format!("if that is meant, write `exists {name}: …`");
                self.warn(
                    var,
                    "is not in the pattern, so it stands for any number that fits",
                    &help,
                );
            }
        }
    }
}
