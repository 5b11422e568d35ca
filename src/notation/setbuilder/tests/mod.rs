//! The matcher against a reading of the notation by its definition.

mod brute;
mod operations;
mod quantified;
mod random;
mod readings;

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::Matcher;
use crate::automata::words;
use crate::notation::Membership;
use crate::testing::{budget, check};
pub(crate) use random::Random;

/// Every word of up to this many letters is tried.
const LONGEST: usize = 5;

#[test]
fn fast_membership_equals_a_brute_force_reading() {
    static MEMBERS: AtomicUsize = AtomicUsize::new(0);
    static NON_MEMBERS: AtomicUsize = AtomicUsize::new(0);
    static COMPARED_UNDER_POWER: AtomicUsize = AtomicUsize::new(0);

    fn property(random: Random) -> bool {
        let builder = random.builder();
        let expected = brute::language(&builder.language, LONGEST);
        let mut matcher = Matcher::new(&builder);
        // Where x is ε, the exponent of x^n is left open and can be anything. The brute force then
        // tries too few values, and the matcher may be unable to decide.
        let has_word_under_power = random.0.contains("x^n");
        let is_starred = random.0.ends_with('*');
        for word in words(2, LONGEST) {
            if has_word_under_power && (word.is_empty() || is_starred) {
                continue;
            }
            let is_member = match matcher.contains(&word, &budget()) {
                Ok(is_member) => is_member,
                Err(_) if has_word_under_power => continue,
                Err(_) => return false,
            };
            if is_member != expected.contains(&word) {
                return false;
            }
            let tally = if is_member { &MEMBERS } else { &NON_MEMBERS };
            tally.fetch_add(1, Relaxed);
            if has_word_under_power {
                COMPARED_UNDER_POWER.fetch_add(1, Relaxed);
            }
        }
        true
    }

    check(500, property as fn(_) -> _);
    assert!(MEMBERS.load(Relaxed) >= 4_000, "{MEMBERS:?}");
    assert!(NON_MEMBERS.load(Relaxed) >= 10_000, "{NON_MEMBERS:?}");
    assert!(
        COMPARED_UNDER_POWER.load(Relaxed) >= 500,
        "{COMPARED_UNDER_POWER:?}"
    );
}
