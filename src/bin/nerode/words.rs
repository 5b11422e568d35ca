//! `run` and `distinguish`: the commands that take words.

use nerode::Error;

use crate::arguments::RunArguments;
use crate::context::Context;
use crate::exit::Exit;
use crate::operands;

pub fn run(arguments: &RunArguments, context: &mut Context) -> Result<Exit, Error> {
    let language = operands::read(&arguments.language, &context.options)?;
    let runs = if arguments.trace {
        language.trace(&arguments.words)?
    } else {
        language.run(&arguments.words)?
    };
    context.present(&format!("nerode run {}", arguments.language), &runs)?;
    if runs.accepted().contains(&false) {
        Ok(Exit::No)
    } else {
        Ok(Exit::Yes)
    }
}

pub fn distinguish(operand: &str, x: &str, y: &str, context: &mut Context) -> Result<Exit, Error> {
    let distinction = operands::read(operand, &context.options)?.distinguish(x, y)?;
    context.present(&format!("nerode distinguish {operand}"), &distinction)?;
    Ok(Exit::from(distinction.same_class()).negated())
}
