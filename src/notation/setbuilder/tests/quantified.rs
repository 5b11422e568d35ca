//! Hidden words, runs, positions and subsequences, against readings that do without them.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use itertools::Itertools;
use quickcheck::{Arbitrary, Gen};

use super::{Random, brute};
use crate::automata::{Alphabet, Word, words};
use crate::base::Notes;
use crate::notation::Membership;
use crate::notation::setbuilder::{Matcher, parse};
use crate::testing::{below, budget, check, pick};

const LONGEST: usize = 5;

fn members(text: &str) -> Vec<Word> {
    let builder = Random(text.to_owned()).builder();
    let mut matcher = Matcher::new(&builder);
    let is_member = |word: &Word| match matcher.contains(word, &budget()) {
        Ok(is_member) => is_member,
        Err(error) => panic!("{text}: {error}"),
    };
    words(2, LONGEST).filter(is_member).collect()
}

#[test]
fn each_form_means_what_a_regex_says() {
    let cases = [
        ("exists x, y: w = x 11 y", "(0|1)*11(0|1)*"),
        ("there exists x, y, w = x 11 y", "(0|1)*11(0|1)*"),
        ("exists x: w = 1 x", "1(0|1)*"),
        ("w = x 0 y, x, y in {0,1}*, |y| = 1", "(0|1)*0(0|1)"),
        ("∀ x, y: w = x 0 y implies y starts with 1", "(1|01)*"),
        ("exists y: |y| = |w|, wy in /(01)*/", "(01)*0?"),
        ("exists y: |y| = 2|w| and wy in /(0001)*/", "(0001)*"),
        ("exists y in /0*10*/: y contains subsequence w", "0*1?0*"),
        (
            "forall x in {0,1}: w contains xx",
            "(0|1)*(00(0|1)*11|11(0|1)*00)(0|1)*",
        ),
        ("exists n: w^n in /010(010)*/", "010(010)*"),
        ("exists n: n > 1 and w 0^n in /1000/", "1|10"),
        ("wy in /011/ for some y", "(0|01|011)?"),
        ("w[i] = w[i+1] for all i", "0*|1*"),
        ("|w| = 2k for some k >= 2", "(0|1){4}"),
        ("|w| = 2k for some k, k >= 2", "(0|1){4}"),
        ("w[2] != 0", "(0|1)1(0|1)*"),
        ("forall i: w[2i-1] = 1", "(1(0|1))*1?"),
        ("forall i: w[i] = 0 implies w[i+1] = 1", "(1|01)*0?"),
        ("every run r of 0 in w: even(|r|)", "(00|1)*"),
        ("no run r in w: |r| > 1", "1?(01)*0?"),
        ("#(run r of 0 in w) = 1", "1*00*1*"),
        ("not w contains subsequence 10", "0*1*"),
    ];
    for (condition, regex) in cases {
        let expected = members(&format!("{{ w | w in /{regex}/ }}"));
        assert_eq!(
            members(&format!("{{ w | {condition} }}")),
            expected,
            "{condition}"
        );
    }
}

#[test]
fn slips_and_what_cannot_be_decided_are_refused() {
    let cases = [
        ("{ w | x in /0*/ }", "neither a letter"),
        (
            "{ w | every prefix p of w: |p| < 3, pw in /0*/ }",
            "outside the scope",
        ),
        ("{ w | every run r of 01 in w: |r| = 1 }", "one letter"),
        ("{ w | #(run r in w: prime(|r|)) = 1 }", "cannot be counted"),
        ("{ w | forall y: wy != (wy)^R }", "cannot decide"),
        ("{ 0^n | n = 2k, k > 0 for all k }", "already"),
    ];
    for (text, expected) in cases {
        let mut notes = Notes::default();
        let error = parse(text, &Alphabet::parse("01"), None, &budget(), &mut notes).unwrap_err();
        assert!(error.to_string().contains(expected), "{text}: {error}");
    }
}

/// A condition on w and on a short word, which is written `Y`.
#[derive(Clone, Debug)]
struct OnShortWord(String);

impl Arbitrary for OnShortWord {
    fn arbitrary(g: &mut Gen) -> Self {
        let tests = [
            "w Y in /(01|1)*/",
            "Y w Y^R in /0*1*0*/",
            "map(Y, '01', '10') w in /(011)*/",
            "|Y| = |w|",
            "#1(w Y) = 2",
            "w = Y 1 Y",
            "w = Y^R w",
            "w ends with Y 0",
            "w contains Y Y",
            "Y starts with w",
            "w contains subsequence Y",
        ];
        let [a, b, c] =
            [(); 3].map(|()| format!("{}{}", pick(g, &["", "", "not "]), pick(g, &tests)));
        Self(match below(g, 3) {
            0 => a,
            1 => format!("{a} and {b}"),
            _ => format!("({a} or {b}) and {c}"),
        })
    }
}

#[test]
fn a_hidden_word_is_a_choice_among_its_values() {
    static TELLING: AtomicUsize = AtomicUsize::new(0);

    fn property(OnShortWord(body): OnShortWord) -> bool {
        let values = ["ε", "'0'", "'1'", "'00'", "'01'", "'10'", "'11'"];
        let choices = values.map(|value| format!("({})", body.replace('Y', &format!("({value})"))));
        let expected = members(&format!("{{ w | not ({}) }}", choices.iter().join(" or ")));
        let hidden = body.replace('Y', "y");
        let is_telling = !expected.is_empty() && expected.len() < words(2, LONGEST).count();
        TELLING.fetch_add(usize::from(is_telling), Relaxed);
        members(&format!("{{ w | not exists y: |y| <= 2 and ({hidden}) }}")) == expected
    }

    check(150, property as fn(_) -> _);
    assert!(TELLING.load(Relaxed) >= 40, "{TELLING:?}");
}

#[test]
fn runs_and_subsequences_equal_a_brute_force_reading() {
    let texts = [
        "{ x y | some run r of 0 in xy: |r| = |x| }",
        "{ x y | every run r in x^R: y contains subsequence r }",
        "{ x 1 y | #(run r in x: odd(|r|)) = #(run r of 1 in 1y) }",
    ];
    for text in texts {
        let expected = brute::language(&Random(text.to_owned()).builder().language, LONGEST);
        assert_eq!(
            members(text).into_iter().sorted().collect_vec(),
            Vec::from_iter(expected),
            "{text}"
        );
    }
}
