//! `convert`.

use clap::ArgMatches;
use itertools::Itertools;

use super::arguments::Convert;
use super::{Context, Exit};
use crate::base::text::quoted;
use crate::base::{Diagnostic, Result};
use crate::formats::to_text;
use crate::questions::Settled;
use crate::report::explain as report;

enum Operation<'a> {
    Determinize,
    Reverse,
    Complement,
    Quotient(&'a str),
}

/// The operations in the order in which they were typed.
fn operations<'a>(arguments: &'a Convert, matches: &ArgMatches) -> Vec<Operation<'a>> {
    let places = |flag: &str| matches.indices_of(flag).into_iter().flatten();
    let all = itertools::chain!(
        places("determinize").map(|at| (at, Operation::Determinize)),
        places("reverse").map(|at| (at, Operation::Reverse)),
        places("complement").map(|at| (at, Operation::Complement)),
        places("quotient").zip(
            arguments
                .quotient
                .iter()
                .map(|word| Operation::Quotient(word))
        ),
    );
    all.sorted_by_key(|(at, _)| *at)
        .map(|(_, operation)| operation)
        .collect()
}

pub(super) fn run(
    arguments: &Convert,
    matches: &ArgMatches,
    context: &mut Context,
) -> Result<Exit> {
    let budget = context.budget();
    let input = Settled::automaton(&context.operand(&arguments.language)?, &budget)?;
    let mut result = input.clone();
    for operation in operations(arguments, matches) {
        match operation {
            Operation::Determinize => result = result.determinized(&budget)?,
            Operation::Reverse => result.nfa = result.nfa.reversed(),
            Operation::Complement => result = result.complemented(&budget)?,
            Operation::Quotient(text) => {
                let starts = match result.alphabet.read(text) {
                    Ok(word) => result.run(&word, &budget)?.sets.pop().unwrap_or_default(),
                    Err(name) => {
                        let message = format!(
                            "{} is not in the alphabet {}, so nothing may follow a word with it",
                            quoted(&name),
                            result.alphabet
                        );
                        context.warnings.push(Diagnostic::new(message));
                        Vec::new()
                    }
                };
                result.nfa = result.nfa.starting_at(starts);
            }
        }
    }
    let target = context.target(&arguments.writing, &result)?;
    context.page(&format!("nerode convert {}", arguments.language), || {
        Ok(report::summary(&input, &result))
    })?;
    if context.shared.json {
        let mut body = report::json(&input, &result, None, None);
        body["text"] = to_text(&result, target, &budget)?.into();
        context.emit_json(body)?;
    } else {
        context.emit_automaton(&result, target)?;
    }
    Ok(Exit::Yes)
}
