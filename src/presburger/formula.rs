//! Formulas. The constructors settle whatever is plain at a glance, which prunes most cases of a translation early.

use std::ops::{BitAnd, BitOr, Not};

use super::{Linear, Var};

/// Negation is always pushed down to an equation, a divisibility or a quantifier.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum Formula {
    Zero(Linear),
    NonNegative(Linear),
    /// The modulus is at least 2.
    Divides(i128, Linear),
    Not(Box<Formula>),
    And(Vec<Formula>),
    Or(Vec<Formula>),
    Exists(Var, Box<Formula>),
}

impl From<bool> for Formula {
    fn from(truth: bool) -> Self {
        if truth {
            Self::And(Vec::new())
        } else {
            Self::Or(Vec::new())
        }
    }
}

impl Formula {
    pub fn is(&self, truth: bool) -> bool {
        *self == truth.into()
    }

    pub fn non_negative(form: Linear) -> Self {
        let signs = |sign: i128| form.terms().iter().all(|term| term.1.signum() == sign);
        if form.constant() >= 0 && signs(1) || form.constant() < 0 && signs(-1) {
            return (form.constant() >= 0).into();
        }
        let content = form.content();
        Self::NonNegative(form.map(|number| number.div_euclid(content)))
    }

    pub fn zero(form: Linear) -> Self {
        let (content, sign) = (form.content(), form.constant().signum());
        if content == 0
            || form.constant() % content != 0
            || form.terms().iter().all(|term| term.1.signum() == sign)
        {
            return (form.constant() == 0).into();
        }
        let divisor = content * form.terms()[0].1.signum();
        Self::Zero(form.map(|number| number / divisor))
    }

    pub fn divides(modulus: i128, form: Linear) -> Self {
        if modulus == 0 {
            return Self::zero(form);
        }
        let form = form.map(|number| number.rem_euclid(modulus));
        form.as_constant()
            .map_or(Self::Divides(modulus.abs(), form), |remainder| {
                (remainder == 0).into()
            })
    }

    pub fn equal(a: Linear, b: impl Into<Linear>) -> Self {
        Self::zero(a - b)
    }

    pub fn at_least(a: Linear, b: impl Into<Linear>) -> Self {
        Self::non_negative(a - b)
    }

    pub fn less(a: Linear, b: impl Into<Linear>) -> Self {
        Self::non_negative(b.into() - a - 1)
    }

    pub fn all(parts: impl IntoIterator<Item = Self>) -> Self {
        Self::join(parts, true)
    }

    pub fn any(parts: impl IntoIterator<Item = Self>) -> Self {
        Self::join(parts, false)
    }

    fn join(parts: impl IntoIterator<Item = Self>, is_and: bool) -> Self {
        let mut flat = Vec::new();
        for part in parts {
            match part {
                part if part.is(!is_and) => return part,
                Self::And(inner) if is_and => flat.extend(inner),
                Self::Or(inner) if !is_and => flat.extend(inner),
                part => flat.push(part),
            }
        }
        flat.sort_unstable();
        flat.dedup();
        match <[Self; 1]>::try_from(flat) {
            Ok([only]) => only,
            Err(flat) if is_and => Self::And(flat),
            Err(flat) => Self::Or(flat),
        }
    }

    pub fn implies(self, other: Self) -> Self {
        !self | other
    }

    pub fn exists(var: Var, body: Self) -> Self {
        if body.mentions(var) {
            Self::Exists(var, Box::new(body))
        } else {
            body
        }
    }

    /// Whether every linear form in the formula passes `test`. A modulus counts towards its form's constant.
    pub(super) fn all_forms(&self, test: &mut impl FnMut(&Linear) -> bool) -> bool {
        match self {
            Self::Zero(form) | Self::NonNegative(form) => test(form),
            Self::Divides(modulus, form) => test(&(form.clone() + *modulus)),
            Self::Not(inner) | Self::Exists(_, inner) => inner.all_forms(test),
            Self::And(parts) | Self::Or(parts) => parts.iter().all(|part| part.all_forms(test)),
        }
    }

    pub fn mentions(&self, var: Var) -> bool {
        !self.all_forms(&mut |form| form.coefficient(var) == 0)
    }

    /// The number of atoms.
    pub fn size(&self) -> usize {
        let mut size = 0;
        self.all_forms(&mut |_| {
            size += 1;
            true
        });
        size
    }

    /// The formula with `value / divisor` for `var`, where that is a whole number. No variable of `value` may be bound.
    pub fn substitute(&self, var: Var, value: &Linear, divisor: i128) -> Self {
        let scaled = |form: &Linear| {
            form.clone() * divisor
                + (value.clone() - Linear::var(var) * divisor) * form.coefficient(var)
        };
        let inside = |part: &Self| part.substitute(var, value, divisor);
        match self {
            Self::Zero(form) => Self::zero(scaled(form)),
            Self::NonNegative(form) => Self::non_negative(scaled(form)),
            Self::Divides(_, form) if form.coefficient(var) == 0 => self.clone(),
            Self::Divides(modulus, form) => Self::divides(modulus * divisor, scaled(form)),
            Self::Not(inner) => !inside(inner),
            Self::And(parts) => Self::all(parts.iter().map(inside)),
            Self::Or(parts) => Self::any(parts.iter().map(inside)),
            Self::Exists(bound, _) if *bound == var => self.clone(),
            Self::Exists(bound, body) => Self::exists(*bound, inside(body)),
        }
    }
}

impl Not for Formula {
    type Output = Self;

    fn not(self) -> Self {
        match self {
            Self::NonNegative(form) => Self::less(form, 0),
            Self::Not(inner) => *inner,
            Self::And(parts) => Self::any(parts.into_iter().map(Not::not)),
            Self::Or(parts) => Self::all(parts.into_iter().map(Not::not)),
            other => Self::Not(Box::new(other)),
        }
    }
}

impl BitAnd for Formula {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self::all([self, other])
    }
}

impl BitOr for Formula {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self::any([self, other])
    }
}
