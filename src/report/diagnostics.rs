//! Errors and warnings in the terminal, through miette.

use std::fmt;

use miette::{
    GraphicalReportHandler, GraphicalTheme, LabeledSpan, MietteError, MietteSpanContents, Severity,
    SourceCode, SourceSpan, SpanContents,
};

use super::Colour;
use crate::base::text::defuse;
use crate::base::{Diagnostic, Error, Warning};

impl Error {
    /// Each fault for a terminal, with its line shown and underlined.
    pub fn text(&self, colour: Colour) -> String {
        let each = |fault| render(fault, Severity::Error, colour);
        self.diagnostics().map(each).collect()
    }
}

impl Warning {
    /// The warning for a terminal, with its line shown and underlined.
    pub fn text(&self, colour: Colour) -> String {
        render(&self.0, Severity::Warning, colour)
    }
}

fn render(diagnostic: &Diagnostic, severity: Severity, colour: Colour) -> String {
    let mut theme = match colour {
        Colour::Ansi => GraphicalTheme::unicode(),
        Colour::None => GraphicalTheme::unicode_nocolor(),
    };
    theme.characters.error = "error:".to_owned();
    theme.characters.warning = "warning:".to_owned();
    let handler = GraphicalReportHandler::new_themed(theme)
        .with_wrap_lines(false)
        .with_links(false);
    let shown = Shown {
        diagnostic,
        severity,
    };
    let mut out = String::new();
    if handler.render_report(&mut out, &shown).is_err() {
        out = format!("{diagnostic}\n");
    }
    defuse(out.trim_start())
}

/// A diagnostic as miette wants it.
#[derive(Debug)]
struct Shown<'a> {
    diagnostic: &'a Diagnostic,
    severity: Severity,
}

impl Shown<'_> {
    fn has_excerpt(&self) -> bool {
        let place = self.diagnostic.place.as_ref();
        place.is_some_and(|place| !place.excerpt.is_empty())
    }
}

impl fmt::Display for Shown<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Diagnostic { message, file, .. } = self.diagnostic;
        // An excerpt has the file's name above it.
        let is_named =
            self.has_excerpt() || file.as_ref().is_some_and(|file| message.contains(file));
        match self.diagnostic.location() {
            Some(location) if !is_named => write!(out, "{location}: {message}"),
            _ => out.write_str(message),
        }
    }
}

impl std::error::Error for Shown<'_> {}

impl miette::Diagnostic for Shown<'_> {
    fn severity(&self) -> Option<Severity> {
        Some(self.severity)
    }

    fn help(&self) -> Option<Box<dyn fmt::Display + '_>> {
        Some(Box::new(self.diagnostic.remedy()?))
    }

    fn source_code(&self) -> Option<&dyn SourceCode> {
        self.has_excerpt().then_some(self)
    }

    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        let place = self.diagnostic.place.as_ref()?;
        let underline = LabeledSpan::underline(place.underline.clone());
        Some(Box::new(std::iter::once(underline)))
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
        let Some(place) = &self.diagnostic.place else {
            return Err(MietteError::OutOfBounds);
        };
        Ok(Box::new(MietteSpanContents::new_named(
            self.diagnostic.shown_file().unwrap_or_default(),
            place.excerpt.as_bytes(),
            (0..place.excerpt.len()).into(),
            place.line - 1,
            place.column - 1,
            1,
        )))
    }
}
