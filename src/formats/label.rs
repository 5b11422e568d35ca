//! The label of an arrow in a drawing, or of a column in a table. It means the same in every format
//! that people draw in: a choice of symbols and spellings of ε.
//!
//! A label is cut into *parts* at its commas and line breaks. What a stated alphabet lists is
//! always that symbol, whatever else it could mean.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use super::Options;
use super::sketch::Sketch;
use crate::automata::{Alphabet, EPSILON, Symbol};
use crate::base::limits::RANGE;
use crate::base::text::{quoted, spells_empty_word};
use crate::base::{Diagnostic, Error, Notes, Result, Span};

/// What the ranges and the `Σ`s of one drawing may stand for in all.
const MOST_ABBREVIATED: usize = 5_000_000;
const MOST_WARNINGS: usize = 4;
const EVERY_SYMBOL: [&str; 3] = ["Σ", "∑", "\\Sigma"];
const WORDS_FOR_OR: [&str; 4] = ["|", "∪", " or ", " OR "];
const ARROWS: [&str; 6] = ["→", "->", "⟶", "↦", "\\to ", "\\rightarrow"];
/// Characters that people type when they cannot find ε.
const LIKE_EPSILON: [&str; 8] = ["Λ", "∈", "∊", "€", "Ɛ", "є", "Є", "ℇ"];
const ADVICE: &str = "put commas between alternatives, write a range as [0-9], \
                      and write ε for the empty word";

/// Reads the labels of one drawing, and remembers what may be a slip.
#[derive(Default)]
pub(super) struct Labels {
    /// What `Σ` means where the drawing is held to no alphabet, as a student's answer is not.
    sigma: Option<Alphabet>,
    /// The symbols of one character.
    letters: BTreeSet<char>,
    has_epsilon: bool,
    /// The first symbol of several characters that no alphabet states.
    long_symbol: Option<(String, Span)>,
    /// The first `e` that no alphabet states.
    letter_e: Option<Span>,
    /// How many symbols ranges and `Σ` have stood for.
    abbreviated: usize,
    warnings: Vec<Diagnostic>,
}

impl Labels {
    pub fn new(options: &Options) -> Self {
        Self {
            sigma: options.alphabet.clone(),
            ..Self::default()
        }
    }

    /// The symbols, and perhaps `EPSILON`, that `text` lists. Its format's escapes are undone.
    pub fn read(&mut self, text: &str, span: &Span, sketch: &mut Sketch) -> Result<Vec<Symbol>> {
        // A lone character is a symbol even if it is a comma or a space.
        if sketch.is_stated(text) || is_letter(text) {
            return self.part(text, span, sketch);
        }
        let text = text.trim();
        if sketch.is_stated(text) || is_letter(text) {
            return self.part(text, span, sketch);
        }
        if let Some(left_out) = after_sigma_minus(text) {
            return self.all_but(left_out, span, sketch);
        }
        let parts = parts(without_braces(text));
        if parts.len() > 1 && parts.contains(&"") {
            let message = format!("the label {} has a stray comma", quoted(text));
            return Err(Error::at(span.clone(), message).help("remove it, or write ε there"));
        }
        let is_only_part = parts.len() == 1;
        let mut symbols = Vec::new();
        for part in parts {
            if sketch.is_stated(part) || is_letter(part) {
                symbols.extend(self.part(part, span, sketch)?);
                continue;
            }
            refuse_other_machines(part, text, span)?;
            // Beside commas, a bar or a space is no choice: `a, Z | AZ` is a move on a stack.
            let choices = if is_only_part {
                self.choices(part, span)
            } else {
                vec![part]
            };
            for choice in choices {
                if !sketch.is_stated(choice) && has_separator(choice) {
                    return Err(not_a_list(text, span));
                }
                symbols.extend(self.part(choice, span, sketch)?);
            }
        }
        Ok(symbols)
    }

    /// Whether `text` is `Σ`, or `Σ` without some symbols, and it is known what `Σ` means.
    pub fn is_known_sigma(&self, text: &str) -> bool {
        let text = text.trim();
        self.sigma.is_some() && (EVERY_SYMBOL.contains(&text) || after_sigma_minus(text).is_some())
    }

    /// Warns of each guess, and of what only all the labels together show.
    pub fn finish(mut self, notes: &mut Notes) {
        if let Some((symbol, span)) = self.long_symbol.take()
            && !self.letters.is_empty()
        {
            self.warn_of_symbol(&symbol, &span);
        }
        // Among the letters of an exercise, `e` is out of place.
        let is_exercise = self.letters.iter().all(|&letter| "01abce".contains(letter));
        if let Some(span) = self.letter_e.take()
            && is_exercise
            && self.letters.len() > 1
            && !self.has_epsilon
        {
            self.warn_of_symbol("e", &span);
        }
        for warning in self.warnings {
            notes.warn(warning);
        }
    }

