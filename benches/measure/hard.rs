//! Seeded automata on which no shortcut applies, and files that are not tidy.

use itertools::{Itertools, iproduct};

use crate::workloads::{Automaton, made_up_words};

/// The letters that made-up words have.
const LETTERS: usize = 26;
/// The letters of DNA.
const BASES: usize = 4;

impl Automaton {
    /// The Fibonacci cycle, with a second symbol that leaves each state as it is.
    pub fn cycle_with_loops(at_least: usize) -> Self {
        let mut cycle = Self::fibonacci(at_least, 1);
        cycle
            .moves
            .extend((0..cycle.states).map(|state| [state, state, 2]));
        cycle.moves.sort_by_key(|&[source, ..]| source);
        cycle
    }

    /// Counts each of two symbols modulo a number of its own, and accepts when both counts are 0.
    pub fn counters(first: usize, second: usize) -> Self {
        let mut moves = Vec::new();
        for (ones, twos) in iproduct!(0..first, 0..second) {
            let state = ones * second + twos;
            moves.push([state, (ones + 1) % first * second + twos, 1]);
            moves.push([state, ones * second + (twos + 1) % second, 2]);
        }
        Self {
            states: first * second,
            moves,
            accepting: vec![0],
        }
    }

    /// An NFA for the texts that end in one of some made-up words. Each word has a path of its own.
    pub fn keywords(count: usize) -> Self {
        let mut nfa = Self::skipping(LETTERS);
        for word in made_up_words().unique().take(count) {
            let mut state = 0;
            for letter in word {
                nfa.moves.push([state, nfa.states, letter]);
                state = nfa.states;
                nfa.states += 1;
            }
            nfa.accepting.push(state);
        }
        nfa.moves.sort_by_key(|&[source, ..]| source);
        nfa
    }

    /// An NFA for the DNA whose end differs from a random pattern in at most `most_errors` places.
    pub fn near_matches(length: usize, most_errors: usize) -> Self {
        let mut random = fastrand::Rng::with_seed(3);
        let mut nfa = Self::skipping(BASES);
        // A layer has a state for each number of errors in the letters so far.
        let mut layer = 0..1;
        for _ in 0..length {
            let expected = random.usize(1..=BASES);
            let next = layer.end..layer.end + (layer.len() + 1).min(most_errors + 1);
            for ((errors, state), base) in iproduct!(layer.enumerate(), 1..=BASES) {
                let target = next.start + errors + usize::from(base != expected);
                if next.contains(&target) {
                    nfa.moves.push([state, target, base]);
                }
            }
            layer = next;
        }
        nfa.states = layer.end;
        nfa.accepting = layer.collect();
        nfa
    }

    /// Just a start, which passes over any symbol.
    fn skipping(symbols: usize) -> Self {
        Self {
            states: 1,
            moves: (1..=symbols).map(|symbol| [0, 0, symbol]).collect(),
            accepting: Vec::new(),
        }
    }

    /// The same automaton with all states but the start numbered at random.
    pub fn renumbered(&self) -> Self {
        let mut numbers = (0..self.states).collect_vec();
        fastrand::Rng::with_seed(4).shuffle(&mut numbers[1..]);
        let moves = self
            .moves
            .iter()
            .map(|&[p, q, a]| [numbers[p], numbers[q], a]);
        let accepting = self.accepting.iter().map(|&state| numbers[state]);
        Self {
            states: self.states,
            moves: moves.sorted_by_key(|&[source, ..]| source).collect(),
            accepting: accepting.sorted().collect(),
        }
    }

    /// AT&T text with the transitions in random order. The first stays, since it names the start.
    pub fn shuffled_att(&self) -> String {
        let mut shuffled = self.clone();
        fastrand::Rng::with_seed(5).shuffle(&mut shuffled.moves[1..]);
        shuffled.att()
    }

    /// AT&T text in which a third of the numbers are no states, and the symbols have `names`.
    pub fn gapped_att(&self, names: &[&str]) -> String {
        let mut random = fastrand::Rng::with_seed(6);
        let rising = std::iter::successors(Some(0), |number| Some(number + random.usize(1..=2)));
        let numbers = rising.take(self.states).collect_vec();
        let mut text = String::new();
        for &[source, target, symbol] in &self.moves {
            let name = names[symbol - 1];
            text += &format!("{}\t{}\t{name}\t{name}\n", numbers[source], numbers[target]);
        }
        for &state in &self.accepting {
            text += &format!("{}\n", numbers[state]);
        }
        text
    }
}
