//! The rules on remainders, gcds, products, powers and growth, each against brute force.

use std::sync::atomic::{AtomicUsize, Ordering};

use num_bigint::BigInt;
use num_integer::Integer;
use quickcheck::{Arbitrary, Gen};

use super::growth::has_growing_gaps;
use super::row::Row;
use super::sparse::Progression;
use super::translate::{Bias, Translator};
use crate::automata::{Alphabet, Word};
use crate::base::Notes;
use crate::notation::setbuilder::{Interval, Num, parse};
use crate::presburger::{Formula, Linear, is_valid};
use crate::testing::{below, budget, check, pick};

/// A sum or difference of three terms in n.
#[derive(Clone, Debug)]
struct Function(String);

impl Arbitrary for Function {
    fn arbitrary(g: &mut Gen) -> Self {
        let terms = [
            "2^n", "3^n", "4^n", "2^(2n)", "2^(n+1)", "n!", "fib(n)", "fib(2n)", "n*2^n", "n^2",
            "n", "7", "6^n", "2^n*3^n", "(2^n)^2",
        ];
        let [a, b, c] = [(); 3].map(|()| pick(g, &terms));
        let [first, second] = [(); 2].map(|()| pick(g, &["+", "-"]));
        Self(format!("{a} {first} {b} {second} {c}"))
    }
}

impl Function {
    fn num(&self) -> Num {
        super::tests::exponent(&self.0)
    }
}

fn value(num: &Num, n: i64) -> BigInt {
    let range = num.range(&mut |_: &Num| Some(Interval::point(n))).unwrap();
    range.low.as_big().unwrap()
}

#[test]
fn gaps_that_are_said_to_grow_do() {
    static GROWING: AtomicUsize = AtomicUsize::new(0);
    fn property(function: Function) -> bool {
        let num = function.num();
        if !has_growing_gaps(&num) {
            return true;
        }
        GROWING.fetch_add(1, Ordering::Relaxed);
        let gap = |n| value(&num, n + 1) - value(&num, n);
        (100..110).all(|n| gap(n) > BigInt::from(0) && gap(n + 1) > gap(n))
    }
    check(400, property as fn(_) -> _);
    assert!(GROWING.load(Ordering::Relaxed) >= 100);
}

#[test]
fn the_lower_bound_of_a_difference_is_one() {
    static POSITIVE: AtomicUsize = AtomicUsize::new(0);
    fn property(function: Function, from: u8) -> bool {
        let (num, from) = (function.num(), i64::from(from % 12));
        let range = num
            .range(&mut |_: &Num| Some(Interval::at_least(from)))
            .unwrap();
        let Some(low) = range.low.as_big() else {
            return true;
        };
        if function.0.contains('-') && low > BigInt::from(0) {
            POSITIVE.fetch_add(1, Ordering::Relaxed);
        }
        (from..from + 60).all(|n| value(&num, n) >= low)
    }
    check(400, property as fn(_, _) -> _);
    assert!(POSITIVE.load(Ordering::Relaxed) >= 25);
}

#[test]
fn a_remainder_that_is_said_to_recur_does() {
    static RECURRING: AtomicUsize = AtomicUsize::new(0);
    fn property(function: Function, modulus: u8, offset: u8) -> bool {
        let num = function.num();
        let (modulus, offset) = (i128::from(modulus % 9 + 2), i128::from(offset));
        let progression = Progression { modulus, offset };
        if !progression
            .has_infinitely_many_values(&num, &budget())
            .unwrap()
        {
            return true;
        }
        RECURRING.fetch_add(1, Ordering::Relaxed);
        (100..500).any(|n| (value(&num, n) - offset).is_multiple_of(&modulus.into()))
    }
    check(200, property as fn(_, _, _) -> _);
    assert!(RECURRING.load(Ordering::Relaxed) >= 40);
}

/// A set, the words aˢⁱ bᵗʲ repeated, two different primes i and j, and whether that is in the set.
#[derive(Clone, Debug)]
struct Instance {
    text: String,
    factors: [i128; 2],
    primes: [i128; 2],
    copies: usize,
    is_member: bool,
}

impl Arbitrary for Instance {
    fn arbitrary(g: &mut Gen) -> Self {
        let factors = [(); 2].map(|()| pick(g, &[1, 1, 2, 3, 4, 6, 35]));
        let primes = [pick(g, &[2, 3, 7, 101]), pick(g, &[5, 11, 103])];
        let [n, m] = [factors[0] * primes[0], factors[1] * primes[1]];
        let c = 1 + below(g, 4) as i128;
        let modulus = 257 + below(g, 40) as i128;
        let mut copies = 1;
        let (text, is_member) = match below(g, 4) {
            0 => (format!("a^n b^m | gcd(2n, m) = {c}"), (2 * n).gcd(&m) == c),
            1 => (
                format!("a^n b^m | (n - m) % {modulus} > 128"),
                (n - m).rem_euclid(modulus) > 128,
            ),
            2 => {
                let is_product = (c..=n).any(|p| n % p == 0 && n / p >= 2);
                (format!("a^(p*q) b^m | p >= {c}, q >= 2"), is_product)
            }
            _ => {
                copies = 1 + below(g, 3);
                let is_member = copies as i128 >= c && n <= m;
                (format!("(a^n b^m)^k | k >= {c}, n <= m"), is_member)
            }
        };
        let text = format!("{{ {text} }}");
        Self {
            text,
            factors,
            primes,
            copies,
            is_member,
        }
    }
}

#[test]
fn the_translation_errs_only_on_its_own_side() {
    static SETTLED: AtomicUsize = AtomicUsize::new(0);
    fn property(instance: Instance) -> bool {
        let alphabet = Alphabet::parse("ab");
        let mut notes = Notes::default();
        let builder = parse(&instance.text, &alphabet, None, &budget(), &mut notes).unwrap();
        let block = |at: usize| {
            let letter: Word = vec![at as u32];
            Row::power(&letter, Linear::var(at) * instance.factors[at])
        };
        let once = block(0).then(&block(1));
        let row = once
            .repeated(Linear::from(instance.copies as i128))
            .unwrap();
        let share = budget().share(3_000_000);
        let mut translator = Translator::new(&builder, 2, &share);
        translator.primes = Some([Linear::var(0), Linear::var(1)]);
        let mut holds = |bias| {
            let formula: Formula = translator.member(&row, bias).ok()?;
            let [i, j] = instance.primes.map(Linear::from);
            is_valid(&formula.substitute(0, &i, 1).substitute(1, &j, 1), &share).ok()
        };
        let (Some(surely), Some(possibly)) = (holds(Bias::Under), holds(Bias::Over)) else {
            return true;
        };
        if surely == possibly {
            SETTLED.fetch_add(1, Ordering::Relaxed);
        }
        surely <= instance.is_member && instance.is_member <= possibly
    }
    check(200, property as fn(_) -> _);
    assert!(SETTLED.load(Ordering::Relaxed) >= 50);
}
