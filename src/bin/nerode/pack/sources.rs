//! The assignment's file and all that it names, laid out so that its paths still hold in a pack.

use std::collections::{BTreeMap, BTreeSet};
use std::ffi::OsString;
use std::fs;
use std::io;
use std::path::{Component, Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use nerode::{Assignment, Disk, Error, FileContent, FileKind, Files, Options};

pub(super) struct Sources {
    /// The assignment's path among `files`.
    pub assignment: String,
    /// By path, with `/` between the parts.
    pub files: BTreeMap<String, Vec<u8>>,
}

impl Sources {
    /// The assignment at `path` must be known to load.
    pub fn of(path: &Path, options: &Options) -> Result<Self, Error> {
        let own_name = Path::new(path.file_name().unwrap_or_default());
        let folder = path.with_file_name(".");
        let recorder = Recorder {
            folder: &folder,
            opened: Mutex::default(),
        };
        Assignment::open(&recorder, own_name, options)?;
        let opened = recorder.opened.into_inner();
        let opened = opened.unwrap_or_else(PoisonError::into_inner);

        // A reference such as `../common/q1.jff` needs the folders above the assignment too.
        let height = opened.iter().map(|path| height(path)).max().unwrap_or(0);
        let home = last_names(&folder, height)?;

        let mut files = BTreeMap::new();
        for spelled in &opened {
            let content = fs::read(folder.join(spelled)).map_err(|error| {
                Error::new(format!(
                    "cannot read {}: {}",
                    spelled.display(),
                    error.kind()
                ))
            })?;
            let place = place_in_pack(&home, spelled)?;
            if files.get(&place).is_some_and(|other| *other != content) {
                return Err(unpackable(
                    spelled,
                    "through a link, it leads to another folder",
                ));
            }
            files.insert(place, content);
        }
        let sources = Self {
            assignment: place_in_pack(&home, own_name)?,
            files,
        };
        sources.try_unpacked(options)?;
        Ok(sources)
    }

    /// Loads a copy of the files, so that a fault shows now and not when students hand in.
    fn try_unpacked(&self, options: &Options) -> Result<(), Error> {
        let cannot_try =
            |error: io::Error| Error::new(format!("cannot try the pack: {}", error.kind()));
        let scratch = tempfile::tempdir().map_err(cannot_try)?;
        for (place, content) in &self.files {
            let path = scratch.path().join(place);
            fs::create_dir_all(path.with_file_name("")).map_err(cannot_try)?;
            fs::write(path, content).map_err(cannot_try)?;
        }
        match Assignment::open(&Disk, scratch.path().join(&self.assignment), options) {
            Ok(_) => Ok(()),
            Err(error) => {
                let message = format!("the assignment does not load once it is packed: {error}");
                Err(Error::new(message).help("keep its files in its folder, and name them plainly"))
            }
        }
    }
}

/// How many folders above its start `path` reaches.
fn height(path: &Path) -> usize {
    let mut level: isize = 0;
    let mut highest: isize = 0;
    for part in path.components() {
        match part {
            Component::ParentDir => level += 1,
            Component::Normal(_) => level -= 1,
            _ => {}
        }
        highest = highest.max(level);
    }
    highest.unsigned_abs()
}

/// The last `count` names in the full path of `folder`.
fn last_names(folder: &Path, count: usize) -> Result<Vec<String>, Error> {
    let full = folder.canonicalize();
    let full = full.map_err(|_| unpackable(folder, "its full path cannot be found"))?;
    let names = full.ancestors().filter_map(Path::file_name).take(count);
    let mut names: Vec<String> = names.map(|name| name.to_string_lossy().into()).collect();
    names.reverse();
    Ok(names)
}

/// Where `spelled` leads from the folder `home` of the pack.
fn place_in_pack(home: &[String], spelled: &Path) -> Result<String, Error> {
    let mut parts: Vec<&str> = home.iter().map(String::as_str).collect();
    for part in spelled.components() {
        match part {
            Component::Normal(name) => match name.to_str() {
                Some(name) => parts.push(name),
                None => return Err(unpackable(spelled, "its name is not Unicode")),
            },
            Component::ParentDir => {
                parts.pop();
            }
            Component::CurDir => {}
            Component::RootDir | Component::Prefix(_) => {
                return Err(unpackable(spelled, "that path exists only on this machine"));
            }
        }
    }
    Ok(parts.join("/"))
}

fn unpackable(path: &Path, cause: &str) -> Error {
    Error::new(format!("cannot pack {}: {cause}", path.display()))
        .help("put the file in the assignment's folder, and give its path from there")
}

/// The disk as seen from `folder`. It notes each file that is opened, under the path that was
/// asked for, which is the path that the job will ask for too.
struct Recorder<'a> {
    folder: &'a Path,
    opened: Mutex<BTreeSet<PathBuf>>,
}

impl Files for Recorder<'_> {
    fn kind(&self, path: &Path) -> Option<FileKind> {
        Disk.kind(&self.folder.join(path))
    }

    fn open(&self, path: &Path) -> io::Result<Box<dyn FileContent + '_>> {
        let content = Disk.open(&self.folder.join(path))?;
        let mut opened = self.opened.lock().unwrap_or_else(PoisonError::into_inner);
        opened.insert(path.to_owned());
        Ok(content)
    }

    fn list(&self, folder: &Path) -> io::Result<Vec<(OsString, FileKind)>> {
        Disk.list(&self.folder.join(folder))
    }

    fn resolve(&self, path: &Path) -> Option<PathBuf> {
        Disk.resolve(&self.folder.join(path))
    }
}
