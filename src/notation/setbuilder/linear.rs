//! The linear part of a set-builder's arithmetic, which is what proofs and pruning can use.

use itertools::Itertools;
use num_integer::Integer;

use super::integer::Int;
use super::{Binary, Num, Pattern, Piece, Test, Use};
use crate::automata::Symbol;
use crate::presburger::{Formula, Linear};

impl Num {
    /// The number as a linear form. `leaf` gives one for each part that is not a sum or a constant
    /// multiple.
    pub fn linear(&self, leaf: &mut dyn FnMut(&Self) -> Option<Linear>) -> Option<Linear> {
        let form = match self {
            Self::Constant(value) => {
                let form = value
                    .as_small()
                    .map(|small| Linear::from(i128::from(small)));
                form.filter(Linear::is_modest).or_else(|| leaf(self))?
            }
            Self::Binary(Binary::Add, left, right) => left.linear(leaf)? + right.linear(leaf)?,
            Self::Binary(Binary::Subtract, left, right) => {
                left.linear(leaf)? - right.linear(leaf)?
            }
            Self::Binary(Binary::Multiply, left, right) => {
                let product = match (left.linear(leaf), right.linear(leaf)) {
                    (Some(left), Some(right)) => left.times(right),
                    _ => None,
                };
                match product {
                    Some(product) => product,
                    None => leaf(self)?,
                }
            }
            _ => leaf(self)?,
        };
        form.is_modest().then_some(form)
    }

    /// For a term such as n² or 2^|w| that is not linear in its one variable, length or count: the
    /// term as a function of variable 0, and that argument.
    pub fn as_curve(&self) -> Option<(Self, &Self)> {
        let mut leaves = Vec::new();
        self.visit(&mut |part| {
            if part.is_leaf() {
                leaves.push(part);
            }
        });
        let argument = leaves.into_iter().all_equal_value().ok()?;
        let function = self.replace(&|part| part.is_leaf().then_some(Self::Var(0)));
        if function.in_lengths().is_some() {
            return None;
        }
        Some((function, argument))
    }

    fn is_leaf(&self) -> bool {
        matches!(
            self,
            Self::Var(_) | Self::Length(_) | Self::Count(..) | Self::Runs(..) | Self::Value { .. }
        )
    }

    /// Whether its remainder by any modulus depends only on the remainders of its variables,
    /// lengths, counts and values.
    pub fn is_polynomial(&self) -> bool {
        match self {
            Self::Binary(Binary::Add | Binary::Subtract | Binary::Multiply, left, right) => {
                left.is_polynomial() && right.is_polynomial()
            }
            Self::Binary(Binary::Power, base, exponent) => {
                base.is_polynomial() && exponent.is_natural_constant()
            }
            Self::Binary(..) | Self::Unary(..) => false,
            Self::Length(of) | Self::Count(_, of) | Self::Runs(_, of) | Self::Value { of, .. } => {
                of.0.iter().all(|piece| !matches!(piece, Piece::Power(..)))
            }
            Self::Constant(_) | Self::Var(_) => true,
        }
    }

    /// The number as a linear form in the number variables and the lengths of the word variables.
    pub fn in_lengths(&self) -> Option<Linear> {
        let mut length = |used: &Use| Some(Linear::var(used.var));
        self.linear(&mut |leaf| match leaf {
            Self::Var(var) => Some(Linear::var(*var)),
            Self::Length(of) => of.weight(None, &mut length, &mut natural_exponent),
            _ => None,
        })
    }
}

/// A variable or a natural constant as a linear form. Any other exponent could be negative, and
/// then its pattern would have no length.
fn natural_exponent(exponent: &Num) -> Option<Linear> {
    if matches!(exponent, Num::Var(_)) || exponent.is_natural_constant() {
        exponent.in_lengths()
    } else {
        None
    }
}

impl Pattern {
    /// The length or, given a `letter`, its count, from those of the variables and from the
    /// exponents.
    pub fn weight(
        &self,
        letter: Option<Symbol>,
        variable: &mut dyn FnMut(&Use) -> Option<Linear>,
        exponent: &mut dyn FnMut(&Num) -> Option<Linear>,
    ) -> Option<Linear> {
        let weight = |piece: &Piece| match piece {
            Piece::Letters(word) => Some(Linear::from(word_weight(word, letter) as i128)),
            Piece::Variable(used) => variable(used),
            Piece::Power(body, count) => {
                let once = body.weight(letter, variable, exponent)?;
                once.times(exponent(count)?)
            }
        };
        self.0.iter().map(weight).sum()
    }
}

/// The length of `word` or, given a `letter`, its count.
#[inline]
pub(super) fn word_weight(word: &[Symbol], letter: Option<Symbol>) -> usize {
    match letter {
        None => word.len(),
        Some(letter) => word.iter().filter(|&&symbol| symbol == letter).count(),
    }
}

impl Test {
    /// The test as a formula, if it is linear. `leaf` is as for [`Num::linear`].
    pub fn formula(&self, leaf: &mut dyn FnMut(&Num) -> Option<Linear>) -> Option<Formula> {
        match self {
            Self::Zero(num) => num.linear(leaf).map(Formula::zero),
            Self::NonNegative(num) => num.linear(leaf).map(Formula::non_negative),
            Self::Divides(divisor, num) => {
                let divisor = divisor.linear(leaf)?.as_constant()?;
                Some(Formula::divides(divisor, num.linear(leaf)?))
            }
            Self::Prime(num) => prime_formula(num.linear(leaf)?),
        }
    }
}

/// That `form` is prime, if it is a constant or always a multiple of some d > 1. Such a multiple is
/// prime only where it is d itself.
fn prime_formula(form: Linear) -> Option<Formula> {
    let divisor = form.content().gcd(&form.constant());
    if divisor == 1 && form.as_constant().is_none() {
        return None;
    }
    let is_prime = Int::from(divisor as i64).is_prime()?;
    Some(Formula::from(is_prime) & Formula::equal(form, divisor))
}
