//! Products of two variables: the numbers p·q with p, q ≥ 2 are those above 1 that are not prime.

use super::{Bias, SparseTest, Translator, Values};
use crate::base::Limited;
use crate::notation::setbuilder::{Binary, Condition, Num, Test, Var, Vars};
use crate::presburger::{Formula, Linear, is_valid};
use crate::proof::sparse::Sparse;

/// "`tested` = p·q", where p and q are different variables on which `tested` does not depend.
struct Product<'c> {
    tested: &'c Num,
    factors: [Var; 2],
}

impl<'c> Product<'c> {
    fn of(condition: &'c Condition) -> Option<Self> {
        let Condition::Test(Test::Zero(Num::Binary(Binary::Subtract, a, b))) = condition else {
            return None;
        };
        for (product, tested) in [(a, b), (b, a)] {
            if let Num::Binary(Binary::Multiply, p, q) = &**product
                && let (&Num::Var(p), &Num::Var(q)) = (&**p, &**q)
                && p != q
                && tested.vars() & product.vars() == 0
            {
                let factors = [p, q];
                return Some(Self { tested, factors });
            }
        }
        None
    }

    fn vars(&self) -> Vars {
        1 << self.factors[0] | 1 << self.factors[1]
    }
}

impl Translator<'_> {
    /// As [`Self::exists`], if two of the variables `open` only say that a number is composite.
    pub(super) fn exists_factors(
        &mut self,
        open: Vars,
        conditions: &[&Condition],
        values: &Values,
        bias: Bias,
    ) -> Limited<Option<Formula>> {
        for (at, condition) in conditions.iter().enumerate() {
            let Some(product) = Product::of(condition) else {
                continue;
            };
            let mut others = conditions.to_vec();
            others.remove(at);
            let (guards, rest): (Vec<&Condition>, Vec<&Condition>) = others
                .iter()
                .partition(|other| other.vars() & product.vars() != 0);
            if product.vars() & !open == 0
                && let Some(tested) = self.linear(product.tested, values)
                && self.allows_just_proper_factors(&product, &guards)?
            {
                let exceeds_one = Formula::at_least(tested.clone(), 2);
                let set = Sparse::Primes;
                let is_prime = self.sparse_test(SparseTest { set, tested }, bias.flipped());
                let holds = self.exists(open & !product.vars(), &rest, values, bias)?;
                return Ok(Some(exceeds_one & !is_prime & holds));
            }
        }
        Ok(None)
    }

    /// Whether `guards` allow no factor below 2, and allow any two others in some order.
    fn allows_just_proper_factors(
        &mut self,
        product: &Product<'_>,
        guards: &[&Condition],
    ) -> Limited<bool> {
        if guards
            .iter()
            .any(|guard| guard.vars() & !product.vars() != 0)
        {
            return Ok(false);
        }
        let [p, q] = product.factors;
        let x = Linear::var(self.fresh());
        let y = Linear::var(self.fresh());
        let assign = |first: &Linear, second: &Linear| {
            Values::new(Vars::BITS as usize)
                .with_number(p, first.clone())
                .with_number(q, second.clone())
        };
        let may_pass = self.all(guards, &assign(&x, &y), Bias::Over)?;
        let passes = self.all(guards, &assign(&x, &y), Bias::Under)?
            | self.all(guards, &assign(&y, &x), Bias::Under)?;
        let are_proper = Formula::at_least(x, 2) & Formula::at_least(y, 2);
        let claim = may_pass.implies(are_proper.clone()) & are_proper.implies(passes);
        is_valid(&claim, self.budget)
    }
}
