//! The parts of a family's exponents that are linear only case by case: an absolute value, or a
//! remainder or a gcd with a constant.
//!
//! Each is a natural number at every index, and arithmetic can say exactly which. So a sentence may
//! have a free variable for it, and assume its definition.

use crate::notation::setbuilder::{Binary, Num, Pattern, Piece, Unary};
use crate::presburger::{Formula, Linear};

/// Further terms stay as they are, and so are not translated.
const MOST_TERMS: usize = 8;
/// A gcd has a case for each divisor of its constant.
const LARGEST_IN_GCD: i64 = 1000;

/// The piecewise terms of some patterns. The index is variable 0, and term k is variable k + 1.
pub(super) struct PiecewiseTerms(Vec<Num>);

/// A piecewise term, with its operand.
enum Operation<'a> {
    Abs(&'a Num),
    Remainder(&'a Num, i128),
    Gcd(&'a Num, i128),
}

impl PiecewiseTerms {
    pub fn of(patterns: &[&Pattern]) -> Self {
        let mut terms = Vec::new();
        for pattern in patterns {
            pattern.visit(&mut |num| {
                if terms.len() < MOST_TERMS && is_piecewise(num) && !terms.contains(num) {
                    terms.push(num.clone());
                }
            });
        }
        Self(terms)
    }

    pub fn count(&self) -> usize {
        self.0.len()
    }

    fn variable(&self, num: &Num) -> Option<usize> {
        if *num == Num::Var(0) {
            return Some(0);
        }
        Some(self.0.iter().position(|term| term == num)? + 1)
    }

    /// The pattern with its variable in place of each term.
    pub fn named_in(&self, Pattern(pieces): &Pattern) -> Pattern {
        let name = |num: &Num| self.variable(num).map(Num::Var);
        let rewrite = |piece: &Piece| match piece {
            Piece::Power(body, count) => Piece::Power(self.named_in(body), count.replace(&name)),
            other => other.clone(),
        };
        Pattern(pieces.iter().map(rewrite).collect())
    }

    /// That `forms`, one for the index and one for each term, have the values that go together.
    /// `None` if an operand is not linear in them.
    pub fn definitions(&self, forms: &[Linear]) -> Option<Formula> {
        let linear = |num: &Num| num.linear(&mut |leaf| Some(forms[self.variable(leaf)?].clone()));
        let mut definitions = Vec::new();
        for (term, value) in self.0.iter().zip(&forms[1..]) {
            definitions.push(match Operation::of(term)? {
                Operation::Abs(of) => is_abs(value, linear(of)?),
                Operation::Remainder(of, modulus) => is_remainder(value, linear(of)?, modulus),
                Operation::Gcd(of, constant) => is_gcd(value, &linear(of)?, constant),
            });
        }
        Some(Formula::all(definitions))
    }
}

impl<'a> Operation<'a> {
    fn of(num: &'a Num) -> Option<Self> {
        match num {
            Num::Unary(Unary::Abs, of) => Some(Self::Abs(of)),
            Num::Binary(Binary::Remainder, of, modulus) => {
                let modulus = modulus.as_constant().filter(|&modulus| modulus > 0)?;
                Some(Self::Remainder(of, modulus.into()))
            }
            Num::Binary(Binary::Gcd, left, right) => {
                match (left.as_constant(), right.as_constant()) {
                    (_, Some(c @ 1..=LARGEST_IN_GCD)) => Some(Self::Gcd(left, c.into())),
                    (Some(c @ 1..=LARGEST_IN_GCD), _) => Some(Self::Gcd(right, c.into())),
                    _ => None,
                }
            }
            _ => None,
        }
    }
}

/// Whether it is one of the operations, on a sum of the index and other such terms.
fn is_piecewise(num: &Num) -> bool {
    let Some(Operation::Abs(of) | Operation::Remainder(of, _) | Operation::Gcd(of, _)) =
        Operation::of(num)
    else {
        return false;
    };
    let mut leaf =
        |leaf: &Num| (*leaf == Num::Var(0) || is_piecewise(leaf)).then(|| Linear::var(0));
    of.linear(&mut leaf).is_some()
}

/// `value` is a variable, and so never negative.
fn is_abs(value: &Linear, of: Linear) -> Formula {
    Formula::equal(value.clone(), of.clone()) | Formula::zero(value.clone() + of)
}

fn is_remainder(value: &Linear, of: Linear, modulus: i128) -> Formula {
    Formula::less(value.clone(), modulus) & Formula::divides(modulus, of - value.clone())
}

/// The gcd is the greatest divisor of `constant` that divides `of`.
fn is_gcd(value: &Linear, of: &Linear, constant: i128) -> Formula {
    let mut cases = Vec::new();
    let mut no_greater_divides = Formula::from(true);
    for divisor in (1..=constant).rev().filter(|d| constant % d == 0) {
        let divides = Formula::divides(divisor, of.clone());
        let is_greatest = no_greater_divides.clone() & divides.clone();
        cases.push(is_greatest & Formula::equal(value.clone(), divisor));
        no_greater_divides = no_greater_divides & !divides;
    }
    Formula::any(cases)
}
