//! A map with known keys, each of which has several spellings.

use super::{Kind, Node, traps};
use crate::automata::Alphabet;
use crate::base::text::{nearest, quoted, spells_empty_word};
use crate::base::{Diagnostic, Error, Notes, Result, Span};

/// The spellings of one key; the first is its name.
pub(crate) type Key = &'static [&'static str];

/// Case, `_`, `-` and spaces do not matter in a key.
pub(super) fn normal(key: &str) -> String {
    key.chars()
        .filter(|c| !"_- ".contains(*c))
        .flat_map(char::to_lowercase)
        .collect()
}

pub(crate) struct Fields<'a> {
    span: Span,
    /// The name of each key, the key as typed, and its value.
    entries: Vec<(&'static str, &'a Node, &'a Node)>,
}

impl<'a> Fields<'a> {
    /// Reads `node`, which is `what` and looks like `example`. A key given twice, and a near miss of a key, are errors; any
    /// other unknown key is a warning.
    pub fn read(
        node: &'a Node,
        keys: &[Key],
        what: &str,
        example: &str,
        notes: &mut Notes,
    ) -> Result<Self> {
        let Kind::Map(typed) = &node.kind else {
            let text = node
                .text(what)
                .unwrap_or_default()
                .split_whitespace()
                .next()
                .unwrap_or_default();
            return Err(traps::missing_space(text, &node.span).unwrap_or_else(|| {
                Error::at(
                    node.span.clone(),
                    format!("{what} must be a map of keys and values"),
                )
                .help(format!(
                    "write it as in {example}, and put # before a title or a comment"
                ))
            }));
        };
        let (mut entries, mut is_sound): (Vec<(&str, &Node, &Node)>, bool) = (Vec::new(), true);
        for (key, value) in typed {
            let (text, span) = (key.text("a key")?, key.span.clone());
            let plain = normal(text);
            let spellings = keys.iter().flat_map(|key| key.iter().copied());
            let error = match keys.iter().find(|key| {
                key.iter()
                    .any(|spelling| *spelling == text || normal(spelling) == plain)
            }) {
                Some(key) if entries.iter().any(|entry| entry.0 == key[0]) => {
                    Error::at(span, format!("`{}` is given twice", key[0]))
                        .help("keep one, or join them")
                }
                Some(known) => {
                    entries.push((known[0], key, value));
                    continue;
                }
                None => match (
                    traps::missing_space(text, &span),
                    nearest(text, spellings.filter(|key| key.len() > 3)),
                ) {
                    (Some(error), _) => error,
                    (_, Some(near)) => Error::at(span, format!("there is no key {}", quoted(text)))
                        .help(format!("did you mean `{near}`?")),
                    _ => {
                        notes.warn(Diagnostic::at(
                            span,
                            format!(
                                "the key {} means nothing here, and is ignored",
                                quoted(text)
                            ),
                        ));
                        continue;
                    }
                },
            };
            notes.error(error);
            is_sound = false;
        }
        // A misspelt key would be reported again as a missing one.
        if is_sound { Ok(()) } else { notes.check() }.map(|()| Self {
            span: node.span.clone(),
            entries,
        })
    }

    pub fn get(&self, name: &str) -> Option<&'a Node> {
        self.entries
            .iter()
            .find(|entry| entry.0 == name)
            .map(|entry| entry.2)
    }

    /// Where the key was typed.
    pub fn key(&self, name: &str) -> Option<Span> {
        self.entries
            .iter()
            .find(|entry| entry.0 == name)
            .map(|entry| entry.1.span.clone())
    }

    pub fn require(&self, name: &str, example: &str) -> Result<&'a Node> {
        self.get(name).ok_or_else(|| {
            Error::at(self.span.clone(), format!("`{name}` is missing"))
                .help(format!("add it, as in `{name}: {example}`"))
        })
    }

    /// The value of a key that holds one of a few words.
    pub fn choice<T: Copy>(&self, name: &str, choices: &[(&str, T)]) -> Result<Option<T>> {
        let Some(node) = self.get(name) else {
            return Ok(None);
        };
        let text = node.text(&format!("`{name}`"))?;
        let found = choices
            .iter()
            .find(|choice| normal(choice.0) == normal(text))
            .map(|choice| Some(choice.1));
        found.ok_or_else(|| {
            let all = itertools::join(choices.iter().map(|choice| choice.0), ", ");
            Error::at(
                node.span.clone(),
                format!("`{name}` cannot be {}", quoted(text)),
            )
            .help(format!("write one of: {all}"))
        })
    }
}

/// The value of `alphabet`: a list, a set or one string.
pub(crate) fn alphabet(fields: &Fields<'_>, notes: &mut Notes) -> Result<Option<Alphabet>> {
    let Some(node) = fields.get("alphabet") else {
        return Ok(None);
    };
    let alphabet = match &node.kind {
        Kind::List(_) | Kind::Map(_) => node
            .items()
            .into_iter()
            .map(|item| item.text("a symbol"))
            .collect::<Result<Alphabet>>()?,
        _ => Alphabet::parse(node.text("the alphabet")?),
    };
    if alphabet.contains("") {
        return Err(
            Error::at(node.span.clone(), "the empty word is not a symbol")
                .help("remove it from the alphabet"),
        );
    }
    if let Some(epsilon) = alphabet.iter().find(|symbol| spells_empty_word(symbol)) {
        let message = format!(
            "the alphabet has {}, so that is a symbol here and not the empty word",
            quoted(epsilon)
        );
        notes.warn(
            Diagnostic::at(node.span.clone(), message)
                .help("for ε-moves, leave it out of the alphabet"),
        );
    }
    Ok(Some(alphabet))
}
