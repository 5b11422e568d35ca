use crate::diagnose::{Cause, Diagnosis};
use crate::grade::{Assignment, Gradebook, Scope};
use crate::{Detail, MemoryFiles, Options, Report};

/// Three wrong answers with three languages. Each has the states `p` and `q`, in that order.
const ANSWERS: [(&str, &str); 3] = [
    ("ann", "p: {a: q}\n  q: {a: q}"),
    ("bob", "p: {a: q}\n  q: {b: q}"),
    ("cy", "p: {b: q}\n  q: {b: q}"),
];

fn class() -> (Assignment, MemoryFiles) {
    let mut files = MemoryFiles::new();
    let sheet = "problems: [{id: q1, reference: {regex: 'a(a|b)*'}}]";
    files.insert("hw.yaml", sheet);
    for (student, rows) in ANSWERS {
        let answer = format!("start: p\naccept: [q]\ntransitions:\n  {rows}\n");
        files.insert(format!("class/{student}/q1.yaml"), answer);
    }
    let assignment = Assignment::open(&files, "hw.yaml", &Options::default()).unwrap();
    (assignment.without_hints(), files)
}

fn page(book: &Gradebook<'_>) -> String {
    book.page(Detail::Whole).html("")
}

#[test]
fn answers_are_piled_by_diagnosis_or_else_by_language() {
    let (assignment, files) = class();
    let mut book = assignment.gradebook(&files, "class", Scope::Class).unwrap();
    assert_eq!(page(&book).matches("(1 student)</h3>").count(), 3);
    assert!(!page(&book).contains("Shaded"));

    for (submission, symbol) in book.submissions.iter_mut().zip(["b", "a"]) {
        submission.answers[0].diagnosis = vec![Diagnosis {
            cause: Cause::Missing {
                state: "q".to_owned(),
                word: "a".to_owned(),
                symbol: symbol.to_owned(),
                suffix: String::new(),
            },
            sentence: String::new(),
            blamed: vec![1],
        }];
    }
    let page = page(&book);
    assert!(page.contains("q1: a move is missing (2 students)</h3>"));
    assert!(page.contains("q1: wrongly rejects a, and accepts b (1 student)</h3>"));
    assert_eq!(page.matches("Shaded: <code>q</code>").count(), 2);
    let nodes = page.split("class=\"node\"").skip(1);
    let shaded: Vec<bool> = nodes.map(|node| node.contains("#ffe066")).collect();
    assert_eq!(shaded, [false, true, false, true, false, false]);
}
