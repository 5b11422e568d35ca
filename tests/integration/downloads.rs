//! Downloads from course platforms, and what students put into them. All names are invented.

use std::io::{Cursor, Write};

use serde_json::{Value, json};
use zip::write::SimpleFileOptions;

use crate::{Run, Sandbox, includes};

const TWO_PROBLEMS: &str = "alphabet: [a, b]\nproblems:\n\
    - {id: q1, reference: {regex: 'a*'}}\n- {id: q2, reference: {regex: 'b*'}, points: 2}\n";
const A: &[u8] = b"a*\n";
const B: &[u8] = b"b*\n";
const WRONG: &[u8] = b"ab\n";

type Entries<'a> = &'a [(&'a str, &'a [u8])];

pub fn zip(entries: Entries<'_>) -> Vec<u8> {
    let mut writer = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in entries {
        writer
            .start_file(name, SimpleFileOptions::default())
            .unwrap();
        writer.write_all(content).unwrap();
    }
    writer.finish().unwrap().into_inner()
}

fn grade_zip(assignment: &str, bytes: &[u8]) -> Run {
    let sandbox = Sandbox::new(&[("hw.yaml", assignment)]);
    sandbox.write("class.zip", bytes);
    sandbox.run("grade hw.yaml class.zip --batch --json")
}

/// The layout, then `student#id=score` for each row.
fn rows(run: &Run) -> String {
    let report = run.json();
    let row = |row: &Value| {
        let id = row["student_id"].as_str().unwrap_or_default();
        let late = if row["late"] == true { " late" } else { "" };
        format!(
            "{}#{id}={}{late}",
            row["student"].as_str().unwrap(),
            row["score"]
        )
    };
    let submissions = report["submissions"]
        .as_array()
        .unwrap_or_else(|| panic!("{run:?}"));
    let rows: Vec<String> = submissions.iter().map(row).collect();
    format!(
        "{}: {}",
        report["layout"].as_str().unwrap(),
        rows.join(", ")
    )
}

fn warnings(run: &Run) -> String {
    run.json()["warnings"].to_string()
}

/// Checks a download as a zip and as a folder, bare and in a wrapper. An empty `warning` means none.
#[track_caller]
fn check(entries: Entries<'_>, expected: &str, warning: &str) {
    let sandbox = Sandbox::new(&[("hw.yaml", TWO_PROBLEMS)]);
    for (class, wrapper) in [("bare", ""), ("wrapped", "CS_101_2026_hw/")] {
        let names: Vec<String> = entries
            .iter()
            .map(|(name, _)| format!("{wrapper}{name}"))
            .collect();
        let contents = entries.iter().map(|(_, content)| *content);
        let wrapped: Vec<_> = names.iter().map(String::as_str).zip(contents).collect();
        sandbox.write(&format!("{class}.zip"), zip(&wrapped));
        for (name, content) in wrapped {
            sandbox.write(&format!("{class}/{name}"), content);
        }
        for path in [class.to_owned(), format!("{class}.zip")] {
            let run = sandbox.run(&format!("grade hw.yaml {path} --batch --json"));
            assert_eq!(rows(&run), expected, "{path}");
            let said = warnings(&run);
            assert!(
                said.contains(warning) && (said == "[]") == warning.is_empty(),
                "{path}: {said}"
            );
        }
    }
}

