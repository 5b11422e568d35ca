//! Looking far ahead in one pass. A round of Moore's algorithm sees one symbol further, which is of
//! little use where only long words tell states apart.
//!
//! Each state chooses one move by the hashes alone, so equivalent states choose alike. Following the
//! choices gives it a path, which ends or runs into a cycle. Its new hash is the series
//! h₀ + h₁x + h₂x² + … of the hashes on that path, modulo a prime. On a cycle the series is
//! geometric and has a closed form, so a cycle and one that goes twice round get the same hashes.

use hashbrown::HashMap;

use crate::automata::{DEAD, Dfa, StateId};

/// The Mersenne prime 2⁶¹ − 1.
const PRIME: u64 = (1 << 61) - 1;
/// It generates all numbers modulo [`PRIME`], so xⁿ is not 1 for the length n of any cycle.
const X: u64 = 37;
/// In place of a series that is not known yet. Both are above [`PRIME`].
const UNSEEN: u64 = u64::MAX;
const ON_PATH: u64 = u64::MAX - 1;

/// Writes to `series` the hash of each state's path. O(m).
pub(super) fn look_ahead(dfa: &Dfa, hashes: &[u64], series: &mut [u64]) {
    let next = choices(dfa, hashes);
    let own = |state: StateId| hashes[state as usize] % PRIME;
    let mut cycles = Cycles::default();
    let mut path = Vec::new();
    series.fill(UNSEEN);
    for first in dfa.states() {
        let mut end = first;
        while end != DEAD && series[end as usize] == UNSEEN {
            series[end as usize] = ON_PATH;
            path.push(end);
            end = next[end as usize];
        }
        let mut rest = match series.get(end as usize) {
            // The path has ended, at `DEAD`.
            None => 0,
            Some(&ON_PATH) => {
                let cycle = path.iter().skip_while(|&&state| state != end);
                cycles.series(cycle.map(|&state| own(state)))
            }
            Some(&known) => known,
        };
        while let Some(state) = path.pop() {
            rest = sum(own(state), product(X, rest));
            series[state as usize] = rest;
        }
    }
}

/// For each state, the target of its first move that changes the hash, or [`DEAD`]. A move to the
/// hash 0 is passed over, since an equivalent state may lack it.
fn choices(dfa: &Dfa, hashes: &[u64]) -> Vec<StateId> {
    let mut choices = Vec::with_capacity(dfa.len());
    for (row, &own) in dfa.rows_from(0).zip(hashes) {
        let mut targets = row.iter().map(|step| step.target);
        let choice = targets.find(|&target| ![0, own].contains(&hashes[target as usize]));
        choices.push(choice.unwrap_or(DEAD));
    }
    choices
}

/// Sums series that repeat for ever.
#[derive(Default)]
struct Cycles {
    /// 1 ∕ (1 − xⁿ) by 1 − xⁿ, for each length n so far. Dividing is slow, and lengths are few.
    factors: HashMap<u64, u64>,
}

impl Cycles {
    /// The series whose terms are those of `period`, again and again.
    fn series(&mut self, period: impl Iterator<Item = u64>) -> u64 {
        let mut once = 0;
        let mut power = 1;
        for term in period {
            once = sum(once, product(term, power));
            power = product(power, X);
        }
        // With n terms in the period, this is 1 − xⁿ.
        let divisor = sum(1, PRIME - power);
        let factor = self.factors.entry(divisor);
        product(once, *factor.or_insert_with(|| inverse(divisor)))
    }
}

/// For numbers whose sum is below twice [`PRIME`].
#[inline]
fn sum(a: u64, b: u64) -> u64 {
    let whole = a + b;
    if whole >= PRIME { whole - PRIME } else { whole }
}

/// 2⁶¹ is 1 modulo [`PRIME`], so the bits from there on are added to the lower ones.
#[inline]
fn product(a: u64, b: u64) -> u64 {
    let whole = u128::from(a) * u128::from(b);
    sum(whole as u64 & PRIME, (whole >> 61) as u64)
}

/// By Fermat's little theorem, this is a to the power of p − 2.
fn inverse(a: u64) -> u64 {
    let mut result = 1;
    for bit in (0..61).rev() {
        result = product(result, result);
        if ((PRIME - 2) >> bit) & 1 == 1 {
            result = product(result, a);
        }
    }
    result
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_period_and_its_repetition_have_one_series() {
        let period = [5, PRIME - 1, 0, 1 << 60];
        let series = |times| Cycles::default().series(period.repeat(times).into_iter());
        assert_eq!([series(2), series(7)], [series(1); 2]);
        let unrolled = period.iter().rev();
        let unrolled = unrolled.fold(series(1), |rest, &term| sum(term, product(X, rest)));
        assert_eq!(unrolled, series(1));
    }
}
