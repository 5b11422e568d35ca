//! Patterns against the regex crate, and the places where they follow other engines.

use quickcheck::{Arbitrary, Gen};

use crate::testing::{below, check, pick};
use crate::{Automaton, Comparison, Format, Language, Options, Side, Target};

/// `K` has a third case, the Kelvin sign; `٣` is a digit beyond ASCII.
const LETTERS: [char; 13] = [
    'a', 'a', 'b', 'A', 'k', '\u{212a}', '1', '٣', 'é', ' ', '\n', '-', '😀',
];

/// Atoms as we write them, and as the regex crate does. There `(?u)` is the default.
const ATOMS: [(&str, &str); 28] = [
    ("a", "a"),
    ("b", "b"),
    ("é", "é"),
    (r"\n", r"\n"),
    ("", ""),
    (".", "."),
    ("(?s:.)", "(?s:.)"),
    ("[^a]", "[^a]"),
    ("[a-k1]", "[a-k1]"),
    (r"[\d-a]", r"[0-9\-a]"),
    (r"\w", "[[:word:]]"),
    (r"\W", "[[:^word:]]"),
    (r"[^\S\n]", r"[[:space:]--\n]"),
    (r"(?u:\d)", r"\d"),
    (r"\p{Greek}|\P{ASCII}", r"\p{Greek}|\P{ASCII}"),
    ("(?i:k)", "[kK]"),
    ("(?i:[^a])", "[^aA]"),
    ("(?iu:k)", "(?i:k)"),
    ("^", "^"),
    ("$", "$"),
    ("(?m:^)", "(?m:^)"),
    ("(?m:$)", "(?m:$)"),
    (r"\A", r"\A"),
    (r"\z", r"\z"),
    (r"\b", r"(?-u:\b)"),
    (r"\B", r"(?-u:\B)"),
    (r"(?u:\b)", r"\b"),
    (r"(?u:\B)", r"\B"),
];
const COUNTS: [&str; 9] = ["*", "+", "?", "*?", "+?", "{2}", "{0}", "{0,2}", "{2,}"];

#[derive(Clone, Debug)]
struct Random {
    ours: String,
    theirs: String,
}

impl Random {
    fn of_depth(g: &mut Gen, depth: usize) -> Self {
        if depth == 0 || below(g, 5) == 0 {
            let (ours, theirs) = pick(g, &ATOMS);
            return Self {
                ours: format!("(?:{ours})"),
                theirs: format!("(?:{theirs})"),
            };
        }
        let left = Self::of_depth(g, depth - 1);
        let right = Self::of_depth(g, depth - 1);
        let between = pick(g, &["", "", "|"]);
        let count = if below(g, 2) == 0 {
            pick(g, &COUNTS)
        } else {
            ""
        };
        Self {
            ours: format!("({}{between}{}){count}", left.ours, right.ours),
            theirs: format!("(?:{}{between}{}){count}", left.theirs, right.theirs),
        }
    }

    fn oracle(&self, searches: bool) -> regex::Regex {
        // The crate's own search would try an ASCII `\B` between the bytes of a character.
        let margin = if searches { "(?s:.)*" } else { "" };
        regex::Regex::new(&format!(r"\A{margin}(?:{}){margin}\z", self.theirs)).unwrap()
    }

    fn language(&self, searches: bool) -> Language {
        let options = Options::default();
        let options = if searches {
            options.with_search()
        } else {
            options
        };
        Language::from_text("random", &self.ours, Format::Pattern, &options).unwrap()
    }
}

impl Arbitrary for Random {
    fn arbitrary(g: &mut Gen) -> Self {
        Self::of_depth(g, 3)
    }
}

#[derive(Clone, Debug)]
struct Words(Vec<String>);

impl Arbitrary for Words {
    fn arbitrary(g: &mut Gen) -> Self {
        let mut word = || (0..below(g, 5)).map(|_| pick(g, &LETTERS)).collect();
        Self((0..60).map(|_| word()).collect())
    }
}

