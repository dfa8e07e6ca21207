//! The generator's tables as the runtime's, so that the real drivers can run them.
//!
//! The runtime's tables are `'static`, so loading leaks them. The command loads one grammar.

pub mod lexer;

use tablature::__private as runtime;
use tablature_generator::grammar::{Grammar, Role};
use tablature_generator::tables::hints::{Escapes, Hints};
use tablature_generator::tables::{Automaton, Integers, Matrix, Tables};

/// The runtime's tables for `grammar`.
pub fn tables(grammar: &Grammar, tables: &Tables) -> &'static runtime::Tables {
    let tokens = grammar.tokens.iter().map(|token| runtime::TokenInfo {
        name: token.name.clone().leak(),
        display: token.display.clone().leak(),
        literal: token.lexing.literal().map(|text| &*text.to_owned().leak()),
        is_terminal: matches!(token.role, Role::End | Role::Terminal),
        is_end: token.role == Role::End,
    });
    let automaton = match &tables.automaton {
        Automaton::Lr(table) => runtime::Automaton::Lr(runtime::LrTable {
            rows: table.rows,
            alternatives: table.alternatives,
            actions: matrix(&table.actions),
            gotos: matrix(&table.gotos),
        }),
        Automaton::Ll(table) => runtime::Automaton::Ll(runtime::LlTable {
            code: integers(&table.code),
            predictions: matrix(&table.predictions),
        }),
    };
    let mistakes =
        grammar.mistakes().map(|(id, text)| (runtime::AltId(id.0), &*text.to_owned().leak()));
    let mistakes: Vec<_> = mistakes.collect();
    let phrases = tables
        .phrases
        .iter()
        .cloned()
        .map(|(text, own, alike)| (&*text.leak(), &*own.leak(), &*alike.leak()));
    Box::leak(Box::new(runtime::Tables {
        tokens: tokens.collect::<Vec<_>>().leak(),
        starts: tables.starts.clone().leak(),
        lengths: integers(&tables.lengths),
        rules: integers(&tables.rules),
        automaton,
        mistakes: (!mistakes.is_empty()).then(|| runtime::Mistakes::new(mistakes.leak())),
        phrases: Some(runtime::Phrases::new(phrases.collect::<Vec<_>>().leak())),
    }))
}

/// What the runtime's recovery needs of `grammar`.
pub fn hints(grammar: &Grammar, hints: &Hints) -> &'static runtime::Hints {
    let escapes = match &hints.escapes {
        Escapes::Ll(firsts) => runtime::Escapes::Ll(integers(firsts)),
        Escapes::Lr { starts, exits } => {
            runtime::Escapes::Lr { starts: integers(starts), exits: integers(exits) }
        }
    };
    Box::leak(Box::new(runtime::Hints {
        texts: hints.texts.clone().leak(),
        bounds: integers(&hints.bounds),
        traits: integers(&hints.traits),
        ranking: integers(&hints.ranking),
        distinct: hints.distinct,
        has_sync: !grammar.sync.is_empty(),
        error: grammar.error_token().map(|token| runtime::TokenId(token.0)),
        escapes,
    }))
}

fn integers(integers: &Integers) -> runtime::Integers {
    runtime::Integers::U32(integers.0.clone().leak())
}

fn matrix(matrix: &Matrix) -> runtime::Matrix {
    match matrix {
        Matrix::Dense { width, cells } => {
            runtime::Matrix::Dense { width: *width, cells: integers(cells) }
        }
        Matrix::Sparse { offsets, columns, cells, defaults } => runtime::Matrix::Sparse {
            offsets: integers(offsets),
            columns: integers(columns),
            cells: integers(cells),
            defaults: integers(defaults),
        },
    }
}
