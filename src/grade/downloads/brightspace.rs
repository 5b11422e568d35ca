//! Brightspace: `<id> - <Name> - <Oct 1, 2026 1030 AM>` for each hand-in, as a folder or before
//! ` - <file>`.

use std::collections::HashSet;

use itertools::Itertools;

use super::{Label, some_of};
use crate::base::Diagnostic;
use crate::base::text::is_number;

/// The page at the top that lists the hand-ins.
pub(super) const INDEX: &str = "index.html";
const DASH: &str = " - ";
const MONTHS: [&str; 12] = [
    "january",
    "february",
    "march",
    "april",
    "may",
    "june",
    "july",
    "august",
    "september",
    "october",
    "november",
    "december",
];

pub(super) struct Name<'a> {
    pub id: &'a str,
    student: String,
    written_time: &'a str,
    time: Option<u64>,
    own_name: String,
}

pub(super) fn parse(text: &str) -> Option<Name<'_>> {
    let parts = text.split(DASH).collect_vec();
    let id = *parts.first()?;
    if !id.split('-').all(is_number) {
        return None;
    }
    // A name may hold a dash too. Without a time that can be read, only the id's shape tells.
    let is_time = |part: &str| time(part).is_some() || (id.contains('-') && has_year(part));
    let has_long_id = id
        .split_once('-')
        .is_some_and(|(user, _)| user.len() >= 3 && !is_year(user));
    let time_at = match (2..parts.len()).find(|&at| is_time(parts[at])) {
        Some(at) => at,
        None if has_long_id && parts.len() > 2 => 2,
        None => return None,
    };
    Some(Name {
        id,
        student: parts[1..time_at].join(DASH),
        written_time: parts[time_at],
        time: time(parts[time_at]),
        own_name: parts[time_at + 1..].join(DASH),
    })
}

fn numbers(text: &str) -> Vec<&str> {
    let runs = text.split(|c: char| !c.is_ascii_digit());
    runs.filter(|run| !run.is_empty()).collect()
}

fn is_year(number: &str) -> bool {
    number.len() == 4 && number.starts_with("20")
}

fn has_year(text: &str) -> bool {
    let numbers = numbers(text);
    numbers.len() > 1 && numbers.into_iter().any(is_year)
}

/// `Oct 1, 2026 915 PM`, `1 October 2026 21_15` or `2026-10-01 2115`, as the number 202610012115.
fn time(text: &str) -> Option<u64> {
    let text = text.to_lowercase().replace('.', "");
    let words = text.split(|c: char| !c.is_alphabetic());
    let mut words = words.filter(|word| !word.is_empty()).collect_vec();
    let half_of_day = words.pop_if(|word| ["am", "pm"].contains(word));
    let numbers = numbers(&text);
    let value = |number: &str| number.parse::<u64>().ok();

    let (year, month, day, clock) = match (&words[..], &numbers[..]) {
        ([word], [day, year, clock @ ..]) if word.len() >= 3 => {
            let month = MONTHS.iter().position(|month| month.starts_with(word))?;
            (year, month as u64 + 1, day, clock)
        }
        ([], [year, month, day, clock @ ..]) => (year, value(month)?, day, clock),
        _ => return None,
    };
    let clock = value(&clock.concat())?;
    let hour = match (half_of_day, clock / 100) {
        (None, hour) => hour,
        (Some("am"), hour @ 1..=12) => hour % 12,
        (Some(_), hour @ 1..=12) => hour % 12 + 12,
        _ => return None,
    };
    let day = value(day)?;
    let minute = clock % 100;
    if !is_year(year) || month > 12 || day > 31 || hour > 23 || minute > 59 {
        return None;
    }
    let fields = [month, day, hour, minute].into_iter();
    Some(fields.fold(value(year)?, |time, field| time * 100 + field))
}

pub(super) fn labels<'a>(
    texts: &[&'a str],
    warnings: &mut Vec<Diagnostic>,
) -> Vec<(&'a str, Label)> {
    let names = texts.iter().filter_map(|&text| Some((text, parse(text)?)));
    let names = names.collect_vec();
    let undated = names
        .iter()
        .map(|(_, it)| it)
        .filter(|it| it.time.is_none());
    let unordered: HashSet<&str> = undated.clone().map(|name| name.id).collect();
    let times = undated.map(|name| name.written_time).unique().collect_vec();
    if !times.is_empty() {
        let message = format!(
            "some of Brightspace's times cannot be read, so all hand-ins of those students are \
             taken as equally new: {}",
            some_of(&times)
        );
        let help = "download it with your account's language set to English";
        warnings.push(Diagnostic::new(message).help(help));
    }

    let mut labels = Vec::new();
    for (text, name) in &names {
        let time = name.time.filter(|_| !unordered.contains(name.id));
        let label = Label {
            hand_in: time.unwrap_or_default(),
            ..Label::new(&name.student, Some(name.id), &name.own_name)
        };
        labels.push((*text, label));
    }
    labels
}
