//! One side of an inclusion, seen over the alphabet of the whole question.

use std::sync::Arc;

use crate::automata::{Alphabet, Symbol, Word};
use crate::base::{Budget, Limited};
use crate::minimize::Minimal;
use crate::notation::grammar::{Element, Grammar};
use crate::notation::setbuilder::{Matcher, SetBuilder};
use crate::notation::{Membership, Predicate};
use crate::presburger::{Formula, Linear, Var};
use crate::proof::context_free;
use crate::proof::row::Row;
use crate::proof::shapes::shapes;
use crate::proof::tally::{dfa_ignores_order, ignores_order};
use crate::proof::translate::{Bias, Translator};

pub(crate) enum Subject {
    Regular(Minimal),
    Grammar(Grammar),
    /// With the alphabet of the question, which may be wider than its own.
    SetBuilder(Arc<SetBuilder>, Alphabet),
}

/// "This row is in the language."
pub(super) struct RowMembership {
    pub formula: Formula,
    /// Otherwise it errs on the side that the bias allows.
    pub is_exact: bool,
}

impl Subject {
    /// `alphabet` must include the predicate's own.
    pub fn of(predicate: &Predicate, alphabet: &Alphabet) -> Self {
        match predicate {
            Predicate::SetBuilder(builder) => Self::SetBuilder(builder.clone(), alphabet.clone()),
            Predicate::Grammar(grammar) => Self::Grammar(widened(grammar, alphabet)),
        }
    }

    /// Rows that between them spell all its words, if its description shows any.
    pub(super) fn rows(&self, budget: &Budget) -> Limited<Option<Vec<Row>>> {
        Ok(match self {
            Self::Regular(_) => None,
            Self::Grammar(grammar) => context_free::shapes(grammar, budget)?
                .map(|shapes| shapes.iter().map(|words| starred(words)).collect()),
            Self::SetBuilder(builder, alphabet) => {
                let wider = wider_symbols(&builder.alphabet, alphabet);
                let widen = |row: &Row| row.mapped(&|symbol| wider[symbol as usize]);
                shapes(builder).map(|rows| rows.iter().map(widen).collect())
            }
        })
    }

    /// Whether rearranging a word's letters is known never to change its membership.
    pub(super) fn ignores_order(&self, budget: &Budget) -> Limited<bool> {
        match self {
            Self::Regular(dfa) => dfa_ignores_order(dfa, budget),
            Self::Grammar(_) => Ok(false),
            Self::SetBuilder(builder, _) => ignores_order(builder, budget),
        }
    }

    /// The variables of `row` are below `free`.
    pub(super) fn has_row(
        &self,
        row: &Row,
        free: Var,
        bias: Bias,
        budget: &Budget,
    ) -> Limited<RowMembership> {
        let mut is_exact = true;
        let formula = match self {
            Self::Regular(dfa) => row.is_in(dfa, budget)?,
            Self::Grammar(grammar) => context_free::derives_row(grammar, row, free, budget)?,
            Self::SetBuilder(builder, alphabet) => {
                let (own_row, is_all_own) = narrowed(row, alphabet, &builder.alphabet);
                let mut translator = Translator::new(builder, free, budget);
                let is_member = translator.member(&own_row, bias)?;
                is_exact = translator.is_exact;
                is_all_own & is_member
            }
        };
        Ok(RowMembership { formula, is_exact })
    }
}

/// Whether `builder` has a word over the wider `alphabet`, if that can be found out.
pub(super) fn has_word(
    builder: &SetBuilder,
    alphabet: &Alphabet,
    word: &[Symbol],
    budget: &Budget,
) -> Option<bool> {
    let positions = alphabet.positions_in(&builder.alphabet);
    match own_word(word, &positions) {
        Some(own) => Matcher::new(builder).contains(&own, budget).ok(),
        None => Some(false),
    }
}

/// The row u₁* … uₖ*, with each word's position as the variable for its count.
pub(super) fn starred(words: &[Word]) -> Row {
    let mut row = Row::default();
    for (var, word) in words.iter().enumerate() {
        row = row.then(&Row::power(word, Linear::var(var)));
    }
    row
}

/// The number in `wider` of each symbol of `own`, which it includes.
fn wider_symbols(own: &Alphabet, wider: &Alphabet) -> Vec<Symbol> {
    own.positions_in(wider).into_iter().flatten().collect()
}

fn own_word(word: &[Symbol], positions: &[Option<Symbol>]) -> Option<Word> {
    let own = word.iter().map(|&symbol| positions[symbol as usize]);
    own.collect()
}

fn widened(grammar: &Grammar, alphabet: &Alphabet) -> Grammar {
    let wider = wider_symbols(&grammar.alphabet, alphabet);
    let mut rules = grammar.rules.clone();
    for element in rules.iter_mut().flat_map(|rule| &mut rule.body) {
        if let Element::Terminal(symbol) = element {
            *symbol = wider[*symbol as usize];
        }
    }
    Grammar {
        alphabet: alphabet.clone(),
        variables: grammar.variables.clone(),
        rules,
    }
}

/// The blocks of `row` that `own` can spell, and the formula that all the others are empty.
fn narrowed(row: &Row, wider: &Alphabet, own: &Alphabet) -> (Row, Formula) {
    let positions = wider.positions_in(own);
    let mut own_row = Row::default();
    let mut absences = Vec::new();
    for block in &row.blocks {
        match own_word(&block.word, &positions) {
            Some(word) => own_row = own_row.then(&Row::power(&word, block.count.clone())),
            None => absences.push(Formula::zero(block.count.clone())),
        }
    }
    (own_row, Formula::all(absences))
}
