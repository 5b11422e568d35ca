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
use super::values::FeatureKind;
use crate::automata::Symbol;
use crate::base::Limited;
use crate::minimize::Minimal;
use crate::notation::setbuilder::{Binary, Num, Test};
use crate::presburger::{Connective, Formula, Linear};

/// Charged for each test, since splitting one into cases can give very many.
const STEPS_PER_TEST: usize = 1000;

/// A form's numbers are remainders by its modulus, so up to this one they fit into 64 bits.
pub(super) const LARGEST_MODULUS: i128 = u32::MAX as i128;

impl Tagged<'_> {
    pub(super) fn test(&mut self, test: &Test) -> Limited<Bounds> {
        self.budget.spend(STEPS_PER_TEST)?;
        self.by_itself(|this| {
            let arithmetic = this.arithmetic(test)?;
            let bounds = arithmetic.and(&this.has_digits(test)?, this.budget)?;
            match test {
                Test::Prime(num) if !bounds.is_exact() => this.sieve(num, bounds),
                _ => Ok(bounds),
            }
        })
    }

    /// The bounds of `test` where each of its numerals has a value.
    fn arithmetic(&mut self, test: &Test) -> Limited<Bounds> {
        if self.is_about_one_remainder(test) {
            self.nonlinear(test)
        } else if let Some(cases) = test.cases() {
            self.condition(&cases)
        } else if let Some(formula) = test.formula(&mut |leaf| self.leaf(leaf)) {
            self.formula(&formula)
        } else {
            self.nonlinear(test)
        }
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
            registers.push((form.clone(), memory));
            sum = Num::Var(0);
        } else {
            sum = Num::from(form.constant() as i64);
            for &(feature, coefficient) in form.terms() {
                let register = Num::Var(registers.len());
                let term = Num::from(coefficient as i64).binary(Binary::Multiply, register);
                sum = sum.binary(Binary::Add, term);
                registers.push((Linear::var(feature), memory));
            }
        }
        let test = test_of(sum);
        self.run_registers(&registers, &|ranges| {
            test.truth(&mut |leaf: &Num| match leaf {
                Num::Var(register) => Some(ranges[*register].clone()),
                _ => None,
            })
        })
    }
}
