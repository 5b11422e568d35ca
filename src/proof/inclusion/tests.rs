//! Each rule against brute force: on all short words, and on long pumped ones.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use itertools::{Itertools, iproduct};
use quickcheck::{Arbitrary, Gen, TestResult};

use super::{Excess, Inclusion, Subject};
use crate::automata::{Alphabet, Symbol, Word, shortlex, words};
use crate::base::{Budget, Limited, Notes};
use crate::minimize::Minimal;
use crate::notation::Predicate;
use crate::notation::grammar::tests::{Rules, grammar};
use crate::notation::setbuilder::parse;
use crate::notation::setbuilder::tests::Random;
use crate::testing::{Small, below, budget, check, minimal, pick};

/// A language over two letters.
#[derive(Clone, Debug)]
enum Sample {
    Regular(Minimal),
    Grammar(String),
    /// With its own alphabet.
    Set(String, &'static str),
}

impl Sample {
    fn predicate(&self) -> Option<Predicate> {
        match self {
            Self::Regular(_) => None,
            Self::Grammar(text) => Some(Predicate::Grammar(Arc::new(grammar(text)))),
            Self::Set(text, letters) => {
                let alphabet = Alphabet::parse(letters);
                let parsed = parse(text, &alphabet, None, &budget(), &mut Notes::default());
                Some(Predicate::SetBuilder(Arc::new(parsed.unwrap())))
            }
        }
    }

    fn subject(&self, alphabet: &Alphabet) -> Subject {
        match self {
            Self::Regular(dfa) => Subject::Regular(dfa.clone()),
            _ => Subject::of(&self.predicate().unwrap(), alphabet),
        }
    }

