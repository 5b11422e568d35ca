//! Random set-builders, made as text so that they pass through the parser too.

use itertools::Itertools;
use quickcheck::{Arbitrary, Gen};

use crate::automata::Alphabet;
use crate::base::Notes;
use crate::notation::setbuilder::{SetBuilder, parse};
use crate::testing::{below, budget, pick};

/// On short words, no variable that the word leaves open needs a value above this.
pub(super) const LARGEST: i128 = 9;

/// A set-builder over {0, 1}.
#[derive(Clone, Debug)]
pub(crate) struct Random(pub String);

impl Arbitrary for Random {
    fn arbitrary(g: &mut Gen) -> Self {
        Self(match below(g, 10) {
            0 => format!("{} ∪ {}", random_set(g), random_set(g)),
            1 => format!("{}*", random_set(g)),
            _ => random_set(g),
        })
    }
}

impl Random {
    pub(crate) fn builder(&self) -> SetBuilder {
        let alphabet = Alphabet::parse("01");
        let mut notes = Notes::default();
        match parse(&self.0, &alphabet, None, &budget(), &mut notes) {
            Ok(builder) => builder,
            Err(error) => panic!("{}: {error}", self.0),
        }
    }
}

/// What a condition may speak of. An entry that is there twice is picked twice as often.
#[derive(Clone, Copy)]
struct Vocabulary {
    words: &'static [&'static str],
    numbers: &'static [&'static str],
}

const fn over(words: &'static [&'static str], numbers: &'static [&'static str]) -> Vocabulary {
    Vocabulary { words, numbers }
}

const PATTERNS: [(&str, Vocabulary); 17] = [
    ("w", over(&["w", "w", "w^R"], &[])),
    ("w", over(&["w", "map(w, '01', '10')", "w1w"], &[])),
    ("0^n 1^m", over(&[], &["n", "m"])),
    ("0^n 1^m 0^n", over(&[], &["n", "m"])),
    ("(01)^n 0^(2m+1)", over(&[], &["n", "m"])),
    ("0^n 0^m 1^(n-1)", over(&[], &["n", "m"])),
    ("1^(n^2) 0^m", over(&[], &["n", "m"])),
    ("0^n x 1^m", over(&["x"], &["n", "m"])),
    ("1^n x", over(&["x", "x1^n"], &["n"])),
    ("x y", over(&["x", "y", "xy", "yx"], &[])),
    ("x 1 y", over(&["x", "y", "y^R"], &[])),
    ("x y x", over(&["x", "y"], &[])),
    ("x^R y x", over(&["x", "y"], &[])),
    ("x map(x, '01', '10') y", over(&["x", "y"], &[])),
    ("map(x, '01', '00') 1", over(&["x"], &[])),
    ("(x 1)^(n+1) y", over(&["x", "y"], &["n"])),
    ("x x^n", over(&["x"], &["n"])),
];

fn random_set(g: &mut Gen) -> String {
    let (pattern, vocabulary) = pick(g, &PATTERNS);
    let count = below(g, 3);
    if count == 0 {
        return format!("{{ {pattern} }}");
    }
    let mut conditions = (0..count).map(|_| random_condition(g, vocabulary, 2));
    format!("{{ {pattern} | {} }}", conditions.join(", "))
}

/// A length, a count or a number variable.
fn random_leaf(g: &mut Gen, vocabulary: Vocabulary) -> String {
    let mut leaves = Vec::new();
    for word in vocabulary.words {
        leaves.push(format!("|{word}|"));
        for needle in ["0", "1", "01", "00"] {
            leaves.push(format!("#{needle}({word})"));
        }
    }
    for number in vocabulary.numbers {
        // Twice, so that the many measures of the words do not crowd it out.
        leaves.push(number.to_string());
        leaves.push(number.to_string());
    }
    g.choose(&leaves).unwrap().clone()
}

