//! `equiv` and `subset` on languages that are not regular.

use serde_json::{Value, json};

use crate::{Sandbox, includes};

const GRAMMARS: [(&str, &str); 6] = [
    ("anbn.yaml", "grammar: S -> ε | a S b"),
    ("ratios.yaml", "grammar: S -> ε | a S b | a S b b"),
    ("dyck.yaml", "grammar: S -> ε | a S b S"),
    (
        "renamed.yaml",
        "grammar: |\n  T -> a T b T | ε | U\n  U -> a U",
    ),
    ("equal.yaml", "grammar: S -> ε | a S b | b S a | S S"),
    ("mirror.yaml", "grammar: S -> ε | a S a | b S b"),
];

fn answer(line: &str) -> Value {
    let alphabet = if line.contains("--alphabet") {
        ""
    } else {
        "--alphabet ab"
    };
    let sandbox = Sandbox::new(&GRAMMARS);
    sandbox.run(&format!("{line} {alphabet} --json")).json()
}

#[test]
fn what_holds_is_proved_and_the_report_says_why() {
    let cases = [
        ("equiv 'set:{ w w }' 'set:{ x x }'", "names and order"),
        (
            "equiv 'set:{ x y x | |x| > 1, prime(|y|) } ∪ { w w^R }' \
             'set:{ u u^R } ∪ { u v u | prime(|v|), 1 < |u| }'",
            "names and order",
        ),
        (
            "subset 'set:{ w w }' 'set:{ x x^R } ∪ { x x }'",
            "names and order",
        ),
        ("equiv dyck.yaml renamed.yaml", "names and order"),
        (
            "equiv 'set:{ a^n b^n }' 'set:{ a^i b^j | i = j }'",
            "row of blocks",
        ),
        (
            "equiv 'set:{ (ab)^n a b^n }' 'set:{ a (ba)^n b^n }'",
            "row of blocks",
        ),
        (
            "equiv ratios.yaml 'set:{ a^n b^m | n <= m <= 2n }'",
            "row of blocks",
        ),
        (
            "equiv anbn.yaml 'set:{ w | w in /a*b*/, #a(w) = #b(w) }'",
            "row of blocks",
        ),
        ("subset anbn.yaml dyck.yaml", "row of blocks"),
        (
            "subset 'set:{ a^n b^(2n) a^n }' mirror.yaml",
            "row of blocks",
        ),
        ("subset 're:(abba)*' 'set:{ w w^R }'", "row of blocks"),
        (
            "equiv 'set:{ w | #a(w) = #b(w) }' 'set:{ w | 2#a(w) = |w| }'",
            "counts",
        ),
        ("subset 'set:{ w w }' 'set:{ w | even(#a(w)) }'", "Parikh"),
        ("subset equal.yaml 're:(..)*'", "product"),
        ("subset dyck.yaml 'set:{ w | #a(w) = #b(w) }'", "Parikh"),
        (
            "subset 're:(a|ba)*(bbbaaa)*(ab|aab)*bbbbbaaaaa' 'set:{ w | #a(w) >= #b(w) }'",
            "Parikh",
        ),
        (
            "subset 'set:{ w | #a(w) = 2#b(w) }' 're:(...)*|ab'",
            "Parikh",
        ),
    ];
    let sandbox = Sandbox::new(&GRAMMARS);
    for (line, reason) in cases {
        let run = sandbox.run(&format!("{line} --alphabet ab"));
        assert!(run.exit == 0 && run.out.contains(reason), "{line}: {run:?}");
    }
}

#[test]
fn the_first_witness_is_found_however_far_out() {
    let blocks = |a: usize, b: usize| "a".repeat(a) + &"b".repeat(b);
    let cases = [
        (
            "equiv anbn.yaml 'set:{ a^n b^n | n != 700 }'",
            blocks(700, 700),
            "left",
        ),
        (
            "equiv 'set:{ a^n b^n | n != 600 }' 'set:{ a^n b^n | n != 700 }'",
            blocks(600, 600),
            "right",
        ),
        (
            "subset 'set:{ b^i a^j b^k | i < j }' 'set:{ b^i a^j b^k | i < j, i + j + k < 500 }'",
            blocks(500, 0),
            "left",
        ),
        (
            "equiv 'set:{ w | #a(w) = #b(w) }' 'set:{ w | #a(w) = #b(w), |w| != 400 }'",
            blocks(200, 200),
            "left",
        ),
        (
            "subset equal.yaml 're:~(.*a{30}.*)'",
            blocks(30, 30),
            "left",
        ),
        (
            "subset mirror.yaml 'set:{ w | #a(w) != 40 or #b(w) != 20 }'",
            blocks(20, 20) + &blocks(20, 0),
            "left",
        ),
    ];
    for (line, word, side) in cases {
        let expected = json!({ "witness": { "word": word, "accepted_by": side } });
        let got = answer(line);
        assert!(includes(&got, &expected), "{line}: {got}");
    }
}

#[test]
fn no_more_is_said_than_is_known() {
    let cases = [
        // The grammar has a⁴⁰b⁴⁰, but whether it lacks an earlier word of the set is not known.
        (
            "equiv equal.yaml 'set:{ w | #a(w) = #b(w), |w| != 80 }'",
            "different",
        ),
        (
            "subset anbn.yaml 'set:{ a^n b^n | n != 5000000 }'",
            "not-included",
        ),
    ];
    for (line, verdict) in cases {
        let got = answer(line);
        let expected = json!({ "verdict": verdict, "witness": null });
        assert!(includes(&got, &expected), "{line}: {got}");
    }
}

#[test]
fn regular_languages_without_automata_are_not_called_unproved() {
    let line = "subset 'set:{ a^n b^m | n*m >= 10^30 }' 'set:{ a^n b^m | n*m > 10^30 }' \
                --alphabet ab";
    let run = Sandbox::new(&[]).run(line);
    assert!(run.out.contains("both are regular"), "{}", run.out);
}

#[test]
fn a_set_builder_keeps_its_own_alphabet() {
    const MAPPED: &str = "{ b^n map(a^m, 'a', 'c') b^n | m = 200n }";
    let spec = |letters: &str, set: &str| format!("alphabet: [{letters}]\nlanguage: \"{set}\"");
    let sandbox = Sandbox::new(&[
        ("copies.yaml", &spec("b, c", "{ w w }")),
        ("more-copies.yaml", &spec("a, b, c", "{ w w }")),
        ("blocks.yaml", &spec("b, c", "{ b^n c^n }")),
        ("more-blocks.yaml", &spec("a, b, c", "{ b^i c^j | i = j }")),
        ("mapped.yaml", &spec("a, b", MAPPED)),
        ("more-mapped.yaml", &spec("a, b, c", MAPPED)),
    ]);
    let cases = [
        ("subset mapped.yaml more-mapped.yaml", 0),
        ("subset more-mapped.yaml mapped.yaml", 1),
        ("subset copies.yaml more-copies.yaml", 0),
        ("subset more-copies.yaml copies.yaml", 1),
        ("equiv blocks.yaml more-blocks.yaml", 0),
    ];
    for (line, exit) in cases {
        assert_eq!(sandbox.run(line).exit, exit, "{line}");
    }
}
