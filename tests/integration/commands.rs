//! The contract with scripts: exit codes and JSON.

use serde_json::json;

use crate::{Sandbox, includes};

const EIGHT: &str = "start: a\naccept: [c]\ntransitions:\n  a: {0: b, 1: f}\n  b: {0: g, 1: c}\n  c: {0: a, 1: c}\n  d: {0: c, 1: g}\n  \
                     e: {0: h, 1: f}\n  f: {0: c, 1: g}\n  g: {0: g, 1: e}\n  h: {0: g, 1: c}\n";

fn sandbox() -> Sandbox {
    let sandbox = Sandbox::new(&[
        ("eight.yaml", EIGHT),
        ("xy.yaml", "alphabet: [x, y]\nregex: x*\n"),
    ]);
    sandbox.copy("specs", ".");
    sandbox
}

#[test]
fn each_command_gives_its_exit_code_and_json() {
    let sandbox = sandbox();
    let witness = |word: &str, side: &str| json!({"witness": {"word": word, "accepted_by": side}});
    for (line, exit, expected) in [
        (
            "equiv ends-with-ab.yaml ends-with-ab-nfa.yaml",
            0,
            json!({"verdict": "equivalent", "witness": null, "minimal_states": {"left": 3, "right": 3}}),
        ),
        (
            "equiv ends-with-ab.yaml 're:(a|b)*ab' --method on-the-fly",
            0,
            json!({"minimal_states": null}),
        ),
        (
            "equiv ends-with-ab.yaml 're:(a|b)*b'",
            1,
            json!({"verdict": "different", "witness": {"paths": {"left": [["q0"], ["q0"]], "right": null}}}),
        ),
        ("equiv re:x* re:xx*", 1, witness("", "left")),
        ("equiv re:xxx re:y", 1, witness("y", "right")),
        (
            "equiv xy.yaml re:x*",
            0,
            json!({"warnings": ["the alphabets differ, {x, y} against {x}, so the languages are compared over both"]}),
        ),
        ("equiv xy.yaml 're:~(.*y.*)'", 0, json!({"warnings": []})),
        (
            "equiv door.yaml \"re:('open' 'close')*\"",
            1,
            witness("lock unlock", "left"),
        ),
        (
            "equiv 're:(a+b)c' 're:aa*bc' --plus repeat",
            0,
            json!({"warnings": []}),
        ),
        (
            "equiv 're:(a|b)*a(a|b){30}' 're:(b|a)*a(b|a){30}'",
            0,
            json!({"minimal_states": null}),
        ),
        (
            "equiv 're:(a|b)*a(a|b){9}' re:a --method canonical --max-states 100",
            3,
            json!({"verdict": "undecided", "witness": null}),
        ),
        (
            "equiv as-many-01-as-10.yaml 're:ε|0|1|0.*0|1.*1'",
            0,
            json!({"minimal_states": {"left": 5}}),
        ),
        (
            "equiv anbn.yaml anbn-up-to-20.yaml",
            1,
            witness(&("a".repeat(21) + &"b".repeat(21)), "left"),
        ),
        (
            "equiv copies.yaml 'set:{ xy | x = y }' --alphabet 01",
            3,
            json!({"verdict": "undecided", "witness": null}),
        ),
        (
            "equiv 'set:{ a^n b^m | n = m or n < 9000 }' 're:a*b*' --alphabet ab",
            1,
            witness(&"a".repeat(9000), "right"),
        ),
        (
            "equiv 'set:{ w | |w| < 40 or #a(w) = #b(w) }' 're:.*' --alphabet ab",
            1,
            witness(&"a".repeat(40), "right"),
        ),
        (
            "equiv brackets.yaml \"re:('()')*\"",
            1,
            witness("(())", "left"),
        ),
        (
            "subset re:ab ends-with-ab.yaml",
            0,
            json!({"verdict": "included", "witness": null}),
        ),
        (
            "subset ends-with-ab.yaml re:a*b",
            1,
            json!({"verdict": "not-included", "witness": {"word": "bab", "accepted_by": "left"}}),
        ),
        (
            "subset anbn.yaml re:a*b*",
            0,
            json!({"verdict": "included"}),
        ),
        ("subset re:a*b* anbn.yaml", 1, witness("a", "left")),
        (
            "minimize eight.yaml",
            0,
            json!({"states": 5, "alphabet": ["0", "1"], "unreachable": ["d"], "merged": [["a", "e"], ["b", "h"]]}),
        ),
        (
            "minimize eight.yaml --keep-unreachable",
            0,
            json!({"states": 5, "merged": [["a", "e"], ["b", "h"], ["d", "f"]]}),
        ),
        (
            "minimize re:ab --trim",
            0,
            json!({"states": 3, "automaton": {"start": "q0", "accept": ["q2"], "transitions": {"q0": {"a": "q1"}, "q2": {}}}}),
        ),
        ("minimize re:∅ --trim --alphabet a", 0, json!({"states": 1})),
        (
            "minimize exactly-one-1.yaml --algorithm moore --explain",
            0,
            json!({"rounds": [[["a", "b", "f"], ["c", "d", "e"]], [["a", "b"], ["c", "d", "e"], ["f"]]]}),
        ),
        (
            "minimize ends-with-ab.yaml --algorithm table --explain",
            0,
            json!({"table": [{"states": ["q0", "q1"], "word": "b"}, {"word": ""}, {"word": ""}]}),
        ),
        ("minimize mirrored-ends.yaml", 0, json!({"states": 7})),
        (
            "minimize anbn.yaml",
            2,
            json!({"error": {"file": "anbn.yaml", "line": null}}),
        ),
        (
            "minimize binary-primes.yaml",
            3,
            json!({"error": {"file": "binary-primes.yaml"}}),
        ),
        (
            "classes exactly-one-1.yaml --max-len 2",
            0,
            json!({"verdict": "regular", "growth": [1, 2, 3], "family": null, "classes": [{"regex": "0*"}, {"regex": "0*10*", "accepting": true}, {"regex": "0*10*1(0|1)*"}]}),
        ),
        (
            "classes anbn.yaml --max-len 3",
            0,
            json!({"verdict": "nonregular", "minimal_states": null, "growth": [1, 3, 5, 7], "family": {"prefix": "a^n", "suffix": "b^i"}, "proof": {"method": "family"}}),
        ),
        (
            "classes anbn.yaml --max-len 1 --expect regular",
            1,
            json!({}),
        ),
        (
            "classes anbn-up-to-20.yaml --expect regular",
            0,
            json!({"minimal_states": 42, "extent": "exact"}),
        ),
        (
            "classes binary-primes.yaml --max-len 2 --expect nonregular",
            3,
            json!({"verdict": "likely-nonregular", "proof": null, "family": {"suffix": null}}),
        ),
        (
            "classes 'set:{ w | w = w^R }' --alphabet 0123456789",
            0,
            json!({"verdict": "nonregular", "extent": "cut-short"}),
        ),
        (
            "distinguish 're:(0|1)*001' 00100 101",
            0,
            json!({"verdict": "distinguishable", "suffix": "1"}),
        ),
        (
            "distinguish 're:(0|1)*001' 00101 101",
            1,
            json!({"verdict": "indistinguishable", "suffix": null}),
        ),
        ("distinguish anbn.yaml aa aaa", 0, json!({"suffix": "bb"})),
        (
            "distinguish anbn.yaml aab aaabb",
            1,
            json!({"verdict": "indistinguishable"}),
        ),
        (
            "distinguish balanced-prefixes.yaml 0 010",
            1,
            json!({"verdict": "indistinguishable"}),
        ),
        (
            "distinguish brackets.yaml '(' '(()'",
            3,
            json!({"verdict": "undecided", "suffix": null}),
        ),
        (
            "run ends-with-ab.yaml ab ε abc",
            1,
            json!({"results": [{"word": "ab", "accepted": true}, {"word": "", "accepted": false}, {"word": "abc", "accepted": false}]}),
        ),
        (
            "run door.yaml 'open close' --trace",
            0,
            json!({"results": [{"path": [["shut"], ["ajar"], ["shut"]]}]}),
        ),
        (
            "run re:.* z --alphabet ab",
            1,
            json!({"warnings": ["`z` is not in the alphabet {a, b}, so a word with it is rejected"]}),
        ),
        (
            "convert re:ab* --quotient a --reverse --to regex",
            0,
            json!({"text": "b*\n"}),
        ),
        (
            "convert re:ab* --reverse --quotient a --to regex",
            0,
            json!({"text": "ε\n"}),
        ),
        (
            "convert re:aa* --complement --reverse --determinize --reverse --to regex",
            0,
            json!({"text": "ε\n"}),
        ),
        (
            "convert ends-with-ab-nfa.yaml --determinize",
            0,
            json!({"automaton": {"accept": ["{q0, q2}"]}}),
        ),
        (
            "equiv nowhere.yaml re:a",
            2,
            json!({"error": {"file": "nowhere.yaml", "line": null, "column": null}}),
        ),
        ("equiv re:a", 2, json!({"error": {"file": null}})),
    ] {
        let run = sandbox.run(&format!("{line} --json"));
        assert!(
            run.exit == exit
                && includes(&run.json(), &expected)
                && run.json()["schema"] == 1
                && run.json()["warnings"].is_array(),
            "{line}: {run:?}"
        );
    }
}

