//! Integers that never overflow, with the two infinities that bound an [`Interval`](super::Interval).

use std::cmp::Ordering;
use std::ops::{Add, Mul, Neg};
use std::sync::Arc;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

use crate::base::limits::NUMBER_BITS;

/// Invariant: `Big` holds only what `Small` cannot.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Int {
    MinusInfinity,
    Small(i64),
    Big(Arc<BigInt>),
    Infinity,
}

impl From<i64> for Int {
    fn from(value: i64) -> Self {
        Self::Small(value)
    }
}

impl From<BigInt> for Int {
    fn from(value: BigInt) -> Self {
        value
            .to_i64()
            .map_or_else(|| Self::Big(Arc::new(value)), Self::Small)
    }
}

impl Int {
    pub fn as_small(&self) -> Option<i64> {
        if let Self::Small(value) = self {
            Some(*value)
        } else {
            None
        }
    }

    /// `None` for the infinities.
    pub fn as_big(&self) -> Option<BigInt> {
        match self {
            Self::Small(value) => Some((*value).into()),
            Self::Big(value) => Some((**value).clone()),
            _ => None,
        }
    }

    #[inline]
    pub fn sign(&self) -> i64 {
        match self {
            Self::MinusInfinity => -1,
            Self::Small(value) => value.signum(),
            Self::Big(value) => 1 - 2 * i64::from(value.is_negative()),
            Self::Infinity => 1,
        }
    }

    /// The size in bits, counted as 0 where arithmetic is cheap.
    #[inline]
    pub fn bits(&self) -> u64 {
        if let Self::Big(value) = self {
            value.bits()
        } else {
            0
        }
    }

    /// The largest number that is computed exactly.
    pub fn largest() -> Self {
        (BigInt::one() << NUMBER_BITS).into()
    }

    /// `self` to a power, both natural; infinity for anything over [`Self::largest`] that is too costly to compute.
    pub fn power(&self, exponent: &Self) -> Self {
        match (self, exponent) {
            (_, Self::Small(0)) => 1.into(),
            (Self::Small(0 | 1), _) => self.clone(),
            (_, &Self::Small(exponent)) => {
                let small = self
                    .as_small()
                    .zip(u32::try_from(exponent).ok())
                    .and_then(|(base, n)| base.checked_pow(n));
                let fits = |base: &BigInt| {
                    (base.bits() - 1).saturating_mul(exponent as u64) <= NUMBER_BITS
                };
                let big = || {
                    self.as_big()
                        .filter(fits)
                        .map_or(Self::Infinity, |base| base.pow(exponent as u32).into())
                };
                small.map_or_else(big, Self::Small)
            }
            _ => Self::Infinity,
        }
    }

    /// n! for a natural n, or infinity as for [`Self::power`].
    pub fn factorial(&self) -> Self {
        self.recurrence([1, 1], |n, _, last| last * &n.into())
    }

    /// The n-th of 0, 1, 1, 2, 3, 5, …, or infinity as for [`Self::power`].
    pub fn fibonacci(&self) -> Self {
        // The n-th has more than 2n/3 bits.
        if *self > Self::Small(3 * NUMBER_BITS as i64 / 2 + 2) {
            Self::Infinity
        } else {
            self.recurrence([0, 1], |_, a, b| a + b)
        }
    }

    fn recurrence(&self, first: [i64; 2], next: impl Fn(i64, &Self, &Self) -> Self) -> Self {
        let Self::Small(count) = *self else {
            return Self::Infinity;
        };
        let [mut current, mut following] = first.map(Self::Small);
        for n in 0..count {
            if current.bits() > NUMBER_BITS {
                return Self::Infinity;
            }
            let after = next(n + 2, &current, &following);
            current = std::mem::replace(&mut following, after);
        }
        current
    }

    /// The remainder with the sign of the modulus, for finite numbers. Modulo 0 a number is itself.
    pub fn remainder(&self, modulus: &Self) -> Self {
        match (self, modulus) {
            (_, Self::Small(0)) => self.clone(),
            (Self::Small(a), Self::Small(m)) if *m > 0 => a.rem_euclid(*m).into(),
            _ => self.in_big(modulus, |a, m| a.mod_floor(&m)),
        }
    }