    /// The alternatives of `0|1`, `a or b` and `0 1`, or else the part alone.
    fn choices<'a>(&mut self, part: &'a str, span: &Span) -> Vec<&'a str> {
        for word in WORDS_FOR_OR {
            let choices: Vec<&str> = part.split(word).map(str::trim).collect();
            if choices.len() > 1 && !choices.contains(&"") {
                return choices;
            }
        }
        let words: Vec<&str> = part.split_whitespace().collect();
        // In `a + b` the sign is hardly a symbol.
        let is_plain = |word: &&str| is_letter(word) && word.chars().all(char::is_alphanumeric);
        if words.len() > 1 && words.iter().all(is_plain) {
            let message = format!("{} is read as a choice of symbols", quoted(part));
            let help = "put commas between them; for one after the other, add a state";
            self.warn(Diagnostic::at(span.clone(), message).help(help));
            return words;
        }
        vec![part]
    }

    /// What a part stands for: a symbol, ε, a range or `Σ`.
    fn part(&mut self, part: &str, span: &Span, sketch: &mut Sketch) -> Result<Vec<Symbol>> {
        if !sketch.is_stated(part) && is_empty_word(part) {
            self.has_epsilon = true;
            return Ok(vec![EPSILON]);
        }
        let is_in_sigma = self.sigma.as_ref().is_some_and(|all| all.contains(part));
        if !sketch.is_stated(part) && !is_in_sigma {
            if EVERY_SYMBOL.contains(&part) {
                return self.every_symbol(span, sketch);
            }
            if let Some(ranges) = ranges(part) {
                return self.symbols_of(ranges, span, sketch);
            }
            self.note_unstated(part, span);
        }
        if is_letter(part) {
            self.letters.extend(part.chars());
        }
        Ok(vec![sketch.symbol(part, span)?])
    }

    fn every_symbol(&mut self, span: &Span, sketch: &mut Sketch) -> Result<Vec<Symbol>> {
        let symbols: Vec<Symbol> = if let Some(count) = sketch.stated_count() {
            (0..count as Symbol).collect()
        } else if let Some(sigma) = &self.sigma {
            let symbols = sigma.iter().map(|name| sketch.symbol(name, span));
            symbols.collect::<Result<_>>()?
        } else {
            let message = "`Σ` stands for every symbol, but no alphabet is stated";
            let help = "list the symbols, as in `a, b`, or state the alphabet";
            return Err(Error::at(span.clone(), message).help(help));
        };
        self.abbreviate(symbols.len(), span)?;
        Ok(symbols)
    }

    /// Every symbol that the list `left_out` does not have.
    fn all_but(&mut self, left_out: &str, span: &Span, sketch: &mut Sketch) -> Result<Vec<Symbol>> {
        let mut symbols = self.every_symbol(span, sketch)?;
        let mut excluded = BTreeSet::new();
        for part in parts(without_braces(left_out)) {
            excluded.extend(self.part(part, span, sketch)?);
        }
        symbols.retain(|symbol| !excluded.contains(symbol));
        Ok(symbols)
    }

    fn symbols_of(
        &mut self,
        ranges: Vec<RangeInclusive<char>>,
        span: &Span,
        sketch: &mut Sketch,
    ) -> Result<Vec<Symbol>> {
        let letters: Vec<char> = ranges.into_iter().flatten().take(RANGE + 1).collect();
        if letters.len() > RANGE {
            let message = format!("this range is over the limit of {RANGE} symbols");
            return Err(Error::at(span.clone(), message).help("split it"));
        }
        self.abbreviate(letters.len(), span)?;
        self.letters.extend(&letters);
        letters
            .iter()
            .map(|letter| sketch.symbol(&letter.to_string(), span))
            .collect()
    }

    fn abbreviate(&mut self, count: usize, span: &Span) -> Result<()> {
        self.abbreviated = self.abbreviated.saturating_add(count);
        if self.abbreviated > MOST_ABBREVIATED {
            let message =
                format!("labels stand for over {MOST_ABBREVIATED} symbols, which is the limit");
            return Err(Error::at(span.clone(), message).help("use smaller ranges"));
        }
        Ok(())
    }

    fn note_unstated(&mut self, symbol: &str, span: &Span) {
        if seems_no_symbol(symbol) {
            self.warn_of_symbol(symbol, span);
        } else if symbol == "e" {
            self.letter_e.get_or_insert(span.clone());
        } else if !is_letter(symbol) && self.long_symbol.is_none() {
            self.long_symbol = Some((symbol.to_owned(), span.clone()));
        }
    }

    fn warn_of_symbol(&mut self, symbol: &str, span: &Span) {
        let message = format!("{} is read as one symbol", quoted(symbol));
        self.warn(Diagnostic::at(span.clone(), message).help(ADVICE));
    }

    fn warn(&mut self, warning: Diagnostic) {
        let is_new = |old: &Diagnostic| old.message != warning.message;
        if self.warnings.len() < MOST_WARNINGS && self.warnings.iter().all(is_new) {
            self.warnings.push(warning);
        }
    }
}

