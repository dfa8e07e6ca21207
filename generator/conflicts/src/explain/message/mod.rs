//! Putting findings into the user's own words.

mod bottom_up;
mod help;
mod readings;
mod side;
mod top_down;

pub use top_down::Verdict;

use super::fix::Edit;
use super::search::Witness;
use crate::diagnostic::{Example, Place, join_with, printable};
use crate::grammar::{Grammar, Origin, RuleId, TokenId};
use crate::lexer::Samples;
use crate::syntax::{Document, TermKind};

/// The most things that a message lists by name.
const MAX_LISTED: usize = 6;

/// Words the messages for one grammar.
pub struct Reporter<'a> {
    pub document: &'a Document,
    pub grammar: &'a Grammar,
    pub samples: Samples,
}

impl Reporter<'_> {
    /// `token` as a title has it.
    fn token(&self, token: TokenId) -> String {
        match token {
            TokenId::END => "the end of input".to_owned(),
            _ => format!("`{}`", self.grammar[token].written),
        }
    }

    /// `token` as running text has it: what is in quotes needs no backticks.
    fn word(&self, token: TokenId) -> String {
        let written = &self.grammar[token].written;
        let is_quoted = written.len() > 2 && written.starts_with(['"', '\'']);
        if is_quoted { written.clone() } else { self.token(token) }
    }

    /// "before" and `token`, which is spelled as `spelled`.
    fn before(token: TokenId, spelled: &str) -> String {
        format!("{} {spelled}", if token == TokenId::END { "at" } else { "before" })
    }

    /// The name of `rule`. A list is as it is written at `place`: `x*` and `x+` share a rule.
    fn name_at(&self, rule: RuleId, place: Place) -> String {
        let mut name = self.grammar[rule].name.clone();
        if self.grammar[rule].origin == Origin::List {
            let rules = self.document.rules.iter().filter(|rule| rule.parameters.is_empty());
            let alternatives = rules.flat_map(|rule| &rule.alternatives);
            for item in alternatives
                .filter(|found| found.place.covers(place))
                .flat_map(|found| &found.items)
            {
                item.term.visit(&mut |term| {
                    if term.place == place && matches!(term.value, TermKind::List { .. }) {
                        name = term.value.to_string();
                    }
                });
            }
        }
        name
    }

    fn name(&self, rule: RuleId) -> String {
        self.name_at(rule, self.grammar[rule].place)
    }

    /// The text of `sentence` in backticks.
    fn quoted(&self, sentence: &[TokenId]) -> String {
        match sentence {
            [] => "the empty input".to_owned(),
            _ => format!("`{}`", printable(&self.samples.join(sentence))),
        }
    }

    fn example(&self, witness: &Witness, ambiguous: bool) -> Example {
        let names = self.grammar.distinct_token_names();
        let sentence = witness.parse.sentence().into_iter().map(|token| names[token].clone());
        Example { sentence: sentence.collect(), ambiguous }
    }

    /// `edits` as instructions, to follow "to …,".
    fn instructions(&self, edits: &[Edit]) -> String {
        match edits {
            [only] => only.describe(self.document),
            _ => {
                let step = |edit: &Edit| {
                    format!("\n- {}", edit.describe(self.document).replace('\n', "\n  "))
                };
                format!("make these changes:{}", edits.iter().map(step).collect::<String>())
            }
        }
    }
}

/// `a, b and c`, or `a, b and 7 more`.
fn listed(items: impl IntoIterator<Item = String>) -> String {
    let mut items: Vec<String> = items.into_iter().collect();
    if items.len() > MAX_LISTED {
        let more = items.split_off(MAX_LISTED - 1).len();
        items.push(format!("{more} more"));
    }
    join_with("and", items)
}
