//! The files in a folder or a zip. Listing reads none of them, and nothing is ever unpacked to disk.

use std::io::Cursor;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use zip::ZipArchive;

use crate::base::{Error, Limits, Result};
use crate::formats::{read_bytes, read_file};

const MOST_FILES: usize = 1_000_000;
/// A zip that a student hands in, inside a submission.
const INNER_ZIP: Limits = Limits {
    states: 0,
    file_bytes: 16 << 20,
};
const MOST_INNER_FILES: usize = 1000;
const MOST_INNER_ZIPS: usize = 4;

type Archive = ZipArchive<Cursor<Arc<[u8]>>>;

#[derive(Clone)]
enum Content {
    Folder,
    Disk(PathBuf),
    Link(PathBuf),
    Zipped(Archive, usize),
    Refused(&'static str),
}

#[derive(Clone)]
pub(super) struct File {
    /// From the top of what was listed, or later of the submission, with `/` between folders.
    pub path: String,
    content: Content,
}

impl File {
    pub fn name(&self) -> &str {
        self.path.rsplit('/').next().unwrap_or_default()
    }

    pub fn is_folder(&self) -> bool {
        matches!(self.content, Content::Folder)
    }

    /// Where the file is on disk, if it is.
    pub fn location(&self) -> Option<&Path> {
        if let Content::Disk(path) | Content::Link(path) = &self.content {
            Some(path)
        } else {
            None
        }
    }

    /// Whether it is, itself and not by a link, one of `files`, which are canonical paths.
    pub fn is_among(&self, files: &[PathBuf]) -> bool {
        let Content::Disk(path) = &self.content else {
            return false;
        };
        files.iter().any(|file| {
            file.file_name() == path.file_name()
                && path.canonicalize().is_ok_and(|path| path == *file)
        })
    }

