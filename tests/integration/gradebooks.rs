//! Grades and feedback in the files that course platforms take back.

use serde_json::{Value, json};

use crate::downloads::zip;
use crate::{Sandbox, includes};

const HOMEWORK: &str = "name: HW 3
alphabet: [a, b]
problems:
  - {id: q1, reference: ref.re, points: 3}
  - {id: q2, reference: {regex: 'b*'}}
";
/// Its one state has a name in HTML, which the path of a wrong word shows.
const MARKUP: &str = "start: <i>\naccept: []\ntransitions: {<i>: {b: <i>}}";
/// It needs more states than `--max-states 40` allows.
const LARGE: &str = "~((a|b)*a(a|b)(a|b)(a|b)(a|b)(a|b)(a|b)(a|b))";
const WORKSHEET: &str = "ID,Name,Status,Gruppe,Bewertung,Bestwertung,Änderbar,Abgabe,Zeit,Kommentar
Teilnehmer/in7,Ann Lee,Abgegeben,Red_1,,4,Ja,-,-,
Teilnehmer/in8,Bob Ray,Abgegeben,Red_1,,4,Ja,-,-,
Teilnehmer/in9,Cy Wu,Keine Abgabe,Blue,,4,Ja,-,-,
";

fn homework(files: &[(&str, &str)]) -> Sandbox {
    let sandbox = Sandbox::new(files);
    sandbox.write("hw.yaml", HOMEWORK);
    sandbox.write("ref.re", "(aa*)*");
    sandbox
}

fn moodle_class() -> Sandbox {
    homework(&[
        ("c/Ann Lee_7_assignsubmission_file/q1.re", "a*"),
        ("c/Ann Lee_7_assignsubmission_file/q2.re", "b*"),
        ("c/=Bob_8_assignsubmission_file/q1.re", "a*"),
        ("c/=Bob_8_assignsubmission_file/q2.yaml", MARKUP),
    ])
}

fn rows(text: &str, delimiter: u8) -> Vec<Vec<String>> {
    let mut reader = csv::ReaderBuilder::new();
    let reader = reader.has_headers(false).delimiter(delimiter);
    let records = reader.from_reader(text.as_bytes()).into_deserialize();
    records.map(Result::unwrap).collect()
}

fn json_file(sandbox: &Sandbox, name: &str) -> Value {
    serde_json::from_str(&sandbox.read(name)).unwrap()
}

#[test]
fn canvas_gets_ids_and_one_column_of_grades() {
    let sandbox = homework(&[
        ("c/leeann_101_900_q1.re", "a*"),
        ("c/=bob_LATE_102_901_q2.re", "b*"),
    ]);
    let run = sandbox.run("grade hw.yaml c --batch --canvas out.csv");
    assert_eq!((run.exit, run.err.as_str()), (1, ""));
    let expected = "Student,ID,Section,HW 3\n'=bob,102,,1\nleeann,101,,3\n";
    assert_eq!(sandbox.read("out.csv"), expected);
}

#[test]
fn moodle_gets_comments_in_which_students_text_is_text() {
    let sandbox = moodle_class();
    sandbox.run("grade hw.yaml c --batch --moodle out.csv");
    let rows = rows(&sandbox.read("out.csv"), b',');
    assert_eq!(rows[1][..4], ["Participant 8", "'=Bob", "3", "-"]);
    assert!(rows[1][4].contains("&lt;i&gt;") && !rows[1][4].contains("<i>"));
    assert_eq!(rows[2][..4], ["Participant 7", "Ann Lee", "4", "-"]);
}

#[test]
fn a_downloaded_worksheet_keeps_its_form_and_its_other_cells() {
    let worksheet = "\u{feff}ID;Name;Status;Bewertung;Bestwertung;Änderbar;Abgabe;Text;Zeit;Kommentar\r\n\
        Teilnehmer/in8;Bob;Abgegeben;1,00;10,00;Ja;Freitag, 1. Mai 2026, 09:30;\"a;\n\"\"b\"\"\";-;\r\n\
        Teilnehmer/in77;Cy;Keine Abgabe;2,00;10,00;Ja;-;;-;krank\r\n";
    let sandbox = moodle_class();
    sandbox.write("c/w.csv", worksheet);
    let run = sandbox.run("grade hw.yaml c --batch --moodle out.csv --moodle-worksheet c/w.csv");
    let filled = sandbox.read("out.csv");
    assert!(filled.starts_with('\u{feff}') && filled.ends_with("krank\r\n"));
    let mut expected = rows(worksheet, b';');
    let filled = rows(&filled, b';');
    expected[1][3] = "7,5".to_owned();
    expected[1][9] = filled[1][9].clone();
    assert_eq!(filled, expected);
    assert!(filled[1][9].starts_with("<p><b>q1</b>: correct, 3/3"));
    for warning in [
        "no row for `Ann Lee`",
        "in77` (Cy)",
        "replaced: `=Bob`",
        "maximum of 10",
    ] {
        assert!(run.err.contains(warning), "{warning}: {}", run.err);
    }
    assert!(!run.err.contains("w.csv"), "{}", run.err);
}

