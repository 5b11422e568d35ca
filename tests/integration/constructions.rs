//! `grade` on problems about given automata: `subsets`, `product` and `invariants`.

use crate::Sandbox;

const GIVEN: [(&str, &str); 7] = [
    (
        "nfa.yaml",
        "{start: p, accept: [r], transitions: {p: {a: [p, q], b: p}, q: {a: r}}}",
    ),
    (
        "eps.yaml",
        "{start: [q0, q2], accept: [q2], transitions: {q0: {ε: q1}, q1: {a: q0}, q2: {b: q2}}}",
    ),
    (
        "digits.yaml",
        "{start: 12, accept: [2], transitions: {12: {a: [1, 2]}, 1: {b: 12}}}",
    ),
    (
        "even.yaml",
        "{start: e, accept: [e], transitions: {e: {a: o, b: e}, o: {a: e, b: o}}}",
    ),
    (
        "last.yaml",
        "{start: x, accept: [y], transitions: {x: {a: x, b: y}, y: {a: x, b: y}}}",
    ),
    (
        "only-a.yaml",
        "{start: s, accept: [s], transitions: {s: {a: s}}}",
    ),
    ("regex.yaml", "regex: a*"),
];

fn sandbox(keys: &str) -> Sandbox {
    let sandbox = Sandbox::new(&GIVEN);
    let problem = format!("{{id: q1, points: 12, {keys}}}");
    sandbox.write("hw.yaml", format!("alphabet: ab\nproblems: [{problem}]\n"));
    sandbox
}

