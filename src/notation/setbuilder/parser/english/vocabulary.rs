//! English words, and the nouns that stand for letters and words.
//!
//! A *phrase* is words with spaces between them. In it `a/an` is a choice, and `the?` may be left
//! out. `SYMBOL` is any noun for a symbol, and `SYMBOLS` its plural. In the text, capitals do not
//! matter, and a hyphen counts as a space.

use super::super::state::{Failed, Parsed, Parser};
use crate::automata::{Symbol, Word};
use crate::notation::setbuilder::{Pattern, members};

const ANY_SYMBOL: [&str; 2] = ["symbol", "character"];
/// In an alphabet such as {a, b, 0, 1}, these mean only some of the symbols.
const SYMBOL_OF_A_SORT: [&str; 3] = ["letter", "bit", "digit"];
/// What may stand before a word, and adds nothing to it.
const LABEL: &str = "substring/substrings/subword/string/strings/word/pattern/sequence/factor/\
    symbol/letter/character/bit/digit";
/// The English for a letter, the letter, and whether it is one or several.
const DIGIT_NAMES: [(&str, (&str, Number)); 4] = [
    ("zero", ("0", Number::Singular)),
    ("zeros/zeroes/zero′s", ("0", Number::Plural)),
    ("one", ("1", Number::Singular)),
    ("ones/one′s", ("1", Number::Plural)),
];

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Number {
    Singular,
    Plural,
}

/// Letters as a noun, such as `1s` or `ab`.
pub(super) struct Noun {
    /// It is not empty.
    pub word: Word,
    pub number: Number,
}

/// What to make of `a b`, where `a` is a letter of the alphabet.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Article {
    Likely,
    Doubtful,
}

