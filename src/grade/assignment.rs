//! The assignment file.

use std::path::{Path, PathBuf};

use globset::{GlobBuilder, GlobMatcher};

use super::matching::Key;
use crate::automata::Alphabet;
use crate::base::text::quoted;
use crate::base::{Diagnostic, Error, Limits, Notes, Result, Source};
use crate::formats::yaml::{self, Fields, Kind, Node};
use crate::formats::{self, Format, Options};
use crate::minimize::{Minimal, canonical};
use crate::questions::Settled;

const KEYS: [&[&str]; 6] = [
    &["problems"],
    &["name"],
    &["description"],
    &["alphabet"],
    &["plus"],
    &["visibility"],
];
const PROBLEM_KEYS: [&[&str]; 12] = [
    &["id"],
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
const REQUIREMENTS: [(&str, Require); 7] = [
    ("any", Require::Any),
    ("nfa", Require::Nfa),
    ("dfa", Require::Dfa),
    ("complete-dfa", Require::CompleteDfa),
    ("minimal-dfa", Require::MinimalDfa),
    ("regex", Require::Regex),
    ("fooling-set", Require::FoolingSet),
];
const VISIBILITIES: [&str; 4] = ["visible", "hidden", "after_due_date", "after_published"];
/// What one answer may take, unless the user sets the limits.
const ANSWER_LIMITS: Limits = Limits {
    states: 100_000,
    file_bytes: 1 << 20,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Require {
    Any,
    Nfa,
    Dfa,
    CompleteDfa,
    MinimalDfa,
    Regex,
    FoolingSet,
}

#[derive(Debug)]
pub(crate) struct Problem {
    pub id: String,
    pub points: f64,
    /// When Gradescope shows the result.
    pub visibility: &'static str,
    pub(super) key: Key,
    pub(super) glob: Option<GlobMatcher>,
    pub(super) require: Require,
    pub(super) max_states: Option<usize>,
    pub(super) partial_credit: bool,
    pub(super) reference: Settled,
    /// The reference's minimal DFA, if it is regular.
    pub(super) minimal: Option<Minimal>,
    /// How answers are read.
    pub(super) options: Options,
}

#[derive(Debug)]
pub(crate) struct Assignment {
    pub name: String,
    pub problems: Vec<Problem>,
    pub warnings: Vec<Diagnostic>,
    pub gives_hints: bool,
    /// The assignment's own file and its references, which are never a student's answer.
    pub own_files: Vec<PathBuf>,
}

impl Problem {
    pub(super) fn alphabet(&self) -> &Alphabet {
        self.reference.alphabet()
    }
}

impl Assignment {
    pub fn load(path: &Path, options: &Options) -> Result<Self> {
        let (name, mut notes) = (path.display().to_string(), Notes::default());
        let as_yaml = Options {
            format: Some(Format::Yaml),
            ..options.clone()
        };
        let (source, _) = formats::open(
            &name,
            formats::read_file(path, options.limits)?,
            &as_yaml,
            &mut notes,
        )?;
        let mut loader = Loader {
            source: &source,
            path,
            notes: &mut notes,
            own_files: path.canonicalize().into_iter().collect(),
        };
        let (read, own_files) = (loader.assignment(options), loader.own_files);
        let (name, problems) = notes.finish(read).map_err(|error| source.blame(error))?;
        notes
            .warnings
            .iter_mut()
            .for_each(|warning| source.locate(warning));
        Ok(Self {
            name,
            problems,
            warnings: notes.warnings,
            gives_hints: true,
            own_files,
        })
    }
}

struct Loader<'a> {
    source: &'a Source,
    path: &'a Path,
    notes: &'a mut Notes,
    own_files: Vec<PathBuf>,
}

/// What a problem takes over from the assignment, unless it says otherwise.
#[derive(Clone)]
struct Defaults {
    options: Options,
    visibility: &'static str,
}

fn number<T: std::str::FromStr>(
    fields: &Fields<'_>,
    key: &str,
    is_valid: fn(&T) -> bool,
    example: &str,
) -> Result<Option<T>> {
    let Some(node) = fields.get(key) else {
        return Ok(None);
    };
    let text = node.text(&format!("`{key}`"))?;
    let error = || {
        Error::at(
            node.span.clone(),
            format!("`{key}` cannot be {}", quoted(text)),
        )
        .help(format!("write a number such as {example}"))
    };
    text.trim()
        .parse()
        .ok()
        .filter(is_valid)
        .map(Some)
        .ok_or_else(error)
}

impl Loader<'_> {
    fn defaults(&mut self, fields: &Fields<'_>, outer: &Defaults) -> Result<Defaults> {
        let mut options = outer.options.clone();
        options.alphabet = yaml::alphabet(fields, self.notes)?.or(options.alphabet);
        options.plus = yaml::plus(fields)?.or(options.plus);
        let visibility = fields
            .choice("visibility", &VISIBILITIES.map(|name| (name, name)))?
            .unwrap_or(outer.visibility);
        Ok(Defaults {
            options,
            visibility,
        })
    }

    fn assignment(&mut self, options: &Options) -> Result<(String, Vec<Problem>)> {
        let root = yaml::parse(&self.source.text)?;
        let fields = Fields::read(
            &root,
            &KEYS,
            "an assignment",
            "problems: [{id: q1, reference: q1.jff}]",
            self.notes,
        )?;
        let defaults = self.defaults(
            &fields,
            &Defaults {
                options: Options {
                    format: None,
                    ..options.clone()
                },
                visibility: "visible",
            },
        )?;
        let list = fields.require("problems", "[{id: q1, reference: q1.jff}]")?;
        let Kind::List(nodes) = &list.kind else {
            return Err(Error::at(list.span.clone(), "`problems` must be a list")
                .help("begin each problem with `- id: …`"));
        };
        if nodes.is_empty() {
            return Err(
                Error::at(list.span.clone(), "this assignment has no problems")
                    .help("add one: {id: q1, reference: q1.jff}"),
            );
        }
        let mut problems: Vec<Problem> = Vec::new();
        for node in nodes {
            let problem = self.problem(node, &defaults);
            let Some(problem) = self.notes.keep(problem) else {
                continue;
            };
            if let Some(twin) = problems.iter().find(|other| other.key == problem.key) {
                let message = format!(
                    "the ids {} and {} match the same file names",
                    quoted(&twin.id),
                    quoted(&problem.id)
                );
                self.notes.error(
                    Error::at(node.span.clone(), message)
                        .help("make them differ in a letter or a digit"),
                );
            }
            problems.push(problem);
        }
        let name = fields
            .get("name")
            .map(|name| name.text("the name"))
            .transpose()?
            .unwrap_or("Assignment");
        Ok((name.to_owned(), problems))
    }

    fn problem(&mut self, node: &Node, outer: &Defaults) -> Result<Problem> {
        let fields = Fields::read(
            node,
            &PROBLEM_KEYS,
            "a problem",
            "{id: q1, reference: q1.jff}",
            self.notes,
        )?;
        let Defaults {
            mut options,
            visibility,
        } = self.defaults(&fields, outer)?;
        let id = fields.require("id", "q1")?;
        let key = Key::new(id.text("the id")?);
        if key.is_empty() {
            return Err(
                Error::at(id.span.clone(), "an id needs a letter or a digit")
                    .help("files are matched by it, as in `id: q1`"),
            );
        }
        let glob = |node: &Node| {
            let glob = GlobBuilder::new(node.text("the file pattern")?)
                .case_insensitive(true)
                .build();
            let error = |error: globset::Error| {
                Error::at(node.span.clone(), error.kind().to_string())
                    .help("write a pattern such as \"*ends*\"")
            };
            glob.map(|glob| glob.compile_matcher()).map_err(error)
        };
        let require = fields
            .choice("require", &REQUIREMENTS)?
            .unwrap_or(Require::Any);
        let switch = [
            ("true", true),
            ("false", false),
            ("yes", true),
            ("no", false),
        ];
        let (points, max_states, partial_credit, glob) = (
            number(
                &fields,
                "points",
                |points: &f64| (0.0..=1e9).contains(points),
                "10 or 2.5",
            )?
            .unwrap_or(1.0),
            number(&fields, "max_states", |&states: &usize| states > 0, "5")?,
            fields.choice("partial_credit", &switch)?.unwrap_or(false),
            fields.get("file").map(glob).transpose()?,
        );
        let reference =
            self.reference(fields.require("reference", "q1.jff")?, require, &options)?;
        let minimal = if let Settled::Regular(automaton) = &reference {
            Some(canonical(&automaton.nfa, &options.limits.budget())?)
        } else {
            None
        };

        let fewest = minimal.as_ref().map_or(0, |dfa| {
            if require == Require::CompleteDfa {
                dfa.classes()
            } else {
                dfa.len()
            }
        });
        if matches!(
            require,
            Require::Dfa | Require::CompleteDfa | Require::MinimalDfa
        ) && max_states.is_some_and(|most| most < fewest)
        {
            let warning = Diagnostic::at(
                fields.key("max_states").unwrap_or_default(),
                "no DFA for the reference has so few states",
            );
            self.notes
                .warn(warning.help("raise `max_states`, or no answer can be correct"));
        }
        let given = options.limits;
        let usual = ANSWER_LIMITS
            .states
            .max(minimal.as_ref().map_or(0, |dfa| 4 * dfa.len()));
        let states = if options.has_state_limit {
            given.states
        } else {
            usual
        };
        let file_bytes = if options.has_size_limit {
            given.file_bytes
        } else {
            ANSWER_LIMITS.file_bytes
        };
        (options.limits, options.alphabet, options.is_lenient) = (
            Limits { states, file_bytes },
            Some(reference.alphabet().clone()),
            true,
        );
        let id = id.text("the id")?.to_owned();
        Ok(Problem {
            id,
            points,
            visibility,
            key,
            glob,
            require,
            max_states,
            partial_credit,
            reference,
            minimal,
            options,
        })
    }

    fn reference(&mut self, node: &Node, require: Require, options: &Options) -> Result<Settled> {
        let spec = if let Kind::Map(_) = node.kind {
            crate::formats::read_with(self.source, Notes::default(), |notes| {
                yaml::read_spec(node, &self.source.text, options, notes)
            })?
        } else {
            let path = self
                .path
                .with_file_name(node.text("the reference")?.replace('\\', "/"));
            if !path.exists() {
                return Err(Error::at(node.span.clone(), format!("there is no file {}", path.display()))
                    .help("give a path from the assignment's folder, or a spec in place: {regex: \"(0|1)*001\"}"));
            }
            self.own_files.extend(path.canonicalize());
            crate::formats::read_path(&path, options)?
        };
        spec.warnings
            .iter()
            .for_each(|warning| self.notes.warn(warning.clone()));
        let budget = options.limits.budget();
        let reference = Settled::new(&spec.alone(&budget)?, &budget)?;
        let fault =
            |message: &str, help: &str| Diagnostic::at(node.span.clone(), message).help(help);
        match (&reference, require == Require::FoolingSet) {
            (Settled::Regular(_), true) => Err(fault(
                "this language is regular, so it has no infinite fooling set",
                "change `require`, or the reference",
            )
            .into()),
            (Settled::Open(open), false) if open.is_nonregular() => Err(fault(
                "this language is not regular, so no answer could be correct",
                "use `require: fooling-set`, or change the reference",
            )
            .into()),
            (Settled::Open(_), false) => {
                self.notes.warn(fault(
                    "this language is not proved regular, so a right answer will be `undecided`",
                    "give it as an automaton or a regex",
                ));
                Ok(reference)
            }
            _ => Ok(reference),
        }
    }
}
