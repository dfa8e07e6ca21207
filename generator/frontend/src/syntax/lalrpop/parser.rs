//! The header and the rules of a file.

use super::attributes::{Attributes, attributes};
use super::{Alternative, Comparison, File, Rule, symbols, templates, tokens};
use crate::diagnostic::codes::grammar::DUPLICATE;
use crate::diagnostic::{Diagnostic, Diagnostics, FileId, MAX_REPORTED, Place};
use crate::syntax::notation::cursor::{Cursor, Parsed};
use crate::syntax::notation::{Tree, interface, rust, scan};
use crate::syntax::{AlternativeDecl, Dialect, RuleDecl, RustCode, Yields};
use proc_macro2::Delimiter;

/// Reads `text`. An error costs the declaration that it is in.
pub fn parse(text: &str, diagnostics: &mut Diagnostics) -> File {
    let (words, doubted) = scan::words(FileId::MAIN, text, Dialect::Lalrpop, diagnostics);
    let (tree, mut file) = (Tree::new(words, Some(text)), File::default());
    let mut cursor = Cursor::new(&tree);
    if !doubted.is_empty() {
        return file;
    }
    if let Err(error) = header(&mut cursor, &mut file) {
        diagnostics.push(*error);
        return file;
    }
    let mut failures = 0;
    while !cursor.is_done() && failures < MAX_REPORTED {
        let start = cursor;
        if let Err(error) = declaration(&mut cursor, &mut file) {
            diagnostics.push(*error);
            (cursor, failures) = (after_declaration(start), failures + 1);
        }
    }
    file
}

/// The comments of `text`, which has no errors.
pub fn comments(text: &str) -> Vec<Place> {
    let words = scan::words(FileId::MAIN, text, Dialect::Lalrpop, &mut Diagnostics::default()).0;
    Tree::new(words, Some(text)).comments()
}

