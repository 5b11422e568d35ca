//! The set-builder notation as a user types it: tables of words inside and outside, and of mistakes.

use nerode::Language;

/// An alphabet, a set-builder, words in it, and words outside it.
const MEANINGS: &[(&str, &str, &str, &str)] = &[
    ("ab", "{ aⁿbᵐ : n ≥ 1 ∧ m ≠ n }", "a abb", "ε ab b"),
    ("ab", "{ aⁿ⁺¹b²ⁿ }", "a aabb", "ε ab"),
    ("ab", "{ ab^n }", "a abbb", "abab"),
    ("abc", "{ a^n b^k c^{n+k} }", "ε abcc", "abc"),
    (
        "ab",
        "{ a^n b^l a^k | n = k + 1, l = 0 }",
        "a aaa",
        "ε aa aba",
    ),
    ("01", "{ 0^n1^n }", "0011", "001"),
    ("01", "{ ww^R | w ∈ {0,1}^+ }", "0110", "ε 0101"),
    ("01", "{ x_1 1 x_2 | |x_1| = 2|x_2| }", "1 0010", "010"),
    ("01", "{ w in {0,1}* | #00(w) = 2 }", "000 00100", "00 0000"),
    ("01", "{ w map(w, '01', '10') }", "0110 01", "00"),
    (
        "ab",
        "{ w | val(map(w, 'ab', '01')) = 5 }",
        "bab abab",
        "bb",
    ),
    (
        "0123456789",
        "{ w | val(w, 10) ≡ 3 mod 7 }",
        "3 10 700000000000000000000000000000003",
        "ε 7",
    ),
    (
        "()",
        "{ w | #'('(w) = #')'(w), every prefix p of w: #'('(p) >= #')'(p) }",
        "(())()",
        ")(",
    ),
    (
        "a#",
        "{ x '#' y | x, y in {a}*, y contains x }",
        "a#aa #",
        "aa#a",
    ),
    (
        "ab",
        "{ w | w starts with a or w ends with a and w contains bb }",
        "ab bba",
        "ba",
    ),
    (
        "ab",
        "{ w | w starts with a implies w ends with a, |w| > 0 }",
        "b aba",
        "ε ab",
    ),
    (
        "ab",
        "{ w | some substring x of w: |x| = 3 and x = x^R }",
        "aabab",
        "aabb",
    ),
    ("ab", "{ w | w ∉ /a*b*/ }", "ba", "ab"),
    (
        "ab",
        "{ a^i b^j | 1 <= i <= 2, j in {0, 3} }",
        "aa abbb",
        "aaa ab",
    ),
    (
        "ab",
        "{ a^i b^j | i, j >= 1, i != j (mod 3) }",
        "abb",
        "abbbb a",
    ),
    ("ab", "{ a^i b^j | i mod 3 = j mod 2 }", "ab aaa", "aabb"),
    ("ab", "{ a^i b^j | i = j % 2 }", "abbb", "aaab"),
    ("ab", "{ a^i b^j | gcd(i, j) = 2 }", "aaaabb", "aaabb"),
    ("a", "{ a^(n-2) | n <= 3 }", "ε a", "aa"),
    (
        "a",
        "{ a^(n!) } ∪ { a^(fib(n)) | n > 5 }",
        "a aaaaaa aaaaaaaa",
        "ε aaa aaaaa",
    ),
    ("a", "{ a^(2^n) }", "a aaaa", "ε aaa"),
    (
        "a",
        "{ a^n | exists p, q: n = p*q and p > 1 and q > 1 }",
        "aaaa aaaaaaaaa",
        "a aaaaa",
    ),
    ("a", "{ a^n | exists i, j: 2i - 2j = n }", "ε aaaa", "a aaa"),
    (
        "a",
        "{ a^n | exists k: k > 1000 + n and prime(k) }",
        "ε aa",
        "",
    ),
    ("a", "{ a^n | n < 9^9^9^9 }", "ε aaa", ""),
    ("ab", "{ w | w = a^n b^n }", "ε aabb", "aab"),
    ("ab", "{ w^n | |w| >= 1, n >= 2 }", "abab aaa", "ε aba"),
    ("ab", "{ (a^n b)^m | n, m >= 1 }", "aabaab", "abaab"),
    (
        "ab",
        "({ ab } union { a^n b^n b | n = 2 })*",
        "ε abaabbb",
        "abb",
    ),
    ("ab", "{ a^+ b* }", "a aabb", "ε b"),
    ("ab", "{ w | w = w^(R) }", "aba", "ab"),
    (
        "01",
        "{ 0^n 1^m | |0^n| = |1^m|, 1^m in {1, 11}, |0^n| != |1| }",
        "0011",
        "01 000111 011",
    ),
    ("a", "{ a^n | 2^(n-1) != 2 }", "a aaa", "ε aa"),
    ("a", "{ w | w != a^(|w|-1) }", "a", "ε"),
    ("01x", "{ w | val(w) % 2 != 0 }", "1", "0 x"),
    ("a%", "{ w | #'%'(w) = 1 mod 2 }", "%%%", "%%"),
    ("ab", "{ w | n_a(w) = |w|_b }", "abba", "a"),
    ("ab", "\\{ a^n b^m \\mid n \\geq m \\}", "aab", "abb"),
];

