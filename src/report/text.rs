//! A document in the terminal.

use std::fmt::Write;

use unicode_width::UnicodeWidthStr;

use super::document::{Block, Cell, Document, Tone};
use crate::base::text::{clip, defuse, printable};

/// What is shown of a long table, and of a long cell, without `--all`.
const MOST_ROWS: usize = 20;
const MOST_COLUMNS: usize = 17;
const WIDEST_CELL: usize = 300;

struct Writer {
    out: String,
    has_colour: bool,
    is_whole: bool,
}

impl Document {
    pub fn text(&self, has_colour: bool, is_whole: bool) -> String {
        let mut writer = Writer {
            out: String::new(),
            has_colour,
            is_whole,
        };
        writer.document(self);
        defuse(&writer.out)
    }
}

impl Writer {
    fn paint(&self, text: &str, tone: Tone, is_bold: bool) -> String {
        let colour = match tone {
            Tone::Plain => "",
            Tone::Yes => ";32",
            Tone::No => ";31",
            Tone::Open => ";33",
        };
        if self.has_colour && (is_bold || tone != Tone::Plain) {
            format!("\x1b[{}{colour}m{text}\x1b[0m", u8::from(is_bold))
        } else {
            text.to_owned()
        }
    }

    fn shown(&self, text: &str) -> String {
        printable(&clip(
            text,
            if self.is_whole {
                usize::MAX
            } else {
                WIDEST_CELL
            },
        ))
    }

    fn line(&mut self, text: &str) {
        let _ = writeln!(self.out, "{}", text.trim_end());
    }

    fn document(&mut self, document: &Document) {
        for block in &document.0 {
            if matches!(
                block,
                Block::Heading(_) | Block::Details(..) | Block::Verdict(..)
            ) && !self.out.is_empty()
            {
                self.line("");
            }
            match block {
                Block::Verdict(tone, lead, rest) => {
                    self.line(&(self.paint(&printable(lead), *tone, true) + &printable(rest)))
                }
                Block::Heading(text) => self.line(&self.paint(&printable(text), Tone::Plain, true)),
                // A sentence a line keeps a proof readable at any width.
                Block::Text(text) => printable(text)
                    .split_inclusive(". ")
                    .for_each(|sentence| self.line(sentence)),
                Block::Table {
                    head,
                    rows,
                    is_long,
                } => self.table(head, rows, *is_long && !self.is_whole),
                Block::Code(text) => text.lines().for_each(|line| self.line(&printable(line))),
                Block::Figures(_) => {}
                Block::Growth(counts) => {
                    let row = |name: &str, values: &mut dyn Iterator<Item = usize>| {
                        [name.into()]
                            .into_iter()
                            .chain(values.map(|value| value.to_string().into()))
                            .collect()
                    };
                    self.table(
                        &[],
                        &[
                            row("length", &mut (0..counts.len())),
                            row("classes", &mut counts.iter().copied()),
                        ],
                        !self.is_whole,
                    );
                }
                Block::Details(title, inner) => {
                    self.line(&self.paint(&printable(title), Tone::Plain, true));
                    self.document(inner);
                }
            }
        }
    }

    fn table(&mut self, head: &[String], rows: &[Vec<Cell>], is_cut: bool) {
        let (most_rows, most_columns) = if is_cut && rows.len() > MOST_ROWS + 1 {
            (MOST_ROWS, MOST_COLUMNS)
        } else {
            (
                usize::MAX,
                if is_cut { MOST_COLUMNS + 5 } else { usize::MAX },
            )
        };
        let head: Vec<Cell> = head.iter().map(Cell::from).collect();
        let shown = || {
            [&head]
                .into_iter()
                .filter(|head| !head.is_empty())
                .chain(rows.iter().take(most_rows))
        };
        let texts: Vec<Vec<String>> = shown()
            .map(|row| {
                row.iter()
                    .take(most_columns)
                    .map(|cell| self.shown(&cell.text))
                    .collect()
            })
            .collect();
        let columns = texts.iter().map(Vec::len).max().unwrap_or(0);
        let widths: Vec<usize> = (0..columns)
            .map(|at| {
                texts
                    .iter()
                    .filter_map(|row| row.get(at))
                    .map(|text| text.width())
                    .max()
                    .unwrap_or(0)
                    .min(60)
            })
            .collect();
        for (at, (row, texts)) in shown().zip(&texts).enumerate() {
            let mut line = String::new();
            for ((cell, text), width) in row.iter().zip(texts).zip(&widths) {
                let padding = " ".repeat(width.saturating_sub(text.width()));
                let _ = write!(
                    line,
                    "  {}{padding}",
                    self.paint(text, cell.tone, at == 0 && !head.is_empty())
                );
            }
            self.line(&line);
        }
        if rows.len() > most_rows {
            self.line(&format!(
                "  … and {} more; --all shows them",
                rows.len() - most_rows
            ));
        } else if shown().any(|row| row.len() > most_columns) {
            self.line("  … and more columns; --all shows them");
        }
    }
}
