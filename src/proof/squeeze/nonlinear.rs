//! Tests that are not linear, and what is known of primes.

use num_integer::Integer;

use super::bounds::Bounds;
use super::counters::{Memory, STEPS_PER_MOVE};
use super::numbers::LARGEST_MODULUS;
use super::tagged::Tagged;
use super::values::Value;
use crate::base::Limited;
use crate::notation::setbuilder::{Binary, Condition, Interval, Num, SetBuilder, Test};
use crate::presburger::{Connective, Linear};

/// A sieve needs as many states as the product of its primes, which is kept below this.
const LARGEST_SIEVE: i64 = 20_000;

/// A leaf of a test that has a linear form, and so can have a register.
struct Followed {
    leaf: Num,
    form: Linear,
}

impl Tagged<'_> {
    /// A register for each leaf, and the test itself on their ranges or on their remainders.
    pub(super) fn nonlinear(&mut self, test: &Test) -> Limited<Bounds> {
        let followed = self.follow_leaves(test);
        if let Some((leaf, ceiling)) = self.leaf_to_split(&followed) {
            return self.by_values(test, leaf, ceiling);
        }
        let mut registers = Vec::new();
        for Followed { leaf, form } in &followed {
            let memory = match period_of_test(test, leaf) {
                Some(period) => Memory::Modulo(period),
                None => Memory::Within(self.precision as i128),
            };
            registers.push((form.clone(), memory));
        }
        if self.are_too_many_states(&registers) {
            return Ok(self.unknown());
        }
        self.run_registers(&registers, &|ranges| {
            test.charged_truth(self.budget, |leaf: &Num| {
                let range = match followed.iter().position(|known| known.leaf == *leaf) {
                    Some(register) => ranges[register].clone(),
                    None => self.range_without_register(leaf),
                };
                Some(range)
            })
        })
    }

    /// Whether the steps that are left could not even visit each combination of the values of
    /// registers that follow different pieces of the pattern, and so vary freely.
    fn are_too_many_states(&self, registers: &[(Linear, Memory)]) -> bool {
        let mut tags = Vec::new();
        let mut states: u64 = 1;
        for (form, memory) in registers {
            if let ([(feature, _)], Memory::Within(reach)) = (form.terms(), memory)
                && !tags.contains(&self.features[*feature].tag)
            {
                tags.push(self.features[*feature].tag);
                states = states.saturating_mul(*reach as u64);
            }
        }
        states.saturating_mul(STEPS_PER_MOVE as u64) > self.budget.steps_left()
    }

    /// Whether `test` has one leaf and asks only for its remainder, so that one register will do.
    pub(super) fn is_about_one_remainder(&mut self, test: &Test) -> bool {
        let leaves = leaves_of(test);
        let [leaf] = &leaves[..] else {
            return false;
        };
        let is_split = test.cases().is_some();
        is_split && period_of_test(test, leaf).is_some() && self.leaf(leaf).is_some()
    }

    fn follow_leaves(&mut self, test: &Test) -> Vec<Followed> {
        let mut followed = Vec::new();
        for leaf in leaves_of(test) {
            if let Some(form) = self.leaf(&leaf) {
                followed.push(Followed { leaf, form });
            }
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

    /// A leaf that the set bounds by a constant within the precision, if another is not so bounded.
    fn leaf_to_split<'f>(&self, followed: &'f [Followed]) -> Option<(&'f Num, i64)> {
        let mut bounded = Vec::new();
        let varying = followed
            .iter()
            .filter(|known| known.form.as_constant().is_none());
        for Followed { leaf, .. } in varying.clone() {
            if let Some(Ok(ceiling)) = self.ceilings.of(leaf).map(i64::try_from)
                && ceiling <= self.precision as i64
            {
                bounded.push((leaf, ceiling));
            }
        }
        if bounded.len() == varying.count() {
            return None;
        }
        bounded.into_iter().min_by_key(|&(_, ceiling)| ceiling)
    }

    /// A case for each value of `leaf` up to `ceiling`, in which it is a constant. Nothing is claimed
    /// of larger values, so any ceiling is sound.
    fn by_values(&mut self, test: &Test, leaf: &Num, ceiling: i64) -> Limited<Bounds> {
        let small = self.join(Connective::Or, 0..=ceiling, |this, value| {
            let has_value = this.test(&Test::Zero(leaf.clone().minus(value)))?;
            let passes = this.test(&test.with_value(leaf, value))?;
            has_value.and(&passes, this.budget)
        })?;
        let is_small = self.test(&Test::NonNegative(Num::from(ceiling).minus(leaf.clone())))?;
        let may_be_large = self.not(&is_small)?.upper;
        self.note(|loose| loose.values_up_to = loose.values_up_to.max(Some(ceiling as usize)));
        Ok(Bounds {
            upper: small.upper.or(&may_be_large, self.budget)?,
            lower: small.lower,
        })
    }

    /// Takes from the upper bound of `prime(num)` the proper multiples of some primes. Any primes are
    /// sound, as no prime is such a multiple.
    pub(super) fn sieve(&mut self, num: &Num, mut bounds: Bounds) -> Limited<Bounds> {
        let primes = sieving_primes(self.builder);
        for &prime in &primes {
            let is_it = Condition::from(Test::Zero(num.clone().minus(prime)));
            let is_multiple = Condition::from(Test::Divides(prime.into(), num.clone()));
            let passes = self.condition(&Condition::Or(vec![is_it, is_multiple.negated()]))?;
            bounds.upper = bounds.upper.and(&passes.upper, self.budget)?;
        }
        self.note(|loose| loose.sieve = Some(primes.iter().product()));
        Ok(bounds)
    }
}

