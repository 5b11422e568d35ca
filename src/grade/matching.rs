//! Which file answers which problem.

use super::Assignment;
use super::desk::Desk;
use super::file::File;
use super::name_key::NameKey;
use super::sheet::{self, Sheet};
use crate::base::Files;
use crate::base::text::{quoted, quoted_file};
use crate::formats::entries::Entry;
use crate::formats::is_for_viewing;

/// Pictures, and documents that are only to be looked at.
const PICTURES: [&str; 30] = [
    ".png", ".jpg", ".jpeg", ".jpe", ".jfif", ".jxl", ".gif", ".bmp", ".tif", ".tiff", ".webp",
    ".heic", ".heif", ".avif", ".svg", ".svgz", ".eps", ".ps", ".emf", ".wmf", ".psd", ".pdf",
    ".doc", ".docx", ".odt", ".rtf", ".pages", ".pptx", ".mov", ".mp4",
];
/// With more files than this for one problem, only their names tell which are pictures.
const MOST_LOOKED_INTO: usize = 64;
/// What LaTeX leaves beside its source.
const BY_PRODUCTS: [&str; 8] = [
    ".aux",
    ".log",
    ".out",
    ".toc",
    ".fls",
    ".fdb_latexmk",
    ".synctex.gz",
    ".dvi",
];
const WRITE_UPS: [&str; 3] = [".tex", ".md", ".markdown"];

/// A file, or an entry of a sheet, that answers a problem.
#[derive(Clone)]
pub(super) struct Candidate<'a> {
    pub file: &'a File,
    /// The part of the file that is the answer, if the file is a sheet.
    pub entry: Option<&'a Entry>,
    pub doubt: Option<Doubt>,
}

/// Why a candidate may not be meant for its problem, with the note that says so.
#[derive(Clone)]
pub(super) enum Doubt {
    /// Its name could have meant another problem.
    Resubmission(String),
    /// Its key is not just the id.
    Guessed(String),
}

/// A student's files, sorted out.
pub(super) struct Sorted<'a> {
    pub by_problem: Vec<Vec<Candidate<'a>>>,
    /// The paths of the files that answer nothing.
    pub unmatched: Vec<String>,
}

impl Sorted<'_> {
    pub fn has_gap(&self) -> bool {
        self.by_problem.iter().any(Vec::is_empty)
    }

    /// Whether some problem is answered by `file`, or by a part of it.
    pub fn takes_from(&self, file: &File) -> bool {
        let mut candidates = self.by_problem.iter().flatten();
        candidates.any(|it| std::ptr::eq(it.file, file))
    }

    /// Whether some problem is answered by `entry`.
    pub fn takes(&self, entry: &Entry) -> bool {
        let mut entries = self.by_problem.iter().flatten().filter_map(|it| it.entry);
        entries.any(|taken| std::ptr::eq(taken, entry))
    }
}

/// The `.1` of `hw3.1` is part of the name.
pub(super) fn without_extension(name: &str) -> Option<&str> {
    let (stem, extension) = name.rsplit_once('.')?;
    let is_extension = extension.starts_with(|c: char| c.is_ascii_alphabetic())
        && extension.len() <= 8
        && extension.bytes().all(|byte| byte.is_ascii_alphanumeric());
    is_extension.then_some(stem)
}

/// The name less a resubmission's `-1` or ` (1)`.
pub(super) fn without_copy_number(name: &str) -> Option<&str> {
    let (numbered, mark) = match name.trim_end().strip_suffix(')') {
        Some(rest) => (rest, '('),
        None => (name, '-'),
    };
    let before_digits = numbered.trim_end_matches(|c: char| c.is_ascii_digit());
    if before_digits.len() == numbered.len() {
        return None;
    }
    Some(before_digits.strip_suffix(mark)?.trim_end())
}

/// The problem whose id `name` ends with; the longest id wins.
fn by_id(name: &str, assignment: &Assignment) -> Option<usize> {
    let key = NameKey::new(name);
    let problems = assignment.problems.iter().enumerate();
    problems
        .filter(|(_, problem)| problem.glob.is_none() && key.ends_with(&problem.key))
        .max_by_key(|(_, problem)| problem.key.len())
        .map(|(at, _)| at)
}

/// The same once a copy number or a second extension is dropped, as often as it takes.
fn by_shortened_id(mut name: &str, assignment: &Assignment) -> Option<usize> {
    loop {
        name = without_copy_number(name).or_else(|| without_extension(name))?;
        if let Some(problem) = by_id(name, assignment) {
            return Some(problem);
        }
    }
}

