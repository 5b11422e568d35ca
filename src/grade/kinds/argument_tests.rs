//! Model arguments and random ones, against every split of plain words.

use itertools::iproduct;
use quickcheck::{Arbitrary, Gen, TestResult};

use super::model_argument;
use crate::formats::{self, Options};
use crate::proof::PumpClaim;
use crate::questions::{self, PumpVerdict, Settled};
use crate::testing::{below, budget, check, pick};

/// Whether a claim holds no longer changes here, but with p's remainder by 2 and by 3.
const LARGE: std::ops::Range<usize> = 12..18;

/// The language { aⁿbᵐ | m `relation` `times`·n + `plus` }, and the word aᵖ⁺ᶜbᵈᵖ⁺ᵉ.
#[derive(Clone, Debug)]
struct Exercise {
    relation: &'static str,
    times: usize,
    plus: usize,
    word: [usize; 3],
    pump: usize,
}

impl Arbitrary for Exercise {
    fn arbitrary(g: &mut Gen) -> Self {
        let times = 1 + below(g, 2);
        Self {
            relation: pick(g, &["=", "<", ">="]),
            times,
            plus: below(g, 3),
            word: [below(g, 2), times, below(g, 4)],
            pump: below(g, 4),
        }
    }
}

impl Exercise {
    fn language(&self) -> Settled {
        let condition = format!("m {} {}n + {}", self.relation, self.times, self.plus);
        let spec = format!("alphabet: ab\nlanguage: '{{ a^n b^m | {condition} }}'");
        let spec = formats::read_content("l.yaml", spec.into(), &Options::default()).unwrap();
        Settled::new(&spec.alone(&budget()).unwrap(), &budget()).unwrap()
    }

    fn contains(&self, n: usize, m: usize) -> bool {
        let bound = self.times * n + self.plus;
        match self.relation {
            "=" => m == bound,
            "<" => m < bound,
            _ => m >= bound,
        }
    }

    /// The word begins with p letters a, so only the length of y matters.
    fn holds_at(&self, p: usize) -> bool {
        let [c, d, e] = self.word;
        let (n, m) = (p + c, d * p + e);
        self.contains(n, m) && (1..=p).all(|y| !self.contains(n - y + self.pump * y, m))
    }
}

fn verdict(word: &str, pump: &str, language: &Settled) -> PumpVerdict {
    let word = questions::read_pump_word(word, language.alphabet(), &budget()).unwrap();
    let mut pumps = Vec::new();
    questions::read_pumps(pump, &mut pumps, &budget()).unwrap();
    questions::judge_pumping(PumpClaim { word, pumps }, language, &budget()).verdict
}

#[test]
fn a_pumping_argument_is_proved_just_if_it_holds_for_large_p() {
    fn property(mut exercise: Exercise) -> bool {
        let language = exercise.language();
        iproduct!([exercise.pump, 0], 0..4).all(|(pump, e)| {
            exercise.pump = pump;
            exercise.word[2] = e;
            let [c, d, e] = exercise.word;
            let word = format!("a^(p+{c}) b^({d}p+{e})");
            match verdict(&word, &pump.to_string(), &language) {
                PumpVerdict::Proved(_) => LARGE.clone().all(|p| exercise.holds_at(p)),
                PumpVerdict::Refuted(failure) => {
                    !exercise.holds_at(failure.p) && LARGE.clone().any(|p| !exercise.holds_at(p))
                }
                PumpVerdict::Undecided => false,
            }
        })
    }
    check(12, property as fn(Exercise) -> bool);
}

#[test]
fn model_arguments_are_proved_and_spoiled_ones_refuted() {
    fn property(exercise: Exercise) -> TestResult {
        let language = exercise.language();
        assert!(model_argument::with_suffix(&language, &budget()).is_some());
        let Some(solution) = model_argument::by_pumping(&language, &budget()) else {
            return TestResult::discard();
        };
        let quoted: Vec<&str> = solution.split('"').collect();
        let (word, pump) = (quoted[1], quoted[3]);
        let is_refuted =
            |word, pump| matches!(verdict(word, pump, &language), PumpVerdict::Refuted(_));
        let is_proved = matches!(verdict(word, pump, &language), PumpVerdict::Proved(_));
        let spoiled = format!("ba {word}");
        TestResult::from_bool(is_proved && is_refuted(word, "1") && is_refuted(&spoiled, pump))
    }
    check(8, property as fn(Exercise) -> TestResult);
}
