//! An answer's status, and what it is told.

use super::{EVEN, ODD, class, each, graded, statuses, told};
use crate::Sandbox;

#[test]
fn an_answer_gets_its_status_and_is_told_why() {
    let extra = "start: s\naccept: [s, e]\ntransitions:\n  s: {a: o, b: e}\n  e: {a: o, b: e}\n  o: {a: e, b: o}\n";
    let nfa = EVEN.replace("b: e}", "b: e, ε: e}");
    for (keys, answer, status, says) in [
        ("", EVEN, "correct", ""),
        ("", "regex: (b|ab*a)*", "correct", ""),
        (
            "",
            "grammar: \"S -> bS | aT |\\nT -> bT | aS\"",
            "correct",
            "",
        ),
        (
            "",
            "language: \"{ w | even(#a(w)) }\"",
            "wrong-form",
            "restate",
        ),
        ("", "grammar: S -> bS | aSaS |", "wrong-form", "restate"),
        ("require: nfa", &nfa, "correct", ""),
        (
            "require: nfa",
            "regex: (b|ab*a)*",
            "wrong-form",
            "this is a regex",
        ),
        ("require: regex", EVEN, "wrong-form", "asks for a regex"),
        ("require: dfa", &nfa, "wrong-form", "`e` has an ε-move"),
        (
            "require: complete-dfa",
            &format!("{EVEN}  x: {{a: x}}\n"),
            "wrong-form",
            "`x` has no transition on `b`",
        ),
        (
            "require: minimal-dfa",
            extra,
            "wrong-form",
            "`s` and `e` accept the same words",
        ),
        (
            "require: minimal-dfa",
            &format!("{EVEN}  x: {{}}\n"),
            "wrong-form",
            "no word reaches `x`",
        ),
        (
            "max_states: 2",
            extra,
            "wrong-form",
            "has 3 states, and the problem allows 2",
        ),
        (
            "",
            ODD,
            "wrong",
            "It rejects ε, which it should accept. Its path: e",
        ),
        (
            "",
            ODD,
            "wrong",
            "It accepts a, which it should reject. Its path: e ─a→ o",
        ),
        (
            "",
            &EVEN.replace("[e]", "[e, o]"),
            "wrong",
            "whether `o` should accept",
        ),
        (
            "",
            &EVEN.replace(", b: o", ""),
            "wrong",
            "One change would make it right: look at the missing transition from `o` on `b`",
        ),
        ("", "regex: (b+ab*a)*|b", "wrong", "with `+` read as union"),
        (
            "",
            &EVEN.replace("b: o}", "b: o, c: x}"),
            "correct",
            "has `c`, which the problem's alphabet",
        ),
        (
            "",
            &EVEN.replace("b: e}", "b: e, c: e}"),
            "wrong",
            "It accepts c",
        ),
        ("", "start: [", "unreadable", "Line 1"),
        ("", "%PDF-1.7", "unreadable", "a PDF"),
        ("", "regex: (b|ab*a)*|~(.*a.{30})&∅", "undecided", "limit"),
        ("", "regex: (a|b)*a(a|b){30}", "wrong", "It rejects ε"),
    ] {
        let run = class(keys, &[("s/q1.yaml", answer)]).run("grade hw.yaml s");
        let exit = ["correct", "", "", "undecided"]
            .iter()
            .position(|name| *name == status)
            .unwrap_or(1);
        assert!(
            run.exit == exit as i32
                && run.out.contains(&format!("q1  {status} "))
                && run.out.contains(says),
            "{answer}\n{}",
            run.out
        );
    }
}

#[test]
fn a_minimal_dfa_may_leave_out_its_dead_state_but_not_trade_it_for_another() {
    let assignment =
        "problems: [{id: 1, reference: {alphabet: ab, regex: a*}, require: minimal-dfa}]";
    let [one, two] = ["p: {a: p}", "p: {a: q}, q: {a: p}"].map(|rows| {
        format!("start: p\naccept: [p, q]\ntransitions: {{{rows}}}").replace(
            "[p, q]\ntransitions: {p: {a: p}",
            "[p]\ntransitions: {p: {a: p}",
        )
    });
    let sandbox = Sandbox::new(&[
        ("hw.yaml", assignment),
        ("c/one/1.yaml", &one),
        ("c/two/1.yaml", &two),
    ]);
    assert_eq!(
        statuses(&sandbox.run("grade hw.yaml c --batch --json").json()),
        "one=correct two=wrong-form"
    );
}

#[test]
fn no_hints_leaves_the_hint_out() {
    let sandbox = class("", &[("s/q1.yaml", &EVEN.replace("[e]", "[e, o]"))]);
    assert_eq!(
        ["", "--no-hints"].map(|flag| sandbox
            .run(&format!("grade hw.yaml s {flag}"))
            .out
            .contains("Hint")),
        [true, false]
    );
}

#[test]
fn a_lone_e_is_the_empty_word_where_the_alphabet_has_none() {
    let (as_empty, as_stray) = (
        "`e` is read as the empty word",
        "For the empty word, write ε",
    );
    for (alphabet, answer, status, says) in [
        ("ab", "S -> aS | e", "correct", as_empty),
        ("ab", "grammar: [S -> SS | a, S -> e]", "correct", as_empty),
        ("ab", "regex: aa*|e", "correct", as_empty),
        ("ab", "S -> aS | 'e'", "wrong", as_stray),
        ("ab", "S -> aS | ae | ε", "wrong", as_stray),
        (
            "ab",
            "alphabet: ae\ngrammar: S -> aS | e",
            "wrong",
            as_stray,
        ),
        ("ae", "S -> aS | e", "wrong", "accepts e"),
    ] {
        let form = if answer.starts_with("regex") {
            "regex"
        } else {
            "grammar"
        };
        let problem = format!("{{id: q1, require: {form}, reference: {{regex: 'a*'}}}}");
        let homework = format!("alphabet: {alphabet}\nproblems: [{problem}]");
        let submission = graded(&homework, &[("q1", answer)]);
        let feedback = told(&submission);
        assert_eq!(each(&submission, "status"), status, "{answer}: {feedback}");
        assert!(feedback.contains(says), "{answer}: {feedback}");
    }
}

#[test]
fn an_unreadable_answer_is_shown_the_real_states_and_a_sound_shape() {
    let given = "{start: s, accept: [t], transitions: {s: {a: t}, t: {a: s}}}";
    let homework = format!("problems: [{{id: q1, ask: table, given: {given}}}]");
    let submission = graded(&homework, &[("q1.yaml", "table: {\"p, s\": a}")]);
    let feedback = told(&submission);
    for says in ["its states are `s`, `t`", r#"table: {\"s, t\": …}"#] {
        assert!(feedback.contains(says), "{feedback}");
    }
}
