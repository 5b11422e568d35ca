//! Lists of words that are *apart*, which is in different classes, for a language with no automaton.
//!
//! Most pairs in such a list are apart, and one suffix separates many of them. So the suffixes that
//! have served are tried first, then a short search, and the provers only after that.

use itertools::Itertools;

use super::distinguish::{Separation, by_search, distinguish};
use super::regularity::ATTEMPT;
use super::settled::Settled;
use crate::automata::{Symbol, Word};
use crate::base::{Budget, Result};
use crate::evidence::Probe;
use crate::notation::Membership;

/// The steps of the short search, for one pair.
const SHORT_SEARCH: u64 = ATTEMPT / 15;
/// The steps for finding a whole list.
const LISTING: u64 = 12 * ATTEMPT;

/// Whether the words of a list are apart. A pair is given by its places in the list.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Pairwise {
    Apart,
    /// These two are proved to be in one class.
    Together([usize; 2]),
    /// No two are proved to be in one class, but no suffix was found for these.
    Undecided([usize; 2]),
}

/// Whether any two of `words` are apart.
pub(crate) fn pairwise(language: &Settled, words: &[Word], budget: &Budget) -> Result<Pairwise> {
    let alphabet = language.alphabet();
    let mut membership = language.membership(alphabet, budget)?;
    let mut separator = Separator::new(language, &mut *membership, budget);
    let mut undecided = None;
    let pairs = (0..words.len()).flat_map(|later| (0..later).map(move |earlier| [earlier, later]));
    for places in pairs {
        let pair = places.map(|place| &words[place]);
        let mut found = separator.quickly(pair)?;
        if found == Glance::Unsure {
            // Half is kept for the other pairs, of which one may settle the matter.
            let half = budget.share(budget.steps_left() / 2);
            found = separator.learn(distinguish(language, alphabet, pair, &half))?;
        }
        match found {
            Glance::Apart => {}
            Glance::Together => return Ok(Pairwise::Together(places)),
            Glance::Unsure => undecided = undecided.or(Some(places)),
        }
    }
    Ok(undecided.map_or(Pairwise::Apart, Pairwise::Undecided))
}

/// `count` words of which any two are apart, if they can be found.
pub(crate) fn words_apart(
    language: &Settled,
    count: usize,
    budget: &Budget,
) -> Result<Option<Vec<Word>>> {
    let share = budget.share(LISTING);
    let mut membership = language.membership(language.alphabet(), &share)?;
    match Separator::new(language, &mut *membership, &share).list(count) {
        Err(error) if error.is_undecided() => Ok(None),
        listed => listed,
    }
}

/// What is found out about one pair.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Glance {
    Apart,
    Together,
    Unsure,
}

struct Separator<'a> {
    language: &'a Settled,
    probe: Probe<'a>,
    /// Those that have separated some pair.
    suffixes: Vec<Word>,
}

impl<'a> Separator<'a> {
    fn new(language: &'a Settled, membership: &'a mut dyn Membership, budget: &Budget) -> Self {
        let symbols = language.alphabet().len();
        Self {
            language,
            probe: Probe::new(membership, symbols, Vec::new(), budget),
            suffixes: vec![Word::new()],
        }
    }

    /// Tries all but the provers and the long search.
    fn quickly(&mut self, [x, y]: [&Word; 2]) -> Result<Glance> {
        if x == y {
            return Ok(Glance::Together);
        }
        // Palindromes and copies are told apart by a word's own mirror image or copy.
        let mirror = |word: &Word| word.iter().rev().copied().collect_vec();
        let own = [mirror(x), x.clone(), mirror(y), y.clone()];
        for suffixes in [&self.suffixes[..], &own] {
            if self.probe.separator(x, y, suffixes)?.is_some() {
                return Ok(Glance::Apart);
            }
        }
        let language = self.language;
        let alphabet = language.alphabet();
        let budget = &self.probe.budget;
        let separation = match language {
            Settled::Regular(_) => distinguish(language, alphabet, [x, y], budget),
            Settled::Open(open) => by_search(
                language,
                &open.predicate,
                alphabet,
                [x, y],
                SHORT_SEARCH,
                budget,
            ),
        };
        self.learn(separation)
    }

    /// Keeps the suffix that an attempt found, if any.
    fn learn(&mut self, attempt: Result<Separation>) -> Result<Glance> {
        match attempt {
            Ok(Separation::By(difference)) => {
                self.suffixes.push(difference.word);
                Ok(Glance::Apart)
            }
            Ok(Separation::Impossible) => Ok(Glance::Together),
            Ok(Separation::Undecided(_)) => Ok(Glance::Unsure),
            Err(error) if error.is_undecided() => Ok(Glance::Unsure),
            Err(error) => Err(error),
        }
    }

    /// Offers each listed word with one more symbol. That is enough, since a shortest word of a
    /// class is one symbol longer than a shortest word of another.
    fn list(&mut self, count: usize) -> Result<Option<Vec<Word>>> {
        let mut listed = vec![Word::new()];
        let mut extended = 0;
        while listed.len() < count {
            let Some(stem) = listed.get(extended).cloned() else {
                return Ok(None);
            };
            for symbol in 0..self.probe.symbols as Symbol {
                let word = [&stem[..], &[symbol]].concat();
                if listed.len() < count && self.is_apart_from_all(&word, &listed)? {
                    listed.push(word);
                }
            }
            extended += 1;
        }
        Ok(Some(listed))
    }

    fn is_apart_from_all(&mut self, word: &Word, others: &[Word]) -> Result<bool> {
        for other in others {
            if self.quickly([other, word])? != Glance::Apart {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
