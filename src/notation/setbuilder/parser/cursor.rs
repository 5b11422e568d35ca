//! The characters of a set-builder in their plain spelling, and a place among them.
//!
//! There is no lexer: whether `in` is two letters or a keyword, and `|` a bar or a bracket, depends on where it stands.

use crate::automata::Alphabet;
use crate::base::Span;
use crate::base::text::{is_epsilon, straight};
use crate::notation::from_superscript;

/// Longer spellings come before those that they start with.
const SPELLINGS: [(&[&str], &str); 20] = [
    (&["≥", "⩾", "\\geq", "\\ge"], ">="),
    (&["≤", "⩽", "\\leq", "\\le"], "<="),
    (&["¬", "\\neg", "\\lnot"], " not "),
    (&["≠", "≢", "\\neq", "\\ne"], "!="),
    (&["≡", "\\equiv", "=="], "="),
    (&["∉", "\\notin"], " not in "),
    (&["∈", "\\in"], " in "),
    (&["∪", "\\cup"], " union "),
    (&["∧", "\\land", "\\wedge"], " and "),
    (&["∨", "\\lor", "\\vee"], " or "),
    (&["⇒", "→", "⟹", "\\implies"], " implies "),
    (&["∃", "\\exists"], " exists "),
    (&["·", "⋅", "×", "\\cdot", "\\times"], "*"),
    (&["\\epsilon", "\\varepsilon", "\\lambda", "\"\""], "ε"),
    (&["\\Sigma"], "Σ"),
    (&["\\mid"], "|"),
    (&["\\{"], "{"),
    (&["\\}"], "}"),
    (&["\\#"], "#"),
    (&["ᴿ"], "^R "),
];
const KEYWORDS: [&str; 12] = [
    "and", "or", "not", "implies", "in", "contains", "starts", "ends", "mod", "divides", "of",
    "union",
];

pub(super) struct Cursor {
    chars: Vec<char>,
    /// Where each character came from in the text, and then the text's end.
    offsets: Vec<usize>,
    pub at: usize,
}

impl Cursor {
    pub fn new(text: &str, alphabet: &Alphabet) -> Self {
        let (mut chars, mut offsets) = (Vec::new(), Vec::new());
        let (mut offset, mut closer) = (0, None);
        while let Some(c) = text[offset..].chars().next() {
            let rest = &text[offset..];
            // Quoted letters and regexes stay as they are typed.
            let is_verbatim = closer.is_some_and(|closer| closer != straight(c))
                || !c.is_ascii() && alphabet.find_char(c).is_some();
            let (plain, length) = if is_verbatim {
                (c.to_string(), c.len_utf8())
            } else {
                respell(c, rest)
            };
            if !is_verbatim && "'/".contains(straight(c)) {
                closer = closer.xor(Some(straight(c)));
            }
            chars.extend(plain.chars());
            offsets.resize(chars.len(), offset);
            offset += length;
        }
        offsets.push(text.len());
        Self {
            chars,
            offsets,
            at: 0,
        }
    }

    /// The span in the text from the place `start` to here, or of one character if nothing has been read since.
    pub fn span_from(&self, start: usize) -> Span {
        let start = start
            + self.chars[start..]
                .iter()
                .take_while(|c| c.is_whitespace())
                .count();
        self.offsets[start]..self.offsets[self.at.max(start + 1).min(self.chars.len())]
    }

    pub fn text_from(&self, start: usize) -> String {
        self.chars[start..self.at]
            .iter()
            .collect::<String>()
            .trim()
            .to_owned()
    }

    /// Everything from here on, without skipping spaces.
    pub fn rest(&self) -> &[char] {
        &self.chars[self.at..]
    }

    /// Everything from the next character that is not a space.
    pub fn ahead(&self) -> &[char] {
        &self.rest()[self.rest().iter().take_while(|c| c.is_whitespace()).count()..]
    }

    pub fn peek(&self) -> Option<char> {
        self.ahead().first().copied()
    }

    /// Skips spaces, and takes `count` characters.
    pub fn take(&mut self, count: usize) -> String {
        let taken = self.ahead()[..count].iter().collect();
        self.at = self.chars.len() - self.ahead().len() + count;
        taken
    }

    pub fn take_while(&mut self, test: impl Fn(&char) -> bool) -> String {
        self.take(self.ahead().iter().take_while(|c| test(c)).count())
    }

    /// The characters up to the next `closer`, which is taken too.
    pub fn take_until(&mut self, closer: char) -> Option<String> {
        let inside: String = self.rest()[..self.rest().iter().position(|&c| c == closer)?]
            .iter()
            .collect();
        self.at += inside.chars().count() + 1;
        Some(inside)
    }

    /// Whether `text` comes next; if it ends in a letter, as a whole word.
    pub fn sees(&self, text: &str) -> bool {
        let mut ahead = self.ahead().iter();
        text.chars().all(|c| ahead.next() == Some(&c))
            && !(text.len() > 1
                && text.ends_with(|c: char| c.is_ascii_lowercase())
                && ahead.next().is_some_and(char::is_ascii_alphabetic))
    }

    pub fn eat(&mut self, text: &str) -> bool {
        self.sees(text)
            .then(|| self.take(text.chars().count()))
            .is_some()
    }

    pub fn eat_any<'t>(&mut self, texts: &[&'t str]) -> Option<&'t str> {
        texts.iter().copied().find(|text| self.eat(text))
    }

    /// Whether a keyword comes next, set off from what is before it.
    pub fn sees_keyword(&self) -> bool {
        let start = self.chars.len() - self.ahead().len();
        start > 0
            && !self.chars[start - 1].is_alphabetic()
            && KEYWORDS.iter().any(|keyword| self.sees(keyword))
    }

    /// A letter with an optional `_1`.
    pub fn name(&mut self) -> Option<String> {
        let ahead = self.ahead();
        ahead
            .first()
            .filter(|c| c.is_ascii_alphabetic() || ('α'..='ω').contains(*c) || **c == 'ℓ')?;
        let digits = if ahead.get(1) == Some(&'_') {
            ahead[2..].iter().take_while(|c| c.is_ascii_digit()).count()
        } else {
            0
        };
        Some(self.take(if digits > 0 { 2 + digits } else { 1 }))
    }
}

/// The plain spelling of what starts `rest`, whose first character is `c`, and how many bytes that stands for.
fn respell(c: char, rest: &str) -> (String, usize) {
    for (spellings, plain) in SPELLINGS {
        if let Some(spelling) = spellings
            .iter()
            .find(|spelling| rest.starts_with(**spelling))
        {
            return (plain.to_owned(), spelling.len());
        }
    }
    let run = |test: fn(char) -> bool| &rest[..rest.len() - rest.trim_start_matches(test).len()];
    let (raised, lowered) = (
        run(|c| c != 'ᴿ' && from_superscript(c).is_some()),
        run(|c| ('₀'..='₉').contains(&c)),
    );
    if raised == "⁺" {
        ("^+".to_owned(), raised.len())
    } else if !raised.is_empty() {
        (
            format!(
                "^({})",
                raised
                    .chars()
                    .filter_map(from_superscript)
                    .collect::<String>()
            ),
            raised.len(),
        )
    } else if !lowered.is_empty() {
        let digits = lowered
            .chars()
            .filter_map(|c| char::from_digit(c as u32 - '₀' as u32, 10));
        (format!("_{} ", digits.collect::<String>()), lowered.len())
    } else {
        (
            if is_epsilon(straight(c)) {
                'ε'
            } else {
                straight(c)
            }
            .to_string(),
            c.len_utf8(),
        )
    }
}
