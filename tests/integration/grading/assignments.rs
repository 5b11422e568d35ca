//! Reading an assignment, and explaining a bad one.

use serde_json::json;

use super::EVEN;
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
