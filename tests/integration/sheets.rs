//! `answers.yaml`, and the commands `init`, `template` and `solve`.

use itertools::Itertools;
use serde_json::Value;

use crate::Sandbox;

/// Names and contents.
type Files<'a> = &'a [(&'a str, &'a str)];

const HOMEWORK: &str = "\
alphabet: ab
problems:
  - {id: q1, reference: {regex: 'a*b'}}
  - {id: q2, reference: {regex: 'b*'}}
";
const DFA: &str = "start: q1\naccept: [q2]\ntransitions:\n  q1: {a: q1, b: q2}\n";

fn grade(homework: &str, files: &[(&str, &str)]) -> Vec<Value> {
    let sandbox = Sandbox::new(&[("hw.yaml", homework)]);
    for (name, text) in files {
        sandbox.write(&format!("s/{name}"), text);
    }
    answers(&sandbox, "grade hw.yaml s --json")
}

fn answers(sandbox: &Sandbox, line: &str) -> Vec<Value> {
    let report = sandbox.run(line).json();
    let problems = report["submissions"][0]["problems"].as_array();
    problems.unwrap_or_else(|| panic!("{report}")).clone()
}

fn check(answers: &[Value], statuses: &str, says: &str, case: &str) {
    let got = answers
        .iter()
        .map(|answer| answer["status"].as_str().unwrap());
    assert_eq!(got.format(" ").to_string(), statuses, "{case}: {answers:?}");
    let all = |key: &str| answers.iter().map(|answer| &answer[key]).join(" ");
    let (feedback, warnings) = (all("feedback"), all("warnings"));
    let is_said = feedback.contains(says) || warnings.contains(says);
    assert!(is_said, "{case}: {feedback} {warnings}");
    let has_warnings = warnings.contains('"');
    assert!(!says.is_empty() || !has_warnings, "{case}: {warnings}");
}

#[test]
fn each_entry_is_graded_by_itself() {
    let both = "correct correct";
    let nested = format!("q1:\n    {}\nq2: b*", DFA.replace('\n', "\n    "));
    let dot = "q1: |\n  digraph {\n    s [shape=point]; s -> p; q [shape=doublecircle]\n    \
               p -> p [label=a]; p -> q [label=b]\n  }\n# next\nq2: >\n  b*\n";
    for (sheet, statuses, says) in [
        ("q1: a*b\nq2: b*", both, ""),
        (
            "---\n# mine\nQ1: 'a*b' # easy\r\n\"q 2\": b* # too\n...\n",
            both,
            "",
        ),
        ("\u{feff}  q1: “a*b”\n  q2:b*", both, ""),
        ("q1: [a]*b\nq2: {regex: b*}", both, ""),
        ("q1:\n  regex: a*b\n q2:\n  regex: b*", both, ""),
        ("q1:\n  regex: a*b\nq2\n  regex: b*", both, ""),
        ("q1:\n  S -> aS | B\n  B -> b\nq2: regex: b*", both, ""),
        (
            "q1: |\n  state a b\n  ->p   p q\n  *q    - -\nq2: b*",
            both,
            "",
        ),
        ("```yaml\nq1: a*b\nq2: b*\n```\n", both, ""),
        (&nested, both, ""),
        (dot, both, ""),
        (
            r#"{"q1": {"regex": "a*b", "name": "}, \""}, "q2": "b*"}"#,
            both,
            "",
        ),
        (
            "{\n\t\"q1\": \"a*b\",\n\t\"q2\": {\n\t\t\"regex\": \"b*\"\n\t},\n}",
            both,
            "",
        ),
        ("{\n \"q1\": \"a*b\"\n \"q2\": \"b*\"\n}", both, ""),
        (
            "{\n \"q1\": {\"regex\": \"a*b,\n \"q2\": \"b*\"\n}",
            "unreadable correct",
            "Line",
        ),
        ("q1: {regex: \"a*b\nq2: b*", "unreadable correct", "Line"),
        ("q1: \"a*b\nq2: b*", "unreadable correct", "Line"),
        (
            "q1: a*b\n\nq2:\n  # try\n  regex: \"(b\"",
            "correct unreadable",
            "Line 5",
        ),
        ("q1: a*b\n\nq2: |\n  (b", "correct unreadable", "Line 4"),
        (
            "{\"q1\": \"a*b\",\n\n\"q2\": \"(b\"}",
            "correct unreadable",
            "Line 3",
        ),
        ("q1: a*b\n|a\nq2: b*", "unreadable correct", ""),
        ("q1: ab\nq2: b*", "wrong correct", "rejects b"),
        ("q1: # later\nq2: null", "missing missing", "is blank"),
        (
            "q1:\n  regex: \"…\"\nq2: b* # …",
            "missing correct",
            "to fill in",
        ),
        ("q1: a*b\nq3: b*", "correct missing", "`q3` (line 2)"),
        ("q1: a*b\nq2: b*\nname: me", both, "`name` (line 3)"),
        ("q1: a*b\nq2: b*\nq1:   a*b\nq2:", both, ""),
        ("q1: a*b\nq2: b*\nq1: ab", "unreadable correct", "line 3 of"),
        (
            "q1: {let: {A: ../hw.yaml}, language: A}",
            "unreadable missing",
            "",
        ),
        ("", "missing missing", "has no entry"),
    ] {
        check(
            &grade(HOMEWORK, &[("answers.yaml", sheet)]),
            statuses,
            says,
            sheet,
        );
    }
}

