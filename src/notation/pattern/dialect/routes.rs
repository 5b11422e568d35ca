//! A router's own syntax, which a pattern would take for characters to match.

use super::Speller;
use crate::base::Diagnostic;
use crate::base::text::quoted;

impl Speller<'_> {
    /// Warns of `:id`, `{id}`, `<id>` or a last `*` after the `/` that has been read.
    pub(super) fn warn_if_route(&mut self) {
        if !self.text.trim_start_matches('^').starts_with('/') {
            return;
        }
        let rest = self.rest();
        let (length, message, help) = if rest == "*" {
            let message = "`/*` is read as any number of slashes".to_owned();
            (1, message, "for a router's wildcard, write /.*")
        } else if let Some(parameter) = parameter(rest) {
            let message = format!("{} is read as characters to match", quoted(parameter));
            (
                parameter.len(),
                message,
                "for a route's parameter, write [^/]+",
            )
        } else {
            return;
        };
        let warning = Diagnostic::at(self.at..self.at + length, message);
        self.notes.warn(warning.help(help));
    }
}

/// The parameter that `text` begins with.
fn parameter(text: &str) -> Option<&str> {
    let (inside, closer) = match text.split_at_checked(1)? {
        (":", inside) => (inside, ""),
        ("{", inside) => (inside, "}"),
        ("<", inside) => (inside, ">"),
        _ => return None,
    };
    if !inside.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_') {
        return None;
    }
    // A type may go with the name, as in `<int:id>`.
    let after_name = inside.trim_start_matches(|c: char| c.is_alphanumeric() || "_:".contains(c));
    let after = after_name.strip_prefix(closer)?;
    Some(&text[..text.len() - after.len()])
}
