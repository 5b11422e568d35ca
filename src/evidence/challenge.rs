//! Testing a DFA against a language, on words that are chosen to be hard for it.
//!
//! Random words alone undercount the states, as they seldom come near acceptance. So most tests
//! start from a state's *access word*, the shortest that leads to it, and are tried again with a
//! *completion*: a shortest suffix that changes the DFA's answer. A *run* is one symbol repeated.
//!
//! The tests are planned before the first is run, and a DFA has passed only when all have been.

use std::collections::VecDeque;

use fastrand::Rng;
use itertools::{Itertools, iproduct};

use super::probe::Probe;
use crate::automata::{Dfa, StateId, Symbol, Word, WordTree, words};
use crate::base::Result;
use crate::base::width::Draw;

const RANDOM_WORDS: usize = 1500;
/// How many states have their access words and completions crossed.
const MOST_CROSSED: usize = 60;
/// How many symbols have long runs tried.
const MOST_RUN_SYMBOLS: usize = 3;
/// A constant of the language is used as a count if it is below this.
const COUNTS_BELOW: usize = 5000;
/// No longer words are all tried.
const LONGEST_EXHAUSTED: usize = 16;
/// What a long word may cost before fewer long words are planned, and fewer short ones.
const LONG_WORD_STEPS: u64 = 1000;
const SHORT_WORD_STEPS: u64 = 250;
/// However slow a language is, one in this many words of each kind is tried.
const MOST_THINNED: u64 = 64;

/// A word on which `dfa` and the language differ, if the tests find one. They are the same every
/// time.
pub(crate) fn challenge(dfa: &Dfa, probe: &mut Probe<'_>) -> Result<Option<Word>> {
    probe
        .budget
        .spend_product([20, dfa.len() + dfa.move_count()])?;
    let tests = TestWords::new(dfa, &probe.constants);
    let mut basic = (tests.shortest())
        .chain(tests.completed(tests.near_each_state()))
        .chain(tests.crossed())
        .chain(tests.unary().take(tests.reach));
    if let Some(word) = first_mistake(dfa, &mut basic, probe)? {
        return Ok(Some(word));
    }
    let thinning = Thinning::for_dfa(dfa, probe)?;
    let mut random = Rng::with_seed(0);
    let long = (tests.unary().skip(tests.reach))
        .chain(tests.completed(tests.pumped().interleave(tests.random())))
        .chain(tests.after_a_long_run())
        .chain(tests.pairs_of_runs())
        .filter(|_| random.below(thinning.long) == 0);
    let mut planned = long.chain(tests.exhaustive(thinning.short));
    first_mistake(dfa, &mut planned, probe)
}

/// One in how many test words are planned. It is 1 unless the language is slow to decide.
pub(super) struct Thinning {
    pub long: usize,
    short: usize,
}

impl Thinning {
    /// Goes by what a few words of each kind cost.
    pub fn for_dfa(dfa: &Dfa, probe: &mut Probe<'_>) -> Result<Self> {
        let one_in = |price: u64, allowed: u64| (price / allowed).clamp(1, MOST_THINNED) as usize;
        Ok(Self {
            long: one_in(price_at(reach_of(dfa), probe)?, LONG_WORD_STEPS),
            short: one_in(price_at(LONGEST_EXHAUSTED, probe)?, SHORT_WORD_STEPS),
        })
    }
}

/// The most steps that it takes to decide one of a few words of this length: two runs, or random.
fn price_at(length: usize, probe: &mut Probe<'_>) -> Result<u64> {
    let symbols = 0..probe.symbols.min(2) as Symbol;
    let mut random = Rng::with_seed(0);
    let mut price = 0;
    for (a, b) in iproduct!(symbols.clone(), symbols) {
        let runs = [vec![a; length / 2], vec![b; length / 2]].concat();
        let any = (0..length).map(|_| random.u32(..probe.symbols as u32));
        for word in [runs, any.collect()] {
            let steps_before = probe.budget.steps_left();
            probe.ask_anew(&word)?;
            price = price.max(steps_before - probe.budget.steps_left());
        }
    }
    Ok(price)
}

/// A length well beyond what `dfa` can count.
pub(super) fn reach_of(dfa: &Dfa) -> usize {
    3 * dfa.len() + 40
}

