//! The error for English that no rule reads. It says so, and shows formulas on the same subject.

use itertools::Itertools;

use super::super::numbers::AS_PRODUCT;
use super::super::state::Parser;
use crate::base::Error;
use crate::base::text::quoted;

/// The words of formulas. A slip among these alone is no fault of English.
const FORMULA_WORDS: &str = "and not implies iff then either are where with for some every there \
    exists exist all forall mod divides union contains starts ends subsequence prefix suffix \
    substring run runs even odd prime epsilon eps lambda log floor ceil min max";
/// The beginnings of English words, and the formulas that fit them.
const FORMULAS: [(&str, &str); 9] = [
    ("length long short", "|w| <= 5 for a length"),
    (
        "position symbol letter character first last second third middle alternat",
        "w[3] = 0, w[|w|] = 1 or `forall i: w[2i-1] = 1` for positions",
    ),
    (
        "follow preced before after separat next adjacent",
        "`forall i: w[i] = 0 implies w[i+1] = 1` for neighbours",
    ),
    (
        "consecutive run block row",
        "`every run r of 0 in w: |r| >= 2` for runs",
    ),
    (
        "binary decimal divisible multiple value represent",
        "val(w) mod 3 = 0 for the number that w spells",
    ),
    (
        "number many more fewer least most exactly occur times",
        "#0(w) = 2 #1(w) for counts",
    ),
    (
        "prefix suffix",
        "`every prefix p of w: #0(p) >= #1(p)` for parts",
    ),
    (
        "except empty other",
        "w != ε or `w not in {11, 111}` for exceptions",
    ),
    (
        "half halves revers palindrom form",
        "`exists x: w = x x^R` for a shape",
    ),
];
const ANY_FORMULAS: &str = "#a(w) = #b(w), |w| >= 2, n mod 3 = 1, w contains ab or w in /a*b*/";
const MOST_FORMULAS: usize = 2;
/// A shorter word that stands alone may be a product.
const SHORTEST_LONE_WORD: usize = 5;

impl Parser<'_> {
    /// The error to report, where the formulas failed with `error` at the offset `reach`.
    pub fn blame_english(&mut self, error: Error, reach: usize) -> Error {
        self.cursor.at = 0;
        let text = self.cursor.rest().to_vec();
        let failed_at = self.cursor.place_before(reach).min(text.len());
        let in_word = text[..failed_at]
            .iter()
            .rev()
            .take_while(|c| c.is_alphabetic());
        let word_start = failed_at - in_word.count();
        let is_sentence_further = self.english_reach > word_start;
        let stuck = self.english_reach.max(word_start);
        self.cursor.at = stuck;
        let typed = self.cursor.source_ahead().chars();
        let word: String = typed.take_while(|c| c.is_alphanumeric()).collect();
        let is_at_word = word.chars().filter(char::is_ascii_alphabetic).count() > 1;
        let said = error.to_string();
        let is_misspelling = word.len() >= SHORTEST_LONE_WORD && said.contains("did you mean");
        let is_taken_for_product = said.contains(AS_PRODUCT);
        let is_formula_slip =
            !is_sentence_further && !is_taken_for_product && (!is_at_word || is_misspelling);
        let clause = clause_around(&text, stuck);
        if is_formula_slip || !self.is_english_clause(&clause) {
            return error;
        }

        let message = if word.is_empty() {
            "this English is not read".to_owned()
        } else {
            format!("this English is not read, from {} on", quoted(&word))
        };
        let formulas = formulas_for(&clause);
        let help = if text.contains(&'{') {
            format!("only fixed phrases are read; write a formula, such as {formulas}")
        } else {
            format!("write a set, {{ w | … }}, with a formula such as {formulas}")
        };
        let next = self.cursor.next_span();
        let end = next.end.max(next.start + word.len());
        Error::at(next.start..end, message).help(help)
    }

    fn is_english_clause(&self, clause: &str) -> bool {
        let is_alphabetic = |word: &&str| word.chars().all(|c| c.is_ascii_alphabetic());
        let is_english = |word: &&str| {
            word.len() > 2
                && word.chars().all(|c| c.is_ascii_lowercase())
                && (word.contains(['e', 'i', 'o', 'u', 'y']) || *word == "has")
                && self.spelled(word).is_none()
                && !FORMULA_WORDS.split(' ').contains(word)
        };
        let words = clause.split_whitespace().filter(is_alphabetic);
        let stands_alone = words.clone().count() == 1;
        words
            .filter(is_english)
            .any(|word| !stands_alone || word.len() >= SHORTEST_LONE_WORD)
    }
}

/// The text on both sides of `place`, up to a brace or a sign that parts conditions.
fn clause_around(text: &[char], place: usize) -> String {
    let is_inside = |c: &&char| !"{}|:;".contains(**c);
    let start = place - text[..place].iter().rev().take_while(is_inside).count();
    let end = place + text[place..].iter().take_while(is_inside).count();
    // Of the sentences before, only the last is of interest.
    let before: String = text[start..place].iter().collect();
    let before = before.trim_end().trim_end_matches(" and");
    let last = before.rsplit(" and ").next().unwrap_or_default();
    format!("{last} {}", String::from_iter(&text[place..end]))
}

fn formulas_for(clause: &str) -> String {
    let clause = clause.to_lowercase();
    let is_said = |stem: &str| clause.split_whitespace().any(|word| word.starts_with(stem));
    let fitting = FORMULAS
        .iter()
        .filter(|(stems, _)| stems.split(' ').any(is_said));
    let formulas = fitting
        .take(MOST_FORMULAS)
        .map(|(_, formula)| formula)
        .join(", or ");
    if formulas.is_empty() {
        return ANY_FORMULAS.to_owned();
    }
    formulas
}
