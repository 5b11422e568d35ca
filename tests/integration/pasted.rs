//! Exercises as sheets print them: LaTeX, English and punctuation, in all three notations.

use itertools::Itertools;
use nerode::{Error, Format, Language, Options};

/// Two languages are compared on all words, up to a length that gives about this many.
const WORDS: usize = 130;
const LONGEST: usize = 20;

/// Reads `text`, with no alphabet stated if `alphabet` is empty.
pub fn read(format: Format, alphabet: &str, text: &str) -> Result<Language, Error> {
    let mut options = Options::default();
    if !alphabet.is_empty() {
        options = options.with_alphabet(alphabet);
    }
    Language::from_text("sheet", text, format, &options)
}

pub fn assert_same(format: Format, alphabet: &str, pasted: &Language, plain: &str) {
    let expected = read(format, alphabet, plain).unwrap();
    let mut words = vec![String::new()];
    let mut tried = 0;
    let mut accepted = 0;
    for _ in 0..LONGEST {
        for word in &words {
            let is_in = expected.accepts(word).unwrap();
            assert_eq!(pasted.accepts(word).unwrap(), is_in, "{word} in {plain}");
            accepted += usize::from(is_in);
        }
        tried += words.len();
        if tried > WORDS {
            break;
        }
        let longer = words.iter().cartesian_product(alphabet.chars());
        words = longer.map(|(word, c)| format!("{word}{c}")).collect();
    }
    assert!(0 < accepted && accepted < tried, "{plain} shows nothing");
}

#[test]
fn set_builders_are_read_as_printed() {
    for row in include_str!("../pasted.tsv").lines().skip(2) {
        let (alphabet, text, plain) = row.split('\t').collect_tuple().unwrap();
        let pasted = read(Format::Set, alphabet, text).unwrap_or_else(|e| panic!("{text}: {e}"));
        assert_eq!(pasted.warnings(), Vec::<String>::new(), "{text}");
        assert_same(Format::Set, alphabet, &pasted, plain);
    }
}

#[test]
fn regexes_are_read_as_printed() {
    for (text, plain) in [
        (r"$(\texttt{0} + \texttt{1})^{\ast}\,\mathtt{1}$", "(0|1)*1"),
        (r"\( \left( 0 \mid 11 \right)^\star \)", "(0|11)*"),
        (r"\{0, 1\}^* 00 + 1", "(0|1)*00|1"),
        (r"\{00, 1, \varepsilon\} ^ {2}", "(00|1|)(00|1|)"),
        (r"\overline{\Sigma^* 1}^{+} \cap 0\Sigma^*", "0|0(0|1)*0"),
        (r"0\cup1\cdot1 \cup \varnothing", "0|11"),
        ("(e + 0)1", "0?1"),
    ] {
        let pasted = read(Format::Regex, "01", text).unwrap_or_else(|e| panic!("{text}: {e}"));
        assert_same(Format::Regex, "01", &pasted, plain);
    }
}

#[test]
fn grammars_are_read_as_printed() {
    let aligned = r"\begin{align*}
        S &\to \texttt{a}S\texttt{b} \mid T_{1} \\
        T_1 &\rightarrow bT_{1} \\ &\mid~\varepsilon
        \end{align*}";
    for alphabet in ["ab", ""] {
        for (text, plain) in [
            (r"S -> aSb \mid ab", "S -> aSb | ab"),
            (r"$S \to aSb \;|\; \lambda$", "S -> aSb | ε"),
            (aligned, "S -> aSb | T\nT -> bT | ε"),
            ("S -> aT, T -> Sb | b.", "S -> aSb | ab"),
            (r"S \to aS' \quad S' \to Sb \mid b", "S -> aSb | ab"),
            ("S₁ → aS₂; S₂ → S₁b | b", "S -> aSb | ab"),
            (
                r"\langle s \rangle ::= a\langle s \rangle b \mid b",
                "S -> aSb | b",
            ),
        ] {
            let pasted = read(Format::Grammar, alphabet, text);
            let pasted = pasted.unwrap_or_else(|e| panic!("{text}: {e}"));
            assert_eq!(pasted.warnings(), Vec::<String>::new(), "{text}");
            assert_same(Format::Grammar, "ab", &pasted, plain);
        }
    }
}

#[test]
fn a_lone_e_is_empty_only_where_it_is_no_symbol() {
    for (alphabet, is_empty, warnings) in [("ab", true, 1), ("", false, 1), ("abe", false, 0)] {
        let language = read(Format::Grammar, alphabet, "S -> aSb | e").unwrap();
        assert_eq!(language.accepts("ab").unwrap(), is_empty);
        assert_eq!(language.warnings().len(), warnings);
    }
}

