//! Canvas: `<name>[_LATE]_<user id>_<attachment id>_<file>`, or `<name>[_LATE]_<user id>_text.html`
//! for a typed answer. An anonymous student's name is `anon`, and their id may hold letters.
//!
//! A group's name may end in a number and a file's may begin with one, so `team_1_101_900_q1.jff`
//! has two *readings*. The first holds unless the download shows signs against it.

use std::collections::{BTreeMap, HashMap, HashSet};

use itertools::Itertools;

use super::{Content, Label, some_of};
use crate::base::Diagnostic;
use crate::base::text::is_number;

const LATE: &str = "LATE";
const TYPED_PAGE: &str = "text.html";
const LINK_PAGE: &str = "link.html";
/// People count groups and problems with fewer digits than this, and Canvas's ids have more.
const ID_DIGITS: usize = 3;
/// Later numbers than this many pairs are the student's own.
const MOST_READINGS: usize = 8;

/// One way to read a label.
#[derive(Clone, Copy)]
pub(super) struct Reading<'a> {
    /// All before the user id.
    before: &'a str,
    pub id: &'a str,
    /// A typed answer and a link have none.
    attachment: Option<&'a str>,
    /// All before the student's own name for the file.
    pub prefix: &'a str,
    own_name: &'a str,
}

fn is_like_id(number: &str) -> bool {
    number.len() >= ID_DIGITS && !number.starts_with('0')
}

impl Reading<'_> {
    pub fn is_typed(&self) -> bool {
        self.attachment.is_none() && self.own_name == TYPED_PAGE
    }

    /// Whether it is more than the likes of `hw_3_1_final.jff`.
    pub fn is_likely(&self) -> bool {
        is_like_id(self.attachment.unwrap_or(self.id))
    }

    /// Whether both numbers are such as people count with.
    fn has_small_numbers(&self) -> bool {
        !is_like_id(self.id) && self.attachment.is_some_and(|it| !is_like_id(it))
    }

    pub fn own_name(&self) -> &str {
        self.own_name
    }

    fn is_anonymous(&self) -> bool {
        let second = self.before.split_once('_').map(|(_, second)| second);
        self.before == "anon" || second == Some("anon")
    }

    fn student(&self) -> String {
        let name = self.before.split('_').filter(|&it| it != LATE).join("_");
        // All that tells anonymous students apart is their id, so it is part of the name.
        if self.is_anonymous() {
            return format!("{name}_{}", self.id);
        }
        name
    }

    fn owner(&self) -> (String, &str) {
        (self.student(), self.id)
    }

    fn digits(&self) -> (usize, Option<usize>) {
        (self.id.len(), self.attachment.map(str::len))
    }

    fn label(&self) -> Label {
        Label {
            content: if self.is_typed() {
                Content::Typed
            } else {
                Content::Upload
            },
            is_late: self.before.split('_').contains(&LATE),
            file_prefix: self.attachment.map(|_| self.prefix.to_owned()),
            ..Label::new(&self.student(), Some(self.id), self.own_name)
        }
    }
}

/// The reading in which the user id follows the `_` at byte `at`.
fn reading_at(text: &str, at: usize) -> Option<Reading<'_>> {
    let (id, rest) = text[at + 1..].split_once('_')?;
    let (attachment, own_name) = match rest.split_once('_') {
        Some((attachment, own_name)) if is_number(attachment) => (Some(attachment), own_name),
        None if rest == TYPED_PAGE || rest == LINK_PAGE => (None, rest),
        _ => return None,
    };
    let reading = Reading {
        before: &text[..at],
        id,
        attachment,
        prefix: &text[..text.len() - own_name.len()],
        own_name,
    };
    (is_number(id) || (reading.is_anonymous() && id != LATE)).then_some(reading)
}

/// Each way to read `text`, from the left.
pub(super) fn readings(text: &str) -> Vec<Reading<'_>> {
    let mut found = Vec::new();
    for (at, _) in text.match_indices('_') {
        let Some(reading) = reading_at(text, at) else {
            continue;
        };
        // Both marks stand just before the id.
        if reading.is_anonymous() || reading.before.ends_with("_LATE") {
            if found.is_empty() {
                return vec![reading];
            }
            break;
        }
        found.push(reading);
        if found.len() == MOST_READINGS {
            break;
        }
    }
    found
}

/// A label with all its readings, of which there is at least one.
struct Name<'a> {
    text: &'a str,
    readings: Vec<Reading<'a>>,
    /// Whether earlier readings were passed over, as those of `team_1_2_101_900_q1.jff` are.
    is_guess: bool,
}

impl<'a> Name<'a> {
    fn new(text: &'a str) -> Option<Self> {
        let mut readings = readings(text);
        let small = readings
            .iter()
            .take_while(|it| it.has_small_numbers())
            .count();
        let is_guess = small > 0 && readings[small..].iter().any(Reading::is_likely);
        if is_guess {
            readings.drain(..small);
        }
        (!readings.is_empty()).then_some(Self {
            text,
            readings,
            is_guess,
        })
    }
}

/// What the whole download shows.
struct Survey<'a> {
    /// The lengths of the ids in the labels that have one reading.
    usual_digits: HashSet<(usize, Option<usize>)>,
    /// By the first reading, how many owners with several readings have each name and each id.
    namesakes: HashMap<&'a str, usize>,
    id_sharers: HashMap<&'a str, usize>,
}

