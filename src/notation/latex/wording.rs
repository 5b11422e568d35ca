//! Words of a set-builder that look like letters: the articles, and an `E` typed for `∈`.
//!
//! Only the type tells the article in "ends with a *b*" from a letter, and the parser sees no type.
//! So an article is dropped here. Where the type leaves doubt it stays, with a warning.

use super::layers::Layers;
use super::plain::{Face, Plain};
use crate::automata::Alphabet;
use crate::base::{Diagnostic, Notes, Span};

/// The words that an article can follow.
const BEFORE_ARTICLE: &str = "with without contains contain containing includes include has have \
    having is are be by and or nor not either neither both before after precedes follows then";
/// More of them, which outside `\text` are as likely to be part of a formula.
const BEFORE_ARTICLE_IN_TEXT: &str = "in on of to";
/// The words that can follow the letter a, and cannot follow the article.
const AFTER_LETTER: &str = "and or nor but as than then is are at in if followed before after";
/// The letters whose names begin with a vowel.
const AFTER_AN: &str = "aefhilmnorsx8";
/// What people type for `∈`.
const LIKE_MEMBERSHIP: [&str; 8] = ["E", "e", "€", "ε", "ϵ", "ɛ", "Є", "є"];

/// A run of Latin letters and digits in one face, or one other character that is no space.
struct Token<'a> {
    text: &'a str,
    span: Span,
    face: Face,
}

impl Token<'_> {
    fn is_among(&self, words: &str) -> bool {
        words.split(' ').any(|word| word == self.text)
    }
}

struct Wording<'a> {
    tokens: Vec<Token<'a>>,
    stated: Option<&'a Alphabet>,
}

/// The latest text of `layers` without its articles, and with `in` for what stands for it.
pub(super) fn settle(layers: &Layers<'_>, stated: Option<&Alphabet>, notes: &mut Notes) -> Plain {
    let text = layers.text();
    let wording = Wording {
        tokens: tokens(layers),
        stated,
    };
    let mut plain = Plain::default();
    let mut copied = 0;
    for (index, token) in wording.tokens.iter().enumerate() {
        let mut warn = |message: &str, help: &str| {
            notes.warn(Diagnostic::at(token.span.clone(), message).help(help));
        };
        let replacement = if wording.is_article(index) {
            " "
        } else if wording.is_membership(index) {
            let message = format!("this `{}` is read as `in`", token.text);
            warn(&message, "write in, ∈ or \\in");
            " in "
        } else {
            if wording.may_be_article(index) {
                let help = "if it is the article, leave it out; if not, leave out the space";
                warn("this `a` is read as a letter, not as the article", help);
            }
            // The parser warns of an `a` before a space, which a line may end in place of.
            if token.text != "a" || !text[token.span.end..].starts_with(['\n', '\r', '\t']) {
                continue;
            }
            "a "
        };
        plain.copy(&text[copied..token.span.start], copied);
        plain.put(replacement, token.span.clone());
        copied = token.span.end;
    }
    plain.copy(&text[copied..], copied);
    plain
}

fn tokens<'a>(layers: &'a Layers<'_>) -> Vec<Token<'a>> {
    let text = layers.text();
    let is_in_word = |c: char| c.is_ascii_alphanumeric();
    let mut tokens: Vec<Token<'_>> = Vec::new();
    for (offset, c) in text.char_indices().filter(|(_, c)| !c.is_whitespace()) {
        let face = layers.face(offset);
        let runs_on = |last: &mut Token<'_>| {
            let are_letters = is_in_word(c) && last.text.ends_with(is_in_word);
            are_letters && last.span.end == offset && last.face == face
        };
        let start = tokens
            .pop_if(runs_on)
            .map_or(offset, |last| last.span.start);
        let span = start..offset + c.len_utf8();
        tokens.push(Token {
            text: &text[span.clone()],
            span,
            face,
        });
    }
    tokens
}

