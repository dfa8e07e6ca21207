//! Doing what a help says, from its words alone, as a user would.

use crate::Checked;
use std::collections::BTreeSet;
use tablature_generator::diagnostic::Place;
use tablature_generator::syntax::{Dialect, Item};

/// A stretch of the grammar's text, and what to put in its place.
type Change = (usize, usize, String);

/// The grammar `text` after the changes that `help` asks for; `None` if it asks for none.
pub fn obey(help: &str, text: &str, checked: &Checked) -> Option<String> {
    let help = Some(help).filter(|help| !help.contains("max_states"))?;
    let help = help.split("\nthis changes").next()?;
    let orders: Vec<&str> = match help.split_once("make these changes:\n- ") {
        Some((_, list)) => list.split("\n- ").collect(),
        None => vec![help.strip_prefix("to ")?.split_once(", ")?.1],
    };
    let changes: BTreeSet<Change> =
        orders.iter().flat_map(|order| changes(order, text, checked)).collect();
    let mut text = text.to_owned();
    for (start, end, new) in changes.into_iter().rev() {
        text.replace_range(start..end, &new);
    }
    Some(text)
}

fn changes(order: &str, text: &str, checked: &Checked) -> Vec<Change> {
    let quoted: Vec<&str> = order.split('`').skip(1).step_by(2).collect();
    let insert = |at: usize, new: &str| (at, at, format!(" {new} "));
    let find = |old: &str| text.find(old).unwrap_or_else(|| panic!("no `{old}` in\n{text}"));
    match order.split(' ').next().unwrap() {
        "write" if quoted[0] == "#[inline]" => {
            vec![insert(find(&format!("{} ", quoted[1])), quoted[0])]
        }
        "write" => {
            let side =
                |place: Place| if quoted[0].starts_with('#') { place.start } else { place.end };
            let places = alternatives(&quoted[1..], text, checked).into_iter();
            places.map(|place| insert(side(place) as usize, quoted[0])).collect()
        }
        "remove" => {
            let [.., before, second] = alternatives(&quoted, text, checked)[..] else {
                panic!("{order}")
            };
            let separator = text[..second.start as usize].rfind([',', '|']).unwrap();
            vec![(separator.max(before.end as usize), second.end as usize, String::new())]
        }
        "replace" => {
            let rule = checked.document.rules.iter().find(|it| it.name.value == quoted[1]).unwrap();
            let runs = rule
                .alternatives
                .iter()
                .flat_map(|it| (2..=it.items.len()).flat_map(|length| it.items.windows(length)));
            let named = runs.filter(|run| {
                let words: Vec<_> = run.iter().map(|item| item.term.value.to_string()).collect();
                words.join(" ") == quoted[0]
            });
            let replace = |run: &[Item]| {
                let start = run[0].binding.as_ref().map_or(run[0].term.place, |it| it.name.place);
                let old = start.to(run[run.len() - 1].term.place).range();
                (old.start, old.end, quoted[2].to_owned())
            };
            named.map(replace).collect()
        }
        "change" => {
            vec![(find(quoted[0]), find(quoted[0]) + quoted[0].len(), quoted[1].to_owned())]
        }
        "add" => {
            let (head, lines) = order.split_once(":\n").unwrap_or_else(|| (order, quoted[0]));
            let at = match quoted.last() {
                Some(old) if head.contains(" after `") => find(old) + old.len(),
                Some(old) if head.contains(" before ") => find(old),
                _ => text.len(),
            };
            vec![(at, at, format!("\n{lines}\n"))]
        }
        _ => panic!("this is no order: {order}"),
    }
}

/// The alternatives that `[text, rule]` names, or `[rule]` the empty ones.
fn alternatives(name: &[&str], text: &str, checked: &Checked) -> Vec<Place> {
    let (rule, symbols) = name.split_last().unwrap();
    let rule = checked.document.rules.iter().find(|it| it.name.value == *rule).unwrap();
    let is_native = checked.document.settings.dialect == Dialect::Native;
    let named = rule.alternatives.iter().filter(|it| match symbols {
        [] => it.items.is_empty() && !is_native,
        _ => text[it.place.range()] == *symbols[0],
    });
    let places: Vec<Place> = named.map(|it| it.place).collect();
    assert!(!places.is_empty(), "no alternative is {name:?} in\n{text}");
    places
}
