//! Reading the bytes of a file or a stream, within the limit on size.

use std::io::{self, ErrorKind, Read, SeekFrom};
use std::path::Path;

use super::prefix::help_for_expression;
use crate::base::text::suggest;
use crate::base::{Advice, Error, FileContent, Files, Limits, Result};

/// How many of a folder's files are compared with a name that is not there.
const MOST_NEIGHBOURS: usize = 10_000;

/// All of `reader`, which is expected to hold `size` bytes, though it may hold any number.
pub(crate) fn read_bytes(reader: &mut dyn Read, size: u64, limits: Limits) -> Result<Vec<u8>> {
    let most = limits.file_bytes;
    if size > most as u64 {
        return Err(too_large(most, "a file"));
    }
    let mut bytes = Vec::with_capacity((size as usize).saturating_add(1));
    let read = reader.take(most as u64 + 1).read_to_end(&mut bytes);
    read.map_err(unreadable)?;
    if bytes.len() > most {
        return Err(too_large(most, "a file"));
    }
    Ok(bytes)
}

pub(crate) fn read_file(files: &dyn Files, path: &Path, limits: Limits) -> Result<Vec<u8>> {
    let read = match files.open(path) {
        Ok(mut file) => read_whole(&mut *file, limits),
        Err(error) => Err(unopened(files, path, &error)),
    };
    read.map_err(|error| error.in_file(&path.display().to_string()))
}

fn read_whole(file: &mut dyn FileContent, limits: Limits) -> Result<Vec<u8>> {
    let size = bytes_ahead(file).map_err(unreadable)?;
    read_bytes(file, size, limits)
}

/// How many bytes are left to read; 0 for a pipe, which cannot tell.
pub(super) fn bytes_ahead(file: &mut dyn FileContent) -> io::Result<u64> {
    let Ok(here) = file.stream_position() else {
        return Ok(0);
    };
    let Ok(end) = file.seek(SeekFrom::End(0)) else {
        return Ok(0);
    };
    file.seek(SeekFrom::Start(here))?;
    Ok(end.saturating_sub(here))
}

fn unreadable(error: io::Error) -> Error {
    Error::new(format!("cannot read it: {error}"))
}

fn unopened(files: &dyn Files, path: &Path, error: &io::Error) -> Error {
    let name = path.display();
    match error.kind() {
        ErrorKind::IsADirectory => {
            Error::new(format!("{name} is a folder")).help("name a file in it")
        }
        ErrorKind::NotFound => {
            Error::new(format!("there is no file {name}")).help(missing_file_help(files, path))
        }
        _ => Error::new(format!("cannot open {name}: {error}")),
    }
}

fn missing_file_help(files: &dyn Files, path: &Path) -> String {
    if let Some(help) = help_for_expression(&path.to_string_lossy()) {
        return help;
    }
    let folder = match path.parent() {
        Some(folder) if folder != Path::new("") => folder,
        _ => Path::new("."),
    };
    let mut names = Vec::new();
    for (name, _) in files.list(folder).unwrap_or_default() {
        names.push(name.to_string_lossy().into_owned());
    }
    names.truncate(MOST_NEIGHBOURS);
    // Of two names that are as near, the same one is suggested on every system.
    names.sort();
    let wanted = path.file_name().unwrap_or_default().to_string_lossy();
    suggest(&wanted, names.iter().map(String::as_str), "check the path")
}

pub(super) fn too_large(most: usize, what: &str) -> Error {
    let size = if most >= 1 << 20 {
        format!("{} MiB", most >> 20)
    } else {
        format!("{most} bytes")
    };
    Error::new(format!("this is over the limit of {size} for {what}"))
        .advise(Advice::RaiseMaxFileSize)
}
