//! `#[…]`, on the header, a rule, an alternative or a terminal.

use super::Side;
use crate::diagnostic::codes::lalrpop as code;
use crate::diagnostic::{Diagnostic, closest};
use crate::syntax::notation::cursor::{Cursor, Parsed};
use crate::syntax::notation::rust;
use crate::syntax::{Cfg, Placed, Predicate};
use proc_macro2::Delimiter;

/// What some `#[…]` say.
#[derive(Default)]
pub struct Attributes {
    pub names: Vec<&'static str>,
    pub cfg: Vec<Cfg>,
    pub level: Option<u32>,
    pub side: Option<Placed<Side>>,
}

/// The attributes that are next, each of which must be one of `known`.
pub fn attributes(cursor: &mut Cursor<'_>, known: &[&'static str]) -> Parsed<Attributes> {
    let mut found = Attributes::default();
    while cursor.eat("#") {
        let mut inside = cursor.group(Delimiter::Bracket, "`[`")?;
        let Placed { value: name, place } = inside.name("an attribute")?;
        let refusal = |message| Diagnostic::error(code::ATTRIBUTE, message).at(place, "");
        let Some(&name) = known.iter().find(|it| **it == name) else {
            let help = match closest(&name, known.iter().copied()) {
                Some(meant) => format!("did you mean `{meant}`?"),
                None => format!("those that can stand here are `{}`", known.join("`, `")),
            };
            return Err(refusal(format!("`{name}` is no attribute here")).help(help).into());
        };
        if name != "cfg" && found.names.contains(&name) {
            return Err(refusal(format!("`{name}` is given twice")).into());
        }
        found.names.push(name);
        match name {
            "cfg" => found.cfg.push(cfg(&mut inside)?),
            "precedence" => {
                let level = setting(&mut inside, "level", "a number", &|it| it.parse().ok())?;
                found.level = Some(level.value);
            }
            "assoc" => {
                let sides = "`left`, `right`, `none` or `all`";
                found.side = Some(setting(&mut inside, "side", sides, &side)?);
            }
            _ => {}
        }
        inside.expect_end("`]`")?;
    }
    Ok(found)
}

fn cfg(cursor: &mut Cursor<'_>) -> Parsed<Cfg> {
    let mut inside = cursor.group(Delimiter::Parenthesis, "`(`")?;
    let (start, end) = (inside, inside.find(&[]));
    let code = rust::until(&mut inside, end, "a condition")?;
    let predicate = Predicate::read(code.tokens.clone());
    let predicate = predicate.ok_or_else(|| start.expected("a condition: `feature = \"name\"`"))?;
    Ok(Cfg { predicate, code })
}

/// `(key = "…")`, where `read` takes a string that holds `what`.
fn setting<T>(
    cursor: &mut Cursor<'_>,
    key: &str,
    what: &str,
    read: &dyn Fn(&str) -> Option<T>,
) -> Parsed<Placed<T>> {
    let mut inside = cursor.group(Delimiter::Parenthesis, &format!("`({key} = \"…\")`"))?;
    if !inside.eat_keyword(key) {
        return Err(inside.expected(&format!("`{key}`")));
    }
    inside.expect("=")?;
    let Placed { value: text, place } = inside.string("a string")?;
    inside.eat(",");
    inside.expect_end("`)`")?;
    let refusal = || Diagnostic::error(code::ATTRIBUTE, format!("a `{key}` is {what}"));
    Ok(Placed { value: read(&text).ok_or_else(|| refusal().at(place, ""))?, place })
}

fn side(name: &str) -> Option<Side> {
    let sides =
        [("left", Side::Left), ("right", Side::Right), ("none", Side::None), ("all", Side::All)];
    sides.into_iter().find_map(|(own, side)| (own == name).then_some(side))
}
