//! Walks over the tree: finding its variables, numbers and tests, and replacing parts of numbers.

use super::{Binary, Condition, Expression, Num, Pattern, Piece, Set, SetBuilder, Test, Vars};
use crate::base::width::saturated;

impl SetBuilder {
    /// The sets, in the order in which they are written.
    pub fn sets(&self) -> Vec<&Set> {
        let mut sets: Vec<&Set> = Vec::new();
        let mut pending = vec![&self.language];
        while let Some(language) = pending.pop() {
            match language {
                Expression::Set(set) => sets.push(set),
                Expression::Union(parts) => pending.extend(parts.iter().rev()),
                Expression::Star(inner) => pending.push(inner),
                Expression::Operation(_) => pending.extend(language.operands().iter().rev()),
            }
        }
        sets
    }

    /// Whether some test in some set passes `is_sought`.
    pub fn has_test(&self, is_sought: &dyn Fn(&Test) -> bool) -> bool {
        let mut conditions = self.sets().into_iter().flat_map(|set| &set.conditions);
        conditions.any(|condition| condition.has_test(is_sought))
    }

    /// Calls `visit` on every number in every set.
    pub fn visit<'a>(&'a self, visit: &mut dyn FnMut(&'a Num)) {
        for set in self.sets() {
            set.visit(visit);
        }
    }

    /// The absolute values of the constants, in order and each once.
    pub fn constants(&self) -> Vec<usize> {
        let mut constants = Vec::new();
        self.visit(&mut |num| {
            if let Some(value) = num.as_constant() {
                constants.push(saturated(value.unsigned_abs()));
            }
        });
        constants.sort_unstable();
        constants.dedup();
        constants
    }
}

impl Set {
    /// Calls `visit` on every number in the set, outer ones first.
    pub fn visit<'a>(&'a self, visit: &mut dyn FnMut(&'a Num)) {
        self.pattern.visit(visit);
        for condition in &self.conditions {
            condition.visit(visit);
        }
    }
}

impl Pattern {
    /// The word variables, and the variables of the exponents.
    pub fn vars(&self) -> Vars {
        self.0.iter().fold(0, |vars, piece| vars | piece.vars())
    }

    /// Calls `visit` on every number in the exponents.
    pub fn visit<'a>(&'a self, visit: &mut dyn FnMut(&'a Num)) {
        for piece in &self.0 {
            if let Piece::Power(body, exponent) = piece {
                body.visit(visit);
                exponent.visit(visit);
            }
        }
    }
}

impl Piece {
    pub fn vars(&self) -> Vars {
        match self {
            Self::Letters(_) => 0,
            Self::Variable(used) => 1 << used.var,
            Self::Power(body, exponent) => body.vars() | exponent.vars(),
        }
    }
}

impl Num {
    pub fn has_operator(&self, sought: Binary) -> bool {
        let mut found = false;
        self.visit(&mut |part| {
            found |= matches!(part, Self::Binary(operator, ..) if *operator == sought);
        });
        found
    }

    pub fn vars(&self) -> Vars {
        match self {
            Self::Constant(_) => 0,
            Self::Var(var) => 1 << var,
            Self::Unary(_, inner) => inner.vars(),
            Self::Binary(_, left, right) => left.vars() | right.vars(),
            Self::Length(of) | Self::Count(_, of) | Self::Runs(_, of) | Self::Value { of, .. } => {
                of.vars()
            }
        }
    }

    /// Calls `visit` on the number and then on every number in it, those in its words too.
    pub fn visit<'a>(&'a self, visit: &mut dyn FnMut(&'a Num)) {
        visit(self);
        match self {
            Self::Constant(_) | Self::Var(_) => {}
            Self::Unary(_, inner) => inner.visit(visit),
            Self::Binary(_, left, right) => {
                left.visit(visit);
                right.visit(visit);
            }
            Self::Length(of) | Self::Count(_, of) | Self::Runs(_, of) | Self::Value { of, .. } => {
                of.visit(visit)
            }
        }
    }

    /// The number with each outermost part replaced for which `replace` has a replacement. Words
    /// are not entered.
    pub fn replace(&self, replace: &dyn Fn(&Self) -> Option<Self>) -> Self {
        if let Some(replacement) = replace(self) {
            return replacement;
        }
        match self {
            Self::Unary(operator, inner) => {
                Self::Unary(*operator, Box::new(inner.replace(replace)))
            }
            Self::Binary(operator, left, right) => {
                let left = left.replace(replace);
                let right = right.replace(replace);
                left.binary(*operator, right)
            }
            leaf => leaf.clone(),
        }
    }
}

