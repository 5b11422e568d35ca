//! A set's conditions, as formulas: connectives, quantifiers, and comparisons of words.

use super::equalities::substitute_equality;
use super::{Bias, SparseTest, Translator, Values};
use crate::base::Limited;
use crate::minimize::Minimal;
use crate::notation::setbuilder::{Condition, Num, Part, Pattern, Test, Var, Vars, members};
use crate::presburger::{Formula, Linear};
use crate::proof::growth::{RISES_FROM, is_increasing};
use crate::proof::row::Row;

impl Translator<'_> {
    pub(super) fn condition(
        &mut self,
        condition: &Condition,
        values: &Values,
        bias: Bias,
    ) -> Limited<Formula> {
        match condition {
            Condition::Test(test) => self.test(test, values, bias),
            Condition::Equal(a, b) => {
                self.on_words(a, b, values, bias, &mut |this, a, b| this.equal(&a, &b))
            }
            Condition::Has(whole, kind, part) => self.has(whole, *kind, part, values, bias),
            Condition::In(word, language) => self.on_word(word, values, bias, &mut |this, word| {
                word.is_in(language, this.budget)
            }),
            Condition::Not(inner) => Ok(!self.condition(inner, values, bias.flipped())?),
            Condition::And(_) => self.all(&condition.conjuncts(), values, bias),
            Condition::Or(parts) => {
                let mut cases = Vec::new();
                for part in parts {
                    cases.push(self.condition(part, values, bias)?);
                }
                Ok(Formula::any(cases))
            }
            Condition::SomePart {
                part,
                var,
                whole,
                body,
            } => self.on_word(whole, values, bias, &mut |this, whole| {
                this.some_part(&whole, *part, &mut |this, found| {
                    this.condition(body, &values.with_word(*var, found), bias)
                })
            }),
            Condition::Exists(..) => {
                let mut open: Vars = 0;
                let mut body = condition;
                while let Condition::Exists(var, inner) = body {
                    open |= 1 << var;
                    body = inner;
                }
                self.exists(open, &body.conjuncts(), values, bias)
            }
        }
    }

    /// All of `conditions` hold.
    pub(super) fn all(
        &mut self,
        conditions: &[&Condition],
        values: &Values,
        bias: Bias,
    ) -> Limited<Formula> {
        let mut all = Formula::from(true);
        for condition in conditions {
            all = self.and(all, |this| this.condition(condition, values, bias))?;
        }
        Ok(all)
    }

    /// Some values of the number variables `open` meet all of `conditions`.
    pub(super) fn exists(
        &mut self,
        open: Vars,
        conditions: &[&Condition],
        values: &Values,
        bias: Bias,
    ) -> Limited<Formula> {
        let Some(var) = members(open).next() else {
            return self.all(conditions, values, bias);
        };
        if let Some(formula) = self.exists_factors(open, conditions, values, bias)? {
            return Ok(formula);
        }
        if values.settled.is_empty()
            && let Some((gone, rest)) = substitute_equality(open, conditions)
        {
            self.budget.spend(300 * rest.len())?;
            let rest: Vec<&Condition> = rest.iter().collect();
            return self.exists(open & !(1 << gone), &rest, values, bias);
        }
        let others = open & !(1 << var);
        let (with, without): (Vec<&Condition>, Vec<&Condition>) = conditions
            .iter()
            .partition(|condition| condition.vars() & (1 << var) != 0);

        // A variable that only says that a number is in a sparse set needs no quantifier.
        if let Some(image) = self.sparse_image(var, &with)?
            && let Some(tested) = self.linear(&image.tested, values)
        {
            let set = image.set;
            let is_in_set = self.sparse_test(SparseTest { set, tested }, bias);
            return self.and(is_in_set, |this| {
                this.exists(others, &without, values, bias)
            });
        }

        if let Some(formula) = self.exists_under_slow_term(var, conditions, values, bias, others)? {
            return Ok(formula);
        }

        let fresh = self.fresh();
        let body = if bias == Bias::Over
            && let Some(curve) = unsettled_curve(var, &with, values)
        {
            // Nothing is known of n² for an open n, except that it is the same number wherever it
            // stands. Letting it be any natural number can only make the formula truer.
            self.is_exact = false;
            let values = values.with_settled(curve, Linear::var(fresh));
            self.exists(open, conditions, &values, bias)?
        } else {
            let values = values.with_number(var, Linear::var(fresh));
            self.exists(others, conditions, &values, bias)?
        };
        Ok(Formula::exists(fresh, body))
    }

    /// `part` is a prefix, a suffix or a substring of `whole`, as `kind` says.
    fn has(
        &mut self,
        whole: &Pattern,
        kind: Part,
        part: &Pattern,
        values: &Values,
        bias: Bias,
    ) -> Limited<Formula> {
        if kind == Part::Subsequence {
            let Some(needle) = part.as_letters() else {
                return Ok(self.unknown(bias));
            };
            let needle = Minimal::word(self.builder.letters.len(), needle);
            let wholes = kind.wholes(&needle, self.budget)?;
            return self.on_word(whole, values, bias, &mut |this, row| {
                row.is_in(&wholes, this.budget)
            });
        }
        // Counting a fixed word needs no quantifier, where cutting it out needs two.
        if kind == Part::Substring
            && let Some(needle @ [_, ..]) = part.as_letters()
        {
            let count = Num::Count(needle.to_vec(), whole.clone());
            return self.test(&Test::NonNegative(count.minus(1)), values, bias);
        }
        self.on_words(whole, part, values, bias, &mut |this, whole, part| {
            this.some_part(&whole, kind, &mut |this, found| this.equal(&found, &part))
        })
    }

    /// `pattern` spells a row, which meets `body`.
    fn on_word(
        &mut self,
        pattern: &Pattern,
        values: &Values,
        bias: Bias,
        body: &mut dyn FnMut(&mut Self, Row) -> Limited<Formula>,
    ) -> Limited<Formula> {
        let Some(word) = self.spell(pattern, values) else {
            return Ok(self.unknown(bias));
        };
        self.and(word.is_defined, |this| body(this, word.row))
    }

    /// `a` and `b` spell rows, which meet `body`.
    fn on_words(
        &mut self,
        a: &Pattern,
        b: &Pattern,
        values: &Values,
        bias: Bias,
        body: &mut dyn FnMut(&mut Self, Row, Row) -> Limited<Formula>,
    ) -> Limited<Formula> {
        let (Some(a), Some(b)) = (self.spell(a, values), self.spell(b, values)) else {
            return Ok(self.unknown(bias));
        };
        self.and(a.is_defined & b.is_defined, |this| body(this, a.row, b.row))
    }
}

/// The first increasing curve in `conditions` that depends on `var` alone and is not yet settled.
fn unsettled_curve<'c>(var: Var, conditions: &[&'c Condition], values: &Values) -> Option<&'c Num> {
    let mut terms = Vec::new();
    for condition in conditions {
        condition.visit(&mut |term| terms.push(term));
    }
    terms.into_iter().find(|term| {
        term.vars() == 1 << var
            && is_increasing(term, RISES_FROM)
            && term.as_curve().is_some()
            && values.settled_form(term).is_none()
    })
}
