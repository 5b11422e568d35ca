//! The JSON of `grade`.

use serde::{Serialize, Serializer};

use crate::grade::{Answer, Assignment, Gradebook, Group, Mistake, Problem, Submission};

/// A score, without a needless `.0`.
pub(in crate::report) struct Points(pub f64);

impl Serialize for Points {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if self.0.fract() == 0.0 {
            serializer.serialize_i64(self.0 as i64)
        } else {
            serializer.serialize_f64(self.0)
        }
    }
}

#[derive(Serialize)]
struct GradebookJson<'a> {
    assignment: &'a str,
    submissions: Vec<SubmissionJson<'a>>,
    groups: Vec<GroupJson<'a>>,
}

#[derive(Serialize)]
struct SubmissionJson<'a> {
    student: &'a str,
    student_id: Option<&'a str>,
    late: bool,
    score: Points,
    max_score: Points,
    unmatched_files: &'a [String],
    problems: Vec<AnswerJson<'a>>,
}

#[derive(Serialize)]
struct AnswerJson<'a> {
    id: &'a str,
    status: &'static str,
    score: Points,
    max_score: Points,
    file: Option<&'a str>,
    witness: Option<MistakeJson>,
    witnesses: Vec<MistakeJson>,
    feedback: &'a [String],
    hint: Option<&'a str>,
    warnings: &'a [String],
}

#[derive(Serialize)]
struct MistakeJson {
    word: String,
    accepted_by: &'static str,
}

#[derive(Serialize)]
struct GroupJson<'a> {
    problem: &'a str,
    students: Vec<&'a str>,
    witness: Option<MistakeJson>,
}

fn mistake(mistake: &Mistake) -> MistakeJson {
    MistakeJson {
        word: mistake.alphabet.spell(&mistake.word),
        accepted_by: if mistake.is_accepted {
            "submission"
        } else {
            "reference"
        },
    }
}

fn answer<'a>(problem: &'a Problem, answer: &'a Answer) -> AnswerJson<'a> {
    AnswerJson {
        id: &problem.id,
        status: answer.status.name(),
        score: Points(answer.score),
        max_score: Points(problem.points),
        file: answer.file.as_deref(),
        witness: answer.mistakes.first().map(mistake),
        witnesses: answer.mistakes.iter().map(mistake).collect(),
        feedback: &answer.reasons,
        hint: answer.hint.as_deref(),
        warnings: &answer.warnings,
    }
}

fn submission<'a>(assignment: &'a Assignment, submission: &'a Submission) -> SubmissionJson<'a> {
    let answers = assignment.problems.iter().zip(&submission.answers);
    SubmissionJson {
        student: &submission.student,
        student_id: submission.id.as_deref(),
        late: submission.is_late,
        score: Points(submission.score()),
        max_score: Points(assignment.max_score()),
        unmatched_files: &submission.unmatched,
        problems: answers.map(|(problem, own)| answer(problem, own)).collect(),
    }
}

fn group<'a>(book: &'a Gradebook<'_>, group: &Group) -> GroupJson<'a> {
    let example = book.example(group);
    let members = group.members.iter();
    GroupJson {
        problem: example.problem(),
        students: members.map(|&at| book.submissions[at].student()).collect(),
        witness: example.mistakes.first().map(mistake),
    }
}

impl Serialize for Gradebook<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let submissions = self.submissions.iter();
        let json = GradebookJson {
            assignment: &self.assignment.name,
            submissions: submissions
                .map(|each| submission(self.assignment, each))
                .collect(),
            groups: self.groups.iter().map(|each| group(self, each)).collect(),
        };
        json.serialize(serializer)
    }
}
