//! A document in the terminal.

use unicode_width::UnicodeWidthStr;

use super::cards::as_lines;
use super::document::{Block, Cell, Colour, Detail, Document, Grid, Tone};
use crate::base::Advice;
use crate::base::text::{clip, defuse, printable};

/// What brief text shows of a long list, and of a long cell.
const MOST_ROWS: usize = 20;
const MOST_COLUMNS: usize = 17;
const WIDEST_CELL: usize = 300;
/// A list that is short enough to be shown whole may be a little wider too.
const MOST_COLUMNS_OF_SHORT_LIST: usize = 22;
/// A wider cell sticks out of its column, and does not widen it for all.
const WIDEST_COLUMN: usize = 60;

impl Document {
    /// The document for a terminal or a log, without its drawings.
    pub fn text(&self, colour: Colour) -> String {
        let mut terminal = Terminal {
            document: self,
            colour,
            out: String::new(),
        };
        terminal.blocks(&self.blocks);
        defuse(&terminal.out)
    }
}

/// How much of a table is shown.
#[derive(Clone, Copy)]
struct Window {
    rows: usize,
    columns: usize,
}

impl Window {
    const WHOLE: Self = Self {
        rows: usize::MAX,
        columns: usize::MAX,
    };

    fn for_list(list: &Grid, detail: Detail) -> Self {
        match detail {
            Detail::Whole => Self::WHOLE,
            // A line that says "1 more" takes as much room as the row itself.
            Detail::Brief if list.rows.len() > MOST_ROWS + 1 => Self {
                rows: MOST_ROWS,
                columns: MOST_COLUMNS,
            },
            Detail::Brief => Self {
                columns: MOST_COLUMNS_OF_SHORT_LIST,
                ..Self::WHOLE
            },
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Weight {
    Normal = 0,
    Bold = 1,
}

struct Terminal<'a> {
    document: &'a Document,
    colour: Colour,
    out: String,
}

impl Terminal<'_> {
    fn paint(&self, text: &str, tone: Tone, weight: Weight) -> String {
        let is_plain = tone == Tone::Plain && weight == Weight::Normal;
        if self.colour == Colour::None || is_plain {
            return text.to_owned();
        }
        let hue = match tone {
            Tone::Plain => "",
            Tone::Yes => ";32",
            Tone::No => ";31",
            Tone::Open => ";33",
            Tone::Fact => ";36",
        };
        format!("\x1b[{}{hue}m{text}\x1b[0m", weight as u8)
    }

    fn line(&mut self, text: &str) {
        self.out += text.trim_end();
        self.out.push('\n');
    }

    /// A line that begins a section.
    fn opening(&mut self, lead: &str, tone: Tone, rest: &str) {
        if !self.out.is_empty() {
            self.line("");
        }
        let lead = self.paint(&printable(lead), tone, Weight::Bold);
        self.line(&(lead + &printable(rest)));
    }

    fn blocks(&mut self, blocks: &[Block]) {
        for block in blocks {
            match block {
                Block::Verdict { tone, lead, rest } => self.opening(lead, *tone, rest),
                Block::Heading(text) | Block::Section { title: text, .. } => {
                    self.opening(text, Tone::Plain, "")
                }
                // A sentence a line keeps a proof readable at any width.
                Block::Text(text) => {
                    for sentence in printable(text).split_inclusive(". ") {
                        self.line(sentence);
                    }
                }
                Block::Table(table) => self.table(table, Window::WHOLE),
                Block::List(list) => self.list(list),
                Block::Overview(overview) => self.table(&overview.grid(), Window::WHOLE),
                Block::Cards(cards) | Block::Index(cards) => {
                    self.table(&as_lines(cards), Window::WHOLE)
                }
                Block::Code(text) => {
                    for line in text.lines() {
                        self.line(&printable(line));
                    }
                }
                Block::Figures(_) => {}
                Block::Growth(counts) => self.list(&growth(counts)),
                Block::Details { title, blocks, .. } => {
                    self.opening(title, Tone::Plain, "");
                    self.blocks(blocks);
                }
            }
        }
    }

    fn list(&mut self, list: &Grid) {
        self.table(list, Window::for_list(list, self.document.detail));
    }

    fn table(&mut self, table: &Grid, window: Window) {
        let head: Vec<Cell> = table.head.iter().map(Cell::from).collect();
        let mut rows: Vec<(Vec<Cell>, Weight)> = Vec::new();
        if !head.is_empty() {
            rows.push((self.shown(&head, window), Weight::Bold));
        }
        for row in table.rows.iter().take(window.rows) {
            rows.push((self.shown(row, window), Weight::Normal));
        }

        let mut widths: Vec<usize> = Vec::new();
        for (row, _) in &rows {
            widths.resize(widths.len().max(row.len()), 0);
            for (width, cell) in widths.iter_mut().zip(row) {
                *width = cell.text.width().clamp(*width, WIDEST_COLUMN);
            }
        }
        for (row, weight) in &rows {
            let mut line = String::new();
            for (cell, width) in row.iter().zip(&widths) {
                let padding = " ".repeat(width.saturating_sub(cell.text.width()));
                line += &format!("  {}{padding}", self.paint(&cell.text, cell.tone, *weight));
            }
            self.line(&line);
        }

        let is_too_wide = |row: &Vec<Cell>| row.len() > window.columns;
        let advice = self.document.advice(Advice::ShowAll);
        if table.rows.len() > window.rows {
            let more = table.rows.len() - window.rows;
            self.line(&format!("  … and {more} more; {advice}"));
        } else if is_too_wide(&head) || table.rows.iter().any(is_too_wide) {
            self.line(&format!("  … and more columns; {advice}"));
        }
    }

    /// The cells of a row that there is room for, fit for a terminal.
    fn shown(&self, row: &[Cell], window: Window) -> Vec<Cell> {
        let widest = self.document.at_most(WIDEST_CELL);
        let fit = |cell: &Cell| Cell::toned(printable(&clip(&cell.text, widest)), cell.tone);
        row.iter().take(window.columns).map(fit).collect()
    }
}

fn growth(counts: &[usize]) -> Grid {
    let mut lengths = vec![Cell::from("length")];
    let mut classes = vec![Cell::from("classes")];
    for (length, count) in counts.iter().enumerate() {
        lengths.push(length.to_string().into());
        classes.push(count.to_string().into());
    }
    Grid {
        head: Vec::new(),
        rows: vec![lengths, classes],
    }
}
