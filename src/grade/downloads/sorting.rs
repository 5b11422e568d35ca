//! Deciding, for a whole class at once, which platform gave each name at its top.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use itertools::Itertools;

use super::ilias::{self, Likeness};
use super::wrappers::{self, Given, is_spreadsheet};
use super::{
    Item, Label, blackboard, brightspace, canvas, canvas_quiz, gradescope, moodle, some_of,
};
use crate::base::{Diagnostic, Files};
use crate::grade::archive::archive_stem;
use crate::grade::file::File;
use crate::grade::{Assignment, Platform};

/// The most telling labels first. Many of the others' could also be Canvas's.
const PLATFORMS: [Platform; 6] = [
    Platform::Moodle,
    Platform::Blackboard,
    Platform::Brightspace,
    Platform::Gradescope,
    Platform::CanvasQuiz,
    Platform::Canvas,
];

/// How a class is laid out.
pub(in crate::grade) struct Download {
    /// The one that most students are from; `None` for plain folders.
    pub platform: Option<Platform>,
    /// The path of the top, with a `/` after each folder.
    pub prefix: String,
    /// By the names at the top.
    pub labels: BTreeMap<String, Label>,
}

impl Download {
    /// Whether the platform itself put the file at `path` beside the students' files.
    pub fn is_platforms_own(&self, path: &str) -> bool {
        match self.platform {
            Some(Platform::Brightspace) => {
                path.strip_prefix(&self.prefix) == Some(brightspace::INDEX)
            }
            Some(Platform::Ilias) => is_spreadsheet(path),
            _ => false,
        }
    }
}

fn could_be_from(platform: Platform, item: &Item<'_>) -> bool {
    let name = item.name;
    let is_folder = item.file.is_none();
    match platform {
        Platform::Moodle => moodle::parse(name).is_some(),
        Platform::Blackboard => blackboard::parse(name).is_some(),
        Platform::Brightspace => brightspace::parse(name).is_some(),
        Platform::Gradescope => is_folder && gradescope::is_label(name),
        Platform::Ilias => is_folder && ilias::is_label(name),
        // Canvas makes no folders, so a folder whose name looks like Canvas's is a student's own.
        Platform::CanvasQuiz => !is_folder && canvas_quiz::parse(name).is_some(),
        Platform::Canvas => !is_folder && !canvas::readings(name).is_empty(),
    }
}

/// The platform that this name alone points to.
pub(super) fn platform_of(item: &Item<'_>) -> Option<Platform> {
    PLATFORMS.into_iter().find(|&it| could_be_from(it, item))
}

/// The same in a download in which most names point to `usual`.
fn platform_among(item: &Item<'_>, usual: Option<Platform>) -> Option<Platform> {
    let alone = platform_of(item);
    let readings = canvas::readings(item.name);
    match usual {
        // A student may upload a file that has another platform's label.
        Some(Platform::Canvas) if item.file.is_some() => {
            let is_labelled = |reading: &canvas::Reading<'_>| {
                let name = reading.own_name();
                platform_of(&Item { name, ..*item }) == alone
            };
            if readings.iter().any(is_labelled) {
                usual
            } else {
                alone
            }
        }
        Some(platform) if could_be_from(platform, item) => usual,
        _ if alone == Some(Platform::Canvas) => {
            alone.filter(|_| readings.iter().any(canvas::Reading::is_likely))
        }
        _ => alone,
    }
}

/// The label of a student's own folder or archive.
fn plain_label(item: &Item<'_>) -> Option<Label> {
    match item.file {
        None if item.name == ".." => None,
        None => Some(Label::new(item.name, None, "")),
        Some(_) => Some(Label::new(archive_stem(item.name)?, None, item.name)),
    }
}

