//! Products, quotients and least common multiples of two forms. They are linear where one operand,
//! or the quotient, is small.

use super::atoms::Case;
use super::{Bias, Translator, Values};
use crate::base::Limited;
use crate::notation::setbuilder::{Binary, Num, Rounding, Test};
use crate::presburger::{Formula, Linear};

/// The numbers below this are small.
const LARGE: i128 = 4;

impl Translator<'_> {
    /// `test` by cases on the first such term among `terms`. Without one, nothing is known.
    pub(super) fn by_small_operands(
        &mut self,
        test: &Test,
        terms: &[&Num],
        values: &Values,
        bias: Bias,
    ) -> Limited<Formula> {
        for term in terms {
            let Num::Binary(operator, a, b) = term else {
                continue;
            };
            let (Some(a), Some(b)) = (self.linear(a, values), self.linear(b, values)) else {
                continue;
            };
            let known = match operator {
                Binary::Multiply if self.linear(term, values).is_none() => {
                    return self.by_factors(test, term, [a, b], values, bias);
                }
                Binary::Divide(rounding) => {
                    return self.by_quotients(test, term, [a, b], *rounding, values, bias);
                }
                Binary::Lcm => lcm_cases(&a, &b),
                _ => continue,
            };
            let elsewhere = !Formula::any(known.iter().map(|(guard, _)| guard.clone()));
            let mut cases = cases_of(known);
            cases.push(Case::Unknown(elsewhere));
            let by_cases = self.by_cases(test, term, cases, values, bias)?;
            let by_size = self.by_size_of_lcm(test, term, [a, b], values, bias)?;
            return Ok(match bias {
                Bias::Under => by_cases | by_size,
                Bias::Over => by_cases & by_size,
            });
        }
        Ok(self.unknown(bias))
    }

    /// The least common multiple of positive numbers is at least each of them. So `test` surely
    /// holds if it does for every such value, and can hold only if it does for some.
    fn by_size_of_lcm(
        &mut self,
        test: &Test,
        term: &Num,
        [a, b]: [Linear; 2],
        values: &Values,
        bias: Bias,
    ) -> Limited<Formula> {
        let var = self.fresh();
        let lcm = Linear::var(var);
        let are_positive = Formula::at_least(a.clone(), 1) & Formula::at_least(b.clone(), 1);
        let is_possible = Formula::at_least(lcm.clone(), a) & Formula::at_least(lcm.clone(), b);
        let holds = self.test(test, &values.with_settled(term, lcm), bias)?;
        Ok(match bias {
            Bias::Under => are_positive & !Formula::exists(var, is_possible & !holds),
            Bias::Over => are_positive.implies(Formula::exists(var, is_possible & holds)),
        })
    }

    /// The first of `terms` that is a quotient by a form that varies, if `test` compares it with
    /// another. Multiplying that out would only give products.
    pub(super) fn varying_quotient<'t>(
        &self,
        test: &Test,
        terms: &[&'t Num],
        values: &Values,
    ) -> Option<&'t Num> {
        let varies = |num: &Num, values: &Values| {
            let form = self.linear(num, values);
            form.is_some_and(|form| form.as_constant().is_none())
        };
        terms.iter().copied().find(|&term| {
            let Num::Binary(Binary::Divide(_), a, b) = term else {
                return false;
            };
            let without = values.with_settled(term, 0.into());
            self.linear(a, values).is_some()
                && varies(b, values)
                && test.numbers().any(|num| varies(num, &without))
        })
    }

    /// Of a quotient that is not small, it is known that it lies from there up to the dividend.
    fn by_quotients(
        &mut self,
        test: &Test,
        term: &Num,
        [a, b]: [Linear; 2],
        rounding: Rounding,
        values: &Values,
        bias: Bias,
    ) -> Limited<Formula> {
        self.is_exact = false;
        let known = cases_of(quotient_cases(&a, &b, rounding));
        let where_small = self.by_cases(test, term, known, values, bias)?;
        if bias == Bias::Under {
            return Ok(where_small);
        }
        let var = self.fresh();
        let quotient = Linear::var(var);
        let is_large = match rounding {
            Rounding::Up => Formula::less(b.clone() * (LARGE - 1), a.clone()),
            Rounding::Down | Rounding::Exact => Formula::at_least(a.clone(), b.clone() * LARGE),
        };
        let facts = Formula::at_least(quotient.clone(), LARGE)
            & Formula::at_least(a.clone(), quotient.clone())
            & self.test(test, &values.with_settled(term, quotient), bias)?;
        let where_large = is_large & Formula::at_least(b.clone(), 2) & Formula::exists(var, facts);
        Ok(where_small | where_large | Formula::less(a, 0) | Formula::less(b, 0))
    }

    /// Of a product of large factors, it is known that it is larger, and whether 2 and 3 divide it.
    fn by_factors(
        &mut self,
        test: &Test,
        term: &Num,
        [a, b]: [Linear; 2],
        values: &Values,
        bias: Bias,
    ) -> Limited<Formula> {
        self.is_exact = false;
        let mut known = Vec::new();
        for small in 0..LARGE {
            known.push((Formula::equal(a.clone(), small), b.clone() * small));
            known.push((Formula::equal(b.clone(), small), a.clone() * small));
        }
        let where_small = self.by_cases(test, term, cases_of(known), values, bias)?;
        if bias == Bias::Under {
            return Ok(where_small);
        }
        let var = self.fresh();
        let product = Linear::var(var);
        let mut facts = Vec::new();
        for factor in [&a, &b] {
            facts.push(Formula::at_least(factor.clone(), LARGE));
            facts.push(Formula::at_least(product.clone(), factor.clone() * LARGE));
        }
        for prime in [2, 3] {
            let divides = |form: &Linear| Formula::divides(prime, form.clone());
            facts.push((divides(&a) | divides(&b)).implies(divides(&product)));
            facts.push(divides(&product).implies(divides(&a) | divides(&b)));
        }
        facts.push(self.test(test, &values.with_settled(term, product), bias)?);
        let is_negative = Formula::less(a, 0) | Formula::less(b, 0);
        Ok(where_small | is_negative | Formula::exists(var, Formula::all(facts)))
    }
}

