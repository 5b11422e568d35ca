//! Asking a language about words, under a budget, without asking about a short word twice.

use hashbrown::HashMap;

use crate::automata::{Symbol, Word};
use crate::base::{Budget, Result};
use crate::notation::Membership;

const MOST_REMEMBERED: usize = 2_000_000;
/// How many suffixes are asked about at once. The batches double from the first to the largest.
const FIRST_BATCH: usize = 4;
const LARGEST_BATCH: usize = 256;

pub(crate) struct Probe<'a> {
    language: &'a mut dyn Membership,
    pub symbols: usize,
    /// The numbers written in the language's definition, around which its behaviour may change.
    pub constants: Vec<usize>,
    pub budget: Budget,
    /// The answers so far, each under its word's [`Self::key`].
    answers: HashMap<u64, bool>,
}

impl<'a> Probe<'a> {
    pub fn new(
        language: &'a mut dyn Membership,
        symbols: usize,
        constants: Vec<usize>,
        budget: &Budget,
    ) -> Self {
        Self {
            language,
            symbols,
            constants,
            budget: budget.clone(),
            answers: HashMap::new(),
        }
    }

    /// Runs `search` on a share of `steps` steps. Running out, or meeting a word that cannot be
    /// decided, counts as finding nothing.
    pub fn find_within<T>(
        &mut self,
        steps: u64,
        search: impl FnOnce(&mut Self) -> Result<Option<T>>,
    ) -> Result<Option<T>> {
        let share = self.budget.share(steps);
        let whole = std::mem::replace(&mut self.budget, share);
        let outcome = search(self);
        self.budget = whole;
        match outcome {
            Err(error) if error.is_undecided() => Ok(None),
            outcome => outcome,
        }
    }

    /// The word xz as a number, if it is short enough. No digit is 0, so no two words share one.
    fn key(&self, x: &[Symbol], z: &[Symbol]) -> Option<u64> {
        let base = self.symbols as u64 + 1;
        x.iter().chain(z).try_fold(0u64, |key, &symbol| {
            let digit = u64::from(symbol) + 1;
            key.checked_mul(base)?.checked_add(digit)
        })
    }

    fn recall(&self, key: Option<u64>) -> Option<bool> {
        self.answers.get(&key?).copied()
    }

    fn remember(&mut self, key: Option<u64>, answer: bool) {
        if let Some(key) = key
            && self.answers.len() < MOST_REMEMBERED
        {
            self.answers.insert(key, answer);
        }
    }

    /// Whether `x` followed by `z` is in the language.
    pub fn ask(&mut self, x: &[Symbol], z: &[Symbol]) -> Result<bool> {
        self.budget.spend(steps_to_ask(x, z))?;
        let key = self.key(x, z);
        if let Some(answer) = self.recall(key) {
            return Ok(answer);
        }
        let answer = self.language.contains(&[x, z].concat(), &self.budget)?;
        self.remember(key, answer);
        Ok(answer)
    }

    /// The same for each of `suffixes`, with all new words put to the language at once.
    fn ask_each(&mut self, x: &[Symbol], suffixes: &[Word]) -> Result<Vec<bool>> {
        let steps = suffixes.iter().map(|z| steps_to_ask(x, z)).sum();
        self.budget.spend(steps)?;
        let keys: Vec<Option<u64>> = suffixes.iter().map(|z| self.key(x, z)).collect();
        let mut answers: Vec<Option<bool>> = keys.iter().map(|&key| self.recall(key)).collect();
        let unknown: Vec<usize> = (0..suffixes.len())
            .filter(|&at| answers[at].is_none())
            .collect();
        let new_words: Vec<Word> = unknown
            .iter()
            .map(|&at| [x, &suffixes[at]].concat())
            .collect();
        let new_answers = self.language.contains_each(&new_words, &self.budget)?;
        for (at, answer) in unknown.into_iter().zip(new_answers) {
            answers[at] = Some(answer);
            self.remember(keys[at], answer);
        }
        Ok(answers.into_iter().flatten().collect())
    }

    /// Whether `word` is in the language, asked even if the answer is remembered.
    pub(super) fn ask_anew(&mut self, word: &[Symbol]) -> Result<bool> {
        self.language.contains(word, &self.budget)
    }

    /// The first of `suffixes` that puts exactly one of `x` and `y` in the language.
    pub fn separator<'s>(
        &mut self,
        x: &[Symbol],
        y: &[Symbol],
        mut suffixes: &'s [Word],
    ) -> Result<Option<&'s Word>> {
        // Most pairs are separated early, and the others are best asked about in bulk.
        let mut batch_size = FIRST_BATCH;
        while !suffixes.is_empty() {
            let (batch, rest) = suffixes.split_at(batch_size.min(suffixes.len()));
            let with_x = self.ask_each(x, batch)?;
            let with_y = self.ask_each(y, batch)?;
            if let Some(at) = with_x.iter().zip(&with_y).position(|(a, b)| a != b) {
                return Ok(Some(&batch[at]));
            }
            suffixes = rest;
            batch_size = (2 * batch_size).min(LARGEST_BATCH);
        }
        Ok(None)
    }
}

/// The charge for asking about xz, even if the answer is remembered. The language adds its own.
fn steps_to_ask(x: &[Symbol], z: &[Symbol]) -> usize {
    16 + (x.len() + z.len()) / 4
}
