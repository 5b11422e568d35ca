//! The truth of a condition for given values of the variables.
//!
//! It is true or false only if it is so for all the values that the open variables may yet take.

use std::ops::Range;

use super::values::{Stretch, Unspelled, Values};
use super::{Binary, Condition, Num, Part, Pattern, Test, Truth, Var, Vars};
use crate::automata::Symbol;
use crate::base::{Budget, Limited};
use crate::minimize::Minimal;

/// The steps for each condition, besides those for its numbers and words.
const CONDITION_STEPS: usize = 12;

/// What the second of two words is to be of the first.
#[derive(Clone, Copy, PartialEq)]
enum Portion {
    Whole,
    Part(Part),
}

impl Values {
    pub(super) fn truth(&mut self, condition: &Condition, budget: &Budget) -> Limited<Truth> {
        self.work += CONDITION_STEPS;
        let mark = self.text.len();
        let truth = match condition {
            Condition::Test(test) => test.truth(self),
            Condition::Equal(left, right) => self.compare(left, Portion::Whole, right),
            Condition::Has(whole, part, word) => self.compare(whole, Portion::Part(*part), word),
            Condition::In(word, language) => self.is_in(word, language),
            Condition::Not(inner) => !self.truth(inner, budget)?,
            Condition::And(parts) => Truth::all(parts, |part| self.truth(part, budget))?,
            Condition::Or(parts) => Truth::any(parts, |part| self.truth(part, budget))?,
            Condition::SomePart {
                part,
                var,
                whole,
                body,
            } => self.some_part(*part, *var, whole, body, budget)?,
            Condition::Exists(..) => self.exists(condition, budget)?,
        };
        self.text.truncate(mark);
        Ok(truth)
    }

    /// Whether `right` is this `portion` of `left`.
    fn compare(&mut self, left: &Pattern, portion: Portion, right: &Pattern) -> Truth {
        let left_word = self.spell(left);
        let right_word = self.spell(right);
        match (left_word, right_word) {
            (Ok(left), Ok(right)) => {
                self.work += match portion {
                    Portion::Part(Part::Prefix | Part::Suffix) => left.len().min(right.len()),
                    _ => left.len(),
                };
                if portion == Portion::Part(Part::Substring) {
                    let places = left.len().saturating_sub(right.len());
                    self.work += places.saturating_mul(right.len() / 32);
                }
                has_portion(&self.text[left], portion, &self.text[right]).into()
            }
            (Err(Unspelled::NoWord), _) | (_, Err(Unspelled::NoWord)) => Truth::False,
            _ => self.compare_lengths(left, portion, right),
        }
    }

    /// The same, where a word is not known. Lengths alone rule out most values of open variables.
    fn compare_lengths(&mut self, left: &Pattern, portion: Portion, right: &Pattern) -> Truth {
        let left = self.weight(left, None);
        let right = self.weight(right, None);
        let (Some(left), Some(right)) = (left, right) else {
            return Truth::False;
        };
        let is_too_long = right.low > left.high;
        let is_too_short = portion == Portion::Whole && right.high < left.low;
        if is_too_long || is_too_short {
            Truth::False
        } else {
            Truth::Unknown
        }
    }

    fn is_in(&mut self, pattern: &Pattern, language: &Minimal) -> Truth {
        match self.spell(pattern) {
            Ok(word) => {
                self.work += 2 * word.len();
                language.accepts(&self.text[word]).into()
            }
            Err(unspelled) => unspelled.truth(),
        }
    }

    /// Whether `body` holds when `var` is some such `part` of `whole`.
    fn some_part(
        &mut self,
        part: Part,
        var: Var,
        whole: &Pattern,
        body: &Condition,
        budget: &Budget,
    ) -> Limited<Truth> {
        let whole = match self.spell(whole) {
            Ok(word) => word,
            Err(unspelled) => return Ok(unspelled.truth()),
        };
        let lengths = self.lengths_allowed(var, body, whole.len());
        let holds_of = |this: &mut Self, found: Stretch| {
            this.words[var] = Some(found);
            this.charge(budget)?;
            this.truth(body, budget)
        };
        let Stretch { start, end } = whole;
        match part {
            Part::Prefix => Truth::any(lengths, |length| holds_of(self, start..start + length)),
            Part::Suffix => Truth::any(lengths.rev(), |length| holds_of(self, end - length..end)),
            Part::Substring => Truth::any(start..=end, |from| {
                let fitting = lengths.clone().take_while(|length| from + length <= end);
                Truth::any(fitting, |length| holds_of(self, from..from + length))
            }),
            Part::Run(letter) => {
                self.work += end - start;
                Truth::any(runs_of(letter, &self.text, start..end), |run| {
                    holds_of(self, run)
                })
            }
            Part::Subsequence => Ok(Truth::Unknown),
        }
    }

    /// The lengths up to `longest` that the part `var` may have. They are fewer if `body` begins
    /// with `|var| = …`, as it does for a position.
    fn lengths_allowed(&mut self, var: Var, body: &Condition, longest: usize) -> Range<usize> {
        if let Condition::And(parts) = body
            && let Some(Condition::Test(Test::Zero(difference))) = parts.first()
            && let Num::Binary(Binary::Subtract, left, right) = difference
            && let Num::Length(of) = &**left
            && of.as_use().is_some_and(|used| used.var == var)
            && right.vars() >> var & 1 == 0
            && let Some(length) = right.range(self).and_then(|range| range.as_small())
        {
            return match usize::try_from(length) {
                Ok(length) if length <= longest => length..length + 1,
                _ => 0..0,
            };
        }
        0..longest + 1
    }

    /// A row of `exists` is solved for all its variables together, as the solver can narrow an
    /// inner variable only once the outer ones have values.
    fn exists(&mut self, condition: &Condition, budget: &Budget) -> Limited<Truth> {
        let mut unknowns: Vars = 0;
        let mut body = condition;
        while let Condition::Exists(var, inner) = body {
            unknowns |= 1 << var;
            body = inner;
        }
        self.solve(unknowns, &[body], budget)
    }
}

/// The runs of `letter` in the stretch `whole` of `text`.
fn runs_of(letter: Symbol, text: &[Symbol], whole: Stretch) -> Vec<Stretch> {
    let mut runs = Vec::new();
    let mut start = whole.start;
    for run in text[whole].chunk_by(|a, b| a == b) {
        if run[0] == letter {
            runs.push(start..start + run.len());
        }
        start += run.len();
    }
    runs
}

fn has_portion(whole: &[Symbol], portion: Portion, word: &[Symbol]) -> bool {
    match portion {
        Portion::Whole => whole == word,
        Portion::Part(Part::Prefix) => whole.starts_with(word),
        Portion::Part(Part::Suffix) => whole.ends_with(word),
        Portion::Part(Part::Run(letter)) => {
            let mut runs = whole.chunk_by(|a, b| a == b);
            runs.any(|run| run[0] == letter && run == word)
        }
        Portion::Part(Part::Subsequence) => {
            let mut rest = whole.iter();
            word.iter().all(|letter| rest.any(|other| other == letter))
        }
        Portion::Part(Part::Substring) => {
            let Some(&first) = word.first() else {
                return true;
            };
            // Looking at the first symbol saves most of the calls to compare slices.
            let mut windows = whole.windows(word.len());
            windows.any(|window| window[0] == first && window == word)
        }
    }
}
