//! What a rule can find out about the excess.

use crate::automata::Word;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Excess {
    Empty(Grounds),
    Open(Lead),
}

/// Why the excess is empty.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Grounds {
    /// Regular bounds leave finitely many words, and none of them is excess.
    Bounds,
    /// Each set or rule of the left has its like on the right.
    Likeness,
    /// The product of a grammar and an automaton derives no word.
    Product,
    /// Arithmetic on the exponents of rows.
    Rows,
    /// Arithmetic on the counts of letters, which are all that matters to either side.
    Counts,
    /// Arithmetic on the counts of letters, which are all that matters to one side.
    Parikh,
}

/// How far out the excess begins, at the least. Leads are ordered by that. The default says
/// nothing.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Lead {
    /// No shorter word is excess.
    pub length: u64,
    /// A word of that length, such that no earlier one is excess.
    pub word: Option<Word>,
    /// Nothing was approximated, so some word of that length is excess: `word`, if it is given.
    pub is_exact: bool,
}

impl Lead {
    pub fn exactly(word: Word) -> Self {
        Self {
            length: word.len() as u64,
            word: Some(word),
            is_exact: true,
        }
    }

    pub fn not_below(length: u64) -> Self {
        Self {
            length,
            ..Self::default()
        }
    }
}

impl Excess {
    pub(super) fn new(lead: Option<Lead>, grounds: Grounds) -> Self {
        lead.map_or(Self::Empty(grounds), Self::Open)
    }
}