impl Parser<'_> {
    /// Takes `phrase` if it comes next.
    pub(super) fn says(&mut self, phrase: &str) -> bool {
        let start = self.cursor.at;
        for choice in phrase.split(' ') {
            let words = choice.trim_end_matches('?');
            if !self.says_one_of(words) && !choice.ends_with('?') {
                self.cursor.at = start;
                return false;
            }
        }
        if self.cursor.at > start {
            self.note_english();
        }
        true
    }

    fn says_one_of(&mut self, words: &str) -> bool {
        let start = self.cursor.at;
        let follows_word = self.cursor.last().is_some_and(char::is_alphanumeric);
        if follows_word && self.cursor.rest().starts_with(&['-']) {
            self.cursor.take(1);
        }
        let typed = self.cursor.peek_while(|&c| c.is_alphabetic() || c == '′');
        let length = typed.chars().count();
        let is_listed = words
            .split('/')
            .any(|word| self.is_spelling_of(word, &typed));
        let after = self.cursor.ahead().get(length);
        let runs_on = after.is_some_and(|&c| c.is_ascii_digit() || "^_[".contains(c));
        let is_letters = typed != "a" && self.spelled(&typed).is_some();
        if is_listed && self.is_at_start_of_word() && !runs_on && !is_letters {
            self.cursor.take(length);
            return true;
        }
        self.cursor.at = start;
        false
    }

    fn is_spelling_of(&self, word: &str, typed: &str) -> bool {
        let singular = match word {
            "SYMBOL" => typed,
            "SYMBOLS" => typed.strip_suffix('s').unwrap_or_default(),
            _ => return word.eq_ignore_ascii_case(typed),
        };
        let is_all =
            |test: fn(char) -> bool| self.alphabet.iter().all(|name| name.chars().all(test));
        let is_of_one_sort = is_all(char::is_alphabetic) || is_all(char::is_numeric);
        ANY_SYMBOL.contains(&singular) || (is_of_one_sort && SYMBOL_OF_A_SORT.contains(&singular))
    }

    fn is_at_start_of_word(&self) -> bool {
        let is_spaced = self
            .cursor
            .rest()
            .first()
            .is_some_and(|c| c.is_whitespace());
        is_spaced || !self.cursor.last().is_some_and(char::is_alphabetic)
    }

    pub(super) fn must_say(&mut self, phrase: &str) -> Parsed<()> {
        if self.says(phrase) {
            Ok(())
        } else {
            Err(Failed)
        }
    }

    /// Takes the first phrase of `table` that comes next, and gives its meaning.
    pub(super) fn says_from<T: Copy>(&mut self, table: &[(&str, T)]) -> Option<T> {
        let (_, meaning) = table.iter().find(|(phrase, _)| self.says(phrase))?;
        Some(*meaning)
    }

    pub(super) fn sees_words(&mut self, phrase: &str) -> bool {
        let start = self.cursor.at;
        let reach = self.english_reach;
        let is_there = self.says(phrase);
        self.cursor.at = start;
        self.english_reach = reach;
        is_there
    }

    /// Notes that a sentence made sense up to here.
    pub(super) fn note_english(&mut self) {
        self.english_reach = self.english_reach.max(self.cursor.at);
    }

    /// Whether an English word or a plural's `'s` comes next. It ends a pattern, which would else
    /// take the a of `as`.
    pub fn sees_english(&self) -> bool {
        if let ['\'', 's', after, ..] = self.cursor.rest() {
            return !after.is_alphanumeric() && self.letter("s").is_none();
        }
        let run = self.cursor.peek_while(char::is_ascii_alphabetic);
        let is_in_patterns = |c: char| {
            let var = self.find(&c.to_string());
            self.letter_of_char(c).is_some() || var.is_some_and(|var| self.variables[var].is_word())
        };
        let has_subscript = self.cursor.ahead().get(run.len()) == Some(&'_');
        // `wR` has lost its `^`, and has an error of its own.
        let has_late_capital =
            run.starts_with(char::is_lowercase) && run.ends_with(char::is_uppercase);
        run.len() > 1
            && !has_late_capital
            && self.is_at_start_of_word()
            && !has_subscript
            && self.letter(&run).is_none()
            && !run.chars().all(is_in_patterns)
    }

    /// The word that `text` spells, unless that is empty.
    pub(super) fn spelled(&self, text: &str) -> Option<Word> {
        if let Some(symbol) = self.letter(text) {
            return Some(vec![symbol]);
        }
        let word: Option<Word> = text.chars().map(|c| self.letter_of_char(c)).collect();
        word.filter(|word| !word.is_empty())
    }

    /// `noun = DIGIT_NAME | (quoted_word | LETTERS) ["s" | "'s"]`
    pub(super) fn noun(&mut self) -> Parsed<Noun> {
        if let Some((digit, number)) = self.says_from(&DIGIT_NAMES) {
            let word = vec![self.letter(digit).ok_or(Failed)?];
            return Ok(Noun { word, number });
        }
        let word = if self.cursor.sees("'") {
            self.quoted_word()?
        } else {
            let run = self
                .cursor
                .peek_while(|&c| c.is_alphanumeric() || "#$@&".contains(c));
            let letters = match self.spelled(&run) {
                Some(_) => &run,
                None => run.strip_suffix('s').ok_or(Failed)?,
            };
            let word = self.spelled(letters).ok_or(Failed)?;
            self.cursor.take(letters.chars().count());
            word
        };
        if word.is_empty() {
            return Err(Failed);
        }
        let number = self.plural_ending();
        Ok(Noun { word, number })
    }

    fn plural_ending(&mut self) -> Number {
        let (length, after) = match self.cursor.ahead() {
            ['s', after @ ..] => (1, after),
            ['\'' | '′' | '-', 's', after @ ..] => (2, after),
            _ => return Number::Singular,
        };
        let runs_on = after.first().is_some_and(|c| c.is_alphanumeric());
        if runs_on || self.letter("s").is_some() {
            return Number::Singular;
        }
        self.cursor.take(length);
        Number::Plural
    }

    /// `labelled_noun = ["the"] [LABEL] noun`
    pub(super) fn labelled_noun(&mut self) -> Parsed<Noun> {
        self.says("the");
        self.says(LABEL);
        self.noun()
    }

    /// `one_letter = ["a" | "an"] labelled_noun`, of one letter. So `a b` can only be b.
    pub(super) fn one_letter(&mut self) -> Parsed<Symbol> {
        let after_article = self.attempt(|parser| {
            parser.must_say("a/an")?;
            parser.labelled_noun()
        })?;
        let noun = match after_article {
            Some(noun) => noun,
            None => self.labelled_noun()?,
        };
        match noun.word[..] {
            [letter] => Ok(letter),
            _ => Err(Failed),
        }
    }

    /// `named_word = ["the" LABEL] pattern`, which always spells a word and has no position.
    pub(super) fn named_word(&mut self) -> Parsed<Pattern> {
        self.says(&format!("the {LABEL}"));
        let word = self.pattern()?;
        let mut vars = members(word.vars());
        let has_position = vars.any(|var| self.variables[var].position.is_some());
        if has_position || !word.always_spells() {
            return Err(Failed);
        }
        Ok(word)
    }

    /// `variable_word = named_word`, with a variable in it.
    pub(super) fn variable_word(&mut self) -> Parsed<Pattern> {
        let word = self.named_word()?;
        if word.vars() == 0 {
            Err(Failed)
        } else {
            Ok(word)
        }
    }

    /// `introduction = ["a" | "an" | "the"] [LABEL]`, before a word. Gives whether there was one.
    pub(super) fn introduction(&mut self, article: Article) -> Parsed<bool> {
        let start = self.cursor.at;
        if !self.says("an/the") && self.sees_words("a") {
            self.article_a(article)?;
        } else if self.cursor.at == start {
            self.warn_of_article();
        }
        self.says(LABEL);
        Ok(self.cursor.at > start)
    }

    /// Takes the `a` that comes next if it is the article.
    fn article_a(&mut self, article: Article) -> Parsed<()> {
        let start = self.cursor.at;
        self.says("a");
        let after_a = self.cursor.at;
        if self.sees_words(LABEL) || self.sees_words("zero/one") {
            return Ok(());
        }
        let is_before_word = self.attempt(Self::pattern)?.is_some();
        let word = self.cursor.text_from(after_a);
        let is_letter = self.letter("a").is_some();
        // In `a b a` the spaces only part the letters.
        if !is_before_word || self.find("a").is_some() || (is_letter && word.contains(' ')) {
            self.cursor.at = start;
            return Ok(());
        }
        if is_letter {
            let help = format!("write `{word}` alone, or `a{word}` without the space");
            if article == Article::Doubtful {
                let message = "it is ambiguous whether this `a` is the article or a letter";
                return self.refuse_from(start, message, &help);
            }
            self.warn_from(
                start,
                "this `a` is read as the article, not as a letter",
                &help,
            );
        }
        self.cursor.at = after_a;
        Ok(())
    }

    /// `spoken_word = "zero" | "one" | "empty" ("string" | "word") | pattern`
    pub(super) fn spoken_word(&mut self) -> Parsed<Pattern> {
        if self.says("empty/null string/word") {
            return Ok(Pattern::default());
        }
        if self.sees_words("zero/one") {
            return Ok(Pattern::letters(&self.noun()?.word));
        }
        self.pattern()
    }
}
