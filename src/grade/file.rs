//! One thing that a student handed in, in a folder or in a zip. It is read only when it is graded.

use std::io::{Cursor, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use zip::ZipArchive;

use super::typed;
use crate::base::{Error, FileKind, Files, Limits, Result};
use crate::formats::{read_bytes, read_file};

/// How many bytes tell what kind of file it is.
const HEAD: u64 = 2048;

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
    /// Which of the student's hand-ins it came with. A later one has a larger number.
    pub hand_in: u64,
    /// Whether it is a platform's page around what the student typed into a text box.
    pub is_typed: bool,
}

impl File {
    pub fn new(path: String, origin: Origin) -> Self {
        Self {
            path,
            origin,
            hand_in: 0,
            is_typed: false,
        }
    }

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

    /// The first bytes; none if it is a link or cannot be read.
    pub fn head(&self, files: &dyn Files) -> Vec<u8> {
        let first_bytes = |reader: &mut dyn Read| {
            let mut head = Vec::new();
            reader.take(HEAD).read_to_end(&mut head).ok()?;
            Some(head)
        };
        let head = match &self.origin {
            Origin::Plain(path) => files
                .open(path)
                .ok()
                .and_then(|mut file| first_bytes(&mut file)),
            Origin::Zipped { archive, index } => {
                let mut archive = archive.clone();
                let entry = archive.by_index(*index).ok();
                entry.and_then(|mut entry| first_bytes(&mut entry))
            }
            _ => None,
        };
        head.unwrap_or_default()
    }

    /// The content, or the text that was typed. A link may only lead to a plain file under `root`
    /// that is none of `secrets`.
    pub fn read(
        &self,
        files: &dyn Files,
        root: Option<&Path>,
        secrets: &[PathBuf],
        limits: Limits,
    ) -> Result<Vec<u8>> {
        let bytes = self.read_stored(files, root, secrets, limits)?;
        if !self.is_typed {
            return Ok(bytes);
        }
        let page = String::from_utf8(bytes).map_err(|_| Error::new("this page is not UTF-8"))?;
        Ok(typed::text_of(&page).into_bytes())
    }

    fn read_stored(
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
    const BY_TOOLS: [&str; 5] = [
        "__MACOSX",
        "__pycache__",
        "node_modules",
        "Thumbs.db",
        "desktop.ini",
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
