//! Short answers: a few keys in YAML, with words and lists as people type them.

use super::Answer;
use super::kinds::Work;
use crate::automata::{Alphabet, Word};
use crate::base::text::quoted;
use crate::base::{Error, Notes, Result};
use crate::formats::yaml::{self, Fields, Key, Node};
use crate::formats::{self, Format};

/// Reads `work` as a map with these `keys`, and gives what `read` makes of them. Errors get their
/// lines, and warnings go to `answer`. `read` is also given the file's text.
pub(super) fn read<T>(
    work: Work<'_>,
    keys: &[Key],
    answer: &mut Answer,
    read: impl FnOnce(&Fields<'_>, &str, &mut Notes) -> Result<T>,
) -> Result<T> {
    let problem = work.problem;
    let shapes = problem.kind.shapes(problem);
    let example = shapes.join(" or ").replace('\n', ", ");
    let as_yaml = problem.options.clone().with_format(Format::Yaml);
    let mut notes = Notes::default();
    let (source, _) = formats::open(work.name, work.bytes, &as_yaml, &mut notes)?;
    let result = yaml::parse(&source.text).and_then(|root| {
        let fields = Fields::read(&root, keys, "the answer", &example, &mut notes)?;
        read(&fields, &source.text, &mut notes)
    });
    let value = notes.finish(result).map_err(|error| source.blame(error))?;
    for warning in &mut notes.warnings {
        source.locate(warning);
    }
    answer.note(&notes.warnings, problem);
    Ok(value)
}

/// The word at `node`.
pub(super) fn word(node: &Node, alphabet: &Alphabet) -> Result<Word> {
    alphabet.read(node.text("the word")?).map_err(|stray| {
        let message = format!("{} is not in the alphabet {alphabet}", quoted(&stray));
        Error::at(node.span.clone(), message).help("write ε for the empty word")
    })
}

/// A word as a solution writes it in YAML.
pub(super) fn typed_word(word: &Word, alphabet: &Alphabet) -> String {
    if word.is_empty() && !alphabet.contains("ε") {
        return "ε".to_owned();
    }
    serde_json::Value::from(alphabet.spell(word)).to_string()
}
