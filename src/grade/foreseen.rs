//! Wrong answers that are known by their language: a mistake that the teacher foresaw, and the
//! answer to another problem. Grading finds each answer's language anyway, so this only looks it up.

use super::answer::Fingerprint;
use super::{Answer, Assignment, Problem, Status};
use crate::base::text::printable;
use crate::base::{Budget, Error, Notes, Result};
use crate::diagnose::{Cause, Diagnosis};
use crate::formats::yaml::{Fields, Key, Kind, Node};
use crate::minimize::canonical;
use crate::operand::Spec;
use crate::questions::Settled;

const KEYS: [Key; 2] = [&["language"], &["say"]];
const EXAMPLE: &str = "{language: {regex: \"a*\"}, say: \"The empty word has no a.\"}";

/// The languages that mean something in a problem that asks for one.
#[derive(Debug)]
pub(super) struct Foreseen {
    right: Option<Fingerprint>,
    mistakes: Vec<KnownMistake>,
}

#[derive(Debug)]
struct KnownMistake {
    language: Fingerprint,
    text: String,
}

/// An item of `mistakes`, whose language is still to be read.
pub(super) struct Entry<'a> {
    pub language: &'a Node,
    text: &'a str,
}

pub(super) fn entries<'a>(problem: &Fields<'a>, notes: &mut Notes) -> Result<Vec<Entry<'a>>> {
    let Some(list) = problem.get("mistakes") else {
        return Ok(Vec::new());
    };
    let Kind::List(nodes) = &list.kind else {
        let error = Error::at(list.span.clone(), "`mistakes` must be a list");
        return Err(error.help(format!("write mistakes: [{EXAMPLE}]")));
    };
    let mut entries = Vec::new();
    for node in nodes {
        let fields = Fields::read(node, &KEYS, "a mistake", EXAMPLE, notes)?;
        let language = fields.require("language", "{regex: \"a*\"}")?;
        let say = fields.require("say", "\"The empty word has no a.\"")?;
        let text = say.text("`say`")?.trim();
        if text.is_empty() {
            let error = Error::at(say.span.clone(), "`say` is empty");
            return Err(error.help("write what to tell a student who makes this mistake"));
        }
        entries.push(Entry { language, text });
    }
    Ok(entries)
}

impl Foreseen {
    pub fn new(problem: &Problem, budget: &Budget) -> Result<Self> {
        let minimal = problem.minimal.as_ref();
        let right = minimal.map(|minimal| Fingerprint::new(minimal, problem.alphabet(), budget));
        Ok(Self {
            right: right.transpose()?,
            mistakes: Vec::new(),
        })
    }

    /// Adds `entry`, whose language is `spec`.
    pub fn add(
        &mut self,
        entry: &Entry<'_>,
        spec: &Spec,
        problem: &Problem,
        budget: &Budget,
    ) -> Result<()> {
        let fault = |message: &str, help: &str| {
            Err(Error::at(entry.language.span.clone(), message).help(help))
        };
        let operand = spec.among(problem.alphabet(), budget)?;
        let Settled::Regular(automaton) = Settled::new(&operand, budget)? else {
            let message = "this language is not proved regular, so no answer can be matched to it";
            return fault(message, "give it as an automaton or a regex");
        };
        let minimal = canonical(&automaton.nfa, budget)?;
        let language = Fingerprint::new(&minimal, &automaton.alphabet, budget)?;
        if self.right.as_ref() == Some(&language) {
            let message = "this mistake is the reference's own language";
            return fault(
                message,
                "give the language of the wrong answer, or remove it",
            );
        }
        if self.mistakes.iter().any(|known| known.language == language) {
            let message = "an earlier mistake has this language too";
            return fault(message, "say both things in one of them");
        }
        let text = entry.text.to_owned();
        self.mistakes.push(KnownMistake { language, text });
        Ok(())
    }
}

/// Puts what is known of a wrong answer's language before its other diagnoses.
pub(super) fn recognize(answer: &mut Answer, problem: &Problem, assignment: &Assignment) {
    let (Some(language), Some(foreseen)) = (&answer.language, &problem.foreseen) else {
        return;
    };
    if answer.status != Status::Wrong || !assignment.gives_hints {
        return;
    }
    let mut found = Vec::new();
    let mut mistakes = foreseen.mistakes.iter();
    if let Some(known) = mistakes.find(|known| known.language == *language) {
        let text = known.text.clone();
        let one_line = text.split_whitespace().collect::<Vec<_>>().join(" ");
        found.push(diagnosis(Cause::Known { text }, printable(&one_line)));
    }
    let is_answered = |other: &&Problem| {
        // To name a problem is to tell a right answer to it, which may not be due yet.
        let may_be_named = other.visibility == "visible" || other.visibility == problem.visibility;
        let right = other.foreseen.as_ref().and_then(|own| own.right.as_ref());
        may_be_named && right == Some(language)
    };
    if let Some(other) = assignment.problems.iter().find(is_answered) {
        let sentence = format!(
            "This is the language that {} asks for. Check that it was handed in under the right \
             name.",
            printable(&other.id)
        );
        let id = other.id.clone();
        found.push(diagnosis(Cause::OtherProblem { id }, sentence));
    }
    answer.diagnosis.splice(..0, found);
}

fn diagnosis(cause: Cause, sentence: String) -> Diagnosis {
    Diagnosis {
        cause,
        sentence,
        blamed: Vec::new(),
    }
}
