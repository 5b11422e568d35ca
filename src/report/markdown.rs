//! A document as GitHub's Markdown.

use itertools::Itertools;

use super::cards::Card;
use super::document::{Block, Cell, Document, Grid, Level};
use super::prose::{Backticks, are_well_quoted};
use crate::base::text::printable;

impl Document {
    /// The document as GitHub's Markdown, without its drawings, charts and files.
    pub fn markdown(&self) -> String {
        blocks(&self.blocks, self.backticks)
    }
}

fn blocks(blocks: &[Block], backticks: Backticks) -> String {
    blocks
        .iter()
        .map(|each| block(each, backticks))
        .filter(|text| !text.is_empty())
        .join("\n")
}

fn block(block: &Block, backticks: Backticks) -> String {
    match block {
        Block::Verdict { lead, rest, .. } => format!("# {}{}\n", escape(lead), escape(rest)),
        Block::Heading(text) => format!("## {}\n", prose(text, backticks)),
        Block::Section { level, title, .. } => match level {
            Level::Section => format!("## {}\n", prose(title, backticks)),
            Level::Subsection => format!("### {}\n", prose(title, backticks)),
        },
        Block::Overview(overview) => table(&overview.grid()),
        Block::Cards(cards) | Block::Index(cards) => cards.iter().map(card).collect(),
        Block::Text(text) => format!("{}\n", prose(text, backticks)),
        Block::Table(grid) | Block::List(grid) if grid.head.is_empty() => {
            grid.rows.iter().map(|row| bullet(row, backticks)).collect()
        }
        Block::Table(grid) | Block::List(grid) => table(grid),
        Block::Details {
            title,
            blocks: inner,
            ..
        } => {
            format!("### {}\n\n{}", escape(title), blocks(inner, backticks))
        }
        Block::Code(_) | Block::Figures(_) | Block::Growth(_) => String::new(),
    }
}

/// A bullet with the head and the first sentence, and the others below it.
fn card(card: &Card) -> String {
    let mut lines = card.lines.iter().chain(&card.aside);
    let mut first = card.head.clone();
    first.extend(lines.next().map(Cell::from));
    let mut out = bullet(&first, card.backticks);
    for line in lines {
        out += &format!("  - {}\n", prose(line, card.backticks));
    }
    out
}

fn bullet(row: &[Cell], backticks: Backticks) -> String {
    let filled = row.iter().filter(|cell| !cell.text.is_empty());
    format!(
        "- {}\n",
        filled.map(|cell| prose(&cell.text, backticks)).join(" · ")
    )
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

/// A sentence, with what it quotes as code spans.
fn prose(text: &str, backticks: Backticks) -> String {
    let text = printable(text);
    let pieces = text.split('`').collect_vec();
    // Two backticks in a row would not close a span.
    if backticks == Backticks::Text || !are_well_quoted(&pieces) || text.contains("``") {
        return escape(&text);
    }
    let mut out = String::new();
    for (at, piece) in pieces.into_iter().enumerate() {
        out += &if at % 2 == 0 {
            escape(piece)
        } else {
            code(piece)
        };
    }
    out
}

/// Nothing can be escaped in a code span. So what would be a tag, a link or a mention to a careless
/// renderer stays escaped text, and so do spaces that a span would drop.
fn code(text: &str) -> String {
    const RISKY: [&str; 6] = ["<", "&", "@", "](", "://", "www."];
    let span = format!("`{text}`");
    if text.starts_with(' ') || RISKY.iter().any(|sign| text.contains(sign)) {
        return escape(&span);
    }
    span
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn quotes_become_code_spans_and_users_text_stays_text() {
        let cases = [
            ("from `q_0` on `*`, a*b", r"from `q_0` on `*`, a\*b"),
            ("`<b>` or `p`", r"\`&#60;b&#62;\` or `p`"),
            ("from `p`q` on", r"from \`p\`q\` on"),
            ("`*p``q*`", r"\`\*p\`\`q\*\`"),
        ];
        for (text, expected) in cases {
            assert_eq!(prose(text, Backticks::Quotes), expected);
        }
        assert_eq!(prose("`a`", Backticks::Text), r"\`a\`");
    }
}