/// The platform that most names point to, unless more are plain folders.
fn usual_platform(items: &[Item<'_>]) -> Option<Platform> {
    let named = items
        .iter()
        .filter(|it| platform_of(it).is_some() || plain_label(it).is_some());
    let found = named.map(platform_of).collect_vec();
    let layouts = PLATFORMS.map(Some).into_iter().chain([None]);
    let count = |layout: &Option<Platform>| found.iter().filter(|&it| it == layout).count();
    layouts.min_by_key(|layout| Reverse(count(layout)))?
}

/// Reads the names in a class. `metadata` are the files that may be Gradescope's.
pub(in crate::grade) fn read(
    files: &dyn Files,
    listed: &[File],
    metadata: &[File],
    given: &Given<'_>,
    assignment: &Assignment,
    warnings: &mut Vec<Diagnostic>,
) -> Download {
    let top = wrappers::find_top(listed, metadata, given, assignment);
    let items = wrappers::items(listed, &top.prefix);
    warnings.extend(ilias::warning(top.ilias, &items));
    let usual = match top.ilias {
        Likeness::Likely | Likeness::Sure => Some(Platform::Ilias),
        Likeness::Unlike | Likeness::NamesOnly => usual_platform(&items),
    };
    // The nearest that is in the top or around it.
    let is_above = |file: &&File| {
        top.prefix
            .starts_with(file.path.trim_end_matches(file.name()))
    };
    let metadata = metadata
        .iter()
        .filter(is_above)
        .max_by_key(|file| file.path.len());

    let inside = |folder: &str| wrappers::items(listed, &format!("{}{folder}/", top.prefix));
    let sorted = items
        .iter()
        .map(|item| (platform_among(item, usual), *item));
    let sorted = sorted.collect_vec();
    let mut parts = Vec::new();
    for platform in [usual]
        .into_iter()
        .chain(sorted.iter().map(|(platform, _)| *platform))
    {
        if parts.iter().all(|part: &Part| part.platform != platform) {
            let own = sorted.iter().filter(|(other, _)| *other == platform);
            let own = own.map(|(_, item)| *item).collect_vec();
            let mut labels = labels(files, platform, &own, &inside, metadata, warnings);
            for (_, label) in &mut labels {
                label.platform = platform;
            }
            parts.push(Part { platform, labels });
        }
    }
    parts.retain(|part| !part.labels.is_empty());
    parts.sort_by_cached_key(|part| Reverse(part.students().len()));
    warnings.extend(about_mixture(&parts));
    Download {
        platform: parts.first().and_then(|part| part.platform),
        prefix: top.prefix,
        labels: parts.into_iter().flat_map(|part| part.labels).collect(),
    }
}

/// The names of a class that are in one layout.
struct Part {
    platform: Option<Platform>,
    labels: Vec<(String, Label)>,
}

impl Part {
    fn students(&self) -> Vec<&str> {
        let owners = self.labels.iter().flat_map(|(_, label)| &label.owners);
        owners.unique().map(|owner| owner.name.as_str()).collect()
    }
}

fn labels<'a>(
    files: &dyn Files,
    platform: Option<Platform>,
    items: &[Item<'_>],
    inside: ilias::Inside<'_, 'a>,
    metadata: Option<&File>,
    warnings: &mut Vec<Diagnostic>,
) -> Vec<(String, Label)> {
    let names = items.iter().map(|item| item.name).collect_vec();
    let one_by_one = |read: fn(&Item<'_>) -> Option<Label>| {
        let labelled = items.iter().filter_map(|it| Some((it.name, read(it)?)));
        labelled.collect_vec()
    };
    let labels = match platform {
        None => one_by_one(plain_label),
        Some(Platform::Moodle) => one_by_one(|item| moodle::label(item.name)),
        Some(Platform::Ilias) => ilias::labels(&names, inside, warnings),
        Some(Platform::Canvas) => canvas::labels(&names, warnings),
        Some(Platform::CanvasQuiz) => canvas_quiz::labels(&names, warnings),
        Some(Platform::Blackboard) => blackboard::labels(files, items, warnings),
        Some(Platform::Brightspace) => brightspace::labels(&names, warnings),
        Some(Platform::Gradescope) => return gradescope::labels(files, &names, metadata, warnings),
    };
    let owned = labels.into_iter().map(|(name, it)| (name.to_owned(), it));
    owned.collect()
}

/// `parts` has the largest first.
fn about_mixture(parts: &[Part]) -> Option<Diagnostic> {
    let [largest, others @ ..] = parts else {
        return None;
    };
    if others.is_empty() {
        return None;
    }
    let title = |part: &Part| part.platform.map_or("plain folders", Platform::title);
    let shown = |part: &Part| format!("{} for {}", title(part), some_of(&part.students()));
    let message = format!(
        "this class mixes layouts; it is taken as {}, but as {}",
        title(largest),
        others.iter().map(shown).join(", and as ")
    );
    let help = "check that each of these is a student, and has only one row";
    Some(Diagnostic::new(message).help(help))
}
