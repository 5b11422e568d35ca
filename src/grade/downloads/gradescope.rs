//! Gradescope's export: folders `submission_<id>`, and `submission_metadata.yml`, which names each
//! one's submitters.
//!
//! Ruby writes that file, with every earlier try and all of the autograder's output in it. So the
//! lists of submitters are cut out by their indentation, and only they are read as YAML.

use std::collections::BTreeMap;

use base64::Engine;
use base64::engine::general_purpose::STANDARD as BASE64;
use itertools::Itertools;

use super::{Label, Owner, some_of};
use crate::base::text::{is_number, nfc};
use crate::base::{Diagnostic, Error, Files, Limits, Result};
use crate::formats::yaml::{self, Kind, Node};
use crate::grade::file::File;

const METADATA: &str = "submission_metadata.yml";
const LARGEST_METADATA: usize = 1 << 30;
/// What is added to a key in place of its value's tag `!binary`.
const BINARY_KEY: &str = "-base64";

pub(in crate::grade) fn is_metadata(file: &File) -> bool {
    file.name() == METADATA
}

pub(super) fn is_label(name: &str) -> bool {
    name.strip_prefix("submission_").is_some_and(is_number)
}

fn indentation(line: &str) -> usize {
    line.len() - line.trim_start_matches(' ').len()
}

/// A line of a list of submitters, without the tag before its value.
fn untagged(line: &str) -> String {
    let Some((before, tagged)) = line.split_once(" !") else {
        return line.to_owned();
    };
    let (tag, value) = tagged.split_once(' ').unwrap_or((tagged, ""));
    let is_after_anchor = before
        .rsplit(' ')
        .next()
        .is_some_and(|it| it.starts_with('&'));
    match before.strip_suffix(':') {
        Some(key) if tag.ends_with("binary") => format!("{key}{BINARY_KEY}: {value}"),
        Some(_) => format!("{before} {value}"),
        None if before.trim() == "-" || is_after_anchor => format!("{before} {value}"),
        None => line.to_owned(),
    }
}

/// A map from each folder to its `:submitters:`. A list from a `:history:` is kept, under a key that
/// is no folder, only if an alias may refer to it.
fn cut_out_submitters(text: &str) -> String {
    let mut kept = String::new();
    let mut folder = "";
    let mut key_margin = None;
    let mut lines = text.lines().filter(|it| !it.trim().is_empty()).peekable();
    while let Some(line) = lines.next() {
        if indentation(line) == 0 {
            if let Some((key, _)) = line.split_once(':') {
                folder = key.trim_matches(['"', '\'', '\u{feff}']);
                key_margin = None;
            }
            continue;
        }
        let entry = line.trim_start_matches([' ', '-']);
        let margin = line.len() - entry.len();
        let is_current = *key_margin.get_or_insert(margin) == margin;
        if !entry.trim_start_matches(':').starts_with("submitters:") {
            continue;
        }
        let mut list = format!("{}{}\n", " ".repeat(margin), untagged(entry));
        let is_inside = |next: &&str| {
            let is_item = indentation(next) == margin && next[margin..].starts_with('-');
            is_item || indentation(next) > margin
        };
        while let Some(next) = lines.next_if(is_inside) {
            list += &untagged(next);
            list.push('\n');
        }
        if is_current && is_label(folder) {
            kept += &format!("{folder}:\n{list}");
        } else if has_anchor(&list) {
            kept += &format!("history:\n{list}");
        }
    }
    kept
}

fn has_anchor(list: &str) -> bool {
    list.contains(": &") || list.contains("- &")
}

fn text_of(node: &Node) -> Option<&str> {
    match &node.kind {
        Kind::Text(text) => Some(text),
        _ => None,
    }
}

/// The value for `key`, which Ruby may have written as a symbol.
fn get<'n>(map: &'n Node, key: &str) -> Option<&'n Node> {
    let Kind::Map(entries) = &map.kind else {
        return None;
    };
    let is_it = |node: &Node| text_of(node).is_some_and(|it| it.trim_start_matches(':') == key);
    let (_, value) = entries.iter().find(|(node, _)| is_it(node))?;
    Some(value)
}

