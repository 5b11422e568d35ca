//! The tree of a set-builder. The parser reduces the notation's many spellings to these few forms.

use std::sync::Arc;

use itertools::Itertools;
use num_bigint::BigInt;

use super::integer::Int;
use crate::automata::{Alphabet, Symbol, Word};
use crate::minimize::Minimal;

/// A word variable or a number variable, numbered within one [`Set`].
pub(crate) type Var = usize;
/// A set of variables, one bit for each.
pub(crate) type Vars = u128;

#[derive(Debug)]
pub(crate) struct SetBuilder {
    pub alphabet: Alphabet,
    /// The alphabet's symbols, then any others that a `map` yields. A [`Symbol`] in the tree is a position here.
    pub letters: Vec<String>,
    pub language: Expression,
}

#[derive(Debug)]
pub(crate) enum Expression {
    Set(Box<Set>),
    Union(Vec<Expression>),
    Star(Box<Expression>),
}

/// The words that `pattern` spells for some values of the variables that meet all `conditions`.
#[derive(Clone, Debug)]
pub(crate) struct Set {
    /// Each exponent here is a constant or a variable: `a^(2n)` is `a^t` with the condition `t = 2n`.
    pub pattern: Pattern,
    pub conditions: Vec<Condition>,
    /// The pattern with its exponents as they were written.
    pub written: Pattern,
    pub variables: usize,
    /// The word variables.
    pub words: Vars,
}

/// Pieces in a row. Reversal and `map` are pushed down to the variables.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Pattern(pub Vec<Piece>);

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Piece {
    Letters(Word),
    Variable(Use),
    Power(Pattern, Num),
}

