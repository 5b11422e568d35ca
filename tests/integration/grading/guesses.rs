//! Sheets and keys under other names, and what is said of those that answer nothing.

use super::{each, graded, told};
use crate::Sandbox;

/// Names and contents.
type Files<'a> = &'a [(&'a str, &'a str)];

const HOMEWORK: &str = "\
alphabet: ab
problems:
  - {id: 1, reference: {regex: a}}
  - {id: 2b, reference: {regex: b}}
  - {id: e, reference: {regex: ab}}
";
const FORM: &str = "1: a\n2b: b\ne: ab\n";
const BLANK: &str = "1:\n  regex: \"…\"\n2b:\ne:\n";
const ALL: &str = "correct correct correct";
const NONE: &str = "missing missing missing";

/// Each case has the files, the statuses, and a text that the feedback has just once.
fn expect(cases: &[(Files, &str, &str)]) {
    for (files, statuses, says) in cases {
        let submission = graded(HOMEWORK, files);
        let feedback = told(&submission);
        assert_eq!(each(&submission, "status"), *statuses, "{files:?}");
        assert_eq!(feedback.matches(says).count(), 1, "{files:?}: {feedback}");
    }
}

#[test]
fn a_key_may_have_a_word_before_its_id() {
    let cases = [
        (
            "q1: a\nProblem 2(b): b\npart e: ab",
            ALL,
            "`q1` is taken for the id `1`",
        ),
        ("1:\nq1: a\n2b: b\ne: ab", ALL, "`q1` is taken"),
        (
            "1: b\nq1: a\n2b: b\ne: ab",
            "wrong correct correct",
            "`q1` (line 2)",
        ),
        (
            "q1: a\nex1: b",
            "unreadable missing missing",
            "none is graded",
        ),
        (
            "3.1: a\n12b: b\nname: ab",
            NONE,
            "`3.1` (line 1), `12b` (line 2), `name`",
        ),
    ];
    for (sheet, statuses, says) in cases {
        expect(&[(&[("answers.yaml", sheet)], statuses, says)]);
    }
    let beside_a_file = [("answers.yaml", "q1: a"), ("1.txt", "b")];
    expect(&[(&beside_a_file, "wrong missing missing", "`q1` (line 1)")]);
}

#[test]
fn a_sheet_under_another_name_fills_the_gaps() {
    let taken = "is taken for answers.yaml";
    let signed = format!("Name: Fay\n{FORM}");
    let dfa = "start: 1\naccept: [e]\n1: a\ne: b\n2b: a";
    expect(&[
        (&[("answers.txt", FORM)], ALL, taken),
        (&[("deep/wu_hw7.YAML", &signed)], ALL, taken),
        (
            &[("wu.json", r#"{"q1": "a", "q2b": "b", "e": "ab"}"#)],
            ALL,
            taken,
        ),
        (&[("wu.yaml", FORM), ("answers.yaml", BLANK)], ALL, taken),
        (
            &[("wu.yaml", FORM), ("wu.txt", FORM), ("1.txt", "b")],
            "wrong correct correct",
            taken,
        ),
        (
            &[("wu.yaml", FORM), ("answers.yaml", "1: b")],
            "wrong correct correct",
            taken,
        ),
        (
            &[("wu.yaml", "1: a"), ("old.yaml", "1: b")],
            "unreadable missing missing",
            "none is graded",
        ),
        (&[("wu.yaml", BLANK)], NONE, "call it answers.yaml"),
        (&[("wu.yaml", dfa)], NONE, "call it answers.yaml"),
        (
            &[("log.txt", "date: today\nmood: fine\n1: a")],
            NONE,
            "call it answers.yaml",
        ),
        (
            &[("hw1.yaml", "1: a\n2b: b")],
            "unreadable missing missing",
            "Call it answers.yaml",
        ),
    ]);
    let unmatched = |files: Files| graded(HOMEWORK, files)["unmatched_files"].to_string();
    assert_eq!(unmatched(&[("wu.yaml", FORM)]), "[]");
    assert_eq!(
        unmatched(&[("wu.yaml", FORM), ("answers.yaml", FORM)]),
        r#"["wu.yaml"]"#
    );
}

#[test]
fn a_guess_does_not_replace_rows_that_earn_something() {
    let homework = "problems: [{id: 1, ask: words, in: 2, reference: {regex: 'a*'}}]";
    let files = [
        ("answers.yaml", "1: {in: [a, …]}"),
        ("wu.yaml", "1: {in: []}"),
    ];
    assert_eq!(each(&graded(homework, &files), "score"), "0.5");
}

#[test]
fn a_file_with_an_id_inside_its_name_is_pointed_out() {
    let files = [
        ("answers.yaml", BLANK),
        ("2b_final.jff", "b"),
        ("notes.jff", "b"),
    ];
    expect(&[(&files, NONE, "answers nothing")]);
    let submission = graded(HOMEWORK, &files);
    let feedback = submission["problems"][1]["feedback"].to_string();
    assert!(
        feedback.contains("`2b_final.jff` answers nothing"),
        "{feedback}"
    );
}

#[test]
fn a_note_on_the_whole_sheet_is_not_hidden_with_a_problem() {
    let homework = HOMEWORK.replace("id: 1,", "id: 1, visibility: hidden,");
    let submission = graded(&homework, &[("wu.yaml", FORM)]);
    let feedback = submission["problems"][1]["warnings"].to_string();
    assert!(feedback.contains("is taken for answers.yaml"), "{feedback}");
}

#[test]
fn the_teacher_hears_of_each_guess_and_of_what_is_left_over() {
    let sandbox = Sandbox::new(&[
        ("hw.yaml", HOMEWORK),
        ("c/clean/answers.yaml", FORM),
        ("c/file/1_final.jff", "a"),
        ("c/file/0.pdf", "%PDF"),
        ("c/key/answers.yaml", "one: a\ne: ab"),
        ("c/renamed/wu.yaml", FORM),
        ("c/taken/hw1.yaml", FORM),
        ("c/worded/answers.yaml", "q1: a"),
    ]);
    let warnings = sandbox.run("grade hw.yaml c --batch").err;
    for says in [
        "misnamed: `file` (`1_final.jff`, `0.pdf`)\n",
        "misnamed: `key` (`one`)\n",
        "another name: `renamed`, `worded`\n",
        "it answers one, so it may be misnamed: `taken`\n",
    ] {
        assert!(warnings.contains(says), "{says}: {warnings}");
    }
}
