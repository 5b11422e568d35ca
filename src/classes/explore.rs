//! Finding the classes of short words from membership alone.
//!
//! A word is listed only once a suffix separates it from every word listed before, so the list is
//! never too long. It is too short where the suffix that would show a class was not tried.
//!
//! Where the words are few, the table of all of them against all of them is *filled*. Otherwise
//! the classes are *searched* for, by extending the words that are listed already.

use super::listing::{Class, Extent, Listing};
use crate::automata::{Symbol, Word, shortlex, words};
use crate::base::Result;
use crate::evidence::{Evidence, Probe, Tree};

/// The table is filled while there are at most this many words: two symbols up to length 8.
const FILLED: usize = 511;
/// How many of the shortest suffixes a search tries, besides those that it has reason to.
const SHORT_SUFFIXES: usize = 130;
/// How many suffixes of the pool are tried before those made from the two words themselves.
const FIRST_SUFFIXES: usize = 8;
const MOST_CLASSES: usize = 2000;
const SEARCH_STEPS: u64 = 60_000_000;

/// The classes of the words up to length `longest`. A family's words are a source of suffixes worth
/// trying.
pub(crate) fn explore(
    probe: &mut Probe<'_>,
    longest: usize,
    family: Option<&Evidence>,
) -> Result<Listing> {
    let word_count = words(probe.symbols, longest).take(FILLED + 1).count();
    let can_fill = word_count <= FILLED;
    let table_size = if can_fill { word_count } else { 0 };
    let pool = suffix_pool(probe.symbols, table_size, longest, family);
    let mut explorer = Explorer::new(pool, probe)?;
    let finished = if can_fill {
        probe.find_within(probe.budget.spare(u64::MAX), |probe| {
            explorer.fill(longest, table_size, probe)?;
            Ok(Some(Extent::Filled))
        })?
    } else {
        probe.find_within(SEARCH_STEPS, |probe| {
            Ok(Some(explorer.search(longest, probe)?))
        })?
    };
    Ok(Listing {
        list: explorer.list,
        suffixes: explorer.tree.suffixes(),
        longest,
        extent: finished.unwrap_or(Extent::CutShort(explorer.length)),
    })
}

/// The suffixes to try, in shortlex order. The first `table_size` words are among them, and so is
/// every single symbol.
fn suffix_pool(
    symbols: usize,
    table_size: usize,
    longest: usize,
    family: Option<&Evidence>,
) -> Vec<Word> {
    let count = table_size.max(SHORT_SUFFIXES).max(symbols + 1);
    let mut pool: Vec<Word> = words(symbols, usize::MAX).take(count).collect();
    if let Some(family) = family {
        pool.extend(family.telling_suffixes(longest));
    }
    pool.sort_unstable_by(|x, y| shortlex(x, y));
    pool.dedup();
    pool
}

struct Explorer {
    /// Its class c is `list[c]`.
    tree: Tree,
    list: Vec<Class>,
    pool: Vec<Word>,
    /// The length of the last word offered.
    length: usize,
}

impl Explorer {
    /// Begins with the class of ε.
    fn new(pool: Vec<Word>, probe: &mut Probe<'_>) -> Result<Self> {
        let first = Class {
            representative: Vec::new(),
            accepting: probe.ask(&[], &[])?,
        };
        Ok(Self {
            tree: Tree::new(),
            list: vec![first],
            pool,
            length: 0,
        })
    }

    /// Offers every word up to length `longest`. There are `total` of them.
    fn fill(&mut self, longest: usize, total: usize, probe: &mut Probe<'_>) -> Result<()> {
        for (done, word) in words(probe.symbols, longest).enumerate().skip(1) {
            let task = "filling the table of classes";
            probe.budget.report(task, done, total);
            self.offer(word, probe)?;
        }
        Ok(())
    }

    /// Offers each listed word with one more symbol. That is enough, since a shortest word of a
    /// class is one symbol longer than a shortest word of another.
    fn search(&mut self, longest: usize, probe: &mut Probe<'_>) -> Result<Extent> {
        let mut done = 0;
        while let Some(class) = self.list.get(done)
            && class.representative.len() < longest
        {
            let word = class.representative.clone();
            let task = "searching for classes";
            probe.budget.report(task, done, self.list.len());
            for symbol in 0..probe.symbols as Symbol {
                if self.list.len() == MOST_CLASSES {
                    return Ok(Extent::CutShort(self.length));
                }
                self.offer([&word[..], &[symbol]].concat(), probe)?;
            }
            done += 1;
        }
        Ok(Extent::Searched)
    }

    /// Lists `word` if a suffix separates it from the one listed word that the tree cannot tell it
    /// from.
    fn offer(&mut self, word: Word, probe: &mut Probe<'_>) -> Result<()> {
        self.length = word.len();
        let ask = |suffix: &[Symbol]| probe.ask(&word, suffix);
        let sifted = self.tree.sift(Tree::ROOT, ask)?;
        let listed = &self.list[sifted.class].representative;
        let Some(suffix) = self.separator(&word, listed, probe)? else {
            return Ok(());
        };
        let accepts_new = probe.ask(&word, &suffix)?;
        let accepting = probe.ask(&word, &[])?;
        self.tree.split(sifted.leaf, suffix, accepts_new);
        self.list.push(Class {
            representative: word,
            accepting,
        });
        Ok(())
    }

    fn separator(&self, x: &Word, y: &Word, probe: &mut Probe<'_>) -> Result<Option<Word>> {
        // Palindromes and copies are told apart by a word's own mirror image or copy.
        let mirror = |word: &Word| word.iter().rev().copied().collect();
        let own = [mirror(x), x.clone(), mirror(y), y.clone()];
        let (shortest, longer) = self.pool.split_at(self.pool.len().min(FIRST_SUFFIXES));
        for suffixes in [shortest, &own, longer] {
            if let Some(suffix) = probe.separator(x, y, suffixes)? {
                return Ok(Some(suffix.clone()));
            }
        }
        Ok(None)
    }
}
