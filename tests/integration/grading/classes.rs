//! What a teacher is told about a whole class.

use serde_json::json;

use super::{EVEN, ODD, class};
use crate::{Sandbox, includes};

#[test]
fn groups_are_by_language_and_a_large_wrong_one_casts_doubt() {
    let report = class(
        "",
        &[
            ("c/s1/q1.txt", "b*ab*(ab*ab*)*"),
            ("c/s2/q1.yaml", ODD),
            ("c/s3/q1.yaml", EVEN),
        ],
    )
    .run("grade hw.yaml c --batch --json")
    .json();
    let groups = json!([{"problem": "q1", "students": ["s1", "s2"], "witness": {"word": "", "accepted_by": "reference"}}, {"students": ["s3"], "witness": null}]);
    assert!(
        includes(&report["groups"], &groups)
            && report["warnings"][0]
                .as_str()
                .unwrap()
                .contains("check the reference"),
        "{report}"
    );
}

#[test]
fn a_class_that_may_be_misread_gets_a_warning() {
    for (files, flags, says) in [
        (
            ["c/s1/q1_final.yaml", "c/s2/q1.yaml"],
            "--batch",
            "may be misnamed: `s1`",
        ),
        (
            ["c/hw/s1/q1.yaml", "c/hw/s2/q1.yaml"],
            "--batch",
            "may be several students: `hw`",
        ),
        (
            ["c/s1_91_700_q1.yaml", "c/s2_92_701_q1.yaml"],
            "",
            "add --batch",
        ),
    ] {
        let run =
            class("", &files.map(|name| (name, EVEN))).run(&format!("grade hw.yaml c {flags}"));
        assert!(run.err.contains(says), "{run:?}");
    }
}

#[test]
fn the_tables_name_every_problem_and_every_wrong_answer() {
    let problem = |n| format!("  - {{id: p{n}, ask: words, in: 1, reference: {{regex: a}}}}\n");
    let homework = format!("problems:\n{}", String::from_iter((1..=13).map(problem)));
    let sheet = "p13: {in: [aa]}";
    let sandbox = Sandbox::new(&[
        ("hw.yaml", &homework),
        ("c/s1/answers.yaml", sheet),
        ("c/s2/answers.yaml", sheet),
    ]);
    let out = sandbox.run("grade hw.yaml c --batch").out;
    let (students, rest) = out.split_once("\nProblems\n").unwrap();
    assert!(
        students.contains("p6  p7\n") && students.contains("p12  p13\n"),
        "{out}"
    );
    let mistake = rest.lines().last().unwrap();
    assert!(
        mistake.contains("p13") && mistake.ends_with("s1, s2"),
        "{out}"
    );
}
