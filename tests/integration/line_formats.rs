//! AT&T text and Mata's format, as their own programs write and read them.

use std::process::Command;

use crate::Sandbox;

const ANY: &str = "@_IDENTITY_SYMBOL_@\t@_IDENTITY_SYMBOL_@";

/// Holds a file to a language. `says` is in a warning; if it is empty, none is about the file.
fn assert_reads(name: &str, text: &str, language: &str, says: &str) {
    let run = Sandbox::new(&[(name, text)]).run_with(&["equiv", name, language], "");
    let is_warned_rightly = match says {
        "" => !run.err.contains(name),
        _ => run.err.contains(says),
    };
    assert!(run.exit == 0 && is_warned_rightly, "{text:?}: {run:?}");
}

fn assert_refused(name: &str, text: &str, says: &str) {
    let run = Sandbox::new(&[(name, text)]).run_with(&["minimize", name], "");
    assert!(run.exit == 2 && run.err.contains(says), "{text:?}: {run:?}");
}

#[test]
fn att_files_mean_what_their_programs_do() {
    let not_a = format!("0\t1\t{ANY}\n1\t2\ta\ta\n2\n");
    for (text, language, says) in [
        ("0\t1\t0\t0\n1\t2\t1\t1\n2\n", "re:01", ""),
        ("0\t1\t0\t0\n1\t2\t1\t1\n2\n", "rx:01", ""),
        ("0\t1\t0\t0\n1\t2\t1\t1\n2\n", "re:1", "read as ε"),
        ("0\t1\t0\t0\n1\t2\t@0@\t@0@\n2\n", "re:0", ""),
        ("0 1 0\n1 2 <eps>\n2\n", "re:0", ""),
        ("0 1 0\n1 2 a\n2\n", "re:a", ""),
        ("0 1 0\n1 2 1\n2\n", "re:1|0∅", "although"),
        (
            "0\t1\t \t \n1\t2\t\t\n2\t3\t\n3\t4\t \n4\n",
            "re:' '' '",
            "",
        ),
        (
            "0\t1\t \t \t0.0\n1\t2\t@_SPACE_@\t@_SPACE_@\n2\n",
            "re:' '' '",
            "",
        ),
        ("0\t\t1\t\ta\t\n1\t2\t\t\tb\n2\t\t\t\n", "re:ab", ""),
        ("0\t1\ta\n0\t2\tb\n1\n2\tInfinity\n", "re:a", ""),
        (
            "0 1 a\n0 1 b Infinity\n0 1 c c Infinity\n0\n0 Infinity\n1\n",
            "re:a",
            "",
        ),
        ("0\tInfinity\n1\t2\ta\n2\n", "re:∅", ""),
        ("0 1 ε\n1 2 a\n2\n", "re:a", "an ε-move"),
        ("1\t0\t@0@\t@0@\n0\n", "re:ε", "foma would start in 0"),
        (&not_a, "re:(b|c)a", "IDENTITY"),
        (&not_a, "rx:[^a]a", "IDENTITY"),
    ] {
        assert_reads("f.att", text, language, says);
    }
    for (text, says) in [
        ("0\t1\t \ta\n1\n", "transducer"),
        ("0\t1\ta\ta\n1\t2\t\tb\n2\n", "transducer"),
        (
            "0 1 @_UNKNOWN_SYMBOL_@ @_UNKNOWN_SYMBOL_@\n1\n",
            "transducer",
        ),
        ("0 1 @P.x.y@ @P.x.y@\n1\n", "flag diacritic"),
        ("0 1 a\n1\n--\n0 1 b\n1\n", "second automaton"),
        ("0 1 a\n1 -Infinity\n", "weight"),
    ] {
        assert_refused("f.att", text, says);
    }
}

