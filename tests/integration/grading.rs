//! `grade`: finding answers, statuses, reports, and submissions that misbehave.

use std::io::Write;

use serde_json::{Value, json};
use zip::write::SimpleFileOptions;

use crate::{Sandbox, includes};

const EVEN: &str = "start: e\naccept: [e]\ntransitions:\n  e: {a: o, b: e}\n  o: {a: e, b: o}\n";
const ODD: &str = "start: e\naccept: [o]\ntransitions:\n  e: {a: o, b: e}\n  o: {a: e, b: o}\n";

/// One problem, q1, about the words with an even number of a.
fn class(keys: &str, files: &[(&str, &str)]) -> Sandbox {
    let sandbox = Sandbox::new(files);
    sandbox.write("secret.yaml", EVEN);
    sandbox.write(
        "hw.yaml",
        format!(
            "alphabet: ab\nproblems:\n  - {{id: q1, reference: secret.yaml, points: 10, {keys}}}\n"
        ),
    );
    sandbox
}

fn zip(entries: &[(&str, &[u8])]) -> Vec<u8> {
    let mut writer = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    for (name, content) in entries {
        match content.strip_prefix(b"-> ") {
            Some(target) => writer
                .add_symlink(
                    name,
                    String::from_utf8_lossy(target),
                    SimpleFileOptions::default(),
                )
                .unwrap(),
            None => writer
                .start_file(name, SimpleFileOptions::default())
                .map(|()| writer.write_all(content).unwrap())
                .unwrap(),
        }
    }
    writer.finish().unwrap().into_inner()
}

/// Each student, with the status of their first answer.
fn statuses(report: &Value) -> String {
    let entry = |entry: &Value| {
        format!(
            "{}={}",
            entry["student"].as_str().unwrap(),
            entry["problems"][0]["status"].as_str().unwrap()
        )
    };
    itertools::join(
        report["submissions"]
            .as_array()
            .unwrap_or_else(|| panic!("{report}"))
            .iter()
            .map(entry),
        " ",
    )
}

#[test]
fn an_answer_gets_its_status_and_is_told_why() {
    let extra = "start: s\naccept: [s, e]\ntransitions:\n  s: {a: o, b: e}\n  e: {a: o, b: e}\n  o: {a: e, b: o}\n";
    let nfa = EVEN.replace("b: e}", "b: e, ε: e}");
    for (keys, answer, status, says) in [
        ("", EVEN, "correct", ""),
        ("", "regex: (b|ab*a)*", "correct", ""),
        (
            "",
            "grammar: \"S -> bS | aT |\\nT -> bT | aS\"",
            "correct",
            "",
        ),
        (
            "",
            "language: \"{ w | even(#a(w)) }\"",
            "wrong-form",
            "restate",
        ),
        ("", "grammar: S -> bS | aSaS |", "wrong-form", "restate"),
        ("require: nfa", &nfa, "correct", ""),
        (
            "require: nfa",
            "regex: (b|ab*a)*",
            "wrong-form",
            "this is a regex",
        ),
        ("require: regex", EVEN, "wrong-form", "asks for a regex"),
        ("require: dfa", &nfa, "wrong-form", "`e` has an ε-move"),
        (
            "require: complete-dfa",
            &format!("{EVEN}  x: {{a: x}}\n"),
            "wrong-form",
            "`x` has no transition on `b`",
        ),
        (
            "require: minimal-dfa",
            extra,
            "wrong-form",
            "`s` and `e` accept the same words",
        ),
        (
            "require: minimal-dfa",
            &format!("{EVEN}  x: {{}}\n"),
            "wrong-form",
            "no word reaches `x`",
        ),
        (
            "max_states: 2",
            extra,
            "wrong-form",
            "has 3 states, and the problem allows 2",
        ),
        (
            "",
            ODD,
            "wrong",
            "It rejects ε, which it should accept. Its path: e",
        ),
        (
            "",
            ODD,
            "wrong",
            "It accepts a, which it should reject. Its path: e ─a→ o",
        ),
        (
            "",
            &EVEN.replace("[e]", "[e, o]"),
            "wrong",
            "whether `o` should accept",
        ),
        (
            "",
            &EVEN.replace(", b: o", ""),
            "wrong",
            "One change would make it right: look at the missing transition from `o` on `b`",
        ),
        ("", "regex: (b+ab*a)*|b", "wrong", "with `+` read as union"),
        (
            "",
            &EVEN.replace("b: o}", "b: o, c: x}"),
            "correct",
            "has `c`, which the problem's alphabet",
        ),
        (
            "",
            &EVEN.replace("b: e}", "b: e, c: e}"),
            "wrong",
            "It accepts c",
        ),
        ("", "start: [", "unreadable", "Line 1"),
        ("", "%PDF-1.7", "unreadable", "a PDF"),
        ("", "regex: (b|ab*a)*|~(.*a.{30})&∅", "undecided", "limit"),
        ("", "regex: (a|b)*a(a|b){30}", "wrong", "It rejects ε"),
    ] {
        let run = class(keys, &[("s/q1.yaml", answer)]).run("grade hw.yaml s");
        let exit = ["correct", "", "", "undecided"]
            .iter()
            .position(|name| *name == status)
            .unwrap_or(1);
        assert!(
            run.exit == exit as i32
                && run.out.contains(&format!("q1  {status} "))
                && run.out.contains(says),
            "{answer}\n{}",
            run.out
        );
    }
}

