//! A map whose keys are taken one by one, so that those that are left can be named.

use hashbrown::HashSet;

use crate::base::text::quoted;
use crate::base::{Diagnostic, Error, Notes, Result};
use crate::formats::yaml::fields::{Key, normal, with_unknown_keys};
use crate::formats::yaml::node::{Kind, Node};
use crate::formats::yaml::spec;

/// Keys that say nothing of the language.
const FOR_SHOW: &str = "id x y pos position positions radius size width height color colour style \
                        selected name title description comment comments tests angle curve";

pub(super) struct Object<'a> {
    node: &'a Node,
    /// The entries that are not taken yet.
    left: Vec<Entry<'a>>,
}

struct Entry<'a> {
    normal_key: String,
    key: &'a Node,
    value: &'a Node,
}

impl<'a> Object<'a> {
    /// `what` names the node for the error.
    pub fn of(node: &'a Node, what: &str) -> Result<Self> {
        let Kind::Map(entries) = &node.kind else {
            return Err(node.error(&format!("{what} must be a map of keys and values")));
        };
        let mut left = Vec::new();
        let mut seen = HashSet::new();
        for (key, value) in entries {
            let typed = key.text("a key")?;
            if !seen.insert(typed) {
                let error = key.error(&format!("{} is given twice", quoted(typed)));
                return Err(error.help("keep one, or join them"));
            }
            let normal_key = normal(typed);
            left.push(Entry {
                normal_key,
                key,
                value,
            });
        }
        Ok(Self { node, left })
    }

    /// The value of the first of the spellings that it has.
    pub fn take(&mut self, key: Key) -> Option<&'a Node> {
        let at = key.iter().find_map(|spelling| {
            let wanted = normal(spelling);
            self.left
                .iter()
                .position(|entry| entry.normal_key == wanted)
        })?;
        Some(self.left.remove(at).value)
    }

    pub fn require(&mut self, key: Key) -> Result<&'a Node> {
        self.take(key).ok_or_else(|| {
            let left: Vec<&Node> = self.left.iter().map(|entry| entry.key).collect();
            let message = with_unknown_keys(&format!("`{}` is missing", key[0]), &left);
            self.node
                .error(&message)
                .help(format!("add it, or rename a key to `{}`", key[0]))
        })
    }

    pub fn finish(self, unknown: &mut UnknownKeys<'a>) {
        for entry in self.left {
            let is_for_show = FOR_SHOW.split(' ').any(|key| key == entry.normal_key);
            if !is_for_show && unknown.seen.insert(entry.normal_key) {
                unknown.keys.push(entry.key);
            }
        }
    }
}

/// The first place of each key that nothing has taken.
#[derive(Default)]
pub(super) struct UnknownKeys<'a> {
    keys: Vec<&'a Node>,
    seen: HashSet<String>,
}

impl UnknownKeys<'_> {
    /// The error that `node` lacks `key`, which may be there under another name.
    pub fn missing(&self, node: &Node, message: &str, key: &str) -> Error {
        node.error(&with_unknown_keys(message, &self.keys))
            .help(format!("add the key `{key}`, or rename one to that"))
    }

    pub fn warn(&self, notes: &mut Notes) {
        for key in &self.keys {
            let typed = quoted(key.as_text().unwrap_or_default());
            let message = format!("the key {typed} means nothing here, and is ignored");
            notes.warn(Diagnostic::at(key.span.clone(), message));
        }
    }
}

/// The value in `map` of the first of the spellings that it has.
pub(super) fn value_under(map: &Node, key: Key) -> Option<&Node> {
    key.iter()
        .find_map(|spelling| spec::value_under(map, spelling))
}
