//! Tests on numbers, over tagged letters: which registers a test needs, and what they remember.
//!
//! The machine in `counters` gives a range that holds each register's true value, and interval
//! arithmetic answers "true" or "false" only if that is so throughout the ranges. Hence the choices
//! here affect only how tight the bounds are, except for that of remainders, which is argued where
//! it is made.

use itertools::Itertools;

use super::bounds::Bounds;
use super::counters::Memory;
use super::tagged::Tagged;
use super::values::{FeatureKind, Value};
use crate::automata::Symbol;
use crate::base::Limited;
use crate::minimize::Minimal;
use crate::notation::setbuilder::{Binary, Condition, Interval, Num, Test};
use crate::presburger::{Connective, Formula, Linear};

/// Charged for each test, since splitting one into cases can give very many.
const STEPS_PER_TEST: usize = 1000;

/// A form's numbers are remainders by its modulus, so up to this one they fit into 64 bits.
const LARGEST_MODULUS: i128 = u32::MAX as i128;

/// The leaves of a test that have linear forms. Register i holds `forms[i]`, which is `leaves[i]`.
struct Followed {
    leaves: Vec<Num>,
    forms: Vec<Linear>,
    /// Whether the test has no other leaves.
    is_complete: bool,
}

impl Tagged<'_> {
    pub(super) fn test(&mut self, test: &Test) -> Limited<Bounds> {
        self.budget.spend(STEPS_PER_TEST)?;
        let arithmetic = if let Some(cases) = test.cases() {
            self.condition(&cases)?
        } else if let Some(formula) = test.formula(&mut |leaf| self.leaf(leaf)) {
            self.formula(&formula)?
        } else {
            self.nonlinear(test)?
        };
        let has_digits = self.has_digits(test)?;
        let mut bounds = arithmetic.and(&has_digits, self.budget)?;
        if let Test::Prime(num) = test {
            // Every prime passes the sieve, so the upper bound loses no word that it must keep.
            let sieve =
                Condition::And(vec![no_proper_multiple(num, 2), no_proper_multiple(num, 3)]);
            let sieved = self.condition(&sieve)?;
            bounds.upper = bounds.upper.and(&sieved.upper, self.budget)?;
        }
        Ok(bounds)
    }

    /// The tagged words on which each numeral in `test` is of digits only. Elsewhere it fails.
    pub(super) fn has_digits(&mut self, test: &Test) -> Limited<Bounds> {
        let mut numerals = Vec::new();
        for num in test.numbers() {
            num.visit(&mut |part| {
                if let Num::Value { digits, of, .. } = part {
                    numerals.push((digits, of));
                }
            });
        }
        self.join(Connective::And, numerals, |this, (digits, of)| {
            let letters = digits.iter().positions(Option::is_some);
            let digits_only = Minimal::over(digits.len(), letters.map(|at| at as Symbol), true);
            this.is_in(of, &digits_only)
        })
    }

    /// The bounds of a formula in the features.
    pub(super) fn formula(&mut self, formula: &Formula) -> Limited<Bounds> {
        match formula {
            Formula::Not(inner) => {
                let inner = self.formula(inner)?;
                self.not(&inner)
            }
            Formula::And(parts) => self.join(Connective::And, parts, Self::formula),
            Formula::Or(parts) => self.join(Connective::Or, parts, Self::formula),
            Formula::Zero(form) if form.is_modest() => {
                self.atom(form, self.memory_to_compare(form), &Test::Zero)
            }
            Formula::NonNegative(form) if form.is_modest() => {
                self.atom(form, self.memory_to_compare(form), &Test::NonNegative)
            }
            // The remainder of a linear form depends only on the remainders of its terms.
            Formula::Divides(modulus, form) if *modulus <= LARGEST_MODULUS => {
                let divides = |num| Test::Divides(Num::from(*modulus as i64), num);
                self.atom(form, Memory::Modulo(*modulus), &divides)
            }
            // A quantifier, or numbers that could overflow a register.
            _ => Ok(self.unknown()),
        }
    }

    /// Enough to follow `form` for `precision` beyond its constant. Numerals need more room, so
    /// that a register that has passed the bound stays beyond it when a digit is appended.
    fn memory_to_compare(&self, form: &Linear) -> Memory {
        let mut bound = self.precision as i128 + form.constant().abs();
        for &(feature, coefficient) in form.terms() {
            if let FeatureKind::Value { base, .. } = self.features[feature].kind {
                bound += base * coefficient.abs();
            }
        }
        Memory::Within(bound)
    }

    /// The bounds of the test that `test_of` makes of `form`, whose numbers must fit into 64 bits.
    fn atom(
        &self,
        form: &Linear,
        memory: Memory,
        test_of: &dyn Fn(Num) -> Test,
    ) -> Limited<Bounds> {
        // In `sum`, variable i is register i.
        let mut registers = Vec::new();
        let mut sum;
        if self.fits_one_register(form) {
            registers.push(form.clone());
            sum = Num::Var(0);
        } else {
            sum = Num::from(form.constant() as i64);
            for &(feature, coefficient) in form.terms() {
                let register = Num::Var(registers.len());
                let term = Num::from(coefficient as i64).binary(Binary::Multiply, register);
                sum = sum.binary(Binary::Add, term);
                registers.push(Linear::var(feature));
            }
        }
        let test = test_of(sum);
        self.run_registers(&registers, memory, &|ranges| {
            test.truth(&mut |leaf: &Num| match leaf {
                Num::Var(register) => Some(ranges[*register].clone()),
                _ => None,
            })
        })
    }

    /// A register for each leaf, and the test itself on their ranges or on their remainders.
    fn nonlinear(&mut self, test: &Test) -> Limited<Bounds> {
        let followed = self.follow_leaves(test);
        // Remainders may stand in for values only in a polynomial, all of whose leaves are
        // followed, and of which only the remainder is asked.
        let memory = match test {
            Test::Divides(divisor, num)
                if let Some(modulus @ 1..) = divisor.as_constant()
                    && followed.is_complete
                    && num.is_polynomial() =>
            {
                Memory::Modulo(modulus.into())
            }
            _ => Memory::Within(self.precision as i128),
        };
        self.run_registers(&followed.forms, memory, &|ranges| {
            test.charged_truth(self.budget, |leaf: &Num| {
                match followed.leaves.iter().position(|known| known == leaf) {
                    Some(register) => Some(ranges[register].clone()),
                    None => Some(self.range_without_register(leaf)),
                }
            })
        })
    }

    fn follow_leaves(&mut self, test: &Test) -> Followed {
        let mut followed = Followed {
            leaves: Vec::new(),
            forms: Vec::new(),
            is_complete: true,
        };
        let mut note = |leaf: &Num| {
            match self.leaf(leaf) {
                None => followed.is_complete = false,
                Some(_) if followed.leaves.contains(leaf) => {}
                Some(form) => {
                    followed.leaves.push(leaf.clone());
                    followed.forms.push(form);
                }
            }
            Some(Interval::unknown())
        };
        for num in test.numbers() {
            // Evaluating meets the same leaves that judging will. The range itself is of no use.
            num.range(&mut note);
        }
        followed
    }

    /// All that `leaf` could be: unless more is known, any natural number, or none.
    fn range_without_register(&self, leaf: &Num) -> Interval {
        match leaf {
            Num::Var(var) if let Some(Value::Beyond(range)) = &self.values[*var] => range.clone(),
            _ => Interval::unknown(),
        }
    }
}

/// `num` is `prime` itself, or no multiple of it.
fn no_proper_multiple(num: &Num, prime: i64) -> Condition {
    let is_it = Condition::from(Test::Zero(num.clone().minus(prime)));
    let is_multiple = Condition::from(Test::Divides(prime.into(), num.clone()));
    Condition::Or(vec![is_it, is_multiple.negated()])
}