/// Which of their readings holds for the files of one owner.
struct Choice {
    reading: usize,
    is_guess: bool,
}

impl<'a> Survey<'a> {
    fn new(names: &[Name<'a>]) -> Self {
        let (plain, unclear): (Vec<_>, Vec<_>) =
            names.iter().partition(|name| name.readings.len() == 1);
        let firsts = unclear.iter().map(|name| name.readings[0]);
        let owners = firsts.map(|it| (it.before, it.id)).unique().collect_vec();
        Self {
            usual_digits: plain.iter().map(|it| it.readings[0].digits()).collect(),
            namesakes: owners.iter().map(|&(name, _)| name).counts(),
            id_sharers: owners.iter().map(|&(_, id)| id).counts(),
        }
    }

    /// `names` have one owner by their first readings.
    fn choose(&self, names: &[Name<'a>]) -> Choice {
        let mut choice = Choice {
            reading: 0,
            is_guess: names.iter().any(|name| name.is_guess),
        };
        loop {
            let nth = |n: usize| -> Option<Vec<Reading<'a>>> {
                let each = names.iter().map(|name| name.readings.get(n).copied());
                each.collect()
            };
            let Some((these, next)) = nth(choice.reading).zip(nth(choice.reading + 1)) else {
                return choice;
            };
            if !next.iter().map(Reading::owner).all_equal() {
                return choice;
            }
            let is_adjacent = these[0].attachment == Some(next[0].id);
            if !is_adjacent && these[0].is_likely() {
                return choice;
            }
            let signs = self.signs_against(&these, &next);
            let is_next_likely = next.iter().all(Reading::is_likely);
            let signs_needed = if is_next_likely { 1 } else { 3 };
            if signs < signs_needed {
                let is_usual = |it: &Reading<'_>| self.usual_digits.contains(&it.digits());
                let is_confirmed = is_usual(&these[0]) && !is_usual(&next[0]);
                choice.is_guess |= (is_next_likely || signs > 1) && !is_confirmed;
                return choice;
            }
            choice.reading += 1;
            choice.is_guess |= signs == signs_needed;
        }
    }

    /// How many things speak for the `next` readings of one owner's files, and against `these`.
    fn signs_against(&self, these: &[Reading<'a>], next: &[Reading<'a>]) -> usize {
        let first = these[0];
        let has_own_attachments =
            |all: &[Reading<'a>]| all.iter().map(|it| it.attachment).all_unique();
        let repeats_attachment = !has_own_attachments(these) && has_own_attachments(next);

        let is_shared =
            self.namesakes.get(first.before) > Some(&1) || self.id_sharers.get(first.id) > Some(&1);

        let mut usual_ids = self.usual_digits.iter().map(|&(id, _)| id);
        let has_short_id =
            !is_like_id(first.id) && !usual_ids.any(|digits| digits <= first.id.len());

        let signs = [repeats_attachment, is_shared, has_short_id];
        signs.into_iter().filter(|&holds| holds).count()
    }
}

pub(super) fn labels<'a>(
    texts: &[&'a str],
    warnings: &mut Vec<Diagnostic>,
) -> Vec<(&'a str, Label)> {
    let names = texts.iter().copied().filter_map(Name::new).collect_vec();
    let survey = Survey::new(&names);
    let mut by_first_owner: BTreeMap<_, Vec<Name<'a>>> = BTreeMap::new();
    for name in names {
        let first = name.readings[0];
        let owner = (first.student(), first.id);
        by_first_owner.entry(owner).or_default().push(name);
    }

    let mut chosen = Vec::new();
    let mut guesses = Vec::new();
    for names in by_first_owner.values() {
        let choice = survey.choose(names);
        if choice.is_guess {
            guesses.push(names[0].readings[choice.reading]);
        }
        chosen.extend(
            names
                .iter()
                .map(|it| (it.text, it.readings[choice.reading])),
        );
    }
    warnings.extend(about_guesses(&guesses));
    warnings.extend(about_ids(chosen.iter().map(|(_, it)| it).collect()));
    let labelled = chosen
        .iter()
        .map(|(text, reading)| (*text, reading.label()));
    labelled.collect()
}

fn about_guesses(guesses: &[Reading<'_>]) -> Option<Diagnostic> {
    if guesses.is_empty() {
        return None;
    }
    let shown = |reading: &Reading<'_>| format!("{} ({})", reading.student(), reading.id);
    let message = format!(
        "some of Canvas's names hold more numbers than its ids, and are taken as the student and \
         user id {}",
        some_of(&guesses.iter().map(shown).collect_vec())
    );
    Some(Diagnostic::new(message).help("check them against the course's gradebook"))
}

/// A warning, if the numbers are not such as Canvas gives.
fn about_ids(chosen: Vec<&Reading<'_>>) -> Option<Diagnostic> {
    let owners = chosen.iter().unique_by(|it| it.owner());
    let sharer = owners.duplicates_by(|it| it.id).next();
    let (odd, why) = match sharer {
        Some(sharer) => (sharer, "several students have one user id"),
        None => {
            let small = chosen.iter().find(|it| it.has_small_numbers())?;
            (small, "their numbers are small for its ids")
        }
    };
    let example = some_of(&[format!("{}{}", odd.prefix, odd.own_name)]);
    let message = format!("names like {example} are taken as Canvas's, though {why}");
    Some(Diagnostic::new(message).help("if they are not, give each student a folder"))
}
