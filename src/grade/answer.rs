//! One student's answer to one problem: its status, its score, and what to tell the student.

use std::path::{Path, PathBuf};

use itertools::Itertools;

use super::assignment::Require;
use super::matching::Found;
use super::{Assignment, Problem, credit, form, hint};
use crate::automata::{Alphabet, Automaton, Nfa, Symbol, Word};
use crate::base::text::{clip, counted, printable, quoted};
use crate::base::{Budget, Diagnostic, Error, Limits, Notes, Result};
use crate::compare::{Method, Side, equivalence, inclusion};
use crate::formats::yaml;
use crate::minimize::{Minimal, canonical};
use crate::operand::{Form, Meaning};
use crate::questions::{Decision, FamilyVerdict, Question, Settled, UserFamily, compare, judge};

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

#[derive(Debug)]
pub(crate) struct Answer {
    pub status: Status,
    pub score: f64,
    /// The file's path within the submission, and on disk if it is there.
    pub file: Option<String>,
    pub location: Option<PathBuf>,
    /// The line and column of what made it unreadable.
    pub place: Option<[usize; 2]>,
    /// The shortest wrongly accepted and wrongly rejected words, the shorter first.
    pub mistakes: Vec<Mistake>,
    /// Sentences for the student. None of them shows the reference.
    pub feedback: Vec<String>,
    pub hint: Option<String>,
    pub warnings: Vec<String>,
    pub(super) is_name_ambiguous: bool,
    /// The student's own automaton, or the minimal DFA of their regex, if it is wrong and small enough to draw.
    pub automaton: Option<Automaton>,
    /// The language, as the symbols that its words use and its minimal DFA over those.
    pub(super) language: Option<(Vec<String>, Minimal)>,
}

