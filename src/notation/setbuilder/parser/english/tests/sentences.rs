//! What a word is, and how sentences are joined.

use super::{assert_meanings, count};

#[test]
fn kinds_of_word() {
    assert_meanings(
        "01",
        &[
            (
                &[
                    "w is any string except 11 and 111",
                    "w is a word other than 11 or 111",
                    "w is any string not in {11, 111}",
                    "w is neither 11 nor 111",
                    "w is any string but 11 and 111",
                    "w is not 11 or 111",
                ],
                |w| w != "11" && w != "111",
            ),
            (
                &[
                    "w is not the empty string",
                    "w is any string except the empty string",
                    "w is a non-empty binary string",
                ],
                |w| !w.is_empty(),
            ),
            (
                &[
                    "w is a string that is not in 0*1*",
                    "w is any string not in 0*1*",
                    "w has a one and is not in 0*1*",
                ],
                |w| w.contains("10"),
            ),
            (
                &[
                    "w is a palindrome of even length",
                    "w is an even-length palindrome",
                    "w reads the same forwards and backwards and has even length",
                    "w equals its reverse and has even length",
                    "w is of the form x x^R for some x",
                    "w is the reverse of w and has even length",
                ],
                |w| w.len() % 2 == 0 && w.chars().rev().eq(w.chars()),
            ),
            (
                &["w is a nonempty string that starts with 1 or has even length"],
                |w| w.starts_with('1') || (!w.is_empty() && w.len() % 2 == 0),
            ),
            (&["w is a binary string with an odd number of ones"], |w| {
                count(w, "1") % 2 == 1
            }),
        ],
    );
}

#[test]
fn a_list_ends_where_the_next_test_begins() {
    assert_meanings(
        "01",
        &[
            (&["w contains 00 or 11 and ends with 1"], |w| {
                (w.contains("00") || w.contains("11")) && w.ends_with('1')
            }),
            (&["w has 00 and 11 is a prefix of w"], |w| {
                w.contains("00") && w.starts_with("11")
            }),
            (&["{ xy | x has a one and y, x in {0,1}^2 }"], |w| {
                w.len() == 4 && w[..2].contains('1')
            }),
            (
                &["{ 0^i 1^j | the length of 0^i is even and i, j >= 1 }"],
                |w| {
                    w.starts_with('0')
                        && w.ends_with('1')
                        && !w.contains("10")
                        && count(w, "0").is_multiple_of(2)
                },
            ),
            (&["the length of w is 2 or 3 divides |w|"], |w| {
                w.len() == 2 || w.len() % 3 == 0
            }),
            (
                &[
                    "w starts with a zero and has odd length, or starts with a one and has even length",
                ],
                |w| w.starts_with(if w.len() % 2 == 1 { '0' } else { '1' }),
            ),
        ],
    );
}
