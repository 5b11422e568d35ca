//! Files of the first format still open, and mean the same, though they use names that are keys now.

use crate::Sandbox;

/// Grades a right answer, with a line at the `top` of the assignment and one in its `problem`.
fn grade(top: &str, problem: &str) -> crate::Run {
    let assignment = format!("{top}\nproblems:\n- id: q1\n  reference: {{regex: a*}}\n  {problem}");
    Sandbox::new(&[("a.yaml", &assignment), ("q1.re", "a*")]).run("grade a.yaml q1.re")
}

#[test]
fn an_assignment_keeps_its_remarks_and_its_points() {
    for (top, problem, warning) in [
        ("points: 100", "", "under `every_problem`"),
        ("require: a pencil", "", "under `every_problem`"),
        ("let: n be even", "", "holds a remark"),
        (
            "",
            "ask: Give a DFA for {w | w has no b}.",
            "holds a remark",
        ),
        ("", "given: the drawing on page 2.", "holds a remark"),
        ("", "mistakes: [forgets ε, has a b]", "holds a remark"),
        ("", "operators: union and star", "holds a remark"),
        ("", "mistake: none", "did you mean `mistakes`?"),
    ] {
        let run = grade(top, problem);
        assert!(run.out.contains("1 of 1 point"), "{top}{problem}: {run:?}");
        assert!(run.err.contains(warning), "{top}{problem}: {run:?}");
    }
}

#[test]
fn a_slip_under_a_later_key_is_no_remark() {
    for problem in [
        "ask: wrods",
        "given: my drawing.jff",
        "given: 're:a (b'",
        "given: '{ a^n | n is nice }'",
        "operators: extnded",
    ] {
        assert_eq!(grade("", problem).exit, 2, "{problem}");
    }
    assert_eq!(grade("", "ask: regular or not").err, "");
}

#[test]
fn a_spec_keeps_its_remarks() {
    for remark in ["let: n be even", "labels_are: in red", "label_are: x"] {
        let sandbox = Sandbox::new(&[("a.yaml", &format!("regex: a*\n{remark}"))]);
        let run = sandbox.run("run a.yaml aa");
        assert!(run.exit == 0 && run.err.contains("ignored"), "{run:?}");
    }
}
