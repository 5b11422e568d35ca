//! The characters of a set-builder in their plain spelling, and a place among them.
//!
//! There is no lexer: whether `in` is two letters or a keyword, and `|` a bar or a bracket, depends
//! on where it stands. A *place* counts plain characters, while an *offset* and a span count bytes
//! of the text as it was typed.

use super::spellings;
use crate::automata::Alphabet;
use crate::base::Span;
use crate::base::text::{is_epsilon, straight};
use crate::notation::{Reading, from_superscript};

const PRODUCT_SIGNS: &[&str] = &["·", "⋅", "×"];
/// Other spellings, and the plain one for each. Longer spellings come before those that they start
/// with.
const SPELLINGS: [(&[&str], &str); 17] = [
    (&["≥", "⩾"], ">="),
    (&["≤", "⩽"], "<="),
    (&["¬"], " not "),
    (&["≠", "≢"], "!="),
    (&["≡", "=="], "="),
    (&["∉"], " not in "),
    (&["∈"], " in "),
    (&["∪"], " union "),
    (&["∧"], " and "),
    (&["∨"], " or "),
    (&["⇒", "→", "⟹"], " implies "),
    (&["⇔", "↔", "⟺"], " iff "),
    (&["∤"], " not divides "),
    (&["∃"], " exists "),
    (PRODUCT_SIGNS, "*"),
    (&["\"\""], "ε"),
    (&["ᴿ"], "^R "),
];
/// The words that end a pattern or a number, and so are not read as letters or variables.
const KEYWORDS: [&str; 12] = [
    "and", "or", "not", "implies", "in", "contains", "starts", "ends", "mod", "divides", "of",
    "union",
];

pub(super) struct Cursor {
    /// The text before it was respelled.
    source: String,
    chars: Vec<char>,
    /// The offset that each character came from, and then the text's end.
    offsets: Vec<usize>,
    /// The character that each one came from.
    typed: Vec<char>,
    /// The English words that end a pattern or a number, with this alphabet.
    linking_words: Vec<&'static str>,
    /// The places of the `*` that were typed as one of [`PRODUCT_SIGNS`], and so are no stars.
    product_signs: Vec<usize>,
    /// The place of the next character.
    pub at: usize,
}

impl Cursor {
    pub fn new(text: &str, alphabet: &Alphabet) -> Self {
        Self::with_reading(text, alphabet, Reading::Full)
    }

    pub fn with_reading(text: &str, alphabet: &Alphabet, reading: Reading) -> Self {
        let mut chars = Vec::new();
        let mut offsets = Vec::new();
        let mut typed = Vec::new();
        let mut product_signs = Vec::new();
        // The places of each `*` and `/` that stands between two operands.
        let mut operators = Vec::new();
        let mut offset = 0;
        // The `'` or `/` that will end the quoted letters or the regex that we are in.
        let mut closer = None;
        while let Some(c) = text[offset..].chars().next() {
            let straightened = straight(c);
            let is_enclosed = closer.is_some_and(|closer| closer != straightened);
            let is_own_sign = !c.is_ascii() && alphabet.find_char(c).is_some();
            // Quoted letters, regexes and signs that are in the alphabet stay as they are typed.
            let length = if is_enclosed || is_own_sign {
                chars.push(c);
                c.len_utf8()
            } else if reading == Reading::Full
                && let Some(english) =
                    spellings::english(&text[..offset], &text[offset..], alphabet)
            {
                chars.extend(english.plain.chars());
                english.length
            } else {
                if PRODUCT_SIGNS
                    .iter()
                    .any(|sign| text[offset..].starts_with(sign))
                {
                    product_signs.push(chars.len());
                    operators.push(chars.len());
                }
                let is_regex_end = straightened == '/'
                    && (closer.is_some() || awaits_language(&chars, &operators));
                if straightened == '/' && !is_regex_end {
                    operators.push(chars.len());
                }
                if straightened == '\'' || is_regex_end {
                    closer = match closer {
                        None => Some(straightened),
                        Some(_) => None,
                    };
                }
                respell(c, &text[offset..], &mut chars)
            };
            offsets.resize(chars.len(), offset);
            typed.resize(chars.len(), straightened);
            offset += length;
        }
        offsets.push(text.len());
        Self {
            source: text.to_owned(),
            chars,
            offsets,
            typed,
            linking_words: match reading {
                Reading::Full => spellings::linking_words(alphabet),
                Reading::Literal => Vec::new(),
            },
            product_signs,
            at: 0,
        }
    }

