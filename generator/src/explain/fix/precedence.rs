//! Proposing precedence lines.

use super::edit::{Edit, term_for, unplaced};
use crate::diagnostic::Place;
use crate::explain::cause::Clash;
use crate::grammar::{Grammar, Symbol, TokenId, last_token};
use crate::index::{SortedMap, SortedSet};
use crate::syntax::Associativity::{self, Left, Right, Unspecified};
use crate::syntax::{Document, LevelDecl, Matcher, Term, TermKind};

/// How most languages order their operators, loosest first: each by its text, or by a usual name
/// for its token. A word in angle brackets stands for the other operators of that shape.
const CUSTOM: [(Associativity, &str); 19] = [
    (Left, ", ; comma"),
    (Right, "<keywords>"),
    (Right, "= := += -= *= /= %= <- assign"),
    (Right, "-> => arrow"),
    (Right, "? :"),
    (Left, "|| or"),
    (Left, "&& and"),
    (Right, "not"),
    (Left, "== != ~= <> eq ne"),
    (Left, "< > <= >= lt gt le ge"),
    (Left, "|"),
    (Left, "&"),
    (Left, "<< >> <infix>"),
    (Left, "+ - plus minus add sub"),
    (Left, "* / // % times star slash mul div divide mod"),
    (Right, "<prefix>"),
    (Right, "^ ** pow"),
    (Left, "<adjacent>"),
    (Left, ". ( [ dot lparen <postfix>"),
];

/// A row of [`CUSTOM`].
type Rank = usize;

fn rank_of(word: &str) -> Option<Rank> {
    CUSTOM.iter().position(|(_, words)| words.split(' ').any(|own| own.eq_ignore_ascii_case(word)))
}

fn usual_rank(grammar: &Grammar, token: TokenId) -> Option<Rank> {
    match &grammar[token].lexing.matcher {
        Matcher::Literal(text) => rank_of(text),
        _ => rank_of(&grammar[token].name),
    }
}

/// The tokens of `clashes` that need a precedence and have none.
pub fn unranked(grammar: &Grammar, clashes: &[Clash]) -> SortedSet<TokenId> {
    let ends = clashes.iter().filter(|clash| grammar[clash.ends].level.is_none());
    let tokens = ends.filter_map(|clash| last_token(&grammar[clash.ends].symbols));
    let tokens = tokens.chain(clashes.iter().map(|clash| clash.token()));
    tokens.filter(|&token| grammar[token].level.is_none()).collect()
}

/// Edits that give each operator of `clashes` its customary place among the lines that exist.
pub fn customary(document: &Document, grammar: &Grammar, clashes: &[Clash]) -> Vec<Edit> {
    let mut shapes: SortedMap<TokenId, Option<Rank>> = SortedMap::new();
    for clash in clashes.iter().filter(|clash| grammar[clash.token()].level.is_none()) {
        let token = clash.token();
        // A token that is both a prefix and an infix ranks as the infix.
        let Some(shift) = clash.shifts().max_by_key(|shift| shift.dot) else { continue };
        let rank = match grammar[shift.alternative].symbols.last() {
            _ if shift.dot == 0 => rank_of("<adjacent>"),
            Some(Symbol::Token(_)) => rank_of("<postfix>"),
            _ => usual_rank(grammar, token).or(rank_of("<infix>")),
        };
        shapes.entry(token).or_insert(rank);
    }

    let (mut named, mut marks) = (SortedMap::new(), SortedMap::new());
    for id in clashes.iter().map(|clash| clash.ends).filter(|&id| grammar[id].level.is_none()) {
        let symbols = &grammar[id].symbols;
        let (rank, name) = match (symbols.first(), last_token(symbols)) {
            (_, None) => (rank_of("<adjacent>"), "ADJACENT"),
            (Some(Symbol::Token(_)), Some(token)) if symbols.len() == 2 => {
                let is_not = usual_rank(grammar, token) == rank_of("not");
                (rank_of(if is_not { "not" } else { "<prefix>" }), "PREFIX")
            }
            (Some(Symbol::Token(_)), _) => (rank_of("<keywords>"), "LOOSEST"),
            (_, Some(token)) => {
                shapes.entry(token).or_insert(usual_rank(grammar, token).or(rank_of("<infix>")));
                continue;
            }
        };
        // The alternative takes its last token's rank, unless that token needs another.
        if last_token(symbols).is_none_or(|token| *shapes.entry(token).or_insert(rank) != rank) {
            let name = named.entry(rank).or_insert_with(|| unused_name(document, grammar, name));
            marks.insert(grammar[id].written, name.clone());
        }
    }

    let mut ranks: SortedMap<Rank, Vec<Term>> = SortedMap::new();
    let tokens = shapes.into_iter().map(|(token, rank)| (rank, term_for(grammar, token)));
    let names = named.into_iter().map(|(rank, name)| (rank, unplaced(TermKind::Name(name))));
    for (rank, term) in tokens.chain(names) {
        ranks.entry(rank.unwrap_or_default()).or_default().push(term);
    }
    let marks = marks.into_iter().map(|(written, name)| Edit::Prec(written, name));
    placed(grammar, ranks).into_iter().chain(marks).collect()
}

