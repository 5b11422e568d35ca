//! Short answers: a few keys in YAML, with words and lists as people type them.

use itertools::Itertools;

use super::Answer;
use super::kinds::Work;
use crate::automata::{Alphabet, Word};
use crate::base::text::{clip, quoted, span_in};
use crate::base::{Diagnostic, Error, Notes, Result, Source};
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
    let implied_key = |root: &Node| match keys {
        [key] if Fields::only(root, key).get(key[0]).is_none() => Some(*key),
        _ => None,
    };
    read_with_implied_key(work, keys, &implied_key, answer, read)
}

/// The same, where `implied_key` tells the key that is left out if the answer is a value alone.
pub(super) fn read_with_implied_key<T>(
    work: Work<'_>,
    keys: &[Key],
    implied_key: &dyn Fn(&Node) -> Option<Key>,
    answer: &mut Answer,
    read: impl Fn(&Fields<'_>, &str, &mut Notes) -> Result<T>,
) -> Result<T> {
    let problem = work.problem;
    let shapes = problem.kind.shapes(problem);
    let example = shapes.iter().map(|shape| in_one_line(shape)).join(" or ");
    let as_yaml = problem.options.clone().with_format(Format::Yaml);
    let mut of_opening = Notes::default();
    let (typed, _) = formats::open(work.name, work.bytes, &as_yaml, &mut of_opening)?;
    let read_source = |source: &Source| -> Result<(T, Vec<Diagnostic>)> {
        let read_map = |map: &Node| -> Result<(T, Vec<Diagnostic>)> {
            let mut notes = Notes::default();
            let value = Fields::read(map, keys, "the answer", &example, &mut notes)
                .and_then(|fields| read(&fields, &source.text, &mut notes));
            Ok((notes.finish(value)?, notes.warnings))
        };
        let root = parse(&source.text).map_err(|error| source.blame(error))?;
        let key = implied_key(&root).filter(|_| !matches!(root.kind, Kind::Empty));
        // If the value alone cannot be read either, the error is about the missing key. But a list
        // is surely meant as the value.
        let (value, mut warnings) = match key.map(|key| read_map(&under_key(&root, key))) {
            Some(Ok(read)) => read,
            Some(Err(error)) if matches!(root.kind, Kind::List(_)) => {
                return Err(source.blame(error));
            }
            _ => read_map(&root).map_err(|error| source.blame(error))?,
        };
        for warning in &mut warnings {
            source.locate(warning);
        }
        Ok((value, warnings))
    };
    let result = read_source(&typed).or_else(|error| {
        let quoted = Source {
            name: typed.name.clone(),
            text: yaml::quote_bare_sets(&typed.text),
        };
        if error.is_undecided() || quoted.text == typed.text || parse(&quoted.text).is_err() {
            return Err(error);
        }
        // An error is about what was typed, unless that is no YAML at all.
        match read_source(&quoted) {
            Err(_) if parse(&typed.text).is_ok() => Err(error),
            second => second,
        }
    });
    let (value, warnings) = of_opening.finish(result).inspect_err(|error| {
        if !error.is_undecided() && !error.to_string().contains(&example) {
            let note = format!("An answer has this shape: {example}");
            answer.warnings.push(note);
        }
    })?;
    for warning in &mut of_opening.warnings {
        typed.locate(warning);
    }
    answer.note(&of_opening.warnings);
    answer.note(&warnings);
    Ok(value)
}

/// A shape from the blank form on one line, with brackets around what is indented there.
fn in_one_line(shape: &str) -> String {
    let lines = shape.lines().collect_vec();
    let mut entries = Vec::new();
    for entry in lines.chunk_by(|_, next| next.starts_with(' ')) {
        let key = entry[0];
        let rows = entry[1..].iter().map(|row| row.trim_start());
        let items: Option<Vec<&str>> = rows.clone().map(|row| row.strip_prefix("- ")).collect();
        entries.push(match items {
            Some(items) if items.is_empty() => key.to_owned(),
            Some(items) => format!("{key} [{}]", items.join(", ")),
            None if key.ends_with('|') => {
                format!("{}\"{}\"", key.trim_end_matches('|'), rows.format("; "))
            }
            None => format!("{key} {{{}}}", rows.format(", ")),
        });
    }
    entries.join(", ")
}

/// The tree of `text`. A word alone stays text, though YAML takes `010` for a number.
fn parse(text: &str) -> Result<Node> {
    let root = yaml::parse(text)?;
    let uncommented = text.lines().filter_map(|line| line.split('#').next());
    let words = uncommented.flat_map(str::split_whitespace);
    if matches!(root.kind, Kind::Empty)
        && let Ok(word) = words.filter(|&word| word != "---").exactly_one()
        && let Some(span) = span_in(text, word)
    {
        let kind = Kind::Text(word.into());
        return Ok(Node { span, kind });
    }
    Ok(root)
}

/// A map with `value` under `key`.
fn under_key(value: &Node, key: Key) -> Node {
    let node = |kind| Node {
        span: value.span.clone(),
        kind,
    };
    let name = node(Kind::Text(key[0].into()));
    node(Kind::Map(vec![(name, value.clone())]))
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
    let mut typed: Vec<(&str, &Node)> = match &node.kind {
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
    // What is left of the blank form is no word.
    typed.retain(|&(text, _)| text != "…" || alphabet.contains(text));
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
    in_quotes(&alphabet.spell(word))
}

/// `text` as a scalar of YAML.
pub(super) fn in_quotes(text: &str) -> String {
    serde_json::Value::from(text).to_string()
}
