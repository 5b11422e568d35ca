//! The JSON of `equiv` and `subset`.

use serde::{Serialize, Serializer};

use super::{StateNames, path, side_name};
use crate::compare::Difference;
use crate::diagnose::Cause;
use crate::questions::Decision;
use crate::report::ComparisonReport;

#[derive(Serialize)]
struct InclusionJson<'a> {
    verdict: &'static str,
    witness: Option<WitnessJson<'a>>,
    searched_below: Option<u64>,
}

#[derive(Serialize)]
struct EquivalenceJson<'a> {
    #[serde(flatten)]
    shared: InclusionJson<'a>,
    minimal_states: Option<Sides<usize>>,
    diagnosis: Vec<Cause>,
    hint: Option<String>,
}

#[derive(Serialize)]
struct WitnessJson<'a> {
    word: String,
    accepted_by: &'static str,
    paths: Sides<Option<Vec<StateNames<'a>>>>,
}

#[derive(Serialize)]
struct Sides<T> {
    left: T,
    right: T,
}

impl<T> From<[T; 2]> for Sides<T> {
    fn from([left, right]: [T; 2]) -> Self {
        Self { left, right }
    }
}

fn witness<'a>(report: &'a ComparisonReport, difference: &Difference) -> WitnessJson<'a> {
    let budget = report.options.budget();
    let operands = report.operands.each_ref();
    let paths = operands.map(|operand| path(operand.drawn()?, &difference.word, &budget));
    WitnessJson {
        word: report.compared.alphabet.spell(&difference.word),
        accepted_by: side_name(difference.accepted_by),
        paths: paths.into(),
    }
}

fn shared_keys(report: &ComparisonReport) -> InclusionJson<'_> {
    let (yes, no) = if report.is_inclusion() {
        ("included", "not-included")
    } else {
        ("equivalent", "different")
    };
    let mut json = InclusionJson {
        verdict: no,
        witness: None,
        searched_below: None,
    };
    match &report.compared.outcome {
        Decision::Holds => json.verdict = yes,
        Decision::Fails(difference) => json.witness = Some(witness(report, difference)),
        Decision::FailsUnseen(_, length) => json.searched_below = Some(*length),
        Decision::Undecided(length) => {
            json.verdict = "undecided";
            json.searched_below = Some(*length);
        }
    }
    json
}

impl Serialize for ComparisonReport {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let shared = shared_keys(self);
        if self.is_inclusion() {
            return shared.serialize(serializer);
        }
        let minimal_states = self.compared.minimal_states.map(Sides::from);
        let diagnosis = self.diagnosis();
        EquivalenceJson {
            shared,
            minimal_states,
            hint: diagnosis.first().map(|first| first.sentence.clone()),
            diagnosis: diagnosis.iter().map(|each| each.cause.clone()).collect(),
        }
        .serialize(serializer)
    }
}
