//! A document as GitHub's Markdown.

use itertools::Itertools;

use super::cards::Card;
use super::document::{Block, Cell, Document, Grid, Level};
use crate::base::text::printable;

impl Document {
    /// The document as GitHub's Markdown, without its drawings, charts and files.
    pub fn markdown(&self) -> String {
        blocks(&self.blocks)
    }
}

fn blocks(blocks: &[Block]) -> String {
    blocks
        .iter()
        .map(block)
        .filter(|text| !text.is_empty())
        .join("\n")
}

fn block(block: &Block) -> String {
    match block {
        Block::Verdict { lead, rest, .. } => format!("# {}{}\n", escape(lead), escape(rest)),
        Block::Heading(text) => format!("## {}\n", escape(text)),
        Block::Section { level, title, .. } => match level {
            Level::Section => format!("## {}\n", escape(title)),
            Level::Subsection => format!("### {}\n", escape(title)),
        },
        Block::Overview(overview) => table(&overview.grid()),
        Block::Cards(cards) | Block::Index(cards) => cards.iter().map(card).collect(),
        Block::Text(text) => format!("{}\n", escape(text)),
        Block::Table(grid) | Block::List(grid) if grid.head.is_empty() => {
            grid.rows.iter().map(|row| bullet(row)).collect()
        }
        Block::Table(grid) | Block::List(grid) => table(grid),
        Block::Details {
            title,
            blocks: inner,
            ..
        } => {
            format!("### {}\n\n{}", escape(title), blocks(inner))
        }
        Block::Code(_) | Block::Figures(_) | Block::Growth(_) => String::new(),
    }
}

/// A bullet with the head and the first sentence, and the others below it.
fn card(card: &Card) -> String {
    let mut lines = card.lines.iter().chain(&card.aside);
    let mut first = card.head.clone();
    first.extend(lines.next().map(Cell::from));
    let mut out = bullet(&first);
    for line in lines {
        out += &format!("  - {}\n", escape(line));
    }
    out
}

fn bullet(row: &[Cell]) -> String {
    let filled = row.iter().filter(|cell| !cell.text.is_empty());
    format!("- {}\n", filled.map(|cell| escape(&cell.text)).join(" · "))
}

fn table(Grid { head, rows }: &Grid) -> String {
    let mut out = format!("| {} |\n", head.iter().map(|name| escape(name)).join(" | "));
    out += &format!("|{}\n", "---|".repeat(head.len()));
    for row in rows {
        out += &format!(
            "| {} |\n",
            row.iter().map(|cell| escape(&cell.text)).join(" | ")
        );
    }
    out
}

/// Text that no Markdown renderer takes for markup, a link or a mention.
fn escape(text: &str) -> String {
    let mut out = String::new();
    for c in printable(text).chars() {
        match c {
            '<' | '>' | '&' | '@' | '|' => out += &format!("&#{};", c as u32),
            '\\' | '`' | '*' | '_' | '[' | ']' | '#' | '~' | '$' | '!' => out.extend(['\\', c]),
            _ => out.push(c),
        }
    }
    out.replace("://", "\\://").replace("www.", "www\\.")
}
