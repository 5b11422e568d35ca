//! Whose file is whose, in each platform's download.

use super::*;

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
