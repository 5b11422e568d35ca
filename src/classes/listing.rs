//! A list of classes, and how far it can be trusted.

use crate::automata::Word;

#[derive(Clone, Debug)]
pub(crate) struct Class {
    /// The shortlex-first word that was found in it.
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
    /// The length up to which words were considered.
    pub longest: usize,
    pub extent: Extent,
}

impl Listing {
    /// How many classes have a word within length 0, 1, …
    pub fn growth(&self) -> Vec<usize> {
        let count_within = |length| {
            let is_within = |class: &Class| class.representative.len() <= length;
            self.list.partition_point(is_within)
        };
        (0..=self.longest).map(count_within).collect()
    }
}
