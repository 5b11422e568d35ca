//! Writing results. A file is written whole or not at all.

use std::fs::{self, File, OpenOptions};
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::{Path, PathBuf};

use nerode::Error;

use crate::destinations::is_standard_output;
use crate::interrupt::{self, Leftover};

/// Something that writes itself.
pub type Content<'a> = &'a dyn Fn(&mut dyn Write) -> io::Result<()>;

fn buffered(out: &mut dyn Write, content: Content<'_>) -> io::Result<()> {
    let mut out = BufWriter::with_capacity(1 << 16, out);
    content(&mut out)?;
    out.flush()
}

pub fn to_stdout(content: Content<'_>) -> Result<(), Error> {
    match buffered(&mut io::stdout().lock(), content) {
        Ok(()) => Ok(()),
        // A reader that has closed the pipe has all that it wants.
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
        Err(error) => Err(Error::new(format!("cannot write the result: {error}"))),
    }
}

pub fn to_file(path: &Path, content: Content<'_>) -> Result<(), Error> {
    if is_standard_output(path) {
        return to_stdout(content);
    }
    let written = if is_stream(path) {
        append(path, content)
    } else {
        replace(path, content)
    };
    written.map_err(|error| unwritable(path, &error))
}

fn unwritable(path: &Path, error: &io::Error) -> Error {
    Error::new(format!("cannot write {}: {}", path.display(), error.kind()))
        .help("check the path, its permissions and the free space")
}

/// Writes a new file, and fails if anything is at `path`.
pub fn create(path: &Path, text: &str) -> Result<(), Error> {
    if let Some(folder) = path.parent() {
        fs::create_dir_all(folder).map_err(|error| unwritable(path, &error))?;
    }
    // The empty file claims the name in one step, so nothing else can be replaced.
    match File::create_new(path) {
        Ok(_) => save(path, text).inspect_err(|_| {
            let _ = fs::remove_file(path);
        }),
        Err(error) if error.kind() == ErrorKind::AlreadyExists => {
            let message = format!("{} is there already, and is left as it is", path.display());
            Err(Error::new(message).help("give another name with -o FILE"))
        }
        Err(error) => Err(unwritable(path, &error)),
    }
}

/// A device or a pipe cannot be replaced, only written to. `/dev/stderr` may lead to a plain file,
/// which the shell holds open.
pub fn is_stream(path: &Path) -> bool {
    let is_special = fs::metadata(path).is_ok_and(|old| !old.is_file());
    let is_device = path.starts_with("/dev") && !path.starts_with("/dev/shm");
    is_special || is_device || is_standard_output(path)
}

fn append(path: &Path, content: Content<'_>) -> io::Result<()> {
    buffered(&mut OpenOptions::new().append(true).open(path)?, content)
}

/// Writes beside `path`, and then renames, so that a failure leaves what was there.
fn replace(path: &Path, content: Content<'_>) -> io::Result<()> {
    // Through a link, it is the file at its end that is replaced.
    let path = &path.canonicalize().unwrap_or(path.to_owned());
    let folder = match path.parent() {
        Some(folder) if folder != Path::new("") => folder,
        _ => Path::new("."),
    };
    fs::create_dir_all(folder)?;
    let (mut draft, _watch) = interrupt::watch(|| {
        // Made by hand, since tempfile's own files are for their owner's eyes alone.
        let draft = tempfile::Builder::new()
            .prefix(".nerode-")
            .make_in(folder, |path| File::create_new(path))?;
        let leftover = Leftover::File(draft.path().to_owned());
        Ok((draft, leftover))
    })?;
    buffered(draft.as_file_mut(), content)?;
    if let Ok(old) = fs::metadata(path) {
        draft.as_file().set_permissions(old.permissions())?;
    }
    draft.persist(path)?;
    Ok(())
}

/// Fails if one of `reports`, which are canonical paths, would replace `input`.
pub fn refuse_to_overwrite(input: &Path, reports: &[PathBuf]) -> Result<(), Error> {
    if reports.is_empty() || !input.is_file() {
        return Ok(());
    }
    if input
        .canonicalize()
        .is_ok_and(|input| reports.contains(&input))
    {
        let message = format!(
            "{} is an input, and the output would replace it",
            input.display()
        );
        return Err(Error::new(message).help("give the output another name"));
    }
    Ok(())
}

pub fn print(text: &str) -> Result<(), Error> {
    to_stdout(&|out| out.write_all(text.as_bytes()))
}

pub fn save(path: &Path, text: &str) -> Result<(), Error> {
    to_file(path, &|out| out.write_all(text.as_bytes()))
}