#[test]
fn an_alphabet_settles_what_an_att_file_leaves_open() {
    let sandbox = Sandbox::new(&[
        ("zero.att", "0\t1\t0\t0\n1\n"),
        ("named.att", "0\t1\t0\t0\n1\t2\ta\ta\n2\n"),
        ("any.att", &format!("0\t1\t{ANY}\n0\t2\ta\ta\n1\n")),
        ("large.att", &("0 1 0 0\n".repeat(140_000) + "1\n")),
    ]);
    for line in [
        "equiv zero.att re:0 --alphabet 01",
        "equiv zero.att re:ε --alphabet 1",
        "run named.att 0a",
        "equiv any.att re:b|c --alphabet abc",
        "equiv large.att re:0",
    ] {
        let run = sandbox.run(line);
        assert_eq!(run.exit, 0, "{line}: {run:?}");
    }
    assert!(sandbox.run("minimize large.att").err.contains("read as ε"));
    assert_eq!(sandbox.run("minimize named.att --alphabet a").exit, 2);
}

#[test]
fn foma_reads_what_is_written_for_it() {
    let sandbox = Sandbox::new(&[]);
    let foma = |commands: &[&str]| {
        let mut foma = Command::new("foma");
        foma.current_dir(sandbox.path(""));
        for command in commands {
            foma.args(["-e", command]);
        }
        let output = foma.arg("-s").output().ok()?;
        Some(String::from_utf8(output.stdout).unwrap())
    };
    for (arguments, in_foma) in [
        ("minimize re:(0|1)*01 --trim", "[%0|1]* %0 1"),
        ("convert re:a*b|ε --reverse", "(b a*)"),
        ("convert \"re:é' '#\"", "é \" \" %#"),
    ] {
        let run = sandbox.run(&format!("{arguments} --to foma -o f.att"));
        assert_eq!(run.exit, 0, "{run:?}");
        let regex = format!("regex {in_foma};");
        let commands = ["read att f.att", "minimize net", &regex, "test equivalent"];
        let Some(said) = foma(&commands) else {
            eprintln!("foma is not on the PATH");
            return;
        };
        assert!(said.contains("1 (1 = TRUE"), "{arguments}: {said}");
    }
    // foma can crash when it compares automata without symbols, so these are only counted.
    for (language, paths) in [("re:ε", " 1 path."), ("re:∅", " 0 paths.")] {
        sandbox.run(&format!("minimize {language} --to foma -o f.att"));
        let said = foma(&["read att f.att"]).unwrap();
        assert!(said.contains(paths), "{language}: {said}");
    }
}

#[test]
fn mata_files_mean_what_mata_does() {
    let file = |rest: &str| format!("@NFA-explicit\n%Alphabet-auto\n%Initial p\n{rest}");
    for (rest, language, says) in [
        ("p a q\n", "re:∅", "no %Final"),
        (
            "%Final q \\\n r\\\n# no\n s\np a q\np \\\nb r\np c s\n",
            "re:a|b|c",
            "",
        ),
        ("%Final q|r\np a q\np b r\n", "re:a|b", ""),
        ("%Final (q |\"r\")\np a q\np b r\n", "re:a|b", ""),
        ("%Final !p & !q\np a q\np b r\n", "re:b", ""),
        ("%Final \\true\np a q\n", "re:a?", ""),
        ("%Final \\false\np a q\n", "re:∅", ""),
        (
            "%Final \"(q,r)\" q(1)\np a \"(q,r)\"\np b q(1)\n",
            "re:a|b",
            "",
        ),
        (
            "%Final q# done\np a q#x\np # q\np \"#\" q # y\n",
            "re:a|'#'",
            "",
        ),
        ("%Final \"q\\d\"\np a q\\d\n", "re:a", ""),
        ("%Final q\np 4294967295 q\n", "re:ε", "as Mata prints it"),
        ("%Epsilon e|f\n%Final q\np f q\n", "re:ε", ""),
        ("%Final q\np a q\np a|b r\n", "re:a", "one symbol"),
    ] {
        assert_reads("f.mata", &file(rest), language, says);
    }
    assert_reads(
        "f.mata",
        "@NFA-explicit\n%Alphabet-auto\n",
        "re:∅",
        "no %Final",
    );
    for (rest, says) in [
        ("%Final q\np a q \"#x\"\n", "not a transition"),
        ("%Final q\np a #q\n", "not a transition"),
        ("%Final q\np a q|r\n", "formula"),
        ("%Final q&r\np a q\n", "formula"),
        ("%Final !(p & !q)\np a q\n", "formula"),
        ("%Final q | !r\np a q\n", "formula"),
    ] {
        assert_refused("f.mata", &file(rest), says);
    }
}
