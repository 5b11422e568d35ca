//! The general rules that prove set-builders not regular, and near misses that they must not prove.

use nerode::{Language, Verdict};
use rayon::prelude::*;

/// The texts for which "is proved not regular" is not `expected`.
fn misjudged<'t>(texts: &[&'t str], expected: bool) -> Vec<&'t str> {
    let is_proved = |text: &str| {
        let language = Language::set_builder(text, "ab").unwrap();
        language.classes(1).unwrap().verdict() == Verdict::Nonregular
    };
    let texts = texts.par_iter().copied();
    texts.filter(|text| is_proved(text) != expected).collect()
}

#[test]
fn each_rule_proves_its_kind() {
    let texts = [
        "{ w | #a(w) - #b(w) != 6000 }",
        "{ a^n b^m | m = n + 10^9 }",
        "{ a^n b^n | n >= 10^30 }",
        "{ a^n b^m | gcd(n,m) = 17 }",
        "{ a^n b^m | gcd(2n,3m) = 6 }",
        "{ a^(3^n - 2^n) }",
        "{ a^(n! - 2^n) }",
        "{ a^n | exists k: 3n+1 = 2^k }",
        "{ a^n | exists k: 5000n+1 = k^2 and k > 3 }",
        "{ a^(p*q) | p, q >= 2 }",
        "{ w^n | |w| >= 1, n >= 2 }",
        "{ (a^n b^n)^m }",
    ];
    assert_eq!(misjudged(&texts, true), [""; 0]);
}

#[test]
fn no_rule_proves_a_regular_neighbour() {
    let texts = [
        "{ a^n | exists k: 4n+2 = 2^k }",
        "{ a^(p*q) | p >= 1, q >= 2 }",
        "{ w^n | n >= 1 }",
    ];
    assert_eq!(misjudged(&texts, false), [""; 0]);
}

#[test]
fn a_family_over_primes_begins_above_those_that_divide_a_constant() {
    let language = Language::set_builder("{ a^n b^m | gcd(2n,3m) = 1 }", "ab").unwrap();
    let classes = language.classes(1).unwrap();
    assert!(classes.proof().unwrap().contains('≥'));
}
