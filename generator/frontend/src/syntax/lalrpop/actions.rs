//! Which symbols an alternative's value is made of, and what `<>` stands for.

use super::{CHOSEN, templates};
use crate::diagnostic::codes::lalrpop as code;
use crate::diagnostic::{Diagnostic, counted};
use crate::syntax::notation::cursor::Parsed;
use crate::syntax::{AlternativeDecl, Binding, Item, LalrpopRelease, Name, RustCode, Yields};
use quote::{ToTokens, format_ident};

/// The symbols that count: those with names, or else those in `<…>`, or else all.
pub struct Selection {
    /// Their positions.
    pub positions: Vec<usize>,
    /// Whether they have names.
    pub is_named: bool,
}

/// The symbols of `items` that count.
pub fn select(items: &[Item]) -> Parsed<Selection> {
    let bindings = || items.iter().flat_map(|item| &item.binding).map(|binding| &binding.name);
    let named = bindings().find(|name| name.value != CHOSEN);
    if let Some((named, chosen)) = named.zip(bindings().find(|name| name.value == CHOSEN)) {
        let message = "an alternative has names, or symbols in bare `<…>`, but not both";
        let error = Diagnostic::error(code::NAMED, message).at(chosen.place, "this has no name");
        return Err(error.at(named.place, "this has one").help("name it: `<name:…>`").into());
    }
    let is_all = bindings().next().is_none();
    let positions = (0..items.len()).filter(|&at| is_all || items[at].binding.is_some());
    Ok(Selection { positions: positions.collect(), is_named: named.is_some() })
}

/// The lines of `action`, with `names` for its `<>`. That is text: it counts inside strings too.
pub fn substituted(
    action: &RustCode,
    names: &[String],
    is_named: bool,
    release: LalrpopRelease,
) -> Parsed<Vec<String>> {
    let count: usize = action.lines.iter().map(|line| line.matches(CHOSEN).count()).sum();
    let is_one_each = count > 1 && !is_named && release >= LalrpopRelease::V0_23;
    if is_one_each && count != names.len() {
        let values = counted(names.len(), "value");
        let message = format!("this action has {count} `<>`, for {values}");
        let note = "one `<>` stands for all the values, and several for one each";
        return Err(Diagnostic::error(code::NAMED, message).at(action.place, "").note(note).into());
    }
    let (all, mut each) = (names.join(", "), names.iter());
    let lines = action.lines.iter().map(|line| {
        let mut parts = line.split(CHOSEN);
        let first = parts.next().unwrap_or_default().to_owned();
        parts.fold(first, |line, part| {
            line + each.next().filter(|_| is_one_each).unwrap_or(&all) + part
        })
    });
    Ok(lines.collect())
}

/// Binds the symbols whose values `alternative` needs, and no others, and replaces its `<>`.
pub(super) fn bind(
    alternative: &mut AlternativeDecl,
    release: LalrpopRelease,
) -> Parsed<Selection> {
    let AlternativeDecl { items, action, yields, .. } = alternative;
    let selection = select(items)?;
    let has_mark = |action: &RustCode| action.lines.iter().any(|line| line.contains(CHOSEN));
    if !selection.is_named {
        let is_needed = action.as_ref().is_none_or(has_mark);
        for (number, &at) in selection.positions.iter().enumerate() {
            let name = Name { value: format!("__{number}"), place: items[at].term.place };
            let pattern = format_ident!("{}", name.value).into_token_stream();
            items[at].binding = is_needed.then_some(Binding { name, pattern });
        }
    }
    match action {
        Some(action) if has_mark(action) => {
            let bindings = items.iter().flat_map(|item| &item.binding);
            let names = Vec::from_iter(bindings.map(|binding| binding.name.value.clone()));
            let lines = substituted(action, &names, selection.is_named, release)?;
            *action = RustCode {
                lines: lines.clone(),
                ..templates::rust(&lines.join("\n"), action.place)?
            };
        }
        None if *yields == Yields::Action => *yields = Yields::Tuple,
        _ => {}
    }
    Ok(selection)
}
