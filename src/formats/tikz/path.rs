//! Reads one path: its nodes, lines and circles.
//!
//! An `edge` is a line of its own, and leaves the path where it was. The other operations move
//! on, and those that lead through mere points make one line together.

use super::parser::{Parser, not_read};
use super::scene::{Circle, Line, Node, Place, Point, length};
use super::style::{Heads, Look};
use super::tokens::text_of;
use crate::base::{Error, Result};

/// How far, in centimetres, the tip of a drawn arrowhead may be from the end of its line.
const HEAD_GAP: f64 = 0.1;
/// The operations that draw a line to the place after them.
const STROKES: [&str; 4] = ["to", "--", "-|", "|-"];

struct Path {
    look: Look,
    current: Place,
    /// The node just drawn, from which an `edge` then starts.
    last_node: Option<usize>,
    /// The lines other than edges. Whether they are drawn is known only at the end.
    strokes: Vec<Line>,
    /// Whether the last stroke ends at `current`.
    is_pen_down: bool,
    circles: Vec<Circle>,
}

/// What stands between an operation such as `edge` and the next.
struct Leg {
    look: Look,
    target: Place,
}

impl Parser<'_, '_> {
    pub(super) fn path(&mut self, command: &str, at: usize) -> Result<()> {
        let mut path = Path {
            look: self.scope.inherited(),
            current: Place::Elsewhere,
            last_node: None,
            strokes: Vec::new(),
            is_pen_down: false,
            circles: Vec::new(),
        };
        path.look.is_drawn = command.ends_with("draw").then_some(true);
        path.look.is_filled = command.starts_with("fill");
        self.styles.defined.open();
        self.styles.apply("every path", &mut path.look, at)?;
        if matches!(command, "node" | "coordinate") {
            self.node_on(&mut path, command == "coordinate", at)?;
        }
        while !self.cursor.eat(";") {
            self.operation(&mut path)?;
        }
        self.styles.defined.close();
        self.finish_path(path, at);
        Ok(())
    }

    fn operation(&mut self, path: &mut Path) -> Result<()> {
        let at = self.cursor.here();
        if let Some(options) = self.cursor.group_text('[')? {
            self.styles.apply(&options, &mut path.look, at)?;
        } else if let Some(place) = self.place(&path.look, path.current)? {
            path.current = place;
            path.last_node = None;
            path.is_pen_down = false;
        } else if self.cursor.eat("node") {
            self.node_on(path, false, at)?;
        } else if self.cursor.eat("coordinate") {
            self.node_on(path, true, at)?;
        } else if self.cursor.eat("edge") {
            self.edge(path, at)?;
        } else if STROKES.iter().any(|word| self.cursor.eat(word)) {
            self.stroke(path, at)?;
        } else if self.cursor.eat("..") {
            self.cursor.eat("controls");
            self.place(&path.look, path.current)?;
            if self.cursor.eat("and") {
                self.place(&path.look, path.current)?;
            }
            self.cursor.eat("..");
            self.stroke(path, at)?;
        } else if self.cursor.eat("arc") {
            let arc = self.size()?;
            let end = match path.current {
                Place::Point(start) => start.after_arc(&arc),
                _ => None,
            };
            let leg = Leg {
                look: Look::default(),
                target: end.map_or(Place::Elsewhere, Place::Point),
            };
            self.add_stroke(path, leg, at);
        } else if self.cursor.eat("circle") || self.cursor.eat("ellipse") {
            let size = self.size()?;
            path.circles.push(Circle {
                centre: path.current,
                radius: length(size.trim_start_matches("radius=")),
                span: self.cursor.span_from(at),
            });
        } else if self.cursor.eat("rectangle") || self.cursor.eat("grid") {
            // The far corner comes next, and is read as a move.
            path.is_pen_down = false;
        } else {
            return Err(self.unexpected());
        }
        Ok(())
    }

    pub(super) fn unexpected(&mut self) -> Error {
        let at = self.cursor.here();
        let word = self.cursor.rest.split(|token| token.is(' ')).next();
        match word.map(text_of).filter(|word| !word.is_empty()) {
            Some(word) => not_read(&word, at),
            None => Error::at(at..at, "this path has no end").help("add a `;`"),
        }
    }

    /// The size of an arc or a circle, in either kind of brackets.
    fn size(&mut self) -> Result<String> {
        if let Some(options) = self.cursor.group_text('[')?
            && options.contains("radius")
        {
            return Ok(options);
        }
        Ok(self.cursor.group_text('(')?.unwrap_or_default())
    }

    fn edge(&mut self, path: &mut Path, at: usize) -> Result<()> {
        let from = path.last_node.map_or(path.current, Place::Node);
        let mut look = path.look.inherited();
        self.styles.apply("every edge", &mut look, at)?;
        let Leg { look, target } = self.leg(look, from)?;
        let line = Line {
            from,
            to: target,
            heads: look.heads,
            labels: look.labels,
            span: self.cursor.span_from(at),
        };
        if look.is_drawn == Some(false) || look.is_transparent {
            self.keep_labels_of(line);
        } else {
            self.scene.lines.push(line);
        }
        path.is_pen_down = false;
        Ok(())
    }

    fn stroke(&mut self, path: &mut Path, at: usize) -> Result<()> {
        if self.cursor.eat("cycle") {
            return Ok(());
        }
        let leg = self.leg(path.look.inherited(), path.current)?;
        path.look.heads = leg.look.heads;
        self.add_stroke(path, leg, at);
        Ok(())
    }

