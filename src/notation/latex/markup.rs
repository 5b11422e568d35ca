//! Undoing HTML and Markdown. What is raised or lowered becomes `^{…}` or `_{…}`, as in LaTeX.
//!
//! A sign is markup only where the alphabet does not claim it.

use html_escape::decode_html_entities;

use super::Notation;
use super::plain::{Face, Plain};
use super::typography;
use crate::automata::Alphabet;

/// The tags that only change the look of what is inside.
const FONT_TAGS: [&str; 9] = ["i", "em", "var", "b", "strong", "code", "tt", "kbd", "samp"];
const LINE_BREAKS: [&str; 3] = ["<br>", "<br/>", "<br />"];
/// The most characters between the `&` and the `;` of an entity.
const LONGEST_ENTITY: usize = 32;
/// What Markdown puts around bold and italic text.
const EMPHASIS_MARKS: [&str; 3] = ["**", "*", "_"];
/// The signs that no star, product sign or subscript can follow.
const AWAIT_OPERAND: &str = "{(,:;=<>≥≤≠∈";
/// The quotes that may stand around letters, other than `'…'`.
const QUOTES: [(&str, &str); 5] = [
    ("\"", "\""),
    ("“", "”"),
    ("``", "''"),
    ("``", "\""),
    ("`", "'"),
];

struct Undoer<'a> {
    typed: &'a str,
    /// The first byte that is not read yet.
    at: usize,
    plain: Plain,
    notation: Notation,
    stated: Option<&'a Alphabet>,
    /// The tags that are closed somewhere in the text.
    closed_tags: Vec<&'static str>,
    /// What will end each font that has begun, the innermost last.
    font_ends: Vec<String>,
    /// The marks that are shown to be Markdown's.
    emphasis_marks: Vec<&'static str>,
}

pub(super) fn undo(typed: &str, notation: Notation, stated: Option<&Alphabet>) -> Plain {
    let mut undoer = Undoer {
        typed,
        at: 0,
        plain: Plain::default(),
        notation,
        stated,
        closed_tags: Vec::new(),
        font_ends: Vec::new(),
        emphasis_marks: Vec::new(),
    };
    undoer.find_markup();
    while let Some(next) = undoer.rest().chars().next() {
        undoer.step(next);
    }
    undoer.plain
}

impl<'a> Undoer<'a> {
    fn find_markup(&mut self) {
        if !(self.is_claimed('<') && self.is_claimed('/')) {
            let tags = FONT_TAGS.into_iter().chain(["sup", "sub"]);
            let is_closed = |tag: &&str| self.typed.contains(&format!("</{tag}>"));
            self.closed_tags = tags.filter(is_closed).collect();
        }
        if self.notation == Notation::SetBuilder {
            let marks = EMPHASIS_MARKS.into_iter();
            self.emphasis_marks = marks.filter(|mark| self.is_emphasis(mark)).collect();
        }
    }

    /// Whether `mark` stands around a name at a place where it can be nothing but emphasis. Then
    /// the text is Markdown, and the mark is emphasis around any name. But in `*w* in a*b*` some
    /// marks may be stars, and so none is read.
    fn is_emphasis(&self, mark: &str) -> bool {
        let places = self.typed.match_indices(mark).map(|(offset, _)| offset);
        let mut openings = places.filter(|&offset| self.is_around_name(mark, offset));
        let is_certain = |offset: usize| {
            let last = self.typed[..offset].trim_end().chars().next_back();
            last.is_none_or(|c| AWAIT_OPERAND.contains(c) && !self.is_claimed(c))
                && !self.follows_closing_tag(offset)
        };
        let is_in_doubt = |offset: usize| {
            let is_bold =
                self.typed[..offset].ends_with('*') && self.is_around_name("**", offset - 1);
            self.clings(offset) && !is_bold
        };
        !mark.chars().any(|c| self.is_claimed(c))
            && !openings.clone().any(is_in_doubt)
            && openings.any(is_certain)
    }

