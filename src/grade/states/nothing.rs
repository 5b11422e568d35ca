//! What people call the empty set and the dead state.
//!
//! In a construction the two are one state, so any of their names will do. In a typed set they
//! differ: the one adds no member, and the other is a member.

/// The empty set, in a typed set.
const EMPTY_SET: [&str; 8] = [
    "∅",
    "Ø",
    "ø",
    "\\emptyset",
    "\\varnothing",
    "empty",
    "stuck",
    "-",
];
/// The names for an added dead state that need no remark, in a typed set.
const DEAD_STATE: [&str; 6] = ["dead", "trap", "sink", "∅", "Ø", "⊥"];
/// Either, in a construction: in lower case, and as [`super::plain`] leaves it.
pub(super) const NOTHING: [&str; 17] = [
    "∅",
    "ø",
    "⌀",
    "φ",
    "ϕ",
    "⊥",
    "-",
    "emptyset",
    "varnothing",
    "empty",
    "phi",
    "none",
    "dead",
    "trap",
    "sink",
    "trap,state",
    "dead,state",
];

pub(super) fn is_empty_set(word: &str) -> bool {
    EMPTY_SET.contains(&word)
}

pub(super) fn is_dead_state(word: &str) -> bool {
    DEAD_STATE
        .iter()
        .any(|name| name.eq_ignore_ascii_case(word))
}

/// Whether a [plain](super::plain) name in a construction is one for the empty set.
pub(in crate::grade) fn is_nothing(name: &str) -> bool {
    NOTHING.contains(&name.to_lowercase().as_str())
}
