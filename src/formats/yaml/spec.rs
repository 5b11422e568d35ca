//! The keys of a spec, and the kinds of spec that are not automata.

use itertools::Itertools;

use super::fields::{Key, normal};
use super::{Fields, Kind, Node, alphabet, automaton, traps};
use crate::automata::{Alphabet, Automaton, NfaBuilder, StateId};
use crate::base::text::quoted;
use crate::base::{Diagnostic, Error, Notes, Result};
use crate::formats::{Format, Options, embedded, expression};
use crate::notation::outside_alphabet;
use crate::notation::regex::Plus;
use crate::operand::{Body, Form};

/// A spec has exactly one of these.
const KINDS: [&str; 5] = ["transitions", "regex", "language", "grammar", "words"];
const KEYS: [Key; 13] = [
    &["transitions", "delta", "δ"],
    &["regex"],
    &["language"],
    &["grammar"],
    &["words"],
    &["alphabet", "input_alphabet", "input_symbols", "sigma", "Σ"],
    &[
        "start",
        "initial",
        "initial_state",
        "initial_states",
        "start_state",
        "start_states",
        "q0",
    ],
    &[
        "accept",
        "accepting",
        "final",
        "finals",
        "accept_states",
        "accepting_states",
        "final_states",
        "end_states",
        "F",
    ],
    &["states", "Q"],
    &["type"],
    &["plus"],
    &["name"],
    &["description"],
];

/// Whether `text`, which stands before a colon at the start of a line, is a key of a spec.
pub(in crate::formats) fn is_key(text: &str) -> bool {
    let key = normal(text.trim_matches(|c: char| "{\"'“”".contains(c) || c.is_whitespace()));
    key.chars().count() > 2
        && KEYS
            .iter()
            .copied()
            .flatten()
            .any(|known| normal(known) == key)
}

/// Whether `key` is one of those that hold a language.
pub(super) fn is_kind(key: &str) -> bool {
    KEYS[..KINDS.len()]
        .iter()
        .copied()
        .flatten()
        .any(|known| normal(known) == normal(key))
}

pub(crate) fn plus(fields: &Fields<'_>) -> Result<Option<Plus>> {
    fields.choice("plus", &[("union", Plus::Union), ("repeat", Plus::Repeat)])
}

/// Reads the spec at `node` of the file `source`.
pub(crate) fn read_spec(
    node: &Node,
    source: &str,
    options: &Options,
    notes: &mut Notes,
) -> Result<Body> {
    let fields = Fields::read(
        simulator_machine(node).unwrap_or(node),
        &KEYS,
        "a spec",
        "regex: \"(a|b)*\"",
        notes,
    )?;
    let mut options = Options {
        plus: plus(&fields)?.or(options.plus),
        ..options.clone()
    };
    if let Some(stated) = alphabet(&fields, notes)? {
        (options.alphabet, options.is_lenient) = (Some(stated), false);
    }
    let (kind, value) = match KINDS
        .iter()
        .filter_map(|&kind| Some((kind, fields.get(kind)?)))
        .collect_vec()[..]
    {
        [only] => only,
        [] => {
            return Err(
                Error::at(node.span.clone(), "this spec describes no language")
                    .help("add one of the keys transitions, regex, language, grammar and words"),
            );
        }
        [(first, _), (second, _), ..] => {
            return Err(Error::at(
                fields.key(second).unwrap_or_default(),
                format!("this spec has both `{first}` and `{second}`"),
            )
            .help("keep one; `nerode equiv` compares two files"));
        }
    };
    if kind == "transitions" {
        return automaton::read(&fields, value, options.stated(), notes);
    }
    if let Some(span) = ["start", "accept", "states"]
        .into_iter()
        .find_map(|key| fields.key(key))
    {
        return Err(Error::at(
            span,
            format!("this key belongs with `transitions`, not with `{kind}`"),
        )
        .help("remove it"));
    }
    let format = match kind {
        "words" => return words(value, options.stated(), notes),
        "regex" => Format::Regex,
        "language" => Format::Set,
        _ => Format::Grammar,
    };
    let text = intact(
        value,
        fields.key(kind).unwrap_or_default().start,
        source,
        options.alphabet.as_ref(),
        notes,
    )?;
    embedded(
        notes,
        |offset| value.locate(source, offset),
        |notes| expression(text, format, &options, notes),
    )
}

