//! Sentences whose subject is what occurs: `01 occurs twice in w`, `there are no 0s in w`.

use super::super::comparisons::Comparator;
use super::super::state::{Failed, Parsed, Parser};
use super::lists::Polarity;
use crate::automata::Word;
use crate::notation::setbuilder::{Condition, Num, Part, Pattern};

const HOW_OFTEN: [(&str, Comparator); 5] = [
    ("exactly? as often as", Comparator::Equal),
    ("exactly? as many times as", Comparator::Equal),
    ("the same number of times as", Comparator::Equal),
    ("more often/times than", Comparator::Greater),
    ("less/fewer often/times than", Comparator::Less),
];

/// How many of the words in a subject are said to occur.
#[derive(Clone, Copy, PartialEq)]
enum Share {
    All,
    Some,
    None,
}

impl Parser<'_> {
    /// ```text
    /// occurrence_sentence = needles (["not"] "occurs" | "is" ["not"] "a" "substring")
    ///                       [owner] [frequency | "as" "often" "as" counted] [owner]
    /// ```
    pub(super) fn occurrence_sentence(&mut self) -> Parsed<Condition> {
        let start = self.cursor.at;
        let (needles, share) = self.needles()?;
        let has_copula = self.says("is/are");
        let polarity = if self.says("never") {
            Polarity::Denied
        } else {
            self.polarity()
        };
        if has_copula {
            if !self.says("a? substring/substrings") {
                self.must_say("contained")?;
            }
        } else {
            self.must_say("occurs/occur/appears/appear somewhere/anywhere?")?;
            self.says("as substring/substrings");
        }
        let early_owner = self.owner()?;
        if let ([needle], Polarity::Affirmed) = (&needles[..], polarity)
            && let Some(comparator) = self.says_from(&HOW_OFTEN)
        {
            let rival_start = self.cursor.at;
            let may_be_number = self.sees_words("zero/one");
            let rival = self.what_is_counted()?;
            if may_be_number {
                self.warn_of_number_as_letter(rival_start);
            }
            self.says("does/occurs");
            let word = match early_owner {
                Some(owner) => owner,
                None => self.owner_or_topic()?,
            };
            self.warn_of_overlaps(needle, start);
            let count = Num::Count(needle.clone(), word.clone());
            return self.compare_reals(count, comparator, rival.in_word(&word));
        }
        let frequency = self.attempt(Self::frequency)?;
        let word = match early_owner {
            Some(owner) => owner,
            None => self.owner_or_topic()?,
        };
        // `00 or 11 does not occur` is said both for one of them and for neither.
        if needles.len() > 1 && polarity == Polarity::Denied {
            return Err(Failed);
        }
        let mut tests = Vec::new();
        for needle in &needles {
            tests.push(match &frequency {
                Some(frequency) => self.occurs(needle, frequency, &word, start)?,
                None => Condition::Has(word.clone(), Part::Substring, Pattern::letters(needle)),
            });
        }
        Ok(polarity.applied_to(match share {
            Share::All => Condition::all_of(tests),
            Share::Some => Condition::any_of(tests),
            Share::None => Condition::any_of(tests).negated(),
        }))
    }

    /// ```text
    /// needles = ["both"] labelled_noun [("and" | "or") labelled_noun]
    ///         | "neither" labelled_noun "nor" labelled_noun
    /// ```
    fn needles(&mut self) -> Parsed<(Vec<Word>, Share)> {
        let is_neither = self.says("neither");
        self.says("both");
        let mut needles = vec![self.labelled_noun()?.word];
        let joints = [
            ("and", Share::All),
            ("or", Share::Some),
            ("nor", Share::None),
        ];
        let share = self.says_from(&joints);
        if is_neither != (share == Some(Share::None)) {
            return Err(Failed);
        }
        if share.is_some() {
            needles.push(self.labelled_noun()?.word);
        }
        Ok((needles, share.unwrap_or(Share::All)))
    }

    /// `there_sentence = "there" ("is" | "are") amount [owner]`
    pub(super) fn there_sentence(&mut self) -> Parsed<Condition> {
        self.must_say("there is/are")?;
        // The word is named last, so the amount is first read of no word, to find its end.
        let start = self.cursor.at;
        let warnings = self.warnings.len();
        self.amount_in(&Pattern::default(), Polarity::Affirmed)?;
        let word = self.owner_or_topic()?;
        let end = std::mem::replace(&mut self.cursor.at, start);
        self.warnings.truncate(warnings);
        let amount = self.amount_in(&word, Polarity::Affirmed)?;
        self.cursor.at = end;
        Ok(amount.condition)
    }
}
