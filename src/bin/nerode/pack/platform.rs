//! What each platform wants in a pack, and what it runs it on.

use clap::ValueEnum;
use nerode::Assignment;
use serde_json::json;
use uuid::Uuid;

use super::Entry;
use super::binary::GlibcVersion;

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Platform {
    Gradescope,
    Github,
    Gitlab,
    Prairielearn,
}

impl Platform {
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Gradescope => "Gradescope",
            Self::Github => "GitHub Actions",
            Self::Gitlab => "GitLab CI",
            Self::Prairielearn => "PrairieLearn",
        }
    }

    /// The C library of the system that the job gets: Ubuntu 22.04 on Gradescope, and 24.04 or
    /// later elsewhere.
    pub(super) fn glibc(self) -> GlibcVersion {
        match self {
            Self::Gradescope => GlibcVersion::new(2, 35),
            Self::Github | Self::Gitlab | Self::Prairielearn => GlibcVersion::new(2, 39),
        }
    }

    pub(super) fn shows_references(self) -> bool {
        matches!(self, Self::Github | Self::Gitlab)
    }

    pub(super) fn kit_folder(self) -> &'static str {
        match self {
            Self::Gradescope => "",
            // A hidden folder is never searched for answers.
            Self::Github | Self::Gitlab => ".grading/",
            Self::Prairielearn => "tests/",
        }
    }

    /// The files that make the platform start the kit.
    pub(super) fn own_files(self, assignment: &Assignment) -> Vec<Entry> {
        match self {
            Self::Gradescope => vec![
                Entry::program("setup.sh", include_str!("templates/setup.sh")),
                Entry::program("run_autograder", include_str!("templates/run_autograder")),
            ],
            Self::Github => vec![Entry::data(
                ".github/workflows/grade.yml",
                include_str!("templates/github.yml"),
            )],
            Self::Gitlab => vec![Entry::data(
                ".gitlab-ci.yml",
                include_str!("templates/gitlab.yml"),
            )],
            Self::Prairielearn => vec![
                Entry::data("info.json", question_info(assignment)),
                Entry::data("question.html", include_str!("templates/question.html")),
                Entry::data("answers.yaml", assignment.template()),
                Entry::program(
                    "tests/entrypoint.sh",
                    include_str!("templates/entrypoint.sh"),
                ),
            ],
        }
    }

    pub(super) fn next_step(self) -> &'static str {
        match self {
            Self::Gradescope => {
                "Upload it under Configure Autograder in a Gradescope programming assignment."
            }
            Self::Github | Self::Gitlab => {
                "Unzip it at the top of the repository that students start from, and commit it. \
                 Its files are hidden: their names begin with a dot."
            }
            Self::Prairielearn => {
                "Unzip it into a new folder in your course's questions/, and sync the course."
            }
        }
    }
}

/// PrairieLearn's description of a question.
fn question_info(assignment: &Assignment) -> String {
    // It must differ between questions, and should not change when only a reference is mended.
    let uuid = Uuid::new_v5(&Uuid::NAMESPACE_OID, assignment.template().as_bytes());
    let info = json!({
        "uuid": uuid.to_string(),
        "title": assignment.name(),
        "topic": "Regular languages",
        "type": "v3",
        "singleVariant": true,
        "gradingMethod": "External",
        "externalGradingOptions": {
            "enabled": true,
            "image": "ubuntu:24.04",
            "entrypoint": "/grade/tests/entrypoint.sh",
            "timeout": 30,
        },
    });
    format!("{info:#}\n")
}
