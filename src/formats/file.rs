//! Reading bytes from a disk or a pipe, within the limit on size.

use std::io::Read;
use std::path::Path;

use crate::base::{Advice, Error, Limits, Result};

/// All of `reader`, which is expected to hold `size` bytes.
pub(crate) fn read_bytes(reader: impl Read, size: u64, limits: Limits) -> Result<Vec<u8>> {
    let most = limits.file_bytes;
    if size > most as u64 {
        return Err(too_large(most, "a file"));
    }
    let mut bytes = Vec::with_capacity(size as usize + 1);
    reader
        .take(most as u64 + 1)
        .read_to_end(&mut bytes)
        .map_err(|error| Error::new(format!("cannot read it: {error}")))?;
    if bytes.len() > most {
        Err(too_large(most, "a file"))
    } else {
        Ok(bytes)
    }
}

pub(crate) fn read_file(path: &Path, limits: Limits) -> Result<Vec<u8>> {
    let name = path.display().to_string();
    let opened = std::fs::File::open(path).and_then(|file| Ok((file.metadata()?, file)));
    let read = match opened {
        Ok((metadata, _)) if metadata.is_dir() => {
            Err(Error::new(format!("{name} is a folder")).help("name a file in it"))
        }
        Ok((metadata, file)) => read_bytes(file, metadata.len(), limits),
        Err(error) if error.kind() == std::io::ErrorKind::NotFound => {
            Err(Error::new(format!("there is no file {name}")).help(missing_file_help(path)))
        }
        Err(error) => Err(Error::new(format!("cannot open {name}: {error}"))),
    };
    read.map_err(|error| error.in_file(&name))
}

/// The folder that a file is in, which for a bare name is the current one.
pub(crate) fn folder_of(path: &Path) -> &Path {
    path.parent()
        .filter(|folder| *folder != Path::new(""))
        .unwrap_or(Path::new("."))
}

fn missing_file_help(path: &Path) -> String {
    let typed = path.to_string_lossy();
    if typed.starts_with('{') || typed.contains(['*', '|', '(']) {
        return format!(
            "an expression needs its prefix: '{}:{typed}'",
            if typed.starts_with('{') { "set" } else { "re" }
        );
    }
    let entries = std::fs::read_dir(folder_of(path))
        .into_iter()
        .flatten()
        .flatten()
        .take(10_000);
    let names: Vec<String> =
        itertools::sorted(entries.map(|entry| entry.file_name().to_string_lossy().into_owned()))
            .collect();
    crate::base::text::suggest(
        &path.file_name().unwrap_or_default().to_string_lossy(),
        names.iter().map(String::as_str),
        "check the path",
    )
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
