//! Files of the first format still open, and mean the same, though they use names that are keys
//! or keywords now.

use nerode::Language;

use crate::Sandbox;

/// Grades a right answer, with a line at the `top` of the assignment and one in its `problem`.
fn grade(top: &str, problem: &str) -> crate::Run {
    let assignment = format!("{top}\nproblems:\n- id: q1\n  reference: {{regex: a*}}\n  {problem}");
    Sandbox::new(&[("a.yaml", &assignment), ("q1.re", "a*")]).run("grade a.yaml q1.re")
}

#[test]
fn an_assignment_keeps_its_remarks_and_its_points() {
    for (top, problem, warning) in [
        ("points: 100", "", "under `every_problem`"),
        ("require: a pencil", "", "under `every_problem`"),
        ("let: n be even", "", "holds a remark"),
        (
            "",
            "ask: Give a DFA for {w | w has no b}.",
            "holds a remark",
        ),
        ("", "given: the drawing on page 2.", "holds a remark"),
        ("", "mistakes: [forgets ε, has a b]", "holds a remark"),
        ("", "operators: union and star", "holds a remark"),
        ("", "mistake: none", "did you mean `mistakes`?"),
    ] {
        let run = grade(top, problem);
        assert!(run.out.contains("1 of 1 point"), "{top}{problem}: {run:?}");
        assert!(run.err.contains(warning), "{top}{problem}: {run:?}");
    }
}

#[test]
fn a_slip_under_a_later_key_is_no_remark() {
    for problem in [
        "ask: wrods",
        "given: my drawing.jff",
        "given: 're:a (b'",
        "given: '{ a^n | n is nice }'",
        "operators: extnded",
    ] {
        assert_eq!(grade("", problem).exit, 2, "{problem}");
    }
    assert_eq!(grade("", "ask: regular or not").err, "");
}

#[test]
fn a_spec_keeps_its_remarks() {
    for remark in ["let: n be even", "labels_are: in red", "label_are: x"] {
        let sandbox = Sandbox::new(&[("a.yaml", &format!("regex: a*\n{remark}"))]);
        let run = sandbox.run("run a.yaml aa");
        assert!(run.exit == 0 && run.err.contains("ignored"), "{run:?}");
    }
}

#[test]
fn a_value_of_another_shape_is_a_remark() {
    for (top, problem) in [
        ("let: x", ""),
        ("every_problem: counts", ""),
        ("", "mistakes: none"),
        ("", "mistakes: [ε, b]"),
        ("", "operators: [union, star]"),
        ("", "ask: {en: a DFA}"),
        ("", "accept_up_to: Friday"),
    ] {
        let run = grade(top, problem);
        assert!(run.out.contains("1 of 1 point"), "{top}{problem}: {run:?}");
        assert!(run.err.contains("ignored"), "{top}{problem}: {run:?}");
    }
}

#[test]
fn a_later_key_is_ignored_beside_a_kind_that_has_no_use_for_it() {
    let automaton = "start: p\naccept: p\ntransitions: {p: {a: p}}";
    for (kind, key) in [
        ("regex: a*", "let: {A: b}"),
        ("regex: a*", "labels_are: symbols"),
        ("regex: a*", "transition_table: overleaf"),
        (automaton, "let: {A: b}"),
        (automaton, "transition_function: {p: {b: p}}"),
        (automaton, "transition_tables: 2"),
    ] {
        let run = Sandbox::new(&[("a.yaml", &format!("{kind}\n{key}"))]).run("run a.yaml aa");
        assert!(run.exit == 0 && run.err.contains("ignored"), "{run:?}");
    }
}

/// Checks that `spec` has the word `inside` and lacks `outside`, and gives its warnings.
fn check_meaning(spec: &str, inside: &str, outside: &str) -> String {
    let language = Language::parse(spec).unwrap_or_else(|error| panic!("{spec}: {error}"));
    assert!(language.accepts(inside).unwrap(), "{spec}");
    assert!(!language.accepts(outside).unwrap(), "{spec}");
    language.warnings().concat()
}

#[test]
fn a_refused_set_is_read_letter_by_letter_in_a_spec_alone() {
    for (set, inside, outside) in [
        ("{0n1m | n != m}", "001", "01"),
        (r"\{0n1m \mid n \ne m\}", "001", "01"),
        ("{ 0 is 1 }", "0101", "10"),
        ("{ If | |I| = |f| }", "01", "0"),
        ("{ 0 but 1 }", "01", "0"),
        ("{ 0 where 1 }", "011", "0"),
    ] {
        let spec = format!("alphabet: [0, 1]\nlanguage: '{set}'");
        let warnings = check_meaning(&spec, inside, outside);
        assert!(warnings.contains("letter by letter"), "{set}: {warnings}");
        assert!(Language::set_builder(set, "01").is_err(), "{set}");
    }
}

#[test]
fn a_backslash_that_begins_no_command_is_a_symbol_of_a_grammar() {
    let warnings = check_meaning(r"grammar: 'S -> \nS | a'", r"\n\na", "na");
    assert!(warnings.contains("not as LaTeX"), "{warnings}");
}

#[test]
fn words_stay_words() {
    for (alphabet, set, inside, outside) in [
        ("ab", "{ a^n | a^n not in {aa}* }", "a", "aa"),
        ("ab", "{ a^n | a^n not in {a, b} }", "aa", "a"),
        ("ab", "{ a^n | a^n not in {a}^2 }", "a", "aa"),
        ("01", "{ 0^n | n = 1 or 1 not in {1}+ }", "0", "00"),
        ("eithr", "{ w | either w = w either }", "either", "e"),
        ("foral", "{ w | forall w = w forall }", "forall", "f"),
        ("[an, z]", "{ w | w starts with an z }", "an z", "z"),
    ] {
        let spec = format!("alphabet: {alphabet}\nlanguage: '{set}'");
        let warnings = check_meaning(&spec, inside, outside);
        assert!(!warnings.contains("letter by letter"), "{set}");
    }
}

#[test]
fn completions_pass_over_html() {
    let run = Sandbox::new(&[]).run("completions bash --html x");
    assert!(run.exit == 0 && run.err.contains("no page"), "{run:?}");
}
