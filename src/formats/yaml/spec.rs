//! The keys of a spec. Its *kind* is the one key that holds its language.

use super::fields::{Fields, Key, alphabet, name_of, normal};
use super::node::{Kind, Node};
use super::{automaton, named, objects, pairs, pattern, rule_list, traps, words};
use crate::base::{Error, Notes, Result};
use crate::formats::{Format, Options, Origin, embedded, expression, patterns};
use crate::notation::regex::Plus;
use crate::operand::Body;

/// A spec has exactly one of these.
const KINDS: [&str; 5] = ["transitions", "regex", "language", "grammar", "words"];
pub(super) const TRANSITIONS: Key = &[
    "transitions",
    "delta",
    "δ",
    "transition_function",
    "transition_table",
];
/// The spellings that the first format had. It ignored the others.
const FIRST_TRANSITIONS: Key = &["transitions", "delta", "δ"];
pub(super) const ALPHABET: Key = &["alphabet", "input_alphabet", "input_symbols", "sigma", "Σ"];
pub(super) const START: Key = &[
    "start",
    "initial",
    "initial_state",
    "initial_states",
    "start_state",
    "start_states",
    "starting_state",
    "q0",
];
pub(super) const ACCEPT: Key = &[
    "accept",
    "accepting",
    "final",
    "finals",
    "accept_states",
    "accepting_states",
    "final_states",
    "end_states",
    "F",
];
const KEYS: [Key; 15] = [
    TRANSITIONS,
    &["regex"],
    &["language"],
    &["grammar"],
    &["words"],
    ALPHABET,
    START,
    ACCEPT,
    &["states", "Q"],
    &["labels_are"],
    &["type"],
    &["plus"],
    &["let"],
    &["name"],
    &["description"],
];

/// Whether `text`, which stands before a colon at the start of a line, is a key of a spec. Those as
/// short as `Q` and `q0` do not count, since other formats have them there too.
pub(crate) fn is_key(text: &str) -> bool {
    let key = text.trim_matches(|c: char| "{\"'“”".contains(c) || c.is_whitespace());
    normal(key) == "pattern" || (normal(key).chars().count() > 2 && name_of(key, &KEYS).is_some())
}

/// Whether `key` is one of those that hold a language.
pub(super) fn is_kind(key: &str) -> bool {
    name_of(key, &KEYS).is_some_and(|name| KINDS.contains(&name))
}

pub(crate) fn plus(fields: &Fields<'_>) -> Result<Option<Plus>> {
    fields.choice("plus", &[("union", Plus::Union), ("repeat", Plus::Repeat)])
}

/// Reads the spec at `node` of the file `source`. Without an `origin` it can name no other file.
pub(crate) fn read_spec(
    node: &Node,
    source: &str,
    origin: Option<&Origin<'_>>,
    options: &Options,
    notes: &mut Notes,
) -> Result<Body> {
    let spec = simulator_machine(node).unwrap_or(node);
    if is_pattern(spec) {
        return pattern::read(spec, source, options, notes);
    }
    if let Some(rules) = rule_list::rules(spec) {
        return rule_list::read(rules, source, options, notes);
    }
    if let Some(machine) = objects::machine(spec).filter(|_| !has_expression(spec)) {
        return objects::read(spec, machine, options, notes);
    }
    let mut fields = Fields::read(spec, &keys_for(spec), "a spec", "regex: \"(a|b)*\"", notes)?;
    fields.ignore_remarks(&["let", "labels_are"], notes);
    let mut options = own_options(&fields, options, notes)?;
    let (kind, value) = only_kind(&fields, node)?;
    for (name, owner) in [("let", "language"), ("labels_are", "transitions")] {
        if kind != owner {
            fields.ignore_misplaced(name, owner, notes);
        }
    }
    if let Some(names) = fields.get("let") {
        named::bind(names, source, origin, &mut options, notes)?;
    }
    if kind == "transitions" {
        return read_automaton(&fields, value, &options, notes);
    }
    refuse_keys_of_automata(&fields, kind)?;
    if kind == "grammar"
        && let Some(rules) = rule_list::rules(value)
    {
        return rule_list::read(rules, source, &options, notes);
    }
    let format = match kind {
        "words" => return words::read(value, options.stated(), notes),
        "regex" => Format::Regex,
        "language" => Format::Set,
        _ => Format::Grammar,
    };
    let key_start = fields.key(kind).unwrap_or_default().start;
    let text = traps::intact(value, key_start, source, options.alphabet.as_ref(), notes)?;
    let locate = |offset| value.locate(source, offset);
    let options = Options {
        is_under_key: true,
        ..options
    };
    embedded(notes, locate, |notes| {
        expression(text, format, &options, notes)
    })
}

