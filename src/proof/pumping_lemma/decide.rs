//! Deciding a claim: it holds for all large p, or it fails for arbitrarily large p.

use super::claim::{PumpClaim, PumpFailure, PumpingArgument};
use super::sentences::{Pumped, Sentences};
use super::terms::some;
use super::{END, P, START, THRESHOLD, Y};
use crate::base::{Budget, Exceeded, Limited};
use crate::notation::{Membership, Predicate};
use crate::presburger::{Formula, Linear, Var, solve};
use crate::proof::argument::{Argument, Checked, Established, Refusal, Sentence};
use crate::proof::row_formula::Side;

/// A smaller p would make a poor example.
const LEAST_SHOWN: u64 = 3;
/// How many p are tried for one whose failure plain words confirm.
const MOST_TRIED: usize = 8;

pub(in crate::proof) fn check(
    predicate: &Predicate,
    claim: &PumpClaim,
    budget: &Budget,
) -> Checked {
    let sentences = Sentences::new(Pumped::Predicate(predicate), claim, budget)?;
    let mut sentences = sentences.ok_or(Refusal::Unproved)?;
    let mut from = 1;
    let mut parts = Vec::new();
    let mut require = |part: Formula, sentences: &Sentences<'_>| -> Checked<()> {
        let terms = &sentences.terms;
        let part = terms.of_p.facts.clone().implies(part);
        let others = [&[Y, END, START], &terms.of_split.vars[..], &terms.of_p.vars].concat();
        let fails = some(&others, !part.clone());
        from = end_of(&fails, from, budget)?.ok_or(Refusal::Unproved)?;
        parts.push(part);
        Ok(())
    };

    let is_word = sentences.word.is_defined.clone() & sentences.word_is_long();
    require(is_word & sentences.word_lies(Side::Inside)?, &sentences)?;
    for split in sentences.splits()? {
        let is_split = split.guard.clone() & sentences.terms.of_split.facts.clone();
        let is_served = sentences.some_pump_serves(&split)?;
        require(is_split.implies(is_served), &sentences)?;
    }
    Ok(Established {
        sentence: Some(Sentence {
            formula: is_from(from).implies(Formula::all(parts)),
            names: sentences.terms.names(),
        }),
        argument: Argument::PumpingLemma(PumpingArgument {
            claim: claim.clone(),
            from,
            margins: sentences.terms.margins,
        }),
    })
}

/// A failure of the claim, only if it is proved to fail for arbitrarily large p. `membership` is
/// that of `language`, and confirms the example.
pub(crate) fn lasting_failure(
    language: Pumped<'_>,
    claim: &PumpClaim,
    membership: &mut dyn Membership,
    budget: &Budget,
) -> Limited<Option<PumpFailure>> {
    let Some(mut sentences) = Sentences::new(language, claim, budget)? else {
        return Ok(None);
    };
    let Some(suspects) = suspects(&mut sentences, budget)? else {
        return Ok(None);
    };
    let mut least = LEAST_SHOWN;
    for _ in 0..MOST_TRIED {
        let Some(found) = least_p(&suspects, least, budget)? else {
            break;
        };
        let Ok(p) = u32::try_from(found).map(|p| p as usize) else {
            break;
        };
        match claim.flaw_at(p, membership, budget) {
            Ok(Some(flaw)) => return Ok(Some(PumpFailure { p, flaw })),
            Ok(None) => least = found + 1,
            Err(_) => break,
        }
    }
    Ok(None)
}

/// A formula in p, if the claim fails at infinitely many of the p that meet it.
fn suspects(sentences: &mut Sentences<'_>, budget: &Budget) -> Limited<Option<Formula>> {
    let is_defined = sentences.word.is_defined.clone();
    let flaws = [
        !is_defined.clone() | sentences.word_lies(Side::Outside)?,
        !sentences.word_is_long(),
    ];
    for flaw in flaws {
        let fails = sentences.terms.of_p.surely(flaw);
        if end_of(&fails, 1, budget)?.is_none() {
            return Ok(Some(fails));
        }
    }
    // A set with gaps of every length misses infinitely many terms of any progression.
    for test in sentences.tests.clone() {
        if let [(P, 1..)] = test.tested.terms() {
            let is_outside = sentences.word_is_outside_unless(test)?;
            let fails = sentences.terms.of_p.surely(is_outside);
            if end_of(&!fails.clone(), 1, budget)?.is_some() {
                return Ok(Some(fails));
            }
        }
    }
    // Where the word is not defined the splits mean nothing, but the claim fails there anyway.
    for split in sentences.splits()? {
        let stays = sentences.no_pump_serves(&split)?;
        let terms = &sentences.terms;
        let is_unserved = split.guard & terms.of_split.surely(stays);
        let fails = terms.of_p.surely(some(&[Y, END, START], is_unserved));
        if end_of(&fails, 1, budget)?.is_none() {
            return Ok(Some(fails));
        }
    }
    Ok(None)
}

fn is_from(least: u64) -> Formula {
    Formula::at_least(Linear::var(P), i128::from(least))
}

/// The first point, at `least` or later, from which no p meets `formula`. `None` if infinitely
/// many do.
fn end_of(formula: &Formula, least: u64, budget: &Budget) -> Limited<Option<u64>> {
    if solve(&(is_from(least) & formula.clone()), budget)?.is_none() {
        return Ok(Some(least));
    }
    let p = Linear::var(P);
    let threshold = Linear::var(THRESHOLD);
    let holds_where = |place: Formula| Formula::exists(P, place & formula.clone());
    let just_before = holds_where(Formula::equal(p.clone() + 1, threshold.clone()));
    let later = holds_where(Formula::at_least(p, threshold));
    value_of(THRESHOLD, &(just_before & !later), budget)
}

/// The least p, at `least` or later, that meets `formula`.
fn least_p(formula: &Formula, least: u64, budget: &Budget) -> Limited<Option<u64>> {
    let p = Linear::var(P);
    let threshold = Linear::var(THRESHOLD);
    let holds_where = |place: Formula| Formula::exists(P, place & is_from(least) & formula.clone());
    let there = holds_where(Formula::equal(p.clone(), threshold.clone()));
    let earlier = holds_where(Formula::less(p, threshold));
    value_of(THRESHOLD, &(there & !earlier), budget)
}

/// The value of `sought` in a solution of `formula`. One that is too large ends the attempt.
fn value_of(sought: Var, formula: &Formula, budget: &Budget) -> Limited<Option<u64>> {
    let Some(solution) = solve(formula, budget)? else {
        return Ok(None);
    };
    let entry = solution.iter().find(|&&(var, _)| var == sought);
    let value = u32::try_from(entry.map_or(0, |&(_, value)| value));
    Ok(Some(value.map_err(|_| Exceeded::Steps)?.into()))
}
