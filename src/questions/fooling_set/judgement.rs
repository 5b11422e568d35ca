//! The verdict on a user's family, and the reason for it in words.

use itertools::Itertools;

use super::user_family::UserFamily;
use crate::automata::{Alphabet, Word};
use crate::base::text::clip;
use crate::proof::{Argument, Proof};

/// A word in a reason is clipped to this length.
const LONGEST_SHOWN: usize = 200;

#[derive(Clone, Debug)]
pub(crate) enum FamilyVerdict {
    Proved(Proof),
    /// Two different members that these suffixes fail to separate. If none is listed, all fail.
    Refuted {
        pair: [Word; 2],
        suffixes: Vec<Word>,
    },
    /// With the first pair for which no separator was found, if there is one.
    Undecided(Option<[Word; 2]>),
}

#[derive(Clone, Debug)]
pub(crate) struct Judgement {
    pub family: UserFamily,
    pub verdict: FamilyVerdict,
}

impl Judgement {
    /// What there is to say besides a proof: why there is none, or what it leaves open.
    pub fn remark(&self, alphabet: &Alphabet) -> Option<String> {
        let show = |word: &Word| clip(&alphabet.show(word), LONGEST_SHOWN).into_owned();
        let remark = match &self.verdict {
            FamilyVerdict::Proved(proof) => {
                let is_by_other_suffix = matches!(proof.argument(), Argument::Lasso { .. });
                if self.family.suffix.is_none() || !is_by_other_suffix {
                    return None;
                }
                "The suffix that was given separates every pair that was tried; the proof does not rest on it.".to_owned()
            }
            FamilyVerdict::Refuted { pair, suffixes } => {
                let [x, y] = pair.each_ref().map(show);
                if suffixes.is_empty() {
                    format!("The members {x} and {y} are in one class: no suffix separates them.")
                } else {
                    let suffixes = suffixes.iter().map(show).join(", nor by ");
                    format!("The members {x} and {y} are not separated by the suffix {suffixes}.")
                }
            }
            FamilyVerdict::Undecided(Some(pair)) => {
                let [x, y] = pair.each_ref().map(show);
                format!(
                    "No suffix was found that separates {x} and {y}, \
                     and no proof that there is none."
                )
            }
            FamilyVerdict::Undecided(None) => {
                "No pair that was tried fails, but there is no proof for all pairs.".to_owned()
            }
        };
        Some(remark)
    }
}