/// automatonsimulator.com keeps the machine under the key that its `type` names; the rest is for display.
fn simulator_machine(root: &Node) -> Option<&Node> {
    let Kind::Map(entries) = &root.kind else {
        return None;
    };
    let get = |name: &str| {
        entries
            .iter()
            .find(|(key, _)| key.text("").is_ok_and(|key| key.eq_ignore_ascii_case(name)))
            .map(|entry| &entry.1)
    };
    let typed = get("type")?.text("").ok()?.trim();
    let kind = ["dfa", "nfa"]
        .into_iter()
        .find(|kind| typed.eq_ignore_ascii_case(kind))?;
    get(kind).filter(|machine| matches!(machine.kind, Kind::Map(_)))
}

/// The expression whose key is at `key`, unless YAML has taken a part of it for its own.
pub(super) fn intact<'a>(
    value: &'a Node,
    key: usize,
    source: &str,
    alphabet: Option<&Alphabet>,
    notes: &mut Notes,
) -> Result<&'a str> {
    let line = source[key..].lines().next().unwrap_or_default();
    let typed = line
        .split_once(':')
        .map_or("", |(_, typed)| typed.trim_start());
    let advice = traps::quote_advice(line)
        .unwrap_or_else(|| "put it in quotes, or on lines of its own after a |".to_owned());
    let fault = |message: &str| {
        Diagnostic::at(key + line.len() - typed.len()..key + line.len(), message)
            .quoting_help(&advice, "quote it")
    };
    let Kind::Text(text) = &value.kind else {
        return Err(match value.kind {
            Kind::Empty if !typed.starts_with(['#', '&', '!']) => {
                Error::at(key..key + line.len(), "nothing follows this key").help("for the empty word write ε")
            }
            _ => {
                fault("without quotes, YAML reads this as a list, a map or a comment, and not as an expression").into()
            }
        });
    };
    if typed.starts_with(['&', '!']) {
        return Err(fault(
            "without quotes, YAML takes the start of this for an anchor or a tag, and drops it",
        )
        .into());
    }
    let after = source[value.span.end..].lines().next().unwrap_or_default();
    if after.trim_start().starts_with('#') && !typed.starts_with(['"', '\'', '|', '>']) {
        let cut = fault(&format!(
            "YAML takes all from ` #` on for a comment, so only {} is read",
            quoted(text)
        ));
        // Where # is known to be no symbol, it is a comment indeed.
        match alphabet.map(|alphabet| alphabet.contains("#")) {
            Some(true) => return Err(cut.into()),
            Some(false) => {}
            None => notes.warn(cut),
        }
    }
    Ok(text)
}

/// A finite language, as a tree of its words' prefixes.
fn words(list: &Node, stated: Option<&Alphabet>, notes: &mut Notes) -> Result<Body> {
    let items = list.items();
    let texts = items
        .iter()
        .map(|item| item.text("a word"))
        .collect::<Result<Vec<_>>>()?;
    if matches!(&list.kind, Kind::Text(text) if text.contains([',', ' ']))
        && !stated.is_some_and(Alphabet::is_spaced)
    {
        return Err(
            Error::at(list.span.clone(), "a list of words needs its brackets")
                .help("write it as words: [ab, aa]"),
        );
    }
    let spaced = items
        .iter()
        .zip(&texts)
        .find(|(_, text)| stated.is_none() && text.trim().contains(' '));
    let splitter = match spaced {
        Some((item, _)) => {
            let warning = Diagnostic::at(
                item.span.clone(),
                "a word has a space, so all words are read as symbols with spaces between",
            );
            notes.warn(warning.help("state the alphabet to settle it; between words, put commas"));
            texts
                .iter()
                .flat_map(|text| text.split_whitespace())
                .filter(|symbol| !crate::base::text::spells_empty_word(symbol))
                .collect()
        }
        None => stated.cloned().unwrap_or_default(),
    };
    let alphabet = stated.cloned().unwrap_or_else(|| {
        texts
            .iter()
            .flat_map(|text| splitter.split(text))
            .unique()
            .collect()
    });
    let (mut builder, mut children) = (
        NfaBuilder::with_states(1),
        hashbrown::HashMap::<_, StateId>::new(),
    );
    builder.start(0);
    for (item, text) in items.iter().zip(texts) {
        let mut state = 0;
        for name in splitter.split(text) {
            let Some(symbol) = alphabet.find(&name) else {
                notes.error(outside_alphabet(item.span.clone(), &name, &alphabet));
                break;
            };
            state = *children.entry((state, symbol)).or_insert_with(|| {
                let child = builder.add_state();
                builder.add_move(state, symbol, child);
                child
            });
        }
        builder.accept(state);
    }
    Ok(Body::Automaton(
        Automaton::unnamed(alphabet.clone(), builder.build(alphabet.len())),
        Form::Words,
    ))
}
