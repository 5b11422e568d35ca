//! What all commands share: the options, the warnings, and sending the result where the flags say.

use std::io::{IsTerminal, Write};

use clap::ColorChoice;
use nerode::{Colour, Detail, Document, Error, Options, Report, Warning};
use serde::{Serialize, Serializer};

use crate::arguments::Shared;
use crate::destinations::StandardOutput;
use crate::exit::Exit;
use crate::front::CommandFront;
use crate::graphviz::Graphviz;
use crate::output::{self, Content};
use crate::progress::Progress;

pub struct Context {
    pub shared: Shared,
    pub options: Options,
    pub standard_output: StandardOutput,
    graphviz: Graphviz,
    progress: Progress,
    warnings: Vec<Warning>,
    /// How many of the warnings have been printed.
    printed: usize,
}

fn options(shared: &Shared) -> Options {
    let mut options = Options::default();
    if let Some(format) = shared.from {
        options = options.with_format(format.into());
    }
    if let Some(symbols) = &shared.alphabet {
        options = options.with_alphabet(symbols);
    }
    if let Some(plus) = shared.plus {
        options = options.with_plus(plus.into());
    }
    if shared.search {
        options = options.with_search();
    }
    if shared.jflap_strict {
        options = options.with_strict_jflap();
    }
    if let Some(states) = shared.max_states {
        options = options.with_max_states(states);
    }
    if let Some(mebibytes) = shared.max_file_size {
        options = options.with_max_file_bytes(usize::from(mebibytes) << 20);
    }
    options
}

impl Context {
    pub fn new(shared: Shared) -> Self {
        let progress = Progress::start();
        let graphviz = Graphviz::new();
        let front = CommandFront {
            graphviz: graphviz.clone(),
            progress: progress.clone(),
        };
        Self {
            options: options(&shared).with_front(front),
            shared,
            standard_output: StandardOutput::Free,
            graphviz,
            progress,
            warnings: Vec::new(),
            printed: 0,
        }
    }

    pub fn detail(&self) -> Detail {
        if self.shared.all {
            Detail::Whole
        } else {
            Detail::Brief
        }
    }

    /// They are printed before the result or the error, and are in its JSON.
    pub fn warn(&mut self, warnings: &[Warning]) {
        self.warnings.extend_from_slice(warnings);
    }

    /// The whole of a command's output, where it has no other files to write.
    pub fn present(&mut self, title: &str, report: &impl Report) -> Result<(), Error> {
        self.warn(report.warnings());
        self.save_page(title, report)?;
        self.emit_report(report)
    }

    /// Fails if a page is wanted of a `command` that has none.
    pub fn refuse_page(&self, command: &str, help: &str) -> Result<(), Error> {
        if self.shared.html.is_some() {
            let error = Error::new(format!("`{command}` has no page for --html to write"));
            return Err(error.help(help));
        }
        Ok(())
    }

    /// Writes the page, if one is wanted.
    pub fn save_page(&self, title: &str, report: &impl Report) -> Result<(), Error> {
        match &self.shared.html {
            Some(path) => output::save(path, &report.page(self.detail()).html(title)),
            None => Ok(()),
        }
    }

    /// Prints the result as JSON or as text.
    pub fn emit_report(&mut self, report: &impl Report) -> Result<(), Error> {
        if self.shared.json {
            self.emit_json(report)
        } else {
            self.emit_document(&report.summary(self.detail()))
        }
    }

    /// Shows the summary beside a result that is a file's content. It is only for a person at a
    /// terminal, so that scripts stay quiet.
    pub fn remark(&self, report: &impl Report) {
        if std::io::stderr().is_terminal() {
            complain(
                &report
                    .summary(self.detail())
                    .text(self.colour_of_complaints()),
            );
        }
    }

    pub fn emit_json(&mut self, body: &impl Serialize) -> Result<(), Error> {
        self.warnings.extend(self.graphviz.take_warning());
        self.emit_text(&nerode::to_json(body, &self.warnings)?)
    }

    fn emit_document(&mut self, document: &Document) -> Result<(), Error> {
        if self.shared.output.is_none() && self.standard_output == StandardOutput::Taken {
            self.print_warnings();
            complain(&document.text(self.colour_of_complaints()));
            return Ok(());
        }
        let is_terminal = self.shared.output.is_none() && std::io::stdout().is_terminal();
        self.emit_text(&document.text(self.colour(is_terminal)))
    }

    pub fn emit_text(&mut self, text: &str) -> Result<(), Error> {
        self.emit(&|out| out.write_all(text.as_bytes()))
    }

    pub fn emit(&mut self, content: Content<'_>) -> Result<(), Error> {
        self.print_warnings();
        match &self.shared.output {
            Some(path) => output::to_file(path, content),
            None => output::to_stdout(content),
        }
    }

    /// Reports the error. `null_keys` are those of a command whose JSON can say `undecided`.
    pub fn fail(&mut self, error: &Error, null_keys: &'static [&'static str]) -> Exit {
        self.warn(error.warnings());
        self.print_warnings();
        complain(&error.text(self.colour_of_complaints()));
        if self.shared.json {
            let has_verdict = error.is_undecided() && !null_keys.is_empty();
            let failure = Failure {
                error,
                verdict: has_verdict.then_some(UndecidedVerdict { null_keys }),
            };
            // Not to the file of `-o`, which an error leaves as it was.
            if self.standard_output == StandardOutput::Free
                && let Ok(json) = nerode::to_json(&failure, &self.warnings)
            {
                let _ = output::print(&json);
            }
        }
        if error.is_undecided() {
            Exit::Undecided
        } else {
            Exit::BadInput
        }
    }

    fn print_warnings(&mut self) {
        self.progress.finish();
        self.warnings.extend(self.graphviz.take_warning());
        for warning in &self.warnings[self.printed..] {
            complain(&warning.text(self.colour_of_complaints()));
        }
        self.printed = self.warnings.len();
    }

    fn colour_of_complaints(&self) -> Colour {
        self.colour(std::io::stderr().is_terminal())
    }

    fn colour(&self, is_terminal: bool) -> Colour {
        let is_forbidden = std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty());
        match self.shared.color {
            ColorChoice::Always => Colour::Ansi,
            ColorChoice::Auto if is_terminal && !is_forbidden => Colour::Ansi,
            ColorChoice::Auto | ColorChoice::Never => Colour::None,
        }
    }
}

/// Writes to standard error. If that is closed, there is no one to tell.
pub fn complain(text: &str) {
    let _ = std::io::stderr().write_all(text.as_bytes());
}

#[derive(Serialize)]
struct Failure<'a> {
    #[serde(flatten)]
    error: &'a Error,
    #[serde(flatten)]
    verdict: Option<UndecidedVerdict>,
}

/// The verdict `undecided`, with the command's other keys null, so that a script finds them all.
struct UndecidedVerdict {
    null_keys: &'static [&'static str],
}

impl Serialize for UndecidedVerdict {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut entries = vec![("verdict", Some("undecided"))];
        entries.extend(self.null_keys.iter().map(|&key| (key, None)));
        serializer.collect_map(entries)
    }
}
