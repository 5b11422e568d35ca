//! Learning a DFA from membership (Kearns and Vazirani, with Rivest and Schapire's use of a counterexample).
//!
//! The result is only as good as the tests that failed to refute it, so those are made hard.

use itertools::{Itertools, iproduct};

use super::Probe;
use super::tree::Tree;
use crate::automata::{Dfa, Rows, StateId, Symbol, Word, words};
use crate::base::{Error, Result};

const MOST_STATES: usize = 1000;
const RANDOM_WORDS: usize = 1500;
const ENOUGH_STEPS: u64 = 40_000_000;

pub(crate) struct Learner {
    tree: Tree,
    /// A word of each class.
    representatives: Vec<Word>,
    /// For each class and symbol, the leaf that it led to when last sifted.
    leaves: Vec<usize>,
    /// A counterexample often refutes several hypotheses.
    counterexamples: Vec<Word>,
}

impl Learner {
    pub fn new() -> Self {
        Self {
            tree: Tree::new(),
            representatives: vec![Vec::new()],
            leaves: Vec::new(),
            counterexamples: Vec::new(),
        }
    }

    /// Adds a word to those that every hypothesis must get right.
    pub fn note(&mut self, counterexample: Word) {
        self.counterexamples.push(counterexample);
    }

    /// A DFA that passes all tests, unless the classes keep coming.
    pub fn learn(&mut self, probe: &mut Probe<'_>) -> Result<Option<Dfa>> {
        while self.representatives.len() <= MOST_STATES {
            let dfa = self.hypothesis(probe)?;
            let word = match first_mistake(
                &dfa,
                self.counterexamples.iter().rev().take(50).cloned(),
                probe,
            )? {
                Some(word) => word,
                None => match Self::test(&dfa, probe)? {
                    Some(word) => self.counterexamples.push_mut(word).clone(),
                    None => return Ok(Some(dfa)),
                },
            };
            self.refine(&dfa, &word, probe)?;
        }
        Ok(None)
    }

    /// A hypothesis also passes if it outlasts many steps of testing, as long words can be very slow to decide.
    fn test(dfa: &Dfa, probe: &mut Probe<'_>) -> Result<Option<Word>> {
        let before = probe.budget.steps_left();
        match challenge(dfa, probe) {
            Err(error)
                if error.is_undecided() && before - probe.budget.steps_left() >= ENOUGH_STEPS =>
            {
                Ok(None)
            }
            found => found,
        }
    }

    fn hypothesis(&mut self, probe: &mut Probe<'_>) -> Result<Dfa> {
        self.leaves
            .resize(self.representatives.len() * probe.symbols, Tree::ROOT);
        probe.budget.spend(4 * self.leaves.len())?;
        let (mut rows, mut leaves) = (Rows::with_capacity(0, 0), self.leaves.iter_mut());
        for word in &self.representatives {
            for (symbol, leaf) in (0..probe.symbols as Symbol).zip(&mut leaves) {
                let class;
                (*leaf, class) = self.tree.sift(*leaf, |suffix| {
                    probe.ask(&[word, &[symbol][..]].concat(), suffix)
                })?;
                rows.push(symbol, class as StateId);
            }
            rows.end_row(probe.ask(word, &[])?);
        }
        Ok(rows.into_dfa(probe.symbols))
    }

    /// Finds the place in a counterexample where swapping the prefix for its class's word changes the answer. The rest of
    /// the word then separates a new class from an old one.
    fn refine(&mut self, dfa: &Dfa, word: &[Symbol], probe: &mut Probe<'_>) -> Result<()> {
        let representative =
            |length: usize| &self.representatives[dfa.walk(0, &word[..length]) as usize];
        let truth = probe.ask(word, &[])?;
        let (mut same, mut changed) = (0, word.len());
        while changed > same + 1 {
            let middle = same.midpoint(changed);
            *(if probe.ask(representative(middle), &word[middle..])? == truth {
                &mut same
            } else {
                &mut changed
            }) = middle;
        }
        // Only a predicate that changes its mind can be wrong about the empty word.
        let Some(&symbol) = word.get(same) else {
            return Err(Error::new("the language gave two answers for one word"));
        };
        let leaf =
            self.leaves[dfa.walk(0, &word[..same]) as usize * probe.symbols + symbol as usize];
        let new = [representative(same), &[symbol][..]].concat();
        self.tree.split(leaf, word[changed..].to_vec(), truth);
        self.representatives.push(new);
        Ok(())
    }
}

fn first_mistake(
    dfa: &Dfa,
    tests: impl Iterator<Item = Word>,
    probe: &mut Probe<'_>,
) -> Result<Option<Word>> {
    for word in tests {
        probe.budget.spend(20 + word.len())?;
        if probe.ask(&word, &[])? != dfa.accepts(&word) {
            return Ok(Some(word));
        }
    }
    Ok(None)
}

