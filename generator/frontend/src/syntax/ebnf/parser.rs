//! From the words of each rule to its expressions.

use super::characters::range;
use super::expression::{Alternative, Definition, Expression, Form};
use super::rules::Rule;
use super::scan::{Kind, Word};
use super::style::Style;
use super::{Parsed, syntax_error};
use crate::diagnostic::codes::syntax::TOO_LARGE;
use crate::diagnostic::{Diagnostic, Diagnostics, Failed, Place};
use crate::syntax::Placed;

/// The deepest brackets and operators. Lowering makes up to three terms of each.
const MAX_NESTING: usize = 64;

/// Parses `rules`, which are made of `words`.
pub fn definitions(
    words: &[Word],
    rules: &[Rule<'_>],
    diagnostics: &mut Diagnostics,
) -> Result<Vec<Definition>, Failed> {
    let (style, mut definitions) = (Style::new(words, rules), Vec::new());
    for rule in rules {
        let mut parser = Parser { words: rule.body, last: rule.arrow, depth: 0, style: &style };
        match parser.body() {
            Ok(alternatives) => {
                definitions.push(Definition { name: rule.name.clone(), alternatives })
            }
            Err(error) => diagnostics.push(*error),
        }
    }
    diagnostics.checkpoint().map(|()| definitions)
}

struct Parser<'a> {
    /// What is left of the rule.
    words: &'a [Word],
    /// The place of the last word taken.
    last: Place,
    /// How many brackets and operators are around the next word.
    depth: usize,
    style: &'a Style<'a>,
}

impl<'a> Parser<'a> {
    fn body(&mut self) -> Parsed<Vec<Alternative>> {
        let alternatives = self.alternatives()?;
        if self.words.is_empty() { Ok(alternatives) } else { Err(self.unexpected().into()) }
    }

    fn alternatives(&mut self) -> Parsed<Vec<Alternative>> {
        let mut all = vec![self.alternative()?];
        while let Some(&Kind::Mark(mark @ ('|' | '/' | '!'))) = self.peek() {
            let is_after_nothing = all.last().is_some_and(|last| last.parts.is_empty());
            if mark != '|' && (self.style.has_bars || is_after_nothing || self.words.len() == 1) {
                return Err(self.unexpected().help("alternatives have `|` between them").into());
            }
            self.take();
            // `"a" | … | "z"`
            if self.eat('…') {
                let (dots, _) = (self.last, self.eat(mark));
                let (last, first) = (self.alternative()?, all.pop().unwrap_or_default());
                let ([first], [last]) = (&first.parts[..], &last.parts[..]) else {
                    return Err(no_range(dots).into());
                };
                all.push(Alternative::of(between(first, last)?));
            } else {
                all.push(self.alternative()?);
            }
        }
        Ok(all)
    }

    fn alternative(&mut self) -> Parsed<Alternative> {
        let mut alternative = Alternative { place: self.last, ..Alternative::default() };
        while self.sees_operand() {
            alternative.parts.push(self.term()?);
            if self.eat(',') && !self.sees_operand() {
                return Err(syntax_error("a symbol must follow this `,`", self.last).into());
            }
        }
        let places = alternative.parts.iter().map(|part| part.place);
        alternative.place = places.reduce(Place::to).unwrap_or(alternative.place);
        while let (Some(mark @ (Kind::Greedy | Kind::Prec)), 0) = (self.peek(), self.depth) {
            self.take();
            if *mark == Kind::Greedy {
                alternative.greedy = Some(self.last);
            } else if let Some(Kind::Name(name) | Kind::Text(name)) = self.take() {
                alternative.precedence = Some(Placed { value: name.clone(), place: self.last });
            } else {
                return Err(syntax_error("a terminal must follow `%prec`", self.last).into());
            }
        }
        Ok(alternative)
    }

    /// An operand with the operators after it.
    fn term(&mut self) -> Parsed<Expression> {
        let depth = self.depth;
        let mut term = self.factor()?;
        while self.eat('-') {
            self.descend()?;
            let (start, dash) = (term.place, self.last);
            let value = match term.value {
                _ if self.sees_operand() => Form::Except(term.into(), self.factor()?.into()),
                // ISO's `{ x }-` takes the empty sequence out.
                Form::Repeat { element, .. } => Form::Repeat { element, may_be_empty: false },
                _ => return Err(syntax_error("a symbol must follow this `-`", dash).into()),
            };
            term = Placed { value, place: start.to(self.last) };
        }
        self.depth = depth;
        Ok(term)
    }

