//! The tokens and the syntax tree, as text.

use super::tree::*;
use crate::outline::{Outline, table};
use crate::source::{Problem, Source};
use std::collections::HashMap;

/// Each token with its kind. A name has its entry in the lexer's symbol table, which follows.
pub fn tokens(source: &Source) -> Result<String, Vec<Problem>> {
    let (mut rows, mut problems) = (Vec::new(), Vec::new());
    let (mut entries, mut names) = (HashMap::new(), Vec::new());
    for token in super::program_parser().tokens(&source.text) {
        let token = match token {
            Ok(token) => token,
            Err(error) => {
                problems.push(Problem::new(&error.span(), error.message()));
                continue;
            }
        };
        let (kind, entry) = match token.kind().name() {
            "NAME" => {
                let entry = entries.entry(token.text()).or_insert_with(|| {
                    names.push([(names.len() + 1).to_string(), token.text().to_owned()]);
                    names.len()
                });
                ("identifier", entry.to_string())
            }
            "INTEGER" => ("integer", String::new()),
            "REAL" => ("real", String::new()),
            "STRING" => ("string", String::new()),
            "(" | ")" | "[" | "]" | "{" | "}" | "," | ";" => ("punctuation", String::new()),
            literal if literal.starts_with(char::is_alphabetic) => ("keyword", String::new()),
            _ => ("operator", String::new()),
        };
        rows.push([
            source.position(&token.span()),
            kind.to_owned(),
            token.text().to_owned(),
            entry,
        ]);
    }
    if !problems.is_empty() {
        return Err(problems);
    }
    Ok(table(["position", "kind", "text", "entry"], rows) + "\n" + &table(["entry", "name"], names))
}

/// The syntax tree, ready to print.
pub fn outline(program: &[Item<'_>]) -> Outline {
    let items = program.iter().map(|item| match item {
        Item::Variables(declared) => declaration(declared),
        Item::Function(Function { result, name, parameters, body }) => {
            let parameters = parameters.iter().map(|Parameter { ty, name, is_array }| {
                format!("{} {}{}", type_name(*ty), name.text, if *is_array { "[]" } else { "" })
            });
            let parameters = parameters.collect::<Vec<_>>().join(", ");
            let label = format!("function {} {}({parameters})", type_name(*result), name.text);
            Outline::statement(label, body.iter().flatten().map(statement))
        }
    });
    Outline::statement("program", items)
}

fn declaration(declared: &Declaration<'_>) -> Outline {
    let variables = declared.variables.iter().map(|variable| match variable {
        Variable::Number(name, value) => Outline::statement(name.text, value.iter().map(expr)),
        Variable::Array(name, length, values) => {
            let length = length.iter().map(|length| Outline::statement("length", [expr(length)]));
            Outline::statement(
                format!("{}[]", name.text),
                length.chain(values.iter().flatten().map(expr)),
            )
        }
    });
    Outline::statement(format!("declare {}", type_name(declared.ty)), variables)
}

fn statement(written: &Statement<'_>) -> Outline {
    match written {
        Statement::Declare(declared) => declaration(declared),
        Statement::Block(statements) => {
            Outline::statement("block", statements.iter().map(statement))
        }
        Statement::Evaluate(all) if all.len() == 1 => expr(&all[0]),
        Statement::Evaluate(all) => Outline::statement("evaluate", all.iter().map(expr)),
        Statement::If(test, then, otherwise) => {
            let otherwise = otherwise
                .iter()
                .map(|otherwise| Outline::statement("else", [statement(otherwise)]));
            Outline::statement("if", [expr(test), statement(then)].into_iter().chain(otherwise))
        }
        Statement::While(test, body) => Outline::statement("while", [expr(test), statement(body)]),
        Statement::Do(body, test) => Outline::statement("do", [statement(body), expr(test)]),
        Statement::For { first, test, step, body } => {
            let test = test.as_ref().map_or_else(|| Outline::leaf("1"), expr);
            Outline::statement("for", [statement(first), test, statement(step), statement(body)])
        }
        Statement::Break(_) => Outline::leaf("break"),
        Statement::Continue(_) => Outline::leaf("continue"),
        Statement::Return(value, _) => Outline::statement("return", value.iter().map(expr)),
    }
}

fn expr(written: &Expr<'_>) -> Outline {
    let mut operands: Vec<_> = written.kind.operands().into_iter().map(expr).collect();
    let label = match &written.kind {
        Kind::Constant(constant) => constant.to_string(),
        Kind::String(text) | Kind::Name(Name { text, .. }) => text.to_string(),
        Kind::Index(array, _) => {
            operands.insert(0, Outline::leaf(array.text));
            "[]".to_owned()
        }
        Kind::Call(function, arguments) => format!("{}/{}", function.text, arguments.len()),
        Kind::Minus(_) => "minus".to_owned(),
        Kind::Plus(_) => "plus".to_owned(),
        Kind::Not(_) => "!".to_owned(),
        Kind::Cast(ty, _) => format!("({})", type_name(*ty)),
        Kind::Before(operator, _) => format!("pre{operator}{operator}"),
        Kind::After(operator, _) => format!("post{operator}{operator}"),
        Kind::Binary(operator, ..) => operator.to_string(),
        Kind::Assign(operator, ..) => {
            operator.map_or("=".to_owned(), |operator| format!("{operator}="))
        }
        Kind::And(..) => "&&".to_owned(),
        Kind::Or(..) => "||".to_owned(),
        Kind::Choose(..) => "?:".to_owned(),
    };
    Outline::operator(label, operands)
}
