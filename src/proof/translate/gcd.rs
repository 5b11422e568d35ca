//! The gcd of two multiples of primes.

use itertools::iproduct;
use num_integer::Integer;

use super::atoms::Case;
use crate::presburger::{Formula, Linear};

/// The gcd of `a` and `b` is known where they are equal, or are constant multiples of `primes`,
/// which are two variables with different primes as values.
pub(super) fn gcd_cases(a: &Linear, b: &Linear, primes: &[Linear; 2]) -> Vec<Case> {
    let mut guards = vec![Formula::equal(a.clone(), b.clone()) & Formula::at_least(a.clone(), 0)];
    let mut cases = vec![Case::known(guards[0].clone(), a.clone())];
    for (p, q) in iproduct!(primes, primes) {
        let s = likely_factor(a, p);
        let t = likely_factor(b, q);
        let common = s.gcd(&t);
        let mut guard =
            Formula::equal(a.clone(), p.clone() * s) & Formula::equal(b.clone(), q.clone() * t);
        let gcd = if p == q {
            p.clone() * common
        } else {
            // Without `common`, s and t are coprime. So s·p and t·q share another factor only if p
            // divides what is left of t, or q what is left of s; and a larger prime does not.
            guard = guard
                & Formula::less(Linear::from(t / common), p.clone())
                & Formula::less(Linear::from(s / common), q.clone());
            Linear::from(common)
        };
        guards.push(guard.clone());
        cases.push(Case::known(guard, gcd));
    }
    cases.push(Case::Unknown(!Formula::any(guards)));
    cases
}

/// A positive s for which `form` may be s · `prime`. It is only a guess, which the guard tests.
fn likely_factor(form: &Linear, prime: &Linear) -> i128 {
    match prime.terms() {
        &[(var, _)] => form.coefficient(var).max(1),
        _ => 1,
    }
}
