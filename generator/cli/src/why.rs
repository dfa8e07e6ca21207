//! Why a token is in a FIRST or a FOLLOW set: the shortest chain of alternatives that put it there.

use crate::text::names::Names;
use std::collections::VecDeque;
use tablature_generator::grammar::{
    AltId, RuleId, RuleMap, Sets, Symbol, TokenId, can_vanish, leading,
};

/// One link of a chain.
#[derive(Clone)]
pub struct Reason {
    /// `FIRST(E)` or `FOLLOW(E)`.
    pub set: String,
    /// The alternative that puts the token there; none for the end of input after a start.
    pub alternative: Option<AltId>,
    pub because: String,
    next: Next,
}

/// The set that a token came from.
#[derive(Clone, Copy)]
enum Next {
    Nowhere,
    First(RuleId),
    Follow(RuleId),
}

/// The reason for one token in each set that has it.
pub struct Reasons {
    first: RuleMap<Option<Reason>>,
    follow: RuleMap<Option<Reason>>,
}

impl Reasons {
    pub fn new(names: &Names<'_>, sets: &Sets, token: TokenId) -> Self {
        Self { first: first(names, sets, token), follow: follow(names, sets, token) }
    }

    pub fn for_first(&self, rule: RuleId) -> Vec<&Reason> {
        self.chain(Next::First(rule))
    }

    pub fn for_follow(&self, rule: RuleId) -> Vec<&Reason> {
        self.chain(Next::Follow(rule))
    }

    fn chain(&self, start: Next) -> Vec<&Reason> {
        let reason = |next| match next {
            Next::Nowhere => None,
            Next::First(rule) => self.first[rule].as_ref(),
            Next::Follow(rule) => self.follow[rule].as_ref(),
        };
        std::iter::successors(reason(start), |last| reason(last.next)).collect()
    }
}

/// Gives each rule the first reason that reaches it, breadth first from the direct ones.
fn spread(
    direct: Vec<(RuleId, Reason)>,
    heirs: &RuleMap<Vec<(RuleId, Reason)>>,
) -> RuleMap<Option<Reason>> {
    let mut reasons = RuleMap::filled(None, heirs.len());
    let mut pending = VecDeque::from(direct);
    while let Some((rule, reason)) = pending.pop_front() {
        if reasons[rule].is_none() {
            reasons[rule] = Some(reason);
            pending.extend(heirs[rule].iter().cloned());
        }
    }
    reasons
}

/// `, as A B can be empty`, if there are such symbols.
fn past(names: &Names<'_>, vanishing: &[Symbol]) -> String {
    if vanishing.is_empty() {
        String::new()
    } else {
        format!(", as {} can be empty", names.symbols(vanishing))
    }
}

fn first(names: &Names<'_>, sets: &Sets, token: TokenId) -> RuleMap<Option<Reason>> {
    let (mut direct, mut heirs) = (Vec::new(), RuleMap::filled(Vec::new(), sets.first.len()));
    for (id, alternative) in names.grammar.alternatives.entries() {
        let (rule, symbols) = (alternative.rule, &alternative.symbols);
        for (position, &symbol) in leading(symbols, &sets.nullable).iter().enumerate() {
            let reason = |next| {
                let (owner, leader) = (names.rule(rule), names.symbol(symbol));
                let because =
                    format!("{owner} can start with {leader}{}", past(names, &symbols[..position]));
                (
                    rule,
                    Reason { set: format!("FIRST({owner})"), alternative: Some(id), because, next },
                )
            };
            match symbol {
                Symbol::Token(found) if found == token => direct.push(reason(Next::Nowhere)),
                Symbol::Rule(leader) => heirs[leader].push(reason(Next::First(leader))),
                Symbol::Token(_) => {}
            }
        }
    }
    spread(direct, &heirs)
}

fn follow(names: &Names<'_>, sets: &Sets, token: TokenId) -> RuleMap<Option<Reason>> {
    let (mut direct, mut heirs) = (Vec::new(), RuleMap::filled(Vec::new(), sets.first.len()));
    let reason = |rule, alternative, because, next| {
        (rule, Reason { set: format!("FOLLOW({})", names.rule(rule)), alternative, because, next })
    };
    for start in names.grammar.starts.iter().filter(|_| token == TokenId::END) {
        let because =
            format!("{} is a start rule, so the input can end after it", names.rule(start.rule));
        direct.push(reason(start.rule, None, because, Next::Nowhere));
    }
    for (id, alternative) in names.grammar.alternatives.entries() {
        for (position, &symbol) in alternative.symbols.iter().enumerate() {
            let Symbol::Rule(rule) = symbol else { continue };
            let (name, rest) = (names.rule(rule), &alternative.symbols[position + 1..]);
            for (skipped, &follower) in leading(rest, &sets.nullable).iter().enumerate() {
                let next = match follower {
                    Symbol::Token(found) if found == token => Next::Nowhere,
                    Symbol::Rule(other) if sets.first[other].contains(token) => Next::First(other),
                    _ => continue,
                };
                let (follower, past) = (names.symbol(follower), past(names, &rest[..skipped]));
                direct.push(reason(
                    rule,
                    Some(id),
                    format!("{follower} comes right after {name}{past}"),
                    next,
                ));
                break;
            }
            if rest.iter().all(|&symbol| can_vanish(symbol, &sets.nullable)) {
                let owner = alternative.rule;
                let because = format!("{name} can end {}{}", names.rule(owner), past(names, rest));
                heirs[owner].push(reason(rule, Some(id), because, Next::Follow(owner)));
            }
        }
    }
    spread(direct, &heirs)
}
