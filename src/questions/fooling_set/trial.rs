//! Trying a user's suffix on pairs of members, by plain membership. Nothing else refutes a suffix.

use super::judgement::{Failure, FamilyVerdict};
use super::spelling::{Spelling, spell};
use crate::automata::Word;
use crate::base::Result;
use crate::evidence::Probe;
use crate::notation::setbuilder::Pattern;

/// A user's family together with the suffix that is claimed for it.
#[derive(Clone, Copy)]
pub(super) struct SuffixClaim<'a> {
    pub prefix: &'a Pattern,
    pub suffix: &'a Pattern,
}

/// Two indices to try, and the length beyond which a member or a suffix is not spelled for them.
#[derive(Clone, Copy)]
pub(super) struct PairTrial {
    pub indices: [usize; 2],
    pub longest: usize,
}

/// What came of trying one pair, or several.
pub(super) enum Tried {
    Refuted(FamilyVerdict),
    /// Some pair is separated, and none is shown not to be.
    Separated,
    /// There were no two different members, or a word that matters was too long.
    Nothing,
}

impl Tried {
    pub fn refutation(self) -> Option<FamilyVerdict> {
        match self {
            Self::Refuted(verdict) => Some(verdict),
            Self::Separated | Self::Nothing => None,
        }
    }
}

impl SuffixClaim<'_> {
    /// Stops at the first pair that refutes the claim.
    pub fn try_all(self, trials: &[PairTrial], probe: &mut Probe<'_>) -> Result<Tried> {
        let mut outcome = Tried::Nothing;
        for &trial in trials {
            match self.try_pair(trial, probe)? {
                Tried::Refuted(verdict) => return Ok(Tried::Refuted(verdict)),
                Tried::Separated => outcome = Tried::Separated,
                Tried::Nothing => {}
            }
        }
        Ok(outcome)
    }

    /// The refutation by one of `trials`, if one is found within `steps` steps.
    pub fn refute_within(
        self,
        steps: u64,
        trials: &[PairTrial],
        probe: &mut Probe<'_>,
    ) -> Result<Option<FamilyVerdict>> {
        probe.find_within(steps, |probe| Ok(self.try_all(trials, probe)?.refutation()))
    }

    /// A user need not say at which index the suffix is meant, so it fails only if it does at both.
    fn try_pair(self, trial: PairTrial, probe: &mut Probe<'_>) -> Result<Tried> {
        let PairTrial { indices, longest } = trial;
        let x = spell(self.prefix, indices[0], longest, &probe.budget)?;
        let y = spell(self.prefix, indices[1], longest, &probe.budget)?;
        let (Spelling::Word(x), Spelling::Word(y)) = (x, y) else {
            return Ok(Tried::Nothing);
        };
        if x == y {
            return Ok(Tried::Nothing);
        }
        let mut failed: Vec<Word> = Vec::new();
        let mut is_one_untried = false;
        for index in indices {
            match spell(self.suffix, index, longest, &probe.budget)? {
                Spelling::Word(z) if !failed.contains(&z) => {
                    if probe.ask(&x, &z)? != probe.ask(&y, &z)? {
                        return Ok(Tried::Separated);
                    }
                    failed.push(z);
                }
                Spelling::Word(_) | Spelling::Undefined => {}
                Spelling::TooLong => is_one_untried = true,
            }
        }
        if is_one_untried {
            return Ok(Tried::Nothing);
        }
        Ok(Tried::Refuted(FamilyVerdict::Refuted {
            pair: [x, y],
            failure: Failure::NotSeparatedBy(failed),
        }))
    }
}
