//! `#[…]` and doc comments.

use super::cursor::{Cursor, Parsed};
use super::words::Kind;
use super::{NodeKind, habits, rust};
use crate::diagnostic::codes::syntax as code;
use crate::diagnostic::{Diagnostic, Place, closest, join_with};
use crate::syntax::{Cfg, Doc, Name, Predicate};
use proc_macro2::Delimiter;

/// The attributes before something. Its parser takes those that it knows, then calls `finish`.
#[derive(Default)]
pub struct Attributes<'a> {
    /// The doc comments, a line each.
    pub docs: Vec<Doc>,
    /// Each one's name, and what follows the name.
    rest: Vec<(Name, Cursor<'a>)>,
    asked_for: Vec<&'static str>,
}

impl<'a> Attributes<'a> {
    pub fn read(cursor: &mut Cursor<'a>) -> Parsed<Self> {
        let mut attributes = Self::default();
        loop {
            let start = *cursor;
            if let Some(Kind::Doc(line)) = cursor.peek() {
                attributes.docs.push(Doc::Text(line.clone()));
                cursor.skip();
            } else if cursor.eat("#") {
                let is_inner = cursor.eat("!");
                let mut inside = cursor.group(Delimiter::Bracket, "`[`")?;
                let name = inside.name("an attribute")?;
                if name.value == "doc" && inside.eat("=") {
                    let line = match inside.sees_string() {
                        Some(_) => Doc::Text(inside.string("a string")?.value),
                        None => Doc::Computed(rust::computed_doc(inside)?),
                    };
                    attributes.docs.extend((!is_inner).then_some(line));
                } else {
                    attributes.rest.push((name, inside));
                }
            } else {
                return Ok(attributes);
            }
            cursor.record(NodeKind::Attribute, start);
        }
    }

    /// The place of `#[name]`, if it is there.
    pub fn flag(&mut self, name: &'static str) -> Parsed<Option<Place>> {
        let Some((name, inside)) = self.take(name)? else { return Ok(None) };
        inside.expect_end("`]`")?;
        Ok(Some(name.place))
    }

    /// What `read` makes of the inside of `#[name(…)]`, if it is there.
    pub fn value<T>(
        &mut self,
        name: &'static str,
        read: impl FnOnce(&mut Cursor<'a>) -> Parsed<T>,
    ) -> Parsed<Option<T>> {
        self.take(name)?.map(|(_, inside)| argument(name, inside, read)).transpose()
    }

    /// The same for an attribute that may stand several times.
    pub fn values<T>(
        &mut self,
        name: &'static str,
        read: fn(&mut Cursor<'a>) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        self.asked_for.push(name);
        let (taken, rest): (Vec<_>, _) =
            self.rest.drain(..).partition(|(found, _)| found.value == name);
        self.rest = rest;
        taken.into_iter().map(|(_, inside)| argument(name, inside, read)).collect()
    }

    /// Each `#[cfg(…)]`.
    pub fn cfg(&mut self) -> Parsed<Vec<Cfg>> {
        self.values("cfg", |inside| {
            let code = rust::until(inside, inside.find(&[]), "a condition")?;
            let predicate = Predicate::read(code.tokens.clone()).ok_or_else(|| {
                Diagnostic::error(code::ATTRIBUTE, "this is not a condition of `#[cfg]`")
                    .at(code.place, "")
                    .help("write `feature = \"name\"`, an option such as `unix`, `not(…)`, `all(…)` or `any(…)`")
            })?;
            Ok(Cfg { predicate, code })
        })
    }

    /// Refuses the attributes that were not taken. `owner` is, for one, "a rule".
    pub fn finish(self, owner: &str) -> Parsed<Vec<Doc>> {
        let Some((name, _)) = self.rest.first() else { return Ok(self.docs) };
        let error = Diagnostic::error(
            code::ATTRIBUTE,
            format!("{owner} has no attribute `{}`", name.value),
        );
        let known = self.asked_for.iter().map(|known| format!("`#[{known}]`"));
        if let Some(help) = habits::for_attribute(&name.value) {
            return Err(error.at(name.place, "").help(help).into());
        }
        let help = match closest(&name.value, self.asked_for.iter().copied()) {
            Some(meant) => format!("did you mean `{meant}`?"),
            None if self.asked_for.is_empty() => "remove it".to_owned(),
            None => format!("{owner} can have {}", join_with("and", known)),
        };
        Err(error.at(name.place, "").help(help).into())
    }

    fn take(&mut self, name: &'static str) -> Parsed<Option<(Name, Cursor<'a>)>> {
        self.asked_for.push(name);
        let mut take_next = || {
            let position = self.rest.iter().position(|(found, _)| found.value == name)?;
            Some(self.rest.remove(position))
        };
        match (take_next(), take_next()) {
            (Some((first, _)), Some((second, _))) => {
                Err(Diagnostic::error(code::ATTRIBUTE, format!("`#[{name}]` is given twice"))
                    .at(second.place, "")
                    .at(first.place, "first given here")
                    .into())
            }
            (only, _) => Ok(only),
        }
    }
}

/// What `read` makes of the `(…)` that is `inside` the attribute `name`.
fn argument<'a, T>(
    name: &str,
    mut inside: Cursor<'a>,
    read: impl FnOnce(&mut Cursor<'a>) -> Parsed<T>,
) -> Parsed<T> {
    let mut argument = inside.group(Delimiter::Parenthesis, &format!("`{name}(…)`"))?;
    let value = read(&mut argument)?;
    argument.expect_end("`)`")?;
    inside.expect_end("`]`")?;
    Ok(value)
}
