//! Finding where each rule starts and ends. It needs no terminator if the next starts a line.

use super::scan::{Kind, Scanned, Word};
use super::{Parsed, syntax_error, unsupported};
use crate::diagnostic::{Diagnostic, Diagnostics, Failed, Place};
use crate::syntax::bnf::lines::{Line, MAX_ERRORS, is_broken_rule, no_rules};
use crate::syntax::{Name, Placed};
use std::collections::HashSet;

/// A rule whose body is still words.
pub struct Rule<'a> {
    pub name: Name,
    pub arrow: Place,
    pub body: &'a [Word],
    terminator: Option<&'a Word>,
}

/// The rules of a file.
pub fn split<'a>(
    scanned: &'a Scanned<'_>,
    diagnostics: &mut Diagnostics,
) -> Result<Vec<Rule<'a>>, Failed> {
    let (mut rules, mut errors, mut rest) = (Vec::new(), Vec::new(), &scanned.words[..]);
    // From the end, since only its arrow shows that a name starts a rule.
    while let Some(arrow) = rest.iter().rposition(|word| matches!(word.kind, Kind::Arrow(_))) {
        let (before, mut body) = (&rest[..arrow], &rest[arrow + 1..]);
        let terminator = body.last().filter(|last| ends_rule(last));
        body = &body[..body.len() - usize::from(terminator.is_some())];
        let arrow = rest[arrow].place;
        rest = match head(before, arrow) {
            Ok((name, earlier)) => {
                rules.push(Rule { name, arrow, body, terminator });
                earlier
            }
            Err(error) => {
                errors.push(*error);
                before
            }
        };
    }
    rules.reverse();
    errors.reverse();
    errors.extend(
        rest.first()
            .filter(|_| errors.is_empty())
            .map(|it| syntax_error("this is in no rule", it.place)),
    );
    errors.extend(broken_titles(&scanned.titles, &rules));
    let lacks_end = |rule: &Rule<'_>| rule.terminator.is_none() && !rule.body.iter().any(ends_rule);
    let is_unterminated = rules.iter().rev().skip(1).any(lacks_end);
    for (position, rule) in rules.iter().enumerate() {
        let next = rules.get(position + 1).map(|next| next.name.place);
        errors.extend(
            check_end(rule, is_unterminated)
                .and_then(|()| check_prose(rule, next, scanned))
                .err()
                .map(|it| *it),
        );
    }
    errors.extend(
        (rules.is_empty() && errors.is_empty()).then(|| no_rules("`sum = term { \"+\" term } ;`")),
    );
    diagnostics.extend(errors.into_iter().take(MAX_ERRORS));
    diagnostics.checkpoint().map(|()| rules)
}

/// An error for each of `titles` that was meant as a rule.
fn broken_titles(titles: &[Line<'_>], rules: &[Rule<'_>]) -> Vec<Diagnostic> {
    let names: HashSet<&str> = rules.iter().map(|rule| rule.name.value.as_str()).collect();
    let is_broken = |&&title: &&Line<'_>| {
        let has_terminals = title.text.contains(['"', '\'', '{']) && title.text.ends_with(';');
        let has_body = title.text.contains(['=', ':']) && title.text.contains(['"', '|']);
        has_terminals || has_body || is_broken_rule(title, &|name| names.contains(name))
    };
    let error = |title: &Line<'_>| {
        syntax_error("this line is not a rule", title.place(title.text.len()))
            .help("a rule has `=` or `::=` after its name, and a comment is `(* … *)`")
    };
    titles.iter().filter(is_broken).take(MAX_ERRORS).map(error).collect()
}

fn ends_rule(word: &Word) -> bool {
    matches!(word.kind, Kind::Mark(';' | '.'))
}

/// The name with which `words` end, before `arrow`, and the words before that name.
fn head(words: &[Word], arrow: Place) -> Parsed<(Name, &[Word])> {
    let mut parts = Vec::new();
    for (at, word) in words.iter().enumerate().rev() {
        let (Kind::Name(part) | Kind::Angled(part)) = &word.kind else { break };
        parts.push(part.as_str());
        if word.starts_line || words[..at].last().is_none_or(ends_rule) {
            parts.reverse();
            let place = word.place.to(words[words.len() - 1].place);
            return Ok((Placed { value: parts.join(" "), place }, &words[..at]));
        }
    }
    Err(syntax_error("this arrow starts no rule", arrow)
        .help("a rule's name starts a line, or follows the `;` or `.` of the rule before")
        .help("a terminal stands in quotes")
        .into())
}

/// Refuses a `.` that may be meant as any character, since another rule `is_unterminated`.
fn check_end(rule: &Rule<'_>, is_unterminated: bool) -> Parsed<()> {
    match rule.terminator {
        Some(dot) if dot.kind == Kind::Mark('.') && is_unterminated => {
            Err(syntax_error("this rule ends with `.`, but not every rule does", dot.place)
                .help("end every rule with it, or none; any character is `[#x0-#x10FFFF]`")
                .into())
        }
        _ => Ok(()),
    }
}

/// Refuses a rule that has only a comment, unless that says that it is empty.
fn check_prose(rule: &Rule<'_>, next: Option<Place>, scanned: &Scanned<'_>) -> Parsed<()> {
    let end = rule.terminator.map(|it| it.place).or(next).map_or(u32::MAX, |it| it.start);
    let after = scanned.comments.partition_point(|comment| comment.place < rule.arrow);
    let is_prose = |comment: &&Placed<&str>| {
        let says = |word| comment.value.to_lowercase().contains(word);
        comment.place.start < end && !["empty", "nothing", "epsilon", "ε"].into_iter().any(says)
    };
    match scanned.comments.get(after).filter(|_| rule.body.is_empty()).filter(is_prose) {
        Some(comment) => Err(unsupported(
            format!("only a comment says what `{}` is", rule.name.value),
            comment.place,
        )
        .help("write what it describes, such as `[a-z]` or `#xA`; for no input, write `\"\"`")
        .into()),
        None => Ok(()),
    }
}
