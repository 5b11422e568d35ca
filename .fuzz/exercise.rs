//! What every fuzz target does with its input. A finding is a panic, a hang, or running out of memory.

use nerode::{Error, Language, Limits};

/// Shows the error, or asks a few cheap questions of the language.
pub fn exercise(language: Result<Language, Error>) {
    match language.map(|language| language.with_limits(Limits::default().with_max_states(300))) {
        Err(error) => assert!(error.to_string().len() < 40_000),
        Ok(language) => {
            language.warnings();
            let _ = language.accepts("aab");
            // One input in a few hundred goes through the provers too, which take far longer than the rest.
            let is_predicate = format!("{language:?}").contains("Predicate(");
            if !is_predicate || format!("{language:?}").len().is_multiple_of(307) {
                check_canonical(&language);
            }
        }
    }
}

/// The canonical form reads back as itself.
fn check_canonical(language: &Language) {
    match language.minimize() {
        Ok(dfa)
            if dfa.state_count() * dfa.alphabet().count() < 1000
                && dfa.alphabet().all(|symbol| symbol.len() < 100) =>
        {
            assert_eq!(
                Language::parse(dfa.to_string())
                    .and_then(|read| read.minimize())
                    .unwrap(),
                dfa
            );
        }
        Ok(_) => {}
        Err(error) => assert!(!error.to_string().contains("internal error")),
    }
}
