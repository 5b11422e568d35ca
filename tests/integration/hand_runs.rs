//! `grade`: the problems that run an algorithm by hand, `trace`, `rounds` and `table`.

use crate::Sandbox;

const FILES: [(&str, &str); 6] = [
    (
        "nfa.yaml",
        "start: s\naccept: [u]\ntransitions: {s: {a: s, ε: t}, t: {b: u}, u: {a: [t, u]}}",
    ),
    (
        "ring.yaml",
        "start: p\naccept: [p]\ntransitions: {p: {a: q, b: p}, q: {a: r, b: q}, r: {a: p, b: r}}",
    ),
    (
        "chain.yaml",
        "start: A\naccept: [E]\ntransitions: {A: {a: B, b: A}, B: {a: C, b: B}, \
         C: {a: D, b: C}, D: {a: E, b: D}, E: {a: E, b: E}}",
    ),
    // U is unreachable, D is a dead end, and moves are missing.
    (
        "gaps.yaml",
        "start: A\naccept: [C]\ntransitions: {A: {a: B, b: C}, B: {a: A, b: C}, C: {a: D}, \
         D: {a: D}, U: {a: C}}",
    ),
    (
        "pairs.yaml",
        "start: '(e,n)'\naccept: ['{x, y}']\ntransitions: {'(e,n)': {a: odd a, b: '(e,n)'}, \
         odd a: {a: '{x, y}', b: odd a}, '{x, y}': {a: '{x, y}', b: '{x, y}'}}",
    ),
    (
        "clash.yaml",
        "start: p\naccept: [q]\ntransitions: {p: {a: q}, q: {a: 'p,q'}, 'p,q': {a: p}}",
    ),
];

fn sheet(keys: &str) -> Sandbox {
    let sandbox = Sandbox::new(&FILES);
    let text = format!("alphabet: ab\nproblems:\n  - {{id: q1, points: 12, {keys}}}\n");
    sandbox.write("hw.yaml", text);
    sandbox
}

