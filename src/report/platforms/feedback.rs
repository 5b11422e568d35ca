//! A page for each student, under a name by which Canvas or Moodle finds whose it is.
//!
//! Both cut a name at its underscores. Canvas takes the first two parts that are numbers for the
//! user and the attachment. Moodle takes the second part for the participant, and the next two for
//! the kind of submission.

use std::collections::HashSet;

use unicode_normalization::UnicodeNormalization;

use super::Exported;
use super::doubts::names;
use crate::base::text::{is_invisible, is_number, is_unprintable, nfc};
use crate::base::{Diagnostic, parallel};
use crate::grade::{Gradebook, Platform, Submission};

/// In bytes. With ids and the ending, a name stays under the 255 that file systems allow.
const LONGEST_NAME: usize = 100;
const LONGEST_ID: usize = 20;

impl Gradebook<'_> {
    /// A file name and an HTML page for each student, in the order of [`Self::submissions`].
    ///
    /// A page shows that student's work alone, and no repair or reference. The names are safe and
    /// distinct on every system, and Canvas and Moodle take them back as feedback files.
    pub fn feedback_pages(&self) -> Exported<Vec<(String, String)>> {
        let mut taken = HashSet::new();
        let mut file_names = Vec::new();
        let mut unplaced = Vec::new();
        for submission in &self.submissions {
            let prefix = match self.platform {
                // Another platform's number may be someone else's on this one.
                Some(Platform::Canvas | Platform::Moodle)
                    if submission.platform != self.platform =>
                {
                    None
                }
                Some(Platform::CanvasQuiz) => None,
                Some(Platform::Canvas) => canvas_prefix(submission),
                Some(Platform::Moodle) => moodle_prefix(submission),
                _ => Some(plain_prefix(submission)),
            };
            let prefix = prefix.unwrap_or_else(|| {
                unplaced.push(submission);
                plain_prefix(submission)
            });
            file_names.push(distinct_name(&prefix, &mut taken));
        }
        let pages = parallel::map(
            self.submissions.iter().collect(),
            |submission: &Submission| self.page_to_hand_back(submission).html(&submission.student),
        );

        let mut doubts = Vec::new();
        if let Some(names) = names(unplaced) {
            let what = "the platform cannot tell from their names whose these pages are";
            let doubt = Diagnostic::new(format!("{what}: {names}"));
            doubts.push(doubt.help("attach each by hand"));
        }
        self.exported(file_names.into_iter().zip(pages).collect(), &doubts)
    }
}

fn plain_prefix(submission: &Submission) -> String {
    format!("{}_", safe(&submission.student))
}

/// `<name>[_LATE]_<user id>_<attachment id>_`
fn canvas_prefix(submission: &Submission) -> Option<String> {
    let given = submission.file_prefix.as_deref()?.strip_suffix('_')?;
    let (rest, attachment) = given.rsplit_once('_')?;
    let (name, user) = rest.rsplit_once('_')?;
    if !is_id(user) || !is_id(attachment) {
        return None;
    }
    // The number in a group's name, as in `team_1`, would be taken for the user.
    let mut prefix = String::new();
    for part in safe(name).split('_') {
        prefix += match (prefix.is_empty(), is_number(part)) {
            (true, true) => "group-",
            (true, false) => "",
            (false, true) => "-",
            (false, false) => "_",
        };
        prefix += part;
    }
    Some(format!("{prefix}_{user}_{attachment}_"))
}

/// `Full Name_<id>_assignsubmission_file_`
fn moodle_prefix(submission: &Submission) -> Option<String> {
    let id = submission.id.as_deref().filter(|id| is_id(id))?;
    let ending = format!("_{id}_assignsubmission_file_");
    let given = submission.file_prefix.as_deref();
    let name = given.and_then(|prefix| prefix.strip_suffix(&ending));
    let name = safe(name.unwrap_or(&submission.student)).replace('_', " ");
    Some(name + &ending)
}

fn is_id(text: &str) -> bool {
    is_number(text) && text.len() <= LONGEST_ID
}

/// The start of a file's name, which no system refuses or hides, or takes for a path or an option.
fn safe(name: &str) -> String {
    // Windows takes `con.x` for a device, so dots go too.
    let is_unsafe = |c: char| r#"/\:*?"<>|.~"#.contains(c) || is_unprintable(c) || is_invisible(c);
    let name = nfc(name).replace(is_unsafe, "-");
    let name = name.trim_start_matches(['-', ' ']);
    match &name[..name.floor_char_boundary(LONGEST_NAME)] {
        "" => "student".to_owned(),
        name => name.to_owned(),
    }
}

/// Windows and macOS ignore case, and macOS also how an accent is encoded.
fn distinct_name(prefix: &str, taken: &mut HashSet<String>) -> String {
    let folded = |name: &str| {
        name.to_lowercase()
            .to_uppercase()
            .nfkd()
            .collect::<String>()
    };
    let mut name = format!("{prefix}feedback.html");
    let mut copy = 1;
    while !taken.insert(folded(&name)) {
        copy += 1;
        name = format!("{prefix}feedback-{copy}.html");
    }
    name
}
