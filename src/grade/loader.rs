//! Reading the assignment file.

use std::path::Path;

use itertools::Itertools;

use super::assignment::Require;
use super::defaults::Terms;
use super::file_pattern::FilePattern;
use super::foreseen::{self, Foreseen};
use super::given::Given;
use super::kinds::{ASKS, Ask, Setting};
use super::name_key::NameKey;
use super::references::References;
use super::{Assignment, Problem, keys};
use crate::base::text::quoted;
use crate::base::width::saturated;
use crate::base::{Diagnostic, Error, Files, Limits, Notes, Result, Source, Span};
use crate::formats::yaml::{self, Fields, Kind, Node};
use crate::formats::{self, Format, Options};
use crate::minimize::{Minimal, canonical};
use crate::operand::Operand;
use crate::questions::Settled;

const KEYS: [&[&str]; 8] = [
    &["problems"],
    &["name"],
    &["description"],
    &["alphabet"],
    &["plus"],
    &["visibility"],
    &["every_problem"],
    &["let"],
];
const PROBLEM_KEYS: [&[&str]; 14] = [
    &["id"],
    &["ask"],
    &["given"],
    &["reference"],
    &["points"],
    &["require"],
    &["max_states"],
    &["partial_credit"],
    &["file"],
    &["name"],
    &["description"],
    &["alphabet"],
    &["plus"],
    &["visibility"],
];
const VISIBILITIES: [&str; 4] = ["visible", "hidden", "after_due_date", "after_published"];
const EXAMPLE: &str = "{id: q1, reference: q1.jff}";
/// What one answer may take, unless the caller sets the limits.
const ANSWER_LIMITS: Limits = Limits {
    states: 100_000,
    file_bytes: 1 << 20,
};

pub(crate) fn load(files: &dyn Files, path: &Path, options: &Options) -> Result<Assignment> {
    let mut notes = Notes::default();
    let bytes = formats::read_file(files, path, options.limits)?;
    let as_yaml = options.clone().with_format(Format::Yaml);
    let (source, _) = formats::open(&path.display().to_string(), bytes, &as_yaml, &mut notes)?;

    let mut loader = Loader {
        source: &source,
        notes: &mut notes,
        references: References::new(files, path, &source),
    };
    let read = loader.assignment(options);
    let mut assignment = notes.finish(read).map_err(|error| source.blame(error))?;
    for warning in &mut notes.warnings {
        source.locate(warning);
    }
    assignment.warnings = notes.warnings;
    Ok(assignment)
}

struct Loader<'a> {
    source: &'a Source,
    notes: &'a mut Notes,
    references: References<'a>,
}

/// What a problem takes over from the assignment, unless it says otherwise.
struct Inherited {
    options: Options,
    visibility: &'static str,
}

/// The languages of one problem.
struct Languages {
    reference: Settled,
    /// Where the reference is given.
    span: Span,
    given: Vec<Operand>,
    shown: Vec<Given>,
}

