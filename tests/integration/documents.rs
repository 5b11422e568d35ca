//! Telling formats apart, and automata inside documents.

use nerode::{Comparison, Language, Options};

use crate::Sandbox;

const GRAPH: &str = "digraph { s [shape=point]; q [shape=doublecircle]; s -> p; p -> q [label=a] }";
const TWO: &str = "# One\n```regex\na*\n```\n# Two\n```yaml\nregex: b*\n```\n";

#[test]
fn what_is_not_read_is_named() {
    for (content, says) in [
        ("[0]\na,[0]->[1]\n[1]\n", "RABIT"),
        (
            "Ops a:1 x:0\nAutomaton A\nStates p\nTransitions\nx -> p\n",
            "Timbuk",
        ),
        ("HOA: v1\nStates: 1\nStart: 0\n", "HOA"),
        (
            "never { /* p */\nT0: if\n:: (p) -> goto T0\nfi;\n}",
            "never claim",
        ),
        ("(START) |- 0\n0 a 1\n1 -| (FINAL)\n", "Grail"),
        ("@DFA 1\n0 a 1\n", "FAdo"),
        ("@startuml\n[*] --> p\n@enduml\n", "PlantUML"),
        ("<mxfile host=\"x\"><diagram/></mxfile>", "draw.io"),
        ("<?xml version=\"1.0\"?>\n<graphml></graphml>", "GraphML"),
        ("<svg></svg>", "SVG"),
        (
            "{\"cells\": [], \"nbformat\": 4,\n\"language\": \"python\"}",
            "notebook",
        ),
        (
            "import re\ndef f(w) -> bool:\n  return True\n",
            "source code",
        ),
        ("I ran out of time for this one.", "prose"),
        ("p, a -> q\nq, b -> p\n", "list of transitions"),
        ("-> a", "left side"),
        ("My final answer: a*", "key"),
        ("one two\nthree\n", "no known format"),
        ("Text\n```sh\nls *\n```\n", "known format"),
        ("Text\n```\nHOA: v1\nStates: 1\n```\n", "HOA"),
    ] {
        let error = Language::parse(content).expect_err(content).to_string();
        assert!(error.contains(says), "{content}\n{error}");
    }
}

#[test]
fn expressions_and_blocks_are_told_by_content() {
    let options = Options::default().with_alphabet("ab");
    for (content, regex) in [
        (r"\{ a^n \mid n \geq 1 \}", "aa*"),
        (r"$L = \left\{ w : |w| = 1 \right\}$", "a|b"),
        (r"\{a,b\}^* \cdot a", "(a|b)*a"),
        ("{a}^* ∪ { b^n | n > 0 }", "a*|b*"),
        (r"S \to aS \mid b", "a*b"),
        (
            "\\begin{align*}\nS &\\to aS \\\\\n&\\mid b\n\\end{align*}",
            "a*b",
        ),
        ("S ::= aS | b", "a*b"),
        ("# Note: the start is first\nS -> aS | b", "a*b"),
        (
            &format!("Name: A\n\n~~~\n{GRAPH}\n~~~\n```python\nx = 2*3\n```"),
            "a",
        ),
        ("1. Answer:\n   ```yaml\n   regex: ab\n   ```\n", "ab"),
        ("> ```json\n> {\"regex\": \"ba\"}\n> ```\n", "ba"),
        ("regex: a\ndescription: |\n  ```regex\n  b\n  ```\n", "a"),
        (&format!("/*\n| a | b |\n|---|---|\n```\n*/\n{GRAPH}"), "a"),
    ] {
        let read = Language::read("answer", content.as_bytes(), &options);
        let read = read.unwrap_or_else(|error| panic!("{content}\n{error}"));
        let expected = Language::regex(regex).unwrap();
        assert_eq!(
            read.equivalent_to(&expected).unwrap(),
            Comparison::Holds,
            "{content}"
        );
    }
}

