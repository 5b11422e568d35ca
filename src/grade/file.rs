//! One thing that a student handed in, in a folder or in a zip. It is read only when it is graded.

use std::io::Cursor;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use zip::ZipArchive;

use crate::base::{Error, FileKind, Files, Limits, Result};
use crate::formats::{read_bytes, read_file};

pub(super) type Archive = ZipArchive<Cursor<Arc<[u8]>>>;

/// Where a file's bytes are to be had.
#[derive(Clone)]
pub(super) enum Origin {
    Folder,
    Plain(PathBuf),
    Link(PathBuf),
    Zipped {
        archive: Archive,
        index: usize,
    },
    /// With the reason.
    Refused(&'static str),
}

#[derive(Clone)]
pub(super) struct File {
    /// From the top of what was listed, or later of the submission, with `/` between folders.
    pub path: String,
    pub origin: Origin,
}

impl File {
    pub fn name(&self) -> &str {
        self.path.rsplit('/').next().unwrap_or_default()
    }

    pub fn is_folder(&self) -> bool {
        matches!(self.origin, Origin::Folder)
    }

    /// Its path among all files, unless it is in a zip.
    pub fn location(&self) -> Option<&Path> {
        match &self.origin {
            Origin::Plain(path) | Origin::Link(path) => Some(path),
            _ => None,
        }
    }

    /// Whether it is, itself and not by a link, one of the `resolved` paths.
    pub fn is_among(&self, files: &dyn Files, resolved: &[PathBuf]) -> bool {
        let Origin::Plain(path) = &self.origin else {
            return false;
        };
        // Resolving is slow, and names rule out nearly all files.
        let is_namesake = |other: &PathBuf| other.file_name() == path.file_name();
        resolved.iter().any(is_namesake)
            && files
                .resolve(path)
                .is_some_and(|path| resolved.contains(&path))
    }

    /// The content. A link may only lead to a plain file under `root` that is none of `secrets`.
    pub fn read(
        &self,
        files: &dyn Files,
        root: Option<&Path>,
        secrets: &[PathBuf],
        limits: Limits,
    ) -> Result<Vec<u8>> {
        match &self.origin {
            Origin::Plain(path) => read_file(files, path, limits),
            Origin::Link(path) => match target_within(files, path, root) {
                Some(target) if !secrets.contains(&target) => read_file(files, &target, limits),
                _ => Err(
                    Error::new("this is a link that leads out of the submission")
                        .help("hand in the file itself"),
                ),
            },
            Origin::Zipped { archive, index } => {
                let mut archive = archive.clone();
                let mut entry = archive
                    .by_index(*index)
                    .map_err(|error| Error::new(format!("cannot unpack it: {error}")))?;
                // The stated size may lie, so reading stops at the limit whatever it says.
                let size = entry.size();
                read_bytes(&mut entry, size, limits)
            }
            Origin::Refused(reason) => Err(Error::new(reason).help("hand in a plain file")),
            Origin::Folder => Err(Error::new("this is a folder")),
        }
    }
}

/// Where a link leads, if that is a plain file under `root`.
fn target_within(files: &dyn Files, link: &Path, root: Option<&Path>) -> Option<PathBuf> {
    let root = files.resolve(root?)?;
    let target = files.resolve(link)?;
    let is_own = target.starts_with(root) && files.kind(&target) == Some(FileKind::File);
    is_own.then_some(target)
}

/// What systems, editors and tools leave behind.
pub(super) fn is_litter(name: &str) -> bool {
    const BY_TOOLS: [&str; 6] = [
        "__MACOSX",
        "__pycache__",
        "node_modules",
        "Thumbs.db",
        "desktop.ini",
        "submission_metadata.yml",
    ];
    // `..` is kept, to be refused by name.
    let is_hidden = name.starts_with('.') && name != "..";
    let is_backup = name.starts_with("~$") || name.ends_with('~') || name.ends_with(".bak");
    BY_TOOLS.contains(&name) || is_hidden || is_backup
}

pub(super) fn too_many(most: usize) -> Error {
    Error::new(format!(
        "this holds more than {most} files, which is the limit"
    ))
}
