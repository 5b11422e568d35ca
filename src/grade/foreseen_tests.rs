use super::Answer;
use crate::base::Result;
use crate::diagnose::Cause;
use crate::formats::Options;
use crate::{Assignment, MemoryFiles, Scope};

const HOMEWORK: &str = "alphabet: [a, b]
problems:
  - id: q1
    reference: {regex: aa*}
    mistakes:
      - {language: {regex: a*}, say: The empty word has no a.}
      - {language: {language: '{ w | #a(w) > 0 }'}, say: No b is allowed.}
  - {id: q2, reference: {regex: b*}}
  - {id: q3, ask: regular-or-not, reference: {regex: ab}}
  - {id: q4, reference: {regex: ba}, visibility: hidden}";

fn open(text: &str) -> Result<Assignment> {
    let mut files = MemoryFiles::new();
    files.insert("hw.yaml", text);
    Assignment::open(&files, "hw.yaml", &Options::default())
}

fn graded(assignment: &Assignment, id: &str, regex: &str) -> Answer {
    let mut files = MemoryFiles::new();
    files.insert(format!("s/{id}.yaml"), format!("regex: '{regex}'"));
    let book = assignment.gradebook(&files, "s", Scope::Student).unwrap();
    let mut answers = book.submissions[0].answers.iter();
    answers
        .find(|answer| answer.problem() == id)
        .unwrap()
        .clone()
}

#[test]
fn a_foreseen_language_is_named_first() {
    let known = |text: &str| Some(Cause::Known { text: text.into() });
    let cases = [
        ("q1", "(aa)*(a|)", known("The empty word has no a.")),
        ("q1", "b*a(a|b)*", known("No b is allowed.")),
        ("q1", "b*b*", Some(Cause::OtherProblem { id: "q2".into() })),
        ("q2", "a*", None),
        // That q3 is regular, and what q4 is, must stay unsaid.
        ("q1", "ab", None),
        ("q1", "ba", None),
        ("q3", "b*", None),
    ];
    let mut assignment = open(HOMEWORK).unwrap();
    for (id, regex, expected) in cases {
        let answer = graded(&assignment, id, regex);
        let first = answer.diagnosis.first();
        let cause = first.map(|first| first.cause.clone());
        let is_foreseen =
            |cause: &Cause| matches!(cause, Cause::Known { .. } | Cause::OtherProblem { .. });
        assert_eq!(cause.filter(is_foreseen), expected, "{id} {regex}");
        assert_eq!(answer.hint, first.map(|first| first.sentence.clone()));
    }
    assignment.gives_hints = false;
    let answer = graded(&assignment, "q1", "a*");
    assert!(answer.diagnosis.is_empty() && answer.hint.is_none());
}

#[test]
fn a_bad_mistake_is_the_teachers_error() {
    let cases = [
        ("[{language: {regex: a*a}, say: x}]", "the reference's own"),
        (
            "[{language: {language: '{ a^n b^n | n >= 0 }'}, say: x}]",
            "not proved regular",
        ),
        (
            "[{language: {regex: b}, say: x}, {language: {regex: b|b}, say: y}]",
            "an earlier",
        ),
        ("[{language: {regex: b}}]", "`say`"),
        ("[{language: {regex: b}, say: ' '}]", "is empty"),
        ("{language: {regex: b}, say: x}", "must be a list"),
    ];
    for (mistakes, said) in cases {
        let problem = format!("{{id: q1, reference: {{regex: aa*}}, mistakes: {mistakes}}}");
        let error = open(&format!("alphabet: [a, b]\nproblems: [{problem}]")).unwrap_err();
        assert!(error.to_string().contains(said), "{error}");
    }
}
