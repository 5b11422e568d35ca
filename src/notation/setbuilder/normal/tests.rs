//! The normal form keeps a language, and is the same for its spellings.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use quickcheck::{Arbitrary, Gen};

use crate::automata::words;
use crate::notation::Membership;
use crate::notation::setbuilder::tests::Random;
use crate::notation::setbuilder::{Matcher, SetBuilder};
use crate::testing::{below, budget, check, pick};

/// A random set-builder with conditions added that the rules look for.
#[derive(Clone, Debug)]
struct Rewritable(Random);

const ON_A_WORD: [&str; 16] = [
    "X in {0,1}*",
    "X in /0*1*/",
    "X in /(01)*0|1(10)*1?/",
    "X in /1(011)*0?0*/",
    "|X| <= 2",
    "X = X^R, X in /0*10*/",
    "X = 0^i 1^j, i != 1",
    "(exists i: X = (01)^i 0^(i-1) and i < 3)",
    "X = (0^i)^j 0^j, i < 4",
    "X = (0^i 1)^j, i <= 2",
    "X 01 = 10 X",
    "0 X = X 0",
    "X 0101 = 0101 X",
    "1 X X = 1 X",
    "not (|X| > 3 or not X contains 1)",
    "X = 1 0^(2-i)",
];
const ON_TWO_WORDS: [&str; 9] = [
    "#0(x) = #1(y) + 2",
    "#0(y) = #0(x) + 1",
    "|x| = |y|",
    "2#1(y) >= |x| + 3",
    "#0(x) + #0(y) = #1(x) + 1",
    "x = y^R",
    "x = 0y",
    "y = map(x, '01', '10')",
    "xy = yy",
];
const ON_NUMBERS: [&str; 6] = ["n = m", "m = 2n", "m = n - 1", "n >= 0", "n < 0", "n = m^2"];

impl Arbitrary for Rewritable {
    fn arbitrary(g: &mut Gen) -> Self {
        let Random(text) = Random::arbitrary(g);
        let (set, rest) = text.split_once(" }").unwrap();
        let (pattern, conditions) = set.split_once(" | ").unwrap_or((set, "0 <= 1"));
        let word = ['w', 'x'].into_iter().find(|&name| pattern.contains(name));
        let added = match word {
            Some(_) if pattern.contains('y') && below(g, 2) == 0 => pick(g, &ON_TWO_WORDS).into(),
            Some(name) => pick(g, &ON_A_WORD).replace('X', &name.to_string()),
            None => pick(g, &ON_NUMBERS).into(),
        };
        Self(Random(format!(
            "{pattern} | {conditions}, {added} }}{rest}"
        )))
    }
}

fn normal(text: &str) -> SetBuilder {
    Random(text.to_owned()).builder().normal_form(&budget())
}

#[test]
fn the_normal_form_keeps_membership() {
    static MEMBERS: AtomicUsize = AtomicUsize::new(0);
    static NEW_PATTERNS: AtomicUsize = AtomicUsize::new(0);

    fn property(Rewritable(random): Rewritable) -> bool {
        let builder = random.builder();
        let normal = builder.normal_form(&budget());
        if builder.sets()[0].written != normal.sets()[0].written {
            NEW_PATTERNS.fetch_add(1, Relaxed);
        }
        let mut before = Matcher::new(&builder);
        let mut after = Matcher::new(&normal);
        for word in words(2, 6) {
            let steps = budget().share(200_000);
            let answers = (
                before.contains(&word, &steps),
                after.contains(&word, &steps),
            );
            let (Ok(expected), Ok(found)) = answers else {
                break;
            };
            if expected != found {
                return false;
            }
            MEMBERS.fetch_add(usize::from(found), Relaxed);
        }
        true
    }

    check(800, property as fn(_) -> _);
    assert!(MEMBERS.load(Relaxed) >= 3_000, "{MEMBERS:?}");
    assert!(NEW_PATTERNS.load(Relaxed) >= 150, "{NEW_PATTERNS:?}");
}

#[test]
fn copies_of_a_quantifier_keep_their_own_values() {
    let builder = normal("{ w | forall x in {00000000, 000000000000}: exists k: w = x^k }");
    let mut matcher = Matcher::new(&builder);
    for length in [0, 8, 12, 16, 24, 32, 48] {
        let is_member = matcher.contains(&vec![0; length], &budget()).unwrap();
        assert_eq!(is_member, length % 24 == 0, "{length}");
    }
}

#[test]
fn spellings_have_one_normal_form() {
    let cases = [
        (
            "{ w | #0(w) = #1(w) }",
            "{ w in Σ* | #0(w) = #1(w), |w| >= 0 }",
        ),
        (
            "{ 0^n 1^m | n < m, m < 9 }",
            "{ 0^n 1^m | not (m >= 9 or n >= m) }",
        ),
        (
            "{ 0^n 1^m | n <= m }",
            "{ 0^n 1^m | n, m in N, not n > m, n <= m }",
        ),
        ("{ 0^n 1^(2n) }", "{ 0^n 1^m | m = 2n }"),
        ("{ 0^(n+m) 1^m }", "{ 0^n 0^m 1^m }"),
        ("{ 0^(n*m) }", "{ (0^n)^m }"),
        ("{ w }", "{ x y | #0(x) = #1(y) }"),
        ("{ x x^R }", "{ x y | y = x^R }"),
        ("{ w | w = w^R }", "{ w | 1w0 = 1w^R0 }"),
        ("{ 1^m } ∪ { (01)^m }", "{ (0^n 1)^m | n < 2 }"),
    ];
    for (plain, respelled) in cases {
        let shown = |text| {
            let builder = normal(text);
            let sets = builder.sets().into_iter();
            let parts = sets.map(|set| (set.written.at(3), set.conditions.len()));
            parts.collect::<Vec<_>>()
        };
        assert_eq!(shown(plain), shown(respelled), "{respelled}");
    }
    // The first three number their variables alike, so even the trees are equal.
    for (plain, respelled) in &cases[..3] {
        let tree = |text| format!("{:?}", normal(text));
        assert_eq!(tree(plain), tree(respelled));
    }
}
