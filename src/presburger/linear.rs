//! Linear forms: a constant plus integer multiples of variables.

use std::ops::{Add, Mul, Neg, Sub};

use itertools::{EitherOrBoth, Itertools};
use num_integer::Integer;

use super::Var;

/// Invariant: `terms` is sorted by variable, and no coefficient is 0.
///
/// Whoever multiplies two forms' numbers checks [`Self::is_modest`] first, so that 128 bits never overflow.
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

    pub fn terms(&self) -> &[(Var, i128)] {
        &self.terms
    }

    pub fn constant(&self) -> i128 {
        self.constant
    }

    pub fn as_constant(&self) -> Option<i128> {
        self.terms.is_empty().then_some(self.constant)
    }

    pub fn coefficient(&self, var: Var) -> i128 {
        self.terms
            .iter()
            .find(|term| term.0 == var)
            .map_or(0, |term| term.1)
    }

    pub fn is_modest(&self) -> bool {
        self.terms
            .iter()
            .map(|term| term.1)
            .chain([self.constant])
            .all(|number| number.abs() < 1 << 40)
    }

    /// The greatest common divisor of the coefficients; 0 for a constant.
    pub fn content(&self) -> i128 {
        self.terms.iter().fold(0, |gcd, term| term.1.gcd(&gcd))
    }

    /// The form with `change` applied to each coefficient and to the constant.
    pub fn map(mut self, change: impl Fn(i128) -> i128) -> Self {
        self.terms.retain_mut(|term| {
            term.1 = change(term.1);
            term.1 != 0
        });
        Self {
            constant: change(self.constant),
            ..self
        }
    }

    /// The product, if it is linear.
    pub fn times(self, other: Self) -> Option<Self> {
        let (factor, form) = match (self.as_constant(), other.as_constant()) {
            (Some(factor), _) => (factor, other),
            (_, factor) => (factor?, self),
        };
        (form.is_modest() && Self::from(factor).is_modest())
            .then(|| form * factor)
            .filter(Self::is_modest)
    }
}

impl<T: Into<Linear>> Add<T> for Linear {
    type Output = Self;

    fn add(self, other: T) -> Self {
        let other = other.into();
        let merged = self
            .terms
            .into_iter()
            .merge_join_by(other.terms, |a, b| a.0.cmp(&b.0))
            .map(|terms| match terms {
                EitherOrBoth::Both(a, b) => (a.0, a.1 + b.1),
                EitherOrBoth::Left(term) | EitherOrBoth::Right(term) => term,
            });
        Self {
            terms: merged.filter(|term| term.1 != 0).collect(),
            constant: self.constant + other.constant,
        }
    }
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
