//! Checking a guessed DFA against a set-builder whose words all have one of a few shapes, such as a* b* c*.
//!
//! On such a shape both membership and the DFA's answer are formulas about the exponents, so Presburger arithmetic either
//! proves them equal or gives a word on which they differ.

use itertools::Itertools;

use super::Proof;
use super::row::{Block, Row};
use super::translate::{Bias, Translator};
use crate::automata::Word;
use crate::base::limits::WORD_LENGTH;
use crate::base::{Budget, Limited};
use crate::minimize::Minimal;
use crate::notation::setbuilder::{Condition, Language, Num, Pattern, Piece, Set, SetBuilder};
use crate::presburger::{Formula, Linear, smtlib, solve};

pub(crate) enum Check {
    Proved(Proof),
    Differs(Word),
    Open,
}

/// Rows that between them spell every word of the language, with variables 0, 1, … as their counts.
pub(super) fn shapes(builder: &SetBuilder) -> Option<Vec<Row>> {
    fn of(language: &Language) -> Option<Vec<Row>> {
        let block = |(at, piece): (usize, &Piece)| match piece {
            Piece::Letters(word) => Some(Row::letters(word)),
            Piece::Power(body, _) => Some(Row::power(body.as_letters()?, Linear::var(at))),
            Piece::Variable(_) => None,
        };
        match language {
            Language::Set(set) => Some(vec![
                set.pattern
                    .0
                    .iter()
                    .enumerate()
                    .map(block)
                    .try_fold(Row::default(), |row, next| Some(row.then(&next?)))?,
            ]),
            Language::Union(parts) => parts.iter().map(of).collect::<Option<Vec<_>>>().map(|rows| rows.concat()),
            Language::Star(_) => None,
        }
    }
    if builder.alphabet.len() == 1 {
        return Some(vec![Row::power(&[0], Linear::var(0))]);
    }
    of(&builder.language).filter(|_| builder.letters.len() == builder.alphabet.len())
}

/// Whether only a word's length matters: each variable stands once, and nothing but lengths is asked of it.
fn is_by_length(set: &Set) -> bool {
    fn is_on_numbers(condition: &Condition) -> bool {
        match condition {
            Condition::Test(_) => true,
            Condition::Not(inner) | Condition::Exists(_, inner) => is_on_numbers(inner),
            Condition::And(parts) | Condition::Or(parts) => parts.iter().all(is_on_numbers),
            _ => false,
        }
    }
    let mut reads_letters = false;
    set.visit(&mut |num| reads_letters |= matches!(num, Num::Count(..) | Num::Value { .. }));
    let Pattern(pieces) = &set.pattern;
    let is_plain = |piece: &Piece| matches!(piece, Piece::Variable(used) if used.map.is_none());
    !reads_letters
        && pieces.iter().all(is_plain)
        && pieces.iter().map(Piece::vars).all_unique()
        && set.conditions.iter().all(is_on_numbers)
}

pub(crate) fn check_dfa(builder: &SetBuilder, dfa: &Minimal, budget: &Budget) -> Check {
    let symbols = builder.alphabet.len();
    let ignores_letters =
        dfa.states().all(|state| (0..symbols as u32).map(|symbol| dfa.step(state, symbol)).all_equal());
    let attempt = || -> Limited<Check> {
        let (rows, shape) = match shapes(builder) {
            None if symbols > 0 && ignores_letters && builder.sets().into_iter().all(is_by_length) => {
                (vec![Row::power(&[0], Linear::var(0))], "Whether a word is in the language depends only on its length")
            }
            None => return Ok(Check::Open),
            Some(rows) => {
                let covered = rows
                    .iter()
                    .try_fold(Minimal::nothing(symbols), |all, row| all.or(&words_of(row, symbols, budget)?, budget))?;
                if let Some(word) = dfa.minus(&covered, budget)?.shortest_word() {
                    return Ok(Check::Differs(word));
                }
                (rows, "Every word of the language is a row of repeated blocks, as its pattern shows")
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
            let claim = accepts.clone().implies(translator.member(row, Bias::Under)?)
                & translator.member(row, Bias::Over)?.implies(accepts);
            if let Some(values) = solve(&!claim.clone(), budget)? {
                return Ok(spell(row, &values).filter(|_| translator.is_exact).map_or(Check::Open, Check::Differs));
            }
            claims.push(claim);
        }
        let text = format!(
            "{shape}. For all numbers of repetitions, the condition holds exactly when a DFA with {} states accepts; that is a statement \
             of linear arithmetic, and it was decided. So the language is regular.",
            dfa.classes()
        );
        let certificate = smtlib(&Formula::all(claims), &(0..free).map(|var| format!("n{var}")).collect_vec());
        Ok(Check::Proved(Proof { certificate: Some(certificate), ..Proof::new("learning", text) }))
    };
    attempt().unwrap_or(Check::Open)
}

/// All the words that a shape spells.
fn words_of(row: &Row, symbols: usize, budget: &Budget) -> Limited<Minimal> {
    row.0.iter().try_fold(Minimal::word(symbols, &[]), |words, Block { word, count }| {
        let fixed = words.then(&Minimal::word(symbols, &word.repeat(count.constant() as usize)), budget)?;
        if count.terms().is_empty() {
            Ok(fixed)
        } else {
            fixed.then(&Minimal::word(symbols, word).star(budget)?, budget)
        }
    })
}

fn spell(row: &Row, values: &[(usize, u128)]) -> Option<Word> {
    let block = |Block { word, count }: &Block| {
        let repeats = values
            .iter()
            .filter(|value| count.coefficient(value.0) != 0)
            .fold(count.constant() as u128, |sum, value| sum.saturating_add(value.1));
        (repeats <= (WORD_LENGTH / word.len()) as u128).then(|| word.repeat(repeats as usize))
    };
    row.0.iter().map(block).collect::<Option<Vec<_>>>().map(|words| words.concat())
}
