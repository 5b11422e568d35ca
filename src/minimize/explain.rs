//! Minimizing by a chosen algorithm, in the user's own states, with the steps that it took.

use super::{
    Minimal, Partition, Round, Splitter, Stage, Table, brzozowski, hopcroft, moore, partition,
};
use crate::automata::{Automaton, Dfa, Names, StateId, determinize, subset_construction};
use crate::base::{Advice, Budget, Error, Exceeded, Limited, Result};

/// An explanation grows with the square or the cube of the states, and nobody reads one this long.
const MOST_EXPLAINED: usize = 500;

/// One of the textbooks' algorithms for minimizing a DFA. All give the same result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Algorithm {
    /// Split blocks by splitters, keeping the smaller half.
    Hopcroft,
    /// Refine the partition in rounds.
    Moore,
    /// Mark the distinguishable pairs in a triangular table.
    Table,
    /// Reverse and determinize, twice.
    Brzozowski,
}

/// What an algorithm recorded while it ran.
#[derive(Debug)]
pub(crate) enum Steps {
    Hopcroft {
        initial: Vec<Vec<StateId>>,
        splitters: Vec<Splitter>,
    },
    Moore(Vec<Round>),
    Table(Table),
    Brzozowski(Vec<Stage>),
}

#[derive(Debug)]
pub(crate) struct Explanation {
    /// For an NFA, the set of its states behind each state of `dfa`.
    pub subsets: Option<Vec<Vec<StateId>>>,
    /// The input's states that no word reaches, whether they were kept or not.
    pub unreachable: Vec<StateId>,
    /// Whether the last state of `dfa` was added to complete it.
    pub added_dead: bool,
    /// The complete DFA that the algorithm ran on, and the names of its states.
    pub dfa: Dfa,
    pub names: Names,
    pub steps: Steps,
    pub blocks: Partition,
    pub minimal: Minimal,
}

impl Algorithm {
    /// The minimal DFA by this algorithm alone, without any shortcut.
    pub(crate) fn minimize(self, automaton: &Automaton, budget: &Budget) -> Result<Minimal> {
        let dfa = determinize(&automaton.nfa, budget)?;
        let dfa = dfa.numbered_breadth_first().trimmed();
        self.minimize_trimmed(&dfa, budget)
            .map_err(|exceeded| self.refusal(exceeded, dfa.len()))
    }

    /// For a DFA that has no move into a dead end.
    fn minimize_trimmed(self, dfa: &Dfa, budget: &Budget) -> Limited<Minimal> {
        match self {
            Self::Hopcroft => {
                let blocks = hopcroft::partition(dfa, None);
                Ok(Minimal::quotient(dfa, &blocks))
            }
            Self::Moore => {
                let blocks = moore::partition(dfa, None, budget)?;
                Ok(Minimal::quotient(dfa, &blocks))
            }
            Self::Table => {
                let complete = dfa.completed(budget)?;
                let blocks = Table::fill(&complete, budget)?.partition();
                Ok(Minimal::quotient(&complete, &blocks))
            }
            Self::Brzozowski => brzozowski::minimize(dfa, None, budget),
        }
    }

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Hopcroft => "Hopcroft's algorithm",
            Self::Moore => "Moore's algorithm",
            Self::Table => "the table-filling algorithm",
            Self::Brzozowski => "Brzozowski's algorithm",
        }
    }

    fn refusal(self, exceeded: Exceeded, states: usize) -> Error {
        let cause = Error::from(exceeded).first().message.clone();
        let name = self.name();
        let message = format!("{name} cannot finish on these {states} states: it {cause}");
        Error::undecided(message).advise(Advice::UseHopcroft)
    }
}

/// Runs `algorithm` as one does by hand: on a complete DFA, after removing what is unreachable.
pub(crate) fn explain(
    automaton: &Automaton,
    algorithm: Algorithm,
    keep_unreachable: bool,
    budget: &Budget,
) -> Result<Explanation> {
    let small = budget.attempt(MOST_EXPLAINED, u64::MAX);
    let reachable = automaton.nfa.reachable();
    let states = automaton.nfa.states();
    let is_reachable = |state: StateId| reachable[state as usize];
    let unreachable = states
        .clone()
        .filter(|&state| !is_reachable(state))
        .collect();
    let kept: Vec<StateId> = states
        .filter(|&state| keep_unreachable || is_reachable(state))
        .collect();

    let mut input = ExplainedDfa::new(automaton, &kept, &small).map_err(|_| too_large())?;
    let added_dead = !input.dfa.is_complete();
    if added_dead {
        input.add_dead_state(budget)?;
    }
    let recording = record(algorithm, &input.dfa, budget, &small)?;
    Ok(Explanation {
        subsets: input.subsets,
        unreachable,
        added_dead,
        dfa: input.dfa,
        names: Names::distinct(input.names),
        steps: recording.steps,
        blocks: recording.blocks,
        minimal: recording.minimal,
    })
}

