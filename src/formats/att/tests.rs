//! The quick reader against the general one.

use std::sync::atomic::{AtomicUsize, Ordering};

use itertools::Itertools;
use quickcheck::{Arbitrary, Gen, TestResult};

use super::large::LARGE;
use super::{general, quick, read_large_bytes};
use crate::automata::{Alphabet, Automaton, Nfa, PARALLEL};
use crate::base::{Notes, Result};
use crate::formats::Options;
use crate::formats::read::{open, read_content, read_with};
use crate::operand::{Body, Dependence, Spec};
use crate::testing::{below, check, pick};

const NUMBERS: &[&str] = &["1", "2", "10", "300", "0"];
const NAMES: &[&str] = &["a", "b", "é", "語", "+Noun", "<eps>", "@0@", "0", "7"];
const RARE_LABELS: &[&str] = &[
    "a",
    "1",
    "0",
    "00",
    "01",
    "3000000",
    "123456789012",
    "99999999999999999999",
    "ε",
    "eps",
    "λ",
    "#",
    " ",
    "x y",
    "",
    "@_SPACE_@",
    "@_IDENTITY_SYMBOL_@",
    "Infinity",
    "0.0",
];
const FAULTS: &[&str] = &[
    "0 1 a b",
    "0 1 2 3",
    "0 1 2 22",
    "0 1 22 2",
    "0 1 1000000 1000001",
    "x 1 a",
    "0 x a",
    "0 1",
    "0 1 a a 2",
    "0 1 @P.a.b@",
    "0\t1\ta\t",
    "--",
    "18446744073709551616",
    "0 1 a a 0 0",
    "0\t0 \t",
    "1x",
];

/// The text of a file, mostly a sound one, and how to read it.
#[derive(Clone, Debug)]
struct Case {
    text: String,
    alphabet: Option<&'static str>,
    stretch_size: usize,
}

fn one_in(g: &mut Gen, odds: usize) -> bool {
    below(g, odds) == 0
}

/// Rising numbers for some states: without gaps, or with small or huge ones.
fn numbers(g: &mut Gen) -> Vec<u64> {
    let steps: &[u64] = pick(
        g,
        &[
            &[1][..],
            &[1, 2, 7],
            &[1, 60, 900],
            &[1, 99_999_999, 1 << 31, 1 << 32, 1 << 60],
        ],
    );
    let mut numbers = vec![pick(g, steps) - 1];
    for at in 0..below(g, 12) {
        numbers.push(numbers[at] + pick(g, steps));
    }
    numbers
}

impl Arbitrary for Case {
    fn arbitrary(g: &mut Gen) -> Self {
        let numbers = numbers(g);
        let labels = pick(g, &[NUMBERS, NAMES, RARE_LABELS]);
        let labels = (0..1 + below(g, 4)).map(|_| pick(g, labels)).collect_vec();
        let separators = pick(
            g,
            &[&["\t"][..], &["\t"], &[" "], &[" ", "\t", "  ", "\t\t"]],
        );
        let weights = pick(g, &[&[""][..], &[""], &["", "0", "0.000000", "Infinity"]]);
        let copies = pick(g, &[&[1][..], &[2], &[1, 2]]);
        let margins = pick(g, &[&[""][..], &[""], &["", "", "", " ", "0"]]);
        let line = |g: &mut Gen, mut fields: Vec<String>| {
            fields.extend(Some(pick(g, weights).to_owned()).filter(|weight| !weight.is_empty()));
            let mut line = pick(g, margins).to_owned() + &fields[0];
            for field in &fields[1..] {
                line = line + pick(g, separators) + field;
            }
            line
        };

        let mut lines = Vec::new();
        for source in &numbers {
            for _ in 0..below(g, 4) {
                let mut fields = vec![source.to_string(), pick(g, &numbers).to_string()];
                fields.extend(vec![pick(g, &labels).to_owned(); pick(g, copies)]);
                lines.push(line(g, fields));
            }
            for _ in 0..pick(g, &[0, 0, 1, 1, 2]) {
                lines.push(line(g, vec![source.to_string()]));
            }
        }
        for _ in 0..pick(g, &[0, 0, 0, 3]) {
            let extra = pick(g, &["", " ", "# 0 1 a"]);
            lines.insert(below(g, lines.len() + 1), extra.to_owned());
        }
        if one_in(g, 8) {
            lines.insert(below(g, lines.len() + 1), pick(g, FAULTS).to_owned());
        }
        for at in 0..pick(g, &[0, lines.len()]) {
            lines.swap(at, below(g, at + 1));
        }
        let end = pick(g, &["\n", "\n", "\r\n"]);
        Self {
            text: lines.join(end) + pick(g, &["", end]),
            alphabet: pick(
                g,
                &[
                    None,
                    None,
                    None,
                    Some("1 2 10 300 a b"),
                    Some("0 1 2 7 10 300 a b é 語 +Noun ε"),
                ],
            ),
            stretch_size: pick(g, &[1, 5, 16, 50, quick::STRETCH]),
        }
    }
}

/// All that can be seen of a reading.
#[derive(Debug, PartialEq)]
struct Seen {
    names: Vec<String>,
    alphabet: Alphabet,
    nfa: Nfa,
    dependence: String,
    warnings: String,
}

