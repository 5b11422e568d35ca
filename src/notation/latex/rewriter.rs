//! Going through the typed text: commands, their arguments, and what is raised or lowered.

use super::Notation;
use super::commands::{self, Command, leading_name};
use super::fonts;
use super::plain::{Face, Plain};
use crate::automata::Alphabet;
use crate::base::limits::NESTING;
use crate::base::text::{quoted, suggest};
use crate::base::{Diagnostic, Error, Notes, Result};
use crate::notation::too_deep;

/// The signs that are a space after a backslash.
pub(super) const SPACING: &str = ",;:! ";
/// The signs that begin or end a formula after a backslash.
pub(super) const DELIMITERS: &str = "()[]";

pub(super) struct Rewriter<'a> {
    pub typed: &'a str,
    /// The first byte that is not read yet.
    pub at: usize,
    pub plain: Plain,
    pub notation: Notation,
    pub stated: Option<&'a Alphabet>,
    /// Whether some command shows that the whole text is LaTeX.
    pub shows_latex: bool,
    pub has_backslash: bool,
    /// The face that the next `$` goes back to, if that ends a formula.
    pub outside_dollars: Option<Face>,
    notes: &'a mut Notes,
    depth: usize,
}

impl<'a> Rewriter<'a> {
    pub fn new(
        typed: &'a str,
        notation: Notation,
        stated: Option<&'a Alphabet>,
        notes: &'a mut Notes,
    ) -> Self {
        Self {
            typed,
            at: 0,
            plain: Plain::default(),
            notation,
            stated,
            shows_latex: commands::shows_latex(typed),
            has_backslash: typed.contains('\\'),
            outside_dollars: None,
            notes,
            depth: 0,
        }
    }

    pub fn rewrite(mut self) -> Result<Plain> {
        while let Some(next) = self.peek() {
            self.step(next)?;
        }
        Ok(self.plain)
    }

    /// Rewrites what starts with `next`, and reads at least that character.
    pub fn step(&mut self, next: char) -> Result<()> {
        match self.notation {
            Notation::Regex => self.step_in_regex(next),
            Notation::SetBuilder => self.step_in_set_builder(next),
            Notation::Grammar => self.step_in_grammar(next),
        }
    }

