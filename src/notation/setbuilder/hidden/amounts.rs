//! The lengths, or the counts of one letter, that the words of a regular language have.
//!
//! With each counted letter made one symbol and the others left out, the language is one over a
//! single letter. Its minimal DFA is a path that may end in a cycle.

use crate::automata::{DEAD, EPSILON, NfaBuilder};
use crate::base::{Budget, Limited};
use crate::minimize::{Minimal, canonical};
use crate::notation::setbuilder::regular::Measure;
use crate::notation::setbuilder::{Condition, Num, Pattern, Piece, Test, Var};

/// A measure of a pattern, taken apart into that of one word's copies and that of the other pieces.
pub(super) struct MeasuredCopies {
    pub measure: Measure,
    /// How many there are, which is at least 1.
    pub copies: i64,
    /// The measure of the other pieces, if there are any.
    pub rest: Option<Num>,
}

impl MeasuredCopies {
    /// `None` unless `num` is a length, or a letter's count, of a pattern with copies of `word`.
    pub fn of(num: &Num, word: Var) -> Option<Self> {
        let (measure, of) = Measure::of(num)?;
        // A map keeps the length of a word, but not its counts.
        let is_copy = |piece: &Piece| {
            matches!(piece, Piece::Variable(used)
                if used.var == word && (used.map.is_none() || measure == Measure::Length))
        };
        let (copies, others): (Vec<Piece>, Vec<Piece>) = of.0.iter().cloned().partition(is_copy);
        if copies.is_empty() {
            return None;
        }
        let rest = (!others.is_empty()).then(|| measure.applied_to(Pattern(others)));
        Some(Self {
            measure,
            copies: copies.len() as i64,
            rest,
        })
    }
}

/// That `number`, which is not negative, is the `measure` of some word of `language`.
pub(super) fn is_amount(
    number: &Num,
    measure: Measure,
    language: &Minimal,
    budget: &Budget,
) -> Limited<Condition> {
    let amounts = canonical_amounts(measure, language, budget)?;
    // States are numbered as they are first reached, so state k is the one after k letters.
    let last = amounts.len() - 1;
    let cycle_start = amounts.step(last as u32, 0);
    let mut alternatives = Vec::new();
    for state in amounts.accepting_states() {
        let excess = number.clone().minus(i64::from(state));
        if cycle_start == DEAD || state < cycle_start {
            alternatives.push(Test::Zero(excess).into());
            continue;
        }
        let period = amounts.len() as i64 - i64::from(cycle_start);
        let mut tests = Vec::new();
        if i64::from(state) >= period {
            tests.push(Test::NonNegative(excess.clone()).into());
        }
        if period > 1 {
            tests.push(Test::Divides(period.into(), excess).into());
        }
        alternatives.push(Condition::all_of(tests));
    }
    Ok(Condition::any_of(alternatives))
}

fn canonical_amounts(measure: Measure, language: &Minimal, budget: &Budget) -> Limited<Minimal> {
    let mut nfa = NfaBuilder::with_states(language.len());
    nfa.start(language.start());
    for state in language.accepting_states() {
        nfa.accept(state);
    }
    for (source, step) in language.transitions() {
        let label = if measure.counts(step.symbol) {
            0
        } else {
            EPSILON
        };
        nfa.add_move(source, label, step.target);
    }
    canonical(&nfa.build(1), budget)
}
