//! An automaton as a user knows it: with an alphabet, and a name for each state.

use std::borrow::Cow;
use std::sync::Arc;

use hashbrown::{HashMap, HashSet};
use itertools::Itertools;

use super::{Alphabet, EPSILON, Nfa, StateId, Stepper, Symbol, determinize, subset_construction};
use crate::base::text::{clip, printable};
use crate::base::{Budget, Limited};

#[derive(Clone, Debug)]
pub(crate) enum Names {
    /// `q0`, `q1`, …: the states are ours, as for a regex, and mean nothing to the user.
    Invented,
    /// `0`, `1`, …: the file numbers its states without gaps.
    Numbered,
    /// Distinct names, one for each state.
    Given(Arc<[String]>),
}

impl Names {
    /// Names from a list in which some may repeat; a repeat gets a number.
    pub fn distinct(mut names: Vec<String>) -> Self {
        if names.iter().collect::<HashSet<_>>().len() < names.len() {
            let mut taken: HashSet<String> = names.iter().cloned().collect();
            let mut uses: HashMap<String, usize> = HashMap::new();
            for name in &mut names {
                let count = uses.entry(name.clone()).or_default();
                *count += 1;
                if *count > 1 {
                    while !taken.insert(format!("{name} ({count})")) {
                        *count += 1;
                    }
                    *name = format!("{name} ({count})");
                }
            }
        }
        Self::Given(names.into())
    }

    pub fn get(&self, state: StateId) -> Cow<'_, str> {
        match self {
            Self::Invented => format!("q{state}").into(),
            Self::Numbered => state.to_string().into(),
            Self::Given(names) => names[state as usize].as_str().into(),
        }
    }

    /// `{p, q}`, or `∅`.
    pub fn set(&self, states: &[StateId]) -> String {
        if states.is_empty() {
            "∅".into()
        } else {
            format!("{{{}}}", states.iter().map(|&s| self.get(s)).join(", "))
        }
    }
}

#[derive(Clone, Debug)]
/// A finite automaton, deterministic or not, with named states.
pub struct Automaton {
    pub(crate) alphabet: Alphabet,
    pub(crate) nfa: Nfa,
    pub(crate) names: Names,
}

/// What an automaton does on a word.
#[derive(Clone, Debug)]
pub(crate) struct Run {
    /// The states it can be in after each prefix, up to the first prefix that leaves none.
    pub sets: Vec<Vec<StateId>>,
    pub accepted: bool,
}

impl Automaton {
    pub(crate) fn unnamed(alphabet: Alphabet, nfa: Nfa) -> Self {
        Self {
            alphabet,
            nfa,
            names: Names::Invented,
        }
    }

    /// The same automaton over `wider`, which has all of its symbols.
    pub(crate) fn over(&self, wider: &Alphabet) -> Self {
        if *wider == self.alphabet {
            return self.clone();
        }
        let positions: Vec<Symbol> = self
            .alphabet
            .positions_in(wider)
            .into_iter()
            .flatten()
            .collect();
        let nfa = self
            .nfa
            .relabelled(wider.len(), |symbol| positions[symbol as usize]);
        Self {
            alphabet: wider.clone(),
            nfa,
            names: self.names.clone(),
        }
    }

    /// The same language with exactly one start state, for formats that have no other way.
    pub(crate) fn with_one_start(&self) -> Self {
        self.grown(self.nfa.with_one_start(), "start")
    }

    /// A DFA of the language. While there are few states, each is named for its set of the user's own.
    pub(crate) fn determinized(&self, budget: &Budget) -> Limited<Self> {
        if self.nfa.as_dfa().is_some() {
            return Ok(self.clone());
        }
        let (dfa, names) = match subset_construction(&self.nfa, &budget.attempt(1000, 1_000_000)) {
            Ok((dfa, sets)) if !matches!(self.names, Names::Invented) && self.nfa.len() <= 32 => {
                let names = dfa
                    .states()
                    .map(|state| self.names.set(sets.get(state)))
                    .collect();
                (dfa, Names::distinct(names))
            }
            _ => (determinize(&self.nfa, budget)?, Names::Invented),
        };
        Ok(Self {
            alphabet: self.alphabet.clone(),
            nfa: Nfa::clone(&dfa),
            names,
        })
    }

    pub(crate) fn complemented(&self, budget: &Budget) -> Limited<Self> {
        let deterministic = self.determinized(budget)?;
        let complement = determinize(&deterministic.nfa, budget)?.complement(budget)?;
        Ok(deterministic.grown(Nfa::clone(&complement), "dead"))
    }

    /// `nfa` with this automaton's names, and `name` for its last state if that is new.
    fn grown(&self, nfa: Nfa, name: &str) -> Self {
        let names = match &self.names {
            Names::Given(names) if nfa.len() > names.len() => {
                Names::distinct(names.iter().cloned().chain([name.to_owned()]).collect())
            }
            names => names.clone(),
        };
        Self {
            alphabet: self.alphabet.clone(),
            nfa,
            names,
        }
    }

    /// The name of a symbol, or `ε`.
    pub(crate) fn label(&self, symbol: Symbol) -> &str {
        if symbol == EPSILON {
            "ε"
        } else {
            self.alphabet.name(symbol)
        }
    }

    /// The label in a file or a picture. The empty word has one spelling that no alphabet can take for itself.
    pub(crate) fn written_label(&self, symbol: Symbol) -> &str {
        if symbol == EPSILON && self.alphabet.contains("ε") {
            ""
        } else {
            self.label(symbol)
        }
    }

    /// The run as `q0 ─a→ q1`, with sets of states for an NFA. Of more than `most` steps, only the ends are shown.
    pub(crate) fn trace(&self, run: &Run, word: &[Symbol], most: usize) -> String {
        let place = |set: &[StateId]| match set {
            [] => "(stuck)".to_owned(),
            [only] => clip(&self.names.get(*only), 40).into_owned(),
            _ => clip(
                &self.names.set(&set[..set.len().min(100)]),
                most.saturating_mul(4),
            )
            .into_owned(),
        };
        let step = |at: usize| {
            format!(
                " ─{}→ {}",
                clip(self.label(word[at]), 40),
                place(&run.sets[at + 1])
            )
        };
        let count = run.sets.len() - 1;
        let steps = if count <= most {
            (0..count).map(step).join("")
        } else {
            format!(
                "{} …{}",
                (0..most / 2).map(step).join(""),
                (count - most / 2..count).map(step).join("")
            )
        };
        printable(&(place(&run.sets[0]) + &steps))
    }

    pub(crate) fn run(&self, word: &[Symbol], budget: &Budget) -> Limited<Run> {
        let mut stepper = Stepper::new(&self.nfa);
        let (mut sets, mut cells) = (vec![stepper.start()], 0);
        for (at, &symbol) in word.iter().enumerate() {
            if sets[at].is_empty() {
                break;
            }
            sets.push(stepper.step(&sets[at], symbol));
            cells += 6 + sets[at].len();
            budget.spend(stepper.take_work())?;
            budget.hold(0, cells)?;
        }
        Ok(Run {
            accepted: sets.last().is_some_and(|set| self.nfa.any_accepting(set)),
            sets,
        })
    }
}
