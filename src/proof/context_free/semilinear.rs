//! Sets of vectors of natural numbers. A *linear set* is a *base* plus any sum of its *periods*,
//! and a *semilinear* set is a union of finitely many.
//!
//! Every operation is exact. The tests that simplify a set may miss a chance to, which only leaves
//! the same set written at greater length.

use std::iter::zip;

use crate::base::{Budget, Exceeded, Limited};
use crate::presburger::{Formula, Linear, Var};

/// No entry is larger, so that forms made of them are modest.
const LARGEST_ENTRY: u64 = 1 << 36;
/// Each period is a quantifier, and formulas are walked by recursion.
const MOST_PERIODS: usize = 200;
/// How many partial sums are tried, to write a vector as a sum of periods.
const MOST_PARTIAL_SUMS: u64 = 200;
/// Charged for each vector that is made, besides its entries.
const STEPS_PER_VECTOR: usize = 25;

pub(super) type CountVector = Vec<u64>;

/// Invariant: the periods are sorted, and none is zero.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct LinearSet {
    base: CountVector,
    periods: Vec<CountVector>,
}

/// The default is the empty set.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Semilinear {
    parts: Vec<LinearSet>,
}

impl Semilinear {
    pub fn point(base: CountVector) -> Self {
        let periods = Vec::new();
        let parts = vec![LinearSet { base, periods }];
        Self { parts }
    }

    pub fn is_empty(&self) -> bool {
        self.parts.is_empty()
    }

    pub fn include(&mut self, other: Self, budget: &Budget) -> Limited<()> {
        if self.is_empty() {
            *self = other;
            return Ok(());
        }
        for part in other.parts {
            self.insert(part, budget)?;
        }
        Ok(())
    }

    /// The sums of a vector of each set.
    pub fn plus(&self, other: &Self, budget: &Budget) -> Limited<Self> {
        let mut sums = Self::default();
        for a in &self.parts {
            for b in &other.parts {
                let periods = [a.periods.as_slice(), &b.periods].concat();
                let sum = LinearSet::new(added(&a.base, &b.base)?, periods, budget)?;
                sums.insert(sum, budget)?;
            }
        }
        Ok(sums)
    }

    /// The sums of a vector of this set and any number of vectors of `repeated`.
    pub fn plus_any(&self, repeated: &Self, budget: &Budget) -> Limited<Self> {
        let mut sums = self.clone();
        for LinearSet { base, periods } in &repeated.parts {
            // A part is used not at all, or once and then its base is one more period.
            let periods = [periods.as_slice(), std::slice::from_ref(base)].concat();
            let parts = vec![LinearSet::new(base.clone(), periods, budget)?];
            let with_part = sums.plus(&Self { parts }, budget)?;
            sums.include(with_part, budget)?;
        }
        Ok(sums)
    }

    /// Adds a part, and drops those that it makes needless.
    fn insert(&mut self, part: LinearSet, budget: &Budget) -> Limited<()> {
        let mut pending = vec![part];
        while let Some(mut part) = pending.pop() {
            if self.covers(&part, budget)? {
                continue;
            }
            while let Some(base) = self.lower_base(&part, budget)? {
                part.base = base;
            }
            let newcomer = Self { parts: vec![part] };
            for mut old in std::mem::take(&mut self.parts) {
                if newcomer.covers(&old, budget)? {
                    continue;
                }
                if let Some(base) = newcomer.lower_base(&old, budget)? {
                    old.base = base;
                    pending.push(old);
                } else {
                    self.parts.push(old);
                }
            }
            self.parts.extend(newcomer.parts);
        }
        self.parts.sort_unstable();
        Ok(())
    }

