//! Putting a value in the place of a variable, and then working out the numbers that it settles.

use crate::notation::setbuilder::regular::Measure;
use crate::notation::setbuilder::{Binary, Condition, Num, Pattern, Piece, Var};

/// A longer sum would be nested too deeply.
const MOST_TERMS: usize = 16;

pub(super) struct Substitution<'a> {
    pub var: Var,
    value: Value<'a>,
}

enum Value<'a> {
    Word(&'a Pattern),
    Number(&'a Num),
}

impl<'a> Substitution<'a> {
    /// `value` must spell a word.
    pub fn word(var: Var, value: &'a Pattern) -> Self {
        let value = Value::Word(value);
        Self { var, value }
    }

    /// `value` must always be a natural number.
    pub fn number(var: Var, value: &'a Num) -> Self {
        let value = Value::Number(value);
        Self { var, value }
    }

    pub fn in_pattern(&self, pattern: &Pattern) -> Pattern {
        let changed = match self.value {
            Value::Word(value) => pattern.with_word(self.var, value),
            Value::Number(value) => pattern.with_number(self.var, value),
        };
        changed.with_numbers(&worked_out)
    }

    pub fn in_condition(&self, condition: &Condition) -> Condition {
        if condition.vars() >> self.var & 1 == 0 {
            return condition.clone();
        }
        let changed = match self.value {
            Value::Word(value) => condition.with_word(self.var, value),
            Value::Number(value) => condition.with_number(self.var, value),
        };
        changed.with_numbers(&worked_out)
    }
}

/// A simpler form of `num`, if it is a constant, or measures only letters and powers.
fn worked_out(num: &Num) -> Option<Num> {
    let weighed = Measure::of(num).and_then(|(measure, of)| by_exponents(measure, of));
    let simplest = weighed.as_ref().unwrap_or(num);
    if simplest.vars() == 0
        && let Some(value) = simplest.at(0)
    {
        return Some(value.into());
    }
    weighed
}

impl Pattern {
    /// The length, in terms of the exponents, of a pattern of letters and powers.
    pub fn length_by_exponents(&self) -> Option<Num> {
        by_exponents(Measure::Length, self)
    }
}

/// The `measure` of `pattern` as arithmetic on its exponents, if it has only letters and powers and
/// is sure to spell a word. Unlike [`Pattern::weight`], the result need not be linear.
fn by_exponents(measure: Measure, pattern: &Pattern) -> Option<Num> {
    if !pattern.always_spells() {
        return None;
    }
    let mut terms = Vec::new();
    for piece in &pattern.0 {
        let term = match piece {
            Piece::Letters(word) => {
                let counted = word.iter().filter(|&&symbol| measure.counts(symbol));
                Num::from(counted.count() as i64)
            }
            Piece::Power(body, exponent) => {
                let once = by_exponents(measure, body)?;
                match once.as_constant() {
                    Some(0) => once,
                    Some(1) => exponent.clone(),
                    _ => once.binary(Binary::Multiply, exponent.clone()),
                }
            }
            Piece::Variable(_) => return None,
        };
        if term.as_constant() != Some(0) {
            terms.push(term);
        }
    }
    if terms.len() > MOST_TERMS {
        return None;
    }
    let add = |sum: Num, term| sum.binary(Binary::Add, term);
    Some(terms.into_iter().reduce(add).unwrap_or(0.into()))
}
