//! Minimizing by a chosen algorithm, in the user's own states, with the steps that it took.

use super::{
    Minimal, Partition, Round, Splitter, Stage, Table, brzozowski, hopcroft, moore, partition,
};
use crate::automata::{Automaton, Dfa, Names, StateId, determinize, subset_construction};
use crate::base::{Advice, Budget, Error, Exceeded, Result};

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

/// What minimizing does to the states of a DFA.
#[derive(Debug)]
pub(crate) struct Merges {
    /// Each group of two or more equivalent states.
    pub merged: Vec<Vec<StateId>>,
    pub unreachable: Vec<StateId>,
}

impl Merges {
    pub fn of(dfa: &Dfa, keep_unreachable: bool) -> Self {
        let reachable = dfa.reachable();
        let mut merged = partition(dfa).blocks();
        merged
            .iter_mut()
            .for_each(|block| block.retain(|&state| keep_unreachable || reachable[state as usize]));
        merged.retain(|block| block.len() > 1);
        merged.sort_unstable();
        Self {
            merged,
            unreachable: dfa
                .states()
                .filter(|&state| !reachable[state as usize])
                .collect(),
        }
    }
}

impl Algorithm {
    /// The minimal DFA by this algorithm alone, without any shortcut.
    pub(crate) fn minimize(self, automaton: &Automaton, budget: &Budget) -> Result<Minimal> {
        let dfa = determinize(&automaton.nfa, budget)?;
        let dfa = dfa.renumbered(&dfa.breadth_first().0).trimmed();
        let minimal = match self {
            Self::Hopcroft => Ok(Minimal::quotient(
                &dfa,
                &hopcroft::refine(&dfa, &Partition::by_acceptance(&dfa), None),
            )),
            Self::Moore => {
                moore::partition(&dfa, None, budget).map(|blocks| Minimal::quotient(&dfa, &blocks))
            }
            Self::Table => dfa.completed(budget).and_then(|complete| {
                Ok(Minimal::quotient(
                    &complete,
                    &Table::fill(&complete, budget)?.partition(),
                ))
            }),
            Self::Brzozowski => brzozowski::minimize(&dfa, None, budget),
        };
        minimal.map_err(|exceeded| self.refusal(exceeded, dfa.len()))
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
        Error::undecided(format!(
            "{} cannot finish on these {states} states: it {cause}",
            self.name()
        ))
        .advise(Advice::UseHopcroft)
    }
}

/// Runs `algorithm` as one does by hand: on a complete DFA, after removing what is unreachable.
pub(crate) fn explain(
    automaton: &Automaton,
    algorithm: Algorithm,
    keep_unreachable: bool,
    budget: &Budget,
) -> Result<Explanation> {
    let too_large = || {
        Error::undecided(format!(
            "the steps are shown for at most {MOST_EXPLAINED} states, and this takes more"
        ))
        .advise(Advice::LeaveOutSteps)
    };
    let small = budget.attempt(MOST_EXPLAINED, u64::MAX);
    let reachable = automaton.nfa.reachable();
    let unreachable = automaton
        .nfa
        .states()
        .filter(|&state| !reachable[state as usize])
        .collect();
    let (partial, mut names, mut subsets): (Dfa, Vec<String>, _) = if let Some(dfa) =
        automaton.nfa.as_dfa()
    {
        let kept: Vec<StateId> = dfa
            .states()
            .filter(|&state| keep_unreachable || reachable[state as usize])
            .collect();
        small.hold(kept.len(), 0).map_err(|_| too_large())?;
        (
            dfa.renumbered(&kept),
            kept.iter()
                .map(|&state| automaton.names.get(state).into())
                .collect(),
            None,
        )
    } else {
        let (dfa, sets) = subset_construction(&automaton.nfa, &small).map_err(|_| too_large())?;
        let subsets: Vec<_> = dfa.states().map(|state| sets.get(state).to_vec()).collect();
        let names = dfa.states().map(subset_name).collect();
        (dfa, names, Some(subsets))
    };
    let dfa = partial.completed(budget)?;
    let added_dead = dfa.len() > partial.len();
    if added_dead {
        names.push("dead".to_owned());
        subsets
            .iter_mut()
            .for_each(|subsets| subsets.push(Vec::new()));
    }

    let refusal = |exceeded: Exceeded| algorithm.refusal(exceeded, dfa.len());
    let mut direct = None;
    let (steps, blocks) = match algorithm {
        Algorithm::Hopcroft => {
            let (initial, mut splitters) = (Partition::by_acceptance(&dfa), Vec::new());
            let blocks = hopcroft::refine(&dfa, &initial, Some(&mut splitters));
            (
                Steps::Hopcroft {
                    initial: initial.blocks(),
                    splitters,
                },
                blocks,
            )
        }
        Algorithm::Moore => {
            let mut rounds = Vec::new();
            let blocks = moore::partition(&dfa, Some(&mut rounds), budget).map_err(refusal)?;
            (Steps::Moore(rounds), blocks)
        }
        Algorithm::Table => {
            let table = Table::fill(&dfa, budget).map_err(refusal)?;
            let blocks = table.partition();
            (Steps::Table(table), blocks)
        }
        Algorithm::Brzozowski => {
            let mut stages = Vec::new();
            direct = Some(
                brzozowski::minimize(&dfa, Some(&mut stages), &small).map_err(|_| too_large())?,
            );
            // Double reversal builds new states, so it does not say which of the old ones merge.
            (Steps::Brzozowski(stages), partition(&dfa))
        }
    };
    let minimal = direct.unwrap_or_else(|| Minimal::quotient(&dfa, &blocks));
    Ok(Explanation {
        subsets,
        unreachable,
        added_dead,
        dfa,
        names: Names::distinct(names),
        steps,
        blocks,
        minimal,
    })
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
