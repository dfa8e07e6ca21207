//! A context-free grammar with every name resolved and every shorthand expanded.

use super::{Action, ActionId, Level, Recipe, Shape, Type};
use crate::diagnostic::Place;
use crate::index::{IndexSet, IndexVec, index_type};
use crate::syntax::{Lexicon, Lexing, Settings};
use proc_macro2::TokenStream;
use quote::quote;

index_type! {
    /// A token of a [`Grammar`].
    pub struct TokenId;
}
index_type! {
    /// A rule of a [`Grammar`].
    pub struct RuleId;
}
index_type! {
    /// A plain alternative of a [`Grammar`]. Those of one rule are in the order written.
    pub struct AltId;
}
index_type! {
    /// A precedence level. A greater one binds tighter.
    pub struct LevelId;
}

impl TokenId {
    /// The end of the input, written `$`.
    pub const END: Self = Self(0);
}

/// A set of tokens.
pub type TokenSet = IndexSet<TokenId>;
/// A set of rules.
pub type RuleSet = IndexSet<RuleId>;
/// Something for each rule.
pub type RuleMap<T> = IndexVec<RuleId, T>;

/// What an alternative is made of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Symbol {
    /// A terminal.
    Token(TokenId),
    /// A nonterminal.
    Rule(RuleId),
}

impl Symbol {
    /// The token, if it is one.
    #[inline(always)]
    pub fn token(self) -> Option<TokenId> {
        if let Self::Token(token) = self { Some(token) } else { None }
    }

    /// The rule, if it is one.
    #[inline(always)]
    pub fn rule(self) -> Option<RuleId> {
        if let Self::Rule(rule) = self { Some(rule) } else { None }
    }
}

/// The last token among `symbols`, which gives an alternative its precedence.
pub fn last_token(symbols: &[Symbol]) -> Option<TokenId> {
    symbols.iter().rev().find_map(|symbol| symbol.token())
}

/// A grammar of plain rules. It has no added start rule; each algorithm adds its own.
#[derive(Clone, Debug, Default)]
pub struct Grammar {
    /// What holds for the whole grammar.
    pub settings: Settings,
    /// [`TokenId::END`], the declared tokens in order, then those that rules only spell out.
    pub tokens: IndexVec<TokenId, Token>,
    /// What the lexer needs beyond each token's own definition.
    pub lexicon: Lexicon,
    /// The user's rules in order, then the rules that expansion made.
    pub rules: RuleMap<Rule>,
    /// The rules that stand for parts of alternatives which were too many to multiply out.
    pub outlined: Vec<RuleId>,
    /// The alternatives of all rules.
    pub alternatives: IndexVec<AltId, Alternative>,
    /// The `pub` rules, in order. A parser is started by position in this list.
    pub starts: Vec<Start>,
    /// The precedence levels.
    pub levels: IndexVec<LevelId, Level>,
    /// The declared synchronising tokens.
    pub sync: Vec<TokenId>,
    /// What messages call the rules that have a `#[display]`.
    pub displays: Vec<(RuleId, String)>,
    /// The user's actions.
    pub actions: IndexVec<ActionId, Action>,
    /// Each kind of node, if the grammar has trees.
    pub shapes: Vec<Shape>,
}

/// A terminal, or something that the lexer skips.
#[derive(Clone, Debug)]
pub struct Token {
    /// Its declared name, else a literal's bare text, else a pattern as written. JSON shows this.
    pub name: String,
    /// How the grammar writes it: `NUMBER` or `"+"`; in textbook notation, `+`.
    pub written: String,
    /// What a parser's messages call it: `` `+` ``, `NUMBER`, `a number`.
    pub display: String,
    /// Whether it has a declared name.
    pub named: bool,
    /// The part that it plays.
    pub role: Role,
    /// How it is matched.
    pub lexing: Lexing,
    /// Its precedence.
    pub level: Option<LevelId>,
    /// Its name in its declaration, or its first use.
    pub place: Place,
}

/// The part that a token plays.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// The end of the input.
    End,
    /// A terminal.
    Terminal,
    /// The lexer drops it, and no rule has it.
    Skipped,
    /// `error`: a terminal that only recovery makes. It is never expected.
    Error,
}

/// A nonterminal.
#[derive(Clone, Debug)]
pub struct Rule {
    /// Its name, or for a rule that expansion made, the notation that it stands for: `item+`.
    pub name: String,
    /// Where it comes from.
    pub origin: Origin,
    /// Its alternatives, in order.
    pub alternatives: Vec<AltId>,
    /// The type of its value.
    pub ty: Type,
    /// Its name in its declaration, or the first use of its notation.
    pub place: Place,
}

impl Rule {
    /// Whether the user wrote it, rather than a list or a group that became it.
    pub fn is_declared(&self) -> bool {
        matches!(self.origin, Origin::Declared(_))
    }
}

/// Where a rule comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    /// The document's rule at this position, or an instance of it if it has parameters.
    Declared(usize),
    /// `x+` or `x ++ s`, as `L -> x | L s x`. Trees do not show it.
    List,
    /// A group, an `x?` or the end of an alternative that was not expanded in place. Trees do not
    /// show it.
    Group,
}

/// A rule that input can be parsed as.
#[derive(Clone, Debug)]
pub struct Start {
    /// The rule.
    pub rule: RuleId,
    /// The visibility of its functions.
    pub visibility: TokenStream,
    /// Its doc comments, a line each.
    pub docs: Vec<crate::syntax::Doc>,
}

