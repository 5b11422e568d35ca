//! The right quotient A / B: the words x such that x y is in A for some y in B.
//!
//! Nothing bounds y, so no search could refuse a word. The quotient is therefore made only where y
//! can be done away with: by automata, by arithmetic on rows of blocks, or by spelling it out.

use std::sync::Arc;

use super::blocks::{Block, Cases, are_equal, blocks_of, is_accepted, letter_blocks, pattern_of};
use super::{Algebra, Variables, union_of};
use crate::automata::{Symbol, Word};
use crate::base::{Budget, Limited};
use crate::minimize::{Minimal, minimize};
use crate::notation::setbuilder::substitute::Replacement;
use crate::notation::setbuilder::{Binary, Condition, Expression, Num, Pattern, Set, Test};

/// The steps for the arithmetic of one quotient, which bound its size too.
const ARITHMETIC_STEPS: u64 = 2_000_000;
/// A finite divisor is spelled out if its words have no more prefixes than this.
const MOST_PREFIXES: usize = 64;

/// A way to cut a set's row of blocks in two.
struct Cut {
    left: Vec<Block>,
    right: Vec<Block>,
    variables: Variables,
    conditions: Vec<Condition>,
}

impl Cut {
    /// The left sides for which one of `cases` holds. `None` if there is no case.
    fn left_where(mut self, cases: Cases) -> Option<Set> {
        if cases.is_empty() {
            return None;
        }
        self.conditions.push(Condition::any_of(cases));
        Some(self.variables.set(pattern_of(&self.left), self.conditions))
    }
}

impl Algebra<'_> {
    /// `None` if no exact expression is found.
    pub fn quotient(self, whole: &Expression, end: &Expression) -> Limited<Option<Expression>> {
        let whole_dfa = self.proved_automaton(whole)?;
        let end_dfa = self.proved_automaton(end)?;
        if let (Some(whole), Some(end)) = (&whole_dfa, &end_dfa) {
            return Ok(Some(quotient_of_automata(whole, end, self.budget)?.into()));
        }
        let wholes = self.sets_of(whole)?;
        let ends = self.sets_of(end)?;
        let budget = &self.budget.share(ARITHMETIC_STEPS);
        let by_arithmetic = match (&whole_dfa, &wholes, &end_dfa, &ends) {
            (Some(dfa), _, _, Some(ends)) => automaton_by_rows(dfa, ends, budget),
            (_, Some(wholes), Some(dfa), _) => rows_by_automaton(wholes, dfa, budget),
            (_, Some(wholes), _, Some(ends)) => rows_by_rows(wholes, ends, budget),
            _ => Ok(None),
        };
        if let Ok(Some(sets)) = by_arithmetic {
            return Ok(Some(self.union_or_nothing(sets)));
        }
        match end_dfa.as_ref().and_then(spelled_out).or(ends) {
            Some(ends) => self.by_appending(whole, &ends),
            None => Ok(None),
        }
    }

    fn union_or_nothing(self, sets: Vec<Set>) -> Expression {
        if sets.is_empty() {
            return Minimal::nothing(self.letters.len()).into();
        }
        union_of(sets)
    }

    /// `{ x | x end in whole }` for each of `ends`, which may have only number variables.
    fn by_appending(self, whole: &Expression, ends: &[Set]) -> Limited<Option<Expression>> {
        let mut sets = Vec::new();
        for end in ends {
            let mut variables = Variables::of(end);
            let Some(x) = variables.add_word().filter(|_| end.words == 0) else {
                return Ok(None);
            };
            let word = Pattern::variable(x).then(end.pattern.clone());
            let Some(is_in_whole) = self.is_in(&word, whole, &mut variables)? else {
                return Ok(None);
            };
            let mut conditions = end.conditions.clone();
            conditions.push(is_in_whole);
            sets.push(variables.set(Pattern::variable(x), conditions));
        }
        Ok(Some(self.union_or_nothing(sets)))
    }
}

/// A state accepts in the quotient if some word of `end` leads from it to acceptance.
fn quotient_of_automata(whole: &Minimal, end: &Minimal, budget: &Budget) -> Limited<Minimal> {
    let mut accepts = Vec::new();
    for state in whole.states() {
        budget.spend(whole.len() + whole.move_count())?;
        let both = whole.at(state).product(end, |a, b| a && b, budget)?;
        accepts.push(both.shortest_word().is_some());
    }
    let quotient = whole.accepting_where(|state| accepts[state as usize]);
    Ok(minimize(&quotient))
}

