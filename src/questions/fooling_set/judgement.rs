//! The verdict on a user's family, and the reason for it in words.

use itertools::Itertools;

use super::user_family::UserFamily;
use crate::automata::{Alphabet, Word};
use crate::base::text::clip;
use crate::notation::setbuilder::Pattern;
use crate::proof::{Certificate, Proof};

/// A word in a reason is clipped to this length.
const LONGEST_SHOWN: usize = 200;

#[derive(Clone, Debug)]
pub(crate) enum FamilyVerdict {
    Proved(Proof),
    /// By two different members.
    Refuted {
        pair: [Word; 2],
        failure: Failure,
    },
    Undecided(Doubt),
}

/// What is wrong with a pair of members.
#[derive(Clone, Debug)]
pub(crate) enum Failure {
    InOneClass,
    /// The suffix fails on them, and no more is told.
    NotSeparated,
    /// These are all the words that the suffix spells at their two indices. There may be none.
    NotSeparatedBy(Vec<Word>),
}

/// Why a family is neither proved nor refuted.
#[derive(Clone, Debug)]
pub(crate) enum Doubt {
    /// The pairs that were tried are separated.
    NoProof,
    /// The first pair for which no separator was found.
    NoSeparator([Word; 2]),
    /// There is no pair, or none that is short enough to try.
    Untried,
    /// Arithmetic has a pair that the suffix fails on, which membership could not confirm.
    FailsFarOut,
    /// The language is regular, but no two members that were spelled are in one class.
    NoPairInReach,
    /// The suffix is not proved, and no more is told.
    SuffixUnproved,
    Limit,
}

#[derive(Clone, Debug)]
pub(crate) struct Judgement {
    pub family: UserFamily,
    pub verdict: FamilyVerdict,
}

impl Judgement {
    /// The judgement where only a proof by the suffix counts. Its remark does not tell whether the
    /// language is regular.
    pub fn of_suffix_alone(mut self) -> Self {
        let suffix = self.family.suffix.as_ref();
        self.verdict = match self.verdict {
            FamilyVerdict::Proved(proof) if suffix.is_some_and(|z| rests_on(&proof, z)) => {
                FamilyVerdict::Proved(proof)
            }
            FamilyVerdict::Proved(_) | FamilyVerdict::Undecided(_) => {
                FamilyVerdict::Undecided(Doubt::SuffixUnproved)
            }
            FamilyVerdict::Refuted {
                pair,
                failure: Failure::InOneClass,
            } => FamilyVerdict::Refuted {
                pair,
                failure: Failure::NotSeparated,
            },
            refuted @ FamilyVerdict::Refuted { .. } => refuted,
        };
        self
    }

    /// What there is to say besides a proof: why there is none, or what it leaves open.
    pub fn remark(&self, alphabet: &Alphabet) -> Option<String> {
        match &self.verdict {
            FamilyVerdict::Proved(proof) => {
                let suffix = self.family.suffix.as_ref()?;
                if rests_on(proof, suffix) {
                    return None;
                }
                let remark = "The suffix that was given separates every pair that was tried, but \
                    is not proved to separate all; the proof does not rest on it.";
                Some(remark.to_owned())
            }
            FamilyVerdict::Refuted { pair, failure } => Some(failure.text(pair, alphabet)),
            FamilyVerdict::Undecided(doubt) => Some(doubt.text(alphabet)),
        }
    }
}

/// Whether `proof` shows that `suffix` alone separates every pair.
pub(super) fn rests_on(proof: &Proof, suffix: &Pattern) -> bool {
    match proof.certificate() {
        Some(Certificate::Family(family)) => {
            let claimed = family.claim.as_ref().map(|claim| &claim.suffix);
            claimed == Some(suffix)
        }
        Some(Certificate::Separators { suffixes, .. }) => suffixes.iter().all(|z| z == suffix),
        _ => false,
    }
}

impl Failure {
    fn text(&self, pair: &[Word; 2], alphabet: &Alphabet) -> String {
        let [x, y] = pair.each_ref().map(|word| show(word, alphabet));
        match self {
            Self::InOneClass => {
                format!("The members {x} and {y} are in one class: no suffix separates them.")
            }
            Self::NotSeparated => {
                format!("The members {x} and {y} are not separated by the suffix.")
            }
            Self::NotSeparatedBy(suffixes) if suffixes.is_empty() => format!(
                "The members {x} and {y} are not separated by the suffix, which spells no word \
                 for either: an exponent is negative or has no value."
            ),
            Self::NotSeparatedBy(suffixes) => {
                let suffixes = suffixes.iter().map(|z| show(z, alphabet)).join(", nor by ");
                format!("The members {x} and {y} are not separated by the suffix {suffixes}.")
            }
        }
    }
}

impl Doubt {
    fn text(&self, alphabet: &Alphabet) -> String {
        let text = match self {
            Self::NoSeparator(pair) => {
                let [x, y] = pair.each_ref().map(|word| show(word, alphabet));
                return format!(
                    "No suffix was found that separates {x} and {y}, \
                     and no proof that there is none."
                );
            }
            Self::NoProof => "No pair that was tried fails, but there is no proof for all pairs.",
            Self::Untried => "No two members could be spelled and tried, and there is no proof.",
            Self::FailsFarOut => {
                "By arithmetic the suffix fails on some pair, but its words are too long to check."
            }
            Self::NoPairInReach => {
                "The language is regular, so some two members are in one class, \
                 but they are too far out to be named."
            }
            Self::SuffixUnproved => {
                "No proof was found that the suffix separates all pairs, and no pair on which it fails."
            }
            Self::Limit => "A limit was reached before a proof or a pair that fails was found.",
        };
        text.to_owned()
    }
}

/// Words that are clipped may look alike, so they come with their lengths.
fn show(word: &Word, alphabet: &Alphabet) -> String {
    let whole = alphabet.show(word);
    let shown = clip(&whole, LONGEST_SHOWN);
    if shown == whole {
        return whole;
    }
    format!("{shown} ({} symbols)", word.len())
}
