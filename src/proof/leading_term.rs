//! Sums of terms c·kᵈ·bᵏ, multiplied out exactly. The term with the largest base, and among those
//! the largest degree, outgrows the others.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use crate::notation::setbuilder::{Binary, Num};

const MOST_TERMS: usize = 32;
const LARGEST_EXPONENT: i64 = 16;

/// kᵈ·bᵏ, ordered by growth.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Shape {
    base: i64,
    degree: u32,
}

const ONE: Shape = Shape { base: 1, degree: 0 };

/// Each shape with its coefficient, which is not 0.
#[derive(Clone, Default)]
struct Terms(BTreeMap<Shape, i64>);

impl Terms {
    fn single(shape: Shape, coefficient: i64) -> Option<Self> {
        Self::default().plus(shape, coefficient)
    }

    fn plus(mut self, shape: Shape, coefficient: i64) -> Option<Self> {
        let sum = self
            .0
            .remove(&shape)
            .unwrap_or(0)
            .checked_add(coefficient)?;
        if sum != 0 {
            self.0.insert(shape, sum);
        }
        (self.0.len() <= MOST_TERMS).then_some(self)
    }

    fn plus_multiple(mut self, factor: i64, other: Self) -> Option<Self> {
        for (shape, coefficient) in other.0 {
            self = self.plus(shape, factor.checked_mul(coefficient)?)?;
        }
        Some(self)
    }

    fn times(&self, other: &Self) -> Option<Self> {
        let mut product = Self::default();
        for (a, &c) in &self.0 {
            for (b, &d) in &other.0 {
                let shape = Shape {
                    base: a.base.checked_mul(b.base)?,
                    degree: a.degree.checked_add(b.degree)?,
                };
                product = product.plus(shape, c.checked_mul(d)?)?;
            }
        }
        Some(product)
    }

    fn of(num: &Num) -> Option<Self> {
        match num {
            Num::Var(_) => Self::single(Shape { base: 1, degree: 1 }, 1),
            _ if num.vars() == 0 => Self::single(ONE, num.at(0)?),
            Num::Binary(Binary::Add, a, b) => Self::of(a)?.plus_multiple(1, Self::of(b)?),
            Num::Binary(Binary::Subtract, a, b) => Self::of(a)?.plus_multiple(-1, Self::of(b)?),
            Num::Binary(Binary::Multiply, a, b) => Self::of(a)?.times(&Self::of(b)?),
            Num::Binary(Binary::Power, base, exponent) => Self::power(base, exponent),
            _ => None,
        }
    }

    fn power(base: &Num, exponent: &Num) -> Option<Self> {
        if let Some(count @ 0..=LARGEST_EXPONENT) = exponent.as_constant() {
            let base = Self::of(base)?;
            return (0..count).try_fold(Self::single(ONE, 1)?, |power, _| power.times(&base));
        }
        let base = base.as_constant().filter(|&base| base >= 1)?;
        let form = exponent.in_lengths()?;
        let &[(_, stride)] = form.terms() else {
            return None;
        };
        let raised = |exponent: i128| base.checked_pow(u32::try_from(exponent).ok()?);
        let shape = Shape {
            base: raised(stride)?,
            degree: 0,
        };
        Self::single(shape, raised(form.constant())?)
    }
}

/// What a number in one variable does in the end, from worst to best.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Outlook {
    Negative,
    NaturalConstant,
    Unbounded,
}

/// `None` if the number is no such sum.
pub(super) fn outlook(num: &Num) -> Option<Outlook> {
    let (shape, coefficient) = Terms::of(num)?.0.pop_last().unwrap_or((ONE, 0));
    Some(match (coefficient.cmp(&0), shape) {
        (Ordering::Less, _) => Outlook::Negative,
        (_, ONE) => Outlook::NaturalConstant,
        _ => Outlook::Unbounded,
    })
}
