//! A report as blocks, before it is text, HTML or Markdown.

use crate::automata::Automaton;
use crate::base::Result;
use crate::draw::Picture;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Tone {
    #[default]
    Plain,
    Yes,
    No,
    Open,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Cell {
    pub text: String,
    pub tone: Tone,
    /// The group of states whose colour it has.
    pub group: Option<usize>,
}

impl<T: Into<String>> From<T> for Cell {
    fn from(text: T) -> Self {
        Self {
            text: text.into(),
            ..Self::default()
        }
    }
}

impl Cell {
    pub fn toned(text: impl Into<String>, tone: Tone) -> Self {
        Self {
            tone,
            ..text.into().into()
        }
    }

    /// ✓ or ✗.
    pub fn tick(is_yes: bool) -> Self {
        if is_yes {
            Self::toned("✓", Tone::Yes)
        } else {
            Self::toned("✗", Tone::No)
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
    pub fn new(
        caption: impl Into<String>,
        automaton: &Automaton,
        decorate: impl FnOnce(&mut Picture),
    ) -> Self {
        let mut picture = Picture::checked(automaton);
        if let Ok(picture) = &mut picture {
            decorate(picture);
        }
        Self {
            caption: caption.into(),
            picture,
        }
    }
}

#[derive(Debug)]
pub(super) enum Block {
    /// The answer: its first words, which stand out, and the rest of the sentence.
    Verdict(Tone, String, String),
    Heading(String),
    Text(String),
    /// With an empty head, just aligned lines.
    Table {
        head: Vec<String>,
        rows: Vec<Vec<Cell>>,
        is_long: bool,
    },
    /// A file's content, shown as it is.
    Code(String),
    /// Pictures side by side. Only a page has them.
    Figures(Vec<Figure>),
    /// The number of classes within each length.
    Growth(Vec<usize>),
    /// Blocks that a page shows only when asked.
    Details(String, Document),
}

#[derive(Debug, Default)]
pub(crate) struct Document(pub(super) Vec<Block>);

impl Document {
    pub(super) fn verdict(&mut self, tone: Tone, lead: impl Into<String>, rest: impl Into<String>) {
        self.0.push(Block::Verdict(tone, lead.into(), rest.into()));
    }

    pub(super) fn heading(&mut self, text: impl Into<String>) {
        self.0.push(Block::Heading(text.into()));
    }

    pub(super) fn say(&mut self, text: impl Into<String>) {
        self.0.push(Block::Text(text.into()));
    }

    /// A table that the terminal shows in full.
    pub(super) fn table(
        &mut self,
        head: impl IntoIterator<Item: Into<String>>,
        rows: impl IntoIterator<Item = Vec<Cell>>,
    ) {
        self.0.push(Block::Table {
            head: head.into_iter().map(Into::into).collect(),
            rows: rows.into_iter().collect(),
            is_long: false,
        });
    }

    /// A table that the terminal cuts, unless `--all` is given.
    pub(super) fn list(
        &mut self,
        head: impl IntoIterator<Item: Into<String>>,
        rows: impl IntoIterator<Item = Vec<Cell>>,
    ) {
        self.table(head, rows);
        if let Some(Block::Table { is_long, .. }) = self.0.last_mut() {
            *is_long = true;
        }
    }

    pub(super) fn lines(&mut self, rows: impl IntoIterator<Item = Vec<Cell>>) {
        self.table(None::<String>, rows);
    }

    pub(super) fn figures(&mut self, figures: impl IntoIterator<Item = Figure>) {
        self.0.push(Block::Figures(figures.into_iter().collect()));
    }

    pub fn code(&mut self, text: String) {
        self.0.push(Block::Code(text));
    }

    pub fn append(&mut self, other: Self) {
        self.0.extend(other.0);
    }
}
