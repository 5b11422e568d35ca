//! The CSV file that Canvas's gradebook imports.
//!
//! Canvas finds a student by `ID`, else by the exact name, and else asks. It finds the assignment by
//! its title, and would offer any further column as a new assignment.

use csv::WriterBuilder;

use super::doubts::Entry;
use super::spreadsheet::{csv_text, table};
use crate::base::{Diagnostic, Result};
use crate::grade::Gradebook;

pub(super) const NAME: &str = "Canvas";

impl Gradebook<'_> {
    pub(super) fn canvas(&self) -> Result<String> {
        self.class_for(NAME)?;
        let title = csv_text(&self.assignment.name);
        let head = ["Student", "ID", "Section", &title];
        let mut rows = vec![head.map(String::from).to_vec()];
        for Entry { submission, id } in self.entries(NAME) {
            rows.push(vec![
                csv_text(&submission.student),
                id.unwrap_or_default().to_owned(),
                String::new(),
                submission.score().to_string(),
            ]);
        }
        table(&rows, &WriterBuilder::new())
    }

    pub(super) fn canvas_doubts(&self) -> Vec<Diagnostic> {
        let outcome = "Canvas will match those rows by name, or ask who they are";
        let mut doubts = Vec::from_iter(self.doubt_about_ids(NAME, outcome));
        doubts.extend(self.doubts_about_undecided(NAME));
        doubts
    }
}
