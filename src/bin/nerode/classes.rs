//! `classes`.

use std::time::Duration;

use nerode::{Classes, Error, Exploration, Report, Ruling, Verdict, Warning};

use crate::arguments::ClassesArguments;
use crate::arguments::choices::Expectation;
use crate::context::Context;
use crate::exit::Exit;
use crate::oracle::OracleProcess;
use crate::{operands, output};

pub fn run(arguments: &ClassesArguments, context: &mut Context) -> Result<Exit, Error> {
    let exploration = exploration(arguments);
    // clap has seen to it that there is one of the two.
    let subject = arguments.oracle.as_ref().or(arguments.language.as_ref());
    let subject = subject.map_or("", String::as_str);
    let classes = if arguments.oracle.is_some() {
        let patience = Duration::from_secs(arguments.oracle_timeout.into());
        ask_oracle(subject, patience, &exploration, context)?
    } else {
        operands::read(subject, &context.options)?.explore(&exploration)?
    };
    context.warn(classes.warnings());

    if let Some(path) = &arguments.certificate {
        match classes.smtlib() {
            Ok(script) => output::save(path, &script)?,
            Err(cause) => {
                let message = format!("no certificate was written, as {cause}");
                context.warn(&[Warning::new(message)]);
            }
        }
    }
    context.save_page(&format!("nerode classes {subject}"), &classes)?;
    context.emit_report(&classes)?;

    let of_claim = |ruling| match ruling {
        None | Some(Ruling::Proved) => Exit::Yes,
        Some(Ruling::Refuted) => Exit::No,
        Some(_) => Exit::Undecided,
    };
    Ok(Exit::of_all(&[
        of_claim(classes.fooling_set()),
        of_claim(classes.pumping()),
        as_expected(classes.verdict(), arguments.expect),
    ]))
}

fn exploration(arguments: &ClassesArguments) -> Exploration {
    let mut exploration = Exploration::up_to(arguments.max_len as usize);
    if let Some(pattern) = &arguments.family {
        exploration = exploration.with_fooling_set("--family", pattern);
    }
    if let Some(pattern) = &arguments.suffix {
        exploration = exploration.with_suffix("--suffix", pattern);
    }
    if let Some(pattern) = &arguments.pump_word {
        exploration = exploration.with_pump_word("--pump-word", pattern);
    }
    if let Some(pump) = &arguments.pump {
        exploration = exploration.with_pump("--pump", pump);
    }
    exploration
}

fn ask_oracle(
    command: &str,
    patience: Duration,
    exploration: &Exploration,
    context: &Context,
) -> Result<Classes, Error> {
    let Some(alphabet) = &context.shared.alphabet else {
        return Err(Error::new("an oracle needs its alphabet").help("give it, as in --alphabet ab"));
    };
    let mut oracle = OracleProcess::start(command, patience)?;
    let classes = Classes::of_oracle(alphabet, &mut oracle, exploration, &context.options)?;
    oracle.finish()?;
    Ok(classes)
}

fn as_expected(verdict: Verdict, expected: Option<Expectation>) -> Exit {
    let Some(expected) = expected else {
        return Exit::Yes;
    };
    let proved = match verdict {
        Verdict::Regular => Expectation::Regular,
        Verdict::Nonregular => Expectation::Nonregular,
        _ => return Exit::Undecided,
    };
    if proved == expected {
        Exit::Yes
    } else {
        Exit::No
    }
}