    fn add_stroke(&mut self, path: &mut Path, leg: Leg, at: usize) {
        let goes_on = path.is_pen_down && !matches!(path.current, Place::Node(_) | Place::Near(_));
        match path.strokes.last_mut() {
            Some(stroke) if goes_on => {
                stroke.to = leg.target;
                stroke.labels.extend(leg.look.labels);
            }
            _ => path.strokes.push(Line {
                from: path.current,
                to: leg.target,
                heads: Heads::Neither,
                labels: leg.look.labels,
                span: self.cursor.span_from(at),
            }),
        }
        path.current = leg.target;
        path.last_node = None;
        path.is_pen_down = true;
    }

    /// Reads options and labels up to a target.
    fn leg(&mut self, mut look: Look, from: Place) -> Result<Leg> {
        loop {
            let at = self.cursor.here();
            if let Some(options) = self.cursor.group_text('[')? {
                self.styles.apply(&options, &mut look, at)?;
            } else if self.cursor.eat("node") {
                let node = self.node(Place::Elsewhere, false, at)?;
                look.labels.extend(self.as_label(node));
            } else if self.cursor.eat("coordinate") {
                let node = self.node(Place::Elsewhere, true, at)?;
                self.add_node(node);
            } else if look.is_loop {
                // A loop returns to its source, whatever target is written.
                self.cursor.group('(')?;
                return Ok(Leg { look, target: from });
            } else {
                let target = self.place(&look, from)?.ok_or_else(|| self.unexpected())?;
                return Ok(Leg { look, target });
            }
        }
    }

    /// The texts of a node on a line. Its name stays, as that of a point.
    fn as_label(&mut self, mut node: Node) -> Vec<String> {
        let mut texts = std::mem::take(&mut node.look.labels);
        texts.push(std::mem::take(&mut node.text));
        if node.look.name.is_some() {
            node.look.is_coordinate = true;
            self.add_node(node);
        }
        texts
    }

    fn node_on(&mut self, path: &mut Path, is_coordinate: bool, at: usize) -> Result<()> {
        let node = self.node(path.current, is_coordinate, at)?;
        match path.strokes.last_mut() {
            Some(stroke) if path.is_pen_down && node.look.is_along_line && !node.look.is_state => {
                stroke.labels.extend(self.as_label(node));
            }
            _ => {
                let index = self.add_node(node);
                path.last_node = Some(index);
            }
        }
        Ok(())
    }

    fn node(&mut self, mut place: Place, is_coordinate: bool, at: usize) -> Result<Node> {
        let mut look = Look {
            is_coordinate,
            is_transparent: self.scope.is_transparent,
            ..Look::default()
        };
        self.styles.apply("every node", &mut look, at)?;
        let text = loop {
            let here = self.cursor.here();
            let is_complete = look.name.is_some() && is_coordinate;
            if let Some(options) = self.cursor.group_text('[')? {
                self.styles.apply(&options, &mut look, here)?;
                if let Some(contents) = look.contents.take() {
                    break contents;
                }
            } else if self.cursor.eat("at") {
                let scope = self.scope.inherited();
                place = self.position(&scope)?;
            } else if is_complete {
                break String::new();
            } else if let Some(name) = self.cursor.group_text('(')? {
                look.name = Some(name);
            } else if let Some(text) = self.cursor.group_text('{')? {
                break text;
            } else {
                let error = Error::at(here..here, "this node has no text in braces");
                return Err(error.help("add it, or `{}`"));
            }
        };
        Ok(Node {
            look,
            text,
            place,
            span: self.cursor.span_from(at),
            follows: self.scene.lines.len().checked_sub(1),
        })
    }

    fn add_node(&mut self, node: Node) -> usize {
        let index = self.scene.nodes.len();
        if let Some(name) = &node.look.name {
            self.named.insert(name.clone(), index);
        }
        self.scene.nodes.push(node);
        index
    }

    fn finish_path(&mut self, path: Path, at: usize) {
        let is_drawn = path.look.is_drawn == Some(true) && !path.look.is_transparent;
        if is_drawn {
            self.scene.circles.extend(path.circles);
        }
        // Quotes among the options of the whole path label nothing.
        self.keep_labels_of(Line {
            from: Place::Elsewhere,
            to: Place::Elsewhere,
            heads: Heads::Neither,
            labels: path.look.labels,
            span: self.cursor.span_from(at),
        });
        for mut stroke in path.strokes {
            if is_drawn {
                stroke.heads = path.look.heads;
                self.scene.lines.push(stroke);
                continue;
            }
            if path.look.is_filled
                && let Place::Point(tip) = stroke.from
            {
                self.add_head(tip);
            }
            self.keep_labels_of(stroke);
        }
    }

    /// A filled shape that starts at an end of the last line is its arrowhead.
    fn add_head(&mut self, tip: Point) {
        let Some(line) = self.scene.lines.last_mut() else {
            return;
        };
        let gap = |end| match end {
            Place::Point(point) => point.distance(tip),
            _ => f64::INFINITY,
        };
        let head = if gap(line.to) <= gap(line.from) {
            Heads::AtEnd
        } else {
            Heads::AtStart
        };
        if gap(line.to).min(gap(line.from)) < HEAD_GAP {
            let is_second = line.heads != Heads::Neither && line.heads != head;
            line.heads = if is_second { Heads::Both } else { head };
        }
    }

    /// The labels of a line that is not drawn still show, as loose text.
    fn keep_labels_of(&mut self, line: Line) {
        for text in line.labels {
            self.scene.nodes.push(Node {
                look: Look::default(),
                text,
                place: Place::Elsewhere,
                span: line.span.clone(),
                follows: None,
            });
        }
    }
}
