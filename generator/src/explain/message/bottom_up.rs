//! The message for one cause of LR conflicts.

use super::{Speaker, listed};
use crate::diagnostic::codes::conflict as code;
use crate::diagnostic::{Diagnostic, Place};
use crate::explain::cause::{Cause, Position};
use crate::explain::finding::{Finding, Reason};
use crate::explain::fix::{Edit, Fix, Purpose, unranked};
use crate::explain::search::{Routes, Witness};
use crate::grammar::{AltId, Origin, Symbol};
use crate::syntax::Algorithm;
use std::collections::BTreeSet;

/// One side of a conflict, as the user wrote it.
struct Party {
    alternative: AltId,
    /// The position of the token, or of the rule that starts with it; `None` for a side that ends.
    dot: Option<usize>,
    /// The name of its rule.
    name: String,
    /// What a label calls it.
    this: &'static str,
    place: Place,
}

/// A finding, and how to word it.
pub struct Account<'a> {
    speaker: &'a Speaker<'a>,
    routes: &'a Routes<'a>,
    cause: &'a Cause<'a>,
    finding: &'a Finding<'a>,
    ends: Party,
    /// There is none if the other choice is to accept the input.
    rival: Option<Party>,
}

impl<'a> Speaker<'a> {
    pub fn account(
        &'a self,
        routes: &'a Routes<'a>,
        cause: &'a Cause<'a>,
        finding: &'a Finding<'a>,
    ) -> Account<'a> {
        let Finding { clash, witnesses: [first, second], .. } = finding;
        let mut going_on = clash.carriers(&routes.derivations, routes.moves.analysis);
        // Against an empty alternative, what has the token says more than what is waiting for both.
        if going_on.is_empty() || self.grammar[clash.ends].symbols.is_empty() {
            going_on = clash.shifts().collect();
        }
        let nodes = second.iter().flat_map(|witness| witness.parse.nodes(self.grammar));
        let at = second.as_ref().map_or(0, |witness| witness.at);
        let mut around = nodes.filter(|node| node.start <= at && at < node.end);
        let shown =
            around.find_map(|node| going_on.iter().find(|own| own.alternative == node.alternative));
        let rival = match (clash.rival, shown.or(going_on.first())) {
            (Some(id), _) => Some((id, None)),
            (None, shift) => shift.map(|&Position { alternative, dot }| (alternative, Some(dot))),
        };
        let rival = rival.map(|(id, dot)| self.party(id, dot, second.as_ref()));
        let ends = self.party(clash.ends, None, first.as_ref());
        Account { speaker: self, routes, cause, finding, ends, rival }
    }

    fn party(&self, id: AltId, dot: Option<usize>, witness: Option<&Witness>) -> Party {
        let (grammar, alternative) = (self.grammar, &self.grammar[id]);
        // Equal lists share one rule, so only the example can tell which of them is meant.
        let host = || {
            let witness = witness?;
            let nodes = witness.parse.nodes(grammar).into_iter();
            let around = nodes.filter(|node| node.start <= witness.at && witness.at <= node.end);
            let outer = around
                .skip_while(|node| node.alternative != id)
                .map(|node| &grammar[node.alternative]);
            outer.filter(|outer| outer.rule != alternative.rule).find_map(|outer| {
                let position =
                    outer.symbols.iter().position(|&own| own == Symbol::Rule(alternative.rule));
                Some(outer.places[position?])
            })
        };
        let (this, place) = match grammar[alternative.rule].origin {
            Origin::Declared(_) => {
                ("this", dot.map_or(alternative.place, |dot| alternative.places[dot]))
            }
            Origin::List if dot.is_none() => {
                ("an element of this list", host().unwrap_or(alternative.place))
            }
            Origin::List => ("this list", host().unwrap_or(alternative.place)),
            Origin::Group => ("this", host().unwrap_or(alternative.place)),
        };
        Party { alternative: id, dot, name: self.name_at(alternative.rule, place), this, place }
    }
}

