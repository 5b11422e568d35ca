//! What all commands share: reading operands, collecting warnings, and sending the result where the flags say.

use std::io::{IsTerminal, Write};
use std::path::Path;

use clap::{ColorChoice, ValueEnum};
use serde_json::Value;

use super::Exit;
use super::arguments::{Shared, Writing};
use super::output::{self, Content};
use super::progress::Progress;
use crate::automata::{Alphabet, Automaton, PARALLEL};
use crate::base::limits::STACK_BYTES;
use crate::base::{Budget, Diagnostic, Error, Limits, Result};
use crate::formats::{self, Format, Options, Target};
use crate::operand::{Operand, Spec};
use crate::report::{Document, diagnostics, error_json, json_text};

pub(super) struct Context {
    pub shared: Shared,
    pub options: Options,
    pub progress: Progress,
    pub warnings: Vec<Diagnostic>,
    /// How many of the warnings have been printed.
    printed: usize,
}

fn read(operand: &str, options: &Options) -> Result<Spec> {
    match operand.split_once(':') {
        Some(("re", text)) => {
            crate::formats::read_expression(operand, text, Format::Regex, options)
        }
        Some(("set", text)) => crate::formats::read_expression(operand, text, Format::Set, options),
        _ if operand == "-" => {
            let bytes = formats::read_bytes(std::io::stdin().lock(), 0, options.limits)
                .map_err(|error| error.in_file("<stdin>"))?;
            crate::formats::read_content("<stdin>", bytes, options)
        }
        _ => crate::formats::read_path(Path::new(operand), options),
    }
}

impl Context {
    pub fn new(shared: Shared) -> Self {
        let limits = shared
            .max_states
            .iter()
            .fold(Limits::default(), |limits, &states| {
                limits.with_max_states(states)
            });
        let limits = shared.max_file_size.iter().fold(limits, |limits, &size| {
            limits.with_max_file_bytes(usize::from(size) << 20)
        });
        let alphabet = shared.alphabet.as_deref().map(Alphabet::parse);
        let options = Options {
            format: shared.from,
            alphabet,
            is_lenient: false,
            plus: shared.plus,
            jflap_strict: shared.jflap_strict,
            limits,
            has_state_limit: shared.max_states.is_some(),
            has_size_limit: shared.max_file_size.is_some(),
        };
        Self {
            shared,
            options,
            progress: Progress::start(),
            warnings: Vec::new(),
            printed: 0,
        }
    }

    pub fn budget(&self) -> Budget {
        self.options.limits.budget()
    }

    pub fn spec(&mut self, operand: &str) -> Result<Spec> {
        read(operand, &self.options).inspect(|spec| self.warnings.extend_from_slice(&spec.warnings))
    }

    pub fn operand(&mut self, operand: &str) -> Result<Operand> {
        self.spec(operand)?.alone(&self.budget())
    }

    /// Two operands over the union of their alphabets. Large files are read at the same time.
    pub fn operands(&mut self, [a, b]: [&str; 2]) -> Result<[Operand; 2]> {
        if [a, b] == ["-", "-"] {
            return Err(Error::new("only one language can come from standard input")
                .help("give the other as a file"));
        }
        let (options, is_large) = (&self.options, |path: &str| {
            std::fs::metadata(path).is_ok_and(|file| file.len() > PARALLEL as u64)
        });
        let (left, right) = std::thread::scope(|scope| {
            let other = std::thread::Builder::new().stack_size(STACK_BYTES);
            let other = (is_large(a) && is_large(b))
                .then(|| other.spawn_scoped(scope, || read(b, options)).ok())
                .flatten();
            (
                read(a, options),
                other
                    .and_then(|other| other.join().ok())
                    .unwrap_or_else(|| read(b, options)),
            )
        });
        let (left, right) = (left?, right?);
        self.warnings
            .extend(left.warnings.iter().chain(&right.warnings).cloned());
        let operands = left.beside(&right, &self.budget())?;
        if operands[0].own != operands[1].own {
            let message = format!(
                "the alphabets differ, {} against {}, so the languages are compared over both",
                operands[0].own, operands[1].own
            );
            self.warnings.push(Diagnostic::new(message));
        }
        Ok(operands)
    }

    fn has_colour(&self, is_terminal: bool) -> bool {
        match self.shared.color {
            ColorChoice::Auto => {
                is_terminal && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
            }
            choice => choice == ColorChoice::Always,
        }
    }

