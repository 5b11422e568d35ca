//! The page's counterparts of the command's shared flags, as the text of their fields.

use nerode::{Error, Options, Plus};
use serde::Deserialize;

use crate::front::PageFront;

/// An empty field is one that is not set.
#[derive(Default, Deserialize)]
#[serde(default, rename_all = "kebab-case")]
pub struct Settings {
    alphabet: String,
    plus: String,
    search: String,
    jflap_strict: String,
    max_states: String,
}

impl Settings {
    pub fn options(&self) -> Result<Options, Error> {
        let mut options = Options::default().with_front(PageFront);
        if !self.alphabet.trim().is_empty() {
            options = options.with_alphabet(&self.alphabet);
        }
        match self.plus.as_str() {
            "" => {}
            "union" => options = options.with_plus(Plus::Union),
            "repeat" => options = options.with_plus(Plus::Repeat),
            _ => return Err(Error::new("+ means union or repeat").help("choose under Options")),
        }
        if !self.search.is_empty() {
            options = options.with_search();
        }
        if !self.jflap_strict.is_empty() {
            options = options.with_strict_jflap();
        }
        if !self.max_states.trim().is_empty() {
            options = options.with_max_states(number("the limit on states", &self.max_states)?);
        }
        Ok(options)
    }
}

/// The whole number in the field that messages call `name`.
pub fn number(name: &str, field: &str) -> Result<usize, Error> {
    let unreadable = |_| Error::new(format!("{name} must be a whole number, and not a huge one"));
    field.trim().parse().map_err(unreadable)
}
