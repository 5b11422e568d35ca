//! How far out a set-builder's constants may still change what it does.
//!
//! These are estimates, and no proof rests on them. They tell tests how far they must go.
//!
//! The *magnitude* of a number is its value with every minus read as a plus, and with one value for
//! all of its leaves. The arithmetic saturates.

use num_integer::Integer;

use super::integer::Int;
use super::{
    Binary, Condition, Expression, Interval, Num, Operation, Pattern, Piece, Set, SetBuilder, Test,
    Truth, Unary, Var, Vars, members,
};

/// Every leaf is taken to get at least this far, so that a steep curve shows several of its points.
const LEAST_LEAF: usize = 4;
/// A leaf from here on is beyond every bound that tests can reach.
const HUGE: i64 = 1 << 40;

impl SetBuilder {
    /// A count beyond its constants, and beyond what they multiply or exponentiate to.
    pub fn horizon(&self) -> usize {
        // The sets say nothing of how far a grammar must be tested.
        if self.has_grammar() {
            return usize::MAX;
        }
        let of_sets = self.language.horizon();
        let furthest = self.before_inverses(of_sets.max(self.period()));
        let mut tests = self.sets().into_iter().flat_map(Set::tests);
        // A star adds lengths up, and the sums of large ones have gaps up to about their product.
        if self.language.has_star() && tests.any(|test| test.threshold() > LEAST_LEAF) {
            return furthest.saturating_mul(furthest);
        }
        furthest
    }

    /// How far a count must go for its roots, logarithms and quotients to pass every constant.
    fn before_inverses(&self, furthest: usize) -> usize {
        let largest = self.constants().pop().unwrap_or(0).max(self.period());
        let mut needed = furthest;
        self.visit(&mut |num| {
            if matches!(num, Num::Binary(operator, ..) if operator.rounding().is_some()) {
                needed = needed.max(num.magnitude(largest));
            }
        });
        needed
    }

    /// The least common multiple of the constant moduli.
    fn period(&self) -> usize {
        let mut moduli = Vec::new();
        self.visit(&mut |num| {
            if let Num::Binary(Binary::Remainder, _, modulus) = num {
                moduli.push(&**modulus);
            }
        });
        for set in self.sets() {
            for test in set.tests() {
                if let Test::Divides(divisor, _) = test {
                    moduli.push(divisor);
                }
            }
        }
        let mut period: usize = 1;
        for modulus in moduli {
            let modulus = modulus.magnitude(0).max(1);
            period = (period / period.gcd(&modulus)).saturating_mul(modulus);
        }
        period
    }

    /// Whether a factor or a divisor may be a variable that is bounded. The language may then
    /// repeat with the product of all its values as its period, which no test reaches.
    pub fn may_hide_a_period(&self) -> bool {
        self.sets().into_iter().any(|set| {
            set.multiplies_variables() && set.conditions.iter().any(|part| part.may_bound(true))
        })
    }
}

impl Expression {
    fn horizon(&self) -> usize {
        let of_operands = self.operands().iter().map(Self::horizon);
        match self {
            Self::Set(set) => set.horizon(),
            Self::Operation(operation) if matches!(**operation, Operation::Concatenation(_)) => {
                of_operands.fold(0, usize::saturating_add)
            }
            Self::Union(_) | Self::Star(_) | Self::Operation(_) => of_operands.max().unwrap_or(0),
        }
    }

    pub fn has_star(&self) -> bool {
        match self {
            Self::Set(_) => false,
            Self::Union(parts) => parts.iter().any(Self::has_star),
            Self::Star(_) => true,
            Self::Operation(_) => self.operands().iter().any(Self::has_star),
        }
    }
}

