//! Writing results. A file is written whole or not at all.

use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use crate::base::{Error, Result};
use crate::formats::folder_of;

/// Writes something that may turn out not to be writable; see [`crate::formats::write`].
pub(super) type Content<'a> = &'a mut dyn FnMut(&mut dyn Write) -> Result<io::Result<()>>;

fn buffered(out: impl Write, content: Content<'_>) -> Result<io::Result<()>> {
    let mut out = BufWriter::with_capacity(1 << 16, out);
    Ok(content(&mut out)?.and_then(|()| out.flush()))
}

/// A reader that has closed the pipe has all that it wants, so that is no error.
pub(super) fn to_stdout(content: Content<'_>) -> Result<()> {
    match buffered(io::stdout().lock(), content)? {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Error::new(format!("cannot write the result: {error}")))
        }
        _ => Ok(()),
    }
}

/// Writes beside `path`, and then renames, so that a failure leaves what was there.
pub(super) fn to_file(path: &Path, content: Content<'_>) -> Result<()> {
    if path == Path::new("-") {
        return to_stdout(content);
    }
    let failed = |error: io::Error| {
        Error::new(format!("cannot write {}: {}", path.display(), error.kind()))
            .help("check the path, its permissions and the free space")
    };
    let old = std::fs::metadata(path).ok();
    if old.as_ref().is_some_and(|old| !old.is_file())
        || path.starts_with("/dev") && !path.starts_with("/dev/shm")
    {
        // A device or a pipe cannot be replaced, only written to.
        return buffered(
            std::fs::OpenOptions::new()
                .append(true)
                .open(path)
                .map_err(failed)?,
            content,
        )?
        .map_err(failed);
    }
    // Through a link, it is the file at its end that is replaced.
    let path = &path.canonicalize().unwrap_or(path.to_owned());
    let folder = folder_of(path);
    std::fs::create_dir_all(folder).map_err(failed)?;
    let mut draft = tempfile::Builder::new()
        .prefix(".nerode-")
        .make_in(folder, |path| std::fs::File::create_new(path))
        .map_err(failed)?;
    buffered(draft.as_file_mut(), content)?.map_err(failed)?;
    old.map_or(Ok(()), |old| {
        draft.as_file().set_permissions(old.permissions())
    })
    .map_err(failed)?;
    draft
        .persist(path)
        .map(drop)
        .map_err(|error| failed(error.error))
}

/// Fails if one of `reports`, which are canonical paths, would replace one of `inputs`.
pub(super) fn refuse_to_overwrite<'a>(
    inputs: impl IntoIterator<Item = &'a Path>,
    reports: &[PathBuf],
) -> Result<()> {
    let is_report = |input: &&Path| {
        !reports.is_empty()
            && input.is_file()
            && input
                .canonicalize()
                .is_ok_and(|input| reports.contains(&input))
    };
    inputs.into_iter().find(is_report).map_or(Ok(()), |input| {
        Err(Error::new(format!(
            "{} is an input, and the output would replace it",
            input.display()
        ))
        .help("give the output another name"))
    })
}

pub(super) fn print(text: &str) -> Result<()> {
    to_stdout(&mut |out| Ok(out.write_all(text.as_bytes())))
}

pub(super) fn save(path: &Path, text: &str) -> Result<()> {
    to_file(path, &mut |out| Ok(out.write_all(text.as_bytes())))
}
