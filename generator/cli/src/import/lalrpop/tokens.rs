//! The declarations of the tokens.

use super::{Input, alternatives, terms};
use std::collections::HashSet;
use tablature_generator::diagnostic::Place;
use tablature_generator::lexer::nonempty_pattern;
use tablature_generator::syntax::lalrpop::{Conversion, Entry, spell, together};
use tablature_generator::syntax::{Cfg, LalrpopRelease, Term, TermKind, spelled};

/// A line, and the place of the comments that go with it.
pub type Line = (String, Place);

impl Input<'_> {
    /// The lines that declare the tokens.
    pub(super) fn tokens(&self) -> Vec<Line> {
        if self.file.has_lexer() {
            return self.lexer();
        }
        let all = Vec::from_iter(self.file.external.iter().flat_map(|it| &it.conversions));
        // Of two lines for one terminal, the later counts.
        let key = |it: &Conversion| (spell(&it.terminal.value), self.cfg(&it.cfg));
        let mut seen = HashSet::new();
        let counting = Vec::from_iter(all.into_iter().rev().filter(|it| seen.insert(key(it))));
        counting.into_iter().rev().map(|it| (self.conversion(it), it.place)).collect()
    }

    /// The attributes for `all`, each with a space after it.
    pub(super) fn cfg(&self, all: &[Cfg]) -> String {
        all.iter().map(|cfg| format!("#[cfg({})] ", self.at(cfg.code.place))).collect()
    }

    fn conversion(&self, conversion: &Conversion) -> String {
        let names = match conversion.types.len() {
            1 => vec!["value".to_owned()],
            count => (1..=count).map(|number| format!("value_{number}")).collect(),
        };
        let (name, pattern) =
            (self.names.of(&conversion.terminal.value), conversion.pattern(&names));
        let (cfg, display) = (self.cfg(&conversion.cfg), self.display(&conversion.terminal));
        match conversion.ty() {
            Some(ty) => {
                let ty = ty.parse().map_or(ty, spelled);
                format!("{cfg}{display}token {name}: {ty} = {pattern} => {};", together(&names))
            }
            None => format!("{cfg}{display}token {name} = {pattern};"),
        }
    }

    /// Messages go on calling a terminal by its string, even if it has a name now.
    fn display(&self, terminal: &Term) -> String {
        match (&terminal.value, self.names.get(&terminal.value)) {
            (TermKind::Literal(text), Some(name)) if name != text => {
                format!("#[display({text:?})] ")
            }
            _ => String::new(),
        }
    }

    fn lexer(&self) -> Vec<Line> {
        let blocks = Vec::from_iter(self.file.blocks.iter().flat_map(|blocks| &blocks.value));
        // Patterns in rules have the rank 0, so that is the rank of the block with the `_`.
        let has_others = |block: &&Vec<Entry>| block.iter().any(|entry| entry.text.is_none());
        let zero = match blocks.iter().rposition(has_others) {
            Some(_) if self.file.release < LalrpopRelease::V0_20 => blocks.len(),
            found => found.unwrap_or(blocks.len().saturating_sub(1)),
        };
        let (mut lines, mut declared) = (Vec::new(), HashSet::new());
        let entries = blocks
            .iter()
            .zip(0..)
            .flat_map(|(block, at)| block.iter().map(move |it| (it, zero as i64 - at)));
        for (Entry { text, terminal, place }, rank) in entries.clone() {
            declared.extend(terminal.iter().map(|it| spell(&it.value)));
            let line = text.as_ref().and_then(|text| self.token(text, terminal.as_ref(), rank));
            lines.extend(line.map(|line| (line, *place)));
        }
        let spelled_out = alternatives(&self.file).flat_map(terms);
        for term in spelled_out.filter(|it| matches!(it.value, TermKind::Pattern(_))) {
            let line = declared.insert(spell(&term.value)).then(|| self.token(term, Some(term), 0));
            lines.extend(line.flatten().map(|line| (line, Place::default())));
        }
        if !entries.clone().any(|(entry, _)| entry.text.is_some() && entry.terminal.is_none()) {
            lines.insert(0, (r#"skip r"\s+";"#.to_owned(), Place::default()));
        }
        lines
    }

    /// The declaration of what matches `text`, unless a rule can just spell it out.
    fn token(&self, text: &Term, terminal: Option<&Term>, rank: i64) -> Option<String> {
        let (rank, text) = match &text.value {
            TermKind::Pattern(pattern) => {
                (rank, nonempty_pattern(pattern).map_or(text.value.clone(), TermKind::Pattern))
            }
            literal => (0, literal.clone()),
        };
        let rank = if rank == 0 { String::new() } else { format!("#[rank({rank})] ") };
        let Some(terminal) = terminal else { return Some(format!("{rank}skip {text};")) };
        let name = self.names.get(&terminal.value)?;
        Some(format!("{rank}{}token {name} = {text};", self.display(terminal)))
    }
}
