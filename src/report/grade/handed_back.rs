//! The page that one student of a class gets back. It is made from that student's answers alone.

use super::card::{card, figure};
use super::page::card_of_unmatched_files;
use crate::grade::{Gradebook, Submission};
use crate::report::cards::Card;
use crate::report::document::{Block, Cell, Detail, Document, Tone};

impl Gradebook<'_> {
    pub(in crate::report) fn page_to_hand_back(&self, submission: &Submission) -> Document {
        let assignment = self.assignment;
        let mut cards = Vec::new();
        for (problem, answer) in assignment.problems.iter().zip(&submission.answers) {
            let id = Cell::from(&problem.id);
            cards.push(if problem.is_shown_in_the_end() {
                Card {
                    figure: figure(answer),
                    ..card(id, problem, answer)
                }
            } else {
                Card {
                    head: vec![id],
                    lines: vec!["It counts, but its result is not shown.".to_owned()],
                    ..Card::default()
                }
            });
        }
        cards.extend(card_of_unmatched_files(submission));

        let score = submission.score();
        let most = assignment.max_score();
        let lead = format!("{}: {score} of {most} points.", assignment.name);
        let mut document = Document::new(Detail::Whole, &assignment.options.outside);
        document.verdict(Tone::Plain, lead, "");
        document.push(Block::Cards(cards));
        document
    }
}
