//! The message for one cause of LR conflicts.

use super::party::Party;
use super::{Speaker, listed};
use crate::diagnostic::codes::conflict as code;
use crate::diagnostic::{Diagnostic, Label};
use crate::explain::cause::Cause;
use crate::explain::finding::{Finding, Reason};
use crate::explain::fix::unranked;
use crate::explain::search::Routes;
use crate::grammar::{MAX_SUBSTITUTED, Symbol};
use crate::index::SortedSet;

/// A finding, and how to word it.
pub struct Account<'a> {
    pub(super) speaker: &'a Speaker<'a>,
    routes: &'a Routes<'a>,
    pub(super) cause: &'a Cause<'a>,
    pub(super) finding: &'a Finding<'a>,
    pub(super) ends: Party,
    /// There is none if the other choice is to accept the input.
    pub(super) rival: Option<Party>,
}

impl<'a> Speaker<'a> {
    pub fn account(
        &'a self,
        routes: &'a Routes<'a>,
        cause: &'a Cause<'a>,
        finding: &'a Finding<'a>,
    ) -> Account<'a> {
        let ends = self.party(finding.clash.ends, None, finding.witnesses[0].as_ref());
        Account { speaker: self, routes, cause, finding, ends, rival: self.rival(routes, finding) }
    }
}

impl Account<'_> {
    /// The error, with its labels and evidence but no help yet.
    pub fn error(&self) -> Diagnostic {
        let (speaker, Finding { clash, reason, witnesses }) = (self.speaker, self.finding);
        let code = if clash.rival.is_some() { code::REDUCE_REDUCE } else { code::SHIFT_REDUCE };
        let mut error = Diagnostic::error(code, self.title());
        error.labels = self.twin_labels().unwrap_or_else(|| self.labels());
        error.notes =
            self.evidence().into_iter().chain(self.extent()).chain(self.outlined()).collect();
        let example = witnesses.iter().flatten().next();
        error.example =
            example.map(|witness| speaker.example(witness, *reason == Reason::Ambiguous));
        error
    }

    fn labels(&self) -> Vec<Label> {
        let (ends, token) = (&self.ends, self.finding.clash.token());
        let deed = |party| if self.is_empty(party) { "match nothing" } else { "end" };
        let before = Speaker::before(token, &self.speaker.word(token));
        let first =
            Label { place: ends.place, text: format!("{} can {} {before}", ends.this, deed(ends)) };
        let second = self.rival.as_ref().map(|rival| {
            let text = match rival.dot {
                None if rival.place == ends.place => {
                    "and it can do so in another way too".to_owned()
                }
                None if deed(rival) == deed(ends) => format!("and so can {}", rival.this),
                None => format!("and {} can {} there", rival.this, deed(rival)),
                Some(0) => format!("or {} can start with it", rival.this),
                Some(_) => format!("or {} can go on with it", rival.this),
            };
            Label { place: rival.place, text }
        });
        std::iter::once(first).chain(second).collect()
    }

    /// If one written alternative can match the same symbols in two ways, where the ways differ.
    fn twin_labels(&self) -> Option<Vec<Label>> {
        let (grammar, clash) = (self.speaker.grammar, self.finding.clash);
        let (first, second) = (&grammar[clash.ends], &grammar[clash.rival?]);
        let differs = (first.places.iter().zip(&second.places)).position(|(a, b)| a != b)?;
        let symbol = grammar.written(first.symbols[differs]);
        let labels = vec![
            Label { place: first.places[differs], text: format!("`{symbol}` can be matched here") },
            Label { place: second.places[differs], text: "or here".to_owned() },
        ];
        (first.written == second.written && first.symbols == second.symbols).then_some(labels)
    }

    fn is_empty(&self, party: &Party) -> bool {
        self.speaker.grammar[party.alternative].symbols.is_empty()
    }

    /// Whether the rival is a longer form of what ends, so that the two can nest.
    pub(super) fn is_dangling(&self) -> bool {
        let (grammar, Some(Party { alternative, dot: Some(dot), .. })) =
            (self.speaker.grammar, &self.rival)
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
            (self.speaker.grammar, self.speaker.token(self.finding.clash.token()));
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
        let before = Speaker::before(self.finding.clash.token(), &token);
        let symbols = |party: &Party| &grammar[party.alternative].symbols;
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
        let (speaker, name) = (self.speaker, &self.ends.name);
        let symbols = &speaker.grammar[self.ends.alternative].symbols;
        let tokens = unranked(speaker.grammar, &self.cause.clashes);
        let has_operator = symbols.iter().any(|symbol| matches!(symbol, Symbol::Token(_)));
        if tokens.is_empty() || !has_operator {
            return format!(
                "nothing says how `{}` groups in `{name}`",
                speaker.grammar.spell(symbols)
            );
        }
        let verb = if tokens.len() == 1 { "has" } else { "have" };
        let tokens = listed(tokens.into_iter().map(|token| speaker.token(token)));
        format!("{tokens} {verb} no precedence, so `{name}` can group in two ways")
    }

    fn evidence(&self) -> Vec<String> {
        let (speaker, Finding { clash, reason, witnesses }) = (self.speaker, self.finding);
        let word = speaker.word(clash.token());
        let remark = |party: Option<&Party>| match party {
            None => "the input ends".to_owned(),
            Some(party @ Party { dot: None, name, .. }) if self.is_empty(party) => {
                format!("an empty `{name}` comes here")
            }
            Some(Party { dot: None, name, .. }) => format!("`{name}` ends here"),
            Some(Party { dot: Some(0), name, .. }) => format!("`{name}` starts here"),
            Some(Party { name, .. }) => format!("`{name}` goes on here"),
        };
        let remarks = [Some(&self.ends), self.rival.as_ref()].map(remark);
        let rows = witnesses
            .iter()
            .zip(remarks)
            .filter_map(|(found, remark)| Some((found.as_ref()?, remark)));
        let lines = speaker.dotted(&rows.collect::<Vec<_>>());
        let evidence = match (reason, witnesses) {
            (Reason::Ambiguous, [Some(first), Some(second)]) => {
                Some(speaker.readings([&first.parse, &second.parse]))
            }
            (_, [None, None]) => {
                let way = self.routes.filling(&self.routes.stack_of(clash.conflict.state));
                way.map(|way| {
                    format!("the parser gets here after {}", speaker.quoted(&way.sentence()))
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
        let (grammar, Finding { clash, reason, .. }) = (self.speaker.grammar, self.finding);
        let mut ended = clash.reductions().map(|id| grammar[id].rule);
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
        let (speaker, grammar, shown) = (self.speaker, self.speaker.grammar, self.finding.clash);
        let clashes = self.cause.clashes.iter().filter(|_| !self.cause.is_operators);
        let tokens: SortedSet<_> = clashes.clone().map(|clash| clash.token()).collect();
        let tokens = listed(
            tokens
                .into_iter()
                .filter(|&token| token != shown.token())
                .map(|token| speaker.word(token)),
        );
        let mut seen: SortedSet<_> = shown.reductions().map(|id| grammar[id].written).collect();
        let others =
            clashes.map(|clash| &grammar[clash.ends]).filter(|other| seen.insert(other.written));
        let others = listed(others.map(|other| format!("`{}`", grammar.spell(&other.symbols))));
        match (&*tokens, &*others) {
            ("", "") => None,
            (_, "") => Some(format!("the same goes for {tokens}")),
            ("", _) => Some(format!("the same goes for the end of {others}")),
            _ => Some(format!("the same goes for {tokens}, and for the end of {others}")),
        }
    }
}
