//! Splitting a test into cases, to bring it nearer to linear.
//!
//! A *piecewise* term is one that is linear in each of a few cases: an absolute value, a
//! minimum, a maximum, or a remainder, a gcd or an lcm with a small constant.

use num_integer::Integer;

use super::{Binary, Condition, Interval, Num, Test, Truth, Unary};

/// The largest modulus that is split into one case for each remainder. A congruence needs no split,
/// and nor does a machine that keeps the remainder.
const MOST_REMAINDERS: i64 = 256;

impl Test {
    /// An equivalent condition with one piecewise term less, if the test has any.
    pub fn cases(&self) -> Option<Condition> {
        if let Some(congruence) = self.as_congruence() {
            return Some(congruence.into());
        }
        let Some(term) = self.numbers().find_map(innermost_piecewise) else {
            return self.without_inverse();
        };
        let cases = match term {
            Num::Unary(_, inner) => self.cases_by_sign(term, inner),
            Num::Binary(Binary::Min, a, b) => self.cases_by_order(term, [a, b], [a, b]),
            Num::Binary(Binary::Max, a, b) => self.cases_by_order(term, [a, b], [b, a]),
            Num::Binary(operator, left, right) => match right.as_constant() {
                Some(modulus) => self.cases_by_remainder(term, *operator, left, modulus),
                None => self.cases_by_remainder(term, *operator, right, left.as_constant()?),
            },
            _ => return None,
        };
        Some(Condition::Or(cases))
    }

    /// The test with `value` for `leaf`, and with the constants that this gives computed.
    pub fn with_value(&self, leaf: &Num, value: i64) -> Self {
        let computed = |part: &Num| match part.vars() {
            0 => part.at(0).map(Num::from),
            _ => None,
        };
        let substituted = self.substituted(leaf, &value.into());
        substituted.map(|num| num.replace(&computed).replace(&without_zero_modulus))
    }

    /// Two remainders by one modulus are equal just if it divides the difference.
    fn as_congruence(&self) -> Option<Self> {
        let Self::Zero(Num::Binary(Binary::Subtract, left, right)) = self else {
            return None;
        };
        let modulus = [left, right].into_iter().find_map(|side| match &**side {
            Num::Binary(Binary::Remainder, _, modulus) => modulus.as_constant(),
            _ => None,
        })?;
        let difference = dividend(left, modulus)?.minus(dividend(right, modulus)?);
        (modulus > 0).then(|| Self::Divides(modulus.into(), difference))
    }

    /// The cases for `term`, which is `|inner|`: whichever of `inner` and `-inner` is not negative.
    fn cases_by_sign(&self, term: &Num, inner: &Num) -> Vec<Condition> {
        let mut cases = Vec::new();
        for size in [inner.clone(), Num::from(0).minus(inner.clone())] {
            let test = self.substituted(term, &size);
            let guard = Self::NonNegative(size);
            cases.push(Condition::And(vec![guard.into(), test.into()]));
        }
        cases
    }

    /// The cases for `term`, which is the first of `values` if a ≤ b, and else the second.
    fn cases_by_order(&self, term: &Num, [a, b]: [&Num; 2], values: [&Num; 2]) -> Vec<Condition> {
        let guards = [b.clone().minus(a.clone()), a.clone().minus(b.clone())];
        let mut cases = Vec::new();
        for (guard, value) in guards.into_iter().zip(values) {
            let test = self.substituted(term, value);
            cases.push(Condition::And(vec![
                Self::NonNegative(guard).into(),
                test.into(),
            ]));
        }
        cases
    }

    /// The cases for `term`, which is the remainder, the gcd or the lcm of `num` and `modulus`: one
    /// for each remainder.
    fn cases_by_remainder(
        &self,
        term: &Num,
        operator: Binary,
        num: &Num,
        modulus: i64,
    ) -> Vec<Condition> {
        let mut cases = Vec::new();
        for remainder in 0..modulus {
            let value = match operator {
                Binary::Gcd => remainder.gcd(&modulus).into(),
                Binary::Lcm => Num::from(modulus / remainder.gcd(&modulus)).binary(
                    Binary::Multiply,
                    Num::Unary(Unary::Abs, Box::new(num.clone())),
                ),
                _ => remainder.into(),
            };
            let test = self.substituted(term, &value);
            let is_impossible =
                test.truth(&mut |_: &Num| Some(Interval::unknown())) == Truth::False;
            if is_impossible {
                continue;
            }
            let guard = Self::Divides(modulus.into(), num.clone().minus(remainder));
            cases.push(Condition::And(vec![guard.into(), test.into()]));
        }
        cases
    }

    /// The test with `value` wherever it has `term`.
    fn substituted(&self, term: &Num, value: &Num) -> Self {
        let replacement = |part: &Num| (part == term).then(|| value.clone());
        self.map(|num| num.replace(&replacement))
    }
}

/// Modulo 0 a number is itself, and its gcd with 0 is its absolute value.
fn without_zero_modulus(num: &Num) -> Option<Num> {
    let Num::Binary(operator, left, right) = num else {
        return None;
    };
    match (operator, left.as_constant(), right.as_constant()) {
        (Binary::Remainder, _, Some(0)) => Some(Num::clone(left)),
        (Binary::Gcd, _, Some(0)) => Some(Num::Unary(Unary::Abs, left.clone())),
        (Binary::Gcd, Some(0), _) => Some(Num::Unary(Unary::Abs, right.clone())),
        _ => None,
    }
}

/// A number of which `num` is the remainder by `modulus`.
fn dividend(num: &Num, modulus: i64) -> Option<Num> {
    match num {
        Num::Binary(Binary::Remainder, dividend, by) if by.as_constant() == Some(modulus) => {
            Some(Num::clone(dividend))
        }
        _ => (0..modulus)
            .contains(&num.as_constant()?)
            .then(|| num.clone()),
    }
}

/// The first piecewise term in `num` that has no other inside it.
fn innermost_piecewise(num: &Num) -> Option<&Num> {
    let inside = match num {
        Num::Unary(_, inner) => innermost_piecewise(inner),
        Num::Binary(_, left, right) => {
            innermost_piecewise(left).or_else(|| innermost_piecewise(right))
        }
        _ => None,
    };
    if inside.is_none() && is_piecewise(num) {
        return Some(num);
    }
    inside
}

fn is_piecewise(num: &Num) -> bool {
    let is_small = |side: &Num| matches!(side.as_constant(), Some(1..=MOST_REMAINDERS));
    match num {
        Num::Unary(Unary::Abs, _) | Num::Binary(Binary::Min | Binary::Max, ..) => true,
        Num::Binary(Binary::Remainder, _, modulus) => is_small(modulus),
        // Of two constants, the one on the right is taken as the modulus.
        Num::Binary(Binary::Gcd | Binary::Lcm, left, right) => {
            is_small(right) || (is_small(left) && right.as_constant().is_none())
        }
        _ => false,
    }
}
