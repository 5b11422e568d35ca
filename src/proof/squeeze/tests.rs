//! The rules for numbers, against plain arithmetic.

use std::sync::atomic::{AtomicUsize, Ordering};

use quickcheck::{Arbitrary, Gen, TestResult};

use super::squeeze;
use crate::automata::{Word, words};
use crate::minimize::Minimal;
use crate::notation::Membership;
use crate::notation::setbuilder::Matcher;
use crate::notation::setbuilder::tests::Random;
use crate::proof::closure::tests::{TwoBlocks, blocks};
use crate::testing::{below, budget, check, minimal, pick};

/// The language, which the bounds must pin down.
fn exactly(text: &str, precision: usize) -> Minimal {
    let bounds = squeeze(&Random(text.to_owned()).builder(), precision, &budget()).unwrap();
    assert!(bounds.lower == minimal(&bounds.upper), "{text}");
    bounds.lower
}

/// `times·val(w) + plus` against `first·baseⁱ + second·2ʲ`, and a condition on i and j.
#[derive(Clone, Debug)]
struct Powers {
    numbers: [i128; 4],
    base: i128,
    relation: &'static str,
    side: &'static str,
}

impl Arbitrary for Powers {
    fn arbitrary(g: &mut Gen) -> Self {
        Self {
            numbers: [1 + below(g, 3), below(g, 20), 1 + below(g, 3), below(g, 2)].map(|n| n as _),
            base: pick(g, &[2, 4, 8]),
            relation: pick(g, &["=", "=", ">", "≡"]),
            side: pick(g, &["i >= 0", "i >= 2", "i % 2 = 1", "j < 3"]),
        }
    }
}

impl Powers {
    fn holds(&self, value: i128, i: u32, j: u32) -> bool {
        let [times, plus, first, second] = self.numbers;
        let difference = times * value + plus - first * self.base.pow(i) - second * (1 << j);
        let is_related = match self.relation {
            "=" => difference == 0,
            ">" => difference > 0,
            _ => difference % 7 == 0,
        };
        is_related
            && match self.side {
                "i >= 2" => i >= 2,
                "i % 2 = 1" => i % 2 == 1,
                "j < 3" => j < 3,
                _ => true,
            }
    }
}

#[test]
fn conditions_on_powers_of_the_base_are_exact() {
    fn property(powers: Powers) -> bool {
        let Powers { base, side, .. } = powers;
        let [times, plus, first, second] = powers.numbers;
        let left = format!("{times} * val(w) + {plus}");
        let right = format!("{first} * {base}^i + {second} * 2^j");
        let test = match powers.relation {
            "≡" => format!("({left}) mod 7 = ({right}) mod 7"),
            relation => format!("{left} {relation} {right}"),
        };
        let dfa = exactly(&format!("{{ w | {test}, {side} }}"), 2);
        let pumped = itertools::iproduct!(words(2, 2), [0, 1], 24..27, words(2, 2));
        let long = pumped.map(|(u, digit, count, v)| [u, vec![digit; count], v].concat());
        words(2, 7).chain(long).all(|word: Word| {
            let value = word
                .iter()
                .fold(0, |sum, &digit| 2 * sum + i128::from(digit));
            let mut exponents = itertools::iproduct!(0..36, 0..36);
            dfa.accepts(&word) == exponents.any(|(i, j)| powers.holds(value, i, j))
        })
    }
    check(60, property as fn(_) -> _);
}

#[test]
fn exponents_can_be_compared() {
    let two_ones = exactly("{ w | #1(w) = 2 }", 2);
    assert!(exactly("{ w | val(w) = 2^i + 2^j, i < j }", 2) == two_ones);
    let spaced = exactly("{ 0^n 1 0 0 1 0^m }", 2);
    assert!(exactly("{ w | val(w) = 2^i + 2^j, i = j + 3 }", 2) == spaced);
}

