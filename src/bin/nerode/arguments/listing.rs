//! Which shared flags each command lists, in its help and to a shell that completes it.
//!
//! Every command accepts all of them, before or after its name, since scripts pass one set of flags
//! to several commands. It lists only those that it uses.

use clap::{Arg, CommandFactory};

use super::Arguments;

/// Shared flags are listed after a command's own.
const AFTER_OWN_FLAGS: usize = 100;

/// The command that reads the arguments and prints help.
pub fn for_parsing() -> clap::Command {
    let root = Arguments::command();
    let shared: Vec<Arg> = root.get_arguments().cloned().collect();
    let root = root.mut_args(|flag| flag.global(true).hide(true));
    root.mut_subcommands(|command| {
        // clap hands a global flag down only to a command that has none of that name.
        let own_copies = listed_flags(command.get_name(), &shared);
        command.args(own_copies.into_iter().map(|flag| flag.global(true)))
    })
}

/// The command without the flags that are only accepted. Completion scripts offer hidden flags too.
pub fn for_completing() -> clap::Command {
    let root = Arguments::command();
    let shared: Vec<Arg> = root.get_arguments().cloned().collect();
    root.mut_subcommands(|command| {
        let own_copies = listed_flags(command.get_name(), &shared);
        command.args(own_copies)
    })
}

fn listed_flags(command: &str, shared: &[Arg]) -> Vec<Arg> {
    let mut listed = Vec::new();
    for (place, flag) in shared.iter().enumerate() {
        let name = flag.get_long().unwrap_or_default();
        if uses(command, name) {
            let flag = reworded(flag.clone(), command, name);
            listed.push(flag.display_order(AFTER_OWN_FLAGS + place));
        }
    }
    listed
}

fn uses(command: &str, flag: &str) -> bool {
    match command {
        "init" | "completions" => ["json", "output", "color"].contains(&flag),
        // An assignment's files come in any format, and these commands make no report.
        "template" | "solve" | "pack" => !["from", "html", "all"].contains(&flag),
        "grade" => flag != "from",
        // It takes no pattern.
        "classes" => flag != "search",
        _ => true,
    }
}

/// The flag as it is best put for this command.
fn reworded(flag: Arg, command: &str, name: &str) -> Arg {
    match (command, name) {
        ("init", "output") => flag.help("The file to start [default: assignment.yaml]"),
        ("pack", "output") => flag.help("The zip to write"),
        // An assignment states its alphabet.
        ("grade" | "template" | "solve" | "pack", "alphabet") => flag.hide_short_help(true),
        ("classes", "output") => flag.hide_short_help(true),
        _ => flag,
    }
}