#[test]
fn a_sheet_stands_beside_other_files() {
    let sheet = "q1:\n  regex: a*b\nq2: b*\n";
    let large = format!("{sheet}{}", "#\n".repeat(1 << 19));
    let both = "correct correct";
    let cases: &[(Files, &str, &str)] = &[
        (&[("hw3_Answers (1).YML", sheet)], both, ""),
        (&[("deep/answers-2.json.txt", sheet)], both, ""),
        (
            &[("answers.yaml", sheet), ("answers-1.yaml", sheet)],
            both,
            "",
        ),
        (
            &[("answers.yaml", sheet), ("q1.yaml", "regex: a*b")],
            both,
            "",
        ),
        (&[("answers.yaml", sheet), ("q1.png", "picture")], both, ""),
        (
            &[("answers.yaml", sheet), ("q1.txt", "ab")],
            "unreadable correct",
            "none is graded",
        ),
        (
            &[("answers.yaml", "q1: …\nq2: b*"), ("q1.yaml", DFA)],
            both,
            "",
        ),
        (
            &[("answers.yaml", &large), ("q1.yaml", DFA)],
            "correct unreadable",
            "limit",
        ),
        (&[("notes.yaml", sheet)], both, "taken for answers.yaml"),
    ];
    for (files, statuses, says) in cases {
        check(&grade(HOMEWORK, files), statuses, says, files[0].0);
    }
}

