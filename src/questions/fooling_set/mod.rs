//! Judging a user's own family: is every pair of its words distinguishable, by the suffix given if
//! there is one?
//!
//! A family is a pattern with an *index* n, such as aⁿb. Its *members* are the words that it spells
//! for n = 0, 1, … One pair of members is enough to refute it; to accept it takes a proof for all.

mod judgement;
mod lasso;
mod prove;
mod refute;
mod user_family;

pub(crate) use judgement::{FamilyVerdict, Judgement};
pub(crate) use user_family::UserFamily;

use super::regularity::ATTEMPT;
use super::settled::Settled;
use crate::automata::Alphabet;
use crate::base::{Budget, Result};
use crate::evidence::Probe;
use crate::notation::Membership;
use user_family::FamilyMember;

/// How many of the first members are compared pair by pair.
const TESTED: usize = 8;

/// `language` is `None` for an oracle, which can refute a suffix but prove nothing.
pub(crate) fn judge(
    family: UserFamily,
    language: Option<&Settled>,
    membership: &mut dyn Membership,
    alphabet: &Alphabet,
    budget: &Budget,
) -> Result<Judgement> {
    let constants = match language {
        Some(Settled::Open(open)) => open.predicate.constants(),
        _ => Vec::new(),
    };
    let mut probe = Probe::new(membership, alphabet.len(), constants, budget);
    let verdict = verdict_on(&family, language, alphabet, &mut probe)?;
    Ok(Judgement { family, verdict })
}

fn verdict_on(
    family: &UserFamily,
    language: Option<&Settled>,
    alphabet: &Alphabet,
    probe: &mut Probe<'_>,
) -> Result<FamilyVerdict> {
    let first: Vec<FamilyMember> = family.members(TESTED).collect();
    if let Some(suffix) = &family.suffix {
        let test = |probe: &mut Probe<'_>| refute::suffix_among(family, suffix, &first, probe);
        if let Some(refuted) = probe.find_within(8 * ATTEMPT, test)? {
            return Ok(refuted);
        }
    }
    if let Some(Settled::Regular(automaton)) = language {
        return refute::by_pigeonhole(family, automaton, &probe.budget);
    }
    if let Some(Settled::Open(open)) = language
        && let Some(verdict) = prove::put_to_prover(family, open, probe)?
    {
        return Ok(verdict);
    }
    // A suffix that was given has been tried on the first members already.
    if family.suffix.is_some() {
        return Ok(FamilyVerdict::Undecided(None));
    }
    refute::by_pair_in_one_class(&first, language, alphabet, probe)
}
