//! The top level of a grammar: its settings and precedence, and the way to the rest.

use super::attributes::Attributes;
use super::cursor::{Cursor, Parsed};
use super::{MAX_FAILURES, NodeKind, habits, interface, rules, rust, terms, tokens};
use crate::diagnostic::codes::{grammar::DUPLICATE, syntax as code};
use crate::diagnostic::{Diagnostic, Diagnostics, Place, closest, join_with};
use crate::syntax::{Algorithm, Associativity, Document, LevelDecl, Placed, Term};
use proc_macro2::Delimiter;

const SETTINGS: [&str; 8] =
    ["algorithm", "error", "state", "arguments", "generics", "stack", "max_states", "tree"];
const OTHERS: [&str; 4] = ["rule", "pub", "precedence", "sync"];

fn keywords() -> impl Iterator<Item = &'static str> {
    OTHERS.into_iter().chain(SETTINGS).chain(tokens::KEYWORDS.iter().copied())
}

/// Reads a whole grammar. After an error it goes on at the next declaration.
pub fn document(mut cursor: Cursor<'_>, diagnostics: &mut Diagnostics) -> Document {
    let mut reader = Reader { document: Document::default(), seen: Vec::new(), diagnostics };
    reader.document.settings.tokens = interface::find_input_tokens(cursor);
    let mut failures = 0;
    while !cursor.is_done() {
        let start = cursor;
        if let Err(error) = reader.declaration(&mut cursor) {
            reader.diagnostics.push(*error);
            failures += 1;
            let stop = cursor;
            if cursor.is_at(start) {
                cursor.skip();
            }
            while !cursor.is_done() && (failures == MAX_FAILURES || !starts_declaration(cursor)) {
                cursor.skip();
            }
            cursor.record(NodeKind::Skipped, stop);
        }
        cursor.record(NodeKind::Declaration, start);
    }
    super::locations::declare(&mut reader.document);
    reader.document
}

/// Reads each line of `block` with `read`. After an error it goes on after the next `;`.
pub fn lines<'a>(
    mut block: Cursor<'a>,
    diagnostics: &mut Diagnostics,
    read: &mut dyn FnMut(&mut Cursor<'a>) -> Parsed<()>,
) {
    while !block.is_done() {
        let start = block;
        if let Err(error) = read(&mut block) {
            diagnostics.push(*error);
            let stop = block;
            block = start.find(&[";"]);
            block.eat(";");
            block.record(NodeKind::Skipped, stop);
        }
        block.record(NodeKind::Declaration, start);
    }
}

/// Whether a declaration is next, and not a mere use of a keyword as a name.
fn starts_declaration(mut cursor: Cursor<'_>) -> bool {
    let is_keyword =
        cursor.keyword().is_some_and(|found| keywords().any(|keyword| keyword == found));
    cursor.skip();
    is_keyword && ![":", "=", ";", "-", "|"].iter().any(|mark| cursor.sees(mark))
}

struct Reader<'a> {
    document: Document,
    /// The declarations that may stand only once, and where they stood.
    seen: Vec<(String, Place)>,
    diagnostics: &'a mut Diagnostics,
}

