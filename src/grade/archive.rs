//! The files in a zip. Nothing is ever unpacked but into memory, one answer at a time.

use std::io::Cursor;
use std::path::Path;
use std::sync::Arc;

use zip::ZipArchive;
use zip::result::ZipError;

use super::code_page::CodePage;
use super::file::{File, Origin, is_litter, too_many};
use super::listing::Listing;
use crate::base::text::{nfc, quoted_file};
use crate::base::{Diagnostic, Error, Result};

/// How the names of archives end, the longer of two that overlap first. Only zips are opened.
const ARCHIVES: [&str; 17] = [
    ".zip", ".zipx", ".rar", ".7z", ".tar", ".tar.gz", ".tar.bz2", ".tar.xz", ".tar.zst", ".tgz",
    ".tbz2", ".tbz", ".txz", ".gz", ".bz2", ".xz", ".zst",
];
const ENCRYPTED: &str = "this is locked with a password";

/// The name less its ending, if it is that of an archive of any kind.
pub(super) fn archive_stem(name: &str) -> Option<&str> {
    // LaTeX leaves this beside its source.
    if name.ends_with(".synctex.gz") {
        return None;
    }
    ARCHIVES.iter().find_map(|ending| {
        let (stem, end) = name.split_at_checked(name.len().checked_sub(ending.len())?)?;
        end.eq_ignore_ascii_case(ending).then_some(stem)
    })
}

/// Whether it is an entry of a zip that takes a password.
pub(super) fn is_encrypted(file: &File) -> bool {
    matches!(file.origin, Origin::Refused(ENCRYPTED))
}

pub(super) fn is_zip(name: &str) -> bool {
    let extension = Path::new(name).extension();
    extension.is_some_and(|extension| extension.eq_ignore_ascii_case("zip"))
}

fn broken(error: ZipError) -> Error {
    Error::new(format!("this zip cannot be read: {error}")).help("download or pack it again")
}

/// The entries of a zip, at most `most` of them, with `prefix` before each path.
pub(super) fn unzip(bytes: Vec<u8>, prefix: &str, most: usize) -> Result<Listing> {
    let mut archive = ZipArchive::new(Cursor::new(Arc::<[u8]>::from(bytes))).map_err(broken)?;
    if archive.len() > most {
        return Err(too_many(most));
    }
    // Clones share the bytes and the table of contents.
    let shared = archive.clone();
    // Where an entry has Info-ZIP's field with a Unicode path, that is its raw name.
    let mut raw_names = Vec::new();
    for index in 0..archive.len() {
        raw_names.push(
            archive
                .by_index_raw(index)
                .map_err(broken)?
                .name_raw()
                .to_vec(),
        );
    }
    let code_page = CodePage::guess(&raw_names);
    let mut listed = Vec::new();
    for (index, raw_name) in raw_names.iter().enumerate() {
        let entry = archive.by_index_raw(index).map_err(broken)?;
        let name = match code_page {
            Some(code_page) => code_page.read(raw_name),
            None => String::from_utf8_lossy(raw_name).into_owned(),
        };
        // Only now, since the second byte of a Japanese letter may be that of a backslash.
        let name = nfc(&name).replace('\\', "/");
        let parts = name.split('/').filter(|part| !["", "."].contains(part));
        let parts: Vec<&str> = parts.collect();
        if parts.is_empty() || parts.iter().any(|part| is_litter(part)) {
            continue;
        }
        let origin = if name.ends_with('/') {
            Origin::Folder
        } else if parts.contains(&"..") || name.starts_with('/') {
            Origin::Refused("this entry's path leads out of its folder")
        } else if entry.is_symlink() {
            Origin::Refused("this is a link")
        } else if entry.encrypted() {
            Origin::Refused(ENCRYPTED)
        } else {
            Origin::Zipped {
                archive: shared.clone(),
                index,
            }
        };
        let path = format!("{prefix}{}", parts.join("/"));
        listed.push(File::new(path, origin));
    }
    Ok(Listing {
        files: listed,
        warning: code_page.and_then(|code_page| about_guess(code_page, &raw_names)),
    })
}

fn about_guess(code_page: CodePage, raw_names: &[Vec<u8>]) -> Option<Diagnostic> {
    let first = raw_names
        .iter()
        .find(|name| str::from_utf8(name).is_err())?;
    let message = format!(
        "the names in this zip are not UTF-8, and are read as {}, which gives {}",
        code_page.name(),
        quoted_file(&code_page.read(first))
    );
    let help = "if that is wrong, unpack it on the computer that packed it, and grade the folder";
    Some(Diagnostic::new(message).help(help))
}
