//! Arguments by the pumping lemma, and problems with `ask: nonregular`.

use serde_json::json;

use crate::Sandbox;

/// A language, a word, a pump, and `proved`, `undecided` or the kind of failure.
const ARGUMENTS: &[[&str; 4]] = &[
    ["{ a^n b^n }", "a^p b^p", "2", "proved"],
    ["{ a^n b^n }", "a^p b^p", "p+1", "proved"],
    ["{ a^n b^n }", "a^p b^p", "1", "split"],
    ["{ a^n b^n }", "a^p b^p", "0-1", "split"],
    ["{ a^n b^n }", "a^p b^p", "|y|", "split"],
    ["{ a^n b^n }", "a^5 b^5", "2", "too-short"],
    ["{ a^n b^n }", "a^(9-p) b^p", "2", "outside"],
    ["{ a^n b^n }", "a^ceil(p/2) b^ceil(p/2)", "2", "proved"],
    ["{ a^n b^n }", "a^ceil(p/2) b^ceil(p/2)", "0", "split"],
    ["{ a^n b^n | n > 50 }", "a^p b^p", "0", "proved"],
    ["{ a^n b^n | n < 20 }", "a^p b^p", "0", "outside"],
    ["{ a^n b^n | even(n) }", "a^p b^p", "0", "outside"],
    ["{ a^n b^m | n <= m }", "a^p b^p", "0", "split"],
    ["{ a^n b^m | n <= m }", "a^p b^p", "[0, 2]", "proved"],
    ["{ a^n b^m | n != m }", "a^p b^(p+1)", "2", "split"],
    [
        "{ a^n b^m | n != m }",
        "a^p b^(p+p!)",
        "1 + p!/|y|",
        "proved",
    ],
    ["{ a^n b^m | n != m }", "a^p b^(p+p!)", "p!/|y|", "split"],
    ["{ (ab)^n b^n }", "(ab)^p b^p", "2", "proved"],
    ["{ w w }", "a^p b a^p b", "2", "proved"],
    ["{ w w }", "a^p a^p", "2", "split"],
    ["{ a^(n^2) }", "a^(p^2)", "3", "proved"],
    ["{ a^(n^2) }", "a^(p*p)", "0", "proved"],
    ["{ a^(n^2) }", "a^(p^2)", "4", "split"],
    ["{ a^(n^3) }", "a^(p^3)", "2", "proved"],
    ["{ a^(2^n) }", "a^(2^p)", "2", "proved"],
    ["{ a^(n!) }", "a^(p!)", "2", "proved"],
    ["{ a^n b^(n^2) }", "a^p b^(p^2)", "2", "proved"],
    ["{ a^n | prime(n) }", "a^p", "p+1", "outside"],
    ["{ w | #a(w) > #b(w) }", "(a^p b)^p", "2", "undecided"],
];

#[test]
fn a_pumping_argument_is_judged_for_all_large_p() {
    let sandbox = Sandbox::new(&[]);
    for [language, word, pump, expected] in ARGUMENTS {
        let run = sandbox.run(&format!(
            "classes 'set:{language}' --alphabet ab --max-len 1 --json \
             --pump-word '{word}' --pump '{pump}'"
        ));
        let report = run.json();
        let (found, exit) = match *expected {
            "proved" => (&report["pump_verdict"], 0),
            "undecided" => (&report["pump_verdict"], 3),
            _ => (&report["pump_failure"]["kind"], 1),
        };
        let case = format!("{language}, {word}, {pump}");
        assert_eq!((found, run.exit), (&json!(expected), exit), "{case}");
    }
}

#[test]
fn a_slip_in_an_argument_is_named() {
    let sandbox = Sandbox::new(&[]);
    let line = "classes 'set:{ a^n b^n }' --alphabet ab --max-len 1 --pump-word";
    let equation = sandbox.run(&format!("{line} 'a^p b^p' --pump i=2"));
    assert!(equation.err.contains("write just `2`"), "{equation:?}");
    let halves = sandbox.run(&format!("{line} 'a^(p/2) b^(p/2)' --pump 2"));
    assert!(halves.out.contains("there is no word"), "{halves:?}");
}

#[test]
fn a_grammar_can_be_pumped() {
    let sandbox = Sandbox::new(&[("g.yaml", "grammar: 'S -> aSb | aS | a'")]);
    for (pump, exit) in [("0", 0), ("2", 1)] {
        let line = format!("classes g.yaml --pump-word 'a^(p+1) b^p' --pump {pump}");
        assert_eq!(sandbox.run(&line).exit, exit);
    }
}

fn sheet(keys: &str, language: &str, answer: &str) -> Sandbox {
    let problem =
        format!("{{id: q1, ask: nonregular, reference: {{language: '{language}'}}, {keys}}}");
    let assignment = format!("alphabet: ab\nproblems: [{problem}]");
    Sandbox::new(&[("hw.yaml", &assignment), ("work/q1.yaml", answer)])
}

/// The problem's keys, an answer, its status, and a part of its feedback.
const ANSWERS: &[[&str; 4]] = &[
    ["", "word: a^p b^p\npump: [0, 2]", "correct", ""],
    [
        "",
        "word: a^p b^p\npump: 0",
        "wrong",
        "x = ε, y = a and z = aabbb",
    ],
    ["", "word: a^p b^p", "unreadable", "`pump` is missing"],
    ["", "word: a^p b^p\npump: []", "unreadable", "no pump"],
    ["", "word: a^p b^p\npump: k", "unreadable", "cannot use"],
    [
        "",
        "word: a^p b^p\npump: 2\nsuffix: b",
        "unreadable",
        "both",
    ],
    ["", "fooling_set: a^n\nsuffix: b^i", "correct", ""],
    ["", "fooling_set: a^n\nsuffix: b", "wrong", "not separated"],
    ["", "fooling_set: a^n", "wrong-form", "suffix"],
    ["", "regex: a*b*", "wrong-form", "no argument"],
    [
        "method: fooling-set",
        "word: a^p b^p\npump: 2",
        "wrong-form",
        "other method",
    ],
];

#[test]
fn only_the_students_own_argument_counts() {
    for [keys, answer, status, feedback] in ANSWERS {
        let run = sheet(keys, "{ a^n b^m | n <= m }", answer).run("grade hw.yaml work --json");
        assert!(
            run.out.contains(&format!("\"{status}\"")),
            "{answer}: {run:?}"
        );
        assert!(run.out.contains(feedback), "{answer}: {run:?}");
    }
}

#[test]
fn a_regular_language_cannot_be_set() {
    let run = sheet("", "{ a^n b^m }", "").run("grade hw.yaml work");
    assert!(run.err.contains("this language is regular"), "{run:?}");
}
