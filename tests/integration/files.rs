//! Each format, saved in the ways that people save it, gives the language of a clean file, or a message that names the cause.

use nerode::{Comparison, Language};

const JFLAP_STATES: &str =
    r#"<state id="4" name="q"><initial/></state><state id="0" name="q"><final/></state>"#;

/// Files for (0|1)*1, and the mark that begins a comment in each.
const SAMPLES: [(&str, &str); 13] = [
    (
        "name: ímpar\nstart: p\naccept: [é]\ntransitions:\n  p: {0: p, \"1\": é}\n  é: {0: p, 1: é}\n",
        "#",
    ),
    (
        "Q: {p, q}\nInput_Symbols: 0, 1\nInitial-State: p\nF: q\nδ:\n  - [p, \"0, 1\", p]\n  - {from: p, read: 1, to: q}\n",
        "#",
    ),
    ("regex: \"(0 ∪ 1)*1\"\n", "#"),
    (
        "alphabet: \"01\"\ngrammar: |\n  S -> 0S | 1S\n    | 1\n",
        "#",
    ),
    (
        "{\n\t\"initial_state\": 0,\n\t\"final_states\": [1],\n\t\"transitions\": {\"0\": {\"0\": 0, \"1\": [0, 1]}}\n}\n",
        "",
    ),
    (
        "{\"type\": \"NFA \", \"nfa\": {\"transitions\": {\"s\": {\"0\": [\"s\"], \"1\": [\"s\", \"t\"]}, \"t\": {\"\": [\"u\"]}}, \"startState\": \"s\", \"acceptStates\": [\"u\"]}, \"transitions\": []}\n",
        "",
    ),
    ("(0|1)*1\n", ""),
    (
        "digraph {\n  \"\" [shape=none]\n  node [shape=doublecircle]; q\n  node [shape=circle]\n  \"\" -> start [label=\"start\"]\n  start -> start [label=\"0, 1\"]\n  start -> {q} [label=1]\n}\n",
        "//",
    ),
    (
        "states = {p,q,r}\ninput_alphabet = {0,1}\nstart_state = p\naccept_states = {r}\ndelta =\n  p,0 -> p;\n  p,1 -> {p,q};\n  q, -> r;\n",
        "//",
    ),
    (
        "@NFA-explicit\n%Alphabet-auto\n%Initial p\n%Final q\np 0 p\np 1 p\np 1 q\n",
        "#",
    ),
    (
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<structure>&#13;\n<type>fa</type>\n<state id=\"4\"><initial/></state>\n<state id=\"0\" name=\"é\"><final/></state>\n<transition><from>4</from><to>4</to><read>[0-1]</read></transition>\n<transition><from>4</from><to>0</to><read>1</read></transition>\n</structure>\n",
        "",
    ),
    (
        "<structure><type>re</type>\n<expression>(0+1+!)*1</expression></structure>\n",
        "",
    ),
    (
        "<structure type=\"grammar\"><structure type=\"start_var\"><value>S</value></structure>\n<structure type=\"production_set\"><production><rhs/><lhs>A</lhs></production>\n<production><rhs>0S</rhs><lhs>S</lhs></production><production><rhs>1S</rhs><lhs>S</lhs></production>\n<production><rhs>1A</rhs><lhs>S</lhs></production></structure></structure>\n",
        "",
    ),
];

fn assert_reads_as(content: impl AsRef<[u8]>, regex: &str) -> Vec<String> {
    let shown = String::from_utf8_lossy(content.as_ref()).into_owned();
    let language = Language::parse(content).unwrap_or_else(|error| panic!("{error}\n{shown}"));
    assert_eq!(
        language
            .equivalent_to(&Language::regex(regex).unwrap())
            .unwrap(),
        Comparison::Holds,
        "{shown}"
    );
    language.warnings()
}

fn jflap(label: &str) -> String {
    format!(
        "<structure><type>fa</type><automaton>{JFLAP_STATES}\n<transition><from>4</from><to>0</to><read>{label}</read></transition></automaton></structure>"
    )
}

