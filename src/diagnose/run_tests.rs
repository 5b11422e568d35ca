use super::{Case, Cause, Diagnosis, run};
use crate::automata::{EPSILON, Path, PathEnd, determinize, words_of_length};
use crate::formats::{Options, read_content};
use crate::operand::Meaning;
use crate::testing::{Small, budget, check};

/// What `diagnose` finds in the file `answer`, where the regex `reference` was wanted.
pub(super) fn diagnosis_by(
    diagnose: fn(&Case<'_>) -> Option<Diagnosis>,
    file: &str,
    answer: &str,
    reference: &str,
) -> Option<Diagnosis> {
    let read = |name, text: &str| read_content(name, text.into(), &Options::default()).unwrap();
    let reference = read("reference.yaml", &format!("regex: '{reference}'"));
    let budget = &budget();
    let [operand, reference] = read(file, answer).beside(&reference, budget).unwrap();
    let (Meaning::Regular(automaton), Meaning::Regular(reference)) =
        (&operand.meaning, &reference.meaning)
    else {
        panic!("both are regular");
    };
    diagnose(&Case {
        operand: &operand,
        automaton,
        reference: &determinize(&reference.nfa, budget).unwrap(),
        budget,
    })
}

#[test]
fn a_run_goes_astray_or_dies() {
    let nfa = "start: p\naccept: [r]\ntransitions:\n  p: {a: [p, q], b: p}\n  q: {b: r}";
    let cases = [
        (
            "a(a|b)*ab|ab|ba*",
            "b",
            "p p",
            "ends in `p`, which does not",
        ),
        (
            "a(a|b)*ab|ab",
            "bab",
            "p p q r",
            "step 1, from `p` to `p` on `b`",
        ),
        (
            "ab|bbbb(a|b)*|a(a|b)*ab",
            "bab",
            "p p q r",
            "right at the start",
        ),
        (
            "ab|(a|b)*aab|b(a|b)*aa",
            "baa",
            "p p p q",
            "`p` or `q`, and none",
        ),
        (
            "ab|a(a|b)*ab|b(a|b)*aaa",
            "bab",
            "p p q r",
            "but not after b.",
        ),
        ("aaa(a|b)*", "ab", "p q r", "read a, and nothing"),
        ("(a|b)*ab|ac", "ac", "p q", "no move on `c`"),
    ];
    for (reference, word, states, said) in cases {
        let found = diagnosis_by(run::diagnose, "a.yaml", nfa, reference).unwrap();
        let word = word.to_owned();
        let states = states.split(' ').map(str::to_owned).collect();
        assert_eq!(found.cause, Cause::Run { word, states }, "{found:?}");
        assert!(found.sentence.contains(said), "{found:?}");
    }
}

#[test]
fn a_path_is_one_of_the_automaton_and_gets_as_far_as_any() {
    fn property(small: Small) {
        let automaton = small.automaton();
        let nfa = &automaton.nfa;
        for word in (0..4).flat_map(|length| words_of_length(nfa.symbols(), length)) {
            let run = automaton.run(&word, &budget()).unwrap();
            let Some(path) = Path::find(nfa, &word, &budget()).unwrap() else {
                assert!(nfa.starts().is_empty());
                continue;
            };
            assert!(nfa.starts().contains(&path.start));
            for (source, step) in path.states().zip(&path.moves) {
                assert!(nfa.moves(source).contains(step));
            }
            let labels = path.moves.iter().map(|step| step.symbol);
            let read: Vec<_> = labels.filter(|&symbol| symbol != EPSILON).collect();
            let alive = run.sets.iter().filter(|set| !set.is_empty()).count();
            assert_eq!(read, word[..alive - 1]);
            assert_eq!(path.end == PathEnd::Accepting, run.accepted);
            let last = path.states().last().unwrap();
            assert!(!run.accepted || nfa.is_accepting(last));
        }
    }
    check(100, property as fn(Small));
}
