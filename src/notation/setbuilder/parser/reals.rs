//! Arithmetic on numbers that need not be whole, brought down to arithmetic on integers.
//!
//! While a number is read, it is kept in one shape: a *numerator*, perhaps over a denominator. A
//! numerator is a sum of integers and at most one *irrational* term, which is an exact root or
//! logarithm. In that shape the tree's exact operators give the number's value just where it is
//! whole, and it can be rounded without error. What does not fit the shape gives `None`.

use crate::notation::setbuilder::{Binary, Interval, Num, Rounding, Unary};

const OVER: Binary = Binary::Divide(Rounding::Exact);

struct Fraction {
    numerator: Num,
    denominator: Num,
}

impl Fraction {
    fn of(num: Num) -> Self {
        match num {
            Num::Binary(OVER, numerator, denominator) => Self {
                numerator: *numerator,
                denominator: *denominator,
            },
            numerator => Self {
                numerator,
                denominator: 1.into(),
            },
        }
    }

    fn has_fixed_denominator(&self) -> bool {
        matches!(self.denominator.as_constant(), Some(1..))
    }

    fn into_num(self) -> Option<Num> {
        let irrationals = irrationals(&self.numerator);
        let fits = irrationals == 0 || (irrationals == 1 && self.has_fixed_denominator());
        if !fits || !is_whole(&self.denominator) {
            return None;
        }
        Some(match self.denominator.as_constant() {
            Some(1) => self.numerator,
            _ => self.numerator.binary(OVER, self.denominator),
        })
    }
}

/// Whether the number is an integer wherever it is a real number at all.
pub(super) fn is_whole(num: &Num) -> bool {
    !matches!(num, Num::Binary(OVER, ..)) && irrationals(num) == 0
}

/// How many summands are irrational terms.
fn irrationals(num: &Num) -> usize {
    match num {
        Num::Binary(Binary::Add | Binary::Subtract, a, b) => irrationals(a) + irrationals(b),
        Num::Binary(Binary::Root(Rounding::Exact) | Binary::Log(Rounding::Exact), ..) => 1,
        _ => 0,
    }
}

/// `left` and `right` joined by `operator`.
pub(super) fn join(left: Num, operator: Binary, right: Num) -> Option<Num> {
    let needs_integers = matches!(
        operator,
        Binary::Remainder | Binary::Gcd | Binary::Lcm | Binary::Choose
    );
    if needs_integers || (is_whole(&left) && is_whole(&right)) {
        return Some(left.binary(operator, right));
    }
    let a = Fraction::of(left);
    let b = Fraction::of(right);
    let is_rational = is_whole(&a.numerator) && is_whole(&b.numerator);
    let are_fixed = a.has_fixed_denominator() && b.has_fixed_denominator();
    let (numerator, denominator) = match operator {
        Binary::Min | Binary::Max if !is_rational || !are_fixed => return None,
        Binary::Add | Binary::Subtract | Binary::Min | Binary::Max => {
            let left = times(a.numerator, b.denominator.clone())?;
            let right = times(b.numerator, a.denominator.clone())?;
            let denominator = times(a.denominator, b.denominator)?;
            (left.binary(operator, right), denominator)
        }
        Binary::Multiply => (
            times(a.numerator, b.numerator)?,
            times(a.denominator, b.denominator)?,
        ),
        OVER => {
            // A denominator that may be 0 must stay below the line.
            let kept = if b.has_fixed_denominator() {
                1.into()
            } else {
                b.denominator.clone()
            };
            (
                times(times(a.numerator, b.denominator)?, kept.clone())?,
                times(times(a.denominator, b.numerator)?, kept)?,
            )
        }
        Binary::Power if is_rational => return power(a, b),
        _ => return None,
    };
    Fraction {
        numerator,
        denominator,
    }
    .into_num()
}

/// A fraction to a whole power, or an integer to a constant power such as 1/2.
fn power(base: Fraction, exponent: Fraction) -> Option<Num> {
    let raise = |num: Num| folded(num.binary(Binary::Power, exponent.numerator.clone()));
    let is_positive = matches!(exponent.numerator.as_constant(), Some(1..));
    match exponent.denominator.as_constant()? {
        1 if is_positive || base.has_fixed_denominator() => {
            Some(raise(base.numerator).binary(OVER, raise(base.denominator)))
        }
        index @ 2..=64 if is_positive && base.denominator.as_constant() == Some(1) => {
            let radicand = match exponent.numerator.as_constant() {
                Some(1) => base.numerator,
                _ if is_natural(&base.numerator) => raise(base.numerator),
                _ => return None,
            };
            Some(radicand.binary(Binary::Root(Rounding::Exact), index))
        }
        _ => None,
    }
}

