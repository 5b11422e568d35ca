//! Reading the languages that an assignment names: each is in place, or in a file.

use std::cell::RefCell;
use std::path::{Path, PathBuf};

use itertools::Itertools;

use super::shared_names::SharedNames;
use crate::base::{Diagnostic, Error, Files, Notes, Result, Source};
use crate::formats::yaml::{self, Kind, Node, Prefixed};
use crate::formats::{self, Options, Origin};
use crate::operand::Spec;

const HOW_TO_GIVE: &str = "give a path from the assignment's folder, or the language itself: \
    {regex: \"(0|1)*01\"} or {language: \"{ w | w contains 01 }\"}";

pub(super) struct References<'a> {
    pub files: &'a dyn Files,
    /// The assignment's own.
    path: &'a Path,
    source: &'a Source,
    shared: SharedNames,
    /// The resolved paths of the assignment, and of each file that has been read for it.
    pub own_files: Vec<PathBuf>,
}

impl<'a> References<'a> {
    pub fn new(files: &'a dyn Files, path: &'a Path, source: &'a Source) -> Self {
        Self {
            files,
            path,
            source,
            shared: SharedNames::default(),
            own_files: files.resolve(path).into_iter().collect(),
        }
    }

    /// Where the file is that the assignment calls `relative`.
    pub fn path_of(&self, relative: &str) -> PathBuf {
        self.path.with_file_name(relative.replace('\\', "/"))
    }

    /// Reads the `let` at the top of the assignment. Its names never get into a problem's options,
    /// so no answer can use them.
    pub fn share(&mut self, names: &Node, options: &Options, notes: &mut Notes) -> Result<()> {
        let named_files = RefCell::default();
        let origin = Origin::new(self.files, self.path, &named_files);
        let mut options = options.clone();
        yaml::bind(names, &self.source.text, Some(&origin), &mut options, notes)?;
        self.shared = SharedNames(options.named);
        self.own_files.extend(named_files.into_inner());
        Ok(())
    }

    /// The language at `node`. Its warnings go to `notes`.
    pub fn read(&mut self, node: &Node, options: &Options, notes: &mut Notes) -> Result<Spec> {
        let named_files = RefCell::default();
        let spec = match node.kind {
            Kind::Map(_) => self.in_place(node, options, &named_files),
            _ => self.by_text(node, options, &named_files),
        }?;
        self.own_files.extend(named_files.into_inner());
        for warning in &spec.warnings {
            notes.warn(warning.clone());
        }
        Ok(spec)
    }

    fn in_place(
        &self,
        node: &Node,
        options: &Options,
        named_files: &RefCell<Vec<PathBuf>>,
    ) -> Result<Spec> {
        if let Some(fault) = unquoted_set(node) {
            return Err(fault.into());
        }
        let origin = Origin::new(self.files, self.path, named_files);
        let options = &self.with_shared_names(options, node);
        formats::read_with(self.source, Notes::default(), |notes| {
            yaml::read_spec(node, &self.source.text, Some(&origin), options, notes)
        })
    }

    /// A text is a path if there is such a file.
    fn by_text(
        &self,
        node: &Node,
        options: &Options,
        named_files: &RefCell<Vec<PathBuf>>,
    ) -> Result<Spec> {
        let path = self.path_of(node.text("the reference")?);
        let file = formats::file_of(self.files, &path);
        if self.files.kind(&file).is_some() {
            let spec = formats::read_at(&Origin::new(self.files, &path, named_files), options)?;
            named_files.borrow_mut().extend(self.files.resolve(&file));
            return Ok(spec);
        }
        let Some(prefixed) = Prefixed::of(node) else {
            let message = format!("there is no file {}", path.display());
            return Err(Error::at(node.span.clone(), message).help(HOW_TO_GIVE));
        };
        let options = &self.with_shared_names(options, node);
        formats::read_with(self.source, Notes::default(), |notes| {
            prefixed.read(&self.source.text, options, notes)
        })
    }

    fn with_shared_names(&self, options: &Options, node: &Node) -> Options {
        let mut options = options.clone();
        options.named.extend(self.shared.lent_to(node));
        options
    }
}

/// The fault of `{w | w contains 01}` without quotes, which YAML takes for a map with no values.
fn unquoted_set(node: &Node) -> Option<Diagnostic> {
    let Kind::Map(entries) = &node.kind else {
        return None;
    };
    let mut members = Vec::new();
    for (key, value) in entries {
        let member = key.text("a key").ok()?;
        if value.kind != Kind::Empty || yaml::is_key(member) || member.contains(':') {
            return None;
        }
        members.push(member.replace('\'', "''"));
    }
    if members.is_empty() {
        return None;
    }
    let message = "without quotes, YAML reads this as a map, and not as a set of words";
    let help = format!("quote it: '{{{}}}'", members.iter().format(", "));
    Some(Diagnostic::at(node.span.clone(), message).quoting_help(&help, "quote it"))
}
