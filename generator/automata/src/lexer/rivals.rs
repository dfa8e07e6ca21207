//! What a contextual token competes with.
//!
//! It may be tied with a token that is never expected at the same time. That is proved from the
//! grammar alone, so that every algorithm agrees: no token can come right before both.

use super::subset::priority;
use super::{Contextual, Dfa, Lexer, StateId, check};
use crate::diagnostic::codes::lexer as code;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::grammar::{Grammar, Role, Sets, Symbol, TokenId, TokenSet};
use crate::index::IndexVec;
use std::collections::{HashSet, VecDeque};

/// The most pairs of states that are searched for a tie.
const MAX_PAIRS: usize = 200_000;

/// Reports the contextual tokens that cannot be chosen safely.
pub fn check(grammar: &Grammar, lexer: &Lexer, diagnostics: &mut Diagnostics) {
    if lexer.choices.contextual.is_empty() {
        return;
    }
    let successors = successors(grammar);
    for own in &lexer.choices.contextual {
        let error = blocked(grammar, lexer, own).or_else(|| tied(grammar, lexer, own, &successors));
        diagnostics.extend(error);
    }
}

/// The error if the lexer would have acted on another token before the parser is asked.
fn blocked(grammar: &Grammar, lexer: &Lexer, own: &Contextual) -> Option<Diagnostic> {
    let dfa = &lexer.minimal;
    let (start, name) = (dfa.starts[own.mode], &grammar[own.token].written);
    let end = dfa.states.ids().find(|&state| dfa.states[state].token() == Some(own.token))?;
    let shortest = dfa.example(end);
    let refusal = |other: TokenId, why: &str| {
        Diagnostic::error(code::CONTEXTUAL, format!("`{name}` cannot be contextual: {why}"))
            .at(own.place, "")
            .at(grammar[other].lexing.place, "this is matched before the parser is asked")
            .help("change one of them, or leave the choice to modes")
    };
    own.homes.iter().map(|&home| dfa.starts[home]).find_map(|home| {
        let first = dfa.longest_match(home, &shortest).map(|(token, _)| token);
        if let Some(skipped) = first.filter(|&token| grammar[token].role == Role::Skipped) {
            return Some(refusal(skipped, "its text is skipped"));
        }
        let mut pending: Vec<_> =
            shared_moves(dfa, (start, home)).map(|(_, pair)| pair.1).collect();
        let mut seen: HashSet<StateId> = pending.iter().copied().collect();
        while let Some(state) = pending.pop().map(|state| &dfa.states[state]) {
            let token = state.token().filter(|&it| grammar[it].role == Role::Terminal);
            if let Some((token, effect)) = token.zip(token.and_then(|it| lexer.context.effect(it)))
            {
                return Some(refusal(token, &format!("a token that starts like it {effect}")));
            }
            pending.extend(state.edges.iter().map(|edge| edge.to).filter(|&to| seen.insert(to)));
        }
        None
    })
}

/// The error if some text is both `own` and a token that nothing tells it from.
fn tied(
    grammar: &Grammar,
    lexer: &Lexer,
    own: &Contextual,
    successors: &IndexVec<TokenId, TokenSet>,
) -> Option<Diagnostic> {
    let (dfa, choices) = (&lexer.minimal, &lexer.choices);
    let rank = |token: TokenId| priority(&grammar[token].lexing);
    let before_both = |other| {
        successors
            .ids()
            .find(|&it| successors[it].contains(own.token) && successors[it].contains(other))
    };
    // The choice is made before a hook can say what the other token is.
    let is_hooked = |other| choices.hooks.iter().any(|&(_, base)| base == other);
    let clashes = |&other: &TokenId| {
        rank(other) == rank(own.token) && before_both(other).is_some()
            || rank(other) >= rank(own.token) && is_hooked(other)
    };
    let shares_home = |it: &&Contextual| it.homes.iter().any(|home| own.homes.contains(home));
    let earlier = choices.contextual.iter().take_while(|it| it.token != own.token);
    let modes = own.homes.iter().copied().chain(earlier.filter(shares_home).map(|it| it.mode));
    let mut pending: VecDeque<_> =
        modes.map(|mode| ((dfa.starts[own.mode], dfa.starts[mode]), Vec::new())).collect();
    let mut seen = HashSet::new();
    while let Some((pair, text)) = pending.pop_front() {
        if seen.len() > MAX_PAIRS {
            return Some(check::too_large(grammar, own.token));
        }
        if let Some(other) =
            dfa.states[pair.0].token().and(dfa.states[pair.1].token()).filter(clashes)
        {
            let error = check::tie(&grammar[other], &grammar[own.token], &check::quoted(text));
            let before = before_both(other).filter(|_| !is_hooked(other));
            return Some(explained(grammar, error, [own.token, other], before));
        }
        let fresh = shared_moves(dfa, pair).filter(|&(_, next)| seen.insert(next));
        pending.extend(fresh.map(|(byte, next)| (next, [&text[..], &[byte]].concat())));
    }
    None
}

/// `error`, with why the tie is refused: a token can come `before` both, or else `other` has an
/// `if`.
fn explained(
    grammar: &Grammar,
    mut error: Diagnostic,
    [own, other]: [TokenId; 2],
    before: Option<TokenId>,
) -> Diagnostic {
    let Some(before) = before else {
        let rank = priority(&grammar[other].lexing).1.saturating_add(1);
        let [own, other] = [own, other].map(|token| &grammar[token].written);
        error.help = vec![format!("declare `{own}` with `#[rank({rank})]`, or make them differ")];
        return error.note(format!("`{own}` is chosen before an `if` can say what `{other}` is"));
    };
    let place = match before {
        TokenId::END => "start the input".to_owned(),
        _ => format!("come right after `{}`", grammar[before].written),
    };
    error.note(format!("both can {place}, so the parser may expect them together")).help(
        "a rank decides between them only where the parser can take both: \
         if it never can, either may have it",
    )
}

/// The pairs of states that one byte leads to from `pair`, each with such a byte.
fn shared_moves(
    dfa: &Dfa,
    pair: (StateId, StateId),
) -> impl Iterator<Item = (u8, (StateId, StateId))> {
    dfa.states[pair.0].edges.iter().flat_map(move |one| {
        dfa.states[pair.1].edges.iter().filter_map(move |other| {
            let (low, high) = (one.low.max(other.low), one.high.min(other.high));
            (low <= high).then(|| (b'a'.clamp(low, high), (one.to, other.to)))
        })
    })
}

/// The tokens that can come right after each token; for the end of input, those that can come
/// first.
fn successors(grammar: &Grammar) -> IndexVec<TokenId, TokenSet> {
    let sets = Sets::new(grammar);
    let mut successors = IndexVec::filled(grammar.no_tokens(), grammar.tokens.len());
    for start in &grammar.starts {
        sets.add_first(&[Symbol::Rule(start.rule)], &mut successors[TokenId::END]);
    }
    for alternative in &grammar.alternatives {
        for (position, &symbol) in alternative.symbols.iter().enumerate() {
            let Symbol::Token(token) = symbol else { continue };
            if sets.add_first(&alternative.symbols[position + 1..], &mut successors[token]) {
                successors[token].union_with(&sets.follow[alternative.rule]);
            }
        }
    }
    successors
}
