//! Goes through a picture's commands and scopes. `path` reads each path.

use hashbrown::HashMap;

use super::scene::Scene;
use super::style::{Look, Styles};
use super::tokens::{Cursor, Kind, Token, text_of};
use crate::base::text::quoted;
use crate::base::{Diagnostic, Error, Notes, Result};
use crate::formats::tex::printed;

pub(super) struct Parser<'t, 'a> {
    pub cursor: Cursor<'t, 'a>,
    pub styles: Styles,
    pub scene: Scene,
    /// The latest node of each name.
    pub named: HashMap<String, usize>,
    /// The options of the innermost scope.
    pub scope: Look,
    outer_scopes: Vec<Look>,
    pub notes: &'t mut Notes,
}

pub(super) fn parse(tokens: &[Token<'_>], file_bytes: usize, notes: &mut Notes) -> Result<Scene> {
    let mut parser = Parser {
        cursor: Cursor::new(tokens),
        styles: Styles::new(file_bytes),
        scene: Scene::default(),
        named: HashMap::new(),
        scope: Look::default(),
        outer_scopes: Vec::new(),
        notes,
    };
    while let Some(token) = parser.cursor.take() {
        parser.statement(token)?;
    }
    if let Some((option, at)) = parser.styles.unknown {
        let message = format!(
            "the option {} is not known, and is taken to mean nothing",
            quoted(&option)
        );
        let help = "if it marks a state or turns an arrow, define it in this file with \\tikzset";
        parser
            .notes
            .warn(Diagnostic::at(at..at, message).help(help));
    }
    Ok(parser.scene)
}

impl Parser<'_, '_> {
    fn statement(&mut self, token: Token<'_>) -> Result<()> {
        let at = token.at;
        match token.kind {
            Kind::Command(name) => return self.command(name, at),
            Kind::Character('{') => self.open_scope(at)?,
            Kind::Character('}') => self.close_scope(),
            Kind::Character(';') => {}
            Kind::Character(_) => {
                let message =
                    "this is part of no command, so TikZ does not draw it and it is not read";
                let help = "if it belongs to the path before it, remove the `;` between them";
                self.notes.warn(Diagnostic::at(at..at, message).help(help));
            }
        }
        Ok(())
    }

    fn command(&mut self, name: &str, at: usize) -> Result<()> {
        match name {
            "path" | "draw" | "fill" | "filldraw" | "shade" | "shadedraw" | "node"
            | "coordinate" => {
                self.path(name, at)?;
            }
            "clip" | "useasboundingbox" => {
                while self.cursor.take().is_some_and(|token| !token.is(';')) {}
            }
            "begin" => self.begin(at)?,
            "end" => {
                self.cursor.argument()?;
                self.close_scope();
            }
            "tikzset" => {
                let options = text_of(self.cursor.argument()?);
                self.apply_to_scope(&options, at)?;
            }
            "tikzstyle" => {
                let style = text_of(self.cursor.argument()?);
                let appends = self.cursor.eat("+");
                self.cursor.eat("=");
                let options = self.cursor.group_text('[')?.unwrap_or_default();
                if appends {
                    self.styles.append(&style, &options, at)?;
                } else {
                    self.styles.defined.define(&style, options);
                }
            }
            "usetikzlibrary" | "definecolor" | "colorlet" | "color" | "label" | "caption"
            | "setlength" | "hspace" | "vspace" | "pgfsetlinewidth" => {
                while self.cursor.group('{')?.is_some() {}
            }
            // A change of font, or a space.
            _ if printed(&format!("\\{name}")).is_ok_and(|text| text.is_empty()) => {}
            _ => return Err(not_read(&format!("\\{name}"), at)),
        }
        Ok(())
    }

    fn begin(&mut self, at: usize) -> Result<()> {
        match text_of(self.cursor.argument()?).as_str() {
            "tikzpicture" => {
                self.apply_to_scope("every picture", at)?;
                self.open_scope(at)?;
                // What moves the whole picture moves no part of it against another.
                self.scope.is_transformed = false;
            }
            "scope" => {
                self.open_scope(at)?;
            }
            "pgfonlayer" => {
                self.cursor.argument()?;
                self.open_scope(at)?;
            }
            other => return Err(not_read(&format!("\\begin{{{other}}}"), at)),
        }
        Ok(())
    }

    fn open_scope(&mut self, at: usize) -> Result<()> {
        self.outer_scopes.push(self.scope.inherited());
        self.styles.defined.open();
        let options = self.cursor.group_text('[')?.unwrap_or_default();
        self.apply_to_scope(&options, at)
    }

    fn apply_to_scope(&mut self, options: &str, at: usize) -> Result<()> {
        let mut look = self.scope.inherited();
        self.styles.apply(options, &mut look, at)?;
        if look.is_initial || look.is_accepting {
            let message = "`initial` and `accepting` are read on a node, but not on a whole scope";
            return Err(Error::at(at..at, message).help("give the option to each state"));
        }
        self.scope = look;
        Ok(())
    }

    fn close_scope(&mut self) {
        if let Some(outer) = self.outer_scopes.pop() {
            self.scope = outer;
            self.styles.defined.close();
        }
    }
}

pub(super) fn not_read(what: &str, at: usize) -> Error {
    let message = format!("{} is not read in a TikZ picture", quoted(what));
    Error::at(at..at, message).help(
        "draw with \\node, \\path and \\draw, end each with `;`, and define macros in this file",
    )
}