#[test]
fn a_file_that_answers_one_problem_by_its_name_still_does() {
    for (keys, name, text) in [
        ("id: answers", "answers.yaml", DFA),
        ("id: s", "answers.json", r#"{"regex": "a*b"}"#),
        ("id: 1", "answers-1.yaml", DFA),
        ("id: start, file: '*.yaml'", "answers.yaml", DFA),
        ("id: q1, file: '*.yaml'", "answers.yaml", DFA),
        // These are sheets all the same.
        ("id: 1", "answers-1.yaml", "1: a*b"),
        ("id: q1, file: '*.yaml'", "answers.yaml", "q1: a*b"),
    ] {
        let homework = format!("problems: [{{{keys}, reference: {{regex: 'a*b'}}}}]");
        check(&grade(&homework, &[(name, text)]), "correct", "", keys);
    }
}

#[test]
fn a_hash_that_may_be_a_symbol_is_not_dropped() {
    let homework = "problems: [{id: q1, reference: {regex: 'a#a'}}]";
    for (sheet, status, says) in [
        ("q1: a #a", "unreadable", "quotes"),
        ("q1: 'a #a'", "correct", "read as a symbol"),
    ] {
        check(
            &grade(homework, &[("answers.yaml", sheet)]),
            status,
            says,
            sheet,
        );
    }
}

const AWKWARD: &str = r#"
name: "Week\n1"
alphabet: ab
problems:
  - {id: "1: a", name: First, description: "Two\nlines: here", reference: {regex: abbabba}}
  - {id: 2.1, require: dfa, reference: {start: secret, accept: [], transitions: {secret: {a: secret}}}}
  - {id: "no", require: regex, reference: {regex: 'b*'}}
  - {id: q4, require: fooling-set, reference: {language: "{ a^n b^n }"}}
"#;

#[test]
fn the_template_asks_all_and_answers_nothing() {
    let sandbox = Sandbox::new(&[("hw.yaml", AWKWARD)]);
    assert_eq!(sandbox.run("template hw.yaml -o s/answers.yaml").exit, 0);
    let text = sandbox.read("s/answers.yaml");
    assert!(
        text.contains("# First (1 point)\n# Two\n# lines: here\n"),
        "{text}"
    );
    for secret in ["abbabba", "secret", "a^n b^n"] {
        assert!(!text.contains(secret), "{text}");
    }
    let graded = answers(&sandbox, "grade hw.yaml s --json");
    check(&graded, "missing missing missing missing", "", &text);

    sandbox.write(
        "s/answers.yaml",
        text.replace("\n  regex: \"…\"", "\n  regex: \"b*\""),
    );
    let graded = answers(&sandbox, "grade hw.yaml s --json");
    check(&graded, "missing missing correct missing", "", &text);
    assert_eq!(sandbox.run("template hw.yaml -o hw.yaml").exit, 2);
    assert_eq!(sandbox.read("hw.yaml"), AWKWARD);
}

#[test]
fn the_template_states_each_alphabet() {
    let mixed = HOMEWORK.replace("id: q2,", "id: q2, alphabet: bc,");
    let sandbox = Sandbox::new(&[("one.yaml", HOMEWORK), ("mixed.yaml", &mixed)]);
    for (name, alphabets) in [("one", "{a, b}."), ("mixed", "{a, b}. {b, c}.")] {
        let text = sandbox.run(&format!("template {name}.yaml")).out;
        let mut stated = text
            .lines()
            .filter_map(|line| line.strip_prefix("# The alphabet is "));
        assert_eq!(stated.join(" "), alphabets);
    }
}

#[test]
fn a_model_answer_is_correct_or_is_said_to_be_lacking() {
    let sandbox = Sandbox::new(&[("hw.yaml", AWKWARD)]);
    let run = sandbox.run("solve hw.yaml --json");
    let solution = run.json();
    let unsolved = solution["unsolved"].as_array().unwrap();
    assert_eq!(run.exit, if unsolved.is_empty() { 0 } else { 3 });
    sandbox.write("s/answers.yaml", solution["text"].as_str().unwrap());
    for answer in answers(&sandbox, "grade hw.yaml s --json") {
        let is_solved = !unsolved.contains(&answer["id"]);
        assert_eq!(
            answer["status"],
            if is_solved { "correct" } else { "missing" }
        );
    }
}

#[test]
fn init_starts_a_sound_assignment_and_replaces_nothing() {
    let sandbox = Sandbox::new(&[("mine.yaml", "mine")]);
    assert_eq!(sandbox.run("init").exit, 0);
    assert_eq!(
        sandbox.run("init -o -").out,
        sandbox.read("assignment.yaml")
    );
    let template = sandbox.run("template assignment.yaml");
    assert_eq!((template.exit, template.err.as_str()), (0, ""));
    assert_eq!(sandbox.run("init").exit, 2);
    assert_eq!(sandbox.run("init -o mine.yaml").exit, 2);
    assert_eq!(sandbox.read("mine.yaml"), "mine");
    assert_eq!(
        sandbox.run("init -o new/hw.yaml --json").json()["file"],
        "new/hw.yaml"
    );
    assert_eq!(sandbox.read("new/hw.yaml"), sandbox.read("assignment.yaml"));
}

#[test]
fn the_form_and_the_key_replace_themselves_but_not_each_other() {
    let sandbox = Sandbox::new(&[]);
    sandbox.copy("specs/homework", ".");
    for (command, other) in [("template", "solve"), ("solve", "template")] {
        let file = format!("{command}/answers.yaml");
        for _ in 0..2 {
            assert_eq!(
                sandbox
                    .run(&format!("{command} assignment.yaml -o {file}"))
                    .exit,
                0
            );
        }
        let written = sandbox.read(&file);
        let run = sandbox.run(&format!("{other} assignment.yaml -o {file}"));
        assert!(run.exit == 2 && run.err.contains("replace"), "{run:?}");
        assert_eq!(sandbox.read(&file), written);
    }
}

#[test]
fn the_sample_sheet_is_solved_and_its_submissions_are_what_they_say() {
    let sandbox = Sandbox::new(&[]);
    sandbox.copy("specs/sheet", ".");
    let solved = sandbox.run("solve assignment.yaml -o submissions/model/answers.yaml");
    // No grammar is found for a set-builder that is not regular.
    assert!(solved.exit == 3 && solved.err.contains("q4"), "{solved:?}");
    let graded = sandbox.run("grade assignment.yaml submissions --batch --json");
    for submission in graded.json()["submissions"].as_array().unwrap() {
        for problem in submission["problems"].as_array().unwrap() {
            let expected = match submission["student"].as_str().unwrap() {
                "wrong" => "wrong",
                "model" if problem["id"] == "q4" => "missing",
                _ => "correct",
            };
            assert_eq!(problem["status"], expected, "{problem}");
        }
    }
}

#[test]
fn the_assignments_alphabet_tells_markup_from_symbols() {
    let picture = "\\begin{tikzpicture}[->]\n\\node[state,initial] (p) {p};\n\
        \\node[state,accepting] (q) {q};\n\\path (p) edge node {$b$} (q)\n\
        (p) edge[loop] node {LABEL} ();\n\\end{tikzpicture}\n";
    let homework = "alphabet: ab\nproblems: [{id: q1, reference: {regex: '(a|b)*b'}}]";
    for (name, text, status) in [
        (
            "q1.tex",
            picture.replace("LABEL", "$\\Sigma$").as_str(),
            "correct",
        ),
        (
            "q1.tex",
            &picture.replace("LABEL", "$\\Sigma - \\{a\\}$"),
            "wrong",
        ),
        ("q1.txt", "$(a \\cup b)^*b$", "correct"),
        ("q1.md", "`(a|b)*b`\n", "correct"),
        ("answers.yaml", "q1: $\\{a,b\\}^*b$", "correct"),
        ("answers.yaml", "q1:\n  regex: '$(a|b)^*b$'", "correct"),
        ("answers.yaml", "q1: $a^*b$", "wrong"),
    ] {
        check(&grade(homework, &[(name, text)]), status, "", text);
    }
}

#[test]
fn the_only_key_of_an_answer_may_be_left_out() {
    let homework = "alphabet: ab\nproblems:\n\
        - {id: q1, ask: classes, reference: {regex: 'a*ba*'}}\n\
        - {id: q2, ask: trace, word: b, given: {start: p, accept: [q], transitions: {p: {b: q}}}}";
    for (text, statuses, says) in [
        ("q1: ε, b, bb\nq2: [[p], [q]]", "correct correct", ""),
        ("q1: [a, aa, b]\nq2: [[p], [p]]", "wrong wrong", ""),
        (
            "q1: no idea\nq2: {trce: [p, q]}",
            "unreadable unreadable",
            "classes",
        ),
    ] {
        check(
            &grade(homework, &[("answers.yaml", text)]),
            statuses,
            says,
            text,
        );
    }
}

/// Each line of `cases` is an entry for the sample sheet, its status and score, and a part of its
/// feedback, with ` ¦ ` between them. `⏎` begins an indented line.
fn expect_of_sample(cases: &str) {
    let sandbox = Sandbox::new(&[]);
    sandbox.copy("specs/sheet", ".");
    let lines = cases.trim().lines();
    let cases = lines
        .map(|line| line.trim().split(" ¦ ").collect_vec())
        .collect_vec();
    for (at, case) in cases.iter().enumerate() {
        sandbox.write(
            &format!("c/s{at:02}/answers.yaml"),
            case[0].replace('⏎', "\n  "),
        );
    }
    let report = sandbox.run("grade assignment.yaml c --batch --json").json();
    let mut faults = Vec::new();
    for (at, case) in cases.iter().enumerate() {
        let id = case[0].split(':').next().unwrap();
        let problems = report["submissions"][at]["problems"].as_array().unwrap();
        let got = problems.iter().find(|problem| problem["id"] == id).unwrap();
        faults.extend(crate::misgraded(case, got));
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn answers_are_read_as_people_type_them() {
    expect_of_sample(
        r#"
        q10:⏎rounds:⏎- {A,B,C,D} {E} # first⏎- {A,B,C} {D} {E}⏎- {A}, {B,C}, {D}, {E} ¦ correct 4
        q10:⏎rounds: [{A,B,C,D} {E}, {A,B,C}{D}{E},⏎  "{A} {B,C} {D} {E}"] ¦ correct 4
        q10:⏎{A,B,C,D} {E}⏎{A,B,C} {D} {E}⏎{A} {B,C} {D} {E} ¦ correct 4
        q10: {A,B,C,D} {E}; {A,B,C} {D} {E}; {A} {B,C} {D} {E} ¦ correct 4
        q10:⏎- [A,B,C,D] [E]⏎- [A,B,C] [D] [E]⏎- [A] [B,C] [D] [E] ¦ correct 4
        q10: {A,B,C,D} {E} ¦ wrong 1.33 ¦ still splits
        q10:⏎- {A,B,C,D} {E}⏎- {A,X} {E} ¦ unreadable 0 ¦ Line 3: the automaton has no state `X`
        q6: {s} {s,t,u} {s,v} {s,t,u} {s,v} ¦ correct 4
        q6:⏎trace: {s}, {s,t,u}, {s,v}, {s,t,u}, {s,v} ¦ correct 4
        q6: [{s} {s,t,u} {s,v} {s,t,u} {s,v}] ¦ correct 4
        q11:⏎{p,q}: b⏎{p,r}: b⏎{q,r}: "="⏎{p,s}: ε⏎{q,s}: ε⏎{r,s}: ε ¦ correct 4
        q9:⏎p: { w | #b(w) = 0 }⏎q: { w : #b(w) = 1 } # one⏎r: { w | #b(w) > 1 } ¦ correct 4
        q5: a ¦ correct 4
        q5: "abab" ¦ correct 4
        q5: ε ¦ wrong 0 ¦ in both
        q5: no ¦ unreadable 0 ¦ equal:
        q12: a ¦ correct 4
        q12: ε ¦ wrong 0
        q3:⏎grammar:⏎  - S -> aS | bA⏎  - A -> aA | ε ¦ correct 4
        q3:⏎- S -> aS | bA⏎- "A -> aA | ε" ¦ correct 4
        q3: [S -> aS, S -> bA, A -> aA | ε] ¦ correct 4
        q3: [S -> aS, bA] ¦ unreadable 0 ¦ not a rule
        q4: {grammar: ["S -> aSbb", "S -> ε"]} ¦ correct 4
        "#,
    );
    let homework = "alphabet: '01'\nproblems:\n\
        - {id: q1, ask: equal, reference: {regex: '010'}, given: {regex: '10'}}\n\
        - {id: q2, ask: distinguish, reference: {regex: '0001'}, words: [0, 1]}";
    let graded = grade(homework, &[("answers.yaml", "q1: 010\nq2: '001'")]);
    check(&graded, "correct correct", "", "words of digits");
}

#[test]
fn an_unfinished_entry_earns_what_is_filled_in() {
    expect_of_sample(
        r#"
        q1:⏎in: [b, ab]⏎out: [a, …] ¦ wrong 3 ¦ only what is filled in
        q1:⏎in: [b, ab]⏎out: […] ¦ missing 0 ¦ to fill in
        q6: {trace: [[s], [s, t, u], [s, v], […], […]]} ¦ wrong 2
        q6: {trace: [[s], […], […], […], […]]} ¦ missing 0 ¦ to fill in
        q9:⏎p: a*⏎q: "…"⏎r: "…" ¦ wrong 1.33 ¦ no invariant
        q10: ["{A,B,C,D} {E}", "{A,B,C} {D} {E}", …] ¦ wrong 2.66
        q11:⏎"p, q": b⏎"p, r": b⏎"q, r": "="⏎"p, s": … ¦ wrong 2 ¦ nothing for
        q7:⏎start: p⏎accept: [pr]⏎transitions:⏎  p: {a: p, b: pq}⏎  pq: {a: "{…}", b: pq} ¦ wrong 1.33
        q7:⏎start: p⏎accept: ["{…}"]⏎transitions:⏎  p: {a: p, b: pq} ¦ missing 0 ¦ to fill in
        q13: [ε, b, …] ¦ missing 0 ¦ to fill in
        q2: "a*…" ¦ missing 0 ¦ to fill in
        "#,
    );
}

#[test]
fn the_blank_form_of_every_kind_earns_nothing() {
    let sandbox = Sandbox::new(&[]);
    sandbox.copy("specs/sheet", ".");
    sandbox.run("template assignment.yaml -o s/answers.yaml");
    let graded = answers(&sandbox, "grade assignment.yaml s --json");
    check(&graded, &["missing"; 15].join(" "), "", "the blank form");
}

#[test]
fn prose_that_may_change_a_table_is_not_passed_over_in_silence() {
    let barred = "| | a | b |\n|---|---|---|\n| ->p | p | q |\n| *q | - | - |\n";
    let aligned = "     a b\n->p  p q\n*q   - -\n";
    for (text, says) in [
        (format!("{barred}\nAlso p accepts.\n"), "not line 6"),
        (format!("Missing moves loop.\n\n{barred}"), "not line 1"),
        (
            format!("All states are accepting too\n{aligned}"),
            "not line 1",
        ),
        (format!("Here is my DFA.\n\n{barred}\nStart: p\n"), ""),
    ] {
        let graded = grade(HOMEWORK, &[("q1.md", &text), ("q2.txt", "b*")]);
        check(&graded, "correct correct", says, &text);
    }
}
