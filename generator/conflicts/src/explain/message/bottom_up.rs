//! The message for one cause of LR conflicts.

use super::side::ConflictSide;
use super::{Reporter, listed};
use crate::diagnostic::codes::conflict as code;
use crate::diagnostic::{Diagnostic, Label};
use crate::explain::cause::Cause;
use crate::explain::finding::{Finding, Reason};
use crate::explain::fix::unranked;
use crate::explain::search::SearchGraph;
use crate::grammar::{MAX_SUBSTITUTED, Symbol};
use crate::index::SortedSet;

/// A finding, and how to word it.
pub struct Report<'a> {
    pub(super) reporter: &'a Reporter<'a>,
    graph: &'a SearchGraph<'a>,
    pub(super) cause: &'a Cause<'a>,
    pub(super) finding: &'a Finding<'a>,
    pub(super) ends: ConflictSide,
    /// There is none if the other choice is to accept the input.
    pub(super) rival: Option<ConflictSide>,
}

impl<'a> Reporter<'a> {
    pub fn report(
        &'a self,
        graph: &'a SearchGraph<'a>,
        cause: &'a Cause<'a>,
        finding: &'a Finding<'a>,
    ) -> Report<'a> {
        let ends = self.side(finding.action_pair.ends, None, finding.witnesses[0].as_ref());
        Report { reporter: self, graph, cause, finding, ends, rival: self.rival(graph, finding) }
    }
}