impl Test {
    /// The one or two numbers that are tested.
    pub fn numbers(&self) -> impl Iterator<Item = &Num> {
        let (first, second) = match self {
            Self::Zero(num) | Self::NonNegative(num) | Self::Prime(num) => (num, None),
            Self::Divides(divisor, num) => (divisor, Some(num)),
        };
        std::iter::once(first).chain(second)
    }

    /// The same test on the numbers that `change` makes of this one's.
    pub fn map(&self, change: impl Fn(&Num) -> Num) -> Self {
        match self {
            Self::Zero(num) => Self::Zero(change(num)),
            Self::NonNegative(num) => Self::NonNegative(change(num)),
            Self::Divides(divisor, num) => Self::Divides(change(divisor), change(num)),
            Self::Prime(num) => Self::Prime(change(num)),
        }
    }
}

impl Condition {
    /// The conditions that must all hold for this one to.
    pub fn conjuncts(&self) -> Vec<&Self> {
        match self {
            Self::And(parts) => parts.iter().flat_map(Self::conjuncts).collect(),
            _ => vec![self],
        }
    }

    /// Whether some test in it passes `is_sought`.
    pub fn has_test(&self, is_sought: &dyn Fn(&Test) -> bool) -> bool {
        match self {
            Self::Test(test) => is_sought(test),
            Self::Not(inner) | Self::Exists(_, inner) | Self::SomePart { body: inner, .. } => {
                inner.has_test(is_sought)
            }
            Self::And(parts) | Self::Or(parts) => parts.iter().any(|part| part.has_test(is_sought)),
            Self::Equal(..) | Self::Has(..) | Self::In(..) => false,
        }
    }

    /// The free variables.
    pub fn vars(&self) -> Vars {
        match self {
            Self::Test(test) => test.numbers().fold(0, |vars, num| vars | num.vars()),
            Self::Equal(left, right) | Self::Has(left, _, right) => left.vars() | right.vars(),
            Self::In(word, _) => word.vars(),
            Self::Not(inner) => inner.vars(),
            Self::And(parts) | Self::Or(parts) => Self::vars_of_all(parts),
            Self::SomePart {
                var, whole, body, ..
            } => whole.vars() | (body.vars() & !(1 << var)),
            Self::Exists(var, body) => body.vars() & !(1 << var),
        }
    }

    /// The variables that are free in any of `conditions`.
    pub(super) fn vars_of_all(conditions: &[Self]) -> Vars {
        conditions.iter().fold(0, |vars, part| vars | part.vars())
    }

    /// The variables of the `exists` in it.
    fn quantified(&self) -> Vars {
        match self {
            Self::Exists(var, body) => 1 << var | body.quantified(),
            Self::Not(inner) | Self::SomePart { body: inner, .. } => inner.quantified(),
            Self::And(parts) | Self::Or(parts) => {
                parts.iter().fold(0, |vars, part| vars | part.quantified())
            }
            Self::Test(_) | Self::Equal(..) | Self::Has(..) | Self::In(..) => 0,
        }
    }

    /// For each of `conditions`, whether no other has an `exists` with a variable that one of its
    /// own has. Only then may its quantifiers be moved out: writing out the values of a word
    /// copies them, and each copy has a value of its own.
    pub(super) fn have_own_quantifiers(conditions: &[Self]) -> Vec<bool> {
        let each: Vec<Vars> = conditions.iter().map(Self::quantified).collect();
        let mut seen = 0;
        let mut shared = 0;
        for vars in &each {
            shared |= seen & vars;
            seen |= vars;
        }
        each.iter().map(|vars| vars & shared == 0).collect()
    }

    /// Calls `visit` on every number in the condition, outer ones first.
    pub fn visit<'a>(&'a self, visit: &mut dyn FnMut(&'a Num)) {
        match self {
            Self::Test(test) => {
                for num in test.numbers() {
                    num.visit(visit);
                }
            }
            Self::Equal(left, right) | Self::Has(left, _, right) => {
                left.visit(visit);
                right.visit(visit);
            }
            Self::In(word, _) => word.visit(visit),
            Self::Not(inner) | Self::Exists(_, inner) => inner.visit(visit),
            Self::And(parts) | Self::Or(parts) => {
                for part in parts {
                    part.visit(visit);
                }
            }
            Self::SomePart { whole, body, .. } => {
                whole.visit(visit);
                body.visit(visit);
            }
        }
    }
}
