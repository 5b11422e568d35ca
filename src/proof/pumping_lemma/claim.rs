//! A claim, and what becomes of it at one p, on plain words.

use super::{P, Y};
use crate::automata::Word;
use crate::base::limits::WORD_LENGTH;
use crate::base::width::saturated;
use crate::base::{Budget, Exceeded, Result};
use crate::notation::Membership;
use crate::notation::setbuilder::{Num, Pattern, Piece, Test, Truth};

#[derive(Clone, Debug)]
pub(crate) struct PumpClaim {
    /// Variable 0 is p.
    pub word: Pattern,
    /// Variable 0 is p, and variable 1 is |y|.
    pub pumps: Vec<Num>,
}

/// The claim holds at each p from `from` on at which no margin is negative.
#[derive(Clone, Debug)]
pub(crate) struct PumpingArgument {
    pub claim: PumpClaim,
    pub from: u64,
    /// Numbers in p, such as 2ᵖ − 3p, that are negative for only finitely many p.
    pub margins: Vec<Num>,
}

/// A p at which a claim is false.
#[derive(Clone, Debug)]
pub(crate) struct PumpFailure {
    pub p: usize,
    pub flaw: Flaw,
}

#[derive(Clone, Debug)]
pub(crate) enum Flaw {
    /// An exponent is negative or has no value.
    NoWord,
    Outside(Word),
    TooShort(Word),
    /// No pump takes this x, y and z out of the language.
    Split {
        parts: [Word; 3],
        /// Each pump that is a natural number here, with the word that it makes.
        pumped: Vec<(usize, Word)>,
    },
}

impl PumpingArgument {
    pub fn covers(&self, p: usize) -> bool {
        let is_kept = |margin: &Num| margin.at(p as i64).is_some_and(|value| value >= 0);
        p as u64 >= self.from && self.margins.iter().all(is_kept)
    }
}

impl PumpClaim {
    /// What is wrong at `p`, if anything is. The error of a limit also stands for a word that is
    /// too long to spell.
    pub fn flaw_at(
        &self,
        p: usize,
        language: &mut dyn Membership,
        budget: &Budget,
    ) -> Result<Option<Flaw>> {
        let Some(word) = self.word.at(p) else {
            return if self.has_no_word_at(p) {
                Ok(Some(Flaw::NoWord))
            } else {
                Err(Exceeded::Steps.into())
            };
        };
        budget.spend(word.len())?;
        if !language.contains(&word, budget)? {
            return Ok(Some(Flaw::Outside(word)));
        }
        if word.len() < p {
            return Ok(Some(Flaw::TooShort(word)));
        }
        for length in 1..=p {
            let counts = self.counts(p, length)?;
            for start in 0..=p - length {
                let (x, rest) = word.split_at(start);
                let (y, z) = rest.split_at(length);
                budget.spend(word.len())?;
                let parts = [x.to_vec(), y.to_vec(), z.to_vec()];
                if let Some(flaw) = flaw_of_split(parts, &counts, language, budget)? {
                    return Ok(Some(flaw));
                }
            }
        }
        Ok(None)
    }

    /// Whether no yᵏ at `p` has more than `longest` letters.
    pub fn pumps_within(&self, p: usize, longest: usize) -> bool {
        (1..=p).all(|length| {
            let is_short = |&count: &usize| count.saturating_mul(length) <= longest;
            let counts = self.counts(p, length);
            counts.is_ok_and(|counts| counts.iter().all(is_short))
        })
    }

    pub fn has_no_word_at(&self, p: usize) -> bool {
        let is_no_count = |piece: &_| match piece {
            Piece::Power(_, exponent) => is_surely_no_count(&with_values(exponent, p, 0)),
            _ => false,
        };
        self.word.0.iter().any(is_no_count)
    }

    /// The pumps that are natural numbers where y has this `length`.
    fn counts(&self, p: usize, length: usize) -> Result<Vec<usize>> {
        let mut counts = Vec::new();
        for pump in &self.pumps {
            let pump = with_values(pump, p, length);
            if !is_surely_no_count(&pump) {
                let count = pump.at(0).and_then(|count| u64::try_from(count).ok());
                counts.push(saturated(count.ok_or(Exceeded::Steps)?));
            }
        }
        Ok(counts)
    }
}

fn with_values(num: &Num, p: usize, length: usize) -> Num {
    num.replace(&|part| match part {
        Num::Var(P) => Some(Num::from(p as i64)),
        Num::Var(Y) => Some(Num::from(length as i64)),
        _ => None,
    })
}

/// Whether a number without variables is negative or has no value.
fn is_surely_no_count(num: &Num) -> bool {
    Test::NonNegative(num.clone()).truth(&mut |_: &Num| None) == Truth::False
}

fn flaw_of_split(
    parts: [Word; 3],
    counts: &[usize],
    language: &mut dyn Membership,
    budget: &Budget,
) -> Result<Option<Flaw>> {
    let [x, y, z] = &parts;
    let mut pumped = Vec::new();
    for &count in counts {
        if y.len().saturating_mul(count) > WORD_LENGTH {
            return Err(Exceeded::Steps.into());
        }
        let word = [&x[..], &y.repeat(count), z].concat();
        budget.spend(word.len())?;
        if !language.contains(&word, budget)? {
            return Ok(None);
        }
        pumped.push((count, word));
    }
    Ok(Some(Flaw::Split { parts, pumped }))
}