#[test]
fn a_users_family_is_proved_or_refuted() {
    let sandbox = sandbox();
    for (language, family, verdict) in [
        ("anbn.yaml", "a^n", "proved"),
        ("anbn.yaml", "a^n --suffix b^i", "proved"),
        ("anbn.yaml", "'a^(2^n)'", "proved"),
        ("anbn.yaml", "'a^(n+1) b' --suffix b^i", "proved"),
        ("anbn.yaml", "'a^n b'", "proved"),
        ("anbn.yaml", "a^n --suffix a^i", "refuted"),
        ("anbn.yaml", "'{ a^n | n > 0 }' --suffix b^i", "proved"),
        (
            "'set:{ a^(2^n) }' --alphabet a",
            "'a^(2^n)' --suffix 'a^(2^i)'",
            "proved",
        ),
        (
            "'set:{ a^n b^n | n >= 2 }' --alphabet ab",
            "a^+ --suffix b^+",
            "proved",
        ),
        ("anbn.yaml", "b^n", "refuted"),
        ("anbn.yaml", "'a^n b^n'", "refuted"),
        ("anbn-up-to-20.yaml", "a^n", "refuted"),
        ("anbn-up-to-20.yaml", "a^n --suffix b^i", "refuted"),
        ("'set:{ a^n b^n | n >= 5 }' --alphabet ab", "a^n", "proved"),
        (
            "'set:{ a^n b^n | n >= 1 }' --alphabet ab",
            "a^n --suffix b^i",
            "proved",
        ),
        (
            "'set:{ a^n b^n | n != 40, n != 41 }' --alphabet ab",
            "a^n --suffix b^i",
            "refuted",
        ),
        (
            "'set:{ w | #a(w) = #b(w) }' --alphabet ab",
            "'(ab)^n'",
            "refuted",
        ),
        ("copies.yaml", "'0^n 1' --suffix '0^i 1'", "proved"),
        ("primes.yaml", "a^n", "proved"),
        ("brackets.yaml", "\"'('^n\"", "proved"),
        ("binary-primes.yaml", "1^n", "undecided"),
    ] {
        let run = sandbox.run(&format!(
            "classes {language} --max-len 1 --json --family {family}"
        ));
        let exit = ["proved", "refuted", "", "undecided"]
            .iter()
            .position(|name| *name == verdict)
            .unwrap();
        assert!(
            run.exit == exit as i32 && run.json()["family_verdict"] == verdict,
            "{language} {family}: {}",
            run.json()["family_reason"]
        );
    }
}

