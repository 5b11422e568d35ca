//! Minima, fractions, roots, logarithms and binomials: what they mean, and what is proved of them.

use nerode::{Language, Verdict};
use rayon::prelude::*;

/// A set of words of a alone, and its lengths below 11.
const LENGTHS: &[(&str, &[usize])] = &[
    ("{ a^(n/2) | n <= 5 }", &[0, 1, 2]),
    ("{ a^(n/2 + 1/2) | n <= 5 }", &[1, 2, 3]),
    ("{ a^n | n/3 in N }", &[0, 3, 6, 9]),
    ("{ a^n | n/2 < 2, n ≥ 1 }", &[1, 2, 3]),
    ("{ a^n | 1/(1/n) < 2 }", &[1]),
    ("{ a^n | sqrt(n) in N }", &[0, 1, 4, 9]),
    ("{ a^n | n^(1/3) in N }", &[0, 1, 8]),
    ("{ a^n | ⌈log_3 n⌉ = 2 }", &[4, 5, 6, 7, 8, 9]),
    ("{ a^⌊n*sqrt(2)⌋ }", &[0, 1, 2, 4, 5, 7, 8, 9]),
    ("{ a^binom(n, 2) }", &[0, 1, 3, 6, 10]),
    ("{ a^binom(2n, n) }", &[1, 2, 6]),
    ("{ a^(n(n+1)/2) }", &[0, 1, 3, 6, 10]),
    ("{ a^n | LCM(n, 2, 3) = 12 }", &[4]),
    ("{ a^n | GCD(n, 12, 18) = 3 }", &[3, 9]),
    ("{ a^max{n, 8} }", &[8, 9, 10]),
    ("{ w | #(aa, w) = 2, |w|/3 ≤ 1, w ∈ /a*/ }", &[3]),
];

#[test]
fn each_function_has_its_meaning() {
    for &(text, expected) in LENGTHS {
        let language = Language::set_builder(text, "a").unwrap();
        let is_member = |&length: &usize| language.accepts(&"a".repeat(length)).unwrap();
        let lengths: Vec<usize> = (0..11).filter(is_member).collect();
        assert_eq!(lengths, expected, "{text}");
    }
}

#[test]
fn what_cannot_be_computed_exactly_is_refused() {
    for condition in [
        "sqrt(n) + sqrt(m) < 3",
        "m < 2^(n/2)",
        "m = floor(sqrt(n/2))",
        "m/sqrt(n) > 1",
        "n/m in {1/2, 2}",
        "m = √2n",
        "m = f(n)",
        "m = min(n)",
    ] {
        let text = format!("{{ a^n b^m | {condition} }}");
        assert!(Language::set_builder(&text, "ab").is_err(), "{text}");
    }
}

fn verdict(text: &str) -> Verdict {
    let language = Language::set_builder(text, "ab").unwrap();
    language.classes(1).unwrap().verdict()
}

#[test]
fn each_rule_proves_its_kind() {
    let cases = [
        ("{ a^n b^m | ⌊n/m⌋ = 3 }", Verdict::Nonregular),
        ("{ a^n b^⌊√n⌋ }", Verdict::Nonregular),
        ("{ a^binom(n, 3) }", Verdict::Nonregular),
        ("{ a^n | odd(⌊lg n⌋) }", Verdict::Nonregular),
        ("{ a^(k^2 + j) | j <= k }", Verdict::Nonregular),
        ("{ (a^n)^n }", Verdict::Nonregular),
        ("{ a^n b^m | min(n, m) <= 2 }", Verdict::Regular),
        ("{ a^⌊√n⌋ | n > 20 }", Verdict::Regular),
        ("{ a^(n*m) | n <= m }", Verdict::Regular),
    ];
    cases
        .par_iter()
        .for_each(|(text, expected)| assert_eq!(verdict(text), *expected, "{text}"));
}

#[test]
fn stretches_without_growing_gaps_are_not_sparse() {
    for text in [
        "{ a^n | exists k: 2^k <= n < 2^(k+1) }",
        "{ a^(k^2 + j) | j <= 2k }",
        "{ a^n | exists k: k^2 + k <= n <= k^2 }",
        "{ a^n | prime(2⌊√n⌋) }",
    ] {
        assert_ne!(verdict(text), Verdict::Nonregular, "{text}");
    }
}
