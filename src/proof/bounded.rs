//! Checking a guessed DFA against a set-builder whose words all have one of a few shapes, such as a* b* c*.
//!
//! On such a shape both membership and the DFA's answer are formulas about the exponents, so Presburger arithmetic either
//! proves them equal or gives a word on which they differ.

use itertools::Itertools;

use super::Proof;
use super::row::{Block, Row};
use super::translate::{Bias, Translator};
use crate::automata::{DEAD, Symbol, Word};
use crate::base::limits::WORD_LENGTH;
use crate::base::{Budget, Limited};
use crate::minimize::Minimal;
use crate::notation::setbuilder::{
    Condition, Expression, Num, Pattern, Piece, Set, SetBuilder, Var,
};
use crate::presburger::{Formula, Linear, smtlib, solve};

pub(crate) enum Check {
    Proved(Proof),
    Differs(Word),
    Open,
}

/// Rows that between them spell every word of the language, with variables 0, 1, … as their counts.
pub(super) fn shapes(builder: &SetBuilder) -> Option<Vec<Row>> {
    fn of(language: &Expression) -> Option<Vec<Row>> {
        let block = |set: &Set, (at, piece): (usize, &Piece)| match piece {
            Piece::Letters(word) => Some(Row::letters(word)),
            Piece::Power(body, _) => Some(Row::power(body.as_letters()?, Linear::var(at))),
            Piece::Variable(used) => Some(Row::power(
                &[used.image(only_letter(set, used.var)?)],
                Linear::var(at),
            )),
        };
        match language {
            Expression::Set(set) => {
                let mut pieces = set.pattern.0.iter().enumerate();
                Some(vec![pieces.try_fold(Row::default(), |row, piece| {
                    Some(row.then(&block(set, piece)?))
                })?])
            }
            Expression::Union(parts) => parts
                .iter()
                .map(of)
                .collect::<Option<Vec<_>>>()
                .map(|rows| rows.concat()),
            Expression::Star(_) => None,
        }
    }
    if builder.alphabet.len() == 1 {
        return Some(vec![Row::power(&[0], Linear::var(0))]);
    }
    of(&builder.language).filter(|_| builder.letters.len() == builder.alphabet.len())
}

/// Whether it is one variable, or its reversal.
fn is_unmapped(word: &Pattern) -> bool {
    word.as_use().is_some_and(|used| used.map.is_none())
}

/// The one letter that a condition such as `x in {a}*` leaves to a word variable.
fn only_letter(set: &Set, var: Var) -> Option<Symbol> {
    set.conditions.iter().find_map(|condition| match condition {
        Condition::In(word, language) if is_unmapped(word) && word.vars() == 1 << var => {
            let is_used = |&letter: &Symbol| {
                language
                    .states()
                    .any(|state| language.step(state, letter) != DEAD)
            };
            (0..language.symbols() as Symbol)
                .filter(is_used)
                .exactly_one()
                .ok()
        }
        _ => None,
    })
}

/// Whether only a word's number of `letter` matters to `dfa`, or with `None` its length.
fn only_counts(dfa: &Minimal, letter: Option<Symbol>) -> bool {
    let letters = || 0..dfa.symbols() as Symbol;
    dfa.states().all(|state| match letter {
        None => letters().map(|symbol| dfa.step(state, symbol)).all_equal(),
        Some(letter) => {
            letters().all(|symbol| symbol == letter || dfa.step(state, symbol) == state)
        }
    })
}

/// The same for a set: each variable stands once, and nothing else is asked of it.
fn is_by_count(set: &Set, letter: Option<Symbol>) -> bool {
    fn is_on_numbers(condition: &Condition, letter: Option<Symbol>) -> bool {
        match condition {
            Condition::Test(_) => true,
            Condition::In(word, language) => is_unmapped(word) && only_counts(language, letter),
            Condition::Not(inner) | Condition::Exists(_, inner) => is_on_numbers(inner, letter),
            Condition::And(parts) | Condition::Or(parts) => {
                parts.iter().all(|part| is_on_numbers(part, letter))
            }
            _ => false,
        }
    }
    let mut reads_more = false;
    set.visit(&mut |num| {
        reads_more |= match num {
            Num::Length(_) => letter.is_some(),
            Num::Count(needle, of) => needle != letter.as_slice() || !is_unmapped(of),
            _ => matches!(num, Num::Value { .. }),
        }
    });
    let Pattern(pieces) = &set.pattern;
    let is_plain = |piece: &Piece| matches!(piece, Piece::Variable(used) if used.map.is_none());
    !reads_more
        && pieces.iter().all(is_plain)
        && pieces.iter().map(Piece::vars).all_unique()
        && set
            .conditions
            .iter()
            .all(|condition| is_on_numbers(condition, letter))
}

