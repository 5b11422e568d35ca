//! Each phrase against a plain closure, on all short words.

mod counts;
mod doubts;
mod sentences;
mod shapes;

use crate::automata::{Alphabet, words};
use crate::base::{Notes, Result};
use crate::notation::Membership;
use crate::notation::setbuilder::{Matcher, SetBuilder, parse};
use crate::testing::budget;

const LONGEST: usize = 6;

/// Wordings of one condition, and what they mean.
type Case<'a> = (&'a [&'a str], fn(&str) -> bool);

/// A `text` without braces is the condition of a set whose word is w.
fn read(text: &str, letters: &str, notes: &mut Notes) -> Result<SetBuilder> {
    let set = if text.starts_with('{') {
        text.to_owned()
    } else {
        format!("{{ w | {text} }}")
    };
    parse(&set, &Alphabet::parse(letters), None, &budget(), notes)
}

fn assert_meanings(letters: &str, cases: &[Case<'_>]) {
    let mut faults = Vec::new();
    for (wordings, meaning) in cases {
        for text in *wordings {
            if let Err(fault) = check_meaning(text, letters, *meaning) {
                faults.push(format!("{text}: {fault}"));
            }
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

fn check_meaning(
    text: &str,
    letters: &str,
    meaning: fn(&str) -> bool,
) -> std::result::Result<(), String> {
    let builder = read(text, letters, &mut Notes::default()).map_err(|error| error.to_string())?;
    let mut matcher = Matcher::new(&builder);
    for word in words(letters.len(), LONGEST) {
        let spelled: String = word
            .iter()
            .map(|&symbol| builder.alphabet.name(symbol))
            .collect();
        let is_member = matcher
            .contains(&word, &budget())
            .map_err(|error| error.to_string())?;
        if is_member != meaning(&spelled) {
            return Err(format!("is {is_member} of `{spelled}`"));
        }
    }
    Ok(())
}

/// The occurrences of `needle`, overlapping ones too.
fn count(word: &str, needle: &str) -> usize {
    (0..word.len())
        .filter(|&at| word[at..].starts_with(needle))
        .count()
}
