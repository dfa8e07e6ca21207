//! The generator's lexer as the runtime's table-driven one.

use super::{integers, matrix};
use tablature::__private as runtime;
use tablature_generator::grammar::{Grammar, TokenId};
use tablature_generator::lexer::Lexer;
use tablature_generator::syntax::{Lexing, ModeChange};
use tablature_generator::tables::lexer::{
    BLOCK_DEPTH, ChoiceTables, DfaTable, LexerTables, MODE_DEPTH, Part, TRAILS,
};

/// The tokens of some input, found by tables.
pub type TableTokens<'input> = runtime::Guided<
    runtime::Lexer<'input, &'static runtime::Lexicon, TRAILS, MODE_DEPTH, BLOCK_DEPTH>,
    Vec<u32>,
>;

/// A lexer that runs no Rust code: a token with a `with` function is the error `NeedsRust`.
#[derive(Clone, Copy, Debug)]
pub struct TableLexer {
    /// Its tables.
    pub lexicon: &'static runtime::Lexicon,
    choices: &'static runtime::Choices,
}

impl TableLexer {
    /// The tokens of `input`.
    pub fn tokens<'input>(&self, input: &'input [u8]) -> TableTokens<'input> {
        runtime::Guided::new(runtime::Lexer::new(self.lexicon, input), self.choices)
    }
}

/// The runtime's lexer for `grammar`.
pub fn load(grammar: &Grammar, lexer: &Lexer) -> TableLexer {
    let tables = LexerTables::new(grammar, lexer);
    let kinds = tables.kinds.into_iter().zip(&lexer.context.changes);
    let kinds = kinds.map(|((noun, part), &change)| kind(noun, part, change));
    let special = grammar.tokens.entries().filter(|(_, it)| it.lexing.has_ending());
    let endings = special.map(|(id, it)| (token(id), ending(&it.lexing)));
    let limits =
        grammar.tokens.entries().filter_map(|(id, it)| Some((token(id), it.lexing.max_length?)));
    let layout = lexer.context.layout.as_ref().map(|layout| {
        let [newline, indent, dedent] = layout.tokens.map(token);
        runtime::LayoutTokens { newline, indent, dedent }
    });
    let lexicon = runtime::Lexicon {
        dfa: dfa(&tables.dfa),
        starts: integers(&tables.starts),
        first_start: tables.first_start,
        first_mode: lexer.context.first_mode as u8,
        hints: integers(&tables.hints),
        kinds: kinds.collect::<Vec<_>>().leak(),
        endings: endings.collect::<Vec<_>>().leak(),
        limits: limits.collect::<Vec<_>>().leak(),
        layout,
        is_text: !grammar.lexicon.reads_bytes,
    };
    TableLexer {
        lexicon: Box::leak(Box::new(lexicon)),
        choices: choices(ChoiceTables::new(grammar, lexer)),
    }
}

fn choices(tables: ChoiceTables) -> &'static runtime::Choices {
    let contextual = tables.contextual.into_iter().map(|it| runtime::Contextual {
        token: token(it.token),
        start: it.start,
        modes: it.modes.leak(),
        is_literal: it.is_literal,
    });
    Box::leak(Box::new(runtime::Choices {
        names: integers(&tables.names),
        ranks: integers(&tables.ranks),
        contextual: contextual.collect::<Vec<_>>().leak(),
    }))
}

fn dfa(dfa: &DfaTable) -> runtime::Dfa {
    runtime::Dfa {
        states: dfa.accepts.0.len(),
        classes: integers(&dfa.classes),
        ascii: matrix(&dfa.ascii),
        ranges: integers(&dfa.ranges),
        range_ends: integers(&dfa.range_ends),
        range_targets: integers(&dfa.range_targets),
        accepts: integers(&dfa.accepts),
    }
}

fn kind(noun: String, part: Part, change: Option<ModeChange<usize>>) -> runtime::Kind {
    let part = match part {
        Part::Plain => runtime::Part::Plain,
        Part::Opens => runtime::Part::Opens,
        Part::Closes => runtime::Part::Closes,
        Part::Skipped => runtime::Part::Skipped,
        Part::JoinsLines => runtime::Part::JoinsLines,
    };
    runtime::Kind::new(noun.leak(), part).then(match change {
        None => runtime::Move::Stay,
        Some(ModeChange::Push(mode)) => runtime::Move::Push(mode as u8),
        Some(ModeChange::Pop) => runtime::Move::Pop,
        Some(ModeChange::Switch(mode)) => runtime::Move::Switch(mode as u8),
    })
}

fn ending(lexing: &Lexing) -> runtime::Ending {
    let closer = match &lexing.closer {
        Some(closer) => closer,
        None if lexing.function.is_some() => return runtime::Ending::Function,
        None => return runtime::Ending::Rejected,
    };
    let bytes = |text: &str| &*text.as_bytes().to_vec().leak();
    runtime::Ending::Delimiter(runtime::Delimiter {
        close: bytes(&closer.text),
        counted: closer.counted.as_ref().map(|counted| runtime::Counted {
            unit: counted.unit,
            before: counted.before,
            after: counted.after,
            close: bytes(&counted.text),
        }),
        nests: bytes(&closer.nests),
        escape: closer.escape,
    })
}

fn token(id: TokenId) -> runtime::TokenId {
    runtime::TokenId(id.0)
}
