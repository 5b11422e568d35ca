//! From the tree of regex-syntax to a [`Node`], in which flags are applied and groups are gone.
//!
//! That crate's own translation cannot be used: without Unicode it matches bytes, and here `.` and
//! `[^a]` match any character even where `\w` is ASCII.

use hashbrown::HashMap;
use regex_syntax::ast::{
    self, AssertionKind, Ast, ClassAsciiKind, ClassPerlKind, ClassSet, ClassSetItem, Flag,
    RepetitionKind, RepetitionRange,
};
use regex_syntax::hir::{Class, HirKind};

use super::dialect::Respelled;
use super::look::{Look, Repertoire};
use super::{Node, Pattern};
use crate::automata::CharSet;
use crate::base::{Budget, Error, Result};

/// The steps for copying and sorting one range of a set.
const STEPS_PER_RANGE: usize = 20;

#[derive(Clone, Copy, Default)]
struct Flags {
    ignores_case: bool,
    is_multi_line: bool,
    dot_matches_all: bool,
    repertoire: Repertoire,
}

impl Flags {
    fn apply(&mut self, changes: &ast::Flags) {
        let state = |flag, old| changes.flag_state(flag).unwrap_or(old);
        self.ignores_case = state(Flag::CaseInsensitive, self.ignores_case);
        self.is_multi_line = state(Flag::MultiLine, self.is_multi_line);
        self.dot_matches_all = state(Flag::DotMatchesNewLine, self.dot_matches_all);
        match changes.flag_state(Flag::Unicode) {
            Some(true) => self.repertoire = Repertoire::Unicode,
            Some(false) => self.repertoire = Repertoire::Ascii,
            None => {}
        }
    }
}

struct Lowering<'a> {
    respelled: &'a Respelled,
    budget: &'a Budget,
    flags: Flags,
    sets: Vec<CharSet>,
    positions: HashMap<CharSet, usize>,
    /// How many ranges there are in `sets`.
    ranges: usize,
    looks: Vec<Look>,
}

pub(super) fn lower(ast: &Ast, respelled: &Respelled, budget: &Budget) -> Result<Pattern> {
    let mut lowering = Lowering {
        respelled,
        budget,
        flags: Flags::default(),
        sets: Vec::new(),
        positions: HashMap::new(),
        ranges: 0,
        looks: Vec::new(),
    };
    Ok(Pattern {
        root: lowering.node(ast)?,
        sets: lowering.sets,
        looks: lowering.looks,
    })
}

