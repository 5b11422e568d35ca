//! Substrings, ends, positions, neighbours and parts.

use super::{assert_meanings, count};

fn runs(word: &str, other: char) -> impl Iterator<Item = usize> {
    word.split(other).map(str::len).filter(|&length| length > 0)
}

#[test]
fn substrings() {
    assert_meanings(
        "ab",
        &[
            (
                &[
                    "w has ab as a substring",
                    "w contains ab as substring",
                    "w contains the string ab",
                    "w contains an ab substring",
                    "the substring ab occurs at least once in w",
                    "ab appears in w",
                    "the word ab is a substring of w",
                    "w contains at least one occurrence of ab",
                    "contains ab",
                    "w is a string containing ab",
                ],
                |w| w.contains("ab"),
            ),
            (
                &[
                    "w does not have ab as a substring",
                    "ab does not occur in w",
                    "ab never appears",
                    "w has no occurrence of ab",
                    "w contains no ab",
                    "w is a word that doesn't contain ab",
                ],
                |w| !w.contains("ab"),
            ),
            (
                &[
                    "w contains aa or bb",
                    "aa or bb appears in w",
                    "w contains either aa or bb as a substring",
                    "w has two consecutive identical symbols",
                    "w contains two consecutive a's or b's",
                ],
                |w| w.contains("aa") || w.contains("bb"),
            ),
            (
                &[
                    "w contains neither aa nor bb",
                    "w does not contain aa or bb",
                    "w does not contain aa nor bb",
                    "w contains neither the substrings aa nor bb",
                    "w does not contain either aa or bb",
                    "w has no aa or bb",
                    "neither aa nor bb is a substring of w",
                    "w does not contain aa and does not contain bb",
                    "w has no two consecutive equal letters",
                ],
                |w| !w.contains("aa") && !w.contains("bb"),
            ),
            (
                &[
                    "w contains aa and bb",
                    "both aa and bb occur in w",
                    "w has both aa and bb as substrings",
                ],
                |w| w.contains("aa") && w.contains("bb"),
            ),
            (&["w does not contain both aa and bb"], |w| {
                !(w.contains("aa") && w.contains("bb"))
            }),
            (&["w contains aa but not bb"], |w| {
                w.contains("aa") && !w.contains("bb")
            }),
            (
                &[
                    "w contains aa or bb, but not both",
                    "w contains either aa or bb but not both",
                ],
                |w| w.contains("aa") != w.contains("bb"),
            ),
            (&["w contains aaa, bbb, or aba"], |w| {
                ["aaa", "bbb", "aba"].iter().any(|part| w.contains(part))
            }),
            (
                &[
                    "w has no two consecutive b's",
                    "w does not contain consecutive b's",
                    "w has no pair of adjacent b's",
                    "w does not have two b's in a row",
                    "w does not have more than one consecutive b",
                    "there are no two consecutive b's in w",
                ],
                |w| !w.contains("bb"),
            ),
            (
                &[
                    "w has at most two consecutive b's",
                    "w does not contain three consecutive b's",
                ],
                |w| !w.contains("bbb"),
            ),
            (&["w has aba as a subsequence"], |w| {
                w.trim_matches('b').contains('b')
            }),
        ],
    );
}

#[test]
fn ends() {
    assert_meanings(
        "ab",
        &[
            (
                &[
                    "w starts with an a and ends with b",
                    "w begins with the letter a and ends in the letter b",
                    "w has a as a prefix and b as a suffix",
                    "the first symbol of w is an a and the last symbol is a b",
                    "w is a string starting with a and ending in b",
                ],
                |w| w.starts_with('a') && w.ends_with('b'),
            ),
            (
                &[
                    "w starts and ends with a",
                    "w begins and ends with an a",
                    "the first and last letters of w are both a",
                ],
                |w| w.starts_with('a') && w.ends_with('a'),
            ),
            (
                &[
                    "w starts and ends with the same symbol",
                    "the first and last symbols of w are the same",
                    "the first letter of w is the same as the last letter",
                    "its first character equals its last",
                ],
                |w| !w.is_empty() && w.chars().next() == w.chars().last(),
            ),
            (
                &[
                    "w begins and ends with different letters",
                    "the first and the last symbol differ",
                    "the first symbol is different from the last symbol",
                ],
                |w| w.chars().next() != w.chars().last(),
            ),
            (
                &[
                    "w starts or ends with ab",
                    "w either starts with ab or ends with ab",
                ],
                |w| w.starts_with("ab") || w.ends_with("ab"),
            ),
            (
                &[
                    "w neither starts nor ends with ab",
                    "w does not start or end with ab",
                    "w does not start with ab or end with ab",
                    "w does not start with ab and does not end with ab",
                ],
                |w| !w.starts_with("ab") && !w.ends_with("ab"),
            ),
            (&["w does not start with ab or ends with ab"], |w| {
                !w.starts_with("ab") || w.ends_with("ab")
            }),
            (&["w does not contain aa and ends with two b's"], |w| {
                !w.contains("aa") && w.ends_with("bb")
            }),
            (
                &[
                    "the first two letters of w are ab",
                    "w is a string whose first two symbols are ab",
                ],
                |w| w.starts_with("ab"),
            ),
            (&["the last two symbols are the same"], |w| {
                w.ends_with("aa") || w.ends_with("bb")
            }),
            (&["w ends with aa or ba"], |w| {
                w.len() > 1 && w.ends_with('a')
            }),
        ],
    );
}