fn field(submitter: &Node, key: &str) -> Option<String> {
    let text = match get(submitter, &format!("{key}{BINARY_KEY}")) {
        Some(encoded) => {
            let encoded: String = text_of(encoded)?.split_whitespace().collect();
            nfc(&String::from_utf8_lossy(&BASE64.decode(encoded).ok()?)).into_owned()
        }
        None => text_of(get(submitter, key)?)?.to_owned(),
    };
    let text = text.trim();
    (!["", "~", "null"].contains(&text)).then(|| text.to_owned())
}

fn owner(submitter: &Node, folder: &str) -> Option<Owner> {
    let mut names = ["name", "email", "sid"].into_iter();
    Some(Owner {
        name: names.find_map(|key| field(submitter, key))?,
        id: field(submitter, "sid"),
        folder: Some(folder.to_owned()),
    })
}

/// The submitters of each folder that has any.
fn submitters(files: &dyn Files, metadata: Option<&File>) -> Result<BTreeMap<String, Vec<Owner>>> {
    let metadata = metadata.ok_or_else(|| Error::new("it is not there"))?;
    let limits = Limits::default().with_max_file_bytes(LARGEST_METADATA);
    let bytes = metadata.read(files, None, &[], limits)?;
    let root = yaml::parse(&cut_out_submitters(&String::from_utf8_lossy(&bytes)))?;
    let mut by_folder = BTreeMap::new();
    let Kind::Map(entries) = &root.kind else {
        return Ok(by_folder);
    };
    for (key, record) in entries {
        if let Some(folder) = text_of(key).filter(|key| is_label(key))
            && let Some(list) = get(record, "submitters")
        {
            let owners = list.items().into_iter().filter_map(|it| owner(it, folder));
            let owners = owners.unique().collect_vec();
            if !owners.is_empty() {
                by_folder.insert(folder.to_owned(), owners);
            }
        }
    }
    Ok(by_folder)
}

/// The labels of the `folders`, and of those that only the metadata knows.
pub(super) fn labels(
    files: &dyn Files,
    folders: &[&str],
    metadata: Option<&File>,
    warnings: &mut Vec<Diagnostic>,
) -> Vec<(String, Label)> {
    let help = "export the submissions again, and grade the zip as it was downloaded";
    let mut warn = |message: String| warnings.push(Diagnostic::new(message).help(help));
    let read = submitters(files, metadata);
    let is_read = read.is_ok();
    let mut by_folder = read.unwrap_or_else(|error| {
        warn(format!(
            "this is taken as Gradescope's export, but each student is named by their folder, \
             since {METADATA} cannot be read: {}",
            error.first().sentence()
        ));
        BTreeMap::new()
    });

    let submitters = by_folder.values().flatten().filter(|it| it.id.is_some());
    let repeated = submitters.duplicates_by(|it| &it.id);
    let repeated = repeated.filter_map(|it| it.id.clone()).collect_vec();

    let mut labels = Vec::new();
    let mut unnamed = Vec::new();
    for &folder in folders {
        let label = by_folder
            .remove(folder)
            .map(Label::of_team)
            .unwrap_or_else(|| {
                unnamed.push(folder);
                Label::new(folder, None, "")
            });
        labels.push((folder.to_owned(), label));
    }
    if is_read && !unnamed.is_empty() {
        warn(format!(
            "{METADATA} names no submitter for some folders, so each is taken as one student: {}",
            some_of(&unnamed)
        ));
    }
    if !by_folder.is_empty() {
        warn(format!(
            "{METADATA} lists folders that are not there, so their students are taken to have \
             handed in nothing: {}",
            some_of(&by_folder.keys().collect_vec())
        ));
    }
    if !repeated.is_empty() {
        let message = format!(
            "{METADATA} gives some ids more than once, so each has several rows: {}",
            some_of(&repeated)
        );
        warnings.push(Diagnostic::new(message).help("choose which row counts"));
    }
    labels.extend(
        by_folder
            .into_iter()
            .map(|(name, all)| (name, Label::of_team(all))),
    );
    labels
}
