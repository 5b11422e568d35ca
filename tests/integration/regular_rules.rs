//! The rules that prove set-builders regular, and their paragraphs.

use rayon::prelude::*;
use serde_json::{Value, json};

use crate::Sandbox;

fn classes(set: &str, alphabet: &str) -> Value {
    let line = format!("classes 'set:{set}' --alphabet {alphabet} --max-len 2 --json");
    Sandbox::new(&[]).run(&line).json()
}

#[test]
fn the_dfa_is_built_where_it_can_be() {
    let cases = [
        ("{ w | exists k: val(w) + 1 = 2^k }", "01", 3),
        ("{ w | exists k: val(w) = 2^(2k+1) }", "01", 4),
        ("{ a^n | prime(n), 5 divides n }", "a", 7),
        ("{ a^n | n mod 300 < 7 }", "a", 300),
        ("{ a^n b^m | n mod 257 = m mod 257 }", "ab", 515),
    ];
    cases.par_iter().for_each(|&(set, alphabet, states)| {
        let found = classes(set, alphabet);
        assert_eq!(found["verdict"], "regular", "{set}");
        assert_eq!(found["minimal_states"], states, "{set}");
    });
    let bounded = classes("{ a^n b^m | gcd(n,m) = 1, n < 40 }", "ab");
    assert_eq!(bounded["proof"]["method"], "squeeze");
}

#[test]
fn a_language_can_be_regular_without_its_dfa() {
    let cases = [
        "{ a^n b^n | n <= 10^30 }",
        "{ w w | |w| <= 100 }",
        "{ a^n | n >= 10^20 }",
        "{ a^(1000000000n) }",
        "{ a^n b^m | n != m or n > 10^30 }",
        "{ a^n b^n | n <= 10^30 } ∪ { w | #a(w) mod 2 = 1 }",
    ];
    cases.par_iter().for_each(|set| {
        let found = classes(set, "ab");
        assert_eq!(found["verdict"], "regular", "{set}");
        assert_eq!(found["minimal_states"], json!(null), "{set}");
        assert_eq!(found["proof"]["method"], "closure", "{set}");
    });
}

#[test]
fn what_needs_the_dfa_says_that_it_is_missing() {
    let run = Sandbox::new(&[]).run("minimize 'set:{ a^n b^n | n <= 10^30 }' --alphabet ab");
    assert_eq!(run.exit, 3, "{run:?}");
    assert!(run.err.contains("is regular, but"), "{run:?}");
}

#[test]
fn a_paragraph_names_only_what_was_done() {
    let cases = [
        (
            "{ w | #a(w) = #b(w), |w| <= 4 }",
            "longest word of length 4",
            "Each condition",
        ),
        (
            "{ w | #a(w) = #b(w), |w| <= 4 }",
            "follows each number",
            "compares words",
        ),
        (
            "{ w | #a(w) = #b(w), |w| in {1, 3} }",
            "it is empty",
            "Each condition",
        ),
        ("{ w | #a(w) mod 2 = 0 }", "Each condition", "finite,"),
        (
            "{ w x w^R | |w| >= 1, |x| >= 1 }",
            "compares words",
            "prime",
        ),
        (
            "{ a^n | prime(n), 5 divides n }",
            "prime factor of 30",
            "compares words",
        ),
    ];
    for (set, said, unsaid) in cases {
        let text = classes(set, "ab")["proof"]["text"].to_string();
        assert!(
            text.contains(said) && !text.contains(unsaid),
            "{set}: {text}"
        );
    }
}
