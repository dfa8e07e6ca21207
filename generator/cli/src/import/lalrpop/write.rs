//! The text of the new grammar.

use super::alternatives::{Owner, Written, words};
use super::parameters::{self, Parameter};
use super::{Input, alternatives};
use crate::import::comments::{Comments, block};
use std::collections::HashSet;
use tablature_generator::diagnostic::{Diagnostic, Place};
use tablature_generator::syntax::lalrpop::{Alternative, Rule};
use tablature_generator::syntax::print::INDENT;
use tablature_generator::syntax::{Algorithm, TermKind, Yields, spelled};

/// The longest line that has an alternative's symbols and the start of its action.
const WIDTH: usize = 100;

/// The comments that open the file, and all the rest of it.
pub fn grammar(
    input: &Input<'_>,
    mut comments: Comments,
    algorithm: Algorithm,
) -> Result<(String, String), Box<Diagnostic>> {
    let title = block("", &std::mem::take(&mut comments.title));
    let can_fail = alternatives(&input.file).any(|it| it.body.yields == Yields::Result);
    let constants = parameters::constants(&input.file);
    let mut writer = Writer { out: "\n".to_owned(), input, comments, constants, can_fail };
    if algorithm != Algorithm::default() {
        writer.out += &format!("algorithm {};\n", algorithm.name());
    }
    writer.settings();
    writer.gap();
    for (line, place) in input.tokens() {
        writer.line("", &line, place);
    }
    input.file.rules.iter().try_for_each(|rule| writer.rule(rule))?;
    let Writer { mut out, comments, .. } = writer;
    let rest = comments.rest();
    if !rest.is_empty() {
        out = out + "\n" + &block("", &rest);
    }
    Ok((if title.is_empty() { title } else { title + "\n" }, out))
}

struct Writer<'a> {
    out: String,
    input: &'a Input<'a>,
    comments: Comments,
    constants: HashSet<Parameter<'a>>,
    can_fail: bool,
}