#[test]
fn positions() {
    assert_meanings(
        "01",
        &[
            (
                &[
                    "the third symbol of w is a 0",
                    "its 3rd bit is zero",
                    "w has a 0 in the third position",
                    "w has 0 at position 3",
                    "the symbol at position 3 is 0",
                    "the third digit from the left is not 1",
                ],
                |w| w.chars().nth(2) == Some('0'),
            ),
            (
                &[
                    "the third symbol from the right of w is a one",
                    "the third-to-last letter in w is 1",
                    "the third symbol of w from the end is 1",
                    "w has a 1 in the third position from the right end",
                    "k = 3 and the k-th last symbol is 1",
                ],
                |w| w.chars().nth_back(2) == Some('1'),
            ),
            (
                &[
                    "the penultimate symbol in w is a 1",
                    "the next-to-last symbol is 1",
                    "the second last character is 1",
                ],
                |w| w.chars().nth_back(1) == Some('1'),
            ),
            (
                &[
                    "every odd position of w is a 1",
                    "w has a 1 in every odd position",
                    "all odd-numbered positions are 1s",
                    "each symbol at an odd position is 1",
                ],
                |w| w.chars().step_by(2).all(|c| c == '1'),
            ),
            (&["every third symbol of w is 0"], |w| {
                w.chars().skip(2).step_by(3).all(|c| c == '0')
            }),
            (
                &["w has length at least 3 and its third symbol is a 0"],
                |w| w.chars().nth(2) == Some('0'),
            ),
        ],
    );
}

#[test]
fn neighbours() {
    assert_meanings(
        "ab",
        &[
            (
                &[
                    "every a is immediately followed by a b",
                    "each a in w is followed by at least one b",
                    "a is always followed directly by b",
                    "all a's are followed by b",
                    "w is a string in which every a is followed by b",
                ],
                |w| count(w, "a") == count(w, "ab"),
            ),
            (
                &[
                    "every a is preceded by bb",
                    "every a is immediately preceded by at least two b's",
                ],
                |w| count(w, "a") == count(w, "bba"),
            ),
            (&["every a is followed by exactly one b"], |w| {
                count(w, "a") == count(w, "ab") && !w.contains("abb")
            }),
            (
                &[
                    "every a is immediately preceded and followed by b",
                    "every a is preceded by b and followed by b",
                ],
                |w| count(w, "a") == count(w, "bab"),
            ),
            (&["every occurrence of aa is followed by b"], |w| {
                count(w, "aa") == count(w, "aab")
            }),
            (
                &[
                    "no a is followed by b",
                    "a is never immediately followed by b",
                ],
                |w| !w.contains("ab"),
            ),
            (&["some a is immediately preceded by b"], |w| {
                w.contains("ba")
            }),
            (&["every a is eventually followed by b"], |w| {
                !w.ends_with('a')
            }),
        ],
    );
}

#[test]
fn parts() {
    assert_meanings(
        "01",
        &[
            (
                &[
                    "every prefix of w has at least as many 0s as 1s",
                    "no prefix has more 1s than 0s",
                ],
                |w| (0..=w.len()).all(|end| 2 * count(&w[..end], "0") >= end),
            ),
            (
                &[
                    "every substring of length 3 contains a 1",
                    "each block of three consecutive symbols has at least one 1",
                ],
                |w| !w.contains("000"),
            ),
            (
                &[
                    "every run of 0s has even length",
                    "no maximal block of zeros in w is of odd length",
                ],
                |w| runs(w, '1').all(|length| length % 2 == 0),
            ),
        ],
    );
}
