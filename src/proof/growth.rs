//! How an expression in one variable grows, judged by its shape and never by sampling.

use itertools::{EitherOrBoth, Itertools};

use crate::notation::setbuilder::{Binary, Num, Unary};

enum Growth {
    /// The coefficients, lowest degree first, without zeros at the end.
    Polynomial(Vec<i128>),
    /// In the end positive, and multiplied by some factor above 1 at every step.
    Exponential,
}

impl Growth {
    fn polynomial(mut coefficients: Vec<i128>) -> Option<Self> {
        while coefficients.pop_if(|last| *last == 0).is_some() {}
        (coefficients.len() < 64 && coefficients.iter().all(|c| c.abs() < 1 << 50))
            .then_some(Self::Polynomial(coefficients))
    }

    /// Whether it ends up positive and of at least this degree.
    fn reaches(&self, degree: usize) -> bool {
        match self {
            Self::Polynomial(coefficients) => {
                coefficients.len() > degree && coefficients.last() > Some(&0)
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
            Num::Binary(operator, a, b) => Self::combine(*operator, Self::of(a)?, Self::of(b)?),
            _ => None,
        }
    }

    fn combine(operator: Binary, a: Self, b: Self) -> Option<Self> {
        use Growth::{Exponential, Polynomial};
        match (operator, &a, &b) {
            (Binary::Add | Binary::Subtract, Polynomial(a), Polynomial(b)) => {
                let sign = if operator == Binary::Add { 1 } else { -1 };
                let sum = |pair: EitherOrBoth<&i128>| {
                    pair.left().unwrap_or(&0) + sign * pair.right().unwrap_or(&0)
                };
                Self::polynomial(a.iter().zip_longest(b).map(sum).collect())
            }
            (Binary::Multiply, Polynomial(a), Polynomial(b)) => {
                let mut product = vec![0; a.len() + b.len()];
                itertools::iproduct!(0..a.len(), 0..b.len())
                    .for_each(|(i, j)| product[i + j] += a[i] * b[j]);
                Self::polynomial(product)
            }
            (Binary::Power, Polynomial(base), Polynomial(exponent))
                if let [count @ 1..64] = exponent[..] =>
            {
                (1..count).try_fold(Polynomial(base.clone()), |power, _| {
                    Self::combine(Binary::Multiply, power, Polynomial(base.clone()))
                })
            }
            (Binary::Add, ..) | (Binary::Subtract, Exponential, Polynomial(_)) => Some(Exponential),
            (Binary::Multiply, ..) | (Binary::Power, Exponential, _) => {
                (a.reaches(0) && b.reaches(0)).then_some(Exponential)
            }
            (Binary::Power, Polynomial(base), _) => {
                ((a.reaches(1) || matches!(base[..], [constant] if constant >= 2)) && b.reaches(1))
                    .then_some(Exponential)
            }
            _ => None,
        }
    }
}

/// Whether it tends to infinity.
pub(crate) fn is_unbounded(num: &Num) -> bool {
    Growth::of(num).is_some_and(|growth| growth.reaches(1))
}

/// Whether the step from each value to the next tends to infinity.
pub(super) fn has_growing_gaps(num: &Num) -> bool {
    Growth::of(num).is_some_and(|growth| growth.reaches(2))
}

/// Whether it is strictly increasing from `from` on.
pub(super) fn is_increasing(num: &Num, from: usize) -> bool {
    /// From 5 on, it is strictly increasing and no less than its variable.
    fn rises(num: &Num) -> bool {
        let at_least = |num: &Num, least: i64| {
            rises(num) || num.as_constant().is_some_and(|value| value >= least)
        };
        match num {
            Num::Var(_) => true,
            Num::Unary(Unary::Factorial | Unary::Fibonacci, inner) => rises(inner),
            Num::Binary(Binary::Add, a, b) => {
                rises(a) && at_least(b, 0) || at_least(a, 0) && rises(b)
            }
            Num::Binary(Binary::Multiply, a, b) => {
                rises(a) && at_least(b, 1) || at_least(a, 1) && rises(b)
            }
            Num::Binary(Binary::Power, a, b) => {
                rises(a) && at_least(b, 1) || at_least(a, 2) && rises(b)
            }
            _ => false,
        }
    }
    rises(num)
        && (from.min(5) as i64..5).all(|n| {
            num.at(n)
                .zip(num.at(n + 1))
                .is_some_and(|(here, next)| here < next)
        })
}
