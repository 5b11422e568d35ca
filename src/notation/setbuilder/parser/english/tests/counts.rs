//! Lengths, counts and numerals.

use super::{assert_meanings, count};

fn value(word: &str) -> usize {
    usize::from_str_radix(&format!("0{word}"), 2).unwrap()
}

#[test]
fn lengths() {
    assert_meanings(
        "01",
        &[
            (
                &[
                    "the length of w is at most 4",
                    "its length is at most four",
                    "The length is less than 5",
                    "w has a length of no more than 4",
                    "w is a string of length at most 4",
                    "w is at most four symbols long",
                    "w has at most 4 bits",
                    "the length of w does not exceed 4",
                    "the length of w is not greater than 4",
                    "w has length 4 or less",
                ],
                |w| w.len() <= 4,
            ),
            (
                &[
                    "the length of w is odd",
                    "w is of odd length",
                    "w is a string whose length is odd.",
                    "{ w in {0,1}* with odd length }",
                    "{ w in {0,1}* that have odd length }",
                    "w is an odd-length string",
                    "w has an odd number of symbols",
                    "the length of w is 1 mod 2",
                    "its length is congruent to 1 modulo 2",
                    "the length of w is 2k + 1 for some k",
                    "the length of w isn't even",
                ],
                |w| w.len() % 2 == 1,
            ),
            (
                &[
                    "w has length divisible by three",
                    "w has a length that is a multiple of 3",
                    "the length of w mod 3 is 0",
                    "the length of w mod 3 = 0",
                ],
                |w| w.len() % 3 == 0,
            ),
            (
                &[
                    "|w| is divisible by 2 or 3",
                    "the length of w is even or a multiple of 3",
                    "the length of w is a multiple of 2 or is a multiple of 3",
                ],
                |w| w.len() % 2 == 0 || w.len() % 3 == 0,
            ),
            (
                &[
                    "|w| is a multiple of 2 but not of 3",
                    "|w| is even but not divisible by 3",
                ],
                |w| w.len() % 2 == 0 && w.len() % 3 != 0,
            ),
            (
                &[
                    "|w| is not divisible by 2 or 3",
                    "|w| is divisible by neither 2 nor 3",
                ],
                |w| w.len() % 2 != 0 && w.len() % 3 != 0,
            ),
            (
                &[
                    "|w| is at least 2 and at most 3",
                    "w has length 2 or 3",
                    "|w| is either 2 or 3",
                    "the length of w is between 2 and 3",
                    "w has length at least 2 and at most 3",
                ],
                |w| (2..=3).contains(&w.len()),
            ),
            (&["the sum of the digits of w is 2"], |w| count(w, "1") == 2),
            (
                &[
                    "{ u0v | u and v are strings over {0,1} and have the same length }",
                    "{ u0v | u and v are of equal length }",
                    "{ u0v | u has the same length as v }",
                    "{ u0v | u is as long as v }",
                    "{ u0v | the length of u equals the length of v }",
                    "{ u0v | |u| and |v| are equal }",
                    "the middle symbol of w is 0",
                ],
                |w| w.len() % 2 == 1 && w[w.len() / 2..].starts_with('0'),
            ),
            (&["{ u1v | u is longer than v }"], |w| {
                w.rfind('1').is_some_and(|at| 2 * at + 1 > w.len())
            }),
        ],
    );
}

#[test]
fn counts_of_one_letter() {
    assert_meanings(
        "ab",
        &[
            (
                &[
                    "the number of a's in w is even",
                    "the number of a’s is divisible by two",
                    "w has a number of as that is even",
                    "a occurs an even number of times in w",
                    "there are an even number of a's in w",
                    "the number of occurrences of the letter a in w is not odd",
                    "it has an even number of a's",
                ],
                |w| count(w, "a").is_multiple_of(2),
            ),
            (
                &[
                    "w has a multiple of three a's",
                    "the number of a's in w is a multiple of 3",
                ],
                |w| count(w, "a").is_multiple_of(3),
            ),
            (
                &[
                    "w has one or two b's",
                    "w contains either one or two b's",
                    "w contains between 1 and 2 b's",
                ],
                |w| (1..=2).contains(&count(w, "b")),
            ),
            (
                &[
                    "w has two or more b's",
                    "w contains b at least twice",
                    "b appears more than once",
                    "w includes no fewer than two b's",
                    "there are at least two b's",
                ],
                |w| count(w, "b") >= 2,
            ),
            (
                &[
                    "w has a single b",
                    "w contains only one b",
                    "w contains the symbol b exactly once",
                ],
                |w| count(w, "b") == 1,
            ),
            (
                &[
                    "w contains only a's",
                    "w consists entirely of a's",
                    "w does not contain any b's",
                    "w is a string of a's",
                    "w is a string over {a}",
                    "w is a string without b",
                ],
                |w| !w.contains('b'),
            ),
            (&["w has an even number of a's and one or two b's"], |w| {
                count(w, "a").is_multiple_of(2) && (1..=2).contains(&count(w, "b"))
            }),
            (
                &[
                    "w has an odd number of a's and b's",
                    "the numbers of a's and b's are both odd",
                    "the number of a's and the number of b's are odd",
                ],
                |w| count(w, "a") % 2 == 1 && count(w, "b") % 2 == 1,
            ),
        ],
    );
}

