//! Whose file is whose, in a class's folder or in a download from a course platform.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use itertools::Itertools;

use super::archive::is_zip;
use super::file::File;
use super::listing::list;
use super::platform_names::{canvas, is_from_platform, moodle, of_any_platform};
use super::{Assignment, matching, sheet};
use crate::base::text::{counted, quoted};
use crate::base::{Advice, Diagnostic, Error, FileKind, Files, Result};

#[derive(Default)]
pub(super) struct Student {
    pub name: String,
    pub id: Option<String>,
    pub is_late: bool,
    /// The student's own folder, if there is one outside a zip.
    pub root: Option<PathBuf>,
    pub files: Vec<File>,
}

/// The one student whose folder, zip or file is at `path`.
pub(super) fn single(
    files: &dyn Files,
    path: &Path,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Student> {
    let listed = list(files, path)?;
    let names = listed.iter().flat_map(|file| file.path.split('/'));
    let mut ids = names.filter_map(of_any_platform).map(|name| name.id);
    if !ids.all_equal() {
        let message = "this looks like a whole class, and is graded as one student";
        warnings.push(Diagnostic::new(message).advise(Advice::GradeAsClass));
    }
    // Resolved, so that `.` has a name too.
    let full = files.resolve(path).unwrap_or(path.to_owned());
    let is_folder = files.kind(path) == Some(FileKind::Folder);
    let name = if is_folder {
        full.file_name()
    } else {
        full.file_stem()
    };
    Ok(Student {
        name: name.unwrap_or_default().to_string_lossy().into_owned(),
        root: is_folder.then_some(full),
        files: listed,
        ..Student::default()
    })
}

/// The students at `path`, sorted by name.
pub(super) fn class(
    files: &dyn Files,
    path: &Path,
    assignment: &Assignment,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Vec<Student>> {
    let mut listed = list(files, path)?;
    listed.retain(|file| !file.is_among(files, &assignment.own_files));
    let is_folder = files.kind(path) == Some(FileKind::Folder);
    let mut top = path.to_owned();
    if let Some(wrapper) = only_top(&listed)
        && is_wrapper(&wrapper, &listed, is_folder, assignment)
    {
        leave_out_top(&mut listed, &wrapper);
        top.push(wrapper);
    }

    let mut students: BTreeMap<(String, Option<String>), Student> = BTreeMap::new();
    let mut strays = Vec::new();
    for mut file in listed {
        let Some(owner) = owner_of(&file) else {
            strays.push(file.path);
            continue;
        };
        let key = (owner.name.clone(), owner.id.clone());
        let student = students.entry(key).or_insert_with(|| Student {
            name: owner.name,
            id: owner.id,
            root: owner.folder.filter(|_| is_folder).map(|own| top.join(own)),
            ..Student::default()
        });
        student.is_late |= owner.is_late;
        file.path = owner.own_path;
        student.files.push(file);
    }
    if students.is_empty() {
        let error = Error::new(format!("found no students in {}", path.display()));
        let help = "give a folder with a folder for each student, \
                    or a download from Canvas, Moodle or Gradescope";
        return Err(error.help(help).advise(Advice::GradeAsStudent));
    }
    if !strays.is_empty() {
        let some = strays.iter().take(5).map(|name| quoted(name)).join(", ");
        let message = format!("no student owns {}: {some}", counted(strays.len(), "file"));
        warnings.push(Diagnostic::new(message).help("move each into a student's folder"));
    }
    Ok(with_distinct_names(students.into_values().collect()))
}

/// Whose a file of the class is.
struct Owner {
    name: String,
    id: Option<String>,
    is_late: bool,
    /// The student's folder, if the file is in one.
    folder: Option<String>,
    /// The file's path within the submission.
    own_path: String,
}

fn owner_of(file: &File) -> Option<Owner> {
    let (first, rest) = match file.path.split_once('/') {
        Some((first, rest)) => (first, Some(rest)),
        None => (file.path.as_str(), None),
    };
    let is_in_folder = rest.is_some() || file.is_folder();
    let folder = is_in_folder.then(|| first.to_owned());
    // Canvas makes no folders, so a folder whose name looks like Canvas's is a student's own.
    let given = if is_in_folder {
        moodle(first)
    } else {
        moodle(first).or_else(|| canvas(first))
    };
    if let Some(given) = given {
        return Some(Owner {
            name: given.student,
            id: Some(given.id.to_owned()),
            is_late: given.is_late,
            folder,
            own_path: rest.unwrap_or(given.file).to_owned(),
        });
    }
    let (name, own_path) = if is_in_folder && first != ".." {
        (first, rest.unwrap_or_default())
    } else if is_zip(first) {
        (&first[..first.len() - ".zip".len()], first)
    } else {
        return None;
    };
    Some(Owner {
        name: name.to_owned(),
        id: None,
        is_late: false,
        folder,
        own_path: own_path.to_owned(),
    })
}

fn first_part(path: &str) -> &str {
    path.split('/').next().unwrap_or_default()
}

/// The name that every path begins with, if there is one.
fn only_top(listed: &[File]) -> Option<String> {
    let mut tops = listed.iter().map(|file| first_part(&file.path));
    tops.all_equal_value().ok().map(str::to_owned)
}

/// The path of `file` within the folder `top`; `None` for `top` itself.
fn path_within<'f>(file: &'f File, top: &str) -> Option<&'f str> {
    file.path.get(top.len() + 1..)
}

/// Whether `top` only wraps the class, as in an export or a zipped folder, and is not the folder
/// of the class's only student.
fn is_wrapper(top: &str, listed: &[File], is_in_folder: bool, assignment: &Assignment) -> bool {
    if is_from_platform(top) {
        return false;
    }
    let mut inside = listed.iter().filter_map(|file| path_within(file, top));
    if inside.any(|path| is_from_platform(first_part(path))) {
        return true;
    }
    let is_answer_at_top = |file: &File| match path_within(file, top) {
        _ if file.is_folder() => false,
        Some(path) => !path.contains('/') && matching::answers_any(file, assignment),
        None => true,
    };
    // Beside students' folders or zips, a sheet is the teacher's.
    let is_nested =
        |file: &File| path_within(file, top).is_some_and(|path| path.contains('/') || is_zip(path));
    let has_own_sheet =
        listed.iter().any(sheet::is_named_as_sheet) && !listed.iter().any(is_nested);
    !is_in_folder && !has_own_sheet && !listed.iter().any(is_answer_at_top)
}

fn leave_out_top(listed: &mut Vec<File>, top: &str) {
    listed.retain(|file| path_within(file, top).is_some());
    for file in listed {
        file.path.drain(..=top.len());
    }
}

/// Two students may share a name, but not an id.
fn with_distinct_names(mut students: Vec<Student>) -> Vec<Student> {
    let names = students.iter().map(|student| student.name.clone());
    let shared = names.duplicates().collect_vec();
    for student in &mut students {
        if let Some(id) = &student.id
            && shared.contains(&student.name)
        {
            student.name += &format!(" ({id})");
        }
    }
    students.sort_by(|a, b| a.name.cmp(&b.name));
    students
}
