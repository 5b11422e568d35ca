//! Lists in messages, which name only the first of many things.

/// The characters that a list may take in a message, which is cut if it is much longer.
const WIDEST_LIST: usize = 280;

/// "a, b and 3 more", with at most `most` items named.
pub(crate) fn first_few(items: impl IntoIterator<Item = String>, most: usize) -> String {
    let mut items = items.into_iter();
    let first = itertools::join(items.by_ref().take(most), ", ");
    match items.count() {
        0 => first,
        more => format!("{first} and {more} more"),
    }
}

/// The same with as many items as fit in a message; `None` for no items.
pub(crate) fn listed(items: impl IntoIterator<Item = String>) -> Option<String> {
    let runs = in_runs(items);
    let fitting = runs.first()?.len();
    Some(first_few(runs.into_iter().flatten(), fitting))
}

/// The items in runs that each fit in a message.
pub(crate) fn in_runs(items: impl IntoIterator<Item = String>) -> Vec<Vec<String>> {
    let mut runs: Vec<Vec<String>> = Vec::new();
    let mut used = 0;
    for item in items {
        let width = item.chars().count() + ", ".len();
        used += width;
        match runs.last_mut() {
            Some(run) if used <= WIDEST_LIST => run.push(item),
            _ => {
                runs.push(vec![item]);
                used = width;
            }
        }
    }
    runs
}
