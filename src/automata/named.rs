//! An automaton as a user knows it: with an alphabet, and a name for each state.

use std::borrow::Cow;
use std::sync::Arc;

use hashbrown::{HashMap, HashSet};
use itertools::Itertools;

use super::{
    Alphabet, EPSILON, Nfa, Positions, StateId, Stepper, Symbol, determinize, subset_construction,
};
use crate::base::text::{clip, printable};
use crate::base::{Budget, Limited};

/// A DFA's states are named for their sets only if the NFA has at most this many states,
const MOST_STATES_IN_NAMES: usize = 32;
/// and the subset construction ends within this many sets
const MOST_NAMED_SETS: usize = 1000;
/// and this many steps.
const NAMING_STEPS: u64 = 1_000_000;

/// A trace shows at most this many characters of a name or a symbol.
const TRACED_NAME_WIDTH: usize = 40;
/// A trace shows at most this many states of a set.
const TRACED_SET_STATES: usize = 100;

/// What the states of an automaton are called.
#[derive(Clone, Debug)]
pub(crate) enum Names {
    /// `q0`, `q1`, …: the states are ours, as for a regex, and mean nothing to the user.
    Invented,
    /// `0`, `1`, …: the file numbers its states without gaps.
    Numbered,
    /// A file's numbers, which may have gaps. The first `unbroken` states have the numbers from 0
    /// on. They act as [`Self::Given`] does, and take less memory.
    Listed {
        unbroken: StateId,
        later: Arc<Vec<u64>>,
    },
    /// Distinct names, one for each state.
    Given(Arc<[String]>),
}

impl Names {
    /// Names from a list in which some may repeat; a repeat gets a number.
    pub fn distinct(mut names: Vec<String>) -> Self {
        let has_repeats = names.iter().collect::<HashSet<_>>().len() < names.len();
        if has_repeats {
            number_repeats(&mut names);
        }
        Self::Given(names.into())
    }

    pub fn get(&self, state: StateId) -> Cow<'_, str> {
        match self {
            Self::Invented => format!("q{state}").into(),
            Self::Numbered => state.to_string().into(),
            Self::Listed { unbroken, later } => match state.checked_sub(*unbroken) {
                Some(at) => later[at as usize].to_string().into(),
                None => state.to_string().into(),
            },
            Self::Given(names) => names[state as usize].as_str().into(),
        }
    }

    /// `{p, q}`, or `∅`.
    pub fn set(&self, states: &[StateId]) -> String {
        if states.is_empty() {
            return "∅".into();
        }
        let members = states.iter().map(|&state| self.get(state)).join(", ");
        format!("{{{members}}}")
    }
}

/// Turns the second `p` into `p (2)`, and so on, passing over any such name that is taken.
fn number_repeats(names: &mut [String]) {
    let mut taken: HashSet<String> = names.iter().cloned().collect();
    let mut last_numbers: HashMap<String, usize> = HashMap::new();
    for name in names {
        let number = last_numbers.entry(name.clone()).or_default();
        *number += 1;
        if *number == 1 {
            continue;
        }
        while taken.contains(&format!("{name} ({number})")) {
            *number += 1;
        }
        *name = format!("{name} ({number})");
        taken.insert(name.clone());
    }
}

