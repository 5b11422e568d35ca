//! LaTeX's fonts and dollars, which give each part of a set-builder its face.

use super::commands::leading_name;
use super::plain::Face;
use super::rewriter::Rewriter;
use crate::base::Result;

/// The fonts of prose.
const TEXT_FONTS: &str = "text mbox hbox textrm textnormal textup textmd mathrm rm normalfont";
/// The fonts that set letters and formulas off from prose.
const SET_OFF_FONTS: &str = "texttt textbf textit textsf textsc textsl emph mathtt mathbf mathit \
    mathsf mathnormal boldsymbol bm ensuremath tt bf it sf em sl ttfamily bfseries itshape \
    str Str String sym Sym lit code";

/// The face that the command `name` prints in, if it changes that.
pub(super) fn face(name: &str) -> Option<Face> {
    let is_among = |names: &str| names.split(' ').any(|known| known == name);
    if is_among(TEXT_FONTS) {
        return Some(Face::Text);
    }
    is_among(SET_OFF_FONTS).then_some(Face::SetOff)
}

impl Rewriter<'_> {
    /// Runs `write`, whose text is set off from prose.
    pub fn set_off(&mut self, write: impl FnOnce(&mut Self)) {
        let outside = std::mem::replace(&mut self.plain.face, Face::SetOff);
        write(self);
        self.plain.face = outside;
    }

    /// Passes over the next `length` bytes, which begin or end a formula.
    pub fn dollar(&mut self, length: usize) {
        self.replace(length, " ");
        match self.outside_dollars.take() {
            Some(outside) => self.plain.face = outside,
            None => {
                self.outside_dollars = Some(self.plain.face);
                self.plain.face = Face::Dollars;
            }
        }
    }

    /// Runs `rewrite` in `face`, and then goes back to the face of now.
    pub fn in_face(
        &mut self,
        face: Face,
        rewrite: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<()> {
        let outside = std::mem::replace(&mut self.plain.face, face);
        let outside_dollars = self.outside_dollars.take();
        let result = rewrite(self);
        self.plain.face = outside;
        self.outside_dollars = outside_dollars;
        result
    }

    /// The argument of `\text`. If it is words, spaces keep them from running into a variable.
    pub fn words_set_off(&mut self, start: usize) -> Result<()> {
        let inside = self.rest().trim_start().trim_start_matches('{');
        let is_word = leading_name(inside.trim_start()).len() > 1;
        let font = leading_name(&self.typed[start + 1..]);
        let argument = inside.split('}').next().unwrap_or_default();
        let face = match face(font) {
            Some(Face::Text) if argument.trim().len() == 1 => Face::Upright,
            face => face.unwrap_or(self.plain.face),
        };
        if is_word && self.plain.text().ends_with(char::is_alphanumeric) {
            self.put(" ", start);
        }
        self.in_face(face, |rewriter| rewriter.argument(start))?;
        if is_word
            && !self.rest().starts_with(['(', '_', '^'])
            && !self.rest().starts_with("\\left")
        {
            self.put(" ", start);
        }
        Ok(())
    }
}