#[test]
fn set_builders_mean_what_they_say() {
    for (alphabet, text, inside, outside) in MEANINGS {
        let language =
            Language::set_builder(text, alphabet).unwrap_or_else(|error| panic!("{text}: {error}"));
        assert_eq!(language.warnings(), Vec::<String>::new(), "{text}");
        for (words, expected) in [(inside, true), (outside, false)] {
            words.split_whitespace().for_each(|word| {
                assert_eq!(
                    language.accepts(word).unwrap(),
                    expected,
                    "{word} in {text}"
                )
            });
        }
    }
}

#[test]
fn words_of_a_thousand_letters_are_decided() {
    let run = |letter: &str, count: usize| letter.repeat(count);
    for (text, word, expected) in [
        (
            "{ y 0^n 1^n 0^n z | n >= 374 }",
            run("0", 500) + &run("1", 380) + &run("0", 400),
            true,
        ),
        (
            "{ y 0^n 1^n 0^n z | n >= 374 }",
            run("0", 500) + &run("1", 380) + &run("0", 379),
            false,
        ),
        ("{ 0^i 1^j 0^k 1^l | i + j = k + l }", run("0", 1001), false),
        (
            "{ u w w^R v | |u| >= |v| >= 1, |w| >= 1 }",
            run("01", 500),
            false,
        ),
        (
            "{ w | every substring x of w: |#0(x) - #1(x)| <= 2 }",
            run("01", 500),
            true,
        ),
        ("{ w | exists n: val(w) = 3^n }", run("10", 500), false),
        (
            "{ w | exists n: val(w) = 2^n }",
            run("1", 1) + &run("0", 1000),
            true,
        ),
        ("{ 0^n 1^n | n >= 1 }*", run("0011", 250), true),
    ] {
        assert_eq!(
            Language::set_builder(text, "01")
                .unwrap()
                .accepts(&word)
                .unwrap(),
            expected,
            "{text}"
        );
    }
}

#[test]
fn what_cannot_be_decided_is_refused() {
    let language =
        Language::set_builder("{ a^n | exists x, y: x^2 = 2*y^2 + 3n + 3 }", "a").unwrap();
    assert!(language.accepts("ε").unwrap_err().is_undecided());
}

#[test]
fn mistakes_are_pointed_at() {
    for (text, column, says) in [
        ("a^n b^n", 1, "needs its braces"),
        ("{ a^2n }", 3, "a^(2n) for one exponent, or a^2 n"),
        ("{ a^n+1 }", 3, "whole exponent in brackets"),
        (
            "{ a^n b^m | n + m mod 2 = 0 }",
            13,
            "(n + m) mod 2, or n + (m mod 2)",
        ),
        ("{ a | |a| > 1 }", 3, "is a letter of the alphabet"),
        ("{ w | w > 2 }", 9, "a length is |w|"),
        ("{ w | #c(w) = 1 }", 8, "not in the alphabet"),
        ("{ w | #a(v) = 1 }", 10, "must stand in the pattern"),
        ("{ a^n | evn(n) }", 9, "did you mean `even`?"),
        ("{ a^n b^m | n m }", 17, "expected a comparison"),
        ("{ a^n | n >= 0", 15, "found the end"),
        (
            "{ w | w gets an even length }",
            9,
            "not read, from `gets` on",
        ),
        ("{ (a*b)^2 }", 3, "a star cannot stand under a power"),
        ("{ a^i b^j a^k | i ≡ j ≡ k mod 3 }", 17, "part of a chain"),
        (
            "{ a^n b^m | n = 1, 2, m >= 0 }",
            20,
            "a constant cannot be in this list",
        ),
        ("{ a^n | n = 2^3(1+1) }", 15, "ambiguous"),
        ("{ a^n 0 }", 7, "not in the alphabet"),
        ("{ w | w in /a(/ }", 14, "never closed"),
        ("{ a^n } ⊕ { a }", 9, "the operations on languages are"),
    ] {
        let error = Language::set_builder(text, "ab").unwrap_err();
        assert!(
            error.to_string().contains(says) && error.column() == Some(column),
            "{text}: {error}"
        );
    }
}

#[test]
fn likely_slips_get_a_warning() {
    for (text, says) in [
        ("{ a^n c^n }", "`c` is not in the alphabet"),
        ("{ wcw^R | w ∈ {a,b}* }", "`c` is not in the alphabet"),
        ("{ wwR }", "reversal is written ^R"),
        ("{ w w^r | w in {a,b}* }", "reversal is written ^R"),
        ("{ anbn }", "an exponent needs its ^"),
        ("{ a^n b^m | n > M }", "`M` is not in the pattern"),
        ("{ a^n | m >= 1 }", "`m` is not in the pattern"),
        ("{ a^i b^j | 1 <= i, j <= 5 }", "two conditions"),
        ("{ w | val(w) = 1 }", "not a digit"),
    ] {
        let warnings = Language::set_builder(text, "ab").unwrap().warnings();
        assert!(warnings.concat().contains(says), "{text}: {warnings:?}");
    }
}
