use std::time::{Duration, UNIX_EPOCH};

use itertools::Itertools;
use serde_json::{Value, json};

use crate::grade::{Assignment, Gradebook, Platform, Scope, Status};
use crate::{Export, MemoryFiles, Options};

fn homework(problems: &str) -> (Assignment, MemoryFiles) {
    let mut files = MemoryFiles::new();
    files.insert("hw.yaml", format!("name: HW\nproblems: {problems}"));
    files.insert("class/ann/q1.re", "a*");
    let assignment = Assignment::open(&files, "hw.yaml", &Options::default()).unwrap();
    (assignment, files)
}

const ONE: &str = "[{id: q1, reference: {regex: 'a*'}}]";

/// A class with full marks. Each student is a name, an id and a prefix; `""` is none.
fn class<'a>(
    (assignment, files): &'a (Assignment, MemoryFiles),
    platform: Option<Platform>,
    students: &[(&str, &str, &str)],
) -> Gradebook<'a> {
    let mut book = assignment.gradebook(files, "class", Scope::Class).unwrap();
    let model = book.submissions.remove(0);
    let given = |text: &str| (!text.is_empty()).then(|| text.to_owned());
    for &(name, id, prefix) in students {
        let mut submission = model.clone();
        submission.student = name.to_owned();
        submission.platform = platform;
        submission.id = given(id);
        submission.file_prefix = given(prefix);
        book.submissions.push(submission);
    }
    book.platform = platform;
    book
}

fn warnings(book: &Gradebook<'_>, export: Export) -> String {
    book.export(export).unwrap().warnings.iter().join("\n")
}

fn page_names(book: &Gradebook<'_>) -> Vec<String> {
    let pages = book.feedback_pages().content;
    pages.into_iter().map(|(name, _)| name).collect()
}

#[test]
fn one_platforms_ids_never_go_to_another() {
    let homework = homework(ONE);
    let book = class(&homework, Some(Platform::Moodle), &[("Ann", "7", "")]);
    let canvas = book.export(Export::Canvas).unwrap().content;
    assert_eq!(canvas, "Student,ID,Section,HW\nAnn,,,1\n");
    assert!(warnings(&book, Export::Canvas).contains("is from Moodle"));
    assert_eq!(warnings(&book, Export::Moodle), "");

    let book = class(&homework, Some(Platform::CanvasQuiz), &[("ann", "7", "")]);
    assert_eq!(
        book.export(Export::Moodle).unwrap().content.lines().count(),
        1
    );
    assert!(warnings(&book, Export::Moodle).contains("is from Canvas"));
    assert_eq!(warnings(&book, Export::Canvas), "");
}

#[test]
fn an_id_that_may_be_someone_elses_is_left_out() {
    let homework = homework(ONE);
    let students = [
        ("anon_12345", "12345", ""),
        ("ann", "7", ""),
        ("bob", "7", ""),
        ("cy", "8", ""),
        ("di", "9x", ""),
    ];
    let book = class(&homework, Some(Platform::Canvas), &students);
    let canvas = book.export(Export::Canvas).unwrap().content;
    let ids = canvas.lines().map(|row| row.split(',').nth(1).unwrap());
    assert_eq!(ids.collect_vec(), ["ID", "", "", "", "8", ""]);
    assert!(warnings(&book, Export::Canvas).contains("`anon_12345`, `ann`, `bob`, `di`"));
}

#[test]
fn pages_are_named_as_the_platform_reads_names() {
    let homework = homework(ONE);
    let students = [
        ("leeann", "101", "leeann_LATE_101_900_"),
        ("team_1", "102", "team_1_102_901_"),
        ("7", "103", "7_103_902_"),
        ("typed", "104", ""),
    ];
    let book = class(&homework, Some(Platform::Canvas), &students);
    let expected = [
        "leeann_LATE_101_900_feedback.html",
        "team-1_102_901_feedback.html",
        "group-7_103_902_feedback.html",
        "typed_feedback.html",
    ];
    assert_eq!(page_names(&book), expected);
    assert!(
        book.feedback_pages().warnings[0]
            .to_string()
            .contains("`typed`")
    );

    let students = [
        ("Ann Lee (7)", "7", "Ann Lee_7_assignsubmission_file_"),
        ("Bob_7_a/b", "8", ""),
    ];
    let book = class(&homework, Some(Platform::Moodle), &students);
    let expected = [
        "Ann Lee_7_assignsubmission_file_feedback.html",
        "Bob 7 a-b_8_assignsubmission_file_feedback.html",
    ];
    assert_eq!(page_names(&book), expected);
}

#[test]
fn page_names_are_safe_and_distinct_on_every_system() {
    let long = "語".repeat(200);
    let cases = [
        ("../../x", "x_feedback.html".to_owned()),
        ("con.txt", "con-txt_feedback.html".to_owned()),
        ("a\\b:c\n", "a-b-c-_feedback.html".to_owned()),
        ("...", "student_feedback.html".to_owned()),
        ("José", "José_feedback.html".to_owned()),
        ("JOSE\u{301}", "JOSÉ_feedback-2.html".to_owned()),
        (&long, format!("{}_feedback.html", "語".repeat(33))),
    ];
    let homework = homework(ONE);
    let students = cases.iter().map(|(name, _)| (*name, "", "")).collect_vec();
    let book = class(&homework, None, &students);
    assert_eq!(page_names(&book), cases.map(|(_, file)| file));
}

