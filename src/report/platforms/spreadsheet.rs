//! CSV: our own table of grades, and what all tables share.

use csv::WriterBuilder;
use itertools::Itertools;

use super::unwritable;
use crate::base::Result;
use crate::base::text::printable;
use crate::grade::Gradebook;

/// It makes Excel read the names as UTF-8.
pub(super) const BYTE_ORDER_MARK: &str = "\u{feff}";

impl Gradebook<'_> {
    pub(super) fn csv(&self) -> Result<String> {
        let problems = &self.assignment.problems;
        let ids = problems
            .iter()
            .map(|problem| csv_text(&problem.id))
            .collect_vec();
        let mut head = ["student", "id", "late", "score", "max_score"]
            .map(String::from)
            .to_vec();
        head.extend(ids.iter().cloned());
        head.extend(ids.iter().map(|id| format!("{id} status")));
        let mut rows = vec![head];

        for submission in &self.submissions {
            let late = if submission.is_late { "late" } else { "" };
            let mut row = vec![
                csv_text(&submission.student),
                csv_text(submission.id.as_deref().unwrap_or_default()),
                late.to_owned(),
                submission.score().to_string(),
                self.assignment.max_score().to_string(),
            ];
            let answers = &submission.answers;
            row.extend(answers.iter().map(|answer| answer.score.to_string()));
            row.extend(answers.iter().map(|answer| answer.status.name().to_owned()));
            rows.push(row);
        }
        Ok(BYTE_ORDER_MARK.to_owned() + &table(&rows, &WriterBuilder::new())?)
    }
}

pub(super) fn table(rows: &[Vec<String>], style: &WriterBuilder) -> Result<String> {
    let mut writer = style.from_writer(Vec::new());
    for row in rows {
        writer.write_record(row).map_err(unwritable)?;
    }
    let bytes = writer.into_inner().map_err(unwritable)?;
    String::from_utf8(bytes).map_err(unwritable)
}

/// Text that a spreadsheet does not run as a formula.
pub(super) fn csv_text(text: &str) -> String {
    let is_formula = text.trim_start().starts_with(['=', '+', '-', '@']);
    let guard = if is_formula { "'" } else { "" };
    format!("{guard}{}", printable(text))
}
