//! LaTeX in a set-builder. There a backslash is always LaTeX, but for quoted letters and regexes.

use super::commands::{self, Command, leading_name};
use super::rewriter::{DELIMITERS, Rewriter, SPACING};
use crate::base::Result;
use crate::base::text::straight;

/// The signs that LaTeX prints after a backslash.
const ESCAPED: &str = "{}#$%&_|";
/// The signs that Markdown alone puts a backslash before.
const ESCAPED_IN_MARKDOWN: &str = "*+<>^";
/// Signs as words, which keep their meaning where the alphabet has the sign as a letter.
const SPELLED_OUT: [(char, &str); 13] = [
    ('≥', ">="),
    ('≤', "<="),
    ('≠', "!="),
    ('¬', " not "),
    ('∧', " and "),
    ('∨', " or "),
    ('→', " implies "),
    ('⇒', " implies "),
    ('∈', " in "),
    ('∉', " not in "),
    ('∪', " union "),
    ('×', "*"),
    // The spaces end an exponent before it.
    ('·', " · "),
];
/// What `\not` can strike out, and what that makes of it.
const STRUCK_OUT: [(&str, &str); 12] = [
    ("=", "!="),
    ("\\equiv", "≢"),
    ("\\in", " not in "),
    ("\\mid", " does not divide "),
    ("|", " does not divide "),
    ("\\exists", " not exists "),
    ("<", ">="),
    (">", "<="),
    ("\\leq", ">"),
    ("\\le", ">"),
    ("\\geq", "<"),
    ("\\ge", "<"),
];
/// The commands that a language can begin with.
const BEGIN_LANGUAGE: [&str; 11] = [
    "\\set{",
    "\\Set{",
    "\\{",
    "\\lbrace",
    "\\left",
    "\\big",
    "\\Big",
    "\\Sigma",
    "\\overline",
    "\\emptyset",
    "\\mathcal",
];

