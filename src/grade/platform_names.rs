//! The names that course platforms give to the files and folders in a download.

use itertools::Itertools;

/// What such a name says.
pub(super) struct PlatformName<'a> {
    pub student: String,
    pub id: &'a str,
    pub is_late: bool,
    /// The student's own name for the file; empty for a folder.
    pub file: &'a str,
}

fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// `Full Name_<id>_assignsubmission_file_<file>`
pub(super) fn moodle(text: &str) -> Option<PlatformName<'_>> {
    let (who, rest) = text.split_once("_assignsubmission_")?;
    let (student, id) = who.rsplit_once('_')?;
    if !is_number(id) {
        return None;
    }
    Some(PlatformName {
        student: student.to_owned(),
        id,
        is_late: false,
        file: rest.split_once('_').map_or("", |(_, file)| file),
    })
}

/// `lastfirst[_LATE]_<user id>_<file id>_<file>`, or `[LATE_]anon_<id>_<file id>_<file>`
pub(super) fn canvas(text: &str) -> Option<PlatformName<'_>> {
    let parts = text.split('_').collect_vec();
    let anon_at = parts.iter().take(2).position(|part| *part == "anon");
    let id_at = match anon_at {
        Some(at) => at + 1,
        None => first_two_numbers(&parts)?,
    };
    let file = text.splitn(id_at + 3, '_').nth(id_at + 2)?;
    if !is_number(parts[id_at + 1]) {
        return None;
    }
    // All that tells anonymous students apart is their id, so it is part of the name.
    let name_ends = if anon_at.is_some() { id_at + 1 } else { id_at };
    let mut name_parts = parts[..name_ends].iter().filter(|part| **part != "LATE");
    Some(PlatformName {
        student: name_parts.join("_"),
        id: parts[id_at],
        is_late: parts[..id_at].contains(&"LATE"),
        file,
    })
}

/// Where two numbers follow each other, with a part before them and a part after.
fn first_two_numbers(parts: &[&str]) -> Option<usize> {
    let mut places = 1..parts.len().saturating_sub(2);
    places.find(|&at| is_number(parts[at]) && is_number(parts[at + 1]))
}

pub(super) fn of_any_platform(text: &str) -> Option<PlatformName<'_>> {
    moodle(text).or_else(|| canvas(text))
}

/// Whether a platform gave this name. Gradescope's `submission_<id>` names no student.
pub(super) fn is_from_platform(name: &str) -> bool {
    of_any_platform(name).is_some() || name.strip_prefix("submission_").is_some_and(is_number)
}
