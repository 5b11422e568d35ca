//! Exploring classes.

use crate::automata::{Alphabet, Symbol};
use crate::base::{Budget, Error, Limits};
use crate::notation::Membership;
use crate::notation::setbuilder::Style;
use crate::questions::{Analysis, Verdict, analyze_membership};

/// What is known of a language's Myhill-Nerode classes. [`Language::classes`](crate::Language::classes) gives one too.
#[derive(Debug)]
pub struct Classes(pub(super) Analysis);

struct Closure<'a, F>(&'a Alphabet, F);

impl<F: FnMut(&str) -> bool> Membership for Closure<'_, F> {
    fn contains(&mut self, word: &[Symbol], budget: &Budget) -> Result<bool, Error> {
        budget.spend(100 + 10 * word.len())?;
        Ok(self.1(&self.0.spell(word)))
    }
}

impl Classes {
    /// Explores the language that `contains` defines over an alphabet such as `"ab"`, for words up to length `max_len`.
    /// That yields evidence, never proof. It runs under the default [`Limits`].
    ///
    /// ```
    /// use nerode::{Classes, Verdict};
    ///
    /// let even = Classes::of_predicate("ab", 4, |word| word.len() % 2 == 0)?;
    /// assert_eq!((even.verdict(), even.representatives()), (Verdict::LikelyRegular, vec!["".to_owned(), "a".to_owned()]));
    ///
    /// let palindromes = Classes::of_predicate("ab", 4, |word| word.chars().eq(word.chars().rev()))?;
    /// assert_eq!(palindromes.verdict(), Verdict::LikelyNonregular);
    /// # Ok::<(), nerode::Error>(())
    /// ```
    pub fn of_predicate(
        alphabet: &str,
        max_len: usize,
        contains: impl FnMut(&str) -> bool,
    ) -> Result<Self, Error> {
        let alphabet = Alphabet::parse(alphabet);
        analyze_membership(
            &mut Closure(&alphabet, contains),
            &alphabet,
            max_len,
            &Limits::default().budget(),
        )
        .map(Self)
    }

    /// Whether the language is regular.
    pub fn verdict(&self) -> Verdict {
        self.0.finding.verdict()
    }

    /// The proof of the verdict as a paragraph, if there is one.
    pub fn proof(&self) -> Option<&str> {
        self.0.finding.proof().map(|proof| proof.text.as_str())
    }

    /// The number of states of the minimal DFA, proved or learned.
    pub fn minimal_states(&self) -> Option<usize> {
        self.0.finding.dfa().map(|dfa| dfa.classes())
    }

    /// A shortest word of each class that was found, in order. No two are in one class. Unless the verdict is
    /// [`Verdict::Regular`], there may be more classes within the length.
    pub fn representatives(&self) -> Vec<String> {
        self.0
            .classes
            .list
            .iter()
            .map(|class| self.0.alphabet.spell(&class.representative))
            .collect()
    }

    /// How many classes were found within length 0, 1, … `max_len`.
    pub fn growth(&self) -> Vec<usize> {
        self.0.classes.growth()
    }

    /// A family of pairwise distinguishable words as a pattern, such as `a^n`, if one was found.
    pub fn family(&self) -> Option<String> {
        self.0.finding.evidence().map(|evidence| {
            evidence
                .family
                .prefix
                .text(&self.0.alphabet, "n", Style::Notation)
        })
    }
}