#[test]
fn standard_input_is_an_operand() {
    assert_eq!(
        sandbox()
            .run_with(&["equiv", "-", "short-words.yaml"], "(a(a|b))?")
            .exit,
        0
    );
}

#[test]
fn a_failed_write_leaves_the_old_file_and_no_other() {
    let sandbox = Sandbox::new(&[("out/kept.jff", "old")]);
    sandbox.copy("specs/door.yaml", "door.yaml");
    assert_eq!(sandbox.run("convert door.yaml -o out/kept.jff").exit, 2);
    assert_eq!(
        (
            sandbox.read("out/kept.jff").as_str(),
            std::fs::read_dir(sandbox.path("out")).unwrap().count()
        ),
        ("old", 1)
    );
}

#[test]
fn a_report_never_replaces_an_input() {
    let sandbox = sandbox();
    for line in [
        "equiv eight.yaml re:0 --html ./eight.yaml",
        "classes eight.yaml -o eight.yaml",
        "minimize eight.yaml --explain -o eight.yaml",
    ] {
        assert!(
            sandbox.run(line).exit == 2 && sandbox.read("eight.yaml") == EIGHT,
            "{line}"
        );
    }
    assert_eq!(
        sandbox.run("grade homework/assignment.yaml homework/submissions/s01 --csv homework/multiples-of-3.yaml").exit,
        2
    );
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let sandbox = Sandbox::new(&[]);
    let mut child = sandbox
        .command(&[
            "minimize",
            "re:(a|b)*a(a|b){15}",
            "--to",
            "att",
            "--symbols",
            "table",
        ])
        .spawn()
        .unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!(
        (output.status.code(), &output.stderr[..]),
        (Some(0), &b""[..])
    );
}