/// An alternative of the document, by position.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Written {
    /// The position in `Document::rules`.
    pub rule: usize,
    /// The position in that rule's alternatives.
    pub alternative: usize,
}

/// A plain sequence of symbols. One written alternative gives several if it has `?`, `*`, groups
/// or inlined rules, which are expanded in place so that they cannot cause a conflict.
#[derive(Clone, Debug)]
pub struct Alternative {
    /// The rule that it belongs to.
    pub rule: RuleId,
    /// Its symbols.
    pub symbols: Vec<Symbol>,
    /// Where each symbol is written.
    pub places: Vec<Place>,
    /// Each symbol's number among those that its rule, list or group is written with.
    pub slots: Vec<u32>,
    /// Where the whole is written.
    pub place: Place,
    /// The alternative that it is expanded from; in a list or group, the first that has it.
    pub written: Written,
    /// Its precedence: that of `#[prec]`, or else of its last token.
    pub level: Option<LevelId>,
    /// Whether its precedence is from a `#[prec]`.
    pub has_prec: bool,
    /// Whether going on with it beats ending another alternative.
    pub greedy: bool,
    /// If it is a known mistake, what to say.
    pub message: Option<String>,
    /// How its value is made.
    pub recipe: Recipe,
}

impl Grammar {
    /// An empty set of this grammar's tokens.
    pub fn no_tokens(&self) -> TokenSet {
        TokenSet::new()
    }

    /// The `error` token, if a rule has it.
    pub fn error_token(&self) -> Option<TokenId> {
        self.tokens.ids().find(|&token| self[token].role == Role::Error)
    }

    /// The type of the value of `symbol`.
    pub fn type_of(&self, symbol: Symbol) -> Type {
        let token = match symbol {
            Symbol::Rule(rule) => return self[rule].ty.clone(),
            Symbol::Token(token) => &self[token],
        };
        let Some(types) = &self.settings.tokens else {
            let is_error = token.role == Role::Error;
            return if is_error { Type::Rust(quote! { __SyntaxError }) } else { Type::Text };
        };
        let [whole, location, error] = types.all().map(|ty| &ty.tokens);
        Type::Rust(match token.lexing.own.as_ref().and_then(|own| own.value.as_ref()) {
            Some(value) => value.ty.tokens.clone(),
            None if token.role == Role::Error && self.settings.lalrpop.is_some() => {
                quote! { __lalrpop_util::ErrorRecovery<#location, #whole, #error> }
            }
            None if token.role == Role::Error => {
                quote! { __SyntaxError<#whole, #location, #error> }
            }
            None => whole.clone(),
        })
    }

    /// Whether `alternative` is one rule whose value it keeps as it is, so that only a tree notices
    /// its reduction.
    #[inline]
    pub fn passes_through(&self, alternative: AltId) -> bool {
        let Alternative { rule, symbols, recipe, message, .. } = &self[alternative];
        let [Symbol::Rule(inner)] = symbols[..] else { return false };
        let keeps_value = match (&self[*rule].ty, &self[inner].ty) {
            (Type::Unit, Type::Unit) => true,
            (outer @ Type::Rust(_), inner @ Type::Rust(_)) => {
                recipe.value == super::Value::Symbol(0) && outer == inner
            }
            _ => false,
        };
        keeps_value && recipe.calls.is_empty() && message.is_none()
    }

    /// Whether the outlined `part` has no action, message or `#[prec]`, so that it matters to
    /// nothing when it is reduced.
    #[inline]
    pub fn is_inert(&self, part: RuleId) -> bool {
        self[part].alternatives.iter().all(|&id| {
            let Alternative { symbols, recipe, message, has_prec, .. } = &self[id];
            let mut inner = symbols.iter().filter_map(|symbol| symbol.rule());
            recipe.calls.is_empty()
                && message.is_none()
                && !has_prec
                && inner.all(|rule| self[rule].origin != Origin::Group || self.is_inert(rule))
        })
    }

    /// The known mistakes, in order, and what to say of each.
    pub fn mistakes(&self) -> impl Iterator<Item = (AltId, &str)> {
        self.alternatives.entries().filter_map(|(id, it)| Some((id, it.message.as_deref()?)))
    }

    /// How the grammar writes `symbol`.
    pub fn written(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Token(token) => &self[token].written,
            Symbol::Rule(rule) => &self[rule].name,
        }
    }

    /// How the grammar writes `symbols`, or `ε` if there are none.
    pub fn spell(&self, symbols: &[Symbol]) -> String {
        let words: Vec<_> = symbols.iter().map(|&symbol| self.written(symbol)).collect();
        if words.is_empty() { "ε".to_owned() } else { words.join(" ") }
    }
}

macro_rules! indexed_by {
    ($($id:ty => $field:ident: $item:ty,)*) => {$(
        impl std::ops::Index<$id> for Grammar {
            type Output = $item;
            #[inline(always)]
            fn index(&self, id: $id) -> &$item {
                &self.$field[id]
            }
        }
    )*};
}

indexed_by! {
    TokenId => tokens: Token,
    RuleId => rules: Rule,
    AltId => alternatives: Alternative,
    LevelId => levels: Level,
    ActionId => actions: Action,
}
