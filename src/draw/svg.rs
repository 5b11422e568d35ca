//! Our own layout as SVG. Lengths are in pixels.

use maud::{Markup, html};

use super::geometry::{Curve, Disc, Point};
use super::layout::Layout;
use super::{MARK, Node, Picture};

const INK: &str = "#212529";
const HEAD_LENGTH: f64 = 10.0;
const HEAD_HALF_WIDTH: f64 = 4.0;
/// An arrow's line stops this far before the tip, inside the head, so that the tip stays sharp.
const LINE_SHORTFALL: f64 = 6.0;
/// The distance between the two circles of an accepting state.
const RING_GAP: f64 = 4.0;
/// How far the baseline of a text is below its middle.
const BASELINE_DROP: f64 = 5.0;

#[derive(Clone, Copy)]
struct Pen {
    colour: &'static str,
    width: f64,
}

const PLAIN: Pen = Pen {
    colour: INK,
    width: 1.2,
};
const MARKED: Pen = Pen {
    colour: MARK,
    width: 2.5,
};

fn number(value: f64) -> String {
    format!("{value:.1}")
}

fn pair(point: Point) -> String {
    format!("{:.1},{:.1}", point.x, point.y)
}

fn arrow(curve: &Curve, pen: Pen) -> Markup {
    let tip = curve.end;
    let along = (tip - curve.far).unit();
    let line_end = tip - along * LINE_SHORTFALL;
    let controls = [curve.near, curve.far, line_end].map(pair).join(" ");
    let line = format!("M{} C{controls}", pair(curve.start));

    let base = tip - along * HEAD_LENGTH;
    let wing = along.left() * HEAD_HALF_WIDTH;
    let head = [tip, base + wing, base - wing].map(pair).join(" ");
    html! {
        path d=(line) fill="none" stroke=(pen.colour) stroke-width=(pen.width) {}
        polygon points=(head) fill=(pen.colour) {}
    }
}

fn text(centre: Point, text: &str) -> Markup {
    html! { text x=(number(centre.x)) y=(number(centre.y + BASELINE_DROP)) { (text) } }
}

fn circle(node: &Node, centre: Point, radius: f64) -> Markup {
    let pen = if node.is_marked { MARKED } else { PLAIN };
    let fill = node.fill.unwrap_or("white");
    html! {
        circle cx=(number(centre.x)) cy=(number(centre.y)) r=(number(radius))
            fill=(fill) stroke=(pen.colour) stroke-width=(pen.width) {}
    }
}

fn state(node: &Node, disc: Disc) -> Markup {
    html! {
        g class="node" {
            (circle(node, disc.centre, disc.radius))
            @if node.is_accepting {
                (circle(node, disc.centre, disc.radius - RING_GAP))
            }
            (text(disc.centre, &node.label))
        }
    }
}

pub(super) fn svg(picture: &Picture) -> String {
    let layout = picture.layout.0.get_or_init(|| Layout::best(picture));
    let bounds = layout.bounds();
    let size = bounds.half * 2.0;
    let view_box = format!("{},{}", pair(bounds.centre - bounds.half), pair(size));
    let edges = itertools::izip!(&picture.edges, &layout.curves, &layout.labels);
    let drawing = html! {
        svg xmlns="http://www.w3.org/2000/svg"
            width=(number(size.x)) height=(number(size.y)) viewBox=(view_box)
            font-family="Helvetica, Arial, sans-serif" font-size="14" text-anchor="middle"
            fill=(INK)
        {
            @for curve in &layout.start_arrows {
                (arrow(curve, PLAIN))
            }
            @for (edge, curve, label) in edges {
                @let pen = if edge.is_marked { MARKED } else { PLAIN };
                g class="edge" {
                    (arrow(curve, pen))
                    (text(label.centre, &edge.label))
                }
            }
            @for (node, &disc) in picture.nodes.iter().zip(&layout.states) {
                (state(node, disc))
            }
        }
    };
    drawing.into_string() + "\n"
}
