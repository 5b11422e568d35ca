//! Which conditions a finite memory can check, judged by their form alone.
//!
//! A condition is *checkable* if each variable has finitely many regular classes of values, such
//! that the classes alone decide it. (Such relations are called recognizable.) A class of numbers
//! is regular if it is periodic from some point on. "And", "or", "not" and "exists" keep this.
//!
//! A number is *periodic* if having a value, and each of its remainders by each constant, are
//! checkable. It is *tame* if each comparison with a constant is too. So n − m is periodic and not
//! tame, while n·m + 2ⁿ is tame.

use num_bigint::Sign;

use crate::base::{Budget, Limited};
use crate::notation::setbuilder::{
    Binary, Ceilings, Condition, Num, Pattern, Piece, Test, Truth, Var, Vars, members,
};

/// Charged for each part of a condition or of a number that is looked at.
const STEPS_PER_PART: usize = 200;

/// What is known of a number. Each kind includes those after it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Regularity {
    Unknown,
    Periodic,
    Tame,
    /// Tame, with finitely many values.
    Finite,
}

use Regularity::{Finite, Periodic, Tame, Unknown};

/// A leaf with a ceiling is tame, so its finitely many values can be taken one by one, and in each
/// case it is a constant.
pub(super) struct Scope<'a> {
    ceilings: Ceilings,
    /// The variables with finitely many values.
    pub bounded: Vars,
    budget: &'a Budget,
}

impl<'a> Scope<'a> {
    pub fn new(ceilings: Ceilings, budget: &'a Budget) -> Self {
        let mut bounded = 0;
        for leaf in ceilings.leaves() {
            if matches!(leaf, Num::Var(_) | Num::Length(_)) {
                bounded |= leaf.vars();
            }
        }
        Self {
            ceilings,
            bounded,
            budget,
        }
    }

    fn is_fixed(&self, vars: Vars) -> bool {
        vars & !self.bounded == 0
    }

    /// Whether no ceiling speaks of `var`, so that a quantifier may give it a new meaning.
    fn is_fresh(&self, var: Var) -> bool {
        self.ceilings
            .leaves()
            .all(|leaf| leaf.vars() >> var & 1 == 0)
    }

    fn can_check(&self, condition: &Condition) -> Limited<bool> {
        self.budget.spend(STEPS_PER_PART)?;
        if self.is_fixed(condition.vars()) {
            return Ok(true);
        }
        Ok(match condition {
            Condition::Test(test) => self.can_test(test)?,
            Condition::In(word, _) => self.can_read(word)?,
            // A fixed word has finitely many parts, and is part of a regular set of words.
            Condition::Equal(a, b) | Condition::Has(a, _, b) => {
                let has_fixed_side = self.is_fixed(a.vars()) || self.is_fixed(b.vars());
                has_fixed_side && self.can_read(a)? && self.can_read(b)?
            }
            Condition::Not(inner) => self.can_check(inner)?,
            Condition::And(parts) => self.can_check_parts(condition, parts, Truth::False)?,
            Condition::Or(parts) => self.can_check_parts(condition, parts, Truth::True)?,
            Condition::SomePart {
                var, whole, body, ..
            } => self.is_fresh(*var) && self.can_read(whole)? && self.can_check(body)?,
            Condition::Exists(..) => {
                let mut vars = 0;
                let mut body = condition;
                while let Condition::Exists(var, inner) = body {
                    vars |= 1 << var;
                    body = inner;
                }
                members(vars).all(|var| self.is_fresh(var))
                    && self.can_check_exists(vars, &body.conjuncts())?
            }
        })
    }

    /// Beyond its own ceilings `whole` has the truth `beyond`, so only the values within matter.
    fn can_check_parts(
        &self,
        whole: &Condition,
        parts: &[Condition],
        beyond: Truth,
    ) -> Limited<bool> {
        let ceilings = self.ceilings.extended(whole, beyond, self.budget)?;
        let within = Self::new(ceilings, self.budget);
        all(parts, |part| within.can_check(part))
    }

