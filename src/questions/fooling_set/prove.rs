//! Putting a user's family to the prover, with the suffix that was given or with one that is found.

use itertools::iproduct;

use super::judgement::FamilyVerdict;
use super::lasso::by_lasso;
use super::refute;
use super::user_family::UserFamily;
use crate::base::{Budget, Result};
use crate::evidence::{Claim, Family, FamilyChoice, Index, Probe, find_suffix};
use crate::notation::Predicate;
use crate::notation::setbuilder::Pattern;
use crate::proof::{Certificate, Proof, Refusal, check};
use crate::questions::regularity::{ATTEMPT, sets_of};
use crate::questions::settled::Open;

/// How many suffixes that pass their tests are put to the prover.
const MOST_SUFFIXES: usize = 7;
/// An index from the prover is lowered to this, far beyond any word that can be spelled.
const LARGEST_INDEX: u128 = 1 << 40;

/// A proof of the family, or a refutation that the prover led to.
pub(super) fn put_to_prover(
    family: &UserFamily,
    language: &Open,
    probe: &mut Probe<'_>,
) -> Result<Option<FamilyVerdict>> {
    let proving = probe.budget.share(12 * ATTEMPT);
    if let Some(suffix) = &family.suffix {
        return with_given_suffix(family, suffix, language, probe, &proving);
    }
    if let Some(proof) = by_lasso(&family.prefix, language, probe)? {
        return Ok(Some(FamilyVerdict::Proved(proof)));
    }
    let proof = with_found_suffix(&family.prefix, &language.predicate, probe, &proving)?;
    Ok(proof.map(FamilyVerdict::Proved))
}

fn with_given_suffix(
    family: &UserFamily,
    suffix: &Pattern,
    language: &Open,
    probe: &mut Probe<'_>,
    proving: &Budget,
) -> Result<Option<FamilyVerdict>> {
    let predicate = &language.predicate;
    if let Some(proof) = by_one_claim(&family.prefix, suffix, predicate, probe, proving)? {
        return Ok(Some(FamilyVerdict::Proved(proof)));
    }
    let suffixes = std::slice::from_ref(suffix);
    match by_any_separation(&family.prefix, suffixes, predicate, proving) {
        Ok(proof) => Ok(Some(FamilyVerdict::Proved(proof))),
        // The prover's pair counts only once plain membership confirms it.
        Err(Refusal::FailsAt(indices)) => {
            let indices = indices.map(|index| index.min(LARGEST_INDEX) as usize);
            let confirm = |probe: &mut Probe<'_>| refute::suffix_at(family, suffix, indices, probe);
            probe.find_within(20 * ATTEMPT, confirm)
        }
        Err(_) => Ok(by_lasso(&family.prefix, language, probe)?.map(FamilyVerdict::Proved)),
    }
}

/// Tries the four claims that a user may mean: the suffix is taken at the smaller or the larger
/// index, and puts the smaller or the larger member in the language.
fn by_one_claim(
    prefix: &Pattern,
    suffix: &Pattern,
    predicate: &Predicate,
    probe: &mut Probe<'_>,
    proving: &Budget,
) -> Result<Option<Proof>> {
    let either = [Index::Smaller, Index::Larger];
    for (taken_at, accepted) in iproduct!(either, either) {
        let claim = Claim {
            suffix: suffix.clone(),
            taken_at,
            accepted,
        };
        let family = Family {
            prefix: prefix.clone(),
            claim: Some(claim),
            from: 0,
            over_primes: false,
        };
        let holds_at_first = probe.find_within(ATTEMPT, |probe| family.holds(0, 1, probe))?;
        if holds_at_first == Some(true)
            && let Ok(proof) = check(predicate, Certificate::Family(family), proving)
        {
            return Ok(Some(proof));
        }
    }
    Ok(None)
}

/// The weaker statement that each pair is separated by one of `suffixes`, at either index and
/// either way round. The prover takes it only for a set-builder.
fn by_any_separation(
    prefix: &Pattern,
    suffixes: &[Pattern],
    predicate: &Predicate,
    proving: &Budget,
) -> Result<Proof, Refusal> {
    let certificate = Certificate::Separators {
        prefix: prefix.clone(),
        suffixes: suffixes.to_vec(),
    };
    check(predicate, certificate, proving)
}

fn with_found_suffix(
    prefix: &Pattern,
    predicate: &Predicate,
    probe: &mut Probe<'_>,
    proving: &Budget,
) -> Result<Option<Proof>> {
    let mut failures = 0;
    let choose = |found: Family| {
        let Some(claim) = &found.claim else {
            return FamilyChoice::Next;
        };
        // The user's family begins at 0, so a claim that holds only later is not enough.
        let attempt = if found.from == 0 {
            check(predicate, Certificate::Family(found), proving)
        } else {
            let suffixes = with_first_words(&claim.suffix, found.from);
            by_any_separation(prefix, &suffixes, predicate, proving)
        };
        if let Ok(proof) = attempt {
            return FamilyChoice::Take(proof);
        }
        failures += 1;
        if failures < MOST_SUFFIXES {
            FamilyChoice::Next
        } else {
            FamilyChoice::GiveUp
        }
    };
    find_suffix(probe, &sets_of(predicate), prefix, 2 * ATTEMPT, choose)
}

/// A suffix that works from index `from` on, and its first two words from there. The members before
/// that may need the suffixes of later ones.
fn with_first_words(suffix: &Pattern, from: usize) -> Vec<Pattern> {
    let mut suffixes = vec![suffix.clone()];
    for index in from..from + 2 {
        if let Some(word) = suffix.at(index) {
            suffixes.push(Pattern::letters(&word));
        }
    }
    suffixes
}
