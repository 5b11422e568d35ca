//! `pack`: a zip with all that a platform needs to grade an assignment.
//!
//! Every pack has a *kit*: the binary, the assignment's files, and `grade.sh`, which runs the one on
//! the other. `platform` says where the kit goes, and adds the files that start it.

mod binary;
mod platform;
mod sources;

use std::io::{Cursor, IsTerminal, Write};
use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use nerode::{Error, Warning};
use serde::Serialize;
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

use crate::arguments::Shared;
use crate::context::Context;
use crate::destinations::is_standard_output;
use crate::exit::Exit;
use crate::{handouts, output};
use binary::Binary;
use platform::Platform;
use sources::Sources;

const GRADE_SCRIPT: &str = include_str!("templates/grade.sh");
/// The kit's folder for the assignment's files, which may have any names.
const SOURCES: &str = "assignment";

#[derive(Args)]
pub struct PackArguments {
    /// The assignment's YAML file
    pub assignment: PathBuf,
    /// The platform that will run it
    #[arg(long = "for", value_name = "PLATFORM", ignore_case = true)]
    platform: Platform,
    /// The nerode for Linux to put in [default: this one]
    #[arg(long, value_name = "FILE")]
    binary: Option<PathBuf>,
    /// Leave out the hints on why an answer is wrong
    #[arg(long)]
    no_hints: bool,
}

/// A file in the zip.
struct Entry {
    path: String,
    content: Vec<u8>,
    is_program: bool,
}

impl Entry {
    fn data(path: impl Into<String>, content: impl Into<Vec<u8>>) -> Self {
        Self {
            path: path.into(),
            content: content.into(),
            is_program: false,
        }
    }

    fn program(path: impl Into<String>, content: impl Into<Vec<u8>>) -> Self {
        Self {
            is_program: true,
            ..Self::data(path, content)
        }
    }
}

#[derive(Serialize)]
struct Packed<'a> {
    file: &'a str,
}

/// `old_reports` are the files that will be written and that are there already.
pub fn run(
    arguments: &PackArguments,
    old_reports: &[PathBuf],
    context: &mut Context,
) -> Result<Exit, Error> {
    let platform = arguments.platform;
    let destination = destination(context)?;
    let assignment = handouts::load(&arguments.assignment, old_reports, context)?;
    let sources = Sources::of(&arguments.assignment, &context.options)?;
    let binary = Binary::read(arguments.binary.as_deref(), old_reports)?;

    context.warn(&binary.doubts(platform));
    if platform.shows_references() {
        let message = "students can read the references, since the pack goes into their repository";
        let help = "state each in the exercise's own words, as a set-builder, \
                    and make the grade that counts yourself";
        context.warn(&[Warning::new(message).help(help)]);
    }

    let flags = flags_to_keep(arguments, &context.shared);
    let mut entries = platform.own_files(&assignment);
    for mut entry in kit(sources, binary, &flags)? {
        entry.path.insert_str(0, platform.kit_folder());
        entries.push(entry);
    }
    let zip =
        zipped(&entries).map_err(|error| Error::new(format!("cannot make the zip: {error}")))?;
    output::to_file(&destination, &|out| out.write_all(&zip))?;

    // The file has taken the zip, so what is said of it goes to standard output.
    context.shared.output = None;
    say_what_was_written(&destination, platform, context)?;
    Ok(Exit::Yes)
}

fn destination(context: &Context) -> Result<PathBuf, Error> {
    context.refuse_page("pack", "leave it out")?;
    let help = "name a file for it, as in -o autograder.zip";
    let Some(path) = context.shared.output.clone() else {
        return Err(Error::new("`pack` writes a zip").help(help));
    };
    let is_wanted_for_text = context.shared.json || std::io::stdout().is_terminal();
    if is_standard_output(&path) && is_wanted_for_text {
        return Err(Error::new("the zip cannot go to a terminal, or beside JSON").help(help));
    }
    Ok(path)
}

/// The flags that change a grade or its feedback, so that the job grades as they say.
fn flags_to_keep(arguments: &PackArguments, shared: &Shared) -> Vec<String> {
    let mut flags = Vec::new();
    if let Some(symbols) = &shared.alphabet {
        flags.push(format!("--alphabet={symbols}"));
    }
    if let Some(meaning) = shared.plus.and_then(|plus| plus.to_possible_value()) {
        flags.push(format!("--plus={}", meaning.get_name()));
    }
    if let Some(states) = shared.max_states {
        flags.push(format!("--max-states={states}"));
    }
    if let Some(mebibytes) = shared.max_file_size {
        flags.push(format!("--max-file-size={mebibytes}"));
    }
    let switches = [
        ("--search", shared.search),
        ("--jflap-strict", shared.jflap_strict),
        ("--no-hints", arguments.no_hints),
    ];
    for (flag, is_on) in switches {
        if is_on {
            flags.push(flag.to_owned());
        }
    }
    flags
}

fn kit(sources: Sources, binary: Binary, flags: &[String]) -> Result<Vec<Entry>, Error> {
    let assignment = format!("{SOURCES}/{}", sources.assignment);
    let words = std::iter::once(&assignment).chain(flags);
    let quoted = shlex::try_join(words.map(String::as_str))
        .map_err(|error| Error::new(format!("cannot write the grading script: {error}")))?;
    let script = GRADE_SCRIPT.replace("ASSIGNMENT_AND_FLAGS", &quoted);

    let mut entries = vec![
        Entry::program("grade.sh", script),
        Entry::program("nerode", binary.into_bytes()),
        // Git on Windows would otherwise change the ends of lines, which a shell cannot read.
        Entry::data(".gitattributes", "*.sh text eol=lf\nnerode binary\n"),
    ];
    for (path, content) in sources.files {
        entries.push(Entry::data(format!("{SOURCES}/{path}"), content));
    }
    Ok(entries)
}

/// No entry has a date, so the same input gives the same zip.
fn zipped(entries: &[Entry]) -> zip::result::ZipResult<Vec<u8>> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for entry in entries {
        let options = SimpleFileOptions::DEFAULT
            .compression_method(CompressionMethod::Deflated)
            .unix_permissions(if entry.is_program { 0o755 } else { 0o644 });
        zip.start_file(&entry.path, options)?;
        zip.write_all(&entry.content)?;
    }
    Ok(zip.finish()?.into_inner())
}

fn say_what_was_written(
    destination: &Path,
    platform: Platform,
    context: &mut Context,
) -> Result<(), Error> {
    let file = &destination.display().to_string();
    if context.shared.json {
        return context.emit_json(&Packed { file });
    }
    if is_standard_output(destination) {
        // The warnings are still to be printed.
        return context.emit_text("");
    }
    context.emit_text(&format!("Wrote {file}. {}\n", platform.next_step()))
}