impl Loader<'_> {
    fn assignment(&mut self, options: &Options) -> Result<Assignment> {
        let root = yaml::parse(&self.source.text)?;
        let example = format!("problems: [{EXAMPLE}]");
        let mut fields = Fields::read(&root, &KEYS, "an assignment", &example, self.notes)?;
        fields.ignore_remarks(&["every_problem", "let"], self.notes);
        let outermost = Inherited {
            // References and answers come in any format.
            options: Options {
                format: None,
                ..options.clone()
            },
            visibility: "visible",
        };
        let inherited = self.inherited(&fields, &outermost)?;
        let defaults = Terms::of_every_problem(&root, &fields, self.notes)?;
        if let Some(names) = fields.get("let") {
            self.references
                .share(names, &inherited.options, self.notes)?;
        }
        let list = fields.require("problems", &format!("[{EXAMPLE}]"))?;
        let problems = self.problems(list, &inherited, defaults)?;
        let name = match fields.get("name") {
            Some(name) => name.text("the name")?,
            None => "Assignment",
        };
        Ok(Assignment {
            name: name.to_owned(),
            problems,
            warnings: Vec::new(),
            gives_hints: true,
            own_files: std::mem::take(&mut self.references.own_files),
            options: options.clone(),
        })
    }

    fn inherited(&mut self, fields: &Fields<'_>, outer: &Inherited) -> Result<Inherited> {
        let mut options = outer.options.clone();
        options.alphabet = yaml::alphabet(fields, self.notes)?.or(options.alphabet);
        options.plus = yaml::plus(fields)?.or(options.plus);
        let visibility = fields.choice("visibility", &VISIBILITIES.map(|name| (name, name)))?;
        Ok(Inherited {
            options,
            visibility: visibility.unwrap_or(outer.visibility),
        })
    }

    /// A bad problem is noted and left out, so that the faults of all are reported at once.
    fn problems(
        &mut self,
        list: &Node,
        inherited: &Inherited,
        defaults: Terms,
    ) -> Result<Vec<Problem>> {
        let Kind::List(nodes) = &list.kind else {
            let error = Error::at(list.span.clone(), "`problems` must be a list");
            return Err(error.help("begin each problem with `- id: …`"));
        };
        if nodes.is_empty() {
            let error = Error::at(list.span.clone(), "this assignment has no problems");
            return Err(error.help(format!("add one: {EXAMPLE}")));
        }
        let mut problems: Vec<Problem> = Vec::new();
        for node in nodes {
            let problem = self.problem(node, inherited, defaults);
            let Some(problem) = self.notes.keep(problem) else {
                continue;
            };
            if let Some(twin) = problems.iter().find(|other| other.key == problem.key) {
                let [first, second] = [twin, &problem].map(|problem| quoted(&problem.id));
                let message = format!("the ids {first} and {second} match the same file names");
                let error = Error::at(node.span.clone(), message);
                self.notes
                    .error(error.help("make them differ in a letter or a digit"));
            }
            problems.push(problem);
        }
        Ok(problems)
    }

    fn problem(&mut self, node: &Node, outer: &Inherited, defaults: Terms) -> Result<Problem> {
        let ask = ask(node, self.notes)?;
        let known = [&PROBLEM_KEYS[..], ask.keys].concat();
        let mut fields = Fields::read(node, &known, "a problem", EXAMPLE, self.notes)?;
        let later_keys = ["given", "mistakes", "operators", "accept_up_to"];
        fields.ignore_remarks(&later_keys, self.notes);
        let Inherited {
            options,
            visibility,
        } = self.inherited(&fields, outer)?;
        let (id, key) = id(fields.require("id", "q1")?)?;
        let terms = Terms::read(&fields)?;
        let require = terms.require(defaults, ask);
        let max_states = keys::number::<u64>(&fields, "max_states", |&states| states > 0, "5")?;
        let max_states = max_states.map(saturated);
        let glob = fields.get("file").map(glob).transpose()?;

        let Languages {
            reference,
            span,
            given,
            shown,
        } = self.languages(&fields, &options)?;
        let minimal = match &reference {
            Settled::Regular(automaton) => Some(canonical(&automaton.nfa, &options.budget())?),
            Settled::Open(_) => None,
        };
        let kind = (ask.read)(&mut Setting {
            fields: &fields,
            require,
            reference: &reference,
            span,
            minimal: minimal.as_ref(),
            given: &given,
            budget: &options.budget(),
            notes: self.notes,
        })?;
        let mut problem = Problem {
            id,
            name: prose(&fields, "name"),
            description: prose(&fields, "description"),
            points: terms.points(defaults),
            visibility,
            key,
            glob,
            require,
            max_states,
            partial_credit: terms.partial_credit(defaults, ask, minimal.is_some()),
            kind,
            given,
            shown,
            foreseen: None,
            options: for_answers(options.clone(), &reference, minimal.as_ref()),
            reference,
            minimal,
        };
        if ask.name == "language" {
            problem.foreseen = Some(self.foreseen(&fields, &problem, &options)?);
        }
        if allows_too_few_states(&problem) {
            let span = fields.key("max_states").unwrap_or_default();
            let warning = Diagnostic::at(span, "no DFA for the reference has so few states");
            self.notes
                .warn(warning.help("raise `max_states`, or no answer can be correct"));
        }
        Ok(problem)
    }

    fn foreseen(
        &mut self,
        fields: &Fields<'_>,
        problem: &Problem,
        options: &Options,
    ) -> Result<Foreseen> {
        let mut foreseen = Foreseen::new(problem, &options.budget())?;
        for entry in foreseen::entries(fields, self.notes)? {
            let spec = self.references.read(entry.language, options, self.notes)?;
            foreseen.add(&entry, &spec, problem, &options.budget())?;
        }
        Ok(foreseen)
    }

    fn languages(&mut self, fields: &Fields<'_>, options: &Options) -> Result<Languages> {
        let given_nodes = match fields.get("given") {
            Some(Node {
                kind: Kind::List(nodes),
                ..
            }) => nodes.iter().collect(),
            Some(node) => vec![node],
            None => Vec::new(),
        };
        let mut given = Vec::new();
        let mut shown = Vec::new();
        for node in &given_nodes {
            let operand = self.operand(node, options)?;
            shown.push(Given::new(&operand, node, &self.references, options));
            given.push(operand);
        }
        let (node, reference) = match given_nodes.first().zip(given.first()) {
            Some((&node, first)) if fields.get("reference").is_none() => (node, first.clone()),
            _ => {
                let node = fields.require("reference", "q1.jff")?;
                (node, self.operand(node, options)?)
            }
        };
        let alphabets = given.iter().map(|operand| &operand.alphabet);
        let alphabet = alphabets.fold(reference.alphabet.clone(), |all, own| all.union(own));
        let widened = |operand: Operand| operand.over(&alphabet);
        Ok(Languages {
            reference: Settled::new(&widened(reference), &options.budget())?,
            span: node.span.clone(),
            given: given.into_iter().map(widened).collect(),
            shown,
        })
    }

    fn operand(&mut self, node: &Node, options: &Options) -> Result<Operand> {
        let spec = self.references.read(node, options, self.notes)?;
        let operand = spec.alone(&options.budget())?;
        if operand.alphabet.classes().is_some() {
            let message = "a problem needs an alphabet of its own, and this is over all of Unicode";
            let error = Error::at(node.span.clone(), message);
            return Err(error.help("give the reference as a `regex` or an automaton"));
        }
        Ok(operand)
    }
}