/// Each leaf of `test` once.
fn leaves_of(test: &Test) -> Vec<Num> {
    let mut leaves = Vec::new();
    for num in test.numbers() {
        // Evaluating meets the same leaves that judging will. The range itself is of no use.
        num.range(&mut |leaf: &Num| {
            if !leaves.contains(leaf) {
                leaves.push(leaf.clone());
            }
            Some(Interval::unknown())
        });
    }
    leaves
}

/// A modulus such that `test` is the same with the remainder of `leaf` in its place.
fn period_of_test(test: &Test, leaf: &Num) -> Option<i128> {
    if let Test::Divides(divisor, num) = test
        && let Some(modulus) = as_modulus(divisor, num)
    {
        return Some(modulus);
    }
    common_period(test.numbers(), leaf)
}

fn common_period<'n>(nums: impl IntoIterator<Item = &'n Num>, leaf: &Num) -> Option<i128> {
    let mut common = 1;
    for num in nums {
        common = common.lcm(&period(num, leaf)?);
    }
    (common <= LARGEST_MODULUS).then_some(common)
}

fn period(num: &Num, leaf: &Num) -> Option<i128> {
    match num {
        Num::Unary(_, inner) => period(inner, leaf),
        Num::Binary(operator, left, right) => {
            let of_parts = common_period([&**left, &**right], leaf);
            match operator {
                Binary::Remainder => of_parts.or(as_modulus(right, left)),
                Binary::Gcd => of_parts.or(as_modulus(right, left).or(as_modulus(left, right))),
                _ => of_parts,
            }
        }
        _ => (num != leaf).then_some(1),
    }
}

/// The constant `modulus`, if remainders by it may stand in for the leaves of `num`.
fn as_modulus(modulus: &Num, num: &Num) -> Option<i128> {
    let modulus = i128::from(modulus.as_constant()?);
    ((1..=LARGEST_MODULUS).contains(&modulus) && num.is_polynomial()).then_some(modulus)
}

/// The primes that may force a tested number to be composite: the factors of the moduli, multipliers
/// and bases that the language mentions; and the small ones, since p numbers such as n, n + 2 and
/// n + 4 can have every remainder by p between them.
fn sieving_primes(builder: &SetBuilder) -> Vec<i64> {
    let mut moduli = Vec::new();
    let mut prime_tests = 0;
    for condition in builder.sets().into_iter().flat_map(|set| &set.conditions) {
        visit_tests(condition, &mut |test| match test {
            Test::Divides(divisor, _) => moduli.extend(divisor.as_constant()),
            Test::Prime(_) => prime_tests += 1,
            _ => {}
        });
    }
    builder.visit(&mut |num| match num {
        Num::Binary(Binary::Remainder | Binary::Gcd | Binary::Multiply, left, right) => {
            moduli.extend(left.as_constant().or(right.as_constant()));
        }
        Num::Value { base, .. } => moduli.push(i64::from(*base)),
        _ => {}
    });
    moduli.retain(|&modulus| modulus != 0);
    moduli.sort_unstable();
    moduli.dedup();
    let mut primes = Vec::new();
    let mut product = 1;
    let mut candidate = 2;
    while product * candidate <= LARGEST_SIEVE {
        let is_wanted = candidate <= prime_tests.max(3)
            || moduli.iter().any(|modulus| modulus % candidate == 0);
        // The factors of a wanted number are wanted too, so this leaves the primes.
        if is_wanted && product.gcd(&candidate) == 1 {
            primes.push(candidate);
            product *= candidate;
        }
        candidate += 1;
    }
    primes
}

fn visit_tests(condition: &Condition, visit: &mut dyn FnMut(&Test)) {
    match condition {
        Condition::Test(test) => visit(test),
        Condition::Not(body) | Condition::Exists(_, body) | Condition::SomePart { body, .. } => {
            visit_tests(body, visit);
        }
        Condition::And(parts) | Condition::Or(parts) => {
            for part in parts {
                visit_tests(part, visit);
            }
        }
        Condition::Equal(..) | Condition::Has(..) | Condition::In(..) => {}
    }
}
