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
    let language = operands::read(operand, &context.options)?;
    let distinction = language.distinguish(x, y).map_err(|error| {
        if error.is_undecided() || !(x.contains('^') || y.contains('^')) {
            return error;
        }
        error.help(
            "write a word out in full, as 000 for 0^3; \
             to compare all words such as 0^n, run `nerode classes` with --family '0^n'",
        )
    })?;
    context.present(&format!("nerode distinguish {operand}"), &distinction)?;
    Ok(Exit::from(distinction.same_class()).negated())
}
