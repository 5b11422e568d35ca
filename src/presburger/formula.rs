//! Formulas. An *atom* is an equation, an inequality or a divisibility of one linear form.
//!
//! The constructors settle whatever is plain at a glance, which prunes most cases of a translation
//! early. Each gives a formula that is equivalent over the natural numbers to the one asked for.

use std::ops::{BitAnd, BitOr, Not};

use super::linear::{Linear, Var};

/// Negation is always pushed down to an equation, a divisibility or a quantifier. True is the empty
/// conjunction, and false the empty disjunction.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum Formula {
    Zero(Linear),
    NonNegative(Linear),
    /// The modulus is at least 2, and the form's numbers are remainders by it.
    Divides(i128, Linear),
    Not(Box<Formula>),
    And(Vec<Formula>),
    Or(Vec<Formula>),
    Exists(Var, Box<Formula>),
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Connective {
    And,
    Or,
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
    /// Whether this is the constant `truth` itself. Others may be equivalent to it too.
    pub fn is(&self, truth: bool) -> bool {
        *self == truth.into()
    }

    /// `form` ≥ 0.
    pub fn non_negative(form: Linear) -> Self {
        // No variable is negative, so terms that pull the same way as the constant change nothing.
        if form.constant() >= 0 && form.coefficients().all(i128::is_positive) {
            return true.into();
        }
        if form.constant() < 0 && form.coefficients().all(i128::is_negative) {
            return false.into();
        }
        // Rounding the constant down is exact: for a whole t, g·t + c ≥ 0 just if t + ⌊c/g⌋ ≥ 0.
        let content = form.content();
        Self::NonNegative(form.map(|number| number.div_euclid(content)))
    }

    /// `form` = 0.
    pub fn zero(form: Linear) -> Self {
        let constant = form.constant();
        let Some(&(_, first_coefficient)) = form.terms().first() else {
            return (constant == 0).into();
        };
        // The terms cannot cancel the constant unless it is a multiple of their content, nor if
        // they all have its sign.
        let content = form.content();
        let has_its_sign = |coefficient: i128| coefficient.signum() == constant.signum();
        if constant % content != 0 || form.coefficients().all(has_its_sign) {
            return false.into();
        }
        // In lowest terms and with a positive first coefficient, equal equations look the same.
        let divisor = content * first_coefficient.signum();
        Self::Zero(form.map(|number| number / divisor))
    }

    /// `form` is a multiple of `modulus`.
    pub fn divides(modulus: i128, form: Linear) -> Self {
        if modulus == 0 {
            return Self::zero(form);
        }
        let form = form.map(|number| number.rem_euclid(modulus));
        match form.as_constant() {
            Some(remainder) => (remainder == 0).into(),
            None => Self::Divides(modulus.abs(), form),
        }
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
        Self::join(Connective::And, parts)
    }

    pub fn any(parts: impl IntoIterator<Item = Self>) -> Self {
        Self::join(Connective::Or, parts)
    }

    /// The parts, flattened, sorted and without repeats. None is read after one that settles all.
    fn join(connective: Connective, parts: impl IntoIterator<Item = Self>) -> Self {
        let settling_truth = connective == Connective::Or;
        let mut flat = Vec::new();
        for part in parts {
            if part.is(settling_truth) {
                return part;
            }
            match (connective, part) {
                (Connective::And, Self::And(inner)) | (Connective::Or, Self::Or(inner)) => {
                    flat.extend(inner);
                }
                (_, part) => flat.push(part),
            }
        }
        flat.sort_unstable();
        flat.dedup();
        if flat.len() == 1 {
            return flat.remove(0);
        }
        match connective {
            Connective::And => Self::And(flat),
            Connective::Or => Self::Or(flat),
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

    /// Whether every linear form in the formula passes `test`. A modulus is added to its form's
    /// constant, so that a test of sizes sees it too.
    pub(super) fn all_forms(&self, test: &mut impl FnMut(&Linear) -> bool) -> bool {
        match self {
            Self::Zero(form) | Self::NonNegative(form) => test(form),
            Self::Divides(modulus, form) => test(&(form.clone() + *modulus)),
            Self::Not(inner) | Self::Exists(_, inner) => inner.all_forms(test),
            Self::And(parts) | Self::Or(parts) => parts.iter().all(|part| part.all_forms(test)),
        }
    }

    /// Whether `var` occurs, free or bound.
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

    /// The formula with `value / divisor` for `var`, where that is a whole number. The divisor must
    /// be positive, and no variable of `value` may be bound.
    pub fn substitute(&self, var: Var, value: &Linear, divisor: i128) -> Self {
        // Each atom is multiplied by the divisor, which keeps its truth, and then `divisor · var`
        // is exchanged for `value`.
        let scaled = |form: &Linear| {
            let exchange = value.clone() - Linear::var(var) * divisor;
            form.clone() * divisor + exchange * form.coefficient(var)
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
