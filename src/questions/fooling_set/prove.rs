//! Putting a user's family to the prover, with the suffix that was given or with one that is found.

use super::lasso::by_lasso;
use super::trial::SuffixClaim;
use crate::base::{Budget, Result};
use crate::evidence::{Family, FamilyChoice, Probe, find_suffix};
use crate::notation::Predicate;
use crate::notation::setbuilder::Pattern;
use crate::proof::{Certificate, Proof, Refusal, check};
use crate::questions::regularity::{ATTEMPT, sets_of};
use crate::questions::settled::Open;

/// How many suffixes that pass their tests are put to the prover.
const MOST_SUFFIXES: usize = 7;

/// A proof that the words of `prefix` are pairwise distinguishable, by any suffixes.
pub(super) fn without_suffix(
    prefix: &Pattern,
    language: &Open,
    probe: &mut Probe<'_>,
) -> Result<Option<Proof>> {
    if let Some(proof) = by_lasso(prefix, language, probe)? {
        return Ok(Some(proof));
    }
    let proving = probe.budget.share(12 * ATTEMPT);
    with_found_suffix(prefix, &language.predicate, probe, &proving)
}

/// A proof by the user's own suffix, or why the checker gives none. No index before `from` spells a
/// member.
pub(super) fn by_suffix(
    claim: SuffixClaim<'_>,
    from: usize,
    predicate: &Predicate,
    probe: &mut Probe<'_>,
    proving: &Budget,
) -> Result<Result<Proof, Refusal>> {
    if let Some(proof) = by_one_claim(claim, from, predicate, probe, proving)? {
        return Ok(Ok(proof));
    }
    let suffixes = std::slice::from_ref(claim.suffix);
    Ok(by_any_separation(
        claim.prefix,
        suffixes,
        predicate,
        proving,
    ))
}

/// Tries each claim that a user may mean by a prefix and a suffix.
fn by_one_claim(
    SuffixClaim { prefix, suffix }: SuffixClaim<'_>,
    from: usize,
    predicate: &Predicate,
    probe: &mut Probe<'_>,
    proving: &Budget,
) -> Result<Option<Proof>> {
    for family in Family::with_each_claim(prefix, suffix, from) {
        let steps = proving.spare(ATTEMPT) / 4;
        let at_first = probe.find_within(steps, |probe| family.holds(from, from + 1, probe))?;
        if at_first != Some(false)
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
