//! ILIAS: `<title>/<a translated word>/<Last>_<First>_<login>_<user id>/`.
//!
//! A team's folder, `Team <id>`, holds such a folder for each member who uploaded a file.
//!
//! People name folders like that too, so what lies around them counts.

use itertools::Itertools;

use super::{Item, Label, Owner, some_of};
use crate::base::Diagnostic;
use crate::base::text::is_number;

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

/// Gives what is in the folder of that name.
pub(super) type Inside<'f, 'a> = &'f dyn Fn(&str) -> Vec<Item<'a>>;

/// Only this word counts. The students in a `Section 1` do not share their work.
fn is_team(text: &str) -> bool {
    text.strip_prefix("Team ").is_some_and(is_number)
}

pub(super) fn is_label(text: &str) -> bool {
    is_team(text) || parse(text).is_some()
}

fn owner(folder: &str) -> Option<Owner> {
    let name = parse(folder)?;
    Some(Owner::new(name.student, Some(name.id)))
}

pub(super) fn labels<'a>(
    folders: &[&'a str],
    inside: Inside<'_, '_>,
    warnings: &mut Vec<Diagnostic>,
) -> Vec<(&'a str, Label)> {
    let mut labels = Vec::new();
    for &folder in folders {
        let mut owners = Vec::from_iter(owner(folder));
        if is_team(folder) {
            let members = inside(folder).into_iter().filter(|it| it.file.is_none());
            owners.extend(members.filter_map(|member| owner(member.name)));
        }
        if owners.is_empty() {
            owners.push(Owner::new(folder, None));
        }
        labels.push((folder, Label::of_team(owners)));
    }

    let teams = folders.iter().filter(|it| is_team(it)).collect_vec();
    if !teams.is_empty() {
        let message = format!(
            "these are taken as ILIAS's teams, so each member is graded on all of the team's files: {}",
            some_of(&teams)
        );
        let help = "a member who uploaded nothing may have no folder, and then has no row";
        warnings.push(Diagnostic::new(message).help(help));
    }
    labels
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

pub(super) fn likeness<'a>(
    items: &[Item<'a>],
    inside: Inside<'_, 'a>,
    around: &Surroundings<'_>,
) -> Likeness {
    let is_teams = |item: &Item<'_>| item.file.is_none() && is_team(item.name);
    let (teams, mut people): (Vec<Item<'a>>, Vec<Item<'a>>) =
        items.iter().copied().partition(is_teams);
    if teams.is_empty() {
        return likeness_of_people(items, around);
    }
    people.extend(teams.iter().flat_map(|team| inside(team.name)));
    match likeness_of_people(&people, around) {
        // Teams get a warning of their own.
        Likeness::Likely | Likeness::Sure => Likeness::Sure,
        Likeness::Unlike | Likeness::NamesOnly => Likeness::Unlike,
    }
}

fn likeness_of_people(items: &[Item<'_>], around: &Surroundings<'_>) -> Likeness {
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
