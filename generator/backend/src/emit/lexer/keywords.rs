//! Taking keywords out of the automaton, and into a perfect hash table.
//!
//! In the automaton each letter of a keyword is a state and a branch. Where a pattern matches the
//! same text anyway, the direct code matches that pattern and then looks the text up.

use crate::emit::tables::{Statics, number};
use crate::grammar::{Grammar, Role, TokenId};
use crate::index::{Idx, IndexVec, SortedMap};
use crate::lexer::{Dfa, Lexer, State, minimise};
use crate::syntax::Matcher;
use proc_macro2::{Ident, Literal};
use quote::{format_ident, quote};

/// Fewer keywords than this are quicker as states.
const FEWEST: usize = 3;
/// The longest keyword that a table can hold, in bytes.
const LONGEST: usize = 16;
/// The multipliers that are tried for each size of table.
const ATTEMPTS: usize = 300;

/// The keywords of one pattern.
pub struct Table {
    /// That pattern's token.
    pub host: TokenId,
    /// Each keyword, and its text as the runtime compares it.
    entries: Vec<(TokenId, String)>,
    ignore_case: bool,
    multiplier: u64,
    slots: Vec<u32>,
}

/// The tables, and if there are any, the automaton without their keywords.
pub fn extract(grammar: &Grammar, lexer: &Lexer) -> (Vec<Table>, Option<Dfa>) {
    let groups = candidates(grammar, lexer).into_iter();
    let tables: Vec<_> =
        groups.filter_map(|(host, group)| Table::new(grammar, host, &group)).collect();
    let mut found_as: IndexVec<TokenId, TokenId> = grammar.tokens.ids().collect();
    for table in &tables {
        table.entries.iter().for_each(|&(keyword, _)| found_as[keyword] = table.host);
    }
    let tokens = |state: &State| state.token().map(|token| found_as[token]).into_iter().collect();
    let without = (!tables.is_empty()).then(|| minimise(&lexer.subsets, tokens));
    (tables, without)
}

/// For each pattern, the literals that it would match wherever they win.
fn candidates(grammar: &Grammar, lexer: &Lexer) -> SortedMap<TokenId, Vec<TokenId>> {
    let mut hosts = SortedMap::new();
    for state in &lexer.subsets.states {
        if let Some(winner) = state.token() {
            let next = state.tokens.get(1).copied();
            let host = hosts.entry(winner).or_insert(next);
            *host = host.filter(|_| *host == next);
        }
    }
    let is_plain = |token: TokenId| {
        let lexing = &grammar[token].lexing;
        let is_special = lexing.has_ending() || lexing.at_start || lexing.max_length.is_some();
        grammar[token].role == Role::Terminal && !is_special
    };
    let mut groups = SortedMap::<_, Vec<_>>::new();
    for (keyword, host) in hosts {
        let Some(host) = host else { continue };
        if is_plain(keyword)
            && is_plain(host)
            && matches!(grammar[host].lexing.matcher, Matcher::Pattern(_))
            && lexer.context.homes[keyword] == lexer.context.homes[host]
        {
            groups.entry(host).or_default().push(keyword);
        }
    }
    groups
}

impl Table {
    fn new(grammar: &Grammar, host: TokenId, keywords: &[TokenId]) -> Option<Self> {
        let ignore_case = keywords.iter().any(|&keyword| grammar[keyword].lexing.ignore_case);
        let entry = |&keyword: &TokenId| match &grammar[keyword].lexing.matcher {
            _ if grammar[keyword].lexing.ignore_case != ignore_case => None,
            Matcher::Literal(text) if text.len() > LONGEST => None,
            Matcher::Literal(text) if !ignore_case => Some((keyword, text.clone())),
            Matcher::Literal(text) if text.is_ascii() => Some((keyword, text.to_ascii_lowercase())),
            _ => None,
        };
        let entries: Vec<_> = keywords.iter().filter_map(entry).collect();
        let keys: Vec<u64> = entries.iter().map(|(_, text)| key(text)).collect();
        let (multiplier, slots) = (keys.len() >= FEWEST).then(|| perfect_hash(&keys))??;
        Some(Self { host, entries, ignore_case, multiplier, slots })
    }

    /// The name of its constant.
    pub fn name(&self) -> Ident {
        format_ident!("__KEYWORDS_{}", self.host.index())
    }

    /// Defines that constant.
    pub fn emit(&self, statics: &mut Statics) {
        let slots = self.slots.clone().into();
        let slots = statics.integers(&format!("KEYWORD_SLOTS_{}", self.host.index()), &slots);
        let entries = self.entries.iter().map(|(token, text)| {
            let (text, token) = (Literal::byte_string(text.as_bytes()), number(token.index()));
            quote! { __rt::Keyword::new(#text, #token) }
        });
        let Self { ignore_case, multiplier, .. } = self;
        let (name, shift, host) =
            (self.name(), 64 - self.slots.len().ilog2(), number(self.host.index()));
        let has_long = self.entries.iter().any(|(_, text)| text.len() > 8);
        statics.items.extend(quote! {
            const #name: &__rt::Keywords = &__rt::Keywords {
                entries: &[#(#entries),*],
                slots: #slots,
                multiplier: #multiplier,
                shift: #shift,
                has_long: #has_long,
                ignore_case: #ignore_case,
                otherwise: #host,
            };
        });
    }
}

/// What the runtime's `Keywords::find` multiplies.
fn key(text: &str) -> u64 {
    let words = text.bytes().rev().fold(0u128, |words, byte| words << 8 | u128::from(byte));
    tablature_format::keyword_key(words as u64, (words >> 64) as u64)
}

/// A multiplier whose products with `keys` differ in their top bits, and the key for each value of
/// those bits (multiply-shift hashing: Dietzfelbinger and others, 1997).
fn perfect_hash(keys: &[u64]) -> Option<(u64, Vec<u32>)> {
    let mut multiplier = 0x9E37_79B9_7F4A_7C15_u64;
    for bits in keys.len().ilog2() + 1..=16 {
        let mut taken_in = vec![0; 1 << bits];
        for attempt in 1..=ATTEMPTS {
            multiplier = multiplier.wrapping_mul(0xD134_2543_DE82_EF95).wrapping_add(2);
            let hash = |key: &u64| (key.wrapping_mul(multiplier) >> (64 - bits)) as usize;
            if keys
                .iter()
                .all(|key| std::mem::replace(&mut taken_in[hash(key)], attempt) != attempt)
            {
                let mut slots = vec![0; 1 << bits];
                keys.iter().zip(0..).for_each(|(key, position)| slots[hash(key)] = position);
                return Some((multiplier, slots));
            }
        }
    }
    None
}
