//! Errors and warnings in the terminal, through miette.

use std::fmt;

use miette::{
    GraphicalReportHandler, GraphicalTheme, LabeledSpan, MietteError, MietteSpanContents, Severity,
    SourceCode, SourceSpan, SpanContents,
};

use crate::base::Diagnostic;
use crate::base::text::{clip, defuse, printable};

#[derive(Debug)]
struct Shown<'a> {
    diagnostic: &'a Diagnostic,
    severity: Severity,
}

impl Shown<'_> {
    fn has_excerpt(&self) -> bool {
        self.diagnostic
            .place
            .as_ref()
            .is_some_and(|place| !place.excerpt.is_empty())
    }
}

impl fmt::Display for Shown<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Diagnostic { message, file, .. } = self.diagnostic;
        let is_named =
            self.has_excerpt() || file.as_ref().is_some_and(|file| message.contains(file));
        match self.diagnostic.location().filter(|_| !is_named) {
            Some(location) => write!(out, "{location}: {message}"),
            None => out.write_str(message),
        }
    }
}

impl std::error::Error for Shown<'_> {}

impl miette::Diagnostic for Shown<'_> {
    fn severity(&self) -> Option<Severity> {
        Some(self.severity)
    }

    fn help(&self) -> Option<Box<dyn fmt::Display + '_>> {
        self.diagnostic
            .help
            .as_ref()
            .map(|help| Box::new(help) as _)
    }

    fn source_code(&self) -> Option<&dyn SourceCode> {
        self.has_excerpt().then_some(self)
    }

    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        let place = self.diagnostic.place.as_ref()?;
        Some(Box::new(std::iter::once(LabeledSpan::underline(
            place.underline.clone(),
        ))))
    }
}

/// Only the excerpt is at hand, so it stands in for the file, under the file's own line and column.
impl SourceCode for Shown<'_> {
    fn read_span<'a>(
        &'a self,
        _: &SourceSpan,
        _: usize,
        _: usize,
    ) -> Result<Box<dyn SpanContents<'a> + 'a>, MietteError> {
        let place = self
            .diagnostic
            .place
            .as_ref()
            .ok_or(MietteError::OutOfBounds)?;
        let name = printable(&clip(
            self.diagnostic.file.as_deref().unwrap_or_default(),
            120,
        ));
        let whole = (0..place.excerpt.len()).into();
        Ok(Box::new(MietteSpanContents::new_named(
            name,
            place.excerpt.as_bytes(),
            whole,
            place.line - 1,
            place.column - 1,
            1,
        )))
    }
}

pub(crate) fn render(diagnostic: &Diagnostic, is_error: bool, has_colour: bool) -> String {
    let mut theme = if has_colour {
        GraphicalTheme::unicode()
    } else {
        GraphicalTheme::unicode_nocolor()
    };
    (theme.characters.error, theme.characters.warning) =
        ("error:".to_owned(), "warning:".to_owned());
    let shown = Shown {
        diagnostic,
        severity: if is_error {
            Severity::Error
        } else {
            Severity::Warning
        },
    };
    let mut out = String::new();
    let handler = GraphicalReportHandler::new_themed(theme)
        .with_wrap_lines(false)
        .with_links(false);
    defuse(
        handler
            .render_report(&mut out, &shown)
            .map_or_else(|_| format!("{diagnostic}\n"), |()| out)
            .trim_start(),
    )
}