#[test]
fn counts_compared() {
    assert_meanings(
        "01",
        &[
            (
                &[
                    "w has as many 0s as 1s",
                    "w has equal numbers of zeros and ones",
                    "the number of 0's in w equals the number of 1's",
                    "the number of 0s is the same as the number of 1s",
                    "the numbers of 0s and 1s in w are equal",
                    "w contains the same number of zeroes as ones",
                ],
                |w| count(w, "0") == count(w, "1"),
            ),
            (
                &[
                    "w has an unequal number of 0s and 1s",
                    "w has a different number of 0s than 1s",
                    "the number of 0s differs from the number of 1s",
                    "the number of 0s is not equal to the number of 1s",
                ],
                |w| count(w, "0") != count(w, "1"),
            ),
            (
                &[
                    "w has twice as many 0s as 1s",
                    "w contains exactly two times as many 0s as 1s",
                    "the number of 0s is twice the number of 1s",
                ],
                |w| count(w, "0") == 2 * count(w, "1"),
            ),
            (
                &[
                    "w has at least as many 0s as 1s",
                    "w has no more 1s than 0s",
                    "the number of 0s is greater than or equal to the number of 1s",
                ],
                |w| count(w, "0") >= count(w, "1"),
            ),
            (
                &[
                    "the number of 0s in w is greater than the number of 1s in w",
                    "w has fewer ones than zeros",
                    "the number of 0s exceeds the number of 1s",
                ],
                |w| count(w, "0") > count(w, "1"),
            ),
            (
                &[
                    "w has exactly two more 0s than 1s",
                    "w has two fewer 1s than 0s",
                    "the number of 0s is two more than the number of 1s",
                    "the number of 0s minus the number of 1s is 2",
                ],
                |w| count(w, "0") == count(w, "1") + 2,
            ),
            (
                &["the difference between the number of 0s and the number of 1s is at most one"],
                |w| count(w, "0").abs_diff(count(w, "1")) <= 1,
            ),
            (&["{ 0^n 1^m | n is twice m }"], |w| {
                !w.contains("10") && count(w, "0") == 2 * count(w, "1")
            }),
            (&["the total number of 0s and 1s is 3"], |w| w.len() == 3),
            (
                &[
                    "w has an equal number of occurrences of the substrings 01 and 10",
                    "w has as many 01's as 10's",
                    "01 occurs as often as 10 in w",
                ],
                |w| count(w, "01") == count(w, "10"),
            ),
            (
                &[
                    "w has exactly two occurrences of 00",
                    "00 occurs exactly twice in w",
                    "w contains the substring 00 exactly 2 times",
                    "w has exactly two pairs of consecutive 0s",
                ],
                |w| count(w, "00") == 2,
            ),
            (
                &[
                    "{ x0y | x and y have the same number of 1s }",
                    "{ x0y | x has as many 1s as y }",
                ],
                |w| {
                    w.match_indices('0')
                        .any(|(at, _)| count(&w[..at], "1") == count(&w[at..], "1"))
                },
            ),
        ],
    );
    assert_meanings(
        "abc",
        &[(&["w has an equal number of a's, b's, and c's"], |w| {
            count(w, "a") == count(w, "b") && count(w, "b") == count(w, "c")
        })],
    );
}

#[test]
fn numerals() {
    assert_meanings(
        "01",
        &[
            (
                &[
                    "w is the binary representation of a multiple of 3",
                    "w is a binary number divisible by three",
                    "w is a binary number that is a multiple of 3",
                    "w is the binary encoding of an integer divisible by 3",
                    "w, read as a binary number, is divisible by 3",
                    "w represents a multiple of 3 in binary",
                    "w is a multiple of 3 in binary",
                    "the binary value of w is a multiple of 3",
                ],
                |w| value(w).is_multiple_of(3),
            ),
            (
                &[
                    "w is an odd binary number",
                    "w is the binary expansion of an odd number",
                    "w is not the binary representation of an even number",
                    "w represents a binary number which is not even",
                ],
                |w| value(w) % 2 == 1,
            ),
            (
                &["w is the binary representation of a number greater than 5"],
                |w| value(w) > 5,
            ),
        ],
    );
}
