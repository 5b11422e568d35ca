//! What is in a download: typed answers, pictures, archives, and names in old code pages.

use super::*;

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
