//! Whether an alternative of a macro is in one of its instances.

use super::{Comparison, spell};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::{grammar as code, lexer::PATTERN};
use crate::index::{IndexSet, reach};
use crate::syntax::notation::cursor::Parsed;
use crate::syntax::{Name, Term, TermKind};
use regex_syntax::hir::{Class, Hir, HirKind, Look};

impl Comparison {
    /// Whether it holds where `parameters` have these `arguments`.
    pub(super) fn holds(&self, parameters: &[Name], arguments: &[Term]) -> Parsed<bool> {
        let Name { value: name, place } = &self.parameter;
        let argument = parameters.iter().zip(arguments).find(|(own, _)| own.value == *name);
        let Some((_, argument)) = argument else {
            let message = format!("`{name}` is no parameter of this rule");
            return Err(Diagnostic::error(code::UNDEFINED, message).at(*place, "").into());
        };
        let TermKind::Literal(given) = &argument.value else {
            let message = format!("`{name}` is compared, so it takes a string");
            let error = Diagnostic::error(code::MISUSED, message).at(*place, "");
            let label = format!("it is given `{}`", spell(&argument.value));
            return Err(error.at(argument.place, label).into());
        };
        self.admits(given)
    }

    /// Whether it holds for the argument `given`.
    pub fn admits(&self, given: &str) -> Parsed<bool> {
        if !self.is_pattern {
            return Ok((given == self.text.value) != self.is_negated);
        }
        let refusal = |why: String| {
            Diagnostic::error(PATTERN, "this pattern cannot be used").at(self.text.place, why)
        };
        let pattern = regex_syntax::parse(&self.text.value).map_err(|cause| {
            refusal(cause.to_string().rsplit("error: ").next().unwrap_or_default().to_owned())
        })?;
        let mut search = Search { text: given, steps: MAX_STEPS, is_exact: true };
        let starts = IndexSet::of((0..=given.len()).filter(|&at| given.is_char_boundary(at)));
        let is_found = !search.ends(&pattern, starts).is_empty();
        match search {
            Search { steps: 0, .. } => Err(refusal("it takes too long".to_owned()).into()),
            Search { is_exact: false, .. } => {
                Err(refusal("its only assertions can be `^`, `$` and `\\b`".to_owned()).into())
            }
            _ => Ok(is_found != self.is_negated),
        }
    }
}

/// The most parts of a pattern that are tried on one argument.
const MAX_STEPS: usize = 20_000;

/// Arguments are a few letters long, so following sets of positions needs no automaton.
struct Search<'a> {
    text: &'a str,
    steps: usize,
    is_exact: bool,
}

impl Search<'_> {
    /// Where the matches of `pattern` end that begin at one of `starts`.
    fn ends(&mut self, pattern: &Hir, starts: IndexSet<usize>) -> IndexSet<usize> {
        self.steps = self.steps.saturating_sub(1 + starts.len());
        if self.steps == 0 || starts.is_empty() {
            return IndexSet::new();
        }
        match pattern.kind() {
            HirKind::Capture(group) => self.ends(&group.sub, starts),
            HirKind::Concat(parts) => parts.iter().fold(starts, |at, part| self.ends(part, at)),
            HirKind::Alternation(choices) => choices.iter().fold(IndexSet::new(), |mut all, it| {
                all.union_with(&self.ends(it, starts.clone()));
                all
            }),
            HirKind::Repetition(repeat) => {
                let times = |count: u32| 0..(count as usize).min(MAX_STEPS);
                let mut ends = times(repeat.min).fold(starts, |at, _| self.ends(&repeat.sub, at));
                let Some(most) = repeat.max else {
                    return reach(ends.iter().collect(), &mut |at, next| {
                        next.extend(self.ends(&repeat.sub, IndexSet::of([at])).iter());
                    });
                };
                for _ in times(most - repeat.min) {
                    ends.union_with(&self.ends(&repeat.sub, ends.clone()));
                }
                ends
            }
            leaf => IndexSet::of(starts.iter().filter_map(|at| Some(at + self.length(leaf, at)?))),
        }
    }

    /// The length of the match of `leaf` at `at`.
    fn length(&mut self, leaf: &HirKind, at: usize) -> Option<usize> {
        let (before, rest) = self.text.split_at_checked(at)?;
        let next = rest.chars().next();
        let is_word = |letter: Option<char>| letter.is_some_and(regex_syntax::is_word_character);
        match leaf {
            HirKind::Literal(text) => rest.as_bytes().starts_with(&text.0).then_some(text.0.len()),
            HirKind::Class(Class::Unicode(class)) => next
                .filter(|it| class.iter().any(|range| (range.start()..=range.end()).contains(it)))
                .map(char::len_utf8),
            HirKind::Class(Class::Bytes(class)) => (rest.bytes().next())
                .filter(|it| class.iter().any(|range| (range.start()..=range.end()).contains(it)))
                .map(|_| 1),
            HirKind::Look(Look::Start) => before.is_empty().then_some(0),
            HirKind::Look(Look::End) => rest.is_empty().then_some(0),
            HirKind::Look(Look::WordUnicode) => {
                (is_word(before.chars().next_back()) != is_word(next)).then_some(0)
            }
            other => {
                self.is_exact &= matches!(other, HirKind::Empty);
                Some(0)
            }
        }
    }
}
