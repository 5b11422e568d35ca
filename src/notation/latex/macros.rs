//! The macros that sheets define for set-builders, under names that leave no doubt.
//!
//! Only a set-builder has them: in a regex, `\st` is an escaped s and a t.

use super::commands::{Command, leading_name};
use super::rewriter::Rewriter;
use crate::base::Result;

#[derive(Clone, Copy)]
enum Macro {
    /// It does what this command does.
    Like(Command),
    /// It puts its argument between these two texts.
    Brackets(&'static str, &'static str),
    /// It puts braces around a whole set, or around a pattern and a condition.
    Set,
    /// It reverses its argument, or is the `R` of an exponent.
    Reversal,
    /// `\verb|ab|`
    Verbatim,
}

use Command::{Closing, Font, Opening, Sign, Style, Words};
use Macro::{Brackets, Like};

/// The names of each macro, with spaces between.
const MACROS: &[(&str, Macro)] = &[
    ("set Set setof Setof setbuilder braces", Macro::Set),
    ("abs Abs len length size card norm", Brackets("|", "|")),
    ("floor Floor", Brackets("⌊", "⌋")),
    ("ceil Ceil", Brackets("⌈", "⌉")),
    ("paren parens", Brackets("(", ")")),
    ("textsuperscript", Brackets("^{", "}")),
    ("textsubscript", Brackets("_{", "}")),
    ("enquote", Brackets("'", "'")),
    ("rev reverse overleftarrow", Macro::Reversal),
    ("verb", Macro::Verbatim),
    ("given Vert", Like(Sign('|'))),
    ("lVert", Like(Opening('|'))),
    ("rVert", Like(Closing('|'))),
    ("st suchthat suchThat sothat", Like(Words(" such that "))),
    ("union", Like(Sign('∪'))),
    ("intersect intersection", Like(Sign('∩'))),
    ("emptystring emptystr emptyword", Like(Sign('ε'))),
    ("NN Nat Nats nat nats naturals", Like(Sign('ℕ'))),
    ("ZZ integers", Like(Sign('ℤ'))),
    ("defeq eqdef colonequals", Like(Words("="))),
    ("cong", Like(Sign('≡'))),
    ("ncong nequiv", Like(Sign('≢'))),
    ("ngeq ngeqslant", Like(Sign('<'))),
    ("nleq nleqslant", Like(Sign('>'))),
    ("nless", Like(Sign('≥'))),
    ("ngtr", Like(Sign('≤'))),
    ("lbrack", Like(Sign('['))),
    ("rbrack", Like(Sign(']'))),
    ("textdollar", Like(Sign('$'))),
    ("str Str String sym Sym lit code", Like(Font)),
    ("em sl sc small", Like(Style)),
    ("newline linebreak", Like(Command::Space)),
];
/// What may size the brackets of a macro, before its argument.
const SIZES: [&str; 5] = ["*", "[\\big]", "[\\Big]", "[\\bigg]", "[\\Bigg]"];

fn find(name: &str) -> Option<Macro> {
    let mut macros = MACROS.iter();
    let (_, found) = macros.find(|(names, _)| names.split(' ').any(|known| known == name))?;
    Some(*found)
}

impl Rewriter<'_> {
    /// Rewrites the macro or the command that comes next: a backslash and letters.
    pub(super) fn macro_or_command(&mut self) -> Result<()> {
        let start = self.at;
        let name = leading_name(&self.rest()[1..]);
        let after_name = &self.rest()[1 + name.len()..];
        let mut sizes = SIZES.iter();
        let after_size = sizes.find_map(|size| after_name.strip_prefix(size));
        let argument = after_size.unwrap_or(after_name).trim_start_matches(' ');
        let has_argument = argument.starts_with('{');
        let is_in_exponent = self.plain.text().trim_end_matches('{').ends_with('^');
        match find(name) {
            Some(Like(command)) => {
                self.at += 1 + name.len();
                self.nested(|rewriter| rewriter.obey(command, start))
            }
            Some(Macro::Reversal) if is_in_exponent => {
                self.replace(1 + name.len(), "R");
                Ok(())
            }
            Some(Macro::Verbatim) => {
                self.at += 1 + name.len();
                self.verbatim(start)
            }
            // With no argument, `\len` is `\le n`.
            Some(found) if has_argument => {
                self.at = self.typed.len() - argument.len();
                match found {
                    Brackets(open, close) => self.form(&[open, close], start),
                    Macro::Reversal => self.form(&["(", ")^R "], start),
                    _ => self.set(start),
                }
            }
            _ => self.command(),
        }
    }

    /// The arguments of `\set`.
    fn set(&mut self, start: usize) -> Result<()> {
        self.put("{", start);
        self.group()?;
        if self.peek() == Some('{') {
            self.plain.put(" | ", self.at..self.at + 1);
            self.group()?;
        }
        self.plain.put("}", self.at - 1..self.at);
        Ok(())
    }

    /// What follows `\verb`: letters between two of any one sign.
    fn verbatim(&mut self, start: usize) -> Result<()> {
        let rest = self.rest();
        let delimiter = self
            .peek()
            .filter(|&c| c.is_ascii_punctuation() && c != '*');
        let Some((letters, _)) = delimiter.and_then(|sign| rest[1..].split_once(sign)) else {
            return self.refuse(start, "lacks an argument", "write \\verb|ab|");
        };
        self.at += 1;
        self.set_off(|rewriter| rewriter.copy(letters.len()));
        self.at += 1;
        Ok(())
    }
}
