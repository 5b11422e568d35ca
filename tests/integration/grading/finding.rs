//! Which file answers which problem, and whose it is.

use serde_json::Value;

use super::{EVEN, ODD, class, statuses, zip};
use crate::Sandbox;

#[test]
fn files_are_matched_to_ids() {
    let problems = ["1", "11", "q01a", "a", "2.1"]
        .map(|id| format!("  - {{id: \"{id}\", reference: {{regex: a}}}}\n"))
        .concat();
    let assignment =
        format!("problems:\n{problems}  - {{id: g, reference: {{regex: a}}, file: \"*ends*\"}}\n");
    for (name, id, has_warning) in [
        ("Kim_L01_q01_A.jff", "q01a", false),
        ("sub/folder/hw3_1.txt", "1", false),
        ("hw11.txt", "11", false),
        ("hw1_1.txt", "1", false),
        ("hw2_1", "2.1", false),
        ("hw21.txt", "", false),
        ("q01a-3.jff", "q01a", false),
        ("q01a (2).jff.txt", "q01a", false),
        ("q01a-1.jff", "1", true),
        ("My_ENDS_with.re", "g", false),
        ("g.txt", "", false),
    ] {
        let sandbox = Sandbox::new(&[
            ("hw.yaml", &assignment),
            (&format!("s/{name}"), "a"),
            ("s/.git/1", "b"),
            ("s/__MACOSX/._1", "b"),
        ]);
        let report = sandbox.run("grade hw.yaml s --json").json();
        let found: Vec<&Value> = report["submissions"][0]["problems"]
            .as_array()
            .unwrap()
            .iter()
            .filter(|answer| answer["file"] == name)
            .collect();
        assert_eq!(
            found
                .first()
                .map_or("", |answer| answer["id"].as_str().unwrap()),
            id,
            "{name}"
        );
        assert_eq!(
            found
                .iter()
                .any(|answer| answer["warnings"].to_string().contains("resubmission")),
            has_warning,
            "{name}"
        );
        assert_eq!(
            report["submissions"][0]["unmatched_files"]
                .as_array()
                .unwrap()
                .len(),
            usize::from(id.is_empty()),
            "{name}"
        );
    }
}

#[test]
fn two_different_files_are_both_named_and_neither_graded() {
    let files = [
        ("c/both/q1.yaml", EVEN),
        ("c/both/old/q1.yaml", ODD),
        ("c/same/q1.yaml", EVEN),
        ("c/same/q1 (1).yaml", EVEN),
        ("c/shot/q1.yaml", EVEN),
        ("c/shot/q1.png", "x"),
    ];
    let report = class("", &files)
        .run("grade hw.yaml c --batch --json")
        .json();
    assert_eq!(
        statuses(&report),
        "both=unreadable same=correct shot=correct"
    );
    assert!(
        report["submissions"][0]["problems"][0]["feedback"][0]
            .as_str()
            .unwrap()
            .contains("`old/q1.yaml` and `q1.yaml`")
    );
}

#[test]
fn each_platforms_download_is_sorted_into_students() {
    let (even, odd, inner) = (
        EVEN.as_bytes(),
        ODD.as_bytes(),
        zip(&[("work/q1.yaml", EVEN.as_bytes())]),
    );
    for (entries, expected) in [
        (
            vec![
                ("s1_LATE_91_700_q1.yaml", even),
                ("s2_92_701_hw_3_4_q1-1.yaml", odd),
                ("s3_93_702_all.zip", &inner),
            ],
            "s1=correct s2=wrong s3=correct",
        ),
        (
            vec![
                ("LATE_anon_x7_700_q1.yaml", even),
                ("anon_12_701_q1.yaml", odd),
            ],
            "anon_12=wrong anon_x7=correct",
        ),
        (
            vec![
                ("S One_5_assignsubmission_file/q1.yaml", even),
                ("S One_6_assignsubmission_file_/q1.yaml", odd),
            ],
            "S One (5)=correct S One (6)=wrong",
        ),
        (
            vec![("S Two_7_assignsubmission_file_my_q1.yaml", even)],
            "S Two=correct",
        ),
        (
            vec![
                ("export/submission_8/q1.yaml", even),
                ("export/submission_9/notes.txt", b"later"),
                ("export/submission_metadata.yml", b""),
            ],
            "submission_8=correct submission_9=missing",
        ),
        (
            vec![
                ("class/s1/q1.yaml", even),
                ("class\\s2\\q1.yaml", odd),
                ("__MACOSX/class/._s1", b""),
            ],
            "s1=correct s2=wrong",
        ),
        (vec![("s1/q1.yaml", even)], "s1=correct"),
    ] {
        let sandbox = class("", &[]);
        sandbox.write("all.zip", zip(&entries));
        assert_eq!(
            statuses(&sandbox.run("grade hw.yaml all.zip --batch --json").json()),
            expected
        );
    }
}

#[test]
fn a_reference_inside_the_submission_is_no_answer() {
    let sandbox = Sandbox::new(&[
        ("tests/hw.yaml", "problems: [{id: q1, reference: q1.yaml}]"),
        ("tests/q1.yaml", EVEN),
    ]);
    assert!(statuses(&sandbox.run("grade tests/hw.yaml . --json").json()).ends_with("=missing"));
}
