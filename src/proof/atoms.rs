//! Tests on numbers, as formulas. What is linear after a case distinction is exact, and the rest is approximated.

use itertools::Itertools;

use super::exponential::{self, Sum};
use super::gaps::Sparse;
use super::growth::is_increasing;
use super::row::{Row, find};
use super::translate::{Bias, Translator, Values};
use crate::automata::{DEAD, StateId};
use crate::base::Limited;
use crate::notation::setbuilder::{Binary, Interval, Num, Pattern, Test, Var};
use crate::presburger::{Formula, Linear};

/// The largest modulus for which a value's remainder is followed digit by digit.
const MOST_REMAINDERS: i64 = 1000;

/// A condition, and the linear form that a term then has, if that is known.
type Case = (Formula, Option<Linear>);

impl Translator<'_> {
    pub fn linear(&mut self, num: &Num, values: &Values) -> Option<Linear> {
        num.linear(&mut |leaf| self.leaf(leaf, values))
    }

    /// The row of a pattern that is sure to spell one.
    fn row(&mut self, pattern: &Pattern, values: &Values) -> Option<Row> {
        self.spell(pattern, values)
            .filter(|(_, is_defined)| is_defined.is(true))
            .map(|(row, _)| row)
    }

    fn leaf(&mut self, num: &Num, values: &Values) -> Option<Linear> {
        if let Some((_, form)) = values.settled.iter().find(|(settled, _)| settled == num) {
            return Some(form.clone());
        }
        match num {
            Num::Var(var) => values.numbers[*var].clone(),
            Num::Length(of) => Some(self.row(of, values)?.length()),
            Num::Count(needle, of) if needle.len() == 1 => {
                Some(self.row(of, values)?.count(|symbol| symbol == needle[0]))
            }
            Num::Constant(_) | Num::Count(..) | Num::Value { .. } => None,
            _ => self.constant(num, values).or_else(|| {
                self.curve(num, values)?
                    .into_iter()
                    .find(|(is_at, _)| is_at.is(true))
                    .map(|(_, value)| value)
            }),
        }
    }

    fn constant(&mut self, num: &Num, values: &Values) -> Option<Linear> {
        let mut leaf = |leaf: &Num| {
            Some(Interval::point(
                self.leaf(leaf, values)?.as_constant()?.try_into().ok()?,
            ))
        };
        Some(i128::from(num.range(&mut leaf)?.as_small()?).into())
    }

    /// For each known value of a nonlinear term, the condition that its argument is the one for that value.
    fn curve(&mut self, num: &Num, values: &Values) -> Option<Vec<(Formula, Linear)>> {
        let (function, argument) = num
            .as_curve()
            .filter(|(function, _)| self.curves.iter().any(|curve| curve.0 == *function))?;
        let argument = self.leaf(argument, values)?;
        let known = self.curves.iter().filter(|curve| curve.0 == function);
        Some(
            known
                .map(|(_, at, value)| (Formula::equal(argument.clone(), at.clone()), value.clone()))
                .collect(),
        )
    }

    /// The form of a variable, a length or a count, which is never negative.
    fn natural(&mut self, num: &Num, values: &Values) -> Option<Linear> {
        matches!(num, Num::Var(_) | Num::Length(_) | Num::Count(..))
            .then(|| self.leaf(num, values))
            .flatten()
    }

    pub fn test(&mut self, test: &Test, values: &Values, bias: Bias) -> Limited<Formula> {
        self.budget.spend(300)?;
        if let Some(cases) = test.cases() {
            return self.condition(&cases, values, bias);
        }
        if let Some(formula) = test.formula(&mut |leaf| self.leaf(leaf, values)) {
            return Ok(formula);
        }
        let mut parts = Vec::new();
        test.numbers()
            .for_each(|num| num.visit(&mut |part| parts.push(part)));
        parts.retain(|part| !values.settled.iter().any(|(settled, _)| settled == *part));
        for &part in &parts {
            if let Some(cases) = self.cases(part, test, values)? {
                let mut formulas = Vec::new();
                for (guard, form) in cases {
                    let mut values = values.clone();
                    let Some(form) = form else {
                        formulas.push(guard & self.unknown(bias));
                        continue;
                    };
                    values.settled.push((part.clone(), form));
                    formulas.push(self.and(guard, |this| this.test(test, &values, bias))?);
                }
                return Ok(Formula::any(formulas));
            }
        }
        Ok(match test {
            Test::Prime(num) if let Some(tested) = self.linear(num, values) => {
                Formula::any(
                    self.primes
                        .iter()
                        .flatten()
                        .map(|prime| Formula::equal(tested.clone(), prime.clone())),
                ) | self.sparse(Sparse::Primes, tested, bias)
            }
            Test::Divides(divisor, num)
                if let (Some(d), Some(n)) =
                    (self.linear(divisor, values), self.linear(num, values)) =>
            {
                // Exact up to n = 2d; what is open is a third or less of n, and anything negative.
                let is_near = Formula::equal(d.clone(), 1)
                    | Formula::any(
                        (0..=2).map(|times| Formula::equal(d.clone() * times, n.clone())),
                    );
                let is_far =
                    Formula::at_least(n.clone(), d.clone() * 3) & Formula::at_least(d.clone(), 1);
                is_near | (is_far | Formula::less(d, 0) | Formula::less(n, 0)) & self.unknown(bias)
            }
            Test::Zero(num) | Test::NonNegative(num)
                if let Some((sum, is_defined)) = self.sum_of_powers(num, values) =>
            {
                is_defined
                    & exponential::has_sign(
                        &sum,
                        matches!(test, Test::NonNegative(_)),
                        self.budget,
                    )?
            }
            Test::NonNegative(_)
                if let Some((part, value, facts)) =
                    parts.iter().find_map(|part| self.rising(part, values)) =>
            {
                // Surely true if true for every value that the term may have, and possibly true if for some.
                let mut values = values.clone();
                values.settled.push((part.clone(), Linear::var(value)));
                let holds = self.test(test, &values, bias)?;
                self.is_exact = false;
                match bias {
                    Bias::Under => !Formula::exists(value, facts & !holds),
                    Bias::Over => Formula::exists(value, facts & holds),
                }
            }
            _ => self.unknown(bias),
        })
    }

    /// For a term such as n² or n!, a new variable and what is known of it: the first values, and that it then rises.
    fn rising<'n>(&mut self, part: &'n Num, values: &Values) -> Option<(&'n Num, Var, Formula)> {
        let (function, argument) = part
            .as_curve()
            .filter(|(function, _)| is_increasing(function, 5))?;
        let argument = self.natural(argument, values)?;
        let (value, fifth) = (self.fresh(), i128::from(function.at(5)?));
        let is_at = |n: i64| {
            let known = i128::from(function.at(n)?);
            Some(
                Formula::equal(argument.clone(), i128::from(n))
                    & Formula::equal(Linear::var(value), known),
            )
        };
        let first = Formula::any((0..5).map(is_at).collect::<Option<Vec<_>>>()?);
        let later = Formula::at_least(argument.clone(), 5)
            & Formula::at_least(Linear::var(value), argument + (fifth - 5));
        Some((part, value, first | later))
    }

    /// Cases in each of which `part` of `test` may be replaced by a linear form, or in which nothing is known of it.
    fn cases(&mut self, part: &Num, test: &Test, values: &Values) -> Limited<Option<Vec<Case>>> {
        Ok(match (part, test) {
            (Num::Count(needle, of), _)
                if needle.len() > 1
                    && let Some(row) = self.row(of, values) =>
            {
                let endings = row.run(0, |read, symbol| find(needle, read, symbol), self.budget)?;
                Some(
                    endings
                        .into_iter()
                        .map(|ending| (ending.guard, Some(ending.weight)))
                        .collect(),
                )
            }
            (Num::Value { digits, base, of }, Test::Divides(divisor, num))
                if let Some(modulus @ 1..=MOST_REMAINDERS) = divisor.as_constant()
                    && num.is_polynomial()
                    && let Some(row) = self.row(of, values) =>
            {
                let step = |remainder: StateId, symbol: u32| match digits[symbol as usize] {
                    Some(digit) if remainder != DEAD => {
                        ((remainder * base + digit) % modulus as u32, false)
                    }
                    _ => (DEAD, false),
                };
                Some(
                    row.run(0, step, self.budget)?
                        .into_iter()
                        .map(|ending| (ending.guard, Some(i128::from(ending.state).into())))
                        .collect(),
                )
            }
            (Num::Binary(Binary::Gcd, a, b), _)
                if let Some([p, q]) = self.primes.clone()
                    && let (Some(a), Some(b)) =
                        (self.natural(a, values), self.natural(b, values)) =>
            {
                let are = |x: &Linear, y: &Linear| {
                    Formula::equal(a.clone(), x.clone()) & Formula::equal(b.clone(), y.clone())
                };
                let (is_coprime, is_same) = (
                    are(&p, &q) | are(&q, &p),
                    Formula::equal(a.clone(), b.clone()),
                );
                Some(vec![
                    (!is_coprime.clone() & !is_same.clone(), None),
                    (is_coprime, Some(1.into())),
                    (is_same, Some(a)),
                ])
            }
            _ => self.curve(part, values).map(|known| {
                let elsewhere = !Formula::any(known.iter().map(|(is_at, _)| is_at.clone()));
                known
                    .into_iter()
                    .map(|(is_at, value)| (is_at, Some(value)))
                    .chain([(elsewhere, None)])
                    .collect()
            }),
        })
    }

    /// A number that is a linear combination of values in one base, and the condition that they all have digits only.
    fn sum_of_powers(&mut self, num: &Num, values: &Values) -> Option<(Sum, Formula)> {
        let mut numerals = Vec::new();
        let first = usize::MAX / 2;
        let form = num.linear(&mut |leaf| match leaf {
            Num::Value { digits, base, of } => {
                numerals.push((self.row(of, values)?, digits.clone(), *base));
                Some(Linear::var(first + numerals.len() - 1))
            }
            _ => self.leaf(leaf, values),
        })?;
        let base = numerals
            .iter()
            .map(|numeral| numeral.2)
            .all_equal_value()
            .ok()?;
        form.terms()
            .iter()
            .all(|term| term.0 >= first)
            .then_some(())?;
        let (mut sum, mut is_defined) = (Sum::new(base, form.constant()), Formula::from(true));
        for ((row, digits, _), var) in numerals.iter().zip(first..) {
            is_defined =
                is_defined & Formula::zero(row.count(|symbol| digits[symbol as usize].is_none()));
            sum.add_numeral(form.coefficient(var), row, digits)?;
        }
        Some((sum, is_defined))
    }

    /// `tested` is in a sparse set: as assumed where it is the number that the assumption is about, and unknown elsewhere.
    pub fn sparse(&mut self, sparse: Sparse, tested: Linear, bias: Bias) -> Formula {
        let unknown = self.unknown(bias);
        self.sparse_tests.push((sparse.clone(), tested.clone()));
        match &self.assumption {
            Some((assumed, number, truth)) if *assumed == sparse => {
                let is_it = Formula::equal(tested, number.clone());
                is_it.clone() & (*truth).into() | !is_it & unknown
            }
            _ => unknown,
        }
    }
}
