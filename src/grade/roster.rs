//! Whose file is whose, in a class's folder or in a download from Canvas, Moodle or Gradescope.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use itertools::Itertools;

use super::files::{self, File, is_zip};
use super::{Assignment, matching};
use crate::base::text::{counted, quoted};
use crate::base::{Diagnostic, Error, Result};

#[derive(Default)]
pub(super) struct Student {
    pub name: String,
    pub id: Option<String>,
    pub is_late: bool,
    /// The student's own folder on disk, if there is one.
    pub root: Option<PathBuf>,
    pub files: Vec<File>,
}

/// What a platform's name for a file or a folder says.
struct Label<'a> {
    name: String,
    id: &'a str,
    is_late: bool,
    /// The student's own name for the file; empty for a folder.
    file: &'a str,
}

fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// `Full Name_<id>_assignsubmission_file_<file>`
fn moodle(text: &str) -> Option<Label<'_>> {
    let (who, rest) = text.split_once("_assignsubmission_")?;
    let (name, id) = who.rsplit_once('_').filter(|(_, id)| is_number(id))?;
    Some(Label {
        name: name.to_owned(),
        id,
        is_late: false,
        file: rest.split_once('_').map_or("", |(_, file)| file),
    })
}

/// `lastfirst[_LATE]_<userid>_<fileid>_<file>`, or `[LATE_]anon_<id>_<fileid>_<file>`
fn canvas(text: &str) -> Option<Label<'_>> {
    let parts = text.split('_').collect_vec();
    let anonymous = parts
        .iter()
        .take(2)
        .position(|part| *part == "anon")
        .map(|at| at + 1);
    let at = anonymous.or_else(|| {
        (1..parts.len()).find(|&at| {
            parts[at..].len() > 2 && parts[at..at + 2].iter().all(|part| is_number(part))
        })
    })?;
    let file = text
        .splitn(at + 3, '_')
        .nth(at + 2)
        .filter(|_| is_number(parts[at + 1]))?;
    let name = parts[..at + usize::from(anonymous.is_some())]
        .iter()
        .filter(|part| **part != "LATE")
        .join("_");
    Some(Label {
        name,
        id: parts[at],
        is_late: parts[..at].contains(&"LATE"),
        file,
    })
}

fn is_from_platform(name: &str) -> bool {
    moodle(name).or_else(|| canvas(name)).is_some()
        || name.strip_prefix("submission_").is_some_and(is_number)
}

pub(super) fn single(path: &Path, warnings: &mut Vec<Diagnostic>) -> Result<Student> {
    let files = files::list(path)?;
    let labels = files
        .iter()
        .flat_map(|file| file.path.split('/'))
        .filter_map(|name| moodle(name).or_else(|| canvas(name)));
    if !labels.map(|label| label.id).all_equal() {
        warnings.push(
            Diagnostic::new("this looks like a whole class, and is graded as one student")
                .help("add --batch"),
        );
    }
    let full = path.canonicalize().unwrap_or(path.to_owned());
    let name = if path.is_dir() {
        full.file_name()
    } else {
        full.file_stem()
    }
    .unwrap_or_default()
    .to_string_lossy()
    .into_owned();
    Ok(Student {
        name,
        root: path.is_dir().then_some(full),
        files,
        ..Student::default()
    })
}

/// Drops a folder that only wraps the class, as exports and zipped folders have. Returns its name.
fn unwrap(files: &mut Vec<File>, is_zipped: bool, assignment: &Assignment) -> Option<String> {
    let top = files
        .iter()
        .map(|file| file.path.split('/').next())
        .all_equal_value()
        .ok()??
        .to_owned();
    let inside = |file: &File| file.path.get(top.len() + 1..).map(str::to_owned);
    let has_exports = files
        .iter()
        .filter_map(inside)
        .any(|path| is_from_platform(path.split('/').next().unwrap_or_default()));
    let has_answers = files.iter().filter(|file| !file.is_folder()).any(|file| {
        inside(file)
            .is_none_or(|path| !path.contains('/') && matching::answers_any(file, assignment))
    });
    if is_from_platform(&top) || !(has_exports || is_zipped && !has_answers) {
        return None;
    }
    files.retain_mut(|file| inside(file).map(|path| file.path = path).is_some());
    Some(top)
}

/// The students at `path`, sorted by name.
pub(super) fn class(
    path: &Path,
    assignment: &Assignment,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Vec<Student>> {
    let mut files = files::list(path)?;
    files.retain(|file| !file.is_among(&assignment.own_files));
    let top = unwrap(&mut files, !path.is_dir(), assignment)
        .map_or(path.to_owned(), |wrapper| path.join(wrapper));
    let (mut students, mut strays): (BTreeMap<_, Student>, _) = (BTreeMap::new(), Vec::new());
    for mut file in files {
        let whole = std::mem::take(&mut file.path);
        let (first, rest) = whole
            .split_once('/')
            .map_or((&whole[..], None), |(first, rest)| (first, Some(rest)));
        let is_in_folder = rest.is_some() || file.is_folder();
        let (name, id, is_late, own) =
            match moodle(first).or_else(|| canvas(first).filter(|_| !is_in_folder)) {
                Some(label) => (
                    label.name,
                    Some(label.id.to_owned()),
                    label.is_late,
                    rest.unwrap_or(label.file),
                ),
                None if is_in_folder && first != ".." => {
                    (first.to_owned(), None, false, rest.unwrap_or_default())
                }
                None if is_zip(first) => (first[..first.len() - 4].to_owned(), None, false, first),
                None => {
                    strays.push(whole);
                    continue;
                }
            };
        let root = (is_in_folder && path.is_dir()).then(|| top.join(first));
        let student = students
            .entry((name.clone(), id.clone()))
            .or_insert_with(|| Student {
                name,
                id,
                root,
                ..Student::default()
            });
        file.path = own.to_owned();
        student.is_late |= is_late;
        student.files.push(file);
    }
    if students.is_empty() {
        return Err(Error::new(format!("found no students in {}", path.display()))
            .help("give a folder with a folder for each student, or a download from Canvas, Moodle or Gradescope; for one student, leave out --batch"));
    }
    if !strays.is_empty() {
        let some = strays.iter().take(5).map(|name| quoted(name)).join(", ");
        warnings.push(
            Diagnostic::new(format!(
                "no student owns {}: {some}",
                counted(strays.len(), "file")
            ))
            .help("move each into a student's folder"),
        );
    }
    // Two students may share a name, but not an id.
    let namesakes = students
        .keys()
        .map(|(name, _)| name.clone())
        .duplicates()
        .collect_vec();
    let mut students = students.into_values().collect_vec();
    for student in students
        .iter_mut()
        .filter(|student| namesakes.contains(&student.name))
    {
        student.name += &student
            .id
            .as_ref()
            .map(|id| format!(" ({id})"))
            .unwrap_or_default();
    }
    students.sort_by(|a, b| a.name.cmp(&b.name));
    Ok(students)
}
