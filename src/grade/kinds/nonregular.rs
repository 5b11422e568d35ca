//! "Prove that this language is not regular", by a fooling set or by the pumping lemma.
//!
//! Only the student's own argument counts, and the feedback never says whether the language is
//! regular.

use super::{Ask, Kind, Setting, Work, model_argument};
use crate::base::{Budget, Error, Notes, Result};
use crate::formats::yaml::{self, Fields, Key, Node};
use crate::formats::{self, Format};
use crate::grade::assignment::Require;
use crate::grade::{Answer, AnswerForm, Blank, Input, Problem, Status, short};
use crate::proof::PumpClaim;
use crate::questions::{self, FamilyVerdict, PumpVerdict, Settled, UserFamily};

pub(super) const ASK: Ask = Ask {
    name: "nonregular",
    keys: &[&["method"]],
    inherits: &[],
    read,
};

const FOOLING_KEYS: [Key; 2] = [&["fooling_set"], &["suffix"]];
const PUMPING_KEYS: [Key; 2] = [&["word"], &["pump", "pumps"]];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Method {
    FoolingSet,
    Pumping,
}

const METHODS: [(&str, Method); 2] = [
    ("fooling-set", Method::FoolingSet),
    ("pumping", Method::Pumping),
];

#[derive(Debug)]
pub(super) struct ProveNonregular {
    /// `None` leaves the choice to the student.
    pub method: Option<Method>,
}

fn read(setting: &mut Setting<'_>) -> Result<Box<dyn Kind>> {
    let method = setting.fields.choice("method", &METHODS)?;
    if setting.require != Require::Any {
        let place = setting.fields.key("require").unwrap_or_default();
        let help = "remove it; `method: fooling-set` or `method: pumping` asks for one argument";
        return Err(Error::at(place, "`require` means nothing for `ask: nonregular`").help(help));
    }
    if setting.reference.is_regular() {
        let message = "this language is regular, so no answer could be correct";
        let help = "use `ask: regular-or-not`, or change the reference";
        return Err(setting.fault(message, help).into());
    }
    if !matches!(setting.reference, Settled::Open(open) if open.is_nonregular()) {
        let message =
            "this language is not proved nonregular, so a right answer may be `undecided`";
        let warning = setting.fault(message, "grade an answer of your own first");
        setting.notes.warn(warning);
    }
    Ok(Box::new(ProveNonregular { method }))
}

impl Method {
    fn keys(self) -> [Key; 2] {
        match self {
            Self::FoolingSet => FOOLING_KEYS,
            Self::Pumping => PUMPING_KEYS,
        }
    }

    fn task(self) -> &'static str {
        match self {
            Self::FoolingSet => {
                "an infinite `fooling_set`, as a pattern in n, and the `suffix`, as a pattern in \
                 i, that separates member i from the others"
            }
            Self::Pumping => {
                "a `word` for the pumping lemma, as a pattern in p, and the `pump` k that takes \
                 xyᵏz out of the language"
            }
        }
    }

    pub fn form(self) -> AnswerForm {
        let (title, labels) = match self {
            Self::FoolingSet => (
                "By a fooling set",
                [
                    "The fooling set: a pattern in n, such as (ab)^n",
                    "The suffix for member i: a pattern in i",
                ],
            ),
            Self::Pumping => (
                "By pumping",
                [
                    "The word: a pattern in p, such as (ab)^p",
                    "The k of xyᵏz: a number or an expression",
                ],
            ),
        };
        let blank = |(key, label): (Key, &str)| Blank::new(key[0], label, Input::Text);
        AnswerForm::new(
            title,
            self.keys().into_iter().zip(labels).map(blank).collect(),
        )
    }

    fn shape(self) -> String {
        match self {
            Self::FoolingSet => "fooling_set: \"…\"\nsuffix: \"…\"".to_owned(),
            Self::Pumping => "word: \"…\"\npump: \"…\"".to_owned(),
        }
    }
}

impl ProveNonregular {
    fn methods(&self) -> Vec<Method> {
        let all = METHODS.map(|(_, method)| method);
        self.method.map_or(all.to_vec(), |method| vec![method])
    }

    fn task(&self) -> String {
        let tasks: Vec<&str> = self.methods().into_iter().map(Method::task).collect();
        format!("Give {}.", tasks.join("; or "))
    }
}

impl Kind for ProveNonregular {
    fn question(&self, _: &Problem) -> String {
        format!("Prove that the language is not regular. {}", self.task())
    }

    fn shapes(&self, _: &Problem) -> Vec<String> {
        self.methods().into_iter().map(Method::shape).collect()
    }

    fn forms(&self, _: &Problem) -> Vec<AnswerForm> {
        self.methods().into_iter().map(Method::form).collect()
    }

    fn judge(&self, work: Work<'_>, answer: &mut Answer) -> Result<Status> {
        let reason = match methods_in(&work)[..] {
            [used] if !self.methods().contains(&used) => "The problem asks for the other method.",
            [Method::FoolingSet] => return judge_fooling_set(work, answer),
            [Method::Pumping] => return judge_pumping(work, answer),
            [] if is_language(&work) => "The answer is a language, and no argument.",
            [] => return Err(Error::new("the answer has no argument").help(self.task())),
            _ => {
                let message = "the answer has keys of both a fooling set and a pumping argument";
                return Err(Error::new(message).help(self.task()));
            }
        };
        answer.reasons.push(format!("{reason} {}", self.task()));
        Ok(Status::WrongForm)
    }