    /// If true, `part` is within this set.
    fn covers(&self, part: &LinearSet, budget: &Budget) -> Limited<bool> {
        for own in &self.parts {
            if own.covers(part, budget)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// A base one period lower, with which `part` gains only vectors of this set. What it gains are
    /// the sums that do without that period.
    fn lower_base(&self, part: &LinearSet, budget: &Budget) -> Limited<Option<CountVector>> {
        for (at, period) in part.periods.iter().enumerate() {
            let Some(base) = subtracted(&part.base, period, 1) else {
                continue;
            };
            budget.spend_product([STEPS_PER_VECTOR + base.len(), part.periods.len()])?;
            let mut periods = part.periods.clone();
            periods.remove(at);
            let gained = LinearSet { base, periods };
            if self.covers(&gained, budget)? {
                return Ok(Some(gained.base));
            }
        }
        Ok(None)
    }

    /// The vector of `entries` is in the set. Variables from `first_free` on are bound.
    pub fn has(&self, entries: &[Linear], first_free: Var) -> Formula {
        Formula::any(self.parts.iter().map(|part| part.has(entries, first_free)))
    }
}

impl LinearSet {
    /// Leaves out the periods that are sums of others.
    fn new(base: CountVector, mut given: Vec<CountVector>, budget: &Budget) -> Limited<Self> {
        budget.spend_product([STEPS_PER_VECTOR + base.len(), 1 + given.len()])?;
        // The terms of a sum sort before it.
        given.sort_unstable();
        given.dedup();
        let mut periods = Vec::new();
        for period in given {
            if !is_sum_of(&period, &periods, budget)? {
                periods.push(period);
            }
        }
        if periods.len() > MOST_PERIODS {
            return Err(Exceeded::Memory);
        }
        Ok(Self { base, periods })
    }

    /// If true, `other` is within this set.
    fn covers(&self, other: &Self, budget: &Budget) -> Limited<bool> {
        budget.spend(STEPS_PER_VECTOR + self.base.len())?;
        let Some(offset) = subtracted(&other.base, &self.base, 1) else {
            return Ok(false);
        };
        for vector in other.periods.iter().chain([&offset]) {
            if !is_sum_of(vector, &self.periods, budget)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn has(&self, entries: &[Linear], first_free: Var) -> Formula {
        let equations = entries.iter().enumerate().map(|(at, entry)| {
            let multiples = zip(first_free.., &self.periods)
                .map(|(times, period)| Linear::var(times) * i128::from(period[at]));
            let value = multiples.sum::<Linear>() + i128::from(self.base[at]);
            Formula::equal(entry.clone(), value)
        });
        let bound = first_free..first_free + self.periods.len();
        bound.fold(Formula::all(equations), |body, times| {
            Formula::exists(times, body)
        })
    }
}

/// If true, `vector` is a sum of any number of the sorted `periods`.
fn is_sum_of(vector: &CountVector, periods: &[CountVector], budget: &Budget) -> Limited<bool> {
    budget.spend(STEPS_PER_VECTOR + vector.len())?;
    if periods.binary_search(vector).is_ok() {
        return Ok(true);
    }
    let mut pending = vec![(vector.clone(), periods)];
    for _ in 0..MOST_PARTIAL_SUMS {
        let Some((rest, unused)) = pending.pop() else {
            break;
        };
        if rest.iter().all(|&entry| entry == 0) {
            return Ok(true);
        }
        let Some((period, others)) = unused.split_last() else {
            continue;
        };
        let quotients = zip(&rest, period).filter_map(|(entry, step)| entry.checked_div(*step));
        let most = quotients.min().unwrap_or(0);
        // An entry that no other period has must be used up by this one.
        let is_last_for = |at: usize| rest[at] > 0 && others.iter().all(|other| other[at] == 0);
        let fewest = if (0..rest.len()).any(is_last_for) {
            most
        } else {
            most.saturating_sub(MOST_PARTIAL_SUMS)
        };
        budget.spend_product([rest.len(), unused.len()])?;
        for times in fewest..=most {
            budget.spend(STEPS_PER_VECTOR + rest.len())?;
            pending.extend(subtracted(&rest, period, times).map(|less| (less, others)));
        }
    }
    Ok(false)
}

fn added(a: &[u64], b: &[u64]) -> Limited<CountVector> {
    let sum: CountVector = zip(a, b).map(|(x, y)| x + y).collect();
    if sum.iter().any(|&entry| entry > LARGEST_ENTRY) {
        return Err(Exceeded::Memory);
    }
    Ok(sum)
}

/// `a` less `times` times `b`, if no entry is negative.
fn subtracted(a: &[u64], b: &[u64], times: u64) -> Option<CountVector> {
    let differences = zip(a, b).map(|(x, y)| x.checked_sub(y.checked_mul(times)?));
    differences.collect()
}
