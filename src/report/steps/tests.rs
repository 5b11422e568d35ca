//! The slides, as their text.

use crate::{Algorithm, Colour, Language, Minimization};

fn slides(language: &Language, algorithm: Algorithm) -> String {
    let minimized = language.minimize_with(Minimization::default()).unwrap();
    minimized.slides(algorithm).text(Colour::None)
}

#[test]
fn each_slide_has_the_blocks_as_they_then_stand() {
    let language = Language::load("specs/exactly-one-1.yaml").unwrap();
    for algorithm in [Algorithm::Moore, Algorithm::Hopcroft] {
        let text = slides(&language, algorithm);
        let shown: Vec<&str> = text
            .lines()
            .filter_map(|line| line.strip_prefix("The blocks: "))
            .collect();
        let stable = "{a, b} {c, d, e} {f}";
        assert_eq!(shown, ["{a, b, f} {c, d, e}", stable, stable], "{text}");
    }
}

#[test]
fn the_table_shows_no_mark_before_its_round() {
    let language = Language::regex("aaa").unwrap();
    let text = slides(&language, Algorithm::Table);
    let first = |part| text.find(part).unwrap();
    assert!(first("Round 2") < first(" aa"), "{text}");
    assert!(first(" aa") < first("Round 3"), "{text}");
    assert!(text.contains("Round 4 marks nothing"), "{text}");
}

#[test]
fn a_large_automaton_has_its_result_and_no_steps() {
    let language = Language::regex(&"a".repeat(40)).unwrap();
    let text = slides(&language, Algorithm::Moore);
    assert!(text.starts_with("The minimal DFA has 42 states."), "{text}");
    assert!(!text.contains("Round"), "{text}");
}
