//! Rules and their alternatives.

use super::parser::{Alternative, Parser, Part};
use super::scan::Kind;
use super::{Parsed, syntax_error};
use crate::diagnostic::Place;
use crate::syntax::Placed;

/// An alternative that is being read.
struct Draft<'a> {
    alternative: Alternative<'a>,
    /// The last action. It is a mid-rule action if a symbol or another action follows.
    action: Option<Place>,
    /// `%empty`
    empty: Option<Place>,
}

impl Draft<'_> {
    fn pass_action(&mut self) {
        self.alternative.parts.extend(self.action.take().map(Part::MidRuleAction));
    }
}

impl<'a> Parser<'a, '_> {
    /// Reads the alternatives of `rule`. Any number of `;` may follow each.
    pub fn rule(&mut self, rule: Placed<&'a str>) -> Parsed<()> {
        loop {
            self.alternative(rule)?;
            while self.eat(&Kind::Mark(b';')) {}
            if !self.eat(&Kind::Mark(b'|')) {
                return Ok(());
            }
        }
    }

    fn alternative(&mut self, rule: Placed<&'a str>) -> Parsed<()> {
        let opening = self.last;
        let alternative = Alternative { rule, parts: Vec::new(), precedence: None, place: opening };
        let mut draft = Draft { alternative, action: None, empty: None };
        while self.part(&mut draft)? {}
        let Draft { mut alternative, action, empty } = draft;
        let places = alternative.parts.iter().map(|part| match part {
            Part::Symbol(symbol) => symbol.place,
            Part::MidRuleAction(place) => *place,
        });
        alternative.place = match (places.reduce(Place::to), empty) {
            (Some(_), Some(empty)) => {
                return Err(syntax_error("this `%empty` alternative is not empty", empty));
            }
            (parts, _) => parts.or(empty).unwrap_or(opening),
        };
        self.file.actions.extend(action.map(|action| (alternative.place, action)));
        self.outline.alternatives.push(alternative);
        Ok(())
    }

    /// Reads one more piece of an alternative, if there is one.
    fn part(&mut self, draft: &mut Draft<'a>) -> Parsed<bool> {
        match self.peek() {
            Some(Kind::Symbol(_)) => {
                draft.pass_action();
                draft.alternative.parts.extend(self.symbol().map(Part::Symbol));
            }
            Some(kind @ (Kind::Code | Kind::Predicate)) => {
                self.take();
                draft.pass_action();
                draft.action = Some(self.last);
                if *kind == Kind::Predicate {
                    self.unsupported("a predicate", self.last, "it is taken to hold");
                }
            }
            // Before an action: its type, or the `=` of the first yacc.
            Some(Kind::Tag | Kind::Mark(b'=')) => {
                self.take();
                if self.peek() != Some(&Kind::Code) {
                    return Err(self.expected("an action"));
                }
            }
            Some(Kind::Directive(name)) if !self.sees_statement() || name.starts_with("expect") => {
                self.take();
                self.modifier(name, draft)?;
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn modifier(&mut self, name: &str, draft: &mut Draft<'a>) -> Parsed<()> {
        let place = self.last;
        match name {
            "empty" => draft.empty = Some(place),
            "prec" => {
                let token = self.symbol().ok_or_else(|| self.expected("a token"))?;
                if draft.alternative.precedence.replace(token).is_some() {
                    return Err(syntax_error("an alternative has at most one `%prec`", place));
                }
            }
            "merge" if !self.eat(&Kind::Tag) => return Err(self.expected("`<function>`")),
            "merge" => self.unsupported("`%merge`", place, "only one reading is ever parsed"),
            "dprec" => {
                let place = self.count()?.place;
                self.unsupported("`%dprec`", place, "only one reading is ever parsed");
            }
            _ => {
                let (what, place) = (format!("`%{name}` in an alternative"), self.count()?.place);
                self.unsupported(&what, place, "only the whole grammar's count is checked");
            }
        }
        Ok(())
    }
}