impl Set {
    /// A constant in one comparison may bound a variable of another, as in `n <= 9, m = 2^n`. So
    /// the leaves of each condition are given the largest constant of the others.
    fn horizon(&self) -> usize {
        let tests = self.tests();
        let thresholds: Vec<usize> = tests.iter().map(|test| test.threshold()).collect();
        let leaf_besides = |own: Option<usize>| {
            let others = (0..tests.len()).filter(|&at| Some(at) != own);
            others.map(|at| thresholds[at]).fold(LEAST_LEAF, usize::max)
        };
        let any_leaf = leaf_besides(None);
        let mut furthest = self.pattern.magnitude(any_leaf).max(self.largest_bound());
        for (at, test) in tests.iter().enumerate() {
            let leaf = leaf_besides(Some(at));
            for num in test.numbers() {
                num.visit(&mut |part| furthest = furthest.max(part.magnitude(leaf)));
            }
        }
        for condition in &self.conditions {
            furthest = furthest.max(condition.longest_word(any_leaf));
        }
        furthest
    }

    /// The largest bound that follows from a chain, as in `k <= 6, j <= 2^k, n <= 2^j`.
    fn largest_bound(&self) -> usize {
        let tests = self.tests();
        let mut bounds = vec![0; self.variables];
        let mut bounded: Vars = 0;
        loop {
            let bounded_before = bounded;
            for test in &tests {
                let (Test::Zero(num) | Test::NonNegative(num)) = test else {
                    continue;
                };
                for var in members(num.vars() & !bounded) {
                    if test.bounds(var, bounded) {
                        let leaf = members(num.vars()).map(|other| bounds[other]).max();
                        bounds[var] = num.magnitude(leaf.unwrap_or(0));
                        bounded |= 1 << var;
                    }
                }
            }
            if bounded == bounded_before {
                return bounds.into_iter().max().unwrap_or(0);
            }
        }
    }

    /// The conditions that have no others in them.
    fn atoms(&self) -> Vec<&Condition> {
        let mut atoms = Vec::new();
        let mut pending: Vec<&Condition> = self.conditions.iter().rev().collect();
        while let Some(condition) = pending.pop() {
            match condition {
                Condition::Not(inner)
                | Condition::Exists(_, inner)
                | Condition::SomePart { body: inner, .. } => pending.push(inner),
                Condition::And(parts) | Condition::Or(parts) => pending.extend(parts.iter().rev()),
                Condition::Test(_)
                | Condition::Equal(..)
                | Condition::Has(..)
                | Condition::In(..) => {
                    atoms.push(condition);
                }
            }
        }
        atoms
    }

    /// All tests on numbers, however deep they stand.
    pub(super) fn tests(&self) -> Vec<&Test> {
        let mut tests = Vec::new();
        for atom in self.atoms() {
            if let Condition::Test(test) = atom {
                tests.push(test);
            }
        }
        tests
    }

    fn multiplies_variables(&self) -> bool {
        let varies = |num: &Num| num.vars() != 0;
        let is_division = |test: &&Test| matches!(test, Test::Divides(by, _) if varies(by));
        let is_product = |piece: &Piece| matches!(piece, Piece::Power(body, count) if body.vars() != 0 && varies(count));
        let mut found = self.tests().iter().any(is_division);
        found |= self.pattern.0.iter().any(is_product);
        self.visit(&mut |num| {
            found |= match num {
                Num::Binary(
                    Binary::Multiply | Binary::Gcd | Binary::Lcm | Binary::Choose,
                    a,
                    b,
                ) => varies(a) && varies(b),
                Num::Binary(Binary::Remainder | Binary::Divide(_), _, modulus) => varies(modulus),
                _ => false,
            };
        });
        found
    }
}

impl Condition {
    /// The largest magnitude of a pattern in it, or size of a regular language.
    fn longest_word(&self, leaf: usize) -> usize {
        match self {
            // The words in a test are leaves of its numbers.
            Self::Test(_) => 0,
            Self::Equal(left, right) | Self::Has(left, _, right) => {
                left.magnitude(leaf).max(right.magnitude(leaf))
            }
            Self::In(word, language) => word.magnitude(leaf).max(language.len()),
            Self::Not(inner) | Self::Exists(_, inner) => inner.longest_word(leaf),
            Self::And(parts) | Self::Or(parts) => {
                let lengths = parts.iter().map(|part| part.longest_word(leaf));
                lengths.max().unwrap_or(0)
            }
            Self::SomePart { whole, body, .. } => {
                whole.magnitude(leaf).max(body.longest_word(leaf))
            }
        }
    }

