//! Integers that never overflow, with the two infinities that bound an
//! [`Interval`](super::Interval).

use std::cmp::Ordering;
use std::ops::{Add, Mul, Neg};
use std::sync::Arc;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

use crate::base::limits::NUMBER_BITS;

/// Up to here, primes are found by trial division.
const TRIAL_DIVISION_LIMIT: i64 = 0xff_ffff;
/// Miller and Rabin's test on these bases is exact below 3.3·10²⁴ (Sorenson and Webster, 2017).
const MILLER_RABIN_BASES: [u32; 13] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41];
/// Every number of up to this many bits is below that bound.
const MILLER_RABIN_EXACT_BITS: u64 = 81;
/// On a number of more bits the test takes too long.
pub(super) const MILLER_RABIN_MOST_BITS: u64 = 1024;

/// Up to these, the terms are computed in an `i64`.
const LAST_SMALL_FACTORIAL: i64 = 20;
const LAST_SMALL_FIBONACCI: i64 = 90;
/// Later terms have more than [`NUMBER_BITS`] bits: so far out, n! has more than 11n, and the n-th
/// Fibonacci number more than 2n/3.
const LAST_FACTORIAL: i64 = NUMBER_BITS as i64 / 11;
const LAST_FIBONACCI: i64 = 3 * NUMBER_BITS as i64 / 2 + 2;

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
        match value.to_i64() {
            Some(small) => Self::Small(small),
            None => Self::Big(Arc::new(value)),
        }
    }
}

impl Int {
    pub fn as_small(&self) -> Option<i64> {
        match self {
            Self::Small(value) => Some(*value),
            _ => None,
        }
    }

    /// `None` for the infinities.
    pub fn as_big(&self) -> Option<BigInt> {
        match self {
            Self::Small(value) => Some((*value).into()),
            Self::Big(value) => Some(BigInt::clone(value)),
            Self::MinusInfinity | Self::Infinity => None,
        }
    }

    /// −1, 0 or 1.
    #[inline]
    pub fn sign(&self) -> i64 {
        match self {
            Self::MinusInfinity => -1,
            Self::Small(value) => value.signum(),
            Self::Big(value) if value.is_negative() => -1,
            Self::Big(_) | Self::Infinity => 1,
        }
    }

    /// The size in bits, counted as 0 where arithmetic is cheap.
    #[inline]
    pub fn bits(&self) -> u64 {
        match self {
            Self::Big(value) => value.bits(),
            _ => 0,
        }
    }

    /// The largest number that is computed exactly.
    pub fn largest() -> Self {
        (BigInt::one() << NUMBER_BITS).into()
    }

    /// `self` to a power, both natural; infinity for anything over [`Self::largest`] that is too
    /// costly to compute.
    pub fn power(&self, exponent: &Self) -> Self {
        if matches!(exponent, Self::Small(0)) {
            return 1.into();
        }
        if matches!(self, Self::Small(0 | 1)) {
            return self.clone();
        }
        let Self::Small(exponent) = *exponent else {
            return Self::Infinity;
        };
        if let Self::Small(base) = self
            && let Ok(exponent) = u32::try_from(exponent)
            && let Some(power) = base.checked_pow(exponent)
        {
            return Self::Small(power);
        }
        let Some(base) = self.as_big() else {
            return Self::Infinity;
        };
        // The base is at least 2^(bits - 1), so the power is at least 2 to this.
        let least_bits = (base.bits() - 1).saturating_mul(exponent as u64);
        if least_bits > NUMBER_BITS {
            return Self::Infinity;
        }
        base.pow(exponent as u32).into()
    }

    /// n! for a natural n, or infinity as for [`Self::power`].
    pub fn factorial(&self) -> Self {
        match *self {
            Self::Small(n @ ..=LAST_SMALL_FACTORIAL) => (1..=n).product::<i64>().into(),
            Self::Small(n @ ..=LAST_FACTORIAL) => product_of(1, n).into(),
            _ => Self::Infinity,
        }
    }

    /// The n-th of 0, 1, 1, 2, 3, 5, …, or infinity as for [`Self::power`].
    pub fn fibonacci(&self) -> Self {
        match *self {
            Self::Small(n @ ..=LAST_SMALL_FIBONACCI) => {
                let [term, _] = (0..n).fold([0, 1], |[a, b], _| [b, a + b]);
                Self::Small(term)
            }
            Self::Small(n @ ..=LAST_FIBONACCI) => {
                let [term, _] = fibonacci_pair(n);
                term.into()
            }
            _ => Self::Infinity,
        }
    }

    /// The remainder with the sign of the modulus, for finite numbers. Modulo 0 a number is
    /// itself.
    pub fn remainder(&self, modulus: &Self) -> Self {
        match (self, modulus) {
            (_, Self::Small(0)) => self.clone(),
            (Self::Small(a), Self::Small(m)) if *m > 0 => a.rem_euclid(*m).into(),
            _ => self.in_big(modulus, |a, m| a.mod_floor(&m)),
        }
    }