/// The kind of the problem at `node`. It is read first, since it says which other keys there are.
fn ask(node: &Node, notes: &mut Notes) -> Result<&'static Ask> {
    let choices = ASKS.iter().map(|ask| (ask.name, ask)).collect_vec();
    let field = Fields::only(node, &["ask"]);
    let is_remark = |value| yaml::is_remark("ask", value);
    let chosen = match field.choice("ask", &choices) {
        // `regular or not` is a phrase too, so the kinds go first.
        Err(_) if field.get("ask").is_some_and(is_remark) => {
            let span = field.key("ask").unwrap_or_default();
            notes.warn(yaml::remark_ignored("ask", span));
            None
        }
        chosen => chosen?,
    };
    Ok(chosen.unwrap_or(&ASKS[0]))
}

/// The value of a key that only people read, if it is text.
fn prose(fields: &Fields<'_>, key: &str) -> Option<String> {
    Some(fields.get(key)?.text(key).ok()?.to_owned())
}

fn id(node: &Node) -> Result<(String, NameKey)> {
    let id = node.text("the id")?;
    let key = NameKey::new(id);
    if key.is_empty() {
        let error = Error::at(node.span.clone(), "an id needs a letter or a digit");
        return Err(error.help("files are matched by it, as in `id: q1`"));
    }
    Ok((id.to_owned(), key))
}

fn glob(node: &Node) -> Result<FilePattern> {
    FilePattern::new(node.text("the file pattern")?).map_err(|cause| {
        Error::at(node.span.clone(), cause).help("write a pattern such as \"*ends*\"")
    })
}

/// How the answers to a problem are read, given how its reference was.
fn for_answers(mut options: Options, reference: &Settled, minimal: Option<&Minimal>) -> Options {
    if !options.has_state_limit {
        // A large reference needs large answers.
        let room = minimal.map_or(0, |dfa| 4 * dfa.len());
        options.limits.states = ANSWER_LIMITS.states.max(room);
    }
    if !options.has_size_limit {
        options.limits.file_bytes = ANSWER_LIMITS.file_bytes;
    }
    options.alphabet = Some(reference.alphabet().clone());
    options.is_lenient = true;
    options
}

fn allows_too_few_states(problem: &Problem) -> bool {
    let (Some(minimal), Some(most)) = (&problem.minimal, problem.max_states) else {
        return false;
    };
    match problem.require {
        Require::CompleteDfa => most < minimal.classes(),
        Require::Dfa | Require::MinimalDfa => most < minimal.len(),
        _ => false,
    }
}