fn seen(body: Body, warnings: String) -> Seen {
    let (automaton, dependence) = match body {
        Body::Automaton(automaton, _) => (automaton, None),
        Body::Dependent(mut dependent) => {
            if let Dependence::AnyOther(moves) = &mut dependent.on {
                moves.sort_unstable();
            }
            (dependent.alone, Some(dependent.on))
        }
        other => panic!("{other:?}"),
    };
    let Automaton {
        alphabet,
        nfa,
        names,
        ..
    } = automaton;
    Seen {
        names: nfa
            .states()
            .map(|state| names.get(state).into_owned())
            .collect(),
        alphabet,
        nfa,
        dependence: format!("{dependence:?}"),
        warnings,
    }
}

fn seen_by(reader: impl FnOnce(&mut Notes) -> Result<Body>) -> Option<Seen> {
    let mut notes = Notes::default();
    let body = reader(&mut notes).ok()?;
    Some(seen(body, format!("{:?}", notes.warnings)))
}

#[test]
fn the_quick_reader_agrees_with_the_general_one() {
    static FAULTY: AtomicUsize = AtomicUsize::new(0);
    fn property(case: Case) -> TestResult {
        let Case { text, .. } = &case;
        let options = match case.alphabet {
            Some(symbols) => Options::default().with_alphabet(symbols),
            None => Options::default(),
        };
        let expected = seen_by(|notes| general::read(text, &options, notes));
        let scan = quick::scan(
            text.len(),
            &quick::fetch_from(text.as_bytes()),
            case.stretch_size,
        );
        let Some(reading) = scan.and_then(|scan| scan.finish(text, &options)) else {
            // It gives up on no sound file, but for one with a lopsided line.
            let is_lopsided = text.lines().any(super::line::has_one_empty_side);
            assert!(expected.is_none() || is_lopsided);
            FAULTY.fetch_add(1, Ordering::Relaxed);
            return TestResult::discard();
        };
        assert!(expected.is_some());
        assert_eq!(
            seen_by(|notes| reading.into_body(&options, notes)),
            expected
        );
        TestResult::passed()
    }
    check(3000, property as fn(_) -> _);
    assert!(FAULTY.load(Ordering::Relaxed) > 300);
}

fn seen_in(spec: Spec) -> Seen {
    seen(spec.body, format!("{:?}", spec.warnings))
}

/// The reading of a file that is decoded whole, and given to the general reader.
fn plainly(text: &str) -> Seen {
    let options = Options::default();
    let mut notes = Notes::default();
    let (source, _) = open("x.att", text.into(), &options, &mut notes).unwrap();
    let read = |notes: &mut Notes| general::read(&source.text, &options, notes);
    seen_in(read_with(&source, notes, read).unwrap())
}

#[test]
fn a_large_shuffled_file_is_read_from_its_bytes() {
    let mut random = fastrand::Rng::with_seed(1);
    // Half of the numbers are small, and half are large.
    let mut number = || random.u64(..5000) * [3, 1 << 40][usize::from(random.bool())];
    let mut text = String::new();
    for label in ["a", "λ", "+Noun", "@0@", "1234567"]
        .iter()
        .cycle()
        .take(PARALLEL)
    {
        text += &format!("{}\t{}\t{label}\t{label}\n", number(), number());
    }
    text += &format!("{}\t0\n", number());
    let spec = read_large_bytes("x.att", text.as_bytes(), &Options::default());
    let seen = seen_in(spec.unwrap().unwrap());
    assert!(seen.warnings.contains("is read as a symbol"));
    assert!(seen == plainly(&text));
}

#[test]
fn a_large_file_that_needs_decoding_or_is_in_doubt_is_left_alone() {
    let line = "1000000\t1000001\tlong-name\tlong-name\r\n";
    let lines = line.repeat(LARGE / line.len() + 1);
    let is_taken = |name: &str, last: &[u8]| {
        let bytes = [lines.as_bytes(), last].concat();
        read_large_bytes(name, &bytes, &Options::default()).is_some()
    };
    assert!(is_taken("x.att", "0 1 é\r\n".as_bytes()));
    assert!(is_taken("x", b"# the end"));
    assert!(!is_taken("x.re", b""));
    assert!(!is_taken("x.att", b"0 1 \xe9"));
    for last in [
        "0 1 e\u{301}",
        "0 1 \u{feff}a",
        "0 1 a\r1",
        "0 1 a\u{1a}",
        "0 1 a\0",
        "0 1 eps",
    ] {
        assert!(!is_taken("x.att", last.as_bytes()), "{last:?}");
    }
}

#[test]
fn a_list_of_numbers_is_no_automaton_at_any_size() {
    for count in [3, LARGE / 4] {
        let words = "110\n".repeat(count);
        let read = |name| read_content(name, words.clone().into(), &Options::default());
        let refusal = read("words.txt").err().unwrap().to_string();
        assert!(refusal.contains("no known format"), "{refusal}");
        assert!(read("words.att").is_ok());
    }
}

#[test]
fn an_added_state_has_a_number_only_in_a_tidy_file() {
    let cases = [
        ("0 1 1\n1 2 1\n2\n", ["0", "1", "2", "3"]),
        ("1 2 1\n0 1 1\n2\n", ["0", "1", "2", "dead"]),
        ("0 1 a\n1 2 a\n2\n", ["0", "1", "2", "dead"]),
        (
            "0 5 1\n5 5000000000 1\n5\n",
            ["0", "5", "5000000000", "dead"],
        ),
    ];
    for (text, expected) in cases {
        let options = Options::default();
        let Ok(Body::Automaton(read, _)) = super::read(text, &options, &mut Notes::default())
        else {
            panic!("{text}");
        };
        let complement = read.complemented(&options.budget()).unwrap();
        let names = complement
            .nfa
            .states()
            .map(|state| complement.names.get(state));
        assert_eq!(names.collect_vec(), expected);
    }
}
