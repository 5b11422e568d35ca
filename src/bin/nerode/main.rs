//! The `nerode` command: arguments, files, child processes, progress and exit codes.
//! `docs/commands.md` and `docs/scripts.md` are its contract.
//!
//! It is a crate of its own, so the compiler holds it to the library's public API.

mod arguments;
mod child;
mod classes;
mod compare;
mod construct;
mod context;
mod destinations;
mod exit;
mod front;
mod grade;
mod graphviz;
mod handouts;
mod interrupt;
mod operands;
mod oracle;
mod output;
mod pack;
mod progress;
mod words;

use std::ffi::OsString;
use std::process::ExitCode;

use clap::ArgMatches;
use itertools::Itertools;
use nerode::Error;
use serde::Serialize;

use arguments::{Arguments, Command};
use context::Context;
use exit::Exit;

fn main() -> ExitCode {
    let typed = std::env::args_os().collect_vec();
    let exit = match arguments::parse(&typed) {
        Ok((Arguments { command, shared }, matches)) => {
            let mut context = Context::new(shared);
            match dispatch(&command, &matches, &mut context) {
                Ok(exit) => exit,
                Err(error) => context.fail(&error, command.undecided_keys()),
            }
        }
        Err(error) => usage(&error, &typed),
    };
    ExitCode::from(exit as u8)
}

fn dispatch(command: &Command, matches: &ArgMatches, context: &mut Context) -> Result<Exit, Error> {
    context.standard_output = destinations::check(command, &context.shared)?;
    let reports = command.reports(&context.shared);
    let old_reports = reports.iter().filter_map(|path| path.canonicalize().ok());
    let old_reports = old_reports.collect_vec();
    for input in command.inputs() {
        output::refuse_to_overwrite(input, &old_reports)?;
        if let Some(document) = operands::document_of(input) {
            // Not even a new form of one part may replace the whole.
            let outputs = context.shared.output.iter();
            let mut outputs = outputs
                .filter_map(|path| path.canonicalize().ok())
                .collect_vec();
            outputs.extend_from_slice(&old_reports);
            output::refuse_to_overwrite(document, &outputs)?;
        }
    }
    match command {
        Command::Equiv { operands, method } => compare::equiv(operands, *method, context),
        Command::Subset { operands } => compare::subset(operands, context),
        Command::Minimize(arguments) => construct::minimize(arguments, context),
        Command::Classes(arguments) => classes::run(arguments, context),
        Command::Distinguish { language, x, y } => words::distinguish(language, x, y, context),
        Command::Run(arguments) => words::run(arguments, context),
        Command::Convert(arguments) => {
            let own_matches = matches.subcommand().map_or(matches, |(_, own)| own);
            construct::convert(arguments, own_matches, context)
        }
        Command::Grade(arguments) => grade::run(arguments, &old_reports, context),
        Command::Init => handouts::init(context),
        Command::Template { assignment } => handouts::template(assignment, &old_reports, context),
        Command::Solve { assignment } => handouts::solve(assignment, &old_reports, context),
        Command::Pack(arguments) => pack::run(arguments, &old_reports, context),
        Command::Completions { shell } => completions(*shell, context),
    }
}

fn completions(shell: clap_complete::Shell, context: &mut Context) -> Result<Exit, Error> {
    #[derive(Serialize)]
    struct Completions<'a> {
        script: &'a str,
    }
    if context.shared.html.is_some() {
        let warning = nerode::Warning::new("`completions` has no page for --html to write");
        context.warn(&[warning.help("leave it out; -o FILE saves the script")]);
    }
    let mut bytes = Vec::new();
    clap_complete::generate(
        shell,
        &mut arguments::for_completing(),
        "nerode",
        &mut bytes,
    );
    let script = &String::from_utf8_lossy(&bytes);
    if context.shared.json {
        context.emit_json(&Completions { script })?;
    } else {
        context.emit_text(script)?;
    }
    Ok(Exit::Yes)
}

/// Shows help, the version, or what is wrong with the arguments.
fn usage(error: &clap::Error, typed: &[OsString]) -> Exit {
    // If the streams are closed, there is no one to tell.
    let _ = error.print();
    if !error.use_stderr() {
        return Exit::Yes;
    }
    if typed.iter().any(|argument| argument == "--json") {
        let text = error.render().to_string();
        let first_paragraph = text.split("\n\n").next().unwrap_or_default();
        let cause = first_paragraph.trim_start_matches("error: ");
        let error = Error::new(cause.split_whitespace().join(" "));
        if let Ok(json) = nerode::to_json(&error, &[]) {
            let _ = output::print(&json);
        }
    }
    Exit::BadInput
}