#[test]
fn students_without_ids_and_undecided_answers_are_named() {
    let sandbox = homework(&[("c/ann/q1.re", "a*"), ("c/bob/q1.re", LARGE)]);
    for flag in ["--canvas", "--moodle"] {
        let run = sandbox.run(&format!(
            "grade hw.yaml c --batch --max-states 40 {flag} out.csv"
        ));
        assert!(run.err.contains("`ann`, `bob`"), "{run:?}");
        assert!(run.err.contains("undecided: `bob` (`q1`)"), "{run:?}");
    }
    let run = sandbox.run("grade hw.yaml c/bob --max-states 40 --prairielearn -");
    assert!(
        run.json()["message"]
            .as_str()
            .unwrap()
            .contains("Undecided")
    );
}

#[test]
fn a_flag_that_does_not_fit_is_an_error_before_any_work() {
    let sandbox = homework(&[("c/ann/q1.re", "a*"), ("w.csv", "x")]);
    let cases = [
        ("c/ann --canvas out", "needs --batch"),
        ("c/ann --moodle out", "needs --batch"),
        ("c --batch --prairielearn out", "cannot go with --batch"),
        ("c --batch --classroom50 out", "cannot go with --batch"),
        ("c --batch --moodle-worksheet w.csv", "--moodle <FILE>"),
        ("c --batch --moodle out --moodle-worksheet no.csv", "no.csv"),
        ("c --batch --canvas out --moodle out", "both go to"),
        ("c --batch --feedback -", "not a folder"),
        ("c --batch --feedback w.csv", "not a folder"),
        ("c --batch --feedback c", "holds work"),
        ("c --batch --feedback c/ann", "holds work"),
    ];
    for (arguments, expected) in cases {
        let run = sandbox.run(&format!("grade hw.yaml {arguments}"));
        assert!(run.exit == 2 && run.err.contains(expected), "{run:?}");
        assert!(!sandbox.path("out").exists());
    }
}

#[test]
fn no_output_replaces_an_input() {
    let inputs = [
        ("c/ann/q1.re", "a*"),
        ("w.csv", "x"),
        ("f/ann_feedback.html", "mine"),
    ];
    let sandbox = homework(&inputs);
    let mut lines = vec![
        "c --batch --moodle w.csv --moodle-worksheet w.csv".to_owned(),
        "c --batch --feedback f".to_owned(),
    ];
    for flag in [
        "--batch --canvas",
        "--batch --moodle",
        "--prairielearn",
        "--classroom50",
        "--gradescope",
        "--csv",
        "--junit",
        "--markdown",
        "--html",
        "-o",
    ] {
        for file in ["hw.yaml", "ref.re", "c/ann/q1.re"] {
            lines.push(format!("c {flag} {file}"));
        }
    }
    for line in lines {
        let run = sandbox.run(&format!("grade hw.yaml {line}"));
        assert!(run.exit == 2 && run.err.contains("replace"), "{run:?}");
        for (file, text) in inputs
            .iter()
            .chain(&[("hw.yaml", HOMEWORK), ("ref.re", "(aa*)*")])
        {
            assert_eq!(sandbox.read(file), *text, "{line}");
        }
    }
}

#[test]
fn prairielearn_gets_a_share_or_a_free_attempt() {
    let sandbox = homework(&[
        ("s/q1.re", "a*"),
        ("broken/q1.re", "(a"),
        (
            "bad.yaml",
            "problems: [{id: q1, reference: {regex: '(secret'}}]",
        ),
    ]);
    let cases = [
        (
            "hw.yaml s",
            1,
            json!({"gradable": true, "score": 0.75, "tests": [
            {"name": "q1", "points": 3, "max_points": 3}, {"points": 0}]}),
        ),
        ("hw.yaml broken", 1, json!({"gradable": false})),
        ("bad.yaml s", 2, json!({"gradable": false})),
        ("hw.yaml nowhere", 2, json!({"gradable": false})),
    ];
    for (arguments, exit, expected) in cases {
        let run = sandbox.run(&format!("grade {arguments} --prairielearn r.json"));
        let results = json_file(&sandbox, "r.json");
        assert!(
            run.exit == exit && includes(&results, &expected),
            "{results} {run:?}"
        );
        assert_eq!(
            results["format_errors"].is_array(),
            results["gradable"] == false
        );
        assert!(!results.to_string().contains("secret"));
    }
}

