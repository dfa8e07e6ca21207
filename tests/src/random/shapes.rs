//! The kinds of random grammar.

use super::{Alternative, Atom, Item, RandomGrammar, Repeat, Rng, resolve};
use tablature_generator::grammar::{Grammar, reachable_rules};

const LETTERS: [char; 4] = ['a', 'b', 'c', 'd'];
const OPERATORS: [char; 6] = ['+', '-', '*', '^', '!', '?'];

/// A kind of random grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    /// Up to four rules of up to three alternatives, each of up to three symbols out of four tokens
    /// and the rules.
    Plain,
    /// Plain rules, with `?` and lists.
    Repetition,
    /// Rules with `?` and lists, and some alternatives `#[greedy]`.
    Greedy,
    /// Plain rules, with precedence and `#[prec]` given at random.
    Precedence,
    /// Prefix, postfix, infix and mixfix operators, spread over up to three rules, with precedence.
    Operators,
    /// Expressions with a rule for each level.
    Layers,
}

impl Shape {
    /// Every kind.
    pub const ALL: [Self; 6] = [
        Self::Plain,
        Self::Repetition,
        Self::Greedy,
        Self::Precedence,
        Self::Operators,
        Self::Layers,
    ];

    /// Grammars of this kind without end. Each resolves and uses all its rules; many have conflicts.
    pub fn grammars(self, seed: u64) -> impl Iterator<Item = (RandomGrammar, Grammar)> {
        let mut rng = Rng(seed);
        std::iter::repeat_with(move || self.draw(&mut rng)).filter_map(|written| {
            let grammar = resolve(&written.to_string())?;
            (reachable_rules(&grammar).len() == grammar.rules.len()).then_some((written, grammar))
        })
    }

    fn draw(self, rng: &mut Rng) -> RandomGrammar {
        let (count, tokens): (usize, &[char]) = match self {
            Self::Operators => (1 + rng.below(3), &OPERATORS),
            Self::Layers => (3 + rng.below(3), &[]),
            Self::Precedence => (1 + rng.below(3), &LETTERS),
            _ => (1 + rng.below(4), &[]),
        };
        let rules = (0..count).map(|rule| match self {
            Self::Operators => operators(rng, rule, count),
            Self::Layers => layer(rng, rule, count),
            _ => (0..1 + rng.below(3)).map(|_| self.alternative(rng, count)).collect(),
        });
        let mut rules: Vec<Vec<Alternative>> = rules.collect();
        rules.iter_mut().for_each(Vec::dedup);
        let levels = levels(rng, tokens);
        let ranked: Vec<char> = levels.iter().flat_map(|(_, tokens)| tokens.clone()).collect();
        for alternative in rules.iter_mut().flatten().filter(|_| !ranked.is_empty()) {
            alternative.precedence = rng.one_in(5).then(|| rng.pick(&ranked));
            alternative.greedy = rng.one_in(12);
        }
        RandomGrammar { levels, rules }
    }

    fn alternative(self, rng: &mut Rng, rules: usize) -> Alternative {
        let repeats = matches!(self, Self::Repetition | Self::Greedy);
        let items = (0..rng.pick(&[0, 1, 1, 2, 2, 2, 3, 3])).map(|_| {
            let is_token = rng.below(5) < 3;
            let atom = if is_token {
                Atom::Token(rng.pick(&LETTERS))
            } else {
                Atom::Rule(rng.below(rules))
            };
            let separator = rng.one_in(2).then(|| rng.pick(&LETTERS));
            match rng.below(10) {
                0 if repeats => Item(atom, Repeat::Optional),
                at_least @ (1 | 2) if repeats => {
                    Item(atom, Repeat::List { at_least: at_least - 1, separator })
                }
                _ => Item(atom, Repeat::Once),
            }
        });
        let items = items.collect();
        Alternative { items, greedy: self == Self::Greedy && rng.one_in(2), precedence: None }
    }
}

fn levels(rng: &mut Rng, tokens: &[char]) -> Vec<(&'static str, Vec<char>)> {
    let kinds =
        ["left", "left", "left", "right", "right", "right", "nonassoc", "nonassoc", "level"];
    let mut levels: Vec<_> = tokens.iter().map(|_| (rng.pick(&kinds), Vec::new())).collect();
    for &token in tokens {
        levels[rng.below(tokens.len())].1.extend((!rng.one_in(16)).then_some(token));
    }
    levels.retain(|(_, tokens)| !tokens.is_empty());
    levels
}

/// The alternative that `pattern` spells, where `E` is `own`, `F` is `other`, `S` is the start, and
/// `o` and `p` are `operators`.
fn spelled(pattern: &str, [own, other]: [usize; 2], operators: [char; 2]) -> Alternative {
    let atom = |letter| match letter {
        'E' => Atom::Rule(own),
        'F' => Atom::Rule(other),
        'S' => Atom::Rule(0),
        'o' => Atom::Token(operators[0]),
        'p' => Atom::Token(operators[1]),
        _ => Atom::Token(letter),
    };
    let items = pattern.chars().map(|letter| Item(atom(letter), Repeat::Once)).collect();
    Alternative { items, ..Alternative::default() }
}

fn operators(rng: &mut Rng, rule: usize, rules: usize) -> Vec<Alternative> {
    let patterns = [
        "EoE", "EoE", "EoE", "EoE", "oE", "oE", "Eo", "EoEpE", "EoE:E", "oEpE", "E(E)", "(S)",
        "EoF", "FoE", "FoF", "oF", "Fo", "EE", "EopE",
    ];
    let (first, next) = (rng.below(OPERATORS.len()), (rule + 1) % rules);
    let base = if next == 0 { "x" } else { rng.pick(&["F", "F", "F", "oF", "Fo"]) };
    let mut alternatives = vec![spelled(base, [rule, next], [rng.pick(&OPERATORS); 2])];
    for offset in 0..1 + rng.below(6 / rules) {
        let operators = [OPERATORS[(first + offset) % OPERATORS.len()], rng.pick(&OPERATORS)];
        alternatives.push(spelled(rng.pick(&patterns), [rule, rng.below(rules)], operators));
    }
    alternatives
}

fn layer(rng: &mut Rng, rule: usize, rules: usize) -> Vec<Alternative> {
    let own = [OPERATORS[rule], LETTERS[rule % LETTERS.len()]];
    let patterns: &[&str] = if rule + 1 == rules {
        &["x", "(S)"]
    } else {
        let left = &["F", "EoF"][..];
        let others: [&[&str]; 7] = [
            &["F", "EoF", "EpF"],
            &["F", "FoE"],
            &["F", "FoF"],
            &["F", "oE"],
            &["F", "Eo", "E[S]"],
            &["F", "FoS:E"],
            &["F", "EoF", "pF"],
        ];
        if rng.one_in(2) { left } else { rng.pick(&others) }
    };
    patterns.iter().map(|pattern| spelled(pattern, [rule, rule + 1], own)).collect()
}
