//! What part each token plays, and how likely it is to be the one that is missing.

use crate::grammar::{Grammar, Origin, Role, RuleId, Symbol, TokenId};
use crate::index::{IndexVec, Sort, SortedMap};
use crate::syntax::{Associativity, Matcher};
use std::cmp::Reverse;
use tablature_format::Hints;

pub(super) struct Ranking {
    /// Each token's weight and flags.
    pub traits: IndexVec<TokenId, u32>,
    /// The tokens that some alternative has, likeliest first.
    pub order: Vec<TokenId>,
    /// How many of those can stand where none before them can.
    pub distinct: usize,
}

/// One place of a token: the rule, and the symbols before and after it.
type Use<'a> = (RuleId, &'a [Symbol], &'a [Symbol]);

pub(super) fn rank(grammar: &Grammar) -> Ranking {
    let mut uses = IndexVec::<TokenId, Vec<Use<'_>>>::filled(Vec::new(), grammar.tokens.len());
    for alternative in grammar.alternatives.iter().filter(|it| it.message.is_none()) {
        let symbols = &alternative.symbols[..];
        for (position, &symbol) in symbols.iter().enumerate() {
            if let Symbol::Token(token) = symbol {
                uses[token].push((
                    alternative.rule,
                    &symbols[..position],
                    &symbols[position + 1..],
                ));
            }
        }
    }
    let mut traits: IndexVec<TokenId, u32> =
        uses.entries().map(|(token, uses)| traits(grammar, token, uses)).collect();

    // Tokens with the same places, such as most operators, need only one of them tried.
    let mut classes = SortedMap::<_, Vec<TokenId>>::new();
    for (token, uses) in uses.entries().filter(|&(id, _)| grammar[id].role == Role::Terminal) {
        let is_chainless =
            |&level: &_| grammar.levels[level].associativity == Associativity::NonAssoc;
        let mut places = uses.clone();
        // Lengths first: they tell the places in one long alternative apart at once.
        places.order_by_key(|&place| (place.1.len(), place.2.len(), place));
        classes.entry((places, grammar[token].level.filter(is_chainless))).or_default().push(token);
    }
    let (mut order, mut others) = (Vec::new(), Vec::new());
    for ((places, _), mut class) in classes {
        if class.len() > 1 {
            class.iter().for_each(|&token| traits[token] = (traits[token] + 1) | Hints::GUESS);
        }
        class.order_by_key(|&token| traits[token] & 15);
        let mut members = class.into_iter();
        order.extend(members.by_ref().take(usize::from(!places.is_empty())));
        others.extend(members);
    }
    order.order_by_key(|&token| (traits[token] & 15, Reverse(uses[token].len()), token));
    others.order();
    let distinct = order.len();
    order.extend(others.into_iter().chain(grammar.error_token()));
    Ranking { traits, order, distinct }
}

fn traits(grammar: &Grammar, token: TokenId, uses: &[Use<'_>]) -> u32 {
    let lexing = &grammar[token].lexing;
    let literal = match &lexing.matcher {
        Matcher::Literal(text) if !lexing.is_opening() => Some(text.as_str()),
        _ => None,
    };
    let is_keyword = literal.is_some_and(|text| {
        text.starts_with(char::is_alphabetic)
            && text.chars().all(|it| it.is_alphanumeric() || it == '_')
    });
    let is_pattern =
        literal.is_none() && (lexing.matcher != Matcher::External || lexing.own.is_some());
    let opens = uses.iter().any(|(_, before, after)| before.is_empty() && !after.is_empty());
    let only_ends = uses.iter().all(|(_, before, after)| !before.is_empty() && after.is_empty());
    let ends_phrase = uses.iter().any(|(_, before, _)| before.len() > 1);
    let closes = literal.is_some_and(|text| {
        text.contains([')', ']', '}'])
            || only_ends && ends_phrase && (is_keyword || text.ends_with('>'))
    });
    let separates = uses.iter().any(|&(rule, before, after)| {
        grammar[rule].origin == Origin::List && before == [Symbol::Rule(rule)] && !after.is_empty()
    });
    let terminates = uses.iter().any(|(_, before, after)| !before.is_empty() && after.is_empty());
    let stands_alone = uses.iter().any(|(_, before, after)| before.is_empty() && after.is_empty());

    // People leave out what only separates or ends things, and seldom what has a meaning.
    let weight = match () {
        () if is_pattern => 7,
        () if closes || terminates => 2,
        () if separates => 3,
        () if opens || stands_alone => 6,
        () => 4,
    };
    let flags = [
        (literal.is_some(), Hints::LITERAL),
        (is_keyword, Hints::KEYWORD),
        (is_pattern || grammar[token].role == Role::Error, Hints::GUESS),
        (grammar.sync.contains(&token), Hints::SYNC),
        (is_keyword && opens, Hints::OPENS),
        (closes, Hints::CLOSES),
        (separates && !terminates, Hints::SEPARATES),
    ];
    flags.into_iter().filter(|&(is_set, _)| is_set).fold(weight, |all, (_, flag)| all | flag)
}