#[test]
fn classroom50_gets_its_keys_and_no_stale_result() {
    let sandbox = homework(&[("s/q1.re", "a*"), ("s/result.json", "{\"score\": 4}")]);
    let line = ["grade", "hw.yaml", "s", "--classroom50", "s/result.json"];
    let mut command = sandbox.command(&line);
    command.env_remove("REVIEW_URL");
    for name in [
        "CLASSROOM",
        "ASSIGNMENT",
        "SUBMISSION_TAG",
        "COMMIT_URL",
        "RELEASE_URL",
    ] {
        command.env(name, name.to_lowercase());
    }
    let output = command.output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(1), Vec::new()));
    let result = json_file(&sandbox, "s/result.json");
    let expected = json!({
        "schema": "classroom50/result/v1", "classroom": "classroom", "assignment": "assignment",
        "submission": "submission_tag", "commit": "commit_url", "release": "release_url",
        "review": "commit_url", "datetime": result["datetime"], "score": 3, "max-score": 4,
        "tests": [
            {"test-name": "q1", "passed": true, "score": 3, "max-score": 3},
            {"test-name": "q2", "passed": false, "score": 0, "max-score": 1},
        ],
    });
    assert_eq!(result, expected);

    sandbox.write("hw.yaml", "problems: 3");
    assert_eq!(sandbox.run_with(&line, "").exit, 2);
    assert!(!sandbox.path("s/result.json").exists());
}

#[test]
fn a_problem_is_shown_only_as_its_visibility_allows() {
    let sandbox = moodle_class();
    let bob = "c/=Bob_8_assignsubmission_file";
    for (visibility, is_handed_back) in [("hidden", false), ("after_due_date", true)] {
        let hidden = format!("id: q2, visibility: {visibility},");
        sandbox.write("hw.yaml", HOMEWORK.replace("id: q2,", &hidden));
        for flag in ["--prairielearn", "--classroom50"] {
            let run = sandbox.run(&format!("grade hw.yaml {bob} {flag} -"));
            assert_eq!(run.json()["tests"].as_array().unwrap().len(), 1);
            assert!(!run.out.contains("<i>") && run.err.contains("not visible: `q2`"));
        }
        sandbox.run("grade hw.yaml c --batch --moodle out.csv");
        sandbox.run(&format!("grade hw.yaml {bob} --feedback f"));
        for file in ["out.csv", "f/=Bob_8_assignsubmission_file_feedback.html"] {
            assert_eq!(sandbox.read(file).contains("&lt;i&gt;"), is_handed_back);
        }
    }
}

#[test]
fn a_feedback_page_is_one_students_and_is_never_graded() {
    let sandbox = homework(&[
        ("c/alpha/q1.re", "aa*"),
        ("c/alpha/q2.yaml", MARKUP),
        ("c/omega/q1.re", "aa*"),
    ]);
    let students = |flags: &str| {
        let run = sandbox.run(&format!("grade hw.yaml c --batch --json {flags}"));
        assert_eq!(run.json()["submissions"].as_array().unwrap().len(), 2);
        run.err
    };
    for _ in 0..2 {
        assert!(!students("--feedback c/out/pages").contains("pages"));
    }
    assert!(students("").contains("only feedback pages"));

    let page = sandbox.read("c/out/pages/alpha_feedback.html");
    assert!(page.contains("alpha") && page.contains("&lt;i&gt;") && page.contains("<svg"));
    for secret in ["omega", "(aa*)*", "<i>"] {
        assert!(!page.contains(secret), "{secret}");
    }
    std::fs::rename(sandbox.path("c/omega"), sandbox.path("c/psi")).unwrap();
    assert!(students("--feedback c/out/pages").contains("an earlier run (1)"));
}

#[test]
fn a_report_among_the_students_files_replaces_an_earlier_one() {
    let sandbox = moodle_class();
    sandbox.write("w.csv", WORKSHEET);
    for line in [
        "c --batch --csv c/1 --junit c/2 --markdown c/3 --html c/4 -o c/5 --canvas c/6 --moodle c/7",
        "c --batch --json -o c/5 --gradescope c/8 --moodle c/9 --moodle-worksheet w.csv",
        "c --markdown c/3 -o c/5 --color always",
    ] {
        for _ in 0..2 {
            let run = sandbox.run(&format!("grade hw.yaml {line}"));
            assert_eq!(run.exit, 1, "{line}: {run:?}");
        }
    }
}

