//! Constants beyond which a variable, a length, a count or a value settles some conditions.
//!
//! Interval arithmetic shows, for instance, that `m <= n, n < 40` fails whenever n is above 39, and
//! then that it also fails whenever m is. So only finitely many values of either matter.

use num_bigint::BigInt;

use super::integer::Int;
use super::range::Leaves;
use super::{Binary, Condition, Interval, Num, Pattern, Piece, Test, Truth};
use crate::base::{Budget, Limited};

/// No ceiling with more bits is looked for.
const MOST_BITS: usize = 4096;
/// Charged for each operation on ranges, on top of the size of its result.
const STEPS_PER_OPERATION: usize = 40;

/// Leaves, each with the greatest value that matters. Each of them always has a value.
#[derive(Clone, Default)]
pub(crate) struct Ceilings(Vec<(Num, BigInt)>);

impl Ceilings {
    /// These ceilings and more. Wherever the leaves are within these but not within the new ones,
    /// `condition` has the truth `beyond`.
    pub fn extended(&self, condition: &Condition, beyond: Truth, budget: &Budget) -> Limited<Self> {
        let mut open = Vec::new();
        collect_leaves(condition, &mut open);
        let mut ceilings = self.clone();
        loop {
            // One ceiling may lead to another, so the leaves are tried until none is new.
            let known = ceilings.0.len();
            for leaf in &open {
                if ceilings.of(leaf).is_none()
                    && let Some(ceiling) = ceilings.find(leaf, condition, beyond, budget)?
                {
                    ceilings.0.push((leaf.clone(), ceiling));
                }
            }
            if ceilings.0.len() == known {
                return Ok(ceilings);
            }
        }
    }

    pub fn of(&self, leaf: &Num) -> Option<&BigInt> {
        let (_, ceiling) = self.0.iter().find(|(known, _)| known == leaf)?;
        Some(ceiling)
    }

    pub fn leaves(&self) -> impl Iterator<Item = &Num> {
        self.0.iter().map(|(leaf, _)| leaf)
    }

    /// Ends between which `num` stays while the leaves are within their ceilings.
    pub fn ends(&self, num: &Num, budget: &Budget) -> Limited<Ends> {
        let mut ranges = Ranges::within(self);
        let range = num.range(&mut ranges);
        budget.spend(ranges.steps)?;
        Ok(Ends {
            least: range.as_ref().and_then(|range| range.low.as_big()),
            most: range.as_ref().and_then(|range| range.high.as_big()),
        })
    }

    /// A number above which `leaf` surely gives `condition` the truth `beyond`.
    fn find(
        &self,
        leaf: &Num,
        condition: &Condition,
        beyond: Truth,
        budget: &Budget,
    ) -> Limited<Option<BigInt>> {
        let is_ceiling = |ceiling: &BigInt| {
            let mut ranges = Ranges::within(self);
            ranges.raised = Some((leaf, ceiling + 1));
            let truth = ranges.truth(condition);
            budget.spend(ranges.steps).map(|()| truth == beyond)
        };
        let largest = BigInt::from(1) << MOST_BITS;
        if !is_ceiling(&largest)? {
            return Ok(None);
        }
        let mut too_low = BigInt::from(-1);
        let mut ceiling = BigInt::from(1);
        while !is_ceiling(&ceiling)? {
            too_low = ceiling.clone();
            ceiling *= 2;
        }
        while &ceiling - &too_low > BigInt::from(1) {
            let middle = (&ceiling + &too_low) / 2;
            if is_ceiling(&middle)? {
                ceiling = middle;
            } else {
                too_low = middle;
            }
        }
        Ok(Some(ceiling))
    }
}

/// The ends of a range. One that is `None` is open.
pub(crate) struct Ends {
    pub least: Option<BigInt>,
    pub most: Option<BigInt>,
}

/// The ranges of leaves under some ceilings, and the work done with them.
struct Ranges<'a> {
    ceilings: &'a Ceilings,
    /// A leaf that is supposed to be at least this large.
    raised: Option<(&'a Num, BigInt)>,
    steps: usize,
}

impl<'a> Ranges<'a> {
    fn within(ceilings: &'a Ceilings) -> Self {
        Self {
            ceilings,
            raised: None,
            steps: STEPS_PER_OPERATION,
        }
    }