    fn solution(&self, problem: &Problem, budget: &Budget) -> Result<Option<String>> {
        let reference = &problem.reference;
        Ok(self.methods().into_iter().find_map(|method| match method {
            Method::FoolingSet => model_argument::with_suffix(reference, budget),
            Method::Pumping => model_argument::by_pumping(reference, budget),
        }))
    }
}

/// Whether the file has the keys of a fooling set or of a pumping argument.
pub(super) fn is_argument(work: &Work<'_>) -> bool {
    !methods_in(work).is_empty()
}

fn is_language(work: &Work<'_>) -> bool {
    formats::read_content(work.name, work.bytes.clone(), &work.problem.options).is_ok()
}

/// The methods of which the file has a key.
fn methods_in(work: &Work<'_>) -> Vec<Method> {
    let as_yaml = work.problem.options.clone().with_format(Format::Yaml);
    let opened = formats::open(
        work.name,
        work.bytes.clone(),
        &as_yaml,
        &mut Notes::default(),
    );
    let Ok((source, _)) = opened else {
        return Vec::new();
    };
    let root = yaml::parse(&source.text);
    let has = |key: Key| match &root {
        Ok(root) => Fields::only(root, key).get(key[0]).is_some(),
        // Then the method's own reader says what is wrong with the YAML.
        Err(_) => source.text.lines().any(|line| {
            let start = line.trim_start_matches([' ', '{', '"']);
            let rest = start.strip_prefix(key[0]);
            rest.is_some_and(|rest| rest.trim_start_matches([' ', '"']).starts_with(':'))
        }),
    };
    let methods = METHODS.into_iter().map(|(_, method)| method);
    methods
        .filter(|method| method.keys().into_iter().any(has))
        .collect()
}

fn judge_fooling_set(work: Work<'_>, answer: &mut Answer) -> Result<Status> {
    let problem = work.problem;
    let alphabet = problem.alphabet();
    let budget = &problem.options.limits.budget();
    let as_yaml = problem.options.clone().with_format(Format::Yaml);
    let mut notes = Notes::default();
    let pattern = |text: &str, part| UserFamily::pattern(text, part, alphabet, budget);
    let parts = yaml::read_family(work.name, work.bytes, &as_yaml, &mut notes, pattern)?;
    answer.note(&notes.warnings);
    let Some(parts) = parts else {
        let message = "the answer has both a language and a fooling set";
        return Err(Error::new(message).help("keep one of them"));
    };
    if parts.suffix.is_none() {
        let reason = "The fooling set needs its suffix: add `suffix`, a pattern in i that \
            separates member i from the others.";
        answer.reasons.push(reason.to_owned());
        return Ok(Status::WrongForm);
    }

    let family = UserFamily::new(parts);
    let reference = &problem.reference;
    let mut membership = reference.membership(alphabet, budget)?;
    let judgement = questions::judge(family, Some(reference), &mut *membership, alphabet, budget)?;
    let judgement = judgement.of_suffix_alone();
    answer.reasons.extend(judgement.remark(alphabet));
    Ok(match judgement.verdict {
        FamilyVerdict::Proved(_) => Status::Correct,
        FamilyVerdict::Refuted { .. } => Status::Wrong,
        FamilyVerdict::Undecided(_) => Status::Undecided,
    })
}

fn judge_pumping(work: Work<'_>, answer: &mut Answer) -> Result<Status> {
    let problem = work.problem;
    let alphabet = problem.reference.alphabet();
    let budget = &problem.options.limits.budget();
    let claim = short::read(work, &PUMPING_KEYS, answer, |fields, source, _| {
        let word = fields.require("word", "\"a^p b^p\"")?;
        let word = questions::read_pump_word(word.text("the word")?, alphabet, budget)
            .map_err(|error| within(word, source, error))?;
        let listed = fields.require("pump", "2")?;
        let mut pumps = Vec::new();
        for pump in listed.items() {
            questions::read_pumps(pump.text("the pump")?, &mut pumps, budget)
                .map_err(|error| within(pump, source, error))?;
        }
        if pumps.is_empty() {
            let error = Error::at(listed.span.clone(), "the list has no pump");
            return Err(error.help("give the k of xyᵏz, as in `pump: 2`"));
        }
        Ok(PumpClaim { word, pumps })
    })?;
    let judgement = questions::judge_pumping(claim, &problem.reference, budget);
    answer.reasons.extend(judgement.remark(alphabet));
    Ok(match judgement.verdict {
        PumpVerdict::Proved(_) => Status::Correct,
        PumpVerdict::Refuted(_) => Status::Wrong,
        PumpVerdict::Undecided => Status::Undecided,
    })
}

/// Moves an error from its place in the text of `node` to its place in the file.
fn within(node: &Node, source: &str, error: Error) -> Error {
    error.map(|diagnostic| {
        if let Some(span) = &mut diagnostic.span {
            *span = node.locate(source, span.start)..node.locate(source, span.end);
        }
    })
}