#[test]
fn a_pattern_matches_what_the_regex_crate_does() {
    fn property(pattern: Random, words: Words, searches: bool) -> bool {
        let words: Vec<&str> = words.0.iter().map(String::as_str).collect();
        let oracle = pattern.oracle(searches);
        let expected: Vec<bool> = words.iter().map(|word| oracle.is_match(word)).collect();
        let language = pattern.language(searches);
        let minimal = language.minimize().unwrap();
        let by_minimal: Vec<bool> = words.iter().map(|word| minimal.accepts(word)).collect();
        language.run(&words).unwrap().accepted() == expected && by_minimal == expected
    }
    check(120, property as fn(_, _, _) -> bool);
}

#[test]
fn the_regex_crate_confirms_a_witness_and_finds_none_shorter() {
    fn property(left: Random, right: Random, words: Words) -> bool {
        let oracles = [left.oracle(false), right.oracle(false)];
        let answers = |word: &str| oracles.each_ref().map(|oracle| oracle.is_match(word));
        let differing = words
            .0
            .iter()
            .filter(|word| answers(word)[0] != answers(word)[1]);
        let shortest = differing.map(|word| word.chars().count()).min();
        match left.language(false).equivalent_to(&right.language(false)) {
            Ok(Comparison::Holds) => shortest.is_none(),
            Ok(Comparison::Fails(Some(witness))) => {
                let is_left = witness.accepted_by() == Side::Left;
                answers(witness.word()) == [is_left, !is_left]
                    && shortest.is_none_or(|length| witness.word().chars().count() <= length)
            }
            _ => false,
        }
    }
    check(40, property as fn(_, _, _) -> bool);
}

#[test]
fn a_written_automaton_reads_back_with_its_classes() {
    let patterns = [
        r"\d+\.\d*",
        r"[,\s]x|[\]\\^-]y|[\x22']z",
        r"(?s).*",
        r"[^\s\S]",
        r"ε|e\x{301}|\x{212a}|\x00|–",
        r"[\x00-\x{D7FF}]a|[\x{E000}-\x{10FFFF}]b",
        r"\p{Lu}\p{Ll}",
    ];
    for pattern in patterns {
        let language = Language::pattern(pattern).unwrap();
        let minimal = language.minimize().unwrap();
        let with_empty_moves = language.convert(&[]).unwrap().automaton().clone();
        for automaton in [Automaton::from(minimal.clone()), with_empty_moves] {
            for target in [Target::Yaml, Target::Json, Target::Dot] {
                let Ok(written) = automaton.write(target, &Options::default()) else {
                    assert!(target == Target::Json && pattern.contains(r"\p"));
                    continue;
                };
                let read = Language::parse(written.to_string()).unwrap();
                assert_eq!(read.minimize().unwrap(), minimal, "{written}");
            }
        }
    }
}

#[test]
fn the_minimal_dfa_does_not_depend_on_the_spelling() {
    let minimal = |pattern| Language::pattern(pattern).unwrap().minimize().unwrap();
    let dfa = minimal(r"(0|[1-4]|[5-9])+");
    assert_eq!(dfa, minimal(r"\d\d*"));
    assert_eq!(dfa.alphabet().collect::<Vec<_>>(), ["[0-9]", "[^0-9]"]);
    assert_eq!([dfa.next(0, "7"), dfa.next(0, "[0-9]")], [Some(1); 2]);
}

