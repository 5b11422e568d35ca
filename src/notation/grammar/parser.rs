//! Reading rules such as `S -> ε | a S b`.
//!
//! The lines are read first, because the variables are just the names that head some line. Then the
//! bodies are cut into names. A *word* is a stretch of a body between gaps: spaces and `|`.

use hashbrown::HashSet;

use super::Grammar;
use super::draft::{Draft, Written};
use super::punctuation::rules_of_line;
use crate::automata::Alphabet;
use crate::base::text::{is_epsilon, quoted, span_in, spells_empty_word};
use crate::base::{Diagnostic, Error, Notes, Result, Span};
use crate::notation::latex::{self, Notation};
use crate::notation::outside_alphabet;

pub(super) const ARROWS: [&str; 6] = ["-->", "->", "→", "⟶", "::=", "–>"];
/// The longest name that is recognised without spaces around it, in bytes.
const LONGEST_NAME: usize = 40;

pub(crate) fn parse_rules(
    text: &str,
    stated: Option<&Alphabet>,
    notes: &mut Notes,
) -> Result<Grammar> {
    latex::read(text, Notation::Grammar, stated, notes, |plain, notes| {
        parse_plain(plain, stated, notes)
    })
}

/// Reads rules in which nothing is LaTeX.
pub(crate) fn parse_plain(
    text: &str,
    stated: Option<&Alphabet>,
    notes: &mut Notes,
) -> Result<Grammar> {
    let lines = rule_lines(text, stated, notes);
    let heads = lines.iter().map(|line| line.head).collect();
    let mut reader = BodyReader {
        text,
        heads,
        stated,
        notes,
    };
    let mut rules = Vec::new();
    for line in lines {
        for body in reader.alternatives(line.bodies) {
            rules.push((line.head.to_owned(), body));
        }
    }
    reader.notes.check()?;
    if rules.is_empty() {
        let error = Error::at(0..0, "this grammar has no rules");
        return Err(error.help("write one a line, as in S -> a S b | ε"));
    }
    Ok(Draft(rules).finish(stated))
}

/// The two sides of an arrow. Both are slices of the grammar's text.
struct RuleLine<'a> {
    head: &'a str,
    bodies: &'a str,
}

fn span_of(text: &str, part: &str) -> Span {
    span_in(text, part).unwrap_or_default()
}

/// The lines that are rules. The others are noted as errors, but for comments and blank lines.
fn rule_lines<'a>(
    text: &'a str,
    stated: Option<&Alphabet>,
    notes: &mut Notes,
) -> Vec<RuleLine<'a>> {
    let mut lines = Vec::new();
    for line in text.lines().map(str::trim) {
        if line.is_empty() || line.starts_with('#') {
            continue;
        }
        for rule in rules_of_line(line, stated) {
            match rule_line(text, rule, lines.last(), stated) {
                Ok(rule) => lines.push(rule),
                Err(error) => notes.error(error),
            }
        }
    }
    lines
}

/// Reads a `line` of `text`. One that starts with `|` goes on from the `previous` rule.
fn rule_line<'a>(
    text: &str,
    line: &'a str,
    previous: Option<&RuleLine<'a>>,
    stated: Option<&Alphabet>,
) -> Result<RuleLine<'a>> {
    let error = |part: &str, message: &str, help: &str| {
        Err(Error::at(span_of(text, part), message).help(help))
    };
    let rule = match (previous, line.strip_prefix('|')) {
        (Some(&RuleLine { head, .. }), Some(bodies)) => Some(RuleLine { head, bodies }),
        _ => split_at_arrow(line),
    };
    let Some(RuleLine { head, bodies }) = rule else {
        return error(
            line,
            "this line is not a rule",
            "write it as S -> a S b | ε",
        );
    };
    if head.is_empty() || head.contains(char::is_whitespace) {
        let message = "the left side of a rule must be one variable";
        return error(line, message, "write it as S -> a S b");
    }
    if stated.is_some_and(|alphabet| alphabet.contains(head)) {
        let message = format!("{} is both a variable and a symbol", quoted(head));
        return error(head, &message, "rename the variable");
    }
    // An arrow that follows a quote is a symbol, as in `'->'`.
    if split_at_arrow(bodies).is_some_and(|second| !second.head.ends_with('\'')) {
        let help = "put `;` between rules, or give each a line of its own, under `grammar: |`";
        return error(bodies, "this line has more than one arrow", help);
    }
    Ok(RuleLine { head, bodies })
}

/// Splits at the leftmost arrow.
fn split_at_arrow(line: &str) -> Option<RuleLine<'_>> {
    let splits = ARROWS.iter().filter_map(|arrow| line.split_once(arrow));
    let (head, bodies) = splits.min_by_key(|(head, _)| head.len())?;
    Some(RuleLine {
        head: head.trim(),
        bodies,
    })
}

fn is_gap(c: char) -> bool {
    c.is_whitespace() || c == '|'
}

/// The text up to the first gap.
fn first_word(text: &str) -> &str {
    text.split(is_gap).next().unwrap_or_default()
}

/// What is between the quotes, if `text` starts with a quote that is closed.
fn inside_quotes(text: &str) -> Option<&str> {
    let quote = text.chars().next().filter(|c| matches!(c, '\'' | '"'))?;
    let (inside, _) = text[1..].split_once(quote)?;
    Some(inside)
}

#[derive(Clone, Copy, PartialEq)]
enum InWord {
    AtStart,
    Further,
}

struct BodyReader<'a> {
    text: &'a str,
    heads: HashSet<&'a str>,
    stated: Option<&'a Alphabet>,
    notes: &'a mut Notes,
}