/// Each case is an answer, its status, its score out of 12, and a part of its feedback.
fn check(keys: &str, cases: &[(&str, &str, f64, &str)]) {
    let sandbox = sandbox(keys);
    for (at, (text, ..)) in cases.iter().enumerate() {
        sandbox.write(&format!("class/s{at:02}/q1.txt"), text);
    }
    let report = sandbox.run("grade hw.yaml class --batch --json").json();
    let mut failures = Vec::new();
    for (at, &(text, status, score, says)) in cases.iter().enumerate() {
        let got = &report["submissions"][at]["problems"][0];
        let is_told = got["feedback"].to_string().contains(says);
        if got["status"] != status || got["score"].as_f64() != Some(score) || !is_told {
            failures.push(format!("{text}\n{got}\n"));
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

const SUBSETS: &str = "start: {p}\naccept: [{p,q,r}]\ntransitions:\n  {p}: {a: {p,q}, b: {p}}\n  \
    {p,q}: {a: {r, q, p}, b: {p}}\n  {p,q,r}: {a: {p,q,r}, b: {p}}\n";

#[test]
fn a_subset_construction_is_judged_by_row() {
    let table = "| | a | b |\n|---|---|---|\n| →{p} | {p,q} | {p} |\n| {p,q} | {p,q,r} | {p} |\n\
                 | *{p,q,r} | {p,q,r} | {p} |\n";
    let dot = r#"digraph { i [shape=point]; C [shape=doublecircle, label="{p, q, r}"];
        A [label="{p}"]; B [label="{p, q}"]; i -> A; A -> B [label=a]; A -> A [label=b];
        B -> C [label=a]; B -> A [label=b]; C -> C [label=a]; C -> A [label=b] }"#;
    let tikz = r"\begin{tikzpicture}
        \node[state,initial] (A) {$\{p\}$}; \node[state] (B) {$\{p,q\}$};
        \node[state,accepting] (C) {$\{p,q,r\}$};
        \path[->] (A) edge node {a} (B) edge[loop above] node {b} (A)
        (B) edge node {a} (C) edge node {b} (A) (C) edge[loop above] node {a} (C) edge node {b} (A);
        \end{tikzpicture}";
    let with = |row: &str| format!("{SUBSETS}  {row}\n");
    let slip = SUBSETS.replace("{p,q,r}, b: {p}", "{p,q,r}, b: {q}");
    let twice = dot.replace("C -> C", r#"D [label="{r,q,p}"]; C -> D"#);
    check(
        "ask: subsets, given: nfa.yaml",
        &[
            (SUBSETS, "correct", 12.0, ""),
            (
                &SUBSETS.replace("[{p,q,r}]", "{p,q,r}"),
                "correct",
                12.0,
                "",
            ),
            (
                "start: [p]\naccept: [[p,q,r]]\ntransitions:\n  [p]: {a: [p,q], b: [p]}\n  [p,q]: {a: [p,q,r], b: [p]}\n  [p,q,r]: {a: [p,q,r], b: [p]}",
                "correct",
                12.0,
                "",
            ),
            (
                "start: p\naccept: [rqp]\ntransitions: {p: {a: qp, b: p}, 'p,q': {a: pqr, b: p}, pqr: {a: pqr, b: p}}",
                "correct",
                12.0,
                "",
            ),
            (table, "correct", 12.0, ""),
            (dot, "correct", 12.0, ""),
            (tikz, "correct", 12.0, ""),
            (&with("∅: {a: ∅, b: ∅}"), "correct", 12.0, ""),
            (&with("{q}: {a: {r}, b: ∅}"), "correct", 12.0, ""),
            (&with("{q}: {a: {q}}"), "wrong", 9.0, "`q` is not among"),
            (
                &slip,
                "wrong",
                8.0,
                "The row of `{p,q,r}` goes to `{q}` on `b`",
            ),
            (
                &format!("{slip}  {{q}}: {{a: {{r}}}}"),
                "wrong",
                9.0,
                "goes to `{q}`",
            ),
            (
                &SUBSETS.replace("[{p,q,r}]", "[]"),
                "wrong",
                8.0,
                "is not marked",
            ),
            (
                &SUBSETS.replace("start: {p}", "start: {p,q}"),
                "wrong",
                8.0,
                "It starts in",
            ),
            (
                "start: p\naccept: []\ntransitions: {p: {a: p, b: p}}",
                "wrong",
                0.0,
                "leaves out",
            ),
            (
                "start: r\naccept: [r]\ntransitions: {r: {}, q: {a: r}, ∅: {a: ∅}}",
                "wrong",
                0.0,
                "It starts in",
            ),
            (&twice, "wrong-form", 0.0, "the same set"),
            (GIVEN[0].1, "wrong-form", 0.0, "more than one transition"),
            ("regex: (a|b)*aa", "wrong-form", 0.0, "this is a regex"),
            (
                "start: A\naccept: []\ntransitions: {A: {a: A}}",
                "wrong-form",
                0.0,
                "`A` is not a set",
            ),
            (
                &with("{q}: {c: {q}}"),
                "wrong-form",
                0.0,
                "not in the alphabet",
            ),
        ],
    );
}

#[test]
fn sets_are_closed_and_may_be_in_labels() {
    let state = |id, label, marks| {
        format!("<state id='{id}' name='q{id}'><label>{label}</label>{marks}</state>")
    };
    let edge = |from, read, to| {
        format!("<transition><from>{from}</from><to>{to}</to><read>{read}</read></transition>")
    };
    let parts = [
        state(0, "0,1,2", "<initial/><final/>"),
        state(1, "q0, q1", ""),
        state(2, "2", "<final/>"),
        state(3, "Trap State", ""),
        edge(0, "a", 1),
        edge(0, "b", 2),
        edge(1, "a", 1),
        edge(1, "b", 3),
        edge(2, "b", 2),
    ];
    let jflap = format!("<structure><type>fa</type>{}</structure>", parts.concat());
    let typed = "start: q012\naccept: [q012, q2]\ntransitions: {q012: {a: q0q1, b: q2}, q0q1: {a: q0q1}, q2: {b: q2}}";
    check(
        "ask: subsets, given: eps.yaml",
        &[
            (&jflap, "correct", 12.0, ""),
            (typed, "correct", 12.0, ""),
            (
                &typed.replace("{a: q0q1}", "{a: q0}"),
                "wrong",
                8.0,
                "ε-move",
            ),
        ],
    );
}

#[test]
fn a_name_that_splits_in_two_ways_is_read_as_its_place_calls_for() {
    let answer = "start: 12\naccept: [21]\ntransitions: {12: {a: 21}, 21: {b: 12}}";
    check(
        "ask: subsets, given: digits.yaml",
        &[
            (answer, "correct", 12.0, ""),
            (&answer.replace("21", "{1,2}"), "correct", 12.0, ""),
            (
                "start: 12\naccept: [12]\ntransitions: {12: {a: 12, b: 12}}",
                "wrong",
                0.0,
                "",
            ),
        ],
    );
}

#[test]
fn a_product_is_judged_by_row_and_a_mix_up_is_one_slip() {
    let answer = |accept: &str| {
        format!(
            "start: (e,x)\naccept: [{accept}]\ntransitions:\n  (e,x): {{a: (o,x), b: (e, y)}}\n  \
             (o,x): {{a: ex, b: oy}}\n  (e,y): {{a: (o,x), b: (e,y)}}\n  (o,y): {{a: ex, b: oy}}\n"
        )
    };
    check(
        "ask: product, given: [even.yaml, last.yaml], op: difference",
        &[
            (&answer("(e,x)"), "correct", 12.0, ""),
            (&answer("ey"), "wrong", 9.0, "this is the intersection"),
            (&answer("ex, ey, oy"), "wrong", 9.0, "this is the union"),
            (&answer("oy"), "wrong", 9.0, "the other way round"),
            (&answer("ex, ox"), "wrong", 9.0, "`(o,x)` is marked"),
            (
                &answer("ex").replace("b: (e,y)", "b: ex"),
                "wrong",
                9.0,
                "the second DFA",
            ),
            (
                "start: ex\naccept: [ex]\ntransitions: {ex: {a: ex, b: ex}}",
                "wrong",
                0.0,
                "the first DFA",
            ),
            (GIVEN[3].1, "wrong-form", 0.0, "not a pair"),
        ],
    );
}

#[test]
fn a_dead_half_is_needed_only_where_the_pair_can_still_accept() {
    let short = "start: es\naccept: [es]\ntransitions: {es: {a: os}, os: {a: es}}";
    let long = "start: es\naccept: [es, os, e∅]\ntransitions: {es: {a: os, b: (e,∅)}, \
                os: {a: es, b: (o,dead)}, e∅: {a: o∅, b: e∅}, o∅: {a: e∅, b: o∅}}";
    let given = "ask: product, given: [even.yaml, only-a.yaml]";
    check(
        &format!("{given}, op: intersection"),
        &[
            (short, "correct", 12.0, ""),
            (
                &short.replace("{a: os}", "{a: os, b: X}"),
                "correct",
                12.0,
                "",
            ),
            (&long.replace("[es, os, e∅]", "[es]"), "correct", 12.0, ""),
        ],
    );
    check(
        &format!("{given}, op: union"),
        &[
            (long, "correct", 12.0, ""),
            (short, "wrong", 0.0, "no transition on `b`"),
        ],
    );
}

#[test]
fn an_invariant_is_the_words_that_lead_to_its_state() {
    let with = |odd: &str| format!("states:\n  e: (b|ab*a)*\n  {odd}\n");
    check(
        "ask: invariants, given: even.yaml",
        &[
            (&with("o: '{ w | odd(#a(w)) }'"), "correct", 12.0, ""),
            (&with("o: b*a(b|ab*a)*"), "correct", 12.0, ""),
            (&with("o: b*ab*"), "wrong", 6.0, "leaves out `aaa`"),
            (
                &with("o: '{ a^n b^n | n >= 1 }'"),
                "wrong",
                6.0,
                "leaves out `a`",
            ),
            (&with("o: …"), "wrong", 6.0, "`o` has no invariant"),
            (&with(""), "wrong", 6.0, "`o` has no invariant"),
            (
                "states: {e: Σ*, o: Σ*}",
                "wrong",
                0.0,
                "has `a`, which does not lead to `e`",
            ),
            ("states: {}", "wrong", 0.0, "no invariant"),
            (&with("o: { w | odd(#a(w)) }"), "correct", 12.0, ""),
            (
                &with("o: {let: {A: even.yaml}, language: ~A}"),
                "unreadable",
                0.0,
                "",
            ),
            (&with("o: '{ w | w in given }'"), "unreadable", 0.0, ""),
            (&with("z: a"), "unreadable", 0.0, "no state `z`"),
            (&with("e: a"), "unreadable", 0.0, "twice"),
            ("states: [a, b]", "unreadable", 0.0, "must map"),
        ],
    );
}

#[test]
fn a_problem_that_makes_no_sense_is_refused() {
    for (keys, says) in [
        ("ask: subsets, reference: nfa.yaml", "`given` is missing"),
        ("ask: subsets, given: regex.yaml", "this is a regex"),
        (
            "ask: subsets, given: nfa.yaml, require: dfa",
            "`require` means nothing",
        ),
        (
            "ask: invariants, given: [even.yaml, last.yaml]",
            "needs 1 spec",
        ),
        ("ask: product, given: even.yaml, op: union", "needs 2 specs"),
        (
            "ask: product, given: [even.yaml, nfa.yaml], op: union",
            "the second",
        ),
        (
            "ask: product, given: [even.yaml, last.yaml]",
            "`op` is missing",
        ),
        (
            "ask: product, given: [even.yaml, last.yaml], op: star",
            "cannot be `star`",
        ),
    ] {
        let sandbox = sandbox(keys);
        sandbox.write("s/q1.yaml", "regex: a");
        let run = sandbox.run("grade hw.yaml s");
        assert!(run.exit == 2 && run.err.contains(says), "{keys}: {run:?}");
    }
}
