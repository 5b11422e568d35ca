//! A superset of the counts of letters that a set-builder's words have: `{ w w }` has even ones.
//!
//! Of a word variable only its counts are kept. Whatever is not linear in those is left out, which
//! can only add solutions.

use crate::automata::{Alphabet, Symbol};
use crate::base::{Budget, Limited};
use crate::notation::setbuilder::{Condition, Expression, Num, Pattern, Set, SetBuilder, Use};
use crate::presburger::{Formula, Linear, Var};

/// Variable a of the formula is the count of symbol a of `alphabet`, which includes the builder's.
pub(super) fn spelled_counts(
    builder: &SetBuilder,
    alphabet: &Alphabet,
    budget: &Budget,
) -> Limited<Formula> {
    let counting = Counting {
        own_symbols: builder.alphabet.len(),
        positions: alphabet.positions_in(&builder.alphabet),
        budget,
    };
    counting.language(&builder.language)
}

struct Counting<'a> {
    own_symbols: usize,
    /// For each symbol of the question, its number in the builder.
    positions: Vec<Option<Symbol>>,
    budget: &'a Budget,
}

impl Counting<'_> {
    fn language(&self, language: &Expression) -> Limited<Formula> {
        match language {
            Expression::Set(set) => self.set(set),
            Expression::Union(parts) => {
                let cases = parts.iter().map(|part| self.language(part));
                Ok(Formula::any(cases.collect::<Limited<Vec<_>>>()?))
            }
            Expression::Star(_) | Expression::Operation(_) => Ok(true.into()),
        }
    }

    fn set(&self, set: &Set) -> Limited<Formula> {
        let symbols = self.positions.len();
        let unknowns = self.slot(0, 0)..self.slot(set.variables, 0);
        let cost = (1 + unknowns.len()).saturating_mul(symbols * 1000);
        self.budget.spend(cost)?;
        let mut facts = Vec::new();
        for (symbol, &position) in self.positions.iter().enumerate() {
            let count = match position {
                Some(letter) => self.weight(&set.pattern, Some(letter)),
                None => Some(Linear::from(0)),
            };
            facts.extend(count.map(|count| Formula::equal(Linear::var(symbol), count)));
        }
        if let Some(length) = self.weight(&set.pattern, None) {
            let total: Linear = (0..symbols).map(Linear::var).sum();
            facts.push(Formula::equal(total, length));
        }
        let conjuncts = set.conditions.iter().flat_map(Condition::conjuncts);
        facts.extend(conjuncts.filter_map(|condition| self.exactly(condition)));
        let mut formula = Formula::all(facts);
        for unknown in unknowns {
            formula = Formula::exists(unknown, formula);
        }
        Ok(formula)
    }

    /// The formula's variable for the count of `letter` in a word variable. A number variable has
    /// the slot of letter 0.
    fn slot(&self, var: Var, letter: usize) -> Var {
        self.positions.len() + var * self.own_symbols.max(1) + letter
    }

    /// The length of `pattern`, or its count of `letter`.
    fn weight(&self, pattern: &Pattern, letter: Option<Symbol>) -> Option<Linear> {
        let mut of_variable = |used: &Use| {
            let is_counted = |&own: &usize| letter.is_none_or(|it| it == used.image(own as Symbol));
            let counted = (0..self.own_symbols).filter(is_counted);
            Some(
                counted
                    .map(|own| Linear::var(self.slot(used.var, own)))
                    .sum(),
            )
        };
        // Any other exponent could be negative, and then the pattern would spell no word.
        let mut of_exponent = |exponent: &Num| match exponent.as_constant() {
            Some(constant @ 0..) => Some(Linear::from(i128::from(constant))),
            _ if matches!(exponent, Num::Var(_)) => self.leaf(exponent),
            _ => None,
        };
        pattern.weight(letter, &mut of_variable, &mut of_exponent)
    }

    fn leaf(&self, num: &Num) -> Option<Linear> {
        match num {
            Num::Var(var) => Some(Linear::var(self.slot(*var, 0))),
            Num::Length(of) => self.weight(of, None),
            Num::Count(needle, of) if needle.len() == 1 => self.weight(of, Some(needle[0])),
            _ => None,
        }
    }

    /// The formula that says just what `condition` does, if it is linear in the counts.
    fn exactly(&self, condition: &Condition) -> Option<Formula> {
        let each = |parts: &[Condition]| -> Option<Vec<Formula>> {
            parts.iter().map(|part| self.exactly(part)).collect()
        };
        match condition {
            Condition::Test(test) => test.formula(&mut |leaf| self.leaf(leaf)),
            Condition::Not(inner) => Some(!self.exactly(inner)?),
            Condition::And(parts) => each(parts).map(Formula::all),
            Condition::Or(parts) => each(parts).map(Formula::any),
            _ => None,
        }
    }
}
