//! Tests on numbers, and number variables that the pattern does not fix, over tagged letters.

use itertools::Itertools;

use super::counters::{Feature, Kind, Memory};
use super::{Bounds, Tagged, Value};
use crate::automata::{DEAD, Dfa, Symbol};
use crate::base::Limited;
use crate::minimize::{Minimal, minimize};
use crate::notation::setbuilder::{Binary, Condition, Interval, Num, Pattern, Test, Var};
use crate::presburger::{Formula, Linear, simplify};

/// In a formula, variables from here on are quantified numbers, and those below are features.
const QUANTIFIED: Var = 1 << 20;

impl Tagged<'_> {
    fn weight(&mut self, of: &Pattern, letter: Option<Symbol>) -> Option<Linear> {
        let values = self.values.clone();
        let mut exponent = |exponent: &Num| match exponent {
            Num::Var(var) if let Some(Value::Number(form)) = &values[*var] => Some(form.clone()),
            _ => Some(i128::from(exponent.as_constant().filter(|&count| count >= 0)?).into()),
        };
        let mut variable = |used: &_| {
            let view = self.view(used)?;
            let map = view
                .map
                .iter()
                .map(|&image| letter.is_some_and(|letter| letter != image).into())
                .collect();
            Some(self.feature(Feature {
                tag: view.tag,
                map,
                kind: Kind::Count(vec![0]),
            }))
        };
        of.weight(letter, &mut variable, &mut exponent)
    }

    /// A variable, length, count or value as a form in the features, or anything else as a constant.
    fn leaf(&mut self, num: &Num) -> Option<Linear> {
        match num {
            Num::Var(var) => self.values[*var].clone().and_then(|value| {
                if let Value::Number(form) = value {
                    Some(form)
                } else {
                    None
                }
            }),
            Num::Length(of) => self.weight(of, None),
            Num::Count(needle, of) if needle.len() == 1 => self.weight(of, Some(needle[0])),
            Num::Count(needle, of) => {
                let view = self.view(of.as_use()?)?;
                let needle = if view.reversed {
                    needle.iter().rev().copied().collect()
                } else {
                    needle.clone()
                };
                Some(self.feature(Feature {
                    tag: view.tag,
                    map: view.map,
                    kind: Kind::Count(needle),
                }))
            }
            Num::Value { digits, base, of } => {
                let view = self.view(of.as_use()?)?;
                let map = view
                    .map
                    .iter()
                    .map(|&image| digits[image as usize].unwrap_or(0))
                    .collect();
                Some(self.feature(Feature {
                    tag: view.tag,
                    map,
                    kind: Kind::Value {
                        base: (*base).into(),
                        reversed: view.reversed,
                    },
                }))
            }
            Num::Constant(_) => None,
            _ => {
                let mut constant = |leaf: &Num| {
                    Some(Interval::point(
                        self.leaf(leaf)?.as_constant()?.try_into().ok()?,
                    ))
                };
                Some(i128::from(num.range(&mut constant)?.as_small()?).into())
            }
        }
    }

    /// The tagged words on which every value in `test` is of digits only. Elsewhere the test fails.
    fn has_digits(&mut self, test: &Test) -> Limited<Bounds> {
        let mut numerals = Vec::new();
        test.numbers().for_each(|num| {
            num.visit(&mut |part| {
                numerals.extend(if let Num::Value { digits, of, .. } = part {
                    Some((digits, of))
                } else {
                    None
                })
            })
        });
        self.join(true, numerals, |this, (digits, of)| {
            this.is_in(
                of,
                &Minimal::over(
                    digits.len(),
                    digits
                        .iter()
                        .positions(Option::is_some)
                        .map(|at| at as Symbol),
                    true,
                ),
            )
        })
    }

    pub(super) fn test(&mut self, test: &Test) -> Limited<Bounds> {
        self.budget.spend(1000)?;
        let bounds = match test.cases() {
            Some(cases) => self.condition(&cases),
            None => match test.formula(&mut |leaf| self.leaf(leaf)) {
                Some(formula) => self.formula(&formula),
                None => self.nonlinear(test),
            },
        }?;
        let bounds = bounds.and(&self.has_digits(test)?, self.budget)?;
        let Test::Prime(num) = test else {
            return Ok(bounds);
        };
        // However large it is, a prime is no proper multiple of 2 or of 3.
        let sieve = |prime: i64| {
            Condition::Or(vec![
                Test::Zero(num.clone().minus(prime)).into(),
                Condition::from(Test::Divides(prime.into(), num.clone())).negated(),
            ])
        };
        Ok(Bounds {
            upper: bounds.upper.and(
                &self
                    .condition(&Condition::And(vec![sieve(2), sieve(3)]))?
                    .upper,
                self.budget,
            )?,
            ..bounds
        })
    }

    pub(super) fn formula(&mut self, formula: &Formula) -> Limited<Bounds> {
        let (form, test): (&Linear, &dyn Fn(Num) -> Test) = match formula {
            Formula::Not(inner) => return self.formula(inner).and_then(|inner| self.not(&inner)),
            Formula::And(parts) => return self.join(true, parts, Self::formula),
            Formula::Or(parts) => return self.join(false, parts, Self::formula),
            Formula::Zero(form) if form.is_modest() => (form, &Test::Zero),
            Formula::NonNegative(form) if form.is_modest() => (form, &Test::NonNegative),
            Formula::Divides(modulus @ ..=0xffff_ffff, form) => {
                (form, &|num| Test::Divides((*modulus as i64).into(), num))
            }
            _ => return Ok(self.unknown()),
        };
        // A register that has passed the bound must stay beyond it when a digit is appended.
        let values = form.terms().iter().filter_map(|term| {
            if let Kind::Value { base, .. } = self.features[term.0].kind {
                Some(base * term.1.abs())
            } else {
                None
            }
        });
        let within =
            Memory::Within(self.precision as i128 + form.constant().abs() + values.sum::<i128>());
        let memory = if let Formula::Divides(modulus, _) = formula {
            Memory::Modulo(*modulus)
        } else {
            within
        };
        let (registers, sum) = if self.fits_one_register(form) {
            (vec![form.clone()], Num::Var(0))
        } else {
            let term = |(at, term): (usize, &(Var, i128))| {
                Num::from(term.1 as i64).binary(Binary::Multiply, Num::Var(at))
            };
            let sum = form
                .terms()
                .iter()
                .enumerate()
                .map(term)
                .fold(Num::from(form.constant() as i64), |sum, term| {
                    sum.binary(Binary::Add, term)
                });
            (
                form.terms()
                    .iter()
                    .map(|term| Linear::var(term.0))
                    .collect(),
                sum,
            )
        };
        let test = test(sum);
        self.machine(&registers, memory, |ranges| {
            test.truth(&mut |leaf: &Num| {
                if let Num::Var(at) = leaf {
                    Some(ranges[*at].clone())
                } else {
                    None
                }
            })
        })
    }

    /// A register for each leaf, and the test itself on their ranges, or on their remainders if those decide it.
    fn nonlinear(&mut self, test: &Test) -> Limited<Bounds> {
        let (mut leaves, mut registers, mut is_followed) = (Vec::new(), Vec::new(), true);
        let mut note = |leaf: &Num| {
            match self.leaf(leaf) {
                Some(form) if !leaves.contains(leaf) => {
                    leaves.push(leaf.clone());
                    registers.push(form);
                }
                form => is_followed &= form.is_some(),
            }
            Some(Interval::unknown())
        };
        test.numbers().for_each(|num| drop(num.range(&mut note)));
        let memory = match test {
            Test::Divides(divisor, num)
                if let Some(modulus @ 1..) = divisor.as_constant()
                    && is_followed
                    && num.is_polynomial() =>
            {
                Memory::Modulo(modulus.into())
            }
            _ => Memory::Within(self.precision as i128),
        };
        self.machine(&registers, memory, |ranges| {
            test.truth(
                &mut |leaf: &Num| match (leaves.iter().position(|known| known == leaf), leaf) {
                    (Some(at), _) => Some(ranges[at].clone()),
                    (_, Num::Var(var)) if let Some(Value::Beyond(range)) = &self.values[*var] => {
                        Some(range.clone())
                    }
                    _ => Some(Interval::unknown()),
                },
            )
        })
    }

    /// A linear condition as a formula in the features and in the quantified variables.
    fn linear(&mut self, condition: &Condition) -> Option<Formula> {
        self.budget.spend(1000).ok()?;
        match condition {
            Condition::Not(inner) => Some(!self.linear(inner)?),
            Condition::And(parts) => parts
                .iter()
                .map(|part| self.linear(part))
                .collect::<Option<Vec<_>>>()
                .map(Formula::all),
            Condition::Or(parts) => parts
                .iter()
                .map(|part| self.linear(part))
                .collect::<Option<Vec<_>>>()
                .map(Formula::any),
            Condition::Exists(var, body) => self.quantified(&[*var], &[body]),
            Condition::Test(test) if self.has_digits(test).ok()?.lower != self.shape => None,
            Condition::Test(test) => match test.cases() {
                Some(cases) => self.linear(&cases),
                None => test.formula(&mut |leaf| self.leaf(leaf)),
            },
            _ => None,
        }
    }

    fn quantified(&mut self, vars: &[Var], conditions: &[&Condition]) -> Option<Formula> {
        vars.iter()
            .for_each(|&var| self.values[var] = Some(Value::Number(Linear::var(QUANTIFIED + var))));
        let parts = conditions
            .iter()
            .map(|condition| self.linear(condition))
            .collect::<Option<Vec<_>>>();
        vars.iter().for_each(|&var| self.values[var] = None);
        Some(vars.iter().fold(Formula::all(parts?), |body, var| {
            Formula::exists(QUANTIFIED + var, body)
        }))
    }

    /// Some values of `vars` meet all of `conditions`.
    pub(super) fn exists(&mut self, vars: &[Var], conditions: &[&Condition]) -> Limited<Bounds> {
        let is_involved =
            |condition: &&Condition| vars.iter().any(|var| condition.vars() >> var & 1 == 1);
        let (involved, others): (Vec<&Condition>, Vec<&Condition>) =
            conditions.iter().copied().partition(is_involved);
        let outside = self.join(true, others, Self::condition)?;
        let Some((&var, rest)) = vars.split_first().filter(|_| !outside.upper.is_empty()) else {
            return Ok(outside);
        };
        let eliminated = self
            .quantified(vars, &involved)
            .map(|formula| simplify(&formula, self.budget))
            .transpose()?;
        let inside = if let Some(formula) =
            eliminated.filter(|formula| vars.iter().all(|var| !formula.mentions(QUANTIFIED + var)))
        {
            self.formula(&formula)?
        } else if let Some((of, numerals)) = self.powers_of_the_base(var, &involved)? {
            self.is_in(of, &numerals)?
        } else {
            let tried = (0..=self.precision as i128).map(|value| Value::Number(value.into()));
            self.join(
                false,
                tried.chain([Value::Beyond(Interval::at_least(self.precision as i64 + 1))]),
                |this, value| {
                    this.values[var] = Some(value);
                    let bounds = this.exists(rest, &involved);
                    this.values[var] = None;
                    bounds
                },
            )?
        };
        outside.and(&inside, self.budget)
    }

    /// For `val(x, B) = bⁿ` where b is Bᵏ, the numerals that x can be: a 1, then zeros in groups of k.
    fn powers_of_the_base<'c>(
        &self,
        n: Var,
        conditions: &[&'c Condition],
    ) -> Limited<Option<(&'c Pattern, Minimal)>> {
        let [Condition::Test(Test::Zero(Num::Binary(Binary::Subtract, a, b)))] = conditions else {
            return Ok(None);
        };
        for (value, power) in [(&**a, &**b), (b, a)] {
            if let (Num::Value { digits, base, of }, Num::Binary(Binary::Power, b, exponent)) =
                (value, power)
                && **exponent == Num::Var(n)
                && of.vars() >> n & 1 == 0
                && let Some(k) = (1..32).find(|&k| {
                    b.as_constant()
                        .is_some_and(|b| i64::from(*base).checked_pow(k) == Some(b))
                })
            {
                // The state is the number of zeros after the 1, modulo k.
                let step = |&zeros: &u32, symbol: Symbol| match (zeros, digits[symbol as usize]?) {
                    (DEAD, 0) => Some(DEAD),
                    (DEAD, 1) => Some(0),
                    (_, digit) => (digit == 0).then(|| (zeros + 1) % k),
                };
                return Ok(Some((
                    of,
                    minimize(
                        &Dfa::explore(digits.len(), DEAD, step, |&zeros| zeros == 0, self.budget)?
                            .0,
                    ),
                )));
            }
        }
        Ok(None)
    }
}
