//! The tree of a set-builder. The parser reduces the notation's many spellings to these few forms.
//!
//! A *pattern* spells a word once its variables have values. A variable stands for a word or for a
//! natural number. A *test* is on numbers, and a *condition* is made of tests and of relations
//! between words.

use std::sync::Arc;

use num_bigint::BigInt;

use super::Operation;
use super::integer::Int;
use super::runs::CountedRuns;
use crate::automata::{Alphabet, Symbol, Word};
use crate::minimize::Minimal;

/// A word variable or a number variable, numbered within one [`Set`].
pub(crate) type Var = usize;
/// A set of variables, one bit for each.
pub(crate) type Vars = u128;
/// Each variable of a set has a bit in a [`Vars`], and the provers need one more.
pub(crate) const MOST_VARIABLES: usize = Vars::BITS as usize - 1;

#[derive(Debug)]
pub(crate) struct SetBuilder {
    pub alphabet: Alphabet,
    /// The alphabet's symbols, then any others that a `map` yields. A [`Symbol`] in the tree is a
    /// position here.
    pub letters: Vec<String>,
    pub language: Expression,
}

#[derive(Clone, Debug)]
pub(crate) enum Expression {
    Set(Box<Set>),
    Union(Vec<Expression>),
    Star(Box<Expression>),
    Operation(Box<Operation>),
}

/// The words that `pattern` spells for some values of the variables that meet all `conditions`.
#[derive(Clone, Debug)]
pub(crate) struct Set {
    /// Each exponent here is a constant or a variable: `a^(2n)` is `a^t` with the condition
    /// `t = 2n`.
    pub pattern: Pattern,
    pub conditions: Vec<Condition>,
    /// The pattern with its exponents as they were written.
    pub written: Pattern,
    /// How many variables there are, with those that quantifiers bind.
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

/// An expression for an integer. Variables, lengths, counts and values are its *leaves*.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Num {
    Constant(Int),
    Var(Var),
    Unary(Unary, Box<Num>),
    Binary(Binary, Box<Num>, Box<Num>),
    Length(Pattern),
    /// The occurrences of a word that is not empty, overlapping ones too.
    Count(Word, Pattern),
    /// How many of its runs count.
    Runs(CountedRuns, Pattern),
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
    /// It has the sign of the modulus. Modulo 0 a number is itself.
    Remainder,
    Power,
    Gcd,
    Lcm,
    Min,
    Max,
    /// (a + b)! / (a! b!), or 0 if either is negative. So `binom(n, k)` is that of k and n − k.
    Choose,
    /// It has no value if the divisor is 0.
    Divide(Rounding),
    /// The right side is the index, a constant. A negative number has no root.
    Root(Rounding),
    /// The right side is the base, a constant. Only a positive number has a logarithm.
    Log(Rounding),
}

/// How a result that is not whole becomes an integer.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Rounding {
    /// It does not: there is no value then.
    Exact,
    Down,
    Up,
}

impl Binary {
    /// `None` for the operators whose results are always whole.
    pub fn rounding(self) -> Option<Rounding> {
        match self {
            Self::Divide(rounding) | Self::Root(rounding) | Self::Log(rounding) => Some(rounding),
            _ => None,
        }
    }
}

/// A test on numbers. It fails if a number in it has no value, as `(0 - 1)!` has none.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Test {
    Zero(Num),
    NonNegative(Num),
    /// The first number divides the second.
    Divides(Num, Num),
    Prime(Num),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Part {
    Prefix,
    Suffix,
    Substring,
    /// A stretch of this letter that is not empty and cannot be made longer. Only quantifiers have
    /// it.
    Run(Symbol),
    /// Some of the letters, in their order. No quantifier has it.
    Subsequence,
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
    /// The condition holds for some value of this number variable.
    Exists(Var, Box<Condition>),
}

impl Set {
    pub fn is_word(&self, var: Var) -> bool {
        self.words >> var & 1 == 1
    }
}

impl Pattern {
    pub fn letters(word: &[Symbol]) -> Self {
        if word.is_empty() {
            return Self::default();
        }
        Self(vec![Piece::Letters(word.to_vec())])
    }