/// The first of `tests` on which `dfa` and the language differ.
pub(super) fn first_mistake(
    dfa: &Dfa,
    tests: &mut dyn Iterator<Item = Word>,
    probe: &mut Probe<'_>,
) -> Result<Option<Word>> {
    for word in tests {
        probe.budget.spend(40 + 2 * word.len())?;
        if probe.ask(&word, &[])? != dfa.accepts(&word) {
            return Ok(Some(word));
        }
    }
    Ok(None)
}

/// What the test words for one DFA are made from.
struct TestWords<'a> {
    dfa: &'a Dfa,
    symbols: usize,
    /// The reachable states, in the order of their access words.
    states: Vec<StateId>,
    /// Word k leads to `states[k]`.
    access: WordTree,
    /// For each state that rejects, the first symbol of its completion, if it has one.
    toward_accepting: Vec<Option<Symbol>>,
    /// The same for each state that accepts.
    toward_rejecting: Vec<Option<Symbol>>,
    /// The first words of up to two symbols, ε first.
    tiny: Vec<Word>,
    /// A length well beyond what the DFA can count.
    reach: usize,
    /// How often a word is repeated.
    counts: Vec<usize>,
}

impl<'a> TestWords<'a> {
    fn new(dfa: &'a Dfa, constants: &[usize]) -> Self {
        let (states, access) = dfa.breadth_first();
        let reach = reach_of(dfa);
        Self {
            dfa,
            symbols: dfa.symbols(),
            states,
            access,
            toward_accepting: first_symbols_toward(dfa, &|state| dfa.is_accepting(state)),
            toward_rejecting: first_symbols_toward(dfa, &|state| !dfa.is_accepting(state)),
            tiny: words(dfa.symbols(), 2).take(120).collect(),
            reach,
            counts: counts(reach, constants),
        }
    }

    /// It is empty if the state has none. The dead state has none, and none leads to it.
    fn completion(&self, mut state: StateId) -> Word {
        let first_symbols = if self.dfa.accepts_at(state) {
            &self.toward_rejecting
        } else {
            &self.toward_accepting
        };
        let mut word = Word::new();
        while let Some(&Some(symbol)) = first_symbols.get(state as usize) {
            word.push(symbol);
            state = self.dfa.step(state, symbol);
        }
        word
    }

    fn has_completion(&self, state: StateId) -> bool {
        let leads_on = |first_symbols: &[Option<Symbol>]| {
            first_symbols
                .get(state as usize)
                .is_some_and(Option::is_some)
        };
        leads_on(&self.toward_accepting) || leads_on(&self.toward_rejecting)
    }

    /// Each of `tests`, and then the same with its completion.
    fn completed(&self, tests: impl Iterator<Item = Word>) -> impl Iterator<Item = Word> {
        tests.flat_map(|word| {
            let state = self.dfa.walk(self.dfa.start(), &word);
            let longer = [&word[..], &self.completion(state)].concat();
            [word, longer]
        })
    }

    fn shortest(&self) -> impl Iterator<Item = Word> + Clone {
        words(self.symbols, 12).take(1000)
    }

    /// Each access word, and up to two more symbols.
    fn near_each_state(&self) -> impl Iterator<Item = Word> {
        iproduct!(0..self.states.len(), &self.tiny)
            .map(|(at, ending)| [&self.access.word(at)[..], ending].concat())
    }

    /// One state's access word with another's completion, as in aⁱbʲ.
    fn crossed(&self) -> impl Iterator<Item = Word> {
        let count = self.states.len().min(MOST_CROSSED);
        iproduct!(0..count, &self.states[..count])
            .map(|(at, &other)| [self.access.word(at), self.completion(other)].concat())
    }

    /// Over one symbol there are so few words that all can be tried, far out.
    fn unary(&self) -> impl Iterator<Item = Word> {
        let count = if self.symbols == 1 { 8 * self.reach } else { 0 };
        (0..count).map(|length| vec![0; length])
    }

    /// One of the first access words, and a tiny word many times over.
    fn pumped(&self) -> impl Iterator<Item = Word> {
        let loops = self.tiny.iter().skip(1).take(12);
        let starts = 0..self.states.len().min(6);
        iproduct!(&self.counts, loops, starts)
            .map(|(&count, word, at)| [self.access.word(at), word.repeat(count)].concat())
    }

    fn random(&self) -> impl Iterator<Item = Word> {
        let count = if self.symbols == 0 { 0 } else { RANDOM_WORDS };
        let mut random = Rng::with_seed(0);
        (0..count).map(move |round| {
            let kind = match round % 4 {
                0 => RandomKind::Steered,
                2 => RandomKind::Uniform,
                _ => RandomKind::Runs,
            };
            self.random_word(kind, &mut random)
        })
    }