    /// Whether a tag such as `</i>` ends at `offset`, so that its `>` is no comparison.
    fn follows_closing_tag(&self, offset: usize) -> bool {
        let before = self.typed[..offset].trim_end();
        let mut tags = self.closed_tags.iter();
        tags.any(|tag| before.ends_with(&format!("</{tag}>")))
    }

    /// Whether `mark`, a name and `mark` stand at `offset`.
    fn is_around_name(&self, mark: &str, offset: usize) -> bool {
        let Some(inside) = self.typed[offset..].strip_prefix(mark) else {
            return false;
        };
        let after_name = inside.trim_start_matches(char::is_alphanumeric);
        inside.starts_with(char::is_alphabetic) && after_name.starts_with(mark)
    }

    /// Whether the sign at `offset` touches something that it could be the star or subscript of.
    fn clings(&self, offset: usize) -> bool {
        self.typed[..offset].ends_with(|c: char| c.is_alphanumeric() || ")]}*_\\^'#".contains(c))
    }

    fn rest(&self) -> &'a str {
        &self.typed[self.at..]
    }

    /// Whether `c` is in a symbol of the alphabet.
    fn is_claimed(&self, c: char) -> bool {
        let has_it = |alphabet: &Alphabet| alphabet.iter().any(|symbol| symbol.contains(c));
        self.stated.is_some_and(has_it)
    }

    fn copy(&mut self, length: usize) {
        self.plain.copy(&self.rest()[..length], self.at);
        self.at += length;
    }

    /// Writes `text` in place of the next `length` bytes.
    fn replace(&mut self, length: usize, text: &str) {
        self.plain.put(text, self.at..self.at + length);
        self.at += length;
    }

    /// Rewrites what starts with `next`, and reads at least that character.
    fn step(&mut self, next: char) {
        let start = self.at;
        self.end_font();
        if self.at > start {
            return;
        }
        match next {
            '<' => self.tag(),
            '&' => self.entity(),
            _ if self.notation != Notation::SetBuilder => {}
            '\'' => self.images_of_map(),
            _ if next.is_ascii_alphanumeric() || next == ' ' || self.is_claimed(next) => {}
            '*' | '_' => self.emphasis(),
            '`' | '"' | '“' => self.quotes_or_code(),
            _ => self.typeset(),
        }
        if self.at == start {
            self.copy(next.len_utf8());
        }
    }

    /// Passes over the next `length` bytes, which begin a font that lasts until `end`.
    fn begin_font(&mut self, length: usize, end: &str) {
        self.at += length;
        self.font_ends.push(end.to_owned());
        self.plain.face = Face::SetOff;
    }

    fn end_font(&mut self) {
        let rest = self.rest();
        if let Some(end) = self.font_ends.pop_if(|end| rest.starts_with(end.as_str())) {
            self.at += end.len();
            if self.font_ends.is_empty() {
                self.plain.face = Face::Bare;
            }
        }
    }

    fn tag(&mut self) {
        let rest = self.rest();
        if let Some(line_break) = LINE_BREAKS.iter().find(|tag| rest.starts_with(**tag))
            && !self.is_claimed('<')
        {
            return self.replace(line_break.len(), " ");
        }
        let is_closing = rest.starts_with("</");
        let from_name = &rest[1 + usize::from(is_closing)..];
        let is_next = |tag: &&&str| {
            let after = from_name.strip_prefix(**tag);
            after.is_some_and(|after| after.starts_with('>'))
        };
        let Some(&tag) = self.closed_tags.iter().find(is_next) else {
            return;
        };
        let length = rest.len() - from_name.len() + tag.len() + 1;
        match tag {
            "sub" if self.notation != Notation::SetBuilder => {}
            // Editors split one exponent into several tags.
            "sup" | "sub" if is_closing && rest[length..].starts_with(&format!("<{tag}>")) => {
                self.at += length + tag.len() + 2;
            }
            "sup" | "sub" if is_closing => self.replace(length, "}"),
            "sup" => self.replace(length, "^{"),
            "sub" => self.replace(length, "_{"),
            _ if is_closing => {}
            _ => self.begin_font(length, &format!("</{tag}>")),
        }
    }

    fn entity(&mut self) {
        let rest = self.rest();
        let is_in_name = |byte: &u8| byte.is_ascii_alphanumeric() || *byte == b'#';
        let name = rest.bytes().skip(1).take(LONGEST_ENTITY);
        let length = name.take_while(is_in_name).count() + 2;
        let Some(entity) = rest.get(..length).filter(|entity| entity.ends_with(';')) else {
            return;
        };
        // In a regex `&` is an operator, so only the `;` tells.
        let telling_sign = match self.notation {
            Notation::SetBuilder => '&',
            Notation::Regex | Notation::Grammar => ';',
        };
        let decoded = decode_html_entities(entity);
        if decoded == entity || self.is_claimed(telling_sign) {
            return;
        }
        let is_claimed = decoded.chars().any(|c| self.is_claimed(c));
        match typography::plain_form(&decoded) {
            Some(form) if form.length == decoded.len() && !is_claimed => {
                self.replace(length, &form.text);
            }
            _ => self.replace(length, &decoded),
        }
    }

    /// Keeps the letters that a `map` yields, which need not be in the alphabet.
    fn images_of_map(&mut self) {
        let before = self.typed[..self.at].trim_end();
        let follows_sources = before
            .strip_suffix(',')
            .is_some_and(|before| before.trim_end().ends_with('\''));
        if follows_sources && let Some((images, _)) = self.rest()[1..].split_once('\'') {
            self.copy(images.len() + 2);
        }
    }

    fn emphasis(&mut self) {
        let mut marks = self.emphasis_marks.iter();
        if let Some(&mark) = marks.find(|mark| self.is_around_name(mark, self.at)) {
            self.begin_font(mark.len(), mark);
        }
    }

    fn quotes_or_code(&mut self) {
        let rest = self.rest();
        for (open, close) in QUOTES {
            let inside = rest.strip_prefix(open).and_then(|on| on.split_once(close));
            let Some((quoted, after)) = inside else {
                continue;
            };
            if open == "`" && is_plural(after) {
                continue;
            }
            // Letters in a font need no quotes, unless those group them under an exponent.
            let is_in_font = inside_font(quoted).is_some_and(|letters| self.are_letters(letters));
            let quote = match is_in_font {
                true if !after
                    .trim_start_matches([' ', '$', '}'])
                    .starts_with(['^', '*']) =>
                {
                    " "
                }
                false if self.are_letters(quoted) => "'",
                _ => continue,
            };
            self.replace(open.len(), quote);
            self.copy(quoted.len());
            return self.replace(close.len(), quote);
        }
        let after_ticks = rest.trim_start_matches('`');
        let ticks = &rest[..rest.len() - after_ticks.len()];
        if !ticks.is_empty() && after_ticks.contains(ticks) {
            self.begin_font(ticks.len(), ticks);
        }
    }

    fn are_letters(&self, text: &str) -> bool {
        let are_letters = match self.stated {
            Some(alphabet) if alphabet.contains(text) => true,
            Some(alphabet) => text.chars().all(|c| alphabet.find_char(c).is_some()),
            None => text.chars().all(char::is_alphanumeric),
        };
        are_letters && !text.is_empty() && !text.contains('\'')
    }

    fn typeset(&mut self) {
        let Some(form) = typography::plain_form(self.rest()) else {
            return;
        };
        let face = self.plain.face;
        if form.is_set_off {
            self.plain.face = Face::SetOff;
        }
        self.replace(form.length, &form.text);
        self.plain.face = face;
    }
}

/// The `ab` of `$ab$` or `\texttt{ab}`.
fn inside_font(text: &str) -> Option<&str> {
    match text.strip_prefix('$') {
        Some(formula) => formula.strip_suffix('$'),
        None => text.strip_prefix("\\texttt{")?.strip_suffix('}'),
    }
}

/// Whether an apostrophe with `after` behind it is that of `a's`, and so closes no quote.
fn is_plural(after: &str) -> bool {
    after.starts_with('s')
}
