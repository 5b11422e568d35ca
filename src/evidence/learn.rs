//! Learning a DFA from membership: Kearns and Vazirani's algorithm (1994), with Rivest and
//! Schapire's use of a counterexample (1993).
//!
//! The *hypothesis* is the DFA whose states are the classes found so far. A *counterexample* is a
//! word on which it differs from the language, and each one yields a new class. No teacher says
//! when a hypothesis is right, so the result is only as good as the tests that failed to refute it.

use super::challenge::{challenge, first_mistake};
use super::probe::Probe;
use super::tree::Tree;
use crate::automata::{Dfa, Rows, StateId, Symbol, Word};
use crate::base::{Error, Result};

const MOST_STATES: usize = 1000;
/// How many of the latest counterexamples a hypothesis is tried on before any new test.
const MOST_RETRIED: usize = 50;

/// A DFA that no test has refuted.
pub(crate) struct Hypothesis {
    pub dfa: Dfa,
    pub testing: Testing,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Testing {
    Passed,
    /// The steps ran out, or a word could not be decided. The DFA may be worth a proof, but it is
    /// no evidence.
    Unfinished,
}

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

    /// Adds a word to those that the next hypotheses must get right.
    pub fn note(&mut self, counterexample: Word) {
        self.counterexamples.push(counterexample);
    }

    /// The first hypothesis that is not refuted, unless the classes keep coming.
    pub fn learn(&mut self, probe: &mut Probe<'_>) -> Result<Option<Hypothesis>> {
        while self.representatives.len() <= MOST_STATES {
            let dfa = self.hypothesis(probe)?;
            let testing = match self.counterexample(&dfa, probe) {
                Ok(Some(word)) => {
                    self.refine(&dfa, &word, probe)?;
                    continue;
                }
                Ok(None) => Testing::Passed,
                Err(error) if error.is_undecided() => Testing::Unfinished,
                Err(error) => return Err(error),
            };
            return Ok(Some(Hypothesis { dfa, testing }));
        }
        Ok(None)
    }

    /// State c is class c, and a move leads to the class that the longer word is sifted into.
    fn hypothesis(&mut self, probe: &mut Probe<'_>) -> Result<Dfa> {
        let symbols = probe.symbols;
        let classes = self.representatives.len();
        probe.budget.spend_product([20, classes, symbols])?;
        self.leaves.resize(classes * symbols, Tree::ROOT);
        let mut rows = Rows::with_capacity(0, 0);
        for (class, word) in self.representatives.iter().enumerate() {
            for symbol in 0..symbols as Symbol {
                let leaf = &mut self.leaves[class * symbols + symbol as usize];
                let ask = |suffix: &[Symbol]| probe.ask(&[word, &[symbol][..]].concat(), suffix);
                let sifted = self.tree.sift(*leaf, ask)?;
                *leaf = sifted.leaf;
                rows.push(symbol, sifted.class as StateId);
            }
            rows.end_row(probe.ask(word, &[])?);
        }
        Ok(rows.into_dfa(symbols))
    }

    fn counterexample(&mut self, dfa: &Dfa, probe: &mut Probe<'_>) -> Result<Option<Word>> {
        let latest = self.counterexamples.iter().rev().take(MOST_RETRIED);
        if let Some(word) = first_mistake(dfa, &mut latest.cloned(), probe)? {
            return Ok(Some(word));
        }
        let found = challenge(dfa, probe)?;
        self.counterexamples.extend(found.clone());
        Ok(found)
    }

    /// Adds the class that the counterexample `word` reveals.
    ///
    /// Swap a prefix of the word for the representative of the state that it leads to. With the
    /// empty prefix the answer is the true one, and with the whole word it is the hypothesis's. So
    /// there is a symbol at which it changes, and the rest of the word shows that the move on that
    /// symbol leads to a new class.
    fn refine(&mut self, dfa: &Dfa, word: &[Symbol], probe: &mut Probe<'_>) -> Result<()> {
        let class_after = |length: usize| dfa.walk(0, &word[..length]) as usize;
        let truth = probe.ask(word, &[])?;
        // Swapping the first `same` symbols keeps the answer; swapping `changed` of them does not.
        let mut same = 0;
        let mut changed = word.len();
        while changed > same + 1 {
            let middle = same.midpoint(changed);
            let representative = &self.representatives[class_after(middle)];
            if probe.ask(representative, &word[middle..])? == truth {
                same = middle;
            } else {
                changed = middle;
            }
        }
        // Only a predicate that changes its mind can be wrong about the empty word.
        let Some(&symbol) = word.get(same) else {
            return Err(Error::new("the language gave two answers for one word"));
        };
        let source = class_after(same);
        let leaf = self.leaves[source * probe.symbols + symbol as usize];
        self.tree.split(leaf, word[changed..].to_vec(), truth);
        let new = [&self.representatives[source], &[symbol][..]].concat();
        self.representatives.push(new);
        Ok(())
    }
}