impl Lowering<'_> {
    fn node(&mut self, ast: &Ast) -> Result<Node> {
        match ast {
            Ast::Empty(_) => Ok(Node::Concat(Vec::new())),
            Ast::Flags(set) => {
                self.flags.apply(&set.flags);
                Ok(Node::Concat(Vec::new()))
            }
            Ast::Literal(literal) => self.chars(self.cased(literal.c.into(), false)?),
            Ast::Dot(_) if self.flags.dot_matches_all => self.chars(CharSet::all()),
            Ast::Dot(_) => self.chars(CharSet::from('\n').complement()),
            Ast::ClassUnicode(class) => self.chars(self.property(class)?),
            Ast::ClassPerl(class) => self.chars(self.shorthand(class)),
            Ast::ClassBracketed(class) => self.chars(self.bracketed(class)?),
            Ast::Assertion(assertion) => self.look(assertion),
            Ast::Repetition(repetition) => self.repeat(repetition),
            Ast::Group(group) => {
                let outside = self.flags;
                if let Some(changes) = group.flags() {
                    self.flags.apply(changes);
                }
                let inner = self.node(&group.ast);
                self.flags = outside;
                inner
            }
            Ast::Alternation(alternation) => Ok(Node::Union(self.nodes(&alternation.asts)?)),
            Ast::Concat(concat) => Ok(Node::Concat(self.nodes(&concat.asts)?)),
        }
    }

    fn nodes(&mut self, asts: &[Ast]) -> Result<Vec<Node>> {
        let mut nodes = Vec::new();
        for ast in asts {
            nodes.push(self.node(ast)?);
        }
        Ok(nodes)
    }

    fn repeat(&mut self, repetition: &ast::Repetition) -> Result<Node> {
        let (least, most) = match repetition.op.kind {
            RepetitionKind::ZeroOrOne => (0, Some(1)),
            RepetitionKind::ZeroOrMore => (0, None),
            RepetitionKind::OneOrMore => (1, None),
            RepetitionKind::Range(RepetitionRange::Exactly(count)) => (count, Some(count)),
            RepetitionKind::Range(RepetitionRange::AtLeast(least)) => (least, None),
            RepetitionKind::Range(RepetitionRange::Bounded(least, most)) => (least, Some(most)),
        };
        let inner = Box::new(self.node(&repetition.ast)?);
        Ok(Node::Repeat { inner, least, most })
    }

    fn look(&mut self, assertion: &ast::Assertion) -> Result<Node> {
        let look = match assertion.kind {
            AssertionKind::StartLine if self.flags.is_multi_line => Look::LineStart,
            AssertionKind::EndLine if self.flags.is_multi_line => Look::LineEnd,
            AssertionKind::StartLine | AssertionKind::StartText => Look::Start,
            AssertionKind::EndLine => Look::LooseEnd,
            AssertionKind::EndText => Look::End,
            AssertionKind::WordBoundary => Look::Boundary(self.flags.repertoire),
            AssertionKind::NotWordBoundary => Look::NoBoundary(self.flags.repertoire),
            _ => return Err(self.only_in_rust(&assertion.span)),
        };
        if !self.looks.contains(&look) {
            self.looks.push(look);
        }
        Ok(Node::Look(look))
    }

    fn only_in_rust(&self, span: &ast::Span) -> Error {
        Error::at(self.respelled.typed(span), "only Rust has this syntax")
            .help("write it as other engines would")
    }

    fn chars(&mut self, set: CharSet) -> Result<Node> {
        self.budget.spend(STEPS_PER_RANGE * set.ranges().len())?;
        let position = *self.positions.entry(set).or_insert_with_key(|set| {
            self.ranges += set.ranges().len();
            self.sets.push(set.clone());
            self.sets.len() - 1
        });
        // A range is two cells, and is held twice.
        self.budget.hold(0, 4 * self.ranges)?;
        Ok(Node::Chars(position))
    }

    /// `set` in the cases that the flags allow, and only then negated: `(?i)[^a]` has no `A`.
    fn cased(&self, mut set: CharSet, is_negated: bool) -> Result<CharSet> {
        if self.flags.ignores_case {
            set = match self.flags.repertoire {
                Repertoire::Ascii => set.in_both_ascii_cases(),
                Repertoire::Unicode => {
                    let widths = set.ranges().map(|(first, last)| (first..=last).count());
                    self.budget.spend(widths.sum())?;
                    set.in_all_cases()
                }
            };
        }
        Ok(if is_negated { set.complement() } else { set })
    }

    fn shorthand(&self, class: &ast::ClassPerl) -> CharSet {
        let set = shorthand(&class.kind, self.flags.repertoire);
        if class.negated { set.complement() } else { set }
    }

    /// `\p{Greek}` and the like.
    fn property(&self, class: &ast::ClassUnicode) -> Result<CharSet> {
        let name = match &class.kind {
            ast::ClassUnicodeKind::OneLetter(letter) => letter.to_string(),
            ast::ClassUnicodeKind::Named(name) => name.clone(),
            ast::ClassUnicodeKind::NamedValue { name, value, .. } => format!("{name}={value}"),
        };
        let Some(set) = from_tables(&format!("\\p{{{name}}}")) else {
            let span = self.respelled.typed(&class.span);
            return Err(Error::at(span, "Unicode has no such property")
                .help("name a category or a script, as in \\p{Lu} or \\p{Greek}"));
        };
        self.cased(set, class.is_negated())
    }

    fn bracketed(&self, class: &ast::ClassBracketed) -> Result<CharSet> {
        match &class.kind {
            ClassSet::Item(item) => self.cased(self.item(item)?, class.negated),
            ClassSet::BinaryOp(operation) => Err(self.only_in_rust(&operation.span)),
        }
    }

    fn item(&self, item: &ClassSetItem) -> Result<CharSet> {
        match item {
            ClassSetItem::Empty(_) => Ok(CharSet::default()),
            ClassSetItem::Literal(literal) => Ok(literal.c.into()),
            ClassSetItem::Range(range) => Ok(CharSet::from_iter([(range.start.c, range.end.c)])),
            ClassSetItem::Ascii(class) => self.cased(posix(&class.kind), class.negated),
            ClassSetItem::Unicode(class) => self.property(class),
            ClassSetItem::Perl(class) => Ok(self.shorthand(class)),
            ClassSetItem::Bracketed(class) => Err(self.only_in_rust(&class.span)),
            ClassSetItem::Union(union) => {
                let mut ranges = Vec::new();
                for item in &union.items {
                    let set = self.item(item)?;
                    self.budget.spend(STEPS_PER_RANGE * set.ranges().len())?;
                    ranges.extend(set.ranges());
                    self.budget.hold(0, 2 * ranges.len())?;
                }
                Ok(ranges.into_iter().collect())
            }
        }
    }
}

