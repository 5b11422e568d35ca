//! Set-builders such as `{ a^n b^n | n >= 0 }`: their tree, their parser, and exact membership.
//!
//! - `tree` has the forms, `walk` finds things in them, `parser` reads them, `print` writes them.
//! - `integer`, `interval`, `truth` and `range` are the arithmetic, which copes with numbers that
//!   have no value yet or are too large to compute.
//! - `linear`, `cases` and `quotients` bring out what is linear in it, for pruning and for proofs.
//!   `ceilings` finds the constants that bound it, and `by_form` what holds whatever values the
//!   variables have.
//! - `matcher` looks for values of the variables that spell a word. It keeps them in `values`, has
//!   `evaluate` test the conditions, and leaves to `solve` the numbers that the word does not fix.
//! - `algebra` carries out operations on languages, `operation` has what is left of them, and
//!   `named` the languages that come from outside.
//! - `normal` rewrites the tree for proofs, so that its spelling does not matter.
//! - `hidden` removes the word variables that are outside the pattern, with the help of `regular`
//!   and `substitute`. `runs` counts runs.
//! - `horizon`, `landmarks` and `sample` tell tests how far to go, and which words to try.

mod algebra;
mod by_form;
mod cases;
mod ceilings;
mod dominance;
mod evaluate;
mod hidden;
mod horizon;
mod huge;
mod integer;
mod interval;
mod landmarks;
mod linear;
mod matcher;
mod named;
mod normal;
mod operation;
mod parser;
mod print;
mod quotients;
mod range;
mod regular;
mod rounded;
mod runs;
mod sample;
mod solve;
mod substitute;
#[cfg(test)]
pub(crate) mod tests;
mod tree;
mod truth;
mod values;
mod walk;

pub(crate) use ceilings::Ceilings;
pub(crate) use interval::Interval;
pub(crate) use matcher::Matcher;
pub(crate) use named::{Named, Surroundings, plain_name};
pub(crate) use operation::Operation;
#[cfg(test)]
pub(crate) use parser::parse;
pub(crate) use parser::{guess_alphabet, parse_among, parse_pumped, parse_pumps, states_alphabet};
pub(crate) use print::Style;
pub(crate) use runs::CountedRuns;
pub(crate) use tree::Rounding;
pub(crate) use tree::{
    Binary, Condition, Expression, MOST_VARIABLES, Num, Part, Pattern, Piece, Set, SetBuilder,
    Test, Unary, Use, Var, Vars, members,
};
pub(crate) use truth::Truth;