    fn truth(&mut self, condition: &Condition) -> Truth {
        match condition {
            Condition::Test(test) => test.truth(self),
            Condition::Not(inner) => !self.truth(inner),
            Condition::And(parts) => {
                let truths = parts.iter().map(|part| self.truth(part));
                truths.min().unwrap_or(Truth::True)
            }
            Condition::Or(parts) => {
                let truths = parts.iter().map(|part| self.truth(part));
                truths.max().unwrap_or(Truth::False)
            }
            Condition::Equal(a, b) => same_length(a, b).truth(self).min(Truth::Unknown),
            _ => Truth::Unknown,
        }
    }

    fn length(&mut self, of: &Pattern) -> Option<Interval> {
        let mut total = Interval::point(0);
        for piece in &of.0 {
            let length = match piece {
                Piece::Letters(word) => Interval::point(word.len() as i64),
                Piece::Variable(used) => {
                    let known = self.known(&Num::Length(Pattern::variable(used.var)));
                    known.unwrap_or(Interval::at_least(0))
                }
                Piece::Power(body, exponent) => match (self.length(body), exponent.range(self)) {
                    (Some(once), Some(count)) => once.binary(Binary::Multiply, count.natural()?)?,
                    _ => Interval::unknown(),
                },
            };
            self.worked(0);
            total = total.binary(Binary::Add, length)?;
        }
        Some(total)
    }

    fn known(&mut self, leaf: &Num) -> Option<Interval> {
        self.steps += STEPS_PER_OPERATION + self.ceilings.0.len();
        if let Some((raised, least)) = &self.raised
            && *raised == leaf
        {
            return Some(Interval::new(least.clone().into(), Int::Infinity));
        }
        let ceiling = self.ceilings.of(leaf)?;
        Some(Interval::new(0.into(), ceiling.clone().into()))
    }
}

impl Leaves for Ranges<'_> {
    fn leaf(&mut self, num: &Num) -> Option<Interval> {
        if let Some(range) = self.known(num) {
            return Some(range);
        }
        Some(match num {
            Num::Length(of) => self.length(of).unwrap_or(Interval::unknown()),
            _ if always_has_value(num) => Interval::at_least(0),
            _ => Interval::unknown(),
        })
    }

    fn worked(&mut self, bits: u64) {
        let words = bits as usize / 64;
        let steps = STEPS_PER_OPERATION + words * words;
        self.steps = self.steps.saturating_add(steps);
    }
}

fn same_length(a: &Pattern, b: &Pattern) -> Test {
    Test::Zero(Num::Length(a.clone()).minus(Num::Length(b.clone())))
}

fn always_has_value(leaf: &Num) -> bool {
    let has_no_power = |of: &Pattern| !of.0.iter().any(|piece| matches!(piece, Piece::Power(..)));
    match leaf {
        Num::Var(_) => true,
        Num::Length(of) | Num::Count(_, of) => has_no_power(of),
        Num::Value { digits, of, .. } => has_no_power(of) && !digits.contains(&None),
        _ => false,
    }
}

/// The leaves that may get a ceiling. What stands under a quantifier is left out.
fn collect_leaves(condition: &Condition, leaves: &mut Vec<Num>) {
    match condition {
        Condition::Test(test) => {
            for num in test.numbers() {
                num.visit(&mut |part| note_leaf(part, leaves));
            }
        }
        Condition::Equal(a, b) => collect_leaves(&same_length(a, b).into(), leaves),
        Condition::Not(inner) => collect_leaves(inner, leaves),
        Condition::And(parts) | Condition::Or(parts) => {
            for part in parts {
                collect_leaves(part, leaves);
            }
        }
        _ => {}
    }
}

/// The length of a pattern stands for those of its variables.
fn note_leaf(num: &Num, leaves: &mut Vec<Num>) {
    let mut found = Vec::new();
    if let Num::Length(of) = num {
        for piece in &of.0 {
            if let Piece::Variable(used) = piece {
                found.push(Num::Length(Pattern::variable(used.var)));
            }
        }
    } else if always_has_value(num) {
        found.push(num.clone());
    }
    for leaf in found {
        if !leaves.contains(&leaf) {
            leaves.push(leaf);
        }
    }
}
