//! Our own layout as SVG.

use maud::{Markup, html};

use super::geometry::{Curve, Point};
use super::layout::Layout;
use super::{MARK, Picture};

const INK: &str = "#212529";

fn number(value: f64) -> String {
    format!("{value:.1}")
}

fn pair(point: Point) -> String {
    format!("{:.1},{:.1}", point.x, point.y)
}

fn pen(is_marked: bool) -> (&'static str, f64) {
    if is_marked { (MARK, 2.5) } else { (INK, 1.2) }
}

fn arrow(curve: &Curve, is_marked: bool) -> Markup {
    let ([from, near, far, tip], (colour, width)) = (curve.0, pen(is_marked));
    let along = (tip - far).unit();
    let (base, wing) = (tip - along * 10.0, along.left() * 4.0);
    html! {
        path d={ "M" (pair(from)) " C" (pair(near)) " " (pair(far)) " " (pair(tip - along * 6.0)) } fill="none" stroke=(colour) stroke-width=(width) {}
        polygon points={ (pair(tip)) " " (pair(base + wing)) " " (pair(base - wing)) } fill=(colour) {}
    }
}

fn text(centre: Point, text: &str) -> Markup {
    html! { text x=(number(centre.x)) y=(number(centre.y + 5.0)) { (text) } }
}

pub(super) fn svg(picture: &Picture) -> String {
    let layout = Layout::best(picture);
    let bounds = layout.bounds();
    let size = bounds.half * 2.0;
    let drawing = html! {
        svg xmlns="http://www.w3.org/2000/svg" width=(number(size.x)) height=(number(size.y))
            viewBox={ (pair(bounds.centre - bounds.half)) "," (pair(size)) }
            font-family="Helvetica, Arial, sans-serif" font-size="14" text-anchor="middle" fill=(INK) {
            @for curve in &layout.start_arrows { (arrow(curve, false)) }
            @for ((edge, curve), label) in picture.edges.iter().zip(&layout.curves).zip(&layout.labels) {
                g class="edge" { (arrow(curve, edge.is_marked)) (text(label.centre, &edge.label)) }
            }
            @for ((node, &centre), &radius) in picture.nodes.iter().zip(&layout.centres).zip(&layout.radii) {
                @let (colour, width) = pen(node.is_marked);
                g class="node" {
                    @for inset in &[0.0, 4.0][..1 + usize::from(node.is_accepting)] {
                        circle cx=(number(centre.x)) cy=(number(centre.y)) r=(number(radius - inset))
                            fill=(node.fill.unwrap_or("white")) stroke=(colour) stroke-width=(width) {}
                    }
                    (text(centre, &node.label))
                }
            }
        }
    };
    drawing.into_string() + "\n"
}
