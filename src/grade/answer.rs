//! One student's answer to one problem: its status, its score, and what to tell the student.

use std::path::{Path, PathBuf};

use itertools::Itertools;

use super::Problem;
use super::file::File;
use super::matching::{Candidate, Doubt};
use crate::automata::{Alphabet, Automaton, Symbol, Word};
use crate::base::{Budget, Diagnostic, Error, Result};
use crate::diagnose::{Diagnosis, Repair};
use crate::minimize::{Minimal, canonical};

/// How an answer fared.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Status {
    /// The right language, in the required form.
    Correct,
    /// Another language.
    Wrong,
    /// Not of the required kind, or with too many states.
    WrongForm,
    /// No file answers the problem.
    Missing,
    /// The file cannot be read, or there are several.
    Unreadable,
    /// A limit was reached, or there is evidence and no proof.
    Undecided,
}

/// A word that an answer gets wrong.
#[derive(Clone, Debug)]
pub(crate) struct Mistake {
    pub alphabet: Alphabet,
    pub word: Word,
    /// Whether the answer accepts it, and the reference does not.
    pub is_accepted: bool,
}

/// A language in a form that does not depend on symbols that none of its words has.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Fingerprint {
    pub symbols: Vec<String>,
    pub minimal: Minimal,
}

impl Fingerprint {
    pub fn new(minimal: &Minimal, alphabet: &Alphabet, budget: &Budget) -> Result<Self> {
        let labels = minimal.transitions().map(|(_, step)| step.symbol);
        let used = labels.sorted_unstable().dedup().collect_vec();
        let position = |symbol: Symbol| used.partition_point(|&other| other < symbol) as Symbol;
        let minimal = if used.len() == alphabet.len() {
            minimal.clone()
        } else {
            canonical(&minimal.relabelled(used.len(), position), budget)?
        };
        let names = used.iter().map(|&symbol| alphabet.name(symbol).to_owned());
        Ok(Self {
            symbols: names.collect(),
            minimal,
        })
    }
}

/// Why a teacher should check which file was taken for an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum NameDoubt {
    /// The file's name could have meant another problem.
    Resubmission,
    /// The sheet has another name, or the key is not just the id.
    Guessed,
    /// It is missing, but is in a sheet whose name makes it the answer to one problem.
    SheetForOneProblem,
}

/// The grade for one problem.
#[derive(Clone, Debug)]
pub struct Answer {
    problem: String,
    pub(crate) status: Status,
    pub(crate) score: f64,
    /// The file's path within the submission.
    pub(crate) file: Option<String>,
    /// Its path among all files, unless it is in a zip.
    pub(crate) location: Option<PathBuf>,
    /// The line and column of what made it unreadable.
    pub(crate) place: Option<(usize, usize)>,
    /// The shortest wrongly accepted and wrongly rejected words, the shorter first.
    pub(crate) mistakes: Vec<Mistake>,
    /// Why it is not correct. Like the hint and the warnings, it never shows the reference.
    pub(crate) reasons: Vec<String>,
    /// The most useful first.
    pub(crate) diagnosis: Vec<Diagnosis>,
    /// The first diagnosis in words.
    pub(crate) hint: Option<String>,
    /// It shows a solution, so it is for the teacher alone.
    pub(crate) repair: Option<Box<Repair>>,
    pub(crate) warnings: Vec<String>,
    /// The reasons, the hint and the warnings together.
    feedback: Vec<String>,
    pub(super) name_doubt: Option<NameDoubt>,
    /// The student's own automaton, or the minimal DFA of their regex, if it is wrong and small
    /// enough to draw.
    pub(crate) automaton: Option<Automaton>,
    pub(super) language: Option<Fingerprint>,
}

impl Answer {
    /// The problem's id.
    pub fn problem(&self) -> &str {
        &self.problem
    }

    /// How the answer fared.
    pub fn status(&self) -> Status {
        self.status
    }

    /// The points earned.
    pub fn score(&self) -> f64 {
        self.score
    }

    /// Sentences for the student. None of them shows the reference.
    pub fn feedback(&self) -> &[String] {
        &self.feedback
    }

    /// An answer that has not been looked at yet.
    pub(super) fn unjudged(problem: &Problem, candidates: &[Candidate<'_>]) -> Self {
        let mut answer = Self {
            problem: problem.id.clone(),
            status: Status::Missing,
            score: 0.0,
            file: None,
            location: None,
            place: None,
            mistakes: Vec::new(),
            reasons: Vec::new(),
            diagnosis: Vec::new(),
            hint: None,
            repair: None,
            name_doubt: None,
            warnings: Vec::new(),
            feedback: Vec::new(),
            automaton: None,
            language: None,
        };
        if let Some(first) = candidates.first() {
            answer.set_file(first.file);
        }
        for doubt in candidates.iter().filter_map(|it| it.doubt.clone()) {
            let (kind, note) = match doubt {
                Doubt::Resubmission(note) => (NameDoubt::Resubmission, note),
                Doubt::Guessed(note) => (NameDoubt::Guessed, note),
            };
            answer.name_doubt = Some(kind);
            answer.warnings.push(note);
        }
        answer
    }

    pub(super) fn set_file(&mut self, file: &File) {
        self.file = Some(file.path.clone());
        self.location = file.location().map(Path::to_owned);
    }

    pub(super) fn note(&mut self, warnings: &[Diagnostic]) {
        for warning in warnings {
            self.warnings.push(sentence(warning));
        }
    }

    pub(super) fn fail(&mut self, error: &Error) -> Status {
        self.place = error.line().zip(error.column());
        let reasons = error.diagnostics().map(sentence);
        self.reasons = reasons.collect();
        if error.is_undecided() {
            Status::Undecided
        } else {
            Status::Unreadable
        }
    }

    pub(super) fn gather_feedback(&mut self) {
        self.hint = self.diagnosis.first().map(|first| first.sentence.clone());
        self.feedback = self.reasons.clone();
        if let Some(hint) = &self.hint {
            self.feedback.push(format!("Hint: {hint}"));
        }
        for warning in &self.warnings {
            self.feedback.push(format!("Note: {warning}"));
        }
    }
}

/// A diagnostic as a sentence for the student, who knows which file it is about and can pass no flag.
fn sentence(diagnostic: &Diagnostic) -> String {
    let mut diagnostic = diagnostic.clone();
    diagnostic.word_for_author();
    let text = diagnostic.sentence();
    let sentence = match &diagnostic.place {
        Some(place) => format!("Line {}: {text}.", place.line),
        None => {
            let (first, rest) = text.split_at(text.ceil_char_boundary(1));
            format!("{}{rest}.", first.to_uppercase())
        }
    };
    sentence.replace("?.", "?")
}
