//! A language gets the same proved verdict however it is spelled.

use nerode::{Language, Verdict};
use rayon::prelude::*;

/// Spellings of one language over {a, b}, and the states of its minimal DFA if it is regular.
const LANGUAGES: [(Option<usize>, &[&str]); 7] = [
    (
        None,
        &[
            "{ w | #a(w) = 1 (mod 5), #a(w) = #b(w) }",
            "{ w in Σ* | not (#a(w) != #b(w) or #a(w) != 1 (mod 5)), |w| >= 0 }",
        ],
    ),
    (None, &["{ (a b^n)^n }", "{ w | w = (a b^n)^m, m = n }"]),
    (
        Some(4),
        &[
            "{ a^(3k+2) }",
            "{ w | exists k: w = a^(2+3k) }",
            "{ x y | x = aa, y = (aaa)^k }",
            "{ w | not (not exists k: w = a^(2+3k)) or |w| < 0 }",
        ],
    ),
    (
        Some(3),
        &[
            "{ (ab)^n }",
            "{ w | w ab = ab w }",
            "{ (a^n b)^m | 0 < n < 2 }",
            "{ x y | x in /(ab)*/, y in /(ab)*/, |x| >= |y| }",
        ],
    ),
    (Some(5), &["{ (abab)^n }", "{ w w | w in /(ab)*/ }"]),
    (Some(1), &["{ w }", "{ w^n }", "{ x y | #a(x) = #b(y) }"]),
    (
        Some(4),
        &[
            "{ w | w in /(ab*a|ba*b)(a|b)*/ }",
            "{ w | some prefix p of w: |p| >= 2 and p = p^R }",
        ],
    ),
];

#[test]
fn spellings_of_a_language_get_one_verdict() {
    LANGUAGES.par_iter().for_each(|&(states, spellings)| {
        for text in spellings {
            let spec = serde_json::json!({ "alphabet": ["a", "b"], "language": text });
            let language = Language::parse(spec.to_string()).unwrap();
            let classes = language.classes(2).unwrap();
            let is_right = match states {
                Some(_) => matches!(classes.verdict(), Verdict::Regular),
                None => matches!(classes.verdict(), Verdict::Nonregular),
            };
            assert!(is_right, "{text}");
            assert_eq!(classes.minimal_states(), states, "{text}");
        }
    });
}
