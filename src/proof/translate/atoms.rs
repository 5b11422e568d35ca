//! Tests on numbers, as formulas. What is linear after a case distinction is exact, and the rest
//! is approximated.

use itertools::Itertools;

use super::exponential::{SoughtSign, Sum, has_sign};
use super::gcd::gcd_cases;
use super::terms::GuardedForm;
use super::{Bias, SparseTest, Translator, Values};
use crate::automata::Symbol;
use crate::base::Limited;
use crate::notation::setbuilder::{Binary, CountedRuns, Num, Test};
use crate::presburger::{Formula, Linear, Var};
use crate::proof::growth::{RISES_FROM, is_increasing};
use crate::proof::row::{Row, find};
use crate::proof::sparse::Sparse;

/// While a sum of `val`s is collected, they are the variables from this one on, which is far beyond
/// any variable of a formula.
const FIRST_NUMERAL: Var = 1 << 30;

/// One case of a distinction on a term. Where no case's guard holds, the term has no value.
pub(super) enum Case {
    Known(GuardedForm),
    /// Where this holds, nothing is known of the term.
    Unknown(Formula),
}

impl Case {
    pub fn known(guard: Formula, form: Linear) -> Self {
        Self::Known(GuardedForm { guard, form })
    }
}

/// An increasing curve whose value is a new variable.
struct RisingTerm<'n> {
    term: &'n Num,
    value: Var,
    /// What is true of the value. It may be true of other numbers too.
    facts: Formula,
}

/// The argument of a `val`.
struct PumpedNumeral {
    row: Row,
    digits: Vec<Option<u32>>,
    base: u32,
}

/// A linear combination of `val`s.
struct NumeralSum {
    sum: Sum,
    /// Every letter of every numeral is a digit.
    is_defined: Formula,
}