    /// Which words are tested depends on every draw, even one whose result is not used.
    fn random_word(&self, kind: RandomKind, random: &mut Rng) -> Word {
        let shared_length = random.one_of(&self.counts).copied().unwrap_or(1);
        let runs = match kind {
            RandomKind::Steered | RandomKind::Uniform => 1 + random.below(29),
            RandomKind::Runs => 1 + random.below(5),
        };
        let mut word = Word::new();
        for _ in 0..runs {
            let length = match kind {
                RandomKind::Steered | RandomKind::Uniform => 1,
                RandomKind::Runs => {
                    let lengths = [1, shared_length, shared_length, random.below(12)];
                    lengths[random.below(lengths.len())]
                }
            };
            let steered = match kind {
                RandomKind::Steered => random.one_of(self.live_symbols(&word)),
                RandomKind::Uniform | RandomKind::Runs => None,
            };
            let uniform = random.u32(..self.symbols as u32);
            word.extend(std::iter::repeat_n(steered.unwrap_or(uniform), length));
        }
        word
    }

    /// The symbols that lead on from `word` to a state with a completion.
    fn live_symbols(&self, word: &[Symbol]) -> Vec<Symbol> {
        let state = self.dfa.walk(self.dfa.start(), word);
        let moves = self.dfa.row(state).iter();
        moves
            .filter(|step| self.has_completion(step.target))
            .map(|step| step.symbol)
            .collect()
    }

    /// A run longer than the DFA can count, and then any short word.
    fn after_a_long_run(&self) -> impl Iterator<Item = Word> {
        let lengths = [self.dfa.len() + 1, self.reach];
        let symbols = 0..self.symbols.min(MOST_RUN_SYMBOLS) as Symbol;
        iproduct!(lengths, symbols, self.shortest())
            .map(|(length, symbol, ending)| [vec![symbol; length], ending].concat())
    }

    /// The words aⁱbʲ. A sparse language such as aⁿbⁿ for prime n shows itself only in rare pairs
    /// of lengths.
    fn pairs_of_runs(&self) -> impl Iterator<Item = Word> {
        let lengths = 1..self.reach.min(120);
        let symbols = 0..self.symbols.min(MOST_RUN_SYMBOLS) as Symbol;
        let pairs = iproduct!(symbols.clone(), symbols).filter(|(a, b)| a != b);
        iproduct!(lengths.clone(), lengths, pairs)
            .map(|(i, j, (a, b))| [vec![a; i], vec![b; j]].concat())
    }

    /// All words in order: over two symbols, those up to length 16 unless they are thinned.
    fn exhaustive(&self, thinning: usize) -> impl Iterator<Item = Word> {
        words(self.symbols, LONGEST_EXHAUSTED).take((1 << 17) / thinning)
    }
}

#[derive(Clone, Copy)]
enum RandomKind {
    /// Single symbols, chosen so that the DFA's answer can still change.
    Steered,
    /// Single symbols, any as likely as another.
    Uniform,
    /// A few runs, often of one length, as in aⁿbⁿ.
    Runs,
}

/// All small counts, a spread of them up to `reach`, and those near the language's constants.
fn counts(reach: usize, constants: &[usize]) -> Vec<usize> {
    let mut counts: Vec<usize> = (3..24).collect();
    counts.extend((24..reach).step_by(reach / 24));
    for &constant in constants {
        if constant < COUNTS_BELOW {
            counts.extend([constant, constant + 1, 2 * constant + 2]);
        }
    }
    counts
}

/// For each state that is not a goal, the symbol that begins a shortest way to one. The search is
/// breadth first, backwards from the goals.
fn first_symbols_toward(dfa: &Dfa, is_goal: &dyn Fn(StateId) -> bool) -> Vec<Option<Symbol>> {
    let incoming = dfa.reversed();
    let mut first_symbols = vec![None; dfa.len()];
    let mut queue: VecDeque<StateId> = dfa.states().filter(|&state| is_goal(state)).collect();
    while let Some(state) = queue.pop_front() {
        for step in incoming.moves(state) {
            let source = step.target;
            if !is_goal(source) && first_symbols[source as usize].is_none() {
                first_symbols[source as usize] = Some(step.symbol);
                queue.push_back(source);
            }
        }
    }
    first_symbols
}
