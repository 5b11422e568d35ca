//! The alphabet of a set-builder that states none.
//!
//! Parsing needs the alphabet to tell letters from variables, so this looks at the characters alone.
//! It takes the letters that are *listed*, as in `{a,b}*`, and those of the patterns that can hardly
//! be variables. Where the language would depend on letters that the text does not show, it takes
//! nothing.

use std::collections::BTreeSet;

use super::cursor::Cursor;
use crate::automata::Alphabet;

/// The letters that books use as symbols, and not as variables for words.
const USUAL_LETTERS: std::ops::RangeInclusive<char> = 'a'..='d';
/// English that is as short as a pattern of variables.
const SHORT_WORDS: [&str; 7] = ["in", "is", "or", "of", "if", "by", "an"];
/// What ends a pattern.
const PATTERN_ENDS: [&str; 5] = ["|", ":", " in ", " where ", " with "];

#[derive(Default)]
struct Findings {
    listed: BTreeSet<char>,
    in_patterns: BTreeSet<char>,
    /// Whether something ranges over the whole alphabet: Σ, or a variable that is given no set.
    is_open: bool,
    /// Whether a pattern has a sign that may or may not be a letter.
    has_doubt: bool,
}

/// Whether the text lists all its letters, as `{ w in {0,1}* | … }` does, so that none is a guess.
pub(super) fn is_stated(plain: &str) -> bool {
    findings(plain).is_some_and(|found| {
        !found.is_open && !found.listed.is_empty() && found.in_patterns.is_subset(&found.listed)
    })
}

fn findings(plain: &str) -> Option<Findings> {
    let text: String = Cursor::new(plain, &Alphabet::default())
        .rest()
        .iter()
        .collect();
    let mut findings = Findings {
        is_open: has_open_sign(&text),
        ..Findings::default()
    };
    for (offset, bracket) in text.match_indices(['{', '(']) {
        let before = text[..offset].trim_end();
        let (inside, after) = split_at_partner(&text[offset..])?;
        if before.ends_with(['^', '_', '#']) {
            continue;
        }
        let follows_in = before.ends_with(" in");
        let is_repeated = after.trim_start().starts_with(['*', '^', '+']);
        let letters = listed_letters(inside).filter(|_| is_repeated);
        match letters {
            Some(letters) if bracket == "{" || follows_in => findings.listed.extend(letters),
            _ if bracket == "{" && is_outside_sets(before) => findings.look_at_set(inside),
            _ => {}
        }
    }
    Some(findings)
}

pub(super) fn alphabet(plain: &str) -> Option<Alphabet> {
    let Findings {
        listed,
        in_patterns,
        is_open,
        has_doubt,
    } = findings(plain)?;
    let is_all_listed = !listed.is_empty() && in_patterns.is_subset(&listed);
    let letters = &listed | &in_patterns;
    if letters.is_empty() || has_doubt || (is_open && !is_all_listed) {
        return None;
    }
    Some(letters.into_iter().map(String::from).collect())
}

/// Whether `text` has Σ, a complement, or a regex that may have either.
fn has_open_sign(text: &str) -> bool {
    text.contains(['Σ', '~']) || (text.contains('/') && text.contains(['.', '[']))
}

fn is_outside_sets(before: &str) -> bool {
    before.matches('{').count() == before.matches('}').count()
}

/// What is inside the bracket that `text` starts with, and what is after its partner.
fn split_at_partner(text: &str) -> Option<(&str, &str)> {
    let (opener, closer) = if text.starts_with('{') {
        ('{', '}')
    } else {
        ('(', ')')
    };
    let mut open = 0_usize;
    for (offset, c) in text.char_indices() {
        if c == opener {
            open += 1;
        } else if c == closer {
            open = open.checked_sub(1)?;
            if open == 0 {
                return Some((text.get(1..offset)?, &text[offset + 1..]));
            }
        }
    }
    None
}

