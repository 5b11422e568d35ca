//! A document as one page that needs no network and runs no script.

use maud::{DOCTYPE, Markup, PreEscaped, html};

use super::document::{Block, Cell, Document, Figure, Grid, Tone};
use crate::base::text::printable;
use crate::base::{Advice, Outside, parallel};
use crate::draw;

/// A browser slows to a crawl on tables much longer than this.
const MOST_ROWS: usize = 5000;
const MOST_BARS: usize = 60;
/// Should any text ever slip through unescaped, the browser still runs and fetches nothing.
const POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'";

impl Document {
    /// The document as a whole page, which needs no network and runs no script.
    pub fn html(&self, title: &str) -> String {
        let title = printable(title);
        let page = html! {
            (DOCTYPE)
            html lang="en" {
                head {
                    meta charset="utf-8";
                    meta name="viewport" content="width=device-width, initial-scale=1";
                    meta http-equiv="Content-Security-Policy" content=(POLICY);
                    title { (title) }
                    style { (PreEscaped(include_str!("page.css"))) }
                }
                body {
                    main {
                        p.title { (title) }
                        (blocks(&self.blocks, &self.outside))
                    }
                }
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

/// Blocks and figures are rendered in parallel, as each drawing may be a run of Graphviz.
fn blocks(all: &[Block], outside: &Outside) -> Markup {
    let render = |each| block(each, outside).into_string() + "\n";
    PreEscaped(parallel::map(all.iter().collect(), render).concat())
}

fn figures(all: &[Figure], outside: &Outside) -> Markup {
    let render = |each| figure(each, outside).into_string();
    let rendered = parallel::map(all.iter().collect(), render).concat();
    html! { div.figures { (PreEscaped(rendered)) } }
}

fn block(block: &Block, outside: &Outside) -> Markup {
    match block {
        Block::Verdict { tone, lead, rest } => html! {
            h1 { span class=[class(*tone)] { (printable(lead)) } (printable(rest)) }
        },
        Block::Heading(text) => html! { h2 { (printable(text)) } },
        Block::Text(text) => html! { p { (printable(text)) } },
        Block::Table(grid) | Block::List(grid) => table(grid, outside),
        Block::Code(text) => html! {
            pre { @for line in text.lines() { (printable(line)) "\n" } }
        },
        Block::Figures(all) => figures(all, outside),
        Block::Growth(counts) => chart(counts),
        Block::Details {
            title,
            blocks: inner,
        } => html! {
            details { summary { (printable(title)) } (blocks(inner, outside)) }
        },
    }
}

fn table(Grid { head, rows }: &Grid, outside: &Outside) -> Markup {
    html! {
        div.scroll {
            table.plain[head.is_empty()] {
                @if !head.is_empty() {
                    thead { tr { @for text in head { th { (printable(text)) } } } }
                }
                tbody {
                    @for row in rows.iter().take(MOST_ROWS) {
                        tr { @for each in row { (cell(each)) } }
                    }
                }
            }
            @if rows.len() > MOST_ROWS {
                @let advice = outside.words_for(Advice::SeeJson);
                p { "… and " (rows.len() - MOST_ROWS) " more, " (advice) "." }
            }
        }
    }
}

fn cell(cell: &Cell) -> Markup {
    let style = cell
        .group
        .map(|group| format!("background:{}", draw::fill(group)));
    html! { td class=[class(cell.tone)] style=[style] { (printable(&cell.text)) } }
}

fn figure(figure: &Figure, outside: &Outside) -> Markup {
    html! {
        figure {
            @match &figure.picture {
                Ok(picture) => (PreEscaped(draw::svg(picture, outside))),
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
    let most = counts.iter().copied().max().unwrap_or(1).max(1);
    let counts = &counts[..counts.len().min(MOST_BARS)];
    html! {
        figure.scroll {
            svg.chart width=(BAR * counts.len()) height=(HEIGHT + 45)
                role="img" aria-label="Classes found within each length" {
                @for (length, count) in counts.iter().enumerate() {
                    @let height = (HEIGHT * count / most).max(1);
                    @let middle = BAR * length + BAR / 2;
                    rect x=(BAR * length + 6) y=(20 + HEIGHT - height)
                        width=(BAR - 12) height=(height) {}
                    text.count x=(middle) y=(15 + HEIGHT - height) { (count) }
                    text x=(middle) y=(HEIGHT + 38) { (length) }
                }
            }
            figcaption { "Classes found among the words up to each length" }
        }
    }
}
