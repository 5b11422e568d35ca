//! Set-builders such as `{ a^n b^n | n >= 0 }`: their tree, their parser, and exact membership.

mod evaluate;
mod integer;
mod interval;
mod linear;
mod matcher;
mod parser;
mod print;
mod solve;
#[cfg(test)]
pub(crate) mod tests;
mod tree;

pub(crate) use interval::{Interval, Truth};
pub(crate) use matcher::Matcher;
pub(crate) use parser::{parse, parse_pumped};
pub(crate) use print::Style;
pub(crate) use tree::{
    Binary, Condition, Expression, Num, Part, Pattern, Piece, Set, SetBuilder, Test, Unary, Use,
    Var, Vars, members,
};