#[test]
fn classroom50_gives_full_marks_only_for_a_correct_answer() {
    let cases = [
        (3.0, Status::Correct, 3.0, [3, 3]),
        (3.0, Status::Wrong, 2.7, [2, 3]),
        (3.0, Status::Wrong, 3.0, [2, 3]),
        (0.5, Status::Correct, 0.5, [1, 1]),
        (0.5, Status::Wrong, 0.45, [0, 1]),
        (2.5, Status::Wrong, 2.25, [2, 3]),
        (0.0, Status::Wrong, 0.0, [0, 0]),
    ];
    for (points, status, score, expected) in cases {
        let problems = format!("[{{id: q1, points: {points}, reference: {{regex: 'a*'}}}}]");
        let (assignment, files) = homework(&problems);
        let book = assignment.gradebook(&files, "class/ann", Scope::Student);
        let mut book = book.unwrap();
        book.submissions[0].answers[0].status = status;
        book.submissions[0].answers[0].score = score;
        let now = UNIX_EPOCH + Duration::from_millis(1_709_210_096_500);
        let result = book.classroom50_result(|name| Some(name.to_owned()), now);
        let result = result.unwrap();
        assert_eq!(result.warnings.is_empty(), f64::fract(points) == 0.0);
        let json: Value = serde_json::from_str(&result.content).unwrap();
        assert_eq!(json!([json["score"], json["max-score"]]), json!(expected));
        assert_eq!(json["datetime"], "2024-02-29T12:34:56Z");
    }
}

#[test]
fn prairielearn_gets_at_most_a_megabyte() {
    let (assignment, files) = homework(ONE);
    let book = assignment.gradebook(&files, "class/ann", Scope::Student);
    let mut book = book.unwrap();
    book.submissions[0].answers[0].file = Some("😀\u{1b}\"".repeat(300_000));
    book.submissions[0].unmatched = vec!["😀".repeat(1000); 1000];
    let results = book.export(Export::PrairieLearn).unwrap().content;
    assert!(results.len() < 1_000_000 && !results.contains("\\u001b"));
}

#[test]
fn each_form_refuses_the_other_scope() {
    let homework = homework(ONE);
    let book = class(&homework, None, &[("ann", "", "")]);
    assert!(book.export(Export::PrairieLearn).is_err());
    assert!(book.classroom50_result(|_| None, UNIX_EPOCH).is_err());
    let (assignment, files) = &homework;
    let book = assignment.gradebook(files, "class/ann", Scope::Student);
    let book = book.unwrap();
    assert!(book.export(Export::Canvas).is_err() && book.export(Export::Moodle).is_err());
}

#[test]
fn a_worksheets_columns_are_found_by_what_they_hold() {
    // `G` is where the grade goes, and `C` the comment. Each has the grade that it gets.
    let rows = [
        ("P 7,Ann,a@b,Done,G,100.00,Yes,-,-,C", "100"),
        ("P 7,Done,G,1.00,Yes,-,C", "1"),
        ("P 7,Ann,,20261,Done,3,G,20,Released,Yes,-,C", "20"),
        ("P 7,Ann,Done,G,5.00,Yes,1 May 2026 9:30,42,-,C", "5"),
        ("P 7,Ann,Done,G,5.00,Yes,-,some text,1 May 2026 9:30", "5"),
        (
            "参加者7\t名\t済\tG\t2,50\tはい\t2026年 5月 1日 09:30\t-\tC",
            "2,5",
        ),
    ];
    let homework = homework(ONE);
    let book = class(&homework, Some(Platform::Moodle), &[("Ann", "7", "")]);
    for (row, grade) in rows {
        let delimiter = if row.contains('\t') { "\t" } else { "," };
        let head = row.split(delimiter).map(|_| "h").join(delimiter);
        let blank = format!("{head}\n{}\n", row.replace(['G', 'C'], ""));
        let filled = book.fill_moodle_worksheet("w", blank.as_bytes()).unwrap();
        let comment = "<p><b>q1</b>: correct, 1/1</p>";
        let comment = match delimiter {
            "," => format!("\"{comment}\""),
            _ => comment.to_owned(),
        };
        let row = row.replace('G', grade).replace('C', &comment);
        assert_eq!(filled.content, format!("{head}\n{row}\n"));
    }
}

#[test]
fn what_is_no_worksheet_in_points_is_refused() {
    let cases: [(&[u8], &str); 7] = [
        (b"", "no participants"),
        (b"a,b\n", "no participants"),
        (b"a,b\nP 7,Jos\xe9\n", "UTF-8"),
        (b"a,b\nP 7\n", "line 2 of the worksheet has 1 cell,"),
        (b"a,b\nP 7,x\nAnn,x\n", "line 3 of the worksheet begins"),
        (b"a\nP 7\n", "no grade and maximum"),
        (
            b"a,b,c,d,e,f,g,h,i,j\nP 7,Ann,,12,Done,,\"1\n2\",Yes,-,\n",
            "no grade and maximum",
        ),
    ];
    let homework = homework(ONE);
    let book = class(&homework, Some(Platform::Moodle), &[("Ann", "7", "")]);
    for (bytes, expected) in cases {
        let error = book.fill_moodle_worksheet("w", bytes).unwrap_err();
        assert!(error.to_string().contains(expected), "{error}");
    }
}

#[test]
fn every_undecided_answer_of_a_large_class_is_named() {
    let homework = homework(ONE);
    let names = (0..100).map(|at| format!("student {at}")).collect_vec();
    let students = names.iter().map(|name| (&name[..], "", "")).collect_vec();
    let mut book = class(&homework, None, &students);
    for submission in &mut book.submissions {
        submission.answers[0].status = Status::Undecided;
    }
    let warnings = warnings(&book, Export::Canvas);
    for name in &names {
        assert!(warnings.contains(&format!("`{name}` (`q1`)")), "{name}");
    }
}
