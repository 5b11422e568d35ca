//! A sentence where a regex is expected. Spaces mean nothing in a regex, so `w ends with ab` would
//! be one long word, and would get a verdict that looks real.

use itertools::Itertools;

use crate::automata::Alphabet;
use crate::base::{Diagnostic, Error, Notes, Result};

/// Words with which a sheet describes a language.
const TELLING_WORDS: [&str; 27] = [
    "contain",
    "contains",
    "containing",
    "starts",
    "starting",
    "begins",
    "beginning",
    "ends",
    "ending",
    "with",
    "without",
    "that",
    "whose",
    "has",
    "have",
    "strings",
    "words",
    "substring",
    "length",
    "number",
    "even",
    "odd",
    "divisible",
    "least",
    "most",
    "exactly",
    "palindromes",
];
/// What may stand before the verb, and adds nothing to the condition.
const SUBJECT_WORDS: [&str; 12] = [
    "w", "all", "the", "set", "language", "of", "binary", "strings", "words", "that", "which",
    "every",
];

const MESSAGE: &str = "this looks like English, and not like a regex";
const GENERAL_HELP: &str = "say it as a set-builder, as in { w | w contains 010 }";

/// What came of reading `text` as a regex, unless it is a sentence. If it `is_declared` to be a
/// regex, a sentence gets only a warning.
pub(crate) fn refusing<T>(
    text: &str,
    stated: Option<&Alphabet>,
    is_declared: bool,
    read: Result<T>,
    notes: &mut Notes,
) -> Result<T> {
    if !is_english(text, stated) {
        return read;
    }
    let doubt = with_help(Diagnostic::at(0..text.trim_end().len(), MESSAGE), text);
    // With operators, or over letters that someone has stated, the words may be meant as words.
    let may_be_meant = stated.is_some() || text.contains(['*', '|', '+', '∪', '?']);
    match read {
        Ok(regex) if is_declared || may_be_meant => {
            notes.warn(doubt);
            Ok(regex)
        }
        _ => Err(Error::from(doubt)),
    }
}

pub(crate) fn is_english(text: &str, stated: Option<&Alphabet>) -> bool {
    let is_symbol = |word: &str| stated.is_some_and(|alphabet| alphabet.contains(word));
    let is_telling = |word: &str| {
        let is_it = |telling: &&str| telling.eq_ignore_ascii_case(word);
        TELLING_WORDS.iter().any(is_it) && !is_symbol(word)
    };
    // Braces make it a set-builder or LaTeX already, unless they hold the alphabet.
    let is_set = text.contains('\\') || (text.contains('{') && text.contains('|'));
    !is_set && text.trim().contains(' ') && text.split_whitespace().any(is_telling)
}

/// `fault`, with help that shows the sentence `text` as a set-builder.
pub(crate) fn with_help(fault: Diagnostic, text: &str) -> Diagnostic {
    match as_set_builder(text) {
        Some(set) => fault.quoting_help(&format!("say it as a set-builder: {set}"), GENERAL_HELP),
        None => fault.help(GENERAL_HELP),
    }
}

/// The set-builder for a sentence such as `all strings that contain 010`.
pub(crate) fn as_set_builder(text: &str) -> Option<String> {
    let words = text.trim().trim_end_matches('.').split_whitespace();
    let is_subject = |word: &&str| SUBJECT_WORDS.contains(&word.to_lowercase().as_str());
    let mut predicate = words.skip_while(is_subject);
    let verb = match predicate.next()? {
        "contain" | "contains" | "containing" => "contains",
        "start" | "starts" | "starting" | "begin" | "begins" | "beginning" => "starts",
        "end" | "ends" | "ending" => "ends",
        "have" | "has" => "has",
        _ => return None,
    };
    Some(format!("{{ w | w {verb} {} }}", predicate.join(" ")))
}
