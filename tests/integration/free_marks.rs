//! `ask: language`: answers that restate the question, and grammars.

use nerode::{Assignment, Error, MemoryFiles, Options, Scope, Status};

use Status::{Correct, Unreadable, Wrong, WrongForm};

const NFA: &str = "{start: p, accept: [r], transitions: {p: {a: [p, q], b: p}, q: {b: r}}}";
const RENAMED: &str = "{start: x, accept: [z], transitions: {y: {b: z}, x: {a: [y, x], b: x}}}";
const PADDED: &str = "{start: x, accept: [z, u], \
    transitions: {y: {b: z, a: dead}, x: {a: [y, x], b: x}, u: {a: x}}}";
const DOT: &str = "digraph { s [shape=point]; z [shape=doublecircle]; s -> x; \
    x -> x [label=\"a,b\"]; x -> y [label=a]; y -> z [label=b]; }";
const DFA: &str = "{start: p, accept: [r], \
    transitions: {p: {a: q, b: p}, q: {a: q, b: r}, r: {a: q, b: p}}}";

fn load(keys: &str) -> Result<Assignment, Error> {
    let mut files = MemoryFiles::new();
    files.insert("nfa.yaml", NFA);
    files.insert("dfa.yaml", DFA);
    let problems = format!("alphabet: [a, b]\nproblems: [{{id: q1, {keys}}}]");
    files.insert("hw.yaml", problems);
    Assignment::open(&files, "hw.yaml", &Options::default())
}

/// Each case is an answer, its status, and a part of its feedback.
pub(crate) fn expect(keys: &str, cases: &[(&str, Status, &str)]) {
    let assignment = load(keys).unwrap();
    for &(text, status, part) in cases {
        let mut files = MemoryFiles::new();
        files.insert("nfa.yaml", NFA);
        files.insert("s/q1.txt", text);
        let book = assignment.gradebook(&files, "s", Scope::Student).unwrap();
        let answer = &book.submissions()[0].answers()[0];
        let feedback = answer.feedback().join(" ");
        assert_eq!(answer.status(), status, "{keys}: {text}: {feedback}");
        assert!(feedback.contains(part), "{keys}: {text}: {feedback}");
        assert_eq!(answer.score() > 0.0, status == Correct, "{keys}: {text}");
    }
}

fn jflap_edge(label: &str) -> String {
    format!(
        "<structure><type>fa</type><automaton><state id=\"0\"><initial/></state>\
         <state id=\"1\"><final/></state><transition><from>0</from><to>1</to>\
         <read>{label}</read></transition></automaton></structure>"
    )
}

#[test]
fn complement_and_intersection_need_leave() {
    let reference = "reference: {regex: \"~(.*aa.*)\"}";
    let jflap_regex = "<structure><type>re</type><expression>~(aa)</expression></structure>";
    expect(
        reference,
        &[
            ("(b|ab)*(a|ε)", Correct, ""),
            ("([^a]|ab)*a?", Correct, ""),
            ("~(.*aa.*)", WrongForm, "complement"),
            ("¬(Σ*aaΣ*)", WrongForm, "complement"),
            (
                r"$\overline{\Sigma^* aa \Sigma^*}$",
                WrongForm,
                "complement",
            ),
            (r"$(b \cup ab)^* \cap b^*$", WrongForm, "intersection"),
            ("regex: \"(b|ab)*a? & .*\"", WrongForm, "intersection"),
            (&jflap_edge("~((a+b)*aa(a+b)*)"), Unreadable, "JFLAP"),
            (jflap_regex, WrongForm, "complement"),
            ("language: \"~(Σ*aaΣ*)\"", WrongForm, "set-builder"),
            ("{let: {A: ../nfa.yaml}, language: A}", Unreadable, "file"),
        ],
    );
    let extended = format!("{reference}, operators: extended");
    expect(&extended, &[("~(.*aa.*)", Correct, ""), ("~a", Wrong, "")]);
}

#[test]
fn what_is_given_cannot_be_handed_back() {
    expect(
        "given: nfa.yaml",
        &[
            (RENAMED, WrongForm, "given"),
            (PADDED, WrongForm, "given"),
            (DOT, WrongForm, "given"),
            (DFA, Correct, ""),
            ("grammar: S -> aS | bS | ab", Correct, ""),
        ],
    );
    expect(
        "given: {regex: \"(a|b)*abb*\"}",
        &[
            ("((b ∪ a))* (a) b ε b*", WrongForm, "given"),
            ("Σ*ab^+|∅", WrongForm, "given"),
            ("[ab]*abb*|(a|b|a)*abb*", WrongForm, "given"),
            (&jflap_edge("(a+b)*abb*"), WrongForm, "given"),
            ("(a*b*)*abb*", Correct, ""),
        ],
    );
    expect(
        "given: {grammar: \"S -> aS | bT; T -> b\"}",
        &[
            ("X -> bY | aX\nY -> b\nZ -> a", WrongForm, "given"),
            ("a*bb", Correct, ""),
        ],
    );
}

#[test]
fn a_copy_is_fair_in_a_form_that_the_problem_names() {
    expect("given: nfa.yaml, require: nfa", &[(RENAMED, Correct, "")]);
    expect("given: dfa.yaml, require: dfa", &[(DFA, Correct, "")]);
    expect(
        "given: nfa.yaml, require: dfa",
        &[(NFA, WrongForm, "given")],
    );
    let trim = format!("given: {PADDED}, max_states: 3");
    expect(&trim, &[(NFA, Correct, "")]);
    let other = "given: dfa.yaml, reference: {regex: .*abb?}, require: dfa, partial_credit: true";
    expect(other, &[(DFA, Wrong, "gives")]);
}

#[test]
fn grammars_are_compared() {
    expect(
        "reference: nfa.yaml, require: regular-grammar",
        &[
            ("S -> Tab\nT -> Ta | Tb | ε", Correct, ""),
            ("S -> Tab\nT -> aT | bT | ε", WrongForm, "linear"),
            (DFA, WrongForm, "regular grammar"),
        ],
    );
    expect(
        "reference: nfa.yaml, require: grammar",
        &[("S -> Tab\nT -> aT | bT | ε", Correct, "")],
    );
    expect(
        "reference: {language: \"{ a^n b^m | n <= m }\"}, require: grammar",
        &[
            ("S -> aSb | Sb | ε", Correct, ""),
            ("S -> aSb | Sb | b", Wrong, "does not derive ε"),
            ("S -> aSb | Sb | ε | aaaaaaaaaaab", Wrong, "aaaaaaaaaaab"),
            ("S -> aS | Sb | ε", Wrong, "derives a,"),
            ("S -> bS | ε", Wrong, "ab"),
            ("language: \"{ a^n b^m | n <= m }\"", WrongForm, ""),
        ],
    );
    expect(
        "reference: {language: \"{ a^n b^n | n >= 0 }\"}, require: grammar, accept_up_to: 4",
        &[
            ("S -> ε | ab | aabb", Correct, "up to length 4"),
            ("S -> ε | ab", Wrong, "aabb"),
        ],
    );
}

#[test]
fn a_key_that_cannot_apply_is_an_error() {
    for keys in [
        "require: grammar, accept_up_to: 0",
        "require: grammar, max_states: 3",
        "require: dfa, operators: extended",
        "operators: all",
    ] {
        assert!(load(&format!("given: nfa.yaml, {keys}")).is_err(), "{keys}");
    }
}
