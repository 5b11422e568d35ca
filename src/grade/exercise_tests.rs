use itertools::Itertools;

use super::exercise::Exercise;
use super::kinds::ASKS;
use super::{Assignment, Input};
use crate::{MemoryFiles, Options};

fn exercise(problem: &str) -> Exercise {
    let mut files = MemoryFiles::new();
    let text = format!("alphabet: [a, b]\nproblems: [{{id: q1, {problem}}}]");
    files.insert("sheet.yaml", text);
    files.insert("rules.txt", "S -> aS | b\n");
    files.insert(
        "set.yaml",
        "# Secret.\nname: Secret\nlanguage: '{ a^n b^n }'",
    );
    let assignment = Assignment::open(&files, "sheet.yaml", &Options::default()).unwrap();
    Exercise::of(&assignment.problems[0])
}

#[test]
fn every_kind_has_forms_with_the_keys_of_its_template() {
    let assignment = Assignment::load("specs/sheet/assignment.yaml").unwrap();
    let sheet = include_str!("../../specs/sheet/assignment.yaml");
    for ask in ASKS.iter().filter(|ask| ask.name != "language") {
        assert!(
            sheet.contains(&format!("ask: {}\n", ask.name)),
            "{}",
            ask.name
        );
    }
    for problem in &assignment.problems {
        let exercise = Exercise::of(problem);
        let shapes = problem.kind.shapes(problem).join("\n");
        let titles = exercise.forms.iter().map(|form| &form.title);
        assert!(titles.clone().count() > 0 && titles.clone().all_unique());
        let blanks = exercise.forms.iter().flat_map(|form| &form.blanks);
        for key in blanks.filter_map(|blank| blank.key.as_ref()) {
            assert!(shapes.contains(&format!("{key}:")), "{key} in {shapes}");
        }
    }
}

#[test]
fn an_exercise_is_the_same_whatever_the_reference() {
    let regular = ["{regex: 'a*b'}", "{regex: '(ab|bba)*'}"];
    let others = ["{language: '{ a^n b^n }'}", "{language: '{ w | w = w^R }'}"];
    let mixed = [regular[0], others[0]];
    for (keys, references) in [
        ("require: minimal-dfa", regular),
        ("require: grammar", mixed),
        ("require: fooling-set", others),
        ("ask: words, in: 2, out: 1", mixed),
        ("ask: equal, given: {regex: 'a*b'}", regular),
        ("ask: distinguish, words: [a, aa]", regular),
        ("ask: classes", regular),
        ("ask: nonregular", others),
        ("ask: regular-or-not", mixed),
    ] {
        let shown = |reference| exercise(&format!("{keys}, reference: {reference}"));
        let [first, second] = references.map(|reference| format!("{:?}", shown(reference)));
        assert_eq!(first, second, "{keys}");
    }
}

#[test]
fn what_is_given_keeps_its_form() {
    for (given, expected) in [
        ("{regex: 'a* b'}", "a* b"),
        ("{grammar: 'S -> aS | b'}", "S -> aS | b"),
        ("{words: [a, '']}", "words: [a, ε]"),
        ("rules.txt", "S -> aS | b"),
        ("set.yaml", "{ a^n b^n }"),
    ] {
        let shown = exercise(&format!("ask: words, in: 1, given: {given}")).given;
        let is_expected =
            matches!(&shown[..], [only] if only.text == expected && only.svg.is_none());
        assert!(is_expected, "{given}: {shown:?}");
    }
}

#[test]
fn a_trace_has_a_step_for_each_prefix() {
    let given = "{start: p, accept: [q], transitions: {p: {a: q}, q: {b: p}}}";
    let trace = exercise(&format!(
        "ask: trace, word: ab, visibility: hidden, given: {given}"
    ));
    assert!(trace.is_result_hidden);
    let drawing = trace.given[0].svg.as_deref().unwrap();
    assert!(drawing.contains(">p<") && trace.given[0].text.contains("start: p"));
    let Input::Sets { states, steps } = &trace.forms[0].blanks[0].input else {
        panic!("a trace is a list of sets");
    };
    assert_eq!(states, &["p", "q"]);
    assert_eq!(steps, &["at the start", "after a", "after ab"]);
}