/// Beside a kind in its first spelling, `transition_table` and its like are unknown keys.
fn keys_for(spec: &Node) -> Vec<Key> {
    let first_spelling = |key| {
        if key == TRANSITIONS {
            FIRST_TRANSITIONS
        } else {
            key
        }
    };
    let first_keys = KEYS.map(first_spelling);
    let is_first_kind = |key: &Node| {
        let name = key.as_text().and_then(|key| name_of(key, &first_keys));
        name.is_some_and(|name| KINDS.contains(&name))
    };
    match &spec.kind {
        Kind::Map(entries) if entries.iter().any(|(key, _)| is_first_kind(key)) => {
            first_keys.into()
        }
        _ => KEYS.into(),
    }
}

/// Beside another kind, `pattern` is ignored as any unknown key is.
fn is_pattern(spec: &Node) -> bool {
    let Kind::Map(entries) = &spec.kind else {
        return false;
    };
    let mut keys = entries.iter().filter_map(|(key, _)| key.as_text());
    value_under(spec, "pattern").is_some() && !keys.any(is_kind)
}

/// Whether the language is given by another key than `transitions`.
fn has_expression(spec: &Node) -> bool {
    let mut others = KINDS.into_iter().filter(|&kind| kind != "transitions");
    others.any(|kind| value_under(spec, kind).is_some())
}

fn read_automaton(
    fields: &Fields<'_>,
    transitions: &Node,
    options: &Options,
    notes: &mut Notes,
) -> Result<Body> {
    let listed = pairs::as_list(transitions)?;
    let transitions = listed.as_ref().unwrap_or(transitions);
    let body = automaton::read(
        fields,
        transitions,
        options.stated(),
        &options.limits.budget(),
        notes,
    )?;
    match fields.choice("labels_are", &[("classes", true), ("symbols", false)])? {
        Some(true) => patterns::with_class_labels(body, options),
        Some(false) | None => Ok(body),
    }
}

/// The options, overruled by what the spec says itself.
fn own_options(fields: &Fields<'_>, given: &Options, notes: &mut Notes) -> Result<Options> {
    let mut options = given.clone();
    options.plus = plus(fields)?.or(given.plus);
    if let Some(stated) = alphabet(fields, notes)? {
        options.alphabet = Some(stated);
        options.is_lenient = false;
    }
    Ok(options)
}

/// The kind of the spec at `node`, and the value of that key.
fn only_kind<'a>(fields: &Fields<'a>, node: &Node) -> Result<(&'static str, &'a Node)> {
    let mut given = KINDS
        .into_iter()
        .filter_map(|kind| Some((kind, fields.get(kind)?)));
    let Some((kind, value)) = given.next() else {
        let help = "add one of the keys transitions, regex, pattern, language, grammar and words";
        let message = fields.with_unknown_keys("this spec describes no language");
        return Err(node.error(&message).help(help));
    };
    if let Some((second, _)) = given.next() {
        let span = fields.key(second).unwrap_or_default();
        let message = format!("this spec has both `{kind}` and `{second}`");
        return Err(Error::at(span, message).help("keep one; `nerode equiv` compares two files"));
    }
    Ok((kind, value))
}

fn refuse_keys_of_automata(fields: &Fields<'_>, kind: &str) -> Result<()> {
    for name in ["start", "accept", "states"] {
        if let Some(span) = fields.key(name) {
            let message = format!("this key belongs with `transitions`, not with `{kind}`");
            return Err(Error::at(span, message).help("remove it"));
        }
    }
    Ok(())
}

/// automatonsimulator.com keeps the machine under the key that its `type` names; the rest is for
/// display.
fn simulator_machine(root: &Node) -> Option<&Node> {
    let kind = value_under(root, "type")?.as_text()?.trim();
    if !kind.eq_ignore_ascii_case("dfa") && !kind.eq_ignore_ascii_case("nfa") {
        return None;
    }
    value_under(root, kind).filter(|machine| matches!(machine.kind, Kind::Map(_)))
}

/// The value of the first key of `map` that is `name`, in either case.
pub(super) fn value_under<'a>(map: &'a Node, name: &str) -> Option<&'a Node> {
    let Kind::Map(entries) = &map.kind else {
        return None;
    };
    let is_name = |key: &Node| {
        key.as_text()
            .is_some_and(|key| key.eq_ignore_ascii_case(name))
    };
    let (_, value) = entries.iter().find(|(key, _)| is_name(key))?;
    Some(value)
}