    /// Whether it is checkable that some numbers `vars` meet all of `conditions`.
    pub fn can_check_exists(&self, vars: Vars, conditions: &[&Condition]) -> Limited<bool> {
        let vars = vars & !self.bounded;
        for group in groups(vars, conditions) {
            if !all(&group, |part| self.can_check(part))? && !self.is_linear_in_one(vars, &group)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Whether `conditions` are linear in `vars` and in one tame number without them. The values
    /// of that number which they allow are defined in Presburger arithmetic, and so are periodic
    /// from some point on.
    fn is_linear_in_one(&self, vars: Vars, conditions: &[&Condition]) -> Limited<bool> {
        let mut others = Vec::new();
        for condition in conditions {
            if !self.is_linear_condition(condition, vars, &mut others) {
                return Ok(false);
            }
        }
        others.dedup();
        Ok(others.len() <= 1 && all(&others, |num| Ok(self.number(num)? >= Tame))?)
    }

    fn is_linear_condition<'c>(
        &self,
        condition: &'c Condition,
        vars: Vars,
        others: &mut Vec<&'c Num>,
    ) -> bool {
        match condition {
            Condition::Test(Test::Zero(num) | Test::NonNegative(num)) => {
                self.is_linear(num, vars, others)
            }
            Condition::Test(Test::Divides(divisor, num)) => {
                self.is_fixed(divisor.vars()) && self.is_linear(num, vars, others)
            }
            Condition::Not(inner) => self.is_linear_condition(inner, vars, others),
            Condition::And(parts) | Condition::Or(parts) => parts
                .iter()
                .all(|part| self.is_linear_condition(part, vars, others)),
            _ => false,
        }
    }

    /// Whether `num` is linear in `vars` and in numbers without them, which it adds to `others`.
    fn is_linear<'c>(&self, num: &'c Num, vars: Vars, others: &mut Vec<&'c Num>) -> bool {
        match num {
            _ if self.is_fixed(num.vars()) => true,
            Num::Binary(Binary::Add | Binary::Subtract, left, right) => {
                self.is_linear(left, vars, others) && self.is_linear(right, vars, others)
            }
            Num::Binary(Binary::Multiply, left, right)
                if self.is_fixed(left.vars()) || self.is_fixed(right.vars()) =>
            {
                self.is_linear(left, vars, others) && self.is_linear(right, vars, others)
            }
            _ if num.vars() & vars == 0 => {
                others.push(num);
                true
            }
            _ => matches!(num, Num::Var(_)),
        }
    }

    fn can_test(&self, test: &Test) -> Limited<bool> {
        Ok(match test {
            Test::Zero(num) | Test::NonNegative(num) => self.number(num)? >= Tame,
            Test::Prime(num) => self.number(num)? == Finite,
            Test::Divides(divisor, num) => {
                let [of_divisor, of_num] = [self.number(divisor)?, self.number(num)?];
                // A constant other than 0 has finitely many divisors, and every number divides 0.
                let is_divisor_of_constant = of_num == Finite && of_divisor >= Tame;
                is_divisor_of_constant || self.remainder(of_num, of_divisor, divisor)? >= Tame
            }
        })
    }

    /// Whether it is checkable that `pattern` spells a word of any given regular language. What a
    /// word does to a DFA is one of finitely many maps, and the powers of a map are periodic.
    fn can_read(&self, pattern: &Pattern) -> Limited<bool> {
        all(&pattern.0, |piece| match piece {
            Piece::Power(body, count) => Ok(self.can_read(body)? && self.number(count)? >= Tame),
            Piece::Letters(_) | Piece::Variable(_) => Ok(true),
        })
    }

