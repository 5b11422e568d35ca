//! Sparse sets: infinite sets of numbers with gaps of every length.

use num_integer::Integer;

use super::growth::is_unbounded;
use crate::base::{Budget, Limited};
use crate::notation::setbuilder::{Binary, Condition, Num, Test, Unary};

/// No prime divides a modulus this many times. So from this exponent on, the remainders of the
/// powers of any number repeat with a period.
const PERIODIC_FROM: i64 = 64;
/// The charge for one operation on remainders.
const STEPS_PER_OPERATION: usize = 10;
/// The charge for judging how an exponent or an argument grows.
const STEPS_PER_SHAPE: usize = 100;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Sparse {
    Primes,
    /// The values of a function of one variable, where that variable meets the guards.
    Image {
        function: Num,
        guards: Vec<Condition>,
    },
    /// The numbers from `low` to `high`, which are functions of one variable that meets the guards.
    Intervals {
        low: Num,
        high: Num,
        guards: Vec<Condition>,
    },
    /// The values of variable 0 that pass `test`, which has it only in a root or a logarithm.
    Slow {
        function: Num,
        test: Test,
    },
}

/// The numbers `modulus`·n + `offset`, where the modulus is positive and modest.
#[derive(Clone, Copy)]
pub(super) struct Progression {
    pub modulus: i128,
    pub offset: i128,
}

impl Progression {
    /// By Dirichlet's theorem.
    pub fn has_infinitely_many_primes(self) -> bool {
        self.modulus.gcd(&self.offset) == 1
    }

    /// Whether infinitely many k are found for which `function`(k) is in the progression.
    pub fn has_infinitely_many_values(self, function: &Num, budget: &Budget) -> Limited<bool> {
        let sought = self.offset.rem_euclid(self.modulus);
        // That covers a whole period of a polynomial, and of the powers of one number.
        for k in 0..self.modulus as i64 + PERIODIC_FROM {
            if self.recurring_remainder(function, k, budget)? == Some(sought) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The remainder that `num` has at k + t·P for some period P and all large t, if that is known.
    /// A multiple of a period is one too, so the parts of a number have one in common.
    fn recurring_remainder(self, num: &Num, k: i64, budget: &Budget) -> Limited<Option<i128>> {
        budget.spend(STEPS_PER_OPERATION)?;
        if matches!(num, Num::Unary(..) | Num::Binary(Binary::Power, ..)) {
            budget.spend(STEPS_PER_SHAPE)?;
        }
        let of = |part: &Num| self.recurring_remainder(part, k, budget);
        let value = match num {
            Num::Var(_) => Some(i128::from(k)),
            _ if num.vars() == 0 => num.at(0).map(i128::from),
            Num::Unary(Unary::Factorial, inner) => is_unbounded(inner).then_some(0),
            // The remainders of the Fibonacci numbers repeat from the start.
            Num::Unary(Unary::Fibonacci, inner) => match rising_polynomial_at(inner, k) {
                Some(index) => Some(self.fibonacci(index, budget)?),
                None => None,
            },
            Num::Binary(Binary::Add, a, b) => of(a)?.zip(of(b)?).map(|(a, b)| a + b),
            Num::Binary(Binary::Subtract, a, b) => of(a)?.zip(of(b)?).map(|(a, b)| a - b),
            Num::Binary(Binary::Multiply, a, b) => of(a)?.zip(of(b)?).map(|(a, b)| a * b),
            Num::Binary(Binary::Power, base, exponent) => {
                let exponent = match exponent.as_constant() {
                    Some(constant) => Some(constant).filter(|&constant| constant >= 0),
                    None => rising_polynomial_at(exponent, k).filter(|&at| at >= PERIODIC_FROM),
                };
                match of(base)?.zip(exponent) {
                    Some((base, exponent)) => Some(self.power(base, exponent, budget)?),
                    None => None,
                }
            }
            _ => None,
        };
        Ok(value.map(|value| value.rem_euclid(self.modulus)))
    }

    /// By repeated squaring.
    fn power(self, base: i128, exponent: i64, budget: &Budget) -> Limited<i128> {
        let mut power = 1;
        for bit in bits(exponent) {
            budget.spend(STEPS_PER_OPERATION)?;
            power = power * power % self.modulus;
            if bit {
                power = power * base % self.modulus;
            }
        }
        Ok(power)
    }

    /// By doubling: F(2n) = F(n)·(2F(n+1) − F(n)), and F(2n+1) = F(n)² + F(n+1)².
    fn fibonacci(self, index: i64, budget: &Budget) -> Limited<i128> {
        let (mut here, mut next) = (0, 1);
        for bit in bits(index) {
            budget.spend(STEPS_PER_OPERATION)?;
            let even = here * (2 * next - here) % self.modulus;
            let odd = (here * here + next * next) % self.modulus;
            (here, next) = if bit { (odd, even + odd) } else { (even, odd) };
        }
        Ok(here)
    }
}

/// The binary digits of a natural number, the highest first.
fn bits(number: i64) -> impl Iterator<Item = bool> {
    let length = i64::BITS - number.leading_zeros();
    (0..length).rev().map(move |place| number >> place & 1 == 1)
}

/// The value at k of a polynomial that tends to infinity, unless it is negative there.
fn rising_polynomial_at(num: &Num, k: i64) -> Option<i64> {
    if !num.is_polynomial() || !is_unbounded(num) {
        return None;
    }
    num.at(k).filter(|&value| value >= 0)
}
