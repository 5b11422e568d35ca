//! The JSON of `grade`.

use serde::{Serialize, Serializer};

use crate::diagnose::{Cause, Repair};
use crate::formats::SpecJson;
use crate::grade::{Answer, Gradebook, Group, Mistake, Platform, Problem, Scope, Submission};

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
    /// Left out unless a class is graded.
    #[serde(skip_serializing_if = "Option::is_none")]
    layout: Option<&'static str>,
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
    diagnosis: Vec<&'a Cause>,
    /// Left out unless there is one, and a class is graded.
    #[serde(skip_serializing_if = "Option::is_none")]
    repair: Option<RepairJson<'a>>,
    warnings: &'a [String],
}

#[derive(Serialize)]
struct RepairJson<'a> {
    changes: usize,
    automaton: SpecJson<'a>,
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

fn repair(repair: &Repair) -> RepairJson<'_> {
    RepairJson {
        changes: repair.change_count(),
        automaton: SpecJson(&repair.automaton),
    }
}

fn answer<'a>(problem: &'a Problem, answer: &'a Answer, scope: Scope) -> AnswerJson<'a> {
    // A repair is a solution, and one submission is graded where its author may read the result.
    let shown_repair = answer.repair.as_deref().filter(|_| scope == Scope::Class);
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
        diagnosis: answer.diagnosis.iter().map(|each| &each.cause).collect(),
        repair: shown_repair.map(repair),
        warnings: &answer.warnings,
    }
}

fn submission<'a>(book: &'a Gradebook<'_>, submission: &'a Submission) -> SubmissionJson<'a> {
    let assignment = book.assignment;
    let answers = assignment.problems.iter().zip(&submission.answers);
    SubmissionJson {
        student: &submission.student,
        student_id: submission.id.as_deref(),
        late: submission.is_late,
        score: Points(submission.score()),
        max_score: Points(assignment.max_score()),
        unmatched_files: &submission.unmatched,
        problems: answers
            .map(|(problem, own)| answer(problem, own, book.scope))
            .collect(),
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

fn layout(platform: Option<Platform>) -> &'static str {
    match platform {
        None => "folders",
        Some(Platform::Canvas) => "canvas",
        Some(Platform::CanvasQuiz) => "canvas-quiz",
        Some(Platform::Moodle) => "moodle",
        Some(Platform::Blackboard) => "blackboard",
        Some(Platform::Brightspace) => "brightspace",
        Some(Platform::Ilias) => "ilias",
        Some(Platform::Gradescope) => "gradescope",
    }
}

impl Serialize for Gradebook<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let submissions = self.submissions.iter();
        let json = GradebookJson {
            assignment: &self.assignment.name,
            layout: (self.scope == Scope::Class).then(|| layout(self.platform)),
            submissions: submissions.map(|each| submission(self, each)).collect(),
            groups: self.groups.iter().map(|each| group(self, each)).collect(),
        };
        json.serialize(serializer)
    }
}
