//! Judging a family that comes with a suffix.
//!
//! What is cheap and decisive goes first: some short pairs, and a proof by the suffix. Failing
//! those, a pair that refutes it is sought by arithmetic and by tests. Only a suffix that has stood
//! up to both may leave the set to be proved in another way.

use super::judgement::{Doubt, FamilyVerdict};
use super::plan::TrialPlan;
use super::trial::{PairTrial, SuffixClaim, Tried};
use super::user_family::{FirstMembers, TESTED};
use super::{prove, refute};
use crate::base::limits::WORD_LENGTH;
use crate::base::{Budget, Exceeded, Result};
use crate::evidence::Probe;
use crate::notation::Predicate;
use crate::proof::{Refusal, SuspectPair, is_sure_pair, suspect_pair};
use crate::questions::regularity::ATTEMPT;
use crate::questions::settled::{Open, Settled};

/// The steps that arithmetic has for finding a pair.
const PAIR_SEARCH: u64 = 2 * ATTEMPT / 3;

/// What came of asking arithmetic about the suffix.
enum ByArithmetic {
    Verdict(FamilyVerdict),
    /// The suffix cannot be accepted, but tests may yet refute it.
    Doubt(Doubt),
    Nothing,
}

pub(super) fn verdict_on(
    claim: SuffixClaim<'_>,
    first: &FirstMembers,
    language: Option<&Settled>,
    probe: &mut Probe<'_>,
) -> Result<FamilyVerdict> {
    let plan = TrialPlan::new(claim, first, &probe.constants, &probe.budget)?;
    let steps = ATTEMPT.min(probe.budget.steps_left() / 10);
    if let Some(refuted) = claim.refute_within(steps, &plan.required, probe)? {
        return Ok(refuted);
    }
    match language {
        Some(Settled::Regular(automaton)) => {
            refute::by_pigeonhole(claim.prefix, automaton, &probe.budget)
        }
        Some(Settled::Open(open)) => match by_arithmetic(claim, first, &plan, open, probe)? {
            ByArithmetic::Verdict(verdict) => Ok(verdict),
            ByArithmetic::Doubt(doubt) => by_tests(claim, &plan, probe, |_| undecided(doubt)),
            ByArithmetic::Nothing => by_tests(claim, &plan, probe, |probe| {
                match prove::without_suffix(claim.prefix, open, probe)? {
                    Some(proof) => Ok(FamilyVerdict::Proved(proof)),
                    None => undecided(Doubt::NoProof),
                }
            }),
        },
        None => by_tests(claim, &plan, probe, |_| undecided(Doubt::NoProof)),
    }
}

fn undecided(doubt: Doubt) -> Result<FamilyVerdict> {
    Ok(FamilyVerdict::Undecided(doubt))
}

fn by_arithmetic(
    claim: SuffixClaim<'_>,
    first: &FirstMembers,
    plan: &TrialPlan,
    language: &Open,
    probe: &mut Probe<'_>,
) -> Result<ByArithmetic> {
    if let Some(indices) = sure_pair_at_turn(claim, plan, &language.predicate, &probe.budget) {
        let refuted = confirm(claim, indices.map(|index| index as u128), probe)?;
        return Ok(refuted.map_or(
            ByArithmetic::Doubt(Doubt::FailsFarOut),
            ByArithmetic::Verdict,
        ));
    }
    let steps = (12 * ATTEMPT).min(probe.budget.steps_left() / 5 * 3);
    let proving = probe.budget.share(steps);
    match prove::by_suffix(claim, first.from, &language.predicate, probe, &proving)? {
        Ok(proof) => return Ok(ByArithmetic::Verdict(FamilyVerdict::Proved(proof))),
        // These indices may spell one word, or none, so they need not be a pair at all.
        Err(Refusal::FailsAt(indices)) => {
            if let Some(refuted) = confirm(claim, indices, probe)? {
                return Ok(ByArithmetic::Verdict(refuted));
            }
        }
        Err(_) => {}
    }
    by_suspect_pair(claim, &language.predicate, probe)
}

fn sure_pair_at_turn(
    claim: SuffixClaim<'_>,
    plan: &TrialPlan,
    predicate: &Predicate,
    budget: &Budget,
) -> Option<[usize; 2]> {
    let Predicate::SetBuilder(builder) = predicate else {
        return None;
    };
    let budget = budget.share(ATTEMPT / 5);
    for &indices in &plan.around_turns {
        if is_sure_pair(builder, claim.prefix, claim.suffix, indices, &budget).ok()? {
            return Some(indices);
        }
    }
    None
}

fn by_suspect_pair(
    claim: SuffixClaim<'_>,
    predicate: &Predicate,
    probe: &mut Probe<'_>,
) -> Result<ByArithmetic> {
    let Predicate::SetBuilder(builder) = predicate else {
        return Ok(ByArithmetic::Nothing);
    };
    let steps = PAIR_SEARCH.min(probe.budget.steps_left() / 4 * 3);
    let budget = probe.budget.share(steps);
    let found = suspect_pair(builder, claim.prefix, claim.suffix, TESTED, &budget);
    let (indices, if_unconfirmed) = match found {
        Ok(Some(SuspectPair::Sure(indices))) => (indices, ByArithmetic::Doubt(Doubt::FailsFarOut)),
        Ok(Some(SuspectPair::Possible(indices))) => (indices, ByArithmetic::Nothing),
        // A lower limit must not let a suffix through that the whole search might refute.
        Err(Exceeded::Steps) if steps < PAIR_SEARCH => {
            return Ok(ByArithmetic::Doubt(Doubt::Limit));
        }
        Ok(None) | Err(_) => return Ok(ByArithmetic::Nothing),
    };
    Ok(confirm(claim, indices, probe)?.map_or(if_unconfirmed, ByArithmetic::Verdict))
}

/// A pair from arithmetic counts only once plain membership confirms it.
fn confirm(
    claim: SuffixClaim<'_>,
    indices: [u128; 2],
    probe: &mut Probe<'_>,
) -> Result<Option<FamilyVerdict>> {
    let [Ok(i), Ok(j)] = indices.map(usize::try_from) else {
        return Ok(None);
    };
    let trial = PairTrial {
        indices: [i, j],
        longest: WORD_LENGTH,
    };
    let steps = (20 * ATTEMPT).min(probe.budget.steps_left() / 2);
    claim.refute_within(steps, &[trial], probe)
}

/// The refutation by a test if there is one. `if_passed` gives the verdict on a suffix that got
/// through the required tests, and really separated some pair in them.
fn by_tests(
    claim: SuffixClaim<'_>,
    plan: &TrialPlan,
    probe: &mut Probe<'_>,
    if_passed: impl FnOnce(&mut Probe<'_>) -> Result<FamilyVerdict>,
) -> Result<FamilyVerdict> {
    let required = |probe: &mut Probe<'_>| claim.try_all(&plan.required, probe).map(Some);
    let tried = probe.find_within(20 * ATTEMPT, required)?;
    if let Some(Tried::Refuted(verdict)) = tried {
        return Ok(verdict);
    }
    let steps = (2 * ATTEMPT).min(probe.budget.steps_left() / 3);
    if let Some(refuted) = claim.refute_within(steps, &plan.further, probe)? {
        return Ok(refuted);
    }
    match tried {
        Some(Tried::Separated) => if_passed(probe),
        Some(_) => undecided(Doubt::Untried),
        None => undecided(Doubt::Limit),
    }
}
