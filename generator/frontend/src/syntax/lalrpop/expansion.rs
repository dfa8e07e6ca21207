//! From a file to a document, with a rule for each use of a macro, a repeat or a group.

use super::settings::settings;
use super::shorthands::{shorthand, tuple};
use super::symbols::{chosen, chosen_argument};
use super::templates::rust;
use super::terminals::Terminals;
use super::{Alternative, File, LOOKAHEAD, LOOKBEHIND, Piece, RECOVERY, Rule, Template};
use super::{actions, inference, layered, spell};
use crate::diagnostic::codes::grammar as code;
use crate::diagnostic::{Diagnostic, Diagnostics, MAX_REPORTED, Place, closest, counted};
use crate::syntax::notation::cursor::Parsed;
use crate::syntax::{
    Document, Item, Name, Placed, RuleDecl, RustCode, Settings, Term, TermKind, TokenTypes, Yields,
    spelled,
};
use quote::quote;
use std::collections::{HashMap, HashSet, VecDeque};

/// The most terms in one symbol, with the arguments of its macros. Endless expansion adds to them.
const MAX_TERMS: usize = 400;
/// The most bytes of rules that expansion copies, and of names that it makes.
const MAX_BYTES: usize = 16 << 20;

/// The document that `file` stands for.
pub fn document(mut file: File, diagnostics: &mut Diagnostics) -> Option<Document> {
    let mut report = |error: Box<Diagnostic>| diagnostics.push(*error);
    let layers = std::mem::take(&mut file.rules).into_iter().map(layered);
    let rules = Vec::from_iter(layers.filter_map(|it| it.map_err(&mut report).ok()).flatten());
    let terminals = Terminals::new(&file).map_err(&mut report).ok()?;
    let settings = settings(&file).map_err(&mut report).ok()?;
    diagnostics.checkpoint().ok()?;

    let mut expander = Expander::new(&rules, terminals, diagnostics);
    let (mut defined, mut ways) = (Vec::new(), Vec::new());
    while let Some((name, term)) = expander.pending.pop_front() {
        match expander.define(name.clone(), &term) {
            Ok((rule, own)) => {
                defined.push(rule);
                ways.push((name, own));
            }
            Err(error) if error.code == code::EXPANSION => {
                diagnostics.push(*error);
                return None;
            }
            Err(error) => expander.report(*error, diagnostics),
        }
    }
    diagnostics.checkpoint().ok()?;
    let typed = finish(expander.terminals, defined, &ways, settings, file.header);
    typed.map_err(|error| diagnostics.push(*error)).ok()
}

fn finish(
    mut terminals: Terminals,
    mut rules: Vec<RuleDecl>,
    ways: &[(Name, Vec<Template>)],
    mut settings: Settings,
    header: Place,
) -> Parsed<Document> {
    let mut types = std::mem::take(&mut terminals.types);
    let own = settings.tokens.iter().flat_map(TokenTypes::all).map(|it| spelled(it.tokens.clone()));
    if let [token, location, error] = &Vec::from_iter(own)[..] {
        let recovery = format!("__lalrpop_util::ErrorRecovery<{location}, {token}, {error}>");
        types.insert(RECOVERY.to_owned(), recovery);
        types.extend([LOOKAHEAD, LOOKBEHIND].map(|name| (name.to_owned(), location.clone())));
    }
    inference::infer(ways, &mut types)?;
    for rule in &mut rules {
        let place = rule.ty.as_ref().map_or(rule.name.place, |written| written.place);
        rule.ty = Some(rust(&types[&rule.name.value], place)?);
    }
    let (tokens, expected) = terminals.declarations(header)?;
    settings.lalrpop.iter_mut().for_each(|module| module.expected.clone_from(&expected));
    Ok(Document { settings, tokens, rules, ..Document::default() })
}

struct Expander<'a> {
    rules: &'a [Rule],
    by_name: HashMap<&'a str, &'a Rule>,
    terminals: Terminals,
    /// The names of the rules that are defined, or `pending`.
    known: HashSet<String>,
    pending: VecDeque<(Name, Term)>,
    /// The places of the errors so far. Each instance of a macro would have them again.
    reported: Vec<Place>,
    bytes: usize,
}

impl<'a> Expander<'a> {
    fn new(rules: &'a [Rule], terminals: Terminals, diagnostics: &mut Diagnostics) -> Self {
        let (by_name, known, pending, reported) = Default::default();
        let mut expander = Self { rules, by_name, terminals, known, pending, reported, bytes: 0 };
        for rule @ Rule { head: RuleDecl { name, parameters, .. }, .. } in rules {
            let first = expander.by_name.insert(&name.value, rule).map(|it| it.head.name.place);
            if first.is_some() || expander.terminals.types.contains_key(&name.value) {
                let message = format!("`{}` is defined twice", name.value);
                let error = Diagnostic::error(code::DUPLICATE, message).at(name.place, "");
                let error = first.into_iter().fold(error, |it, at| it.at(at, "first defined here"));
                expander.report(error, diagnostics);
            } else if parameters.is_empty() {
                let term = Placed { value: TermKind::Name(name.value.clone()), place: name.place };
                expander.known.insert(name.value.clone());
                expander.pending.push_back((name.clone(), term));
            }
        }
        expander
    }

    fn report(&mut self, error: Diagnostic, diagnostics: &mut Diagnostics) {
        let place = error.labels.first().map(|label| label.place).unwrap_or_default();
        if !self.reported.contains(&place) {
            self.reported.push(place);
            diagnostics.push(error);
        }
        if self.reported.len() >= MAX_REPORTED {
            self.pending.clear();
        }
    }