impl Answer {
    pub(super) fn of(
        found: &[Found<'_>],
        problem: &Problem,
        assignment: &Assignment,
        root: Option<&Path>,
    ) -> Self {
        let mut answer = Self {
            status: Status::Missing,
            score: 0.0,
            file: found.first().map(|(file, _)| file.path.clone()),
            location: found
                .first()
                .and_then(|(file, _)| file.location())
                .map(Path::to_owned),
            place: None,
            mistakes: Vec::new(),
            feedback: Vec::new(),
            hint: None,
            warnings: found
                .iter()
                .filter_map(|(_, warning)| warning.clone())
                .collect(),
            is_name_ambiguous: found.iter().any(|(_, warning)| warning.is_some()),
            automaton: None,
            language: None,
        };
        if found.is_empty() {
            answer.feedback.push(match &problem.glob {
                Some(glob) => format!("No file's name matches {}.", quoted(glob.glob().glob())),
                None => format!(
                    "No file's name ends with {0}, as {0}.jff or {0}.yaml would.",
                    printable(&problem.id)
                ),
            });
            return answer;
        }
        let graded =
            content(found, root, problem, assignment).and_then(|bytes| match problem.require {
                Require::FoolingSet => answer.fooling_set(&found[0].0.path, bytes, problem),
                _ => answer.language(&found[0].0.path, bytes, problem, assignment.gives_hints),
            });
        answer.status = graded.unwrap_or_else(|error| {
            answer.place = error.line().zip(error.column()).map(Into::into);
            answer.feedback = error.diagnostics().map(sentence).collect();
            if error.is_undecided() {
                Status::Undecided
            } else {
                Status::Unreadable
            }
        });
        if answer.status == Status::Correct {
            answer.score = problem.points;
        }
        answer
    }

    fn language(
        &mut self,
        name: &str,
        bytes: Vec<u8>,
        problem: &Problem,
        gives_hints: bool,
    ) -> Result<Status> {
        let budget = &problem.options.limits.budget();
        let retained = (gives_hints && bytes.contains(&b'+')).then(|| bytes.clone());
        let spec = crate::formats::read_content(name, bytes, &problem.options)?;
        self.warnings.extend(spec.warnings.iter().map(sentence));
        let operand = spec.among(problem.alphabet(), budget)?;
        let Meaning::Regular(automaton) = &operand.meaning else {
            self.feedback.push(format!(
                "The answer is {}, which could just restate the question, so it is not compared. Give {}.",
                operand.form.name(),
                problem.require.name()
            ));
            return Ok(Status::WrongForm);
        };
        let strays = operand
            .own
            .iter()
            .filter(|symbol| !problem.alphabet().contains(symbol))
            .collect_vec();
        if !strays.is_empty() {
            let some = strays
                .iter()
                .take(5)
                .map(|symbol| quoted(symbol))
                .join(", ");
            self.warnings.push(format!(
                "The answer has {some}, which the problem's alphabet {} does not.",
                problem.alphabet()
            ));
        }
        let minimal = canonical(&automaton.nfa, &budget.share(budget.steps_left() / 2)).ok();
        let reference = problem.minimal.as_ref().map(|dfa| {
            Automaton::unnamed(problem.alphabet().clone(), Nfa::clone(dfa))
                .over(&operand.alphabet)
                .nfa
        });
        self.language = minimal
            .as_ref()
            .map(|minimal| over_used_symbols(minimal, &operand.alphabet, budget))
            .transpose()?;
        self.mistakes = mistakes(
            automaton,
            minimal.as_ref(),
            reference.as_ref(),
            problem,
            budget,
        )?;
        let fault = form::fault(&operand, problem);
        if self.mistakes.is_empty() {
            self.feedback.extend(
                fault
                    .iter()
                    .map(|fault| format!("The language is right, but {fault}.")),
            );
            return Ok(if fault.is_some() {
                Status::WrongForm
            } else {
                Status::Correct
            });
        }

        for Mistake {
            alphabet,
            word,
            is_accepted,
        } in &self.mistakes
        {
            let (does, should) = if *is_accepted {
                ("accepts", "reject")
            } else {
                ("rejects", "accept")
            };
            let path = operand.drawn().and_then(|drawn| {
                Some(format!(
                    ": {}",
                    drawn.trace(&drawn.run(word, budget).ok()?, word, 20)
                ))
            });
            self.feedback.push(format!(
                "It {does} {}, which it should {should}{}",
                clip(&alphabet.show(word), 200),
                path.unwrap_or(".".to_owned())
            ));
        }
        self.feedback
            .extend(fault.iter().map(|fault| format!("Also, {fault}.")));
        let as_dfa = || {
            Some(Automaton::unnamed(
                operand.alphabet.clone(),
                Nfa::clone(minimal.as_ref()?),
            ))
        };
        self.automaton = operand
            .drawn()
            .cloned()
            .or_else(as_dfa)
            .filter(|automaton| automaton.nfa.len() <= 40);
        let Some(reference) = reference.and_then(|nfa| nfa.as_dfa()) else {
            return Ok(Status::Wrong);
        };
        if let Some(minimal) = minimal.filter(|_| problem.partial_credit && fault.is_none()) {
            let share = credit::share(
                &minimal,
                &reference,
                &operand.alphabet,
                problem.alphabet(),
                &self.mistakes,
                budget,
            )
            .unwrap_or(0.0);
            self.score = (problem.points * share * 100.0 + 1e-9).floor() / 100.0;
        }
        self.hint = match (operand.form, retained) {
            (Form::Automaton, _) if gives_hints => {
                hint::one_change(automaton, &reference, &self.mistakes, budget)
            }
            (Form::Regex, Some(bytes)) => hint::other_plus(name, &bytes, problem, budget),
            _ => None,
        };
        Ok(Status::Wrong)
    }

    fn fooling_set(&mut self, name: &str, bytes: Vec<u8>, problem: &Problem) -> Result<Status> {
        let (mut notes, alphabet, budget) = (
            Notes::default(),
            problem.alphabet(),
            &Limits::default().budget(),
        );
        let Some(family) = yaml::read_family(
            name,
            bytes,
            &problem.options,
            &mut notes,
            |text, is_prefix| UserFamily::pattern(text, is_prefix, alphabet, budget),
        )?
        else {
            self.feedback.push("The problem asks for a fooling set. Write it as fooling_set: \"a^n\", and if you like, suffix: \"b^i\".".to_owned());
            return Ok(Status::WrongForm);
        };
        self.warnings.extend(notes.warnings.iter().map(sentence));
        let family = UserFamily::new(family.0, family.1);
        let judgement = judge(
            family,
            Some(&problem.reference),
            &mut *problem.reference.membership(alphabet, budget)?,
            alphabet,
            budget,
        )?;
        self.feedback.extend(
            (!matches!(judgement.verdict, FamilyVerdict::Proved(_)))
                .then(|| judgement.reason(alphabet)),
        );
        Ok(match judgement.verdict {
            FamilyVerdict::Proved(_) => Status::Correct,
            FamilyVerdict::Refuted { .. } => Status::Wrong,
            FamilyVerdict::Undecided(_) => Status::Undecided,
        })
    }
}

/// The bytes of the one file, or of several that are the same.
fn content(
    found: &[Found<'_>],
    root: Option<&Path>,
    problem: &Problem,
    assignment: &Assignment,
) -> Result<Vec<u8>> {
    let read =
        |(file, _): &Found<'_>| file.read(root, &assignment.own_files, problem.options.limits);
    let first = read(&found[0]);
    if found[1..].iter().all(|other| {
        found.len() <= 8
            && matches!((&first, read(other)), (Ok(first), Ok(other)) if *first == other)
    }) {
        return first;
    }
    let names = found
        .iter()
        .take(4)
        .map(|(file, _)| format!("`{}`", clip(&file.path, 80)))
        .join(" and ");
    Err(Error::new(format!(
        "{} answer this problem, so none is graded: {names}",
        counted(found.len(), "different file")
    ))
    .help("keep one"))
}

/// A diagnostic as a sentence for the student, who knows which file it is about.
fn sentence(diagnostic: &Diagnostic) -> String {
    match &diagnostic.place {
        Some(place) => format!("Line {}: {}.", place.line, diagnostic.sentence()),
        None => {
            let text = diagnostic.sentence();
            let (first, rest) = text.split_at(text.ceil_char_boundary(1));
            format!("{}{rest}.", first.to_uppercase())
        }
    }
    .replace("?.", "?")
}

fn over_used_symbols(
    minimal: &Minimal,
    alphabet: &Alphabet,
    budget: &Budget,
) -> Result<(Vec<String>, Minimal)> {
    let used = minimal
        .transitions()
        .map(|(_, step)| step.symbol)
        .sorted_unstable()
        .dedup()
        .collect_vec();
    let position = |symbol: Symbol| used.partition_point(|&other| other < symbol) as Symbol;
    let dfa = if used.len() == alphabet.len() {
        minimal.clone()
    } else {
        canonical(&minimal.relabelled(used.len(), position), budget)?
    };
    Ok((
        used.iter()
            .map(|&symbol| alphabet.name(symbol).to_owned())
            .collect(),
        dfa,
    ))
}

fn mistakes(
    automaton: &Automaton,
    minimal: Option<&Minimal>,
    reference: Option<&Nfa>,
    problem: &Problem,
    budget: &Budget,
) -> Result<Vec<Mistake>> {
    let mistake = |word: Word, is_accepted: bool| Mistake {
        alphabet: automaton.alphabet.clone(),
        word,
        is_accepted,
    };
    let Some(reference) = reference else {
        return match compare(
            [&Settled::Regular(automaton.clone()), &problem.reference],
            Question::Equivalent(None),
            budget,
        )?
        .outcome
        {
            Decision::Holds => Ok(Vec::new()),
            Decision::Fails(witness) => Ok(vec![mistake(
                witness.word,
                witness.accepted_by == Side::Left,
            )]),
            Decision::FailsUnseen(_, length) | Decision::Undecided(length) => {
                Err(Error::undecided(format!(
                    "the answer is right on all words shorter than {length}, and beyond that it cannot be decided"
                )))
            }
        };
    };
    let answer = minimal.map_or(&automaton.nfa, |minimal| minimal);
    let Some(first) = equivalence(answer, reference, Some(Method::OnTheFly), budget)?.witness
    else {
        return Ok(Vec::new());
    };
    let is_accepted = first.accepted_by == Side::Left;
    // The answer is wrong in any case, so the other witness may be out of reach.
    let other = if is_accepted {
        inclusion(reference, answer, budget)
    } else {
        inclusion(answer, reference, budget)
    };
    Ok([mistake(first.word, is_accepted)]
        .into_iter()
        .chain(other.ok().flatten().map(|word| mistake(word, !is_accepted)))
        .collect())
}
