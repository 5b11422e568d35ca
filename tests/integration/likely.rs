//! A likely verdict is given only where the tests could have refuted it.

use nerode::{Language, Verdict};
use rayon::prelude::*;

/// Those of the languages, each with its alphabet, whose verdict is not among `allowed`.
fn misjudged(cases: &[(&str, &str)], allowed: &[Verdict]) -> Vec<String> {
    let fault = |&(alphabet, text): &(&str, &str)| {
        let key = if text.contains("->") {
            "grammar"
        } else {
            "language"
        };
        let symbols: Vec<char> = alphabet.chars().collect();
        let spec = serde_json::json!({ "alphabet": symbols, key: text });
        let language = Language::parse(spec.to_string()).unwrap();
        let verdict = language.classes(2).unwrap().verdict();
        (!allowed.contains(&verdict)).then(|| format!("{text}: {verdict:?}"))
    };
    cases.par_iter().filter_map(fault).collect()
}

#[test]
fn a_sparse_or_late_language_is_not_likely_regular() {
    let cases = [
        ("a", "{ a^(3^n - 2^n) }"),
        ("ab", "{ (a^n b)^n } union { b^n }"),
        ("ab", "{ a^(n^2) b^(n^3) | n >= 9 }"),
        ("01", "{ w | not exists k: val(w) = 3^k }"),
    ];
    let allowed = [
        Verdict::Nonregular,
        Verdict::LikelyNonregular,
        Verdict::Unknown,
    ];
    assert_eq!(misjudged(&cases, &allowed), [""; 0]);
}

#[test]
fn a_language_that_looks_for_long_words_is_not_likely_regular() {
    let cases = [
        "{ w | #(run r of a in w: |r| > 10) = #(run r of b in w: |r| > 10) }",
        "{ w | w contains abbabaababbbabaabbab implies #a(w) = #b(w) }",
    ];
    let allowed = [
        Verdict::Nonregular,
        Verdict::LikelyNonregular,
        Verdict::Unknown,
    ];
    assert_eq!(
        misjudged(&cases.map(|text| ("ab", text)), &allowed),
        [""; 0]
    );
}

#[test]
fn a_hidden_word_may_have_several_counts() {
    let sandbox = crate::Sandbox::new(&[]);
    for (condition, regex) in [
        ("exists x: #a(x) = #b(x) + 1 and |x| = |w|", ".(..)*"),
        (
            "not exists x: #a(x) = 2*#b(x) and |xx| = 2*|w|",
            "(...)*(.|..)",
        ),
        ("exists x: #a(x) = 2 and |x| = |w|", "...*"),
    ] {
        let line = format!("equiv 'set:{{ w | {condition} }}' 're:{regex}' --alphabet ab");
        let run = sandbox.run(&line);
        assert_eq!(run.exit, 0, "{condition}: {run:?}");
    }
}

#[test]
fn a_language_that_ends_or_repeats_far_out_is_not_likely_nonregular() {
    let cases = [
        ("ab", "{ a^n b^m | gcd(n,m) = 1, n < 40 }"),
        ("ab", "{ a^n b^m | m divides n, m <= 30 }"),
        (
            "ab",
            "{ a^n b^n | exists k, j: k <= 6 and j <= 2^k and n <= 2^j }",
        ),
        ("a", "{ a^p | prime(p), p > 60 }*"),
    ];
    let allowed = [Verdict::Regular, Verdict::LikelyRegular, Verdict::Unknown];
    assert_eq!(misjudged(&cases, &allowed), [""; 0]);
}

#[test]
fn a_language_that_is_slow_to_decide_still_gets_a_verdict() {
    let cases = [
        ("01", "{ x y | #0(x) = #1(y) }"),
        ("ab", "S -> A S A | a\nA -> a | b | ε"),
    ];
    let allowed = [Verdict::Regular, Verdict::LikelyRegular];
    assert_eq!(misjudged(&cases, &allowed), [""; 0]);
}

#[test]
fn large_terms_obey_their_recurrences() {
    let sandbox = crate::Sandbox::new(&[]);
    for law in [
        "(n + 1)! = (n + 1) * n!",
        "fib(n + 2) = fib(n + 1) + fib(n)",
        "gcd(fib(6n), fib(4n)) = fib(2n)",
        "gcd(0 - n!, (n + 1)!) = n!",
    ] {
        let lengths = [0, 1, 19, 20, 21, 88, 89, 90, 91, 92, 300];
        let words = lengths.map(|length| "a".repeat(length + 1)).join(" ");
        let run = sandbox.run(&format!(
            "run 'set:{{ a a^n | {law} }}' --alphabet a {words}"
        ));
        assert_eq!(run.exit, 0, "{law}: {run:?}");
    }
}