#[test]
fn a_minimal_dfa_may_leave_out_its_dead_state_but_not_trade_it_for_another() {
    let assignment =
        "problems: [{id: 1, reference: {alphabet: ab, regex: a*}, require: minimal-dfa}]";
    let [one, two] = ["p: {a: p}", "p: {a: q}, q: {a: p}"].map(|rows| {
        format!("start: p\naccept: [p, q]\ntransitions: {{{rows}}}").replace(
            "[p, q]\ntransitions: {p: {a: p}",
            "[p]\ntransitions: {p: {a: p}",
        )
    });
    let sandbox = Sandbox::new(&[
        ("hw.yaml", assignment),
        ("c/one/1.yaml", &one),
        ("c/two/1.yaml", &two),
    ]);
    assert_eq!(
        statuses(&sandbox.run("grade hw.yaml c --batch --json").json()),
        "one=correct two=wrong-form"
    );
}

#[test]
fn partial_credit_follows_how_much_is_right() {
    let late = (0..40)
        .map(|n| format!("  s{n}: {{a: s{}, b: s{n}}}\n", n + 1))
        .collect::<String>();
    let late = format!(
        "start: s0\naccept: [{}]\ntransitions:\n{late}",
        itertools::join((0..40).step_by(2).map(|n| format!("s{n}")), ", ")
    );
    let score = |keys: &str, answer: &str| {
        class(keys, &[("s/q1.txt", answer)])
            .run("grade hw.yaml s --json")
            .json()["submissions"][0]["score"]
            .as_f64()
            .unwrap()
    };
    let [late, some] = [&late, "(b|aa)*"].map(|answer| score("partial_credit: true", answer));
    assert!(0.0 < some && some < late && late <= 9.0, "{some} {late}");
    ["∅", "(a|b)*", ODD]
        .into_iter()
        .for_each(|answer| assert_eq!(score("partial_credit: true", answer), 0.0, "{answer}"));
    assert_eq!(
        [
            score("", "(b|aa)*"),
            score("partial_credit: true, require: dfa", "(b|aa)*")
        ],
        [0.0; 2]
    );
}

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
fn a_bad_zip_entry_costs_only_its_own_answer() {
    let (sandbox, bomb) = (class("", &[]), vec![b' '; 30 << 20]);
    sandbox.write(
        "all.zip",
        zip(&[
            ("bomb/q1.yaml", &bomb),
            ("fine/q1.yaml", EVEN.as_bytes()),
            ("link/q1.yaml", b"-> ../../secret.yaml"),
            ("up/../fine/q1.yaml", EVEN.as_bytes()),
        ]),
    );
    assert_eq!(
        statuses(&sandbox.run("grade hw.yaml all.zip --batch --json").json()),
        "bomb=unreadable fine=correct link=unreadable up=unreadable"
    );
}