    pub fn variable(var: Var) -> Self {
        let plain = Use {
            var,
            reversed: false,
            map: None,
        };
        Self(vec![Piece::Variable(plain)])
    }

    pub fn power(self, exponent: Num) -> Self {
        // Any other power of ε must stay: its exponent could be negative, and then it spells no
        // word.
        if self.0.is_empty() && exponent.is_natural_constant() {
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
        Self(self.0.into_iter().rev().map(Piece::reversed).collect())
    }

    /// The pattern with each symbol replaced by its image in `map`.
    pub fn mapped(self, map: &[Symbol]) -> Self {
        Self(self.0.into_iter().map(|piece| piece.mapped(map)).collect())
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
        match &self.0[..] {
            [Piece::Variable(used)] => Some(used),
            _ => None,
        }
    }
}

impl Piece {
    fn reversed(self) -> Self {
        match self {
            Self::Letters(mut word) => {
                word.reverse();
                Self::Letters(word)
            }
            Self::Variable(mut used) => {
                used.reversed = !used.reversed;
                Self::Variable(used)
            }
            Self::Power(body, exponent) => Self::Power(body.reversed(), exponent),
        }
    }

    fn mapped(self, map: &[Symbol]) -> Self {
        let images = |word: Word| {
            word.into_iter()
                .map(|symbol| map[symbol as usize])
                .collect()
        };
        match self {
            Self::Letters(word) => Self::Letters(images(word)),
            Self::Variable(mut used) => {
                let composed = match used.map {
                    Some(earlier) => images(earlier),
                    None => map.to_vec(),
                };
                used.map = Some(composed);
                Self::Variable(used)
            }
            Self::Power(body, exponent) => Self::Power(body.mapped(map), exponent),
        }
    }
}

impl Use {
    #[inline]
    pub fn image(&self, symbol: Symbol) -> Symbol {
        self.map.as_ref().map_or(symbol, |map| map[symbol as usize])
    }

    /// Whether the use spells just the variable's value.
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

    /// `times · n + plus` for variable 0, without what changes nothing.
    pub fn affine(times: i64, plus: i64) -> Self {
        let scaled = match times {
            0 => return plus.into(),
            1 => Self::Var(0),
            _ => Self::from(times).binary(Binary::Multiply, Self::Var(0)),
        };
        match plus {
            ..0 => scaled.minus(-plus),
            0 => scaled,
            1.. => scaled.binary(Binary::Add, plus),
        }
    }

    /// The value, if the number is a constant that fits.
    pub fn as_constant(&self) -> Option<i64> {
        match self {
            Self::Constant(value) => value.as_small(),
            _ => None,
        }
    }

    /// Whether the number is a constant that fits and is not negative.
    pub(super) fn is_natural_constant(&self) -> bool {
        self.as_constant().is_some_and(|value| value >= 0)
    }
}

impl From<Test> for Condition {
    fn from(test: Test) -> Self {
        Self::Test(test)
    }
}

impl Condition {
    /// The conjunction of `parts`, or the part itself if there is just one.
    pub(super) fn all_of(mut parts: Vec<Self>) -> Self {
        if parts.len() == 1 {
            return parts.remove(0);
        }
        Self::And(parts)
    }

    /// The disjunction of `parts`, or the part itself if there is just one.
    pub(super) fn any_of(mut parts: Vec<Self>) -> Self {
        if parts.len() == 1 {
            return parts.remove(0);
        }
        Self::Or(parts)
    }

    /// `some part var of whole: body`
    pub(super) fn some_part(part: Part, var: Var, whole: Pattern, body: Self) -> Self {
        Self::SomePart {
            part,
            var,
            whole,
            body: Box::new(body),
        }
    }

    pub fn negated(self) -> Self {
        match self {
            Self::Not(inner) => *inner,
            _ => Self::Not(Box::new(self)),
        }
    }
}

/// The members of a set of variables, in order.
pub(crate) fn members(mut vars: Vars) -> impl Iterator<Item = Var> + Clone {
    std::iter::from_fn(move || {
        if vars == 0 {
            return None;
        }
        let lowest = vars.trailing_zeros() as Var;
        // This clears the lowest bit that is set.
        vars &= vars - 1;
        Some(lowest)
    })
}
