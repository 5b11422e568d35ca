//! Whose file is whose, in a class's folder or in a download from a course platform.

use std::collections::{BTreeMap, HashSet};
use std::path::{Path, PathBuf};

use itertools::Itertools;

use super::archive::{archive_stem, is_zip};
use super::downloads::{self, Content, Given, Label, Owner, some_of};
use super::file::File;
use super::listing::list;
use super::{Assignment, Platform};
use crate::base::text::{counted, nfc};
use crate::base::{Advice, Diagnostic, Error, FileKind, Files, Result};

#[derive(Default)]
pub(super) struct Student {
    pub name: String,
    pub platform: Option<Platform>,
    pub id: Option<String>,
    pub is_late: bool,
    pub file_prefix: Option<String>,
    /// The student's own folder, if there is one outside a zip.
    pub root: Option<PathBuf>,
    pub files: Vec<File>,
}

pub(super) struct Roster {
    /// Sorted by name.
    pub students: Vec<Student>,
    pub platform: Option<Platform>,
}

/// The one student whose folder, zip or file is at `path`.
pub(super) fn single(
    files: &dyn Files,
    path: &Path,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Roster> {
    let mut listed = list(files, path)?.files;
    let names = listed.iter().flat_map(|file| file.path.split('/'));
    if !names.filter_map(downloads::student_in).all_equal() {
        let message = "this looks like a whole class, and is graded as one student";
        warnings.push(Diagnostic::new(message).advise(Advice::GradeAsClass));
    }
    for file in &mut listed {
        file.is_typed = downloads::is_typed(file.name());
    }
    // Resolved, so that `.` has a name too.
    let full = files.resolve(path).unwrap_or(path.to_owned());
    let is_folder = files.kind(path) == Some(FileKind::Folder);
    let name = if is_folder {
        full.file_name()
    } else {
        full.file_stem()
    };
    let student = Student {
        name: nfc(&name.unwrap_or_default().to_string_lossy()).into_owned(),
        root: is_folder.then_some(full),
        files: listed,
        ..Student::default()
    };
    Ok(Roster {
        students: vec![student],
        platform: None,
    })
}

/// The students at `path`.
pub(super) fn class(
    files: &dyn Files,
    path: &Path,
    assignment: &Assignment,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Roster> {
    let full = files.resolve(path).unwrap_or(path.to_owned());
    let given = Given {
        name: &full.file_name().unwrap_or_default().to_string_lossy(),
        kind: files.kind(path),
    };
    if given.kind == Some(FileKind::File)
        && archive_stem(given.name).is_some()
        && !is_zip(given.name)
    {
        let error = Error::new(format!("{} is an archive, but not a zip", path.display()));
        return Err(error.help("unpack it, and grade the folder"));
    }
    let listing = list(files, path)?;
    warnings.extend(listing.warning);
    let mut listed = listing.files;
    listed.retain(|file| !file.is_among(files, &assignment.own_files));
    let (metadata, listed): (Vec<_>, Vec<_>) = listed.into_iter().partition(downloads::is_metadata);
    let download = downloads::read(files, &listed, &metadata, &given, assignment, warnings);

    let mut students: BTreeMap<&Owner, Student> = BTreeMap::new();
    for label in download.labels.values() {
        for owner in &label.owners {
            let student = students.entry(owner).or_default();
            student.platform = label.platform;
            student.is_late |= label.is_late;
            student.file_prefix = student.file_prefix.take().or(label.file_prefix.clone());
        }
    }
    let mut strays = Vec::new();
    for file in &listed {
        let within = file.path.strip_prefix(&download.prefix);
        let (first, rest) = within.map_or(("", ""), |it| it.split_once('/').unwrap_or((it, "")));
        if let Some(label) = download.labels.get(first) {
            for owner in &label.owners {
                students.entry(owner).or_default().take(file, label, rest);
            }
        } else if !file.is_folder() && !download.is_platforms_own(&file.path) {
            strays.push(within.unwrap_or(&file.path));
        }
    }
    if students.is_empty() {
        let error = Error::new(format!("found no students in {}", path.display()));
        let help = "give a folder with a folder for each student, or a download from Canvas, \
                    Moodle, Blackboard, Brightspace, ILIAS or Gradescope";
        return Err(error.help(help).advise(Advice::GradeAsStudent));
    }
    if !strays.is_empty() {
        let count = counted(strays.len(), "file");
        let message = format!("no student owns {count}: {}", some_of(&strays));
        warnings.push(Diagnostic::new(message).help("move each into a student's folder"));
    }
    Ok(Roster {
        students: with_distinct_names(students),
        platform: download.platform,
    })
}

impl Student {
    /// Adds `file`, which has the `label` or is at the path `rest` in a folder that has it.
    fn take(&mut self, file: &File, label: &Label, rest: &str) {
        if label.content == Content::Receipt || file.is_folder() {
            return;
        }
        if self.root.is_none() && !rest.is_empty() {
            // The name on disk may be in another normal form than the path.
            let depth = rest.split('/').count();
            let folder = file.location().and_then(|path| path.ancestors().nth(depth));
            self.root = folder.map(Path::to_owned);
        }
        let parts = [label.own_name.as_str(), rest].into_iter();
        let path = parts.filter(|part| !part.is_empty()).join("/");
        self.files.push(File {
            // Pictures from the text box may lie beside its page.
            is_typed: label.content == Content::Typed && path.ends_with("text.html"),
            hand_in: label.hand_in,
            ..File::new(path, file.origin.clone())
        });
    }
}

/// Namesakes get their ids added, and their folders if that is not enough.
fn with_distinct_names(by_owner: BTreeMap<&Owner, Student>) -> Vec<Student> {
    let mut students = by_owner.into_iter().collect_vec();
    for (owner, student) in &mut students {
        student.name = owner.name.clone();
        student.id = owner.id.clone();
    }
    let distinctions: [fn(&Owner) -> &Option<String>; 2] = [|it| &it.id, |it| &it.folder];
    for distinction in distinctions {
        let names = students.iter().map(|(_, student)| student.name.clone());
        let shared: HashSet<String> = names.duplicates().collect();
        for (owner, student) in &mut students {
            if let Some(distinction) = distinction(owner)
                && shared.contains(&student.name)
            {
                student.name += &format!(" ({distinction})");
            }
        }
    }
    let students = students.into_iter().map(|(_, student)| student);
    students.sorted_by(|a, b| a.name.cmp(&b.name)).collect()
}
