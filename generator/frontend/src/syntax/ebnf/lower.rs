//! From expressions to a document.

use super::characters::{self, Characters, range};
use super::expression::{Alternative, Definition, Expression, Form};
use super::{Parsed, terminals, unsupported, usage};
use crate::diagnostic::codes::{bnf as code, syntax::TOO_LARGE};
use crate::diagnostic::{Diagnostic, Diagnostics, Failed, MAX_REPORTED, Place, closest};
use crate::syntax::bnf::directives::Directives;
use crate::syntax::bnf::symbols::is_epsilon;
use crate::syntax::{AlternativeDecl, Document, Item, Placed, RuleDecl, Term, TermKind};
use std::collections::{HashMap, HashSet};

/// The most terms that are made or searched. `1000 * (1000 * x)` is short to write.
pub const MAX_STEPS: usize = 1_000_000;
/// Through how many rules and brackets the characters of an exception are sought.
const MAX_DEPTH: usize = 64;

/// The grammar of `definitions`.
pub fn document(
    definitions: &[Definition],
    directives: &Directives,
    diagnostics: &mut Diagnostics,
) -> Result<Document, Failed> {
    let (mut document, mut positions, mut bodies) =
        (Document::default(), HashMap::new(), Vec::new());
    for Definition { name, alternatives } in definitions {
        let position = *positions.entry(name.value.as_str()).or_insert(bodies.len());
        if position == bodies.len() {
            document.rules.push(RuleDecl::plain(name.clone(), Vec::new()));
            bodies.push(Vec::new());
        }
        bodies[position].extend(alternatives);
    }
    let known = directives.terminals().map(|word| word.text.clone()).collect();
    let mut lowering = Lowering {
        definitions,
        positions,
        bodies: &bodies,
        known,
        sets: HashMap::new(),
        in_exceptions: HashSet::new(),
        steps: 0,
        diagnostics,
    };
    for (rule, body) in document.rules.iter_mut().zip(&bodies) {
        for alternative in body {
            match lowering.alternative(alternative) {
                Ok(lowered) => rule.alternatives.push(lowered),
                Err(error) if error.code == TOO_LARGE => {
                    return Err(lowering.diagnostics.fail(*error));
                }
                Err(error) => lowering.diagnostics.push(*error),
            }
        }
    }
    let Lowering { sets, mut in_exceptions, .. } = lowering;
    in_exceptions.retain(|&rule| !directives.starts_at(&document.rules[rule].name.value));
    usage::drop_unless_mentioned(&mut document.rules, &in_exceptions);
    let usual = usage::start(&document.rules);
    let literal = |text: &str| TermKind::Literal(text.to_owned());
    directives.apply(
        &mut document,
        usual,
        &|word| Placed { value: literal(&word.text), place: word.place },
        diagnostics,
    );
    diagnostics.checkpoint()?;
    terminals::declare(&mut document, &sets).map_err(|error| diagnostics.fail(*error))?;
    Ok(document)
}

/// The error that what is at `place` takes more than [`MAX_STEPS`].
pub fn too_large(place: Place) -> Box<Diagnostic> {
    let message =
        format!("counts and sets of characters can stand for at most {MAX_STEPS} symbols");
    Diagnostic::error(TOO_LARGE, message).at(place, "the limit is reached here").into()
}

struct Lowering<'a> {
    definitions: &'a [Definition],
    /// Each rule's position in the document, and in `bodies`.
    positions: HashMap<&'a str, usize>,
    bodies: &'a [Vec<&'a Alternative>],
    /// The names without a rule that need no warning, or have had it.
    known: HashSet<String>,
    /// Each set of characters, by its spelling. A pattern with that text stands for it for now.
    sets: HashMap<String, Characters>,
    /// The rules whose characters an exception has taken.
    in_exceptions: HashSet<usize>,
    steps: usize,
    diagnostics: &'a mut Diagnostics,
}

