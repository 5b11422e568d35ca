//! `equiv` and `subset`.

use nerode::Error;

use crate::arguments::Pair;
use crate::arguments::choices::MethodChoice;
use crate::context::Context;
use crate::exit::Exit;
use crate::operands;

pub fn equiv(
    Pair { a, b }: &Pair,
    method: Option<MethodChoice>,
    context: &mut Context,
) -> Result<Exit, Error> {
    let [left, right] = operands::read_both(a, b, context)?;
    let report = left.equivalence(&right, method.map(Into::into))?;
    context.present(&format!("nerode equiv {a} {b}"), &report)?;
    Ok(report.comparison().into())
}

pub fn subset(Pair { a, b }: &Pair, context: &mut Context) -> Result<Exit, Error> {
    let [left, right] = operands::read_both(a, b, context)?;
    let report = left.inclusion(&right)?;
    context.present(&format!("nerode subset {a} {b}"), &report)?;
    Ok(report.comparison().into())
}
