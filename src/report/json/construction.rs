//! The JSON of `minimize` and `convert`.

use std::borrow::Cow;

use itertools::Itertools;
use serde::{Serialize, Serializer};

use super::{StateNames, state_names};
use crate::automata::{Automaton, Names, StateId};
use crate::formats::SpecJson;
use crate::minimize::{Explanation, Merges, Splitter, Steps, Table};
use crate::report::steps::stage_names;
use crate::report::{Construction, Minimized};

type StateSets<'a> = Vec<StateNames<'a>>;

#[derive(Serialize)]
struct ConstructionJson<'a> {
    states: usize,
    alphabet: Vec<&'a str>,
    automaton: SpecJson<'a>,
    #[serde(flatten)]
    merges: Option<MergesJson<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    subsets: Option<Vec<SubsetJson<'a>>>,
    #[serde(flatten)]
    steps: Option<StepsJson<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    text: Option<String>,
}

#[derive(Serialize)]
struct MergesJson<'a> {
    merged: StateSets<'a>,
    unreachable: StateNames<'a>,
}

#[derive(Serialize)]
struct SubsetJson<'a> {
    name: Cow<'a, str>,
    states: StateNames<'a>,
}

/// One key, named for the variant.
#[derive(Serialize)]
#[serde(rename_all = "lowercase")]
enum StepsJson<'a> {
    Table(Vec<PairJson<'a>>),
    Rounds(Vec<StateSets<'a>>),
    Splitters(Vec<SplitterJson<'a>>),
    Stages(Vec<StateSets<'a>>),
}

#[derive(Serialize)]
struct PairJson<'a> {
    states: StateNames<'a>,
    word: Option<String>,
}

#[derive(Serialize)]
struct SplitterJson<'a> {
    states: StateNames<'a>,
    symbol: &'a str,
    splits: Vec<StateSets<'a>>,
}

fn sets<'a>(names: &'a Names, sets: &[Vec<StateId>]) -> StateSets<'a> {
    sets.iter().map(|set| state_names(names, set)).collect()
}

/// Only a DFA of the user's own has states whose merging means something.
fn merges<'a>(input: &'a Automaton, minimized: &Minimized) -> Option<MergesJson<'a>> {
    if !minimized.is_drawn {
        return None;
    }
    let merges = Merges::of(&input.nfa.as_dfa()?, minimized.keeps_unreachable);
    Some(MergesJson {
        merged: sets(&input.names, &merges.merged),
        unreachable: state_names(&input.names, &merges.unreachable),
    })
}

fn subsets<'a>(input: &'a Automaton, explanation: &'a Explanation) -> Option<Vec<SubsetJson<'a>>> {
    let mut json = Vec::new();
    for (state, subset) in explanation.dfa.states().zip(explanation.subsets.as_ref()?) {
        json.push(SubsetJson {
            name: explanation.names.get(state),
            states: state_names(&input.names, subset),
        });
    }
    Some(json)
}

fn pairs<'a>(input: &Automaton, explanation: &'a Explanation, table: &Table) -> Vec<PairJson<'a>> {
    let mut pairs = Vec::new();
    for [p, q] in explanation.dfa.states().array_combinations() {
        pairs.push(PairJson {
            states: state_names(&explanation.names, &[p, q]),
            word: table.word(p, q).map(|word| input.alphabet.spell(&word)),
        });
    }
    pairs
}

fn steps<'a>(input: &'a Automaton, explanation: &'a Explanation) -> StepsJson<'a> {
    let names = &explanation.names;
    match &explanation.steps {
        Steps::Table(table) => StepsJson::Table(pairs(input, explanation, table)),
        Steps::Moore(rounds) => StepsJson::Rounds(
            rounds
                .iter()
                .map(|round| sets(names, &round.blocks))
                .collect(),
        ),
        Steps::Hopcroft { splitters, .. } => {
            let json = |splitter: &Splitter| SplitterJson {
                states: state_names(names, &splitter.states),
                symbol: input.label(splitter.symbol),
                splits: splitter
                    .splits
                    .iter()
                    .map(|halves| sets(names, halves))
                    .collect(),
            };
            StepsJson::Splitters(splitters.iter().map(json).collect())
        }
        Steps::Brzozowski(stages) => {
            let mut json = Vec::new();
            for (at, stage) in stages.iter().enumerate() {
                json.push(sets(stage_names(explanation, at), &stage.subsets));
            }
            StepsJson::Stages(json)
        }
    }
}

impl Serialize for Construction {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self { input, result, .. } = self;
        let minimized = self.minimized.as_ref();
        let explanation = minimized.and_then(|minimized| minimized.explanation.as_ref());
        let json = ConstructionJson {
            states: result.nfa.len(),
            alphabet: result.alphabet.labels().collect(),
            automaton: SpecJson(result),
            merges: minimized.and_then(|minimized| merges(input, minimized)),
            subsets: explanation.and_then(|explanation| subsets(input, explanation)),
            steps: explanation.map(|explanation| steps(input, explanation)),
            text: self.written.as_ref().map(ToString::to_string),
        };
        json.serialize(serializer)
    }
}