#[test]
fn canvas() {
    let inner = zip(&[("work/q1.re", A), ("work/q2.re", B)]);
    check(
        &[
            ("leeann_101_900_hw_3_1_q1.re", A),
            ("leeann_101_901_20261001_q2.re", B),
            ("raybob_LATE_102_902_2026_10_01.zip", &inner),
            ("wucy_103_903_20261003_q1.re", A),
            ("xudi_104_904_question_1_2_q1.re", A),
            ("yoeve_105_905_HW_eve_attempt_2026-10-01-10-30-45_q1.re", A),
        ],
        "canvas: leeann#101=3, raybob#102=3 late, wucy#103=1, xudi#104=1, yoeve#105=1",
        "",
    );
    check(
        &[
            ("team_1_101_900_q1.re", A),
            ("team_1_101_901_q2.re", B),
            ("team_2_102_902_q1.re", A),
            ("team_3_LATE_103_903_q1.re", A),
            ("team_4_104_text.html", b"<p>q2: b*</p>"),
        ],
        "canvas: team_1#101=3, team_2#102=1, team_3#103=1 late, team_4#104=2",
        "",
    );
    check(
        &[
            ("LATE_anon_x7Yq2_900_q1.re", A),
            ("anon_4kP0z_text.html", b"<p>q2: b*</p>"),
        ],
        "canvas: anon_4kP0z#4kP0z=2, anon_x7Yq2#x7Yq2=1 late",
        "",
    );
    check(
        &[("team_1_101_900_q1.re", A)],
        "canvas: team_1#101=1",
        "`team_1 (101)`",
    );
    check(
        &[("leeann_101_900_2026_q1.re", A)],
        "canvas: leeann#101=1",
        "`leeann (101)`",
    );
    check(
        &[("team_1_2_101_900_q1.re", A), ("team_1_3_102_901_q2.re", B)],
        "canvas: team_1_2#101=1, team_1_3#102=2",
        "`team_1_2 (101)`",
    );
    check(
        &[("leeann_101_900_q1.re", A), ("notes_3_1_q2.re", B)],
        "canvas: leeann#101=1, notes#3=2",
        "small",
    );
    check(
        &[
            ("lee_ann101_question_71_900_hw_3_1_q1.re", A),
            ("ray_bob102_question_72_901_all.zip", &inner),
        ],
        "canvas-quiz: lee_ann#101=1, ray_bob#102=3",
        "",
    );
}

#[test]
fn typed_answers() {
    let page = |body: &str| {
        format!(
            "<!DOCTYPE html>\n<html>\n<head>\n  <title>HW: Ann Lee</title>\n</head>\n<body>\n\
             <h1>HW: Ann Lee</h1>\n<div style=\"padding: 20px;\">\n  {body}\n</div>\n</body>\n</html>"
        )
    };
    let one_problem = "alphabet: [a, b]\nproblems:\n- {id: q1, reference: {regex: 'a*'}}\n";
    for (body, status) in [
        ("<p>a*</p>", "correct"),
        ("a*", "correct"),
        ("<p><strong>a</strong><sup>*</sup><s>b</s></p>", "correct"),
        ("<p>&epsilon; | aa*</p>", "correct"),
        ("<p>S -&gt; aS | &#949;</p>", "correct"),
        ("<p>&epsilon; | a<sup>+</sup></p>", "correct"),
        ("<p>a<sup>2</sup>a*</p>", "wrong"),
        (
            "<p><img alt=\"a>b\" data-equation-content=\"a^*\"></p>",
            "correct",
        ),
        ("<p>q1: a*</p>", "correct"),
        (
            "<p>start: s<br>accept: [s]<br>transitions:<br>&nbsp; s: {a: s}</p>",
            "correct",
        ),
        (
            "<pre>start: s\naccept: [s]\ntransitions:\n  s:\n    a: s</pre>",
            "correct",
        ),
        ("<p>b*</p>", "wrong"),
        ("<p>&nbsp;</p>", "missing"),
    ] {
        let run = grade_zip(
            one_problem,
            &zip(&[("leeann_101_text.html", page(body).as_bytes())]),
        );
        let answer = &run.json()["submissions"][0]["problems"][0];
        assert_eq!(answer["status"], status, "{body}: {answer}");
    }
    check(
        &[
            ("Ann Lee_7_assignsubmission_file/q1.re", A),
            (
                "Ann Lee_7_assignsubmission_onlinetext/onlinetext.html",
                b"<p>q1: see file</p>\n<p>q2: b*</p>",
            ),
            (
                "Bob Ray_8_assignsubmission_onlinetext_onlinetext.html",
                b"q1: a*<br>q2: b*",
            ),
        ],
        "moodle: Ann Lee#7=3, Bob Ray#8=3",
        "",
    );
    // Nothing tells which problem this answers.
    check(
        &[("leeann_101_text.html", b"<p>a*</p>")],
        "canvas: leeann#101=0",
        "misnamed",
    );
}

