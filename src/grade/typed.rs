//! The text that a student typed into a platform's text box, out of the page that holds it.

use html_escape::decode_html_entities;

use crate::base::width::saturated;

/// Elements that begin and end a line.
const BLOCKS: [&str; 13] = [
    "p",
    "div",
    "pre",
    "li",
    "tr",
    "hr",
    "blockquote",
    "h1",
    "h2",
    "h3",
    "h4",
    "h5",
    "h6",
];
/// Elements whose text is not shown, or is struck out.
const UNSEEN: [&str; 7] = ["head", "title", "script", "style", "s", "del", "strike"];
/// How far an editor's button indents a paragraph, at the least.
const PIXELS_A_STEP: usize = 30;
const DEEPEST_INDENT: usize = 16;

struct Tag<'a> {
    /// In lower case.
    name: String,
    is_end: bool,
    attributes: &'a str,
}

/// The tag that `html` begins with, and what follows it.
fn split_tag(html: &str) -> Option<(Tag<'_>, &str)> {
    let opened = html.strip_prefix('<')?;
    if !opened.starts_with(|c: char| c.is_ascii_alphabetic() || "/!?".contains(c)) {
        return None;
    }
    let (inside, rest) = match opened.strip_prefix("!--") {
        Some(comment) => ("!", comment.split_once("-->").map_or("", |(_, rest)| rest)),
        None => {
            let mut is_quoted = false;
            let is_close = |c: char| {
                is_quoted ^= c == '"';
                c == '>' && !is_quoted
            };
            opened.split_once(is_close).unwrap_or((opened, ""))
        }
    };
    let named = inside.trim_matches('/');
    let (name, attributes) = named.split_once(char::is_whitespace).unwrap_or((named, ""));
    let tag = Tag {
        name: name.to_ascii_lowercase(),
        is_end: inside.starts_with('/'),
        attributes,
    };
    Some((tag, rest))
}

impl Tag<'_> {
    /// The LaTeX of a formula from Canvas's editor, which is shown as a picture.
    fn formula(&self) -> Option<&str> {
        let (_, value) = self.attributes.split_once("data-equation-content=\"")?;
        Some(value.split_once('"')?.0)
    }

    /// By how many steps the editor has indented it.
    fn indent(&self) -> Option<usize> {
        let mut styles = ["padding-left:", "margin-left:"].into_iter();
        let (_, value) = styles.find_map(|style| self.attributes.split_once(style))?;
        let pixels: u64 = value.split_once("px")?.0.trim().parse().ok()?;
        Some((saturated(pixels) / PIXELS_A_STEP).min(DEEPEST_INDENT))
    }
}

#[derive(Default)]
struct Text {
    shown: String,
    /// Whether spaces and line ends in the page count as they stand.
    is_verbatim: bool,
    /// Where the superscript that is open began.
    raised_from: Option<usize>,
}

impl Text {
    fn add(&mut self, html: &str) {
        for c in decode_html_entities(html).chars() {
            if self.is_verbatim || !c.is_ascii_whitespace() {
                self.shown.push(c);
            } else if !self.shown.is_empty() && !self.shown.ends_with([' ', '\n']) {
                self.shown.push(' ');
            }
        }
    }

    fn end_line(&mut self) {
        if !self.shown.is_empty() && !self.shown.ends_with('\n') {
            self.shown.push('\n');
        }
    }

    /// Writes the superscript that just ended as it would be typed on one line.
    fn lower(&mut self) {
        let Some(from) = self.raised_from.take() else {
            return;
        };
        let raised = self.shown.split_off(from);
        self.shown += &match raised.trim() {
            bare @ ("" | "*" | "∗") => bare.to_owned(),
            "+" => "^+".to_owned(),
            power => format!("^{{{power}}}"),
        };
    }

    fn follow(&mut self, tag: &Tag<'_>) {
        match tag.name.as_str() {
            "br" => self.shown.push('\n'),
            "td" | "th" if tag.is_end => self.shown.push('\t'),
            "sup" if tag.is_end => self.lower(),
            "sup" => self.raised_from = Some(self.shown.len()),
            "img" => self.add(tag.formula().unwrap_or_default()),
            name if BLOCKS.contains(&name) => {
                if name == "pre" {
                    self.is_verbatim = !tag.is_end;
                }
                self.end_line();
                self.shown += &"  ".repeat(tag.indent().unwrap_or(0));
            }
            _ => {}
        }
    }
}

/// The page less Canvas's heading, which names the assignment and the student. The text box follows
/// it in a frame.
fn without_heading(page: &str) -> &str {
    match page.split_once("</h1>") {
        Some((before, rest)) if !before.contains("<p") && rest.trim_start().starts_with("<div") => {
            rest
        }
        _ => page,
    }
}

/// What `page` shows, line by line. Pictures are left out.
pub(super) fn text_of(page: &str) -> String {
    let mut rest = without_heading(page);
    let mut text = Text {
        // Without an editor there are no paragraphs, and the lines are as they were typed.
        is_verbatim: !["<p>", "<p ", "<br"].iter().any(|tag| rest.contains(tag)),
        ..Text::default()
    };
    let mut unseen: Option<String> = None;
    while !rest.is_empty() {
        if let Some((tag, after)) = split_tag(rest) {
            rest = after;
            match &unseen {
                Some(name) if tag.is_end && tag.name == *name => unseen = None,
                Some(_) => {}
                None if !tag.is_end && UNSEEN.contains(&tag.name.as_str()) => {
                    unseen = Some(tag.name)
                }
                None => text.follow(&tag),
            }
            continue;
        }
        let first = rest.ceil_char_boundary(1);
        let end = rest[first..].find('<').map_or(rest.len(), |at| first + at);
        if unseen.is_none() {
            text.add(&rest[..end]);
        }
        rest = &rest[end..];
    }
    // The first line may be indented by the page itself.
    let shown = text.shown.trim_ascii().replace('\u{a0}', " ");
    shown
        .lines()
        .map(|line| format!("{}\n", line.trim_end()))
        .collect()
}
