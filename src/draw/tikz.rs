//! Our own layout as a LaTeX document for TikZ's `automata` library. Its `tikzpicture` can be pasted into another.

use std::fmt::Write;

use super::Picture;
use super::geometry::Point;
use super::layout::Layout;

/// TeX points to a pixel, so that LaTeX's text takes about the room that the layout left for it.
const SCALE: f64 = 0.7;

/// Text that pdflatex prints as it is. It has no glyph for most of Unicode, so the rest is given by code point.
fn escape(text: &str) -> String {
    let escape = |c: char| match c {
        'ε' => "$\\varepsilon$".to_owned(),
        'λ' => "$\\lambda$".to_owned(),
        '∅' => "$\\emptyset$".to_owned(),
        '…' => "\\ldots{}".to_owned(),
        '\\' => "$\\backslash$".to_owned(),
        '<' | '>' | '|' | '-' => format!("${c}$"),
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{c}"),
        '~' | '^' | '"' | '`' => format!("\\texttt{{\\char{}}}", c as u32),
        'Ð' | 'ð' | 'Þ' | 'þ' => format!("U+{:04X}", c as u32),
        ' '..='~' | 'À'..='ÿ' => c.to_string(),
        _ => format!("U+{:04X}", c as u32),
    };
    text.chars().map(escape).collect()
}

fn at(point: Point) -> String {
    format!("({:.1}pt,{:.1}pt)", point.x * SCALE, 0.0 - point.y * SCALE)
}

pub(crate) fn tikz(picture: &Picture) -> String {
    let layout = Layout::best(picture);
    let size = layout.bounds().half * (2.0 * SCALE);
    let mut out = format!(
        "\\documentclass{{article}}\n\\usepackage[paperwidth={:.0}pt, paperheight={:.0}pt, margin=10pt]{{geometry}}\n",
        size.x + 40.0,
        size.y + 40.0
    );
    out += "\\usepackage{tikz}\n\\usetikzlibrary{automata}\n\\pagestyle{empty}\n\\begin{document}\n\\noindent\n";
    out += "\\begin{tikzpicture}[>=stealth, initial text={}, double distance=1.5pt]\n";
    for (id, node) in picture.nodes.iter().enumerate() {
        let (initial, accepting) = (
            if node.is_start { ", initial" } else { "" },
            if node.is_accepting { ", accepting" } else { "" },
        );
        let (size, centre) = (2.0 * layout.radii[id] * SCALE, at(layout.centres[id]));
        let _ = writeln!(
            out,
            "  \\node[state{initial}{accepting}, inner sep=0pt, minimum size={size:.1}pt] (s{id}) at {centre} {{{}}};",
            escape(&node.label)
        );
    }
    for ((edge, curve), label) in picture.edges.iter().zip(&layout.curves).zip(&layout.labels) {
        let (near, far) = (at(curve.0[1]), at(curve.0[2]));
        let _ = writeln!(
            out,
            "  \\draw[->] (s{}) .. controls {near} and {far} .. (s{});",
            edge.from, edge.to
        );
        let _ = writeln!(
            out,
            "  \\node at {} {{{}}};",
            at(label.centre),
            escape(&edge.label)
        );
    }
    out + "\\end{tikzpicture}\n\\end{document}\n"
}