#[test]
fn blackboard() {
    let inner = zip(&[("q1.re", A)]);
    check(
        &[
            (
                "HW_3_a_lee_attempt_2026-10-01-10-30-45.txt",
                b"Name: Ann Lee (a_lee)\r\n",
            ),
            ("HW_3_a_lee_attempt_2026-10-01-10-30-45_hw_3_1_q1.re", WRONG),
            ("HW_3_a_lee_attempt_2026-10-01-10-30-45_q2.re", B),
            ("HW_3_a_lee_attempt_2026-10-02-09-00-00_all.zip", &inner),
            ("HW_3_20261002_attempt_2026-10-01-10-30-45_q1.re", A),
            ("HW_3_20261002_attempt_2026-10-02-10-30-45_q1.re", WRONG),
            ("HW_3_cy_attempt_2026-10-01-10-30-45.txt", b""),
        ],
        "blackboard: 20261002#20261002=0, Ann Lee#a_lee=3, cy#cy=0",
        "",
    );
    check(
        &[("HW_3_alee_attempt_2026-10-01-10-30-45_q1.re", A)],
        "blackboard: alee#alee=1",
        "where the title ends",
    );
    for (title, users, expected, warning) in [
        ("HW", ["s_1", "s_2"], "1#1=1, 2#2=1", "where the title ends"),
        ("HW", ["s_1", "t"], "s_1#s_1=1, t#t=1", ""),
    ] {
        let [first, second] =
            users.map(|user| format!("{title}_{user}_attempt_2026-10-01-10-30-45_q1.re"));
        check(
            &[(&first, A), (&second, A)],
            &format!("blackboard: {expected}"),
            warning,
        );
    }
}

#[test]
fn brightspace() {
    check(
        &[
            ("index.html", b"<html>"),
            ("101-5 - Ann Lee - Oct 2, 2026 1230 AM/q1.re", WRONG),
            ("101-5 - Ann Lee - Oct 2, 2026 1230 AM/q2.re", B),
            ("101-5 - Ann Lee - Oct 2, 2026 115 AM/hw_3_1_q1.re", A),
            ("102-5 - Bob - Ray - Sep 30, 2026 1159 PM - q1.re", WRONG),
            ("102-5 - Bob - Ray - Oct 1, 2026 900 AM - my - q1.re", A),
            (
                "103-5 - Cy Wu - Oct 1, 2026 900 AM - all.zip",
                &zip(&[("q1.re", WRONG), ("q2.re", B)]),
            ),
            (
                "103-5 - Cy Wu - 1 October, 2026 2100 - all.zip",
                &zip(&[("q1.re", A)]),
            ),
        ],
        "brightspace: Ann Lee#101-5=3, Bob - Ray#102-5=1, Cy Wu#103-5=3",
        "",
    );
    check(
        &[
            ("101-5 - Ann Lee - 1 okt 2026 1030/q1.re", WRONG),
            ("101-5 - Ann Lee - 2 okt 2026 1030/q1.re", A),
            ("101-5 - Ann Lee - 2 okt 2026 1030/q2.re", B),
        ],
        "brightspace: Ann Lee#101-5=2",
        "equally new",
    );
}

#[test]
fn ilias() {
    check(
        &[
            ("HW 3/Rendus/Lee_Ann_alee_101/hw_3_1_q1.re", A),
            ("HW 3/Rendus/de_Ray_Bob_bray_102/q2.re", B),
        ],
        "ilias: Lee_Ann_alee#101=1, de_Ray_Bob_bray#102=2",
        "",
    );
    check(
        &[
            ("HW 3/Abgaben/Lee_Ann_alee_7/q1.re", A),
            ("HW 3/HW 3.xlsx", b"PK"),
        ],
        "ilias: Lee_Ann_alee#7=1",
        "",
    );
    check(
        &[("Lee_Ann_alee_101/q1.re", A), ("Ray_Bob_bray_102/q2.re", B)],
        "folders: Lee_Ann_alee_101#=1, Ray_Bob_bray_102#=2",
        "named as in ILIAS",
    );
}

