//! Tests on a quotient, a root or a logarithm, as conditions without it.

use super::{Binary, Condition, Num, Rounding, Test};
use crate::presburger::Linear;

/// A number as `factor`·`term` + `rest`, where `rest` does not have the term.
struct Isolated {
    factor: i64,
    rest: Num,
}

/// A quotient, a root or a logarithm.
struct Inverse<'n> {
    operator: Binary,
    operand: &'n Num,
    /// The divisor, the index or the base.
    by: &'n Num,
    rounding: Rounding,
}

impl Num {
    /// For a root or a logarithm: the power of variable 0 that it undoes, and its operand.
    pub fn undone_power(&self) -> Option<(Self, &Self)> {
        let Inverse {
            operator,
            operand,
            by,
            ..
        } = Inverse::of(self)?;
        match operator {
            Binary::Root(_) => Some((Self::Var(0).binary(Binary::Power, by.clone()), operand)),
            Binary::Log(_) => Some((by.clone().binary(Binary::Power, Self::Var(0)), operand)),
            _ => None,
        }
    }
}

impl Test {
    /// An equivalent condition without one of its quotients, roots or logarithms, if one can go.
    pub(super) fn without_inverse(&self) -> Option<Condition> {
        let (Self::Zero(num) | Self::NonNegative(num) | Self::Divides(_, num)) = self else {
            return None;
        };
        let mut found = None;
        num.visit(&mut |term| {
            if found.is_none()
                && let Some(inverse) = Inverse::of(term)
                && let Some(isolated) = isolate(num, term)
            {
                found = self
                    .as_bounds(&inverse, &isolated)
                    .or_else(|| self.multiplied_out(&inverse, &isolated));
            }
        });
        found
    }

    /// A comparison of the term itself with a number is one of its operand with what the inverse
    /// operation makes of that number.
    fn as_bounds(&self, inverse: &Inverse<'_>, isolated: &Isolated) -> Option<Condition> {
        let bound = match isolated.factor {
            1 => folded(Num::from(0).minus(isolated.rest.clone())),
            -1 => isolated.rest.clone(),
            _ => return None,
        };
        // A power of a variable is no simpler than a root.
        if !matches!(inverse.operator, Binary::Divide(_)) && bound.as_constant().is_none() {
            return None;
        }
        let is_exact = inverse.rounding == Rounding::Exact;
        match self {
            Self::Zero(_) => Some(Condition::And(vec![
                inverse.is_beyond(&bound, Side::Above)?,
                inverse.is_beyond(&bound, Side::Below)?,
            ])),
            Self::NonNegative(_) if is_exact => None,
            Self::NonNegative(_) if isolated.factor == 1 => inverse.is_beyond(&bound, Side::Above),
            Self::NonNegative(_) => inverse.is_beyond(&bound, Side::Below),
            Self::Divides(..) | Self::Prime(_) => None,
        }
    }

