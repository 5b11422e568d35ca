//! Moodle: `Full Name_<id>_assignsubmission_<file or onlinetext>`, as a folder or before a file's
//! own name.

use super::{Content, Label};
use crate::base::text::is_number;

pub(super) const TYPED_PAGE: &str = "onlinetext.html";

pub(super) struct Name<'a> {
    student: &'a str,
    pub id: &'a str,
    /// All after `assignsubmission_`.
    rest: &'a str,
}

pub(super) fn parse(text: &str) -> Option<Name<'_>> {
    let (who, rest) = text.split_once("_assignsubmission_")?;
    let (student, id) = who.rsplit_once('_')?;
    is_number(id).then_some(Name { student, id, rest })
}

pub(super) fn label(text: &str) -> Option<Label> {
    let Name { student, id, rest } = parse(text)?;
    let own_name = match rest.split_once('_') {
        Some((_, own_name)) => own_name,
        None if rest == TYPED_PAGE => rest,
        None => "",
    };
    let content = if rest.starts_with("onlinetext") {
        Content::Typed
    } else {
        Content::Upload
    };
    Some(Label {
        content,
        file_prefix: Some(format!("{student}_{id}_assignsubmission_file_")),
        ..Label::new(student, Some(id), own_name)
    })
}
