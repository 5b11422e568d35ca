//! A map with known keys, each of which has several spellings.

use super::later_keys::{LATER_KEYS, is_remark, remark_ignored};
use super::node::{Kind, Node};
use super::traps;
use crate::automata::Alphabet;
use crate::base::text::{nearest, quoted, spells_empty_word};
use crate::base::{Diagnostic, Error, Notes, Result, Span};

/// The spellings of one key; the first is its name.
pub(crate) type Key = &'static [&'static str];

/// Nearly every short word is a slip away from a shorter spelling, so none of those is suggested.
const SHORTEST_SUGGESTION: usize = 4;

/// Case, `_`, `-` and spaces do not matter in a key.
pub(super) fn normal(key: &str) -> String {
    normal_chars(key).collect()
}

fn normal_chars(key: &str) -> impl Iterator<Item = char> {
    key.chars()
        .filter(|c| !matches!(c, '_' | '-' | ' '))
        .flat_map(char::to_lowercase)
}

fn is_same_key(spelling: &str, typed: &str) -> bool {
    // Each listed transition has keys, and their first letters mostly settle it.
    if let (Some(left), Some(right)) = (spelling.bytes().next(), typed.bytes().next())
        && left.is_ascii_alphabetic()
        && right.is_ascii_alphabetic()
        && !left.eq_ignore_ascii_case(&right)
    {
        return false;
    }
    spelling == typed || normal_chars(spelling).eq(normal_chars(typed))
}

/// The name of the one of `keys` that `typed` spells.
pub(super) fn name_of(typed: &str, keys: &[Key]) -> Option<&'static str> {
    let is_typed = |spelling: &&str| is_same_key(spelling, typed);
    let key = keys.iter().find(|key| key.iter().any(is_typed))?;
    Some(key[0])
}

pub(crate) struct Fields<'a> {
    span: Span,
    entries: Vec<KnownEntry<'a>>,
    /// The keys that are ignored.
    unknown: Vec<&'a Node>,
}

struct KnownEntry<'a> {
    name: &'static str,
    /// The key as it was typed.
    key: &'a Node,
    value: &'a Node,
}

impl<'a> Fields<'a> {
    /// Reads `node`, which is `what` and looks like `example`. A key given twice, and a near miss
    /// of a key, are errors; any other unknown key is a warning.
    pub fn read(
        node: &'a Node,
        keys: &[Key],
        what: &str,
        example: &str,
        notes: &mut Notes,
    ) -> Result<Self> {
        let Kind::Map(entries) = &node.kind else {
            return Err(not_a_map(node, what, example));
        };
        let mut fields = Self {
            span: node.span.clone(),
            entries: Vec::new(),
            unknown: Vec::new(),
        };
        let mut has_bad_key = false;
        for (key, value) in entries {
            let typed = key.text("a key")?;
            let added = match name_of(typed, keys) {
                Some(name) => fields.add(KnownEntry { name, key, value }),
                None => {
                    fields.unknown.push(key);
                    ignore_unless_slip(typed, &key.span, keys, notes)
                }
            };
            if let Err(error) = added {
                notes.error(error);
                has_bad_key = true;
            }
        }
        // Reading stops here, or a misspelt key would be reported again as a missing one.
        if has_bad_key {
            notes.check()?;
        }
        Ok(fields)
    }

    /// Forgets those of the [later keys](super::later_keys) `names` that hold a remark.
    pub fn ignore_remarks(&mut self, names: &[&str], notes: &mut Notes) {
        self.entries.retain(|entry| {
            let is_ignored = names.contains(&entry.name) && is_remark(entry.name, entry.value);
            if is_ignored {
                notes.warn(remark_ignored(entry.name, entry.key.span.clone()));
            }
            !is_ignored
        });
    }

    /// Forgets the [later key](super::later_keys) `name`, which is of use only beside `owner`.
    pub(super) fn ignore_misplaced(&mut self, name: &str, owner: &str, notes: &mut Notes) {
        if let Some(span) = self.key(name) {
            let message = format!("`{name}` belongs with `{owner}`, and is ignored here");
            notes.warn(Diagnostic::at(span, message).help("remove it"));
            self.entries.retain(|entry| entry.name != name);
        }
    }

    /// The one `key` of `node`, whatever else it has.
    pub fn only(node: &'a Node, key: Key) -> Self {
        let mut entries = Vec::new();
        if let Kind::Map(pairs) = &node.kind {
            for (typed, value) in pairs {
                if let Some(name) = typed.as_text().and_then(|text| name_of(text, &[key])) {
                    entries.push(KnownEntry {
                        name,
                        key: typed,
                        value,
                    });
                }
            }
        }
        let span = node.span.clone();
        Self {
            span,
            entries,
            unknown: Vec::new(),
        }
    }

    fn add(&mut self, entry: KnownEntry<'a>) -> Result<()> {
        if self.entry(entry.name).is_some() {
            let message = format!("`{}` is given twice", entry.name);
            return Err(entry.key.error(&message).help("keep one, or join them"));
        }
        self.entries.push(entry);
        Ok(())
    }