    /// The test with both sides multiplied by the term's divisor, if that is a positive constant.
    fn multiplied_out(&self, inverse: &Inverse<'_>, isolated: &Isolated) -> Option<Condition> {
        let (Binary::Divide(rounding), Some(divisor @ 1..)) =
            (inverse.operator, inverse.by.as_constant())
        else {
            return None;
        };
        let dividend = inverse.operand.clone();
        let remainder = |of: Num| of.binary(Binary::Remainder, divisor);
        let multiple = match rounding {
            Rounding::Exact => dividend.clone(),
            Rounding::Down => dividend.clone().minus(remainder(dividend.clone())),
            Rounding::Up => {
                let missing = remainder(Num::from(0).minus(dividend.clone()));
                dividend.clone().binary(Binary::Add, missing)
            }
        };
        let scaled = |num: &Num| folded(Num::from(divisor).binary(Binary::Multiply, num.clone()));
        let num = Num::from(isolated.factor)
            .binary(Binary::Multiply, multiple)
            .binary(Binary::Add, scaled(&isolated.rest));
        let test = match self {
            Self::Zero(_) => Self::Zero(num),
            Self::NonNegative(_) => Self::NonNegative(num),
            Self::Divides(modulus, _) => Self::Divides(scaled(modulus), num),
            Self::Prime(_) => return None,
        };
        if rounding != Rounding::Exact {
            return Some(test.into());
        }
        let is_whole = Self::Divides(divisor.into(), dividend);
        Some(Condition::And(vec![is_whole.into(), test.into()]))
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Side {
    Above,
    Below,
}

impl<'n> Inverse<'n> {
    fn of(term: &'n Num) -> Option<Self> {
        let Num::Binary(operator, operand, by) = term else {
            return None;
        };
        Some(Self {
            operator: *operator,
            operand,
            by,
            rounding: operator.rounding()?,
        })
    }

    /// The term is `bound` or on this side of it. An exact term counts as the real number.
    fn is_beyond(&self, bound: &Num, side: Side) -> Option<Condition> {
        // ⌊x⌋ ≤ b says x < b + 1, and ⌈x⌉ ≥ b says x > b − 1.
        let shift: i64 = match (self.rounding, side) {
            (Rounding::Down, Side::Below) => 1,
            (Rounding::Up, Side::Above) => -1,
            _ => 0,
        };
        let bound = folded(bound.clone().binary(Binary::Add, shift));
        let compare = |limit: Num, is_above: bool| {
            let operand = self.operand.clone();
            let excess = if is_above {
                operand.minus(limit)
            } else {
                limit.minus(operand)
            };
            at_least(excess, shift.abs())
        };
        let is_above = side == Side::Above;
        let (first, limit) = match self.operator {
            Binary::Root(_) => (0, bound.clone().binary(Binary::Power, self.by.clone())),
            Binary::Log(_) => (1, self.by.clone().binary(Binary::Power, bound.clone())),
            _ => {
                let limit = folded(self.by.clone().binary(Binary::Multiply, bound));
                if matches!(self.by.as_constant(), Some(1..)) {
                    return Some(compare(limit, is_above));
                }
                let is_positive = at_least(self.by.clone(), 1);
                let is_negative = at_least(Num::from(0).minus(self.by.clone()), 1);
                return Some(Condition::Or(vec![
                    Condition::And(vec![is_positive, compare(limit.clone(), is_above)]),
                    Condition::And(vec![is_negative, compare(limit, !is_above)]),
                ]));
            }
        };
        let has_value = at_least(self.operand.clone(), first);
        // No root or logarithm is negative.
        Some(match (bound.as_constant()?, side) {
            (..0, Side::Above) => has_value,
            (..0, Side::Below) => at_least(Num::from(0), 1),
            _ => Condition::And(vec![has_value, compare(folded(limit), is_above)]),
        })
    }
}

fn at_least(num: Num, least: i64) -> Condition {
    Test::NonNegative(num.minus(least)).into()
}

/// The number, computed if it is a small constant.
fn folded(num: Num) -> Num {
    match num.vars() {
        0 => num.at(0).map_or(num, Num::from),
        _ => num,
    }
}

/// `None` unless `num` is linear in `term`.
fn isolate(num: &Num, term: &Num) -> Option<Isolated> {
    let mut others = 0;
    let form = num.linear(&mut |leaf| {
        let mut has_term = false;
        leaf.visit(&mut |part| has_term |= part == term);
        if leaf == term {
            Some(Linear::var(0))
        } else {
            // Other leaves must not cancel, lest a product with them pass for linear.
            others += 1;
            (!has_term).then(|| Linear::var(others))
        }
    })?;
    let factor = i64::try_from(form.coefficient(0)).ok()?;
    let rest = folded(num.replace(&|part| (part == term).then(|| 0.into())));
    (factor != 0).then_some(Isolated { factor, rest })
}
