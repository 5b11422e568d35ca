//! What is known of whether a language is regular.

use crate::evidence::Evidence;
use crate::minimize::Minimal;
use crate::proof::Proof;

/// Whether a language is regular, and how sure that is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// Proved regular. Its minimal DFA is known too, unless that could not be built.
    Regular,
    /// Proved not regular.
    Nonregular,
    /// A learned DFA passed every test, but there is no proof.
    LikelyRegular,
    /// A family was pairwise distinguishable as far as it was tested, but there is no proof.
    LikelyNonregular,
    /// There is no good evidence either way.
    Unknown,
}

/// A [`Verdict`], with what it rests on.
#[derive(Clone, Debug)]
pub(crate) enum Finding {
    Regular(Minimal, Proof),
    /// Proved regular, though no DFA could be built within the limits.
    RegularUnbuilt(Proof),
    /// The evidence only illustrates the proof. It is missing where its words were too long, or
    /// too slow to decide.
    Nonregular(Option<Evidence>, Proof),
    LikelyRegular(Minimal),
    LikelyNonregular(Evidence),
    Unknown,
}

impl Finding {
    pub fn verdict(&self) -> Verdict {
        match self {
            Self::Regular(..) | Self::RegularUnbuilt(_) => Verdict::Regular,
            Self::Nonregular(..) => Verdict::Nonregular,
            Self::LikelyRegular(_) => Verdict::LikelyRegular,
            Self::LikelyNonregular(_) => Verdict::LikelyNonregular,
            Self::Unknown => Verdict::Unknown,
        }
    }

    /// Takes over a proof of nonregularity that was found another way.
    pub fn learn_nonregular(&mut self, proof: &Proof) {
        if self.proof().is_none() {
            *self = Self::Nonregular(self.evidence().cloned(), proof.clone());
        }
    }

    pub fn proof(&self) -> Option<&Proof> {
        match self {
            Self::Regular(_, proof) | Self::RegularUnbuilt(proof) | Self::Nonregular(_, proof) => {
                Some(proof)
            }
            _ => None,
        }
    }

    pub fn evidence(&self) -> Option<&Evidence> {
        match self {
            Self::Nonregular(Some(evidence), _) | Self::LikelyNonregular(evidence) => {
                Some(evidence)
            }
            _ => None,
        }
    }

    pub fn dfa(&self) -> Option<&Minimal> {
        match self {
            Self::Regular(dfa, _) | Self::LikelyRegular(dfa) => Some(dfa),
            _ => None,
        }
    }
}
