//! States that are drawn as plain circles, as madebyevan.com/fsm exports them: text at the centre
//! is the name, a second circle marks an accepting state, and a line joins the rims that it touches.

use super::scene::{Node, Place, Point, Scene};
use super::style::Look;
use crate::base::{Diagnostic, Error, Notes, Result, Span};

/// Each end of a line is held against each circle.
const MOST_CIRCLES: usize = 500;
/// How far a point may be from a rim or a centre and still be on it, as a share of the radius.
const TOLERANCE: f64 = 0.12;

struct Disc {
    centre: Point,
    radius: f64,
    node: usize,
}

impl Disc {
    fn has_centre(&self, point: Point) -> bool {
        self.centre.distance(point) <= TOLERANCE * self.radius
    }

    fn has_on_rim(&self, point: Point) -> bool {
        (self.centre.distance(point) - self.radius).abs() <= TOLERANCE * self.radius
    }
}

/// Turns the circles into nodes, and the points on their rims into those nodes.
pub(super) fn into_nodes(scene: &mut Scene, notes: &mut Notes) -> Result<()> {
    let first_disc = scene.nodes.len();
    let discs = discs(scene, notes)?;
    for index in 0..first_disc {
        if let Place::Point(point) = scene.nodes[index].place
            && let Some(disc) = discs.iter().find(|disc| disc.has_centre(point))
        {
            let node = &mut scene.nodes[index];
            if node.look.name.is_some() || node.look.is_state {
                let error = Error::at(node.span.clone(), "a circle is drawn around this node");
                return Err(error.help("draw it with the options `state` and `accepting` instead"));
            }
            scene.nodes[disc.node].text = std::mem::take(&mut scene.nodes[index].text);
        }
    }
    for line in &mut scene.lines {
        line.from = on_rim(line.from, &discs, &line.span)?;
        line.to = on_rim(line.to, &discs, &line.span)?;
    }
    Ok(())
}

fn discs(scene: &mut Scene, notes: &mut Notes) -> Result<Vec<Disc>> {
    let mut discs: Vec<Disc> = Vec::new();
    for circle in std::mem::take(&mut scene.circles) {
        let (Place::Point(centre), Some(radius)) = (circle.centre, circle.radius) else {
            let help = "if it is a state or marks one, use the options `state` and `accepting`";
            notes.warn(Diagnostic::at(circle.span, "this circle is not read").help(help));
            continue;
        };
        if let Some(disc) = discs.iter_mut().find(|disc| disc.has_centre(centre)) {
            scene.nodes[disc.node].look.is_accepting |= radius != disc.radius;
            disc.radius = disc.radius.max(radius);
            continue;
        }
        if discs.len() == MOST_CIRCLES {
            let message = format!("a picture is limited to {MOST_CIRCLES} plain circles");
            return Err(Error::at(circle.span, message).help("draw states with \\node[state]"));
        }
        discs.push(Disc {
            centre,
            radius,
            node: scene.nodes.len(),
        });
        scene.nodes.push(Node {
            look: Look {
                is_state: true,
                ..Look::default()
            },
            text: String::new(),
            place: circle.centre,
            span: circle.span,
            follows: None,
        });
    }
    Ok(discs)
}

fn on_rim(end: Place, discs: &[Disc], span: &Span) -> Result<Place> {
    let Place::Point(point) = end else {
        return Ok(end);
    };
    let mut touched = discs.iter().filter(|disc| disc.has_on_rim(point));
    match (touched.next(), touched.next()) {
        (None, _) => Ok(end),
        (Some(disc), None) => Ok(Place::Node(disc.node)),
        (Some(_), Some(_)) => {
            let error = Error::at(span.clone(), "an end of this line touches two circles");
            Err(error.help("move them apart"))
        }
    }
}
