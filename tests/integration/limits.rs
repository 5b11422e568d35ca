//! Input past a limit gets a short refusal that names it, and input just below one is read.

use crate::Sandbox;

#[test]
fn each_limit_is_named() {
    let set = |condition: &str| format!("alphabet: [a]\nlanguage: \"{{ a^n | {condition} }}\"");
    let nest = |open: &str, inner: &str, close: &str, depth: usize| {
        format!("{}{inner}{}", open.repeat(depth), close.repeat(depth))
    };
    let aliases = format!(
        "states: &a [{}]\nstart: q\naccept: []\ntransitions: [{}]",
        "q,".repeat(5000),
        "*a,".repeat(5000)
    );
    for (text, flags, exit, says) in [
        (
            format!("transitions: {}", "[".repeat(100_000)),
            "",
            2,
            "nested more than 100",
        ),
        (
            format!("description: |\n  \"\ntransitions: {}", "[".repeat(100_000)),
            "",
            2,
            "nested more than 100",
        ),
        (
            format!("transitions:\n{}x", "- ".repeat(10_000)),
            "",
            2,
            "nested more than 100",
        ),
        (aliases, "", 2, "aliases expand"),
        (nest("(", "a", ")", 100_000), "", 2, "nested more than 200"),
        (nest("(", "a", ")*b", 200), "", 0, ""),
        (nest("~", "a", "", 100_000), "", 2, "nested more than 200"),
        (nest("", "a", "?", 100_000), "", 2, "nested more than 200"),
        (nest("", "a", "*", 100_000), "", 0, ""),
        ("ab".repeat(50_000), "", 0, ""),
        (
            "((a{1000}){1000}){1000}".to_owned(),
            "",
            2,
            "limit of 4000000",
        ),
        (
            "a{99999999999999999999999}".to_owned(),
            "",
            2,
            "limit of 4000000",
        ),
        ("[\u{100}-\u{10ffff}]".to_owned(), "", 2, "limit of 10000"),
        (
            "(a|b)*a(a|b){40}".to_owned(),
            "--max-states 5000",
            3,
            "--max-states",
        ),
        (
            "(a|b)*a(a|b){400}".to_owned(),
            "--max-states 5000",
            3,
            "--max-states",
        ),
        (
            set(&"not ".repeat(100_000)),
            "",
            2,
            "limit of 4000 characters",
        ),
        (
            set(&nest("not ", "n = 1", "", 500)),
            "",
            2,
            "nested more than 200",
        ),
        (set(&nest("(", "n = 1", ")", 190)), "", 0, ""),
        (
            set(&nest("|", "n", "|", 1000)),
            "",
            2,
            "nested more than 200",
        ),
        (set(&nest("1+", "n > 1", "", 1500)), "", 0, ""),
        (
            set(&nest("n+", "n > 1", "", 1500)),
            "",
            2,
            "nested more than 200",
        ),
        (
            format!(
                "<structure><type>fa</type>{}</structure>",
                nest("<a b=\"/>\">", "", "</a>", 100_000)
            ),
            "",
            2,
            "nested more than 200",
        ),
        (
            "<!DOCTYPE s [<!ENTITY e \"a\">]><structure>&e;</structure>".to_owned(),
            "",
            2,
            "DOCTYPE",
        ),
        (
            format!("digraph {}", nest("{", "", "}", 100_000)),
            "",
            2,
            "nested more than 200",
        ),
        (
            format!("digraph {{ {0} -> {0} }}", itertools::join(0..2000, ",")),
            "",
            2,
            "1000000 edges",
        ),
        (
            "0 1 1\n".repeat(200_000),
            "--max-file-size 1",
            2,
            "--max-file-size",
        ),
        (
            format!("regex: a\n{}", "#\n".repeat(600_000)),
            "--max-file-size 2",
            2,
            "--max-file-size",
        ),
    ] {
        let run = Sandbox::new(&[("input", &text)]).run(&format!("minimize input {flags}"));
        assert!(
            run.exit == exit && run.err.contains(says) && run.err.len() < 2000,
            "{}: {}",
            &text[..text.len().min(60)],
            run.err
        );
    }
}

#[test]
fn a_large_file_is_read_from_disk_as_from_memory() {
    let moves = (0..150_000)
        .map(|state| format!("{state}\t{}\t{}\n", (state + 1) % 150_000, 1 + state % 3));
    let text = moves
        .chain((0..150_000).step_by(6).map(|state| format!("{state}\n")))
        .collect::<String>();
    let sandbox = Sandbox::new(&[("plain", &text), ("windows", &text.replace('\n', "\r\n"))]);
    for name in ["plain", "windows"] {
        assert_eq!(
            sandbox.run(&format!("equiv {name} 're:(123123)*'")).exit,
            0,
            "{name}"
        );
    }
    sandbox.run("convert plain -o copy.att");
    assert_eq!(
        itertools::sorted(sandbox.read("copy.att").lines()).collect::<Vec<_>>(),
        itertools::sorted(text.lines()).collect::<Vec<_>>()
    );
}

#[test]
fn at_a_limit_json_has_the_commands_own_keys() {
    let hard = "re:~((a|b)*a(a|b){40})";
    for (line, keys) in [
        (
            format!("equiv {hard} re:a"),
            "diagnosis hint minimal_states searched_below witness",
        ),
        (format!("subset {hard} re:a"), "searched_below witness"),
        (format!("distinguish {hard} a b"), "searched_below suffix"),
    ] {
        let json = Sandbox::new(&[])
            .run(&format!("{line} --max-states 100 --json"))
            .json();
        let nulls = json
            .as_object()
            .unwrap()
            .iter()
            .filter(|(_, value)| value.is_null())
            .map(|(key, _)| key);
        assert_eq!(
            (itertools::join(nulls, " ").as_str(), &json["verdict"]),
            (keys, &"undecided".into()),
            "{line}"
        );
    }
}

#[test]
fn a_flag_raises_the_limit_for_an_answer_even_to_the_usual_default() {
    let answer = format!("regex: a\n{}", "# padding\n".repeat(120_000));
    let sandbox = Sandbox::new(&[
        ("hw.yaml", "problems: [{id: q1, reference: {regex: a}}]"),
        ("s/q1.yaml", &answer),
    ]);
    assert_eq!(
        ["", "--max-file-size 256"]
            .map(|flag| sandbox.run(&format!("grade hw.yaml s {flag}")).exit),
        [1, 0]
    );
}

#[test]
fn the_library_refuses_a_length_past_the_limit() {
    let errors = [
        nerode::Language::regex("a")
            .unwrap()
            .classes(usize::MAX)
            .unwrap_err(),
        nerode::Classes::of_predicate("a", 100_001, str::is_empty).unwrap_err(),
    ];
    assert!(
        errors
            .iter()
            .all(|error| error.to_string().contains("limit of 100000"))
    );
}

#[test]
fn a_fooling_set_is_judged_within_the_limits_for_an_answer() {
    let problem = "{id: q1, require: fooling-set, reference: {language: '{ w w }'}}";
    let assignment = format!("alphabet: ab\nproblems: [{problem}]");
    let answer = "fooling_set: (ab)^n b\nsuffix: (ab)^i b";
    let sandbox = Sandbox::new(&[("hw.yaml", &assignment), ("q1.yaml", answer)]);
    assert_eq!(sandbox.run("grade hw.yaml q1.yaml").exit, 0);
    assert_eq!(sandbox.run("grade hw.yaml q1.yaml --max-states 0").exit, 3);
}
