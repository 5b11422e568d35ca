//! `--feedback`: writing the pages, and keeping those of an earlier run out of the grading.

use std::collections::HashSet;
use std::ffi::OsString;
use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom};
use std::path::{Path, PathBuf};

use nerode::{Disk, Error, FileContent, FileKind, Files, Gradebook, Warning};

use super::is_within;
use crate::arguments::GradeArguments;
use crate::context::Context;
use crate::destinations::is_standard_output;
use crate::output;

/// The last line of each page. A file of its own would be uploaded with the pages.
const MARK: &str = "<!-- nerode's feedback for one student -->\n";
/// How far below the graded folder a folder of pages is looked for.
const DEEPEST: usize = 4;

pub fn save(
    book: &Gradebook<'_>,
    folder: &Option<PathBuf>,
    context: &mut Context,
) -> Result<(), Error> {
    let Some(folder) = folder else {
        return Ok(());
    };
    let pages = book.feedback_pages();
    context.warn(&pages.warnings);
    for (name, _) in &pages.content {
        let path = folder.join(name);
        if path.exists() && !is_page(&path) {
            let message = format!(
                "{} is no feedback page, and one would replace it",
                path.display()
            );
            return Err(Error::new(message).help("give --feedback a folder of its own"));
        }
    }
    let mut written = HashSet::new();
    for (name, html) in pages.content {
        let path = folder.join(name);
        output::save(&path, &(html + MARK))?;
        // The file system may spell a name in its own way.
        written.extend(path.canonicalize());
    }

    let entries = Disk.list(folder).unwrap_or_default();
    let paths = entries
        .iter()
        .filter_map(|(name, _)| folder.join(name).canonicalize().ok());
    let stale = paths
        .filter(|path| !written.contains(path) && is_page(path))
        .count();
    if stale > 0 {
        context.warn(&[Warning::new(format!(
            "{} also holds pages from an earlier run ({stale}); \
             empty it and grade again before you upload it",
            folder.display()
        ))]);
    }
    Ok(())
}

fn is_page(path: &Path) -> bool {
    let last_line = || -> io::Result<[u8; MARK.len()]> {
        let mut file = File::open(path)?;
        file.seek(SeekFrom::End(-(MARK.len() as i64)))?;
        let mut line = [0; MARK.len()];
        file.read_exact(&mut line)?;
        Ok(line)
    };
    let is_html = path
        .extension()
        .is_some_and(|extension| extension == "html");
    is_html && path.is_file() && last_line().is_ok_and(|line| line == MARK.as_bytes())
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Holds {
    Nothing,
    Pages,
    /// Something that a student may have handed in.
    Work,
}

/// What is in the resolved `folder`, apart from hidden files and the teacher's.
fn holds(folder: &Path, teachers_files: &[PathBuf], depth_left: usize) -> Holds {
    let Ok(entries) = Disk.list(folder) else {
        return Holds::Work;
    };
    let mut found = Holds::Nothing;
    for (name, kind) in entries {
        let path = folder.join(&name);
        let entry = match kind {
            _ if name.to_string_lossy().starts_with('.') => Holds::Nothing,
            FileKind::Folder if depth_left > 0 => holds(&path, teachers_files, depth_left - 1),
            FileKind::File if teachers_files.contains(&path) => Holds::Nothing,
            FileKind::File if is_page(&path) => Holds::Pages,
            _ => Holds::Work,
        };
        match entry {
            Holds::Work => return Holds::Work,
            Holds::Pages => found = Holds::Pages,
            Holds::Nothing => {}
        }
    }
    found
}

/// The disk without the folders of feedback pages.
pub struct HandedIn {
    /// Resolved paths.
    left_out: Vec<PathBuf>,
}

impl HandedIn {
    /// Fails if the pages would go among students' work.
    pub fn new(
        arguments: &GradeArguments,
        teachers_files: &[PathBuf],
        context: &mut Context,
    ) -> Result<Self, Error> {
        let mut wanted = None;
        if let Some(folder) = &arguments.feedback {
            check_folder(folder, &arguments.path, teachers_files)?;
            wanted = folder.canonicalize().ok();
        }
        let mut left_out = Vec::from_iter(wanted.clone());

        // An earlier run may have been given another folder.
        let graded = arguments.path.canonicalize().unwrap_or_default();
        for (name, kind) in Disk.list(&graded).unwrap_or_default() {
            let folder = graded.join(&name);
            if kind != FileKind::Folder || holds(&folder, teachers_files, DEEPEST) != Holds::Pages {
                continue;
            }
            let is_expected = wanted.as_ref().is_some_and(|own| own.starts_with(&folder));
            if !is_expected {
                let shown = arguments.path.join(&name);
                context.warn(&[Warning::new(format!(
                    "{} holds only feedback pages, and is not graded",
                    shown.display()
                ))]);
            }
            left_out.push(folder);
        }
        Ok(Self { left_out })
    }
}

fn check_folder(folder: &Path, graded: &Path, teachers_files: &[PathBuf]) -> Result<(), Error> {
    let name = folder.display();
    let help = "give --feedback a folder of its own";
    if is_standard_output(folder) || (folder.exists() && !folder.is_dir()) {
        return Err(Error::new(format!("{name} is not a folder")).help(help));
    }
    if let Ok(resolved) = folder.canonicalize()
        && is_within(folder, graded)
        && holds(&resolved, teachers_files, DEEPEST) == Holds::Work
    {
        return Err(Error::new(format!("{name} holds work that is to be graded")).help(help));
    }
    Ok(())
}

impl Files for HandedIn {
    fn kind(&self, path: &Path) -> Option<FileKind> {
        Disk.kind(path)
    }

    fn open(&self, path: &Path) -> io::Result<Box<dyn FileContent + '_>> {
        Disk.open(path)
    }

    fn list(&self, folder: &Path) -> io::Result<Vec<(OsString, FileKind)>> {
        let mut entries = Disk.list(folder)?;
        if !self.left_out.is_empty()
            && let Some(folder) = Disk.resolve(folder)
        {
            entries.retain(|(name, _)| !self.left_out.contains(&folder.join(name)));
        }
        Ok(entries)
    }

    fn resolve(&self, path: &Path) -> Option<PathBuf> {
        Disk.resolve(path)
    }
}
