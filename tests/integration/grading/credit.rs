//! Partial credit by words.

use super::{ODD, class};
use crate::Sandbox;

#[test]
fn partial_credit_follows_how_much_is_right() {
    let late = (0..40)
        .map(|n| format!("  s{n}: {{a: s{}, b: s{n}}}\n", n + 1))
        .collect::<String>();
    let late = format!(
        "start: s0\naccept: [{}]\ntransitions:\n{late}",
        itertools::join((0..40).step_by(2).map(|n| format!("s{n}")), ", ")
    );
    let score = |keys: &str, answer: &str| {
        class(keys, &[("s/q1.txt", answer)])
            .run("grade hw.yaml s --json")
            .json()["submissions"][0]["score"]
            .as_f64()
            .unwrap()
    };
    let [late, some] = [&late, "(b|aa)*"].map(|answer| score("partial_credit: true", answer));
    assert!(0.0 < some && some < late && late <= 9.0, "{some} {late}");
    ["∅", "(a|b)*", ODD]
        .into_iter()
        .for_each(|answer| assert_eq!(score("partial_credit: true", answer), 0.0, "{answer}"));
    assert_eq!(
        [
            score("", "(b|aa)*"),
            score("partial_credit: true, require: dfa", "(b|aa)*")
        ],
        [0.0; 2]
    );
}

#[test]
fn a_stray_symbol_earns_no_credit() {
    let score = |answer: &str| {
        let problem = "{id: q1, points: 10, partial_credit: true, reference: {regex: '~(.*bbb)'}}";
        let assignment = format!("alphabet: ab\nproblems: [{problem}]");
        let sandbox = Sandbox::new(&[("hw.yaml", &assignment), ("q1.txt", answer)]);
        let report = sandbox.run("grade hw.yaml q1.txt --json").json();
        report["submissions"][0]["score"].as_f64().unwrap()
    };
    assert_eq!(score("ε|b|(a|b)(a|b)(a|b)*"), 2.0);
    assert_eq!(score("ε|b|(a|b)(a|b)(a|b)*|z∅"), 2.0);
    assert!(score("ε|b|(a|b)(a|b)(a|b)*|zz") < 2.0);
}