/// The product of two numerators. A factor moves into a root or a logarithm: c·√e = √(c²e).
fn times(a: Num, b: Num) -> Option<Num> {
    if a.as_constant() == Some(1) {
        return Some(b);
    }
    if b.as_constant() == Some(1) {
        return Some(a);
    }
    let (irrational, factor) = match (is_whole(&a), is_whole(&b)) {
        (true, true) => return Some(folded(a.binary(Binary::Multiply, b))),
        (false, true) => (a, b),
        (true, false) => (b, a),
        (false, false) => return None,
    };
    let Num::Binary(operator, left, right) = irrational else {
        return None;
    };
    let is_positive = matches!(factor.as_constant(), Some(1..));
    match operator {
        Binary::Add | Binary::Subtract => {
            Some(times(*left, factor.clone())?.binary(operator, times(*right, factor)?))
        }
        // A factor of 0 would give a value to what has none.
        Binary::Root(_) if is_positive || (is_natural(&factor) && is_natural(&left)) => {
            let power = folded(factor.binary(Binary::Power, Num::clone(&right)));
            Some(times(power, *left)?.binary(operator, *right))
        }
        Binary::Log(_) if is_natural(&factor) && is_natural(&left) => {
            let sign = left.clone().binary(Binary::Min, 1);
            let power = left.binary(Binary::Power, factor);
            let operand = if is_positive {
                power
            } else {
                sign.binary(Binary::Multiply, power)
            };
            Some(operand.binary(operator, *right))
        }
        _ => None,
    }
}

fn is_natural(num: &Num) -> bool {
    let range = num.range(&mut |_: &Num| Some(Interval::at_least(0)));
    range.is_some_and(|range| range.low.sign() >= 0)
}

fn folded(num: Num) -> Num {
    match num.vars() {
        0 => num.at(0).map_or(num, Num::from),
        _ => num,
    }
}

pub(super) fn absolute(num: Num) -> Option<Num> {
    let size = |num: Num| Num::Unary(Unary::Abs, Box::new(num));
    if is_whole(&num) {
        return Some(size(num));
    }
    let fraction = Fraction::of(num);
    let denominator = folded(size(fraction.denominator));
    is_whole(&fraction.numerator).then(|| size(fraction.numerator).binary(OVER, denominator))
}

/// The number rounded down or up. For a positive integer d, ⌊x/d⌋ = ⌊⌊x⌋/d⌋.
pub(super) fn round(num: Num, rounding: Rounding) -> Num {
    let fraction = Fraction::of(num);
    let numerator = round_numerator(fraction.numerator, rounding);
    match fraction.denominator.as_constant() {
        Some(1) => numerator,
        _ => folded(numerator.binary(Binary::Divide(rounding), fraction.denominator)),
    }
}

fn round_numerator(num: Num, rounding: Rounding) -> Num {
    let opposite = match rounding {
        Rounding::Down => Rounding::Up,
        Rounding::Up => Rounding::Down,
        Rounding::Exact => Rounding::Exact,
    };
    match num {
        Num::Binary(Binary::Add, a, b) => {
            round_numerator(*a, rounding).binary(Binary::Add, round_numerator(*b, rounding))
        }
        Num::Binary(Binary::Subtract, a, b) => {
            round_numerator(*a, rounding).minus(round_numerator(*b, opposite))
        }
        Num::Binary(Binary::Root(Rounding::Exact), a, index) => {
            folded(a.binary(Binary::Root(rounding), *index))
        }
        Num::Binary(Binary::Log(Rounding::Exact), a, base) => {
            folded(a.binary(Binary::Log(rounding), *base))
        }
        whole => whole,
    }
}

/// A number with the sign of `left − right`, and without a denominator if that is a constant.
pub(super) fn excess(left: Num, right: Num) -> Option<Num> {
    let difference = Fraction::of(join(left, Binary::Subtract, right)?);
    if difference.has_fixed_denominator() {
        return Some(difference.numerator);
    }
    difference.into_num()
}
