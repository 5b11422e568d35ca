//! `minimize` and `convert`: the commands that write an automaton.

use clap::{ArgMatches, ValueEnum};
use nerode::{Construction, Error, Minimization, Operation, Report, Target, Written};

use crate::arguments::choices::TargetChoice;
use crate::arguments::{ConvertArguments, MinimizeArguments, Writing};
use crate::context::Context;
use crate::exit::Exit;
use crate::{operands, output};

pub fn minimize(arguments: &MinimizeArguments, context: &mut Context) -> Result<Exit, Error> {
    let language = operands::read(&arguments.language, &context.options)?;
    let mut minimized = language.minimize_with(minimization(arguments))?;
    let written = write(&minimized, &arguments.writing, context)?;
    // The JSON has the automaton anyway, and its text only if a format is named.
    if !context.shared.json || arguments.writing.to.is_some() {
        minimized.show_as(written.clone());
    }
    context.save_page(
        &format!("nerode minimize {}", arguments.language),
        &minimized,
    )?;
    if context.shared.json {
        context.emit_json(&minimized)?;
    } else if arguments.explain {
        context.emit_report(&minimized)?;
    } else {
        context.emit(&|out| written.write_to(out))?;
        if language.is_automaton() {
            context.remark(&minimized);
        }
    }
    Ok(Exit::Yes)
}

fn minimization(arguments: &MinimizeArguments) -> Minimization {
    let mut how = Minimization::default();
    if let Some(algorithm) = arguments.algorithm {
        how = how.with_algorithm(algorithm.into());
    }
    if arguments.explain {
        how = how.with_steps();
    }
    if arguments.keep_unreachable {
        how = how.with_unreachable_states();
    }
    if arguments.trim {
        how = how.without_dead_state();
    }
    how
}

pub fn convert(
    arguments: &ConvertArguments,
    matches: &ArgMatches,
    context: &mut Context,
) -> Result<Exit, Error> {
    let language = operands::read(&arguments.language, &context.options)?;
    let mut converted = language.convert(&operations(arguments, matches))?;
    let written = write(&converted, &arguments.writing, context)?;
    converted.show_as(written.clone());
    context.save_page(
        &format!("nerode convert {}", arguments.language),
        &converted,
    )?;
    if context.shared.json {
        context.emit_json(&converted)?;
    } else {
        context.emit(&|out| written.write_to(out))?;
    }
    Ok(Exit::Yes)
}

/// The operations in the order in which they were typed.
fn operations(arguments: &ConvertArguments, matches: &ArgMatches) -> Vec<Operation> {
    let places = |flag: &str| matches.indices_of(flag).into_iter().flatten();
    let mut typed = Vec::new();
    typed.extend(places("determinize").map(|at| (at, Operation::Determinize)));
    typed.extend(places("reverse").map(|at| (at, Operation::Reverse)));
    typed.extend(places("complement").map(|at| (at, Operation::Complement)));
    for (at, word) in places("quotient").zip(&arguments.quotient) {
        typed.push((at, Operation::Quotient(word.clone())));
    }
    typed.sort_by_key(|&(at, _)| at);
    typed.into_iter().map(|(_, operation)| operation).collect()
}

/// Puts the result in the format that the flags ask for, and saves its table of symbols.
fn write(
    construction: &Construction,
    writing: &Writing,
    context: &mut Context,
) -> Result<Written, Error> {
    context.warn(construction.warnings());
    let automaton = construction.automaton();
    let written = automaton.write(target(writing, context)?, &context.options)?;
    match &writing.symbols {
        Some(path) => output::save(path, &automaton.symbol_table())?,
        None => context.warn(written.warnings()),
    }
    Ok(written)
}

/// The format of `--to`, else that of the output's extension, else YAML.
fn target(writing: &Writing, context: &Context) -> Result<Target, Error> {
    if let Some(choice) = writing.to {
        return Ok(choice.into());
    }
    let extension = context
        .shared
        .output
        .as_ref()
        .and_then(|path| path.extension());
    let extension = extension
        .unwrap_or_default()
        .to_string_lossy()
        .to_lowercase();
    if ["png", "jpg", "jpeg", "pdf"].contains(&extension.as_str()) {
        let error = Error::new(format!("nerode writes no .{extension} files"));
        return Err(error.help("for a picture, write .svg, or .tex for LaTeX"));
    }
    Ok(TargetChoice::from_str(&extension, true).map_or(Target::Yaml, Into::into))
}
