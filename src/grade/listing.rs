//! All that is in a folder or a zip, to any depth. Listing reads no answer.

use std::path::Path;

use super::archive::{is_zip, unzip};
use super::file::{File, Origin, is_litter, too_many};
use crate::base::text::nfc;
use crate::base::{Diagnostic, Error, FileKind, Files, Limits, Result};
use crate::formats::read_file;

const MOST_FILES: usize = 1_000_000;
const LARGEST_ZIP: usize = 1 << 30;

pub(super) struct Listing {
    pub files: Vec<File>,
    /// Says so, if the encoding of the names is a guess.
    pub warning: Option<Diagnostic>,
}

/// All that is in the folder or zip at `path`, sorted; or the one file that `path` is.
pub(super) fn list(files: &dyn Files, path: &Path) -> Result<Listing> {
    let name = path.display().to_string();
    let kind = files.kind(path);
    let plain = |files| Listing {
        files,
        warning: None,
    };
    let listed = if kind == Some(FileKind::Folder) {
        walk(files, path).map(plain)
    } else if is_zip(&name) || kind.is_none() {
        // If nothing is there, it is reading that says so best.
        let limits = Limits::default().with_max_file_bytes(LARGEST_ZIP);
        unzip(read_file(files, path, limits)?, "", MOST_FILES)
    } else {
        let own_name = path.file_name().unwrap_or_default().to_string_lossy();
        let origin = Origin::Plain(path.to_owned());
        Ok(plain(vec![File::new(nfc(&own_name).into_owned(), origin)]))
    };
    let mut listed = listed.map_err(|error| error.in_file(&name))?;
    listed.files.sort_by(|a, b| a.path.cmp(&b.path));
    Ok(listed)
}

/// Links to folders are not followed, so there are no cycles.
fn walk(files: &dyn Files, top: &Path) -> Result<Vec<File>> {
    let mut listed = Vec::new();
    let mut pending = vec![(top.to_owned(), String::new())];
    while let Some((folder, prefix)) = pending.pop() {
        let entries = match files.list(&folder) {
            Ok(entries) => entries,
            Err(error) if folder == top => {
                return Err(Error::new(format!("cannot list it: {error}")));
            }
            Err(_) => {
                let origin = Origin::Refused("this folder cannot be listed");
                listed.push(File::new(prefix + "(cannot be listed)", origin));
                continue;
            }
        };
        for (name, kind) in entries {
            let shown = name.to_string_lossy();
            if is_litter(&shown) {
                continue;
            }
            let path = format!("{prefix}{}", nfc(&shown));
            let location = folder.join(&name);
            let origin = match kind {
                FileKind::Folder => {
                    pending.push((location, format!("{path}/")));
                    Origin::Folder
                }
                FileKind::File => Origin::Plain(location),
                FileKind::Link => Origin::Link(location),
                FileKind::Special => Origin::Refused("this is a pipe or a device, not a file"),
            };
            listed.push(File::new(path, origin));
            if listed.len() > MOST_FILES {
                return Err(too_many(MOST_FILES));
            }
        }
    }
    Ok(listed)
}