impl Writer<'_> {
    fn settings(&mut self) {
        let (input @ Input { file, .. }, mut lines) = (self.input, Vec::new());
        let [token, location, error] = input.token_types();
        if !file.has_lexer() {
            let types = [("Token", &token), ("Location", &location), ("Error", &error)];
            let types = types.map(|(name, ty)| format!("{INDENT}type {name} = {ty};\n")).concat();
            lines.push(format!("input tokens {{\n{types}}}"));
        }
        let lifetimes = file.generics.lifetimes.iter().map(|name| format!("'{name}"));
        let generics =
            Vec::from_iter(lifetimes.chain(file.generics.types.iter().map(ToString::to_string)));
        if !generics.is_empty() && generics != ["'input"] || !file.generics.predicates.is_empty() {
            let bounds =
                Vec::from_iter(file.generics.predicates.iter().map(|it| input.at(it.place)));
            let keyword = if bounds.is_empty() { "" } else { " where " };
            lines.push(format!("generics<{}>{keyword}{};", generics.join(", "), bounds.join(", ")));
        }
        let own =
            file.arguments.iter().map(|it| format!("{}: {}", it.pattern, input.at(it.ty.place)));
        let arguments =
            Vec::from_iter(own.chain(input.needs_text().then(|| "input: &'input str".to_owned())));
        match arguments.join(", ") {
            all if all.len() > WIDTH - 12 => lines.push(format!(
                "arguments(\n{INDENT}{},\n);",
                arguments.join(&format!(",\n{INDENT}"))
            )),
            all => lines.extend((!all.is_empty()).then(|| format!("arguments({all});"))),
        }
        lines.extend(
            self.can_fail
                .then(|| format!("error lalrpop_util::ParseError<{location}, {token}, {error}>;")),
        );
        let comments =
            [self.comments.before(file.header), self.comments.beside(file.header)].concat();
        self.out += &block("", &comments);
        self.out.extend(lines.into_iter().map(|line| line + "\n"));
    }

    fn rule(&mut self, rule: &Rule) -> Result<(), Box<Diagnostic>> {
        let (input, head) = (self.input, &rule.head);
        let ty = input.type_of(rule).unwrap_or_else(|| "_".to_owned());
        let parameters = head.parameters.iter().enumerate().map(|(at, name)| {
            let is_constant = self.constants.contains(&(&*head.name.value, at));
            format!("{}{}", if is_constant { "const " } else { "" }, name.value)
        });
        let parameters = Vec::from_iter(parameters).join(", ");
        let line = [
            input.cfg(&head.cfg).replace(")] ", ")]\n"),
            if head.inline { "#[inline]\n".to_owned() } else { String::new() },
            // The tighter levels of a `pub` rule are only its parts.
            head.visibility
                .iter()
                .filter(|_| input.at(head.name.place).trim_matches('`') == head.name.value)
                .map(|it| spelled(it.clone()) + " ")
                .collect(),
            format!("rule {}", input.names.of(&TermKind::Name(head.name.value.clone()))),
            if parameters.is_empty() { parameters } else { format!("<{parameters}>") },
            if ty == "()" { " {".to_owned() } else { format!(": {ty} {{") },
        ];
        self.gap();
        self.line("", &line.concat(), head.name.place);
        let owner = Owner { rule, ty: &ty, can_fail: self.can_fail };
        rule.alternatives.iter().try_for_each(|it| self.alternative(it, &owner))?;
        self.out += "}\n";
        Ok(())
    }

    fn alternative(
        &mut self,
        alternative: &Alternative,
        owner: &Owner<'_>,
    ) -> Result<(), Box<Diagnostic>> {
        let Written { symbols, action } = self.input.alternative(&alternative.body, owner)?;
        let mut text =
            self.input.cfg(&alternative.body.cfg).replace(")] ", &format!(")]\n{INDENT}"));
        if let Some(comparison) = &alternative.condition {
            text += &format!("{}\n{INDENT}", parameters::condition(comparison, &self.input.file)?);
        }
        text += &symbols;
        if let Some((first, rest)) = action.split_first() {
            let is_long = INDENT.len() + symbols.len() + first.len() + 5 > WIDTH && first.len() > 1;
            let is_block = rest.last().is_none_or(|last| last.starts_with(['}', ')', ']']));
            let indent = INDENT.repeat(1 + usize::from(is_long));
            text += &if is_long { format!("\n{indent}=> {first}") } else { format!(" => {first}") };
            let indent = if is_block { indent } else { indent + INDENT };
            text.extend(rest.iter().map(|line| {
                if line.is_empty() { "\n".to_owned() } else { format!("\n{indent}{line}") }
            }));
        }
        self.line(INDENT, &(text + ","), alternative.place);
        Ok(())
    }

    /// Writes `line` with the comments of `anchor`.
    fn line(&mut self, indent: &str, line: &str, anchor: Place) {
        let (mut before, mut beside) = (self.comments.before(anchor), self.comments.beside(anchor));
        if beside.len() > 1 {
            before.append(&mut beside);
        }
        let after = if beside.is_empty() { "\n".to_owned() } else { block(" ", &beside) };
        self.out += &format!("{}{indent}{line}{after}", block(indent, &before));
    }

    fn gap(&mut self) {
        if !self.out.ends_with("\n\n") && self.out != "\n" {
            self.out.push('\n');
        }
    }
}

impl Input<'_> {
    /// Whether some action reads the `input` that LALRPOP gives it.
    pub(super) fn needs_text(&self) -> bool {
        let mut actions = alternatives(&self.file).flat_map(|it| &it.body.action);
        let reads = |code: String| words(&code.replace("'input", "")).any(|word| word == "input");
        self.file.has_lexer() && actions.any(|action| reads(action.tokens.to_string()))
    }
}