    pub fn gcd(&self, other: &Self) -> Self {
        match (self, other) {
            (Self::Small(a @ 0..), Self::Small(b @ 0..)) => a.gcd(b).into(),
            _ => self.in_big(other, |a, b| a.gcd(&b)),
        }
    }

    /// Halfway between two finite numbers, rounded down.
    pub fn midpoint(&self, other: &Self) -> Self {
        match (self, other) {
            (Self::Small(a @ 0..), Self::Small(b @ 0..)) => a.midpoint(*b).into(),
            _ => self.in_big(other, |a, b| (a + b) >> 1),
        }
    }

    #[cold]
    fn in_big(&self, other: &Self, operation: impl Fn(BigInt, BigInt) -> BigInt) -> Self {
        self.as_big()
            .zip(other.as_big())
            .map_or(Self::Infinity, |(a, b)| operation(a, b).into())
    }

    /// Whether a finite number is prime. `None` for a very large one that no test here shows to be composite.
    pub fn is_prime(&self) -> Option<bool> {
        // Miller and Rabin's test on these bases is exact below 3.3·10²⁴ (Sorenson and Webster, 2017), so for 81 bits.
        const BASES: [u32; 13] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41];
        if let Self::Small(n @ ..=0xff_ffff) = *self {
            return Some(n >= 2 && (2..=n.isqrt()).all(|divisor| n % divisor != 0));
        }
        let n = self.as_big()?;
        if n.is_negative() || BASES.iter().any(|&base| (&n % base).is_zero()) {
            return Some(false);
        }
        let below = &n - 1u32;
        let twos = below.trailing_zeros().filter(|_| n.bits() <= 1024)?;
        let passes = |&base: &u32| {
            let first = BigInt::from(base).modpow(&(&below >> twos), &n);
            let squares = std::iter::successors(Some(first.clone()), |x| Some(x * x % &n));
            first.is_one() || squares.take(twos as usize).any(|x| x == below)
        };
        if BASES.iter().all(passes) {
            (n.bits() <= 81).then_some(true)
        } else {
            Some(false)
        }
    }
}

impl Ord for Int {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        let rank = |int: &Self| match int {
            Self::Small(_) => 0,
            Self::Big(_) => int.sign(),
            _ => 2 * int.sign(),
        };
        match (self, other) {
            (Self::Small(a), Self::Small(b)) => a.cmp(b),
            (Self::Big(a), Self::Big(b)) => a.cmp(b),
            _ => rank(self).cmp(&rank(other)),
        }
    }
}

impl PartialOrd for Int {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// Opposite infinities are never added: a lower bound is never +∞, nor an upper bound −∞.
impl Add for &Int {
    type Output = Int;

    #[inline]
    fn add(self, other: Self) -> Int {
        match (self, other) {
            (Int::Small(a), Int::Small(b)) if a.checked_add(*b).is_some() => Int::Small(a + b),
            (infinite @ (Int::Infinity | Int::MinusInfinity), _)
            | (_, infinite @ (Int::Infinity | Int::MinusInfinity)) => infinite.clone(),
            _ => self.in_big(other, |a, b| a + b),
        }
    }
}

/// Zero times an infinity is zero, as the infinity only stands for numbers without bound.
impl Mul for &Int {
    type Output = Int;

    #[inline]
    fn mul(self, other: Self) -> Int {
        match (self, other) {
            (Int::Small(a), Int::Small(b)) if a.checked_mul(*b).is_some() => Int::Small(a * b),
            (Int::Small(_) | Int::Big(_), Int::Small(_) | Int::Big(_)) => {
                self.in_big(other, |a, b| a * b)
            }
            _ => [Int::MinusInfinity, Int::Small(0), Int::Infinity]
                [(self.sign() * other.sign() + 1) as usize]
                .clone(),
        }
    }
}

impl Neg for &Int {
    type Output = Int;

    #[inline]
    fn neg(self) -> Int {
        self * &Int::Small(-1)
    }
}