/// A set for each state: the words that lead there, provided that some end is accepted from it.
fn automaton_by_rows(dfa: &Minimal, ends: &[Set], budget: &Budget) -> Limited<Option<Vec<Set>>> {
    let mut sets = Vec::new();
    for end in ends {
        let mut variables = Variables::of(end);
        let (Some(row), Some(x)) = (blocks_of(end), variables.add_word()) else {
            return Ok(None);
        };
        for state in dfa.states() {
            let cases = is_accepted(&row, dfa, state, budget)?;
            if cases.is_empty() {
                continue;
            }
            budget.spend_product([100, dfa.len() + dfa.move_count()])?;
            let leading_there = minimize(&dfa.accepting_where(|other| other == state));
            let mut conditions = end.conditions.clone();
            conditions.push(Condition::any_of(cases));
            conditions.push(Condition::In(Pattern::variable(x), Arc::new(leading_there)));
            sets.push(variables.set(Pattern::variable(x), conditions));
        }
    }
    Ok(Some(sets))
}

fn rows_by_automaton(wholes: &[Set], dfa: &Minimal, budget: &Budget) -> Limited<Option<Vec<Set>>> {
    let mut sets = Vec::new();
    for whole in wholes {
        let Some(cuts) = cuts_of(whole) else {
            return Ok(None);
        };
        for cut in cuts {
            let cases = is_accepted(&cut.right, dfa, dfa.start(), budget)?;
            sets.extend(cut.left_where(cases));
        }
    }
    Ok(Some(sets))
}

fn rows_by_rows(wholes: &[Set], ends: &[Set], budget: &Budget) -> Limited<Option<Vec<Set>>> {
    let mut sets = Vec::new();
    for (whole, end) in itertools::iproduct!(wholes, ends) {
        let Some(cuts) = cuts_of(whole) else {
            return Ok(None);
        };
        for mut cut in cuts {
            let Some(renaming) = cut.variables.make_room_for(end) else {
                return Ok(None);
            };
            let renamed = Set {
                pattern: renaming.pattern(&end.pattern),
                ..end.clone()
            };
            let Some(row) = blocks_of(&renamed) else {
                return Ok(None);
            };
            let mut blocks = row.iter().chain(&cut.right);
            if blocks.any(|block| block.word.len() > 1) {
                return Ok(None);
            }
            cut.conditions.extend(renaming.conditions(&end.conditions));
            let cases = are_equal(&cut.right, &row, budget)?;
            sets.extend(cut.left_where(cases));
        }
    }
    Ok(Some(sets))
}

/// The cut at the end of the row, and one before each letter of each block's word.
fn cuts_of(set: &Set) -> Option<Vec<Cut>> {
    let row = blocks_of(set)?;
    let between_blocks = |at: usize| Cut {
        left: row[..at].to_vec(),
        right: row[at..].to_vec(),
        variables: Variables::of(set),
        conditions: set.conditions.clone(),
    };
    let mut cuts = vec![between_blocks(row.len())];
    for (at, Block { word, count }) in row.iter().enumerate() {
        for offset in 0..word.len() {
            // Some whole copies are on each side of the one that is cut.
            let mut cut = between_blocks(at);
            let before = Num::Var(cut.variables.add_number()?);
            let after = Num::Var(cut.variables.add_number()?);
            let others = before.clone().binary(Binary::Add, after.clone());
            let adds_up = Test::Zero(count.clone().minus(others).minus(1));
            cut.conditions.push(adds_up.into());
            let copies = |count| Block {
                word: word.clone(),
                count,
            };
            cut.left.push(copies(before));
            cut.left.extend(letter_blocks(&word[..offset]));
            cut.right = letter_blocks(&word[offset..]);
            cut.right.push(copies(after));
            cut.right.extend_from_slice(&row[at + 1..]);
            cuts.push(cut);
        }
    }
    Some(cuts)
}

/// The language as sets without word variables, if it has few words or is the star of a letter.
fn spelled_out(dfa: &Minimal) -> Option<Vec<Set>> {
    let symbols = dfa.symbols();
    let is_starred = |&letter: &Symbol| *dfa == Minimal::over(symbols, [letter], true);
    if let Some(letter) = (0..symbols as Symbol).find(is_starred) {
        let mut variables = Variables::default();
        let powers = Pattern::letters(&[letter]).power(Num::Var(variables.add_number()?));
        return Some(vec![variables.set(powers, Vec::new())]);
    }
    let mut sets = Vec::new();
    if dfa.is_empty() {
        return Some(sets);
    }
    let mut pending = vec![(dfa.start(), Word::new())];
    for _ in 0..MOST_PREFIXES {
        let Some((state, word)) = pending.pop() else {
            return Some(sets);
        };
        if dfa.accepts_at(state) {
            sets.push(Variables::default().set(Pattern::letters(&word), Vec::new()));
        }
        for step in dfa.row(state) {
            pending.push((step.target, [&word[..], &[step.symbol]].concat()));
        }
    }
    None
}