#[test]
fn colour_is_only_on_request_and_names_never_reach_the_terminal_raw() {
    let sandbox = Sandbox::new(&[(
        "a.yaml",
        "start: \"\\e[2J\"\naccept: []\ntransitions:\n  \"\\e[2J\": {a: \"\\e[2J\"}\n",
    )]);
    assert!(!sandbox.run("equiv a.yaml re:a").out.contains('\x1b'));
    let coloured = sandbox.run("equiv a.yaml re:a --color always").out;
    assert!(coloured.contains("\x1b[1;31mDifferent") && !coloured.contains("\x1b[2J"));
    for line in [
        "--color equiv a.yaml re:a",
        "equiv --color a.yaml re:a",
        "equiv a.yaml re:a --color",
    ] {
        assert_eq!(sandbox.run(line).out, coloured, "{line}");
    }
}

#[test]
fn pages_are_self_contained_and_keep_names_as_text() {
    let sandbox = Sandbox::new(&[(
        "a.yaml",
        "start: <script>\naccept: []\ntransitions:\n  <script>: {a: <script>}\n",
    )]);
    for command in ["equiv a.yaml re:a", "minimize a.yaml", "classes a.yaml"] {
        sandbox.run(&format!("{command} --html page.html"));
        let page = sandbox
            .read("page.html")
            .replace("http://www.w3.org/2000/svg", "");
        assert!(
            page.contains("<svg")
                && page.contains("&lt;script&gt;")
                && !page.contains("<script")
                && !page.contains("http:"),
            "{command}"
        );
    }
}

#[test]
fn a_picture_never_replaces_the_automaton_that_it_shows() {
    let sandbox = Sandbox::new(&[("a.yaml", "regex: a")]);
    for line in [
        "convert a.yaml --to svg -o a.yaml",
        "minimize a.yaml --to tikz -o ./a.yaml",
        "classes a.yaml --html a.yaml",
    ] {
        assert_eq!(
            (sandbox.run(line).exit, sandbox.read("a.yaml").as_str()),
            (2, "regex: a"),
            "{line}"
        );
    }
}
