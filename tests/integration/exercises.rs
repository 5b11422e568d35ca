//! Every exercise in `tests/exercises.tsv` gets its recorded verdict, and none a proof of the wrong one.

use nerode::{Language, Verdict};
use rayon::prelude::*;

#[test]
fn no_exercise_gets_a_wrong_proof_or_loses_a_right_one() {
    let table = std::fs::read_to_string(crate::project("tests/exercises.tsv")).unwrap();
    let rows: Vec<Vec<&str>> = table
        .lines()
        .filter(|line| !line.starts_with('#'))
        .skip(1)
        .map(|line| line.split('\t').collect())
        .collect();
    let fault = |row: &Vec<&str>| {
        let [_, truth, verdict, states, alphabet, text] = row[..] else {
            panic!("{row:?}")
        };
        let key = if text.contains("->") {
            "grammar"
        } else {
            "language"
        };
        let spec = serde_json::json!({ "alphabet": alphabet.chars().collect::<Vec<_>>(), key: text.replace(" ; ", "\n") });
        let classes = Language::parse(spec.to_string())
            .unwrap()
            .classes(2)
            .unwrap();
        let found = match classes.verdict() {
            Verdict::Regular => "regular",
            Verdict::Nonregular => "nonregular",
            Verdict::LikelyRegular => "likely-regular",
            Verdict::LikelyNonregular => "likely-nonregular",
            _ => "unknown",
        };
        let has_states = states == "-" || classes.minimal_states() == states.parse().ok();
        // A proof by the lengths of words has no family.
        let is_by_lengths = classes
            .proof()
            .is_some_and(|proof| proof.contains("word of length n"));
        let is_right = found == verdict
            && has_states
            && (classes.proof().is_none() || found == truth)
            && (found != "nonregular" || classes.family().is_some() || is_by_lengths);
        (!is_right).then(|| format!("{text}: {found}, {:?} states", classes.minimal_states()))
    };
    assert_eq!(
        rows.par_iter().filter_map(fault).collect::<Vec<_>>(),
        Vec::<String>::new()
    );
}