fn cases_of(known: Vec<(Formula, Linear)>) -> Vec<Case> {
    let case = |(guard, form)| Case::known(guard, form);
    known.into_iter().map(case).collect()
}

/// The quotient is known where the divisor is 1, and where it is small itself.
fn quotient_cases(a: &Linear, b: &Linear, rounding: Rounding) -> Vec<(Formula, Linear)> {
    let mut known = vec![(Formula::equal(b.clone(), 1), a.clone())];
    for quotient in 0..LARGE {
        let excess = a.clone() - b.clone() * quotient;
        let remainder = match rounding {
            Rounding::Up => excess * -1,
            Rounding::Down | Rounding::Exact => excess,
        };
        let fits = match rounding {
            Rounding::Exact => Formula::zero(remainder.clone()),
            Rounding::Down | Rounding::Up => Formula::non_negative(remainder.clone()),
        };
        known.push((fits & Formula::less(remainder, b.clone()), quotient.into()));
    }
    known
}

/// The least common multiple is known where an operand is 0 or 1, and where the two are equal.
fn lcm_cases(a: &Linear, b: &Linear) -> Vec<(Formula, Linear)> {
    let mut known = Vec::new();
    for (one, other) in [(a, b), (b, a)] {
        known.push((Formula::zero(one.clone()), 0.into()));
        let divides = Formula::equal(one.clone(), 1) | Formula::equal(one.clone(), other.clone());
        let guard = divides & Formula::non_negative(other.clone());
        known.push((guard, other.clone()));
    }
    known
}
