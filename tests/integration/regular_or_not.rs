//! `ask: regular-or-not`.

use nerode::Status::{Correct, Wrong, WrongForm};

use crate::free_marks::expect;

#[test]
fn either_side_is_judged_by_its_own_rules() {
    expect(
        "ask: regular-or-not, reference: {language: \"{ w | even(#a(w)) }\"}",
        &[
            ("regex: \"(b|ab*a)*\"", Correct, ""),
            ("regex: \"(b|aa)*\"", Wrong, "aba"),
            ("regex: \"~(b*a(b|ab*a)*)\"", WrongForm, "complement"),
            ("{word: \"a^p a^p\", pump: 2}", Wrong, ""),
        ],
    );
    expect(
        "ask: regular-or-not, reference: {language: \"{ a^n b^n | n >= 0 }\"}",
        &[
            ("{word: \"a^p b^p\", pump: 2}", Correct, ""),
            ("regex: \"a*b*\"", Wrong, "accepts a,"),
            ("grammar: \"S -> aSb | ε\"", WrongForm, ""),
        ],
    );
}

#[test]
fn an_answer_in_the_wrong_form_is_not_told_that_its_language_is_right() {
    expect(
        "ask: regular-or-not, require: dfa, reference: {regex: \"a*\"}",
        &[
            ("regex: \"a*\"", WrongForm, "not compared"),
            ("regex: \"b*\"", WrongForm, "not compared"),
        ],
    );
}