#[test]
fn however_a_sample_is_saved_it_has_the_same_language() {
    for (text, comment) in SAMPLES {
        let utf16 = |mark: &str, order: fn(u16) -> [u8; 2]| {
            format!("{mark}{text}")
                .encode_utf16()
                .flat_map(order)
                .collect::<Vec<u8>>()
        };
        let (legacy, _, is_lossy) = encoding_rs::WINDOWS_1252.encode(text);
        let mut quotes = ['“', '”'].into_iter().cycle();
        let curly = |c: char| if c == '"' { quotes.next().unwrap() } else { c };
        let texts = [
            text.to_owned(),
            format!("\u{feff}{text}"),
            text.replace('\n', "\r\n"),
            text.replace('\n', "\r"),
            text.replace('\n', "  \n\n"),
            text.trim_end().to_owned(),
            format!("```yaml\n{text}```\n"),
            format!("\n\n{text}\x1a"),
            text.replace('é', "e\u{301}"),
            text.replace(' ', "\u{a0}"),
            text.replace('*', "∗").replace("->", "–>"),
            text.chars().map(curly).collect(),
            if comment.is_empty() {
                text.to_owned()
            } else {
                format!("{comment} Homework 3: my answer\n{text}")
            },
        ];
        let bytes = [
            utf16("\u{feff}", u16::to_le_bytes),
            utf16("\u{feff}", u16::to_be_bytes),
            utf16("", u16::to_le_bytes),
        ];
        for content in texts
            .map(String::into_bytes)
            .into_iter()
            .chain(bytes)
            .chain((!is_lossy).then(|| legacy.to_vec()))
        {
            assert_reads_as(content, "(0|1)*1");
        }
    }
}

#[test]
fn a_title_line_is_pointed_at() {
    for (text, _) in SAMPLES.into_iter().chain([("0 1 a\n1\n", "")]) {
        let error = Language::parse(format!("Homework 3\n{text}")).expect_err(text);
        assert!(
            ["title", "before the XML"]
                .iter()
                .any(|cause| error.to_string().contains(cause)),
            "{error}\n{text}"
        );
    }
}

#[test]
fn what_is_unusual_is_read_as_meant_and_what_is_doubtful_is_said() {
    let version_8 = r#"<structure type="editor_panel"><structure type="transition_graph"><structure type="fsa">
        <structure type="transition_set"><fsa_trans><input>a</input><from><id>1</id></from><to><id>1</id></to></fsa_trans></structure>
        <structure type="start_state"><state><name>x</name><id>1</id></state></structure>
        <structure type="state_set"><state><name>x</name><id>1</id></state></structure>
        <structure type="final_states"><state><id>1</id></state></structure></structure>
        <state_point_map><state_point><state>7</state></state_point></state_point_map></structure></structure>"#;
    for (content, regex, warning) in [
        (
            "start: 0\naccept: [1.00]\ntransitions:\n  0: {x: 00}\n  00: {x: no}\n  no: {x: null}\n  null: {x: 1.0}\n  1.0: {x: 1.00}\n",
            "x{5}",
            "",
        ),
        (
            "words: [010, 1e3, +1, \"\", eps, 0000000000000000000000000000000000000000001]",
            "010|1e3|'+'1|ε|0{42}1",
            "",
        ),
        (
            "start: p\naccept: [q]\ntransitions:\n  p: &row {a: q}\n  q: *row\n",
            "aa*",
            "",
        ),
        (
            "{\"start\": \"p\", \"accept\": \"p\", \"transitions\": {\"p\": {\"\\ud83d\\ude00\": \"p\"}}}",
            "😀*",
            "",
        ),
        ("name: “Even” words\nregex: (aa)*\n", "(aa)*", ""),
        (
            "author: s01\nregex: a\n",
            "a",
            "`author` means nothing here",
        ),
        ("regex: a # b\n", "a", "only `a` is read"),
        (
            "start: p\naccept: [z]\ntransitions:\n  p: {a: p}\n",
            "∅",
            "no transition mentions the state `z`",
        ),
        (
            "start: even\naccept: [even]\ntransitions:\n  even: {a: odd}\n  odd: {a: evn}\n",
            "ε",
            "did you mean `even`?",
        ),
        (
            "alphabet: [a, ε]\nstart: p\naccept: [p]\ntransitions:\n  p: {a: p}\n",
            "a*",
            "a symbol here",
        ),
        ("grammar: S -> aS | B", "a*B", "`B` has no rule"),
        (
            "3\t5\t1\t1\n5\t3\t2\t2\t0\n5\t4000000000\t0\t0\n4000000000 0.0\n",
            "1(21)*",
            "read as ε",
        ),
        ("0 1 open\n1 0 <eps>\n1\n", "'open'^+", ""),
        (
            "digraph { i [shape=point]; i -> 1; 1 -> 2, 3 [label=\"a\\n&epsilon;\"]; 3 [peripheries=2]; 2 -> 1 [style=invis] }",
            "a?",
            "",
        ),
        (version_8, "a*", ""),
        (&jflap("ab"), "ab", ""),
        (&jflap(","), "','", ""),
        (&jflap(""), "ε", ""),
        (&jflap("λ"), "ε", "an ε-move"),
        (&jflap("0, 1"), "0|1", "a choice"),
        (&jflap("b,"), "b", "stray"),
        (&jflap("b "), "b", "stray"),
        (&jflap("a-c"), "'a-c'", "letter by letter"),
    ] {
        let warnings = assert_reads_as(content, regex);
        assert!(
            warnings.concat().contains(warning) && warnings.is_empty() == warning.is_empty(),
            "{content}: {warnings:?}"
        );
    }
}

