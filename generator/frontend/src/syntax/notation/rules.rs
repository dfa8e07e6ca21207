//! Rules and their alternatives.

use super::attributes::Attributes;
use super::cursor::{Cursor, Parsed};
use super::terms::{self, angle_list};
use super::{NodeKind, habits, rust};
use crate::diagnostic::Diagnostics;
use crate::syntax::{AlternativeDecl, Condition, RuleDecl};
use proc_macro2::Delimiter;

/// Reads a rule into `rules`. It is there once its name is read, whatever goes wrong later.
pub fn rule(
    cursor: &mut Cursor<'_>,
    mut attributes: Attributes<'_>,
    rules: &mut Vec<RuleDecl>,
    diagnostics: &mut Diagnostics,
) -> Parsed<()> {
    let visibility = rust::visibility(cursor)?;
    if !cursor.eat_keyword("rule") {
        let mut error = cursor.expected("`rule`");
        error.help.extend(habits::at_declaration(*cursor, true));
        return Err(error);
    }
    let position = rules.len();
    rules.push(RuleDecl {
        visibility,
        ..RuleDecl::plain(cursor.name("the rule's name")?, Vec::new())
    });
    let rule = &mut rules[position];
    if cursor.eat("<") {
        angle_list(cursor, |cursor| {
            let mut after = *cursor;
            if after.eat_keyword("const") && after.keyword().is_some() {
                rule.constants.push(rule.parameters.len());
                *cursor = after;
            }
            cursor.name("a parameter").map(|name| rule.parameters.push(name))
        })?;
    }
    rule.ty = cursor.eat(":").then(|| rust::ty(cursor)).transpose()?;
    let what = if rule.ty.is_some() { "`{`" } else { "`: Type` or `{`" };
    let mut body = cursor.group(Delimiter::Brace, what).map_err(|mut error| {
        error.help.extend(cursor.sees("=").then(|| "a rule has no `=`, and no `;`".to_owned()));
        error
    })?;
    while !body.is_done() {
        let start = body;
        match alternative(&mut body, diagnostics) {
            Ok(alternative) => rule.alternatives.push(alternative),
            Err(error) => {
                diagnostics.push(*error);
                skip_alternative(&mut body);
            }
        }
        body.record(NodeKind::Alternative, start);
    }
    rule.inline = attributes.flag("inline")?.is_some();
    if !rule.inline {
        rule.display =
            attributes.value("display", |inside| inside.string("a string"))?.map(|text| text.value);
    }
    rule.cfg = attributes.cfg()?;
    rule.docs = attributes.finish(if rule.inline { "an inlined rule" } else { "a rule" })?;
    Ok(())
}

fn skip_alternative(cursor: &mut Cursor<'_>) {
    let start = *cursor;
    *cursor = cursor.find(&[",", "=>"]);
    cursor.record(NodeKind::Skipped, start);
    while cursor.sees("=>") {
        _ = rust::action(cursor, &mut Diagnostics::default());
    }
    cursor.eat(",");
}

fn alternative(cursor: &mut Cursor<'_>, diagnostics: &mut Diagnostics) -> Parsed<AlternativeDecl> {
    let mut alternative = head(cursor)?;
    if cursor.sees("=>") {
        alternative.action = Some(rust::action(cursor, diagnostics)?);
    }
    cursor.eat(",");
    Ok(alternative)
}

/// An alternative up to its `=>` or its end.
pub fn head(cursor: &mut Cursor<'_>) -> Parsed<AlternativeDecl> {
    let mut attributes = Attributes::read(cursor)?;
    let mut alternative = AlternativeDecl {
        precedence: attributes.value("prec", terms::precedence)?,
        greedy: attributes.flag("greedy")?,
        label: attributes.value("name", |inside| inside.name("a name"))?,
        message: attributes
            .value("message", |inside| inside.string("a string"))?
            .map(|text| text.value),
        conditions: attributes.values("if", condition)?,
        cfg: attributes.cfg()?,
        span: cursor.span(),
        ..AlternativeDecl::default()
    };
    attributes.finish("an alternative")?;
    let start = *cursor;
    alternative.items = terms::sequence(cursor, 0)?;
    alternative.place = cursor.since(start);
    if alternative.items.is_empty() {
        let mut error = terms::expected(cursor, "a symbol");
        if error.help.is_empty() {
            error.help.push("the empty alternative is written `()`".to_owned());
        }
        Err(error)
    } else if cursor.sees("|") {
        let help = "alternatives end with `,`, as match arms do; `|` belongs in a group: `(a | b)`";
        Err(cursor.expected("`,` or `=>`").help(help).into())
    } else if cursor.is_done() || cursor.sees(",") || cursor.sees("=>") {
        Ok(alternative)
    } else {
        Err(terms::expected(cursor, "a symbol, `,` or `=>`"))
    }
}

fn condition(cursor: &mut Cursor<'_>) -> Parsed<Condition> {
    let parameter = cursor.name("a parameter of the rule")?;
    let is_among = cursor.eat("==");
    if !is_among && !cursor.eat("!=") {
        return Err(cursor.expected("`==` or `!=`"));
    }
    let mut choices = Vec::new();
    while choices.is_empty() || cursor.eat("|") {
        choices.push(terms::atom(cursor, "a string or a symbol")?);
    }
    Ok(Condition { parameter, is_among, choices })
}
