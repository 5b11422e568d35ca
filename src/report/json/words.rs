//! The JSON of `distinguish` and `run`.

use serde::{Serialize, Serializer};

use super::{StateNames, path, side_name};
use crate::questions::Separation;
use crate::report::{Distinction, Runs};

#[derive(Serialize)]
#[serde(tag = "verdict", rename_all = "lowercase")]
enum DistinctionJson {
    Distinguishable {
        suffix: String,
        accepted_after: &'static str,
    },
    // `()` is null.
    Indistinguishable {
        suffix: (),
    },
    Undecided {
        suffix: (),
        searched_below: usize,
    },
}

impl Serialize for Distinction {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let json = match &self.separation {
            Separation::By(difference) => DistinctionJson::Distinguishable {
                suffix: self.alphabet.spell(&difference.word),
                accepted_after: side_name(difference.accepted_by),
            },
            Separation::Impossible => DistinctionJson::Indistinguishable { suffix: () },
            Separation::Undecided(length) => DistinctionJson::Undecided {
                suffix: (),
                searched_below: *length,
            },
        };
        json.serialize(serializer)
    }
}

#[derive(Serialize)]
struct RunsJson<'a> {
    results: Vec<RunJson<'a>>,
}

#[derive(Serialize)]
struct RunJson<'a> {
    word: String,
    accepted: bool,
    #[serde(flatten)]
    trace: Option<TraceJson<'a>>,
}

#[derive(Serialize)]
struct TraceJson<'a> {
    path: Option<Vec<StateNames<'a>>>,
}

impl Serialize for Runs {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let budget = self.options.budget();
        let mut results = Vec::new();
        for (word, &accepted) in self.words.iter().zip(&self.accepted) {
            let trace = |automaton| TraceJson {
                path: path(automaton, word, &budget),
            };
            results.push(RunJson {
                word: self.alphabet.spell(word),
                accepted,
                trace: self.traced.as_ref().map(trace),
            });
        }
        RunsJson { results }.serialize(serializer)
    }
}