/// A finite automaton, deterministic or not, with named states.
#[derive(Clone, Debug)]
pub struct Automaton {
    pub(crate) alphabet: Alphabet,
    pub(crate) nfa: Nfa,
    pub(crate) names: Names,
    pub(crate) positions: Positions,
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
            positions: Positions::default(),
        }
    }

    /// The same automaton over `wider`, which has all of its symbols. If those are classes,
    /// `wider` may also be some characters, and words with any other are then left out.
    pub(crate) fn over(&self, wider: &Alphabet) -> Self {
        if *wider == self.alphabet {
            return self.clone();
        }
        if let Some(classes) = self.alphabet.classes() {
            return self.spread(classes, wider);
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
            positions: self.positions.clone(),
        }
    }

    /// The same language with exactly one start state, for formats that have no other way.
    pub(crate) fn with_one_start(&self) -> Self {
        self.grown(self.nfa.with_one_start(), "start")
    }

    /// A DFA of the language. While there are few states, each is named for its set of the user's
    /// own.
    pub(crate) fn determinized(&self, budget: &Budget) -> Limited<Self> {
        if self.nfa.as_dfa().is_some() {
            return Ok(self.clone());
        }
        let has_own_names = !matches!(self.names, Names::Invented);
        let is_worth_naming = has_own_names && self.nfa.len() <= MOST_STATES_IN_NAMES;
        let attempt = budget.attempt(MOST_NAMED_SETS, budget.spare(NAMING_STEPS));
        let (dfa, names) =
            if is_worth_naming && let Ok((dfa, sets)) = subset_construction(&self.nfa, &attempt) {
                let name = |state| self.names.set(sets.get(state));
                let names = dfa.states().map(name).collect();
                (dfa, Names::distinct(names))
            } else {
                (determinize(&self.nfa, budget)?, Names::Invented)
            };
        Ok(Self {
            alphabet: self.alphabet.clone(),
            nfa: Nfa::clone(&dfa),
            names,
            positions: Positions::default(),
        })
    }

    pub(crate) fn complemented(&self, budget: &Budget) -> Limited<Self> {
        let deterministic = self.determinized(budget)?;
        let dfa = determinize(&deterministic.nfa, budget)?;
        let complement = dfa.complement(budget)?;
        Ok(deterministic.grown(Nfa::clone(&complement), "dead"))
    }

    /// `nfa` with this automaton's names, and `name` for its last state if that is new.
    fn grown(&self, nfa: Nfa, name: &str) -> Self {
        let names = match &self.names {
            Names::Given(_) | Names::Listed { .. } if nfa.len() > self.nfa.len() => {
                let own_name = |state| self.names.get(state).into_owned();
                let mut names: Vec<String> = self.nfa.states().map(own_name).collect();
                names.push(name.to_owned());
                Names::distinct(names)
            }
            names => names.clone(),
        };
        Self {
            alphabet: self.alphabet.clone(),
            nfa,
            names,
            positions: self.positions.clone(),
        }
    }

    /// The name of a symbol, or `ε`.
    pub(crate) fn label(&self, symbol: Symbol) -> &str {
        if symbol == EPSILON {
            "ε"
        } else {
            self.alphabet.label(symbol)
        }
    }

    /// The label in a file or a picture. Where `ε` is a symbol, an ε-move gets the empty label,
    /// which no alphabet can take for itself.
    pub(crate) fn written_label(&self, symbol: Symbol) -> &str {
        if symbol == EPSILON && self.alphabet.contains("ε") && self.alphabet.classes().is_none() {
            ""
        } else {
            self.label(symbol)
        }
    }

    /// The run as `q0 ─a→ q1`, with sets of states for an NFA. Of more than `most` steps, only the
    /// ends are shown.
    pub(crate) fn trace(&self, run: &Run, word: &[Symbol], most: usize) -> String {
        let set_width = most.saturating_mul(4);
        let step = |at: usize| {
            let label = clip(self.label(word[at]), TRACED_NAME_WIDTH);
            let after = self.traced_set(&run.sets[at + 1], set_width);
            format!(" ─{label}→ {after}")
        };
        let count = run.sets.len() - 1;
        let steps = if count <= most {
            (0..count).map(step).join("")
        } else {
            let first = (0..most / 2).map(step).join("");
            let last = (count - most / 2..count).map(step).join("");
            format!("{first} …{last}")
        };
        let start = self.traced_set(&run.sets[0], set_width);
        printable(&format!("{start}{steps}"))
    }

    /// One place in a trace. A set of several states is clipped to `width` characters.
    fn traced_set(&self, set: &[StateId], width: usize) -> String {
        match set {
            [] => "(stuck)".to_owned(),
            [only] => clip(&self.names.get(*only), TRACED_NAME_WIDTH).into_owned(),
            _ => {
                let shown = &set[..set.len().min(TRACED_SET_STATES)];
                clip(&self.names.set(shown), width).into_owned()
            }
        }
    }

    pub(crate) fn run(&self, word: &[Symbol], budget: &Budget) -> Limited<Run> {
        let mut stepper = Stepper::new(&self.nfa);
        let mut sets = vec![stepper.start()];
        let mut cells = 0;
        for (at, &symbol) in word.iter().enumerate() {
            if sets[at].is_empty() {
                break;
            }
            sets.push(stepper.step(&sets[at], symbol));
            // A `Vec` itself takes six cells.
            cells += 6 + sets[at].len();
            budget.spend(stepper.take_work())?;
            budget.hold(0, cells)?;
        }
        let accepted = sets.last().is_some_and(|set| self.nfa.any_accepting(set));
        Ok(Run { sets, accepted })
    }
}
