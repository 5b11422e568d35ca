//! Linear forms: a constant plus *terms*, each a variable times an integer *coefficient*.

use std::ops::{Add, Mul, Neg, Sub};

use itertools::{EitherOrBoth, Itertools};
use num_integer::Integer;

/// A variable. It ranges over 0, 1, 2, …
pub(crate) type Var = usize;

/// A number is *modest* if its size is below this. A product of two such leaves 47 bits for sums.
const MODEST: i128 = 1 << 40;

/// Invariant: `terms` is sorted by variable, and no coefficient is 0.
///
/// Whoever multiplies two forms' numbers checks [`Self::is_modest`] first, so that 128 bits never
/// overflow.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Linear {
    terms: Vec<(Var, i128)>,
    constant: i128,
}

impl From<i128> for Linear {
    fn from(constant: i128) -> Self {
        Self {
            terms: Vec::new(),
            constant,
        }
    }
}

impl Linear {
    pub fn var(var: Var) -> Self {
        Self {
            terms: vec![(var, 1)],
            constant: 0,
        }
    }

    /// Each variable with its coefficient, in the order of the variables.
    pub fn terms(&self) -> &[(Var, i128)] {
        &self.terms
    }

    pub(super) fn coefficients(&self) -> impl Iterator<Item = i128> {
        self.terms.iter().map(|&(_, coefficient)| coefficient)
    }

    pub fn constant(&self) -> i128 {
        self.constant
    }

    pub fn as_constant(&self) -> Option<i128> {
        self.terms.is_empty().then_some(self.constant)
    }

    pub fn coefficient(&self, var: Var) -> i128 {
        for &(other, coefficient) in &self.terms {
            if other == var {
                return coefficient;
            }
        }
        0
    }

    /// Whether the constant and all coefficients are modest.
    pub fn is_modest(&self) -> bool {
        let is_modest = |number: i128| number.abs() < MODEST;
        self.coefficients().all(is_modest) && is_modest(self.constant)
    }

    /// The greatest common divisor of the coefficients; 0 for a constant.
    pub fn content(&self) -> i128 {
        self.coefficients()
            .fold(0, |gcd, coefficient| coefficient.gcd(&gcd))
    }

    /// The form with `change` applied to each coefficient and to the constant.
    pub fn map(mut self, change: impl Fn(i128) -> i128) -> Self {
        self.terms.retain_mut(|(_, coefficient)| {
            *coefficient = change(*coefficient);
            *coefficient != 0
        });
        self.constant = change(self.constant);
        self
    }

    /// The product, if it is linear, and it and both factors are modest.
    pub fn times(self, other: Self) -> Option<Self> {
        if !self.is_modest() || !other.is_modest() {
            return None;
        }
        let product = match self.as_constant() {
            Some(factor) => other * factor,
            None => self * other.as_constant()?,
        };
        product.is_modest().then_some(product)
    }
}

impl<T: Into<Linear>> Add<T> for Linear {
    type Output = Self;

    fn add(self, other: T) -> Self {
        let other = other.into();
        Self {
            terms: add_terms(self.terms, other.terms),
            constant: self.constant + other.constant,
        }
    }
}

/// Merges two sorted lists of terms, and leaves out those that cancel.
fn add_terms(left: Vec<(Var, i128)>, right: Vec<(Var, i128)>) -> Vec<(Var, i128)> {
    left.into_iter()
        .merge_join_by(right, |(left_var, _), (right_var, _)| {
            left_var.cmp(right_var)
        })
        .map(|terms| match terms {
            EitherOrBoth::Both((var, in_left), (_, in_right)) => (var, in_left + in_right),
            EitherOrBoth::Left(term) | EitherOrBoth::Right(term) => term,
        })
        .filter(|&(_, coefficient)| coefficient != 0)
        .collect()
}

impl<T: Into<Linear>> Sub<T> for Linear {
    type Output = Self;

    fn sub(self, other: T) -> Self {
        self + -other.into()
    }
}

impl Mul<i128> for Linear {
    type Output = Self;

    fn mul(self, factor: i128) -> Self {
        self.map(|number| number * factor)
    }
}

impl Neg for Linear {
    type Output = Self;

    fn neg(self) -> Self {
        self * -1
    }
}

impl std::iter::Sum for Linear {
    fn sum<I: Iterator<Item = Self>>(forms: I) -> Self {
        forms.fold(Self::default(), Add::add)
    }
}