    /// The rule called `name` that `term` stands for, and the ways to tell its type.
    fn define(&mut self, name: Name, term: &Term) -> Parsed<(RuleDecl, Vec<Template>)> {
        let Rule { head, ty, alternatives } = match &term.value {
            TermKind::Name(own) if !own.starts_with('@') => self.instance(own, &[], term.place)?,
            TermKind::Call(own, arguments) => self.instance(&own.value, arguments, term.place)?,
            _ => shorthand(name.clone(), term),
        };
        let declared = ty.as_ref().map(|ty| RustCode::new(quote!(), ty.place));
        let mut rule = RuleDecl { name, parameters: Vec::new(), ty: declared, ..head };
        let mut ways = Vec::from_iter(ty.map(|ty| ty.value));
        for piece in ways.iter_mut().flatten() {
            if let Piece::Symbol(symbol) = piece {
                *symbol = chosen_argument(symbol).unwrap_or(symbol).clone();
                self.symbol(symbol)?;
            }
        }
        for Alternative { mut body, .. } in alternatives {
            for item in &mut body.items {
                if let Some(Item { binding, term }) = chosen_argument(&item.term).map(chosen) {
                    *item = Item { binding: item.binding.take().or(binding), term };
                }
            }
            let selection = actions::bind(&mut body, self.terminals.release)?;
            let symbol = |&at: &usize| Piece::Symbol(body.items[at].term.clone());
            let location =
                Placed { value: TermKind::Name(LOOKAHEAD.to_owned()), place: body.place };
            ways.extend(match body.yields {
                _ if rule.ty.is_some() || selection.is_named => None,
                Yields::Tuple => Some(tuple(selection.positions.iter().map(symbol).collect())),
                Yields::NextStart | Yields::LastEnd => Some(vec![Piece::Symbol(location)]),
                _ => None,
            });
            for item in &mut body.items {
                item.term.value = self.symbol(&item.term)?;
            }
            rule.alternatives.push(body);
        }
        Ok((rule, ways))
    }

    /// The rule called `name`, with `arguments` in place of its parameters.
    fn instance(&mut self, name: &str, arguments: &[Term], place: Place) -> Parsed<Rule> {
        let mut rule = self.by_name[name].clone();
        let parameters = &rule.head.parameters;
        if !arguments.is_empty() {
            self.spend(rule.head.place.range().len(), name, place)?;
        }
        let fill = |term: &mut Term| *term = term.filled(parameters, arguments);
        for piece in rule.ty.iter_mut().flat_map(|ty| &mut ty.value) {
            if let Piece::Symbol(symbol) = piece {
                fill(symbol);
            }
        }
        for mut alternative in std::mem::take(&mut rule.alternatives) {
            let condition = alternative.condition.as_ref();
            if condition.map_or(Ok(true), |it| it.holds(parameters, arguments))? {
                alternative.body.items.iter_mut().for_each(|item| fill(&mut item.term));
                rule.alternatives.push(alternative);
            }
        }
        Ok(rule)
    }

    /// How a document mentions `term`. If that is a new rule, it is defined later.
    fn symbol(&mut self, term: &Term) -> Parsed<TermKind> {
        match &term.value {
            TermKind::Name(name) if name == RECOVERY => return Ok(term.value.clone()),
            TermKind::Name(name) if name == LOOKAHEAD || name == LOOKBEHIND => {}
            TermKind::Name(_) | TermKind::Literal(_) | TermKind::Pattern(_) => {
                if let Some(terminal) = self.terminals.term(term)? {
                    return Ok(terminal);
                }
                self.check_use(&term.value.to_string(), 0, term.place)?;
            }
            TermKind::Call(name, given) => self.check_use(&name.value, given.len(), name.place)?,
            _ => {}
        }
        let (value, mut size) = (spell(&term.value), 0);
        term.visit(&mut |_| size += 1);
        let short = value.split('<').next().unwrap_or_default();
        self.spend(if size > MAX_TERMS { usize::MAX } else { value.len() }, short, term.place)?;
        if self.known.insert(value.clone()) {
            self.pending
                .push_back((Name { value: value.clone(), place: term.place }, term.clone()));
        }
        Ok(TermKind::Name(value))
    }

    fn check_use(&self, name: &str, given: usize, place: Place) -> Parsed<()> {
        let error = match self.by_name.get(name).map(|rule| rule.head.parameters.len()) {
            Some(wanted) if wanted == given => return Ok(()),
            Some(wanted) => {
                let wanted = counted(wanted, "argument");
                let message = format!("`{name}` takes {wanted}, but is given {given}");
                let help =
                    "a `<` right after a name starts arguments; with a space, the next symbol";
                Diagnostic::error(code::ARGUMENTS, message).help(help)
            }
            None => {
                let message = format!("there is no rule or terminal called `{name}`");
                let rules = self.rules.iter().map(|rule| rule.head.name.value.as_str());
                let help = match closest(name, rules.chain(self.terminals.names())) {
                    Some(meant) => format!("did you mean `{meant}`?"),
                    None => format!("define it: `{name} = …;`"),
                };
                Diagnostic::error(code::UNDEFINED, message).help(help)
            }
        };
        Err(error.at(place, "").into())
    }

    fn spend(&mut self, bytes: usize, name: &str, place: Place) -> Parsed<()> {
        self.bytes = self.bytes.saturating_add(bytes);
        if self.bytes <= MAX_BYTES {
            return Ok(());
        }
        let size = MAX_BYTES >> 20;
        let note = format!("a symbol can have {MAX_TERMS} terms, and all instances {size} MiB");
        let error =
            Diagnostic::error(code::EXPANSION, format!("expanding `{name}` gives too much"));
        let help = "where a macro uses itself, pass its parameters on unchanged";
        Err(error.at(place, "").note(note).help(help).into())
    }
}
