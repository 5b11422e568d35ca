//! A report as blocks, before it is text, HTML or Markdown.

use super::cards::{Anchor, Card, Link, Overview};
use super::prose::Backticks;
use crate::automata::{Alphabet, Automaton, Symbol};
use crate::base::{Advice, Outside, Result};
use crate::draw::Picture;

/// What a brief report shows of a word, in symbols, and of a path, in steps.
const BRIEF_WORD: usize = 128;
const BRIEF_PATH: usize = 16;

/// How much of long lists, words and paths a report shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Detail {
    /// As much as suits a terminal.
    Brief,
    /// All.
    Whole,
}

/// Whether text has a terminal's codes for colour in it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Colour {
    /// Plain text.
    None,
    /// ANSI escape codes.
    Ansi,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Tone {
    #[default]
    Plain,
    Yes,
    No,
    Open,
    /// A result that is neither good nor bad news.
    Fact,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Cell {
    pub text: String,
    pub tone: Tone,
    /// The group of states whose colour it has.
    pub group: Option<usize>,
    pub link: Option<Link>,
}

impl<T: Into<String>> From<T> for Cell {
    fn from(text: T) -> Self {
        Self::toned(text, Tone::Plain)
    }
}

impl Cell {
    pub fn toned(text: impl Into<String>, tone: Tone) -> Self {
        Self {
            text: text.into(),
            tone,
            group: None,
            link: None,
        }
    }

    pub fn in_group(text: impl Into<String>, group: usize) -> Self {
        Self {
            group: Some(group),
            ..Self::from(text)
        }
    }

    pub fn leading_to(mut self, to: Anchor) -> Self {
        self.link = Some(Link { to, label: None });
        self
    }

    pub fn labelled_link(mut self, to: Anchor, label: String) -> Self {
        let label = Some(label);
        self.link = Some(Link { to, label });
        self
    }

    /// ✓ or ✗. A word that is outside a language is no error, so ✗ is not red.
    pub fn tick(is_yes: bool) -> Self {
        if is_yes {
            Self::toned("✓", Tone::Yes)
        } else {
            Self::from("✗")
        }
    }
}

/// A table. With an empty head it is just aligned lines.
#[derive(Debug, Default)]
pub(super) struct Grid {
    pub head: Vec<String>,
    pub rows: Vec<Vec<Cell>>,
}

impl Grid {
    pub fn new(head: &[&str]) -> Self {
        Self {
            head: head.iter().map(|&name| name.to_owned()).collect(),
            rows: Vec::new(),
        }
    }
}

#[derive(Debug)]
pub(super) struct Figure {
    pub caption: String,
    /// Or why there is none.
    pub picture: Result<Picture>,
}

impl Figure {
    pub fn new(caption: impl Into<String>, automaton: &Automaton) -> Self {
        Self {
            caption: caption.into(),
            picture: Picture::checked(automaton),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Level {
    Section,
    Subsection,
}

#[derive(Debug)]
pub(super) enum Block {
    /// The answer: its first words, which stand out, and the rest of the sentence.
    Verdict {
        tone: Tone,
        lead: String,
        rest: String,
    },
    Heading(String),
    /// A heading to which links lead.
    Section {
        level: Level,
        anchor: Anchor,
        title: String,
    },
    Text(String),
    /// A table that is always shown in full.
    Table(Grid),
    /// A table that brief text cuts short.
    List(Grid),
    Overview(Overview),
    Cards(Vec<Card>),
    /// Cards of a line each, which lead to other parts.
    Index(Vec<Card>),
    /// A file's content, shown as it is.
    Code(String),
    /// Pictures side by side. Only a page has them.
    Figures(Vec<Figure>),
    /// The number of classes within each length.
    Growth(Vec<usize>),
    /// Blocks that a page shows only when asked.
    Details {
        anchor: Anchor,
        title: String,
        blocks: Vec<Block>,
    },
}

/// A [`Report`](crate::Report) laid out for people. It renders as text, HTML or Markdown, and users'
/// names and words stay text in each.
#[derive(Debug)]
pub struct Document {
    pub(super) blocks: Vec<Block>,
    pub(super) detail: Detail,
    pub(super) outside: Outside,
    /// What they are in headings, paragraphs and aligned lines.
    pub(super) backticks: Backticks,
}

impl Document {
    pub(super) fn new(detail: Detail, outside: &Outside) -> Self {
        Self {
            blocks: Vec::new(),
            detail,
            outside: outside.clone(),
            backticks: Backticks::Text,
        }
    }

    pub(super) fn push(&mut self, block: Block) {
        self.blocks.push(block);
    }

    pub(super) fn verdict(&mut self, tone: Tone, lead: impl Into<String>, rest: impl Into<String>) {
        self.push(Block::Verdict {
            tone,
            lead: lead.into(),
            rest: rest.into(),
        });
    }

    pub(super) fn heading(&mut self, text: impl Into<String>) {
        self.push(Block::Heading(text.into()));
    }

    pub(super) fn section(&mut self, level: Level, anchor: Anchor, title: impl Into<String>) {
        let title = title.into();
        self.push(Block::Section {
            level,
            anchor,
            title,
        });
    }

    pub(super) fn say(&mut self, text: impl Into<String>) {
        self.push(Block::Text(text.into()));
    }

    pub(super) fn lines(&mut self, rows: Vec<Vec<Cell>>) {
        self.push(Block::Table(Grid {
            head: Vec::new(),
            rows,
        }));
    }

    pub(super) fn advice(&self, advice: Advice) -> String {
        self.outside.words_for(advice)
    }

    /// `brief`, or no limit if the document is to be whole.
    pub(super) fn at_most(&self, brief: usize) -> usize {
        match self.detail {
            Detail::Brief => brief,
            Detail::Whole => usize::MAX,
        }
    }

    /// How many steps of a path there is room for.
    pub(super) fn path_room(&self) -> usize {
        self.at_most(BRIEF_PATH)
    }

    /// As much of a word as there is room for.
    pub(super) fn word(&self, alphabet: &Alphabet, word: &[Symbol]) -> String {
        let room = self.at_most(BRIEF_WORD);
        if word.len() <= room {
            return alphabet.show(word);
        }
        let start = alphabet.show(&word[..room]);
        let advice = self.advice(Advice::ShowAll);
        format!("{start}… ({} symbols; {advice})", word.len())
    }
}