/// Each line of `cases` is an answer, its status and score, and a part of its feedback, with ` ¦ `
/// between them. `⏎` breaks a line of the answer.
fn expect(keys: &str, cases: &str) {
    let sandbox = sheet(keys);
    let lines = cases.trim().lines();
    let cases: Vec<Vec<&str>> = lines
        .map(|line| line.trim().split(" ¦ ").collect())
        .collect();
    for (at, case) in cases.iter().enumerate() {
        sandbox.write(&format!("c/s{at:02}/q1.yaml"), case[0].replace('⏎', "\n"));
    }
    let report = sandbox.run("grade hw.yaml c --batch --json").json();
    let mut faults = Vec::new();
    for (at, case) in cases.iter().enumerate() {
        let got = &report["submissions"][at]["problems"][0];
        faults.extend(crate::misgraded(case, got));
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn traces() {
    expect(
        "ask: trace, given: nfa.yaml, word: bbab",
        r#"
        trace: [[t, s], [u], [], [], []] ¦ correct 12
        trace: [{s,t}, u, ∅] ¦ correct 12
        trace: "st -b-> u -b-> {}" ¦ correct 12
        trace: s,t; u; ∅ ¦ correct 12
        trace: [[s, t], [u]] ¦ wrong 4.8 ¦ has 2 sets, and needs 5
        trace: [[s], [u], ∅] ¦ wrong 9.6 ¦ lacks a state
        trace: [∅] ¦ wrong 0
        trace: [] ¦ wrong 0
        trace: [[s, x]] ¦ unreadable 0 ¦ no state `x`
        trace: "{s, t" ¦ unreadable 0 ¦ `trace: [[p]
        trace: {a: s} ¦ unreadable 0 ¦ `trace: [[p]
        "#,
    );
    expect(
        "ask: trace, given: ring.yaml, word: abaa",
        "
        trace: [p, q, q, r, p] ¦ correct 12
        trace: [p, r, r, p, q] ¦ wrong 9 ¦ `a` does not lead from {p} to `r`
        trace: [q, q, r, p] ¦ wrong 9.6 ¦ must begin with
        trace: [p, q, q, r, p, p] ¦ wrong 9.6 ¦ has 6 sets
        trace: [p, p, p, p, p] ¦ wrong 0
        trace: [p, ∅] ¦ wrong 0
        trace: [p, q, ∅] ¦ wrong 3
        trace: [p, q, pqr, pqr, pqr] ¦ wrong 3
        ",
    );
    expect(
        "ask: trace, given: pairs.yaml, word: aa",
        r#"
        trace: [(e, n), odd a, {x,y}] ¦ correct 12
        trace: "{(e,n)} {odd a} {{x,y}}" ¦ correct 12
        "#,
    );
}

#[test]
fn rounds() {
    expect(
        "ask: rounds, given: chain.yaml",
        r#"
        rounds: [ABCD | E, ABC | D | E, AB | C | D | E, A | B | C | D | E] ¦ correct 12
        rounds: [[[A,B,C,D], [E]], [{A,B,C}, D, E], "{{A,B},{C},{D},{E}}", A|B|C|D|E] ¦ correct 12
        rounds: [ABCD | E, AB | CD | E, A | B | C | D | E] ¦ wrong 6 ¦ Round 1 parts `A` and `C`
        rounds: [ABCD | E, ABC | D | E] ¦ wrong 6 ¦ {A, B, C} of round 1 still splits
        rounds: [ABCD | E, ABCD | E, ABCD | E, ABCD | E] ¦ wrong 3
        rounds: [A|B|C|D|E, A|B|C|D|E, A|B|C|D|E, A|B|C|D|E] ¦ wrong 0 ¦ neither accepts
        rounds: [ABCDE] ¦ wrong 0 ¦ only one of them accepts
        rounds: [ABC | E] ¦ wrong 0 ¦ leaves out `D`
        rounds: [ABCD | DE] ¦ wrong 0 ¦ `D` in two blocks
        rounds: [] ¦ wrong 0
        rounds: ¦ unreadable 0
        "#,
    );
    expect(
        "ask: rounds, given: gaps.yaml",
        r#"
        rounds: ["{A,B,D} {C}", "{A,B} {C} {D}"] ¦ correct 12
        rounds: ["{A,B,D,U} {C}", "{A,B} {C} {D} {U}"] ¦ correct 12
        rounds: ["{A,B,D,∅} {C}", "{A,B} {C} {D,∅}"] ¦ correct 12
        rounds: ["{A,B,D,X} {C}", "{A,B} {C} {D,X}"] ¦ correct 12 ¦ read as a dead state
        rounds: ["{A,B,D,trap} {C}", "{A,B} {C} {D} {trap}"] ¦ wrong 6
        rounds: ["{A,B,D,X,Y} {C}"] ¦ unreadable 0 ¦ no state `Y`
        "#,
    );
}

#[test]
fn tables() {
    expect(
        "ask: table, given: gaps.yaml",
        r#"
        table: {AB: =, AC: ε, AD: aab, BC: "", BD: b, CD: λ} ¦ correct 12
        table: {B: {A: ≡}, C: {A: ε, B: ε}, D: {A: b, B: b, C: ε}} ¦ correct 12
        table: {A, B: =, A, C: ε, A, D: b, B, C: b, "{D,B}": b, "(C, D)": ε} ¦ correct 12
        table: {AB: =, AC: ε, AD: b, BC: ε, BD: b, CD: ε, "D, dead": a} ¦ wrong 10.28
        table: {AB: =, AC: ε, AD: a, BC: ε, BD: b, CD: ε} ¦ wrong 10 ¦ rejected from both
        table: {AB: =, AC: ε, AD: …, BC: ε, CD: ε} ¦ wrong 8 ¦ nothing for `A` and `D`
        table: {AB: =, AC: =, AD: =, BC: =, BD: =, CD: =} ¦ wrong 0 ¦ not equivalent
        table: {AB: ε, AC: ε, AD: ε, BC: ε, BD: ε, CD: ε} ¦ wrong 0
        table: {} ¦ wrong 0
        table: {AB: =, BA: a} ¦ unreadable 0 ¦ another entry
        table: {AB: x} ¦ unreadable 0 ¦ not in the alphabet
        table: {ABC: a} ¦ unreadable 0 ¦ `table: {
        table: |⏎  A B C⏎  B ≡⏎  C ε⏎ ¦ unreadable 0 ¦ one cell for each
        "#,
    );
    // The slip at C and D carries over to B and C, and to A and B.
    expect(
        "ask: table, given: chain.yaml",
        "
        table: {AE: ε, BE: ε, CE: ε, DE: ε, AD: a, BD: a, CD: b, AC: aa, BC: ab, AB: aab} ¦ wrong 10.8
        table: {AE: ε, BE: ε, CE: ε, DE: ε, AD: =, BD: =, CD: =, AC: =, BC: =, AB: =} ¦ wrong 4.8
        ",
    );
}

#[test]
fn the_printed_steps_are_correct_answers() {
    let cases = [
        ("rounds", "moore", "The partition after"),
        ("table", "table", "The table:"),
    ];
    for given in ["gaps.yaml", "pairs.yaml", "chain.yaml"] {
        for (ask, algorithm, heading) in cases {
            let keys = format!("ask: {ask}, given: {given}");
            let command = format!("minimize --explain --algorithm {algorithm} {given}");
            let printed = sheet(&keys).run(&command).out;
            let from_heading = &printed[printed.find(heading).unwrap()..];
            let steps = from_heading.split("\n\n").next().unwrap();
            let steps = steps.replace('\n', "⏎  ");
            expect(&keys, &format!("{ask}: |⏎  {steps} ¦ correct 12"));
        }
    }
    for given in ["nfa.yaml", "pairs.yaml", "gaps.yaml"] {
        let keys = format!("ask: trace, given: {given}, word: abaab");
        let printed = sheet(&keys).run(&format!("run --trace {given} abaab")).out;
        expect(&keys, &format!("trace: {} ¦ correct 12", printed.trim()));
    }
}

#[test]
fn a_problem_that_cannot_be_answered_is_the_teachers_error() {
    let cases = [
        ("ask: trace, given: nfa.yaml", "`word` is missing"),
        (
            "ask: trace, given: nfa.yaml, word: ac",
            "not in the alphabet",
        ),
        ("ask: trace, given: {regex: a}, word: a", "needs states"),
        ("ask: table, reference: ring.yaml", "`given` is missing"),
        ("ask: table, given: [ring.yaml, chain.yaml]", "needs 1 spec"),
        (
            "ask: table, given: ring.yaml, require: dfa",
            "means nothing",
        ),
        ("ask: rounds, given: nfa.yaml", "needs a DFA"),
        ("ask: rounds, given: clash.yaml", "`p,q` could be read"),
    ];
    for (keys, message) in cases {
        let sandbox = sheet(keys);
        sandbox.write("s/q1.yaml", "table: {}");
        let run = sandbox.run("grade hw.yaml s");
        assert!(
            run.exit == 2 && run.err.contains(message),
            "{keys}: {run:?}"
        );
    }
}