#[test]
fn a_set_without_a_bar_is_a_set_builder() {
    let options = Options::default().with_alphabet("ab");
    for (name, content, member, other) in [
        ("answer", "{ w w }\n", "abab", "abba"),
        ("answer.yaml", "{ww}", "bb", "ab"),
        ("answer.txt", "L = { a w a }.", "aba", "ab"),
        ("answer", "{a, ab}", "ab", "b"),
        ("answer", "{a,b}*{b}", "ab", "ba"),
    ] {
        let read = Language::read(name, content.as_bytes(), &options);
        let read = read.unwrap_or_else(|error| panic!("{content}\n{error}"));
        assert!(read.accepts(member).unwrap(), "{content}");
        assert!(!read.accepts(other).unwrap(), "{content}");
    }
}

#[test]
fn other_braces_are_no_set_builder() {
    let read = |name, text: &str| Language::read(name, text.as_bytes(), &Options::default());
    assert!(read("answer", "a={2}").unwrap().accepts("a==").unwrap());
    for (name, content) in [("answer.re", "{ w w }"), ("answer.json", "{}")] {
        let refusal = read(name, content).err().unwrap().to_string();
        assert!(refusal.contains("is not a count"), "{refusal}");
    }
}

#[test]
fn a_number_chooses_wherever_a_path_is_taken() {
    let sandbox = Sandbox::new(&[
        ("two.md", TWO),
        ("twin.md", TWO),
        ("twin.md#2", "c"),
        (
            "let.yaml",
            "alphabet: ab\nlet: {B: 'two.md#2'}\nlanguage: '{ w | w in B }'",
        ),
        ("broken.md", "Text\n```regex\n(a\n```\n```regex\nb\n```\n"),
        ("passed.md", "```\nabab\n```\n```regex\nb\n```\n"),
    ]);
    for (line, exit, says) in [
        ("equiv 'two.md#1' re:a*", 0, ""),
        ("equiv 'two.md#2' re:b*", 0, ""),
        ("equiv 'twin.md#2' re:c", 0, ""),
        ("equiv let.yaml re:b*", 0, ""),
        ("equiv passed.md re:b", 0, "passed over"),
        ("minimize two.md", 2, "#2 the block at line 7"),
        ("minimize 'two.md#3'", 2, "no automaton #3"),
        ("minimize 'two.md#0'", 2, "no automaton #0"),
        ("minimize broken.md", 2, "2 automata"),
        ("minimize 'broken.md#1'", 2, "broken.md:3:"),
        ("minimize 'two.md#1' -o two.md", 2, "would replace"),
    ] {
        let run = sandbox.run(line);
        assert!(
            run.exit == exit && run.err.contains(says),
            "{line}\n{run:?}"
        );
    }
}

#[test]
fn a_write_up_is_an_answer_but_no_second_one() {
    let write_up = |regex: &str| format!("# Answer\n```regex\n{regex}\n```\n");
    let (right, wrong) = (write_up("b*b*"), write_up("a"));
    let cases: [(&[(&str, &str)], &str); 6] = [
        (&[("s/q1.md", &right), ("s/README.md", "Hello")], "correct"),
        (&[("s/q1.md", &right), ("s/q1.log", "Hello")], "correct"),
        (&[("s/q1.md", &right), ("s/q1.re", "b*")], "correct"),
        (
            &[
                ("s/q1.tex", "\\documentclass{article}\n"),
                ("s/q1.re", "b*"),
            ],
            "correct",
        ),
        (&[("s/q1.md", &wrong), ("s/q1.re", "b*")], "unreadable"),
        (&[("s/q1.md", TWO)], "unreadable"),
    ];
    for (files, status) in cases {
        let sandbox = Sandbox::new(files);
        sandbox.write("key.md", TWO);
        sandbox.write("a.yaml", "problems:\n  - {id: q1, reference: 'key.md#2'}\n");
        let run = sandbox.run("grade a.yaml s --json");
        assert_eq!(
            run.json()["submissions"][0]["problems"][0]["status"],
            status,
            "{files:?}\n{run:?}"
        );
    }
}
