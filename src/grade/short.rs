//! Short answers: a few keys in YAML, with words and lists as people type them.

use itertools::Itertools;

use super::Answer;
use super::kinds::Work;
use crate::automata::{Alphabet, Word};
use crate::base::text::{clip, quoted};
use crate::base::{Diagnostic, Error, Notes, Result};
use crate::formats::yaml::{self, Fields, Key, Kind, Node};
use crate::formats::{self, Format};

/// How many characters of a word the feedback shows.
const SHOWN_CHARACTERS: usize = 60;

/// Reads `work` as a map with these `keys`, and gives what `read` makes of them. Errors get their
/// lines, and warnings go to `answer`. `read` is also given the file's text.
pub(super) fn read<T>(
    work: Work<'_>,
    keys: &[Key],
    answer: &mut Answer,
    read: impl Fn(&Fields<'_>, &str, &mut Notes) -> Result<T>,
) -> Result<T> {
    let problem = work.problem;
    let shapes = problem.kind.shapes(problem);
    let example = shapes.join(" or ").replace('\n', ", ");
    let as_yaml = problem.options.clone().with_format(Format::Yaml);
    let mut notes = Notes::default();
    let (source, _) = formats::open(work.name, work.bytes, &as_yaml, &mut notes)?;
    let result = yaml::parse(&source.text).and_then(|root| {
        let read_map = |map: &Node, notes: &mut Notes| {
            let fields = Fields::read(map, keys, "the answer", &example, notes)?;
            read(&fields, &source.text, notes)
        };
        // If the value alone cannot be read either, the error is about the missing key.
        if let Some(map) = under_only_key(&root, keys) {
            let mut tried = Notes::default();
            let value = read_map(&map, &mut tried);
            if let Ok(value) = tried.finish(value) {
                notes.warnings.extend(tried.warnings);
                return Ok(value);
            }
        }
        read_map(&root, &mut notes)
    });
    let value = match notes.finish(result) {
        Ok(value) => value,
        Err(error) => {
            if !error.is_undecided() && !error.to_string().contains(&example) {
                let note = format!("An answer has this shape: {example}");
                answer.warnings.push(note);
            }
            return Err(source.blame(error));
        }
    };
    for warning in &mut notes.warnings {
        source.locate(warning);
    }
    answer.note(&notes.warnings);
    Ok(value)
}

/// `root` as the value of its key, if the answer has just one key and that is left out.
fn under_only_key(root: &Node, keys: &[Key]) -> Option<Node> {
    let [key] = keys else {
        return None;
    };
    let has_key = Fields::only(root, key).get(key[0]).is_some();
    if has_key || matches!(root.kind, Kind::Empty) {
        return None;
    }
    let node = |kind| Node {
        span: root.span.clone(),
        kind,
    };
    let name = node(Kind::Text(key[0].to_owned()));
    Some(node(Kind::Map(vec![(name, root.clone())])))
}

/// The word at `node`.
pub(super) fn word(node: &Node, alphabet: &Alphabet) -> Result<Word> {
    word_in(node.text("the word")?, node, alphabet)
}

/// The word `text`, which is all or part of `node`.
fn word_in(text: &str, node: &Node, alphabet: &Alphabet) -> Result<Word> {
    alphabet.read(text).map_err(|stray| {
        let message = format!("{} is not in the alphabet {alphabet}", quoted(&stray));
        let help = "spell the word out, and write ε for the empty word";
        Error::at(node.span.clone(), message).help(help)
    })
}

/// The words at `node`, in order and with any repeats: `[a, ab]`, `{a, ab}`, `a, ab` or `∅`, quoted
/// or not.
pub(super) fn words(node: &Node, alphabet: &Alphabet, notes: &mut Notes) -> Result<Vec<Word>> {
    let typed: Vec<(&str, &Node)> = match &node.kind {
        Kind::Empty => Vec::new(),
        Kind::Text(text) => {
            let parts = split_list(text, alphabet).into_iter();
            parts.map(|part| (part, node)).collect()
        }
        Kind::List(_) | Kind::Map(_) => {
            let with_text = |item| Ok((Node::text(item, "a word")?, item));
            node.items()
                .into_iter()
                .map(with_text)
                .collect::<Result<_>>()?
        }
    };
    // A forgotten comma would otherwise join two words unnoticed.
    let has_gap = |text: &str| !spaces_matter(alphabet) && text.trim().contains(' ');
    if let Some((text, item)) = typed.iter().find(|(text, _)| has_gap(text)) {
        let message = format!("{} is read as one word", quoted(text));
        notes.warn(Diagnostic::at(item.span.clone(), message).help("put commas between words"));
    }
    let read = |(text, item)| word_in(text, item, alphabet);
    typed.into_iter().map(read).collect()
}

/// Whether a space can be part of a word.
fn spaces_matter(alphabet: &Alphabet) -> bool {
    alphabet.is_spaced() || alphabet.contains(" ")
}

/// The members of a list that is typed as one text. A symbol is never taken for punctuation.
fn split_list<'t>(text: &'t str, alphabet: &Alphabet) -> Vec<&'t str> {
    let is_mark = |mark: char| !alphabet.iter().any(|symbol| symbol.contains(mark));
    if text.is_empty() || alphabet.contains(" ") {
        return vec![text];
    }
    let mut list = text.trim();
    if list == "∅" && is_mark('∅') {
        return Vec::new();
    }
    for [open, close] in [['{', '}'], ['[', ']']] {
        if is_mark(open)
            && let Some(rest) = list.strip_prefix(open)
            && let Some(inner) = rest.strip_suffix(close)
        {
            list = inner;
        }
    }
    let parts = if list.contains(',') && is_mark(',') {
        list.split(',').map(str::trim).collect()
    } else if alphabet.is_spaced() {
        vec![list.trim()]
    } else {
        list.split_whitespace().collect_vec()
    };
    parts.into_iter().filter(|part| !part.is_empty()).collect()
}

/// A word as feedback shows it.
pub(super) fn shown(word: &Word, alphabet: &Alphabet) -> String {
    format!("`{}`", clip(&alphabet.show(word), SHOWN_CHARACTERS))
}

/// A list of words as a solution writes it in YAML.
pub(super) fn typed_words(words: &[Word], alphabet: &Alphabet) -> String {
    let mut typed = words.iter().map(|word| typed_word(word, alphabet));
    format!("[{}]", typed.join(", "))
}

/// A word as a solution writes it in YAML.
pub(super) fn typed_word(word: &Word, alphabet: &Alphabet) -> String {
    if word.is_empty() && !alphabet.contains("ε") {
        return "ε".to_owned();
    }
    serde_json::Value::from(alphabet.spell(word)).to_string()
}
