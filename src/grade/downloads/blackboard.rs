//! Blackboard: `<title>_<user name>_attempt_<YYYY-MM-DD-HH-MM-SS>_<file>`. Each attempt also has a
//! *receipt*, whose name ends in `.txt` just after the time.

use std::collections::HashMap;

use itertools::Itertools;

use super::{Content, Item, Label, some_of};
use crate::base::text::{is_number, nfc};
use crate::base::{Diagnostic, Files};

/// The word is in the course's language.
const ATTEMPT: [&str; 6] = [
    "_attempt_",
    "_Versuch_",
    "_intento_",
    "_poging_",
    "_tentativa_",
    "_tentative_",
];
const TIME_SHAPE: &str = "YYYY-MM-DD-HH-MM-SS";

pub(super) struct Name<'a> {
    pub title_and_user: &'a str,
    time: u64,
    /// `None` for a receipt.
    own_name: Option<&'a str>,
}

pub(super) fn parse(text: &str) -> Option<Name<'_>> {
    let places = ATTEMPT.iter().flat_map(|word| text.match_indices(word));
    let names = places.filter_map(|(at, word)| parse_around(&text[..at], &text[at + word.len()..]));
    names.min_by_key(|name| name.title_and_user.len())
}

fn parse_around<'a>(title_and_user: &'a str, after: &'a str) -> Option<Name<'a>> {
    let (time, rest) = after.split_at_checked(TIME_SHAPE.len())?;
    let lengths = |text: &str| text.split('-').map(str::len).collect_vec();
    if lengths(time) != lengths(TIME_SHAPE) || !time.split('-').all(is_number) {
        return None;
    }
    let own_name = match rest {
        ".txt" => None,
        "" => Some(""),
        _ => Some(rest.strip_prefix('_')?),
    };
    Some(Name {
        title_and_user,
        time: time.replace('-', "").parse().ok()?,
        own_name,
    })
}

/// Who a receipt's first line names, as in `Name: Full Name (user name)`.
struct Person {
    full_name: String,
    user: String,
}

fn person_in(receipt: &[u8], title_and_user: &str) -> Option<Person> {
    let first_line = receipt.split(|&byte| byte == b'\n').next()?;
    let line = nfc(str::from_utf8(first_line).ok()?);
    let (_, who) = line.split_once(':')?;
    let (full_name, user) = who.trim().strip_suffix(')')?.rsplit_once('(')?;
    let is_of_label = title_and_user.ends_with(&format!("_{user}"));
    (is_of_label && !full_name.trim().is_empty()).then(|| Person {
        full_name: full_name.trim().to_owned(),
        user: user.to_owned(),
    })
}

/// The longest text up to a `_` that all `heads` begin with.
fn shared_title<'a>(heads: &[&'a str]) -> Option<&'a str> {
    let first = heads.first()?;
    let mut titles = first.rmatch_indices('_').map(|(at, _)| &first[..=at]);
    titles.find(|title| heads.iter().all(|head| head.starts_with(title)))
}

pub(super) fn labels<'a>(
    files: &dyn Files,
    items: &[Item<'a>],
    warnings: &mut Vec<Diagnostic>,
) -> Vec<(&'a str, Label)> {
    let names = items.iter().filter_map(|it| Some((it, parse(it.name)?)));
    let names = names.collect_vec();
    let mut people = HashMap::new();
    for (item, name) in &names {
        if let (Some(receipt), None) = (item.file, name.own_name)
            && let Some(person) = person_in(&receipt.head(files), name.title_and_user)
        {
            people.insert(name.title_and_user, person);
        }
    }

    // Both the title and a user name may hold `_`. A receipt shows where they part.
    let heads = names.iter().map(|(_, name)| name.title_and_user);
    let heads = heads.unique().collect_vec();
    let stated_title = heads
        .iter()
        .find_map(|head| head.strip_suffix(&people.get(head)?.user));
    let title = stated_title.or_else(|| shared_title(&heads));
    let under_title = |head: &'a str| head.strip_prefix(title?);
    let user_of = |head: &'a str| match people.get(head) {
        Some(person) => person.user.as_str(),
        None => under_title(head).unwrap_or(head),
    };

    // Without one, any part after the first that all names share may begin the user names.
    let has_one_part = title.is_some_and(|title| title.matches('_').count() == 1);
    let has_plain_user = heads.iter().any(|head| !user_of(head).contains('_'));
    let is_title_sure = stated_title.is_some() || (has_one_part && has_plain_user);
    let is_guess = |head: &&'a str| {
        !people.contains_key(head) && (!is_title_sure || under_title(head).is_none())
    };
    let guesses = heads
        .iter()
        .copied()
        .filter(is_guess)
        .map(user_of)
        .collect_vec();
    if !guesses.is_empty() {
        let message = format!(
            "Blackboard's names do not show where the title ends, so the user names are taken to be {}",
            some_of(&guesses)
        );
        let help = "grade one assignment's download, with the .txt file of each attempt";
        warnings.push(Diagnostic::new(message).help(help));
    }

    let mut labels = Vec::new();
    for (item, name) in &names {
        let user = user_of(name.title_and_user);
        let person = people.get(name.title_and_user);
        let student = person.map_or(user, |person| &person.full_name);
        let label = Label {
            content: name.own_name.map_or(Content::Receipt, |_| Content::Upload),
            hand_in: name.time,
            ..Label::new(student, Some(user), name.own_name.unwrap_or_default())
        };
        labels.push((item.name, label));
    }
    labels
}
