//! The questions `equiv` and `subset`, and their answers.

use crate::automata::Alphabet;
use crate::compare::{Difference, Method, Side};
use crate::proof::Grounds;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Question {
    Equivalent(Option<Method>),
    /// Whether every word of the left language is in the right one.
    Included,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Decision {
    Holds,
    Fails(Difference),
    /// There is a witness, but the first is not known. None is shorter than this.
    FailsUnseen(Unseen, u64),
    /// No word shorter than this is a witness.
    Undecided(u64),
}

/// How it is known that there is a witness.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Unseen {
    /// The language on this side is not regular, and the other is.
    Nonregular(Side),
    /// Arithmetic shows that only this side has some word of this length.
    OfLength(Side, u64),
    /// This is one, but the other side may have an earlier one.
    NotFirst(Difference),
}

#[derive(Clone, Debug)]
pub(crate) struct Compared {
    /// The union of the two alphabets, over which a witness is written.
    pub alphabet: Alphabet,
    pub outcome: Decision,
    /// The sizes of the two minimal DFAs, if the method built them.
    pub minimal_states: Option<[usize; 2]>,
    /// Where the answer is yes and no automata show it, why the left language is within the right
    /// one, and then why the right is within the left, if that was asked.
    pub grounds: Vec<Grounds>,
}