    /// The first place from `start` on that is not a space.
    fn after_spaces(&self, start: usize) -> usize {
        let spaces = self.chars[start..].iter().take_while(|c| c.is_whitespace());
        start + spaces.count()
    }

    /// The span from the place `start` to here, or of one character if nothing has been read since.
    pub fn span_from(&self, start: usize) -> Span {
        let start = self.after_spaces(start);
        let end = self.at.max(start + 1).min(self.chars.len());
        self.offsets[start]..self.offsets[end]
    }

    /// The span of the next character that is not a space.
    pub fn next_span(&self) -> Span {
        self.span_from(self.at)
    }

    /// The plain text between two places, trimmed.
    pub fn text_between(&self, start: usize, end: usize) -> String {
        let text: String = self.chars[start..end].iter().collect();
        text.trim().to_owned()
    }

    pub fn text_from(&self, start: usize) -> String {
        self.text_between(start, self.at)
    }

    /// What was typed for the next character that is not a space, and all after it.
    pub fn source_ahead(&self) -> &str {
        &self.source[self.offsets[self.after_spaces(self.at)]..]
    }

    /// What was typed from the last character up to the next that is not a space. That shows a
    /// phrase which is respelled as nothing.
    pub fn source_of_gap(&self) -> &str {
        let last = self.offsets[self.at.saturating_sub(1)];
        &self.source[last..self.offsets[self.after_spaces(self.at)]]
    }

    /// The last place whose character was typed before `offset`, or the first place.
    pub fn place_before(&self, offset: usize) -> usize {
        let earlier = self.offsets.partition_point(|&typed| typed < offset);
        earlier.saturating_sub(1)
    }

    /// Everything from here on, without skipping spaces.
    pub fn rest(&self) -> &[char] {
        &self.chars[self.at..]
    }

    /// Everything from the next character that is not a space.
    pub fn ahead(&self) -> &[char] {
        &self.chars[self.after_spaces(self.at)..]
    }

    /// Puts `c` at `place`, and gives the character that was there.
    pub fn overwrite(&mut self, place: usize, c: char) -> char {
        std::mem::replace(&mut self.chars[place], c)
    }

    pub fn peek(&self) -> Option<char> {
        self.ahead().first().copied()
    }

    /// The run of characters ahead that pass `test`.
    pub fn peek_while(&self, test: fn(&char) -> bool) -> String {
        self.ahead().iter().copied().take_while(test).collect()
    }

    /// Skips spaces, and takes `count` characters.
    pub fn take(&mut self, count: usize) -> String {
        let start = self.after_spaces(self.at);
        self.at = start + count;
        self.chars[start..self.at].iter().collect()
    }

    /// Skips spaces, and takes the run of characters that pass `test`.
    pub fn take_while(&mut self, test: fn(&char) -> bool) -> String {
        let count = self.ahead().iter().copied().take_while(test).count();
        self.take(count)
    }

    /// The characters up to the next `closer`, which is taken too.
    pub fn take_until(&mut self, closer: char) -> Option<String> {
        let length = self.rest().iter().position(|&c| c == closer)?;
        let inside = self.rest()[..length].iter().collect();
        self.at += length + 1;
        Some(inside)
    }

    /// Whether `text` comes next; if it is a word, as a whole word.
    pub fn sees(&self, text: &str) -> bool {
        let mut ahead = self.ahead().iter();
        for c in text.chars() {
            if ahead.next() != Some(&c) {
                return false;
            }
        }
        let is_word = text.len() > 1 && text.ends_with(|c: char| c.is_ascii_lowercase());
        let runs_on = ahead.next().is_some_and(char::is_ascii_alphabetic);
        !(is_word && runs_on)
    }

    /// The character before this place.
    pub fn last(&self) -> Option<char> {
        self.chars[..self.at].last().copied()
    }

    /// Whether a `*` comes next that was typed as a dot.
    pub fn sees_product_sign(&self) -> bool {
        self.product_signs.contains(&self.after_spaces(self.at))
    }

    pub fn sees_digit(&self) -> bool {
        self.peek().is_some_and(|c| c.is_ascii_digit())
    }

    /// Whether a keyword comes next, set off from what is before it.
    pub fn sees_keyword(&self) -> bool {
        let start = self.after_spaces(self.at);
        let is_set_off = start > 0 && !self.chars[start - 1].is_alphabetic();
        let is_keyword = KEYWORDS.iter().any(|keyword| self.sees(keyword));
        is_set_off && (is_keyword || self.sees_linking_word(start))
    }

