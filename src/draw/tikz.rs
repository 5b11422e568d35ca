//! Our own layout as a LaTeX document for TikZ's `automata` library. Its `tikzpicture` can be
//! pasted into another.

use super::geometry::{Curve, Disc, Frame, Point};
use super::layout::Layout;
use super::{Edge, Node, Picture};

/// TeX points to a pixel, so that LaTeX's text takes about the room that the layout left for it.
const SCALE: f64 = 0.7;
/// How many points wider and taller than the drawing the paper is.
const PAPER_SPARE: f64 = 40.0;

/// What comes between the size of the paper and the first state.
const OPENING: &str = r"\usepackage{tikz}
\usetikzlibrary{automata}
\pagestyle{empty}
\begin{document}
\noindent
\begin{tikzpicture}[>=stealth, initial text={}, double distance=1.5pt]
";
const CLOSING: &str = r"\end{tikzpicture}
\end{document}
";

/// The states keep their `arrangement`, if there is one and it leaves them room.
pub(crate) fn tikz(picture: &Picture, arrangement: Option<&[Point]>) -> String {
    let arranged = arrangement.and_then(|centres| Layout::arranged(picture, centres));
    let layout = arranged.unwrap_or_else(|| Layout::best(picture));
    let mut out = String::from("\\documentclass{article}\n");
    out += &paper(layout.bounds());
    out += OPENING;
    for (id, node) in picture.nodes.iter().enumerate() {
        out += &state(id, node, layout.states[id]);
    }
    for (edge, curve, frame) in itertools::izip!(&picture.edges, &layout.curves, &layout.labels) {
        out += &arrow(edge, curve);
        out += &label(edge, frame);
    }
    out + CLOSING
}

fn paper(bounds: Frame) -> String {
    let size = bounds.half * (2.0 * SCALE);
    let width = size.x + PAPER_SPARE;
    let height = size.y + PAPER_SPARE;
    let options = format!("paperwidth={width:.0}pt, paperheight={height:.0}pt, margin=10pt");
    format!("\\usepackage[{options}]{{geometry}}\n")
}

fn state(id: usize, node: &Node, disc: Disc) -> String {
    let initial = if node.is_start { ", initial" } else { "" };
    let accepting = if node.is_accepting { ", accepting" } else { "" };
    let diameter = 2.0 * disc.radius * SCALE;
    let style = format!("state{initial}{accepting}, inner sep=0pt, minimum size={diameter:.1}pt");
    let centre = coordinates(disc.centre);
    let name = escape(&node.label);
    format!("  \\node[{style}] (s{id}) at {centre} {{{name}}};\n")
}

/// TikZ finds the ends on the rims by itself.
fn arrow(edge: &Edge, curve: &Curve) -> String {
    let Edge { from, to, .. } = edge;
    let near = coordinates(curve.near);
    let far = coordinates(curve.far);
    format!("  \\draw[->] (s{from}) .. controls {near} and {far} .. (s{to});\n")
}

fn label(edge: &Edge, frame: &Frame) -> String {
    let centre = coordinates(frame.centre);
    let text = escape(&edge.label);
    format!("  \\node at {centre} {{{text}}};\n")
}

fn coordinates(point: Point) -> String {
    let x = point.x * SCALE;
    // In TikZ, y points up. Negating a zero would print `-0.0`, and subtracting it does not.
    let y = 0.0 - point.y * SCALE;
    format!("({x:.1}pt,{y:.1}pt)")
}

/// Text that pdflatex prints as it is.
fn escape(text: &str) -> String {
    text.chars().map(escape_char).collect()
}

/// pdflatex has no glyph for most of Unicode, so the rest is given by code point.
fn escape_char(c: char) -> String {
    let code = u32::from(c);
    match c {
        'ε' => "$\\varepsilon$".to_owned(),
        'λ' => "$\\lambda$".to_owned(),
        '∅' => "$\\emptyset$".to_owned(),
        '…' => "\\ldots{}".to_owned(),
        '\\' => "$\\backslash$".to_owned(),
        '<' | '>' | '|' | '-' => format!("${c}$"),
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{c}"),
        '~' | '^' | '"' | '`' => format!("\\texttt{{\\char{code}}}"),
        // The letters of Latin-1 that the default font encoding lacks.
        'Ð' | 'ð' | 'Þ' | 'þ' => format!("U+{code:04X}"),
        ' '..='~' | 'À'..='ÿ' => c.to_string(),
        _ => format!("U+{code:04X}"),
    }
}