impl BodyReader<'_> {
    fn is_symbol(&self, name: &str) -> bool {
        self.stated.is_some_and(|alphabet| alphabet.contains(name))
    }

    /// The bodies between the bars of `rest`.
    fn alternatives(&mut self, mut rest: &str) -> Vec<Vec<Written>> {
        let mut bodies = Vec::new();
        let mut body = Vec::new();
        let mut place = InWord::AtStart;
        while let Some(c) = rest.chars().next() {
            if c == '|' {
                bodies.push(std::mem::take(&mut body));
            }
            if is_gap(c) {
                rest = &rest[c.len_utf8()..];
                place = InWord::AtStart;
            } else if body.is_empty() && self.reads_lone_e_as_empty(rest) {
                rest = &rest[1..];
            } else {
                let length = self.element(rest, place, &mut body);
                rest = &rest[length..];
                place = InWord::Further;
            }
        }
        bodies.push(body);
        bodies
    }

    /// Some books write the empty word as `e`. Warns if `rest` starts with a body that is just `e`
    /// and may mean either, and says whether it is read as the empty word.
    fn reads_lone_e_as_empty(&mut self, rest: &str) -> bool {
        let Some(after) = rest.strip_prefix('e').map(str::trim_start) else {
            return false;
        };
        let is_alone = after.is_empty() || after.starts_with('|');
        if !is_alone || self.heads.contains("e") || self.is_symbol("e") {
            return false;
        }
        let (message, help) = match self.stated {
            Some(_) => ("`e` is read as the empty word", "write ε or eps"),
            None => (
                "`e` is read as a symbol",
                "the empty word is ε or eps; for the symbol, write 'e'",
            ),
        };
        let span = span_of(self.text, &rest[..1]);
        self.notes.warn(Diagnostic::at(span, message).help(help));
        self.stated.is_some()
    }

    /// Adds the element at the start of `rest` to `body`, and returns its length in bytes.
    fn element(&mut self, rest: &str, place: InWord, body: &mut Vec<Written>) -> usize {
        let word = match place {
            InWord::AtStart => first_word(rest),
            // Looking for the end of a long word at each of its letters would take quadratic time.
            InWord::Further => first_word(&rest[..rest.floor_char_boundary(LONGEST_NAME)]),
        };
        let name = self.longest_name(word);
        // `eps` is the empty word only as a whole word, and only if nothing has that name.
        let is_unknown_word = place == InWord::AtStart && name != Some(word);
        if is_unknown_word && (spells_empty_word(word) || word == "\"\"") {
            return word.len();
        }
        if let Some(name) = name {
            if self.heads.contains(name) {
                body.push(Written::Variable(name.to_owned()));
            } else {
                body.push(Written::Terminal(name.to_owned()));
            }
            return name.len();
        }
        match inside_quotes(rest) {
            Some(inside) => {
                let length = inside.len() + 2;
                self.quoted_terminals(inside, span_of(self.text, &rest[..length]), body);
                length
            }
            None => {
                let letter = &rest[..rest.ceil_char_boundary(1)];
                self.bare_terminal(letter, body);
                letter.len()
            }
        }
    }

    /// The longest variable or stated symbol that `word` starts with, so `aSb` needs no spaces.
    fn longest_name<'w>(&self, word: &'w str) -> Option<&'w str> {
        let is_name = |name: &str| self.heads.contains(name) || self.is_symbol(name);
        if is_name(word) {
            return Some(word);
        }
        let ends = (1..=word.len().min(LONGEST_NAME)).rev();
        let mut prefixes = ends.filter_map(|end| word.get(..end));
        prefixes.find(|prefix| is_name(prefix))
    }

    /// Quoted text is one symbol if the alphabet has it, else its letters in a row.
    fn quoted_terminals(&mut self, inside: &str, span: Span, body: &mut Vec<Written>) {
        if self.is_symbol(inside) {
            body.push(Written::Terminal(inside.to_owned()));
            return;
        }
        for letter in inside.chars() {
            let letter = letter.to_string();
            self.note_if_outside(&letter, span.clone());
            body.push(Written::Terminal(letter));
        }
    }

    /// One character that starts no name.
    fn bare_terminal(&mut self, letter: &str, body: &mut Vec<Written>) {
        if letter.starts_with(is_epsilon) {
            return;
        }
        let span = span_of(self.text, letter);
        self.note_if_outside(letter, span.clone());
        if self.stated.is_none() && letter.starts_with(char::is_uppercase) {
            let message = format!("`{letter}` has no rule, so it is read as a symbol");
            let help = "add its rule, or quote it if the symbol is meant";
            self.notes
                .warn(Diagnostic::at(span.clone(), message).help(help));
        }
        let after = self
            .text
            .get(span.end..)
            .unwrap_or_default()
            .trim_start_matches(' ');
        let ends_line = after.is_empty() || after.starts_with('\n');
        if self.stated.is_none() && matches!(letter, "," | ".") && ends_line {
            let message = format!("the `{letter}` at the end of this rule is read as a symbol");
            let help = "if it is punctuation, remove it; if the symbol is meant, quote it";
            self.notes.warn(Diagnostic::at(span, message).help(help));
        }
        body.push(Written::Terminal(letter.to_owned()));
    }

    fn note_if_outside(&mut self, letter: &str, span: Span) {
        if let Some(alphabet) = self.stated
            && !alphabet.contains(letter)
            && !self.notes.is_full()
        {
            self.notes.error(outside_alphabet(span, letter, alphabet));
        }
    }
}
