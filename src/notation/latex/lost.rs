//! What copying from a PDF loses: aⁿ becomes `an`, |w|ₐ becomes `|w|a`, and ≠ becomes `6=`.
//!
//! What was lost cannot be guessed, so it is refused with help that says what happened.

use crate::automata::Alphabet;
use crate::base::text::quoted;
use crate::base::{Diagnostic, Error, Notes, Result, Span};

/// The letters that books use for numbers.
const NUMBER_NAMES: &str = "ijklmnpq";
/// The letters that books use for words.
const WORD_NAMES: &str = "uvwxyz";
/// The words of a condition that is about numbers alone.
const CONNECTIVES: [&str; 6] = ["and", "or", "not", "if", "then", "implies"];
const LOST_EXPONENT: &str = "copying loses what is raised; type each ^, as in a^n or w^R";
const LOST_SUBSCRIPT: &str = "copying loses what is lowered; type the _, as in |w|_a or n_a(w)";

/// `parsed`, which was read from `text`, or the error that says what `text` has lost.
pub(super) fn check<T>(
    text: &str,
    alphabet: &Alphabet,
    parsed: Result<T>,
    notes: &mut Notes,
) -> Result<T> {
    let is_at_fault = parsed.as_ref().is_err_and(|error| !error.is_undecided());
    for (offset, _) in text.match_indices('{') {
        let Some(dropped) = dropped_exponent(text, offset + 1, alphabet) else {
            continue;
        };
        let name = quoted(&text[dropped.span.clone()]);
        // `{ ai bj | i = j }` parses, with i and j as words.
        if is_at_fault || (dropped.has_numbers_alone && dropped.clings) {
            let message = format!("{name} looks like an exponent that has lost its place");
            return Err(Error::at(dropped.span, message).help(LOST_EXPONENT));
        }
        if dropped.has_numbers_alone {
            let message = format!("{name} is read as a word, not as an exponent");
            notes.warn(Diagnostic::at(dropped.span, message).help(LOST_EXPONENT));
        }
    }
    parsed.map_err(|error| {
        let start = error.first().span.as_ref().map(|span| span.start);
        let halves = start.and_then(|start| text.split_at_checked(start));
        match halves.and_then(|(before, rest)| help_between(before, rest, alphabet)) {
            Some(help) => error.help(help),
            None => error,
        }
    })
}

struct DroppedExponent {
    span: Span,
    /// Whether no space parts it from its base.
    clings: bool,
    /// Whether the condition has nothing but numbers, their names and signs between them.
    has_numbers_alone: bool,
}

/// The name of a number that follows a letter, in the pattern that begins at `start`.
fn dropped_exponent(text: &str, start: usize, alphabet: &Alphabet) -> Option<DroppedExponent> {
    let is_letter = |c: char| alphabet.find_char(c).is_some();
    let is_number = |c: char| NUMBER_NAMES.contains(c) && !is_letter(c);
    let (pattern, after) = text[start..].split_once(['|', ':'])?;
    let condition = after.split('}').next()?;
    let is_in_pattern = |c: char| {
        let is_name = is_number(c) || WORD_NAMES.contains(c);
        is_name || is_letter(c) || c.is_ascii_digit() || " ()+-".contains(c)
    };
    if !pattern.chars().all(is_in_pattern) || pattern.contains(" in ") || alphabet.is_spaced() {
        return None;
    }
    // An exponent has a base, which the word p of `p#q` has not.
    let has_base = |offset: usize| {
        let is_in_exponent = |c: char| (c.is_ascii_digit() || " +-".contains(c)) && !is_letter(c);
        let base = pattern[..offset].trim_end_matches(|c| is_in_exponent(c) || is_number(c));
        base.ends_with(|c: char| is_letter(c) || c == ')')
    };
    let mut names = pattern.char_indices().filter(|&(_, c)| is_number(c));
    if !names.clone().all(|(offset, _)| has_base(offset)) {
        return None;
    }
    let (offset, name) =
        names.find(|&(_, c)| condition.contains(c) && !is_used_as_word(c, condition))?;
    let mut words = condition.split(|c: char| !c.is_alphabetic());
    let has_numbers_alone = !condition.contains(['|', '\'', '∈', '∉', '^'])
        && words.all(|word| word.chars().all(is_number) || CONNECTIVES.contains(&word));
    Some(DroppedExponent {
        span: start + offset..start + offset + name.len_utf8(),
        clings: !pattern[..offset].ends_with(' '),
        has_numbers_alone,
    })
}

fn is_used_as_word(name: char, condition: &str) -> bool {
    let packed = condition.replace(' ', "").replace('∈', "in");
    let uses = [
        "|#|",
        "#inΣ",
        "#in{",
        "#in/",
        "#contains",
        "#starts",
        "#ends",
    ];
    let mut uses = uses.iter().map(|used| used.replace('#', &name.to_string()));
    uses.any(|used| packed.contains(&used))
}

/// The help for an error that stands between `before` and `rest`, if something was lost there.
fn help_between(before: &str, rest: &str, alphabet: &Alphabet) -> Option<&'static str> {
    let is_letter = |c: char| alphabet.find_char(c).is_some();
    let follows_length = before.strip_suffix('|').is_some_and(|inside| {
        let outside = inside.trim_end_matches(char::is_alphabetic);
        outside.len() < inside.len() && outside.ends_with('|')
    });
    let is_count = rest
        .strip_prefix(['n', 'N'])
        .and_then(|rest| rest.strip_prefix(is_letter))
        .is_some_and(|rest| rest.starts_with('('));
    let after_sign = rest.strip_prefix(['E', '€', 'Є', 'є']);
    if is_count || (follows_length && rest.starts_with(is_letter)) {
        Some(LOST_SUBSCRIPT)
    } else if rest.starts_with('R') && before.ends_with(|c| WORD_NAMES.contains(c)) {
        Some(LOST_EXPONENT)
    } else if rest.starts_with("6=") {
        Some("copying turns ≠ into 6=; write !=")
    } else if before.ends_with(' ') && after_sign.is_some_and(|after| after.starts_with(' ')) {
        Some("if this stands for ∈, write in")
    } else if before.ends_with(' ') && rest.starts_with("U ") {
        Some("if this stands for ∪, write union")
    } else {
        None
    }
}
