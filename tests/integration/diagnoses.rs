//! What `grade` and `equiv` say is wrong with an answer, repairs, and credit for few changes.

use serde_json::{Value, json};

use crate::Sandbox;

/// The words that end with abb.
const RIGHT: &str = "start: s\naccept: [z]\ntransitions:\n  s: {a: x, b: s}\n  x: {a: x, b: y}\n  \
                     y: {a: x, b: z}\n  z: {a: x, b: s}\n";
const ENDS_WITH_ABB: &str = "reference: {regex: '(a|b)*abb'}";

/// The JSON of the one answer to a problem with these `keys`.
fn graded(keys: &str, answer: &str, flags: &str) -> Value {
    let assignment = format!("alphabet: ab\nproblems:\n  - {{id: q1, points: 10, {keys}}}\n");
    let sandbox = Sandbox::new(&[("hw.yaml", &assignment), ("class/s/q1.yaml", answer)]);
    let command = format!("grade hw.yaml class --json {flags}");
    sandbox.run(command.trim()).json()["submissions"][0]["problems"][0].clone()
}

#[test]
fn the_most_useful_diagnosis_comes_first() {
    let ends_with_b =
        "start: p\naccept: [q]\ntransitions:\n  p: {a: p, b: q}\n  q: {a: p, b: q}\n".to_owned();
    let a_then_b = "start: p\naccept: [p, q]\ntransitions:\n  p: {a: q}\n  q: {b: p}\n".to_owned();
    let cases = [
        (
            ENDS_WITH_ABB,
            RIGHT.replace("z: {a: x, b: s}", "z: {a: x}"),
            json!({"kind": "slips", "places": ["the missing transition from `z` on `b`"]}),
        ),
        (
            ENDS_WITH_ABB,
            ends_with_b,
            json!({"kind": "merged", "state": "q", "words": ["abb", "b"], "suffix": ""}),
        ),
        (
            "reference: {regex: 'aab|ab'}",
            "words: [ab, b, ba]".to_owned(),
            json!({"kind": "only", "words": ["b", "ba", "aab"]}),
        ),
        (
            "reference: {regex: 'a*'}",
            "words: [a]".to_owned(),
            json!({"kind": "examples", "accepted": [], "rejected": ["", "aa", "aaa", "aaaa"]}),
        ),
        (
            "require: grammar, reference: {language: '{ a^n b^n }'}",
            "grammar: 'S -> a S b | a b'".to_owned(),
            json!({"kind": "examples", "accepted": [], "rejected": [""]}),
        ),
        // This reference has no DFA.
        (
            "require: grammar, reference: {language: '{ a^n b^n }'}",
            a_then_b,
            json!({"kind": "mark", "state": "q", "word": "a"}),
        ),
    ];
    for (keys, answer, expected) in cases {
        let result = graded(keys, &answer, "");
        assert_eq!(result["diagnosis"][0], expected, "{result}");
        assert!(result["hint"].is_string());
    }
}

#[test]
fn only_a_teacher_who_wants_hints_sees_a_repair() {
    let slipped = RIGHT.replace("y: {a: x", "y: {a: s");
    let repair = &graded(ENDS_WITH_ABB, &slipped, "--batch")["repair"];
    assert_eq!(repair["changes"], 1);
    let mended = repair["automaton"].to_string();
    assert_eq!(graded(ENDS_WITH_ABB, &mended, "")["status"], "correct");
    assert!(graded(ENDS_WITH_ABB, &slipped, "")["repair"].is_null());

    let either_side = format!("ask: regular-or-not, {ENDS_WITH_ABB}");
    for (keys, flags) in [
        (ENDS_WITH_ABB, "--batch --no-hints"),
        (&either_side, "--batch"),
    ] {
        let result = graded(keys, &slipped, flags);
        assert_eq!(result["diagnosis"], json!([]));
        assert!(result["hint"].is_null() && result["repair"].is_null());
    }
}

#[test]
fn edits_earn_credit_with_or_without_hints() {
    let score = |credit: &str, answer: &str, flags: &str| {
        let keys = format!("{ENDS_WITH_ABB}, partial_credit: {credit}");
        graded(&keys, answer, flags)["score"].as_f64().unwrap()
    };
    let wrong_mark = RIGHT.replace("[z]", "[z, s]");
    assert!(score("true", &wrong_mark, "") < 5.0);
    assert_eq!(score("edits", &wrong_mark, ""), 7.2);
    assert_eq!(score("edits", &wrong_mark, "--no-hints"), 7.2);
    assert_eq!(score("edits", &RIGHT.replace("[z]", "[y]"), ""), 5.4);
    // One change would mend it, but it accepts nothing.
    assert_eq!(score("edits", &RIGHT.replace("[z]", "[]"), ""), 0.0);
    let regex = "regex: a*abb";
    assert_eq!(score("edits", regex, ""), score("true", regex, ""));
}

#[test]
fn equiv_diagnoses_its_first_operand_unless_it_is_large() {
    let slipped = RIGHT.replace("y: {a: x", "y: {a: s");
    let sandbox = Sandbox::new(&[("mine.yaml", &slipped), ("right.yaml", RIGHT)]);
    let json = sandbox.run("equiv mine.yaml right.yaml --json").json();
    let expected = graded(ENDS_WITH_ABB, &slipped, "");
    assert_eq!(json["diagnosis"], expected["diagnosis"]);
    let text = sandbox.run("equiv mine.yaml right.yaml").out;
    assert!(text.contains("from `y` on `a`"), "{text}");
    for operands in ["right.yaml right.yaml", "re:a{600} re:a{601}"] {
        let json = sandbox.run(&format!("equiv {operands} --json")).json();
        assert_eq!(json["diagnosis"], json!([]));
    }
}

#[test]
fn the_page_of_equiv_shades_the_blamed_state() {
    let wrong = RIGHT.replace("z: {a: x, b: s}", "z: {a: x}");
    let sandbox = Sandbox::new(&[("wrong.yaml", &wrong), ("right.yaml", RIGHT)]);
    for (answer, shaded) in [("wrong.yaml", true), ("right.yaml", false)] {
        sandbox.run(&format!("equiv {answer} 're:(a|b)*abb' --html page.html"));
        assert_eq!(sandbox.read("page.html").contains("#ffe066"), shaded);
    }
}