#[test]
fn an_ilias_teams_members_share_its_files() {
    let files = [
        ("HW/Abgaben/Team 4/Lee_Ann_alee_101/q1.re", A),
        ("HW/Abgaben/Team 4/Ray_Bob_bray_102/q2.re", B),
        ("HW/Abgaben/Team 5/Wu_Cy_cwu_103/q1.re", A),
    ];
    let pair = "ilias: Lee_Ann_alee#101=3, Ray_Bob_bray#102=3";
    check(&files[..2], pair, "ILIAS's teams");
    check(&files, &format!("{pair}, Wu_Cy_cwu#103=1"), "ILIAS's teams");

    let plain = zip(&[("Team 1/hw_3_final_2/q1.re", A), ("Team 2/q2.re", B)]);
    let run = grade_zip(TWO_PROBLEMS, &plain);
    assert_eq!(rows(&run), "folders: Team 1#=1, Team 2#=2");
}

#[test]
fn a_gradescope_id_with_two_submissions_is_named() {
    let record = ":\n  :submitters:\n  - {name: Ann, sid: '7'}\n";
    let metadata = format!("submission_1{record}submission_2{record}");
    check(
        &[
            ("submission_1/q1.re", A),
            ("submission_2/q2.re", B),
            ("submission_metadata.yml", metadata.as_bytes()),
        ],
        "gradescope: Ann (7) (submission_1)#7=1, Ann (7) (submission_2)#7=2",
        "several rows: `7`",
    );
}

