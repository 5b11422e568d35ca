//! A document as one page that needs no network and runs no script.

use maud::{DOCTYPE, Markup, PreEscaped, html};
use rayon::prelude::*;

use super::document::{Block, Cell, Document, Figure, Tone};
use crate::base::text::printable;
use crate::draw;

/// A browser slows to a crawl on tables much longer than this.
const MOST_ROWS: usize = 5000;

impl Document {
    pub fn html(&self, title: &str) -> String {
        let page = html! {
            (DOCTYPE)
            html lang="en" {
                head {
                    meta charset="utf-8";
                    meta name="viewport" content="width=device-width, initial-scale=1";
                    meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'";
                    title { (printable(title)) }
                    style { (PreEscaped(include_str!("page.css"))) }
                }
                body { main { p.title { (printable(title)) } (blocks(self)) } }
            }
        };
        page.into_string() + "\n"
    }
}

fn class(tone: Tone) -> Option<&'static str> {
    match tone {
        Tone::Plain => None,
        Tone::Yes => Some("yes"),
        Tone::No => Some("no"),
        Tone::Open => Some("open"),
    }
}

/// Blocks are rendered in parallel, as each drawing may be a run of Graphviz.
fn blocks(document: &Document) -> Markup {
    PreEscaped(
        document
            .0
            .par_iter()
            .map(|block| self::block(block).into_string() + "\n")
            .collect(),
    )
}

fn block(block: &Block) -> Markup {
    html! {
        @match block {
            Block::Verdict(tone, lead, rest) => h1 { span class=[class(*tone)] { (printable(lead)) } (printable(rest)) },
            Block::Heading(text) => h2 { (printable(text)) },
            Block::Text(text) => p { (printable(text)) },
            Block::Table { head, rows, .. } => div.scroll {
                table.plain[head.is_empty()] {
                    @if !head.is_empty() { thead { tr { @for text in head { th { (printable(text)) } } } } }
                    tbody { @for row in rows.iter().take(MOST_ROWS) { tr { @for each in row { (cell(each)) } } } }
                }
                @if rows.len() > MOST_ROWS { p { "… and " (rows.len() - MOST_ROWS) " more, which --json has." } }
            },
            Block::Code(text) => pre { @for line in text.lines() { (printable(line)) "\n" } },
            Block::Figures(figures) => div.figures { (PreEscaped(figures.par_iter().map(|each| figure(each).into_string()).collect::<String>())) },
            Block::Growth(counts) => (chart(counts)),
            Block::Details(title, inner) => details { summary { (printable(title)) } (blocks(inner)) },
        }
    }
}

fn cell(cell: &Cell) -> Markup {
    html! { td class=[class(cell.tone)] style=[cell.group.map(|group| format!("background:{}", draw::fill(group)))] { (printable(&cell.text)) } }
}

fn figure(figure: &Figure) -> Markup {
    html! {
        figure {
            @match &figure.picture {
                Ok(picture) => (PreEscaped(draw::svg(picture))),
                Err(error) => p { "Not drawn: " (error.first().message) "." },
            }
            figcaption { (printable(&figure.caption)) }
        }
    }
}

/// A bar for each length.
fn chart(counts: &[usize]) -> Markup {
    const BAR: usize = 44;
    const HEIGHT: usize = 150;
    let (most, counts) = (
        counts.iter().copied().max().unwrap_or(1).max(1),
        &counts[..counts.len().min(60)],
    );
    html! {
        figure.scroll {
            svg.chart width=(BAR * counts.len()) height=(HEIGHT + 45) role="img" aria-label="Classes found within each length" {
                @for (length, count) in counts.iter().enumerate() {
                    @let (height, middle) = ((HEIGHT * count / most).max(1), BAR * length + BAR / 2);
                    rect x=(BAR * length + 6) y=(20 + HEIGHT - height) width=(BAR - 12) height=(height) {}
                    text.count x=(middle) y=(15 + HEIGHT - height) { (count) }
                    text x=(middle) y=(HEIGHT + 38) { (length) }
                }
            }
            figcaption { "Classes found among the words up to each length" }
        }
    }
}