/// One use of a word variable.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Use {
    pub var: Var,
    pub reversed: bool,
    /// The image of each symbol.
    pub map: Option<Vec<Symbol>>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Num {
    Constant(Int),
    Var(Var),
    Unary(Unary, Box<Num>),
    Binary(Binary, Box<Num>, Box<Num>),
    Length(Pattern),
    /// The occurrences of a word that is not empty, overlapping ones too.
    Count(Word, Pattern),
    /// The value in a base, given the digit that each symbol is.
    Value {
        digits: Vec<Option<u32>>,
        base: u32,
        of: Pattern,
    },
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Unary {
    Abs,
    Factorial,
    Fibonacci,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Binary {
    Add,
    Subtract,
    Multiply,
    Remainder,
    Power,
    Gcd,
}

/// A test on numbers. It fails if a number in it has no value, as `(0 - 1)!` has none.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Test {
    Zero(Num),
    NonNegative(Num),
    Divides(Num, Num),
    Prime(Num),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Part {
    Prefix,
    Suffix,
    Substring,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Condition {
    Test(Test),
    Equal(Pattern, Pattern),
    /// The second word is this part of the first.
    Has(Pattern, Part, Pattern),
    In(Pattern, Arc<Minimal>),
    Not(Box<Condition>),
    And(Vec<Condition>),
    Or(Vec<Condition>),
    /// `some prefix var of whole: body`. `every` is `not some … not`.
    SomePart {
        part: Part,
        var: Var,
        whole: Pattern,
        body: Box<Condition>,
    },
    Exists(Var, Box<Condition>),
}

impl SetBuilder {
    pub fn sets(&self) -> Vec<&Set> {
        let (mut sets, mut pending) = (Vec::new(), vec![&self.language]);
        while let Some(language) = pending.pop() {
            match language {
                Expression::Set(set) => sets.push(&**set),
                Expression::Union(parts) => pending.extend(parts.iter().rev()),
                Expression::Star(inner) => pending.push(inner),
            }
        }
        sets
    }

    pub fn has_test(&self, is_sought: &dyn Fn(&Test) -> bool) -> bool {
        self.sets()
            .into_iter()
            .flat_map(|set| &set.conditions)
            .any(|condition| condition.has_test(is_sought))
    }

    /// Calls `visit` on every number in every set.
    pub fn visit<'a>(&'a self, visit: &mut dyn FnMut(&'a Num)) {
        self.sets().into_iter().for_each(|set| set.visit(visit));
    }

    pub fn constants(&self) -> Vec<usize> {
        let mut constants = Vec::new();
        self.visit(&mut |num| {
            constants.extend(
                num.as_constant()
                    .and_then(|value| usize::try_from(value.unsigned_abs()).ok()),
            )
        });
        constants.into_iter().sorted_unstable().dedup().collect()
    }
}

impl Set {
    pub fn is_word(&self, var: Var) -> bool {
        self.words >> var & 1 == 1
    }

    /// Calls `visit` on every number in the set, outer ones first.
    pub fn visit<'a>(&'a self, visit: &mut dyn FnMut(&'a Num)) {
        self.pattern.visit(visit);
        self.conditions
            .iter()
            .for_each(|condition| condition.visit(visit));
    }
}

impl Pattern {
    pub fn letters(word: &[Symbol]) -> Self {
        Self::default().then(Self(vec![Piece::Letters(word.to_vec())]))
    }

    pub fn variable(var: Var) -> Self {
        Self(vec![Piece::Variable(Use {
            var,
            reversed: false,
            map: None,
        })])
    }

    pub fn power(self, exponent: Num) -> Self {
        if self.0.is_empty() && exponent.as_constant().is_some_and(|count| count >= 0) {
            return self;
        }
        Self(vec![Piece::Power(self, exponent)])
    }

    /// This pattern and then `other`, with neighbouring letters joined.
    pub fn then(mut self, other: Self) -> Self {
        for piece in other.0 {
            match (self.0.last_mut(), piece) {
                (_, Piece::Letters(word)) if word.is_empty() => {}
                (Some(Piece::Letters(before)), Piece::Letters(word)) => before.extend(word),
                (_, piece) => self.0.push(piece),
            }
        }
        self
    }

    pub fn reversed(self) -> Self {
        let reverse = |piece: Piece| match piece {
            Piece::Letters(word) => Piece::Letters(word.into_iter().rev().collect()),
            Piece::Variable(used) => Piece::Variable(Use {
                reversed: !used.reversed,
                ..used
            }),
            Piece::Power(body, exponent) => Piece::Power(body.reversed(), exponent),
        };
        Self(self.0.into_iter().rev().map(reverse).collect())
    }

    pub fn mapped(self, map: &[Symbol]) -> Self {
        let apply = |word: Word| {
            word.into_iter()
                .map(|symbol| map[symbol as usize])
                .collect()
        };
        let change = |piece: Piece| match piece {
            Piece::Letters(word) => Piece::Letters(apply(word)),
            Piece::Variable(used) => Piece::Variable(Use {
                map: Some(used.map.map_or(map.to_vec(), apply)),
                ..used
            }),
            Piece::Power(body, exponent) => Piece::Power(body.mapped(map), exponent),
        };
        Self(self.0.into_iter().map(change).collect())
    }

    /// The word, if the pattern is letters alone.
    pub fn as_letters(&self) -> Option<&[Symbol]> {
        match &self.0[..] {
            [] => Some(&[]),
            [Piece::Letters(word)] => Some(word),
            _ => None,
        }
    }

    /// The use, if the pattern is one variable alone.
    pub fn as_use(&self) -> Option<&Use> {
        if let [Piece::Variable(used)] = &self.0[..] {
            Some(used)
        } else {
            None
        }
    }

    pub fn vars(&self) -> Vars {
        self.0.iter().fold(0, |vars, piece| vars | piece.vars())
    }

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

impl Use {
    #[inline]
    pub fn image(&self, symbol: Symbol) -> Symbol {
        self.map.as_ref().map_or(symbol, |map| map[symbol as usize])
    }

    pub fn is_plain(&self) -> bool {
        !self.reversed && self.map.is_none()
    }
}

impl From<i64> for Num {
    fn from(value: i64) -> Self {
        Self::Constant(value.into())
    }
}

impl From<BigInt> for Num {
    fn from(value: BigInt) -> Self {
        Self::Constant(value.into())
    }
}

impl Num {
    pub fn binary(self, operator: Binary, other: impl Into<Self>) -> Self {
        Self::Binary(operator, Box::new(self), Box::new(other.into()))
    }

    pub fn minus(self, other: impl Into<Self>) -> Self {
        self.binary(Binary::Subtract, other)
    }

    pub fn has_operator(&self, sought: Binary) -> bool {
        let mut found = false;
        self.visit(&mut |part| {
            found |= matches!(part, Self::Binary(operator, ..) if *operator == sought)
        });
        found
    }

    pub fn as_constant(&self) -> Option<i64> {
        if let Self::Constant(value) = self {
            value.as_small()
        } else {
            None
        }
    }

    pub fn vars(&self) -> Vars {
        match self {
            Self::Constant(_) => 0,
            Self::Var(var) => 1 << var,
            Self::Unary(_, inner) => inner.vars(),
            Self::Binary(_, a, b) => a.vars() | b.vars(),
            Self::Length(of) | Self::Count(_, of) | Self::Value { of, .. } => of.vars(),
        }
    }

    pub fn visit<'a>(&'a self, visit: &mut dyn FnMut(&'a Num)) {
        visit(self);
        match self {
            Self::Constant(_) | Self::Var(_) => {}
            Self::Unary(_, inner) => inner.visit(visit),
            Self::Binary(_, a, b) => [a, b].into_iter().for_each(|side| side.visit(visit)),
            Self::Length(of) | Self::Count(_, of) | Self::Value { of, .. } => of.visit(visit),
        }
    }

    /// The number with each outermost part that `replace` has a replacement for replaced. Words are not entered.
    pub fn replace(&self, replace: &dyn Fn(&Self) -> Option<Self>) -> Self {
        replace(self).unwrap_or_else(|| match self {
            Self::Unary(operator, inner) => {
                Self::Unary(*operator, Box::new(inner.replace(replace)))
            }
            Self::Binary(operator, a, b) => {
                a.replace(replace).binary(*operator, b.replace(replace))
            }
            leaf => leaf.clone(),
        })
    }
}

impl Test {
    pub fn numbers(&self) -> impl Iterator<Item = &Num> {
        let (first, second) = match self {
            Self::Zero(num) | Self::NonNegative(num) | Self::Prime(num) => (num, None),
            Self::Divides(divisor, num) => (divisor, Some(num)),
        };
        std::iter::once(first).chain(second)
    }

    pub fn map(&self, change: impl Fn(&Num) -> Num) -> Self {
        match self {
            Self::Zero(num) => Self::Zero(change(num)),
            Self::NonNegative(num) => Self::NonNegative(change(num)),
            Self::Divides(divisor, num) => Self::Divides(change(divisor), change(num)),
            Self::Prime(num) => Self::Prime(change(num)),
        }
    }
}

impl From<Test> for Condition {
    fn from(test: Test) -> Self {
        Self::Test(test)
    }
}

impl Condition {
    pub fn negated(self) -> Self {
        if let Self::Not(inner) = self {
            *inner
        } else {
            Self::Not(Box::new(self))
        }
    }

    /// The conditions that must all hold for this one to.
    pub fn conjuncts(&self) -> Vec<&Self> {
        if let Self::And(parts) = self {
            parts.iter().flat_map(Self::conjuncts).collect()
        } else {
            vec![self]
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
            Self::Equal(a, b) | Self::Has(a, _, b) => a.vars() | b.vars(),
            Self::In(word, _) => word.vars(),
            Self::Not(inner) => inner.vars(),
            Self::And(parts) | Self::Or(parts) => {
                parts.iter().fold(0, |vars, part| vars | part.vars())
            }
            Self::SomePart {
                var, whole, body, ..
            } => whole.vars() | body.vars() & !(1 << var),
            Self::Exists(var, body) => body.vars() & !(1 << var),
        }
    }

    pub fn visit<'a>(&'a self, visit: &mut dyn FnMut(&'a Num)) {
        match self {
            Self::Test(test) => test.numbers().for_each(|num| num.visit(visit)),
            Self::Equal(a, b) | Self::Has(a, _, b) => {
                [a, b].into_iter().for_each(|word| word.visit(visit))
            }
            Self::In(word, _) => word.visit(visit),
            Self::Not(inner) | Self::Exists(_, inner) => inner.visit(visit),
            Self::And(parts) | Self::Or(parts) => parts.iter().for_each(|part| part.visit(visit)),
            Self::SomePart { whole, body, .. } => {
                whole.visit(visit);
                body.visit(visit);
            }
        }
    }
}

/// The members of a set of variables.
pub(crate) fn members(mut vars: Vars) -> impl Iterator<Item = Var> + Clone {
    std::iter::from_fn(move || {
        let var = (vars != 0).then_some(vars.trailing_zeros() as Var);
        vars &= vars.wrapping_sub(1);
        var
    })
}
