//! The trace, with the data that the page's script steps through.

use super::Run;
use crate::record::token_of;
use crate::record::trace::{self, Growth, Row};
use crate::text::escape::{html, printable};
use crate::text::names::{Names, terminals};
use serde_json::{Value, json};
use tablature_generator::grammar::{Alternative, Symbol, TokenId};

/// The most moves on a page. The tree is drawn anew at each.
const MAX_MOVES: usize = 2_000;

pub fn section(names: &Names<'_>, run: &Run<'_>) -> String {
    let all = &run.recorder.rows;
    let rows = &all[..all.len().min(MAX_MOVES)];
    let reach = rows.iter().map(|row| row.position + 1).max().unwrap_or(0);
    let tokens = run.outcome.lexemes.iter().take(reach + 200).map(|&lexeme| {
        let text = match run.input.slice(lexeme.span) {
            text if text.trim().is_empty() => names.token(token_of(lexeme)).to_owned(),
            text => printable(&text.chars().take(24).collect::<String>()).into(),
        };
        format!("<span>{}</span>", html(&text))
    });
    let errors = run.outcome.errors.iter().take(10).map(|error| run.input.snippet(error));
    let mut notes: String =
        errors.map(|it| format!("<pre class=\"error\">{}</pre>", html(&it))).collect();
    if all.len() > rows.len() {
        notes += &format!(
            "<p>These are the first {MAX_MOVES} of {} moves. <code>tablature trace</code> prints all.</p>",
            all.len()
        );
    }
    let columns = terminals(names.grammar);
    let data = json!({
        "alternatives": names.grammar.alternatives.iter().map(|it| alternative(names, it)).collect::<Value>(),
        "moves": rows.iter().map(|row| step(row, &columns)).collect::<Value>(),
    });
    format!(
        include_str!("player.html"),
        notes = notes,
        last = rows.len().saturating_sub(1),
        tokens = tokens.collect::<String>(),
        moves = trace::grid(rows, names, &run.outcome.lexemes).html("moves"),
        // No text of the grammar's can then close the script element.
        data = data.to_string().replace('<', "\\u003c"),
    )
}

fn alternative(names: &Names<'_>, alternative: &Alternative) -> Value {
    let symbol = |symbol: Symbol| match symbol {
        Symbol::Token(token) => json!({"label": names.token(token)}),
        Symbol::Rule(rule) => json!({
            "label": names.rule(rule),
            "link": names.rule_anchor(rule),
            "hidden": !names.grammar[rule].is_declared(),
        }),
    };
    let symbols: Value = alternative.symbols.iter().copied().map(symbol).collect();
    json!({"rule": symbol(Symbol::Rule(alternative.rule)), "symbols": symbols})
}

fn step(row: &Row, columns: &[TokenId]) -> Value {
    let change = |growth: &Growth| match *growth {
        Growth::Expand(id) => json!(["expand", id.0]),
        Growth::Match => json!(["match", row.position]),
        Growth::Shift => json!(["shift", row.position]),
        Growth::Reduce(id) => json!(["reduce", id.0]),
        Growth::Undo(kept) => json!(["undo", kept]),
    };
    let cell = row
        .cell
        .and_then(|(row, token)| Some([row, columns.iter().position(|&it| it == token)? + 1]));
    json!({
        "kind": row.kind.name(),
        "position": row.position,
        "cell": cell,
        "changes": row.growth.iter().map(change).collect::<Value>(),
    })
}
