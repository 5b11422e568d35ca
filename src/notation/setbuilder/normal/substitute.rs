//! Putting a value in the place of a variable, and then working out the numbers that it settles.

use super::patterns::always_spells;
use crate::automata::Symbol;
use crate::notation::setbuilder::{Binary, Condition, Num, Pattern, Piece, Var};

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
            Value::Number(value) => pattern.with_numbers(&|num| self.replacing(num, value)),
        };
        changed.with_numbers(&worked_out)
    }

    pub fn in_condition(&self, condition: &Condition) -> Condition {
        if condition.vars() >> self.var & 1 == 0 {
            return condition.clone();
        }
        let changed = match self.value {
            Value::Word(value) => condition.with_word(self.var, value),
            Value::Number(value) => condition.with_numbers(&|num| self.replacing(num, value)),
        };
        changed.with_numbers(&worked_out)
    }

    fn replacing(&self, num: &Num, value: &Num) -> Option<Num> {
        (*num == Num::Var(self.var)).then(|| value.clone())
    }
}

/// A simpler form of `num`, if it is a constant, or measures only letters and powers.
fn worked_out(num: &Num) -> Option<Num> {
    let weighed = match num {
        Num::Length(of) => weight(of, None),
        Num::Count(needle, of) if let [letter] = needle[..] => weight(of, Some(letter)),
        _ => None,
    };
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
        weight(self, None)
    }
}

/// The length or, given a `letter`, its count, if the pattern has only letters and powers and is
/// sure to spell a word.
fn weight(pattern: &Pattern, letter: Option<Symbol>) -> Option<Num> {
    if !always_spells(pattern) {
        return None;
    }
    let mut terms = Vec::new();
    for piece in &pattern.0 {
        let term = match piece {
            Piece::Letters(word) => {
                let is_counted = |symbol: &&Symbol| letter.is_none_or(|letter| letter == **symbol);
                Num::from(word.iter().filter(is_counted).count() as i64)
            }
            Piece::Power(body, exponent) => {
                let once = weight(body, letter)?;
                match once.as_constant() {
                    Some(0) => once,
                    Some(1) => exponent.clone(),
                    _ => once.binary(Binary::Multiply, exponent.clone()),
                }
            }
            _ => return None,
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

/// A longer sum would be nested too deeply.
const MOST_TERMS: usize = 16;
