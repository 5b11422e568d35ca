//! Where the outputs go. No two may go to one place, where they would spoil each other.

use std::fs;
use std::path::{Path, PathBuf};

use nerode::Error;

use crate::arguments::{Command, Shared};

#[derive(PartialEq, Eq)]
enum Place {
    StandardOutput,
    File(PathBuf),
}

/// What becomes of the text that a command prints.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum StandardOutput {
    Free,
    /// A report goes there, so text for people goes to standard error.
    Taken,
}

/// Fails if two outputs go to one place.
pub fn check(command: &Command, shared: &Shared) -> Result<StandardOutput, Error> {
    let mut taken: Vec<(&str, Place)> = Vec::new();
    for (flag, path) in command.side_outputs(shared) {
        claim(flag, path, &mut taken)?;
    }
    let is_taken = taken.iter().any(|(_, at)| *at == Place::StandardOutput);
    let standard = Path::new("-");
    match &shared.output {
        Some(path) => claim("-o", path, &mut taken)?,
        None if shared.json => claim("--json", standard, &mut taken)?,
        None if command.prints_an_automaton() => claim("the automaton", standard, &mut taken)?,
        None => {}
    }
    Ok(if is_taken {
        StandardOutput::Taken
    } else {
        StandardOutput::Free
    })
}

fn claim<'a>(output: &'a str, path: &Path, taken: &mut Vec<(&'a str, Place)>) -> Result<(), Error> {
    let Some(place) = place(path) else {
        return Ok(());
    };
    if let Some((other, _)) = taken.iter().find(|(_, at)| *at == place) {
        let name = match place {
            Place::StandardOutput => "standard output".to_owned(),
            Place::File(_) => path.display().to_string(),
        };
        let error = Error::new(format!("{other} and {output} would both go to {name}"));
        return Err(error.help("give each a file of its own; -o FILE takes what is printed"));
    }
    taken.push((output, place));
    Ok(())
}

/// `None` for a device such as `/dev/null`, which can take any number of outputs.
fn place(path: &Path) -> Option<Place> {
    if is_standard_output(path) {
        return Some(Place::StandardOutput);
    }
    if fs::metadata(path).is_ok_and(|old| !old.is_file()) {
        return None;
    }
    // The file, and the folders that lead to it, need not be there yet.
    let path = std::path::absolute(path).ok()?;
    path.ancestors().find_map(|known| {
        let resolved = known.canonicalize().ok()?;
        Some(Place::File(resolved.join(path.strip_prefix(known).ok()?)))
    })
}

pub fn is_standard_output(path: &Path) -> bool {
    let names = ["-", "/dev/stdout", "/dev/fd/1", "/proc/self/fd/1"];
    names.iter().any(|name| path == Path::new(name)) || is_redirected_to(path) == Some(true)
}

/// Whether the shell has sent standard output to this very file or pipe.
#[cfg(unix)]
fn is_redirected_to(path: &Path) -> Option<bool> {
    use std::os::fd::AsFd;
    use std::os::unix::fs::{FileTypeExt, MetadataExt};

    let named = fs::metadata(path).ok()?;
    let descriptor = std::io::stdout().as_fd().try_clone_to_owned().ok()?;
    let standard = fs::File::from(descriptor).metadata().ok()?;
    let is_same = named.dev() == standard.dev() && named.ino() == standard.ino();
    Some(is_same && !named.file_type().is_char_device())
}

#[cfg(not(unix))]
fn is_redirected_to(_: &Path) -> Option<bool> {
    None
}