    /// Whether it may confine what matters of a leaf to a few values. Where it `must_hold`, a lower
    /// bound does not. Elsewhere it may, as in `n >= 40 or …`.
    fn may_bound(&self, must_hold: bool) -> bool {
        match self {
            Self::Test(test) => test.threshold() > 1 && test.may_bound(must_hold),
            Self::Exists(_, body) | Self::SomePart { body, .. } => body.may_bound(true),
            Self::And(parts) => parts.iter().any(|part| part.may_bound(must_hold)),
            Self::Or(parts) => parts.iter().any(|part| part.may_bound(false)),
            Self::Not(inner) => inner.may_bound(false),
            Self::Equal(..) | Self::Has(..) | Self::In(..) => false,
        }
    }
}

impl Test {
    /// The constant that a comparison is with. Other tests have none.
    fn threshold(&self) -> usize {
        match self {
            Self::Zero(num) | Self::NonNegative(num) => num.magnitude(0),
            Self::Divides(..) | Self::Prime(_) => 0,
        }
    }

    /// Whether it fails for a huge `var` while the variables that are `bounded` are small.
    fn bounds(&self, var: Var, bounded: Vars) -> bool {
        let mut range = |leaf: &Num| {
            Some(if leaf.vars() >> var & 1 == 1 {
                Interval::at_least(HUGE)
            } else if leaf.vars() & !bounded == 0 {
                Interval::point(1)
            } else {
                Interval::at_least(0)
            })
        };
        self.truth(&mut range) == Truth::False
    }

    /// Whether it is settled once its leaves are all huge.
    fn may_bound(&self, must_hold: bool) -> bool {
        match self.truth(&mut |_: &Num| Some(Interval::at_least(HUGE))) {
            Truth::False => true,
            Truth::True => !must_hold,
            Truth::Unknown => false,
        }
    }
}

impl Pattern {
    /// The same for its length.
    pub(super) fn magnitude(&self, leaf: usize) -> usize {
        let lengths = self.0.iter().map(|piece| match piece {
            Piece::Letters(word) => word.len(),
            Piece::Variable(_) => leaf,
            Piece::Power(body, count) => body.magnitude(leaf).saturating_mul(count.magnitude(leaf)),
        });
        lengths.fold(0, usize::saturating_add)
    }
}

impl Num {
    pub(super) fn magnitude(&self, leaf: usize) -> usize {
        match self {
            Self::Constant(value) => saturated(value),
            Self::Var(_) => leaf,
            Self::Length(of) | Self::Value { of, .. } => of.magnitude(leaf),
            Self::Runs(counted, of) => of.magnitude(leaf).saturating_mul(counted.0.len()),
            Self::Count(needle, of) => of.magnitude(leaf).saturating_mul(needle.len()),
            Self::Unary(operator, inner) => {
                let inner = inner.magnitude(leaf);
                // Both sequences have overflowed long before their hundredth terms.
                let index = Int::from(inner.min(100) as i64);
                match operator {
                    Unary::Abs => inner,
                    Unary::Factorial => saturated(&index.factorial()),
                    Unary::Fibonacci => saturated(&index.fibonacci()),
                }
            }
            Self::Binary(operator, left, right) => {
                let left = left.magnitude(leaf);
                let right = right.magnitude(leaf);
                match operator {
                    Binary::Add | Binary::Subtract => left.saturating_add(right),
                    Binary::Multiply => left.saturating_mul(right),
                    Binary::Remainder | Binary::Gcd => left.max(right),
                    Binary::Min | Binary::Max => left.max(right),
                    Binary::Lcm | Binary::Choose | Binary::Divide(_) => left.saturating_mul(right),
                    // What matters is how far the operand must go for the result to get so far.
                    Binary::Root(_) => left.saturating_pow(right.min(64) as u32),
                    Binary::Log(_) => right.saturating_pow(left.min(64) as u32),
                    Binary::Power => left.saturating_pow(right.min(64) as u32),
                }
            }
        }
    }
}

fn saturated(value: &Int) -> usize {
    let size = value.as_small().map(i64::unsigned_abs);
    size.and_then(|size| usize::try_from(size).ok())
        .unwrap_or(usize::MAX)
}
