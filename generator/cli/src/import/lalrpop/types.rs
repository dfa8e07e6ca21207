//! The type of each rule, as it is to be written.

use super::Input;
use tablature_generator::syntax::lalrpop::{
    LOOKAHEAD, LOOKBEHIND, Piece, RECOVERY, Rule, chosen_argument, select, spell, together,
};
use tablature_generator::syntax::{Term, TermKind, Yields, spelled};

/// How deeply one macro's type is followed into another's.
const MAX_DEPTH: usize = 8;

impl Input<'_> {
    /// The type of `rule`. In a macro's, a parameter stands for the type of its argument.
    pub(super) fn type_of(&self, rule: &Rule) -> Option<String> {
        let is_plain = |piece: &Piece| match piece {
            Piece::Symbol(term) => super::parameters::parameter(rule, term).is_some(),
            Piece::Text(_) => true,
        };
        if let Some(written) = rule.ty.as_ref().filter(|ty| ty.value.iter().all(is_plain)) {
            return Some(self.at(written.place).to_owned());
        }
        let parameters = Vec::from_iter(rule.head.parameters.iter().map(|it| it.value.clone()));
        let text = self.rule_type(rule, &parameters, 0)?;
        let tidy = spelled(text.parse().ok()?);
        Some(
            tidy.replace("::core::option::", "")
                .replace("__alloc::vec::", "")
                .replace("__lalrpop", "lalrpop"),
        )
    }

    /// The types of a token, of a location and of the lexer's error.
    pub(super) fn token_types(&self) -> [String; 3] {
        let types = self.document.settings.tokens.as_ref().expect("a `.lalrpop` file has them");
        let [token, location, error] = types.all().map(|ty| spelled(ty.tokens.clone()));
        [
            if self.file.has_lexer() { format!("lalrpop_util::lexer::{token}") } else { token },
            location,
            error,
        ]
    }

    fn rule_type(&self, rule: &Rule, arguments: &[String], depth: usize) -> Option<String> {
        let expanded = self.document.rules.iter().find(|it| it.name.value == rule.head.name.value);
        if let Some(known) = expanded.and_then(|it| it.ty.as_ref()) {
            return Some(known.tokens.to_string());
        }
        let of = |term: &Term| self.term_type(term, rule, arguments, depth);
        match &rule.ty {
            _ if depth == MAX_DEPTH => None,
            Some(ty) => (ty.value.iter())
                .map(|piece| match piece {
                    Piece::Text(text) => Some(text.clone()),
                    Piece::Symbol(term) => Some(of(term)? + " "),
                })
                .collect(),
            // Only the first that can tell is tried, which keeps the work linear.
            None => {
                let is_own = |term: &Term| {
                    spell(&term.value).split('<').next() == Some(&rule.head.name.value)
                };
                let (body, selection) = rule.alternatives.iter().find_map(|it| {
                    let selection = select(&it.body.items).ok().filter(|it| !it.is_named)?;
                    let loops =
                        selection.positions.iter().any(|&at| is_own(&it.body.items[at].term));
                    (it.body.action.is_none() && !loops).then_some((&it.body, selection))
                })?;
                if matches!(body.yields, Yields::NextStart | Yields::LastEnd) {
                    return Some(self.token_types()[1].clone());
                }
                let parts = selection.positions.iter().map(|&at| of(&body.items[at].term));
                Some(together(&parts.collect::<Option<Vec<_>>>()?))
            }
        }
    }

    fn term_type(
        &self,
        term: &Term,
        owner: &Rule,
        arguments: &[String],
        depth: usize,
    ) -> Option<String> {
        let term = chosen_argument(term).unwrap_or(term);
        let of = |term: &Term| self.term_type(term, owner, arguments, depth);
        let rule = |name: &str| self.file.rules.iter().find(|rule| rule.head.name.value == name);
        let [token, location, error] = self.token_types();
        if let Some((_, position)) = super::parameters::parameter(owner, term) {
            return arguments.get(position).cloned();
        }
        match &term.value {
            TermKind::Optional(inner) => Some(format!("Option<{}>", of(inner)?)),
            TermKind::List { element, .. } => Some(format!("Vec<{}>", of(element)?)),
            TermKind::Group(choices) => {
                let chosen = select(&choices[0]).ok()?.positions.into_iter();
                Some(together(
                    &chosen.map(|at| of(&choices[0][at].term)).collect::<Option<Vec<_>>>()?,
                ))
            }
            TermKind::Call(name, given) => {
                let given = Vec::from_iter(given.iter().map(|it| of(it).unwrap_or_default()));
                self.rule_type(rule(&name.value)?, &given, depth + 1)
            }
            TermKind::Name(name) if name == LOOKAHEAD || name == LOOKBEHIND => Some(location),
            TermKind::Name(name) if name == RECOVERY => {
                Some(format!("lalrpop_util::ErrorRecovery<{location}, {token}, {error}>"))
            }
            TermKind::Name(name) if rule(name).is_some() => {
                self.rule_type(rule(name)?, &[], depth + 1)
            }
            _ if self.file.has_lexer() => Some("&'input str".to_owned()),
            terminal => {
                let mut all = self.file.external.iter().flat_map(|it| &it.conversions);
                let own = all.rfind(|it| spell(&it.terminal.value) == spell(terminal))?;
                own.ty().or(Some(token))
            }
        }
    }
}
