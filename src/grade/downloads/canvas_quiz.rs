//! A Canvas quiz: `<last>_<first><user id>_question_<n>_<attachment id>_<file>`.

use itertools::Itertools;

use super::{Label, canvas, some_of};
use crate::base::Diagnostic;
use crate::base::text::is_number;

pub(super) struct Name<'a> {
    student: &'a str,
    pub id: &'a str,
    own_name: &'a str,
}

pub(super) fn parse(text: &str) -> Option<Name<'_>> {
    let (who, rest) = text.split_once("_question_")?;
    let (question, attachment, own_name) = rest.splitn(3, '_').collect_tuple()?;
    let student = who.trim_end_matches(|c: char| c.is_ascii_digit());
    let id = &who[student.len()..];
    // In an assignment's download, `question_1_2_` may be in the student's own name for a file.
    let is_own = |reading: &canvas::Reading<'_>| reading.prefix.len() <= who.len() + 1;
    if ![id, question, attachment].into_iter().all(is_number)
        || canvas::readings(text).iter().any(is_own)
    {
        return None;
    }
    let student = student.trim_end_matches('_');
    Some(Name {
        student: if student.is_empty() { id } else { student },
        id,
        own_name,
    })
}

pub(super) fn labels<'a>(
    texts: &[&'a str],
    warnings: &mut Vec<Diagnostic>,
) -> Vec<(&'a str, Label)> {
    let names = texts.iter().filter_map(|&text| Some((text, parse(text)?)));
    let names = names.collect_vec();

    // Nothing parts a name's own digits from the id. They show only in its length.
    let shortest = names.iter().map(|(_, name)| name.id.len()).min();
    let is_doubtful =
        |name: &Name<'_>| name.student == name.id || Some(name.id.len() - 1) > shortest;
    let doubtful = names.iter().filter(|(_, name)| is_doubtful(name));
    let ids = doubtful.map(|(_, name)| name.id).unique().collect_vec();
    if !ids.is_empty() {
        let message = format!(
            "these are taken as Canvas's user ids, though each may begin with the end of a name: {}",
            some_of(&ids)
        );
        warnings.push(Diagnostic::new(message).help("check them against the course's gradebook"));
    }

    let label = |name: Name<'_>| Label::new(name.student, Some(name.id), name.own_name);
    let labelled = names.into_iter().map(|(text, name)| (text, label(name)));
    labelled.collect()
}