#[test]
fn gradescope() {
    let metadata = "---
submission_1:
  :history:
  - :submitters: &2
    - :name: Di Xu
      :sid: 4
  - :submitters:
    - :name: Former Partner
  :submitters: &1
  - :name: Ann Lee
    :sid: '001'
  - :name: !binary |-
      Sm9zw6k=
    :sid:
  :created_at: 2026-10-01 10:30:45.000000000 Z
  :results: !ruby/hash:Results
    output: |-
      :submitters:
      - :name: Printed [[[
    again: *1
submission_2:
  :submitters: *2
";
    let folders = [("submission_1/hw_3_1_q1.re", A), ("submission_2/q2.re", B)];
    let with_metadata = [
        &folders[..],
        &[("submission_metadata.yml", metadata.as_bytes())],
    ]
    .concat();
    check(
        &with_metadata,
        "gradescope: Ann Lee#001=1, Di Xu#4=2, José#=1",
        "",
    );
    check(
        &folders,
        "gradescope: submission_1#=1, submission_2#=2",
        "named by their folder",
    );
    check(
        &with_metadata[1..],
        "gradescope: Ann Lee#001=0, Di Xu#4=2, José#=0",
        "not there",
    );
    check(
        &[&with_metadata[..], &[("submission_3/q1.re", A)]].concat(),
        "gradescope: Ann Lee#001=1, Di Xu#4=2, José#=1, submission_3#=1",
        "no submitter",
    );
}

#[test]
fn plain_folders_stay_plain_and_a_mixture_is_named() {
    let grade = |entries: Entries<'_>| rows(&grade_zip(TWO_PROBLEMS, &zip(entries)));
    assert_eq!(
        grade(&[("Ann/hw_3_1_q1.re", A), ("Ann/hw_3_2_q2.re", B)]),
        "folders: Ann#=3"
    );
    assert_eq!(
        grade(&[("Lee_Ann_hw_3/q1.re", A), ("01 - Bob - HW 3/q2.re", B)]),
        "folders: 01 - Bob - HW 3#=2, Lee_Ann_hw_3#=1"
    );
    assert_eq!(
        grade(&[("class/Ann/submission_1/q1.re", A)]),
        "folders: Ann#=1"
    );
    check(
        &[
            ("leeann_101_900_q1.re", A),
            ("raybob_102_901_q1.re", A),
            ("Cy/q2.re", B),
        ],
        "canvas: Cy#=2, leeann#101=1, raybob#102=1",
        "plain folders for `Cy`",
    );
}

#[test]
fn a_picture_is_no_second_answer() {
    let pictures: Entries<'_> = &[
        ("Ann/q1.re", A),
        ("Ann/q1.HEIC", b"?"),
        ("Ann/q1.jff.bmp", b"?"),
        ("Ann/q1.tiff", b"?"),
        ("Ann/q1", b"\x89PNG\r\n"),
        ("Ann/q1.jff", b"BM\x40\0\0\0\0\0\0\0"),
        (
            "Ann/q1.xml",
            b"<?xml version=\"1.0\"?>\n<!-- drawn -->\n<svg/>",
        ),
    ];
    assert_eq!(
        rows(&grade_zip(TWO_PROBLEMS, &zip(pictures))),
        "folders: Ann#=1"
    );
}

#[test]
fn an_archive_that_stays_shut_is_unreadable() {
    let good = zip(&[("q2.re", B)]);
    let empty = zip(&[]);
    let mut locked = good.clone();
    let central = locked
        .windows(4)
        .position(|it| it == b"PK\x01\x02")
        .unwrap();
    locked[6] |= 1;
    locked[central + 8] |= 1;
    let cases: [(Entries<'_>, &str); 7] = [
        (
            &[("Ann/hw.zip", &good[..good.len() - 30])],
            "cannot be read",
        ),
        (&[("Ann/hw.zip", &locked)], "password"),
        (&[("Ann/hw.zip", &vec![0; (16 << 20) + 1])], "16 MiB"),
        (
            &[("Ann/hw.zip", &zip(&[("more.zip", &good)]))],
            "inside a zip",
        ),
        (&[("Ann/q1.rar", b"Rar!\x1a\x07\0")], "only zips"),
        (&[("Ann.tar.gz", b"\x1f\x8b")], "only zips"),
        (
            &[
                ("Ann/a.zip", &empty),
                ("Ann/b.zip", &empty),
                ("Ann/c.zip", &empty),
                ("Ann/d.zip", &empty),
                ("Ann/e.zip", &good),
            ],
            "Only 4 zips",
        ),
    ];
    for (entries, cause) in cases {
        let run = grade_zip(TWO_PROBLEMS, &zip(&[entries, &[("Ann/q1.re", A)]].concat()));
        let answers = &run.json()["submissions"][0]["problems"];
        let expected = json!([{"status": "correct"}, {"status": "unreadable"}]);
        assert!(includes(answers, &expected), "{cause}: {answers}");
        assert!(
            answers[1]["feedback"].to_string().contains(cause),
            "{cause}: {answers}"
        );
    }
}

#[test]
fn names_are_read_in_their_code_page() {
    let encoded = |name, encoding: &'static encoding_rs::Encoding| {
        (name, encoding.encode(name).0.into_owned())
    };
    for (name, raw) in [
        (
            "José Núñez",
            "Jose\u{301} Nu\u{301}n\u{303}ez".as_bytes().to_vec(),
        ),
        ("José Núñez", b"Jos\x82 N\xa3\xa4ez".to_vec()),
        ("Søren Ávila", b"S\x9bren \xb5vila".to_vec()),
        encoded("Jürgen Müller", encoding_rs::WINDOWS_1252),
        encoded("Иван Петров", encoding_rs::IBM866),
        encoded("山田ソラ", encoding_rs::SHIFT_JIS),
        encoded("王小明", encoding_rs::GBK),
        encoded("김민준", encoding_rs::EUC_KR),
    ] {
        let stand_in = "X".repeat(raw.len());
        let path = format!("{stand_in}/q1.re");
        let mut bytes = zip(&[(&path, A)]);
        while let Some(at) = bytes
            .windows(path.len())
            .position(|it| it == path.as_bytes())
        {
            bytes[at..at + raw.len()].copy_from_slice(&raw);
        }
        let run = grade_zip(TWO_PROBLEMS, &bytes);
        assert_eq!(rows(&run), format!("folders: {name}#=1"));
        assert_eq!(
            warnings(&run).contains("not UTF-8"),
            str::from_utf8(&raw).is_err()
        );
    }
    check(
        &[("Jose\u{301}_7_assignsubmission_file/q1.re", A)],
        "moodle: José#7=1",
        "",
    );
}
