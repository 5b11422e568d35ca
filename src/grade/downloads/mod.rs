//! What the names in a class's folder or download say: whose each file is. `docs/downloads.md` has
//! the rules.
//!
//! A *label* is a name that a platform gave to a file or a folder at the top of its download. Each
//! platform's file reads all of its labels together, since one alone may be read in several ways.
//! `wrappers` finds the top, and `sorting` gives each label to a platform.

mod blackboard;
mod brightspace;
mod canvas;
mod canvas_quiz;
mod gradescope;
mod ilias;
mod moodle;
mod sorting;
mod wrappers;

use super::Platform;
use super::file::File;
use crate::base::lists::first_few;
use crate::base::text::quoted_file;
pub(super) use gradescope::is_metadata;
pub(super) use sorting::read;
pub(super) use wrappers::Given;

/// How many names a warning shows.
const MOST_NAMED: usize = 5;

/// A file or a folder at the top of a download.
#[derive(Clone, Copy)]
struct Item<'a> {
    name: &'a str,
    /// `None` for a folder.
    file: Option<&'a File>,
}

/// A row of the gradebook.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Owner {
    pub name: String,
    pub id: Option<String>,
    /// What tells namesakes apart who may have no id of their own.
    pub folder: Option<String>,
}

/// What is in a labelled file or folder.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Content {
    #[default]
    Upload,
    /// A page with what the student typed into the platform's text box.
    Typed,
    /// The platform's own record of a hand-in.
    Receipt,
}

/// What a label says.
#[derive(Clone, Debug, Default)]
pub(super) struct Label {
    /// `None` for a plain folder or zip.
    pub platform: Option<Platform>,
    /// More than one if a team handed it in.
    pub owners: Vec<Owner>,
    /// The student's own name for it; empty if the whole name is the platform's.
    pub own_name: String,
    pub content: Content,
    pub is_late: bool,
    /// See [`File::hand_in`].
    pub hand_in: u64,
    /// See [`super::Submission::file_prefix`].
    pub file_prefix: Option<String>,
}

impl Owner {
    fn new(name: &str, id: Option<&str>) -> Self {
        Self {
            name: name.to_owned(),
            id: id.map(str::to_owned),
            folder: None,
        }
    }
}

impl Label {
    fn new(student: &str, id: Option<&str>, own_name: &str) -> Self {
        Self {
            own_name: own_name.to_owned(),
            ..Self::of_team(vec![Owner::new(student, id)])
        }
    }

    fn of_team(owners: Vec<Owner>) -> Self {
        Self {
            owners,
            ..Self::default()
        }
    }
}

impl Platform {
    /// Its name in prose.
    pub(crate) fn title(self) -> &'static str {
        match self {
            Self::Canvas => "Canvas",
            Self::CanvasQuiz => "Canvas quiz",
            Self::Moodle => "Moodle",
            Self::Blackboard => "Blackboard",
            Self::Brightspace => "Brightspace",
            Self::Ilias => "ILIAS",
            Self::Gradescope => "Gradescope",
        }
    }
}

/// What stands for the student in `name`, if that could be a label.
pub(super) fn student_in(name: &str) -> Option<&str> {
    moodle::parse(name)
        .map(|parsed| parsed.id)
        .or_else(|| blackboard::parse(name).map(|parsed| parsed.title_and_user))
        .or_else(|| brightspace::parse(name).map(|parsed| parsed.id))
        .or_else(|| canvas_quiz::parse(name).map(|parsed| parsed.id))
        .or_else(|| canvas::readings(name).first().map(|reading| reading.id))
}

/// Whether `name` is Canvas's or Moodle's for a typed answer.
pub(super) fn is_typed(name: &str) -> bool {
    name.ends_with(moodle::TYPED_PAGE) || canvas::readings(name).iter().any(|it| it.is_typed())
}

/// The first few of `names`, for a warning.
pub(super) fn some_of(names: &[impl AsRef<str>]) -> String {
    let shown = names.iter().map(|name| quoted_file(name.as_ref()));
    first_few(shown, MOST_NAMED)
}