#[test]
fn a_report_replaces_a_stub_that_a_repository_keeps() {
    let sandbox = homework(&[("s/q1.re", "a*")]);
    for (flag, file) in [("--markdown", "s/REPORT.md"), ("--junit", "s/out.xml")] {
        sandbox.write(file, "The results will appear here.");
        let run = sandbox.run(&format!("grade hw.yaml s {flag} {file}"));
        assert_eq!(run.exit, 1, "{run:?}");
        assert!(sandbox.read(file).contains("q1"), "{file}");
    }
}

/// Grades a zip in which each of `names` has `a*`. It gives the table that `flag` writes, with
/// its first `columns`, then the names of the feedback pages, and the warnings.
fn hand_back(names: &[&str], flag: &str, columns: usize) -> (Vec<String>, Vec<String>, String) {
    let sandbox = homework(&[("w.csv", WORKSHEET)]);
    let entries: Vec<_> = names.iter().map(|&name| (name, &b"a*"[..])).collect();
    sandbox.write("c.zip", zip(&entries));
    let run = sandbox.run(&format!(
        "grade hw.yaml c.zip --batch --feedback f {flag} out.csv"
    ));
    let table = rows(&sandbox.read("out.csv"), b',');
    let table = table[1..].iter().map(|row| row[..columns].join("|"));
    let pages = std::fs::read_dir(sandbox.path("f")).unwrap();
    let pages = pages.map(|page| page.unwrap().file_name().into_string().unwrap());
    let mut pages: Vec<String> = pages.collect();
    pages.sort();
    (table.collect(), pages, run.err)
}

#[test]
fn a_canvas_zip_goes_back_under_canvass_ids_alone() {
    let names = [
        "leeann_LATE_101_900_q1.re",
        "team_1_102_901_q1.re",
        "wucy_103_text.html",
        "Di Xu_101_assignsubmission_file/q1.re",
    ];
    let (table, pages, warnings) = hand_back(&names, "--canvas", 4);
    assert_eq!(
        table,
        ["Di Xu|||3", "leeann|101||3", "team_1|102||3", "wucy|103||0"]
    );
    let expected = [
        "Di Xu_feedback.html",
        "leeann_LATE_101_900_feedback.html",
        "team-1_102_901_feedback.html",
        "wucy_feedback.html",
    ];
    assert_eq!(pages, expected);
    assert!(
        warnings.contains("pages are: `Di Xu`, `wucy`"),
        "{warnings}"
    );

    let (table, _, warnings) = hand_back(&["lee_ann101_question_5_900_q1.re"], "--canvas", 2);
    assert_eq!(table, ["lee_ann|101"]);
    assert!(warnings.contains("pages are: `lee_ann`"), "{warnings}");
}

#[test]
fn a_moodle_zip_goes_back_under_moodles_ids_alone() {
    let names = [
        "Ann Lee_7_assignsubmission_file_/q1.re",
        "Ann Lee_8_assignsubmission_file_q1.re",
        "raybob_101_900_q1.re",
    ];
    let (table, pages, warnings) = hand_back(&names, "--moodle", 3);
    assert_eq!(
        table,
        ["Participant 7|Ann Lee (7)|3", "Participant 8|Ann Lee (8)|3"]
    );
    let expected = [
        "Ann Lee_7_assignsubmission_file_feedback.html",
        "Ann Lee_8_assignsubmission_file_feedback.html",
        "raybob_feedback.html",
    ];
    assert_eq!(pages, expected);
    assert!(
        warnings.contains("no grades for them: `raybob`"),
        "{warnings}"
    );
}

#[test]
fn a_worksheet_tells_groups_from_participants() {
    let cases = [
        ("Ann Lee_7", ["3", "", ""], ""),
        ("Teilnehmerin_8", ["", "3", ""], ""),
        ("Red 1_9", ["3", "3", ""], "the group's grade"),
        ("Di Xu_9", ["", "", "3"], "other names: `Di Xu`"),
    ];
    for (who, expected, warning) in cases {
        let name = format!("{who}_assignsubmission_file/q1.re");
        let (table, _, warnings) = hand_back(&[&name], "--moodle-worksheet w.csv --moodle", 5);
        let grades = table.iter().map(|row| row.rsplit('|').next().unwrap());
        assert_eq!(grades.collect::<Vec<_>>(), expected, "{who}");
        let is_doubted = warnings.contains("group's") || warnings.contains("other names");
        assert!(
            warnings.contains(warning) && is_doubted != warning.is_empty(),
            "{warnings}"
        );
    }
}
