//! Asking a language about words, under a budget, without asking about a short word twice.

use hashbrown::HashMap;

use crate::automata::{Symbol, Word};
use crate::base::{Budget, Result};
use crate::notation::Membership;

const MOST_REMEMBERED: usize = 2_000_000;

pub(crate) struct Probe<'a> {
    language: &'a mut dyn Membership,
    pub symbols: usize,
    /// The numbers written in the language's definition, around which its behaviour may change.
    pub constants: Vec<usize>,
    pub budget: Budget,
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

    /// Runs `attempt` on `steps` steps of its own. Running out, or meeting a word that cannot be decided, gives `None`.
    pub fn within<T>(
        &mut self,
        steps: u64,
        attempt: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<Option<T>> {
        let share = self.budget.share(steps);
        let whole = std::mem::replace(&mut self.budget, share);
        let outcome = attempt(self);
        self.budget = whole;
        outcome.map(Some).or_else(|error| {
            if error.is_undecided() {
                Ok(None)
            } else {
                Err(error)
            }
        })
    }

    /// The word as a number, if it is short enough.
    fn key(&self, x: &[Symbol], z: &[Symbol]) -> Option<u64> {
        x.iter().chain(z).try_fold(0u64, |key, &symbol| {
            key.checked_mul(self.symbols as u64 + 1)?
                .checked_add(u64::from(symbol) + 1)
        })
    }

    fn remember(&mut self, key: Option<u64>, answer: bool) {
        self.answers.extend(
            key.filter(|_| self.answers.len() < MOST_REMEMBERED)
                .map(|key| (key, answer)),
        );
    }

    /// Whether `x` followed by `z` is in the language.
    pub fn ask(&mut self, x: &[Symbol], z: &[Symbol]) -> Result<bool> {
        self.budget.spend(16 + (x.len() + z.len()) / 4)?;
        let key = self.key(x, z);
        if let Some(&answer) = key.and_then(|key| self.answers.get(&key)) {
            return Ok(answer);
        }
        let answer = self.language.contains(&[x, z].concat(), &self.budget)?;
        self.remember(key, answer);
        Ok(answer)
    }

    fn ask_each(&mut self, x: &[Symbol], suffixes: &[Word]) -> Result<Vec<bool>> {
        self.budget
            .spend(suffixes.iter().map(|z| 16 + (x.len() + z.len()) / 4).sum())?;
        let keys: Vec<Option<u64>> = suffixes.iter().map(|z| self.key(x, z)).collect();
        let mut answers: Vec<Option<bool>> = keys
            .iter()
            .map(|key| self.answers.get(&(*key)?).copied())
            .collect();
        let open: Vec<usize> = (0..suffixes.len())
            .filter(|&at| answers[at].is_none())
            .collect();
        let words: Vec<Word> = open.iter().map(|&at| [x, &suffixes[at]].concat()).collect();
        for (at, answer) in open
            .into_iter()
            .zip(self.language.contains_each(&words, &self.budget)?)
        {
            answers[at] = Some(answer);
            self.remember(keys[at], answer);
        }
        Ok(answers.into_iter().flatten().collect())
    }

    /// The first of `suffixes` that puts exactly one of `x` and `y` in the language.
    pub fn separator<'s>(
        &mut self,
        x: &[Symbol],
        y: &[Symbol],
        mut suffixes: &'s [Word],
    ) -> Result<Option<&'s Word>> {
        // Most pairs are separated early, and the others are best asked about in bulk.
        let mut count = 4;
        while !suffixes.is_empty() {
            let (batch, rest) = suffixes.split_at(count.min(suffixes.len()));
            let (with_x, with_y) = (self.ask_each(x, batch)?, self.ask_each(y, batch)?);
            if let Some(at) = with_x.iter().zip(&with_y).position(|(a, b)| a != b) {
                return Ok(Some(&batch[at]));
            }
            (suffixes, count) = (rest, (count * 2).min(256));
        }
        Ok(None)
    }
}
