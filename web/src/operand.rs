//! A language as the page has it: typed text, or a file's bytes.

use nerode::{Error, Format, Language, Options};
use serde::Deserialize;
use serde_bytes::ByteBuf;

#[derive(Deserialize)]
pub struct Operand {
    /// What messages call it. A file's extension settles what its content leaves open.
    pub name: String,
    content: ByteBuf,
}

impl Operand {
    /// Reads `re:…`, `rx:…` and `set:…` as the command does, and anything else as a file.
    pub fn read(&self, options: &Options) -> Result<Language, Error> {
        let text = str::from_utf8(&self.content).unwrap_or_default();
        let (format, expression) = match text.split_once(':') {
            Some(("re", expression)) => (Format::Regex, expression),
            Some(("rx", expression)) => (Format::Pattern, expression),
            Some(("set", expression)) => (Format::Set, expression),
            _ => return Language::read(&self.name, &self.content[..], options),
        };
        Language::from_text(&self.name, expression, format, options)
    }
}
