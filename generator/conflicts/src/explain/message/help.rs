//! The way out of an LR conflict.

use super::Reporter;
use super::bottom_up::Report;
use crate::explain::finding::Reason;
use crate::explain::fix::{Edit, Fix, Purpose};
use crate::grammar::Symbol;
use crate::syntax::Algorithm;

const RECIPES: &str = "see \"Recipes\" in Tablature's manual, docs/conflicts.md";

impl Report<'_> {
    /// `fix`, and what to aim for if there is none or it has a price.
    pub fn help(&self, fix: Option<&Fix>) -> Vec<String> {
        let is_ambiguous = self.finding.reason == Reason::Ambiguous;
        let advice = if is_ambiguous {
            "change the rules so that only one of the readings is left"
        } else {
            "change the rules so that nothing has to end before the token that decides"
        };
        let Some(Fix { edits, purpose, lost }) = fix else {
            return vec![format!("{advice}\n{RECIPES}")];
        };
        let (guesses, edits): (Vec<Edit>, Vec<Edit>) =
            edits.iter().cloned().partition(|edit| matches!(edit, Edit::Guessed(_)));
        let aim = if guesses.is_empty() {
            self.aim(*purpose)
        } else {
            "give the operators an order".to_owned()
        };
        let mut instructions = format!("to {aim}, {}", self.reporter.instructions(&edits));
        if let Some(lost) = lost {
            let lost = self.reporter.quoted(lost);
            instructions +=
                &format!("\nthis changes what is accepted: {lost} becomes a syntax error");
        }
        let advice = (lost.is_some() && !is_ambiguous).then(|| advice.to_owned());
        let guesses = guesses.iter().map(|guess| guess.describe(self.reporter.document));
        let rebinding = edits.iter().any(|edit| edit.drops_binding(self.reporter.document));
        let rebinding =
            rebinding.then(|| "then bind the new symbols in place of the old".to_owned());
        advice.into_iter().chain([instructions]).chain(guesses).chain(rebinding).collect()
    }

    fn aim(&self, purpose: Purpose) -> String {
        let (reporter, word) =
            (self.reporter, self.reporter.word(self.finding.action_pair.token()));
        let first = reporter.grammar[self.ends.alternative].symbols.first();
        match (purpose, first, &self.rival) {
            (Purpose::Group, ..) if reporter.grammar[self.ends.alternative].has_prec => {
                "group by the levels that are declared".to_owned()
            }
            (Purpose::Group, ..) => "group in the customary way".to_owned(),
            (Purpose::Postpone, ..) => "put the choice off until it is clear".to_owned(),
            (Purpose::Deduplicate, ..) => "leave one reading".to_owned(),
            _ if self.cause.is_operators => "group these operators to the right".to_owned(),
            (_, Some(&Symbol::Token(first)), _) if self.is_dangling() => {
                format!("give {word} to the nearest {}", reporter.word(first))
            }
            _ if self.is_dangling() => format!("give {word} to the innermost `{}`", self.ends.name),
            (_, _, Some(rival)) if rival.dot.is_some() => {
                format!("let `{}` take {word} whenever it can", rival.name)
            }
            _ => format!("go on with {word} whenever possible"),
        }
    }
}

impl Reporter<'_> {
    /// The help that names an algorithm without the conflict, or if `accepts`, without any.
    pub fn switch_to(&self, algorithm: Algorithm, accepts: bool) -> String {
        let merit = if accepts { "accepts this grammar" } else { "does not have this conflict" };
        format!(
            "`{}` {merit}: {}",
            algorithm.name(),
            self.instructions(&[Edit::Algorithm(algorithm)])
        )
    }
}
