//! The linear part of a set-builder's arithmetic, which is what proofs and pruning can use.

use itertools::Itertools;
use num_integer::Integer;

use super::integer::Int;
use super::{Binary, Condition, Interval, Num, Pattern, Piece, Test, Truth, Unary, Use};
use crate::automata::Symbol;
use crate::presburger::{Formula, Linear};

/// The largest modulus that is split into one case for each remainder.
const MOST_REMAINDERS: i64 = 256;

impl Num {
    /// The number as a linear form. `leaf` gives one for each part that is not a sum or a constant multiple.
    pub fn linear(&self, leaf: &mut dyn FnMut(&Self) -> Option<Linear>) -> Option<Linear> {
        let form = match self {
            Self::Constant(value) => Some(i128::from(value.as_small()?).into()),
            Self::Binary(Binary::Add, a, b) => Some(a.linear(leaf)? + b.linear(leaf)?),
            Self::Binary(Binary::Subtract, a, b) => Some(a.linear(leaf)? - b.linear(leaf)?),
            Self::Binary(Binary::Multiply, a, b) => a
                .linear(leaf)
                .zip(b.linear(leaf))
                .and_then(|(a, b)| a.times(b)),
            _ => None,
        };
        form.or_else(|| leaf(self)).filter(Linear::is_modest)
    }

    /// For a term such as n² or 2^|w| that is not linear in its one variable, length or count: the term as a function of
    /// variable 0, and that argument.
    pub fn as_curve(&self) -> Option<(Self, &Self)> {
        let is_leaf = |num: &Self| {
            matches!(
                num,
                Self::Var(_) | Self::Length(_) | Self::Count(..) | Self::Value { .. }
            )
        };
        let mut leaves = Vec::new();
        self.visit(&mut |part| leaves.extend(is_leaf(part).then_some(part)));
        let function = self.replace(&|part| is_leaf(part).then_some(Self::Var(0)));
        leaves
            .into_iter()
            .all_equal_value()
            .ok()
            .filter(|_| function.in_lengths().is_none())
            .map(|argument| (function, argument))
    }

    /// Whether its remainder by any modulus depends only on the remainders of its variables, lengths, counts and values.
    pub fn is_polynomial(&self) -> bool {
        match self {
            Self::Binary(Binary::Add | Binary::Subtract | Binary::Multiply, a, b) => {
                a.is_polynomial() && b.is_polynomial()
            }
            Self::Binary(Binary::Power, base, exponent) => {
                base.is_polynomial() && exponent.as_constant().is_some_and(|n| n >= 0)
            }
            Self::Binary(..) | Self::Unary(..) => false,
            Self::Length(of) | Self::Count(_, of) | Self::Value { of, .. } => {
                of.0.iter().all(|piece| !matches!(piece, Piece::Power(..)))
            }
            Self::Constant(_) | Self::Var(_) => true,
        }
    }

    /// The number as a linear form in the number variables and the lengths of the word variables.
    pub fn in_lengths(&self) -> Option<Linear> {
        self.linear(&mut |leaf| match leaf {
            Self::Var(var) => Some(Linear::var(*var)),
            Self::Length(of) => {
                of.weight(
                    None,
                    &mut |used| Some(Linear::var(used.var)),
                    &mut |exponent| match exponent {
                        // Any other exponent could be negative.
                        Self::Var(_) | Self::Constant(_) => {
                            exponent.in_lengths().filter(|count| count.constant() >= 0)
                        }
                        _ => None,
                    },
                )
            }
            _ => None,
        })
    }
}

impl Pattern {
    /// The length or, given a `letter`, its count, from those of the variables and from the exponents.
    pub fn weight(
        &self,
        letter: Option<Symbol>,
        variable: &mut dyn FnMut(&Use) -> Option<Linear>,
        exponent: &mut dyn FnMut(&Num) -> Option<Linear>,
    ) -> Option<Linear> {
        let weight = |piece: &Piece| match piece {
            Piece::Letters(word) => Some(
                (word
                    .iter()
                    .filter(|&&symbol| letter.is_none_or(|letter| letter == symbol))
                    .count() as i128)
                    .into(),
            ),
            Piece::Variable(used) => variable(used),
            Piece::Power(body, count) => body
                .weight(letter, variable, exponent)?
                .times(exponent(count)?),
        };
        self.0.iter().map(weight).sum()
    }
}

impl Test {
    /// The test as a formula, if it is linear.
    pub fn formula(&self, leaf: &mut dyn FnMut(&Num) -> Option<Linear>) -> Option<Formula> {
        match self {
            Self::Zero(num) => num.linear(leaf).map(Formula::zero),
            Self::NonNegative(num) => num.linear(leaf).map(Formula::non_negative),
            Self::Divides(divisor, num) => Some(Formula::divides(
                divisor.linear(leaf)?.as_constant()?,
                num.linear(leaf)?,
            )),
            Self::Prime(num) => {
                // A multiple of d > 1 is prime only where it is d itself.
                let form = num.linear(leaf)?;
                let divisor = form.content().gcd(&form.constant());
                let is_prime = Int::from(divisor as i64).is_prime()?;
                (divisor != 1 || form.as_constant().is_some())
                    .then(|| Formula::from(is_prime) & Formula::equal(form, divisor))
            }
        }
    }

    /// An equivalent condition with one `|…|`, or one remainder or gcd with a constant, less, if the test has any.
    pub fn cases(&self) -> Option<Condition> {
        let piecewise = self.numbers().find_map(innermost_piecewise)?;
        let with = |value: Num| {
            self.map(|num| num.replace(&|part| (part == piecewise).then(|| value.clone())))
        };
        let case = |guard: Self, value: Num| Condition::And(vec![guard.into(), with(value).into()]);
        Some(Condition::Or(match piecewise {
            Num::Binary(operator, a, b) => {
                let (num, modulus) = b
                    .as_constant()
                    .map(|modulus| (a, modulus))
                    .or(a.as_constant().map(|modulus| (b, modulus)))?;
                let value = |r: i64| {
                    Num::from(if *operator == Binary::Gcd {
                        r.gcd(&modulus)
                    } else {
                        r
                    })
                };
                let possible = (0..modulus).filter(|&r| {
                    with(value(r)).truth(&mut |_: &Num| Some(Interval::unknown())) != Truth::False
                });
                possible
                    .map(|r| {
                        case(
                            Self::Divides(modulus.into(), (**num).clone().minus(r)),
                            value(r),
                        )
                    })
                    .collect()
            }
            Num::Unary(_, num) => [(**num).clone(), Num::from(0).minus((**num).clone())]
                .map(|size| case(Self::NonNegative(size.clone()), size))
                .into(),
            _ => return None,
        }))
    }
}

fn innermost_piecewise(num: &Num) -> Option<&Num> {
    match num {
        Num::Unary(operator, inner) => {
            innermost_piecewise(inner).or((*operator == Unary::Abs).then_some(num))
        }
        Num::Binary(operator, a, b) => {
            let is_small = |side: &Num| {
                side.as_constant()
                    .is_some_and(|modulus| (1..=MOST_REMAINDERS).contains(&modulus))
            };
            let is_gcd = *operator == Binary::Gcd
                && (is_small(b) || is_small(a) && b.as_constant().is_none());
            let own = (is_gcd || *operator == Binary::Remainder && is_small(b)).then_some(num);
            innermost_piecewise(a)
                .or_else(|| innermost_piecewise(b))
                .or(own)
        }
        _ => None,
    }
}