    /// The answer for each word, where one comes quickly.
    fn answers(&self, alphabet: &Alphabet, words: &[Word]) -> Vec<Option<bool>> {
        if let Self::Regular(dfa) = self {
            return words.iter().map(|word| Some(dfa.accepts(word))).collect();
        }
        let predicate = self.predicate().unwrap();
        let positions = alphabet.positions_in(predicate.alphabet());
        let mut language = predicate.membership();
        let mut answer = |word: &Word| {
            let own: Option<Word> = word.iter().map(|&at| positions[at as usize]).collect();
            own.map_or(Some(false), |own| {
                language.contains(&own, &budget().share(200_000)).ok()
            })
        };
        words.iter().map(&mut answer).collect()
    }
}

fn regular(g: &mut Gen) -> Sample {
    Sample::Regular(minimal(&Small::over(g, 2, 4).nfa()))
}

fn any_grammar(g: &mut Gen) -> Sample {
    Sample::Grammar(Rules::arbitrary(g).0)
}

/// A test on `x` and `y`, which may first matter far out.
fn arithmetic(g: &mut Gen, x: &str, y: &str) -> String {
    let far = pick(g, &[0, 1, 2, 7, 12]);
    let comparator = pick(g, &["=", "!=", "<=", ">="]);
    match below(g, 6) {
        0 => format!("{x} + {y} {comparator} {far}"),
        1 => format!("{x} {comparator} 2*{y}"),
        2 => format!("{x} = {y} (mod 3)"),
        3 => format!("{x} * {y} {comparator} {far}"),
        _ => format!("{x} {comparator} {y} + {far}"),
    }
}

/// Many of these spell one word in several ways.
fn set_in_rows(g: &mut Gen) -> Sample {
    let patterns = [
        "a^n b^m",
        "b^n a^m",
        "a^n b a^m",
        "(ab)^n a^m",
        "(ab)^n a (ba)^m",
        "(ba)^n (bb)^m",
        "a^n b^m a^n",
        "b^n (ab)^m b^k",
    ];
    if below(g, 8) == 0 {
        let condition = arithmetic(g, "n", "m");
        return Sample::Set(format!("{{ b^n b^m | {condition} }}"), "b");
    }
    let mut sets = (0..pick(g, &[1, 1, 2]))
        .map(|_| format!("{{ {} | {} }}", pick(g, &patterns), arithmetic(g, "n", "m")));
    Sample::Set(sets.join(" ∪ "), "ab")
}

fn in_rows(g: &mut Gen) -> Sample {
    if below(g, 3) > 0 {
        return set_in_rows(g);
    }
    let outer = pick(g, &["aSb", "aSbb", "aSb | aSbb", "abSa", "aaSb | aS"]);
    let inner = pick(g, &["ε", "aT | ε", "Tb | b", "bTa | ε"]);
    Sample::Grammar(format!("S -> {outer} | T\nT -> {inner}"))
}

/// A few of these do mind the order of letters, which the rules must notice.
fn on_counts(g: &mut Gen) -> Sample {
    let count = pick(g, &["#b(w)", "#b(w)", "|w|", "#b(wbw)", "#ba(w)"]);
    let condition = arithmetic(g, "#a(w)", count);
    let more = pick(g, &["", "", "", ", w contains b", ", w in /a*b*/"]);
    Sample::Set(format!("{{ w | {condition}{more} }}"), "ab")
}

fn anything(g: &mut Gen) -> Sample {
    let kinds: [fn(&mut Gen) -> Sample; 4] = [regular, any_grammar, in_rows, on_counts];
    pick(g, &kinds)(g)
}

fn words_to_try() -> Vec<Word> {
    let blocks: [&[Symbol]; 4] = [&[0], &[1], &[0, 1], &[1, 0]];
    let mut tried: Vec<Word> = words(2, 6).collect();
    for (u, v, (i, j)) in iproduct!(blocks, blocks, [(13, 13), (8, 16), (14, 7), (19, 7)]) {
        tried.push([u.repeat(i), v.repeat(j)].concat());
    }
    tried
}

type Rule = fn(&Inclusion<'_>, &Budget) -> Limited<Option<Excess>>;

/// How often a rule found the excess empty, and how often it gave the first word.
struct Findings([AtomicUsize; 2]);

impl Findings {
    const fn new() -> Self {
        Self([AtomicUsize::new(0), AtomicUsize::new(0)])
    }

    fn judge(&self, rule: Rule, [left, right]: &[Sample; 2], letters: &str) -> TestResult {
        let alphabet = Alphabet::parse(letters);
        let suspects = match left {
            Sample::Regular(dfa) => dfa.clone(),
            _ => Minimal::everything(2),
        };
        let inclusion = Inclusion {
            left: &left.subject(&alphabet),
            right: &right.subject(&alphabet),
            suspects: &suspects,
        };
        let Ok(Some(excess)) = rule(&inclusion, &budget().share(2_000_000)) else {
            return TestResult::discard();
        };
        let mut tried = words_to_try();
        if let Excess::Open(lead) = &excess {
            tried.retain(|word| match &lead.word {
                Some(first) => shortlex(word, first).is_lt(),
                None => (word.len() as u64) < lead.length,
            });
        }
        let answers = |words: &[Word]| {
            let in_right = right.answers(&alphabet, words);
            left.answers(&alphabet, words).into_iter().zip(in_right)
        };
        let missed = answers(&tried).position(|pair| pair == (Some(true), Some(false)));
        assert_eq!(missed.map(|at| &tried[at]), None, "{excess:?}");
        match excess {
            Excess::Empty(_) => self.0[0].fetch_add(1, Ordering::Relaxed),
            Excess::Open(lead) => {
                let Some(word) = lead.word.filter(|_| lead.is_exact) else {
                    return TestResult::passed();
                };
                for (in_left, in_right) in answers(&[word]) {
                    assert!(in_left != Some(false) && in_right != Some(true));
                }
                self.0[1].fetch_add(1, Ordering::Relaxed)
            }
        };
        TestResult::passed()
    }

    #[track_caller]
    fn assert_at_least(&self, floors: [usize; 2]) {
        let counts = self.0.each_ref().map(|count| count.load(Ordering::Relaxed));
        let is_enough = counts[0] >= floors[0] && counts[1] >= floors[1];
        assert!(is_enough, "only {counts:?} of {floors:?}");
    }
}

/// A test that `rule` is right on the pairs that `pair` draws, with floors on its findings.
macro_rules! property {
    ($name:ident, $rule:ident, $letters:literal, $floors:expr, $pair:expr) => {
        #[test]
        fn $name() {
            #[derive(Clone, Debug)]
            struct Pair([Sample; 2]);
            impl Arbitrary for Pair {
                fn arbitrary(g: &mut Gen) -> Self {
                    let draw: fn(&mut Gen) -> [Sample; 2] = $pair;
                    Self(draw(g))
                }
            }
            static FINDINGS: Findings = Findings::new();
            fn property(Pair(pair): Pair) -> TestResult {
                FINDINGS.judge(|it, budget| it.$rule(budget), &pair, $letters)
            }
            check(120, property as fn(Pair) -> TestResult);
            FINDINGS.assert_at_least($floors);
        }
    };
}

property!(rows_on_the_left, by_left_rows, "ab", [4, 30], |g| {
    [in_rows(g), anything(g)]
});
property!(rows_on_the_right, by_right_rows, "ab", [4, 30], |g| {
    [anything(g), in_rows(g)]
});
property!(rows_of_an_automaton, by_suspect_rows, "ab", [10, 10], |g| {
    [regular(g), anything(g)]
});
property!(counts_on_both_sides, by_counts, "ab", [8, 20], |g| {
    [on_counts(g), on_counts(g)]
});
property!(a_grammar_in_an_automaton, by_product, "ab", [4, 30], |g| {
    [any_grammar(g), regular(g)]
});
property!(counts_on_one_side, by_parikh, "ab", [8, 30], |g| {
    match below(g, 3) {
        0 => [any_grammar(g), on_counts(g)],
        1 => [regular(g), on_counts(g)],
        _ => [on_counts(g), regular(g)],
    }
});
property!(counts_of_patterns, by_spelled_counts, "01", [8, 0], |g| {
    let count = pick(g, &["#1(w)", "|w|"]);
    let condition = arithmetic(g, "#0(w)", count);
    let right = Sample::Set(format!("{{ w | {condition} }}"), "01");
    [Sample::Set(Random::arbitrary(g).0, "01"), right]
});
property!(likeness, by_likeness, "01", [100, 0], |g| {
    let text = Random::arbitrary(g).0;
    // Some of these changes keep the meaning, and the others must be noticed.
    let changes = [
        ("x", "z"),
        ("(n", "(m"),
        ("(x", "(y"),
        ("^R", ""),
        ("<=", ">="),
        (" and ", " or "),
        ("every", "some"),
        ("prefix", "suffix"),
        ("starts", "ends"),
        ("#0", "#1"),
        ("'10'", "'11'"),
        ("}*", "}"),
        ("+ 1", "+ 2"),
        ("0*1*", "1*0*"),
    ];
    let mut changed = text.clone();
    for _ in 0..4 {
        let (from, to) = pick(g, &changes);
        let next = changed.replace(from, to);
        let alphabet = Alphabet::parse("01");
        if parse(&next, &alphabet, None, &budget(), &mut Notes::default()).is_ok() {
            changed = next;
        }
    }
    [Sample::Set(text, "01"), Sample::Set(changed, "01")]
});
