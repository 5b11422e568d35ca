//! Judging a user's own argument by the pumping lemma. It is proved for all large p, or refuted for
//! arbitrarily large p. That it fails at some small p says nothing.

use itertools::Itertools;

use super::regularity::ATTEMPT;
use super::settled::Settled;
use crate::automata::{Alphabet, Word};
use crate::base::text::{clip, counted};
use crate::base::{Budget, Error, Result};
use crate::minimize::canonical;
use crate::notation::Membership;
use crate::notation::setbuilder::{Num, Pattern, parse_pumped, parse_pumps};
use crate::proof::{Certificate, Flaw, Proof, PumpClaim, PumpFailure, Pumped};
use crate::proof::{check, lasting_failure};

const MOST_PUMPS: usize = 8;
/// The steps for a proof, and again for a refutation.
const STEPS: u64 = 12 * ATTEMPT;
/// Where an example is sought for a claim that is sure to fail.
const EXAMPLES: [usize; 12] = [3, 4, 5, 6, 7, 8, 12, 16, 32, 64, 128, 256];
/// Where it is checked that there is a word at all.
const LARGE_NEIGHBOURS: [usize; 2] = [100, 101];
/// A word in a reason is clipped to this length.
const LONGEST_SHOWN: usize = 60;

#[derive(Clone, Debug)]
pub(crate) enum PumpVerdict {
    Proved(Proof),
    /// By one of infinitely many p.
    Refuted(PumpFailure),
    Undecided,
}

#[derive(Clone, Debug)]
pub(crate) struct PumpJudgement {
    pub claim: PumpClaim,
    pub verdict: PumpVerdict,
}

/// Reads a word in p, such as `a^p b^p`.
pub(crate) fn read_pump_word(text: &str, alphabet: &Alphabet, budget: &Budget) -> Result<Pattern> {
    // A lower bound for p changes nothing, as the claim is about large p.
    let (word, _) = parse_pumped(text, alphabet, budget)?;
    Ok(word)
}

/// Reads pumps, and adds them to `pumps`.
pub(crate) fn read_pumps(text: &str, pumps: &mut Vec<Num>, budget: &Budget) -> Result<()> {
    pumps.extend(parse_pumps(text, budget)?);
    if pumps.len() > MOST_PUMPS {
        let message = format!("there are more than {MOST_PUMPS} pumps");
        return Err(Error::at(0..text.len(), message).help("keep those that the argument needs"));
    }
    Ok(())
}

/// The claim's word is over the alphabet of `language`.
pub(crate) fn judge_pumping(
    claim: PumpClaim,
    language: &Settled,
    budget: &Budget,
) -> PumpJudgement {
    let verdict = if let Some(proof) = prove_pumping(&claim, language, budget) {
        PumpVerdict::Proved(proof)
    } else if let Ok(Some(failure)) = refute(&claim, language, budget) {
        PumpVerdict::Refuted(failure)
    } else {
        PumpVerdict::Undecided
    };
    PumpJudgement { claim, verdict }
}

pub(crate) fn prove_pumping(
    claim: &PumpClaim,
    language: &Settled,
    budget: &Budget,
) -> Option<Proof> {
    let Settled::Open(open) = language else {
        return None;
    };
    let certificate = Certificate::PumpingLemma(claim.clone());
    check(&open.predicate, certificate, &half(budget)).ok()
}

fn half(budget: &Budget) -> Budget {
    budget.share(STEPS.min(budget.steps_left() / 2))
}

fn refute(claim: &PumpClaim, language: &Settled, budget: &Budget) -> Result<Option<PumpFailure>> {
    let mut membership = language.membership(language.alphabet(), budget)?;
    let minimal;
    let pumped = match language {
        Settled::Regular(automaton) => {
            minimal = canonical(&automaton.nfa, budget)?;
            Pumped::Dfa(&minimal)
        }
        Settled::Open(open) => Pumped::Predicate(&open.predicate),
    };
    if let Ok(Some(failure)) = lasting_failure(pumped, claim, &mut *membership, &half(budget)) {
        return Ok(Some(failure));
    }
    // By the pumping lemma, every claim about a regular language fails for all large p. And xy¹z is
    // the word itself.
    let changes_nothing = claim.pumps.iter().all(|pump| pump.as_constant() == Some(1));
    if language.is_regular() || changes_nothing {
        return example(claim, &mut *membership, &half(budget));
    }
    Ok(None)
}

fn example(
    claim: &PumpClaim,
    membership: &mut dyn Membership,
    budget: &Budget,
) -> Result<Option<PumpFailure>> {
    for p in EXAMPLES {
        if let Some(flaw) = claim.flaw_at(p, membership, budget)? {
            return Ok(Some(PumpFailure { p, flaw }));
        }
    }
    Ok(None)
}

impl PumpJudgement {
    /// Why there is no proof. It never says whether the language is regular.
    pub fn remark(&self, alphabet: &Alphabet) -> Option<String> {
        match &self.verdict {
            PumpVerdict::Proved(_) => None,
            PumpVerdict::Refuted(PumpFailure { p, flaw }) => Some(format!(
                "The argument fails for arbitrarily large p. For p = {p}, {}.",
                describe(flaw, alphabet)
            )),
            PumpVerdict::Undecided => {
                let mut remark = "No proof was found that the argument holds for all large p, and \
                    none that it fails for arbitrarily large p."
                    .to_owned();
                // The usual slip is an exponent such as p/2, which is whole only for some p.
                let lacks_word = |&p: &usize| self.claim.has_no_word_at(p);
                if let Some(p) = LARGE_NEIGHBOURS.into_iter().find(lacks_word) {
                    remark += &format!(" For p = {p}, {}.", describe(&Flaw::NoWord, alphabet));
                }
                Some(remark)
            }
        }
    }
}

fn describe(flaw: &Flaw, alphabet: &Alphabet) -> String {
    let show = |word: &Word| {
        let shown = alphabet.show(word);
        let clipped = clip(&shown, LONGEST_SHOWN);
        if clipped == shown {
            return shown.clone();
        }
        format!("{clipped} ({})", counted(word.len(), "letter"))
    };
    match flaw {
        Flaw::NoWord => "there is no word: an exponent is negative or has no value".to_owned(),
        Flaw::Outside(word) => format!("the word {} is not in the language", show(word)),
        Flaw::TooShort(word) => format!("the word {} has fewer than p letters", show(word)),
        Flaw::Split { parts, pumped } => {
            let [x, y, z] = parts.each_ref().map(show);
            let mut results = pumped
                .iter()
                .map(|(k, word)| format!("k = {k} gives {}", show(word)));
            let outcome = match pumped.len() {
                0 => "no pump is a natural number".to_owned(),
                1 => format!("{}, which is in the language", results.join("")),
                _ => format!("{}, which are in the language", results.join(" and ")),
            };
            format!("take x = {x}, y = {y} and z = {z}: then {outcome}")
        }
    }
}
