//! What each command reads and writes, so that it can be checked before anything is done.

use std::path::{Path, PathBuf};

use super::choices::TargetChoice;
use super::{Command, ConvertArguments, GradeArguments, MinimizeArguments, RunArguments, Shared};

impl Command {
    /// The operands, which may be files.
    pub fn inputs(&self) -> Vec<&Path> {
        match self {
            Self::Equiv { operands, .. } | Self::Subset { operands } => {
                vec![operands.a.as_ref(), operands.b.as_ref()]
            }
            Self::Minimize(MinimizeArguments { language, .. })
            | Self::Convert(ConvertArguments { language, .. })
            | Self::Run(RunArguments { language, .. })
            | Self::Distinguish { language, .. } => vec![language.as_ref()],
            Self::Classes(classes) => classes.language.iter().map(AsRef::as_ref).collect(),
            Self::Grade(grade) => {
                let mut inputs: Vec<&Path> = vec![&grade.assignment, &grade.path];
                inputs.extend(grade.moodle_worksheet.as_deref());
                inputs
            }
            Self::Template { assignment } | Self::Solve { assignment } => vec![assignment],
            Self::Pack(pack) => vec![&pack.assignment],
            Self::Init | Self::Completions { .. } => Vec::new(),
        }
    }

    /// The files that it writes beside what it prints, each with its flag.
    pub fn side_outputs<'a>(&'a self, shared: &'a Shared) -> Vec<(&'static str, &'a Path)> {
        let mut flags = match self {
            Self::Minimize(minimize) => vec![("--symbols", &minimize.writing.symbols)],
            Self::Convert(convert) => vec![("--symbols", &convert.writing.symbols)],
            Self::Classes(classes) => vec![("--certificate", &classes.certificate)],
            Self::Grade(grade) => grade.outputs(),
            _ => Vec::new(),
        };
        flags.push(("--html", &shared.html));
        flags
            .into_iter()
            .filter_map(|(flag, path)| Some((flag, path.as_deref()?)))
            .collect()
    }

    /// The files that it writes and that must not replace an input.
    pub fn reports<'a>(&'a self, shared: &'a Shared) -> Vec<&'a Path> {
        let side_outputs = self.side_outputs(shared);
        let mut paths: Vec<&Path> = side_outputs.into_iter().map(|(_, path)| path).collect();
        // A new form of the operand may replace the old one.
        if shared.json || !self.prints_its_operand() {
            paths.extend(shared.output.as_deref());
        }
        paths
    }

    /// Whether it prints an automaton in some format, and not text for people.
    pub fn prints_an_automaton(&self) -> bool {
        match self {
            Self::Minimize(minimize) => !minimize.explain,
            Self::Convert(_) => true,
            _ => false,
        }
    }

    /// Whether all that it prints is an automaton, in a format that can be read back.
    fn prints_its_operand(&self) -> bool {
        let writing = match self {
            Self::Minimize(minimize) if !minimize.explain => &minimize.writing,
            Self::Convert(convert) => &convert.writing,
            _ => return false,
        };
        !matches!(writing.to, Some(TargetChoice::Svg | TargetChoice::Tikz))
    }

    /// Where its JSON has the verdict `undecided`, the keys that are null beside it when a limit
    /// is reached.
    pub fn undecided_keys(&self) -> &'static [&'static str] {
        match self {
            Self::Equiv { .. } => &[
                "witness",
                "searched_below",
                "minimal_states",
                "diagnosis",
                "hint",
            ],
            Self::Subset { .. } => &["witness", "searched_below"],
            Self::Distinguish { .. } => &["suffix", "searched_below"],
            _ => &[],
        }
    }
}

impl GradeArguments {
    /// Its own flags that name an output.
    pub fn outputs(&self) -> Vec<(&'static str, &Option<PathBuf>)> {
        vec![
            ("--junit", &self.junit),
            ("--gradescope", &self.gradescope),
            ("--csv", &self.csv),
            ("--markdown", &self.markdown),
            ("--canvas", &self.canvas),
            ("--moodle", &self.moodle),
            ("--feedback", &self.feedback),
            ("--prairielearn", &self.prairielearn),
            ("--classroom50", &self.classroom50),
        ]
    }
}
