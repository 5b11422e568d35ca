//! Checking a guessed DFA against a set-builder whose words all have one of a few shapes, such as
//! a* b* c*. Ginsburg and Spanier call such a language *bounded*.
//!
//! On a shape both membership and the DFA's answer are formulas about the exponents, so Presburger
//! arithmetic either proves them equal or gives a word on which they differ.

use itertools::Itertools;

use super::argument::{Argument, Checked, Coverage, Established, Refusal, Sentence};
use super::row::Row;
use super::shapes::{shapes, variable_count, word_at, words_of};
use super::tally::WordTally;
use super::translate::{Bias, Translator};
use crate::base::Budget;
use crate::minimize::Minimal;
use crate::notation::setbuilder::SetBuilder;
use crate::presburger::{Formula, Linear, solve};

pub(super) fn check(builder: &SetBuilder, dfa: &Minimal, budget: &Budget) -> Checked {
    if dfa.symbols() != builder.alphabet.len() {
        return Err(Refusal::Unproved);
    }
    if let Some(shapes) = shapes(builder) {
        by_shapes(builder, dfa, &shapes, budget)
    } else if let Some(tally) = WordTally::deciding(builder, dfa) {
        by_tally(builder, dfa, tally, budget)
    } else {
        Err(Refusal::Unproved)
    }
}

fn by_shapes(builder: &SetBuilder, dfa: &Minimal, shapes: &[Row], budget: &Budget) -> Checked {
    // The language has no word of another shape, so the DFA must have none.
    let symbols = builder.alphabet.len();
    let mut covered = Minimal::nothing(symbols);
    for shape in shapes {
        covered = covered.or(&words_of(shape, symbols, budget)?, budget)?;
    }
    if let Some(word) = dfa.minus(&covered, budget)?.shortest_word() {
        return Err(Refusal::WrongOn(word));
    }
    on_rows(builder, dfa, shapes, Coverage::Shapes, budget)
}

fn by_tally(builder: &SetBuilder, dfa: &Minimal, tally: WordTally, budget: &Budget) -> Checked {
    let coverage = match tally {
        WordTally::Length => Coverage::Length,
        WordTally::Letter(letter) => Coverage::Letter(letter),
    };
    let powers = Row::power(&[tally.letter()], Linear::var(0));
    on_rows(builder, dfa, &[powers], coverage, budget)
}

/// Compares the DFA with the language on `rows`. `coverage` says why no other word matters.
fn on_rows(
    builder: &SetBuilder,
    dfa: &Minimal,
    rows: &[Row],
    coverage: Coverage,
    budget: &Budget,
) -> Checked {
    let free = variable_count(rows);
    let mut translator = Translator::new(builder, free, budget);
    let mut claims = Vec::new();
    for row in rows {
        let accepts = row.is_in(dfa, budget)?;
        let is_member = translator.member(row, Bias::Under)?;
        let may_be_member = translator.member(row, Bias::Over)?;
        let claim = accepts.clone().implies(is_member) & may_be_member.implies(accepts);
        if let Some(values) = solve(&!claim.clone(), budget)? {
            // An approximation may fail the claim where the language itself does not.
            return Err(match word_at(row, &values) {
                Some(word) if translator.is_exact => Refusal::WrongOn(word),
                _ => Refusal::Unproved,
            });
        }
        claims.push(claim);
    }
    let names = (0..free).map(|var| format!("n{var}")).collect_vec();
    Ok(Established {
        argument: Argument::Agreement {
            dfa: dfa.clone(),
            coverage,
        },
        sentence: Some(Sentence {
            formula: Formula::all(claims),
            names,
        }),
    })
}
