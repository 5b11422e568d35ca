//! Finding the *top* of a class: the folder that holds the students' files or folders. The folders
//! around it are *wrappers*.

use std::collections::BTreeMap;

use itertools::Itertools;

use super::ilias::{self, Likeness, Surroundings};
use super::sorting::platform_of;
use super::{Item, canvas};
use crate::base::FileKind;
use crate::grade::archive::archive_stem;
use crate::grade::file::File;
use crate::grade::{Assignment, Platform, matching, sheet};

const MOST_WRAPPERS: usize = 6;
const SPREADSHEETS: [&str; 4] = [".xlsx", ".xls", ".ods", ".csv"];

pub(super) struct Top {
    /// Each wrapper's name, and a `/` after it.
    pub prefix: String,
    pub ilias: Likeness,
}

/// What was given as the class.
pub(in crate::grade) struct Given<'a> {
    pub name: &'a str,
    pub kind: Option<FileKind>,
}

pub(super) fn is_spreadsheet(name: &str) -> bool {
    let name = name.to_lowercase();
    SPREADSHEETS.iter().any(|ending| name.ends_with(ending))
}

/// What is in the folder that `prefix` leads to.
pub(super) fn items<'a>(listed: &'a [File], prefix: &str) -> Vec<Item<'a>> {
    let mut by_name = BTreeMap::new();
    for file in listed {
        let Some(path) = file.path.strip_prefix(prefix) else {
            continue;
        };
        match path.split_once('/') {
            Some((folder, _)) => by_name.insert(folder, None),
            None => by_name.insert(path, Some(file).filter(|file| !file.is_folder())),
        };
    }
    let items = by_name.into_iter().map(|(name, file)| Item { name, file });
    items.collect()
}

pub(super) fn find_top(
    listed: &[File],
    metadata: &[File],
    given: &Given<'_>,
    assignment: &Assignment,
) -> Top {
    // Deep down and without metadata, `submission_1` is more likely a student's own folder.
    let is_students_own = |top: &Top| {
        let is_gradescope = |item: &Item<'_>| platform_of(item) == Some(Platform::Gradescope);
        let items = items(listed, &top.prefix);
        metadata.is_empty()
            && top.prefix.matches('/').count() > 1
            && items.len() == 1
            && items.iter().all(is_gradescope)
    };
    let found = top_of_download(listed, given, assignment);
    found
        .filter(|top| !is_students_own(top))
        .unwrap_or_else(|| Top {
            prefix: plain_wrapper(listed, given, assignment).unwrap_or_default(),
            ilias: Likeness::Unlike,
        })
}

/// Goes into each folder that stands alone, but for spreadsheets, until there are labels.
fn top_of_download(listed: &[File], given: &Given<'_>, assignment: &Assignment) -> Option<Top> {
    let mut prefix = String::new();
    let mut around = Surroundings {
        parent: given.name,
        depth: 0,
        has_spreadsheet: false,
    };
    while around.depth <= MOST_WRAPPERS {
        let inside = |folder: &str| items(listed, &format!("{prefix}{folder}/"));
        let mut items = items(listed, &prefix);
        let is_labelled = items.iter().any(|item| platform_of(item).is_some());
        if is_labelled {
            let is_own = around.depth > 0 && are_of_one_student(&items, assignment);
            let ilias = Likeness::Unlike;
            return (!is_own).then_some(Top { prefix, ilias });
        }
        let count = items.len();
        items.retain(|item| item.file.is_none() || !is_spreadsheet(item.name));
        around.has_spreadsheet |= items.len() < count;
        let ilias = ilias::likeness(&items, &inside, &around);
        if ilias != Likeness::Unlike {
            return Some(Top { prefix, ilias });
        }
        let [Item { name, file: None }] = items[..] else {
            return None;
        };
        prefix += &format!("{name}/");
        around.parent = name;
        around.depth += 1;
    }
    None
}

/// Whether these are one student's own files, with names such as `hw_3_1_q1.jff` that only look
/// like Canvas's.
fn are_of_one_student(items: &[Item<'_>], assignment: &Assignment) -> bool {
    let mut readings = Vec::new();
    let mut has_plain_answer = false;
    for item in items {
        match platform_of(item) {
            Some(Platform::Canvas) => readings.push(canvas::readings(item.name)),
            Some(_) => return false,
            None => {
                has_plain_answer |= item
                    .file
                    .is_some_and(|it| matching::answers_any(it, assignment))
            }
        }
    }
    let firsts = readings.iter().filter_map(|all| all.first());
    let mut names = firsts.map(|first| first.prefix.split('_').next());
    let is_likely = readings.iter().flatten().any(canvas::Reading::is_likely);
    names.all_equal() && (has_plain_answer || !is_likely)
}

/// The one folder in a zip, with its `/`, if it wraps the class and is not the class's only student.
fn plain_wrapper(listed: &[File], given: &Given<'_>, assignment: &Assignment) -> Option<String> {
    let [Item { name, file: None }] = items(listed, "")[..] else {
        return None;
    };
    let prefix = format!("{name}/");
    let inside = items(listed, &prefix);
    let mut loose = inside.iter().filter_map(|item| item.file);
    let has_answer = loose.any(|file| matching::answers_any(file, assignment));
    // Beside students' folders or zips, a sheet is the teacher's.
    let is_nested = |item: &Item<'_>| item.file.is_none() || archive_stem(item.name).is_some();
    let has_own_sheet =
        listed.iter().any(sheet::is_named_as_sheet) && !inside.iter().any(is_nested);
    let is_zipped = given.kind != Some(FileKind::Folder);
    (is_zipped && !has_own_sheet && !has_answer).then_some(prefix)
}