impl Wording<'_> {
    /// The tokens before, at and after `index`.
    fn around(&self, index: usize) -> Option<&[Token<'_>; 3]> {
        self.tokens.get(index.checked_sub(1)?..)?.first_chunk()
    }

    /// Whether `text` is letters of the alphabet.
    fn is_spelled(&self, text: &str) -> bool {
        let spells = |alphabet: &Alphabet| {
            alphabet.contains(text) || text.chars().all(|c| alphabet.find_char(c).is_some())
        };
        !text.is_empty() && self.stated.is_some_and(spells)
    }

    fn is_english(&self, token: &Token<'_>) -> bool {
        token.text.len() > 1
            && token.text.chars().all(|c| c.is_ascii_alphabetic())
            && !self.is_spelled(token.text)
    }

    /// Whether `token` goes on from `before` in the same prose, where an article can stand.
    fn is_in_place_of_article(&self, before: &Token<'_>, token: &Token<'_>) -> bool {
        let invites_article = before.is_among(BEFORE_ARTICLE)
            || (before.face == Face::Text && before.is_among(BEFORE_ARTICLE_IN_TEXT));
        invites_article && self.is_english(before) && before.face == token.face
    }

    fn is_article(&self, index: usize) -> bool {
        let Some([before, token, next]) = self.around(index) else {
            return false;
        };
        let is_apart = token.span.end < next.span.start;
        if !is_apart || !self.is_in_place_of_article(before, token) || !self.is_spelled(next.text) {
            return false;
        }
        match token.text {
            "an" if self.is_spelled("n") || self.is_spelled("an") => {
                is_set_off(token, next) && self.is_prose(token.face)
            }
            // In `starts with an b`, the n may be an exponent that has dropped.
            "an" => is_set_off(token, next) || next.text.starts_with(|c| AFTER_AN.contains(c)),
            "a" if self.is_spelled("a") => {
                let is_by_type = is_set_off(token, next) && self.is_prose(token.face);
                is_by_type || (self.has_an_a() && self.is_lone_letter(index + 1))
            }
            // The parser knows the `a` of `with a 1`, unless a variable has that name.
            "a" if next.text.starts_with(|c: char| c.is_ascii_digit()) => {
                let is_variable = |other: &Token<'_>| other.text == "a" && other.face != Face::Text;
                token.face == Face::Text && self.tokens.iter().any(is_variable)
            }
            "a" => is_set_off(token, next),
            _ => false,
        }
    }

    /// Whether the set says `an a`, and so puts articles before its letters.
    fn has_an_a(&self) -> bool {
        let is_an_a = |[first, second]: &[Token<'_>; 2]| first.text == "an" && second.text == "a";
        !self.is_spelled("n") && self.tokens.array_windows().any(is_an_a)
    }

    /// Whether the token at `index` is one letter, and the word ends with it.
    fn is_lone_letter(&self, index: usize) -> bool {
        self.around(index).is_some_and(|[_, letter, next]| {
            letter.text.len() == 1 && (self.is_english(next) || next.is_among("} , ; ."))
        })
    }

    /// Whether the token at `index` is an `a` in prose that runs into a formula.
    fn may_be_article(&self, index: usize) -> bool {
        let Some([before, token, next]) = self.around(index) else {
            return false;
        };
        let is_in_text = token.face == Face::Text && before.face == Face::Text;
        let follows_prose =
            self.is_in_place_of_article(before, token) || (is_in_text && self.is_english(before));
        let is_variable = next.text.parse::<char>().is_ok_and(char::is_alphabetic);
        let begins_word = self.is_spelled(next.text) || is_variable || next.text == "(";
        let is_before_formula = begins_word && is_set_off(token, next);
        token.text == "a" && self.is_spelled("a") && follows_prose && is_before_formula
    }

    /// Whether the set keeps `face` for English, and prints no letters in it.
    fn is_prose(&self, face: Face) -> bool {
        let mut tokens = self.tokens.iter().enumerate();
        !tokens.any(|(index, token)| match token.face {
            Face::Upright => self.is_spelled(token.text),
            _ => token.face == face && self.is_letters_in_prose(index, token),
        })
    }

    fn is_letters_in_prose(&self, index: usize, token: &Token<'_>) -> bool {
        let singular = token.text.strip_suffix('s').filter(|_| token.text != "as");
        if !self.is_spelled(singular.unwrap_or(token.text)) {
            return false;
        }
        let Some([before, _, next]) = self.around(index) else {
            return false;
        };
        let is_before_noun = self.is_english(next) && !next.is_among(AFTER_LETTER);
        let is_before_letters = self.is_spelled(next.text) && is_set_off(token, next);
        if token.is_among("a an") && (is_before_noun || is_before_letters) {
            return false;
        }
        // Outside `\text`, formulas such as {a, b}* share the face of the prose.
        token.face == Face::Text || (self.is_english(before) && before.face == token.face)
    }

    /// Whether the token at `index` is like the `E` of `{ w E {a, b}* | … }`. There it follows a
    /// lone variable, and no letter or variable could stand before the set that comes next.
    fn is_membership(&self, index: usize) -> bool {
        let Some([variable, sign, set]) = self.around(index) else {
            return false;
        };
        let Some([opener, ..]) = self.around(index - 1) else {
            return false;
        };
        let is_variable = variable.text.parse::<char>().is_ok_and(char::is_lowercase);
        LIKE_MEMBERSHIP.contains(&sign.text)
            && opener.is_among("{ | : , ; and")
            && set.is_among("{ Σ ℕ")
            && is_variable
            && ![variable, sign, set]
                .iter()
                .any(|token| self.is_spelled(token.text))
    }
}

/// Whether `token` could be prose, and the type sets `next` off from it as a formula.
fn is_set_off(token: &Token<'_>, next: &Token<'_>) -> bool {
    let may_be_prose = !matches!(token.face, Face::SetOff | Face::Upright);
    let is_formula = !matches!(next.face, Face::Text | Face::Upright);
    may_be_prose && is_formula && next.face != token.face
}
