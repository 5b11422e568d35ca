//! A language as the page has it: typed text, or a file's bytes.

use nerode::{Error, Format, Language, MemoryFiles, Options};
use serde::Deserialize;
use serde_bytes::ByteBuf;

#[derive(Clone, Deserialize)]
pub struct Operand {
    /// What messages call it. A file's extension settles what its content leaves open.
    pub name: String,
    pub content: ByteBuf,
    pub kind: Kind,
}

#[derive(Clone, Deserialize)]
#[serde(tag = "type", rename_all = "kebab-case")]
pub enum Kind {
    /// Only here do `re:`, `rx:` and `set:` count, as they do on the command line and in no file.
    Typed,
    File,
    /// Markdown or LaTeX. `choice` is empty, or like the `#2` that the command takes after a path.
    Document {
        choice: String,
    },
    /// The library's advice on it would be about YAML, which the user does not see.
    DrawingWithoutStart,
}

impl Operand {
    pub fn read(&self, options: &Options) -> Result<Language, Error> {
        let Self {
            name,
            content,
            kind,
        } = self;
        match kind {
            Kind::Typed => match split_prefix(self.text()) {
                Some((format, text)) => Language::from_text(name, text, format, options),
                None => Language::read(name, &content[..], options),
            },
            Kind::File => Language::read(name, &content[..], options),
            Kind::Document { choice } => {
                let mut files = MemoryFiles::new();
                files.insert(name, content.to_vec());
                Language::open(&files, format!("{name}{choice}"), options)
            }
            Kind::DrawingWithoutStart => {
                let error = Error::new(format!("{name} has no start state"));
                Err(error.help("select a state, and press Start"))
            }
        }
    }

    /// Empty unless it is UTF-8.
    pub fn text(&self) -> &str {
        str::from_utf8(&self.content).unwrap_or_default()
    }

    /// The same operand with another content.
    pub fn with_text(&self, text: &str) -> Self {
        Self {
            content: ByteBuf::from(text),
            ..self.clone()
        }
    }
}

/// The format that a prefix names, and the text after it.
pub fn split_prefix(text: &str) -> Option<(Format, &str)> {
    match text.split_once(':')? {
        ("re", expression) => Some((Format::Regex, expression)),
        ("rx", expression) => Some((Format::Pattern, expression)),
        ("set", expression) => Some((Format::Set, expression)),
        _ => None,
    }
}
