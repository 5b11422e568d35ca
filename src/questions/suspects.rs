//! Looking for the shortest word on which two languages differ, when one of them may not be regular.
//!
//! Regular bounds rule out most words without asking: against aⁿbⁿ only words near a*b* are left. That reaches witnesses far
//! longer than trying every word would, and where no word is left at all, it proves that there is no witness.

use super::regularity::ATTEMPT;
use crate::automata::{Alphabet, Automaton, Dfa, Nfa, StateId, Symbol, Word};
use crate::base::{Budget, Limited, Result};
use crate::minimize::{Minimal, canonical};
use crate::notation::{Membership, Predicate};
use crate::proof::Squeeze;

/// A regular subset and a regular superset of a language.
#[derive(Clone, Debug)]
pub(super) struct Envelope {
    lower: Minimal,
    upper: Minimal,
}

impl Envelope {
    pub fn exact(minimal: Minimal) -> Self {
        Self {
            lower: minimal.clone(),
            upper: minimal,
        }
    }

    /// The best bounds that come cheaply, over the predicate's own alphabet.
    pub fn of(predicate: &Predicate, budget: &Budget) -> Self {
        let (attempt, symbols) = (budget.attempt(2000, ATTEMPT), predicate.alphabet().len());
        let squeeze = Squeeze::new(predicate, 2, &attempt).ok();
        let upper = squeeze
            .as_ref()
            .and_then(|squeeze| canonical(&squeeze.upper, &attempt).ok());
        Self {
            lower: squeeze.map_or(Minimal::nothing(symbols), |squeeze| squeeze.lower),
            upper: upper.unwrap_or(Minimal::everything(symbols)),
        }
    }

    fn map(&self, change: impl Fn(&Minimal) -> Nfa, budget: &Budget) -> Limited<Self> {
        Ok(Self {
            lower: canonical(&change(&self.lower), budget)?,
            upper: canonical(&change(&self.upper), budget)?,
        })
    }

    pub fn over(&self, own: &Alphabet, wider: &Alphabet, budget: &Budget) -> Limited<Self> {
        self.map(
            |dfa| {
                Automaton::unnamed(own.clone(), Nfa::clone(dfa))
                    .over(wider)
                    .nfa
            },
            budget,
        )
    }

    /// The bounds of what may follow `word`.
    pub fn after(&self, word: &[Symbol], budget: &Budget) -> Limited<Self> {
        self.map(|dfa| Nfa::clone(&dfa.at(dfa.walk(0, word))), budget)
    }

    /// The words that may be in this language and outside the other, or if `either_way`, the reverse too.
    pub fn suspects(&self, other: &Self, either_way: bool, budget: &Budget) -> Limited<Minimal> {
        let forward = self.upper.minus(&other.lower, budget)?;
        if either_way {
            forward.or(&other.upper.minus(&self.lower, budget)?, budget)
        } else {
            Ok(forward)
        }
    }
}

/// A predicate that is asked about words over a wider alphabet.
pub(crate) struct Widened<'a> {
    language: Box<dyn Membership + 'a>,
    positions: Vec<Option<Symbol>>,
}

impl<'a> Widened<'a> {
    pub fn new(predicate: &'a Predicate, wider: &Alphabet) -> Self {
        Self {
            language: predicate.membership(),
            positions: wider.positions_in(predicate.alphabet()),
        }
    }
}

impl Membership for Widened<'_> {
    fn contains(&mut self, word: &[Symbol], budget: &Budget) -> Result<bool> {
        let own: Option<Word> = word
            .iter()
            .map(|&symbol| self.positions[symbol as usize])
            .collect();
        own.map_or(Ok(false), |own| self.language.contains(&own, budget))
    }
}

pub(super) enum Found {
    Word(Word),
    /// There are finitely many suspects, and none is it.
    Nothing,
    /// It is no word shorter than this.
    NotBelow(usize),
}

/// The shortlex-first word of `suspects` that passes `test`.
pub(super) fn first(
    suspects: &Dfa,
    mut test: impl FnMut(&[Symbol]) -> Result<bool>,
    budget: &Budget,
) -> Result<Found> {
    // `finishes[k][q]`: whether exactly k symbols lead from q to acceptance.
    let mut finishes: Vec<Vec<bool>> = vec![
        suspects
            .states()
            .map(|state| suspects.is_accepting(state))
            .collect(),
    ];
    loop {
        let length = finishes.len() - 1;
        if !finishes[length].contains(&true) {
            return Ok(Found::Nothing);
        }
        match first_of_length(suspects, &finishes, &mut test, budget) {
            Ok(None) => {}
            Ok(Some(word)) => return Ok(Found::Word(word)),
            Err(error) if error.is_undecided() => return Ok(Found::NotBelow(length)),
            Err(error) => return Err(error),
        }
        let leads_on = |state: StateId| {
            suspects
                .moves(state)
                .iter()
                .any(|step| finishes[length][step.target as usize])
        };
        finishes.push(suspects.states().map(leads_on).collect());
    }
}

fn first_of_length(
    suspects: &Dfa,
    finishes: &[Vec<bool>],
    test: &mut impl FnMut(&[Symbol]) -> Result<bool>,
    budget: &Budget,
) -> Result<Option<Word>> {
    let length = finishes.len() - 1;
    budget.spend(suspects.len() + suspects.move_count())?;
    budget.hold(0, length * (8 + suspects.len() / 4))?;
    // Each entry is a state, its depth, and the symbol that led to it.
    let (mut word, mut pending) = (Vec::new(), vec![(suspects.start(), 0usize, None)]);
    while let Some((state, depth, symbol)) = pending.pop() {
        budget.spend(6)?;
        word.truncate(depth.saturating_sub(1));
        word.extend(symbol);
        match finishes[length - depth][state as usize] {
            true if depth < length => pending.extend(
                suspects
                    .moves(state)
                    .iter()
                    .rev()
                    .map(|step| (step.target, depth + 1, Some(step.symbol))),
            ),
            true if test(&word)? => return Ok(Some(word)),
            _ => {}
        }
    }
    Ok(None)
}