fn is_letter(text: &str) -> bool {
    let mut characters = text.chars();
    characters.next().is_some() && characters.next().is_none()
}

fn is_empty_word(part: &str) -> bool {
    // `<eps>` is OpenFst's spelling. A capital `Λ` is left to be a symbol.
    let lower = part.to_ascii_lowercase();
    spells_empty_word(part)
        || matches!(&*lower, "<eps>" | "<epsilon>" | "epsilon" | "𝜀" | "𝜖" | "𝜆")
}

fn parts(list: &str) -> Vec<&str> {
    let mut parts = Vec::new();
    let mut lines = list.split('\n').map(str::trim).peekable();
    while let Some(mut line) = lines.next() {
        if lines.peek().is_some() {
            if line.is_empty() {
                continue;
            }
            line = line.strip_suffix(',').unwrap_or(line);
        }
        parts.extend(line.split(',').map(str::trim));
    }
    parts
}

/// The list inside `{a, b}`. In `{, }` and in `{a}, {b}` the braces belong to the symbols.
fn without_braces(label: &str) -> &str {
    let Some(inside) = between(label, '{', '}').map(str::trim) else {
        return label;
    };
    let has_lone_brace = inside.is_empty() || inside.starts_with(',') || inside.ends_with(',');
    if has_lone_brace || inside.contains(['{', '}']) {
        label
    } else {
        inside
    }
}

fn between(text: &str, open: char, close: char) -> Option<&str> {
    text.strip_prefix(open)?.strip_suffix(close)
}

/// What follows the sign in `Σ - {a}` or `Σ \ a`.
fn after_sigma_minus(label: &str) -> Option<&str> {
    let rest = EVERY_SYMBOL
        .iter()
        .find_map(|sigma| label.strip_prefix(sigma))?;
    let left_out = rest.trim_start().strip_prefix(['-', '−', '\\', '∖'])?;
    Some(left_out.trim()).filter(|list| !list.is_empty())
}

/// The characters of a part such as `[1-3]` or `[a-z_]`, which has at least one range.
fn ranges(part: &str) -> Option<Vec<RangeInclusive<char>>> {
    let inside = between(part, '[', ']')?;
    if inside.starts_with('^') || inside.contains(['[', ']', '\\']) {
        return None;
    }
    let characters: Vec<char> = inside.chars().collect();
    let mut rest = &characters[..];
    let mut ranges = Vec::new();
    loop {
        rest = match rest {
            [first, '-', last, ..] if first > last => return None,
            [first, '-', last, after @ ..] => {
                ranges.push(*first..=*last);
                after
            }
            [letter, after @ ..] => {
                ranges.push(*letter..=*letter);
                after
            }
            [] => break,
        };
    }
    // In `[10-12]` the ends are numbers, and not characters.
    let has_number = characters
        .windows(3)
        .any(|three| matches!(three, ['0'..='9', '0'..='9', '-']))
        && ranges.iter().any(|range| range.start() == range.end());
    let has_range = ranges.len() < characters.len();
    (has_range && !has_number).then_some(ranges)
}

/// Whether this looks like a regex, a range, a tuple or ε, whatever the other labels are.
fn seems_no_symbol(part: &str) -> bool {
    if is_letter(part) {
        return LIKE_EPSILON.contains(&part) || part == "…" || part.trim().is_empty();
    }
    let is_bare_range = part
        .split_once('-')
        .is_some_and(|(first, last)| is_letter(first) && is_letter(last));
    let has_sign = part.contains(|c| "+*?^:$()[]{}'\"\\…".contains(c)) || part.contains("..");
    is_bare_range || (has_sign && part.contains(char::is_alphanumeric))
}

fn has_separator(part: &str) -> bool {
    !is_letter(part) && part.contains(|c: char| c.is_whitespace() || "|;/".contains(c))
}

fn not_a_list(label: &str, span: &Span) -> Error {
    let message = format!("the label {} is not a list of symbols", quoted(label));
    let help = "put commas between alternatives; if this is one symbol, list it in the alphabet";
    Error::at(span.clone(), message).help(help)
}

/// Fails if this part of `label` writes something: an output, a stack or a tape.
fn refuse_other_machines(part: &str, label: &str, span: &Span) -> Result<()> {
    let joins = |sign: &str| {
        part.split_once(sign)
            .is_some_and(|(left, right)| !left.is_empty() && !right.is_empty() && left != "-")
    };
    let has_comma = || label.contains(',');
    let machine = if ARROWS.into_iter().any(joins) || (joins(";") && has_comma()) {
        "a pushdown automaton or a Turing machine"
    } else if joins("/") && has_comma() {
        "a Mealy machine, a pushdown automaton or a Turing machine"
    } else if joins("/") {
        "a Mealy machine"
    } else {
        return Ok(());
    };
    let message = format!("the label {} is that of {machine}", quoted(label));
    let help = "only a DFA or an NFA can be read; put commas between alternatives, \
                and if this is one symbol, list it in the alphabet";
    Err(Error::at(span.clone(), message).help(help))
}