/// Edits that put the members of each rank on an old line of that rank, or else on a new one.
fn placed(grammar: &Grammar, ranks: SortedMap<Rank, Vec<Term>>) -> Vec<Edit> {
    let mut old = vec![None; grammar.levels.len()];
    for (id, token) in grammar.tokens.entries() {
        if let Some(level) = token.level {
            old[level.0 as usize] = old[level.0 as usize].or(usual_rank(grammar, id));
        }
    }
    let (mut joins, mut gaps) = (Vec::new(), SortedMap::<usize, Vec<_>>::new());
    for (rank, members) in ranks {
        if let Some(level) = old.iter().position(|&own| own == Some(rank)) {
            joins.push(Edit::Join { level, members });
        } else {
            let looser = old.iter().rposition(|own| own.is_some_and(|own| own < rank));
            let after = if Some(rank) > rank_of("<prefix>") {
                old.len()
            } else {
                looser.map_or(0, |level| level + 1)
            };
            gaps.entry(after).or_default().push(level(CUSTOM[rank].0, members));
        }
    }
    gaps.into_iter().map(|(after, lines)| Edit::Levels { after, lines }).chain(joins).collect()
}

/// Edits under which every shift of `clashes` wins: yacc's way to settle a dangling `else`.
pub fn shift_wins(document: &Document, grammar: &Grammar, clashes: &[Clash]) -> Vec<Edit> {
    let unranked_ends = clashes.iter().filter(|clash| grammar[clash.ends].level.is_none());
    let ends: SortedSet<_> = unranked_ends.map(|clash| grammar[clash.ends].written).collect();
    let tokens = clashes.iter().map(|clash| clash.token());
    let tokens: SortedSet<_> = tokens.filter(|&token| grammar[token].level.is_none()).collect();
    let name = unused_name(document, grammar, "LOOSEST");

    let mut gaps = SortedMap::<usize, Vec<_>>::new();
    if !ends.is_empty() {
        let members = vec![unplaced(TermKind::Name(name.clone()))];
        gaps.entry(0).or_default().push(level(Unspecified, members));
    }
    if !tokens.is_empty() {
        let members = tokens.into_iter().map(|token| term_for(grammar, token)).collect();
        gaps.entry(grammar.levels.len()).or_default().push(level(Unspecified, members));
    }
    let lines = gaps.into_iter().map(|(after, lines)| Edit::Levels { after, lines });
    lines.chain(ends.into_iter().map(|written| Edit::Prec(written, name.clone()))).collect()
}

fn level(associativity: Associativity, members: Vec<Term>) -> LevelDecl {
    LevelDecl { associativity, members, place: Place::default() }
}

fn unused_name(document: &Document, grammar: &Grammar, wish: &str) -> String {
    let members = || document.levels.iter().flat_map(|level| &level.members);
    let mut name = wish.to_owned();
    while members().any(
        |term| matches!(&term.value, TermKind::Name(own) | TermKind::Literal(own) if *own == name),
    ) || grammar.tokens.iter().any(|token| token.name == name)
        || document.rules.iter().any(|rule| rule.name.value == name)
    {
        name.push('_');
    }
    name
}
