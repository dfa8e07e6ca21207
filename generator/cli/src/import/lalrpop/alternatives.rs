//! One alternative, with a name for each value that counts.

use super::Input;
use super::names::variable;
use super::parameters::parameter;
use crate::import::unique::Unique;
use tablature_generator::diagnostic::Diagnostic;
use tablature_generator::syntax::lalrpop::{
    CHOSEN, LOOKAHEAD, LOOKBEHIND, Rule, chosen_argument, select, substituted, together,
};
use tablature_generator::syntax::{AlternativeDecl, Item, RustCode, Term, TermKind, Yields};

/// An alternative's symbols, and the lines of its action.
pub struct Written {
    pub symbols: String,
    pub action: Vec<String>,
}

/// What is known of the rule that has the alternative.
pub struct Owner<'a> {
    pub rule: &'a Rule,
    pub ty: &'a str,
    /// Whether the grammar has an `error`, so that `?` and `return` are about that.
    pub can_fail: bool,
}

/// Writes the terms of one alternative.
struct Speller<'a> {
    input: &'a Input<'a>,
    rule: &'a Rule,
    variables: Unique,
    /// How many bindings have been written inside groups.
    bindings: usize,
}

impl Input<'_> {
    /// `alternative` in Tablature's notation.
    pub(super) fn alternative(
        &self,
        alternative: &AlternativeDecl,
        owner: &Owner<'_>,
    ) -> Result<Written, Box<Diagnostic>> {
        let AlternativeDecl { items, action, yields, .. } = alternative;
        if let Yields::NextStart | Yields::LastEnd = yields {
            let symbols = if *yields == Yields::NextStart { "@start" } else { "@end" }.to_owned();
            return Ok(Written { symbols, action: Vec::new() });
        }
        let selection = select(items)?;
        let mut speller = Speller {
            input: self,
            rule: owner.rule,
            variables: self.variables(alternative),
            bindings: 0,
        };
        let has_mark = |action: &RustCode| action.lines.iter().any(|line| line.contains(CHOSEN));
        let wants_values =
            action.as_ref().map_or(owner.ty != "()", |it| selection.is_named || has_mark(it));
        if let (None, [only]) = (action, &items[..]) {
            let symbols = speller.term(&only.term, wants_values);
            if speller.bindings == 0 && (!wants_values || symbols != "()") {
                return Ok(Written { symbols, action: Vec::new() });
            }
            speller.variables = self.variables(alternative);
        }
        let (mut symbols, mut names, mut patterns) = (Vec::new(), Vec::new(), String::new());
        for (position, Item { binding, term }) in items.iter().enumerate() {
            if !wants_values || !selection.positions.contains(&position) {
                symbols.push(speller.term(term, false));
                continue;
            }
            let named = binding.as_ref().map(|it| &it.name).filter(|_| selection.is_named);
            let bound = match named {
                Some(name) if !name.value.starts_with('(') => self.at(name.place).to_owned(),
                _ => speller.variable(term),
            };
            if let Some(tuple) = named.filter(|name| name.value.starts_with('(')) {
                patterns += &format!("let {} = {bound}; ", self.at(tuple.place));
            }
            symbols.push(format!("{bound}:{}", speller.term(term, true)));
            names.push(named.map_or(bound, |name| name.value.clone()));
        }
        let mut lines = match action {
            Some(action) => substituted(action, &names, selection.is_named, self.file.release)?,
            None => Vec::from_iter(wants_values.then(|| together(&names))),
        };
        if *yields == Yields::Result {
            enclose(&mut lines, "return ", "");
        } else if owner.can_fail && action.as_ref().is_some_and(|it| leaves_early(it, owner.ty)) {
            enclose(&mut lines, "(|| ", ")()");
        }
        if !patterns.is_empty() {
            enclose(&mut lines, &format!("{{ {patterns}"), " }");
        }
        let symbols = if symbols.is_empty() { "()".to_owned() } else { symbols.join(" ") };
        Ok(Written { symbols, action: lines })
    }

    /// The names that a new binding in `alternative` must not hide.
    fn variables(&self, alternative: &AlternativeDecl) -> Unique {
        let bound =
            alternative.items.iter().flat_map(|item| &item.binding).map(|it| &it.name.value);
        let code = alternative.action.iter().flat_map(|action| &action.lines).chain(bound);
        let arguments = self.file.arguments.iter().map(|argument| argument.name.value.as_str());
        Unique::new(code.flat_map(|line| words(line)).chain(arguments))
    }
}

/// The identifiers in `code`, and words like them in its strings.
pub fn words(code: &str) -> impl Iterator<Item = &str> {
    code.split(|letter: char| !letter.is_alphanumeric() && letter != '_')
}

