//! How an expression in one variable grows, judged by its shape and never by sampling.
//!
//! A yes is certain. A no may only mean that the shape is not one of those known here.

use crate::notation::setbuilder::{Binary, Num, Unary};

/// From here on, even `fib` is strictly increasing and no less than its argument.
pub(super) const RISES_FROM: usize = 5;

/// With fewer coefficients than this, each smaller than [`COEFFICIENT_LIMIT`], the product of two
/// polynomials cannot overflow.
const LENGTH_LIMIT: usize = 64;
const COEFFICIENT_LIMIT: i128 = 1 << 50;

enum Growth {
    /// The coefficients, lowest degree first, without zeros at the end.
    Polynomial(Vec<i128>),
    /// In the end positive, and multiplied by some factor above 1 at every step.
    Exponential,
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

    /// Whether it ends up positive and of at least this degree.
    fn reaches(&self, degree: usize) -> bool {
        match self {
            Self::Polynomial(coefficients) => {
                coefficients.len() > degree && coefficients.last().is_some_and(|&last| last > 0)
            }
            Self::Exponential => true,
        }
    }

    fn of(num: &Num) -> Option<Self> {
        match num {
            Num::Var(_) => Self::polynomial(vec![0, 1]),
            _ if num.vars() == 0 => Self::polynomial(vec![num.at(0)?.into()]),
            Num::Unary(Unary::Factorial | Unary::Fibonacci, inner) => {
                Self::of(inner)?.reaches(1).then_some(Self::Exponential)
            }
            Num::Binary(operator, a, b) => {
                let a = Self::of(a)?;
                let b = Self::of(b)?;
                match operator {
                    Binary::Add => a.plus(&b),
                    Binary::Subtract => a.minus(&b),
                    Binary::Multiply => a.times(&b),
                    Binary::Power => a.power(&b),
                    Binary::Remainder | Binary::Gcd => None,
                }
            }
            _ => None,
        }
    }

    fn plus(&self, other: &Self) -> Option<Self> {
        match (self, other) {
            (Self::Polynomial(a), Self::Polynomial(b)) => Self::polynomial(add_multiple(a, 1, b)),
            _ => Some(Self::Exponential),
        }
    }

    fn minus(&self, other: &Self) -> Option<Self> {
        match (self, other) {
            (Self::Polynomial(a), Self::Polynomial(b)) => Self::polynomial(add_multiple(a, -1, b)),
            (Self::Exponential, Self::Polynomial(_)) => Some(Self::Exponential),
            // Taking an exponential away may leave something negative, or nothing.
            (_, Self::Exponential) => None,
        }
    }

    fn times(&self, other: &Self) -> Option<Self> {
        let (Self::Polynomial(a), Self::Polynomial(b)) = (self, other) else {
            let are_positive = self.reaches(0) && other.reaches(0);
            return are_positive.then_some(Self::Exponential);
        };
        let mut product = vec![0; a.len() + b.len()];
        for (i, x) in a.iter().enumerate() {
            for (j, y) in b.iter().enumerate() {
                product[i + j] += x * y;
            }
        }
        Self::polynomial(product)
    }

    fn power(&self, exponent: &Self) -> Option<Self> {
        let Self::Polynomial(base) = self else {
            return exponent.reaches(0).then_some(Self::Exponential);
        };
        if let Self::Polynomial(exponent) = exponent
            && let [count] = exponent[..]
            && (1..LENGTH_LIMIT as i128).contains(&count)
        {
            let mut power = Self::Polynomial(base.clone());
            for _ in 1..count {
                power = power.times(self)?;
            }
            return Some(power);
        }
        let exceeds_one = self.reaches(1) || matches!(base[..], [constant] if constant >= 2);
        (exceeds_one && exponent.reaches(1)).then_some(Self::Exponential)
    }
}

/// The coefficients of a + `factor`·b.
fn add_multiple(a: &[i128], factor: i128, b: &[i128]) -> Vec<i128> {
    let mut sum = a.to_vec();
    sum.resize(a.len().max(b.len()), 0);
    for (total, coefficient) in sum.iter_mut().zip(b) {
        *total += factor * coefficient;
    }
    sum
}

/// Whether it tends to infinity.
pub(crate) fn is_unbounded(num: &Num) -> bool {
    Growth::of(num).is_some_and(|growth| growth.reaches(1))
}

/// Whether the step from each value to the next tends to infinity.
pub(crate) fn has_growing_gaps(num: &Num) -> bool {
    Growth::of(num).is_some_and(|growth| growth.reaches(2))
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
