//! The files in a zip. Nothing is ever unpacked but into memory, one answer at a time.

use std::io::Cursor;
use std::path::Path;
use std::sync::Arc;

use zip::ZipArchive;
use zip::result::ZipError;

use super::file::{File, Origin, is_litter, too_many};
use crate::base::{Error, Files, Limits, Result};

/// The limits on the zips that a student hands in, inside a submission.
const INNER_ZIP: Limits = Limits {
    states: 0,
    file_bytes: 16 << 20,
};
const MOST_INNER_FILES: usize = 1000;
const MOST_INNER_ZIPS: usize = 4;

pub(super) fn is_zip(name: &str) -> bool {
    let extension = Path::new(name).extension();
    extension.is_some_and(|extension| extension.eq_ignore_ascii_case("zip"))
}

fn broken(error: ZipError) -> Error {
    Error::new(format!("this zip cannot be read: {error}")).help("download or pack it again")
}

/// The entries of a zip, at most `most` of them, with `prefix` before each path.
pub(super) fn unzip(bytes: Vec<u8>, prefix: &str, most: usize) -> Result<Vec<File>> {
    let mut archive = ZipArchive::new(Cursor::new(Arc::<[u8]>::from(bytes))).map_err(broken)?;
    if archive.len() > most {
        return Err(too_many(most));
    }
    // Clones share the bytes and the table of contents.
    let shared = archive.clone();
    let mut listed = Vec::new();
    for index in 0..archive.len() {
        let entry = archive.by_index_raw(index).map_err(broken)?;
        let name = entry.name().map_err(broken)?.replace('\\', "/");
        let parts = name.split('/').filter(|part| !["", "."].contains(part));
        let parts: Vec<&str> = parts.collect();
        if parts.is_empty() || parts.iter().any(|part| is_litter(part)) {
            continue;
        }
        let origin = if entry.is_dir() {
            Origin::Folder
        } else if parts.contains(&"..") || name.starts_with('/') {
            Origin::Refused("this entry's path leads out of its folder")
        } else if entry.is_symlink() {
            Origin::Refused("this is a link")
        } else {
            Origin::Zipped {
                archive: shared.clone(),
                index,
            }
        };
        let path = format!("{prefix}{}", parts.join("/"));
        listed.push(File { path, origin });
    }
    Ok(listed)
}

/// A submission's files, with those inside its zips in place of the zips. A zip inside those stays
/// shut, and so does one that cannot be read.
pub(super) fn with_archives_opened(files: &dyn Files, handed_in: Vec<File>) -> Vec<File> {
    let mut opened = Vec::new();
    let mut zips_tried = 0;
    for file in handed_in {
        if is_zip(&file.path) && zips_tried < MOST_INNER_ZIPS {
            zips_tried += 1;
            if let Ok(inside) = open_inner(files, &file) {
                opened.extend(inside);
                continue;
            }
        }
        opened.push(file);
    }
    opened.retain(|file| !file.is_folder());
    opened
}

fn open_inner(files: &dyn Files, zip: &File) -> Result<Vec<File>> {
    let bytes = zip.read(files, None, &[], INNER_ZIP)?;
    unzip(bytes, &format!("{}/", zip.path), MOST_INNER_FILES)
}
