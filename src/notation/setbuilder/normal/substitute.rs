//! Putting a value in the place of a variable.
//!
//! No value has a variable that a quantifier around it binds, since each quantifier has a variable
//! of its own. The answer is `None` where the variable stands in a form that is not listed here.

use super::patterns::always_spells;
use crate::automata::Symbol;
use crate::notation::setbuilder::{Binary, Condition, Num, Pattern, Piece, Test, Var, Vars};

pub(super) struct Substitution<'a> {
    pub var: Var,
    value: Value<'a>,
}

enum Value<'a> {
    Word(&'a Pattern),
    Number(&'a Num),
}

impl Condition {
    /// The condition with `value`, which must spell a word, for the word variable `var`.
    pub fn with_word(&self, var: Var, value: &Pattern) -> Option<Self> {
        Substitution::word(var, value).in_condition(self)
    }
}

#[allow(unreachable_patterns, reason = "a form that is not listed is refused")]
impl<'a> Substitution<'a> {
    pub fn word(var: Var, value: &'a Pattern) -> Self {
        let value = Value::Word(value);
        Self { var, value }
    }

    /// `value` must always be a natural number.
    pub fn number(var: Var, value: &'a Num) -> Self {
        let value = Value::Number(value);
        Self { var, value }
    }

    fn is_among(&self, vars: Vars) -> bool {
        vars >> self.var & 1 == 1
    }

    pub fn in_pattern(&self, pattern: &Pattern) -> Option<Pattern> {
        let mut result = Pattern::default();
        for piece in &pattern.0 {
            result = result.then(self.in_piece(piece)?);
        }
        Some(result)
    }

    fn in_piece(&self, piece: &Piece) -> Option<Pattern> {
        if !self.is_among(piece.vars()) {
            return Some(Pattern(vec![piece.clone()]));
        }
        match (piece, &self.value) {
            (Piece::Variable(used), Value::Word(value)) => {
                let mut word = Pattern::clone(value);
                if used.reversed {
                    word = word.reversed();
                }
                if let Some(map) = &used.map {
                    word = word.mapped(map);
                }
                Some(word)
            }
            (Piece::Power(body, exponent), _) => {
                Some(self.in_pattern(body)?.power(self.in_num(exponent)?))
            }
            _ => None,
        }
    }

    fn in_num(&self, num: &Num) -> Option<Num> {
        if !self.is_among(num.vars()) {
            return Some(num.clone());
        }
        let result = match (num, &self.value) {
            (Num::Var(_), Value::Number(value)) => Num::clone(value),
            (Num::Unary(operator, inner), _) => {
                Num::Unary(*operator, Box::new(self.in_num(inner)?))
            }
            (Num::Binary(operator, left, right), _) => {
                self.in_num(left)?.binary(*operator, self.in_num(right)?)
            }
            (Num::Length(of), _) => {
                let of = self.in_pattern(of)?;
                weight(&of, None).unwrap_or(Num::Length(of))
            }
            (Num::Count(needle, of), _) => {
                let of = self.in_pattern(of)?;
                let count = match needle[..] {
                    [letter] => weight(&of, Some(letter)),
                    _ => None,
                };
                count.unwrap_or(Num::Count(needle.clone(), of))
            }
            (Num::Value { digits, base, of }, _) => Num::Value {
                digits: digits.clone(),
                base: *base,
                of: self.in_pattern(of)?,
            },
            _ => return None,
        };
        if result.vars() == 0
            && let Some(value) = result.at(0)
        {
            return Some(value.into());
        }
        Some(result)
    }

    pub fn in_conditions(&self, conditions: &[Condition]) -> Option<Vec<Condition>> {
        let each = conditions.iter().map(|part| self.in_condition(part));
        each.collect()
    }

    fn in_condition(&self, condition: &Condition) -> Option<Condition> {
        if !self.is_among(condition.vars()) {
            return Some(condition.clone());
        }
        let boxed = |inner: &Condition| self.in_condition(inner).map(Box::new);
        Some(match condition {
            Condition::Test(test) => self.in_test(test)?.into(),
            Condition::Equal(left, right) => {
                Condition::Equal(self.in_pattern(left)?, self.in_pattern(right)?)
            }
            Condition::Has(whole, kind, part) => {
                Condition::Has(self.in_pattern(whole)?, *kind, self.in_pattern(part)?)
            }
            Condition::In(word, language) => {
                Condition::In(self.in_pattern(word)?, language.clone())
            }
            Condition::Not(inner) => Condition::Not(boxed(inner)?),
            Condition::And(parts) => Condition::And(self.in_conditions(parts)?),
            Condition::Or(parts) => Condition::Or(self.in_conditions(parts)?),
            Condition::SomePart {
                part,
                var,
                whole,
                body,
            } => Condition::SomePart {
                part: *part,
                var: *var,
                whole: self.in_pattern(whole)?,
                body: boxed(body)?,
            },
            Condition::Exists(var, body) => Condition::Exists(*var, boxed(body)?),
            _ => return None,
        })
    }

    fn in_test(&self, test: &Test) -> Option<Test> {
        Some(match test {
            Test::Zero(num) => Test::Zero(self.in_num(num)?),
            Test::NonNegative(num) => Test::NonNegative(self.in_num(num)?),
            Test::Prime(num) => Test::Prime(self.in_num(num)?),
            Test::Divides(divisor, num) => Test::Divides(self.in_num(divisor)?, self.in_num(num)?),
            _ => return None,
        })
    }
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
