//! English with two readings, and English with none.

use super::{assert_meanings, read};
use crate::base::Notes;

fn assert_errors(letters: &str, cases: &[(&str, &str)]) {
    let mut faults = Vec::new();
    for (text, expected) in cases {
        match read(text, letters, &mut Notes::default()) {
            Err(error) if error.to_string().contains(expected) => {}
            Err(error) => faults.push(format!("{text}: {error}")),
            Ok(_) => faults.push(format!("{text}: is read")),
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn two_readings_are_refused() {
    assert_errors(
        "01",
        &[
            (
                "w contains three 1s",
                "`exactly three 1s` or `at least three 1s`",
            ),
            ("w has 2 0's", "`exactly 2 0s` or `at least 2 0s`"),
            (
                "01 occurs twice in w",
                "`exactly twice` or `at least twice`",
            ),
            ("every 0 is followed by two 1s", "`exactly two 1s`"),
            ("w has exactly two consecutive 1s", "every run"),
            ("w contains 0 and 1 or 11", "`and` or `or` comes first"),
            ("the number of 0s and 1s is even", "their total"),
            ("every prefix does not end with 1", "not all"),
            ("w starts and ends with 0 or 1", "both ends"),
            (
                "w has length 2 or 11 as a substring",
                "which words these share",
            ),
            (
                "w starts with 0 and 00 or 11 occurs in w",
                "where this list ends",
            ),
            ("w contains 00, 11", "these commas"),
            ("w does not contain 00 and 11", "neither"),
            ("|w| is not divisible by 2 and 3", "neither"),
            ("w does not start with 0 and end with 1", "denies it too"),
            ("not w has 00 and ends with 1", "denies it too"),
            (
                "w contains 01 and 10 exactly once",
                "which words these share",
            ),
            (
                "w contains the subsequence 01 or 10",
                "which words these share",
            ),
            ("w has at least two 0s or 11", "which words these share"),
            ("w has no 00 and 11", "which words these share"),
            (
                "w has no two consecutive 0s or two consecutive 1s",
                "which words these share",
            ),
            (
                "w is a palindrome that has 00 and has 11 or has 010",
                "comes first",
            ),
        ],
    );
    assert_errors(
        "ab",
        &[(
            "its length is even and w ends with a b",
            "`b` alone, or `ab`",
        )],
    );
}

#[test]
fn what_may_leave_words_unsaid_is_refused() {
    let share = "which words these share";
    let count = "a letter or a count";
    assert_errors(
        "01",
        &[
            ("w has 00 as a suffix but not 100", share),
            ("w has 0 as a prefix but not the string 01", share),
            ("w has a 0 in position 2 or 1", share),
            ("w has no 00 or 11 as a suffix", share),
            (
                "w has at most two consecutive 0s and two consecutive 1s",
                share,
            ),
            ("w has at most two 0s in a row or two 1s in a row", share),
            ("w is a string of length 0, 1 or 10", share),
            ("w is a string of length at least 3 or 1", share),
            ("w has at least two 0s and 1", share),
            ("w contains one or at least three 0s", count),
            ("w contains 1 or more than three 0s", count),
            ("w contains zero or an even number of 1s", count),
            ("w has 0, 1 or 2 0s", count),
            ("w is 1 or at least 3 symbols long", count),
            ("w has 0 as a suffix but neither 10 nor 000", share),
            ("w ends with 0 or 11 as a substring", "or anywhere"),
            ("w has one and only one 0", count),
            ("w starts with one or two 0s", count),
            ("w starts with 1 or at least two 0s", count),
            ("w has exactly a 1", "article"),
            ("w has at least a pair of consecutive 0s", "article"),
            ("w does not have as many 0s as 1s", "fewer"),
            ("w is any string except 01 and palindromes", "an exception"),
            (
                "every run of 0s has even length or its length is 1",
                "the part",
            ),
            ("every prefix isn't 0", "not all"),
            (
                "w either starts with 0 or starts with 1 and has even length",
                "comes first",
            ),
        ],
    );
}

#[test]
fn the_plain_neighbours_of_those_are_read() {
    assert_meanings(
        "01",
        &[
            (
                &[
                    "w does not start with 0 or finishes with 1",
                    "w does not start with 0 or belongs to /.*1/",
                ],
                |w| !w.starts_with('0') || w.ends_with('1'),
            ),
            (&["w starts with 11 or at least two 0s"], |w| {
                w.starts_with("11") || w.starts_with("00")
            }),
            (&["w contains a 1 or at least two 0s"], |w| {
                w.contains('1') || w.len() >= 2
            }),
            (&["w has 0 as a prefix and 11 as a substring"], |w| {
                w.starts_with('0') && w.contains("11")
            }),
            (
                &["w has at most two consecutive 0s and at least two consecutive 1s"],
                |w| !w.contains("000") && w.contains("11"),
            ),
        ],
    );
}

fn warnings(text: &str, letters: &str) -> Vec<String> {
    let mut notes = Notes::default();
    read(text, letters, &mut notes).unwrap();
    notes.warnings.iter().map(ToString::to_string).collect()
}

/// Those other than the one that any prose in several parts gets.
fn own_warnings(text: &str, letters: &str) -> Vec<String> {
    let mut warnings = warnings(text, letters);
    warnings.retain(|warning| !warning.contains("several parts"));
    warnings
}

#[test]
fn prose_in_several_parts_is_never_read_in_silence() {
    for (text, is_warned) in [
        ("w has the prefix 0 but not the string 01", true),
        ("the length of w is odd or the last symbol is 0", true),
        ("the length of w is odd", false),
        ("|w| is odd or w ends with 0", false),
    ] {
        assert_eq!(warnings(text, "01").len(), usize::from(is_warned), "{text}");
    }
}

#[test]
fn an_article_that_the_alphabet_spells_gets_a_warning() {
    for (text, warnings) in [
        ("w contains an a", 1),
        ("w ends with an n or aa", 1),
        ("w ends with an or aa", 0),
    ] {
        assert_eq!(own_warnings(text, "an").len(), warnings, "{text}");
    }
}

#[test]
fn a_digit_is_not_any_symbol_of_a_mixed_alphabet() {
    assert_errors(
        "a01",
        &[("w has at least two digits", "English is not read")],
    );
}

#[test]
fn a_convention_gets_a_warning_and_its_plain_neighbour_none() {
    let cases = [
        (
            "every 0 is followed by 1",
            "nothing in between",
            "every 0 is immediately followed by 1",
        ),
        (
            "w has exactly one occurrence of 00",
            "overlap",
            "w has exactly one occurrence of 01",
        ),
        (
            "w has an even number of 0s and 1s",
            "each of the two",
            "w has an even number of zeros",
        ),
        (
            "w starts and ends with the same symbol",
            "empty word",
            "w starts and ends with 0",
        ),
        (
            "w is an even binary number",
            "leading zeros",
            "w is a binary string",
        ),
        (
            "the second symbol is not 0",
            "too short",
            "the second symbol is 1",
        ),
        (
            "the second symbol from the end is 0 and the third is 1",
            "from the left",
            "the second symbol of w from the end is 0 and the third symbol of w from the end is 1",
        ),
        (
            "the second and third to last symbols are 1",
            "from the left",
            "the first symbol is 1 and the second to last is the same as the first symbol",
        ),
        (
            "|w| is between 1 and 3",
            "both ends",
            "|w| is between 1 and 3 inclusive",
        ),
    ];
    for (guessed, expected, plain) in cases {
        let mut notes = Notes::default();
        read(guessed, "01", &mut notes).unwrap();
        let warnings = format!("{:?}", notes.warnings);
        assert!(warnings.contains(expected), "{guessed}: {warnings}");

        assert_eq!(own_warnings(plain, "01"), [""; 0], "{plain}");
    }
}

#[test]
fn an_idiom_is_not_read_to_the_letter() {
    assert_errors(
        "01",
        &[
            ("w does not contain a single 1", "any at all"),
            ("w has neither a single 0 nor a single 1", "any at all"),
            ("w is a string without a single 0", "any at all"),
            ("0 does not occur a single time in w", "any at all"),
            ("w does not have a 1 in each odd position", "not all do"),
            ("every first symbol is 0", "not read"),
            (
                "every maximal run of 2 consecutive symbols contains 0",
                "not read",
            ),
        ],
    );
}

#[test]
fn a_literal_reading_gets_a_warning_and_its_plain_neighbour_none() {
    let cases = [
        (
            "every prefix has more 0s than 1s",
            "empty word",
            "every nonempty prefix has more 0s than 1s",
        ),
        (
            "every prefix of even length ends with 0",
            "empty word",
            "every prefix of odd length ends with 0",
        ),
        (
            "some suffix of w is a palindrome",
            "empty word",
            "no prefix has more 1s than 0s",
        ),
        (
            "every substring of w contains a 0",
            "empty word",
            "every run of 0s has odd length",
        ),
        (
            "w has more 0s than one",
            "as a letter",
            "w has more 0s than ones",
        ),
        (
            "w has more zeros than 1",
            "as a letter",
            "w has one more 0 than 1",
        ),
        (
            "0 occurs more times than one",
            "as a letter",
            "0 occurs more times than 1",
        ),
        ("w is not zero", "as a letter", "w is not empty"),
        (
            "every block of 2 contains a 1",
            "as a letter",
            "every block of 2s has even length",
        ),
        (
            "w contains only one symbol",
            "different symbols",
            "w contains only one 1",
        ),
        (
            "w ends with one 0",
            "not exactly one",
            "w ends with at least one 0",
        ),
        (
            "w has a 0 in the middle",
            "very centre",
            "w has a 0 in the middle position",
        ),
        (
            "the last symbol is neither 0 nor 1",
            "too short",
            "the last symbol is 2",
        ),
        (
            "w is any string except the substring 11",
            "whole words",
            "w is any string except 11",
        ),
        (
            "w is a string that does not contain 00 except 100",
            "whole words",
            "w is a string that starts with 0 except 01",
        ),
        (
            "if w starts with 0 then it has odd length, ends with 1",
            "several parts",
            "if w starts with 0 then it has odd length, if w starts with 1 then it has even length",
        ),
    ];
    let mut faults = Vec::new();
    for (literal, expected, plain) in cases {
        if !warnings(literal, "012").concat().contains(expected) {
            faults.push(literal);
        }
        if !warnings(plain, "012").is_empty() {
            faults.push(plain);
        }
    }
    assert_eq!(faults, [""; 0]);
}

#[test]
fn other_english_is_called_so_and_gets_formulas_that_fit() {
    assert_errors(
        "01",
        &[
            ("the length of w looks small", "not read, from `looks` on"),
            ("the length of w looks small", "|w| <= 5"),
            ("w is divisible by 3", "val(w)"),
            ("the symbols of w alternate", "w[3] = 0"),
            ("any two 0s are separated by a 1", "w[i+1]"),
            ("the first half of w is zeros", "English is not read"),
            ("w's length is even", "|w| <= 5"),
            (
                "w is not a string such that its length is even",
                "English is not read",
            ),
            ("w contains an odd digit", "English is not read"),
            ("its length is 2 or 3 mod 5", "expected a comparison"),
            (
                "its length is a multiple of 3 plus 1",
                "English is not read",
            ),
            ("its length is odd and it is not 1", "English is not read"),
            (
                "every run of 0 in w: its length is odd",
                "English is not read",
            ),
            ("{ xy | its length is even }", "English is not read"),
            ("{ 0w | the first symbol is 1 }", "English is not read"),
            // A slip in a formula keeps its own error.
            (
                "the length of w is even and #0(v) = 1",
                "must stand in the pattern",
            ),
            ("exsits k: |w| = 2k", "did you mean `exists`"),
            ("|w| = ijk", "a product"),
        ],
    );
}