/// The letters of `a, b` or `a + b`.
fn listed_letters(inside: &str) -> Option<Vec<char>> {
    let members = inside.split([',', '+', '|']);
    let letters = members.map(|member| member.trim().trim_matches('\'').parse().ok());
    let letters: Vec<char> = letters.collect::<Option<_>>()?;
    Some(letters.into_iter().filter(|&c| c != 'ε').collect())
}

impl Findings {
    /// Looks at the pattern of the set whose text is `inside`.
    fn look_at_set(&mut self, inside: &str) {
        let end = pattern_end(inside);
        let (mut pattern, condition) = inside.split_at(end);
        let mut is_in_raised_bracket = false;
        while let Some(c) = pattern.chars().next() {
            let mut after = &pattern[c.len_utf8()..];
            match c {
                '^' | '_' => after = after_script(after),
                '(' => {
                    let after_bracket = split_at_partner(pattern).map(|(_, after)| after);
                    is_in_raised_bracket |= after_bracket.is_some_and(is_raised);
                }
                ')' => is_in_raised_bracket = false,
                '0'..='9' | '#' | '$' | '@' => self.in_patterns.extend([c]),
                'ε' => {}
                _ if c.is_alphabetic() => {
                    let is_repeated = is_in_raised_bracket || is_raised(after);
                    if after.starts_with(['_', '′']) || is_mentioned(c, condition) {
                        self.is_open |= !has_set(c, condition);
                    } else if is_repeated || USUAL_LETTERS.contains(&c) {
                        self.in_patterns.insert(c);
                    } else {
                        self.is_open |= !condition.starts_with(" in ");
                    }
                }
                _ => self.has_doubt |= !c.is_whitespace() && !"*,'′".contains(c),
            }
            pattern = after;
        }
    }
}

/// Where the pattern of a set ends. A bar in an exponent does not end it.
fn pattern_end(inside: &str) -> usize {
    let mut rest = inside;
    while let Some(c) = rest.chars().next() {
        if PATTERN_ENDS.iter().any(|end| rest.starts_with(end)) {
            break;
        }
        rest = &rest[c.len_utf8()..];
        if c == '^' {
            rest = after_script(rest);
        }
    }
    inside.len() - rest.len()
}

/// The text after the exponent or the subscript that `text` starts with.
fn after_script(text: &str) -> &str {
    let text = text.trim_start();
    let mut chars = text.chars();
    match chars.next() {
        Some('{' | '(') => split_at_partner(text).map_or("", |(_, after)| after),
        Some('|') => chars
            .as_str()
            .split_once('|')
            .map_or("", |(_, after)| after),
        Some('0'..='9') => text.trim_start_matches(|c: char| c.is_ascii_digit()),
        _ => chars.as_str(),
    }
}

/// Whether `after` starts with an exponent that has a number variable.
fn is_raised(after: &str) -> bool {
    let Some(script) = after.trim_start().strip_prefix('^') else {
        return false;
    };
    let exponent = &script[..script.len() - after_script(script).len()];
    exponent.contains(|c: char| c.is_alphabetic() && c != 'R')
}

/// Whether `condition` treats `name` as a word. A usual letter is one only if it is given a set.
fn is_mentioned(name: char, condition: &str) -> bool {
    if USUAL_LETTERS.contains(&name) {
        return has_set(name, condition);
    }
    let mut words = condition.split(|c: char| !c.is_alphabetic());
    words.any(|word| {
        word.chars().count() <= 2 && word.contains(name) && !SHORT_WORDS.contains(&word)
    })
}

/// Whether `condition` has `name in …`, or `name` in a list before `in`.
fn has_set(name: char, condition: &str) -> bool {
    if condition.starts_with(" in ") && !USUAL_LETTERS.contains(&name) {
        return true;
    }
    condition.match_indices(" in ").any(|(offset, _)| {
        let is_in_list = |c: char| c.is_alphanumeric() || " ,_′".contains(c);
        let list = condition[..offset].rsplit(|c| !is_in_list(c)).next();
        let mut names = list.unwrap_or_default().split([' ', ',']);
        names.any(|listed| listed.split(['_', '′']).next() == Some(&name.to_string()))
    })
}