/// For each state, the symbol that begins a shortest way to a state that accepts, or to one that rejects.
fn ways(dfa: &Dfa, accepting: bool) -> Vec<Option<Symbol>> {
    let (incoming, mut first) = (dfa.reversed(), vec![None; dfa.len()]);
    let mut queue: std::collections::VecDeque<_> = dfa
        .states()
        .filter(|&state| dfa.is_accepting(state) == accepting)
        .collect();
    while let Some(state) = queue.pop_front() {
        for step in incoming
            .moves(state)
            .iter()
            .filter(|step| dfa.is_accepting(step.target) != accepting)
        {
            if first[step.target as usize].is_none() {
                first[step.target as usize] = Some(step.symbol);
                queue.push_back(step.target);
            }
        }
    }
    first
}

/// A word on which `dfa` and the language differ, if the tests find one. They are the same in every run.
///
/// Random words alone undercount the states, as they seldom come near acceptance. So most tests start from a state's own
/// word, and are then completed by the shortest way to the other answer.
pub(crate) fn challenge(dfa: &Dfa, probe: &mut Probe<'_>) -> Result<Option<Word>> {
    let symbols = dfa.symbols();
    probe.budget.spend(20 * (dfa.len() + dfa.move_count()))?;
    let ((order, access), ways) = (
        dfa.breadth_first(),
        [true, false].map(|accepting| ways(dfa, accepting)),
    );
    let completion = |state: StateId| {
        let mut state = state;
        let way = &ways[usize::from(dfa.accepts_at(state))];
        std::iter::from_fn(move || {
            way.get(state as usize)
                .copied()
                .flatten()
                .inspect(|&symbol| state = dfa.step(state, symbol))
        })
        .collect_vec()
    };
    let completed = |word: Word| {
        let longer = [&word[..], &completion(dfa.walk(dfa.start(), &word))].concat();
        [word, longer]
    };
    let short = words(symbols, 2).take(120).collect_vec();
    let from_states = iproduct!(0..order.len(), &short)
        .map(|(state, word)| [&access.word(state)[..], word].concat());
    // One state's word with another's completion, as in aⁱbʲ.
    let crossed = iproduct!(0..order.len().min(60), order.iter().take(60))
        .map(|(state, &other)| [access.word(state), completion(other)].concat());

    let reach = 3 * dfa.len() + 40;
    let marks = probe
        .constants
        .iter()
        .filter(|&&constant| constant < 5000)
        .flat_map(|&constant| [constant, constant + 1, 2 * constant + 2]);
    let counts = (3..24)
        .chain((24..reach).step_by(reach / 24))
        .chain(marks)
        .collect_vec();
    let pumped = iproduct!(
        counts.iter().copied(),
        short.iter().skip(1).take(12),
        0..order.len().min(6)
    )
    .map(|(count, word, state)| [access.word(state), word.repeat(count)].concat());
    let lengths = (0..if symbols == 1 { 8 * reach } else { 0 }).map(|length| vec![0; length]);

    let mut random = fastrand::Rng::with_seed(0);
    let walks = (0..if symbols == 0 { 0 } else { RANDOM_WORDS }).map(|round| {
        // Runs of one symbol, every other time with counts that repeat or come from the language's constants.
        let (mut word, shared) = (Vec::new(), random.choice(&counts).copied().unwrap_or(1));
        for _ in 0..random.usize(1..if round % 2 == 0 { 30 } else { 6 }) {
            let count = if round % 2 == 0 {
                1
            } else {
                [1, shared, shared, random.usize(..12)][random.usize(..4)]
            };
            let live = dfa
                .row(dfa.walk(dfa.start(), &word))
                .iter()
                .filter(|step| round % 4 == 0 && !completion(step.target).is_empty())
                .collect_vec();
            let symbol = random
                .choice(live)
                .map_or(random.u32(..symbols as u32), |step| step.symbol);
            word.extend(std::iter::repeat_n(symbol, count));
        }
        word
    });
    let tests = words(symbols, 12)
        .take(1000)
        .chain(from_states.flat_map(completed))
        .chain(crossed)
        .chain(lengths);
    // A run longer than the DFA can count, and then any short word.
    let late = iproduct!(
        [dfa.len() + 1, reach],
        0..symbols.min(3) as Symbol,
        words(symbols, 12).take(1000)
    )
    .map(|(count, symbol, word)| [vec![symbol; count], word].concat());
    // A sparse language such as aⁿbⁿ for prime n shows itself only in rare pairs of run lengths.
    let letters = (0..symbols.min(3) as Symbol).permutations(2).collect_vec();
    let runs = iproduct!(1..reach.min(120), 1..reach.min(120), &letters)
        .map(|(i, j, pair)| [vec![pair[0]; i], vec![pair[1]; j]].concat());
    first_mistake(
        dfa,
        tests
            .chain(pumped.interleave(walks).flat_map(completed))
            .chain(late)
            .chain(runs)
            .chain(words(symbols, 16).take(1 << 17)),
        probe,
    )
}
