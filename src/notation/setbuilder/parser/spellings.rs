//! English that is just another spelling of a keyword or a sign, such as `does not contain`.
//!
//! The cursor respells it, so the rules see one form. A word that the alphabet can spell is left
//! alone, as it may be letters.

use crate::automata::Alphabet;

/// Phrases, and the plain form of each. Longer phrases come before those that they start with.
const PHRASES: &[(&[&str], &str)] = &[
    (&["such that", "so that", "s.t.", "s. t."], ":"),
    (&["if and only if"], "iff"),
    (&["but"], "and"),
    (&["modulo"], "mod"),
    (&["does not divide"], "not divides"),
    (&["does not equal", "is not equal to"], "!="),
    (&["does not", "doesn′t", "do not", "don′t"], "not"),
    (
        &["contains the subsequence", "contain the subsequence"],
        "contains subsequence",
    ),
    (
        &["contains the substring", "contain the substring"],
        "contains",
    ),
    (
        &["contains substring", "contain substring", "contain"],
        "contains",
    ),
    (&["as a substring"], ""),
    (&["begins with", "begin with", "start with"], "starts with"),
    (&["ends in", "end in", "end with"], "ends with"),
    (&["is not in"], "not in"),
    (&["is in", "are in"], "in"),
    (&["is equal to", "equals"], "="),
    (&["is greater than or equal to", "is at least"], ">="),
    (&["is less than or equal to", "is at most"], "<="),
    (&["is greater than"], ">"),
    (&["is less than"], "<"),
];
/// The words that may also be written with capitals.
const WORDS: &str = "and or not implies iff if then either in is are where with for some every \
    there exists all forall mod divides union contains starts ends of even odd prime gcd lcm min max";
/// The words that end a pattern or a number where they stand apart and are not letters.
const LINKING_WORDS: [&str; 8] = ["is", "are", "where", "with", "for", "iff", "then", "if"];

/// English at the start of a text.
pub(super) struct Respelled {
    /// How many bytes it has.
    pub length: usize,
    pub plain: &'static str,
}

/// The phrase, or the word with capitals, that `rest` starts with after the text `before`.
pub(super) fn english(before: &str, rest: &str, alphabet: &Alphabet) -> Option<Respelled> {
    if before.ends_with(|c: char| c.is_alphabetic() || matches!(c, '^' | '_' | '#')) {
        return None;
    }
    for (phrases, plain) in PHRASES {
        for phrase in *phrases {
            if let Some(length) = phrase_length(phrase, rest)
                && !is_spelled(&rest[..length], alphabet)
            {
                return Some(Respelled { length, plain });
            }
        }
    }
    let plain = WORDS
        .split(' ')
        .find(|word| phrase_length(word, rest).is_some())?;
    let length = plain.len();
    let typed = &rest[..length];
    (typed != plain && !is_spelled(typed, alphabet)).then_some(Respelled { length, plain })
}

/// The linking words that cannot be letters of `alphabet`.
pub(super) fn linking_words(alphabet: &Alphabet) -> Vec<&'static str> {
    let words = LINKING_WORDS.into_iter();
    words.filter(|word| !is_spelled(word, alphabet)).collect()
}

/// The length of `phrase` at the start of `text`, with any capitals and any spaces between words.
fn phrase_length(phrase: &str, text: &str) -> Option<usize> {
    let mut rest = text;
    for (index, word) in phrase.split(' ').enumerate() {
        if index > 0 {
            rest = rest.trim_start();
        }
        let (typed, after) = rest.split_at_checked(word.len())?;
        let runs_on = !word.ends_with('.') && after.starts_with(|c: char| c.is_ascii_alphabetic());
        if !typed.eq_ignore_ascii_case(word) || runs_on {
            return None;
        }
        rest = after;
    }
    Some(text.len() - rest.len())
}

/// Whether `text` could be letters of `alphabet`. A `contains` before them does not count.
pub(super) fn is_spelled(text: &str, alphabet: &Alphabet) -> bool {
    let is_letters = |word: &str| {
        alphabet.contains(word) || word.chars().all(|c| alphabet.find_char(c).is_some())
    };
    let mut words = text.split_whitespace();
    words.all(|word| is_letters(word) || word == "contains")
}

/// `text` without the `L =` before it and the full stop after it. What is left keeps its offsets.
pub(super) fn without_sentence(text: &str) -> String {
    let mut text = text;
    if let Some(before) = text.trim_end().strip_suffix(['.', ',', ';'])
        && before.contains('}')
    {
        text = before;
    }
    match text.split_once('=') {
        Some((title, rest)) if is_title(title) => " ".repeat(title.len() + 1) + rest,
        _ => text.to_owned(),
    }
}

/// Whether `text` names a language, as `L`, `L_1`, `L_{ab} :` and `L(G)` do.
fn is_title(text: &str) -> bool {
    let title = text.trim().trim_end_matches(':');
    let name = match title.split_once("_{") {
        Some((name, subscript)) if subscript.trim_end().ends_with('}') => name,
        _ => title,
    };
    name.starts_with(char::is_alphabetic)
        && name
            .chars()
            .all(|c| c.is_alphanumeric() || "_′() ".contains(c))
}
