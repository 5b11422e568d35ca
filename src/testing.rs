//! What the property tests share: a seeded runner, random automata, and plain oracles.

use std::collections::{BTreeSet, HashSet, VecDeque};

use quickcheck::{Arbitrary, Gen, QuickCheck, Testable};

use crate::automata::{
    Alphabet, Automaton, Dfa, EPSILON, Nfa, NfaBuilder, StateId, Symbol, Word, determinize,
};
use crate::base::{Budget, Limits};
use crate::minimize::{Minimal, canonical};

/// How many inputs may be tried for each one that has to pass.
const TRIES_PER_CASE: u64 = 100;
/// The bound on the sizes of quickcheck's own values, such as strings.
const GENERATOR_SIZE: usize = 100;

/// Checks a property on `cases` inputs, and fails if it cannot find so many that are not discarded.
/// `NERODE_SEED` chooses other inputs, and `NERODE_SCALE` multiplies their number.
pub fn check(cases: u64, property: impl Testable) {
    let cases = cases * setting("NERODE_SCALE");
    let generator = Gen::from_size_and_seed(GENERATOR_SIZE, setting("NERODE_SEED"));
    QuickCheck::new()
        .rng(generator)
        .tests(cases)
        .min_tests_passed(cases)
        .max_tests(TRIES_PER_CASE * cases)
        .quickcheck(property);
}

/// The number in an environment variable, or 1.
fn setting(name: &str) -> u64 {
    let text = std::env::var(name).unwrap_or_default();
    text.parse().unwrap_or(1)
}

pub fn budget() -> Budget {
    Limits::default().budget()
}

pub fn below(g: &mut Gen, bound: usize) -> usize {
    let choices: Vec<usize> = (0..bound).collect();
    pick(g, &choices)
}

fn one_in(g: &mut Gen, odds: usize) -> bool {
    below(g, odds) == 0
}

pub fn pick<T: Copy>(g: &mut Gen, choices: &[T]) -> T {
    *g.choose(choices).unwrap()
}

pub fn minimal(nfa: &Nfa) -> Minimal {
    canonical(nfa, &budget()).unwrap()
}

/// A small automaton: a DFA, one without cycles, or an NFA with ε-moves and several starts.
#[derive(Clone, Debug)]
pub struct Small {
    pub symbols: usize,
    pub starts: Vec<StateId>,
    pub accepting: Vec<bool>,
    /// Each is a source, a symbol and a target.
    pub moves: Vec<(StateId, Symbol, StateId)>,
}

#[derive(Clone, Copy, PartialEq)]
enum SmallKind {
    Nondeterministic,
    /// A DFA whose moves all lead to lower states.
    Acyclic,
    Deterministic,
}

fn random_moves(
    g: &mut Gen,
    kind: SmallKind,
    states: StateId,
    symbols: Symbol,
) -> Vec<(StateId, Symbol, StateId)> {
    let is_nfa = kind == SmallKind::Nondeterministic;
    // Many moves are missing, or a few, or almost surely none.
    let odds_of_gap = pick(g, &[3, 8, 1000]);
    let mut moves = Vec::new();
    for (source, symbol) in itertools::iproduct!(0..states, 0..symbols) {
        let mut count = if one_in(g, odds_of_gap) { 0 } else { 1 };
        if is_nfa && one_in(g, 3) {
            count += 1;
        }
        for _ in 0..count {
            let target = below(g, states as usize) as StateId;
            let is_epsilon = is_nfa && one_in(g, 8);
            let label = if is_epsilon { EPSILON } else { symbol };
            if kind != SmallKind::Acyclic || target < source {
                moves.push((source, label, target));
            }
        }
    }
    moves
}

impl Small {
    /// A random automaton with up to `most` states.
    pub fn over(g: &mut Gen, symbols: usize, most: usize) -> Self {
        let states = 1 + below(g, most);
        let kind = match below(g, 4) {
            0 => SmallKind::Nondeterministic,
            1 => SmallKind::Acyclic,
            _ => SmallKind::Deterministic,
        };
        let moves = random_moves(g, kind, states as StateId, symbols as Symbol);
        let mut starts = vec![below(g, states) as StateId];
        if kind == SmallKind::Nondeterministic {
            starts.push(below(g, states) as StateId);
        }
        let accepting = (0..states).map(|_| one_in(g, 3)).collect();
        Self {
            symbols,
            starts,
            accepting,
            moves,
        }
    }

