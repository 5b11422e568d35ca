//! Text that is typed where another kind is expected: a file that begins with `re:`, `rx:` or
//! `set:`, and a path that is an expression.

use super::{Format, Options};
use crate::base::text::{quoted, span_in};
use crate::base::{Diagnostic, Span};
use crate::notation::regex::english;

/// What people guess for `re:` and `rx:`.
const NEAR_PREFIXES: [&str; 6] = ["re", "rx", "regex", "regexp", "pattern", "r"];

/// The format that the prefix of `text` names, and all that follows the prefix.
pub(super) fn without_prefix(text: &str) -> Option<(Format, &str)> {
    match text.split_once(':')? {
        ("re", expression) => Some((Format::Regex, expression)),
        ("rx", expression) => Some((Format::Pattern, expression)),
        ("set", expression) => Some((Format::Set, expression)),
        _ => None,
    }
}

/// A file of one line that begins as an operand of the command does.
pub(super) struct Prefixed<'a> {
    pub format: Format,
    pub prefix: Span,
    /// All that follows the prefix.
    pub expression: &'a str,
}

impl<'a> Prefixed<'a> {
    pub fn of(text: &'a str, options: &Options) -> Option<Self> {
        if options
            .stated()
            .is_some_and(|symbols| symbols.contains(":"))
        {
            return None;
        }
        let line = text.trim_start();
        let (format, expression) = without_prefix(line)?;
        let prefix = &line[..line.len() - expression.len()];
        let is_key =
            expression.starts_with(char::is_whitespace) || expression.trim_end().contains('\n');
        let is_rule = expression.starts_with(":=");
        if is_key || is_rule {
            return None;
        }
        Some(Self {
            format,
            prefix: span_in(text, prefix)?,
            expression,
        })
    }

    /// For a file whose format was given, so that the prefix has no say.
    pub fn read_as_characters(&self, text: &str) -> Diagnostic {
        let prefix = quoted(&text[self.prefix.clone()]);
        let message = format!("{prefix} is read as characters to match");
        Diagnostic::at(self.prefix.clone(), message).help("if it is a prefix, remove it")
    }
}

/// Help for a path that names no file, if it looks like a language itself.
pub(super) fn help_for_expression(typed: &str) -> Option<String> {
    let both_prefixes = |regex: &str| {
        format!("'rx:{regex}' for a program's regex, or 're:{regex}' for a textbook's")
    };
    if let Some((prefix, regex)) = typed.split_once(':')
        && NEAR_PREFIXES.contains(&prefix.to_lowercase().as_str())
        && !has_extension(typed)
    {
        return Some(format!("write {}", both_prefixes(regex)));
    }
    let needs = |remedy: String| Some(format!("an expression needs its prefix: {remedy}"));
    if typed.starts_with('{') {
        return needs(format!("'set:{typed}'"));
    }
    if english::is_english(typed, None) && !has_extension(typed) {
        let example = "{ w | w contains 010 }";
        return Some(match english::as_set_builder(typed) {
            Some(set) => format!("say it as a set-builder: 'set:{set}'"),
            None => format!("say it as a set-builder, as in 'set:{example}'"),
        });
    }
    if has_variable_power(typed) {
        return needs(format!("'set:{{ {typed} }}'"));
    }
    let has_shorthand = [r"\d", r"\w", r"\s", r"\b", r"\."]
        .iter()
        .any(|shorthand| typed.contains(shorthand));
    let has_operator = typed.contains(['+', '?', '[', '^', '$', '{']);
    if (has_shorthand || has_operator) && !has_extension(typed) {
        let is_of_program = has_shorthand || typed.contains('$') || typed.starts_with(['^', '/']);
        return if is_of_program {
            needs(format!("'rx:{}'", without_slashes(typed)))
        } else {
            needs(both_prefixes(typed))
        };
    }
    if typed.contains(['*', '|', '(']) {
        return needs(format!("'re:{typed}'"));
    }
    None
}

/// Whether it ends as `q1.jff` does, and not as `a\.com` does.
fn has_extension(typed: &str) -> bool {
    typed.rsplit_once('.').is_some_and(|(stem, extension)| {
        let is_word = extension.chars().all(|c| c.is_ascii_alphanumeric());
        is_word && !extension.is_empty() && !stem.ends_with('\\')
    })
}

/// As in `a^n`, and not in `^a` or `[^a]`.
fn has_variable_power(typed: &str) -> bool {
    typed.match_indices('^').any(|(at, _)| {
        typed[..at].ends_with(|c: char| c.is_alphanumeric() || c == ')')
            && typed[at + 1..].starts_with(|c: char| c.is_ascii_lowercase())
    })
}

fn without_slashes(typed: &str) -> &str {
    let inner = typed
        .strip_prefix('/')
        .and_then(|rest| rest.strip_suffix('/'));
    inner.unwrap_or(typed)
}
