//! ILIAS: `<title>/<a translated word>/<Last>_<First>_<login>_<user id>/`.
//!
//! People name folders like that too, so what lies around them counts.

use itertools::Itertools;

use super::{Item, Label, is_number, some_of};
use crate::base::Diagnostic;

/// The word in English and in German.
const WORDS: [&str; 2] = ["Submissions", "Abgaben"];
/// Fewer digits than this, in the only folder, are more likely a student's own count.
const ID_DIGITS: usize = 3;

struct Name<'a> {
    /// With the login, since each of the three may hold a `_`.
    student: &'a str,
    login: &'a str,
    id: &'a str,
}

fn parse(text: &str) -> Option<Name<'_>> {
    let (student, id) = text.rsplit_once('_')?;
    let (full_name, login) = student.rsplit_once('_')?;
    (is_number(id) && full_name.contains('_')).then_some(Name { student, login, id })
}

pub(super) fn label(text: &str) -> Option<Label> {
    let name = parse(text)?;
    Some(Label::new(name.student, Some(name.id), ""))
}

/// What lies around some folders.
pub(super) struct Surroundings<'a> {
    /// The name of the folder that holds them.
    pub parent: &'a str,
    /// How many folders wrap them.
    pub depth: usize,
    pub has_spreadsheet: bool,
}

/// How much some folders are like ILIAS's.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Likeness {
    Unlike,
    /// They are read as plain folders.
    NamesOnly,
    Likely,
    Sure,
}

pub(super) fn likeness(items: &[Item<'_>], around: &Surroundings<'_>) -> Likeness {
    let folders = items.iter().filter(|it| it.file.is_none()).collect_vec();
    let names = folders.iter().filter_map(|it| parse(it.name)).collect_vec();
    let Some(first) = names.first() else {
        return Likeness::Unlike;
    };
    let has_word = WORDS.contains(&around.parent);
    let is_nested = around.depth >= 2;
    let are_people = names.iter().map(|name| name.id).all_unique()
        && names.iter().map(|name| name.login).all_unique();
    let has_others = names.len() < folders.len();
    if !are_people || (has_others && !(has_word && is_nested)) {
        return Likeness::Unlike;
    }
    let are_several = names.len() > 1;
    let signs = [
        has_word,
        is_nested,
        around.has_spreadsheet && around.depth > 0,
    ];
    match signs.into_iter().filter(|&holds| holds).count() {
        0 if are_several => Likeness::NamesOnly,
        0 => Likeness::Unlike,
        1 if are_several && is_nested => Likeness::Sure,
        1 if are_several || first.id.len() >= ID_DIGITS => Likeness::Likely,
        1 => Likeness::Unlike,
        _ => Likeness::Sure,
    }
}

pub(super) fn warning(likeness: Likeness, items: &[Item<'_>]) -> Option<Diagnostic> {
    let taken = match likeness {
        Likeness::Unlike | Likeness::Sure => return None,
        Likeness::NamesOnly => "plain folders, with no user ids",
        Likeness::Likely => "ILIAS's, each ending in a user id",
    };
    let example = some_of(&[items.iter().find(|item| item.file.is_none())?.name]);
    let message = format!(
        "folders like {example} are named as in ILIAS, but not laid out so; they are taken as {taken}"
    );
    Some(
        Diagnostic::new(message).help("if they are from ILIAS, grade the zip as it was downloaded"),
    )
}
