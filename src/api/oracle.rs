//! Exploring a language that is known only by its answers: a closure, or an oracle.

use super::Exploration;
use super::task::Task;
use crate::automata::{Alphabet, Symbol, Word};
use crate::base::{Budget, Error};
use crate::formats::Options;
use crate::notation::Membership;
use crate::questions::{PumpJudgement, PumpVerdict, analyze_membership, judge};
use crate::report::Classes;

/// A language that is known only by its answers, and that is best asked about many words at once,
/// as another process is.
pub trait Oracle {
    /// For each word, whether it is in the language. An error ends the exploration.
    fn contains_each(&mut self, words: &[String]) -> Result<Vec<bool>, Error>;
}

/// The steps charged for a call of a closure, for each symbol that it or an oracle is given, for a
/// word put to an oracle, and for waiting on an oracle, which takes far longer.
const CALL: usize = 100;
const SYMBOL: usize = 10;
const WORD: usize = 200;
const ROUND_TRIP: usize = 2000;

struct ByClosure<'a> {
    alphabet: &'a Alphabet,
    contains: &'a mut dyn FnMut(&str) -> bool,
}

impl Membership for ByClosure<'_> {
    fn contains(&mut self, word: &[Symbol], budget: &Budget) -> Result<bool, Error> {
        budget.spend(CALL + SYMBOL * word.len())?;
        Ok((self.contains)(&self.alphabet.spell(word)))
    }
}

struct ByOracle<'a> {
    alphabet: &'a Alphabet,
    oracle: &'a mut dyn Oracle,
}

impl Membership for ByOracle<'_> {
    fn contains(&mut self, word: &[Symbol], budget: &Budget) -> Result<bool, Error> {
        Ok(self.contains_each(&[word.to_vec()], budget)? == [true])
    }

    fn contains_each(&mut self, words: &[Word], budget: &Budget) -> Result<Vec<bool>, Error> {
        if words.is_empty() {
            return Ok(Vec::new());
        }
        let symbols: usize = words.iter().map(Vec::len).sum();
        budget.spend(ROUND_TRIP + WORD * words.len() + SYMBOL * symbols)?;
        let spelled: Vec<String> = words.iter().map(|word| self.alphabet.spell(word)).collect();
        let answers = self.oracle.contains_each(&spelled)?;
        if answers.len() != words.len() {
            return Err(Error::new(
                "the oracle did not give one answer for each word",
            ));
        }
        Ok(answers)
    }
}

impl Classes {
    /// Explores the language that `contains` defines over an alphabet such as `"ab"`, for words up
    /// to length `max_len`. That yields evidence, never proof. It runs under the default
    /// [`Limits`](crate::Limits).
    ///
    /// ```
    /// use nerode::{Classes, Verdict};
    ///
    /// let even = Classes::of_predicate("ab", 4, |word| word.len() % 2 == 0)?;
    /// assert_eq!(even.verdict(), Verdict::LikelyRegular);
    /// assert_eq!(even.representatives(), ["", "a"]);
    ///
    /// let is_palindrome = |word: &str| word.chars().eq(word.chars().rev());
    /// let palindromes = Classes::of_predicate("ab", 4, is_palindrome)?;
    /// assert_eq!(palindromes.verdict(), Verdict::LikelyNonregular);
    /// # Ok::<(), nerode::Error>(())
    /// ```
    pub fn of_predicate(
        alphabet: &str,
        max_len: usize,
        mut contains: impl FnMut(&str) -> bool,
    ) -> Result<Self, Error> {
        let alphabet = &Alphabet::parse(alphabet);
        let mut language = ByClosure {
            alphabet,
            contains: &mut contains,
        };
        let exploration = Exploration::up_to(max_len);
        Self::of_membership(&mut language, alphabet, &exploration, &Options::default())
    }

    /// The same for an [`Oracle`]. It can refute a fooling set's suffix, but prove nothing.
    pub fn of_oracle(
        alphabet: &str,
        oracle: &mut dyn Oracle,
        exploration: &Exploration,
        options: &Options,
    ) -> Result<Self, Error> {
        let alphabet = &Alphabet::parse(alphabet);
        let mut language = ByOracle { alphabet, oracle };
        Self::of_membership(&mut language, alphabet, exploration, options)
    }

    fn of_membership(
        language: &mut dyn Membership,
        alphabet: &Alphabet,
        exploration: &Exploration,
        options: &Options,
    ) -> Result<Self, Error> {
        Task::run(options, &[], |task| {
            let budget = &task.budget;
            let family = exploration.family(alphabet, budget)?;
            // No number of answers says what happens for all large p.
            let pumping = exploration
                .pump_claim(alphabet, budget)?
                .map(|claim| PumpJudgement {
                    claim,
                    verdict: PumpVerdict::Undecided,
                });
            let analysis = analyze_membership(language, alphabet, exploration.max_len, budget)?;
            let mut judgement = None;
            if let Some(family) = family {
                judgement = Some(judge(family, None, language, alphabet, budget)?);
            }
            Ok(Self::new(analysis, judgement, pumping, options, task))
        })
    }
}
