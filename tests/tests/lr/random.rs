//! Random yacc files, with all that yacc puts up with: conflicts, cycles and useless rules.

use crate::try_read;
use tablature_generator::grammar::Grammar;
use tablature_tests::random::Rng;

const TOKENS: [&str; 6] = ["'a'", "'b'", "'c'", "'d'", "'e'", "error"];

/// Files without end, each with its grammar.
pub fn yacc_files(seed: u64) -> impl Iterator<Item = (String, Grammar)> {
    let mut rng = Rng(seed);
    std::iter::repeat_with(move || draw(&mut rng))
        .filter_map(|text| try_read("random.y", &text).ok().map(|grammar| (text, grammar)))
}

/// So many cases, or as many times more as `TABLATURE_EFFORT` says.
pub fn cases(usual: usize) -> usize {
    usual * std::env::var("TABLATURE_EFFORT").map_or(1, |times| times.parse().unwrap())
}

fn draw(rng: &mut Rng) -> String {
    let (tokens, rules) = (&TOKENS[..2 + rng.below(5)], 1 + rng.below(6));
    let mut text = String::new();
    let mut unranked = tokens.to_vec();
    while !unranked.is_empty() && !rng.one_in(5) {
        text += rng.pick(&["%left", "%left", "%right", "%nonassoc", "%precedence"]);
        for _ in 0..unranked.len().min(1 + rng.below(2)) {
            text += &format!(" {}", unranked.swap_remove(rng.below(unranked.len())));
        }
        text += "\n";
    }
    text += "%%\n";
    // Rules that differ only in their context are what LALR merges.
    let shared = alternative(rng, tokens, rules);
    let mut heads: Vec<usize> =
        (0..rules).chain((0..rules + rng.below(rules + 2)).map(|_| rng.below(rules))).collect();
    if !rng.one_in(4) {
        heads.sort();
    }
    for head in heads {
        let body = if rng.one_in(4) { shared.clone() } else { alternative(rng, tokens, rules) };
        text += &format!("r{head}:{body};\n");
    }
    text
}

fn alternative(rng: &mut Rng, tokens: &[&str], rules: usize) -> String {
    let mut text = String::new();
    for _ in 0..rng.pick(&[0, 1, 1, 2, 2, 3, 3, 3, 4]) {
        text += &match rng.below(30) {
            0 => " {}".to_owned(),
            1..16 => format!(" {}", rng.pick(tokens)),
            _ => format!(" r{}", rng.below(rules)),
        };
    }
    if rng.one_in(4) {
        text += &format!(" %prec {}", rng.pick(tokens));
    }
    text
}