impl Account<'_> {
    /// The error, with its labels and evidence but no help yet.
    pub fn error(&self) -> Diagnostic {
        let (speaker, Finding { clash, reason, witnesses }) = (self.speaker, self.finding);
        let code = if clash.rival.is_some() { code::REDUCE_REDUCE } else { code::SHIFT_REDUCE };
        let verb = if self.is_empty(&self.ends) { "match nothing" } else { "end" };
        let label = format!("{} can {verb} before {}", self.ends.this, speaker.word(clash.token()));
        let mut error = Diagnostic::error(code, self.title()).at(self.ends.place, label);
        if let Some(rival) = &self.rival {
            let label = match rival.dot {
                None if rival.place == self.ends.place => {
                    "and it can do so in another way too".to_owned()
                }
                None => format!("and so can {}", rival.this),
                Some(0) => format!("or {} can start with it", rival.this),
                Some(_) => format!("or {} can go on with it", rival.this),
            };
            error = error.at(rival.place, label);
        }
        error.notes = self.evidence().into_iter().chain(self.extent()).collect();
        let example = witnesses.iter().flatten().next();
        error.example =
            example.map(|witness| speaker.example(witness, *reason == Reason::Ambiguous));
        error
    }

    fn is_empty(&self, party: &Party) -> bool {
        self.speaker.grammar[party.alternative].symbols.is_empty()
    }

    /// Whether the rival is a longer form of what ends, so that the two can nest.
    fn is_dangling(&self) -> bool {
        let (grammar, Some(Party { alternative, dot: Some(dot), .. })) =
            (self.speaker.grammar, &self.rival)
        else {
            return false;
        };
        let (ends, longer) = (&grammar[self.ends.alternative], &grammar[*alternative]);
        self.finding.reason == Reason::Ambiguous
            && ends.rule == longer.rule
            && longer.symbols[..*dot] == ends.symbols
    }

    fn title(&self) -> String {
        let (grammar, token) =
            (self.speaker.grammar, self.speaker.token(self.finding.clash.token()));
        let name = &self.ends.name;
        let Some(rival) = &self.rival else {
            return format!("`{name}` can end any number of times at {token}");
        };
        let (other, is_one_rule) = (&rival.name, *name == rival.name);
        let question = match rival.dot {
            Some(_) if self.is_empty(&self.ends) => format!("whether an empty `{name}` comes"),
            Some(_) => format!("whether `{name}` ends"),
            None if is_one_rule => format!("which alternative of `{name}` ends"),
            None => format!("`{name}` from `{other}`"),
        };
        let symbols = |party: &Party| &grammar[party.alternative].symbols;
        match (self.finding.reason, rival.dot) {
            (Reason::Merged, _) => format!("`lalr` cannot tell {question} before {token}"),
            (Reason::CoarseFollow, _) => format!("SLR cannot tell {question} before {token}"),
            (Reason::Lookahead { .. }, _) => {
                format!("one token of lookahead cannot tell {question} before {token}")
            }
            _ if self.cause.is_operators => self.operators_title(),
            _ if self.is_dangling() => format!("{token} can belong to either of two `{name}`s"),
            (_, Some(dot)) => {
                let verb = if dot == 0 { "start" } else { "continue" };
                let empty = if self.is_empty(&self.ends) { "an empty " } else { "" };
                format!("{token} can {verb} `{other}` or follow {empty}`{name}`")
            }
            _ if !is_one_rule => format!("the same input can end either `{name}` or `{other}`"),
            _ if symbols(&self.ends) == symbols(rival) => {
                format!("`{name}` has two ways to match `{}`", grammar.spell(symbols(rival)))
            }
            _ => format!("`{name}` can end in two ways before {token}"),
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
        match (reason, witnesses) {
            (Reason::Ambiguous, [Some(first), Some(second)]) => {
                vec![speaker.readings([&first.parse, &second.parse])]
            }
            (_, [None, None]) => {
                let way = self.routes.filling(&self.routes.stack_of(clash.conflict.state));
                let note = way.map(|way| {
                    format!("the parser gets here after {}", speaker.quoted(&way.sentence()))
                });
                note.into_iter().collect()
            }
            (Reason::Merged, _) => vec![format!(
                "what comes before the • decides, but LALR merges the states that would remember it:{lines}"
            )],
            (Reason::CoarseFollow, _) => vec![format!(
                "SLR goes by FOLLOW sets, so it takes no account of what comes before the •:{lines}"
            )],
            _ => {
                let note =
                    format!("the parser must choose at the •, where it sees only {word}:{lines}");
                let doubt = "the search for an input with two readings reached its limit, so there may be one";
                let doubt =
                    (*reason == Reason::Lookahead { cut_short: true }).then(|| doubt.to_owned());
                std::iter::once(note).chain(doubt).collect()
            }
        }
    }

    /// The tokens and alternatives of the cause that the labels leave out.
    fn extent(&self) -> Option<String> {
        let (speaker, grammar, shown) = (self.speaker, self.speaker.grammar, self.finding.clash);
        let clashes = self.cause.clashes.iter().filter(|_| !self.cause.is_operators);
        let tokens: BTreeSet<_> = clashes.clone().map(|clash| clash.token()).collect();
        let tokens = listed(
            tokens
                .into_iter()
                .filter(|&token| token != shown.token())
                .map(|token| speaker.word(token)),
        );
        let mut seen: BTreeSet<_> = shown.reductions().map(|id| grammar[id].written).collect();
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

    /// The way out: `fix`, or else what to aim for.
    pub fn help(&self, fix: Option<&Fix>) -> String {
        let (speaker, word) = (self.speaker, self.speaker.word(self.finding.clash.token()));
        let Some(Fix { edits, purpose, lost }) = fix else {
            return match self.finding.reason {
                Reason::Ambiguous => "change the rules so that only one of the readings is left",
                _ => {
                    "change the rules so that neither side has to end before the token that decides"
                }
            }
            .to_owned();
        };
        let first = speaker.grammar[self.ends.alternative].symbols.first();
        let aim = match (purpose, first, &self.rival) {
            (Purpose::Group, ..) => "group in the customary way".to_owned(),
            (Purpose::Postpone, ..) => "put the choice off until it is clear".to_owned(),
            (Purpose::Deduplicate, ..) => "leave one reading".to_owned(),
            (_, Some(&Symbol::Token(first)), _) if self.is_dangling() => {
                format!("give {word} to the nearest {}", speaker.word(first))
            }
            _ if self.is_dangling() => format!("give {word} to the innermost `{}`", self.ends.name),
            (_, _, Some(rival)) => format!("let `{}` take {word} whenever it can", rival.name),
            _ => format!("take {word} whenever possible"),
        };
        let price = lost.as_ref().map(|lost| {
            format!(
                "\nthis changes what is accepted: {} becomes a syntax error",
                speaker.quoted(lost)
            )
        });
        format!("to {aim}, {}{}", speaker.orders(edits), price.unwrap_or_default())
    }
}

impl Speaker<'_> {
    /// The help that names an algorithm without the conflict, or if `accepts`, without any.
    pub fn switch_to(&self, algorithm: Algorithm, accepts: bool) -> String {
        let merit = if accepts { "accepts this grammar" } else { "does not have this conflict" };
        format!("`{}` {merit}: {}", algorithm.name(), self.orders(&[Edit::Algorithm(algorithm)]))
    }
}
