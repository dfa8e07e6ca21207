//! Directives, other than those inside an alternative.

use super::parser::{Level, Parser, Token};
use super::scan::{Kind, Spelling};
use super::{Parsed, syntax_error};
use crate::diagnostic::codes::yacc as code;
use crate::diagnostic::{Diagnostic, Place, closest};
use crate::syntax::{Algorithm, Associativity, Placed};

/// The directives that only shape the C code that Bison writes.
const ABOUT_C: &str = "code debug defines destructor error-verbose file-prefix fixed-output-files \
    header ident initial-action language lex-param locations name-prefix no-lines output param \
    parse-param printer pure-parser require skeleton token-table type union verbose yacc";

/// The others, for suggestions.
const ABOUT_THE_GRAMMAR: &str = "token left right nonassoc precedence nterm start expect expect-rr \
    define default-prec no-default-prec glr-parser prec empty";

impl<'a> Parser<'a, '_> {
    /// Reads what follows the directive `name`.
    pub fn declaration(&mut self, name: &str) -> Parsed<()> {
        let place = self.last;
        match name {
            "token" | "term" => {
                let tokens = self.tokens(true)?;
                self.outline.tokens.extend(tokens);
            }
            "left" => self.level(Associativity::Left)?,
            "right" => self.level(Associativity::Right)?,
            "nonassoc" | "binary" => self.level(Associativity::NonAssoc)?,
            "precedence" => self.level(Associativity::Unspecified)?,
            "nterm" | "start" => {
                let symbols = self.tokens(false)?.into_iter().map(|member| member.symbol);
                let outline = &mut self.outline;
                if name == "start" { &mut outline.starts } else { &mut outline.nonterminals }
                    .extend(symbols);
            }
            "expect" => self.outline.settings.expected_shift_reduce = Some(self.count()?),
            "expect-rr" => self.outline.settings.expected_reduce_reduce = Some(self.count()?),
            "define" => self.define()?,
            "default-prec" => self.outline.only_explicit_precedence = false,
            "no-default-prec" => self.outline.only_explicit_precedence = true,
            "glr-parser" | "nondeterministic-parser" => self.unsupported(
                &format!("`%{name}`"),
                place,
                "where GLR would try every action, yacc's choice is taken",
            ),
            "prec" | "empty" | "dprec" | "merge" => {
                return Err(syntax_error(format!("`%{name}` belongs in an alternative"), place));
            }
            _ if ABOUT_C.split(' ').any(|known| known == name) => self.skip_arguments(place),
            _ => return Err(unknown(name, place)),
        }
        Ok(())
    }

    /// One or more symbols, each perhaps with a type before it, and a number and an alias after it.
    fn tokens(&mut self, has_aliases: bool) -> Parsed<Vec<Token<'a>>> {
        let mut tokens = Vec::new();
        loop {
            while self.eat(&Kind::Tag) {}
            let Some(symbol) = self.symbol() else { break };
            let number = self.number().map(|number| number.value);
            let can_have_alias = has_aliases && !matches!(symbol.value, Spelling::String(_));
            let alias = self.take_as(|kind| match kind {
                Kind::Symbol(Spelling::String(alias)) if can_have_alias => Some(alias.clone()),
                _ => None,
            });
            tokens.push(Token { symbol, number, alias: alias.map(|alias| alias.value) });
        }
        if tokens.is_empty() { Err(self.expected("a symbol")) } else { Ok(tokens) }
    }

    fn level(&mut self, associativity: Associativity) -> Parsed<()> {
        let (start, members) = (self.last, self.tokens(false)?);
        self.outline.levels.push(Level { associativity, members, place: start.to(self.last) });
        Ok(())
    }

    /// The number after the last word, with the place of both.
    pub fn count(&mut self) -> Parsed<Placed<u32>> {
        let start = self.last;
        let number = self.number().ok_or_else(|| self.expected("a number"))?;
        Ok(Placed { place: start.to(number.place), ..number })
    }

    /// Of Bison's variables, only two bear on the automaton.
    fn define(&mut self) -> Parsed<()> {
        let start = self.last;
        let variable = self.symbol().ok_or_else(|| self.expected("a variable"))?;
        let is_value = |kind: &Kind| matches!(kind, Kind::Symbol(_) | Kind::Code | Kind::Number(_));
        let value = self.take_as(|kind| is_value(kind).then_some(()));
        let bare = |place: Place| self.text[place.range()].trim_matches(['"', '{', '}', ' ']);
        let (variable, value) = (bare(variable.place), value.map_or("", |value| bare(value.place)));
        let place = start.to(self.last);
        if variable == "lr.type" {
            let value = match value {
                "lalr" => Algorithm::Lalr,
                "ielr" => Algorithm::Lr1,
                "canonical-lr" => Algorithm::Canonical,
                _ => {
                    let message = format!("`lr.type` cannot be `{value}`");
                    let error = Diagnostic::error(code::DIRECTIVE, message).at(place, "");
                    return Err(error.help("choose `lalr`, `ielr` or `canonical-lr`").into());
                }
            };
            self.outline.settings.algorithm = Some(Placed { value, place });
        } else if variable.starts_with("lr.keep") && value != "false" {
            self.unsupported(&format!("`{variable}`"), place, "unreachable states are left out");
        }
        Ok(())
    }

    fn skip_arguments(&mut self, start: Place) {
        let mut has_code = false;
        while !self.sees_statement() && !self.eat(&Kind::Mark(b';')) {
            has_code |= self.take().is_some_and(|word| word.value == Kind::Code);
        }
        if has_code {
            self.file.code.push(start.to(self.last));
        }
    }
}

fn unknown(name: &str, place: Place) -> Box<Diagnostic> {
    let error = Diagnostic::error(code::DIRECTIVE, format!("there is no directive `%{name}`"));
    let error = error.at(place, "");
    match closest(name, ABOUT_THE_GRAMMAR.split(' ').chain(ABOUT_C.split(' '))) {
        Some(meant) => error.help(format!("did you mean `%{meant}`?")).into(),
        None => error.into(),
    }
}
