//! What a student is told about their files and keys: why an answer is missing, what is not graded,
//! and how a file was taken. What is about a whole sheet is said once.

use itertools::Itertools;

use super::answer::NameDoubt;
use super::matching::{Sorted, is_picture, without_extension};
use super::name_key::NameKey;
use super::sheet::{Naming, Sheet};
use super::{Answer, Assignment, Status, unfinished};
use crate::base::lists::first_few;
use crate::base::text::{printable, quoted, quoted_file};
use crate::formats::entries::{Entry, PLACEHOLDER};

/// How many stray keys a note names.
const MOST_NAMED: usize = 4;

pub(super) struct Remarks<'a> {
    pub assignment: &'a Assignment,
    pub sorted: &'a Sorted<'a>,
    /// One for each problem.
    pub answers: &'a mut [Answer],
}

impl Remarks<'_> {
    /// Adds them all to the answers, and gives the keys under which nothing is graded.
    pub fn add(mut self, sheets: &[&Sheet<'_>]) -> Vec<String> {
        let mut stray_keys = Vec::new();
        for sheet in sheets {
            if sheet.naming == Naming::ForOneProblem {
                self.point_to_claimed(sheet);
                continue;
            }
            if sheet.naming == Naming::Other {
                if !self.sorted.takes_from(sheet.file) {
                    continue;
                }
                self.say_taken_as_sheet(sheet);
            }
            for problem in self.having(Status::Missing) {
                self.explain_missing(sheet, problem);
            }
            let strays = self.strays(sheet);
            self.note_strays(sheet, &strays);
            stray_keys.extend(strays.iter().map(|entry| entry.key.clone()));
        }
        self.point_to_misnamed();
        if sheets.is_empty() {
            self.suggest_sheet();
        }
        for answer in self.answers {
            answer.gather_feedback();
        }
        stray_keys
    }

    /// The places of the problems whose answers have this status.
    fn having(&self, status: Status) -> Vec<usize> {
        let answers = self.answers.iter();
        answers.positions(|it| it.status == status).collect()
    }

    /// The places of the problems that `sheet` answers.
    fn answered_from(&self, sheet: &Sheet<'_>) -> Vec<usize> {
        let is_from_it = |answer: &Answer| answer.file.as_ref() == Some(&sheet.file.path);
        self.answers.iter().positions(is_from_it).collect()
    }

    /// Puts `note` under the first of these `problems` that the student is sure to be shown, or
    /// else under the first.
    fn note_once(&mut self, problems: &[usize], note: String) {
        let is_shown = |&&at: &&usize| self.assignment.problems[at].is_shown_at_once();
        if let Some(&problem) = problems.iter().find(is_shown).or(problems.first()) {
            self.answers[problem].warnings.push(note);
        }
    }

    fn say_taken_as_sheet(&mut self, sheet: &Sheet<'_>) {
        let answered = self.answered_from(sheet);
        for &problem in &answered {
            self.answers[problem].name_doubt = Some(NameDoubt::Guessed);
        }
        let name = quoted_file(sheet.file.name());
        let note = format!("{name} is taken for answers.yaml, since its keys are problems' ids.");
        self.note_once(&answered, note);
    }

    /// `sheet` has the content of a sheet, and a name that makes it one problem's answer.
    fn point_to_claimed(&mut self, sheet: &Sheet<'_>) {
        // A sound answer may have states that are named like problems.
        let is_read = |&problem: &usize| self.answers[problem].status != Status::Unreadable;
        if self.answered_from(sheet).iter().all(is_read) {
            return;
        }
        let name = quoted_file(sheet.file.name());
        for problem in self.having(Status::Missing) {
            if sheet.filled_in().any(|answer| answer.problem == problem) {
                let answer = &mut self.answers[problem];
                answer.name_doubt = Some(NameDoubt::SheetForOneProblem);
                answer.reasons = vec![format!(
                    "{name} has an entry for it, but by its name that file answers just one \
                     problem. Call it answers.yaml."
                )];
            }
        }
    }

    /// Says what `sheet` has for a problem that nothing answers. An entry that is partly filled in
    /// may still earn something.
    fn explain_missing(&mut self, sheet: &Sheet<'_>, at: usize) {
        let problem = &self.assignment.problems[at];
        let answer = &mut self.answers[at];
        let name = quoted_file(sheet.file.name());
        let id = quoted(&problem.id);
        if let Some(error) = &sheet.fault {
            answer.status = answer.fail(error);
            answer.reasons.insert(0, format!("{name} cannot be read."));
            answer.set_file(sheet.file);
            return;
        }
        let Some(entry) = sheet.entry_for(at) else {
            answer.reasons.push(format!("{name} has no entry {id}."));
            return;
        };
        if entry.has_placeholder()
            && let Some(graded) = unfinished::grade(entry, problem, self.assignment.gives_hints)
        {
            *answer = graded;
            answer.set_file(sheet.file);
            return;
        }
        let state = if entry.is_blank() {
            "is blank".to_owned()
        } else {
            format!("still has a `{PLACEHOLDER}` to fill in")
        };
        let line = entry.line;
        answer.reasons = vec![format!("The entry {id} at line {line} of {name} {state}.")];
    }

    /// The entries whose keys are no ids, and are not taken for any.
    fn strays<'s>(&self, sheet: &'s Sheet<'_>) -> Vec<&'s Entry> {
        let is_stray = |entry: &&Entry| !self.sorted.takes(entry);
        sheet.without_exact_id().filter(is_stray).collect()
    }

    fn note_strays(&mut self, sheet: &Sheet<'_>, strays: &[&Entry]) {
        if strays.is_empty() {
            return;
        }
        let shown = |entry: &&Entry| format!("{} (line {})", quoted(&entry.key), entry.line);
        let note = format!(
            "{} has keys that are no problem's id, and what is under them is not graded: {}. \
             Check each id, and indent each answer below its id.",
            quoted_file(sheet.file.name()),
            first_few(strays.iter().map(shown), MOST_NAMED)
        );
        // A line that is not indented spoils an answer, and a misspelt id leaves one missing.
        let answered = self.answered_from(sheet);
        let mut likely_victims = self.having(Status::Unreadable);
        likely_victims.retain(|problem| answered.contains(problem));
        likely_victims.extend(self.having(Status::Missing));
        likely_victims.extend(answered);
        // Where other files answer everything, the note must still stand somewhere.
        likely_victims.extend(0..self.answers.len());
        self.note_once(&likely_victims, note);
    }

    /// Where nothing is found, the answers may all be in a file that is not looked into.
    fn suggest_sheet(&mut self) {
        let missing = self.having(Status::Missing);
        let has_candidate = self.sorted.unmatched.iter().any(|path| !is_picture(path));
        if has_candidate && missing.len() == self.answers.len() && missing.len() > 1 {
            let note = "If one file has all the answers, each below its id, call it answers.yaml.";
            self.note_once(&missing, note.to_owned());
        }
    }

    /// Names under a missing answer the first file that answers nothing, and has its id inside.
    fn point_to_misnamed(&mut self) {
        let mut missing = self.having(Status::Missing);
        for path in &self.sorted.unmatched {
            let name = path.rsplit('/').next().unwrap_or_default();
            let meant = ids_inside(name, self.assignment);
            for problem in missing.extract_if(.., |problem| meant.contains(problem)) {
                let id = printable(&self.assignment.problems[problem].id);
                self.answers[problem].reasons.push(format!(
                    "{} answers nothing. If it is meant for this problem, end its name with {id}.",
                    quoted_file(name)
                ));
            }
        }
    }
}

/// The problems with the longest of the ids that are inside a file's `name`.
fn ids_inside(name: &str, assignment: &Assignment) -> Vec<usize> {
    let key = NameKey::new(without_extension(name).unwrap_or(name));
    let mut inside = Vec::new();
    for (at, problem) in assignment.problems.iter().enumerate() {
        let is_telling = problem.glob.is_none() && problem.key.is_rare_in_words();
        if is_telling && key.has_before_end(&problem.key) && !is_picture(name) {
            inside.push(at);
        }
    }
    let places = inside.into_iter();
    places.max_set_by_key(|&at| assignment.problems[at].key.len())
}
