//! Real Lua, and agreement with luac.

use crate::cases;
use crate::luac::{Verdict, verdict};
use crate::mutation::Mutator;
use example_lua::parse_chunk;
use std::path::PathBuf;
use tablature_tests::{corpus, files_under};

fn corpus_files() -> impl Iterator<Item = (PathBuf, Vec<u8>)> {
    let paths = files_under(&corpus("lua"), "lua");
    assert!(paths.len() > 300, "the corpus has only {} files", paths.len());
    paths.into_iter().map(|path| (path.clone(), std::fs::read(path).unwrap()))
}

/// Checks that luac's verdict on each source is ours, and that both verdicts are common.
fn compare(sources: impl Iterator<Item = Vec<u8>>) {
    let (mut accepted, mut refused, mut semantic) = (0, 0, 0);
    for source in sources {
        match (verdict(&source), parse_chunk(&source)) {
            (Verdict::Accepted, Ok(_)) => accepted += 1,
            (Verdict::Refused(_), Err(_)) => refused += 1,
            (Verdict::Semantic, _) => semantic += 1,
            (Verdict::Accepted, Err(error)) => {
                panic!("only luac accepts:\n{}", error.snippet(&source))
            }
            (Verdict::Refused(why), Ok(_)) => panic!("{why}{}", String::from_utf8_lossy(&source)),
        }
    }
    println!("{accepted} accepted, {refused} refused, {semantic} with semantic errors");
    assert!(accepted.min(refused) > 50 + semantic);
}

#[test]
#[ignore = "needs the Lua corpus"]
fn the_corpus_parses() {
    for (path, source) in corpus_files() {
        if let Err(error) = parse_chunk(&source) {
            panic!("{}", error.snippet(&source).in_file(&path.to_string_lossy()));
        }
    }
}

#[test]
#[ignore = "needs the Lua corpus"]
fn the_corpus_prints_back_from_its_trees() {
    for (path, source) in corpus_files() {
        let tree = example_lua::lossless::chunk_parser().tree(&source).unwrap();
        let tokens = tree.root().preorder().filter(|node| node.is_token());
        let printed: Vec<u8> = tokens.flat_map(|token| token.text()).copied().collect();
        assert!(printed == source, "{}", path.display());
    }
}

#[test]
#[ignore = "needs the Lua corpus and luac5.4"]
fn mutated_files_get_the_verdict_of_luac() {
    let mut mutator = Mutator::new(1);
    let mutants =
        |(_, source): (_, Vec<u8>)| [1, 1, 1, 1, 2].map(|edits| mutator.mutate(&source, edits));
    compare(corpus_files().flat_map(mutants));
}

#[test]
#[ignore = "needs luac5.4"]
fn random_literals_get_the_verdict_of_luac() {
    let alphabets = [
        ("x = ", "0 0 1 9 . . x X e E p + - f _", ""),
        ("x = '", "\\ \\ \\ 0 2 5 6 x z u{ } F \n \r \t \"", "'"),
        ("x = ", "[[ [=[ ]] ]] ]=] [ ] = -- -- \n 1", ""),
    ];
    let mut random = Mutator::new(2);
    compare(alphabets.iter().cycle().take(2400).map(|(before, alphabet, after)| {
        let pieces: Vec<_> = alphabet.split(' ').collect();
        let middle: String =
            (0..=random.below(6)).map(|_| pieces[random.below(pieces.len())]).collect();
        format!("{before}{middle}{after}").into_bytes()
    }));
}

#[test]
#[ignore = "needs luac5.4"]
fn luac_confirms_the_listed_cases() {
    let deepest = cases::deepest();
    for source in deepest.iter().map(String::as_bytes).chain(cases::VALID.iter().copied()) {
        assert_eq!(verdict(source), Verdict::Accepted, "{}", source.escape_ascii());
    }
    for source in cases::INVALID {
        assert!(matches!(verdict(source), Verdict::Refused(_)), "{}", source.escape_ascii());
    }
}