/// `\d`, `\s` or `\w`.
pub(super) fn shorthand(kind: &ClassPerlKind, repertoire: Repertoire) -> CharSet {
    let (in_ascii, in_unicode) = match kind {
        ClassPerlKind::Digit => (ClassAsciiKind::Digit, r"\d"),
        ClassPerlKind::Space => (ClassAsciiKind::Space, r"\s"),
        ClassPerlKind::Word => (ClassAsciiKind::Word, r"\w"),
    };
    match repertoire {
        Repertoire::Ascii => posix(&in_ascii),
        Repertoire::Unicode => from_tables(in_unicode).unwrap_or_default(),
    }
}

/// The characters of a class, by the Unicode tables of regex-syntax.
fn from_tables(class: &str) -> Option<CharSet> {
    match regex_syntax::parse(class).ok()?.kind() {
        HirKind::Class(Class::Unicode(class)) => Some(class.into()),
        // That crate simplifies a class of one character, and a class of none.
        HirKind::Literal(literal) => Some(str::from_utf8(&literal.0).ok()?.chars().next()?.into()),
        HirKind::Class(Class::Bytes(class)) => Some((&class.to_unicode_class()?).into()),
        _ => None,
    }
}

fn posix(kind: &ClassAsciiKind) -> CharSet {
    let has: fn(&char) -> bool = match kind {
        ClassAsciiKind::Alnum => char::is_ascii_alphanumeric,
        ClassAsciiKind::Alpha => char::is_ascii_alphabetic,
        ClassAsciiKind::Ascii => char::is_ascii,
        ClassAsciiKind::Blank => |c| matches!(c, ' ' | '\t'),
        ClassAsciiKind::Cntrl => char::is_ascii_control,
        ClassAsciiKind::Digit => char::is_ascii_digit,
        ClassAsciiKind::Graph => char::is_ascii_graphic,
        ClassAsciiKind::Lower => char::is_ascii_lowercase,
        ClassAsciiKind::Print => |c| matches!(c, ' '..='~'),
        ClassAsciiKind::Punct => char::is_ascii_punctuation,
        ClassAsciiKind::Space => |c| matches!(c, ' ' | '\t'..='\r'),
        ClassAsciiKind::Upper => char::is_ascii_uppercase,
        ClassAsciiKind::Word => |c| c.is_ascii_alphanumeric() || *c == '_',
        ClassAsciiKind::Xdigit => char::is_ascii_hexdigit,
    };
    ('\0'..='\x7f').filter(has).map(|c| (c, c)).collect()
}
