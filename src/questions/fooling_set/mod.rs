//! Judging a user's own family: is every pair of its words distinguishable, by the suffix given if
//! there is one?
//!
//! A family is a pattern with an *index* n, such as aⁿb. Its *members* are the words that it spells
//! for n = 0, 1, … One pair of members is enough to refute it; to accept it takes a proof for all.

mod judgement;
mod lasso;
mod measures;
mod plan;
mod prove;
mod refute;
mod spelling;
mod trial;
mod user_family;
mod with_suffix;

pub(crate) use judgement::{FamilyVerdict, Judgement};
pub(crate) use user_family::UserFamily;

use super::settled::Settled;
use crate::automata::Alphabet;
use crate::base::{Budget, Result};
use crate::evidence::Probe;
use crate::notation::Membership;
use judgement::Doubt;
use trial::SuffixClaim;
use user_family::FirstMembers;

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
    let verdict = match verdict_on(&family, language, alphabet, &mut probe) {
        Err(error) if error.is_undecided() => FamilyVerdict::Undecided(Doubt::Limit),
        verdict => verdict?,
    };
    Ok(Judgement { family, verdict })
}

fn verdict_on(
    family: &UserFamily,
    language: Option<&Settled>,
    alphabet: &Alphabet,
    probe: &mut Probe<'_>,
) -> Result<FamilyVerdict> {
    let prefix = &family.prefix;
    let first = FirstMembers::of(prefix, &probe.budget)?;
    if let Some(suffix) = &family.suffix {
        return with_suffix::verdict_on(SuffixClaim { prefix, suffix }, &first, language, probe);
    }
    match language {
        Some(Settled::Regular(automaton)) => {
            return refute::by_pigeonhole(prefix, automaton, &probe.budget);
        }
        Some(Settled::Open(open)) => {
            // A family that is wrong uses up every attempt at a proof, so some steps are kept back.
            let steps = probe.budget.steps_left() / 4 * 3;
            let prove = |probe: &mut Probe<'_>| prove::without_suffix(prefix, open, probe);
            if let Some(proof) = probe.find_within(steps, prove)? {
                return Ok(FamilyVerdict::Proved(proof));
            }
        }
        None => {}
    }
    refute::by_pair_in_one_class(&first.members, language, alphabet, probe)
}
