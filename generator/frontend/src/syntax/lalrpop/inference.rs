//! The types of the rules that declare none.

use super::{Piece, Template, spell};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::{grammar::EXPANSION, lalrpop as code};
use crate::syntax::Name;
use crate::syntax::notation::cursor::Parsed;
use std::collections::HashMap;

/// The most bytes in one type. A tuple of two tuples, of two each, soon has more.
const MAX_TYPE: usize = 4 << 10;

/// Adds the type of each of `rules` to `types`, which has those of the terminals.
///
/// A rule comes with each way to tell its type. The first whose symbols all have theirs is taken.
pub fn infer(rules: &[(Name, Vec<Template>)], types: &mut HashMap<String, String>) -> Parsed<()> {
    let ways = rules.iter().flat_map(|(name, ways)| ways.iter().map(move |way| (name, way)));
    let mut ready = Vec::from_iter(ways.rev());
    let mut waiting: HashMap<String, Vec<_>> = HashMap::new();
    while let Some((name, template)) = ready.pop() {
        if types.contains_key(&name.value) {
            continue;
        }
        let mut ty = String::new();
        let unknown = template.iter().find_map(|piece| {
            ty += match piece {
                _ if ty.len() > MAX_TYPE => "",
                Piece::Text(text) => text,
                Piece::Symbol(symbol) => match types.get(&spell(&symbol.value)) {
                    Some(known) => known,
                    None => return Some(spell(&symbol.value)),
                },
            };
            ty.extend(matches!(piece, Piece::Symbol(_)).then_some(' '));
            None
        });
        if let Some(symbol) = unknown {
            waiting.entry(symbol).or_default().push((name, template));
        } else if ty.len() > MAX_TYPE {
            let message = format!("the type of `{}` is longer than {MAX_TYPE} bytes", name.value);
            let error = Diagnostic::error(EXPANSION, message).at(name.place, "");
            return Err(error.help("declare a type alias, and use that").into());
        } else {
            types.insert(name.value.clone(), ty);
            ready.extend(waiting.remove(&name.value).unwrap_or_default());
        }
    }
    // A rule with no way at all is the cause of those that wait for it.
    let untyped = rules.iter().filter(|(name, _)| !types.contains_key(&name.value));
    let Some((name, ways)) = untyped.min_by_key(|(_, ways)| !ways.is_empty()) else {
        return Ok(());
    };
    let why = match ways.is_empty() {
        true => "each of its alternatives has an action, or names",
        false => "it depends on itself",
    };
    let message = format!("the type of `{}` cannot be inferred", name.value);
    let help = format!("declare it: `{}: Type = …`", name.value);
    Err(Diagnostic::error(code::UNTYPED, message).at(name.place, why).help(help).into())
}
