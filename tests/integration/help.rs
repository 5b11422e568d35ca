//! `-h`, `--help` and completions.

use crate::Sandbox;

const COMMANDS: [&str; 14] = [
    "",
    "equiv",
    "subset",
    "minimize",
    "classes",
    "distinguish",
    "run",
    "convert",
    "init",
    "template",
    "solve",
    "grade",
    "pack",
    "completions",
];

#[test]
fn the_examples_work() {
    let sandbox = Sandbox::new(&[]);
    sandbox.copy("specs", "specs");
    // `pack` needs a binary for Linux, and has tests of its own.
    for command in COMMANDS.into_iter().filter(|&command| command != "pack") {
        let help = sandbox.run(&format!("{command} --help")).out;
        let examples: Vec<&str> = help
            .lines()
            .filter_map(|line| line.strip_prefix("  nerode "))
            .collect();
        assert!(!examples.is_empty(), "{command}");
        for example in examples {
            let run = sandbox.run(example);
            assert!(
                run.exit == 0 && !run.out.is_empty() && run.err.is_empty(),
                "{example}: {run:?}"
            );
        }
    }
}

#[test]
fn short_help_fits_one_screen() {
    let sandbox = Sandbox::new(&[]);
    for command in COMMANDS {
        let arguments: Vec<&str> = command.split_whitespace().chain(["-h"]).collect();
        let output = sandbox.command(&arguments).env("COLUMNS", "80").output();
        let help = String::from_utf8(output.unwrap().stdout).unwrap();
        assert!((8..=24).contains(&help.lines().count()), "{help}");
        assert!(
            help.lines().all(|line| line.chars().count() <= 80),
            "{help}"
        );
    }
}

#[test]
fn a_command_lists_only_the_flags_that_it_uses() {
    let sandbox = Sandbox::new(&[]);
    let fish = sandbox.run("completions fish").out;
    for (command, flag, is_used) in [
        ("equiv", "search", true),
        ("classes", "search", false),
        ("classes", "output", true),
        ("grade", "jflap-strict", true),
        ("grade", "from", false),
        ("solve", "max-states", true),
        ("solve", "html", false),
        ("pack", "plus", true),
        ("pack", "all", false),
        ("init", "output", true),
        ("init", "alphabet", false),
        ("completions", "max-states", false),
    ] {
        let help = sandbox.run(&format!("{command} --help")).out;
        assert_eq!(help.contains(&format!("--{flag}")), is_used, "{help}");
        let is_offered = fish.lines().any(|line| {
            line.contains(&format!("subcommand {command}\""))
                && line.contains(&format!("-l {flag} "))
        });
        assert_eq!(is_offered, is_used, "{command} --{flag}");
    }
}

#[test]
fn shared_flags_are_accepted_anywhere() {
    let sandbox = Sandbox::new(&[]);
    for line in [
        "--json --alphabet ab run 're:.*' ab",
        "--alphabet ab run 're:.*' --json ab",
        "--max-states 9 completions bash --alphabet ab --all --json",
    ] {
        let run = sandbox.run(line);
        assert_eq!((run.exit, &run.json()["schema"]), (0, &1.into()), "{run:?}");
    }
}
