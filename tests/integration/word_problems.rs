//! Problems whose answers are words: `words`, `equal`, `distinguish` and `classes`.

use nerode::Status::{Correct, Undecided, Unreadable, Wrong};
use nerode::{Assignment, Error, MemoryFiles, Options, Scope, Status};

/// An answer, its status, its score out of 4, and a part of its feedback.
type Case<'a> = (&'a str, Status, f64, &'a str);

const ANBN: &str = "reference: {language: '{ a^n b^n }'}";

fn load(keys: &str) -> Result<Assignment, Error> {
    let mut files = MemoryFiles::new();
    let text = format!("alphabet: [a, b]\nproblems: [{{id: q1, points: 4, {keys}}}]");
    files.insert("a.yaml", text);
    Assignment::open(&files, "a.yaml", &Options::default())
}

fn check(keys: &str, cases: &[Case<'_>]) {
    let assignment = load(keys).unwrap();
    for &(text, status, score, part) in cases {
        let mut files = MemoryFiles::new();
        files.insert("s/q1.yaml", text);
        let book = assignment.gradebook(&files, "s", Scope::Student).unwrap();
        let answer = &book.submissions()[0].answers()[0];
        let feedback = answer.feedback().join("\n");
        let graded = (answer.status(), answer.score());
        assert_eq!(graded, (status, score), "{text}: {feedback}");
        assert!(feedback.contains(part), "{text}: {feedback}");
    }
}

#[test]
fn words() {
    #[rustfmt::skip]
    check("ask: words, reference: {regex: 'a*b'}, in: 2, out: 2", &[
        ("in: [b, ab]\nout: [ε, a]", Correct, 4.0, ""),
        ("in: {ab, b}\nout: '{λ, a}'", Correct, 4.0, ""),
        ("in: b, ab, aab\nout: eps a", Correct, 4.0, ""),
        ("in: [b, a b]\nout: ['', a]", Correct, 4.0, "read as one word"),
        ("in: [b, ba]\nout: [ε, a]", Wrong, 3.0, "`ba` is listed under `in`"),
        ("in: [b, ab]\nout: [aab, a]", Wrong, 3.0, "`aab` is listed under `out`"),
        ("in: [b, b]\nout: [ε, '']", Wrong, 2.0, "`b` is repeated"),
        ("in: [b, ab, ba]\nout: [ε, a]", Wrong, 3.2, "`ba`"),
        ("in: [b, a]\nout: [b, a]", Wrong, 0.0, "both lists"),
        ("in: [ε, a, b, aa, ab]\nout: [ε, a, b, aa, ab]", Wrong, 0.0, "both lists"),
        ("in: ∅\nout: [a, aa, aaa, aaaa]", Wrong, 0.0, "needs 2 different words"),
        ("in: []\nout:", Wrong, 0.0, ""),
        ("in: [b, ab]\nout: [c, a]", Unreadable, 0.0, "in: […], out: […]"),
        ("in: [[b], ab]", Unreadable, 0.0, "in: […]"),
        ("regex: a*b", Unreadable, 0.0, "`in` is missing"),
    ]);
    #[rustfmt::skip]
    check(&format!("ask: words, {ANBN}, in: 2, partial_credit: false"), &[
        ("in: [ε, aaabbb]", Correct, 4.0, ""),
        ("in: [ε, abab]", Wrong, 0.0, "`abab`"),
    ]);
}

#[test]
fn words_keep_their_spelling() {
    let keys = "ask: words, alphabet: [0, 1], reference: {regex: '0*1'}, in: 3";
    check(keys, &[("in: [1, 01, 001]", Correct, 4.0, "")]);
    let automaton = "{start: p, accept: [p], transitions: {p: {up: q}, q: {down: p}}}";
    let keys = format!("ask: words, alphabet: [up, down], reference: {automaton}, in: 2, out: 1");
    check(&keys, &[("in: ε, up down\nout: down up", Correct, 4.0, "")]);
}

#[test]
fn equal() {
    #[rustfmt::skip]
    check(&format!("ask: equal, {ANBN}, given: {{regex: 'a*b*'}}"), &[
        ("word: aab", Correct, 4.0, ""),
        ("equal: no\nword: b", Correct, 4.0, ""),
        ("word: ε", Wrong, 0.0, "in both"),
        ("word: ba", Wrong, 0.0, "in neither"),
        ("equal: true", Wrong, 0.0, "not equal"),
        ("equal: false", Unreadable, 0.0, "`word` is missing"),
        ("equal: true\nword: a", Unreadable, 0.0, "has both"),
        ("word: [a, ab]", Unreadable, 0.0, "one value"),
        ("word: c", Unreadable, 0.0, "not in the alphabet"),
        ("word:", Unreadable, 0.0, "missing"),
    ]);
    #[rustfmt::skip]
    check("ask: equal, given: [{regex: '(a*b*)*'}, {regex: '(a|b)*'}]", &[
        ("equal: Yes", Correct, 4.0, ""),
        ("word: \"…\"\nequal: true", Correct, 4.0, ""),
        ("word: ab", Wrong, 0.0, "in both"),
    ]);
}

#[test]
fn an_equality_that_is_not_proved_is_undecided() {
    let keys = "ask: equal, reference: {grammar: 'S -> aSbS | bSaS | ε'}, \
                given: {grammar: \"S -> aB | bA | ε\\nA -> aS | bAA\\nB -> bS | aBB\"}";
    let mut files = MemoryFiles::new();
    files.insert("a.yaml", format!("problems: [{{id: q1, {keys}}}]"));
    files.insert("s/q1.yaml", "equal: true");
    let options = Options::default().with_max_states(1000);
    let assignment = Assignment::open(&files, "a.yaml", &options).unwrap();
    assert!(assignment.warnings().concat().contains("`undecided`"));
    let book = assignment.gradebook(&files, "s", Scope::Student).unwrap();
    assert_eq!(book.submissions()[0].answers()[0].status(), Undecided);
}

#[test]
fn distinguish() {
    #[rustfmt::skip]
    check(&format!("ask: distinguish, {ANBN}, words: [ε, a]"), &[
        ("suffix: ε", Correct, 4.0, ""),
        ("suffix: aabbb", Correct, 4.0, ""),
        ("suffix: ba", Wrong, 0.0, "`ba` and `aba`, and neither"),
        ("equal: true", Wrong, 0.0, "different classes"),
        ("suffix: [a, b]", Unreadable, 0.0, "suffix: \"…\" or equal"),
    ]);
    #[rustfmt::skip]
    check(&format!("ask: distinguish, {ANBN}, words: [aab, aaabb]"), &[
        ("equal: true", Correct, 4.0, ""),
        ("suffix: b", Wrong, 0.0, "both are in"),
    ]);
}

#[test]
fn classes() {
    let keys = "ask: classes, reference: {regex: 'a*b'}";
    #[rustfmt::skip]
    check(keys, &[
        ("classes: [bb, aa, ab]", Correct, 4.0, ""),
        ("classes: [ε, b]", Wrong, 0.0, "missing"),
        ("classes: [ε, a, b, ba]", Wrong, 0.0, "`ε` and `a` are in one class"),
        ("classes: [ε, b, b, ba]", Wrong, 0.0, "twice"),
        ("classes: 3", Unreadable, 0.0, "classes: […]"),
    ]);
    #[rustfmt::skip]
    check(&format!("{keys}, partial_credit: true"), &[
        ("classes: [ε, b]", Wrong, 2.0, ""),
        ("classes: [ε]", Wrong, 0.0, ""),
        ("classes: [ε, a, b, aa, ab, ba, bb]", Wrong, 0.0, ""),
    ]);
    let long = [20, 21, 22, 23, 24]
        .map(|count| "a".repeat(count))
        .join(", ");
    #[rustfmt::skip]
    check(&format!("ask: classes, {ANBN}, at_least: 3"), &[
        ("classes: [ε, a, b]", Correct, 4.0, ""),
        (&format!("classes: [{long}]"), Correct, 4.0, ""),
        ("classes: [a, aa]", Wrong, 0.0, "at least 3"),
        ("classes: [a, aa, a]", Wrong, 0.0, "twice"),
        ("classes: [a, aab, aaabb]", Wrong, 0.0, "`aab` and `aaabb` are in one class"),
        ("classes: [ε, a, b, aa, ba]", Wrong, 0.0, "`b` and `ba` are in one class"),
    ]);
}

#[test]
fn a_problem_that_cannot_be_answered_is_an_error() {
    let finite = "reference: {regex: 'a|b'}";
    #[rustfmt::skip]
    let cases = [
        ("words, in: 3", finite, "there are only 2"),
        ("words, out: 1", "reference: {regex: '.*'}", "there are none"),
        ("words", finite, "asks for no words"),
        ("words, in: -1", finite, "`in` cannot be"),
        ("words, in: 1, require: dfa", finite, "`require` means nothing"),
        ("equal", finite, "exactly two languages"),
        ("equal", "given: {regex: a}", "exactly two languages"),
        ("distinguish", finite, "`words` is missing"),
        ("distinguish, words: [a, a]", finite, "two different words"),
        ("distinguish, words: [a, b, ab]", finite, "two different words"),
        ("distinguish, words: [a, c]", finite, "not in the alphabet"),
        ("distinguish, words: [a, b], partial_credit: true", finite, "means nothing"),
        ("classes, at_least: 4", finite, "only 3 classes"),
        ("classes, at_least: 0", finite, "cannot be"),
        ("classes", ANBN, "infinitely many"),
    ];
    for (ask, languages, part) in cases {
        let error = load(&format!("ask: {ask}, {languages}")).unwrap_err();
        assert!(error.to_string().contains(part), "{ask}: {error}");
        assert_eq!(error.line(), Some(2), "{ask}");
    }
}
