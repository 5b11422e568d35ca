//! From "this row is in the language" to a formula of Presburger arithmetic.
//!
//! - A *form* is a [`Linear`] form in the formula's variables.
//! - A *curve* is a function of one number that is not linear, such as n² or 2ⁿ.
//! - A term that is not linear is *settled* where a case distinction has given it a form.
//!
//! `patterns` matches the row against a set's pattern, which gives the set's variables their
//! [`Values`]. `conditions` translates the logic of the set's conditions, and `atoms` their tests
//! on numbers, with the help of `exponential`, `gcd`, `products`, `remainders` and `sparse_atoms`.
//! `small_operands` has products and quotients, `slow_terms` roots and logarithms, `stretches` the
//! sparse sets that are not thin, and `equalities` removes variables.
//! `powers` matches a power of what is not yet known. All of them read words and numbers through
//! `terms`.
//!
//! What cannot be said exactly goes through [`Translator::unknown`], which errs only on the side
//! that the [`Bias`] allows.

mod atoms;
mod conditions;
mod equalities;
mod exponential;
mod gcd;
mod patterns;
mod powers;
mod products;
mod remainders;
mod slow_terms;
mod small_operands;
mod sparse_atoms;
mod stretches;
mod terms;

use super::row::Row;
use super::sparse::Sparse;
use crate::automata::Symbol;
use crate::base::{Budget, Limited};
use crate::notation::setbuilder::{Num, SetBuilder, Use};
use crate::presburger::{Formula, Linear, Var};

/// The side on which a formula may err where something is not linear.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Bias {
    /// The formula implies membership.
    Under,
    /// Membership implies the formula.
    Over,
}

impl Bias {
    /// The bias that is needed beneath a negation.
    pub fn flipped(self) -> Self {
        match self {
            Self::Under => Self::Over,
            Self::Over => Self::Under,
        }
    }
}

/// What is known so far of a set's variables and terms.
#[derive(Clone)]
pub(super) struct Values {
    words: Vec<Option<Row>>,
    numbers: Vec<Option<Linear>>,
    /// The settled terms, each with its form.
    settled: Vec<(Num, Linear)>,
}

impl Values {
    /// Nothing is known of any of the variables.
    pub fn new(variables: usize) -> Self {
        Self {
            words: vec![None; variables],
            numbers: vec![None; variables],
            settled: Vec::new(),
        }
    }

    pub fn with_number(&self, var: Var, value: Linear) -> Self {
        let mut values = self.clone();
        values.numbers[var] = Some(value);
        values
    }

    fn with_word(&self, var: Var, value: Row) -> Self {
        let mut values = self.clone();
        values.words[var] = Some(value);
        values
    }

    fn with_settled(&self, term: &Num, form: Linear) -> Self {
        let mut values = self.clone();
        values.settled.push((term.clone(), form));
        values
    }

    fn settled_form(&self, term: &Num) -> Option<&Linear> {
        let (_, form) = self.settled.iter().find(|(settled, _)| settled == term)?;
        Some(form)
    }
}

/// The row that a pattern spells.
pub(super) struct SpelledRow {
    pub row: Row,
    /// No exponent is negative. Where one is, the row means nothing.
    pub is_defined: Formula,
}

/// A curve's value at one argument.
pub(super) struct CurvePoint {
    /// A function of variable 0.
    pub function: Num,
    pub argument: Linear,
    pub value: Linear,
}

/// "`tested` is in `set`", which Presburger arithmetic cannot say.
#[derive(Clone, PartialEq)]
pub(super) struct SparseTest {
    pub set: Sparse,
    pub tested: Linear,
}

/// The answer that a sparse test is assumed to have.
pub(super) struct AssumedTest {
    pub test: SparseTest,
    pub holds: bool,
}

/// A value of the function of a sparse set. No other lies strictly between `below` and `above`.
pub(super) struct Landmark {
    pub set: Sparse,
    pub value: Linear,
    /// Where this holds, the value is in the set.
    pub is_member: Formula,
    pub below: Linear,
    pub above: Linear,
}

pub(super) struct Translator<'a> {
    builder: &'a SetBuilder,
    pub budget: &'a Budget,
    next_var: Var,
    /// Whether nothing has been approximated so far. Only then is a counterexample to a formula
    /// one to the claim about the language.
    pub is_exact: bool,
    /// From the caller: values of curves that are free variables of the formula.
    pub curves: Vec<CurvePoint>,
    /// Huge constants, each with a free variable that stands for it. What holds
    /// for all values of that holds for the true one.
    parameters: Vec<(Num, Linear)>,
    /// From the caller: two forms that are different primes.
    pub primes: Option<[Linear; 2]>,
    /// From the caller: the answer to one sparse test.
    pub assumption: Option<AssumedTest>,
    /// From the caller: what is known of sparse sets near some numbers.
    pub landmarks: Vec<Landmark>,
    /// For the caller: each sparse test that was met, in order.
    pub sparse_tests: Vec<SparseTest>,
}

impl<'a> Translator<'a> {
    /// The variables below `free` are the caller's.
    pub fn new(builder: &'a SetBuilder, free: Var, budget: &'a Budget) -> Self {
        Self {
            builder,
            budget,
            next_var: free,
            is_exact: true,
            curves: Vec::new(),
            parameters: Vec::new(),
            primes: None,
            assumption: None,
            landmarks: Vec::new(),
            sparse_tests: Vec::new(),
        }
    }

    /// Gives each huge constant a free variable, and returns their names. It must be called before
    /// anything is translated, so that they follow the caller's own.
    pub fn add_parameters(&mut self) -> Vec<String> {
        let mut names = Vec::new();
        for (constant, number) in self.builder.huge_constants().into_iter().zip(1..) {
            let var = self.fresh();
            self.parameters.push((constant, Linear::var(var)));
            self.is_exact = false;
            names.push(format!("c{number}"));
        }
        names
    }

    /// A variable that no formula has yet.
    fn fresh(&mut self) -> Var {
        let var = self.next_var;
        self.next_var += 1;
        var
    }

    /// The safe stand-in for what cannot be translated: false from below, and true from above.
    pub fn unknown(&mut self, bias: Bias) -> Formula {
        self.is_exact = false;
        Formula::from(bias == Bias::Over)
    }

    /// Both `first` and `second`. Where the first is plainly false the second is never translated,
    /// which prunes most cases early.
    pub fn and(
        &mut self,
        first: Formula,
        second: impl FnOnce(&mut Self) -> Limited<Formula>,
    ) -> Limited<Formula> {
        self.budget.spend(100 + 30 * first.size())?;
        if first.is(false) {
            return Ok(first);
        }
        Ok(first & second(self)?)
    }
}

/// The map that undoes that of `used`, if that permutes the alphabet.
pub(super) fn inverse(used: &Use, builder: &SetBuilder) -> Option<Vec<Symbol>> {
    let symbols = builder.alphabet.len() as Symbol;
    let preimage = |image| (0..symbols).find(|&symbol| used.image(symbol) == image);
    (0..symbols).map(preimage).collect()
}