#[test]
fn strict_jflap_reads_a_label_letter_by_letter() {
    assert_eq!(
        crate::Sandbox::new(&[("a.jff", &jflap("0,1"))])
            .run("run a.jff 0,1 --jflap-strict")
            .exit,
        0
    );
}

#[test]
fn each_fault_has_its_own_message_and_place() {
    let rows = |row: &str| format!("start: p\naccept: [p]\ntransitions:\n{row}\n");
    for (content, line, column, says) in [
        ("regex: [ab]*a\n", 1, 0, "quote it: regex: \"[ab]*a\""),
        ("regex: [ab]\n", 1, 8, "quote it"),
        ("regex: *a\n", 1, 8, "quote it"),
        ("regex: &a b\n", 1, 8, "anchor"),
        ("regex: !a\n", 1, 0, "quote it"),
        ("alphabet: [a, \"#\"]\nregex: a # a\n", 2, 8, "comment"),
        ("regex: \"a\\(b\"\n", 1, 0, "single quotes"),
        ("regex: \"a\\\\*(b\"\n", 1, 13, "never closed"),
        ("regex:a*\n", 1, 1, "add the space"),
        (
            "alphabet: ab\nlanguage: { a^n b^n | n >= 0 }\n",
            2,
            11,
            "quote it: language: \"{ a^n b^n | n >= 0 }\"",
        ),
        (
            "alphabet: ab\nlanguage: { w | #a(w) = #b(w) }\n",
            2,
            11,
            "quote it",
        ),
        ("language: \"{ w w }\"\n", 1, 12, "needs its alphabet"),
        (
            "alphabet: ab\nlanguage: >\n  { a^n |\n    n >> 0 }\n",
            4,
            8,
            "expected a number",
        ),
        (
            "alphabet: ab\ngrammar: |\n  S -> aS\n  S -> c\n",
            4,
            8,
            "not in the alphabet",
        ),
        ("grammar:\n  S -> aT\n  T -> b\n", 2, 0, "grammar: |"),
        ("regex: a\nwords: [a]\n", 2, 1, "both"),
        (
            "regex: a\n---\nregex: b\n",
            2,
            1,
            "more than one YAML document",
        ),
        ("words: ab, aa\n", 1, 8, "brackets"),
        (
            "start: p\nacept: [p]\ntransitions: {}\n",
            2,
            1,
            "did you mean `accept`?",
        ),
        (
            "start: p\ninitial: q\naccept: []\ntransitions: {}\n",
            2,
            1,
            "given twice",
        ),
        ("start: p\ntransitions: {}\n", 1, 1, "`accept` is missing"),
        ("start: p\naccept:\ntransitions: {}\n", 2, 0, "[] for none"),
        (
            "start: p\naccept: p, q\ntransitions:\n  p: {a: q}\n",
            2,
            9,
            "write [p, q]",
        ),
        (
            "start: p\naccept: [p q]\ntransitions:\n  p: {a: q}\n",
            2,
            10,
            "write [p, q]",
        ),
        (
            "states: [even, odd]\nstart: even\naccept: []\ntransitions:\n  odd: {a: evn}\n",
            5,
            12,
            "did you mean `even`?",
        ),
        (&rows("  p: {0:p, 1:p}"), 4, 7, "add the space"),
        (&rows("  p:{a: p}"), 4, 3, "add the space"),
        (&rows("\tp: {a: p}"), 4, 1, "tab"),
        (&rows("  p: {a, b: p}"), 4, 7, "\"a, b\": q1"),
        (&rows("  p: {a: p, a: q}"), 4, 13, "[q0, q1]"),
        (&rows("  p: {a: p}\n  p: {b: p}"), 5, 3, "one row"),
        (&rows("  p: {a: p\n  q: {b: p}"), 4, 6, "not closed"),
        (&rows("  p: {#: p}"), 4, 0, "quote"),
        (&rows("  p: {a|b: p}"), 4, 7, "commas"),
        (&rows("  p: {[a, b]: p}"), 4, 0, "a key cannot be a list"),
        (&rows("  p: {a: [p, q]}\ntype: dfa"), 4, 14, "one target"),
        (&rows("  p: {ε: p}\ntype: DFA"), 4, 7, "no ε-moves"),
        (
            &rows("  p: {c: p}\nalphabet: ab"),
            4,
            7,
            "not in the alphabet",
        ),
        (&jflap("0..9"), 2, 0, "a strict reading"),
        (&jflap("[digit]"), 2, 0, "from `q` to `q`"),
        (&jflap("a+"), 2, 0, "looks like a regex"),
        (
            &jflap("a").replace("<to>0", "<to>7"),
            2,
            0,
            "no state with the id `7`",
        ),
        (
            &jflap("a").replace("id=\"0\"", "id=\"4\""),
            1,
            0,
            "used twice",
        ),
        (
            &jflap("a").replace("<initial/>", ""),
            1,
            0,
            "no initial state",
        ),
        (&jflap("a").replace(">fa<", ">pda<"), 1, 12, "pushdown"),
        (&jflap("a").replace("</structure>", ""), 0, 0, "cut short"),
        ("digraph {\n}\n", 1, 1, "start"),
        (
            "digraph {\n  start [shape=point]; start -> a\n  a -> b\n}\n",
            3,
            3,
            "no label",
        ),
        ("0 1 a b\n1\n", 1, 7, "transducer"),
        ("0 1 a a 0.5\n1\n", 1, 9, "weight"),
        ("@NFA-bits\n%Initial q\n", 1, 1, "@NFA-bits"),
        (
            "states = {p}\nstart_state = p\naccept_states = {q}\ndelta =\n",
            3,
            18,
            "no state `q`",
        ),
        ("%PDF-1.7\n", 0, 0, "a PDF"),
        ("PK\x03\x04word/", 0, 0, "Word"),
        ("{\\rtf1 a}", 0, 0, "RTF"),
        ("<!DOCTYPE html><html>", 0, 0, "web page"),
        (" \n", 0, 0, "empty"),
    ] {
        let error = Language::parse(content).expect_err(content);
        let is_placed = (line == 0 || error.line() == Some(line))
            && (column == 0 || error.column() == Some(column));
        assert!(
            is_placed && error.to_string().contains(says) && !error.is_undecided(),
            "{content}\n{error}"
        );
    }
}

#[test]
fn all_errors_come_at_once_and_stay_short() {
    let line = format!("  p: {{a: one, {}b: two, c: three}}\n", " ".repeat(1 << 20));
    let run = crate::Sandbox::new(&[(
        "a.yaml",
        &format!("states: [p]\nstart: p\naccept: []\ntransitions:\n{line}"),
    )])
    .run("minimize a.yaml");
    assert!(
        run.err.matches("there is no state").count() == 3 && run.err.len() < 2500,
        "{}",
        run.err
    );
}
