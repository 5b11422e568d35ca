use super::*;

const PICTURE: &str = "\\begin{tikzpicture}X\\end{tikzpicture}";
const TABULAR: &str = "\\begin{tabular}{cc}Y\\end{tabular}";

#[test]
fn pieces_are_cut_whole() {
    let table = "| a | b |\n|---|---|\n| 1 | 2 |\n";
    let parted = format!("{table}\n| 3 | 4 |\n");
    let cases = [
        (format!("Text\n{table}More text\n"), vec![table]),
        (format!("{table}\n{table}"), vec![table, table]),
        (format!("{parted}\nText"), vec![&parted]),
        (format!("<!--\n{table}-->\n"), vec![]),
        (format!("{PICTURE} 5\\% {TABULAR}"), vec![PICTURE, TABULAR]),
        (format!("% {PICTURE}\n{TABULAR}"), vec![TABULAR]),
        (TABULAR.replace('Y', PICTURE), vec![PICTURE]),
        (
            format!("Text\n```latex\n{PICTURE}{PICTURE}\n```"),
            vec![PICTURE; 2],
        ),
        (
            format!("\\begin{{document}}\\end{{document}}{PICTURE}"),
            vec![],
        ),
        (format!("regex: a\ndescription: |\n  {PICTURE}"), vec![]),
    ];
    for (text, expected) in cases {
        let pieces = pieces("", &text);
        let found = pieces.iter().map(|piece| &text[piece.span.clone()]);
        assert_eq!(found.collect_vec(), expected, "{text}");
    }
}

#[test]
fn a_picture_keeps_its_place_and_the_preamble() {
    let text = format!(
        "\\tikzset{{a}}\n{PICTURE}\n\\iffalse\\tikzset{{b}}\\fi\né {PICTURE}\n\\tikzset{{c}}"
    );
    let name = "a.tex".to_owned();
    let source = Source { name, text };
    let document = Document {
        source: &source,
        pieces: pieces(&source.name, &source.text),
    };
    let isolated = document.isolated(&document.pieces[2]);
    assert_eq!(isolated, format!("\\tikzset{{a}}\n\n\né {PICTURE}"));
}
