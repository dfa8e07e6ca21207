//! The manual's grammars, and its catalogue of codes.
//!
//! A block's label is its notation, then `fails` if it should, then the code that it should get if
//! that is not its section's title, then the command if that is not `check`.

use crate::{column, file, json, run};
use std::path::{Path, PathBuf};
use tablature_generator::diagnostic::codes;

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

fn pages() -> impl Iterator<Item = PathBuf> {
    let files = root().join("docs").read_dir().unwrap().map(|entry| entry.unwrap().path());
    let pages = files.filter(|path| path.extension().is_some_and(|ending| ending == "md"));
    pages.chain([root().join("README.md")])
}

#[test]
fn every_grammar_passes_or_fails_as_the_manual_says() {
    let (mut checked, mut wrong) = (0, Vec::new());
    for page in pages() {
        let (text, mut title) = (std::fs::read_to_string(&page).unwrap(), "");
        for (position, part) in text.split("\n```").enumerate() {
            if position % 2 == 0 {
                title = part
                    .rsplit_once("\n## ")
                    .and_then(|(_, rest)| rest.lines().next())
                    .unwrap_or(title);
                continue;
            }
            let (label, grammar) = part.split_once('\n').unwrap();
            let mut words = label.split(' ').peekable();
            let Some(notation) =
                words.next_if(|word| ["grammar", "bnf", "ebnf", "lalrpop", "yacc"].contains(word))
            else {
                continue;
            };
            let code = words
                .next_if_eq(&"fails")
                .map(|_| words.next_if(|word| word.starts_with('T')).unwrap_or(title));
            let command = if words.peek().is_some() {
                words.collect::<Vec<_>>().join(" ")
            } else {
                "check".to_owned()
            };
            let result = json(
                &command,
                &[&file(&format!("manual.{}", notation.replace("yacc", "y")), grammar)],
            );
            let found = column(&result["diagnostics"], "code");
            if !code.map_or(found.is_empty(), |code| found.contains(&code)) {
                wrong.push(format!(
                    "{}, {title}: {:?}\n{grammar}",
                    page.display(),
                    column(&result["diagnostics"], "message")
                ));
            }
            checked += 1;
        }
    }
    assert!(wrong.is_empty() && checked > 80, "{}", wrong.join("\n\n"));
}

#[test]
fn every_code_has_a_failing_and_a_mended_grammar() {
    let page = include_str!("../../diagnostics.md");
    let lacks_a_pair = |entry: &&str| {
        let labels = entry.split("\n```").skip(1).step_by(2).filter_map(|it| it.lines().next());
        !labels.map(|label| label.contains(" fails")).take(2).eq([true, false])
    };
    let lacking: Vec<_> =
        page.split("\n## ").skip(1).filter(lacks_a_pair).map(|it| &it[..5]).collect();
    // These speak of the file: it is missing, in a code page, or given to the macro.
    assert_eq!(lacking, ["T0002", "T0003", "T0503", "T0605"]);

    let build = |path: &str| {
        tablature_generator::Builder::new(path).generate().map_err(|it| it.to_string())
    };
    let (yacc, imported) = (file("built.y", "%%\ns: 'x';"), file("built.grammar", ""));
    assert!(build("missing.grammar").unwrap_err().contains("T0002"));
    assert!(build(&yacc).unwrap_err().contains("T0503"));
    assert!(build(&file("built.lalrpop", "grammar;")).unwrap_err().contains("T0605"));
    run("import", &[&yacc, "-o", &imported]).ok();
    build(&imported).unwrap();

    let latin = json("check", &[&file("latin.bnf", b"S -> caf\xE9")]);
    assert_eq!(column(&latin["diagnostics"], "code"), ["T0003"]);
    run("check", &[&file("saved.bnf", "S -> café")]).ok();
}

#[test]
fn every_code_is_explained() {
    let listing = run("explain", &[]).ok();
    let listed: Vec<&str> = listing.lines().map(|line| &line[..5]).collect();
    assert_eq!(listed, codes::all().iter().map(|code| code.as_str()).collect::<Vec<_>>());
    assert!(
        listing.contains("T0309  A soft keyword needs") && !listing.contains(".md"),
        "{listing}"
    );
    let entry = run("explain t103", &[]).ok();
    assert!(
        entry.starts_with("T0103: No input")
            && entry.ends_with("Mended:\n\n    pub rule list { \"x\" list, () }\n"),
        "{entry}"
    );
    assert_eq!(run("explain T9999", &[]).status, 2);
}

#[test]
fn the_conflict_that_the_manual_shows_is_a_real_message() {
    let grammar = root().join("tests/tests/conflicts/grammars/dangling-else.grammar");
    let message = run("check", &[grammar.to_str().unwrap()]).errors;
    for page in ["README.md", "docs/conflicts.md"] {
        let page = std::fs::read_to_string(root().join(page)).unwrap();
        let shown = page.split("```text\n").nth(1).unwrap().split("```").next().unwrap();
        let lines: Vec<_> = shown.lines().filter(|line| !line.contains("-->")).collect();
        assert!(lines.len() > 8 && lines.iter().all(|line| message.contains(line)), "{message}");
    }
}

#[test]
fn every_link_leads_somewhere() {
    let anchor = |title: &str| -> String {
        let kept =
            title.chars().filter(|&letter| letter.is_alphanumeric() || " -_".contains(letter));
        kept.collect::<String>().trim().to_lowercase().replace(' ', "-")
    };
    let mut broken = Vec::new();
    for page in pages() {
        let text = std::fs::read_to_string(&page).unwrap();
        let prose: String = text.split('`').step_by(2).collect();
        let links = prose.split("](").skip(1).filter_map(|rest| Some(rest.split_once(')')?.0));
        for link in links.filter(|link| !link.starts_with("https:")) {
            let (path, section) = link.split_once('#').unwrap_or((link, ""));
            let target = if path.is_empty() { page.clone() } else { page.with_file_name(path) };
            let has_section = || {
                let text = std::fs::read_to_string(&target).unwrap();
                text.lines().any(|line| line.starts_with('#') && anchor(line) == section)
            };
            if !(target.exists() && (section.is_empty() || has_section())) {
                broken.push(format!("{}: {link}", page.display()));
            }
        }
    }
    assert_eq!(broken, [""; 0]);
}
