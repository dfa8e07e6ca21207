//! Global correction, against brute force.

use tablature_cli::{Correction, correct};
use tablature_generator::grammar::{Grammar, Role, TokenId};
use tablature_tests::earley::recognise;
use tablature_tests::random::{Rng, Shape};

/// The longest sentence that brute force looks at.
const LONGEST: usize = 6;

/// Every sentence of up to [`LONGEST`] tokens.
fn sentences(grammar: &Grammar, alphabet: &[TokenId]) -> Vec<Vec<TokenId>> {
    let (mut found, mut pending) = (Vec::new(), vec![Vec::new()]);
    while let Some(prefix) = pending.pop() {
        match recognise(grammar, grammar.starts[0].rule, &prefix) {
            Ok(()) => found.push(prefix.clone()),
            Err(rejection) if rejection.position < prefix.len() => continue,
            Err(_) => {}
        }
        let longer = alphabet.iter().map(|&token| [&prefix[..], &[token]].concat());
        pending.extend(longer.filter(|longer| longer.len() <= LONGEST));
    }
    found
}

/// Levenshtein's distance.
fn distance(from: &[TokenId], to: &[TokenId]) -> usize {
    let mut row: Vec<usize> = (0..=to.len()).collect();
    for (count, token) in (1..).zip(from) {
        let above = std::mem::replace(&mut row, vec![count]);
        for (at, other) in to.iter().enumerate() {
            row.push((above[at] + usize::from(token != other)).min(above[at + 1].min(row[at]) + 1));
        }
    }
    row[to.len()]
}

fn apply(corrections: &[Correction], input: &[TokenId]) -> Vec<TokenId> {
    let mut input = input.iter().copied();
    let corrected = corrections.iter().filter_map(|correction| match *correction {
        Correction::Keep => Some(input.next().unwrap()),
        Correction::Insert(token) => Some(token),
        Correction::Delete => input.next().and(None),
        Correction::Replace(token) => input.next().map(|_| token),
    });
    let corrected = corrected.collect();
    assert_eq!(input.next(), None);
    corrected
}

#[test]
fn no_sentence_is_nearer_than_the_correction() {
    let (mut rng, mut by_distance) = (Rng(22), [0; 4]);
    let shapes = [Shape::Plain, Shape::Repetition];
    for (written, grammar) in shapes.iter().flat_map(|shape| shape.grammars(22).take(30)) {
        let is_terminal = |&token: &TokenId| grammar[token].role == Role::Terminal;
        let alphabet: Vec<_> = grammar.tokens.ids().filter(is_terminal).collect();
        let sentences = sentences(&grammar, &alphabet);
        let typed = [&alphabet[..], &[TokenId(99)]].concat();
        for length in (0..5).cycle().take(15) {
            let input: Vec<_> = (0..length).map(|_| rng.pick(&typed)).collect();
            let corrections = correct(&grammar, &input).unwrap();
            let edits = corrections.iter().filter(|it| **it != Correction::Keep).count();
            let corrected = apply(&corrections, &input);
            assert_eq!(recognise(&grammar, grammar.starts[0].rule, &corrected), Ok(()));
            // A sentence that is too long for brute force is at least this far away.
            let horizon = LONGEST + 1 - length;
            let nearest = sentences.iter().map(|it| distance(&input, it)).fold(horizon, usize::min);
            assert_eq!(edits.min(horizon), nearest, "{input:?} in\n{written}");
            by_distance[edits.min(3)] += 1;
        }
    }
    assert!(by_distance.iter().all(|&count| count > 30), "{by_distance:?}");
}