    fn entry(&self, name: &str) -> Option<&KnownEntry<'a>> {
        self.entries.iter().find(|entry| entry.name == name)
    }

    pub fn get(&self, name: &str) -> Option<&'a Node> {
        self.entry(name).map(|entry| entry.value)
    }

    /// Where the key was typed.
    pub fn key(&self, name: &str) -> Option<Span> {
        self.entry(name).map(|entry| entry.key.span.clone())
    }

    pub fn require(&self, name: &str, example: &str) -> Result<&'a Node> {
        self.get(name).ok_or_else(|| {
            let message = self.with_unknown_keys(&format!("`{name}` is missing"));
            Error::at(self.span.clone(), message).help(format!("add it, as in `{name}: {example}`"))
        })
    }

    pub(super) fn with_unknown_keys(&self, message: &str) -> String {
        with_unknown_keys(message, &self.unknown)
    }

    /// The value of a key that holds one of a few words.
    pub fn choice<T: Copy>(&self, name: &str, choices: &[(&str, T)]) -> Result<Option<T>> {
        let Some(node) = self.get(name) else {
            return Ok(None);
        };
        let typed = node.text(&format!("`{name}`"))?;
        for &(word, meaning) in choices {
            if normal(word) == normal(typed) {
                return Ok(Some(meaning));
            }
        }
        let message = format!("`{name}` cannot be {}", quoted(typed));
        let words = itertools::join(choices.iter().map(|(word, _)| word), ", ");
        Err(node.error(&message).help(format!("write one of: {words}")))
    }
}

/// `message`, which says that a key is missing, and the keys that may be meant as it.
pub(super) fn with_unknown_keys(message: &str, keys: &[&Node]) -> String {
    const MOST_NAMED: usize = 8;
    let names = keys.iter().filter_map(|key| key.as_text()).map(quoted);
    let named = itertools::join(names.take(MOST_NAMED), ", ");
    match keys.len() {
        0 => message.to_owned(),
        1 => format!("{message}, and the key {named} is unknown"),
        2..=MOST_NAMED => format!("{message}, and the keys {named} are unknown"),
        _ => format!("{message}, and the keys {named} and more are unknown"),
    }
}

fn not_a_map(node: &Node, what: &str, example: &str) -> Error {
    let text = node.as_text().unwrap_or_default();
    let first_word = text.split_whitespace().next().unwrap_or_default();
    if let Some(error) = traps::missing_space(first_word, &node.span) {
        return error;
    }
    let message = format!("{what} must be a map of keys and values");
    let help = format!("write it as in {example}, and put # before a title or a comment");
    node.error(&message).help(help)
}

/// Fails if a key that is none of `keys` seems meant as one, and otherwise warns of it.
fn ignore_unless_slip(typed: &str, span: &Span, keys: &[Key], notes: &mut Notes) -> Result<()> {
    if let Some(error) = traps::missing_space(typed, span) {
        return Err(error);
    }
    let spellings = keys.iter().flat_map(|key| key.iter().copied());
    let long_spellings = spellings.filter(|spelling| spelling.len() >= SHORTEST_SUGGESTION);
    let (later, first): (Vec<_>, Vec<_>) =
        long_spellings.partition(|spelling| LATER_KEYS.contains(spelling));
    if let Some(near) = nearest(typed, first) {
        let message = format!("there is no key {}", quoted(typed));
        return Err(Error::at(span.clone(), message).help(format!("did you mean `{near}`?")));
    }
    let message = format!(
        "the key {} means nothing here, and is ignored",
        quoted(typed)
    );
    let warning = Diagnostic::at(span.clone(), message);
    notes.warn(match nearest(typed, later) {
        Some(near) => warning.help(format!("did you mean `{near}`?")),
        None => warning,
    });
    Ok(())
}

/// The value of `alphabet`: a list, a set or one string.
pub(crate) fn alphabet(fields: &Fields<'_>, notes: &mut Notes) -> Result<Option<Alphabet>> {
    let node = fields.get("alphabet");
    node.map(|node| alphabet_of(node, notes)).transpose()
}

pub(super) fn alphabet_of(node: &Node, notes: &mut Notes) -> Result<Alphabet> {
    let alphabet = match &node.kind {
        Kind::List(_) | Kind::Map(_) => node
            .items()
            .into_iter()
            .map(|item| item.text("a symbol"))
            .collect::<Result<Alphabet>>()?,
        Kind::Text(_) | Kind::Empty => Alphabet::parse(node.text("the alphabet")?),
    };
    if alphabet.contains("") {
        let error = node.error("the empty word is not a symbol");
        return Err(error.help("remove it from the alphabet"));
    }
    if let Some(epsilon) = alphabet.iter().find(|symbol| spells_empty_word(symbol)) {
        let message = format!(
            "the alphabet has {}, so that is a symbol here and not the empty word",
            quoted(epsilon)
        );
        let help = "for ε-moves, leave it out of the alphabet";
        notes.warn(Diagnostic::at(node.span.clone(), message).help(help));
    }
    Ok(alphabet)
}