impl Reader<'_> {
    fn declaration(&mut self, cursor: &mut Cursor<'_>) -> Parsed<()> {
        let start = *cursor;
        let attributes = Attributes::read(cursor)?;
        match cursor.keyword() {
            Some("pub" | "rule") => {
                let rules = &mut self.document.rules;
                rules::rule(cursor, attributes, rules, self.diagnostics)?;
                rules.last_mut().into_iter().for_each(|rule| rule.place = cursor.since(start));
                Ok(())
            }
            Some(keyword) if tokens::KEYWORDS.contains(&keyword) => {
                tokens::declaration(cursor, attributes, &mut self.document, self.diagnostics)
            }
            Some(keyword) if keywords().any(|known| known == keyword) => {
                self.once(keyword, cursor.place());
                cursor.skip();
                match keyword {
                    "precedence" => self.precedence(cursor)?,
                    "sync" => self.document.sync = members(cursor)?,
                    _ => self.setting(keyword, cursor)?,
                }
                attributes.finish(&format!("`{keyword}`")).map(drop)
            }
            None if cursor.is_done() => attributes.finish("the end of the grammar").map(drop),
            found => {
                let mut error = cursor.expected("a declaration, such as `rule`, `token` or `skip`");
                let meant = || Some(format!("did you mean `{}`?", closest(found?, keywords())?));
                error.help.extend(habits::at_declaration(*cursor, false).or_else(meant));
                Err(error)
            }
        }
    }

    fn once(&mut self, keyword: &str, place: Place) {
        match self.seen.iter().find(|(seen, _)| seen == keyword) {
            Some(&(_, first)) => {
                self.diagnostics.push(*twice(&format!("`{keyword}`"), place, first))
            }
            None => self.seen.push((keyword.to_owned(), place)),
        }
    }

    fn setting(&mut self, keyword: &str, cursor: &mut Cursor<'_>) -> Parsed<()> {
        let settings = &mut self.document.settings;
        match keyword {
            "algorithm" => settings.algorithm = Some(algorithm(cursor)?),
            "error" => settings.error = Some(rust::ty(cursor)?),
            "state" => settings.state = Some(rust::ty(cursor)?),
            "arguments" => settings.arguments = interface::arguments(cursor)?,
            "generics" => {
                let generics = settings.generics.insert(interface::parameters(cursor)?);
                interface::predicates(cursor, generics)?;
            }
            "stack" => settings.stack = Some(positive(cursor, keyword)?),
            "max_states" => settings.max_states = Some(positive(cursor, keyword)?),
            _ => settings.tree = Some(cursor.name("a name for the module of typed views")?),
        }
        cursor.expect(";")
    }

    fn precedence(&mut self, cursor: &mut Cursor<'_>) -> Parsed<()> {
        let block = cursor.group(Delimiter::Brace, "`{`")?;
        lines(block, self.diagnostics, &mut |inside| {
            let start = *inside;
            let associativity = match inside.keyword() {
                Some("left") => Associativity::Left,
                Some("right") => Associativity::Right,
                Some("nonassoc") => Associativity::NonAssoc,
                Some("level") => Associativity::Unspecified,
                _ => return Err(inside.expected("`left`, `right`, `nonassoc` or `level`")),
            };
            inside.skip();
            let members = members(inside)?;
            self.document.levels.push(LevelDecl {
                associativity,
                members,
                place: inside.since(start),
            });
            Ok(())
        });
        Ok(())
    }
}

/// One or more tokens, then a `;`.
pub fn members(cursor: &mut Cursor<'_>) -> Parsed<Vec<Term>> {
    let mut members = vec![terms::atom(cursor, "a token")?];
    while !cursor.eat(";") {
        members.push(terms::atom(cursor, "a token or `;`")?);
    }
    Ok(members)
}

fn algorithm(cursor: &mut Cursor<'_>) -> Parsed<Placed<Algorithm>> {
    let name = cursor.name("an algorithm")?;
    let value = Algorithm::named(&name.value).ok_or_else(|| {
        let known = Algorithm::ALL.map(|algorithm| format!("`{}`", algorithm.name()));
        Diagnostic::error(code::SETTING, format!("there is no algorithm `{}`", name.value))
            .at(name.place, "")
            .help(format!("choose {}", join_with("or", known)))
    })?;
    Ok(Placed { value, place: name.place })
}

fn positive(cursor: &mut Cursor<'_>, setting: &str) -> Parsed<Placed<u32>> {
    let number = cursor.number("a whole number")?;
    if number.value == 0 {
        return Err(Diagnostic::error(code::SETTING, format!("`{setting}` cannot be 0"))
            .at(number.place, "")
            .into());
    }
    Ok(number)
}

/// The error that `what` has a second declaration.
pub fn twice(what: &str, place: Place, first: Place) -> Box<Diagnostic> {
    let error = Diagnostic::error(DUPLICATE, format!("{what} is declared twice"));
    error.at(place, "").at(first, "first declared here").into()
}
