//! Writing a yacc file's grammar in Tablature's notation.

use super::names::{Names, name};
use crate::import::comments::{Comments, block, dedent};
use std::collections::{HashMap, HashSet};
use tablature_generator::diagnostic::Place;
use tablature_generator::syntax::print::{INDENT, Printer};
use tablature_generator::syntax::yacc::{File, MID_RULE};
use tablature_generator::syntax::{
    Algorithm, AlternativeDecl, Dialect, Document, END_OF_INPUT, LevelDecl, Matcher, RuleDecl,
    TokenDecl,
};

/// The comments that open `file`, and all the rest of it.
pub fn grammar(file: &File, text: &str, algorithm: Algorithm, names: &Names) -> (String, String) {
    let document = &file.document;
    let mut comments = Comments::new(text, &file.comments, anchors(document, names));
    let title = block("", &std::mem::take(&mut comments.title));
    let actions = file.actions.iter().copied().collect();
    let printer = Printer::new(Dialect::Native, Vec::new());
    let out = format!("\n{}\n", printer.algorithm(algorithm));
    let mut writer = Writer { out, text, names, printer, comments, actions };

    writer.gap();
    document.tokens.iter().for_each(|token| writer.token(token));
    if mentions_of_end(document).next().is_some() {
        writer.out += &format!("token {};\n", names.of(END_OF_INPUT));
    }
    if !document.levels.is_empty() {
        writer.gap();
        writer.out += "precedence {\n";
        document.levels.iter().for_each(|level| writer.level(level));
        writer.out += "}\n";
    }
    // This puts a mid-rule action right after the rule that has it.
    let mut rules: Vec<&RuleDecl> = document.rules.iter().collect();
    rules.sort_by_key(|rule| rule.name.place);
    rules.into_iter().for_each(|rule| writer.rule(rule));

    let Writer { mut out, comments, .. } = writer;
    let rest = comments.rest();
    if !rest.is_empty() {
        out = out + "\n" + &block("", &rest);
    }
    (if title.is_empty() { title } else { title + "\n" }, out)
}

/// Where the rules and precedence lines name the end of input.
pub fn mentions_of_end(document: &Document) -> impl Iterator<Item = Place> {
    let alternatives = document.rules.iter().flat_map(|rule| &rule.alternatives);
    let items = alternatives.flat_map(|alternative| &alternative.items).map(|item| &item.term);
    let terms = document.levels.iter().flat_map(|level| &level.members).chain(items);
    terms.filter(|term| name(term) == Some(END_OF_INPUT)).map(|term| term.place)
}

/// The places that a comment can go with.
fn anchors(document: &Document, names: &Names) -> Vec<Place> {
    let members = document.levels.iter().flat_map(|level| &level.members);
    let in_levels: HashSet<Place> = members.map(|member| member.place).collect();
    let tokens = document.tokens.iter().filter(|token| declared_as(token, names).is_some());
    let mut anchors: Vec<Place> = tokens.map(|token| token.place).collect();
    anchors.retain(|place| !in_levels.contains(place));
    anchors.extend(document.levels.iter().map(|level| level.place));
    for rule in document.rules.iter().filter(|rule| !rule.name.value.starts_with(MID_RULE)) {
        anchors.push(rule.name.place);
        anchors.extend(rule.alternatives.iter().map(|alternative| alternative.place));
    }
    anchors
}

/// What follows `token` in the declaration of `token`, if it needs one.
fn declared_as(token: &TokenDecl, names: &Names) -> Option<String> {
    match &token.lexing.matcher {
        Matcher::Literal(text) => Some(format!("{} = {text:?}", names.of_literal(text)?)),
        _ => Some(names.of(&token.name.as_ref()?.value).to_owned()),
    }
}

struct Writer<'a> {
    out: String,
    text: &'a str,
    names: &'a Names,
    printer: Printer<'a>,
    comments: Comments,
    /// The action at the end of each alternative.
    actions: HashMap<Place, Place>,
}

impl Writer<'_> {
    fn token(&mut self, token: &TokenDecl) {
        let Some(declared) = declared_as(token, self.names) else { return };
        let display = token.display.as_ref().map(|display| format!("#[display({display:?})] "));
        self.line("", &format!("{}token {declared};", display.unwrap_or_default()), token.place);
    }

    fn level(&mut self, level: &LevelDecl) {
        let mut level = level.clone();
        level.members.iter_mut().for_each(|member| self.names.apply(member));
        self.line(INDENT, &self.printer.level(&level), level.place);
    }

    fn rule(&mut self, rule: &RuleDecl) {
        self.gap();
        let mut renamed = rule.clone();
        renamed.name.value = self.names.of(&rule.name.value).to_owned();
        for AlternativeDecl { items, precedence, .. } in &mut renamed.alternatives {
            let terms = items.iter_mut().map(|item| &mut item.term).chain(precedence);
            terms.for_each(|term| self.names.apply(term));
        }
        let head = self.printer.head(&renamed);
        if rule.name.value.starts_with(MID_RULE) {
            return self.with_action("", &format!("{head} () }}"), Some(rule.name.place), &[]);
        }
        self.out += &block("", &self.comments.before(rule.name.place));
        // An empty alternative right after the `:` has the name's place, and the comment is its own.
        if rule.alternatives.first().is_some_and(|first| first.place == rule.name.place) {
            self.out += &format!("{head}\n");
        } else {
            self.line("", &head, rule.name.place);
        }
        renamed.alternatives.iter().for_each(|alternative| self.alternative(alternative));
        self.out += "}\n";
    }

    fn alternative(&mut self, alternative: &AlternativeDecl) {
        let line = self.printer.alternative(alternative) + ",";
        self.out += &block(INDENT, &self.comments.before(alternative.place));
        let beside = self.comments.beside(alternative.place);
        self.with_action(INDENT, &line, self.actions.get(&alternative.place).copied(), &beside);
    }

    /// Writes `line` with the comments of `anchor`.
    fn line(&mut self, indent: &str, line: &str, anchor: Place) {
        let (before, beside) = (self.comments.before(anchor), self.comments.beside(anchor));
        if indent.is_empty() && !before.is_empty() {
            self.gap();
        }
        self.out += &block(indent, &before);
        self.with_action(indent, line, None, &beside);
    }

    /// Writes `line`, its comments, and its C code as a comment that starts with `=>`.
    fn with_action(&mut self, indent: &str, line: &str, action: Option<Place>, beside: &[String]) {
        let mut code = action.map_or_else(Vec::new, |place| dedent(&self.text[place.range()]));
        if let Some(first) = code.first_mut() {
            first.insert_str(0, "=> ");
        }
        let (above, after, below) = match (beside, &code[..]) {
            ([_], _) => (&[][..], beside, &code[..]),
            (_, [_]) => (beside, &code[..], &[][..]),
            _ => (beside, &[][..], &code[..]),
        };
        let after = if after.is_empty() { "\n".to_owned() } else { block(" ", after) };
        let below = block(&format!("{indent}{INDENT}"), below);
        self.out += &format!("{}{indent}{line}{after}{below}", block(indent, above));
    }

    fn gap(&mut self) {
        if !self.out.ends_with("\n\n") {
            self.out.push('\n');
        }
    }
}
