//! The keys at the top of an assignment that its problems take over.

use super::{each, graded};
use crate::Sandbox;

#[test]
fn a_problem_takes_the_defaults_unless_it_says_otherwise() {
    let homework = "\
alphabet: ab
every_problem: {require: dfa, points: 2, partial_credit: true}
problems:
  - {id: q1, reference: {regex: 'a*'}}
  - {id: q2, reference: {regex: 'a*'}, require: any, points: 10}
  - {id: q3, reference: {regex: 'a*'}, require: any, partial_credit: false}
  - {id: q4, reference: {regex: 'a*'}, ask: regular-or-not}
";
    let submission = graded(
        homework,
        &[("answers.yaml", "q1: a*\nq2: aa*\nq3: aa*\nq4: a*")],
    );
    assert_eq!(
        each(&submission, "status"),
        "wrong-form wrong wrong wrong-form"
    );
    assert_eq!(each(&submission, "max_score"), "2 10 2 2");
    assert_eq!(each(&submission, "score"), "0 8 0 0");
}

#[test]
fn a_default_is_no_fault_in_a_kind_that_has_no_use_for_it() {
    let sandbox = Sandbox::new(&[]);
    sandbox.copy("specs/sheet", ".");
    let plain = sandbox.run("grade assignment.yaml submissions/right");
    assert_eq!(plain.exit, 0, "{plain:?}");
    let sheet = sandbox.read("assignment.yaml");
    for defaults in ["require: grammar", "require: regex, partial_credit: edits"] {
        sandbox.write("hw.yaml", format!("every_problem: {{{defaults}}}\n{sheet}"));
        let run = sandbox.run("grade hw.yaml submissions/right");
        assert_eq!((&run.out, &run.err), (&plain.out, &plain.err), "{defaults}");
    }
}

#[test]
fn partial_credit_can_be_turned_off_for_all_rows() {
    let problems = "problems: [{id: 1, ask: words, in: 2, reference: {regex: 'a*'}}]";
    for (top, score) in [
        ("", "0.5"),
        ("every_problem: {partial_credit: false}\n", "0"),
    ] {
        let submission = graded(&format!("{top}{problems}"), &[("1.yaml", "in: [a]")]);
        assert_eq!(each(&submission, "score"), score);
    }
}

#[test]
fn names_at_the_top_are_for_references_that_mention_them() {
    let homework = r#"
alphabet: [0, 1]
let:
  A: s/q9.txt
  L_1: {regex: "1*"}
  Both: {language: "A ∪ L1"}
problems:
  - {id: q1, reference: {language: "Both"}}
  - {id: q2, reference: 'set:{ w | w ∈ L₁ and |w| = 2 }'}
  - {id: q3, reference: {let: {A: {regex: "01"}, B: {language: "A ∪ L_1"}}, language: "B"}}
  - {id: q4, alphabet: ab, reference: {language: "{ w | |w| = 1 }"}}
  - {id: q5, reference: {language: "A"}}
  - {id: q9, reference: {language: "A"}}
"#;
    let sheet = "q1: 0*|1*\nq2: '11'\nq3: 01|1*\nq4: a|b\nq5: {language: A}";
    let submission = graded(homework, &[("answers.yaml", sheet), ("q9.txt", "0*")]);
    // An answer can use no name, and a named file is no answer.
    assert_eq!(
        each(&submission, "status"),
        "correct correct correct correct unreadable missing"
    );
}
