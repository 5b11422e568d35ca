//! Checking a guessed DFA against a set-builder whose words all have one of a few shapes, such as
//! a* b* c*. Ginsburg and Spanier call such a language *bounded*.
//!
//! On a shape both membership and the DFA's answer are formulas about the exponents, so Presburger
//! arithmetic either proves them equal or gives a word on which they differ.

use itertools::Itertools;

use super::Proof;
use super::row::Row;
use super::shapes::{shapes, word_at, words_of};
use super::tally::WordTally;
use super::translate::{Bias, Translator};
use crate::automata::Word;
use crate::base::{Budget, Limited};
use crate::minimize::Minimal;
use crate::notation::setbuilder::SetBuilder;
use crate::presburger::{Formula, Linear, smtlib, solve};

pub(crate) enum Check {
    /// The DFA accepts the language.
    Proved(Proof),
    /// It is wrong about this word.
    Differs(Word),
    Open,
}

pub(crate) fn check_dfa(builder: &SetBuilder, dfa: &Minimal, budget: &Budget) -> Check {
    let outcome = if let Some(shapes) = shapes(builder) {
        by_shapes(builder, dfa, &shapes, budget)
    } else if let Some(tally) = WordTally::deciding(builder, dfa) {
        by_tally(builder, dfa, tally, budget)
    } else {
        Ok(Check::Open)
    };
    outcome.unwrap_or(Check::Open)
}

fn by_shapes(
    builder: &SetBuilder,
    dfa: &Minimal,
    shapes: &[Row],
    budget: &Budget,
) -> Limited<Check> {
    // The language has no word of another shape, so the DFA must have none.
    let symbols = builder.alphabet.len();
    let mut covered = Minimal::nothing(symbols);
    for shape in shapes {
        covered = covered.or(&words_of(shape, symbols, budget)?, budget)?;
    }
    if let Some(word) = dfa.minus(&covered, budget)?.shortest_word() {
        return Ok(Check::Differs(word));
    }
    let reason = "Every word of the language is a row of repeated blocks, as its pattern shows";
    on_rows(builder, dfa, shapes, reason, budget)
}

fn by_tally(
    builder: &SetBuilder,
    dfa: &Minimal,
    tally: WordTally,
    budget: &Budget,
) -> Limited<Check> {
    let reason = match tally {
        WordTally::Length => "Whether a word is in the language depends only on its length",
        WordTally::Letter(_) => {
            "Whether a word is in the language depends only on how often one letter occurs in it"
        }
    };
    let powers = Row::power(&[tally.letter()], Linear::var(0));
    on_rows(builder, dfa, &[powers], reason, budget)
}

/// Compares the DFA with the language on `rows`. `reason` says why no other word matters.
fn on_rows(
    builder: &SetBuilder,
    dfa: &Minimal,
    rows: &[Row],
    reason: &str,
    budget: &Budget,
) -> Limited<Check> {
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
            return Ok(match word_at(row, &values) {
                Some(word) if translator.is_exact => Check::Differs(word),
                _ => Check::Open,
            });
        }
        claims.push(claim);
    }
    let states = dfa.classes();
    let text = format!(
        "{reason}. For all numbers of repetitions, the condition holds exactly when a DFA with \
         {states} states accepts; that is a statement of linear arithmetic, and it was decided. So \
         the language is regular."
    );
    let names = (0..free).map(|var| format!("n{var}")).collect_vec();
    let certificate = smtlib(&Formula::all(claims), &names);
    Ok(Check::Proved(Proof {
        certificate: Some(certificate),
        ..Proof::new("learning", text)
    }))
}

/// One more than the highest variable in `rows`.
fn variable_count(rows: &[Row]) -> usize {
    let mut count = 0;
    for block in rows.iter().flat_map(|row| &row.blocks) {
        for &(var, _) in block.count.terms() {
            count = count.max(var + 1);
        }
    }
    count
}
