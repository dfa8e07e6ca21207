//! What the code must have at hand: spans, and the next token.
//!
//! A token is read when it is first needed, and not as soon as the last is shifted. So there are
//! few places that read one, and each knows what to expect. Whether it has been read is known at
//! every point of the code: a routine expects it, or leaves it, only if some path has it anyway.

use super::program::{Op, Program, Routine, RoutineId, Target};
use crate::emit::Context;
use crate::grammar::{AltId, Symbol, TokenSet};
use crate::index::IndexVec;

pub struct Needs<'a> {
    context: &'a Context<'a>,
    program: &'a Program,
    /// Whether any action needs a span, so that the end of the last token must be kept.
    pub positions: bool,
    /// The tokens whose spans are kept.
    tokens: TokenSet,
    /// Whether the next token has been read when a routine begins.
    pub on_entry: IndexVec<RoutineId, bool>,
    /// Whether it has when a routine ends.
    pub on_exit: IndexVec<RoutineId, bool>,
}

impl<'a> Needs<'a> {
    /// The needs of `used`, the routines that a start leads to.
    pub fn new(context: &'a Context<'a>, program: &'a Program, used: &[RoutineId]) -> Self {
        let Context { grammar, actions, layout, .. } = context;
        let positions = grammar.actions.ids().any(|action| actions.needs_span(action));
        let mut tokens = layout.kept_tokens.clone();
        for alternative in &grammar.alternatives {
            let Some((&Symbol::Token(last), before)) = alternative.symbols.split_last() else {
                continue;
            };
            if positions || alternative.recipe.mentions(before.len()) {
                tokens.insert(last);
            }
        }
        let unread = IndexVec::filled(false, program.routines.len());
        let (on_entry, on_exit) = (unread.clone(), unread);
        let mut needs = Self { context, program, positions, tokens, on_entry, on_exit };
        while used.iter().chain(used.iter().rev()).filter(|&&id| needs.spread(id)).count() > 0 {}
        needs
    }

    /// Whether `symbol` has its span in a variable.
    pub fn span_of(&self, symbol: Symbol) -> bool {
        match symbol {
            Symbol::Token(token) => self.tokens.contains(token),
            Symbol::Rule(_) => self.context.layout.keeps(symbol),
        }
    }

    /// Whether the next token has been read when a path of `id` begins.
    pub fn on_choice(&self, id: RoutineId) -> bool {
        self.on_entry[id] || !self.program.routines[id].arms.is_empty()
    }

    /// Whether the next token must be read before `op`.
    pub fn before(&self, op: Op) -> bool {
        match op {
            Op::Shift(_) => true,
            Op::Reduce(alternative) => self.before_reducing(alternative),
            Op::Call(Target { routine, rule, .. }) => {
                let starts_here = self.program.routines[routine].held.is_empty();
                self.on_entry[routine] || (starts_here && self.span_of(Symbol::Rule(rule)))
            }
            Op::Bound(_) => false,
        }
    }

    /// Whether it has been read after `op`, if that is `is_read` just before.
    pub fn after(&self, op: Op, is_read: bool) -> bool {
        match op {
            Op::Shift(_) => false,
            Op::Call(target) => self.on_exit[target.routine],
            Op::Reduce(_) | Op::Bound(_) => is_read,
        }
    }

    /// An empty span starts at the next token, and an error there comes before the alternative's own.
    fn before_reducing(&self, id: AltId) -> bool {
        let Context { grammar, actions, .. } = self.context;
        let (alternative, length) = (&grammar[id], grammar[id].symbols.len());
        alternative.message.is_some()
            || (length == 0 && self.span_of(Symbol::Rule(alternative.rule)))
            || alternative.recipe.calls.iter().any(|call| {
                actions.is_fallible(call.action)
                    || (call.symbols.start == length && actions.needs_span(call.action))
            })
    }

    /// Follows the paths of `id`, and says whether that told anything new.
    fn spread(&mut self, id: RoutineId) -> bool {
        let mut is_new = false;
        let mut set = |flag: &mut bool, to: bool| {
            is_new |= to && !*flag;
            *flag |= to;
        };
        let routine: &Routine = &self.program.routines[id];
        for path in routine.paths() {
            let mut is_read = self.on_choice(id);
            for &op in &path.ops {
                is_read |= self.before(op);
                if let Op::Call(target) = op {
                    set(&mut self.on_entry[target.routine], is_read);
                }
                is_read = self.after(op, is_read);
            }
            if let Some(Target { routine: next, .. }) = path.then {
                set(&mut self.on_entry[next], is_read);
                is_read = self.on_exit[id] || self.on_exit[next];
                set(&mut self.on_exit[next], is_read);
            }
            set(&mut self.on_exit[id], is_read);
        }
        is_new
    }
}