#[test]
fn syntax_is_read_as_most_engines_read_it() {
    // A pattern, the same in plain syntax, and whether there is a warning.
    let cases = [
        (r"\<a\>", "<a>", true),
        ("a{b}{}{1,2,3}{", r"a\{b\}\{\}\{1,2,3\}\{", false),
        ("a{,2}", "a?a?", true),
        ("a{1, 2}", r"a\{1, 2\}", true),
        ("[a[b]]", r"(a|\[|b)\]", true),
        ("[a&&b]", "a|&|b", true),
        ("[+--]", r"\+|,|-", true),
        ("[a~~b]", "a|~|b", true),
        ("[]a]", r"\]|a", true),
        (
            r"[\d-x][a-][-a][a-c-e]",
            r"(\d|-|x)(a|-){2}(a|b|c|-|e)",
            false,
        ),
        ("[[:digit:]x]", r"\d|x", true),
        (r"[\b]\0\040\101[\1]", r"\x08\x00 A\x01", false),
        (r"\_\ \é\/\u0041", "_ é/A", false),
        (r"\Qa.b\E+", r"a\.b+", false),
        ("a(?#note)+(?<n>b)(?P<n>c)(?'m'd)", "a+bcd", false),
        ("(?x) a [ #] # note (\n b", r"a( |#)b", false),
        ("((?x) a ) b(?x: c ) d", "a bc d", false),
        ("(a(?i)b|c)d", "(a[bB]|[cC])d", false),
        (r"a\Z", "a", true),
        (r"a$\n?", "a", true),
        (r"\s", r"[ \t\n\r\f\v]", false),
    ];
    for (pattern, plain, warns) in cases {
        let [read, plain] = [pattern, plain].map(|text| Language::pattern(text).unwrap());
        assert_eq!(
            read.equivalent_to(&plain).unwrap(),
            Comparison::Holds,
            "{pattern}"
        );
        assert_eq!(!read.warnings().is_empty(), warns, "{pattern}");
    }
}

#[test]
fn a_refusal_has_a_name_and_a_place() {
    let cases = [
        ("ab(?=c)", "look-ahead", 3),
        ("(?<!a)b", "look-behind", 1),
        (r"(a)\1", "back-reference", 4),
        (r"(?<n>a)\k<n>", "back-reference", 8),
        ("(?P<n>a)(?P=n)", "back-reference", 9),
        ("a++", "possessive", 3),
        ("a{2}+", "possessive", 5),
        ("(?>a)", "atomic", 1),
        ("a(?R)?", "recursion", 2),
        ("(a)(?1)", "recursion", 4),
        ("(a)?(?(1)b)", "conditional", 5),
        ("éé(a", "unclosed group", 3),
        ("é[a", "never closed", 2),
        ("é[z-a]", "range", 3),
        (r"é\h", "escape", 2),
        (r"\x4", "cut short", 1),
        (r"a\p{Elvish}", "no such property", 2),
    ];
    for (pattern, name, column) in cases {
        let error = Language::pattern(pattern).unwrap_err();
        assert!(error.to_string().contains(name), "{pattern}: {error}");
        assert_eq!(error.column(), Some(column), "{pattern}");
    }
}

#[test]
fn huge_counts_and_deep_nesting_end_in_errors() {
    let options = Options::default().with_max_states(1000);
    let read = |text: &str| Language::from_text("huge", text, Format::Pattern, &options);
    assert!(
        read("((){4000000000}){4000000000}")
            .unwrap_err()
            .is_undecided()
    );
    let deep = "(".repeat(5000) + &")".repeat(5000);
    assert!(read(&deep).unwrap_err().to_string().contains("nested"));
}

#[test]
fn a_textbook_regex_points_to_patterns() {
    let says = |regex| match Language::regex(regex) {
        Ok(language) => language.warnings().concat(),
        Err(error) => error.to_string(),
    };
    for regex in [r"\d", r"[\w]", "a+?", "(?:a)", r"(a)\1"] {
        assert!(says(regex).contains("`pattern:`"), "{regex}");
    }
    for regex in [r"\Sigma*", r"\\d", r"\(?", "[+?]", "'(?'", "(a*)?"] {
        assert!(!says(regex).contains("`pattern:`"), "{regex}");
    }
}