    pub fn nfa(&self) -> Nfa {
        let mut builder = NfaBuilder::with_states(self.accepting.len());
        for &(source, symbol, target) in &self.moves {
            builder.add_move(source, symbol, target);
        }
        for &state in &self.starts {
            builder.start(state);
        }
        for (state, &is_accepting) in self.accepting.iter().enumerate() {
            if is_accepting {
                builder.accept(state as StateId);
            }
        }
        builder.build(self.symbols)
    }

    pub fn dfa(&self) -> Dfa {
        determinize(&self.nfa(), &budget()).unwrap()
    }

    pub fn automaton(&self) -> Automaton {
        let alphabet: Alphabet = ["a", "b", "c"].into_iter().take(self.symbols).collect();
        Automaton::unnamed(alphabet, self.nfa())
    }
}

impl Arbitrary for Small {
    fn arbitrary(g: &mut Gen) -> Self {
        let symbols = 1 + below(g, 3);
        Self::over(g, symbols, 9)
    }

    /// The automaton without each of its moves in turn.
    fn shrink(&self) -> Box<dyn Iterator<Item = Self>> {
        let whole = self.clone();
        Box::new((0..self.moves.len()).map(move |at| {
            let mut smaller = whole.clone();
            smaller.moves.remove(at);
            smaller
        }))
    }
}

/// The states that one move on `symbol` leads to from `set`.
fn successors(nfa: &Nfa, set: &BTreeSet<StateId>, symbol: Symbol) -> BTreeSet<StateId> {
    nfa.transitions()
        .filter(|(source, step)| set.contains(source) && step.symbol == symbol)
        .map(|(_, step)| step.target)
        .collect()
}

fn epsilon_closure(nfa: &Nfa, mut set: BTreeSet<StateId>) -> BTreeSet<StateId> {
    loop {
        let reached = successors(nfa, &set, EPSILON);
        if reached.is_subset(&set) {
            return set;
        }
        set.extend(reached);
    }
}

/// The states after `word`, by the definition.
fn states_after(nfa: &Nfa, word: &[Symbol]) -> BTreeSet<StateId> {
    let starts = nfa.starts().iter().copied().collect();
    let mut set = epsilon_closure(nfa, starts);
    for &symbol in word {
        set = epsilon_closure(nfa, successors(nfa, &set, symbol));
    }
    set
}

pub fn accepts(nfa: &Nfa, word: &[Symbol]) -> bool {
    states_after(nfa, word)
        .iter()
        .any(|&state| nfa.is_accepting(state))
}

/// The shortlex-first word whose two answers pass `is_witness`, by trying words in order.
pub fn first_word(
    left: &Nfa,
    right: &Nfa,
    is_witness: impl Fn(bool, bool) -> bool,
) -> Option<Word> {
    let mut seen = HashSet::new();
    let mut queue = VecDeque::from([Word::new()]);
    while let Some(word) = queue.pop_front() {
        if is_witness(accepts(left, &word), accepts(right, &word)) {
            return Some(word);
        }
        // A word that reaches the same states as an earlier one starts no first witness.
        let reached = (states_after(left, &word), states_after(right, &word));
        if seen.insert(reached) {
            for symbol in 0..left.symbols() as Symbol {
                let mut longer = word.clone();
                longer.push(symbol);
                queue.push_back(longer);
            }
        }
    }
    None
}

pub fn same_language(left: &Nfa, right: &Nfa) -> bool {
    first_word(left, right, |a, b| a != b).is_none()
}

#[test]
#[should_panic(expected = "Unable to generate enough tests")]
fn a_property_that_discards_every_input_fails() {
    check(1, quickcheck::TestResult::discard as fn() -> _);
}