/// Past the first `;`, or the first block that is a declaration's own rather than an action's.
fn after_declaration(mut cursor: Cursor<'_>) -> Cursor<'_> {
    let mut has_action = false;
    while !cursor.is_done() && !cursor.eat(";") {
        has_action |= cursor.sees("=>");
        let is_body = cursor.sees_block() && !has_action;
        cursor.skip();
        if is_body && cursor.keyword() != Some("else") && !cursor.sees(";") {
            break;
        }
    }
    cursor
}

fn header(cursor: &mut Cursor<'_>, file: &mut File) -> Parsed<()> {
    while cursor.sees("#!") {
        let mut end = *cursor;
        end.eat("#!");
        end.group(Delimiter::Bracket, "`[`")?;
        file.attributes.push(rust::until(cursor, end, "an attribute")?);
    }
    while cursor.keyword() == Some("use") {
        file.uses.push(import(cursor)?);
    }
    let start = *cursor;
    let known = ["LALR", "table_driven", "recursive_ascent", "test_all"];
    file.is_ascent = attributes(cursor, &known)?.names.contains(&"recursive_ascent");
    if !cursor.eat_keyword("grammar") {
        let help = "after its `use` lines, a `.lalrpop` file has `grammar;`";
        return Err(cursor.expected("`grammar`").help(help).into());
    }
    if cursor.sees("<") {
        file.generics = interface::parameters(cursor)?;
    }
    if !cursor.sees(";") && cursor.keyword() != Some("where") && !cursor.is_done() {
        file.arguments = interface::arguments(cursor).map_err(|error| match cursor.peek() {
            Some(crate::syntax::notation::WordKind::Name(_)) => cursor.expected("`;`"),
            _ => error,
        })?;
    }
    interface::predicates(cursor, &mut file.generics)?;
    cursor.expect(";")?;
    file.header = cursor.since(start);
    Ok(())
}

fn import(cursor: &mut Cursor<'_>) -> Parsed<RustCode> {
    let mut end = cursor.find(&[";"]);
    end.expect(";")?;
    rust::until(cursor, end, "`use`")
}

fn declaration(cursor: &mut Cursor<'_>, file: &mut File) -> Parsed<()> {
    let twice = |what: &str, place: Place, first: Place| {
        let error = Diagnostic::error(DUPLICATE, format!("a grammar has only one `{what}`"));
        Err(error.at(place, "").at(first, "this is the first").into())
    };
    match (cursor.keyword(), &file.external, &file.blocks) {
        (Some("use"), ..) => file.uses.push(import(cursor)?),
        (Some("extern"), Some(first), _) => return twice("extern", cursor.place(), first.place),
        (Some("extern"), ..) => file.external = Some(tokens::external(cursor)?),
        (Some("match"), _, Some(first)) => return twice("match", cursor.place(), first.place),
        (Some("match"), ..) => file.blocks = Some(tokens::blocks(cursor)?),
        _ => file.rules.push(rule(cursor)?),
    }
    Ok(())
}

fn rule(cursor: &mut Cursor<'_>) -> Parsed<Rule> {
    let start = *cursor;
    let Attributes { names, cfg, .. } = attributes(cursor, &["inline", "cfg"])?;
    let visibility = rust::visibility(cursor)?;
    let name = symbols::name(cursor, "a rule")?;
    let mut head = RuleDecl { visibility, cfg, ..RuleDecl::plain(name, Vec::new()) };
    head.inline = names.contains(&"inline");
    if cursor.eat("<") {
        head.parameters = symbols::listed(cursor, &mut |it| it.name("a parameter"))?;
    }
    let ty = if cursor.eat(":") { Some(templates::ty(cursor, &head.parameters)?) } else { None };
    cursor.expect("=")?;
    let alternatives = match cursor.eat_group(Delimiter::Brace) {
        Some(inside) => {
            cursor.eat(";");
            separated(inside, &mut alternative)?
        }
        None => {
            let only = alternative(cursor)?;
            let help = "several alternatives stand in braces: `Name = { A, B };`";
            let is_several = cursor.sees(",") || cursor.sees("|");
            cursor.expect(";").map_err(|it| if is_several { it.help(help).into() } else { it })?;
            vec![only]
        }
    };
    head.place = cursor.since(start);
    Ok(Rule { head, ty, alternatives })
}

/// All of `inside`, as items with commas between them.
pub fn separated<'a, T>(
    mut inside: Cursor<'a>,
    item: &mut dyn FnMut(&mut Cursor<'a>) -> Parsed<T>,
) -> Parsed<Vec<T>> {
    let mut items = Vec::new();
    while !inside.is_done() {
        items.push(item(&mut inside)?);
        if !inside.is_done() {
            inside.expect(",")?;
        }
    }
    Ok(items)
}

fn alternative(cursor: &mut Cursor<'_>) -> Parsed<Alternative> {
    let start = *cursor;
    let Attributes { cfg, level, side, .. } = attributes(cursor, &["precedence", "assoc", "cfg"])?;
    let first = *cursor;
    let items = symbols::sequence(cursor, 0)?;
    let mut body = AlternativeDecl { items, cfg, place: cursor.since(first), ..Default::default() };
    let condition = if cursor.eat_keyword("if") { Some(comparison(cursor)?) } else { None };
    if cursor.eat("=>@") {
        body.yields = match cursor.keyword().filter(|_| body.items.is_empty()) {
            Some("L") => Yields::NextStart,
            Some("R") => Yields::LastEnd,
            _ => return Err(first.expected("`=>@L` or `=>@R` with no symbol before it")),
        };
        cursor.skip();
    } else if cursor.sees("=>") {
        let arrow = cursor.place();
        body.yields = if cursor.eat("=>?") { Yields::Result } else { Yields::Action };
        if body.yields == Yields::Action {
            cursor.eat("=>");
        }
        let end = cursor.find(&[",", ";"]);
        body.action = Some(match end.is_at(*cursor) {
            true => RustCode::new(quote::quote! { () }, arrow),
            false => rust::until(cursor, end, "an action")?,
        });
    } else if body.items.is_empty() {
        return Err(cursor.expected("a symbol, or `=>`"));
    }
    Ok(Alternative { body, level, side, condition, place: cursor.since(start) })
}

fn comparison(cursor: &mut Cursor<'_>) -> Parsed<Comparison> {
    let parameter = cursor.name("a parameter")?;
    let operator = ["==", "!=", "~~", "!~"].into_iter().find(|it| cursor.eat(it));
    let operator = operator.ok_or_else(|| cursor.expected("`==`, `!=`, `~~` or `!~`"))?;
    let (is_pattern, is_negated) = (operator.ends_with('~'), operator.starts_with('!'));
    Ok(Comparison { parameter, text: cursor.string("a string")?, is_pattern, is_negated })
}