#[test]
fn remainders_by_any_modulus_are_exact() {
    fn property(seed: u8, shift: u8) -> bool {
        let modulus = 150 + usize::from(seed);
        let shift = usize::from(shift);
        let equal = format!("{{ 0^n 1^m | (n + {shift}) mod {modulus} = m mod {modulus} }}");
        let below = format!("{{ 0^n 1^m | (n * n) mod {modulus} < {shift} }}");
        let [equal, below] = [exactly(&equal, 2), exactly(&below, 2)];
        itertools::iproduct!([0, 7, modulus - 1, 1000], [0, shift, shift + 7 + modulus]).all(
            |(n, m)| {
                equal.accepts(&blocks(n, m)) == ((n + shift) % modulus == m % modulus)
                    && below.accepts(&blocks(n, m)) == (n * n % modulus < shift)
            },
        )
    }
    check(12, property as fn(_, _) -> _);
}

#[test]
fn the_sieve_uses_the_moduli_that_are_mentioned() {
    for prime in [2, 5, 7, 11, 13, 97] {
        let text = format!("{{ 0^n | prime(n), n mod {} = {prime} }}", 2 * prime);
        assert!(exactly(&text, prime + 2) == Minimal::word(2, &blocks(prime, 0)));
    }
}

#[test]
fn bounds_on_arithmetic_enclose_the_language() {
    static TIGHT: AtomicUsize = AtomicUsize::new(0);
    fn property(TwoBlocks(random): TwoBlocks) -> TestResult {
        let builder = random.builder();
        let Ok(bounds) = squeeze(&builder, 3, &budget().share(3_000_000)) else {
            return TestResult::discard();
        };
        if bounds.lower == minimal(&bounds.upper) {
            TIGHT.fetch_add(1, Ordering::Relaxed);
        }
        let upper = minimal(&bounds.upper);
        let mut language = Matcher::new(&builder);
        let counts = [0, 1, 2, 3, 4, 5, 6, 31, 60];
        TestResult::from_bool(itertools::iproduct!(counts, counts).all(|(n, m)| {
            let word = blocks(n, m);
            match Membership::contains(&mut language, &word, &budget().share(200_000)) {
                Ok(true) => upper.accepts(&word),
                Ok(false) => !bounds.lower.accepts(&word),
                Err(_) => true,
            }
        }))
    }
    check(300, property as fn(_) -> _);
    assert!(TIGHT.load(Ordering::Relaxed) >= 60);
}

/// Patterns with quantified exponents, parts whose conditions have other variables, palindromes,
/// and powers of words.
#[test]
fn bounds_from_sets_and_cases_hold_the_language() {
    let texts = [
        "{ w | exists k: w = 0^(2+3k) }",
        "{ w | not exists n: w = 0^n 1^n }",
        "{ w | exists n, m: w starts with 0^n 1 and w ends with 1 0^m and n > 1 and odd(m) }",
        "{ w | exists n, m: w starts with 0^n 1 and w ends with 1 0^m and n > m }",
        "{ w | exists n: w contains 1 0^(n-2) 1 and n < |w| }",
        "{ w | not exists n: w ends with 1 (0^n 1)^2 }",
        "{ 1^n x | exists k: x^R = 0^k 1^n }",
        "{ w | some prefix p of w: |p| = 2 and w ends with p }",
        "{ w | every suffix p of w: |p| > 2 implies not w starts with p }",
        "{ x y | some substring p of x: p in /0|11/ and y = p p }",
        "{ w | every prefix p of w: |p| >= 2 implies p != p^R }",
        "{ w | w 0 = 0 w^R }",
        "{ x^n y | |x| >= 2, n != 1, y = 1 }",
        "{ x^n 1 | not x contains 0, |x| > 1 }",
        "{ (0^n 1)^m 0^n | n != m }",
    ];
    for (text, precision) in itertools::iproduct!(texts, [2, 4]) {
        let builder = Random(text.to_owned()).builder();
        let bounds = squeeze(&builder, precision, &budget()).unwrap();
        let upper = minimal(&bounds.upper);
        let mut matcher = Matcher::new(&builder);
        for word in words(2, 7) {
            let is_member = matcher.contains(&word, &budget()).unwrap();
            assert!(is_member || !bounds.lower.accepts(&word), "{text} {word:?}");
            assert!(!is_member || upper.accepts(&word), "{text} {word:?}");
        }
    }
}