impl Rewriter<'_> {
    pub(super) fn step_in_set_builder(&mut self, next: char) -> Result<()> {
        match next {
            '\\' => return self.backslash_in_set_builder(),
            '^' => return self.exponent_in_set_builder(),
            '_' if !self.is_stated('_') => return self.subscript_in_set_builder(),
            '{' => return self.brace(),
            '/' if self.awaits_operand() => self.copy_up_to('/'),
            '$' if !self.is_stated('$') || self.is_outermost() => self.dollar(1),
            '~' if self.has_backslash => self.tilde(),
            '&' if self.rest()[1..].trim_start().starts_with('=') && !self.is_stated('&') => {
                self.at += 1;
            }
            _ if !next.is_ascii() && self.is_stated(next) => self.copy(next.len_utf8()),
            _ if straight(next) == '\'' => self.quote_or_prime(next),
            _ => self.copy(next.len_utf8()),
        }
        Ok(())
    }

    /// Whether the `$` that comes next stands before or after everything else.
    fn is_outermost(&self) -> bool {
        let is_outside = |c: char| matches!(c, '$' | '.') || c.is_whitespace();
        self.typed[..self.at].chars().all(is_outside) || self.rest().chars().all(is_outside)
    }

    /// Whether a language must come next, so that a `/` opens a regex and does not divide.
    fn awaits_operand(&self) -> bool {
        let before = self.plain.text().trim_end();
        let last_word = before.rsplit(|c: char| !c.is_alphabetic()).next();
        before.is_empty()
            || before.ends_with(['∈', '∉', '∪', '∩', '∖', '-', '~', '(', '/', '·', '∘', '='])
            || matches!(last_word, Some("in" | "union"))
    }

    /// Copies the next character, and all up to and with the next `closer`.
    fn copy_up_to(&mut self, closer: char) {
        let mut ends = self.rest().char_indices().skip(1);
        let end = ends.find(|&(_, c)| straight(c) == closer);
        self.copy(end.map_or(self.rest().len(), |(offset, c)| offset + c.len_utf8()));
    }

    /// Right after a variable, a quote that does not begin letters is a prime, as in `w'`.
    fn quote_or_prime(&mut self, quote: char) {
        let last = self.plain.text().chars().next_back();
        let follows_name =
            last.is_some_and(|c| (c.is_alphabetic() || c == '′') && !self.is_stated(c));
        let after = &self.rest()[quote.len_utf8()..];
        if self.is_plural_ending(after) {
            self.replace(quote.len_utf8(), " ");
            return;
        }
        let quoted = after.split_once(|c| straight(c) == '\'');
        if follows_name && !quoted.is_some_and(|(inside, _)| self.may_be_letters(inside)) {
            self.replace(quote.len_utf8(), "′");
        } else {
            self.copy_up_to('\'');
        }
    }

    /// Whether a quote with `after` behind it is the apostrophe of `1's` or `a's`.
    fn is_plural_ending(&self, after: &str) -> bool {
        let Some(after_s) = after.strip_prefix('s') else {
            return false;
        };
        let runs_on = after_s.starts_with(|c: char| c.is_alphanumeric() || straight(c) == '\'');
        let mut before = self.plain.text().trim_end().chars().rev();
        let is_letter = |c: char| match self.stated {
            Some(_) => self.is_stated(c),
            None => matches!(c, '0'..='9' | 'a'..='d'),
        };
        let follows_letter = before.next().is_some_and(is_letter) && before.next() == Some(' ');
        follows_letter && !runs_on && !self.is_stated('s')
    }

    fn may_be_letters(&self, text: &str) -> bool {
        match self.stated {
            Some(alphabet) => alphabet.contains(text) || text.chars().all(|c| self.is_stated(c)),
            None => text.chars().count() == 1,
        }
    }

    /// `~` is a space to LaTeX, and the complement here. It is that where a language follows.
    fn tilde(&mut self) {
        let start = self.at;
        let after = self.rest()[1..].trim_start();
        let before = self.plain.text().trim_end();
        let last_word = before.rsplit(|c: char| !c.is_alphabetic()).next();
        let begins_condition = before.ends_with(['|', ':', ',', ';', '{'])
            || matches!(last_word, Some("and" | "or" | "not" | "implies"));
        let begins_language = after.starts_with(|c: char| c.is_uppercase() || "{(/∅".contains(c))
            || (BEGIN_LANGUAGE.iter().any(|name| after.starts_with(name))
                && !after.starts_with("\\bigc"));
        let is_operand = self.awaits_operand() && !before.ends_with(['=', '-', '·']);
        let begins_name =
            is_operand && after.starts_with(|c: char| c.is_alphanumeric() || c == '~');
        if begins_condition || !(begins_language || begins_name) {
            self.replace(1, " ");
            return;
        }
        self.copy(1);
        let help = "to LaTeX it is a space; if that is meant, type a space";
        self.warn(start, "this `~` is read as the complement", help);
    }

    fn backslash_in_set_builder(&mut self) -> Result<()> {
        let start = self.at;
        match self.second() {
            Some(sign) if sign.is_ascii_alphabetic() => return self.macro_or_command(),
            // Between sets, people type a backslash for the difference.
            Some(' ') if self.stands_between_sets() => self.replace(1, "∖"),
            Some('{') if self.may_be_difference() => {
                self.at += 2;
                let help = "write A - {…} for a difference, and A . {…} for a concatenation";
                return self.refuse(start, "could begin a set, or be a difference", help);
            }
            Some(sign) if DELIMITERS.contains(sign) => self.dollar(2),
            Some(sign) if SPACING.contains(sign) => self.replace(2, " "),
            Some('>') if self.shows_latex => self.replace(2, " "),
            Some(sign) if ESCAPED_IN_MARKDOWN.contains(sign) && !self.is_stated(sign) => {
                self.replace(2, &sign.to_string());
            }
            Some('\\' | '\n' | '/') => self.replace(2, " "),
            Some(sign) if ESCAPED.contains(sign) => self.replace(2, &sign.to_string()),
            other => {
                self.at += 1 + other.map_or(0, char::len_utf8);
                let help = "quote a symbol, as in '+'";
                return self.refuse(start, "is not a LaTeX command that is read", help);
            }
        }
        Ok(())
    }

    /// Whether the `\{` that comes next follows a set and has no `\}` to match, as in `Σ*\{ε}`.
    fn may_be_difference(&self) -> bool {
        let before = self.plain.text().trim_end();
        let follows_set = before.ends_with(|c: char| c.is_uppercase() || "})*+/".contains(c));
        follows_set && self.rest().matches("\\{").count() > self.rest().matches("\\}").count()
    }

    /// Whether the `\ ` that comes next has a space and the end of a set before it, and the start
    /// of one after it.
    fn stands_between_sets(&self) -> bool {
        let Some(before) = self.plain.text().strip_suffix(' ') else {
            return false;
        };
        let after = self.rest()[1..].trim_start();
        let is_sign = |c: char| c.is_uppercase() || c == 'ℕ';
        let has_braces = self.typed.contains("\\{");
        !has_braces
            && before.ends_with(|c: char| is_sign(c) || "})*+/".contains(c) || c.is_ascii_digit())
            && after.starts_with(|c: char| is_sign(c) || "{(/~".contains(c))
    }

    pub(super) fn sign_in_set_builder(&mut self, sign: char, start: usize) {
        match SPELLED_OUT.iter().find(|(spelled, _)| *spelled == sign) {
            Some((_, words)) => self.set_off(|rewriter| rewriter.put(words, start)),
            None => self.put(&sign.to_string(), start),
        }
    }

    /// Does what `command` says, which only a set-builder has.
    pub(super) fn formula(&mut self, command: Command, start: usize) -> Result<()> {
        match command {
            Command::Words(words) => self.put(words, start),
            Command::Function(name) => return self.function(name, start),
            Command::Form(_) if self.rest().starts_with('[') => {
                let help = "write a root as an equation, as in k^3 = n";
                return self.refuse(start, "cannot take an option in square brackets", help);
            }
            Command::Form(&[open, close]) if self.sees_numeral() => {
                // LaTeX would take the 1 of `\pmod 12` alone, but nobody means that.
                self.put(open, start);
                self.skip_spaces();
                while self.peek().is_some_and(|c| c.is_ascii_digit()) {
                    self.copy(1);
                }
                self.put(close, start);
            }
            Command::Form(texts) => return self.form(texts, start),
            Command::Blackboard => return self.blackboard(start),
            Command::Not => return self.struck_out(start),
            _ => return self.refuse_here(start),
        }
        Ok(())
    }

    fn sees_numeral(&self) -> bool {
        let ahead = self.rest().trim_start_matches(' ');
        ahead.starts_with(|c: char| c.is_ascii_digit())
    }

    /// What follows `\min`: its arguments, which may be in braces.
    fn function(&mut self, name: &str, start: usize) -> Result<()> {
        // Spaces keep the name from running into a variable, as in `n\lg n`.
        if self.plain.text().ends_with(char::is_alphabetic) {
            self.put(" ", start);
        }
        self.put(name, start);
        self.skip_spaces();
        if self.peek().is_some_and(char::is_alphabetic) {
            self.put(" ", start);
        }
        if self.rest().starts_with("\\left") {
            self.command()?;
        }
        if self.peek() == Some('{') {
            return self.form(&["(", ")"], start);
        }
        if !self.eat("\\{") {
            return Ok(());
        }
        self.put("(", start);
        while let Some(next) = self.peek() {
            if self.rest().starts_with("\\}") {
                self.replace(2, ")");
                break;
            }
            self.step(next)?;
        }
        Ok(())
    }

    fn blackboard(&mut self, start: usize) -> Result<()> {
        let kept = self.plain.len();
        self.argument(start)?;
        match self.plain.text().get(kept..).map(str::trim) {
            Some("N") => self.redo(kept, "ℕ", start),
            Some("Z") => self.redo(kept, "ℤ", start),
            _ => {
                let help = "a number is one of 0, 1, 2, …; write \\mathbb{N}, or prime(n)";
                return self.refuse(start, "is no set that is read", help);
            }
        }
        Ok(())
    }

    /// What follows `\not`.
    fn struck_out(&mut self, start: usize) -> Result<()> {
        self.skip_spaces();
        let length = match self.rest().strip_prefix('\\') {
            Some(after) => 1 + leading_name(after).len(),
            None => 1,
        };
        let relation = self.rest().get(..length);
        let Some((_, opposite)) = STRUCK_OUT.iter().find(|(sign, _)| Some(*sign) == relation)
        else {
            let help = "write `not` before the whole test";
            return self.refuse(start, "cannot strike out what follows", help);
        };
        self.at += length;
        self.put(opposite, start);
        Ok(())
    }

    fn exponent_in_set_builder(&mut self) -> Result<()> {
        let start = self.at;
        let kept = self.plain.len();
        match self.script()?.as_str() {
            "*" => self.redo(kept, "^*", start),
            "+" => self.redo(kept, "^+", start),
            "R" | "rev" | "Rev" => self.redo(kept, "^R ", start),
            "′" => self.redo(kept, "′", start),
            _ => {}
        }
        Ok(())
    }

    /// `x_{1}` is the variable `x_1`, and `n_{a}(w)` or `N_a(w)` is a count.
    fn subscript_in_set_builder(&mut self) -> Result<()> {
        let start = self.at;
        let kept = self.plain.len();
        let name = self.plain.text().chars().next_back().unwrap_or(' ');
        let mut subscript = self.script()?;
        if subscript.is_empty() && name == 'N' && self.second() == Some('(') {
            subscript.extend(self.peek());
            self.copy(subscript.len());
        }
        if subscript.is_empty() {
            return Ok(());
        }
        let has_argument = self.rest().starts_with('(') || self.rest().starts_with("\\left(");
        if matches!(name, 'n' | 'N') && has_argument {
            self.redo(
                kept - 1,
                &format!("#{{{subscript}}}"),
                start.saturating_sub(1),
            );
        } else if name.is_alphabetic() && subscript.bytes().all(|byte| byte.is_ascii_digit()) {
            // The space keeps a digit that follows out of the subscript.
            self.redo(kept, &format!("_{subscript} "), start);
        }
        Ok(())
    }

    /// A brace with no backslash belongs to a set, unless it can only be one of LaTeX's groups.
    fn brace(&mut self) -> Result<()> {
        let start = self.at;
        let ahead = &self.rest()[1..];
        let (inside, after) = ahead.split_at(ahead.find(['{', '}']).unwrap_or(ahead.len()));
        if inside.contains("\\choose") {
            self.plain.put("binom(", start..start + 1);
            self.group()?;
            self.put(")", start);
            return Ok(());
        }
        let command = inside.strip_prefix('\\').map(leading_name);
        let is_styled = matches!(command.and_then(commands::find), Some(Command::Style));
        let is_base = after.starts_with("}^") && is_one_item(inside) && !self.awaits_operand();
        let before = self.plain.text();
        let is_in_set = before.matches('{').count() > before.matches('}').count();
        if (is_styled || is_base) && is_in_set && self.has_backslash {
            return self.group();
        }
        self.copy(1);
        Ok(())
    }
}

/// Whether `text` is one letter or one bracket, so that it needs no braces under an exponent.
fn is_one_item(text: &str) -> bool {
    match text
        .strip_prefix('(')
        .and_then(|text| text.strip_suffix(')'))
    {
        Some(inside) => !inside.contains(['(', ')']),
        None => text.chars().count() == 1,
    }
}
