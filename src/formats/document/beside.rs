//! A table together with the lines beside it that name its start and its accepting states.

use super::{Document, Piece, blank};
use crate::base::{Notes, Span};
use crate::formats::table;

/// What begins a line that ends a section.
const HEADINGS: [&str; 8] = [
    "#",
    "\\section",
    "\\subsection",
    "\\subsubsection",
    "\\paragraph",
    "\\question",
    "\\begin{document}",
    "\\end{document}",
];

impl Document<'_> {
    /// The text with all but the table `chosen` and its statements blanked.
    pub(super) fn table_with_statements(&self, chosen: &Piece) -> String {
        let text = &self.source.text;
        let mut kept = self.statements_beside(chosen);
        kept.push(chosen.span.clone());
        kept.sort_by_key(|span| span.start);
        let mut isolated = String::new();
        let mut at = 0;
        for span in kept {
            // Blanked lines are left empty, so that no spaces are taken for cells.
            let gap = &text[at..span.start];
            isolated.extend(gap.matches('\n'));
            isolated.push_str(&blank(gap.rsplit('\n').next().unwrap_or_default()));
            if span == chosen.span {
                isolated.push_str(&self.own_text(chosen));
            } else {
                isolated.push_str(&text[span.clone()]);
            }
            at = span.end;
        }
        isolated
    }

    /// Warns of other lines beside the table `chosen` that may be meant to change it.
    pub(super) fn warn_of_remarks(&self, chosen: &Piece, notes: &mut Notes) {
        if let Some(section) = self.own_section(chosen) {
            table::warn_of_remarks(&self.source.text, section, chosen.span.clone(), notes);
        }
    }

    /// `None` if the section has something else that its lines may be about, or a comment.
    fn own_section(&self, chosen: &Piece) -> Option<Span> {
        let section = self.section_of(chosen);
        let pieces = self.pieces.iter();
        let within = pieces.filter(|piece| overlap(&piece.span, &section));
        if within.count() > 1 || self.source.text[section.clone()].contains("<!--") {
            return None;
        }
        Some(section)
    }

    fn statements_beside(&self, chosen: &Piece) -> Vec<Span> {
        let Some(section) = self.own_section(chosen) else {
            return Vec::new();
        };
        let text = &self.source.text[section.clone()];
        table::stating_lines(text)
            .into_iter()
            .map(|line| section.start + line.start..section.start + line.end)
            .filter(|line| !overlap(line, &chosen.span))
            .collect()
    }

    /// From the heading before `piece` to the one after it.
    fn section_of(&self, piece: &Piece) -> Span {
        let text = &self.source.text;
        let mut section = 0..text.len();
        let mut at = 0;
        for line in text.split_inclusive('\n') {
            let is_heading = HEADINGS.iter().any(|start| line.starts_with(start));
            if is_heading && at >= piece.span.end {
                section.end = at;
                break;
            }
            if is_heading && at < piece.span.start {
                section.start = at;
            }
            at += line.len();
        }
        section
    }
}

fn overlap(one: &Span, other: &Span) -> bool {
    one.start < other.end && other.start < one.end
}