    pub fn rest(&self) -> &'a str {
        &self.typed[self.at..]
    }

    pub fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    /// The character after the next one.
    pub fn second(&self) -> Option<char> {
        self.rest().chars().nth(1)
    }

    pub fn eat(&mut self, text: &str) -> bool {
        let is_next = self.rest().starts_with(text);
        if is_next {
            self.at += text.len();
        }
        is_next
    }

    pub fn skip_spaces(&mut self) {
        while self.eat(" ") {}
    }

    /// Keeps the next `length` bytes as they are.
    pub fn copy(&mut self, length: usize) {
        self.plain.copy(&self.rest()[..length], self.at);
        self.at += length;
    }

    /// Writes `text` in place of the next `length` bytes.
    pub fn replace(&mut self, length: usize, text: &str) {
        self.at += length;
        self.put(text, self.at - length);
    }

    /// Writes `text` in place of what was read from `start` to here.
    pub fn put(&mut self, text: &str, start: usize) {
        self.plain.put(text, start..self.at);
    }

    /// The error for what was read from `start` to here. The message goes on from that text.
    pub fn refuse<T>(&self, start: usize, fault: &str, help: &str) -> Result<T> {
        let message = format!("{} {fault}", quoted(&self.typed[start..self.at]));
        Err(Error::at(start..self.at, message).help(help))
    }

    pub fn warn(&mut self, start: usize, message: &str, help: &str) {
        let warning = Diagnostic::at(start..self.at, message).help(help);
        self.notes.warn(warning);
    }

    pub fn is_stated(&self, c: char) -> bool {
        self.stated
            .is_some_and(|alphabet| alphabet.find_char(c).is_some())
    }

    /// Whether `sign`, which could be a symbol, belongs to LaTeX here.
    pub fn is_markup(&self, sign: char) -> bool {
        match self.stated {
            Some(alphabet) => !alphabet.iter().any(|symbol| symbol.contains(sign)),
            None => self.shows_latex,
        }
    }

    /// Rewrites the command that comes next: a backslash and letters.
    pub fn command(&mut self) -> Result<()> {
        let start = self.at;
        let command = self.command_name()?;
        self.nested(|rewriter| rewriter.obey(command, start))
    }

    fn command_name(&mut self) -> Result<Command> {
        let start = self.at;
        let letters = leading_name(&self.rest()[1..]);
        let name = match commands::everyday_prefix(letters) {
            Some(prefix) if self.runs_into_symbols(letters, prefix) => prefix,
            _ => letters,
        };
        self.at += 1 + name.len();
        if let Some(command) = commands::find(name) {
            return Ok(command);
        }
        let known: Vec<String> = commands::names().map(|name| format!("\\{name}")).collect();
        let otherwise = "write out what a macro stands for; a command ends at a space";
        let typed = &self.typed[start..self.at];
        let help = suggest(typed, known.iter().map(String::as_str), otherwise);
        self.refuse(start, "is not a LaTeX command that is read", &help)
    }

    /// Whether `letters` is no command, but the command `prefix` and then symbols or a variable.
    fn runs_into_symbols(&self, letters: &str, prefix: &str) -> bool {
        let after = &letters[prefix.len()..];
        let are_symbols = match self.stated {
            Some(_) => after.chars().all(|c| self.is_stated(c)),
            None => self.notation == Notation::Regex,
        };
        commands::find(letters).is_none() && (after.len() == 1 || are_symbols)
    }

    /// Runs `rewrite` one level deeper. Every recursion passes through here, which bounds the stack.
    pub fn nested(&mut self, rewrite: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        if self.depth >= NESTING {
            return Err(too_deep(self.at..self.at));
        }
        self.depth += 1;
        let result = rewrite(self);
        self.depth -= 1;
        result
    }

    /// Does what `command` says, whose name was read from `start` to here.
    pub fn obey(&mut self, command: Command, start: usize) -> Result<()> {
        match command {
            Command::Sign(sign) => self.sign(sign, start)?,
            Command::Opening(sign) => {
                self.sign(sign, start)?;
                self.skip_spaces();
            }
            Command::Closing(sign) => {
                self.plain.trim_end();
                self.sign(sign, start)?;
            }
            Command::Space => self.put(" ", start),
            Command::WideSpace => self.put("  ", start),
            Command::Style => {
                if let Some(face) = fonts::face(&self.typed[start + 1..self.at]) {
                    self.plain.face = face;
                }
                self.skip_spaces();
            }
            Command::Font => self.font(start)?,
            Command::Setting | Command::End => {
                self.eat("*");
                self.skip_argument(start)?;
            }
            Command::Colour => {
                self.skip_argument(start)?;
                self.font(start)?;
            }
            Command::Begin => {
                // The second argument of a table aligns its columns.
                if matches!(self.skip_argument(start)?, "array" | "tabular" | "alignat*") {
                    self.skip_argument(start)?;
                }
            }
            Command::Left | Command::Right => self.sized_bracket(command),
            Command::Overline if self.notation != Notation::Grammar => self.complement(start)?,
            Command::Dots => {
                let help = "write the rule that the dots stand for, as in a^n or 1 <= n <= 9";
                return self.refuse(start, "leaves the rest to be guessed", help);
            }
            _ if self.notation == Notation::SetBuilder => self.formula(command, start)?,
            _ => return self.refuse_here(start),
        }
        Ok(())
    }

    /// Refuses a command that only other notations have.
    pub fn refuse_here(&self, start: usize) -> Result<()> {
        let fault = match self.notation {
            Notation::Regex => "means nothing in a regex",
            Notation::SetBuilder => "means nothing in a set-builder",
            Notation::Grammar => "means nothing in a grammar",
        };
        self.refuse(start, fault, "if it is a symbol, type it and quote it")
    }

    fn sign(&mut self, sign: char, start: usize) -> Result<()> {
        match self.notation {
            Notation::Regex => self.sign_in_regex(sign, start),
            Notation::Grammar => self.sign_in_grammar(sign, start),
            Notation::SetBuilder => {
                self.sign_in_set_builder(sign, start);
                Ok(())
            }
        }
    }

    /// What follows `\left` or `\right`. A full stop there is a bracket that does not print.
    fn sized_bracket(&mut self, side: Command) {
        self.skip_spaces();
        if self.eat(".") || self.peek() != Some('|') {
            return;
        }
        if side == Command::Right {
            self.plain.trim_end();
        }
        self.copy(1);
        if side == Command::Left {
            self.skip_spaces();
        }
    }

    fn font(&mut self, start: usize) -> Result<()> {
        match self.notation {
            Notation::SetBuilder => self.words_set_off(start),
            Notation::Regex | Notation::Grammar => self.argument(start),
        }
    }

    /// What follows `\overline`. The bar binds tighter than a star, and `~` does not.
    fn complement(&mut self, start: usize) -> Result<()> {
        let after = self.after_group().trim_start();
        if after.starts_with(['^', '*', '+', '?', '⁺']) || self.notation == Notation::Regex {
            self.form(&["(~(", "))"], start)
        } else {
            self.form(&["~(", ")"], start)
        }
    }

    /// The text after the argument that comes next, if that is a group or one character.
    fn after_group(&self) -> &'a str {
        let argument = self.rest().trim_start();
        let mut open = 0_usize;
        for (offset, c) in argument.char_indices() {
            match c {
                '{' => open += 1,
                '}' => open = open.saturating_sub(1),
                _ => {}
            }
            if open == 0 {
                return &argument[offset + c.len_utf8()..];
            }
        }
        ""
    }

    /// Writes `texts`, with an argument of the command at `start` between each two.
    pub fn form(&mut self, texts: &[&str], start: usize) -> Result<()> {
        for (index, text) in texts.iter().enumerate() {
            if index > 0 {
                self.argument(start)?;
            }
            self.put(text, start);
        }
        Ok(())
    }

    /// Rewrites an argument of the command at `start`: a group without its braces, another
    /// command, or one character.
    pub fn argument(&mut self, start: usize) -> Result<()> {
        self.skip_spaces();
        match self.peek() {
            Some('{') => self.group(),
            None | Some('}') => self.refuse(start, "lacks an argument", "give it in braces"),
            Some(next) => self.nested(|rewriter| rewriter.step(next)),
        }
    }

    /// Rewrites what is between the brace that comes next and its partner.
    pub fn group(&mut self) -> Result<()> {
        let start = self.at;
        self.at += 1;
        self.nested(|rewriter| {
            rewriter.in_face(rewriter.plain.face, |rewriter| {
                rewriter.rest_of_group(start)
            })
        })
    }

    fn rest_of_group(&mut self, start: usize) -> Result<()> {
        // The braces inside that were kept as they are.
        let mut open = 0_usize;
        while let Some(next) = self.peek() {
            if next == '}' && open == 0 {
                self.at += 1;
                return Ok(());
            }
            let before = self.at;
            self.step(next)?;
            match &self.typed[before..self.at] {
                "{" => open += 1,
                "}" => open -= 1,
                _ => {}
            }
        }
        Err(Error::at(start..start + 1, "this `{` is never closed").help("add the `}`"))
    }

    /// Passes over an argument in braces, and gives it.
    pub fn skip_argument(&mut self, start: usize) -> Result<&'a str> {
        self.skip_spaces();
        let inside = self.rest().strip_prefix('{');
        let Some((argument, _)) = inside.and_then(|inside| inside.split_once('}')) else {
            return self.refuse(start, "lacks an argument", "give it in braces");
        };
        self.at += argument.len() + 2;
        Ok(argument)
    }

    /// Rewrites the `^` or `_` that comes next, with the group or the command after it, whose
    /// braces it keeps. Gives the plain text of that, or nothing if something else follows.
    pub fn script(&mut self) -> Result<String> {
        let start = self.at;
        self.copy(1);
        self.skip_spaces();
        let has_braces = self.peek() == Some('{');
        if !has_braces && self.peek() != Some('\\') {
            return Ok(String::new());
        }
        if has_braces {
            self.plain.copy("{", self.at);
        }
        let inside = self.plain.len();
        self.argument(start)?;
        let script = self.plain.text().get(inside..).unwrap_or_default();
        let script = script.trim().to_owned();
        if has_braces {
            self.plain.copy("}", self.at - 1);
        }
        Ok(script)
    }

    /// Takes back all but `kept` bytes, and writes `text` for what was read from `start` to here.
    pub fn redo(&mut self, kept: usize, text: &str, start: usize) {
        self.plain.truncate(kept);
        self.put(text, start);
    }
}