    /// The greatest common divisor of two finite numbers.
    pub fn gcd(&self, other: &Self) -> Self {
        match (self, other) {
            (Self::Small(a @ 0..), Self::Small(b @ 0..)) => a.gcd(b).into(),
            _ => self.in_big(other, big_gcd),
        }
    }

    /// Halfway between two finite numbers, rounded down.
    pub fn midpoint(&self, other: &Self) -> Self {
        match (self, other) {
            (Self::Small(a @ 0..), Self::Small(b @ 0..)) => a.midpoint(*b).into(),
            _ => self.in_big(other, |a, b| (a + b) >> 1),
        }
    }

    /// The slow path of an operation on finite numbers.
    #[cold]
    fn in_big(&self, other: &Self, operation: impl Fn(BigInt, BigInt) -> BigInt) -> Self {
        match (self.as_big(), other.as_big()) {
            (Some(a), Some(b)) => operation(a, b).into(),
            _ => Self::Infinity,
        }
    }

    /// Whether a finite number is prime. `None` for a very large one that no test here shows to be
    /// composite.
    pub fn is_prime(&self) -> Option<bool> {
        if let Self::Small(n @ ..=TRIAL_DIVISION_LIMIT) = *self {
            return Some(n >= 2 && (2..=n.isqrt()).all(|divisor| n % divisor != 0));
        }
        let n = self.as_big()?;
        if n.is_negative() || MILLER_RABIN_BASES.iter().any(|&base| (&n % base).is_zero()) {
            return Some(false);
        }
        if n.bits() > MILLER_RABIN_MOST_BITS {
            return None;
        }
        for base in MILLER_RABIN_BASES {
            if !is_strong_probable_prime(&n, base) {
                return Some(false);
            }
        }
        (n.bits() <= MILLER_RABIN_EXACT_BITS).then_some(true)
    }

    /// Orders the kinds of number: −∞, big and negative, small, big and positive, +∞.
    #[inline]
    fn rank(&self) -> i64 {
        match self {
            Self::MinusInfinity => -2,
            Self::Small(_) => 0,
            Self::Big(_) => self.sign(),
            Self::Infinity => 2,
        }
    }
}

/// The product of the numbers from `first` to `last`, by halves, so that few factors are large.
fn product_of(first: i64, last: i64) -> BigInt {
    if last - first < 4 {
        return (first..=last).product::<i64>().into();
    }
    let middle = first.midpoint(last);
    product_of(first, middle) * product_of(middle + 1, last)
}

/// The Fibonacci numbers n and n + 1, from those at half of n.
fn fibonacci_pair(n: i64) -> [BigInt; 2] {
    if n == 0 {
        return [BigInt::zero(), BigInt::one()];
    }
    let [a, b] = fibonacci_pair(n / 2);
    let even = &a * (&b + &b - &a);
    let odd = &a * &a + &b * &b;
    if n % 2 == 0 {
        return [even, odd];
    }
    let next = even + &odd;
    [odd, next]
}

/// Two of Euclid's steps come first, so that the time depends on the smaller number.
fn big_gcd(mut a: BigInt, mut b: BigInt) -> BigInt {
    for _ in 0..2 {
        if !b.is_zero() {
            a %= &b;
            std::mem::swap(&mut a, &mut b);
        }
    }
    a.gcd(&b)
}

/// One round of Miller and Rabin's test, for an odd n > `base`. With n − 1 = d·2^s and d odd, a
/// prime has base^d ≡ 1, or base^(d·2^r) ≡ −1 for some r < s.
fn is_strong_probable_prime(n: &BigInt, base: u32) -> bool {
    let minus_one = n - 1u32;
    let twos = minus_one.trailing_zeros().unwrap_or(0);
    let odd_part = &minus_one >> twos;
    let mut power = BigInt::from(base).modpow(&odd_part, n);
    if power.is_one() {
        return true;
    }
    for _ in 0..twos {
        if power == minus_one {
            return true;
        }
        power = &power * &power % n;
    }
    false
}

impl Ord for Int {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        match (self, other) {
            (Self::Small(a), Self::Small(b)) => a.cmp(b),
            (Self::Big(a), Self::Big(b)) => a.cmp(b),
            _ => self.rank().cmp(&other.rank()),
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
            (Int::Infinity | Int::MinusInfinity, _) => self.clone(),
            (_, Int::Infinity | Int::MinusInfinity) => other.clone(),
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
            _ => match self.sign() * other.sign() {
                ..0 => Int::MinusInfinity,
                0 => Int::Small(0),
                1.. => Int::Infinity,
            },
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
