//! What the property tests share: a seeded runner, random automata, and plain oracles.

use std::collections::{BTreeSet, HashSet, VecDeque};

use quickcheck::{Arbitrary, Gen, QuickCheck, Testable};

use crate::automata::{
    Alphabet, Automaton, Dfa, EPSILON, Nfa, NfaBuilder, StateId, Symbol, Word, determinize,
};
use crate::base::{Budget, Limits};
use crate::minimize::{Minimal, canonical};

/// Checks a property on `cases` inputs. `NERODE_SEED` and `NERODE_SCALE` choose others, and multiply their number.
pub fn check(cases: u64, property: impl Testable) {
    let setting = |name| {
        std::env::var(name)
            .ok()
            .and_then(|value| value.parse().ok())
            .unwrap_or(1)
    };
    let cases = cases * setting("NERODE_SCALE");
    QuickCheck::new()
        .rng(Gen::from_size_and_seed(100, setting("NERODE_SEED")))
        .tests(cases)
        .max_tests(100 * cases)
        .quickcheck(property);
}

pub fn budget() -> Budget {
    Limits::default().budget()
}

pub fn below(g: &mut Gen, bound: usize) -> usize {
    *g.choose(&(0..bound).collect::<Vec<_>>()).unwrap()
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
    pub moves: Vec<(StateId, Symbol, StateId)>,
}

impl Small {
    pub fn over(g: &mut Gen, symbols: usize, most: usize) -> Self {
        let (states, kind, gaps) = (1 + below(g, most), below(g, 4), pick(g, &[3, 8, 1000]));
        let mut moves = Vec::new();
        for (source, symbol) in itertools::iproduct!(0..states, 0..symbols) {
            for _ in 0..usize::from(below(g, gaps) > 0) + usize::from(kind == 0 && below(g, 3) == 0)
            {
                let (target, symbol) = (
                    below(g, states),
                    if kind == 0 && below(g, 8) == 0 {
                        EPSILON
                    } else {
                        symbol as Symbol
                    },
                );
                moves.extend((kind != 1 || target < source).then_some((
                    source as StateId,
                    symbol,
                    target as StateId,
                )));
            }
        }
        let starts = (0..1 + usize::from(kind == 0))
            .map(|_| below(g, states) as StateId)
            .collect();
        Self {
            symbols,
            starts,
            accepting: (0..states).map(|_| below(g, 3) == 0).collect(),
            moves,
        }
    }

    pub fn nfa(&self) -> Nfa {
        let mut builder = NfaBuilder::with_states(self.accepting.len());
        self.moves
            .iter()
            .for_each(|&(source, symbol, target)| builder.add_move(source, symbol, target));
        self.starts.iter().for_each(|&state| builder.start(state));
        (0..self.accepting.len())
            .filter(|&state| self.accepting[state])
            .for_each(|state| builder.accept(state as StateId));
        builder.build(self.symbols)
    }

    pub fn dfa(&self) -> Dfa {
        determinize(&self.nfa(), &budget()).unwrap()
    }

    pub fn automaton(&self) -> Automaton {
        Automaton::unnamed(
            ["a", "b", "c"]
                .into_iter()
                .take(self.symbols)
                .collect::<Alphabet>(),
            self.nfa(),
        )
    }
}

impl Arbitrary for Small {
    fn arbitrary(g: &mut Gen) -> Self {
        let symbols = 1 + below(g, 3);
        Self::over(g, symbols, 9)
    }

    fn shrink(&self) -> Box<dyn Iterator<Item = Self>> {
        let whole = self.clone();
        Box::new((0..self.moves.len()).map(move |at| Self {
            moves: [&whole.moves[..at], &whole.moves[at + 1..]].concat(),
            ..whole.clone()
        }))
    }
}

/// The states after `word`, by the definition.
fn states_after(nfa: &Nfa, word: &[Symbol]) -> BTreeSet<StateId> {
    let step = |set: &BTreeSet<StateId>, symbol| -> BTreeSet<StateId> {
        nfa.transitions()
            .filter(|(source, step)| set.contains(source) && step.symbol == symbol)
            .map(|(_, step)| step.target)
            .collect()
    };
    let close = |set| {
        std::iter::successors(Some(set), |set| {
            Some(set | &step(set, EPSILON)).filter(|next| next != set)
        })
        .last()
        .unwrap()
    };
    word.iter().fold(
        close(nfa.starts().iter().copied().collect()),
        |set, &symbol| close(step(&set, symbol)),
    )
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
    let (mut seen, mut queue) = (HashSet::new(), VecDeque::from([Word::new()]));
    while let Some(word) = queue.pop_front() {
        if is_witness(accepts(left, &word), accepts(right, &word)) {
            return Some(word);
        } else if seen.insert((states_after(left, &word), states_after(right, &word))) {
            queue.extend(
                (0..left.symbols() as Symbol).map(|symbol| [&word[..], &[symbol]].concat()),
            );
        }
    }
    None
}

pub fn same_language(left: &Nfa, right: &Nfa) -> bool {
    first_word(left, right, |a, b| a != b).is_none()
}