fn random_number(g: &mut Gen, vocabulary: Vocabulary) -> String {
    let a = random_leaf(g, vocabulary);
    let b = random_leaf(g, vocabulary);
    match below(g, 15) {
        0 => format!("2*{a}"),
        1 => format!("({a} + {b})"),
        2 => format!("({a} + {})", below(g, 4)),
        3 => format!("|({a}) - ({b})|"),
        4 => format!("({a} % 3)"),
        5 => format!("({a} * {b})"),
        6 if !vocabulary.words.is_empty() => format!("val({})", pick(g, vocabulary.words)),
        7..10 => below(g, 5).to_string(),
        10 if below(g, 2) == 0 => {
            let function = pick(g, &["N^2", "gcd(N, 6)", "gcd(4, N)"]);
            function.replace('N', &format!("({a})"))
        }
        14 => {
            let function = pick(
                g,
                &[
                    "min(A, B)",
                    "max(A, B)",
                    "lcm(A, B)",
                    "lcm(A, 2)",
                    "⌊A/2⌋",
                    "⌈A/3⌉",
                    "⌊A/(B+1)⌋",
                    "⌊√A⌋",
                    "⌈lg(A+1)⌉",
                    "binom(A, 2)",
                ],
            );
            function
                .replace('A', &format!("({a})"))
                .replace('B', &format!("({b})"))
        }
        _ => a,
    }
}

/// A condition with connectives and quantifiers nested up to `depth` deep.
fn random_condition(g: &mut Gen, vocabulary: Vocabulary, depth: usize) -> String {
    // The kinds below this are tests, and the others have a condition inside.
    const TESTS: usize = 13;
    const KINDS: usize = 19;
    let a = random_number(g, vocabulary);
    let b = random_number(g, vocabulary);
    let kind = below(g, if depth == 0 { TESTS } else { KINDS });
    let x = g.choose(vocabulary.words).copied().unwrap_or_default();
    let y = g.choose(vocabulary.words).copied().unwrap_or_default();
    let has_words = !vocabulary.words.is_empty();
    match kind {
        0 => format!("{a} = {b} (mod {})", 2 + below(g, 2)),
        1 => format!("{}({a})", pick(g, &["even", "odd", "prime"])),
        2 => format!("{a} divides {b}"),
        3 if has_words => {
            let relation = pick(g, &["=", "!=", "contains", "starts with", "ends with"]);
            format!("{x} {relation} {y}")
        }
        4 if has_words => {
            let relation = pick(g, &["=", "contains", "starts with", "ends with"]);
            format!("{x} {relation} {}", pick(g, &["0", "11", "010"]))
        }
        5 if has_words => {
            let relation = pick(g, &["in", "not in"]);
            let domain = pick(g, &["/0*1*/", "/(01|1)*/", "{0}^+"]);
            format!("{x} {relation} {domain}")
        }
        13 => format!("not {}", random_condition(g, vocabulary, depth - 1)),
        14..17 => random_connective(g, vocabulary, depth - 1),
        17 if has_words => random_part_quantifier(g, x),
        18 => {
            let term = pick(g, &["2k", "k^2", "2^k", "3k + 1"]);
            format!("(exists k: k < 6 and {a} = {term})")
        }
        _ => {
            let comparator = pick(g, &["=", "=", "!=", "<", "<=", ">", ">="]);
            format!("{a} {comparator} {b}")
        }
    }
}

fn random_connective(g: &mut Gen, vocabulary: Vocabulary, depth: usize) -> String {
    let left = random_condition(g, vocabulary, depth);
    let connective = pick(g, &["and", "or", "implies"]);
    let right = random_condition(g, vocabulary, depth);
    format!("({left} {connective} {right})")
}

fn random_part_quantifier(g: &mut Gen, whole: &str) -> String {
    let quantifier = pick(g, &["every", "some"]);
    let part = pick(g, &["prefix", "suffix", "substring"]);
    let body = random_condition(g, over(&["p"], &[]), 0);
    format!("({quantifier} {part} p of {whole}: {body})")
}