impl Report<'_> {
    /// The error, with its labels and evidence but no help yet.
    pub fn error(&self) -> Diagnostic {
        let (reporter, Finding { action_pair, reason, witnesses }) = (self.reporter, self.finding);
        let code =
            if action_pair.rival.is_some() { code::REDUCE_REDUCE } else { code::SHIFT_REDUCE };
        let mut error = Diagnostic::error(code, self.title());
        error.labels = self.position_labels().unwrap_or_else(|| self.labels());
        error.notes =
            self.evidence().into_iter().chain(self.extent()).chain(self.outlined()).collect();
        let example = witnesses.iter().flatten().next();
        error.example =
            example.map(|witness| reporter.example(witness, *reason == Reason::Ambiguous));
        error
    }

    fn labels(&self) -> Vec<Label> {
        let (ends, token) = (&self.ends, self.finding.action_pair.token());
        let verb_phrase = |side| if self.is_empty(side) { "match nothing" } else { "end" };
        let before = Reporter::before(token, &self.reporter.word(token));
        let first = Label {
            place: ends.place,
            text: format!("{} can {} {before}", ends.this, verb_phrase(ends)),
        };
        let second = self.rival.as_ref().map(|rival| {
            let text = match rival.dot {
                None if rival.place == ends.place => {
                    "and it can do so in another way too".to_owned()
                }
                None if verb_phrase(rival) == verb_phrase(ends) => {
                    format!("and so can {}", rival.this)
                }
                None => format!("and {} can {} there", rival.this, verb_phrase(rival)),
                Some(0) => format!("or {} can start with it", rival.this),
                Some(_) => format!("or {} can go on with it", rival.this),
            };
            Label { place: rival.place, text }
        });
        std::iter::once(first).chain(second).collect()
    }

    /// If one written alternative can match the same symbols in two ways, where the ways differ.
    fn position_labels(&self) -> Option<Vec<Label>> {
        let (grammar, action_pair) = (self.reporter.grammar, self.finding.action_pair);
        let (first, second) = (&grammar[action_pair.ends], &grammar[action_pair.rival?]);
        let differs = (first.places.iter().zip(&second.places)).position(|(a, b)| a != b)?;
        let symbol = grammar.written(first.symbols[differs]);
        let labels = vec![
            Label { place: first.places[differs], text: format!("`{symbol}` can be matched here") },
            Label { place: second.places[differs], text: "or here".to_owned() },
        ];
        (first.written == second.written && first.symbols == second.symbols).then_some(labels)
    }

    fn is_empty(&self, side: &ConflictSide) -> bool {
        self.reporter.grammar[side.alternative].symbols.is_empty()
    }

    /// Whether the rival is a longer form of what ends, so that the two can nest.
    pub(super) fn is_dangling(&self) -> bool {
        let (grammar, Some(ConflictSide { alternative, dot: Some(dot), .. })) =
            (self.reporter.grammar, &self.rival)
        else {
            return false;
        };
        let (ends, longer) = (&grammar[self.ends.alternative], &grammar[*alternative]);
        self.finding.reason == Reason::Ambiguous
            && ends.rule == longer.rule
            && *dot > 0
            && longer.symbols[..*dot] == ends.symbols
    }

    fn title(&self) -> String {
        let (grammar, token) =
            (self.reporter.grammar, self.reporter.token(self.finding.action_pair.token()));
        let name = &self.ends.name;
        let Some(rival) = &self.rival else {
            return format!("`{name}` can match the whole input any number of times");
        };
        let (other, is_one_rule) = (&rival.name, *name == rival.name);
        let question = match rival.dot {
            Some(_) if self.is_empty(&self.ends) => format!("whether an empty `{name}` comes"),
            Some(_) => format!("whether `{name}` ends"),
            None if is_one_rule => format!("which alternative of `{name}` ends"),
            None => format!("`{name}` from `{other}`"),
        };
        let before = Reporter::before(self.finding.action_pair.token(), &token);
        let symbols = |side: &ConflictSide| &grammar[side.alternative].symbols;
        match (self.finding.reason, rival.dot) {
            (Reason::Merged, _) => format!("`lalr` cannot tell {question} {before}"),
            (Reason::CoarseFollow, _) => format!("SLR cannot tell {question} {before}"),
            (Reason::Lookahead { .. }, _) => {
                format!("one token of lookahead cannot tell {question} {before}")
            }
            _ if self.cause.is_operators => self.operators_title(),
            _ if self.is_dangling() => format!("{token} can belong to either of two `{name}`s"),
            (_, Some(dot)) => {
                let verb = if dot == 0 { "start" } else { "continue" };
                let empty = if self.is_empty(&self.ends) { "an empty " } else { "" };
                format!("{token} can {verb} `{other}` or follow {empty}`{name}`")
            }
            _ if !is_one_rule && symbols(&self.ends) == symbols(rival) && !self.is_empty(rival) => {
                format!("`{}` can be either `{name}` or `{other}`", grammar.spell(symbols(rival)))
            }
            _ if !is_one_rule => format!("the same input can end either `{name}` or `{other}`"),
            _ if symbols(&self.ends) == symbols(rival) => {
                format!("`{name}` has two ways to match `{}`", grammar.spell(symbols(rival)))
            }
            _ => format!("`{name}` can end in two ways {before}"),
        }
    }

    fn operators_title(&self) -> String {
        let (reporter, name) = (self.reporter, &self.ends.name);
        let symbols = &reporter.grammar[self.ends.alternative].symbols;
        let tokens = unranked(reporter.grammar, &self.cause.action_pairs);
        let has_operator = symbols.iter().any(|symbol| matches!(symbol, Symbol::Token(_)));
        if tokens.is_empty() || !has_operator {
            return format!(
                "nothing says how `{}` groups in `{name}`",
                reporter.grammar.spell(symbols)
            );
        }
        let verb = if tokens.len() == 1 { "has" } else { "have" };
        let tokens = listed(tokens.into_iter().map(|token| reporter.token(token)));
        format!("{tokens} {verb} no precedence, so `{name}` can group in two ways")
    }

    fn evidence(&self) -> Vec<String> {
        let (reporter, Finding { action_pair, reason, witnesses }) = (self.reporter, self.finding);
        let word = reporter.word(action_pair.token());
        let remark = |side: Option<&ConflictSide>| match side {
            None => "the input ends".to_owned(),
            Some(side @ ConflictSide { dot: None, name, .. }) if self.is_empty(side) => {
                format!("an empty `{name}` comes here")
            }
            Some(ConflictSide { dot: None, name, .. }) => format!("`{name}` ends here"),
            Some(ConflictSide { dot: Some(0), name, .. }) => format!("`{name}` starts here"),
            Some(ConflictSide { name, .. }) => format!("`{name}` goes on here"),
        };
        let remarks = [Some(&self.ends), self.rival.as_ref()].map(remark);
        let rows = witnesses
            .iter()
            .zip(remarks)
            .filter_map(|(found, remark)| Some((found.as_ref()?, remark)));
        let lines = reporter.dotted(&rows.collect::<Vec<_>>());
        let evidence = match (reason, witnesses) {
            (Reason::Ambiguous, [Some(first), Some(second)]) => {
                Some(reporter.readings([&first.parse, &second.parse]))
            }
            (_, [None, None]) => {
                let way = self.graph.filling(&self.graph.stack_of(action_pair.conflict.state));
                way.map(|way| {
                    format!("the parser gets here after {}", reporter.quoted(&way.sentence()))
                })
            }
            (Reason::Merged, _) => Some(format!(
                "what comes before the • decides, but LALR merges the states that would remember it:{lines}"
            )),
            (Reason::CoarseFollow, _) => Some(format!(
                "SLR ends a rule before any token of its FOLLOW set, whatever comes before the •:{lines}"
            )),
            _ => {
                Some(format!("the parser must choose at the •, where it sees only {word}:{lines}"))
            }
        };
        let doubt =
            "the search for an input with two readings reached its limit, so there may be one";
        let doubt = (*reason == Reason::Lookahead { cut_short: true }).then(|| doubt.to_owned());
        evidence.into_iter().chain(doubt).collect()
    }

    /// A note if what ends is a rule only because it could not be multiplied out.
    fn outlined(&self) -> Option<String> {
        let (grammar, Finding { action_pair, reason, .. }) = (self.reporter.grammar, self.finding);
        let mut ended = action_pair.reductions().map(|id| grammar[id].rule);
        let part = ended.find(|rule| grammar.outlined.contains(rule))?;
        matches!(reason, Reason::Lookahead { .. }).then(|| {
            format!(
                "`{}` is a rule of its own here, since in place it would give one alternative more \
             than {MAX_SUBSTITUTED} forms",
                grammar[part].name
            )
        })
    }

    /// The tokens and alternatives of the cause that the labels leave out.
    fn extent(&self) -> Option<String> {
        let (reporter, grammar, shown) =
            (self.reporter, self.reporter.grammar, self.finding.action_pair);
        let action_pairs = self.cause.action_pairs.iter().filter(|_| !self.cause.is_operators);
        let tokens: SortedSet<_> =
            action_pairs.clone().map(|action_pair| action_pair.token()).collect();
        let tokens = listed(
            tokens
                .into_iter()
                .filter(|&token| token != shown.token())
                .map(|token| reporter.word(token)),
        );
        let mut seen: SortedSet<_> = shown.reductions().map(|id| grammar[id].written).collect();
        let others = action_pairs
            .map(|action_pair| &grammar[action_pair.ends])
            .filter(|other| seen.insert(other.written));
        let others = listed(others.map(|other| format!("`{}`", grammar.spell(&other.symbols))));
        match (&*tokens, &*others) {
            ("", "") => None,
            (_, "") => Some(format!("the same goes for {tokens}")),
            ("", _) => Some(format!("the same goes for the end of {others}")),
            _ => Some(format!("the same goes for {tokens}, and for the end of {others}")),
        }
    }
}
