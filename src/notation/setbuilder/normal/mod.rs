//! A normal form for set-builders, so that a verdict does not depend on how a language is spelled.
//!
//! Every rule keeps the language. Each names the forms that it rewrites and leaves all others
//! alone, and a set on which the steps run out stays as it was.
//!
//! - `draft` takes a set apart for rewriting, and puts it together again.
//! - `logic` tidies conditions, `patterns` tidies patterns, and `equations` solves some between
//!   words.
//! - `definitions` finds a variable that an equation defines, and `splits` one that has few values,
//!   which `rows` lists. `substitute` puts the value in its place.
//! - `cuts` joins two word variables between which the cut can be found by counting.

mod cuts;
mod definitions;
mod draft;
mod equations;
mod logic;
mod patterns;
mod rows;
mod splits;
mod substitute;
#[cfg(test)]
mod tests;

use super::{Expression, Matcher, Operation, Set, SetBuilder};
use crate::automata::words;
use crate::base::{Budget, Limited};
use crate::notation::Membership;
use draft::Draft;

/// One set becomes a union of at most this many.
const MOST_SETS: usize = 600;
/// The normal form is tried on this many of the first words.
const TRIED_WORDS: usize = 127;

/// What the rules know besides the set that they rewrite.
#[derive(Clone, Copy)]
struct Context<'a> {
    builder: &'a SetBuilder,
    budget: &'a Budget,
}

impl SetBuilder {
    /// The same language in normal form.
    pub fn normal_form(&self, budget: &Budget) -> Self {
        let context = Context {
            builder: self,
            budget,
        };
        Self {
            alphabet: self.alphabet.clone(),
            letters: self.letters.clone(),
            language: of_expression(&self.language, context),
        }
    }

    /// Whether some short word, of those that the budget allows, is in just one of the two.
    pub fn differs_on_a_short_word(&self, other: &Self, budget: &Budget) -> bool {
        let mut matchers = [self, other].map(Matcher::new);
        for word in words(self.alphabet.len(), TRIED_WORDS).take(TRIED_WORDS) {
            let answers = matchers.each_mut().map(|side| side.contains(&word, budget));
            match answers {
                [Ok(own), Ok(others)] if own != others => return true,
                [Ok(_), Ok(_)] => {}
                _ => break,
            }
        }
        false
    }

    /// Whether no `map` yields a letter outside the alphabet.
    pub fn stays_in_alphabet(&self) -> bool {
        self.letters.len() == self.alphabet.len()
    }
}

fn of_expression(expression: &Expression, context: Context<'_>) -> Expression {
    match expression {
        Expression::Set(set) => match cases_of(set, context) {
            Ok(Some(cases)) => {
                let sets = cases.into_iter().map(Box::new).map(Expression::Set);
                union_of(sets)
            }
            Ok(None) | Err(_) => Expression::Set(set.clone()),
        },
        Expression::Union(parts) => union_of(parts.iter().map(|part| of_expression(part, context))),
        Expression::Star(inner) => match of_expression(inner, context) {
            star @ Expression::Star(_) => star,
            inner => Expression::Star(Box::new(inner)),
        },
        Expression::Operation(operation) => of_operation(operation, context).into(),
    }
}

fn of_operation(operation: &Operation, context: Context<'_>) -> Operation {
    let normal = |operand: &Expression| of_expression(operand, context);
    match operation {
        Operation::Concatenation(pair) => Operation::Concatenation(pair.each_ref().map(normal)),
        Operation::Intersection(pair) => Operation::Intersection(pair.each_ref().map(normal)),
        Operation::Complement(operand) => Operation::Complement(normal(operand)),
        Operation::Grammar(_) => operation.clone(),
    }
}

/// The union, with no union directly inside it.
fn union_of(parts: impl Iterator<Item = Expression>) -> Expression {
    let mut flat = Vec::new();
    for part in parts {
        match part {
            Expression::Union(inner) => flat.extend(inner),
            other => flat.push(other),
        }
    }
    if flat.len() == 1 {
        return flat.remove(0);
    }
    Expression::Union(flat)
}

/// One or more sets in normal form whose union is `set`, unless they are too many or too large.
fn cases_of(set: &Set, context: Context<'_>) -> Limited<Option<Vec<Set>>> {
    let Some(first) = Draft::of(set) else {
        return Ok(None);
    };
    let mut pending = vec![first];
    let mut finished = Vec::new();
    let mut empty = None;
    while let Some(mut draft) = pending.pop() {
        draft.tidy(context)?;
        if draft.is_plainly_empty() {
            empty = Some(draft);
        } else if let Some(simpler) = definitions::without_one(&draft, context)? {
            pending.push(simpler);
        } else if let Some(simpler) = cuts::without_one(&draft, context) {
            pending.push(simpler);
        } else if let Some(cases) = splits::cases(&draft, context)? {
            pending.extend(cases.into_iter().rev());
        } else {
            finished.push(draft);
        }
        if pending.len() + finished.len() > MOST_SETS {
            return Ok(None);
        }
    }
    if finished.is_empty() {
        finished.extend(empty);
    }
    let sets: Option<Vec<Set>> = finished.into_iter().map(Draft::into_set).collect();
    Ok(sets.filter(|sets| !sets.is_empty()))
}
