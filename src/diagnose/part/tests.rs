use crate::diagnose::run_tests::diagnosis_by;
use crate::diagnose::{Case, Cause, Diagnosis};

fn diagnosis(file: &str, answer: &str, reference: &str) -> Diagnosis {
    let first = |case: &Case<'_>| super::one_change(case).or_else(|| super::diagnose(case));
    diagnosis_by(first, file, answer, reference).unwrap()
}

/// Each case has an answer, its reference, the part and its column, and some of the sentence.
fn assert_blames(cases: &[(&str, &str, &str, usize, &str)]) {
    for &(answer, reference, text, column, said) in cases {
        let found = diagnosis("a.yaml", &format!("regex: '{answer}'"), reference);
        let text = text.to_owned();
        assert_eq!(found.cause, Cause::Part { text, column }, "{found:?}");
        assert!(found.sentence.contains(said), "{found:?}");
    }
}

#[test]
fn one_change_mends_a_slip() {
    assert_blames(&[
        ("a(b|c)d", "a(b|c)*d", "(b|c)", 2, "a star after it"),
        ("ab*c*", "abc*", "b*", 2, "one too many"),
        ("ab*a", "(ab)*a", "b*", 2, "repeats too little"),
        ("c(ab)*", "cab*", "(ab)*", 2, "repeats too much"),
        ("a|bc", "(a|b)c", "a|b", 1, "needs brackets"),
        ("a b a c*", "abbc*", "a", 5, "another symbol"),
        ("abc", "bac", "ab", 1, "wrong order"),
        ("ac*", "abc*", "c", 2, "a symbol is missing at column 2"),
        ("c(a|b)", "c(a|)", "b", 5, "the empty word"),
        ("ab*", "abb*", "b*", 2, "one or more"),
        ("a*bc", "abc*", "*", 2, "to the right"),
        ("(a|bb|cc)*", "(a|cc)*", "bb", 4, "alternative `bb`"),
        ("cab", "c(ab)*", "ab", 2, "repeated as a whole"),
        ("a+b", "aa*b", "+", 2, "read as one or more"),
        ("a+b|c", "a|b|c", "+", 2, "read as union"),
        (r"\varepsilon \cup ab", "|ab*", "b", 19, "a star after it"),
    ]);
}

#[test]
fn without_one_change_a_part_is_blamed() {
    assert_blames(&[
        (
            "a*|(bcb|cc)",
            "a*|cc|cccc",
            "bcb",
            5,
            "language begins with b",
        ),
        ("a*b*", "aaa*bbb*", "a*b*", 1, "`a*` takes nothing"),
        ("ab(a|b)", "ab(a|b|ccc)", "b", 2, "come next matches `c`"),
        (
            "abccc",
            "ab|abccc|abcccaa",
            "b",
            2,
            "there: `c` at column 3",
        ),
        ("ab", "ab|ccc", "ab", 1, "begins with `c`"),
        (
            "~(a*)&b*",
            "bb*|ccc",
            "~(a*)&b*",
            1,
            "no word that begins with c",
        ),
    ]);
}

#[test]
fn a_regex_in_jflap_is_pointed_into() {
    let alone = "<structure><type>re</type><expression>a + bc</expression></structure>";
    let on_an_edge = "<structure><type>fa</type><state id='0'><initial/></state>\
        <state id='1'><final/></state>\
        <transition><from>0</from><to>1</to><read>(a)|bc</read></transition></structure>";
    for file in [alone, on_an_edge] {
        let text = "c".to_owned();
        let found = diagnosis("a.jff", file, "a|bc*");
        assert_eq!(found.cause, Cause::Part { text, column: 6 });
    }
}
