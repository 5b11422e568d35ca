//! Phrases that could be read in two ways: each means what a textbook means by it, is refused, or
//! gets a warning.

use crate::automata::{Alphabet, Word, words};
use crate::base::{Notes, Result};
use crate::notation::Membership;
use crate::notation::setbuilder::{Matcher, SetBuilder, parse};
use crate::testing::budget;

const LONGEST: usize = 5;

/// The words over {a, b} that meet `condition`, which calls them w.
fn read(condition: &str, notes: &mut Notes) -> Result<SetBuilder> {
    let text = format!("{{ w | {condition} }}");
    parse(&text, &Alphabet::parse("ab"), None, &budget(), notes)
}

fn members(condition: &str) -> Vec<Word> {
    let builder = match read(condition, &mut Notes::default()) {
        Ok(builder) => builder,
        Err(error) => panic!("{condition}: {error}"),
    };
    let mut matcher = Matcher::new(&builder);
    let is_member = |word: &Word| match matcher.contains(word, &budget()) {
        Ok(is_member) => is_member,
        Err(error) => panic!("{condition}: {error}"),
    };
    words(2, LONGEST).filter(is_member).collect()
}

fn assert_same_words(cases: &[(&str, &str)]) {
    for (phrase, plain) in cases {
        assert_eq!(members(phrase), members(plain), "{phrase}");
    }
}

#[test]
fn a_trailing_quantifier_leaves_out_what_does_not_speak_of_it() {
    assert_same_words(&[
        ("|w| >= 1 and w[i] = a for all i", "w in /aa*/"),
        (
            "|w| > 3 and w[i] = a for all i < |w| - 2",
            "w in /aaa*.../ or w in /a.../",
        ),
        ("|w| is even or w[i] = b for some i", "not w in /a(aa)*/"),
        ("either w = ε or w[i] = b for some i", "not w in /aa*/"),
        ("if |w| > 0 then w[i] = b for some i", "not w in /aa*/"),
        ("|w| > 0 implies w[i] = b for some i", "not w in /aa*/"),
        ("w = b or |w| > 1 and w[i] = a for all i", "w in /b|aaa*/"),
        ("|w| > 1 and w[i] = a or w[i] = b for all i", "w != a"),
        (
            "w starts with a and ends with b and w[2i] = b for all i",
            "w in /ab(.b)*b?/",
        ),
        (
            "w starts with b iff |w| = 2k for some k",
            "w in /b.(..)*|a(..)*/",
        ),
        ("w[i] = a for all i, i < 2 and |w| = 2", "w in /a./"),
        ("w[i] = a for all i, |w| = 2, i < 2", "w in /a./"),
    ]);
}

#[test]
fn each_quantifier_has_a_variable_of_its_own() {
    assert_same_words(&[
        (
            "#a(w) = 2k for some k, #b(w) = 3k for some k",
            "even(#a(w)), 3 divides #b(w)",
        ),
        (
            "#a(w) = 2k for some k, #b(w) = 3k for some integer k",
            "even(#a(w)), 3 divides #b(w)",
        ),
        ("|w| != 2k for all k, |w| != 3k for all k", "|w| in {1, 5}"),
        ("w = ax for some x, w = xb for some x", "w in /a.*b/"),
        ("exists x: w = ax, w = xb for some x", "w in /a.*b/"),
        ("w[i] = b for some i < 2 and |w| > 1", "w in /b..*/"),
        ("not w[i] = b for some i and |w| > 1", "w in /aaa*/"),
    ]);
}

#[test]
fn such_that_restricts_a_quantifier_whose_body_follows() {
    assert_same_words(&[
        ("for all i with i < 3, w[i] = a", "w in /a?|aa.*/"),
        ("for all i such that w[i] = a, i < 3", "w in /.?.?b*/"),
        (
            "for all x with |x| = 1: w contains x",
            "w contains a, w contains b",
        ),
        (
            "for all x such that w = xx, |x| < 1",
            "w = ε or not exists x: w = xx",
        ),
        (
            "every prefix p of w with |p| > 1, p ends with a",
            "w in /.?a*/",
        ),
        ("for all i such that w[i] = a, |w| = 2", "w = aa"),
    ]);
}

