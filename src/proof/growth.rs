//! How an expression in one variable grows, judged by its shape and never by sampling.
//!
//! A yes is certain. A no may only mean that the shape is not one of those known here.

use super::ratio::Ratio;
use crate::notation::setbuilder::{Binary, Num, Rounding, Unary};

/// From here on, even `fib` is strictly increasing and no less than its argument.
pub(super) const RISES_FROM: usize = 5;

/// With fewer coefficients than this, each smaller than [`COEFFICIENT_LIMIT`], the product of two
/// polynomials cannot overflow.
const LENGTH_LIMIT: usize = 64;
const COEFFICIENT_LIMIT: i128 = 1 << 50;

enum Growth {
    /// The coefficients, lowest degree first, without zeros at the end.
    Polynomial(Vec<i128>),
    /// In the end of the sign `sign`, 1 or −1, and multiplied by a factor above 1 at every step.
    Exponential { sign: i128, ratio: Ratio },
}

impl Growth {
    fn polynomial(mut coefficients: Vec<i128>) -> Option<Self> {
        while coefficients.last() == Some(&0) {
            coefficients.pop();
        }
        let is_modest = coefficients.len() < LENGTH_LIMIT
            && coefficients.iter().all(|c| c.abs() < COEFFICIENT_LIMIT);
        is_modest.then_some(Self::Polynomial(coefficients))
    }

    fn positive(ratio: Ratio) -> Self {
        Self::Exponential { sign: 1, ratio }
    }

    /// The sign that it has in the end.
    fn sign(&self) -> i128 {
        match self {
            Self::Polynomial(coefficients) => coefficients.last().map_or(0, |last| last.signum()),
            Self::Exponential { sign, .. } => *sign,
        }
    }

    /// Whether it ends up positive and of at least this degree.
    fn reaches(&self, degree: usize) -> bool {
        match self {
            Self::Polynomial(coefficients) => self.sign() > 0 && coefficients.len() > degree,
            Self::Exponential { sign, .. } => *sign > 0,
        }
    }

    fn of(num: &Num) -> Option<Self> {
        match num {
            Num::Var(_) => Self::polynomial(vec![0, 1]),
            _ if num.vars() == 0 => Self::polynomial(vec![num.at(0)?.into()]),
            Num::Unary(Unary::Factorial, inner) => Self::of(inner)?.as_index(Ratio::UNBOUNDED),
            Num::Unary(Unary::Fibonacci, inner) => Self::of(inner)?.as_index(Ratio::GOLDEN),
            Num::Binary(operator, a, b) => {
                let a = Self::of(a)?;
                let b = Self::of(b)?;
                match operator {
                    Binary::Add => a.plus(b),
                    Binary::Subtract => a.plus(b.times(&Self::Polynomial(vec![-1]))?),
                    Binary::Multiply => a.times(&b),
                    Binary::Power => a.power(&b),
                    _ => None,
                }
            }
            _ => None,
        }
    }

    /// The growth of a positive sequence with the ratio `ratio`, taken at this index.
    fn as_index(&self, ratio: Ratio) -> Option<Self> {
        match self {
            _ if !self.reaches(1) => None,
            Self::Polynomial(index) if let [_, stride] = index[..] => {
                Some(Self::positive(ratio.power(stride)))
            }
            // The strides grow without bound.
            _ => Some(Self::positive(Ratio::UNBOUNDED)),
        }
    }

    fn plus(self, other: Self) -> Option<Self> {
        match (&self, &other) {
            (Self::Polynomial(a), Self::Polynomial(b)) => Self::polynomial(add(a, b)),
            (Self::Exponential { .. }, Self::Polynomial(_)) => Some(self),
            (Self::Polynomial(_), Self::Exponential { .. }) => Some(other),
            (&Self::Exponential { sign, ratio: a }, &Self::Exponential { ratio: b, .. }) => {
                if a.outgrows(b) {
                    Some(self)
                } else if b.outgrows(a) {
                    Some(other)
                } else {
                    // Two of a kind with opposite signs may cancel.
                    let ratio = a.between(b);
                    (sign == other.sign()).then_some(Self::Exponential { sign, ratio })
                }
            }
        }
    }

    fn times(&self, other: &Self) -> Option<Self> {
        let ratio = match (self, other) {
            (Self::Polynomial(a), Self::Polynomial(b)) => return Self::polynomial(multiply(a, b)),
            (Self::Exponential { ratio: a, .. }, Self::Exponential { ratio: b, .. }) => a.times(*b),
            // A polynomial's own ratio tends to 1.
            (Self::Exponential { ratio, .. }, _) | (_, Self::Exponential { ratio, .. }) => *ratio,
        };
        let sign = self.sign() * other.sign();
        (sign != 0).then_some(Self::Exponential { sign, ratio })
    }

    fn power(&self, exponent: &Self) -> Option<Self> {
        match (self, exponent.as_constant()) {
            (Self::Exponential { sign: 1, ratio }, Some(count @ 1..)) => {
                Some(Self::positive(ratio.power(count)))
            }
            (Self::Polynomial(_), Some(count)) if (1..LENGTH_LIMIT as i128).contains(&count) => {
                (0..count).try_fold(Self::Polynomial(vec![1]), |power, _| power.times(self))
            }
            _ => match self.as_constant() {
                Some(base @ 2..) => exponent.as_index(Ratio::of_powers(base)),
                None if self.reaches(1) => exponent.as_index(Ratio::UNBOUNDED),
                _ => None,
            },
        }
    }

