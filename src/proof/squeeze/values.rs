//! What a variable stands for, in terms of the tagged word.
//!
//! A *view* is a word, and a *feature* a number, that is read off the letters with one tag.

use crate::automata::{Symbol, Word};
use crate::notation::setbuilder::{CountedRuns, Interval, Pattern, Piece};
use crate::presburger::Linear;

/// The pieces of a pattern are tagged from 1. Tag 0 is for letters that no variable needs.
pub(super) type Tag = usize;

/// Whether a view or a feature with the tag `own` reads the letters with `tag`.
///
/// A tag is `piece + plain_tags · marks`, with a bit for each mark. A view reads the letters of its
/// piece that have all of its marks.
pub(super) fn covers(own: Tag, tag: Tag, plain_tags: usize) -> bool {
    let needed = own / plain_tags;
    own % plain_tags == tag % plain_tags && (tag / plain_tags) & needed == needed
}

#[derive(Clone)]
pub(super) enum Value {
    Word(View),
    /// A linear form in the features.
    Number(Linear),
    /// A number that the pattern does not fix, and that is beyond those tried one by one. While a
    /// variable has this value, a lower bound must hold for all of the range, and an upper bound
    /// must keep each word that any number in it allows.
    Beyond(Interval),
}

#[derive(Clone)]
pub(super) struct View {
    pub tag: Tag,
    pub reversed: bool,
    /// The image of each letter.
    pub map: Vec<Symbol>,
}

impl View {
    /// The letters with `tag`, as they stand.
    pub fn plain(tag: Tag, letters: usize) -> Self {
        Self {
            tag,
            reversed: false,
            map: (0..letters as Symbol).collect(),
        }
    }
}

#[derive(Clone, PartialEq)]
pub(super) struct Feature {
    pub tag: Tag,
    /// What each letter stands for: its image in a count, or its digit in a value.
    pub map: Vec<Symbol>,
    pub kind: FeatureKind,
}

#[derive(Clone, PartialEq)]
pub(super) enum FeatureKind {
    /// The occurrences of a word, in the order of the tagged word.
    Count(Word),
    /// The runs that count, which are the same from either end.
    Runs(CountedRuns),
    /// The value of a numeral. Its most significant digit comes first, unless it is `reversed`.
    Value { base: i128, reversed: bool },
}

impl Feature {
    /// How many letters have `tag`: every letter stands for 0, and the zeros are counted.
    pub fn length(tag: Tag, letters: usize) -> Self {
        Self {
            tag,
            map: vec![0; letters],
            kind: FeatureKind::Count(vec![0]),
        }
    }

    /// How often `letter` is in `view`: it alone stands for 0, and the zeros are counted.
    pub fn count(view: &View, letter: Symbol) -> Self {
        let zero_if_counted = |&image: &Symbol| Symbol::from(image != letter);
        Self {
            tag: view.tag,
            map: view.map.iter().map(zero_if_counted).collect(),
            kind: FeatureKind::Count(vec![0]),
        }
    }
}

/// The one word that `pattern` spells, if it has no variables and the word can be written out.
pub(super) fn fixed_word(pattern: &Pattern) -> Option<Word> {
    if pattern.vars() != 0 {
        return None;
    }
    pattern.at(0)
}

/// The pattern of `piece` alone.
pub(super) fn alone(piece: &Piece) -> Pattern {
    Pattern(vec![piece.clone()])
}