impl Lowering<'_> {
    fn alternative(&mut self, alternative: &Alternative) -> Parsed<AlternativeDecl> {
        let &Alternative { greedy, place, .. } = alternative;
        let precedence = alternative
            .precedence
            .clone()
            .map(|it| Placed { value: TermKind::Literal(it.value), place: it.place });
        Ok(AlternativeDecl {
            items: self.sequence(&alternative.parts)?,
            greedy,
            precedence,
            place,
            ..AlternativeDecl::default()
        })
    }

    fn sequence(&mut self, parts: &[Expression]) -> Parsed<Vec<Item>> {
        let mut items = Vec::new();
        for part in parts {
            self.append(part, &mut items)?;
        }
        Ok(items)
    }

    /// Adds what `part` stands for to `items`: nothing, one term, or several in a row.
    fn append(&mut self, part: &Expression, items: &mut Vec<Item>) -> Parsed<()> {
        let place = part.place;
        if let Form::Name(text) | Form::Text(text) = &part.value {
            self.steps += text.len() / 16;
        }
        self.spend(place)?;
        let value = match &part.value {
            Form::Name(name) if self.positions.contains_key(&**name) => {
                TermKind::Name(name.clone())
            }
            Form::Name(name) if is_epsilon(name, true) => return Ok(()),
            Form::Name(name) => self.undefined(name, place),
            Form::Text(text) if text.is_empty() => return Ok(()),
            Form::Text(text) => TermKind::Literal(text.clone()),
            Form::Set(_) | Form::Except(..) => self.set(part)?,
            Form::Choice(choices) => match &choices[..] {
                [only] => return only.parts.iter().try_for_each(|part| self.append(part, items)),
                _ => TermKind::Group(
                    choices.iter().map(|it| self.sequence(&it.parts)).collect::<Parsed<_>>()?,
                ),
            },
            Form::Times(count, inner) => {
                return (0..*count).try_for_each(|_| self.append(inner, items));
            }
            // `[ { x } ]` has one way to match nothing, not two.
            Form::Optional(inner) => match self.term(inner)? {
                Placed { value: TermKind::List { element, separator, .. }, .. } => {
                    TermKind::List { element, separator, may_be_empty: true }
                }
                Placed { value: value @ TermKind::Optional(_), .. } => value,
                term => TermKind::Optional(term.into()),
            },
            &Form::Repeat { ref element, may_be_empty } => TermKind::List {
                element: self.term(element)?.into(),
                separator: None,
                may_be_empty,
            },
        };
        items.push(Placed { value, place }.into());
        Ok(())
    }

    fn term(&mut self, part: &Expression) -> Parsed<Term> {
        let mut items = self.sequence(std::slice::from_ref(part))?;
        Ok(match items.len() {
            1 => items.remove(0).term,
            _ => Placed { value: TermKind::Group(vec![items]), place: part.place },
        })
    }

    /// A name with no rule is a terminal. Wirth writes keywords so, in capitals.
    fn undefined(&mut self, name: &str, place: Place) -> TermKind {
        let is_keyword =
            !name.contains(char::is_lowercase) && name.len() > 1 && !name.contains([' ', '_', '-']);
        if self.known.insert(name.to_owned()) && !is_keyword {
            let warning = Diagnostic::warning(
                code::DOUBTFUL,
                format!("`{name}` has no rule, so it is a terminal"),
            )
            .at(place, "it matches its own spelling");
            // Each suggestion costs a pass over all names.
            let searched = if self.known.len() < MAX_REPORTED { self.definitions } else { &[] };
            let is_exception =
                name.split_once('-').is_some_and(|(left, _)| self.positions.contains_key(left));
            self.diagnostics.push(match closest(name, searched.iter().map(|it| &*it.name.value)) {
                _ if is_exception => {
                    warning.help("give it a rule, or for an exception, put spaces around the `-`")
                }
                Some(meant) => warning.help(format!("did you mean `{meant}`?")),
                None => warning.help("give it a rule, or quote it if that is meant"),
            });
        }
        TermKind::Literal(name.to_owned())
    }

    fn set(&mut self, part: &Expression) -> Parsed<TermKind> {
        let set = self.characters(part, 0)?.ok_or_else(|| {
            unsupported("`-` works only between sets of single characters", part.place)
                .note("taking longer texts out of a rule need not leave a context-free language")
                .help("write out what is left, or allow more and check it after parsing")
        })?;
        if set.ranges().is_empty() {
            return Err(unsupported("no character matches this", part.place).into());
        }
        self.steps += set.ranges().len();
        let spelled = characters::spell(&set);
        self.sets.insert(spelled.clone(), set);
        Ok(TermKind::Pattern(spelled))
    }

    /// The characters that `part` matches, if it matches nothing but single ones.
    fn characters(&mut self, part: &Expression, depth: usize) -> Parsed<Option<Characters>> {
        self.spend(part.place)?;
        let choices: Vec<&Alternative> = match &part.value {
            _ if depth == MAX_DEPTH => return Ok(None),
            Form::Set(set) => return Ok(Some(set.clone())),
            Form::Except(all, but) => {
                let Some(mut all) = self.characters(all, depth + 1)? else { return Ok(None) };
                return Ok(self.characters(but, depth + 1)?.map(|but| {
                    all.difference(&but);
                    all
                }));
            }
            Form::Choice(choices) => choices.iter().collect(),
            Form::Name(name) if self.positions.contains_key(&**name) => {
                self.in_exceptions.insert(self.positions[&**name]);
                self.bodies[self.positions[&**name]].clone()
            }
            _ => return Ok(part.character().map(|only| range(only, only))),
        };
        let mut ranges = Vec::new();
        for choice in choices {
            let [only] = &choice.parts[..] else { return Ok(None) };
            let Some(set) = self.characters(only, depth + 1)? else { return Ok(None) };
            self.steps += set.ranges().len();
            ranges.extend(set.ranges());
        }
        Ok(Some(Characters::new(ranges)))
    }

    fn spend(&mut self, place: Place) -> Parsed<()> {
        self.steps += 1;
        if self.steps > MAX_STEPS { Err(too_large(place)) } else { Ok(()) }
    }
}