    /// The content. A link may only lead to a plain file under `root` that is none of `secrets`.
    pub fn read(
        &self,
        root: Option<&Path>,
        secrets: &[PathBuf],
        limits: Limits,
    ) -> Result<Vec<u8>> {
        match &self.content {
            Content::Disk(path) => read_file(path, limits),
            Content::Link(path) => {
                let is_own = |target: &PathBuf| {
                    root.and_then(|root| root.canonicalize().ok())
                        .is_some_and(|root| target.starts_with(root))
                };
                let target = path.canonicalize().ok().filter(|target| {
                    is_own(target) && target.is_file() && !secrets.contains(target)
                });
                read_file(
                    &target.ok_or_else(|| {
                        Error::new("this is a link that leads out of the submission")
                            .help("hand in the file itself")
                    })?,
                    limits,
                )
            }
            Content::Zipped(archive, index) => {
                let mut archive = archive.clone();
                let entry = archive
                    .by_index(*index)
                    .map_err(|error| Error::new(format!("cannot unpack it: {error}")))?;
                // The stated size may lie, so reading stops at the limit whatever it says.
                let size = entry.size();
                read_bytes(entry, size, limits)
            }
            Content::Refused(reason) => Err(Error::new(reason).help("hand in a plain file")),
            Content::Folder => Err(Error::new("this is a folder")),
        }
    }
}

/// What systems, editors and tools leave behind.
fn is_litter(name: &str) -> bool {
    let is_tool = [
        "__MACOSX",
        "__pycache__",
        "node_modules",
        "Thumbs.db",
        "desktop.ini",
        "submission_metadata.yml",
    ]
    .contains(&name);
    is_tool
        || name.starts_with('.') && name != ".."
        || name.starts_with("~$")
        || name.ends_with('~')
        || name.ends_with(".bak")
}

pub(super) fn is_zip(name: &str) -> bool {
    Path::new(name)
        .extension()
        .is_some_and(|extension| extension.eq_ignore_ascii_case("zip"))
}

/// All that is in the folder or zip at `path`, sorted; or the one file that `path` is.
pub(super) fn list(path: &Path) -> Result<Vec<File>> {
    let name = path.display().to_string();
    let mut files = if path.is_dir() {
        walk(path)
    } else if is_zip(&name) || !path.exists() {
        unzip(
            read_file(path, Limits::default().with_max_file_bytes(1 << 30))?,
            "",
            MOST_FILES,
        )
    } else {
        Ok(vec![File {
            path: path
                .file_name()
                .unwrap_or_default()
                .to_string_lossy()
                .into(),
            content: Content::Disk(path.to_owned()),
        }])
    }
    .map_err(|error| error.in_file(&name))?;
    files.sort_by(|a, b| a.path.cmp(&b.path));
    Ok(files)
}

fn too_many(most: usize) -> Error {
    Error::new(format!(
        "this holds more than {most} files, which is the limit"
    ))
}

fn walk(top: &Path) -> Result<Vec<File>> {
    let (mut files, mut pending) = (Vec::new(), vec![(top.to_owned(), String::new())]);
    while let Some((folder, prefix)) = pending.pop() {
        let entries = match std::fs::read_dir(&folder) {
            Ok(entries) => entries,
            Err(error) if folder == top => {
                return Err(Error::new(format!("cannot list it: {error}")));
            }
            Err(_) => {
                files.push(File {
                    path: prefix + "(cannot be listed)",
                    content: Content::Refused("this folder cannot be listed"),
                });
                continue;
            }
        };
        for entry in entries
            .flatten()
            .filter(|entry| !is_litter(&entry.file_name().to_string_lossy()))
        {
            let path = format!("{prefix}{}", entry.file_name().to_string_lossy());
            let content = match entry.file_type() {
                Ok(kind) if kind.is_dir() => {
                    pending.push((entry.path(), format!("{path}/")));
                    Content::Folder
                }
                Ok(kind) if kind.is_file() => Content::Disk(entry.path()),
                Ok(kind) if kind.is_symlink() => Content::Link(entry.path()),
                _ => Content::Refused("this is a pipe or a device, not a file"),
            };
            files.push(File { path, content });
            if files.len() > MOST_FILES {
                return Err(too_many(MOST_FILES));
            }
        }
    }
    Ok(files)
}

fn unzip(bytes: Vec<u8>, prefix: &str, most: usize) -> Result<Vec<File>> {
    let broken = |error: zip::result::ZipError| {
        Error::new(format!("this zip cannot be read: {error}")).help("download or pack it again")
    };
    let mut archive = ZipArchive::new(Cursor::new(Arc::<[u8]>::from(bytes))).map_err(broken)?;
    if archive.len() > most {
        return Err(too_many(most));
    }
    let (mut files, shared) = (Vec::new(), archive.clone());
    for index in 0..archive.len() {
        let entry = archive.by_index_raw(index).map_err(broken)?;
        let name = entry.name().map_err(broken)?.replace('\\', "/");
        let parts: Vec<&str> = name
            .split('/')
            .filter(|part| !["", "."].contains(part))
            .collect();
        let content = if entry.is_dir() {
            Content::Folder
        } else if parts.contains(&"..") || name.starts_with('/') {
            Content::Refused("this entry's path leads out of its folder")
        } else if entry.is_symlink() {
            Content::Refused("this is a link")
        } else {
            Content::Zipped(shared.clone(), index)
        };
        if !parts.is_empty() && !parts.iter().any(|part| is_litter(part)) {
            files.push(File {
                path: format!("{prefix}{}", parts.join("/")),
                content,
            });
        }
    }
    Ok(files)
}

/// A submission's files, with those inside its zips in place of the zips. A zip inside those stays shut.
pub(super) fn with_archives_opened(files: Vec<File>) -> Vec<File> {
    let mut zips = 0..MOST_INNER_ZIPS;
    let open = |file: File| {
        let bytes = (is_zip(&file.path) && zips.next().is_some())
            .then(|| file.read(None, &[], INNER_ZIP).ok())
            .flatten();
        bytes
            .and_then(|bytes| unzip(bytes, &format!("{}/", file.path), MOST_INNER_FILES).ok())
            .unwrap_or(vec![file])
    };
    files
        .into_iter()
        .flat_map(open)
        .filter(|file| !file.is_folder())
        .collect()
}
