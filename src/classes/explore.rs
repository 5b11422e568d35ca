//! Finding the classes of short words from membership alone.
//!
//! A word is listed only once a suffix separates it from every word listed before, so the list is never too long. It is
//! too short where the suffix that would show a class was not tried.

use itertools::Itertools;

use crate::automata::{Symbol, Word, shortlex, words};
use crate::base::Result;
use crate::evidence::{Evidence, Probe, Tree};

/// The table is filled while there are at most this many words: two symbols up to length 8.
const FILLED: usize = 511;
/// How many of the shortest suffixes a search tries, besides those that it has reason to.
const SHORT_SUFFIXES: usize = 130;
const MOST_CLASSES: usize = 2000;
const SEARCH_STEPS: u64 = 60_000_000;

#[derive(Clone, Debug)]
pub(crate) struct Class {
    pub representative: Word,
    pub accepting: bool,
}

/// How far the list of classes can be trusted to be whole.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Extent {
    /// It has every class with a word within the length.
    Exact,
    /// It has every such class that a suffix within the length shows.
    Filled,
    /// Only promising words and suffixes were tried.
    Searched,
    /// The budget ran out among the words of this length.
    CutShort(usize),
}

#[derive(Clone, Debug)]
pub(crate) struct Listing {
    /// In the shortlex order of their representatives.
    pub list: Vec<Class>,
    /// One of these separates any two listed classes.
    pub suffixes: Vec<Word>,
    pub longest: usize,
    pub extent: Extent,
}

impl Listing {
    /// How many classes have a word within length 0, 1, …
    pub fn growth(&self) -> Vec<usize> {
        (0..=self.longest)
            .map(|length| {
                self.list
                    .partition_point(|class| class.representative.len() <= length)
            })
            .collect()
    }
}

/// The classes of the words up to length `longest`. A family's words are a source of suffixes worth trying.
pub(crate) fn explore(
    probe: &mut Probe<'_>,
    longest: usize,
    family: Option<&Evidence>,
) -> Result<Listing> {
    let symbols = probe.symbols;
    let is_filled = words(symbols, longest).nth(FILLED).is_none();
    let count = if is_filled {
        words(symbols, longest).count()
    } else {
        0
    };
    let short = words(symbols, usize::MAX).take(count.max(SHORT_SUFFIXES).max(symbols + 1));
    let telling = family
        .into_iter()
        .flat_map(|family| family.telling_suffixes(longest));
    let pool = short
        .chain(telling)
        .sorted_unstable_by(|x, y| shortlex(x, y))
        .dedup()
        .collect();

    let first = Class {
        representative: Vec::new(),
        accepting: probe.ask(&[], &[])?,
    };
    let mut explorer = Explorer {
        tree: Tree::new(),
        list: vec![first],
        pool,
        length: 0,
    };
    let is_whole = probe.within(if is_filled { u64::MAX } else { SEARCH_STEPS }, |probe| {
        if is_filled {
            for (done, word) in words(symbols, longest).enumerate().skip(1) {
                probe
                    .budget
                    .report("filling the table of classes", done, count);
                explorer.offer(probe, word)?;
            }
            return Ok(true);
        }
        // A shortest word of a class is one symbol longer than a shortest word of another.
        let mut at = 0;
        while let Some(word) = explorer
            .list
            .get(at)
            .map(|class| class.representative.clone())
            .filter(|word| word.len() < longest)
        {
            probe
                .budget
                .report("searching for classes", at, explorer.list.len());
            for symbol in 0..symbols as Symbol {
                if explorer.list.len() == MOST_CLASSES {
                    return Ok(false);
                }
                explorer.offer(probe, [&word[..], &[symbol]].concat())?;
            }
            at += 1;
        }
        Ok(true)
    })?;
    let extent = match is_whole {
        Some(true) if is_filled => Extent::Filled,
        Some(true) => Extent::Searched,
        _ => Extent::CutShort(explorer.length),
    };
    Ok(Listing {
        list: explorer.list,
        suffixes: explorer.tree.suffixes(),
        longest,
        extent,
    })
}

struct Explorer {
    tree: Tree,
    list: Vec<Class>,
    pool: Vec<Word>,
    /// The length of the last word offered.
    length: usize,
}

impl Explorer {
    /// Lists `word` if a suffix separates it from the one listed word that the tree cannot tell it from.
    fn offer(&mut self, probe: &mut Probe<'_>, word: Word) -> Result<()> {
        self.length = word.len();
        let (leaf, class) = self
            .tree
            .sift(Tree::ROOT, |suffix| probe.ask(&word, suffix))?;
        let other = &self.list[class].representative;
        // Palindromes and copies are told apart by a word's own mirror image or copy.
        let own = [&word, other]
            .into_iter()
            .flat_map(|word| [word.iter().rev().copied().collect(), word.clone()])
            .collect_vec();
        let (shortest, longer) = self.pool.split_at(self.pool.len().min(8));
        for suffixes in [shortest, &own, longer] {
            if let Some(suffix) = probe.separator(&word, other, suffixes)? {
                let (accepts_new, accepting) = (probe.ask(&word, suffix)?, probe.ask(&word, &[])?);
                self.tree.split(leaf, suffix.clone(), accepts_new);
                self.list.push(Class {
                    representative: word,
                    accepting,
                });
                break;
            }
        }
        Ok(())
    }
}
