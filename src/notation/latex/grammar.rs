//! LaTeX in a grammar. There any character can be a terminal, so `&`, `$` or `\\` is LaTeX only
//! where it cannot be one.

use super::commands::leading_name;
use super::rewriter::{DELIMITERS, Rewriter, SPACING};
use crate::base::Result;

/// The signs that LaTeX prints after a backslash.
const ESCAPED: &str = "{}#$%&_|";

impl Rewriter<'_> {
    pub(super) fn step_in_grammar(&mut self, next: char) -> Result<()> {
        // In plain text, a sign that the alphabet lacks is a slip or part of a variable's name.
        let is_markup = self.shows_latex && "{&~$".contains(next) && self.is_markup(next);
        match next {
            '\\' if self.stated.is_none() || self.is_markup('\\') => {
                return self.backslash_in_grammar();
            }
            '#' if self.is_at_start_of_line() => {
                self.copy(self.rest().find('\n').unwrap_or(self.rest().len()));
            }
            '\'' | '"' => self.copy(self.quoted_terminal_length(next).unwrap_or(1)),
            '_' if self.shows_latex => return self.subscript_in_grammar(),
            '{' if is_markup => return self.group(),
            '&' | '~' | '$' if is_markup => self.replace(1, " "),
            _ => self.copy(next.len_utf8()),
        }
        Ok(())
    }

    fn is_at_start_of_line(&self) -> bool {
        let before = self.typed[..self.at].trim_end_matches([' ', '\t']);
        before.is_empty() || before.ends_with('\n')
    }

    /// The length of the quoted text that comes next, unless the `quote` is a prime as in `S'`.
    fn quoted_terminal_length(&self, quote: char) -> Option<usize> {
        let (inside, _) = self.rest()[1..].split_once(quote)?;
        let before = &self.typed[..self.at];
        let is_set_off = before.ends_with(|c: char| c.is_whitespace() || c == '|');
        let is_one_sign = inside.chars().count() == 1;
        let is_quoted = (is_set_off || is_one_sign) && !inside.contains('\n');
        is_quoted.then_some(inside.len() + 2)
    }

    fn backslash_in_grammar(&mut self) -> Result<()> {
        if leading_name(&self.rest()[1..]).len() > 1 {
            return self.command();
        }
        let Some(sign) = self.second().filter(|_| self.is_markup('\\')) else {
            self.copy(1);
            return Ok(());
        };
        match sign {
            '\\' => self.replace(2, "\n"),
            _ if SPACING.contains(sign) || DELIMITERS.contains(sign) => self.replace(2, " "),
            _ if ESCAPED.contains(sign) => self.replace(2, &sign.to_string()),
            _ if sign.is_ascii_alphabetic() => return self.command(),
            _ => self.copy(1),
        }
        Ok(())
    }

    /// `S_{1}` is the variable `S_1`.
    fn subscript_in_grammar(&mut self) -> Result<()> {
        if self.second() != Some('{') {
            self.copy(1);
            return Ok(());
        }
        let start = self.at;
        let kept = self.plain.len();
        let subscript = self.script()?.replace(' ', "");
        // The space keeps a terminal that follows out of the name.
        let runs_on = self.peek().is_some_and(char::is_alphanumeric);
        let gap = if runs_on { " " } else { "" };
        self.redo(kept, &format!("_{subscript}{gap}"), start);
        Ok(())
    }

    pub(super) fn sign_in_grammar(&mut self, sign: char, start: usize) -> Result<()> {
        match sign {
            // As a terminal it would be a word, where no word is meant.
            '∅' if !self.is_stated('∅') => return self.refuse_here(start),
            // The command is the empty word even where ε is a symbol.
            'ε' if self.is_stated('ε') => self.put(" \"\" ", start),
            '⇒' if !self.is_stated('⇒') => self.put("→", start),
            _ => self.put(&sign.to_string(), start),
        }
        Ok(())
    }
}