    fn number(&self, num: &Num) -> Limited<Regularity> {
        self.budget.spend(STEPS_PER_PART)?;
        if self.is_fixed(num.vars()) || self.ceilings.of(num).is_some() {
            return Ok(Finite);
        }
        Ok(match num {
            Num::Constant(_) => Finite,
            Num::Var(_) => Tame,
            Num::Length(of) | Num::Count(_, of) | Num::Runs(_, of) | Num::Value { of, .. } => {
                if self.can_read(of)? {
                    Tame
                } else {
                    Unknown
                }
            }
            // |n|, n! and fib(n) pass each constant for good, and their remainders come to repeat.
            Num::Unary(_, inner) => match self.number(inner)? {
                Periodic => Unknown,
                other => other,
            },
            Num::Binary(operator, left, right) => self.operation(*operator, left, right)?,
        })
    }

    fn operation(&self, operator: Binary, left: &Num, right: &Num) -> Limited<Regularity> {
        let [of_left, of_right] = [self.number(left)?, self.number(right)?];
        let weaker = of_left.min(of_right);
        Ok(match operator {
            _ if weaker == Finite => Finite,
            Binary::Add | Binary::Subtract => {
                let may_cancel = [of_left, of_right] == [Tame, Tame]
                    && self.pull_opposite_ways(operator, left, right)?;
                if may_cancel { Periodic } else { weaker }
            }
            // A product is small only if both factors are, or one is 0.
            Binary::Multiply => weaker,
            Binary::Power if of_right >= Tame => weaker,
            Binary::Power => Unknown,
            // Beyond a constant, it is that constant or the other number.
            Binary::Min | Binary::Max if weaker == Tame && of_left != of_right => Tame,
            Binary::Divide(_) if of_right == Finite => of_left,
            Binary::Min | Binary::Max | Binary::Lcm | Binary::Choose => Unknown,
            Binary::Divide(_) | Binary::Root(_) | Binary::Log(_) => Unknown,
            Binary::Remainder => self.remainder(of_left, of_right, right)?,
            Binary::Gcd => {
                let by_right = self.remainder(of_left, of_right, right)?;
                by_right.max(self.remainder(of_right, of_left, left)?)
            }
        })
    }

    /// Whether one term of a sum or difference may go up without end while the other takes it down.
    fn pull_opposite_ways(&self, operator: Binary, left: &Num, right: &Num) -> Limited<bool> {
        let left = self.ceilings.ends(left, self.budget)?;
        let right = self.ceilings.ends(right, self.budget)?;
        let (has_least, has_most) = match operator {
            Binary::Add => (right.least.is_some(), right.most.is_some()),
            _ => (right.most.is_some(), right.least.is_some()),
        };
        let both_rise = left.least.is_some() && has_least;
        let both_fall = left.most.is_some() && has_most;
        Ok(!both_rise && !both_fall)
    }

    /// What is known of a number's remainder by `modulus`, and of its gcd with it.
    fn remainder(
        &self,
        of_num: Regularity,
        of_modulus: Regularity,
        modulus: &Num,
    ) -> Limited<Regularity> {
        if of_modulus != Finite || of_num == Unknown {
            return Ok(Unknown);
        }
        let least = self.ceilings.ends(modulus, self.budget)?.least;
        if least.is_some_and(|least| least.sign() == Sign::Plus) {
            return Ok(Finite);
        }
        // The modulus may be 0, which leaves the number or its absolute value.
        Ok(if of_num >= Tame { of_num } else { Unknown })
    }
}

fn all<T>(items: &[T], mut passes: impl FnMut(&T) -> Limited<bool>) -> Limited<bool> {
    for item in items {
        if !passes(item)? {
            return Ok(false);
        }
    }
    Ok(true)
}

/// The conditions in groups, no two of which share one of `vars`.
fn groups<'c>(vars: Vars, conditions: &[&'c Condition]) -> Vec<Vec<&'c Condition>> {
    let mut groups: Vec<(Vars, Vec<&Condition>)> = Vec::new();
    for &condition in conditions {
        let own = condition.vars() & vars;
        let mut mentioned = own;
        let mut group = vec![condition];
        for (theirs, linked) in groups.extract_if(.., |(theirs, _)| *theirs & own != 0) {
            mentioned |= theirs;
            group.extend(linked);
        }
        groups.push((mentioned, group));
    }
    groups.into_iter().map(|(_, group)| group).collect()
}