#[cfg(unix)]
#[test]
fn a_link_may_not_leave_its_submission() {
    let sandbox = class(
        "",
        &[
            ("c/own/draft.yaml", EVEN),
            ("c/peer/x", ""),
            ("c/reference/x", ""),
            ("c/folder/x", ""),
        ],
    );
    for (link, target) in [
        ("own/q1.yaml", "draft.yaml"),
        ("peer/q1.yaml", "../own/draft.yaml"),
        ("reference/q1.yaml", "../../secret.yaml"),
        ("folder/q1", ".."),
    ] {
        std::os::unix::fs::symlink(target, sandbox.path(&format!("c/{link}"))).unwrap();
    }
    assert_eq!(
        statuses(&sandbox.run("grade hw.yaml c --batch --json").json()),
        "folder=unreadable own=correct peer=unreadable reference=unreadable"
    );
}

#[test]
fn a_reference_inside_the_submission_is_no_answer() {
    let sandbox = Sandbox::new(&[
        ("tests/hw.yaml", "problems: [{id: q1, reference: q1.yaml}]"),
        ("tests/q1.yaml", EVEN),
    ]);
    assert!(statuses(&sandbox.run("grade tests/hw.yaml . --json").json()).ends_with("=missing"));
}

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
fn students_text_stays_text_in_every_report() {
    let name = "<img src=x> ##[error] [x](y) | \\n::stop-commands::x";
    let answer =
        format!("start: \"{name}\"\naccept: []\ntransitions:\n  \"{name}\": {{a: \"{name}\"}}\n");
    let sandbox = class("", &[("c/=1+1/q1.yaml", &answer), ("c/@all/q1.yaml", EVEN)]);
    let runs = [
        "c --batch --html r.html --csv r.csv --junit r.xml --markdown r.md --github",
        "c/=1+1 --github --gradescope r.json",
        "c/=1+1 --github --json",
    ];
    for run in runs.map(|flags| sandbox.run(&format!("grade hw.yaml {flags}"))) {
        let log = run.out + &run.err;
        let commands: Vec<&str> = log
            .lines()
            .filter(|line| line.trim_start().starts_with("::"))
            .collect();
        assert!(
            !log.contains("##[")
                && commands.len() == 1
                && commands[0].starts_with("::error file=c/=1+1/q1.yaml,line=1"),
            "{log}"
        );
    }
    ["r.html", "r.md", ".summary.md", "r.xml"]
        .into_iter()
        .for_each(|file| {
            assert!(
                !sandbox.read(file).contains("<img") && sandbox.read(file).contains("img"),
                "{file}"
            )
        });
    assert!(!sandbox.read("r.md").contains("[x](y)") && !sandbox.read("r.md").contains("@all"));
    assert_eq!(
        sandbox.read("r.csv"),
        "\u{feff}student,id,late,score,max_score,q1,q1 status\n'=1+1,,,0,10,0,wrong\n'@all,,,10,10,10,correct\n"
    );
    assert_eq!(
        roxmltree::Document::parse(&sandbox.read("r.xml"))
            .unwrap()
            .descendants()
            .filter(|node| node.has_tag_name("failure"))
            .count(),
        1
    );
    let results = json!({"score": 0, "output_format": "text", "tests": [{"name": "q1", "max_score": 10, "status": "failed", "output_format": "text"}]});
    assert!(includes(
        &serde_json::from_str(&sandbox.read("r.json")).unwrap(),
        &results
    ));
}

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
fn no_hints_leaves_the_hint_out() {
    let sandbox = class("", &[("s/q1.yaml", &EVEN.replace("[e]", "[e, o]"))]);
    assert_eq!(
        ["", "--no-hints"].map(|flag| sandbox
            .run(&format!("grade hw.yaml s {flag}"))
            .out
            .contains("Hint")),
        [true, false]
    );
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
fn a_stray_symbol_earns_no_credit() {
    let score = |answer: &str| {
        let problem = "{id: q1, points: 10, partial_credit: true, reference: {regex: '~(.*bbb)'}}";
        let assignment = format!("alphabet: ab\nproblems: [{problem}]");
        let sandbox = Sandbox::new(&[("hw.yaml", &assignment), ("q1.txt", answer)]);
        let report = sandbox.run("grade hw.yaml q1.txt --json").json();
        report["submissions"][0]["score"].as_f64().unwrap()
    };
    assert_eq!(score("ε|b|(a|b)(a|b)(a|b)*"), 2.0);
    assert_eq!(score("ε|b|(a|b)(a|b)(a|b)*|z∅"), 2.0);
    assert!(score("ε|b|(a|b)(a|b)(a|b)*|zz") < 2.0);
}