#[test]
fn an_alphabet_is_taken_only_where_the_text_shows_it() {
    for (text, taken) in [
        (r"L = \{ 0^n 1^{2n} \mid n \geq 0 \}", Some("{0, 1}")),
        ("{ (ab)^n c x^m | n > m }", Some("{a, b, c, x}")),
        (r"\{ x w \mid w \in \{a,b\}^* \}", Some("{a, b}")),
        ("{ wcw^R | w in {a,b}* }", Some("{a, b, c}")),
        ("{ a^n | n in {1, 4} }", Some("{a}")),
        ("{ w | #a(w) = #b(w) }", None),
        ("{ 0^n w | w in Σ* }", None),
        ("{ 0 w^n | |w| = 2 }", None),
        ("{ x 2 y | x in {0,1}* }", None),
    ] {
        match (read(Format::Set, "", text), taken) {
            (Ok(language), Some(taken)) => {
                assert!(language.warnings()[0].contains(taken), "{text}")
            }
            (Err(error), None) => assert!(error.to_string().contains("needs its alphabet")),
            (other, _) => panic!("{text}: {:?}", other.err()),
        }
    }
}

#[test]
fn faults_are_shown_where_they_were_typed() {
    use Format::{Grammar, Regex, Set};
    for (format, text, fault, says) in [
        (
            Set,
            r"\{ a^n \mid n \gte 1 \}",
            r"\gte",
            "not a LaTeX command",
        ),
        (
            Set,
            r"\{ a^n \mid n < \infty \}",
            r"\infty",
            "not a LaTeX command",
        ),
        (
            Set,
            r"\left\{ w \mid \#_{\texttt{a}}(v) = 1 \right\}",
            "v)",
            "neither",
        ),
        (
            Set,
            r"\{ a^n \mid n \geq \leq 1 \}",
            r"\leq",
            "expected a number",
        ),
        (
            Set,
            r"\{ a^n \mid n \in \mathbb{Z} \}",
            r"\mathbb",
            "all of ℤ",
        ),
        (Set, r"\{ a, aa, \ldots \}", r"\ldots", "guessed"),
        (Set, r"\{ a^n \mid \text{n is odd \}", "{n", "never closed"),
        (
            Set,
            "{ a^n | n = 1, n = 2, or n = 3 }",
            "n = 1",
            "ambiguous",
        ),
        (
            Set,
            "{ a^n | n = 2k or n = 3k, for some k > 1 }",
            "k > 1",
            "ambiguous",
        ),
        (
            Regex,
            r"a^\ast \cup \mathtt{c}",
            "c}",
            "not in the alphabet",
        ),
        (
            Regex,
            r"a^* \setminus b",
            r"\setminus",
            "nothing in a regex",
        ),
        (Regex, r"a \union b", r"\union", "not a LaTeX command"),
        (
            Grammar,
            r"S \to a \\ T \to \texttt{c}",
            "c}",
            "not in the alphabet",
        ),
        (Grammar, r"S \to a \oder b", r"\oder", "not a LaTeX command"),
        (Grammar, "S -> a S -> b", " a S", "more than one arrow"),
    ] {
        let error = read(format, "ab", text).unwrap_err();
        let column = text.find(fault).map(|offset| offset + 1);
        let is_right = error.to_string().contains(says) && error.column() == column;
        assert!(is_right, "{text}: {error}");
    }
}

#[test]
fn readings_that_a_sheet_may_not_mean_get_a_warning() {
    for (text, says) in [
        ("{ a^p b^q a^r | r = (p + q) mod 2 }", "congruence"),
        ("{ w | w != e }", "the empty word"),
        ("{ w | |w| = |x|, x in {1, 11} }", "do not give a length"),
        ("{ a w a | a in Σ }", "not a variable"),
        (
            "{ a^n b^m | exists k: n = 2k, m = 3k }",
            "outside the scope",
        ),
    ] {
        let warnings = read(Format::Set, "ab", text).unwrap().warnings();
        assert!(warnings.concat().contains(says), "{text}: {warnings:?}");
    }
}

#[test]
fn an_escaped_letter_before_other_letters_is_no_command() {
    for (text, word) in [(r"\dab", "dab"), (r"\ab", "ab"), (r"\bad\b", "badb")] {
        let language = read(Format::Regex, "abd", text).unwrap();
        assert!(language.accepts(word).unwrap(), "{text}");
        assert!(language.warnings().concat().contains("as the letter"));
    }
}

#[test]
fn listed_words_of_digits_have_lengths() {
    let hidden = "{ w | exists y: w = y 1 and y in { u | #0(u) = #1(u), \
        forall x in {0, 00}: exists k: |u| = k * (|x| + #0(x)) } }";
    for (text, member, other) in [
        ("{ w | exists x in {00, 111}: |w| = |x| }", "010", ""),
        ("{ w | exists x in {0,1}: |w| = |x| }", "0", ""),
        (hidden, "00111", "011"),
    ] {
        let language = read(Format::Set, "01", text).unwrap();
        assert!(language.accepts(member).unwrap(), "{text}");
        assert!(!language.accepts(other).unwrap(), "{text}");
    }
}