    /// The value of a constant other than 0.
    fn as_constant(&self) -> Option<i128> {
        match self {
            Self::Polynomial(coefficients) if let [constant] = coefficients[..] => Some(constant),
            _ => None,
        }
    }
}

/// The coefficients of a + b.
fn add(a: &[i128], b: &[i128]) -> Vec<i128> {
    let mut sum = a.to_vec();
    sum.resize(a.len().max(b.len()), 0);
    for (total, coefficient) in sum.iter_mut().zip(b) {
        *total += coefficient;
    }
    sum
}

/// The coefficients of a·b.
fn multiply(a: &[i128], b: &[i128]) -> Vec<i128> {
    let mut product = vec![0; a.len() + b.len()];
    for (i, x) in a.iter().enumerate() {
        for (j, y) in b.iter().enumerate() {
            product[i + j] += x * y;
        }
    }
    product
}

/// The coefficients, lowest degree first, if it is a polynomial.
pub(super) fn polynomial(num: &Num) -> Option<Vec<i128>> {
    match Growth::of(num)? {
        Growth::Polynomial(coefficients) => Some(coefficients),
        Growth::Exponential { .. } => None,
    }
}

/// Whether it ends up positive, and multiplied by a factor above 1 at every step.
pub(super) fn is_exponential(num: &Num) -> bool {
    matches!(Growth::of(num), Some(Growth::Exponential { sign: 1, .. }))
}

/// Whether it tends to infinity.
pub(crate) fn is_unbounded(num: &Num) -> bool {
    Growth::of(&unrounded(num).0).is_some_and(|growth| growth.reaches(1))
}

/// Whether the step from each value to the next tends to infinity.
pub(crate) fn has_growing_gaps(num: &Num) -> bool {
    // A step in both operands at least doubles a binomial.
    if let Num::Binary(Binary::Choose, a, b) = num
        && rises(a)
        && rises(b)
    {
        return true;
    }
    Growth::of(&unrounded(num).0).is_some_and(|growth| growth.reaches(2))
}

/// A numerator and a positive denominator whose quotient in the end stays within a constant of
/// `num`. It is without the roundings and the binomials that can be left out.
fn unrounded(num: &Num) -> (Num, i64) {
    let times = |num: Num, factor: i64| match factor {
        1 => num,
        _ => num.binary(Binary::Multiply, factor),
    };
    let simpler = |operator: Binary, a: &Num, b: &Num| match (operator, a.as_constant()) {
        (Binary::Add | Binary::Subtract, _) => {
            let ((a, c), (b, d)) = (unrounded(a), unrounded(b));
            Some((times(a, d).binary(operator, times(b, c)), c.checked_mul(d)?))
        }
        (Binary::Multiply, Some(factor)) => {
            let (b, denominator) = unrounded(b);
            Some((times(b, factor), denominator))
        }
        (Binary::Divide(Rounding::Down | Rounding::Up), _) => {
            let divisor = b.as_constant().filter(|&divisor| divisor > 0)?;
            let (a, denominator) = unrounded(a);
            Some((a, denominator.checked_mul(divisor)?))
        }
        (Binary::Choose, Some(taken @ 1..=10)) if Growth::of(b)?.reaches(1) => {
            let factors = (1..=taken).map(|plus| b.clone().binary(Binary::Add, plus));
            let product = factors.reduce(|product, next| product.binary(Binary::Multiply, next))?;
            Some((product, (1..=taken).product()))
        }
        _ => None,
    };
    match num {
        Num::Binary(operator, a, b) if let Some(found) = simpler(*operator, a, b) => found,
        _ => (num.clone(), 1),
    }
}

/// Whether it is strictly increasing from `from` on. The few steps before [`RISES_FROM`] are
/// computed.
pub(super) fn is_increasing(num: &Num, from: usize) -> bool {
    let increases_at = |n: usize| match (num.at(n as i64), num.at(n as i64 + 1)) {
        (Some(here), Some(next)) => here < next,
        _ => false,
    };
    rises(num) && (from..RISES_FROM).all(increases_at)
}

/// From [`RISES_FROM`] on, it is strictly increasing and no less than its variable.
fn rises(num: &Num) -> bool {
    match num {
        Num::Var(_) => true,
        Num::Unary(Unary::Factorial | Unary::Fibonacci, inner) => rises(inner),
        Num::Binary(operator, a, b) => {
            // The least constants that may stand on the left and on the right of what rises.
            let (least_left, least_right) = match operator {
                Binary::Add => (0, 0),
                Binary::Multiply => (1, 1),
                Binary::Power => (2, 1),
                _ => return false,
            };
            if let Some(constant) = a.as_constant() {
                constant >= least_left && rises(b)
            } else if let Some(constant) = b.as_constant() {
                constant >= least_right && rises(a)
            } else {
                rises(a) && rises(b)
            }
        }
        _ => false,
    }
}