    fn complain(&self, diagnostic: &Diagnostic, is_error: bool) {
        let text = diagnostics::render(
            diagnostic,
            is_error,
            self.has_colour(std::io::stderr().is_terminal()),
        );
        let _ = std::io::stderr().write_all(text.as_bytes());
    }

    fn flush_warnings(&mut self) {
        self.progress.finish();
        self.warnings[self.printed..]
            .iter()
            .for_each(|warning| self.complain(warning, false));
        self.printed = self.warnings.len();
    }

    pub fn fail(&mut self, error: &Error, null_keys: &[&str]) -> Exit {
        self.flush_warnings();
        error
            .diagnostics()
            .for_each(|diagnostic| self.complain(diagnostic, true));
        if self.shared.json {
            let mut body = error_json(error);
            if !null_keys.is_empty() && error.is_undecided() {
                body["verdict"] = "undecided".into();
                null_keys.iter().for_each(|&key| body[key] = Value::Null);
            }
            let _ = output::print(&json_text(body, &self.warnings));
        }
        if error.is_undecided() {
            Exit::Undecided
        } else {
            Exit::BadInput
        }
    }

    fn emit(&mut self, content: Content<'_>) -> Result<()> {
        self.flush_warnings();
        match &self.shared.output {
            Some(path) => output::to_file(path, content),
            None => output::to_stdout(content),
        }
    }

    pub fn emit_text(&mut self, text: &str) -> Result<()> {
        self.emit(&mut |out| Ok(out.write_all(text.as_bytes())))
    }

    pub fn emit_json(&mut self, body: Value) -> Result<()> {
        self.emit_text(&json_text(body, &self.warnings))
    }

    /// Writes the page, if one is wanted.
    pub fn page(&self, title: &str, document: impl FnOnce() -> Result<Document>) -> Result<()> {
        self.shared
            .html
            .as_ref()
            .map_or(Ok(()), |path| output::save(path, &document()?.html(title)))
    }

    /// Prints the result as JSON or as text. Only the one that is wanted is built.
    pub fn report(
        &mut self,
        json: impl FnOnce() -> Value,
        document: impl FnOnce() -> Document,
    ) -> Result<()> {
        if self.shared.json {
            self.emit_json(json())
        } else {
            self.emit_document(&document())
        }
    }

    pub fn emit_document(&mut self, document: &Document) -> Result<()> {
        let has_colour =
            self.has_colour(self.shared.output.is_none() && std::io::stdout().is_terminal());
        self.emit_text(&document.text(has_colour, self.shared.all))
    }

    /// The format to write `automaton` in. Also saves its table of symbols, and warns of what the format will lose.
    pub fn target(&mut self, writing: &Writing, automaton: &Automaton) -> Result<Target> {
        let typed = self
            .shared
            .output
            .as_ref()
            .and_then(|path| path.extension()?.to_str())
            .unwrap_or_default()
            .to_lowercase();
        if writing.to.is_none() && ["png", "jpg", "jpeg", "pdf"].contains(&typed.as_str()) {
            return Err(Error::new(format!("nerode writes no .{typed} files"))
                .help("for a picture, write .svg, or .tex for LaTeX"));
        }
        let extension = Target::from_str(&typed, true).ok();
        let target = writing.to.or(extension).unwrap_or(Target::Yaml);
        let table = (target == Target::Att || writing.symbols.is_some())
            .then(|| formats::symbol_table(&automaton.alphabet));
        match (&writing.symbols, table) {
            (Some(path), Some((table, _))) => output::save(path, &table)?,
            (None, Some((_, true))) => self.warnings.push(
                Diagnostic::new("the symbols are numbered from 1, in their order")
                    .help("--symbols FILE saves the table"),
            ),
            _ if target == Target::Regex && automaton.alphabet.is_spaced() => {
                self.warnings.push(
                    Diagnostic::new(
                        "a quoted name in this regex is one symbol only where the alphabet has it",
                    )
                    .help("read it back with --alphabet"),
                );
            }
            _ => {}
        }
        Ok(target)
    }

    pub fn emit_automaton(&mut self, automaton: &Automaton, target: Target) -> Result<()> {
        let budget = self.budget();
        self.emit(&mut |out| formats::write(automaton, target, out, &budget))
    }
}