    /// Whether a word such as `is` stands at `start`. In `a^is` it is an exponent and a letter.
    fn sees_linking_word(&self, start: usize) -> bool {
        let is_script = matches!(self.chars[..start], [.., '^' | '_']);
        !is_script && self.linking_words.iter().any(|word| self.sees(word))
    }

    /// Whether the next character was typed as one of `signs`, whatever its plain spelling.
    pub fn sees_typed(&self, signs: &[char]) -> bool {
        let typed = self.typed.get(self.after_spaces(self.at));
        typed.is_some_and(|sign| signs.contains(sign))
    }

    /// Whether a `:` comes next that was typed as `such that`, `so that` or `s.t.`.
    pub fn sees_such_that(&self) -> bool {
        self.sees(":") && self.sees_typed(&['s', 'S'])
    }

    /// Takes `text` if it comes next.
    pub fn eat(&mut self, text: &str) -> bool {
        if !self.sees(text) {
            return false;
        }
        self.take(text.chars().count());
        true
    }

    /// Takes the first of `texts` that comes next, if one does.
    pub fn eat_any(&mut self, texts: &[&str]) -> bool {
        for text in texts {
            if self.eat(text) {
                return true;
            }
        }
        false
    }

    /// Takes the first text of `table` that comes next, and gives its meaning.
    pub fn eat_from<T: Copy>(&mut self, table: &[(&str, T)]) -> Option<T> {
        for &(text, meaning) in table {
            if self.eat(text) {
                return Some(meaning);
            }
        }
        None
    }

    /// `NAME = LETTER ["_" DIGITS] {"′"}`, where the letter is Latin or lower-case Greek.
    pub fn name(&mut self) -> Option<String> {
        let (&letter, after) = self.ahead().split_first()?;
        if !matches!(letter, 'a'..='z' | 'A'..='Z' | 'α'..='ω' | 'ℓ') {
            return None;
        }
        let digits = match after {
            ['_', subscript @ ..] => subscript.iter().take_while(|c| c.is_ascii_digit()).count(),
            _ => 0,
        };
        let length = if digits > 0 { 2 + digits } else { 1 };
        let primes = after[length - 1..].iter().take_while(|&&c| c == '′');
        Some(self.take(length + primes.count()))
    }
}

/// Whether a language must follow `chars`. There a `/` begins a regex, and elsewhere it divides.
fn awaits_language(chars: &[char], operators: &[usize]) -> bool {
    let Some(last) = chars.iter().rposition(|c| !c.is_whitespace()) else {
        return true;
    };
    let before = &chars[..=last];
    let is_after_word = |word: &str| before.ends_with(&word.chars().collect::<Vec<_>>());
    "(∩∖\\-~.∘".contains(chars[last])
        || operators.contains(&last)
        || is_after_word("in")
        || is_after_word("union")
}

/// Adds to `chars` the plain spelling of what starts `rest`, whose first character is `first`.
/// Gives how many bytes of `rest` that stands for.
fn respell(first: char, rest: &str, chars: &mut Vec<char>) -> usize {
    for (spellings, plain) in SPELLINGS {
        for spelling in spellings {
            if rest.starts_with(spelling) {
                chars.extend(plain.chars());
                return spelling.len();
            }
        }
    }
    let raised = leading_run(rest, |c| c != 'ᴿ' && from_superscript(c).is_some());
    if raised == "⁺" {
        chars.extend(['^', '+']);
        return raised.len();
    }
    if !raised.is_empty() {
        chars.extend(['^', '(']);
        chars.extend(raised.chars().filter_map(from_superscript));
        chars.push(')');
        return raised.len();
    }
    let lowered = leading_run(rest, |c| from_subscript(c).is_some());
    if !lowered.is_empty() {
        chars.push('_');
        chars.extend(lowered.chars().filter_map(from_subscript));
        // The space keeps a digit that follows out of the subscript.
        chars.push(' ');
        return lowered.len();
    }
    let plain = straight(first);
    chars.push(if is_epsilon(plain) { 'ε' } else { plain });
    first.len_utf8()
}

/// The longest prefix of `text` whose characters pass `test`.
fn leading_run(text: &str, test: fn(char) -> bool) -> &str {
    let after = text.trim_start_matches(test);
    &text[..text.len() - after.len()]
}

/// The plain digit behind a subscript.
fn from_subscript(c: char) -> Option<char> {
    let value = u32::from(c).checked_sub(u32::from('₀'))?;
    char::from_digit(value, 10)
}