fn too_large() -> Error {
    let message =
        format!("the steps are shown for at most {MOST_EXPLAINED} states, and this takes more");
    Error::undecided(message).advise(Advice::LeaveOutSteps)
}

/// The DFA that an explanation is about, with what its states stand for.
struct ExplainedDfa {
    dfa: Dfa,
    names: Vec<String>,
    subsets: Option<Vec<Vec<StateId>>>,
}

impl ExplainedDfa {
    /// The `kept` states of a DFA, or the subset construction on any other automaton.
    fn new(automaton: &Automaton, kept: &[StateId], budget: &Budget) -> Limited<Self> {
        if let Some(dfa) = automaton.nfa.as_dfa() {
            budget.hold(kept.len(), 0)?;
            let name = |&state: &StateId| automaton.names.get(state).into_owned();
            return Ok(Self {
                dfa: dfa.renumbered(kept),
                names: kept.iter().map(name).collect(),
                subsets: None,
            });
        }
        let (dfa, sets) = subset_construction(&automaton.nfa, budget)?;
        let subsets = dfa.states().map(|state| sets.get(state).to_vec()).collect();
        let names = dfa.states().map(subset_name).collect();
        Ok(Self {
            dfa,
            names,
            subsets: Some(subsets),
        })
    }

    /// For a DFA that is not complete.
    fn add_dead_state(&mut self, budget: &Budget) -> Limited<()> {
        self.dfa = self.dfa.completed(budget)?;
        self.names.push("dead".to_owned());
        if let Some(subsets) = &mut self.subsets {
            subsets.push(Vec::new());
        }
        Ok(())
    }
}

/// The steps of an algorithm, and what they led to.
struct Recording {
    steps: Steps,
    blocks: Partition,
    minimal: Minimal,
}

/// Runs `algorithm` on a complete DFA. Any DFA that it builds on the way must fit in `small`.
fn record(algorithm: Algorithm, dfa: &Dfa, budget: &Budget, small: &Budget) -> Result<Recording> {
    let refusal = |exceeded: Exceeded| algorithm.refusal(exceeded, dfa.len());
    let by_merging = |steps: Steps, blocks: Partition| Recording {
        minimal: Minimal::quotient(dfa, &blocks),
        steps,
        blocks,
    };
    match algorithm {
        Algorithm::Hopcroft => {
            let initial = Partition::by_acceptance(dfa).blocks();
            let mut splitters = Vec::new();
            let blocks = hopcroft::partition(dfa, Some(&mut splitters));
            Ok(by_merging(Steps::Hopcroft { initial, splitters }, blocks))
        }
        Algorithm::Moore => {
            let mut rounds = Vec::new();
            let blocks = moore::partition(dfa, Some(&mut rounds), budget).map_err(refusal)?;
            Ok(by_merging(Steps::Moore(rounds), blocks))
        }
        Algorithm::Table => {
            let table = Table::fill(dfa, budget).map_err(refusal)?;
            let blocks = table.partition();
            Ok(by_merging(Steps::Table(table), blocks))
        }
        Algorithm::Brzozowski => {
            let mut stages = Vec::new();
            let minimal =
                brzozowski::minimize(dfa, Some(&mut stages), small).map_err(|_| too_large())?;
            Ok(Recording {
                steps: Steps::Brzozowski(stages),
                // Double reversal builds new states, so it does not say which old ones merge.
                blocks: partition(dfa),
                minimal,
            })
        }
    }
}

/// A, B, …, Z, A1, B1, …: the letters that textbooks give to subsets.
fn subset_name(state: StateId) -> String {
    let letter = char::from(b'A' + (state % 26) as u8);
    if state < 26 {
        letter.to_string()
    } else {
        format!("{letter}{}", state / 26)
    }
}
