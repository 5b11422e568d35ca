//! A document as GitHub's Markdown.

use itertools::Itertools;

use super::document::{Block, Document};
use crate::base::text::printable;

/// Text that no Markdown renderer takes for markup, a link or a mention.
fn escape(text: &str) -> String {
    let escape = |c: char| match c {
        '<' | '>' | '&' | '@' | '|' => format!("&#{};", c as u32),
        '\\' | '`' | '*' | '_' | '[' | ']' | '#' | '~' | '$' | '!' => format!("\\{c}"),
        _ => c.to_string(),
    };
    printable(text)
        .chars()
        .map(escape)
        .join("")
        .replace("://", "\\://")
        .replace("www.", "www\\.")
}

fn row<'a>(cells: impl Iterator<Item = &'a String>) -> String {
    format!("| {} |\n", cells.map(|cell| escape(cell)).join(" | "))
}

impl Document {
    pub fn markdown(&self) -> String {
        let block = |block: &Block| match block {
            Block::Verdict(_, lead, rest) => format!("# {}{}\n", escape(lead), escape(rest)),
            Block::Heading(text) => format!("## {}\n", escape(text)),
            Block::Text(text) => format!("{}\n", escape(text)),
            Block::Table { head, rows, .. } if head.is_empty() => rows
                .iter()
                .map(|row| {
                    format!(
                        "- {}\n",
                        row.iter()
                            .map(|cell| escape(&cell.text))
                            .filter(|text| !text.is_empty())
                            .join(" · ")
                    )
                })
                .join(""),
            Block::Table { head, rows, .. } => {
                let body = rows
                    .iter()
                    .map(|cells| row(cells.iter().map(|cell| &cell.text)))
                    .join("");
                format!("{}|{}\n{body}", row(head.iter()), "---|".repeat(head.len()))
            }
            Block::Details(title, inner) => {
                format!("### {}\n\n{}", escape(title), inner.markdown())
            }
            Block::Code(_) | Block::Figures(_) | Block::Growth(_) => String::new(),
        };
        self.0
            .iter()
            .map(block)
            .filter(|text| !text.is_empty())
            .join("\n")
    }
}
