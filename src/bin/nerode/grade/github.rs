//! `--github`: annotations and the step summary.

use std::fs::OpenOptions;
use std::io::{self, Write};
use std::path::Path;

use nerode::{Detail, Error, Export, Gradebook, Report};

use crate::context::{Context, complain};
use crate::destinations::StandardOutput;
use crate::output;

/// GitHub drops a step's whole summary if it is over 1 MiB.
const LARGEST_SUMMARY: usize = 1_000_000;

pub fn report(book: &Gradebook<'_>, context: &Context) -> Result<(), Error> {
    let annotations = book.export(Export::GithubAnnotations)?.content;
    // The runner reads both streams, and JSON or a report has standard output to itself.
    if context.shared.json || context.standard_output == StandardOutput::Taken {
        complain(&annotations);
    } else {
        output::print(&annotations)?;
    }
    let path = std::env::var_os("GITHUB_STEP_SUMMARY").unwrap_or_default();
    if path.is_empty() {
        return Ok(());
    }
    append_summary(path.as_ref(), &book.summary(Detail::Whole).markdown())
        .map_err(|error| Error::new(format!("cannot write the step summary: {error}")))
}

/// Appends as many whole lines of `markdown` as fit.
fn append_summary(path: &Path, markdown: &str) -> io::Result<()> {
    let mut file = OpenOptions::new().create(true).append(true).open(path)?;
    let room = LARGEST_SUMMARY.saturating_sub(file.metadata()?.len() as usize);
    if markdown.len() <= room {
        return file.write_all(markdown.as_bytes());
    }
    let fitting = &markdown[..markdown.floor_char_boundary(room)];
    let kept = fitting.rsplit_once('\n').map_or("", |(kept, _)| kept);
    let notice = "The rest does not fit in a summary; --markdown writes all of it.";
    file.write_all(format!("{kept}\n\n{notice}\n").as_bytes())
}