pub(crate) fn check_dfa(builder: &SetBuilder, dfa: &Minimal, budget: &Budget) -> Check {
    let symbols = builder.alphabet.len();
    let is_all_by = |letter: Option<Symbol>| {
        only_counts(dfa, letter)
            && builder
                .sets()
                .into_iter()
                .all(|set| is_by_count(set, letter))
    };
    let attempt = || -> Limited<Check> {
        let (rows, shape) = match shapes(builder) {
            None if symbols > 0 && is_all_by(None) => (
                vec![Row::power(&[0], Linear::var(0))],
                "Whether a word is in the language depends only on its length",
            ),
            None if let Some(letter) =
                (0..symbols as Symbol).find(|&letter| is_all_by(Some(letter))) =>
            {
                (
                    vec![Row::power(&[letter], Linear::var(0))],
                    "Whether a word is in the language depends only on how often one letter occurs in it",
                )
            }
            None => return Ok(Check::Open),
            Some(rows) => {
                let covered = rows
                    .iter()
                    .try_fold(Minimal::nothing(symbols), |all, row| {
                        all.or(&words_of(row, symbols, budget)?, budget)
                    })?;
                if let Some(word) = dfa.minus(&covered, budget)?.shortest_word() {
                    return Ok(Check::Differs(word));
                }
                (
                    rows,
                    "Every word of the language is a row of repeated blocks, as its pattern shows",
                )
            }
        };
        let free = rows
            .iter()
            .flat_map(|row| &row.0)
            .flat_map(|block| block.count.terms())
            .map(|term| term.0 + 1)
            .max()
            .unwrap_or(0);
        let (mut translator, mut claims) = (Translator::new(builder, free, budget), Vec::new());
        for row in &rows {
            let accepts = row.is_in(dfa, budget)?;
            let claim = accepts
                .clone()
                .implies(translator.member(row, Bias::Under)?)
                & translator.member(row, Bias::Over)?.implies(accepts);
            if let Some(values) = solve(&!claim.clone(), budget)? {
                return Ok(spell(row, &values)
                    .filter(|_| translator.is_exact)
                    .map_or(Check::Open, Check::Differs));
            }
            claims.push(claim);
        }
        let text = format!(
            "{shape}. For all numbers of repetitions, the condition holds exactly when a DFA with {} states accepts; that is a statement \
             of linear arithmetic, and it was decided. So the language is regular.",
            dfa.classes()
        );
        let certificate = smtlib(
            &Formula::all(claims),
            &(0..free).map(|var| format!("n{var}")).collect_vec(),
        );
        Ok(Check::Proved(Proof {
            certificate: Some(certificate),
            ..Proof::new("learning", text)
        }))
    };
    attempt().unwrap_or(Check::Open)
}

/// All the words that a shape spells.
fn words_of(row: &Row, symbols: usize, budget: &Budget) -> Limited<Minimal> {
    row.0.iter().try_fold(
        Minimal::word(symbols, &[]),
        |words, Block { word, count }| {
            let fixed = words.then(
                &Minimal::word(symbols, &word.repeat(count.constant() as usize)),
                budget,
            )?;
            if count.terms().is_empty() {
                Ok(fixed)
            } else {
                fixed.then(&Minimal::word(symbols, word).star(budget)?, budget)
            }
        },
    )
}

fn spell(row: &Row, values: &[(usize, u128)]) -> Option<Word> {
    let block = |Block { word, count }: &Block| {
        let repeats = values
            .iter()
            .filter(|value| count.coefficient(value.0) != 0)
            .fold(count.constant() as u128, |sum, value| {
                sum.saturating_add(value.1)
            });
        (repeats <= (WORD_LENGTH / word.len()) as u128).then(|| word.repeat(repeats as usize))
    };
    row.0
        .iter()
        .map(block)
        .collect::<Option<Vec<_>>>()
        .map(|words| words.concat())
}