/// Whether `action` may give its value by a `return` or a `?`.
fn leaves_early(action: &RustCode, ty: &str) -> bool {
    let can_ask = ["Option", "Result"].iter().any(|name| ty.starts_with(name));
    let code = action.tokens.to_string();
    code.split('"')
        .step_by(2)
        .any(|it| can_ask && it.contains('?') || words(it).any(|it| it == "return"))
}

fn enclose(lines: &mut [String], before: &str, after: &str) {
    lines.first_mut().into_iter().for_each(|line| line.insert_str(0, before));
    lines.last_mut().into_iter().for_each(|line| *line += after);
}

impl Speller<'_> {
    /// `term` as it is now written. If its value `counts`, groups have the bindings that they need.
    fn term(&mut self, term: &Term, counts: bool) -> String {
        let term = chosen_argument(term).unwrap_or(term);
        let mut operand = |inner: &Term| match inner.value {
            TermKind::Optional(_) | TermKind::List { .. } => {
                format!("({})", self.term(inner, counts))
            }
            _ => self.term(inner, counts),
        };
        match &term.value {
            TermKind::Optional(inner) => operand(inner) + "?",
            TermKind::List { element, may_be_empty, .. } => {
                operand(element) + if *may_be_empty { "*" } else { "+" }
            }
            TermKind::Group(choices) => format!("({})", self.group(&choices[0], counts)),
            TermKind::Call(name, arguments) => {
                // Their bindings stay inside the macro, which has the same types at every use.
                let bindings = self.bindings;
                let arguments = Vec::from_iter(arguments.iter().map(|it| self.term(it, true)));
                self.bindings = bindings;
                format!(
                    "{}<{}>",
                    self.input.names.of(&TermKind::Name(name.value.clone())),
                    arguments.join(", ")
                )
            }
            _ if parameter(self.rule, term).is_some() => term.value.to_string(),
            other => self.input.names.of(other),
        }
    }

    /// With no bindings, a group has the value of its only symbol, or of all but its literals.
    fn group(&mut self, items: &[Item], counts: bool) -> String {
        let chosen =
            select(items).map(|it| it.positions).ok().filter(|_| counts).unwrap_or_default();
        let before = self.bindings;
        let spelled =
            items.iter().enumerate().map(|(at, it)| self.term(&it.term, chosen.contains(&at)));
        let mut spelled = Vec::from_iter(spelled);
        let is_usual =
            |(at, item): (usize, &Item)| self.is_literal(&item.term) == Some(!chosen.contains(&at));
        if counts
            && items.len() > 1
            && (self.bindings > before || !items.iter().enumerate().all(is_usual))
        {
            for at in chosen {
                spelled[at].insert_str(0, &format!("{}:", self.variable(&items[at].term)));
                self.bindings += 1;
            }
        }
        spelled.join(" ")
    }

    /// Whether `term` is made only of literals now. With a parameter in it, that may depend.
    fn is_literal(&self, term: &Term) -> Option<bool> {
        let (mut has_name, mut has_parameter) = (false, false);
        term.visit(&mut |inner| match &inner.value {
            _ if parameter(self.rule, inner).is_some() => has_parameter = true,
            TermKind::Literal(_) => has_name |= self.input.names.get(&inner.value).is_some(),
            TermKind::Name(_) | TermKind::Pattern(_) | TermKind::Call(..) => has_name = true,
            _ => {}
        });
        (has_name || !has_parameter).then_some(!has_name)
    }

    /// A new name for the value of `term`.
    fn variable(&mut self, term: &Term) -> String {
        self.variables.take(&noun(term))
    }
}

fn noun(term: &Term) -> String {
    match &chosen_argument(term).unwrap_or(term).value {
        TermKind::Name(name) if name == LOOKAHEAD => "start".to_owned(),
        TermKind::Name(name) if name == LOOKBEHIND => "end".to_owned(),
        TermKind::Name(name) | TermKind::Literal(name) if name.contains(char::is_alphabetic) => {
            // The last word says the most: `body` for `IfBody`.
            let whole = variable(name);
            let last = whole.rsplit('_').find(|word| word.starts_with(char::is_alphabetic));
            variable(last.unwrap_or(&whole))
        }
        TermKind::Name(_) => "error".to_owned(),
        TermKind::Literal(_) | TermKind::Pattern(_) => "text".to_owned(),
        TermKind::Call(name, _) => variable(&name.value),
        TermKind::Optional(inner) => noun(inner),
        TermKind::List { element, .. } => {
            variable(&format!("{}s", noun(element).trim_end_matches(['_', 's'])))
        }
        TermKind::Group(choices) => match select(&choices[0]).map(|it| it.positions).as_deref() {
            Ok(&[only]) => noun(&choices[0][only].term),
            _ => "part".to_owned(),
        },
    }
}
