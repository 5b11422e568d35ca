//! A document as one page that needs no network and runs no script.

use maud::{DOCTYPE, Markup, PreEscaped, html};

use super::cards::{Anchor, Card, Overview};
use super::document::{Block, Cell, Document, Figure, Grid, Level, Tone};
use super::prose::{Backticks, prose};
use crate::base::text::printable;
use crate::base::{Advice, Outside, parallel};
use crate::draw;

/// A browser slows to a crawl on tables much longer than this.
const MOST_ROWS: usize = 5000;
const MOST_BARS: usize = 60;
/// If an overview's head has more characters than this, it is set upright to fit a desktop.
const WIDEST_LEVEL_HEAD: usize = 100;
/// Should any text ever slip through unescaped, the browser still runs and fetches nothing.
const POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'";

impl Document {
    /// The document as a whole page, which needs no network and runs no script.
    pub fn html(&self, title: &str) -> String {
        let title = printable(title);
        // The way back to the tables stays in sight, but only below them, where it hides no mark.
        let first_problem = self.blocks.iter().position(is_section_of_problem);
        let (tables, answers) = self
            .blocks
            .split_at(first_problem.unwrap_or(self.blocks.len()));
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
                        (blocks(tables, self))
                        @if !answers.is_empty() {
                            div {
                                (blocks(answers, self))
                                a.back href={ "#" (Anchor::Students) } { "↑ Students" }
                            }
                        }
                    }
                }
            }
        };
        page.into_string() + "\n"
    }
}

fn is_section_of_problem(block: &Block) -> bool {
    matches!(
        block,
        Block::Section {
            anchor: Anchor::Problem(_),
            ..
        }
    )
}

fn class(tone: Tone) -> Option<&'static str> {
    match tone {
        Tone::Plain => None,
        Tone::Yes => Some("yes"),
        Tone::No => Some("no"),
        Tone::Open => Some("open"),
        Tone::Fact => Some("fact"),
    }
}

/// Blocks and figures are rendered in parallel, as each drawing may be a run of Graphviz.
fn in_parallel<T: Sync>(all: &[T], render: impl Fn(&T) -> Markup + Send + Sync) -> Markup {
    let line = |each| render(each).into_string() + "\n";
    PreEscaped(parallel::map(all.iter().collect(), line).concat())
}

fn blocks(all: &[Block], document: &Document) -> Markup {
    in_parallel(all, |each| block(each, document))
}

fn block(block: &Block, document: &Document) -> Markup {
    let outside = &document.outside;
    let backticks = document.backticks;
    let cards = |all| in_parallel(all, |each| card(each, outside));
    match block {
        Block::Verdict { tone, lead, rest } => html! {
            h1 { b class=[class(*tone)] { (printable(lead)) } (prose(rest, Backticks::Text)) }
        },
        Block::Heading(text) => html! { h2 { (prose(text, backticks)) } },
        Block::Section {
            level,
            anchor,
            title,
        } => match level {
            Level::Section => html! { h2 id=(anchor) { (prose(title, backticks)) } },
            Level::Subsection => html! { h3 id=(anchor) { (prose(title, backticks)) } },
        },
        Block::Text(text) => html! { p { (prose(text, backticks)) } },
        Block::Table(grid) | Block::List(grid) => table(grid, document),
        Block::Overview(table) => overview(table),
        Block::Cards(all) => cards(all),
        Block::Index(all) => html! { div.index { (cards(all)) } },
        Block::Code(text) => html! {
            pre tabindex="0" { @for line in text.lines() { (printable(line)) "\n" } }
        },
        Block::Figures(all) => html! {
            div.figures { (in_parallel(all, |each| figure(each, Backticks::Text, outside))) }
        },
        Block::Growth(counts) => chart(counts),
        Block::Details {
            anchor,
            title,
            blocks: inner,
        } => html! {
            // A browser opens the details when a link leads to something inside them.
            details {
                summary { (printable(title)) }
                div id=(anchor) { (blocks(inner, document)) }
            }
        },
    }
}

fn card(card: &Card, outside: &Outside) -> Markup {
    html! {
        article.card id=[card.anchor] {
            div.message {
                @if !card.head.is_empty() {
                    header {
                        @for each in &card.head {
                            span class=[class(each.tone)] { (content(each, Backticks::Text)) } " "
                        }
                    }
                }
                @for line in &card.lines { p { (prose(line, card.backticks)) } }
                @if let Some(aside) = &card.aside { p.aside { (printable(aside)) } }
            }
            @if let Some(drawing) = &card.figure { (figure(drawing, card.backticks, outside)) }
        }
    }
}

fn overview(Overview { head, rows }: &Overview) -> Markup {
    let width: usize = head.iter().map(|each| each.text.chars().count()).sum();
    html! {
        div.overview.upright[width > WIDEST_LEVEL_HEAD] tabindex="0" {
            table {
                thead {
                    tr { @for each in head { th { span { (content(each, Backticks::Text)) } } } }
                }
                tbody {
                    @for row in rows {
                        tr { @for each in row { (cell(each, Backticks::Text)) } }
                    }
                }
            }
        }
    }
}

fn table(Grid { head, rows }: &Grid, document: &Document) -> Markup {
    let outside = &document.outside;
    // Under a head there are words and names, and no sentences.
    let backticks = if head.is_empty() {
        document.backticks
    } else {
        Backticks::Text
    };
    html! {
        div.scroll tabindex="0" {
            table.plain[head.is_empty()] {
                @if !head.is_empty() {
                    thead { tr { @for text in head { th { (prose(text, backticks)) } } } }
                }
                tbody {
                    @for row in rows.iter().take(MOST_ROWS) {
                        tr { @for each in row { (cell(each, backticks)) } }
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

fn cell(cell: &Cell, backticks: Backticks) -> Markup {
    let style = cell
        .group
        .map(|group| format!("background:{}", draw::fill(group)));
    html! { td class=[class(cell.tone)] style=[style] { (content(cell, backticks)) } }
}

fn content(cell: &Cell, backticks: Backticks) -> Markup {
    let text = prose(&cell.text, backticks);
    let Some(link) = &cell.link else {
        return text;
    };
    let label = link.label.as_deref().map(printable);
    html! { a href={ "#" (link.to) } title=[&label] aria-label=[&label] { (text) } }
}

fn figure(figure: &Figure, backticks: Backticks, outside: &Outside) -> Markup {
    html! {
        figure {
            @match &figure.picture {
                Ok(picture) => (PreEscaped(draw::svg(picture, outside))),
                Err(error) => p { "Not drawn: " (error.first().message) "." },
            }
            figcaption { (prose(&figure.caption, backticks)) }
        }
    }
}

/// A bar for each length.
fn chart(counts: &[usize]) -> Markup {
    const BAR: usize = 40;
    const HEIGHT: usize = 150;
    let most = counts.iter().copied().max().unwrap_or(1).max(1);
    let counts = &counts[..counts.len().min(MOST_BARS)];
    html! {
        figure.scroll tabindex="0" {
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
