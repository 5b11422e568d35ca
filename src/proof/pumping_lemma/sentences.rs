//! The parts of a claim as formulas. Each says that something is surely so.

use super::claim::PumpClaim;
use super::near_values::add_landmarks;
use super::splits::{Split, splits};
use super::terms::Terms;
use super::{FIRST_BOUND, P};
use crate::automata::Dfa;
use crate::base::{Budget, Limited};
use crate::notation::Predicate;
use crate::notation::grammar::Grammar;
use crate::presburger::{Formula, Linear, simplify};
use crate::proof::context_free::derives_row;
use crate::proof::row::Row;
use crate::proof::row_formula::Side;
use crate::proof::translate::{AssumedTest, Bias, CurvePoint, SparseTest, SpelledRow, Translator};

/// Larger factors would only make the arithmetic slow.
const MOST_REACH: i64 = 32;

/// The language that a claim is about.
#[derive(Clone, Copy)]
pub(crate) enum Pumped<'a> {
    Dfa(&'a Dfa),
    Predicate(&'a Predicate),
}

enum Language<'a> {
    Dfa(&'a Dfa),
    Grammar(&'a Grammar),
    SetBuilder(Box<Translator<'a>>),
}

/// What is known of one pump k.
struct Pump {
    constant: Option<i64>,
    /// k·|y|.
    length: Option<Linear>,
}

pub(super) struct Sentences<'a> {
    language: Language<'a>,
    pub terms: Terms,
    pub word: SpelledRow,
    /// The sparse tests on which the word's membership may hang.
    pub tests: Vec<SparseTest>,
    pumps: Vec<Pump>,
    budget: &'a Budget,
}

impl<'a> Sentences<'a> {
    /// `None` if the word is no row.
    pub fn new(about: Pumped<'a>, claim: &PumpClaim, budget: &'a Budget) -> Limited<Option<Self>> {
        let constants = claim.pumps.iter().map(|pump| match pump.vars() {
            0 => pump.at(0),
            _ => None,
        });
        let largest = constants.clone().flatten().max().unwrap_or(0);
        let mut terms = Terms::new(largest.clamp(2, MOST_REACH));
        let Some(word) = terms.spell(&claim.word) else {
            return Ok(None);
        };
        let mut pumps = Vec::new();
        for (pump, constant) in claim.pumps.iter().zip(constants) {
            if let Some(k) = constant {
                terms.add_moved_points(k);
            }
            let length = terms.pumped_length(pump);
            pumps.push(Pump { constant, length });
        }

        let mut tests = Vec::new();
        let language = match about {
            Pumped::Dfa(dfa) => Language::Dfa(dfa),
            Pumped::Predicate(Predicate::Grammar(grammar)) => Language::Grammar(grammar),
            Pumped::Predicate(Predicate::SetBuilder(builder)) => {
                let mut translator = Translator::new(builder, FIRST_BOUND, budget);
                translator.curves = std::mem::take(&mut terms.curves);
                // A first translation only finds the sparse sets.
                translator.member(&word.row, Bias::Over)?;
                for test in std::mem::take(&mut translator.sparse_tests) {
                    if tests.iter().all(|seen: &SparseTest| seen.set != test.set) {
                        add_landmarks(&test.set, &claim.word, &mut terms, &mut translator)?;
                        tests.push(test);
                    }
                }
                Language::SetBuilder(Box::new(translator))
            }
        };
        Ok(Some(Self {
            language,
            terms,
            word,
            tests,
            pumps,
            budget,
        }))
    }

    fn lies(&mut self, row: &Row, side: Side) -> Limited<Formula> {
        let is_inside = match &mut self.language {
            Language::Dfa(dfa) => row.is_in(dfa, self.budget)?,
            Language::Grammar(grammar) => {
                let derives = derives_row(grammar, row, FIRST_BOUND, self.budget)?;
                simplify(&derives, self.budget)?
            }
            Language::SetBuilder(translator) => match side {
                Side::Inside => translator.member(row, Bias::Under)?,
                Side::Outside => translator.member(row, Bias::Over)?,
            },
        };
        Ok(match side {
            Side::Inside => is_inside,
            Side::Outside => !is_inside,
        })
    }

    /// The word lies on `side`, if it is defined.
    pub fn word_lies(&mut self, side: Side) -> Limited<Formula> {
        // The formula must not speak of a split, so the curves' points that do are set aside.
        let mut set_aside = Vec::new();
        if let Language::SetBuilder(translator) = &mut self.language {
            let moves = |point: &mut CurvePoint| point.argument != Linear::var(P);
            set_aside.extend(translator.curves.extract_if(.., moves));
        }
        let lies = self.lies(&self.word.row.clone(), side);
        if let Language::SetBuilder(translator) = &mut self.language {
            translator.curves.extend(set_aside);
        }
        lies
    }

    /// The word is outside, if it is defined and `test` fails.
    pub fn word_is_outside_unless(&mut self, test: SparseTest) -> Limited<Formula> {
        self.assume(Some(AssumedTest { test, holds: false }));
        let is_outside = self.word_lies(Side::Outside);
        self.assume(None);
        is_outside
    }

    fn assume(&mut self, assumption: Option<AssumedTest>) {
        if let Language::SetBuilder(translator) = &mut self.language {
            translator.assumption = assumption;
        }
    }

    pub fn word_is_long(&self) -> Formula {
        Formula::at_least(self.word.row.length(), Linear::var(P))
    }

    pub fn splits(&self) -> Limited<Vec<Split>> {
        let known = self.terms.of_p.facts.clone() & self.word.is_defined.clone();
        splits(&self.word.row, &known, self.budget)
    }

    /// Some pump is a natural number, and takes the split out of the language.
    pub fn some_pump_serves(&mut self, split: &Split) -> Limited<Formula> {
        let mut cases = Vec::new();
        for SpelledRow { row, is_defined } in self.pumped(split).into_iter().flatten() {
            cases.push(is_defined & self.lies(&row, Side::Outside)?);
        }
        Ok(Formula::any(cases))
    }

    pub fn no_pump_serves(&mut self, split: &Split) -> Limited<Formula> {
        let mut parts = Vec::new();
        for pumped in self.pumped(split) {
            let Some(SpelledRow { row, is_defined }) = pumped else {
                return Ok(false.into());
            };
            parts.push(!is_defined | self.lies(&row, Side::Inside)?);
        }
        Ok(Formula::all(parts))
    }

    /// xyᵏz for each pump k, where that is a row.
    fn pumped(&self, split: &Split) -> Vec<Option<SpelledRow>> {
        let pumped = |pump: &Pump| {
            let length = pump.length.clone()?;
            let middle = match (&split.y.blocks[..], pump.constant) {
                ([block], _) if block.word.len() == 1 => Row::power(&block.word, length.clone()),
                (_, Some(k)) => split.y.repeated(i128::from(k.max(0)).into())?,
                _ => return None,
            };
            Some(SpelledRow {
                row: split.x.clone().then(&middle).then(&split.z),
                is_defined: Formula::non_negative(length),
            })
        };
        self.pumps.iter().map(pumped).collect()
    }
}
