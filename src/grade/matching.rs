//! Which file answers which problem.

use itertools::Itertools;

use super::Assignment;
use super::files::File;
use crate::base::text::{nfc, quoted};

/// A name without case and punctuation: single letters, and whole runs of digits.
#[derive(Debug, PartialEq, Eq)]
pub(super) struct Key(Vec<String>);

impl Key {
    pub fn new(name: &str) -> Self {
        let chars = nfc(name).to_lowercase().chars().collect_vec();
        let runs = chars.chunk_by(|a, b| a.is_ascii_digit() && b.is_ascii_digit());
        Self(
            runs.filter(|run| run[0].is_alphanumeric())
                .map(|run| run.iter().collect())
                .collect(),
        )
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

/// A file that answers a problem, and a warning if its name could have meant another.
pub(super) type Found<'a> = (&'a File, Option<String>);

fn without_extension(name: &str) -> Option<&str> {
    let (stem, extension) = name.rsplit_once('.')?;
    (extension.starts_with(|c: char| c.is_ascii_alphabetic())
        && extension.len() <= 8
        && extension.bytes().all(|byte| byte.is_ascii_alphanumeric()))
    .then_some(stem)
}

/// The name less a resubmission's `-1` or ` (1)`, or less a second extension.
fn without_addition(name: &str) -> Option<&str> {
    let (rest, mark) = name
        .trim_end()
        .strip_suffix(')')
        .map_or((name, '-'), |rest| (rest, '('));
    let before = rest.trim_end_matches(|c: char| c.is_ascii_digit());
    before
        .strip_suffix(mark)
        .filter(|_| before.len() < rest.len())
        .map(str::trim_end)
        .or_else(|| without_extension(name))
}

/// The problem whose id `name` ends with; the longest id wins.
fn by_id(name: &str, assignment: &Assignment) -> Option<usize> {
    let key = Key::new(name);
    let matching = assignment
        .problems
        .iter()
        .enumerate()
        .filter(|(_, problem)| problem.glob.is_none() && key.0.ends_with(&problem.key.0));
    matching
        .max_by_key(|(_, problem)| problem.key.0.len())
        .map(|(at, _)| at)
}

/// The problems that `file` answers.
fn problems(file: &File, assignment: &Assignment) -> Vec<(usize, Option<String>)> {
    let by_glob = assignment.problems.iter().positions(|problem| {
        problem
            .glob
            .as_ref()
            .is_some_and(|glob| glob.is_match(file.name()) || glob.is_match(&file.path))
    });
    let stem = without_extension(file.name()).unwrap_or(file.name());
    let shorter = std::iter::successors(without_addition(stem), |name| without_addition(name))
        .find_map(|name| by_id(name, assignment));
    let by_name = match (by_id(stem, assignment), shorter) {
        (Some(whole), Some(other)) if whole != other => {
            let [taken, other] = [whole, other].map(|at| quoted(&assignment.problems[at].id));
            Some((
                whole,
                Some(format!(
                    "{} is taken as the answer to {taken}, though it could be a resubmission of {other}",
                    quoted(file.name())
                )),
            ))
        }
        (whole, shorter) => whole.or(shorter).map(|at| (at, None)),
    };
    by_glob.map(|at| (at, None)).chain(by_name).collect()
}

pub(super) fn answers_any(file: &File, assignment: &Assignment) -> bool {
    !problems(file, assignment).is_empty()
}

/// The files for each problem, and the paths of those that answer nothing.
pub(super) fn sort_out<'a>(
    files: &'a [File],
    assignment: &Assignment,
) -> (Vec<Vec<Found<'a>>>, Vec<String>) {
    let (mut found, mut unmatched) = (vec![Vec::new(); assignment.problems.len()], Vec::new());
    for file in files
        .iter()
        .filter(|file| !file.is_among(&assignment.own_files))
    {
        let answered = problems(file, assignment);
        unmatched.extend(answered.is_empty().then(|| file.path.clone()));
        answered
            .into_iter()
            .for_each(|(problem, warning)| found[problem].push((file, warning)));
    }
    // A screenshot beside the answer is not a second answer.
    let is_picture = |(file, _): &Found<'_>| {
        [
            ".png", ".jpg", ".jpeg", ".gif", ".svg", ".pdf", ".doc", ".docx",
        ]
        .iter()
        .any(|end| file.name().to_lowercase().ends_with(end))
    };
    for files in found
        .iter_mut()
        .filter(|files| files.len() > 1 && !files.iter().all(is_picture))
    {
        unmatched.extend(
            files
                .extract_if(.., |file| is_picture(file))
                .map(|(file, _)| file.path.clone()),
        );
    }
    (found, unmatched)
}
