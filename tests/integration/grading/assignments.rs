//! Reading an assignment, and explaining a bad one.

use serde_json::json;

use super::{EVEN, class, each, graded};
use crate::{Sandbox, includes};

#[test]
fn a_bad_assignment_is_explained_without_showing_its_references() {
    for (problem, says) in [
        ("{id: q1, reference: {regex: \"(abba\"}}", "never closed"),
        ("{id: q1, reference: nowhere.jff}", "no file"),
        (
            "{id: q1, reference: {regex: abba}, requre: dfa}",
            "did you mean `require`?",
        ),
        (
            "{id: q1, reference: {regex: abba}, points: many}",
            "a number",
        ),
        (
            "{id: q1, reference: {regex: abba}, require: fooling-set}",
            "is regular",
        ),
        (
            "{id: q1, reference: {alphabet: ab, language: \"{ abba^n b^n }\"}}",
            "no answer could be correct",
        ),
        (
            "{id: q1, reference: {regex: abba}}, {id: Q-1, reference: {regex: a}}",
            "match the same file names",
        ),
    ] {
        let sandbox = Sandbox::new(&[
            ("hw.yaml", &format!("problems: [{problem}]")),
            ("s/q1.yaml", EVEN),
        ]);
        let run = sandbox.run("grade hw.yaml s --gradescope results/results.json");
        assert!(
            run.exit == 2
                && run.err.contains(says)
                && run.err.contains("hw.yaml:1:")
                && !run.err.contains("abba"),
            "{problem}: {}",
            run.err
        );
        assert!(includes(
            &serde_json::from_str(&sandbox.read("results/results.json")).unwrap(),
            &json!({"score": 0, "tests": []})
        ));
    }
}

#[test]
fn advice_on_quoting_shows_a_reference_to_the_teacher_alone() {
    for reference in ["regex: [ab]*abba", "language: { a^n abba }"] {
        let assignment =
            format!("alphabet: [a, b]\nproblems:\n  - id: q1\n    reference:\n      {reference}\n");
        let sandbox = Sandbox::new(&[("hw.yaml", &assignment), ("class/s/q1.re", "a")]);
        let [student, teacher] = ["class/s", "class --batch"]
            .map(|path| sandbox.run(&format!("grade hw.yaml {path}")).err);
        assert!(
            student.contains("quote it") && !student.contains("abba") && teacher.contains("abba"),
            "{student}{teacher}"
        );
    }
}

#[test]
fn a_language_may_be_written_as_on_the_command_line() {
    for keys in [
        "reference: 're:(a|b)*b'",
        "reference: 'set:{ w | w ends with b }'",
        "reference: '{ w | w ends with b }'",
        "given: ['re:.*b'], require: regex",
    ] {
        let homework = format!("alphabet: ab\nproblems: [{{id: q1, {keys}}}]");
        let submission = graded(&homework, &[("q1.txt", "(a*b)(a*b)*")]);
        assert_eq!(each(&submission, "status"), "correct", "{keys}");
    }
    let homework = "problems: [{id: q1, reference: '{a}'}]";
    let sandbox = Sandbox::new(&[("hw.yaml", homework), ("{a}", "b"), ("q1.txt", "b")]);
    assert_eq!(
        sandbox.run("grade hw.yaml q1.txt").exit,
        0,
        "a file goes first"
    );
}

#[test]
fn a_reference_in_the_wrong_notation_is_shown_its_mend() {
    for (reference, says) in [
        ("'re:ab(a'", "hw.yaml:4:22"),
        ("{w | w contains ab}", "quote it: '{w | w contains ab}'"),
        ("'rx:a+'", "over all of Unicode"),
        ("w contains ab", "or {language: "),
    ] {
        let homework = format!("alphabet: ab\nproblems:\n  - id: q1\n    reference: {reference}\n");
        let run = Sandbox::new(&[("hw.yaml", &homework)]).run("template hw.yaml");
        assert!(run.exit == 2 && run.err.contains(says), "{run:?}");
    }
}

#[test]
fn swapped_arguments_are_said_to_be() {
    let sandbox = class(
        "",
        &[("s/answers.yaml", "q1: [a"), ("bad.yaml", "problems: []")],
    );
    for (arguments, is_swapped) in [
        ("s/answers.yaml hw.yaml", true),
        ("s hw.yaml --batch", true),
        ("bad.yaml hw.yaml", false),
        ("none.yaml hw.yaml", false),
        ("s/answers.yaml s", false),
    ] {
        let run = sandbox.run(&format!("grade {arguments}"));
        assert_eq!(run.exit, 2, "{run:?}");
        assert_eq!(
            run.err.contains("nerode grade hw.yaml "),
            is_swapped,
            "{run:?}"
        );
    }
}