impl Translator<'_> {
    /// Each recursive call removes or settles a term that is not linear, so the recursion ends.
    pub(super) fn test(&mut self, test: &Test, values: &Values, bias: Bias) -> Limited<Formula> {
        self.budget.spend(300)?;
        let terms = unsettled_terms(test, values);
        if let Some(quotient) = self.varying_quotient(test, &terms, values) {
            return self.by_small_operands(test, &[quotient], values, bias);
        }
        // Splitting a settled quotient would bring back what it stands for.
        let has_settled_quotient = values
            .settled
            .iter()
            .any(|(term, _)| matches!(term, Num::Binary(Binary::Divide(_), ..)));
        if has_settled_quotient
            && let Some(formula) = test.formula(&mut |leaf| self.leaf(leaf, values))
        {
            return Ok(formula);
        }
        if let Some(cases) = test.cases() {
            return self.condition(&cases, values, bias);
        }
        if let Some(formula) = test.formula(&mut |leaf| self.leaf(leaf, values)) {
            return Ok(formula);
        }
        for term in &terms {
            if let Some(cases) = self.cases(term, test, values)? {
                return self.by_cases(test, term, cases, values, bias);
            }
        }
        for term in &terms {
            if let Some(division) = self.division(term, values) {
                return self.by_remainder(test, division, values, bias);
            }
        }
        self.nonlinear_test(test, &terms, values, bias)
    }

    /// `test` holds in one of the `cases` of its term `term`.
    pub(super) fn by_cases(
        &mut self,
        test: &Test,
        term: &Num,
        cases: Vec<Case>,
        values: &Values,
        bias: Bias,
    ) -> Limited<Formula> {
        let mut formulas = Vec::new();
        for case in cases {
            let formula = match case {
                Case::Known(GuardedForm { guard, form }) => {
                    let values = values.with_settled(term, form);
                    self.and(guard, |this| this.test(test, &values, bias))?
                }
                Case::Unknown(guard) => guard & self.unknown(bias),
            };
            formulas.push(formula);
        }
        Ok(Formula::any(formulas))
    }

    /// A case distinction on `term`, good for `test` only, if one is known.
    fn cases(&self, term: &Num, test: &Test, values: &Values) -> Limited<Option<Vec<Case>>> {
        let cases = match term {
            Num::Count(needle, of)
                if needle.len() > 1
                    && let Some(row) = self.row(of, values) =>
            {
                self.count_cases(needle, &row)?
            }
            Num::Runs(counted, of) if let Some(row) = self.row(of, values) => {
                self.run_count_cases(counted, &row)?
            }
            // To whether a constant divides a polynomial, a value is as good as its remainder.
            Num::Value { .. }
                if let Test::Divides(divisor, num) = test
                    && num.is_polynomial()
                    && let Some(cases) = self.remainder_cases(term, divisor, values) =>
            {
                cases
            }
            Num::Binary(Binary::Remainder, numeral, modulus)
                if let Some(cases) = self.remainder_cases(numeral, modulus, values) =>
            {
                cases
            }
            Num::Binary(Binary::Gcd, a, b)
                if let Some(primes) = &self.primes
                    && let Some(a) = self.linear(a, values)
                    && let Some(b) = self.linear(b, values) =>
            {
                gcd_cases(&a, &b, primes)
            }
            Num::Binary(Binary::Root(_) | Binary::Log(_), ..)
                if let Some(points) = self.inverse_points(term, values) =>
            {
                curve_cases(points)
            }
            _ => return Ok(self.curve_points(term, values).map(curve_cases)),
        };
        Ok(Some(cases))
    }

    /// How often `needle` occurs in `row`.
    fn count_cases(&self, needle: &[Symbol], row: &Row) -> Limited<Vec<Case>> {
        let mut cases = Vec::new();
        for ending in row.run(0, |read, symbol| find(needle, read, symbol), self.budget)? {
            cases.push(Case::known(ending.guard, ending.weight));
        }
        Ok(cases)
    }

    /// How many runs of `row` count. On a block of one letter the machine gains nothing, and on
    /// any other it comes to rest.
    fn run_count_cases(&self, counted: &CountedRuns, row: &Row) -> Limited<Vec<Case>> {
        let step = |state, symbol| counted.step(state, symbol);
        let mut cases = Vec::new();
        for ending in row.run(CountedRuns::START, step, self.budget)? {
            let last = Linear::from(i128::from(counted.counts_last_run(ending.state)));
            cases.push(Case::known(ending.guard, ending.weight + last));
        }
        Ok(cases)
    }

    /// A test that no case distinction makes linear. `terms` are its unsettled ones.
    fn nonlinear_test(
        &mut self,
        test: &Test,
        terms: &[&Num],
        values: &Values,
        bias: Bias,
    ) -> Limited<Formula> {
        if let Some(sparse) = self.sparse_by_slow_term(test, terms, values)? {
            return Ok(self.sparse_test(sparse, bias));
        }
        match test {
            Test::Prime(num) if let Some(tested) = self.linear(num, values) => {
                Ok(self.prime(tested, bias))
            }
            Test::Divides(divisor, num)
                if let Some(d) = self.linear(divisor, values)
                    && let Some(n) = self.linear(num, values) =>
            {
                Ok(self.divides(d, n, bias))
            }
            Test::Zero(num) if let Some(numerals) = self.numeral_sum(num, values) => {
                let is_zero = has_sign(&numerals.sum, SoughtSign::Zero, self.budget)?;
                Ok(numerals.is_defined & is_zero)
            }
            Test::NonNegative(num) if let Some(numerals) = self.numeral_sum(num, values) => {
                let is_natural = has_sign(&numerals.sum, SoughtSign::NonNegative, self.budget)?;
                Ok(numerals.is_defined & is_natural)
            }
            Test::NonNegative(_) => {
                for term in terms {
                    if let Some(rising) = self.rising(term, values) {
                        return self.by_rising(test, rising, values, bias);
                    }
                }
                self.by_small_operands(test, terms, values, bias)
            }
            _ => self.by_small_operands(test, terms, values, bias),
        }
    }

    /// `tested` is prime.
    fn prime(&mut self, tested: Linear, bias: Bias) -> Formula {
        let known = self.primes.iter().flatten();
        let is_known = Formula::any(known.map(|p| Formula::equal(tested.clone(), p.clone())));
        let set = Sparse::Primes;
        is_known | self.sparse_test(SparseTest { set, tested }, bias)
    }

    /// `d` divides `n`. That is exact where d is 1 or n is less than 3d, and unknown where n is
    /// more or either is negative.
    fn divides(&mut self, d: Linear, n: Linear, bias: Bias) -> Formula {
        let multiples = (0..=2).map(|times| Formula::equal(d.clone() * times, n.clone()));
        let surely = Formula::equal(d.clone(), 1) | Formula::any(multiples);
        let is_far = Formula::at_least(n.clone(), d.clone() * 3) & Formula::at_least(d.clone(), 1);
        let is_open = is_far | Formula::less(d, 0) | Formula::less(n, 0);
        surely | (is_open & self.unknown(bias))
    }

    /// For a term such as n² or n!, a new variable and what is known of it: the first values, and
    /// that it then rises by at least 1 with each step.
    fn rising<'n>(&mut self, term: &'n Num, values: &Values) -> Option<RisingTerm<'n>> {
        let (function, argument) = term.as_curve()?;
        if !is_increasing(&function, RISES_FROM) {
            return None;
        }
        let argument = self.natural(argument, values)?;
        let value = self.fresh();

        let from = RISES_FROM as i64;
        let lead = i128::from(function.at(from)?) - i128::from(from);
        let mut early = Vec::new();
        for n in 0..from {
            let is_at_n = Formula::equal(argument.clone(), i128::from(n));
            let has_value = Formula::equal(Linear::var(value), i128::from(function.at(n)?));
            early.push(is_at_n & has_value);
        }
        let is_late = Formula::at_least(argument.clone(), i128::from(from));
        let keeps_lead = Formula::at_least(Linear::var(value), argument + lead);
        let facts = Formula::any(early) | (is_late & keeps_lead);
        Some(RisingTerm { term, value, facts })
    }

    /// `test` is surely true if it is for every value that the term may have, and possibly true if
    /// it is for some.
    fn by_rising(
        &mut self,
        test: &Test,
        RisingTerm { term, value, facts }: RisingTerm<'_>,
        values: &Values,
        bias: Bias,
    ) -> Limited<Formula> {
        let holds = self.test(test, &values.with_settled(term, Linear::var(value)), bias)?;
        self.is_exact = false;
        Ok(match bias {
            Bias::Under => !Formula::exists(value, facts & !holds),
            Bias::Over => Formula::exists(value, facts & holds),
        })
    }

    /// `num` as a sum of powers, if it is a constant plus multiples of `val`s in one base.
    fn numeral_sum(&self, num: &Num, values: &Values) -> Option<NumeralSum> {
        let mut numerals = Vec::new();
        let form = num.linear(&mut |leaf| {
            let Num::Value { digits, base, of } = leaf else {
                return self.leaf(leaf, values);
            };
            let var = FIRST_NUMERAL + numerals.len();
            numerals.push(PumpedNumeral {
                row: self.row(of, values)?,
                digits: digits.clone(),
                base: *base,
            });
            Some(Linear::var(var))
        })?;
        let mut bases = numerals.iter().map(|numeral| numeral.base);
        let base = bases.all_equal_value().ok()?;
        if form.terms().iter().any(|&(var, _)| var < FIRST_NUMERAL) {
            return None;
        }

        let mut sum = Sum::new(base, form.constant());
        let mut is_defined = Formula::from(true);
        for (PumpedNumeral { row, digits, .. }, var) in numerals.iter().zip(FIRST_NUMERAL..) {
            let non_digits = row.count(|symbol| digits[symbol as usize].is_none());
            is_defined = is_defined & Formula::zero(non_digits);
            sum.add_numeral(form.coefficient(var), row, digits)?;
        }
        Some(NumeralSum { sum, is_defined })
    }
}

/// The terms of `test` that are not settled, outer ones first.
fn unsettled_terms<'t>(test: &'t Test, values: &Values) -> Vec<&'t Num> {
    let mut terms = Vec::new();
    for num in test.numbers() {
        num.visit(&mut |term| terms.push(term));
    }
    terms.retain(|term| values.settled_form(term).is_none());
    terms
}

/// A curve is known at `points`, and nowhere else.
fn curve_cases(points: Vec<GuardedForm>) -> Vec<Case> {
    let elsewhere = !Formula::any(points.iter().map(|point| point.guard.clone()));
    let mut cases: Vec<Case> = points.into_iter().map(Case::Known).collect();
    cases.push(Case::Unknown(elsewhere));
    cases
}