#[test]
fn english_takes_fractions_and_roots_as_real_numbers() {
    assert_same_words(&[
        ("sqrt(|w|) is not an integer", "|w| in {2, 3, 5}"),
        ("sqrt(|w| - 1) ∉ ℕ", "|w| in {3, 4}"),
        ("|w|/2 not in {1, 2}", "|w| in {0, 1, 3, 5}"),
        ("4/|w| is not even", "|w| > 2"),
        ("|w|/2 is positive", "|w| > 0"),
        ("|w|/2 is a positive integer", "|w| in {2, 4}"),
        ("w has length at least 5/2", "|w| >= 3"),
        ("w has at most (|w|/2) b's", "#b(w) <= #a(w)"),
    ]);
}

#[test]
fn a_value_inside_an_exponent_may_be_missing() {
    assert_same_words(&[("|a^(val(w))| != 1", "w = ε")]);
}

#[test]
fn a_difference_keeps_the_letters_of_a_map() {
    assert_same_words(&[("map(w, 'ab', '01') in {0,1}* - /0*/", "w contains b")]);
}

#[test]
fn what_readers_group_differently_is_refused() {
    let cases = [
        ("|w| = 2^k(k+1)", "the exponent"),
        ("|w| = 2^{k}(k+1)", "the exponent"),
        ("w = a or w = bb but |w| > 1", "`but`"),
        ("|w| > 1 implies |w| > 2 iff even(|w|)", "`iff`"),
        ("for all x, w = xx, |x| < 2", "`for all`"),
        ("wx in /ab/ for some x and xw in /ba/ for some x", "already"),
        (
            "there is no j: |w| = j + k and k = 2 for some k and j > 0",
            "how far back",
        ),
        ("w[0] = a", "position"),
        (
            "if |w| = 1 then w = a and if |w| = 2 then w = bb",
            "next `if`",
        ),
    ];
    for (condition, expected) in cases {
        let error = read(condition, &mut Notes::default()).unwrap_err();
        assert!(error.to_string().contains(expected), "{condition}: {error}");
    }
}

#[test]
fn a_guess_gets_a_warning_and_its_plain_neighbour_none() {
    let cases = [
        (
            "w[i] = a, 1 <= i <= 2",
            "any number",
            "w[i] = a for some i <= 2",
        ),
        (
            "map(w, 'ab', '01') in ~/0*/",
            "other letters",
            "map(w, 'ab', '01') not in /0*/",
        ),
        ("w ends with a b", "the article", "w ends with a b a"),
        (
            "not |w| = 2k for some k",
            "this `not`",
            "not (|w| = 2k for some k)",
        ),
        ("|w| != k^2, k >= 0", "any number", "|w| = k^2, k >= 0"),
        ("w != xx, x in {a,b}*", "any word", "w = xx, x in {a,b}*"),
        (
            "|w| = 2k + 3 for some integer k",
            "negative",
            "|w| = 2k + 1 for some integer k",
        ),
        (
            "#a(w) - #b(w) = 3k, k is an integer",
            "negative",
            "|w| = 3k, k is an integer",
        ),
        (
            "1 <= #a(w), #b(w) <= 2",
            "one bound each",
            "1 <= #a(w), #b(w) >= 2",
        ),
        (
            "2 >= i, j, k >= 1, |w| = i + j + k",
            "one bound each",
            "i, j >= 1, |w| = i + j",
        ),
    ];
    for (guessed, expected, plain) in cases {
        let mut notes = Notes::default();
        read(guessed, &mut notes).unwrap();
        let warnings = format!("{:?}", notes.warnings);
        assert!(warnings.contains(expected), "{guessed}: {warnings}");

        let mut notes = Notes::default();
        read(plain, &mut notes).unwrap();
        assert!(notes.warnings.is_empty(), "{plain}: {:?}", notes.warnings);
    }
}
