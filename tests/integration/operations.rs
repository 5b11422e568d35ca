//! Operations on languages and named languages, as a user types them.

use nerode::Language;

use crate::Sandbox;

/// A language over {a, b, c}, words in it, and words outside it.
const MEANINGS: &[(&str, &str, &str)] = &[
    ("{a^n b^n | n >= 1} . {a^n | n >= 1}", "aba abaa", "ab aaba"),
    ("{a} · {b}", "ab", "b aab"),
    ("{a} \\cdot {b} ∘ c", "abc", "bc"),
    ("{a} * {b}", "b aab", "a"),
    ("{a^n b^n} \\ {ab, ε}", "aabb", "ε ab abab"),
    ("Σ^* ∖ a*", "b ab", "ε aa"),
    ("~{a^n b^n} ∩ a*b*", "a abb", "ab ba"),
    ("{a^n b^n}^c", "a ba", "ε ab"),
    ("~a*", "b", "ε aa"),
    ("({a^n b^n} c)^R", "cba", "abc"),
    ("{a^n b^n | n > 0}²", "abaabb", "ab"),
    ("{a^n b^n c^n} / {b^n c^n | n ≥ 1}", "a aa", "ε abc ab"),
    ("{a^n b^n} / /b+/", "a aab", "ab ε"),
    ("{(ab)^n c^n} / Σ*", "aba ababc", "abcc b"),
    ("{w w^R} / {a, bb}", "a abb ε", "b ab"),
    (
        "{w | even(#a(w)), w ends with b} / {a^n b^n | n > 0}",
        "a ε b",
        "",
    ),
    ("{a^m b^n c^n | m > 0} ∪ {b,c}^*", "abc cb", "ab"),
    ("{x c y | x, y in (a+b)^+}", "acb", "ac accb"),
    (
        "{x c y | x in {a^n b^n}, y not in {a, aa}}",
        "abc cb",
        "abca ac",
    ),
    ("{w in {a^n b^n} | |w| > 2}", "aabb", "ab"),
    ("{x | xx in {w | #a(w) = #b(w) + 2}}", "a aab", "aa"),
    ("{w | w in a*b* and |w| = 2 or w in c}", "ab c", "ba"),
    ("{} ∪ ∅ ∪ ε", "ε", "a"),
];

#[test]
fn operations_mean_what_books_mean() {
    for &(text, inside, outside) in MEANINGS {
        let language = Language::set_builder(text, "abc").unwrap_or_else(|e| panic!("{text}: {e}"));
        for (words, is_member) in [(inside, true), (outside, false)] {
            for word in words.split_whitespace() {
                let answer = language.accepts(&word.replace('ε', "")).ok();
                assert_eq!(answer, Some(is_member), "{text} on {word}");
            }
        }
    }
}

#[test]
fn what_could_be_misread_is_refused() {
    let mistakes = [
        ("a+b+", "what `+` means"),
        ("{a} /b/ {c}", "two quotients"),
        ("~({a})*", "comes first"),
        ("Σ*\\{ε}", "be a difference"),
        ("a^n b^n", "must be a constant"),
        ("a^c", "must be a constant"),
        ("A ∩ {a}", "no language is named `A`"),
        ("{a^n x | x in {b^m | m > n}}", "the outer `n`"),
        ("{x y | x in {b^m | m > n}, |y| = n}", "the outer `n`"),
        ("{x | x in {a^n b^n}*}", "cannot stand after `in`"),
        ("{w w} / {w w^R}", "this quotient"),
        ("({a^n b^n}*)^1000", "too large"),
    ];
    for (text, message) in mistakes {
        let error = Language::set_builder(text, "abc").expect_err(text);
        assert!(error.to_string().contains(message), "{text}: {error}");
    }
}

#[test]
fn names_stand_for_files_and_specs() {
    let spec = r#"
alphabet: [a, b]
let:
  A: parts/even.yaml
  L₁: {language: "{ a^n b^n }"}
  G: {grammar: "S -> a S b | S S | ε"}
  B: {language: "G - L_1"}
language: "B ∩ { w | w in A }"
"#;
    let sandbox = Sandbox::new(&[
        ("specs/main.yaml", spec),
        (
            "specs/parts/even.yaml",
            "let: {R: a.txt}\nlanguage: '{ w | even(#a(w)) } ∩ R'",
        ),
        ("specs/parts/a.txt", "a(a|b)*"),
    ]);
    let language = Language::load(sandbox.path("specs/main.yaml")).unwrap();
    for (word, is_member) in [
        ("abab", true),
        ("aabb", false),
        ("ababab", false),
        ("abba", false),
    ] {
        assert_eq!(language.accepts(word).unwrap(), is_member, "{word}");
    }
}

#[test]
fn bad_names_are_refused() {
    let mistakes = [
        ("let: {A: other.yaml}\nlanguage: A", "by way of itself"),
        ("let: {A: none.jff}\nlanguage: A", "there is no file"),
        (
            "let: {A: {language: A}}\nlanguage: A",
            "no language is named",
        ),
        ("let: {a: {regex: b}}\nlanguage: a", "both a letter and"),
        (
            "let: {A: {regex: a}, A: {regex: b}}\nlanguage: A",
            "already",
        ),
        (
            "let: {1: {regex: a}}\nlanguage: a",
            "cannot name a language",
        ),
        (
            "let: {A: {alphabet: [c], regex: c}}\nlanguage: A",
            "not in the alphabet",
        ),
    ];
    for (text, message) in mistakes {
        let sandbox = Sandbox::new(&[
            ("main.yaml", &format!("alphabet: [a, b]\n{text}")),
            ("other.yaml", "let: {B: main.yaml}\nlanguage: B"),
        ]);
        let error = Language::load(sandbox.path("main.yaml")).expect_err(text);
        assert!(error.to_string().contains(message), "{text}: {error}");
    }
}

#[test]
fn only_a_reference_can_name_a_file() {
    let naming = "{let: {A: ../key.txt}, language: A}";
    let assignment = "problems:\n  - id: q1\n    reference: {let: {A: key.txt}, language: A^R}\n";
    let sandbox = Sandbox::new(&[
        ("hw.yaml", assignment),
        ("key.txt", "a*"),
        ("honest/q1.txt", "(aa*)*"),
        ("naming/q1.yaml", naming),
    ]);
    assert_eq!(sandbox.run("grade hw.yaml honest").exit, 0);
    let run = sandbox.run("grade hw.yaml naming");
    assert_eq!(run.exit, 1, "{run:?}");
    assert!(run.out.contains("no file can be named here"), "{run:?}");
}