/// Each problem that `file` answers, by its place in the assignment.
fn answered_by<'a>(file: &'a File, assignment: &Assignment) -> Vec<(usize, Candidate<'a>)> {
    let mut answered = Vec::new();
    // The name of a typed answer is the platform's, and says nothing.
    if file.is_typed {
        if assignment.problems.len() == 1 {
            answered.push((0, Candidate::whole(file, None)));
        }
        return answered;
    }
    for (at, problem) in assignment.problems.iter().enumerate() {
        if let Some(glob) = &problem.glob
            && (glob.matches(file.name()) || glob.matches(&file.path))
        {
            answered.push((at, Candidate::whole(file, None)));
        }
    }
    let stem = without_extension(file.name()).unwrap_or(file.name());
    let whole = by_id(stem, assignment);
    let shortened = by_shortened_id(stem, assignment);
    if let Some(taken) = whole.or(shortened) {
        let doubt = shortened.filter(|&other| other != taken).map(|other| {
            let name = quoted_file(file.name());
            let [taken, other] = [taken, other].map(|at| quoted(&assignment.problems[at].id));
            Doubt::Resubmission(format!(
                "{name} is taken as the answer to {taken}, \
                 though it could be a resubmission of {other}"
            ))
        });
        answered.push((taken, Candidate::whole(file, doubt)));
    }
    answered
}

pub(super) fn answers_any(file: &File, assignment: &Assignment) -> bool {
    !answered_by(file, assignment).is_empty()
}

fn ends_with_any(name: &str, endings: &[&str]) -> bool {
    let name = name.to_lowercase();
    endings.iter().any(|ending| name.ends_with(ending))
}

pub(super) fn is_picture(name: &str) -> bool {
    ends_with_any(name, &PICTURES)
}

impl<'a> Candidate<'a> {
    fn whole(file: &'a File, doubt: Option<Doubt>) -> Self {
        Self {
            file,
            entry: None,
            doubt,
        }
    }

    pub fn is_write_up(&self) -> bool {
        ends_with_any(self.file.name(), &WRITE_UPS)
    }
}

/// Leaves of one problem's `candidates` those that are meant as its answer, and gives the files that
/// were only beside them. An earlier hand-in's are simply replaced.
pub(super) fn narrow_down<'a>(
    files: &dyn Files,
    candidates: &mut Vec<Candidate<'a>>,
) -> Vec<&'a File> {
    let is_few = candidates.len() <= MOST_LOOKED_INTO;
    let extras: [&dyn Fn(&Candidate<'a>) -> bool; 4] = [
        &|it| is_picture(it.file.name()),
        &|it| ends_with_any(it.file.name(), &BY_PRODUCTS),
        &|it| is_few && is_for_viewing(&it.file.head(files)),
        // Beside a file, the text box tends to say no more than that there is one.
        &|it| it.file.is_typed,
    ];
    let mut set_aside = Vec::new();
    for is_extra in extras {
        if candidates.len() > 1 && !candidates.iter().all(is_extra) {
            let found = candidates.extract_if(.., |candidate| is_extra(candidate));
            set_aside.extend(found.map(|extra| extra.file));
        }
    }
    let newest = candidates.iter().map(|it| it.file.hand_in).max();
    candidates.retain(|candidate| Some(candidate.file.hand_in) == newest);
    set_aside
}

/// Sorts by the names of files and by the exact ids in `sheets`. It guesses nothing.
pub(super) fn sort_out<'a>(
    desk: &Desk<'_>,
    handed_in: &'a [File],
    sheets: &'a [Sheet<'a>],
) -> Sorted<'a> {
    let Desk {
        assignment, files, ..
    } = *desk;
    let mut by_problem = vec![Vec::new(); assignment.problems.len()];
    let mut unmatched = Vec::new();
    for file in handed_in {
        if file.is_among(files, &assignment.own_files) {
            continue;
        }
        if let Some(sheet) = sheets.iter().find(|sheet| sheet.is_in(file)) {
            if !sheet.has_exact_id() {
                unmatched.push(file.path.clone());
            }
            for answer in sheet.filled_in().filter(|answer| answer.is_exact) {
                by_problem[answer.problem].push(Candidate {
                    file,
                    entry: Some(answer.entry),
                    doubt: None,
                });
            }
            continue;
        }
        let is_blank = |text: Vec<u8>| text.trim_ascii().is_empty();
        let limits = sheet::limits(assignment);
        if file.is_typed && desk.read(file, limits).is_ok_and(is_blank) {
            continue;
        }
        let answered = answered_by(file, assignment);
        if answered.is_empty() {
            unmatched.push(file.path.clone());
        }
        for (problem, candidate) in answered {
            by_problem[problem].push(candidate);
        }
    }
    let mut set_aside = Vec::new();
    for candidates in &mut by_problem {
        set_aside.extend(narrow_down(files, candidates));
    }
    for file in set_aside {
        // A typed sheet may still answer other problems.
        let mut kept = by_problem.iter().flatten();
        if !file.is_typed || !(kept.any(|it| it.file.is_typed) || unmatched.contains(&file.path)) {
            unmatched.push(file.path.clone());
        }
    }
    Sorted {
        by_problem,
        unmatched,
    }
}
