//! The command line: arguments, files, progress and exit codes. `docs/commands.md` is its contract.

mod arguments;
mod classes;
mod compare;
mod context;
mod convert;
mod grade;
mod minimize;
mod oracle;
mod output;
mod progress;
mod words;

use std::path::PathBuf;
use std::process::ExitCode;

use clap::{ArgMatches, CommandFactory, FromArgMatches};

use crate::base::{Error, Result};
use crate::questions::Question;
use crate::report::{error_json, json_text};
use arguments::{Arguments, Command};
use context::Context;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Exit {
    Yes = 0,
    No = 1,
    BadInput = 2,
    Undecided = 3,
}

impl Exit {
    /// No if any is no; else undecided if any is; else yes.
    fn of_all(exits: impl Iterator<Item = Self>) -> Self {
        exits.fold(Self::Yes, |all, next| {
            if all == Self::No || next == Self::Yes {
                all
            } else {
                next
            }
        })
    }
}

/// Runs the `nerode` command with this process's arguments, and gives its exit code.
pub fn run_command() -> ExitCode {
    let typed = arguments::with_colour_spelled_out(std::env::args_os().collect());
    let parsed = Arguments::command()
        .try_get_matches_from(&typed)
        .and_then(|matches| Ok((Arguments::from_arg_matches(&matches)?, matches)));
    let exit = match parsed {
        Ok((Arguments { command, shared }, matches)) => {
            let mut context = Context::new(shared);
            dispatch(&command, &matches, &mut context)
                .unwrap_or_else(|error| context.fail(&error, command.undecided_keys()))
        }
        Err(error) => usage(&error, typed.iter().any(|argument| argument == "--json")),
    };
    ExitCode::from(exit as u8)
}

fn dispatch(command: &Command, matches: &ArgMatches, context: &mut Context) -> Result<Exit> {
    let reports: Vec<PathBuf> = command
        .reports(&context.shared)
        .into_iter()
        .filter_map(|path| path.canonicalize().ok())
        .collect();
    output::refuse_to_overwrite(command.inputs(), &reports)?;
    match command {
        Command::Equiv { operands, method } => {
            compare::run(operands, Question::Equivalent(*method), context)
        }
        Command::Subset { operands } => compare::run(operands, Question::Included, context),
        Command::Minimize(arguments) => minimize::run(arguments, context),
        Command::Classes(arguments) => classes::run(arguments, context),
        Command::Distinguish { language, x, y } => words::distinguish(language, [x, y], context),
        Command::Run {
            language,
            words,
            trace,
        } => words::run(language, words, *trace, context),
        Command::Convert(arguments) => convert::run(
            arguments,
            matches.subcommand().map_or(matches, |(_, own)| own),
            context,
        ),
        Command::Grade(arguments) => grade::run(arguments, &reports, context),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut Arguments::command(), "nerode", &mut script);
            let script = String::from_utf8_lossy(&script);
            if context.shared.json {
                context.emit_json(serde_json::json!({ "script": script }))
            } else {
                context.emit_text(&script)
            }
            .map(|()| Exit::Yes)
        }
    }
}

/// Shows help, the version, or what is wrong with the arguments.
fn usage(error: &clap::Error, is_json: bool) -> Exit {
    let _ = error.print();
    if !error.use_stderr() {
        return Exit::Yes;
    }
    if is_json {
        let text = error.render().to_string();
        let cause = text
            .split("\n\n")
            .next()
            .unwrap_or_default()
            .trim_start_matches("error: ")
            .split_whitespace()
            .collect::<Vec<_>>();
        let _ = output::print(&json_text(error_json(&Error::new(cause.join(" "))), &[]));
    }
    Exit::BadInput
}