    fn factor(&mut self) -> Parsed<Expression> {
        let mut factor = self.operand()?;
        if self.eat('…') {
            let dots = self.last;
            factor = between(&factor, &self.operand().map_err(|_| no_range(dots))?)?;
        }
        while let Some(&Kind::Mark(sign @ ('?' | '*' | '+'))) = self.peek() {
            self.take();
            self.descend()?;
            let (place, element) = (factor.place.to(self.last), Box::new(factor));
            let value = match sign {
                '?' => Form::Optional(element),
                _ => Form::Repeat { element, may_be_empty: sign == '*' },
            };
            factor = Placed { value, place };
        }
        Ok(factor)
    }

    fn operand(&mut self) -> Parsed<Expression> {
        let (true, [first, ..]) = (self.sees_operand(), self.words) else {
            return Err(syntax_error("a symbol must follow this", self.last).into());
        };
        let (name, length) = self.style.name(self.words);
        (0..length.max(1)).for_each(|_| _ = self.take());
        let value = match &first.kind {
            Kind::Angled(name) => Form::Name(name.clone()),
            Kind::Text(text) => Form::Text(text.clone()),
            Kind::Set(set) => Form::Set(set.clone()),
            Kind::Bracketed(word) => self.style.bracketed(word, first.place)?,
            &Kind::Number(count) if self.eat('*') => {
                self.descend()?;
                Form::Times(count, self.operand()?.into())
            }
            Kind::Number(_) => {
                let error =
                    syntax_error("a number needs a `*` after it, as in `3 * digit`", first.place);
                return Err(error.help("a terminal stands in quotes").into());
            }
            &Kind::Mark(open) => self.group(open)?,
            _ => Form::Name(name),
        };
        Ok(Placed { value, place: first.place.to(self.last) })
    }

    /// What the bracket `open`, which has been taken, starts.
    fn group(&mut self, open: char) -> Parsed<Form> {
        let (start, close) = (
            self.last,
            match open {
                '(' => ')',
                '[' => ']',
                _ => '}',
            },
        );
        self.descend()?;
        let choice = Form::Choice(self.alternatives()?);
        self.depth -= 1;
        if !self.eat(close) {
            return Err(match self.words {
                [] => syntax_error(format!("this `{open}` is never closed"), start),
                _ => self.unexpected().at(start, format!("this needs a `{close}`")),
            }
            .into());
        }
        let inner = |value| Box::new(Placed { value, place: start.to(self.last) });
        Ok(match open {
            '(' => choice,
            '[' => Form::Optional(inner(choice)),
            _ => Form::Repeat { element: inner(choice), may_be_empty: true },
        })
    }

    fn descend(&mut self) -> Parsed<()> {
        self.depth += 1;
        if self.depth <= MAX_NESTING {
            return Ok(());
        }
        let message = format!("brackets and operators are nested more than {MAX_NESTING} deep");
        Err(Diagnostic::error(TOO_LARGE, message).at(self.last, "").into())
    }

    fn sees_operand(&self) -> bool {
        match self.peek() {
            Some(Kind::Mark(mark)) => "([{".contains(*mark),
            next => !matches!(next, None | Some(Kind::Greedy | Kind::Prec | Kind::Arrow(_))),
        }
    }

    fn peek(&self) -> Option<&'a Kind> {
        self.words.first().map(|word| &word.kind)
    }

    fn take(&mut self) -> Option<&'a Kind> {
        let (word, rest) = self.words.split_first()?;
        (self.words, self.last) = (rest, word.place);
        Some(&word.kind)
    }

    fn eat(&mut self, mark: char) -> bool {
        self.peek() == Some(&Kind::Mark(mark)) && self.take().is_some()
    }

    /// The error that the next word, of which there is one, cannot stand where it does.
    fn unexpected(&self) -> Diagnostic {
        let Word { kind, place, .. } = &self.words[0];
        let Kind::Mark(mark) = kind else {
            return syntax_error("this can only end one of a rule's own alternatives", *place);
        };
        match mark {
            ';' | '.' => {
                syntax_error(format!("this `{mark}` ends the rule, but no rule follows it"), *place)
            }
            _ => syntax_error(format!("`{mark}` cannot stand here"), *place),
        }
        .help("a terminal stands in quotes")
    }
}

/// The characters from `first` to `last`.
fn between(first: &Expression, last: &Expression) -> Parsed<Expression> {
    let place = first.place.to(last.place);
    match first.character().zip(last.character()).filter(|(first, last)| first <= last) {
        Some((first, last)) => Ok(Placed { value: Form::Set(range(first, last)), place }),
        None => Err(no_range(place).into()),
    }
}

fn no_range(place: Place) -> Diagnostic {
    syntax_error("a range runs from one character to a later one", place)
        .help("write it as `\"a\" … \"z\"`")
}
