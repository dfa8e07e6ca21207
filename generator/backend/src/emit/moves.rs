//! A small LR automaton as code.
//!
//! A move by the tables is a chain of loads, each with a check. In code, an alternative's length is a
//! constant, a goto is a comparison or nothing, and the action that follows needs no dispatch of its
//! own. In a large automaton the many more branches would cost more than that saves.

use super::tables::{label, number};
use proc_macro2::TokenStream;
use quote::quote;
use tablature_format::{Action, AltId, Automaton, LrTable, StateId, Tables, TokenId};

/// The most states and alternatives, together, of an automaton that becomes code.
const MAX_SIZE: u32 = 64;
/// The most kinds of token in such an automaton.
const MAX_TOKENS: usize = 128;

/// The method `advance` of the runtime's `Grammar`, if the automaton is a small LR one.
pub fn emit(tables: &Tables) -> Option<TokenStream> {
    let Automaton::Lr(table) = &tables.automaton else { return None };
    let states = table.numbering.rows + table.numbering.alternatives;
    if states > MAX_SIZE || tables.tokens.len() > MAX_TOKENS {
        return None;
    }
    let writer = Writer { tables, table };
    let entered: Vec<_> = (0..states).map(StateId).filter(|&it| writer.is_entered(it)).collect();
    let arms = entered.iter().map(|&state| {
        let (pattern, moves) = (number(state.0 as usize), writer.state(state));
        quote! { #pattern => #moves, }
    });
    let mut code = quote! { match __states.top().0 { #(#arms)* _ => __rt::inconsistent(), } };
    // Each reduction leaves the block of its rule, and so comes to that rule's gotos. A rule that
    // is only reduced right after a goto has no block, as nothing would leave it.
    for rule in writer.rules().filter(|&rule| entered.iter().any(|&it| writer.reduces(it, rule))) {
        let (label, gotos) = (label("rule", rule as usize), writer.gotos(rule, true));
        code = quote! { let __below = #label: { #code }; #gotos continue 'moves; };
    }
    Some(quote! {
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn advance<__Failure: ::core::convert::From<__rt::TooDeep>>(
            __states: &mut impl __rt::States,
            __token: __rt::TokenId,
            mut __reduced: impl ::core::ops::FnMut(__rt::AltId) -> ::core::result::Result<(), __Failure>,
        ) -> ::core::result::Result<__rt::Verdict, __Failure> {
            let __next: u32 = 'moves: loop { #code };
            __states.push(__rt::StateId(__next))?;
            Ok(__rt::Verdict::Shifted)
        }
    })
}

struct Writer<'a> {
    tables: &'a Tables,
    table: &'a LrTable,
}

impl Writer<'_> {
    /// Whether `state` is ever on top between two moves. One that only reduces may be always followed.
    fn is_entered(&self, state: StateId) -> bool {
        let rows = (0..self.table.numbering.rows).map(StateId);
        let is_shifted_to =
            rows.clone().flat_map(|row| self.actions(row)).any(|it| it == Action::Shift(state));
        let targets = |rule| rows.clone().map(move |row| self.table.goto(row, rule));
        let forced = |target| self.table.numbering.forced_reduction(target);
        let is_followed_to = |rule| {
            targets(rule).any(|it| it == state)
                && self.rules().flat_map(targets).filter_map(forced).any(|it| self.rule(it) == rule)
        };
        forced(state).is_none() || is_shifted_to || self.rules().any(is_followed_to)
    }

    /// What `state` does with each token, and last with a lexical error.
    fn actions(&self, state: StateId) -> impl Iterator<Item = Action> {
        (0..=self.tables.invalid_token().0)
            .map(move |token| self.table.action(state, TokenId(token)))
    }

    /// Whether `state` reduces an alternative of `rule` before some token.
    fn reduces(&self, state: StateId, rule: u32) -> bool {
        self.actions(state)
            .any(|action| matches!(action, Action::Reduce(it) if self.rule(it) == rule))
    }

    /// What `state` does with `__token`.
    fn state(&self, state: StateId) -> TokenStream {
        choice(quote!(__token.0), self.actions(state).collect(), &|action| match action {
            Action::Shift(StateId(next)) => quote! { break 'moves #next },
            Action::Reduce(alternative) => {
                let (reduce, label) =
                    (self.reduce(alternative), label("rule", self.rule(alternative) as usize));
                quote! {{ #reduce break #label __below; }}
            }
            Action::Accept => quote! { return Ok(__rt::Verdict::Accepted) },
            Action::Reject => quote! { return Ok(__rt::Verdict::Rejected) },
        })
    }

    /// Reduces `alternative`, and calls the state under it `__below`. The top is left for the goto.
    fn reduce(&self, alternative: AltId) -> TokenStream {
        let (length, id) = (self.tables.length(alternative), alternative.0);
        let uncover = if length > 0 {
            quote! { let __below = __states.uncover(#length); }
        } else {
            quote! {
                if !__states.may_push() {
                    return Ok(__rt::Verdict::Rejected);
                }
                let __below = __states.top();
                __states.push(__below)?;
            }
        };
        quote! { #uncover __reduced(__rt::AltId(#id))?; }
    }

    /// Goes from `__below` by `rule`. If it `follows` a state that can only reduce, it does that too.
    fn gotos(&self, rule: u32, follows: bool) -> TokenStream {
        let rows = 0..self.table.numbering.rows;
        let targets = rows.map(|row| self.table.goto(StateId(row), rule));
        let code = choice(quote!(__below.0), targets.collect(), &|target| {
            let forced = self.table.numbering.forced_reduction(target).filter(|_| follows);
            let then = forced.map(|it| [self.reduce(it), self.gotos(self.rule(it), false)]);
            let (target, then) = (target.0, then.into_iter().flatten());
            quote! {{ __states.replace(__rt::StateId(#target)); #(#then)* }}
        });
        quote! { #code; }
    }

    fn rules(&self) -> impl Iterator<Item = u32> {
        0..self.tables.rules.iter().max().map_or(0, |last| last + 1)
    }

    fn rule(&self, alternative: AltId) -> u32 {
        self.tables.rules.at(alternative.0 as usize)
    }
}

/// The code for the one of `outcomes` that `index` numbers. The commonest stands for all others.
fn choice<T: Copy + PartialEq>(
    index: TokenStream,
    outcomes: Vec<T>,
    code: &dyn Fn(T) -> TokenStream,
) -> TokenStream {
    let positions = |outcome: T| -> Vec<usize> {
        (0..outcomes.len()).filter(|&at| outcomes[at] == outcome).collect()
    };
    let mut distinct: Vec<T> = Vec::new();
    for outcome in &outcomes {
        if !distinct.contains(outcome) {
            distinct.push(*outcome);
        }
    }
    let commonest = (0..distinct.len()).max_by_key(|&at| positions(distinct[at]).len());
    let otherwise = code(distinct.remove(commonest.expect("there is a state and a token")));
    if distinct.is_empty() {
        return otherwise;
    }
    let arms = distinct.into_iter().map(|outcome| {
        let (pattern, code) = (positions(outcome).into_iter().map(number), code(outcome));
        quote! { #(#pattern)|* => #code, }
    });
    quote! { match #index { #(#arms)* _ => #otherwise, } }
}
